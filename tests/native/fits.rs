//! Fits, against SciPy and against answers that can be worked on paper.

mod columns;
mod reports;
mod starts;

use std::f64::consts::LN_2;

use optiscope::{Outcome, Status};
use serde_json::{Value, json};

use crate::{
    presets::examples,
    support::{
        assert_digits, assert_near, coordinates, digits, for_every_method, is_near, refusal,
        scenario, solve, with,
    },
};

fn fit(model: &str, rows: &str) -> Value {
    json!({ "model": model, "data": format!("x,y\n{}", rows.replace(' ', "\n")) })
}

fn errors(outcome: &Outcome) -> &[f64] {
    outcome.standard_errors.as_ref().unwrap().coordinates.as_slice()
}

#[test]
fn the_22_examples_match_scipys_estimates_and_standard_errors() {
    let examples = examples(&["fit", "likelihood"]);
    assert_eq!(examples.len(), 22);
    for (id, expected, outcome) in examples {
        assert_eq!(outcome.status, Status::Converged, "{id}: {}", outcome.message);
        assert_digits(outcome.value, expected["value"].as_f64().unwrap(), 8.0);
        for (name, value) in expected["point"].as_object().unwrap() {
            let error = expected["standardErrors"][name].as_f64().unwrap();
            // SciPy's own answer is only settled to a small share of its standard error.
            let (found, value) = (outcome.point[name.as_str()], value.as_f64().unwrap());
            assert!(
                digits(found, value) >= 7.0 || (found - value).abs() < 1e-6 * error,
                "{id} {name}: {found}"
            );
            assert_digits(outcome.standard_errors.as_ref().unwrap()[name.as_str()], error, 5.0);
        }
    }
}

#[test]
fn the_22_examples_are_solved_without_a_start() {
    for (id, expected, _) in examples(&["fit", "likelihood"]) {
        let mut typed = scenario(&json!({ "preset": id })).prepare().unwrap().texts;
        typed.start = None;
        let value = optiscope::solve(&typed).unwrap().value;
        assert!(value <= expected["value"].as_f64().unwrap() * (1.0 + 1e-7), "{id}: {value}");
    }
}

#[test]
fn a_start_in_a_corner_where_a_parameter_has_no_effect_moves() {
    let keys = json!({ "bounds": { "a": [0, null], "b": [0, null] }, "start": { "a": 0, "b": 0 } });
    let outcome = solve(&with(&fit("y = a*exp(-b*x)", "0,8 1,4 2,2 3,1"), keys));
    assert_near(coordinates(&outcome), &[8.0, LN_2], 1e-9);
}

#[test]
fn a_parameter_on_its_bound_is_marked() {
    let line = with(&fit("y = a*x+b", "1,1 2,3 3,5"), json!({ "bounds": { "b": [0, null] } }));
    for method in ["linear-least-squares", "gauss-newton", "levenberg-marquardt", "fisher-scoring"]
    {
        let outcome =
            solve(&with(&line, json!({ "method": method, "start": { "a": -3, "b": 4 } })));
        assert_near(coordinates(&outcome), &[11.0 / 7.0, 0.0], 1e-8);
        assert!(
            outcome.status.is_success() && outcome.message.contains("On a bound: b"),
            "{method}: {}",
            outcome.message
        );
    }
    assert_eq!(solve(&line).fit.unwrap().on_bound, ["b"]);
}

#[test]
fn tiny_units_fit_as_well_as_any() {
    let decay = fit("y = a*exp(-x/tau)", "0,8e-9 1e-9,4e-9 2e-9,2e-9 3e-9,1e-9");
    let started = with(&decay, json!({ "start": { "a": 5e-9, "tau": 1e-9 } }));
    let by = |method: &str| with(&started, json!({ "method": method }));
    for run in [decay, by("levenberg-marquardt"), by("gauss-newton"), by("nelder-mead"), by("bfgs")]
    {
        let outcome = solve(&run);
        assert!(is_near(coordinates(&outcome), &[8e-9, 1e-9 / LN_2], 1e-15), "{run}: {outcome:?}");
    }
}

#[test]
fn a_slope_of_zero_has_its_standard_error() {
    let outcome = solve(&fit("y = a+b*x", "-2,0.9 -1,1.2 0,1 1,0.8 2,1.1"));
    assert_eq!((outcome.method, outcome.iterations), ("linear-least-squares", 1));
    assert_near(coordinates(&outcome), &[1.0, 0.0], 1e-14);
    assert_near(errors(&outcome), &[0.081_650, 0.057_735], 1e-6);
    // Student's t for 3 degrees of freedom is 3.182446.
    assert_near(&outcome.fit.unwrap().intervals["b"], &[-0.183_739, 0.183_739], 1e-6);
}

#[test]
fn a_power_of_zero_has_a_derivative() {
    let outcome = solve(&with(
        &fit("y = a*x^b", "0,0 1,3 2,12 3,27"),
        json!({ "start": { "a": 1, "b": 1 } }),
    ));
    assert_near(coordinates(&outcome), &[3.0, 2.0], 1e-9);
}

