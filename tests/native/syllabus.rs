//! The unconstrained methods of a first course, against worked examples and other implementations.

use optiscope::{Status, Step, run::Machine, step::Geometry};
use serde_json::{Value, json};

use crate::support::{assert_near, coordinates, is_near, scenario, solve, steps, with};

/// Where the method stands after each iteration.
fn path(json: &Value) -> impl Iterator<Item = Vec<f64>> + use<> {
    let mut machine = Machine::new(scenario(json).plan().unwrap());
    machine.advance();
    std::iter::repeat_with(move || {
        machine.advance();
        machine.position().as_slice().to_vec()
    })
}

fn trials(json: &Value) -> impl Iterator<Item = Step> + use<> {
    steps(json).filter(|step| step.point.is_some())
}

fn point(step: &Step) -> &[f64] {
    step.point.as_ref().unwrap().coordinates.as_slice()
}

#[test]
fn first_iterations_agree_with_numpy_and_scipy() {
    let runs: Vec<Value> =
        serde_json::from_str(include_str!("../fixtures/first-iterations.json")).unwrap();
    for run in runs {
        let method = run["method"].as_str().unwrap();
        let json = json!({ "preset": "rosenbrock", "method": method, "options": { method: run["options"] } });
        let expected: Vec<Vec<f64>> = serde_json::from_value(run["points"].clone()).unwrap();
        assert_eq!(expected.len(), 12);
        for (k, (found, expected)) in path(&json).zip(expected).enumerate() {
            assert!(is_near(&found, &expected, 1e-8), "{method} {k}: {found:?} {expected:?}");
        }
    }
}

/// The error along an axis of curvature λ is multiplied by 1 − ηλ, and here λ is at most 20.
#[test]
fn gradient_descent_diverges_just_past_two_over_the_curvature() {
    let status = |rate: f64| {
        let options = json!({ "gradient-descent": { "learningRate": rate } });
        solve(
            &json!({ "preset": "narrow-valley", "method": "gradient-descent", "options": options }),
        )
        .status
    };
    assert_eq!([status(0.099), status(0.101)], [Status::Converged, Status::Diverged]);
}

/// On a quadratic, these are the steps of Gauss and Seidel: x = (3 − y)/2, then y = (3 − x)/2.
#[test]
fn coordinate_descent_climbs_down_a_staircase() {
    let json = json!({
        "minimize": "x^2 + xy + y^2 - 3x - 3y", "start": { "x": 0, "y": 0 }, "method": "coordinate-descent",
    });
    let stairs: Vec<f64> = path(&json).take(4).flatten().collect();
    assert_near(&stairs, &[1.5, 0.0, 1.5, 0.75, 1.125, 0.75, 1.125, 0.9375], 1e-9);
    assert_eq!(solve(&json).status, Status::Converged);
}

/// Chapra and Canale's example 13.1, to the four decimals that they print.
#[test]
#[expect(clippy::approx_constant, reason = "1.4427 is a printed iterate, not log₂ e")]
fn golden_section_follows_the_textbook() {
    let json = json!({ "maximize": "2sin(x) - x^2/10", "bounds": { "x": [0, 4] }, "method": "golden-section" });
    let tried: Vec<f64> = trials(&json).take(8).map(|step| point(&step)[0]).collect();
    assert_near(&tried, &[2.4721, 0.9443, 1.8885, 1.3050, 1.6656, 1.4427, 1.3901, 1.4752], 1e-4);
    assert_near(coordinates(&solve(&json)), &[1.427_551_78], 1e-7);
}

#[test]
fn a_wolfe_step_meets_the_constants_that_were_given() {
    let options = json!({ "bfgs": { "c1": 0.3, "c2": 0.35 } });
    let json = json!({ "preset": "rosenbrock", "method": "bfgs", "options": options, "maxIterations": 10 });
    let f = |x: f64, y: f64| 100.0 * (y - x * x) * (y - x * x) + (1.0 - x) * (1.0 - x);
    let slope = |x: f64, y: f64, d: [f64; 2]| {
        (-400.0 * x * (y - x * x) - 2.0 * (1.0 - x)) * d[0] + 200.0 * (y - x * x) * d[1]
    };
    let mut from = [-1.2, 1.0];
    for to in path(&json).take(10) {
        let d = [to[0] - from[0], to[1] - from[1]];
        let first = slope(from[0], from[1], d);
        assert!(f(to[0], to[1]) <= f(from[0], from[1]) + 0.3 * first);
        assert!(slope(to[0], to[1], d).abs() <= 0.35 * -first);
        from = [to[0], to[1]];
    }
}

/// The function is its own model, so the step can be held against a search of the whole circle.
#[test]
fn the_exact_subproblem_finds_the_lowest_point_of_the_region() {
    // The last is the "hard case", with no slope along the axis that curves down.
    for (a, b, g, h) in [(1.0, 10.0, 4.0, 9.0), (-1.0, 2.0, 0.3, 1.0), (-2.0, 1.0, 0.0, 1.0)] {
        let json = json!({
            "minimize": format!("({a})x^2 + ({b})y^2 + ({g})x + ({h})y"), "start": { "x": 0, "y": 0 },
            "method": "trust-region", "options": { "trust-region": { "radius": 1, "subproblem": "exact" } },
        });
        let on_circle = (0..100_000).map(|i| {
            let (y, x) = libm::sincos(f64::from(i) * std::f64::consts::TAU / 1e5);
            a * x * x + b * y * y + g * x + h * y
        });
        let lowest = on_circle.fold(f64::INFINITY, f64::min);
        assert_near(&[trials(&json).next().unwrap().value.unwrap()], &[lowest], 1e-7);
    }
}

