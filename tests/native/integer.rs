//! Integer programmes, against a textbook's tree and against trying every whole point.

use optiscope::{Status, method::Case, probe::Chance, step::Geometry};
use serde_json::{Value, json};

use crate::{
    linear::{Random, case},
    support::{assert_near, coordinates, for_every_method, refusal, scenario, solve, steps, with},
};

/// The Telfa problem of Winston, who solves the same seven parts in another order.
#[test]
fn the_tree_is_the_textbooks() {
    let last = steps(&json!({ "preset": "telfa" })).last().unwrap();
    let tree = last.shapes.iter().find_map(|shape| match &shape.geometry {
        Geometry::Tree(tree) => Some(tree),
        _ => None,
    });
    let nodes = tree.unwrap().nodes.iter();
    let nodes: Vec<_> = nodes.map(|n| (n.parent, n.label.as_str(), n.text.as_str())).collect();
    let expected = [
        (None, "", "41.25"),
        (Some(0), "x ≤ 3", "39"),
        (Some(0), "x ≥ 4", "41"),
        (Some(2), "y ≤ 1", "40.56"),
        (Some(2), "y ≥ 2", ""),
        (Some(3), "x ≤ 4", "37"),
        (Some(3), "x ≥ 5", "40"),
    ];
    assert_eq!(nodes, expected);
}

#[test]
fn random_programmes_agree_with_trying_every_whole_point() {
    let (mut chance, mut infeasible) = (Chance::new(1960), 0);
    for round in 0..600 {
        let programme = Random::new(&mut chance, 7);
        let n = programme.costs.len();
        let point = |k: usize| [k % 9, k / 9 % 9, k / 81].map(|digit| digit as f64 - 4.0);
        let values = (0..9usize.pow(n as u32)).filter_map(|k| programme.value(&point(k)[..n]));

        let names: Vec<_> = (0..n).map(|i| format!("x{i}")).collect();
        let bounds: Value = names.iter().map(|name| (name.clone(), json!([-4.5, 4]))).collect();
        let order = ["best-bound", "depth-first", "breadth-first"][round % 3];
        let branching = ["most-fractional", "first"][round % 2];
        let options = json!({ "branch-and-bound": { "order": order, "branching": branching } });
        let rows_in_units =
            |k: usize| if k < 3 { 1.0 } else { [1.0, 0.1, 1e-9, 3e7][(round + k) % 4] };
        let keys = json!({ "integer": names, "bounds": bounds, "options": options });
        let run = with(&programme.scenario(&rows_in_units), keys);
        let outcome = solve(&run);
        match values.reduce(f64::min) {
            Some(least) => {
                assert_eq!((outcome.status, outcome.value), (Status::Converged, least), "{run}");
                assert_eq!(programme.value(coordinates(&outcome)), Some(least), "{run}");
            }
            None => {
                assert_eq!(
                    (case(&outcome), outcome.feasible),
                    (Case::Infeasible, Some(false)),
                    "{run}"
                );
                infeasible += 1;
            }
        }
    }
    assert!((50..400).contains(&infeasible));
}

#[test]
fn mixed_unbounded_and_endless_programmes_get_true_verdicts() {
    let run = |goal: &str, rows: &str, integer: &[&str]| {
        let rows: Vec<_> = rows.split("; ").collect();
        let options = json!({ "branch-and-bound": { "nodes": 200 } });
        solve(
            &json!({ "maximize": goal, "subjectTo": rows, "integer": integer, "options": options }),
        )
    };
    let mixed = run("2x + y", "5x + 2y <= 8; x + y <= 3; x >= 0; y >= 0", &["x"]);
    assert_eq!(coordinates(&mixed), [1.0, 1.5]);
    // A fixed charge, which a tolerance on whole numbers would let y = 1e-9 dodge.
    let charged = run("x - 5y", "x <= 1e10*y; x <= 10; x >= 0; y >= 0", &["y"]);
    assert_eq!(coordinates(&charged), [10.0, 1.0]);

    let both = ["x", "y"];
    assert_eq!(case(&run("x + y", "3x - 5y = 1", &both)), Case::Unbounded);
    assert_eq!(case(&run("x + y", "2x - 2y = 1", &both)), Case::Infeasible);
    assert_eq!(case(&run("x", "3y >= 1; 3y <= 2", &both)), Case::Infeasible);
    assert_eq!(case(&run("x", "y = sqrt(2)x", &both)), Case::Unproved);
    assert_eq!(run("y - x", "2x - 2y >= 1", &both).value, -1.0);
    let endless = run("x", "3x - 3y >= 1; 3x - 3y <= 2", &both);
    assert_eq!((endless.status, case(&endless)), (Status::Budget, Case::Unproved));
}

