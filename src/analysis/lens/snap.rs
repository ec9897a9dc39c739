//! A hand cannot put a point exactly on a boundary, or where the gradient vanishes. This does, when
//! the point is within reach of one.

use super::block;
use crate::{
    algebra::{Matrix, Vector, least_squares, sort_by},
    problem::{Constraint, Problem},
};

const NEWTON_STEPS: usize = 12;
/// Beyond this many operations in a Hessian, dragging would lag.
const TOO_COSTLY: usize = 200_000;

/// Moves `x` along `axes` alone, and by no more than `reach` along each.
pub fn snap(problem: &Problem, x: &Vector, axes: &[usize], reach: &[f64]) -> Vector {
    let (mut x, mut free, mut scales) = (problem.bounds.clamp(x), Vec::new(), Vec::new());
    for (&i, &reach) in axes.iter().zip(reach) {
        let walls = [problem.bounds.lower[i], problem.bounds.upper[i]];
        match walls.into_iter().find(|wall| (wall - x[i]).abs() <= reach) {
            Some(wall) => x[i] = wall,
            None => {
                free.push(i);
                scales.push(reach);
            }
        }
    }
    let plane = Plane { problem, origin: &x, free: &free, reach: &scales };
    let distance = |c: &Constraint| {
        c.difference.value(&x).abs() / plane.slopes(&c.difference.gradient(&x)).norm()
    };
    let near =
        problem.constraints.iter().filter(|constraint| distance(constraint) <= 1.0).collect();
    let mut held: Vec<&Constraint> =
        sort_by(near, |a: &&Constraint, b| distance(a).total_cmp(&distance(b)));
    held.truncate(free.len());

    let is_cheap = problem.objective.cost().max(x.len()) * x.len() <= TOO_COSTLY;
    loop {
        let stationary =
            (is_cheap && held.len() < free.len()).then(|| plane.solve(&held, true)).flatten();
        if let Some(snapped) = stationary.or_else(|| plane.solve(&held, false)) {
            return snapped;
        }
        if held.pop().is_none() {
            return x.clone();
        }
    }
}

/// The `free` variables, each in units of its `reach`.
struct Plane<'a> {
    problem: &'a Problem,
    origin: &'a Vector,
    free: &'a [usize],
    reach: &'a [f64],
}

impl Plane<'_> {
    fn slopes(&self, gradient: &Vector) -> Vector {
        Vector::from_fn(self.free.len(), |k, _| gradient[self.free[k]] * self.reach[k])
    }

    /// Newton's method for the nearest point on the `held` boundaries; or, if it `is_stationary`,
    /// for the point on them where the Lagrangian is.
    fn solve(&self, held: &[&Constraint], is_stationary: bool) -> Option<Vector> {
        let (n, m, mut x) = (self.free.len(), held.len(), self.origin.clone());
        for _ in 0..NEWTON_STEPS {
            let slopes: Vec<Vector> =
                held.iter().map(|c| self.slopes(&c.difference.gradient(&x))).collect();
            let normals = Matrix::from_fn(n, m, |i, k| slopes[k][i] / slopes[k].norm());
            let (mut gradient, mut hessian) = (Vector::zeros(n), Matrix::identity(n, n));
            if is_stationary {
                gradient = self.slopes(&self.problem.objective.gradient(&x));
                let multipliers = least_squares(&normals, &gradient)?;
                let mut curvature = self.problem.objective.hessian(&x);
                for (k, constraint) in held.iter().enumerate() {
                    curvature -=
                        multipliers[k] / slopes[k].norm() * constraint.difference.hessian(&x);
                }
                let curvature = block(&curvature, self.free);
                hessian =
                    Matrix::from_fn(n, n, |i, j| curvature[(i, j)] * self.reach[i] * self.reach[j]);
                let size = hessian.amax().max(gradient.amax());
                (gradient, hessian) = (gradient / size, hessian / size);
            }
            let system =
                Matrix::from_fn(n + m, n + m, |i, j| match (i.checked_sub(n), j.checked_sub(n)) {
                    (None, None) => hessian[(i, j)],
                    (None, Some(k)) => normals[(i, k)],
                    (Some(k), None) => normals[(j, k)],
                    _ => 0.0,
                });
            let gap = |k: usize| held[k].difference.value(&x) / slopes[k].norm();
            let wanted =
                Vector::from_fn(n + m, |i, _| -i.checked_sub(n).map_or_else(|| gradient[i], gap));
            let step = least_squares(&system, &wanted)?;
            for (k, &i) in self.free.iter().enumerate() {
                x[i] += step[k] * self.reach[k];
            }
            let is_in_reach =
                |(&i, reach): (&usize, &f64)| (x[i] - self.origin[i]).abs() <= 1.5 * reach;
            if !self.free.iter().zip(self.reach).all(is_in_reach)
                || !self.problem.bounds.contains(&x)
            {
                return None;
            }
            if step.iter().take(n).all(|move_| move_.abs() <= 1e-9) {
                return ((system * step - wanted).amax() <= 1e-6).then_some(x);
            }
        }
        None
    }
}
