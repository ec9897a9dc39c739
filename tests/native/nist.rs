//! NIST's Statistical Reference Datasets, with default settings.
//!
//! The files are not part of the project: see `outside_data`. `--nocapture` prints the tables.

use std::{fs, path::PathBuf};

use optiscope::Outcome;
use serde_json::{Map, Value, json};

use crate::support::{digits, outside_data, solve};

struct Set {
    name: String,
    lines: Vec<String>,
}

fn sets(kind: &str) -> Vec<Set> {
    let Some(folder) = outside_data(&format!("nist/{kind}")) else { return Vec::new() };
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let read = |path: &PathBuf| Set {
        name: path.file_stem().unwrap().to_string_lossy().into_owned(),
        lines: fs::read_to_string(path)
            .unwrap()
            .lines()
            .map(|line| line.trim().to_owned())
            .collect(),
    };
    paths.iter().map(read).collect()
}

impl Set {
    /// The table as it stands in the file, under the names on line 60.
    fn data(&self) -> String {
        self.lines[59..].join("\n").replace("Data:", "")
    }

    /// The model as it is printed, without its error term.
    fn model(&self) -> String {
        let is_first = |line: &&String| {
            line.contains('=') && line.to_lowercase().contains("b1") && !line.starts_with("b1")
        };
        let printed = self
            .lines
            .iter()
            .skip_while(|line| !is_first(line))
            .take_while(|line| !line.is_empty());
        let text = printed.cloned().collect::<Vec<_>>().join(" ");
        text.trim_end_matches('e').trim_end().trim_end_matches('+').to_owned()
    }

    /// Each parameter's name, and the numbers on its line.
    fn parameters(&self) -> Vec<(String, Vec<f64>)> {
        let read = |line: &String| {
            let (name, rest) = line.split_once(' ')?;
            name.strip_prefix(['b', 'B'])?.parse::<u8>().ok()?;
            Some((
                name.to_owned(),
                rest.split_whitespace().filter_map(|word| word.parse().ok()).collect(),
            ))
        };
        self.lines[..59]
            .iter()
            .filter_map(read)
            .filter(|(_, numbers): &(_, Vec<f64>)| numbers.len() >= 2)
            .collect()
    }

    /// The fewest correct digits among the estimates, and among their standard errors.
    fn score(&self, outcome: &Outcome) -> [f64; 2] {
        let errors = outcome.standard_errors.as_ref().unwrap();
        [(&outcome.point, 2), (errors, 1)].map(|(found, from_end)| {
            let each = self
                .parameters()
                .into_iter()
                .map(|(name, numbers)| digits(found[&name], numbers[numbers.len() - from_end]));
            each.fold(11.0, f64::min)
        })
    }
}

#[test]
fn all_54_nonlinear_runs_give_every_parameter_to_6_digits() {
    let (sets, mut misses) = (sets("nonlinear"), Vec::new());
    for set in &sets {
        let mut cells = Vec::new();
        for which in 0..2 {
            let start: Map<String, Value> = set
                .parameters()
                .into_iter()
                .map(|(name, numbers)| (name, json!(numbers[which])))
                .collect();
            let outcome =
                solve(&json!({ "model": set.model(), "data": set.data(), "start": start }));
            let [estimates, errors] = set.score(&outcome);
            cells.push(format!("{estimates:.1} | {errors:.1} | {}", outcome.counts.evaluations));
            // Lanczos1 fits to rounding, so its certified errors are those of exact arithmetic.
            if estimates < 6.0
                || (errors < 4.0 && set.name != "Lanczos1")
                || !outcome.status.is_success()
            {
                misses.push(format!(
                    "{} {}: {:?} {}",
                    set.name,
                    which + 1,
                    outcome.point.coordinates.as_slice(),
                    outcome.message
                ));
            }
        }
        println!("| {} | {} |", set.name, cells.join(" | "));
    }
    assert!([0, 27].contains(&sets.len()) && misses.is_empty(), "{misses:#?}");
}

#[test]
fn the_11_linear_sets_reach_7_digits_or_5_for_the_two_hardest() {
    let sets = sets("linear");
    assert!([0, 11].contains(&sets.len()));
    for set in &sets {
        let (data, parameters) = (set.data(), set.parameters());
        let has_many_predictors = data.lines().next().unwrap().contains("x2");
        let term = |(name, _): &(String, _)| match &name[1..] {
            "0" => name.clone(),
            k if has_many_predictors => format!("{name}*x{k}"),
            k => format!("{name}*x^{k}"),
        };
        let model = format!("y = {}", parameters.iter().map(term).collect::<Vec<_>>().join(" + "));
        let outcome = solve(&json!({ "model": model, "data": data }));
        let [estimates, errors] = set.score(&outcome);
        println!("| {} | {estimates:.1} | {errors:.1} |", set.name);
        let wanted = if ["Filip", "Wampler5"].contains(&set.name.as_str()) { 5.0 } else { 7.0 };
        assert!(
            estimates >= wanted && outcome.status.is_success(),
            "{}: {}",
            set.name,
            outcome.message
        );
    }
}

#[test]
fn all_27_nonlinear_sets_give_the_certified_parameters_without_any_start() {
    let sets = sets("nonlinear");
    assert!([0, 27].contains(&sets.len()));
    for set in &sets {
        let outcome = solve(&json!({ "model": set.model(), "data": set.data() }));
        let [estimates, _] = set.score(&outcome);
        println!("| {} | {estimates:.1} |", set.name);
        assert!(estimates >= 6.0 && outcome.status.is_success(), "{}: {outcome:?}", set.name);
    }
}
