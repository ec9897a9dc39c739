//! Telling a root of a system from a point where its sum of squares is merely least.

use crate::{
    algebra::{Vector, all_finite, from_rows, least_squares, with_unit_rows},
    problem::{Problem, values},
};

/// An equation holds if it is missed by no more than this share of its largest term…
const ROUNDING: f64 = 8.0 * f64::EPSILON;
/// …or by this share, if Newton's steps have ceased. A long formula rounds more.
const LONG_ROUNDING: f64 = 1e-12;
const CEASED: f64 = 1e-10;
/// At a multiple root, Newton's method gains a fixed share of the way with each step.
const MOST_STEPS: usize = 100;

/// The point at which every equation holds, if there is one `within` so many of the variables'
/// scales of `x`. Each equation is measured in its own terms, so no choice of units has any effect.
pub fn root_near(problem: &Problem, x: &Vector, within: f64) -> Option<Vector> {
    let holds = |x: &Vector, share: f64| {
        problem.equations.iter().all(|equation| {
            let miss = equation.value(x).abs();
            miss.is_finite() && miss <= share * equation.terms(x).effective
        })
    };
    if holds(x, ROUNDING) {
        return Some(x.clone());
    }
    let is_near = |to: &Vector, scales: &Vector| (to - x).component_div(scales).amax() <= within;
    let sizes = problem.sizes(x);
    let (mut point, scales) = (x.clone(), problem.scales(x));
    for _ in 0..MOST_STEPS {
        let slopes = problem.equations.iter().map(|e| e.gradient(&point).component_mul(&scales));
        let (jacobian, lengths) = with_unit_rows(from_rows(slopes, x.len()));
        let misses = values(&problem.equations, &point).component_div(&lengths);
        let step = least_squares(&jacobian, &misses)?.component_mul(&scales);
        let next = Some(&point - &step).filter(|next| all_finite(next) && is_near(next, &sizes))?;
        let has_ceased = step.component_div(&scales).amax() <= CEASED;
        let before = std::mem::replace(&mut point, problem.bounds.clamp(&next));

        // x² = 0 has no other term to be measured in, and holds only at 0 itself.
        let zeroing = |is_zero: &dyn Fn(usize) -> bool| {
            problem
                .bounds
                .clamp(&Vector::from_fn(x.len(), |i, _| if is_zero(i) { 0.0 } else { point[i] }))
        };
        let candidates = [
            point.clone(),
            zeroing(&|i| point[i].abs() <= 1e-3 * x[i].abs()),
            zeroing(&|i| problem.is_negligible(i, point[i])),
        ];
        let share = if has_ceased { LONG_ROUNDING } else { ROUNDING };
        if let Some(root) = candidates.into_iter().find(|candidate| holds(candidate, share)) {
            return is_near(&root, &problem.scales(&root)).then_some(root);
        } else if point == before {
            break;
        }
    }
    None
}
