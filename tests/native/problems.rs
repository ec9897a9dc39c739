//! Awkward problems, each put to every method that suits it.

use optiscope::{Status, diagnosis::Character};
use serde_json::{Value, json};

use crate::support::{
    assert_near, coordinates, for_every_method, is_near, refusal, scenario, solve, steps, with,
};

/// Tries the function as it is, and also as a system where `equations` are given.
#[track_caller]
fn every_method_reaches(problem: Value, equations: &[&str], expected: &[f64]) {
    let mut runs = for_every_method(&problem);
    if !equations.is_empty() {
        let mut system = with(&problem, json!({ "equations": equations }));
        system.as_object_mut().unwrap().remove("minimize");
        runs.extend(for_every_method(&system));
    }
    for (method, run) in runs {
        let outcome = solve(&run);
        // ABA's noise is proportional to x, so away from the origin it never settles. It must say so.
        let is_unsettled = method == "aba" && outcome.status == Status::Budget;
        let tolerance = if is_unsettled { 2e-2 } else { 1e-4 };
        assert!(
            is_near(coordinates(&outcome), expected, tolerance)
                && (outcome.status.is_success() || is_unsettled),
            "{run} gave {:?}: {}",
            coordinates(&outcome),
            outcome.message
        );
    }
}

#[test]
fn a_start_on_a_bound_moves() {
    let bounds = json!({ "x": [0, 5], "y": [0, 5] });
    let problem =
        json!({ "minimize": "(x-1)^2+(y-2)^2", "bounds": bounds, "start": { "x": 5, "y": 5 } });
    every_method_reaches(problem, &["x = 1", "y = 2"], &[1.0, 2.0]);
    let curve = json!({ "minimize": "(x-1)^2", "bounds": { "x": [0, 5] }, "start": { "x": 5 } });
    every_method_reaches(curve, &[], &[1.0]);
}

#[test]
fn no_method_flattens_on_a_wall() {
    let bounds = json!({ "x": [0, 10], "y": [0, 10] });
    let problem =
        json!({ "minimize": "(x-0.1)^2+(y-0.1)^2", "bounds": bounds, "start": { "x": 8, "y": 8 } });
    every_method_reaches(problem, &["x = 0.1", "y = 0.1"], &[0.1, 0.1]);
}

#[test]
fn a_start_at_or_beside_zero_moves() {
    for x in [0.0, 1e-12] {
        let problem = json!({ "minimize": "(x-2)^2+(y+1)^2", "start": { "x": x, "y": x } });
        every_method_reaches(problem, &["x = 2", "y = -1"], &[2.0, -1.0]);
        every_method_reaches(json!({ "minimize": "(x-2)^2", "start": { "x": x } }), &[], &[2.0]);
    }
}

#[test]
fn a_partly_undefined_function_is_minimised_where_it_is_defined() {
    let bounds = json!({ "x": [-5, 10], "y": [-5, 5] });
    let problem =
        json!({ "minimize": "x-ln(x)+(y-1)^2", "bounds": bounds, "start": { "x": 5, "y": 3 } });
    every_method_reaches(problem, &[], &[1.0, 1.0]);
    let curve = json!({ "minimize": "x-ln(x)", "bounds": { "x": [-5, 10] }, "start": { "x": 5 } });
    every_method_reaches(curve, &[], &[1.0]);
}

#[test]
fn a_function_that_is_nowhere_defined_says_so() {
    let problems = [
        json!({ "minimize": "sqrt(-1-x^2)+y^2" }),
        json!({ "minimize": "sqrt(-1-x^2)" }),
        json!({ "equations": ["sqrt(-1-x^2) = y"] }),
        json!({ "minimize": "sqrt(-1-x^2)+y^2", "subjectTo": ["x = y"] }),
    ];
    for (_, run) in problems.iter().flat_map(for_every_method) {
        let outcome = solve(&run);
        assert_eq!(outcome.status, Status::Undefined, "{run}");
        assert!(outcome.message.contains("undefined"), "{run}: {}", outcome.message);
    }
}

#[test]
fn an_endless_slope_is_never_called_converged() {
    let problems = [json!({ "minimize": "x+y" }), json!({ "maximize": "x" })];
    for (_, run) in problems.iter().flat_map(for_every_method) {
        assert!(matches!(solve(&run).status, Status::Diverged | Status::Budget), "{run}");
    }
}

#[test]
fn a_flat_function_ends_with_its_value() {
    for (_, run) in for_every_method(&json!({ "minimize": "0*x+0*y" })) {
        assert_eq!(solve(&run).value, 0.0, "{run}");
    }
}

#[test]
fn reversed_bounds_and_an_empty_budget_get_a_message() {
    let reversed = refusal(&json!({ "minimize": "x^2", "bounds": { "x": [3, -3] } }));
    assert!(reversed.to_string().contains("from 3 to −3"));
    assert_eq!(
        refusal(&json!({ "minimize": "x^2", "maxEvaluations": 0 })).field(),
        "maxEvaluations"
    );
    for (_, run) in for_every_method(&json!({ "preset": "rosenbrock", "maxIterations": 0 })) {
        assert_eq!(coordinates(&solve(&run)), [-1.2, 1.0], "{run}");
    }
}

