//! The first-order conditions of Karush, Kuhn and Tucker: whether the boundaries that a point is on
//! can balance the gradient, each pushing only towards its allowed side.
//!
//! Every variable is measured in its scale, and every gradient is given the length 1, so that no
//! choice of units has any effect.

use super::nonnegative::nonnegative_least_squares;
use crate::{
    algebra::{Matrix, Vector, all_finite, axis, svd},
    problem::{Problem, Sense},
};

/// Directions that differ by less than this are the same.
const PARALLEL: f64 = 1e-8;
/// With more boundaries than this, it is quicker to begin by supposing that they all push.
const MANY: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    Constraint(usize),
    /// A bound of this variable.
    Bound(usize),
}

#[derive(Clone)]
pub struct Boundary {
    pub limit: Limit,
    /// Of length 1 in scaled variables, towards the allowed side.
    pub normal: Vector,
    is_equality: bool,
    /// What the gradient of left minus right was divided by to give the normal.
    divisor: f64,
}

#[derive(Clone)]
pub struct Balance {
    /// For each constraint, whether the point is on its boundary.
    pub active: Vec<bool>,
    pub boundaries: Vec<Boundary>,
    /// How hard each boundary pushes, as a multiple of the gradient's length.
    pub pushes: Vector,
    /// What is left of the scaled gradient, as a multiple of its length. Downhill is against it.
    pub remainder: Vector,
    /// The scaled gradient's length.
    pub steepness: f64,
    /// The minimised function's scaled gradients, each as a direction and a length. Only a kink has
    /// more than one, and any average of them may then be balanced.
    gradients: Vec<(Vector, f64)>,
    shares: Vector,
    scales: Vector,
}

impl Balance {
    /// A boundary counts if it is `within` so many of the variables' scales. Nothing pushes until
    /// there is a gradient.
    pub fn new(problem: &Problem, x: &Vector, scales: &Vector, within: f64) -> Self {
        let mut balance = Self {
            active: Vec::new(),
            boundaries: Vec::new(),
            pushes: Vector::zeros(0),
            remainder: Vector::zeros(x.len()),
            steepness: 0.0,
            gradients: Vec::new(),
            shares: Vector::zeros(0),
            scales: scales.clone(),
        };
        for (k, constraint) in problem.constraints.iter().enumerate() {
            let (formula, gradient) = (&constraint.difference, constraint.difference.gradient(x));
            let slack = constraint.side() * formula.value(x);
            // Beside a vertical tangent the slope makes everything look near, but the terms do not.
            let size = gradient.abs().dot(scales).min(formula.terms(&x.abs().sup(scales)).expanded);
            let is_active = constraint.sense == Sense::Equal || slack <= within * size;
            balance.active.push(is_active);
            if is_active {
                balance.add_constraint(problem, k, &gradient);
            }
        }
        for i in 0..x.len() {
            let gaps =
                [(1.0, x[i] - problem.bounds.lower[i]), (-1.0, problem.bounds.upper[i] - x[i])];
            for (side, _) in gaps.into_iter().filter(|(_, gap)| *gap <= within * scales[i]) {
                let (limit, normal) = (Limit::Bound(i), side * axis(x.len(), i));
                balance.boundaries.push(Boundary {
                    limit,
                    normal,
                    is_equality: false,
                    divisor: 1.0,
                });
            }
        }
        balance.pushes = Vector::zeros(balance.boundaries.len());
        balance
    }

    /// A constraint with a kink is added once for each of its gradients.
    pub fn add_constraint(&mut self, problem: &Problem, k: usize, gradient: &Vector) {
        let constraint = &problem.constraints[k];
        if let Some((direction, length)) = self.scaled(gradient).filter(|(_, length)| *length > 0.0)
        {
            self.boundaries.push(Boundary {
                limit: Limit::Constraint(k),
                normal: constraint.side() * direction,
                is_equality: constraint.sense == Sense::Equal,
                divisor: constraint.side() * length,
            });
        }
    }

