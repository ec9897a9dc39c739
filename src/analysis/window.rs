//! A window for the map that shows a problem's starts, its feasible region and its answer.
//!
//! It is only for looking through. Runs go by the problem's own `view`, and never see it.

use std::f64::consts::TAU;

use crate::{
    algebra::{Vector, axis, from_rows, solve},
    message::rounded,
    method::{default_for, linear_landmarks},
    probe::{Limits, Status},
    problem::{Bounds, Problem},
    run::Plan,
};

/// Finding the answer must not hold the page up.
const EVALUATIONS: u64 = 4_000;
const MOST_VARIABLES: usize = 10;
const MOST_BOUNDARIES: usize = 24;
/// Parts of the feasible region this many times further off than the start and the origin are left out.
const REACH: f64 = 30.0;
const DIRECTIONS: u32 = 16;
const NEWTON_STEPS: usize = 20;
/// On each side, as a share of what is shown.
const MARGIN: f64 = 0.18;

/// The problem's own view where that will do, and otherwise one fitted to what there is to see.
pub fn window(problem: &Problem, starts: &[&Vector]) -> Bounds {
    // The region's corners are worth seeing though they are not whole.
    let relaxed = Problem { integer: Vec::new(), ..problem.clone() };
    let answer = answer(&relaxed);
    let outline = linear_landmarks(&relaxed)
        .or_else(|| Some(outline(&relaxed, answer.as_ref()?)))
        .unwrap_or_default();
    let start = Bounds { lower: problem.start.clone(), upper: problem.start.clone() };
    let points = starts.iter().copied().chain(&answer).chain(&outline);
    let hull = points.fold(start, |hull, point| hull.including(point));

    let view = &problem.view;
    if outline.len() < 2 && view.contains(&hull.lower) && view.contains(&hull.upper) {
        return view.clone();
    }
    let mut window = view.clone();
    for i in 0..problem.dimension() {
        // Where the start is level with the answer, the two say nothing of that variable's scale.
        let is_level = hull.width(i) <= 1e-6 * hull.upper[i].abs().max(view.width(i));
        let margin = if is_level { view.width(i) / 2.0 } else { MARGIN * hull.width(i) };
        let unit = libm::pow(10.0, libm::log10(margin).floor()) / 2.0;
        window.lower[i] = rounded(((hull.lower[i] - margin) / unit).floor() * unit, 14);
        window.upper[i] = rounded(((hull.upper[i] + margin) / unit).ceil() * unit, 14);
    }
    window
}

/// Where the default method ends, unless it runs away.
fn answer(problem: &Problem) -> Option<Vector> {
    (problem.dimension() <= MOST_VARIABLES).then_some(())?;
    let plan = Plan::with_defaults(problem.clone(), default_for(problem), Limits::of(EVALUATIONS));
    let outcome = plan.solve();
    let has_arrived = match outcome.status {
        Status::Converged | Status::Target => true,
        Status::Stalled | Status::Budget => outcome.feasible == Some(true),
        Status::Diverged | Status::Undefined => false,
    };
    // A run that ran away still leaves a feasible region to be shown.
    has_arrived
        .then_some(outcome.point.coordinates)
        .or_else(|| problem.restore(&problem.start).filter(|_| !problem.constraints.is_empty()))
}

/// In two variables, points that span the feasible region, of which `inside` is one.
fn outline(problem: &Problem, inside: &Vector) -> Vec<Vector> {
    if problem.dimension() != 2 || !(1..=MOST_BOUNDARIES).contains(&problem.constraints.len()) {
        return Vec::new();
    }
    let reach = REACH * inside.norm().max((inside - &problem.start).norm());
    let is_near = |point: &Vector| (point - inside).norm() < reach;

    // Brought back from far away on every side, points land around a region that is bounded.
    let from_afar = (0..DIRECTIONS).filter_map(|i| {
        let angle = TAU * f64::from(i) / f64::from(DIRECTIONS);
        let offset = Vector::from_column_slice(&[libm::cos(angle), libm::sin(angle)]);
        problem.restore(&problem.bounds.clamp(&(inside + 10.0 * reach * offset)))
    });
    let mut points: Vec<Vector> = from_afar.collect();
    if !points.iter().all(is_near) {
        points.clear();
    }
    points.extend(corners(problem, inside).into_iter().filter(is_near));
    points
}

/// A side of the feasible region, as a function that is 0 on it and that function's gradient.
type Boundary<'a> = Box<dyn Fn(&Vector) -> (f64, Vector) + 'a>;

/// The feasible points at which two boundaries cross, by Newton's method from `from`.
fn corners(problem: &Problem, from: &Vector) -> Vec<Vector> {
    let mut boundaries: Vec<Boundary> = Vec::new();
    for constraint in &problem.constraints {
        boundaries.push(Box::new(|x| (constraint.slack(x), constraint.normal(x))));
    }
    let Bounds { lower, upper } = &problem.bounds;
    for (i, wall) in [(0, lower[0]), (0, upper[0]), (1, lower[1]), (1, upper[1])] {
        if wall.is_finite() {
            boundaries.push(Box::new(move |x| (x[i] - wall, axis(2, i))));
        }
    }

    let crossing = |first: &Boundary, second: &Boundary| {
        let x = (0..NEWTON_STEPS).try_fold(from.clone(), |x, _| {
            let [(a, along_a), (b, along_b)] = [first(&x), second(&x)];
            let normals = from_rows([along_a, along_b], 2);
            Some(problem.bounds.clamp(&(x - solve(&normals, &Vector::from_vec(vec![a, b]))?)))
        })?;
        let is_on_both = first(&x).0.abs().max(second(&x).0.abs()) <= 1e-9 * (1.0 + x.amax());
        (is_on_both && problem.violation(&x) == 0.0).then_some(x)
    };
    let pairs = (0..boundaries.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.filter_map(|(i, j)| crossing(&boundaries[i], &boundaries[j])).collect()
}