#[test]
fn a_run_stopped_early_gives_a_true_value_no_worse_than_the_start() {
    let presets = ["rosenbrock", "sine-valley", "nine-roots"].map(|id| json!({ "preset": id }));
    for (_, run) in presets.iter().flat_map(for_every_method) {
        let problem = scenario(&run).prepare().unwrap().problem;
        for budget in [1, 2, 3, 7, 30, 101] {
            let outcome = solve(&with(&run, json!({ "maxEvaluations": budget })));
            assert_eq!(outcome.value, problem.objective.value(&outcome.point.coordinates), "{run}");
            assert!(outcome.value <= problem.objective.value(&problem.start), "{run}");
            assert!(outcome.counts.evaluations <= budget, "{run}");
        }
    }
}

#[test]
fn newton_reports_the_saddle_that_modified_newton_avoids() {
    let problem = json!({ "minimize": "(x^2-1)^2+y^2", "start": { "x": 0.1, "y": 0 } });
    let pure = solve(&with(&problem, json!({ "method": "newton" })));
    assert!(pure.message.contains("saddle") && !pure.status.is_success());
    let saddle = pure.stationary.unwrap();
    assert_eq!(saddle.kind, Character::Saddle);
    assert_near(saddle.at.point.coordinates.as_slice(), &[0.0, 0.0], 1e-8);

    let modified = solve(&with(&problem, json!({ "method": "modified-newton" })));
    assert_near(coordinates(&modified), &[1.0, 0.0], 1e-8);
    assert_eq!(modified.stationary.unwrap().kind, Character::Minimum);
}

#[test]
fn every_method_maximises() {
    let hill = json!({ "maximize": "3 - (x-1)^2 - 2(y+0.5)^2" });
    every_method_reaches(hill.clone(), &[], &[1.0, -0.5]);
    let outcome = solve(&hill);
    assert_near(&[outcome.value], &[3.0], 1e-12);
    assert_eq!(outcome.stationary.unwrap().kind, Character::Maximum);
    assert!(steps(&hill).all(|step| step.value.is_none_or(|value| value <= step.best.value)));
}

#[test]
fn every_method_meets_a_constraint_and_reports_its_multiplier() {
    // The least x² + y² on x + y = c is c²/2, which grows with c at the rate c.
    let problem = json!({ "minimize": "x^2 + y^2", "subjectTo": ["x + y = 2"] });
    for (method, run) in for_every_method(&problem) {
        let outcome = solve(&run);
        let tolerance = if method == "aba" { 5e-2 } else { 1e-3 };
        assert!(is_near(coordinates(&outcome), &[1.0, 1.0], tolerance), "{run}: {outcome:?}");
        assert_near(&outcome.multipliers.unwrap(), &[2.0], tolerance);
    }
}

#[test]
fn only_binding_constraints_are_active() {
    let outcome = solve(&json!({ "preset": "three-constraints" }));
    assert_eq!(outcome.active.unwrap(), [true, false, false]);
    // ∂f/∂y = 2y must equal λ, at SciPy's y.
    assert_near(&outcome.multipliers.unwrap(), &[2.0 * 1.306_443_93, 0.0, 0.0], 1e-6);
}

#[test]
fn a_problem_with_no_feasible_point_says_so() {
    let problem = json!({ "minimize": "x^2 + y^2", "subjectTo": ["x >= 2", "x + y^2 <= 1"] });
    for (_, run) in for_every_method(&problem) {
        let outcome = solve(&run);
        assert!(!outcome.status.is_success(), "{run}");
        assert!(outcome.message.contains("No feasible point"), "{run}: {}", outcome.message);
    }
}

#[test]
fn every_option_of_the_least_squares_methods_reaches_the_bounded_optimum() {
    let choices = [
        ("gauss-newton", "lineSearch", json!(["wolfe", "exact", "none"])),
        ("levenberg-marquardt", "rule", json!(["tenfold"])),
        ("levenberg-marquardt", "jacobian", json!(["central"])),
        ("levenberg-marquardt", "scaled", json!([false])),
        ("levenberg-marquardt", "boundsBy", json!(["active-set", "devernay", "nash"])),
    ];
    for (method, option, values) in choices {
        for value in values.as_array().unwrap() {
            let options = json!({ method: { option: value } });
            let run = json!({ "preset": "three-curves-on-an-edge", "method": method, "options": options });
            let outcome = solve(&run);
            assert!(
                is_near(coordinates(&outcome), &[4.0, 5.559_336_32], 1e-5),
                "{run}: {outcome:?}"
            );
        }
    }
}

#[test]
fn a_thousand_variables_are_solved() {
    let outcome = solve(&json!({ "preset": "sphere", "dimension": 1000, "shift": 1.5 }));
    assert_eq!(outcome.status, Status::Converged);
    assert_near(coordinates(&outcome), &[1.5; 1000], 1e-8);
}
