//! Telling a root of a system from a point where its sum of squares is merely least.

use crate::{
    algebra::{Vector, least_squares},
    problem::{Problem, jacobian, values},
};

/// Whether every equation holds at `x`, or would after a negligible Newton step. Unlike a limit on
/// the residuals, this does not depend on the units that the equations are written in.
pub fn is_root(problem: &Problem, x: &Vector) -> bool {
    let residuals = values(&problem.equations, x);
    if residuals.iter().all(|residual| *residual == 0.0) {
        return true;
    }
    let jacobian = jacobian(&problem.equations, x);
    let Some(step) = least_squares(&jacobian, &residuals) else { return false };
    let left_over = &residuals - &jacobian * &step;
    // How much each residual changes as the variables change by their own size.
    let sensitivities = jacobian.abs() * problem.magnitudes(x);
    let is_explained =
        left_over.iter().zip(&sensitivities).all(|(left, size)| left.abs() <= 1e-9 * size);
    is_explained && problem.relative_length(&step, x) <= 1e-5
}
