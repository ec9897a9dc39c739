//! The outside problems: the default method solves them, and no method says anything false of them.

use optiscope::{Status, probe::Chance};
use serde_json::json;

use super::{
    cases::{self, FILES},
    judge::Claims,
};
use crate::support::{for_every_method, scenario, solve, with};

fn unsolved(file: &str) -> Vec<String> {
    let describe = |case: cases::Case| {
        let outcome = solve(&case.scenario);
        let description = format!("{}: {} {}", case.id, outcome.value, outcome.message);
        (!case.is_solved(&outcome, outcome.value)).then_some(description)
    };
    cases::read(file).into_iter().filter_map(describe).collect()
}

#[test]
fn the_default_solves_every_unconstrained_problem() {
    assert_eq!(cases::read("unconstrained").len(), 40);
    assert_eq!(unsolved("unconstrained"), [""; 0]);
}

#[test]
fn the_default_solves_every_textbook_problem() {
    assert!(cases::read("textbook").len() >= 38);
    assert_eq!(unsolved("textbook"), [""; 0]);
}

#[test]
fn textbook_multipliers_are_the_published_ones_unless_they_are_said_not_to_be_unique() {
    for case in cases::read("textbook") {
        let Some(published) = case.expected["multipliers"].as_array() else { continue };
        let outcome = solve(&case.scenario);
        let mut pairs = outcome.multipliers.as_ref().expect(&case.id).iter().zip(published);
        let agrees = pairs.all(|(found, known)| (found - known.as_f64().unwrap()).abs() < 1e-5);
        assert!(agrees || outcome.message.contains("not unique"), "{}: {outcome:?}", case.id);
    }
}

#[test]
fn the_default_reaches_a_local_optimum_of_nearly_every_global_problem() {
    let cases = cases::read("global");
    let converged = cases.iter().filter(|case| solve(&case.scenario).status == Status::Converged);
    assert!(converged.count() >= 64);
}

/// Runs this `share` of: every problem, by every method, from starts 1, 10 and 100 times as far out.
fn falsehoods(share: f64, evaluations: u64) -> Vec<String> {
    let (mut chance, mut found) = (Chance::new(12), Vec::new());
    let (mut runs, mut converged) = (0, 0);
    for case in FILES.into_iter().flat_map(cases::read) {
        let problem = scenario(&case.scenario).prepare().unwrap().problem;
        for factor in [1.0, 10.0, 100.0] {
            let methods = for_every_method(&with(
                &case.started_further(factor),
                json!({ "maxEvaluations": evaluations }),
            ));
            for (method, run) in methods.into_iter().filter(|_| chance.happens(share)) {
                let outcome = solve(&run);
                (runs, converged) =
                    (runs + 1, converged + usize::from(outcome.status.is_success()));
                let falsehood =
                    Claims::of(&outcome).falsehood(&problem, &|value| case.is_published(value));
                let described =
                    falsehood.map(|what| format!("{} × {factor}, {method}: {what}", case.id));
                found.extend(described.inspect(|text| println!("{text}")));
            }
        }
    }
    println!("{runs} runs, {converged} converged, {} with a false claim", found.len());
    // To claim nothing would be true too.
    assert!(3 * converged > runs);
    found
}

#[test]
fn no_method_makes_a_false_claim_in_a_sample_of_runs() {
    assert_eq!(falsehoods(0.03, 5_000), [""; 0]);
}

#[test]
#[ignore = "takes many minutes"]
fn no_method_makes_a_false_claim_in_any_run() {
    assert_eq!(falsehoods(1.0, 20_000), [""; 0]);
}

#[test]
fn the_judge_sees_through_false_claims() {
    let circle = json!({ "maximize": "x + y", "subjectTo": ["x^2 + y^2 <= 2"] });
    let problem = scenario(&circle).prepare().unwrap().problem;
    let claims = |point: [f64; 2], multiplier: Option<f64>| Claims {
        status: Status::Converged,
        point: point.to_vec().into(),
        feasible: Some(true),
        root: None,
        stationary: None,
        multipliers: multiplier.map(|only| vec![only]),
    };
    assert_eq!(claims([1.0, 1.0], Some(0.5)).falsehood(&problem, &|_| false), None);
    let beside = [1.02, (2.0_f64 - 1.02 * 1.02).sqrt()];
    for (point, multiplier) in [([1.0, 1.0], Some(0.51)), ([1.001, 1.0], None), (beside, None)] {
        assert!(claims(point, multiplier).falsehood(&problem, &|_| false).is_some(), "{point:?}");
    }
}
