//! An old scenario keeps its meaning when a default changes.

use optiscope::{Experiment, experiment::Design};
use serde_json::json;

use crate::support::{scenario, solve};

#[test]
fn version_1_gets_its_default_method_as_a_key() {
    let table = "x,y\n0,1\n1,3\n2,4\n3,9";
    for (mut old, method) in [
        (json!({ "minimize": "abs(x) + abs(y)" }), "nelder-mead"),
        (json!({ "preset": "sphere", "dimension": 5 }), "bfgs"),
        (json!({ "maximize": "x + y", "subjectTo": ["x + 2y <= 4", "x <= 1"] }), "bfgs"),
        (json!({ "equations": ["x^2 = 2"], "subjectTo": ["x >= 0"] }), "levenberg-marquardt"),
        (json!({ "model": "y = a + b*x", "data": table }), "linear-least-squares"),
        (json!({ "model": "y = exp(a*x)", "data": table, "family": "poisson" }), "fisher-scoring"),
    ] {
        old["version"] = json!(1);
        old["seed"] = json!(1);
        let migrated = json!(scenario(&old).migrated().unwrap());
        assert_eq!((&migrated["version"], &migrated["method"]), (&json!(2), &json!(method)));
        assert_eq!(solve(&migrated).message, solve(&old).message);
    }
}

#[test]
fn the_problems_of_an_old_experiment_are_as_old_as_it_is() {
    let text = r#"{ "version": 1, "problems": ["sphere"], "methods": ["bfgs"] }"#;
    let design = Design::new(&Experiment::from_json(text).unwrap()).unwrap();
    assert_eq!(design.scenario(0).version, Some(1));
}
