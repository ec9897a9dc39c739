//! One-line problems whose answers are known from calculus.

use optiscope::{Outcome, Status, diagnosis::Character};
use serde_json::{Value, json};

use crate::support::{
    assert_digits, assert_near, coordinates, for_every_method, scenario, solve, steps, with,
};

#[track_caller]
fn solved(problem: &Value) -> Outcome {
    let outcome = solve(problem);
    assert_eq!(outcome.status, Status::Converged, "{problem}: {}", outcome.message);
    outcome
}

#[track_caller]
fn assert_says(problem: &Value, status: Status, words: &str) {
    let outcome = solve(problem);
    assert!(outcome.status == status && outcome.message.contains(words), "{problem}: {outcome:?}");
}

fn roots(equations: &[&str]) -> Vec<f64> {
    let found = optiscope::find_roots(&scenario(&json!({ "equations": equations }))).unwrap();
    found.iter().map(|root| root.point["x"]).collect()
}

#[test]
fn a_constraint_is_held_to_its_own_terms() {
    let steep = json!({ "minimize": "(x-5)^2", "subjectTo": ["exp(x) <= 10"], "bounds": { "x": [0, 100] } });
    assert_digits(solved(&steep).point["x"], std::f64::consts::LN_10, 8.0);
    for (method, run) in for_every_method(&with(&steep, json!({ "maxEvaluations": 5000 }))) {
        let outcome = solve(&run);
        assert!(outcome.feasible == Some(false) || outcome.point["x"] < 2.302_586, "{method}");
    }
    assert_digits(
        solved(&json!({ "minimize": "x^2", "subjectTo": ["1e15x >= 1"] })).point["x"],
        1e-15,
        6.0,
    );

    let can = json!({ "minimize": "2pi r^2 + 2pi r h", "subjectTo": ["pi r^2 h = 1000", "r >= 0", "h >= 0"] });
    let bounded =
        json!({ "subjectTo": ["pi r^2 h = 1000"], "bounds": { "r": [0, null], "h": [0, null] } });
    for problem in [with(&can, bounded), can] {
        assert_digits(solved(&problem).value, 553.581_044_6, 8.0);
    }
}

#[test]
fn an_equation_is_held_to_its_own_terms() {
    for equations in [&["1e10 x = 1", "1e10 x = 2"][..], &["x^2 = -1e-20"], &["tanh(x) = 1"]] {
        assert_eq!(solve(&json!({ "equations": equations })).root, Some(false), "{equations:?}");
    }
    assert_eq!(roots(&["1e10 x = 1", "1e10 x = 2"]), [0.0; 0]);
    assert_near(&roots(&["x^2 = 1e-20"]), &[-1e-10, 1e-10], 1e-18);
    assert_near(&roots(&["x^2 = 0"]), &[0.0], 1e-8);

    let unequal = solved(&json!({ "equations": ["1e-12(x + y) = 3e-12", "1e12(x - y) = 1e12"] }));
    assert_near(coordinates(&unequal), &[2.0, 1.0], 1e-9);
    let far = json!({
        "equations": ["10000 x y = 1", "exp(-x) + exp(-y) = 1.0001"],
        "start": { "x": 0, "y": 100 }, "maxEvaluations": 2000,
    });
    let outcome = solve(&far);
    assert!(outcome.root == Some(true) || !outcome.status.is_success(), "{outcome:?}");
}

#[test]
fn a_minimum_is_found_at_its_own_scale() {
    assert_digits(solved(&json!({ "minimize": "(1e9 x - 3)^2" })).point["x"], 3e-9, 6.0);
    assert!(solved(&json!({ "minimize": "(x - 1e9)^2" })).value < 1e-9);
    let atoms = json!({ "minimize": "(3.4e-10/r)^12 - (3.4e-10/r)^6", "start": { "r": 4e-10 } });
    assert_digits(solved(&atoms).value, -0.25, 10.0);
    let problem = scenario(&atoms).prepare().unwrap().problem;
    assert!(problem.view.width(0) < 1e-8 && problem.first_steps()[0] < 4e-10);

    // Version 1 took its first step of 0.5, and still does, but no longer calls the end a minimum.
    let old = with(&atoms, json!({ "version": 1 }));
    assert_eq!(scenario(&old).prepare().unwrap().problem.first_steps()[0], 0.5);
    assert_says(&old, Status::Stalled, "still improves");
}