#[test]
fn parameters_that_cannot_be_told_apart_get_no_errors() {
    let outcome = solve(&fit("y = a*b*x + c", "1,2.1 2,3.9 3,6.1 4,7.9"));
    assert_near(&[outcome.point["a"] * outcome.point["b"], outcome.point["c"]], &[1.96, 0.1], 1e-7);
    assert!(
        outcome.status.is_success() && outcome.message.contains("a, b cannot be told apart"),
        "{}",
        outcome.message
    );
    assert!(errors(&outcome)[0].is_nan() && errors(&outcome)[1].is_nan());
    // As for the line y = mx + c: √(0.016 × (1/4 + 2.5²/5)).
    assert_near(&errors(&outcome)[2..], &[0.024_f64.sqrt()], 1e-7);
}

#[test]
fn a_fault_in_the_data_names_its_cause_and_its_row() {
    let counts = |family: &str, rows| with(&fit("y = exp(a*x)", rows), json!({ "family": family }));
    let cases = [
        (fit("y = a + b*x + c*x^2", "1,2 2,3"), "too few rows: 2"),
        (
            fit("ln(y) = a + b*x", "1,2 2,0 3,5"),
            "row 2 (line 3), the left side of the model is undefined at y = 0",
        ),
        (fit("y = a + b*ln(x)", "1,2 2,3 0,5"), "row 3 (line 4), the model is undefined at x = 0"),
        (fit("z = a*x", "1,2 2,3"), "no column called “z”. It has x, y"),
        (
            with(&fit("y = a*x", "1,2 0,3"), json!({ "sigma": "x" })),
            "row 2 (line 3), the standard deviation",
        ),
        (counts("poisson", "1,2 2,-3"), "row 2 (line 3), y = -3 is a negative count"),
        (counts("binomial", "1,2 2,3"), "needs “trials”"),
        (counts("poison", "1,2 2,3"), "Did you mean “poisson”?"),
        (json!({ "minimize": "sum(a^2)" }), "there is no “data”"),
        (json!({ "minimize": "(y - a)^2", "data": "y\n1\n2" }), "inside sum"),
        (json!({ "model": "y = a*x" }), "needs “data”"),
    ];
    for (scenario, words) in cases {
        let error = refusal(&scenario).to_string();
        assert!(error.contains(words), "{scenario}: {error}");
    }
}

#[test]
fn a_model_is_read_as_people_write_it() {
    for model in ["y = ax + b", "y(x) = a x + b", "f(x) = a·x + b", "a*x + b"] {
        assert_near(coordinates(&solve(&fit(model, "1,3 2,5 3,7"))), &[2.0, 1.0], 1e-12);
    }
    let named = json!({ "model": "y = k*x", "data": "time (s),V\n1,2\n2,4", "columns": { "x": "time", "y": "V" } });
    assert_near(coordinates(&solve(&named)), &[2.0], 1e-12);
}

#[test]
fn sigma_weights_the_rows_and_sets_the_errors() {
    // Weights 1, 1 and 4: the mean is (1 + 2 + 16)/6, and its variance 1/6.
    let outcome = solve(&json!({ "model": "y = m", "data": "y,s\n1,1\n2,1\n4,0.5", "sigma": "s" }));
    assert_near(
        &[outcome.point["m"], errors(&outcome)[0]],
        &[19.0 / 6.0, (1.0_f64 / 6.0).sqrt()],
        1e-12,
    );
}

#[test]
fn a_parameter_can_be_fixed_and_rows_left_out() {
    let line = fit("y = a*x+b", "1,1 2,3 3,5");
    for keys in
        [json!({ "fixed": { "b": 0 }, "start": { "b": 3 } }), json!({ "bounds": { "b": [0, 0] } })]
    {
        assert_near(coordinates(&solve(&with(&line, keys))), &[11.0 / 7.0], 1e-12);
    }
    let deep = solve(&json!({ "preset": "geothermal-gradient", "exclude": [1, 2] }));
    assert_near(coordinates(&deep), &[20.256_938_2, 0.024_896_07], 1e-7);
}

#[test]
fn a_line_comes_with_r_and_the_bisector() {
    let report = solve(&json!({ "preset": "monthly-revenue" })).fit.unwrap();
    let lines = report.line.unwrap();
    assert_near(&[lines.bisector.intercept, lines.bisector.slope], &[7.9889, 2.2044], 1e-4);
    // Sxy = 10.9, Sxx = 5 and Syy = 24.3.
    let r = 10.9 / (5.0_f64 * 24.3).sqrt();
    assert_near(&[lines.r, report.r_squared], &[r, r * r], 1e-12);
    assert_near(&[report.correlation[0][1]], &[-2.5 / 7.5_f64.sqrt()], 1e-12);
}

