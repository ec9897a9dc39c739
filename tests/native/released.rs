//! What version 1 did, every later release does. The fixtures were recorded from that release.

use optiscope::{
    Step, link,
    probe::{Clock, Cue},
    run::Timeline,
};
use serde_json::{Value, json};

use crate::support::{scenario, steps};

fn fixture(text: &str) -> Vec<Value> {
    serde_json::from_str(text).unwrap()
}

/// `[action, x, y, …]`
fn as_move(step: Step) -> Value {
    let coordinates = step.point.iter().flat_map(|point| point.coordinates.iter());
    std::iter::once(json!(step.action)).chain(coordinates.map(|x| json!(x))).collect()
}

/// JavaScript wrote the fixtures, and writes 1.0 as 1.
fn as_floats(value: &Value) -> Value {
    match value {
        Value::Array(items) => items.iter().map(as_floats).collect(),
        Value::Object(map) => map.iter().map(|(key, item)| (key, as_floats(item))).collect(),
        _ => value.as_f64().map_or_else(|| value.clone(), |number| json!(number)),
    }
}

#[test]
fn version_1_scenarios_make_the_same_moves_to_the_last_bit() {
    for run in fixture(include_str!("../fixtures/version-1/runs.json")) {
        let count = run["moves"].as_array().unwrap().len();
        let moves: Value = steps(&run["scenario"]).take(count).map(as_move).collect();
        assert_eq!(moves, as_floats(&run["moves"]), "{}", run["scenario"]);
    }
}

#[test]
fn version_1_links_go_on_with_the_same_move() {
    for saved in fixture(include_str!("../fixtures/version-1/moves.json")) {
        let parts = link::unpack(saved["link"].as_str().unwrap()).unwrap();
        let [presentation, subject] =
            parts.map(|json| serde_json::from_str::<Value>(&json).unwrap());
        let plans = scenario(&subject["scenario"]).prepare().unwrap().plans;
        // A race keeps time in evaluations, and narrates its first method.
        let clock = if plans.len() > 1 { Clock::Effort } else { Clock::Steps };
        let next = Cue(clock, presentation["step"].as_u64().unwrap() + 1);
        let next = json!(Timeline::new(plans[0].clone()).seek(next));
        for (key, expected) in saved["nextStep"].as_object().unwrap() {
            assert_eq!(next[key], as_floats(expected), "{key} of {subject}");
        }
    }
}
