//! A direct test of a claimed minimum, which also holds where the function has kinks or jumps.

use super::{Character, Optimality};
use crate::{
    algebra::{Vector, all_finite, axis},
    problem::Problem,
};

/// Beyond this many variables, only the suspected directions are walked, not every axis too.
const MOST_AXES: usize = 20;

/// Whether the function falls by more than `significant` along some path from `x` that never rises.
pub fn leads_downhill(
    problem: &Problem,
    x: &Vector,
    optimality: &Optimality,
    significant: f64,
) -> bool {
    let value = |point: &Vector| problem.sign() * problem.objective.value(point);
    let here = value(x);
    let falls_along = |direction: Vector| {
        let unit = &direction / problem.relative_length(&direction, x);
        let mut lowest = here;
        // From a millionth of the point's magnitude to about all of it.
        for stride in (0..=20).map(|doublings| 1e-6 * f64::from(1 << doublings)) {
            let point = problem.bounds.clamp(&(x + stride * &unit));
            match all_finite(&point)
                .then(|| problem.restore(&point))
                .flatten()
                .map(|point| value(&point))
            {
                Some(next) if next < here - significant => return true,
                Some(next) if next <= lowest + 1e-3 * significant => lowest = lowest.min(next),
                _ => break,
            }
        }
        false
    };

    let n = x.len();
    // Each trial of a fit costs a sweep of its table, and in a smooth bowl Newton's direction is
    // the best way down.
    let is_plain_bowl = optimality.character == Some(Character::Minimum)
        && problem.fit.as_ref().is_some_and(|fit| fit.model.is_smooth())
        && problem.constraints.is_empty()
        && !(0..n).any(|i| problem.is_at_bound(x, i));
    if let Some(step) = optimality.newton_step.as_ref().filter(|_| is_plain_bowl) {
        return falls_along(step.clone());
    }
    let axes = (0..if n <= MOST_AXES { n } else { 0 }).flat_map(|i| [axis(n, i), -axis(n, i)]);
    optimality.suspects.iter().chain(&optimality.newton_step).cloned().chain(axes).any(falls_along)
}
