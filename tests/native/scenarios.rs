//! A scenario that is wrong is refused by name, with the nearest right name where there is one.

use optiscope::Scenario;
use serde_json::json;

use crate::support::{refusal, solve, with};

#[test]
fn an_unknown_name_suggests_the_nearest() {
    let cases = [
        (json!({ "maxEvals": 5 }), "maxEvals", "maxEvaluations"),
        (json!({ "preset": "rosenbrok" }), "preset", "rosenbrock"),
        (json!({ "method": "neldermead" }), "method", "nelder-mead"),
        (json!({ "options": { "aba": { "populaton": 9 } } }), "options", "population"),
        (json!({ "start": { "X": 1 } }), "start", "x"),
    ];
    for (slip, field, suggestion) in cases {
        let error = refusal(&with(&json!({ "preset": "sphere" }), slip));
        assert_eq!((error.field(), error.suggestion.as_deref()), (field, Some(suggestion)));
    }
}

#[test]
fn a_name_that_is_like_no_other_draws_no_suggestion() {
    let slips = [
        json!({ "colour": 5 }),
        json!({ "preset": "travelling-salesman" }),
        json!({ "method": "quantum" }),
        json!({ "start": { "t": 1 } }),
    ];
    for slip in slips {
        assert_eq!(refusal(&with(&json!({ "preset": "sphere" }), slip)).suggestion, None);
    }
}

#[test]
fn a_value_of_the_wrong_shape_is_refused_by_its_path() {
    let cases = [
        (json!({ "version": 3 }), "version"),
        (json!({ "seed": -1 }), "seed"),
        (json!({ "dimension": 1001 }), "dimension"),
        (json!({ "start": { "x": "one" } }), "start.x"),
        (json!({ "start": { "x": 1e200 } }), "start.x"),
        (json!({ "bounds": { "x": [0] } }), "bounds.x"),
        (json!({ "subjectTo": ["x > 0", "x + y"] }), "subjectTo.1"),
        (json!({ "options": { "annealing": { "cooling": 2 } } }), "options.annealing.cooling"),
        (json!({ "minimize": "x", "maximize": "x" }), "maximize"),
    ];
    for (slip, path) in cases {
        assert_eq!(refusal(&with(&json!({ "preset": "sphere" }), slip)).path, path);
    }
}

#[test]
fn an_unsuitable_method_is_refused_with_the_reason() {
    let cases = [
        ("fibonacci", "one variable"),
        ("gauss-newton", "equations"),
        ("lagrange", "equality constraint"),
    ];
    for (method, reason) in cases {
        let error = refusal(&json!({ "preset": "rosenbrock", "method": method }));
        assert!(error.to_string().contains(reason), "{error}");
    }
}

#[test]
fn broken_json_is_refused_with_its_place() {
    let error = Scenario::from_json("{\n  \"minimize\": x }").unwrap_err();
    assert!(error.to_string().contains("line 2"));
}

#[test]
fn a_slip_in_json_is_named() {
    for (text, cause) in [
        (" \n", "empty"),
        (r#"{ "minimize": "x^2"#, "ends before"),
        ("{\n \"minimize\": \"x\",\n}", "comma before the closing bracket at line 3"),
        ("// mine\n{}", "comment"),
        (r#"{ "shift": NaN }"#, "NaN"),
        (r#"{ "shift": -Infinity }"#, "Infinity"),
        ("{ “minimize”: 1 }", "straight double quotes"),
        ("{ 'minimize': 1 }", "straight double quotes"),
    ] {
        let message = Scenario::from_json(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn keys_override_a_preset_and_a_bound_may_be_open() {
    let outcome = solve(&json!({
        "preset": "sphere", "bounds": { "x": [1, null] }, "start": { "x": 400 }, "method": "bfgs",
    }));
    assert_eq!((outcome.point["x"], outcome.value), (1.0, 1.0));
}