#[test]
fn sum_gives_any_loss_or_likelihood() {
    let data = "y\n2\n4\n4\n4\n5\n5\n7\n9\n5";
    let median = solve(&json!({ "minimize": "sum(|y - m|)", "data": data }));
    assert_near(coordinates(&median), &[5.0], 1e-6);
    assert!(median.standard_errors.is_none());

    // The normal's estimates are the mean and √(32/9), with errors s/√n and s/√(2n).
    let s = (32.0_f64 / 9.0).sqrt();
    let keys = json!({ "maximize": "-sum(1)*ln(s) - sum((y - m)^2)/(2s^2)", "data": data });
    let normal = solve(&with(&keys, json!({ "method": "modified-newton" })));
    assert_near(coordinates(&normal), &[5.0, s], 1e-7);
    assert_near(errors(&normal), &[s / 3.0, s / 18.0_f64.sqrt()], 1e-6);
}

#[test]
fn derivatives_of_fits_and_nested_sums_agree_with_differences() {
    let nested = json!({ "minimize": "ln(sum((y - a*sum(exp(b*x)))^2)) * b", "data": "x,y\n1,2\n2,1\n3,5", "start": { "a": 0.4, "b": 0.3 } });
    let presets =
        ["pulse", "blindness-by-age", "errors-by-speed"].map(|id| json!({ "preset": id }));
    for json in presets.iter().chain([&nested]) {
        let problem = scenario(json).prepare().unwrap().problem;
        let (f, x) = (&problem.objective, &problem.start);
        for i in 0..2 {
            let step = 1e-6 * optiscope::algebra::axis(2, i);
            let (ahead, behind) = (x + &step, x - &step);
            assert_digits(f.gradient(x)[i], (f.value(&ahead) - f.value(&behind)) / 2e-6, 6.0);
            assert_digits(
                f.hessian(x)[(0, i)],
                (f.gradient(&ahead)[0] - f.gradient(&behind)[0]) / 2e-6,
                6.0,
            );
            if problem.fit.is_some() {
                let slopes = (problem.residuals(&ahead) - problem.residuals(&behind)) / 2e-6;
                assert_digits(problem.jacobian(x)[(1, i)], slopes[1], 6.0);
            }
        }
    }
}

#[test]
fn every_method_can_fit() {
    let runs = for_every_method(&json!({ "preset": "pulse", "start": { "a": 9, "b": -2.2 } }));
    assert!(runs.len() >= 20);
    for (method, run) in runs {
        // Within one standard error at worst: fixed learning rates and ABA need not settle.
        let outcome = solve(&run);
        let tolerance = if outcome.status.is_success() { 1e-3 } else { 0.3 };
        assert!(
            is_near(coordinates(&outcome), &[9.897_361_57, -2.531_869_24], tolerance),
            "{method}: {outcome:?}"
        );
    }
}

#[test]
fn repeated_annealing_weights_its_ends() {
    let options = json!({ "annealing": { "runs": 8, "temperature": 0.01, "schedule": "adaptive", "moves": 5, "tolerance": 0.3 } });
    let run = json!({ "minimize": "(x^2 - 1)^2 + 0.3x", "bounds": { "x": [-2, 2] }, "method": "annealing", "seed": 2, "options": options });
    let last = crate::support::steps(&run).last().unwrap();
    let points = last.shapes.iter().flat_map(|shape| match (&shape.geometry, shape.id) {
        (optiscope::step::Geometry::Population { points, .. }, "ends") => points.concat(),
        (optiscope::step::Geometry::Point { at, .. }, "walker") => at.clone(),
        _ => Vec::new(),
    });
    let ends: Vec<(f64, f64)> =
        points.map(|x| (x, libm::exp(-((x * x - 1.0) * (x * x - 1.0) + 0.3 * x)))).collect();
    let mean = |f: &dyn Fn(f64) -> f64| {
        ends.iter().map(|(x, w)| w * f(*x)).sum::<f64>() / ends.iter().map(|(_, w)| w).sum::<f64>()
    };
    let (cloud, centre) = (solve(&run).cloud.unwrap(), mean(&|x| x));
    assert_eq!(ends.len(), 8);
    assert_near(
        &[cloud.centroid[0], cloud.covariance[0][0]],
        &[centre, mean(&|x| (x - centre) * (x - centre))],
        1e-12,
    );
}

#[test]
fn correlations_are_symmetric_with_ones_on_the_diagonal() {
    let data = "x,y\n60,71.25\n120,58.5\n180,49.75\n240,43.5\n300,39.25";
    let start = json!({ "a": 30, "b": 60, "c": 100 });
    let outcome = solve(&json!({ "model": "y = a + b*exp(-x/c)", "data": data, "start": start }));
    let correlation = outcome.fit.unwrap().correlation;
    for (i, row) in correlation.iter().enumerate() {
        assert_eq!(row[i], 1.0);
        assert_eq!(row, &correlation.iter().map(|other| other[i]).collect::<Vec<_>>());
    }
}
