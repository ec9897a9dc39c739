//! Each entry of a race runs as the scenario with that entry laid over it.

use optiscope::{InputError, Outcome, Scenario};
use serde_json::{Value, json};

fn outcomes(scenario: Value) -> Result<Vec<Outcome>, InputError> {
    Ok(Scenario::from_value(&scenario)?.prepare()?.plans.iter().map(|plan| plan.solve()).collect())
}

#[test]
fn entries_take_their_own_rates_and_starts_and_share_the_rest() {
    let ends = outcomes(json!({
        "minimize": "x^2 + y^2",
        "start": { "x": 4, "y": 2 },
        "method": "momentum",
        "options": { "momentum": { "learningRate": 0.25, "momentum": 0 } },
        "maxIterations": 2,
        "race": [
            { "label": "As the scenario says" },
            { "options": { "momentum": { "learningRate": 0.125 } } },
            { "options": { "learningRate": 0.375 } },
            { "start": { "y": -8 } },
        ],
    }));
    // Each iteration multiplies the point by 1 − 2·rate.
    let wanted = [[1.0, 0.5], [2.25, 1.125], [0.25, 0.125], [1.0, -2.0]];
    let ends: Vec<_> = ends.unwrap().into_iter().map(|end| end.point.coordinates).collect();
    assert_eq!(ends.iter().map(|end| [end[0], end[1]]).collect::<Vec<_>>(), wanted);
}

#[test]
fn entries_without_a_seed_share_one() {
    let race = json!([{}, {}, { "seed": 7 }]);
    let ends = outcomes(json!({ "preset": "rastrigin", "method": "crs", "race": race })).unwrap();
    let alone = outcomes(json!({ "preset": "rastrigin", "method": "crs", "seed": 7 })).unwrap();
    assert_eq!(ends[0], ends[1]);
    assert_eq!(ends[2], alone[0]);
}

#[test]
fn a_fault_is_placed_where_it_was_written() {
    let cases = [
        (json!({ "race": [] }), "race"),
        (json!({ "race": ["bfgs"] }), "race.0"),
        (json!({ "race": [{}], "method": ["bfgs", "dfp"] }), "race"),
        (json!({ "race": [{}, { "lable": "a" }] }), "race.1.lable"),
        (json!({ "race": [{}, { "method": "bgfs" }] }), "race.1.method"),
        (json!({ "race": [{ "method": "fibonacci" }] }), "race.0.method"),
        (json!({ "race": [{ "options": { "step": 1 } }] }), "race.0.options"),
        (json!({ "race": [{ "start": { "z": 1 } }] }), "race.0.start.z"),
        (json!({ "race": [{ "start": { "x": 1e200 } }] }), "race.0.start.x"),
        (
            json!({ "race": [{ "method": "adam", "options": { "beta1": 2 } }] }),
            "race.0.options.adam.beta1",
        ),
        (
            json!({
                "race": [{ "method": "adam", "options": { "beta1": 0.5 } }],
                "options": { "adam": { "beta2": 2 } },
            }),
            "options.adam.beta2",
        ),
    ];
    for (mut scenario, path) in cases {
        scenario["minimize"] = json!("x^2 + y^2");
        assert_eq!(outcomes(scenario).unwrap_err().path, path);
    }
}