#[test]
fn a_search_that_is_cut_short_gives_its_bound() {
    let outcome = solve(&json!({ "preset": "telfa", "maxIterations": 2 }));
    assert_eq!((outcome.status, outcome.value), (Status::Budget, 39.0));
    assert_eq!(outcome.proof.unwrap().bound, Some(41.0));
}

#[test]
fn convex_problems_are_solved_but_not_called_global() {
    let mut chance = Chance::new(1965);
    for round in 0..30 {
        let [a, b, c] = [0; 3].map(|_| chance.uniform(-3.0, 3.0));
        let rows = if round % 2 == 0 { vec!["x^2 + y^2 <= 7"] } else { vec![] };
        let goal = format!("(x - ({a}))^2 + 9(y - ({b})*x - ({c}))^2");
        let run = json!({ "minimize": goal, "subjectTo": rows, "integer": ["x", "y"] });
        let problem = scenario(&run).prepare().unwrap().problem;
        let points =
            (-20..=20).flat_map(|x| (-20..=20).map(move |y| vec![x.into(), y.into()].into()));
        let values = points.filter(|x| problem.is_feasible(x)).map(|x| problem.objective.value(&x));
        let outcome = solve(&run);
        assert_eq!(
            (outcome.status, Some(outcome.value)),
            (Status::Converged, values.reduce(f64::min)),
            "{run}"
        );
        assert!(outcome.message.contains("may not be the global optimum"));
    }
    let mixed = solve(&json!({ "minimize": "(n - 2.4)^2 + (y - n/3)^2", "integer": ["n"] }));
    assert_near(coordinates(&mixed), &[2.0, 2.0 / 3.0], 1e-6);
}

#[test]
fn budgets_and_bounds_hold_on_any_problem() {
    let goals =
        ["sqrt(x - y)", "ln(x) + 1/y", "-x^2 - y", "tan(x*y)", "floor(x) + abs(y - 0.5)", "x - y"];
    for (goal, budget) in goals.iter().flat_map(|goal| [1, 2, 3, 40, 5000].map(|n| (goal, n))) {
        for integer in [json!(["x"]), json!(["x", "y"])] {
            let bounds = json!({ "x": [-0.5, null], "y": [-3.2, 2.7] });
            let run = json!({ "minimize": goal, "integer": integer, "bounds": bounds, "maxEvaluations": budget });
            let (problem, outcome) = (scenario(&run).prepare().unwrap().problem, solve(&run));
            assert!(outcome.counts.evaluations <= budget, "{run}");
            assert!(problem.bounds.contains(&outcome.point.coordinates), "{run}");
            assert!(!outcome.status.is_success() || outcome.point["x"].fract() == 0.0, "{run}");
            assert!(!outcome.message.contains(['{', '}']), "{}", outcome.message);
        }
    }
}

#[test]
fn no_other_method_takes_integer_variables() {
    let telfa = json!({ "preset": "telfa" });
    assert_eq!(for_every_method(&telfa).len(), 1);
    let error = refusal(&with(&telfa, json!({ "method": "nelder-mead" })));
    assert!(error.to_string().contains("cannot keep variables integer"));
    assert_eq!(solve(&with(&telfa, json!({ "integer": [] }))).value, 41.25);
    assert_eq!(refusal(&with(&telfa, json!({ "integer": ["z"] }))).reason.key, "unknown.variable");
    assert_eq!(
        refusal(&with(&telfa, json!({ "fixed": { "x": 0.5 } }))).reason.key,
        "input.fixed-fraction"
    );
    let large = json!({ "preset": "sphere", "dimension": 51, "integer": ["x1"] });
    assert!(refusal(&large).to_string().contains("at most 50 variables"));
}
