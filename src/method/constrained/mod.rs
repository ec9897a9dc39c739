//! Methods that handle the constraints themselves.

pub mod barrier;
mod convex;
mod exact_penalty;
pub mod nonsmooth_bfgs;
mod path;
pub mod penalty;
pub mod projected_gradient;
mod projection;
pub mod sqp;

use crate::{algebra::Vector, problem::Problem};

/// By how much `x` breaks each constraint, in that constraint's own units.
fn breaches(problem: &Problem, x: &Vector) -> Vector {
    let each = problem.constraints.iter().map(|c| c.shortfall(c.side() * c.difference.value(x)));
    Vector::from_vec(each.map(f64::abs).collect())
}

fn worst_breach(problem: &Problem, x: &Vector) -> f64 {
    breaches(problem, x).iter().fold(0.0, |worst, breach| breach.max(worst))
}

/// Whether `step` changes no variable by more than a `share` of its size at `x`. A variable that
/// goes to 0 is followed for four more digits than its usual size has.
fn is_within(share: f64, step: &Vector, x: &Vector, problem: &Problem) -> bool {
    let size = |i: usize| x[i].abs().max(1e-4 * problem.magnitude(i, x[i]));
    (0..x.len()).all(|i| step[i].abs() <= share * size(i))
}