    /// Takes in a gradient of the minimised function, and finds the best balance afresh.
    pub fn weigh(&mut self, gradient: &Vector) -> Option<()> {
        self.gradients.push(self.scaled(gradient)?);
        let (n, walls) = (gradient.len(), self.boundaries.len());
        if self.gradients.len() == 1 && !self.boundaries.iter().any(Boundary::is_of_constraint) {
            // Bounds are square to each other, so each takes up its own part.
            let (direction, length) = &self.gradients[0];
            self.pushes =
                Vector::from_fn(walls, |k, _| self.boundaries[k].normal.dot(direction).max(0.0));
            (self.steepness, self.shares) = (*length, Vector::repeat(1, 1.0));
            self.remainder = direction - self.normals() * &self.pushes;
            return Some(());
        }

        // A last row asks the gradients' shares to add up to 1. Whatever they do add up to is
        // divided out, which leaves the exact answer.
        let entry = |i: usize, j: usize| match (i < n, j.checked_sub(walls)) {
            (true, None) => -self.boundaries[j].normal[i],
            (true, Some(g)) => self.gradients[g].0[i],
            (false, gradient) => f64::from(gradient.is_some()),
        };
        let system = Matrix::from_fn(n + 1, walls + self.gradients.len(), entry);
        let is_free: Vec<bool> =
            (0..system.ncols()).map(|j| j < walls && self.boundaries[j].is_equality).collect();
        let is_used = |j: &usize| match j.checked_sub(walls) {
            None if self.gradients.len() == 1 => (MANY..=n).contains(&walls),
            None => self.pushes.get(*j).is_some_and(|push| *push > 0.0),
            Some(g) => self.shares.get(g).map_or(g == 0, |share| *share > 0.0),
        };
        let used = (0..system.ncols()).filter(is_used).collect();
        let parts = nonnegative_least_squares(&system, &axis(n + 1, n), &is_free, used)?;
        let parts = &parts / parts.as_slice()[walls..].iter().sum::<f64>();

        self.pushes = Vector::from_column_slice(&parts.as_slice()[..walls]);
        self.shares = Vector::from_column_slice(&parts.as_slice()[walls..]);
        self.remainder = Vector::from_column_slice(&(system * &parts).as_slice()[..n]);
        let used = self.gradients.iter().zip(&self.shares).filter(|(_, share)| **share > 0.0);
        self.steepness = 1.0 / used.map(|((_, length), share)| share / length).sum::<f64>();
        all_finite(&parts).then_some(())
    }

    /// Whether no variable is left with more than this share of the slopes along it. One variable
    /// of a much larger scale would hide the others in the remainder's length.
    pub fn holds_for_each_variable(&self, share: f64) -> bool {
        let slopes = self.normals().abs() * self.pushes.abs();
        self.remainder
            .iter()
            .zip(&slopes)
            .all(|(left, slope)| left.abs() <= share * slope + PARALLEL)
    }

    /// The boundaries that a move downhill has to stay on.
    pub fn binding(&self) -> impl Iterator<Item = &Boundary> {
        let all = self.boundaries.iter().zip(&self.pushes);
        all.filter(|(boundary, push)| boundary.is_equality || **push > PARALLEL).map(|(b, _)| b)
    }

    /// Whether the function rises on leaving some boundary for its allowed side.
    pub fn is_held_by_inequality(&self) -> bool {
        self.binding().any(|boundary| !boundary.is_equality)
    }

    /// λ in ∇f = Σ λ∇(left − right), for the minimised function.
    pub fn multipliers(&self) -> Vec<f64> {
        let mut multipliers = vec![0.0; self.active.len()];
        for (boundary, push) in self.boundaries.iter().zip(&self.pushes) {
            match boundary.limit {
                Limit::Constraint(k) if push.abs() > 4.0 * f64::EPSILON => {
                    multipliers[k] += push * self.steepness / boundary.divisor;
                }
                _ => {}
            }
        }
        multipliers
    }

    /// Whether the balance comes of all but parallel boundaries pushing against each other, as at
    /// the tip of a cusp, where the multipliers grow without limit.
    pub fn is_strained(&self) -> bool {
        self.pushes.iter().any(|push| push.abs() > 1.0 / PARALLEL)
    }

    /// Whether other pushes, with valid signs, would add up to the same.
    pub fn has_alternatives(&self) -> bool {
        let (normals, count) = (self.normals(), self.boundaries.len());
        let is_dependent = |columns: &Matrix| {
            !columns.is_empty()
                && svd(columns).is_some_and(|svd| svd.rank(PARALLEL) < columns.ncols())
        };
        if !self.boundaries.iter().any(Boundary::is_of_constraint) || !is_dependent(&normals) {
            return false;
        }
        // One that pushes can give way, and one that does not can only take a share.
        let is_free: Vec<bool> = (0..count)
            .map(|k| self.boundaries[k].is_equality || self.pushes[k] > PARALLEL)
            .collect();
        let can_take_share = |k: usize| {
            let (mut others, wanted) = (normals.clone(), -&self.boundaries[k].normal);
            others.column_mut(k).fill(0.0);
            nonnegative_least_squares(&others, &wanted, &is_free, Vec::new())
                .is_some_and(|parts| (others * parts - wanted).amax() <= PARALLEL)
        };
        let (free, idle): (Vec<usize>, Vec<usize>) = (0..count).partition(|&k| is_free[k]);
        is_dependent(&normals.select_columns(&free))
            || idle.into_iter().take(MANY).any(can_take_share)
    }

    fn normals(&self) -> Matrix {
        Matrix::from_fn(self.scales.len(), self.boundaries.len(), |i, k| {
            self.boundaries[k].normal[i]
        })
    }

    /// A gradient in scaled variables, as a direction and a length.
    pub fn scaled(&self, gradient: &Vector) -> Option<(Vector, f64)> {
        let scaled = gradient.component_mul(&self.scales);
        let largest = all_finite(&scaled).then(|| scaled.amax())?;
        if largest == 0.0 {
            return Some((scaled, 0.0));
        }
        // In two steps, because the squares of very large or very small slopes do not fit.
        let direction = scaled / largest;
        let length = direction.norm();
        Some((direction / length, length * largest))
    }
}

impl Boundary {
    pub fn is_of_constraint(&self) -> bool {
        matches!(self.limit, Limit::Constraint(_))
    }
}
