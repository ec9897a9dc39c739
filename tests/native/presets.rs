//! The built-in problems, against published minima and SciPy's answers.

use optiscope::{Outcome, Status};
use serde_json::{Map, Value, json};

use crate::support::{assert_near, scenario, solve};

/// Each example of these groups as SciPy solved it, and as the default method does.
pub fn examples(groups: &[&str]) -> Vec<(String, Value, Outcome)> {
    let all: Map<String, Value> =
        serde_json::from_str(include_str!("../fixtures/examples-scipy.json")).unwrap();
    let chosen = all.into_iter().filter(|(_, e)| groups.contains(&e["group"].as_str().unwrap()));
    chosen.map(|(id, expected)| (id.clone(), expected, solve(&json!({ "preset": id })))).collect()
}

#[test]
fn systems_and_constrained_examples_are_solved_to_scipys_values() {
    let examples = examples(&["system", "constrained"]);
    assert_eq!(examples.len(), 12);
    for (id, expected, outcome) in examples {
        assert_eq!(outcome.status, Status::Converged, "{id}");
        for (name, value) in expected["point"].as_object().unwrap() {
            assert_near(&[outcome.point[name.as_str()]], &[value.as_f64().unwrap()], 2e-8);
        }
        let value = expected["value"].as_f64().unwrap();
        assert_near(&[outcome.value], &[value], 1e-9 * value + 1e-20);
    }
}

#[test]
fn a_least_squares_point_is_not_called_a_root() {
    let outcome = solve(&json!({ "preset": "three-curves" }));
    assert_eq!(outcome.root, Some(false));
    assert!(outcome.message.contains("least-squares point, not a root"));
    assert_eq!(solve(&json!({ "preset": "scheid" })).root, Some(true));
}

#[test]
fn test_functions_have_their_published_minima() {
    let zeros = "rosenbrock schaffer-1 rastrigin becker-lago bohachevsky-1 bohachevsky-2 \
        three-hump-camel sphere powell-quartic rotated-ellipse himmelblau beale ackley quadratic";
    let others = [
        ("branin", 0.397_887_36),
        ("schaffer-4", 0.292_578_63),
        ("six-hump-camel", -1.031_628_45),
        ("aluffi-pentini", -0.352_386_07),
    ];
    for (id, minimum) in zeros.split(' ').map(|id| (id, 0.0)).chain(others) {
        let prepared = scenario(&json!({ "preset": id })).prepare().unwrap();
        assert!(!prepared.optima.is_empty(), "{id}");
        for optimum in &prepared.optima {
            assert_near(&[prepared.problem.objective.value(optimum)], &[minimum], 1e-8);
        }
    }
}

#[test]
fn a_shift_moves_the_function_and_leaves_the_box() {
    let json = json!({ "preset": "rastrigin", "dimension": 5, "shift": 1.5 });
    let prepared = scenario(&json).prepare().unwrap();
    assert_eq!(*prepared.problem.variables, ["x1", "x2", "x3", "x4", "x5"]);
    assert_eq!(prepared.optima[0].as_slice(), [1.5; 5]);
    assert_eq!(prepared.problem.objective.value(&prepared.optima[0]), 0.0);
    assert_eq!(prepared.problem.bounds.upper.as_slice(), [5.12; 5]);
}
