//! The two ways in which a fit from a poor start loses a parameter, and a restart for each.
//!
//! Scaling by the Jacobian lets a parameter with little effect take long steps, and it can run off
//! to where it has none. Or a long step can end on a bound, such as an amplitude of 0, where the
//! other parameters have none.

use super::linearisation::Linearisation;
use crate::{algebra::Vector, problem::Problem, step::Sample};

/// A variable this near to a bound, as a share of its view, may step onto it.
const NEAR_A_WALL: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
pub enum Caution {
    /// Each parameter's step is measured against its own size at the start.
    Relative,
    /// A step goes only half way to a bound that it would reach.
    Halfway,
}

impl Caution {
    pub const ALL: [Caution; 2] = [Caution::Relative, Caution::Halfway];

    /// Whether, at the `end`, the undamped step still promises a real gain or the Jacobian has lost rank.
    pub fn is_called_for(problem: &Problem, start: &Linearisation, end: &Linearisation) -> bool {
        let Sample { point, value, .. } = &end.at;
        let held: Vec<bool> = (0..point.len()).map(|i| problem.is_at_bound(point, i)).collect();
        let is_promising = |step: Vector| {
            end.predicted_gain(&step) > 1e-6 * value && problem.relative_length(&step, point) > 1e-6
        };
        end.best_step(&held).is_some_and(is_promising) || end.rank() < start.rank()
    }

    /// Takes the one that suits how the run ended, or else the one that is left.
    pub fn choose(untried: &mut Vec<Caution>, problem: &Problem, end: &Vector) -> Caution {
        let is_on_bound = (0..end.len()).any(|i| problem.is_at_bound(end, i));
        let suited = if is_on_bound { Caution::Halfway } else { Caution::Relative };
        untried.remove(untried.iter().position(|caution| *caution == suited).unwrap_or(0))
    }

    pub fn name(self) -> &'static str {
        if self == Caution::Relative { "relative" } else { "halfway" }
    }

    /// The first μ.
    pub fn damping(self) -> f64 {
        if self == Caution::Relative { 1.0 } else { 1e3 }
    }

    /// The diagonal of D, given the `lengths` of J's columns and dx/dp for the variables stepped in.
    pub fn scales(
        self,
        problem: &Problem,
        start: &Vector,
        lengths: Vector,
        slopes: &Vector,
    ) -> Vector {
        let size = |i: usize| {
            (if start[i] == 0.0 { problem.magnitude(i, 0.0) } else { start[i].abs() }) / slopes[i]
        };
        let greatest_effect = (0..start.len()).map(|i| lengths[i] * size(i)).fold(0.0, f64::max);
        if self == Caution::Relative {
            Vector::from_fn(start.len(), |i, _| greatest_effect / size(i))
        } else {
            lengths
        }
    }

    /// Where a step that would end at `to` does end.
    pub fn landing(self, problem: &Problem, from: &Vector, mut to: Vector) -> Vector {
        for i in (0..to.len()).filter(|_| self == Caution::Halfway) {
            if problem.bounds.is_on_wall(i, to[i])
                && (to[i] - from[i]).abs() > NEAR_A_WALL * problem.view.width(i)
            {
                to[i] = from[i].midpoint(to[i]);
            }
        }
        to
    }
}
