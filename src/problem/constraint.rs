//! A constraint, and its slack.

use std::sync::Arc;

use super::{Bounds, Function};
use crate::algebra::{Matrix, Vector, sort};

/// Newton's method comes down an exponential by one unit a step, and exp overflows beyond 709.
const MOST_STEPS_TO_BOUNDARY: usize = 750;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sense {
    Equal,
    AtLeast,
    AtMost,
}

#[derive(Clone)]
pub struct Constraint {
    /// Left side minus right side.
    pub difference: Arc<dyn Function>,
    pub sense: Sense,
    /// Turns the difference into the slack, which is positive on the allowed side and is roughly
    /// a distance. `1000x ≥ 1000` and `x ≥ 1` then weigh the same in a penalty. No verdict uses it.
    pub to_slack: f64,
}

impl Constraint {
    /// `samples` are typical points, at which the constraint's steepness is measured.
    pub fn new(difference: Arc<dyn Function>, sense: Sense, samples: &[Vector]) -> Self {
        let slopes = samples.iter().map(|x| difference.gradient(x).norm());
        let slopes = sort(slopes.filter(|slope| slope.is_normal()).collect());
        let steepness = slopes.get(slopes.len() / 2).unwrap_or(&1.0);
        let side = if sense == Sense::AtMost { -1.0 } else { 1.0 };
        Self { difference, sense, to_slack: side / steepness }
    }

    /// Measures the steepness again where it matters, on the boundary near `start`. Elsewhere that
    /// of exp(x) ≤ 10 is wrong by any factor.
    pub fn weigh_on_boundary(&mut self, start: &Vector, bounds: &Bounds) {
        let mut x = start.clone();
        for step in 0..MOST_STEPS_TO_BOUNDARY {
            let (value, gradient) = (self.difference.value(&x), self.difference.gradient(&x));
            let steepness = gradient.norm();
            // At a double root, such as that of x² ≤ 0, the steps go on until the value underflows.
            if !(value.is_normal() || (value == 0.0 && step == 0)) || !steepness.is_normal() {
                return;
            }
            let next = bounds.clamp(&(&x - value / steepness * (gradient / steepness)));
            let is_as_steep =
                (self.difference.gradient(&next).norm() / steepness - 1.0).abs() < 0.01;
            if is_as_steep && self.difference.value(&next).abs() <= 0.1 * value.abs() {
                self.to_slack = self.side() / steepness;
                return;
            } else if next == x {
                return;
            }
            x = next;
        }
    }

    /// 1 if the left side is to be the larger, and −1 if the right side is.
    pub fn side(&self) -> f64 {
        if self.sense == Sense::AtMost { -1.0 } else { 1.0 }
    }

    pub fn slack(&self, x: &Vector) -> f64 {
        self.to_slack * self.difference.value(x)
    }

    pub fn normal(&self, x: &Vector) -> Vector {
        self.to_slack * self.difference.gradient(x)
    }

    pub fn curvature(&self, x: &Vector) -> Matrix {
        self.to_slack * self.difference.hessian(x)
    }

    /// The part of a slack that breaks the constraint.
    pub fn shortfall(&self, slack: f64) -> f64 {
        if self.sense != Sense::Equal && slack > 0.0 { 0.0 } else { slack }
    }
}
