//! The methods that handle constraints themselves, and the quadratic programme under them.

use optiscope::{
    Status,
    algebra::{Matrix, Vector, sort},
    probe::Chance,
    quadratic::{Row, minimise},
};
use serde_json::{Value, json};

use crate::support::{assert_digits, assert_near, coordinates, solve, steps, with};

/// The points that a run moved to.
fn iterates(scenario: &Value) -> Vec<Vec<f64>> {
    let taken = steps(scenario).filter(|step| step.accepted == Some(true));
    taken.map(|step| step.point.unwrap().coordinates.as_slice().to_vec()).collect()
}

/// Where each round ended.
fn round_minima(scenario: &Value) -> Vec<Vec<f64>> {
    let shapes = steps(scenario).flat_map(|step| step.shapes);
    let ends = shapes.filter(|shape| shape.id == "round-minimum");
    ends.map(|shape| serde_json::from_value(json!(shape)["at"].take()).unwrap()).collect()
}

fn row(normal: &[f64], value: f64, is_equality: bool) -> Row {
    Row { normal: Vector::from_column_slice(normal), value, is_equality }
}

#[test]
fn the_quadratic_programme_of_nocedal_and_wrights_example_16_4() {
    let rows = [
        row(&[1.0, -2.0], 2.0, false),
        row(&[-1.0, -2.0], 6.0, false),
        row(&[-1.0, 2.0], 2.0, false),
        row(&[1.0, 0.0], 0.0, false),
        row(&[0.0, 1.0], 0.0, false),
    ];
    let (hessian, gradient) = (2.0 * Matrix::identity(2, 2), Vector::from_vec(vec![-2.0, -5.0]));
    let solution = minimise(&hessian, &gradient, &rows).unwrap();
    assert_near(solution.point.as_slice(), &[1.4, 1.7], 1e-14);
    assert_near(solution.multipliers.as_slice(), &[0.8, 0.0, 0.0, 0.0, 0.0], 1e-14);

    let contradiction = [&rows[..], &[row(&[1.0, 1.0], -9.0, true)]].concat();
    assert!(minimise(&hessian, &gradient, &contradiction).is_none());
}

/// Whole numbers make many rows parallel, repeated or active together.
#[test]
fn degenerate_quadratic_programmes_meet_the_kkt_conditions() {
    let mut chance = Chance::new(1);
    for case in 0..2_000 {
        let (n, m) = (1 + case % 5, 1 + case % 11);
        let mut wholes = |count| chance.uniforms(count, -2.4, 2.4).map(f64::round);
        let root = Matrix::from_column_slice(n, n, wholes(n * n).as_slice());
        let hessian = root.tr_mul(&root) + 0.01 * Matrix::identity(n, n);
        let (gradient, feasible) = (wholes(n), wholes(n));
        let random_row = |i: usize| {
            let (normal, is_equality) = (wholes(n), i % 4 == 3);
            let room = if is_equality { 0.0 } else { wholes(1)[0].max(0.0) };
            Row { value: room - normal.dot(&feasible), normal, is_equality }
        };
        let rows: Vec<Row> = (0..m).map(random_row).collect();

        let solution = minimise(&hessian, &gradient, &rows).unwrap_or_else(|| panic!("{case}"));
        let mut imbalance = &gradient + &hessian * &solution.point;
        for (row, &multiplier) in rows.iter().zip(&solution.multipliers) {
            assert!(row.shortfall(&solution.point).abs() < 1e-9, "{case}");
            assert!(row.is_equality || multiplier >= 0.0, "{case}");
            assert!((multiplier * row.at(&solution.point)).abs() < 1e-8, "{case}");
            imbalance -= multiplier * &row.normal;
        }
        assert!(imbalance.amax() < 1e-8, "{case}");
    }
}

/// By hand: the first programme projects (2, 0) on y = 2x, with λ = 8/5. The second has the Hessian
/// diag(26/5, 2) and the constraint dy − 4/5 dx ≥ 9/25.
#[test]
fn sqp_is_the_default_and_takes_newtons_steps_on_the_kkt_conditions() {
    let scenario = json!({ "preset": "three-constraints" });
    assert_eq!(solve(&scenario).method, "sqp");
    let expected = [0.4, 0.8, 82.0 / 135.0, 179.0 / 135.0];
    assert_near(&iterates(&scenario)[..2].concat(), &expected, 1e-13);
}

