//! What the lens says of a point, against examples that are worked by hand.

use std::sync::Arc;

use optiscope::{
    algebra::{Matrix, Vector},
    analysis::lens::{Definiteness, Kkt, difference_errors, snap},
    problem::Problem,
};
use serde_json::{Value, json};

use crate::support::{assert_near, scenario};

fn problem(json: Value) -> Arc<Problem> {
    scenario(&json).prepare().unwrap().problem
}

/// Where a lens that is put at `at` settles, its ticks, and its multipliers.
fn read(problem: &Problem, at: [f64; 2]) -> (Vec<f64>, [bool; 3], Vec<f64>) {
    let x = snap(problem, &Vector::from_column_slice(&at), &[0, 1], &[0.05, 0.05]);
    let kkt = Kkt::at(problem, &x).unwrap();
    let multipliers = kkt.active.iter().map(|limit| limit.multiplier).collect();
    (x.as_slice().to_vec(), [kkt.feasible, kkt.stationary, kkt.signed], multipliers)
}

/// On the disc x² + y² ≤ 2, (1, 1) = −μ(2x, 2y) gives μ = ½ at (−1, −1), and −½ at (1, 1).
#[test]
fn each_kkt_condition_is_ticked_on_its_own() {
    let disc = problem(json!({ "minimize": "x + y", "subjectTo": ["x^2 + y^2 <= 2"] }));
    let (point, ticks, multipliers) = read(&disc, [-1.03, -0.99]);
    assert_near(&[point, multipliers].concat(), &[-1.0, -1.0, 0.5], 1e-9);
    assert_eq!(ticks, [true, true, true]);

    let (_, ticks, multipliers) = read(&disc, [1.02, 0.97]);
    assert_near(&multipliers, &[-0.5], 1e-9);
    assert_eq!(ticks, [true, true, false]);
    assert_eq!(read(&disc, [-1.42, 0.0]).1, [true, false, true]);
    assert_eq!(read(&disc, [0.3, 0.0]), (vec![0.3, 0.0], [true, false, true], vec![]));
    assert!(!read(&disc, [2.0, 2.0]).1[0]);
}

#[test]
fn the_lens_settles_on_a_vertex_and_counts_bounds_and_maximising() {
    let json =
        json!({ "maximize": "3x + 2y", "subjectTo": ["x + y <= 4"], "bounds": { "x": [0, 3] } });
    let (point, ticks, multipliers) = read(&problem(json), [2.98, 1.04]);
    assert_near(&[point, multipliers].concat(), &[3.0, 1.0, 2.0, 1.0], 1e-9);
    assert_eq!(ticks, [true; 3]);
}

#[test]
fn three_constraints_through_a_point_get_multipliers_with_valid_signs() {
    let json = json!({ "maximize": "10x + y", "subjectTo": ["x <= 1", "y <= 1", "x + y <= 2"] });
    assert_eq!(read(&problem(json), [1.01, 0.98]).1, [true; 3]);
}

#[test]
fn the_lens_settles_where_the_gradient_vanishes() {
    let (point, ticks, _) = read(&problem(json!({ "preset": "himmelblau" })), [3.03, 1.96]);
    assert_near(&point, &[3.0, 2.0], 1e-10);
    assert_eq!(ticks, [true; 3]);
}

#[test]
fn definiteness_does_not_depend_on_units() {
    let of = |entries: [f64; 4]| Definiteness::of(&Matrix::from_row_slice(2, 2, &entries));
    assert_eq!(of([1e-12, 0.5, 0.5, 1e12]), Some(Definiteness::Positive));
    assert_eq!(of([1e-12, 2.0, 2.0, 1e12]), Some(Definiteness::Indefinite));
    assert_eq!(of([-2.0, 1.0, 1.0, -2.0]), Some(Definiteness::Negative));
    assert_eq!(of([2.0, 2.0, 2.0, 2.0]), Some(Definiteness::Singular));
    assert_eq!(of([f64::NAN, 0.0, 0.0, 1.0]), None);
}

/// By Taylor's series the errors for exp at 1 are e·h/2 and e·h²/6, until rounding takes over.
#[test]
fn the_error_of_differences_is_a_v() {
    let exponential = problem(json!({ "minimize": "exp(x)", "start": { "x": 1 } }));
    let [forward, central] = difference_errors(&exponential, &Vector::repeat(1, 1.0), 0);
    let (e, h) = (std::f64::consts::E, forward[12].0);
    assert_near(
        &[h * 1e3, forward[12].1 / (e * h / 2.0), central[12].1 / (e * h * h / 6.0)],
        &[1.0; 3],
        1e-3,
    );
    assert!(forward[32].1 < 1e-7 && forward[60].1 > 1e-3);
}