/// From (10, 1) the gradient is (20, 20), and the line's minimum is at t = 1/11.
#[test]
fn the_cauchy_point_is_the_minimum_along_the_gradient() {
    let json = json!({
        "minimize": "x^2 + 10y^2", "start": { "x": 10, "y": 1 }, "method": "trust-region",
        "options": { "trust-region": { "radius": 5, "subproblem": "cauchy" } },
    });
    assert_near(&path(&json).next().unwrap(), &[90.0 / 11.0, -9.0 / 11.0], 1e-12);
}

#[test]
fn l_bfgs_solves_a_thousand_variables() {
    let outcome = solve(&json!({ "preset": "rosenbrock", "dimension": 1000, "method": "l-bfgs" }));
    assert_eq!(outcome.status, Status::Converged);
    assert_near(coordinates(&outcome), &[1.0; 1000], 1e-6);
}

fn points_of(step: &Step, id: &str) -> Vec<Vec<f64>> {
    match &step.shapes.iter().find(|shape| shape.id == id).unwrap().geometry {
        Geometry::Polygon { points } | Geometry::Population { points, .. } => points.clone(),
        other => panic!("{other:?}"),
    }
}

/// BLX-α draws uniformly from the parents' interval, widened by α on each side. In a tournament of
/// two, the winner's rank among n is on average (n − 2)/3, counting from 0.
#[test]
fn the_genetic_operators_have_their_textbook_distributions() {
    let options = json!({ "genetic": { "population": 2000, "mutation": 0, "blend": 0.25 } });
    let json = json!({ "preset": "sphere", "dimension": 1, "method": "genetic", "seed": 1, "options": options });
    let mut ranked: Vec<f64> = points_of(&steps(&json).next().unwrap(), "population").concat();
    ranked.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    let (mut outside, mut ranks) = (0.0, 0.0);
    for step in trials(&json).take(600) {
        let parents = points_of(&step, "parents").concat();
        let share = (point(&step)[0] - parents[0]) / (parents[1] - parents[0]);
        assert!(share.is_nan() || (-0.25..=1.25).contains(&share));
        outside += f64::from(!(0.0..=1.0).contains(&share));
        ranks += ranked.iter().position(|x| *x == parents[0]).unwrap() as f64;
    }
    assert_near(&[outside / 600.0, ranks / 600.0 / 2000.0], &[1.0 / 3.0, 1.0 / 3.0], 0.05);
}

#[test]
fn the_genetic_elite_is_never_lost() {
    let json = json!({ "preset": "rastrigin", "method": "genetic", "seed": 2 });
    for step in
        steps(&with(&json, json!({ "maxIterations": 30 }))).filter(|step| step.action == "succeed")
    {
        assert_eq!(step.numbers["best"], step.best.value);
    }
    assert_near(coordinates(&solve(&json)), &[0.0, 0.0], 1e-5);
}

#[test]
fn wolfe_constants_in_the_wrong_order_are_refused() {
    let json =
        json!({ "preset": "sphere", "method": "bfgs", "options": { "bfgs": { "c1": 0.95 } } });
    let error = crate::support::refusal(&json);
    assert_eq!((error.path.as_str(), error.reason.key), ("options.bfgs.c1", "input.not-above"));
}

/// Each row of y = a·x has the gradient 2x(ax − y), and a batch of 2 stands for all 4.
#[test]
fn sgd_uses_each_row_once_an_epoch_and_steps_by_its_batch() {
    let (xs, ys) = ([1.0, 2.0, 3.0, 4.0], [2.1, 3.9, 6.2, 7.8]);
    for problem in [json!({ "model": "y = a*x" }), json!({ "minimize": "sum((y - a*x)^2)" })] {
        let json = with(
            &problem,
            json!({
                "data": "x,y\n1,2.1\n2,3.9\n3,6.2\n4,7.8", "start": { "a": 0 }, "method": "sgd", "seed": 3,
                "options": { "sgd": { "batch": 2, "learningRate": 0.01, "schedule": "inverse" } },
            }),
        );
        let (mut a, mut used) = (0.0, Vec::new());
        for (k, step) in trials(&json).take(8).enumerate() {
            let batch = step.shapes.iter().find_map(|shape| match &shape.geometry {
                Geometry::Rows { rows } => Some(rows.clone()),
                _ => None,
            });
            let rows = batch.unwrap();
            let gradient: f64 = rows.iter().map(|&i| 2.0 * 2.0 * xs[i] * (a * xs[i] - ys[i])).sum();
            a -= 0.01 / (k / 2 + 1) as f64 * gradient;
            assert_near(point(&step), &[a], 1e-12);
            used.extend(rows);
        }
        assert!(used.chunks(4).all(|epoch| (0..4).all(|row| epoch.contains(&row))));
        assert!(used.chunks(4).any(|epoch| epoch != &used[..4]), "the order never changes");
    }
}
