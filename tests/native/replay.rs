//! Runs repeat exactly, however they are gone through.

use optiscope::{
    Step,
    probe::{Clock, Cue},
    run::Timeline,
};
use serde_json::{Value, json};

use crate::support::{for_every_method, scenario, solve, steps, with};

fn every_kind_of_run() -> Vec<Value> {
    let presets = ["six-hump-camel", "sine-valley", "scheid", "multinomial"];
    let problems = presets.map(|id| json!({ "preset": id, "maxEvaluations": 400 }));
    problems.iter().flat_map(for_every_method).map(|(_, run)| run).collect()
}

/// As text, because a step may hold NaN, which is not equal to itself.
fn print(step: &Step) -> String {
    format!("{step:?}")
}

#[test]
fn the_same_seed_gives_the_same_run_and_another_seed_another() {
    let run = |seed: u64| -> Vec<String> {
        let json = json!({ "preset": "rastrigin", "method": "aba", "seed": seed });
        steps(&json).take(200).map(|step| print(&step)).collect()
    };
    assert_eq!(run(3), run(3));
    assert_ne!(run(3), run(4));
}

#[test]
fn a_run_without_a_seed_reports_one_that_repeats_it() {
    let json = json!({ "preset": "rastrigin", "method": "crs", "maxEvaluations": 500 });
    let first = solve(&json);
    assert_eq!(solve(&with(&json, json!({ "seed": first.seed }))), first);
}

#[test]
fn watching_a_run_does_not_change_it() {
    for run in every_kind_of_run() {
        let (last, outcome) = (steps(&run).last().unwrap(), solve(&run));
        assert_eq!((last.action, last.counts), ("stop", outcome.counts), "{run}");
        assert_eq!((last.best.point, last.best.value), (outcome.point, outcome.value), "{run}");
    }
}

#[test]
fn back_and_then_step_gives_the_same_state() {
    for run in every_kind_of_run() {
        let forwards: Vec<String> = steps(&run).map(|step| print(&step)).collect();
        let mut timeline = Timeline::new(scenario(&run).plan().unwrap());
        for index in (1..forwards.len()).rev().step_by(7) {
            for at in [index, index - 1, index] {
                assert_eq!(
                    print(timeline.seek(Cue(Clock::Steps, at as u64))),
                    forwards[at],
                    "{run}"
                );
            }
        }
    }
}

#[test]
fn a_long_run_is_wound_back_through_thinned_checkpoints() {
    let options = json!({ "annealing": { "cooling": 1, "moves": 10, "tolerance": 0 } });
    let run =
        json!({ "preset": "rastrigin", "method": "annealing", "seed": 1, "options": options });
    let mut timeline = Timeline::new(scenario(&run).plan().unwrap());
    assert_eq!(timeline.seek(Cue(Clock::Steps, u64::MAX)).counts.evaluations, 100_000);
    for index in [54_321, 17] {
        let expected = steps(&run).nth(index).unwrap();
        assert_eq!(print(timeline.seek(Cue(Clock::Steps, index as u64))), print(&expected));
    }
}

#[test]
fn an_iteration_too_large_to_record_at_once_loses_no_step() {
    let options = json!({ "aba": { "population": 300 } });
    let run = json!({
        "preset": "sphere", "dimension": 100, "method": "aba", "options": options, "maxIterations": 1,
    });
    assert!(steps(&run).map(|step| step.index).eq(0..302));
}
