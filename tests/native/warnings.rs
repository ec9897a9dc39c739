//! Input that may have been misread draws a warning with the other reading, and clean input none.

use optiscope::{message::Warning, scenario::presets};
use serde_json::{Value, json};

use crate::support::{outside_data, refusal, scenario, solve};

const TABLE: &str = "x,y\n0.1,8.1\n0.2,3.9\n0.3,2.2\n0.4,0.9\n0.5,0.6\n0.6,0.2";

fn warnings(json: &Value) -> Vec<Warning> {
    let prepared = scenario(json).prepare().unwrap_or_else(|error| panic!("{json}: {error}"));
    prepared.problem.warnings.clone()
}

fn fit(model: &str) -> Value {
    json!({ "model": model, "data": TABLE })
}

fn function(text: &str) -> Value {
    json!({ "minimize": text })
}

/// Each text draws one warning, whose other reading is the second text and draws none.
#[track_caller]
fn assert_offers(problem: impl Fn(&str) -> Value, cases: &[(&str, &str)]) {
    for (text, meant) in cases {
        let found = warnings(&problem(text));
        let offered: Vec<_> = found
            .iter()
            .map(|warning| warning.alternative.as_ref().map(|other| &other.value))
            .collect();
        assert_eq!(offered, [Some(&json!(meant))], "{text}: {found:?}");
        assert_eq!(warnings(&problem(meant)), [], "{meant}");
    }
}

#[test]
fn a_product_implied_after_a_slash_or_a_caret_is_doubted() {
    assert_offers(
        fit,
        &[
            ("y = A*exp(-(x-m)^2/2s^2)", "y = A*exp(-(x-m)^2/(2s^2))"),
            ("y = A*exp(-E/Rx)", "y = A*exp(-E/(Rx))"),
            ("y = a/(x+1)(x+2)", "y = a/((x+1)(x+2))"),
            ("y = a*x/2π", "y = a*x/(2π)"),
            ("y = Ae^-kx", "y = Ae^(-kx)"),
            ("y = a e^-kx sin(x)", "y = a e^(-kx) sin(x)"),
            ("y = a*e^-k*x", "y = a*e^(-k*x)"),
            ("y = a*e^-x/tau", "y = a*e^(-x/tau)"),
            ("y = a*e^2x", "y = a*e^(2x)"),
            ("y = P(1+r)^nx", "y = P(1+r)^(nx)"),
            ("y = a*x^1/2", "y = a*x^(1/2)"),
        ],
    );
    assert_offers(function, &[("𝑥² + 1/2𝑥", "𝑥² + 1/(2𝑥)")]);
}

#[test]
fn a_word_that_may_have_been_mistaken_is_doubted() {
    assert_offers(
        fit,
        &[
            ("y = ab^x", "y = a*b^x"),
            ("y = N0e^(-kx)", "y = N0*e^(-kx)"),
            ("y = a1x + a2*x^2", "y = a1*x + a2*x^2"),
            ("y = A*exp(-(x-xc)^2) + c", "y = A*exp(-(x-x_c)^2) + c"),
            ("y = Asin(x) + c", "y = A*sin(x) + c"),
            ("y = acos(bx)", "y = a*cos(bx)"),
            ("y = ax^4+bx^3+cx^2+dx+e", "y = ax^4+bx^3+cx^2+dx+e0"),
            ("y = d + (a-d)/(1+(x/c)^b)^e", "y = d + (a-d)/(1+(x/c)^b)^e0"),
            ("y = a E^(-b x) + E^x", "y = a e^(-b x) + e^x"),
            ("y = a*LOG(x) + b*LOG(x)^2", "y = a*LOG10(x) + b*LOG10(x)^2"),
            ("y = a*ln(x) + b*log(1+x)", "y = a*ln(x) + b*log10(1+x)"),
        ],
    );
    assert_offers(function, &[("x_1x_2 + x_1^2", "x_1*x_2 + x_1^2"), ("x1^2 + x_1", "x1^2 + x1")]);
}

#[test]
fn a_superscript_that_was_lost_in_copying_is_doubted() {
    assert_offers(
        function,
        &[
            ("f(x,y) = (x − 1)2 + (y − 2)2", "f(x,y) = (x − 1)^2 + (y − 2)^2"),
            ("100(y − x2)2 + x", "100(y − x^2)^2 + x"),
            ("x2 + 3y2", "x^2 + 3y^2"),
            ("x^2 + 2×10−3", "x^2 + 2×10^(−3)"),
        ],
    );
    assert_offers(
        fit,
        &[
            ("y = ax2 + bx + c", "y = ax^2 + bx + c"),
            ("y = a*x2 + b", "y = a*x^2 + b"),
            ("y = Ae−kx", "y = A*e^(−kx)"),
        ],
    );
}

