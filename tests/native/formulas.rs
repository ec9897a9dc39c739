//! The formula language, on what people really type and paste.

use std::f64::consts::{E, FRAC_PI_4, LN_2, PI};

use optiscope::formula::{
    Calculator, MathNode, Sweep, Tape, Vocabulary, read_function, typeset_function,
};
use serde_json::json;

use crate::support::{assert_near, refusal, scenario};

fn tape(text: &str) -> Tape {
    let read = read_function(text, &Vocabulary::of([text], []));
    let body = read.unwrap_or_else(|error| panic!("{text}: {error}")).body;
    Tape::compile(&body, &["x".into(), "y".into()])
}

#[track_caller]
fn assert_at_3_2(cases: &[(&str, f64)]) {
    for (text, expected) in cases {
        let found = tape(text).value(&[3.0, 2.0]);
        assert!((found - expected).abs() < 1e-12, "{text} gave {found}, not {expected}");
    }
}

fn variables(json: serde_json::Value) -> Vec<String> {
    scenario(&json).variables().unwrap()
}

#[test]
fn powers_bind_tighter_than_signs_and_from_the_right() {
    assert_at_3_2(&[("-x^2", -9.0), ("2^3^2", 512.0), ("2^-2", 0.25)]);
}

#[test]
fn neighbours_are_multiplied() {
    assert_at_3_2(&[("2x^2", 18.0), ("x(y+1)", 9.0), ("(x)(y)+1", 7.0), ("xy", 6.0)]);
    assert_at_3_2(&[("1e-1x", 0.3), ("1/2x", 1.5)]);
}

#[test]
fn the_typeset_formula_shows_how_it_was_read() {
    fn outline(node: &MathNode) -> String {
        let inner: Vec<String> = node.children.iter().map(outline).collect();
        match node.tag {
            "mfrac" => format!("[{}]", inner.join(" over ")),
            _ => node.text.replace('\u{2062}', "·") + &inner.concat(),
        }
    }
    let body = read_function("1/2x", &Vocabulary::of([], [])).unwrap().body;
    assert_eq!(typeset_function(&body).iter().map(outline).collect::<String>(), "f=[1 over 2]·x");
}

#[test]
fn text_pasted_from_a_document_is_understood() {
    assert_at_3_2(&[("x² − 2·x×y", -3.0), ("π", PI), ("√(x+1)", 2.0), ("|y - x|", 1.0)]);
    assert_at_3_2(&[("f(x,y) = x + y", 5.0), ("𝑥⁻¹\u{200B}", 1.0 / 3.0)]);
    assert_eq!(variables(json!({ "minimize": "θ1^2 + θ2" })), ["θ1", "θ2"]);
}

#[test]
fn text_pasted_from_a_program_is_understood() {
    let sine = 0.141_120_008_059_867_2;
    assert_at_3_2(&[("x**2", 9.0), ("x.^2", 9.0), ("np.sin(x)", sine), ("Math.PI", PI)]);
    assert_at_3_2(&[("exp[x-y]", E), ("SIN(x)", sine), ("sen(x)", sine)]);
    assert_at_3_2(&[("log(y)", LN_2), ("log10(500y)", 3.0)]);
}

#[test]
fn conditions_and_special_functions_have_their_textbook_values() {
    assert_at_3_2(&[("gamma(x + 2)", 24.0), ("gamma(0.5)^2", PI), ("atan2(y, y)", FRAC_PI_4)]);
    assert_at_3_2(&[("min(x, y, 7)", 2.0), ("max(x, y)", 3.0), ("(x > y) + (x <= y)", 1.0)]);
    assert_at_3_2(&[("if(x < 0, ln(-x), y)", 2.0), ("if(1 < y < x, 5, 6)", 5.0)]);
}

#[test]
fn a_word_is_one_name() {
    assert_eq!(variables(json!({ "minimize": "tau + theta*sill" })), ["sill", "tau", "theta"]);
    assert_eq!(variables(json!({ "minimize": "xy^2", "start": { "xy": 1 } })), ["xy"]);
}

#[test]
fn a_fault_is_named_and_placed() {
    let cases = [
        ("0,5*x", "decimal comma", 1),
        ("sin(x", "never closed", 3),
        ("x +* y", "is missing here", 3),
        ("sni(x)", "Did you mean “sin”?", 0),
        ("", "empty", 0),
        ("😀 + x", "cannot be part", 0),
        ("𝑥 + $", "cannot be part", 5),
    ];
    for (text, words, position) in cases {
        let error = refusal(&json!({ "minimize": text }));
        assert!(error.to_string().contains(words), "{text}: {error}");
        assert_eq!((error.field(), error.span.unwrap().start), ("minimize", position), "{text}");
    }
}

#[test]
fn derivatives_match_those_worked_on_paper() {
    let rosenbrock = tape("100(y - x^2)^2 + (1 - x)^2");
    assert_near(rosenbrock.gradient(&[-1.2, 1.0]).as_slice(), &[-215.6, -88.0], 1e-12);
    assert_near(rosenbrock.hessian(&[-1.2, 1.0]).as_slice(), &[1330.0, 480.0, 480.0, 200.0], 1e-12);
    // Γ′(1) is minus Euler's constant.
    assert_near(&[tape("gamma(x)").gradient(&[1.0, 0.0])[0]], &[-0.577_215_664_901_532_9], 1e-14);
}

#[test]
fn a_model_over_rows_has_the_derivatives_worked_on_paper_in_any_order_of_asking() {
    let text = "a + b*exp(-c*x)";
    let body = read_function(text, &Vocabulary::of([text], [])).unwrap().body;
    let tape = Tape::compile(&body, &["a", "b", "c", "x"].map(String::from));
    let model = Calculator::new(Sweep::new(tape, 3, &[vec![1.0, 2.0]], 2));
    // With c = ln 2 the exponentials are ½ and ¼, and with c = 0 both are 1.
    let (halving, level) = ([1.0, 8.0, LN_2], [0.0, 3.0, 0.0]);
    for _ in 0..2 {
        assert_near(&model.values(&halving), &[5.0, 3.0], 1e-14);
        assert_near(model.jacobian(&level).as_slice(), &[1.0, 1.0, 1.0, 1.0, -3.0, -6.0], 1e-14);
        assert_near(model.jacobian(&halving).as_slice(), &[1.0, 1.0, 0.5, 0.25, -4.0, -4.0], 1e-14);
        assert_near(&model.values(&level), &[3.0, 3.0], 1e-14);
        let weighted = model.curvature(&halving, &|row| [1.0, 10.0][row]);
        assert_near(weighted.as_slice(), &[0.0, 0.0, 0.0, 0.0, 0.0, -5.5, 0.0, -5.5, 84.0], 1e-13);
    }
}
