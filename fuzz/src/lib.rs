//! What each fuzz target does with its bytes. Any panic is a finding.
//!
//! The native tests replay every file under `findings/` through the same functions.

use optiscope::{
    Experiment, InputError, Scenario,
    experiment::Design,
    formula::typeset_function,
    link,
    table::{Choices, DataSet, Table},
};

/// Larger problems are legal, and would only slow the search down.
const MOST_VARIABLES: usize = 8;

/// A refusal must be a whole sentence.
fn check(error: &InputError) {
    assert_ne!(error.reason.to_string(), error.reason.key);
}

fn run_briefly(scenario: Scenario) {
    let prepared = Scenario { max_evaluations: Some(40), ..scenario }.prepare();
    let Ok(prepared) = prepared.inspect_err(check) else { return };
    for warning in &prepared.problem.warnings {
        assert_ne!(warning.message, warning.reason.key);
    }
    prepared.statement.iter().for_each(|statement| drop(typeset_function(&statement.objective)));
    for plan in prepared.plans.iter().filter(|plan| plan.problem.dimension() <= MOST_VARIABLES) {
        assert!(plan.steps().last().is_some_and(|step| step.is_last()));
        assert!(plan.solve().counts.evaluations <= 40);
    }
}

/// The first byte chooses where in a scenario the text stands.
pub fn formula(bytes: &[u8]) {
    let Some((place, text)) = bytes.split_first() else { return };
    let (text, blank) = (String::from_utf8_lossy(text).into_owned(), Scenario::default());
    let data = Some("x,y\n0,1\n1,3\n2,4\n3,9".to_owned());
    run_briefly(match place % 8 {
        0 => Scenario { model: Some(text), data, ..blank },
        1 => Scenario { maximize: Some(text), data, ..blank },
        2 => Scenario { equations: Some(vec![text]), ..blank },
        3 => Scenario { minimize: Some("x^2".into()), subject_to: Some(vec![text]), ..blank },
        _ => Scenario { minimize: Some(text), ..blank },
    });
}

pub fn table(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes).into_owned();
    for data_set in [DataSet::Number(2), DataSet::All] {
        let choices = Choices { data_set: Some(data_set), are_points: true, decimal: None };
        Table::read_with(&text, &choices).iter().for_each(check_table);
    }
    let Ok(table) = Table::read(&text, None) else { return };
    check_table(&table);
    if let [first, .., last] = &table.columns[..] {
        let model = Some(format!("{} = a_ + b_*{}", last.name, first.name));
        run_briefly(Scenario { model, data: Some(text), ..Scenario::default() });
    }
}

fn check_table(table: &Table) {
    for (i, column) in table.columns.iter().enumerate() {
        assert_eq!((table.find(&column.name), column.values.len()), (Some(i), table.rows()));
        assert!(column.values.iter().all(|value| !value.is_infinite()));
    }
    for row in [0, table.rows()] {
        assert!(table.edited(row, table.columns.len() - 1, "7").contains('7'));
    }
}

/// Also as an experiment, whose reader shares most of the code.
pub fn scenario(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    if let Ok(scenario) = Scenario::from_json(&text).inspect_err(check) {
        run_briefly(scenario);
    }
    if let Ok(experiment) = Experiment::from_json(&text).inspect_err(check) {
        drop(Design::new(&experiment).inspect_err(check));
    }
}

pub fn link(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    drop(link::unpack(&text).inspect_err(check));
    if let Ok([_, subject]) =
        link::unpack(&format!("v1.{}.{}", link::pack("{}"), link::pack(&text)))
    {
        assert_eq!(subject, text);
    }
}
