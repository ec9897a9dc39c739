//! Fits without a start. The simulated data lie on the curve of known parameters.

use std::{f64::consts::PI, fs};

use optiscope::{
    Status,
    formula::{Tape, Vocabulary, read_function},
    probe::Chance,
};
use serde_json::{Value, json};

use super::fit;
use crate::support::{assert_digits, assert_near, digits, outside_data, solve, steps, with};

fn evenly(from: f64, step: f64, count: u32) -> Vec<f64> {
    (0..count).map(|k| from + step * f64::from(k)).collect()
}

/// `truth` is such as `a=1 b=2`.
fn parameters(truth: &str) -> Vec<(&str, f64)> {
    let pairs = truth.split(' ').map(|pair| pair.split_once('=').unwrap());
    pairs.map(|(name, value)| (name, value.parse().unwrap())).collect()
}

fn simulated(formula: &str, truth: &str, xs: &[f64]) -> Value {
    let (mut names, values): (Vec<_>, Vec<_>) = parameters(truth).into_iter().unzip();
    names.push("x");
    let body = read_function(formula, &Vocabulary::of([formula], names.clone())).unwrap().body;
    let tape = Tape::compile(&body, &names.into_iter().map(String::from).collect::<Vec<_>>());
    let row = |x: &f64| format!("{x:e},{:.7e}", tape.value(&[&values[..], &[*x]].concat()));
    fit(&format!("y = {formula}"), &xs.iter().map(row).collect::<Vec<_>>().join(" "))
}

#[track_caller]
fn assert_recovers(formula: &str, truth: &str, xs: &[f64]) {
    let outcome = solve(&simulated(formula, truth, xs));
    let is_right = |(name, value): (&str, f64)| digits(outcome.point[name], value) >= 4.0;
    assert!(
        parameters(truth).into_iter().all(is_right) && outcome.status == Status::Converged,
        "{formula}, {truth}: {:?} {}",
        outcome.point,
        outcome.message
    );
    assert_eq!(outcome.warnings, []);
}

#[test]
fn the_49_laboratory_fits_need_no_start_and_give_no_alias() {
    let Some(path) = outside_data("fits.json") else { return };
    let cases: Vec<Value> = serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap();
    assert_eq!(cases.len(), 49);
    for case in cases {
        let (outcome, expected) = (solve(&case["scenario"]), &case["expected"]);
        let is_reached = |value: &Value| {
            (outcome.value - value.as_f64().unwrap()).abs() <= case["tolerance"].as_f64().unwrap()
        };
        let is_other = expected["otherValues"].as_array().into_iter().flatten().any(is_reached);
        // As sets, because two exponentials may come in either order.
        let has = |value: &Value| {
            outcome.point.coordinates.iter().any(|x| digits(*x, value.as_f64().unwrap()) >= 3.0)
        };
        let is_same = expected["point"].as_object().unwrap().values().all(has);
        assert!(
            outcome.status == Status::Converged
                && (is_other || (is_reached(&expected["value"]) && is_same)),
            "{}: {:?} {}",
            case["id"],
            outcome.point,
            outcome.message
        );
    }
}

#[test]
fn a_wave_has_its_lowest_frequency_a_positive_amplitude_and_a_reduced_phase() {
    let (months, seconds) = (evenly(0.0, 1.0, 120), evenly(0.0, 2e-6, 150));
    assert_recovers("c + A*sin(2*pi*x/T + p)", "c=49 A=11 T=12.006 p=-1.66", &months);
    assert_recovers("c + A*cos(2*pi*f*x - p)", "c=2e-3 A=1e-4 f=2.1e5 p=2.9", &seconds);
    assert_recovers("c + A*sin(2*pi*(x - x0)/T)", "c=1 A=3 T=7.3 x0=2", &months);
    assert_recovers("c + A*cos(w*x + p)^2", "c=1 A=3 w=0.61 p=-0.4", &months);
    assert_recovers("A*exp(-g*x)*sin(sqrt(w^2 - g^2)*x + p)", "A=3 g=0.03 w=1.1 p=1", &months);
    assert_recovers("A*sin(w*x + p) + b*x", "A=1 w=2.2 p=0.3 b=0.5", &months);
}

#[test]
fn a_quick_wave_is_found_in_a_long_table_and_between_uneven_times() {
    assert_recovers("A*sin(w*x + p)", "A=2 w=2.5 p=1", &evenly(0.0, 1.0, 3_000));
    let nights = Chance::new(1).uniforms(80, 0.0, 200.0);
    assert_recovers("c + A*sin(2*pi*x/T + p)", "c=9 A=0.4 T=2.37 p=1", nights.as_slice());
}