#[test]
fn a_table_can_put_a_model_in_doubt() {
    let groups =
        |model: &str| json!({ "model": model, "data": "g,x,y\n1,0,1\n1,1,3\n2,0,4\n2,1,6" });
    assert_offers(groups, &[("y = a*x + b[g]", "y = a*x + (b1*(g == 1) + b2*(g == 2))")]);
    let cart = |model: &str| json!({ "model": model, "data": "t,v,a\n0,1,9.7\n1,3,9.8\n2,5,9.9" });
    assert_offers(cart, &[("v = a*t + b", "v = a0*t + b"), ("v = at + b", "v = a0*t + b")]);
    assert_offers(cart, &[("a = v*t + b", "a = v0*t + b")]);
    assert_eq!(warnings(&cart("v = k*a + b*t")), []);

    let started = json!({ "model": "v = a*t + b", "data": cart("")["data"], "start": { "a": 1 } });
    assert!(refusal(&started).to_string().contains("cannot be a parameter too"));
}

#[test]
fn a_misreading_that_cannot_run_is_refused_as_such() {
    for model in ["y = Asin(x) + c", "y = Atan(x)"] {
        let error = refusal(&json!({ "model": model, "data": "x,y\n0,1\n1,2\n2,3" }));
        assert!(error.to_string().contains("Did you mean “A*"), "{error}");
    }
}

#[test]
fn a_doubt_names_its_field_and_its_place() {
    let found = warnings(&json!({ "minimize": "x + y", "subjectTo": ["x >= 0", "y >= 1/2x"] }));
    let Warning { field, path, span, message, .. } = &found[0];
    assert_eq!((&field[..], &path[..], span.unwrap().start), ("subjectTo", "subjectTo.1", 6));
    assert_eq!(message, "“/2x” divides by 2 alone, and multiplies by the rest.");

    let found = warnings(&function("Maximize x - x^2"));
    assert_eq!(found[0].alternative.as_ref().unwrap().path, "maximize");
    for (json, key) in [
        (function("lambda x: norm(x) + x[0]"), "doubt.vector"),
        (function("a = 2; x^2"), "doubt.unused"),
        (json!({ "minimize": "z = x + y", "subjectTo": ["z >= 1"] }), "doubt.function-name"),
        (json!({ "minimize": "3X + 5Y", "subjectTo": ["x + y >= 1"] }), "doubt.spellings"),
    ] {
        assert_eq!(warnings(&json).first().map(|warning| warning.reason.key), Some(key), "{json}");
    }
}

#[test]
fn a_fit_with_no_predictor_or_no_merit_says_so() {
    let keys = |json: Value| {
        solve(&json).warnings.iter().map(|warning| warning.reason.key).collect::<Vec<_>>()
    };
    assert_eq!(keys(fit("y = c")), ["doubt.no-predictor"]);
    let level = "x,y\n-2,0.9\n-1,1.2\n0,1\n1,0.8\n2,1.1";
    assert_eq!(keys(json!({ "model": "y = a + b*x", "data": level })), ["doubt.explains-nothing"]);
    assert_eq!(keys(fit("y = a*x")), ["doubt.explains-nothing"]);
    assert!(keys(fit("y = a + b*x")).is_empty());
    assert!(keys(json!({ "model": "y = c", "data": "y\n1\n2\n4" })).is_empty());
}

#[test]
fn what_is_plainly_written_draws_no_warning() {
    let functions = [
        "x^2y + 3x^2(y + 1) + x²y",
        "1/2 x^2 + (1/2)y + x/2*y",
        "x^a y^b + x^ay^b",
        "e^x sin(y) + e^x(1 + y) + ye^x",
        "1/sqrt(2pi)exp(-x^2/2)",
        "10^-3x + 20 + e",
        "x1^2 + x2^2 + 2(x1 + 1)",
        "|2x|^2 + |2 - x|",
        "E^2 + asin(x) + log(x)",
    ];
    functions.iter().for_each(|text| assert_eq!(warnings(&function(text)), [], "{text}"));
    let models = [
        "y = Vmax*x^n/(Kd^n + x^n)",
        "y = A*exp(-(x - mu)^2/(2*sd^2))",
        "y = a*asin(x) + b",
        "y = ae^(bx)",
        "y = k*x + k2*x^2",
        "y = A*e^-x + c",
        "y = a*(ke-ka)*x",
        "y = a*log(x) + b",
    ];
    models.iter().for_each(|text| assert_eq!(warnings(&fit(text)), [], "{text}"));
    let named = json!({ "model": "y = ab^x + e", "data": TABLE, "start": { "ab": 1, "e": 0 } });
    assert_eq!(warnings(&named), []);
}

#[test]
fn no_preset_and_no_outside_case_draws_a_warning() {
    let fixtures = ["constrained", "unconstrained", "textbook", "global"]
        .map(|name| format!("tests/fixtures/cases/{name}.json").into());
    for file in fixtures.into_iter().chain(outside_data("fits.json")) {
        let cases: Vec<Value> =
            serde_json::from_str(&std::fs::read_to_string::<std::path::PathBuf>(file).unwrap())
                .unwrap();
        for case in cases {
            let Ok(prepared) = scenario(&case["scenario"]).prepare() else { continue };
            assert_eq!(prepared.problem.warnings, [], "{}", case["id"]);
        }
    }
    for preset in presets() {
        let json = json!({ "preset": preset.id, "seed": 1 });
        let is_fit = scenario(&json).prepare().unwrap().sheet.is_some();
        assert_eq!(
            if is_fit { solve(&json).warnings } else { warnings(&json) },
            [],
            "{}",
            preset.id
        );
    }
}
