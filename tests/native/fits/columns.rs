//! Matching a model's names to a table's columns.

use serde_json::{Value, json};

use crate::support::{assert_near, coordinates, refusal, scenario, solve, with};

/// Whatever the header, the second column is 2 × the first + 1, and a third is something else.
fn under(header: &str, model: &str) -> Value {
    let rows = ["0,1,5", "1,3,7", "3,7,6", "4,9,2"];
    let width = if header.matches(',').count() > 1 { 5 } else { 3 };
    json!({ "model": model, "data": format!("{header}\n{}", rows.map(|row| &row[..width]).join("\n")) })
}

fn matched(json: &Value) -> String {
    let columns = scenario(json).prepare().unwrap().texts.columns.unwrap_or_default();
    let mut pairs: Vec<_> = columns.iter().map(|(name, title)| format!("{name}={title}")).collect();
    pairs.sort();
    pairs.join(" ")
}

#[test]
fn names_find_their_columns_without_a_doubt() {
    let cases = [
        ("X,Y", "y = a*x + b", "x=X y=Y"),
        ("x,y", "Y = a*X + b", "X=x Y=y"),
        ("Time (s),Voltage (V)", "V = a*t + b", "V=Voltage t=Time"),
        ("Time (s),Temperature (°C),Pressure", "T = a*t + b", "T=Temperature t=Time"),
        ("tempo,posição", "s = a*t + b", "s=posição t=tempo"),
        ("distance,Force,age", "F = a*d + b", "F=Force d=distance"),
        ("Concentration,Absorbance", "A = a*c + b", "A=Absorbance c=Concentration"),
        ("Time,Height", "y = a*t + h", "t=Time y=Height"),
        ("age,bmi", "y = a*x + b", "x=age y=bmi"),
        ("x,signal,error", "y = a*x + b", "y=signal"),
        ("dose,response", "B = a*F + b", "B=response F=dose"),
        ("x,y", "y = a*x + b", ""),
    ];
    for (header, model, expected) in cases {
        let outcome = solve(&under(header, model));
        assert_eq!(matched(&under(header, model)), expected);
        assert_near(coordinates(&outcome), &[2.0, 1.0], 1e-12);
        assert_eq!(outcome.warnings, [], "{header}");
    }
}

#[test]
fn the_result_says_what_was_matched_whatever_was_chosen_for_other_names() {
    let data = "Voltage (V),Time (s)\n8,0\n4,1\n2,2\n1,3";
    let columns = json!({ "x": "Time", "y": "Voltage" });
    let outcome =
        solve(&json!({ "model": "V = V0*exp(-t/tau)", "data": data, "columns": columns }));
    assert_near(coordinates(&outcome), &[8.0, std::f64::consts::LOG2_E], 1e-9);
    assert!(outcome.message.contains("t is the column “Time (s)”"), "{}", outcome.message);
}

#[test]
fn without_a_header_x_and_y_are_the_first_two_columns_and_sigma_the_next() {
    let line =
        json!({ "model": "y = a*x+b", "data": "0 1.1 0.1\n1 2.9 0.2\n2 5.1 0.2\n3 6.9 0.3" });
    assert_near(coordinates(&solve(&line)), &[1.96, 1.06], 1e-12);
    assert_eq!(matched(&with(&line, json!({ "sigma": "s" }))), "s=y x=x1 y=x2");
    assert_eq!(matched(&with(&line, json!({ "model": "y = a*x1 + b*x2" }))), "");
}

#[test]
fn a_match_that_is_a_guess_draws_a_warning() {
    for header in ["height,weight,age", "t,x"] {
        let warnings = solve(&under(header, "y = a*x + b")).warnings;
        assert!(warnings.iter().any(|doubt| doubt.field == "columns"), "{header}");
    }
}

#[test]
fn a_parameter_or_a_slip_is_not_taken_for_a_column() {
    assert_eq!(matched(&under("mass,y", "y = m")), "");
    assert_eq!(matched(&under("x,y,time", "y = a*exp(x/t)")), "");
    let error = refusal(&under("t,volume", "pressure = a*t")).to_string();
    assert!(error.contains("no column called “pressure”"), "{error}");
}
