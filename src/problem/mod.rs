//! What is to be optimised: a function or a system of equations, with bounds and constraints.

mod bounds;
mod constraint;
mod function;
mod merit;

use std::sync::Arc;

pub use bounds::Bounds;
pub use constraint::{Constraint, Sense};
pub use function::{Function, Section, jacobian, values};
pub use merit::{Merit, Penalty};

use crate::algebra::Vector;

#[derive(Clone)]
pub struct Problem {
    pub variables: Arc<[String]>,
    /// For a system, the sum of the squared residuals.
    pub objective: Arc<dyn Function>,
    pub maximize: bool,
    /// Left side minus right side of each equation; none unless the problem is a system.
    pub residuals: Vec<Arc<dyn Function>>,
    pub constraints: Vec<Constraint>,
    /// Hard limits: nothing is ever evaluated outside them.
    pub bounds: Bounds,
    /// The finite window where the action is expected. It also tells each variable's scale.
    pub view: Bounds,
    pub start: Vector,
}

impl Problem {
    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    /// The factor that turns the objective into something to minimise, and back.
    pub fn sign(&self) -> f64 {
        if self.maximize { -1.0 } else { 1.0 }
    }

    /// The finite box that stochastic methods sample: the bounds, with the view on any open side.
    pub fn search_box(&self) -> Bounds {
        self.bounds.closed_with(&self.view.including(&self.start))
    }

    /// A first step along each axis, long enough to see and short enough to stay local.
    pub fn first_steps(&self) -> Vector {
        let widths = self.view.widths().inf(&self.bounds.widths());
        widths.zip_map(&self.start, |width, x| (0.1 * width).min(0.5 * x.abs().max(1.0)))
    }

    /// The size against which a change in variable `i`, now at `x`, is large or small.
    pub fn magnitude(&self, i: usize, x: f64) -> f64 {
        x.abs().max(self.view.width(i).min(10.0) / 10.0)
    }

    pub fn magnitudes(&self, x: &Vector) -> Vector {
        Vector::from_fn(x.len(), |i, _| self.magnitude(i, x[i]))
    }

    /// The largest change that `step` makes to a variable, relative to that variable's magnitude.
    pub fn relative_length(&self, step: &Vector, at: &Vector) -> f64 {
        (0..at.len()).map(|i| step[i].abs() / self.magnitude(i, at[i])).fold(0.0, f64::max)
    }

    /// Whether variable `i` of `x` is on one of its bounds, as closely as methods get there.
    pub fn is_at_bound(&self, x: &Vector, i: usize) -> bool {
        let gap = (x[i] - self.bounds.lower[i]).min(self.bounds.upper[i] - x[i]);
        gap <= 1e-5 * self.magnitude(i, x[i])
    }
}
