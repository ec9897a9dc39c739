//! Telling a minimum from a saddle or a maximum by the Hessian.

use serde::Serialize;

use crate::algebra::Matrix;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Character {
    Minimum,
    Saddle,
    Maximum,
    /// Level in some direction, so the second derivatives do not decide.
    Degenerate,
}

impl Character {
    /// What the same point is for the negated function.
    pub fn flipped(self) -> Self {
        match self {
            Character::Minimum => Character::Maximum,
            Character::Maximum => Character::Minimum,
            other => other,
        }
    }
}

/// `doubt` is how far, relatively, the point may be from the true stationary point. Just beside a
/// curved valley of minima the Hessian has a negative eigenvalue of that order, which is no saddle.
///
/// Cholesky's factorisation exists exactly for positive definite matrices, and is much cheaper
/// than eigenvalues in a thousand variables.
pub fn classify(hessian: &Matrix, doubt: f64) -> Character {
    let n = hessian.nrows();
    let exceeds = |matrix: &Matrix, floor: f64| {
        (matrix - floor * Matrix::identity(n, n)).cholesky().is_some()
    };
    // With a unit diagonal, the variables' units cannot make a true bowl look level.
    let roots = hessian.diagonal().map(|entry| entry.abs().sqrt());
    let balanced = hessian.component_div(&(&roots * roots.transpose()));
    let allowance = (1e-9 + 10.0 * doubt) * hessian.amax();

    if n == 0 || exceeds(&balanced, 1e-9) {
        Character::Minimum
    } else if allowance == 0.0 || exceeds(hessian, -allowance) {
        Character::Degenerate
    } else if exceeds(&-hessian, -allowance) {
        Character::Maximum
    } else {
        Character::Saddle
    }
}
