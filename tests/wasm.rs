//! The boundary with JavaScript: what goes in as JSON and what comes back as plain objects.

#![cfg(all(target_arch = "wasm32", feature = "web"))]

use js_sys::{Array, Error, Reflect};
use optiscope::wasm::{
    api::{Stepper, find_roots, solve},
    catalogue::catalogue,
    stage::ScenarioRuns,
};
use tsify::Ts;
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

const TEXTBOOK_SIMPLEX: &str = r#"{
    "minimize": "4(x-5)^2 + (y-6)^2",
    "options": { "nelder-mead": { "simplex": [[8, 9], [10, 11], [8, 11]] } }
}"#;

/// Follows a path such as `best.point.x` by plain property access, which a `Map` would not answer.
fn get(value: &JsValue, path: &str) -> JsValue {
    path.split('.').fold(value.clone(), |value, key| Reflect::get(&value, &key.into()).unwrap())
}

#[wasm_bindgen_test]
fn a_result_is_a_plain_object_with_plain_numbers() {
    let outcome = solve(TEXTBOOK_SIMPLEX).unwrap().js_value();
    assert_eq!(get(&outcome, "status"), "converged");
    assert!((get(&outcome, "point.x").as_f64().unwrap() - 5.0).abs() < 1e-6);
    assert!(get(&outcome, "evaluations").as_f64().unwrap() > 3.0);
    assert!(get(&outcome, "multipliers").is_undefined());
}

#[wasm_bindgen_test]
fn steps_come_one_at_a_time_with_their_shapes() {
    let mut stepper = Stepper::new(TEXTBOOK_SIMPLEX).unwrap();
    let steps: Vec<_> =
        std::iter::from_fn(|| stepper.step().unwrap()).map(|s| s.js_value()).collect();
    assert_eq!(get(&steps[0], "shapes.0.kind"), "polygon");
    assert_eq!(get(&steps[1], "action"), "reflect");
    assert_eq!([get(&steps[1], "point.x"), get(&steps[1], "value")], [6.0, 13.0]);
    assert_eq!(get(&steps[1], "accepted"), true);
    assert_eq!(get(steps.last().unwrap(), "action"), "stop");
}

#[wasm_bindgen_test]
fn bad_input_throws_an_error_with_its_field_and_place() {
    let thrown = solve(r#"{ "minimize": "x +* y" }"#).err().unwrap();
    assert!(thrown.is_instance_of::<Error>());
    assert_eq!(get(&thrown, "field"), "minimize");
    assert_eq!(get(&thrown, "position"), 3.0);
    assert_eq!(get(&find_roots(TEXTBOOK_SIMPLEX).err().unwrap(), "field"), "equations");
}

#[wasm_bindgen_test]
fn an_undefined_value_crosses_as_nan() {
    let outcome = solve(r#"{ "minimize": "sqrt(-1-x^2)" }"#).unwrap().js_value();
    assert!(get(&outcome, "value").as_f64().unwrap().is_nan());
}

#[wasm_bindgen_test]
fn the_catalogue_declares_each_method_with_its_options() {
    let methods = Array::from(&get(&catalogue().unwrap().js_value(), "methods"));
    assert_eq!(methods.length() as usize, optiscope::method::METHODS.len());
    assert_eq!(get(&methods, "0.options.1.name"), "reflection");
    assert_eq!(get(&methods, "0.options.1.default"), 1.0);
}

#[wasm_bindgen_test]
fn a_stage_winds_both_ways_and_gives_flat_arrays() {
    let mut stage = ScenarioRuns::new(TEXTBOOK_SIMPLEX).unwrap();
    for at in [30.0, 2.0] {
        assert!(stage.approach(Ts::new_unchecked("steps".into()), at, f64::INFINITY).unwrap());
    }
    assert_eq!(get(&stage.frames().unwrap()[0].js_value(), "step.best.value"), 8.0);
    assert_eq!(stage.trail(0), [8.0, 9.0, 4.0, 8.0]);
    assert_eq!(stage.values(&[4.0, 5.0, 6.0], 9.0), [13.0, 9.0, 13.0]);
}
