//! Short ways to state a scenario and to compare numbers.

use optiscope::{InputError, Outcome, Scenario, Step, method::METHODS};
use serde_json::Value;

pub fn scenario(json: &Value) -> Scenario {
    Scenario::from_value(json).unwrap_or_else(|error| panic!("{json}: {error}"))
}

pub fn solve(json: &Value) -> Outcome {
    optiscope::solve(&scenario(json)).unwrap_or_else(|error| panic!("{json}: {error}"))
}

pub fn steps(json: &Value) -> impl Iterator<Item = Step> + use<> {
    optiscope::steps(&scenario(json)).unwrap_or_else(|error| panic!("{json}: {error}"))
}

#[track_caller]
pub fn refusal(json: &Value) -> InputError {
    match Scenario::from_value(json).and_then(|scenario| optiscope::solve(&scenario)) {
        Ok(outcome) => panic!("{json} should be refused, but gave: {}", outcome.message),
        Err(error) => error,
    }
}

/// `base` with the keys of `changes` put in.
pub fn with(base: &Value, changes: Value) -> Value {
    let mut merged = base.clone();
    merged.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    merged
}

/// The scenario once for each method that suits its problem, with a fixed seed.
pub fn for_every_method(json: &Value) -> Vec<(&'static str, Value)> {
    let problem = scenario(json).prepare().unwrap().problem;
    let suited = METHODS.iter().filter(|method| method.objection(&problem).is_none());
    suited.map(|m| (m.id, with(json, serde_json::json!({ "method": m.id, "seed": 1 })))).collect()
}

pub fn coordinates(outcome: &Outcome) -> &[f64] {
    outcome.point.coordinates.as_slice()
}

pub fn is_near(found: &[f64], expected: &[f64], tolerance: f64) -> bool {
    found.len() == expected.len()
        && found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance)
}

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    assert!(is_near(found, expected, tolerance), "{found:?} is not {expected:?} ± {tolerance}");
}

/// The number of leading digits in which two numbers agree.
pub fn digits(found: f64, expected: f64) -> f64 {
    let error = (found - expected).abs() / if expected == 0.0 { 1.0 } else { expected.abs() };
    if error.is_nan() { 0.0 } else { -libm::log10(error.max(1e-16)) }
}

#[track_caller]
pub fn assert_digits(found: f64, expected: f64, wanted: f64) {
    assert!(digits(found, expected) >= wanted, "{found} is not {expected} to {wanted} digits");
}

/// Reference data that the project may not carry, in the folder that `OPTISCOPE_DATA` names.
/// Where they are absent, the test says that it was skipped.
pub fn outside_data(path: &str) -> Option<std::path::PathBuf> {
    let folder = std::env::var("OPTISCOPE_DATA").unwrap_or_default();
    let found = Some(std::path::Path::new(&folder).join(path)).filter(|path| path.exists());
    if found.is_none() {
        // Straight to the stream, because the test runner hides what a passing test prints.
        let notice = format!("SKIPPED: OPTISCOPE_DATA has no {path}\n");
        std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes()).unwrap();
    }
    found
}
