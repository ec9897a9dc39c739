//! The outside test problems, and variants of them.

use optiscope::{Outcome, Scenario, Status};
use serde_json::{Map, Value, json};

use crate::support::{scenario, with};

pub const FILES: [&str; 4] = ["unconstrained", "constrained", "textbook", "global"];

#[derive(Clone)]
pub struct Case {
    pub id: String,
    pub scenario: Value,
    /// The published optimum, and any other local ones. None for a problem that has no optimum.
    pub values: Vec<f64>,
    pub tolerance: f64,
    pub expected: Value,
}

/// A file's problems, less those that need whole numbers, which have no local test.
pub fn read(file: &str) -> Vec<Case> {
    let path = format!("{}/tests/fixtures/cases/{file}.json", env!("CARGO_MANIFEST_DIR"));
    let entries: Vec<Value> =
        serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    let case = |entry: &Value| {
        let others = [&entry["otherValues"], &entry["expected"]["otherValues"]];
        let others = others.into_iter().filter_map(Value::as_array).flatten();
        Case {
            id: entry["id"].as_str().unwrap().to_owned(),
            scenario: entry["scenario"].clone(),
            values: std::iter::once(&entry["expected"]["value"])
                .chain(others)
                .filter_map(Value::as_f64)
                .collect(),
            tolerance: entry["tolerance"].as_f64().unwrap(),
            expected: entry["expected"].clone(),
        }
    };
    let is_read =
        |case: &Case| Scenario::from_value(&case.scenario).is_ok_and(|s| s.prepare().is_ok());
    entries.iter().map(case).filter(|case| case.id != "integer-word" && is_read(case)).collect()
}

impl Case {
    pub fn is_published(&self, value: f64) -> bool {
        self.values.iter().any(|known| (value - known).abs() <= self.tolerance)
    }

    /// `value` is the outcome's, in the problem's own units.
    pub fn is_solved(&self, outcome: &Outcome, value: f64) -> bool {
        match self.expected["outcome"].as_str() {
            Some("unbounded") => outcome.status == Status::Diverged,
            Some(_) => outcome.feasible == Some(false) && !outcome.status.is_success(),
            None => outcome.status == Status::Converged && self.is_published(value),
        }
    }

    /// The scenario with its start written out, and so many times as far from the origin.
    pub fn started_further(&self, factor: f64) -> Value {
        let problem = scenario(&self.scenario).prepare().unwrap().problem;
        let start = problem.bounds.clamp(&(factor * &problem.start));
        let start: Map<_, _> =
            problem.variables.iter().cloned().zip(start.iter().map(|x| json!(x))).collect();
        with(&self.scenario, json!({ "start": start }))
    }
}