#[test]
fn sqp_solves_hock_and_schittkowskis_problems_in_fewer_evaluations_than_slsqp() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../fixtures/cases/constrained.json")).unwrap();
    let (mut solved, mut own, mut slsqp) = (0, Vec::new(), Vec::new());
    for case in &cases {
        let outcome = solve(&with(&case["scenario"], json!({ "method": "sqp" })));
        let others = case["expected"]["otherValues"].as_array().into_iter().flatten();
        let is_reached = |value: &Value| {
            (outcome.value - value.as_f64().unwrap()).abs() <= case["tolerance"].as_f64().unwrap()
        };
        let is_optimal = others.chain([&case["expected"]["value"]]).any(is_reached);
        solved += usize::from(is_optimal && outcome.feasible != Some(false));
        own.push(outcome.counts.evaluations as f64);
        slsqp.extend(case["slsqpEvaluations"].as_f64());
    }
    let median = |counts: Vec<f64>| sort(counts.clone())[counts.len() / 2];
    assert!(solved >= 51, "{solved}");
    assert!(median(own) <= median(slsqp));
}

#[test]
fn sqp_takes_the_same_steps_in_any_units() {
    let can = |[r, h, area, volume]: [f64; 4]| {
        json!({
            "minimize": format!("{area:e}*(2pi*(r/{r:e})^2 + 2pi*(r/{r:e})*(h/{h:e}))"),
            "subjectTo": [format!("{volume:e}*pi*(r/{r:e})^2*(h/{h:e}) = {volume:e}*1000")],
            "start": { "r": 2.0 * r, "h": 3.0 * h },
        })
    };
    let plain = iterates(&can([1.0; 4]));
    for units in [[1e-12, 1e12, 1.0, 1.0], [1e9, 1e-3, 1e-12, 1e12], [1e-9, 1e-9, 1e12, 1e-12]] {
        for (scaled, plain) in iterates(&can(units)).iter().zip(&plain) {
            assert_near(&[scaled[0] / units[1], scaled[1] / units[0]], plain, 1e-6);
        }
        assert_digits(solve(&can(units)).value / units[2], 553.581_044_6, 9.0);
    }
}

#[test]
fn sqp_finds_its_way_from_awkward_starts() {
    let origin = json!({ "x": 0, "y": 0 });
    let top = json!({ "x": 0.6, "y": 0.8 });
    for (objective, constraints, start, least) in [
        // The linearisation is 0 = 1.
        ("x^2 + y^2", json!(["x*y = 1"]), &origin, 2.0),
        // The gradients line up, at the maximum.
        ("3x + 4y", json!(["x^2 + y^2 = 1"]), &top, -5.0),
        ("-x^2 - y^2", json!(["0 <= x <= 1", "0 <= y <= 2"]), &origin, -5.0),
        // One constraint three times over.
        ("x^2 + y^2", json!(["x + y = 1", "2x + 2y = 2", "x + y >= 1"]), &origin, 0.5),
        // The objective is undefined at the start.
        ("x - ln(x - 5) + y^2", json!(["x >= 5.5"]), &origin, 6.0),
    ] {
        let scenario = json!({ "minimize": objective, "subjectTo": constraints, "start": start });
        let outcome = solve(&scenario);
        assert_eq!(outcome.status, Status::Converged, "{objective}");
        assert_digits(outcome.value, least, 8.0);
    }
}

#[test]
fn sqp_gives_up_soon_on_constraints_that_contradict_each_other() {
    // In the second, the objective improves without end along the least violation.
    for constraints in [["x^2 + y^2 <= 1", "x + y >= 3"], ["y >= 2", "y <= 1"]] {
        let outcome = solve(&json!({ "minimize": "x", "subjectTo": constraints, "method": "sqp" }));
        assert_eq!((outcome.status, outcome.feasible), (Status::Stalled, Some(false)));
        assert!(outcome.counts.evaluations < 300);
    }
}