#[test]
fn a_method_that_stops_short_claims_nothing() {
    let bounds = json!({ "x": [-100, 100], "y": [-100, 100] });
    let problems = [
        json!({ "minimize": "x^2 + 1000000 y^2", "bounds": bounds, "method": "annealing", "seed": 1 }),
        json!({ "minimize": "abs(x - y) + 0.01(x + y - 2)^2", "method": "hooke-jeeves", "start": { "x": 0, "y": 0 } }),
        json!({ "minimize": "max(abs(x), abs(y))", "method": "powell", "start": { "x": 1, "y": 1 } }),
    ];
    for problem in problems {
        assert_says(&problem, Status::Stalled, "still improves");
        assert_eq!(solve(&problem).stationary, None);
    }
}

#[test]
fn the_default_goes_on_from_a_saddle_and_says_so() {
    let terms = "(a^2 - 1)^2 + b^2 + c^2 + d^2 + g^2";
    let problem = json!({ "minimize": terms, "start": { "a": 0 } });
    assert!(solved(&problem).value < 1e-12);
    assert!(steps(&problem).any(|step| (step.action, step.verdict) == ("resume", "stationary")));
    assert_says(&with(&problem, json!({ "method": "dfp" })), Status::Stalled, "saddle");
}

#[test]
fn multipliers_have_valid_signs_and_say_when_they_are_not_unique() {
    let corner =
        solved(&json!({ "maximize": "10x + y", "subjectTo": ["x <= 1", "y <= 1", "x + y <= 2"] }));
    let [a, b, c] = corner.multipliers.unwrap()[..] else { panic!() };
    assert!(a.min(b).min(c) >= 0.0 && corner.message.contains("unique"));
    assert_near(&[a + c, b + c], &[10.0, 1.0], 1e-9);

    // Three lines meet here too, but any share for the third would make the second's negative.
    let subject_to = ["x <= 1", "y <= 1", "x + y <= 2"];
    let unique = solved(&json!({ "maximize": "x - (y - 1)^2", "subjectTo": subject_to }));
    assert!(!unique.message.contains("unique"), "{unique:?}");

    let long =
        solved(&json!({ "maximize": "x + y", "subjectTo": ["x <= 200000", "y <= 1", "y >= 0"] }));
    assert_near(&long.multipliers.unwrap(), &[1.0, 1.0, 0.0], 1e-9);
    assert_eq!(long.active.unwrap(), [true, true, false]);
}

#[test]
fn there_are_no_multipliers_where_none_balance_the_gradient() {
    let problems = [
        json!({ "maximize": "x", "subjectTo": ["y <= (1 - x)^3", "x >= 0", "y >= 0"] }),
        json!({ "minimize": "x", "subjectTo": ["(x - 1)^2 <= 0"] }),
    ];
    for problem in problems {
        assert_says(&problem, Status::Converged, "No multipliers exist");
        assert_eq!(solve(&problem).multipliers, None);
    }
    let unfinished =
        json!({ "minimize": "x^2 + 2y^2", "subjectTo": ["x + y = 3.5"], "maxEvaluations": 1 });
    let outcome = solve(&unfinished);
    assert_eq!((outcome.active, outcome.multipliers), (Some(vec![true]), None));
}

#[test]
fn a_kink_or_a_cusp_is_judged_by_probing() {
    let on_line = solved(&json!({ "minimize": "abs(x) + abs(y)", "subjectTo": ["x + 2y = 2"] }));
    assert_near(&on_line.multipliers.unwrap(), &[0.5], 1e-6);
    let cusp = solved(&json!({ "minimize": "sqrt(abs(x - 1)) + sqrt(abs(y))" }));
    assert_near(coordinates(&cusp), &[1.0, 0.0], 1e-9);
    assert!(cusp.stationary.is_none() && cusp.message.contains("local minimum"));

    // Bukin's sixth function falls along a curved cusp, to (−10, 1).
    let bukin = json!({
        "minimize": "100sqrt(abs(y - 0.01x^2)) + 0.01abs(x + 10)",
        "start": { "x": -5, "y": 0.25 }, "method": "hooke-jeeves",
    });
    assert_says(&bukin, Status::Stalled, "still improves");
}

