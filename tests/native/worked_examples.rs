//! Methods held against published runs and against SciPy, trial by trial.

use std::f64::consts::FRAC_1_SQRT_2;

use optiscope::{Step, step::Geometry};
use serde_json::{Value, json};

use crate::support::{assert_digits, assert_near, solve, steps, with};

/// Each trial as its coordinates followed by its value, and whether it was kept.
fn trials(scenario: &Value) -> impl Iterator<Item = (Vec<f64>, bool)> + use<> {
    steps(scenario).filter_map(|Step { point, value, accepted, .. }| {
        Some(([point?.coordinates.as_slice(), &[value?]].concat(), accepted?))
    })
}

fn from_simplex(formula: &Value, simplex: &Value) -> Value {
    let options = json!({ "nelder-mead": { "simplex": simplex } });
    json!({ "minimize": formula, "method": "nelder-mead", "options": options })
}

#[test]
fn nelder_mead_makes_the_textbook_moves() {
    let example = from_simplex(&json!("4(x-5)^2 + (y-6)^2"), &json!([[8, 9], [10, 11], [8, 11]]));
    let actions: Vec<_> = steps(&example).take(3).map(|step| step.action).collect();
    assert_eq!(actions, ["start", "reflect", "expand"]);

    let kept: Vec<_> =
        trials(&example).filter(|(_, kept)| *kept).map(|(at, _)| at).take(6).collect();
    let published = [
        [6.0, 9.0, 13.0],
        [4.0, 8.0, 8.0],
        [4.0, 6.0, 4.0],
        [6.0, 8.0, 8.0],
        [5.0, 7.5, 2.25],
        [5.0, 5.5, 0.25],
    ];
    assert_eq!(kept, published);
}

#[test]
fn nelder_mead_tries_the_points_that_scipy_tries() {
    let fixture: Value =
        serde_json::from_str(include_str!("../fixtures/nelder-mead-scipy.json")).unwrap();
    for run in fixture["runs"].as_array().unwrap() {
        let expected: Vec<Vec<f64>> = serde_json::from_value(run["trials"].clone()).unwrap();
        let found: Vec<_> = trials(&from_simplex(&run["formula"], &run["simplex"])).collect();
        assert!(expected.len() > 60 && found.len() >= expected.len());
        for ((trial, _), point) in found.iter().zip(&expected) {
            assert_near(&trial[..point.len()], point, 1e-9);
        }
    }
}

fn in_the_valley(method: &str, step: f64) -> Value {
    let options = json!({ method: { "step": step } });
    json!({ "preset": "rosenbrock", "method": method, "options": options })
}

#[test]
fn rosenbrock_makes_the_textbook_trials_and_then_rotates() {
    let example = in_the_valley("rosenbrock", 0.1);
    let published = [
        ([-1.1, 1.0, 8.82], true),
        ([-1.1, 1.1, 5.62], true),
        ([-0.8, 1.1, 24.4], false),
        ([-1.1, 1.4, 8.02], false),
    ];
    for ((trial, kept), (expected, succeeds)) in trials(&example).zip(published) {
        assert_near(&trial, &expected, 1e-12);
        assert_eq!(kept, succeeds);
    }

    let rotation = steps(&example).find(|step| step.action == "rotate").unwrap();
    assert_eq!(rotation.counts.evaluations, 5);
    let frame = rotation.shapes.into_iter().find_map(|shape| match shape.geometry {
        Geometry::Frame { directions, lengths, .. } => Some((directions.concat(), lengths)),
        _ => None,
    });
    let (directions, lengths) = frame.unwrap();
    assert_near(&directions, &[1.0, 1.0, -1.0, 1.0].map(|sign| sign * FRAC_1_SQRT_2), 1e-12);
    assert_near(&lengths, &[-0.15, -0.15], 1e-12);
}

#[test]
fn rosenbrock_gets_as_far_as_published_in_500_trials() {
    let mut example = with(&in_the_valley("rosenbrock", 0.1), json!({ "maxEvaluations": 501 }));
    example["options"]["rosenbrock"]["tolerance"] = json!(0);
    assert!(solve(&example).value <= 6.3e-18);
}

#[test]
fn hooke_jeeves_reproduces_the_published_run_with_step_0_01() {
    for (evaluations, published) in [(400, 4.0218e-8), (500, 4.1807e-10)] {
        let budget = json!({ "maxEvaluations": evaluations });
        let outcome = solve(&with(&in_the_valley("hooke-jeeves", 0.01), budget));
        assert_digits(outcome.value, published, 4.0);
    }
}

#[test]
fn global_methods_find_the_minimum_in_at_least_90_of_100_seeds() {
    let minima = [("rosenbrock", 0.0), ("six-hump-camel", -1.031_628_45), ("rastrigin", 0.0)];
    for method in ["annealing", "crs", "aba"] {
        for (preset, minimum) in minima {
            let run = json!({
                "preset": preset, "method": method, "maxEvaluations": 50_000, "target": minimum + 0.01,
            });
            let is_found =
                |seed: &u32| solve(&with(&run, json!({ "seed": seed }))).value <= minimum + 0.01;
            let successes = (1..=100).filter(is_found).count();
            assert!(successes >= 90, "{method} on {preset}: {successes}");
        }
    }
}
