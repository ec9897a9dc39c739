//! A linear programme's numbers, read from a problem's formulas.

use super::wide::Wide;
use crate::{
    algebra::Vector,
    problem::{Bounds, Problem, Sense},
};

/// Products of a few numbers beyond this, or below its inverse, would overflow or vanish.
const LARGEST: f64 = 1e100;

/// One side of the feasible region: coefficients · x, held against a limit.
#[derive(Clone)]
pub struct Side {
    pub coefficients: Vec<Wide>,
    pub sense: Sense,
    pub limit: Wide,
    pub is_bound: bool,
}

#[derive(Clone)]
pub struct Programme {
    /// Of the function that is minimised.
    pub costs: Vec<Wide>,
    pub constraints: Vec<Side>,
}

impl Programme {
    /// Whether the problem is one, with numbers that the arithmetic can hold.
    pub fn describes(problem: &Problem) -> bool {
        let is_usable = |x: &f64| *x == 0.0 || (1.0 / LARGEST..=LARGEST).contains(&x.abs());
        let origin = Vector::zeros(problem.dimension());
        problem.objective.is_linear()
            && problem.objective.gradient(&problem.start).iter().all(is_usable)
            && problem.constraints.iter().map(|constraint| &constraint.difference).all(|side| {
                side.is_linear()
                    && is_usable(&side.value(&origin))
                    && side.gradient(&origin).iter().all(is_usable)
            })
    }

    /// `gradient` is that of the function that is minimised.
    pub fn read(problem: &Problem, gradient: &Vector) -> Self {
        let origin = Vector::zeros(problem.dimension());
        let typed = |numbers: &Vector| numbers.iter().copied().map(Wide::typed).collect();
        let constraints = problem.constraints.iter().map(|constraint| Side {
            coefficients: typed(&constraint.difference.gradient(&origin)),
            sense: constraint.sense,
            limit: Wide::typed(-constraint.difference.value(&origin)),
            is_bound: false,
        });
        Self { costs: typed(gradient), constraints: constraints.collect() }
    }

    /// The constraints, and after them the walls of a box.
    pub fn sides(&self, bounds: &Bounds) -> Vec<Side> {
        self.constraints.iter().cloned().chain(walls(bounds)).collect()
    }

    pub fn gradient(&self) -> Vector {
        to_vector(&self.costs)
    }
}

pub fn walls(bounds: &Bounds) -> Vec<Side> {
    let n = bounds.lower.len();
    let wall = |(i, limit, sense): (usize, f64, Sense)| {
        let mut coefficients = vec![Wide::ZERO; n];
        coefficients[i] = Wide::ONE;
        Side { coefficients, sense, limit: Wide::typed(limit), is_bound: true }
    };
    (0..n)
        .flat_map(|i| [(i, bounds.lower[i], Sense::AtLeast), (i, bounds.upper[i], Sense::AtMost)])
        .filter(|(_, limit, _)| limit.is_finite())
        .map(wall)
        .collect()
}

pub fn to_vector(numbers: &[Wide]) -> Vector {
    Vector::from_vec(numbers.iter().map(|number| number.value()).collect())
}

impl Side {
    /// The limit less the left side.
    pub fn room(&self, x: &[Wide]) -> Wide {
        let terms = self.coefficients.iter().zip(x).map(|(a, x)| -*a * *x);
        Wide::sum(terms.chain([self.limit]))
    }

    pub fn allows(&self, room: Wide) -> bool {
        match self.sense {
            Sense::AtMost => !room.is_negative(),
            Sense::AtLeast => !room.is_positive(),
            Sense::Equal => room.is_zero(),
        }
    }

    /// For an inequality in one variable: which, its limit, and 1 if that is a lower one or else −1.
    pub fn as_limit(&self) -> Option<(usize, Wide, f64)> {
        let mut used = self.coefficients.iter().enumerate().filter(|(_, a)| !a.is_zero());
        let (i, &a) = used.next().filter(|_| self.sense != Sense::Equal)?;
        let is_lower = a.is_positive() == (self.sense == Sense::AtLeast);
        used.next().is_none().then(|| (i, self.limit / a, if is_lower { 1.0 } else { -1.0 }))
    }
}