#[test]
fn homework_with_kinks_is_solved_by_default() {
    // The line of least absolute deviations ignores the outlier; the minimax line is 0.5 above x².
    let data = "x,y\n0,1\n1,3\n2,5\n3,70\n4,9\n5,11\n6,13";
    let median = json!({ "minimize": "sum(abs(y - a - b*x - c*x^2))", "data": data });
    assert_near(coordinates(&solved(&median)), &[1.0, 2.0, 0.0], 1e-7);
    let held = with(&median, json!({ "subjectTo": ["a + b + c = 3", "c >= 0"] }));
    assert_near(coordinates(&solved(&held)), &[1.0, 2.0, 0.0], 1e-7);
    let minimax = json!({ "minimize": "max(abs(a), abs(1 - a - b), abs(4 - a - 2b)) + abs(c)" });
    assert_near(coordinates(&solved(&minimax)), &[-0.5, 2.0, 0.0], 1e-7);

    // With orthogonal columns, the lasso shrinks each coefficient by half of its weight.
    let lasso = json!({
        "minimize": "(a - 3)^2 + (b - 0.2)^2 + (c + 2)^2 + abs(a) + abs(b) + abs(c)",
        "start": { "a": 0, "b": 0, "c": 0 }, "bounds": { "c": [-1, 1] },
    });
    assert_near(coordinates(&solved(&lasso)), &[2.5, 0.0, -1.0], 1e-6);
}

#[test]
fn a_degenerate_point_is_judged_by_probing() {
    let at_origin =
        |f: &str| json!({ "minimize": f, "start": { "x": 0, "y": 0 }, "method": "dfp" });
    // Peano's surface has a minimum at the origin along every straight line, and is no minimum.
    for f in ["x^3 + y^2", "x^3 - 3x y^2", "(y - x^2)(y - 2x^2)", "-x^4 - y^4"] {
        assert_says(&at_origin(f), Status::Stalled, "still improves");
    }
    assert_says(&at_origin("x^4 + y^4"), Status::Converged, "local minimum");
    for f in ["(x - y)^2", "(x^2 + y^2 - 1)^2", "x/y + y/x"] {
        assert_eq!(
            solved(&json!({ "minimize": f })).stationary.unwrap().kind,
            Character::Degenerate
        );
    }
    let hyperbola =
        json!({ "minimize": "x + y", "subjectTo": ["xy = 100"], "start": { "x": 5, "y": 20 } });
    assert_near(coordinates(&solved(&hyperbola)), &[10.0, 10.0], 1e-6);
}

#[test]
fn plateaus_asymptotes_and_poles_are_called_that() {
    for f in ["exp(-x)", "1 + exp(-x) + y^2", "ln(1 + exp(-x - y)) + (x - y)^2"] {
        for method in ["nelder-mead", "bfgs"] {
            assert_says(&json!({ "minimize": f, "method": method }), Status::Stalled, "asymptote");
        }
    }
    let well = json!({ "minimize": "-exp(-x^2)", "start": { "x": 40 }, "method": "bfgs" });
    assert_says(&well, Status::Stalled, "plateau");
    assert_says(&json!({ "minimize": "max(0, 1 - x)" }), Status::Converged, "plateau");
    for f in ["tan(x)", "ln(abs(x^2 - 2))"] {
        assert_says(&json!({ "minimize": f }), Status::Diverged, "pole");
    }
}

#[test]
fn last_is_where_the_method_ended() {
    let start = json!({ "x": 1, "y": 3 });
    let saddle = solve(&json!({ "minimize": "x^2 - y^2", "start": start, "method": "newton" }));
    assert_eq!((coordinates(&saddle), saddle.value), (&[1.0, 3.0][..], -8.0));
    assert_near(saddle.last.point.coordinates.as_slice(), &[0.0, 0.0], 1e-12);

    // Newton's step takes x to −x³.
    let away =
        solve(&json!({ "minimize": "sqrt(1 + x^2)", "start": { "x": 2 }, "method": "newton" }));
    assert!(away.point["x"] == 2.0 && away.last.point["x"].abs() > 1e8, "{away:?}");
}

#[test]
fn equal_bounds_hold_a_variable_in_any_problem() {
    let held = json!({ "bounds": { "x": [3, 3] } });
    let problems = [
        json!({ "minimize": "(x + y - 2)^2" }),
        json!({ "equations": ["x + y = 2"] }),
        json!({ "maximize": "x*y", "subjectTo": ["x + y <= 2"] }),
    ];
    for problem in problems {
        assert_near(&[solved(&with(&problem, held.clone())).point["y"]], &[-1.0], 1e-7);
    }
}

#[test]
fn a_start_outside_the_bounds_moves_onto_them_with_a_note() {
    let problem =
        json!({ "minimize": "(x - 1)^2", "bounds": { "x": [2, 3] }, "start": { "x": 7 } });
    assert_eq!(solve(&with(&problem, json!({ "maxIterations": 0 }))).point["x"], 3.0);
    let outcome = solved(&problem);
    assert!(outcome.message.contains("x = 7 is above its upper bound"));
    assert_eq!((outcome.point["x"], outcome.warnings[0].path.as_str()), (2.0, "start.x"));
}
