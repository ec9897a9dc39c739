//! The logarithmic barrier of a problem's inequalities and bounds: −Σ ln(slack).

use super::{Constraint, Problem, Sense};
use crate::algebra::{Matrix, Vector};

impl Problem {
    /// The inequalities and the finite bounds.
    pub fn inequality_count(&self) -> usize {
        self.inequalities().count() + self.walls(&self.start).count()
    }

    pub fn is_strictly_inside(&self, x: &Vector) -> bool {
        self.barrier(x).is_finite()
    }

    /// NaN or infinite unless `x` is strictly inside.
    pub fn barrier(&self, x: &Vector) -> f64 {
        let slacks = self.inequalities().map(|c| c.slack(x) / c.to_slack.abs());
        -slacks.chain(self.walls(x).map(|(_, room, _)| room)).map(libm::log).sum::<f64>()
    }

    pub fn barrier_gradient(&self, x: &Vector) -> Vector {
        let mut gradient = Vector::zeros(x.len());
        self.inequalities().for_each(|c| gradient -= c.normal(x) / c.slack(x));
        self.walls(x).for_each(|(i, room, inwards)| gradient[i] -= inwards / room);
        gradient
    }

    pub fn barrier_hessian(&self, x: &Vector) -> Matrix {
        let mut hessian = Matrix::zeros(x.len(), x.len());
        for constraint in self.inequalities() {
            let slack = constraint.slack(x);
            let push = constraint.normal(x) / slack;
            hessian.ger(1.0, &push, &push, 1.0);
            hessian -= constraint.curvature(x) / slack;
        }
        self.walls(x).for_each(|(i, room, _)| hessian[(i, i)] += 1.0 / (room * room));
        hessian
    }

    fn inequalities(&self) -> impl Iterator<Item = &Constraint> {
        self.constraints.iter().filter(|constraint| constraint.sense != Sense::Equal)
    }

    /// Each finite bound's variable, its distance from `x`, and the way in from it. Bounds that hold
    /// a variable still have no inside, and are left out.
    fn walls(&self, x: &Vector) -> impl Iterator<Item = (usize, f64, f64)> {
        let (lower, upper) = (&self.bounds.lower, &self.bounds.upper);
        (0..x.len())
            .filter(|&i| lower[i] < upper[i])
            .flat_map(|i| [(i, x[i] - lower[i], 1.0), (i, upper[i] - x[i], -1.0)])
            .filter(|(_, room, _)| room.is_finite())
    }
}