#[test]
fn sqp_takes_fits_and_systems_with_constraints() {
    // With b = 3 − a, the residuals are (y − 3x) − a(1 − x), which gives a = 1.
    let data = "x,y\n0,1\n1,3\n2,4\n3,7.5";
    let fit = solve(&json!({ "model": "y = a + b*x", "data": data, "subjectTo": ["a + b = 3"] }));
    assert_eq!(fit.method, "sqp");
    assert_near(coordinates(&fit), &[1.0, 2.0], 1e-9);

    let system =
        json!({ "equations": ["x^2 + y^2 = 25", "x*y = 12"], "subjectTo": ["y >= x", "x >= 0"] });
    assert_near(coordinates(&solve(&system)), &[3.0, 4.0], 1e-9);
}

#[test]
fn options_for_the_old_default_still_choose_it() {
    let preset = json!({ "preset": "three-constraints" });
    let with_options = with(&preset, json!({ "options": { "bfgs": { "lineSearch": "exact" } } }));
    assert_eq!(solve(&with_options).method, "bfgs");
    assert_eq!(solve(&with(&with_options, json!({ "version": 2 }))).method, "sqp");
}

/// On the diagonal, the minimum of Q is the root of 1 + 4μx(x² − 1) near −1.
#[test]
fn penalty_follows_nocedal_and_wrights_example_17_1() {
    let scenario = json!({
        "minimize": "x + y", "subjectTo": ["x^2 + y^2 = 2"], "start": { "x": -2, "y": -0.5 },
        "method": "penalty", "options": { "penalty": { "weight": 1 } },
    });
    let expected = [-1.107_16, -1.107_16, -1.012_27, -1.012_27];
    assert_near(&round_minima(&scenario)[..2].concat(), &expected, 5e-4);
    assert_near(coordinates(&solve(&scenario)), &[-1.0, -1.0], 1e-7);
}

/// On the disc, the central path of x is the root of 1 + 2μx/(1 − x²): x = μ − √(μ² + 1).
#[test]
fn barrier_enters_the_region_and_follows_the_central_path() {
    let scenario = json!({
        "minimize": "x", "subjectTo": ["x^2 + y^2 <= 1"], "start": { "x": 2, "y": 3 },
        "method": "barrier", "options": { "barrier": { "weight": 1 } },
    });
    assert!(iterates(&scenario).iter().all(|p| p[0] * p[0] + p[1] * p[1] < 1.0));
    for (found, weight) in round_minima(&scenario).iter().zip([1.0_f64, 0.1, 0.01]) {
        assert_near(found, &[weight - (weight * weight + 1.0).sqrt(), 0.0], 5e-4);
    }
    assert_digits(solve(&scenario).value, -1.0, 8.0);
}

#[test]
fn barrier_says_when_a_region_has_no_inside() {
    let flat =
        json!({ "minimize": "x^2 + y^2", "subjectTo": ["x >= 1", "x <= 1"], "method": "barrier" });
    assert!(solve(&flat).message.contains("strictly inside"));
}

#[test]
fn projected_gradient_steps_and_drops_back_onto_the_disc() {
    let scenario = json!({
        "minimize": "(x - 2)^2 + 3(y - 1)^2", "subjectTo": ["x^2 + y^2 <= 1"],
        "start": { "x": 0, "y": -1 },
        "method": "projected-gradient", "options": { "projected-gradient": { "learningRate": 0.1 } },
    });
    let (mut x, mut y) = (0.0_f64, -1.0_f64);
    for found in &iterates(&scenario)[..6] {
        (x, y) = (x - 0.2 * (x - 2.0), y - 0.6 * (y - 1.0));
        let length = libm::hypot(x, y).max(1.0);
        (x, y) = (x / length, y / length);
        assert_near(found, &[x, y], 1e-9);
    }
}

#[test]
fn loose_early_rounds_reach_the_same_answer_sooner() {
    for method in ["bfgs", "nelder-mead", "cma-es"] {
        let loose = json!({ "preset": "three-constraints", "method": method, "seed": 1 });
        let [new, old] = [&loose, &with(&loose, json!({ "version": 1 }))].map(solve);
        assert_digits(new.value, 3.798_944_55, 8.0);
        assert!(new.counts.evaluations < old.counts.evaluations, "{method}");
    }
}