#[test]
fn several_tones_and_peaks_are_found_and_come_in_order() {
    assert_recovers(
        "A*sin(2*pi*f*x + p) + B*sin(2*pi*g*x + q)",
        "A=0.2 f=440 p=1 B=1 g=659 q=-2",
        &evenly(0.0, 1.25e-4, 200),
    );
    assert_recovers(
        "I*(1 - a*exp(-((x - u)/s)^2) - b*exp(-((x - v)/r)^2))",
        "I=3e4 a=0.4 u=5.890e-7 s=4e-11 b=0.6 v=5.896e-7 r=6e-11",
        &evenly(5.88e-7, 2e-11, 120),
    );
    assert_recovers(
        "c + A/((x - u)^2 + g^2) + B/((x - v)^2 + h^2) + C/((x - w)^2 + k^2)",
        "c=5 A=9e3 u=1100 g=12 B=4e4 v=1180 h=20 C=5e3 w=1500 k=15",
        &evenly(1_000.0, 5.0, 140),
    );
}

#[test]
fn a_narrow_peak_is_found_in_a_long_table() {
    let channels = evenly(0.0, 1.0, 8_192);
    assert_recovers("c + A*exp(-(x - m)^2/(2*s^2))", "c=20 A=90 m=5321.4 s=2.5", &channels);
}

#[test]
fn a_wave_over_the_whole_range_of_numbers_still_gets_a_start() {
    let outcome = solve(&fit("y = sin(w*x)", "-8e307,1 0,0 8e307,1"));
    assert!(outcome.point["w"].is_finite());
}

#[test]
fn bounds_and_a_partial_start_are_kept() {
    let wave = simulated("A*sin(w*x)", "A=2 w=1", &evenly(0.0, 1.0, 30));
    let bounded = solve(&with(&wave, json!({ "bounds": { "w": [7, 8] } })));
    assert_digits(bounded.point["w"], 1.0 + 2.0 * PI, 6.0);
    let first = steps(&with(&wave, json!({ "start": { "A": 5 } }))).next().unwrap();
    assert_eq!(first.best.point["A"], 5.0);
}

#[test]
fn years_and_unix_times_are_solved_where_the_numbers_allow() {
    assert_recovers("a*exp(b*x)", "a=2e-25 b=0.03", &evenly(1990.0, 1.0, 30));
    let wave = simulated("A*sin(w*x + p)", "A=2 w=0.01 p=1", &evenly(1.7e9, 60.0, 100));
    assert_digits(solve(&wave).point["w"], 0.01, 7.0);
}

#[test]
fn a_fit_that_its_origin_puts_out_of_reach_says_how_to_shift_it() {
    let decay = fit("y = a*exp(-b*x)", "2020,100 2021,80 2022,64 2023,51.2 2024,40.96");
    let parabola = "1700000000,0 1700000060,1 1700000120,4 1700000180,9 1700000240,16";
    let cases = [
        (with(&decay, json!({ "start": { "a": 1, "b": 0 } })), "y = a*exp(-b*(x - 2020))"),
        (decay, "y = a*exp(-b*(x - 2020))"),
        (fit("y = a*x^2+b*x+c", parabola), "y = a*(x - 1700000000)^2+b*(x - 1700000000)+c"),
    ];
    for (scenario, shifted) in cases {
        let outcome = solve(&scenario);
        let advice = outcome.warnings.iter().find(|doubt| doubt.reason.key == "fit.far-origin");
        assert!(!outcome.status.is_success(), "{scenario}: {}", outcome.message);
        assert_eq!(advice.unwrap().alternative.as_ref().unwrap().value, shifted);
        assert!(solve(&with(&scenario, json!({ "model": shifted }))).value < 1e-20);
    }
}

#[test]
fn a_shift_that_would_change_the_model_or_its_bounds_is_not_advised() {
    let rows = "2020,1 2021,2.1 2022,2.9 2023,4.2";
    let bounded = with(&fit("y = a + b*x", rows), json!({ "bounds": { "a": [0, null] } }));
    for scenario in [fit("y = a*x", rows), bounded] {
        let outcome = solve(&scenario);
        assert!(outcome.status.is_success() && !outcome.message.contains("Shift"), "{scenario}");
    }
}

/// The points are those that version 1 tried first.
#[test]
fn a_version_1_scenario_keeps_the_start_that_was_guessed_for_it() {
    let decay = fit("y = a + b*exp(-x/c)", "0,7.1 1,5.5 2,4.6 4,3.3 8,2.4");
    let cases = [
        (json!({}), [2.128448609094561, 4.945292923224463, 2.7807440423189247]),
        (
            json!({ "start": { "c": 9 } }),
            [3.8480065828979804, 2.949989374699763, -0.3255695213283296],
        ),
        (
            json!({ "model": "y = a*sin(w*x) + c" }),
            [-4.637258480386397, 6.848007736030383, 0.2348138828669065],
        ),
        (
            json!({ "method": "nelder-mead" }),
            [2.048540214959215, 5.004453159612074, 2.8510222054183822],
        ),
    ];
    for (keys, tried) in cases {
        let old = with(&with(&decay, keys), json!({ "version": 1 }));
        let point = steps(&old).find_map(|step| step.point).unwrap();
        assert_near(point.coordinates.as_slice(), &tried, 0.0);
    }
}
