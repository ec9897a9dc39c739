//! Constraints, and how far a point is from meeting them.

use std::sync::Arc;

use super::{Function, Problem};
use crate::algebra::{Matrix, Vector, clear_columns, from_rows, least_squares, sort};

/// A point is feasible within this distance of every boundary, relative to its magnitude.
const FEASIBLE_WITHIN: f64 = 1e-10;
const RESTORATION_STEPS: usize = 25;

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
    /// a distance. `1000x ≥ 1000` and `x ≥ 1` then weigh the same.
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

impl Problem {
    /// How badly `x` breaks its worst constraint: 0 if it is feasible, infinite if one is undefined.
    pub fn violation(&self, x: &Vector) -> f64 {
        let breaches = self.constraints.iter().map(|c| c.shortfall(c.slack(x)).abs());
        let worst =
            breaches.map(|b| if b.is_nan() { f64::INFINITY } else { b }).fold(0.0, f64::max);
        if worst == 0.0 || worst <= FEASIBLE_WITHIN * self.magnitudes(x).max() {
            0.0
        } else {
            worst
        }
    }

    /// A feasible point near `x`, by Newton's method on the constraints that it has broken.
    pub fn restore(&self, x: &Vector) -> Option<Vector> {
        let mut x = x.clone();
        let mut broken = vec![false; self.constraints.len()];
        for step in 0..RESTORATION_STEPS {
            // One step more than is needed takes the point from the edge of the tolerance to the
            // boundary itself, so that it gains nothing by being slightly outside.
            let is_last = self.violation(&x) == 0.0;
            if is_last && step == 0 {
                return Some(x);
            }
            for (constraint, broken) in self.constraints.iter().zip(&mut broken) {
                *broken |= constraint.shortfall(constraint.slack(&x)) != 0.0;
            }
            let held = || self.constraints.iter().zip(&broken).filter_map(|(c, b)| b.then_some(c));
            let gaps = Vector::from_vec(held().map(|c| -c.slack(&x)).collect());
            let mut normals = from_rows(held().map(|c| c.normal(&x)), x.len());
            let blocked = self.bounds.blocked(&x, &least_squares(&normals, &gaps)?);
            clear_columns(&mut normals, &blocked);
            x = self.bounds.clamp(&(&x + least_squares(&normals, &gaps)?));
            if is_last && self.violation(&x) == 0.0 {
                return Some(x);
            }
        }
        None
    }
}
