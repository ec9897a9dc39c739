//! The second-order conditions: how the Lagrangian curves along the boundaries that bind.

use serde::Serialize;

use super::balance::{Balance, Limit};
use crate::{
    algebra::{Matrix, Vector, all_finite, from_rows},
    problem::Problem,
};

/// A curvature below this share of the largest is too near to rounding for its sign to be trusted.
const LEVEL: f64 = 1e-11;
/// Above this share, Newton's step is accurate to half the digits.
const FIRM: f64 = 1e-8;
/// Eigenvectors cost ten times as much as Cholesky's factors, which tells in so many variables.
const MANY_VARIABLES: usize = 200;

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

pub struct Curvature {
    /// What a stationary point with this curvature is, for the minimised function.
    pub character: Character,
    /// Whether it is a bowl that is not too narrow for Newton's step to be relied on.
    pub is_firm: bool,
    /// The directions in which it is level or curves down, the most doubtful first.
    pub doubtful: Vec<Vector>,
    /// The variables that no bound holds, and the steps in them that the Hessian is taken along.
    free: Vec<usize>,
    basis: Basis,
    solver: Solver,
    dimension: usize,
}

struct Basis {
    /// Without boundaries these are the axes, which are too many to multiply by.
    tangents: Option<Matrix>,
    lengths: Vector,
}

enum Solver {
    Factors(nalgebra::Cholesky<f64, nalgebra::Dyn>),
    /// Eigenvectors, and eigenvalues with 0 for each that is level.
    Axes(Matrix, Vector),
}

impl Curvature {
    /// Nothing where the second derivatives do not exist.
    pub fn at(problem: &Problem, x: &Vector, scales: &Vector, balance: &Balance) -> Option<Self> {
        let mut is_free = vec![true; x.len()];
        for boundary in balance.binding() {
            if let Limit::Bound(i) = boundary.limit {
                is_free[i] = false;
            }
        }
        let free: Vec<usize> = (0..x.len()).filter(|&i| is_free[i]).collect();
        let mut hessian = problem.sign() * problem.objective.hessian(x);
        // What the curvature would be if nothing cancelled. Its rounding is in proportion to that.
        let mut sizes = hessian.diagonal().abs();
        for (constraint, multiplier) in problem.constraints.iter().zip(balance.multipliers()) {
            if multiplier != 0.0 {
                let part = multiplier * constraint.difference.hessian(x);
                sizes += part.diagonal().abs();
                hessian -= part;
            }
        }
        let mut hessian = hessian.select_rows(&free).select_columns(&free);
        let (mut sizes, scales) = (sizes.select_rows(&free), scales.select_rows(&free));

        let normals = balance.binding().filter(|boundary| boundary.is_of_constraint());
        let normals = from_rows(normals.map(|b| b.normal.select_rows(&free)), free.len());
        let tangents = tangents(&normals, &scales);
        let mut lengths = scales;
        if let Some(tangents) = &tangents {
            let (plain, whole) =
                (tangents.abs(), hessian.abs().sup(&Matrix::from_diagonal(&sizes)));
            // The tangents' own rounding lets in a trace of the curvature across the boundaries.
            let trace = 1e-4 * whole.component_mul(&(&lengths * lengths.transpose())).amax();
            sizes = (plain.tr_mul(&whole) * plain).diagonal().add_scalar(trace);
            hessian = tangents.tr_mul(&hessian) * tangents;
            lengths = Vector::repeat(tangents.ncols(), 1.0);
        }
        // With a unit diagonal, the variables' units cannot make a true bowl look level.
        let stretched = |by: &Vector| hessian.component_mul(&(by * by.transpose()));
        let largest =
            stretched(&lengths).iter().fold(0.0, |most: f64, entry| most.max(entry.abs()));
        let spare = if largest > 0.0 { largest.sqrt() } else { 1.0 };
        let lengths = lengths.zip_map(&sizes, |length, size| {
            if size.is_normal() { 1.0 / size.sqrt() } else { length / spare }
        });
        let hessian = Some(stretched(&lengths)).filter(|hessian| all_finite(hessian))?;
        Self::of(hessian, free, Basis { tangents, lengths }, x.len())
    }

    fn of(hessian: Matrix, free: Vec<usize>, basis: Basis, dimension: usize) -> Option<Self> {
        let n = hessian.nrows();
        let factors = |shift: f64| (&hessian + shift * Matrix::identity(n, n)).cholesky();
        let with = |character, is_firm, solver| Self {
            character,
            is_firm,
            doubtful: Vec::new(),
            free,
            basis,
            solver,
            dimension,
        };
        if let Some(factors) = factors(-FIRM).and_then(|_| factors(0.0)) {
            return Some(with(Character::Minimum, true, Solver::Factors(factors)));
        } else if let Some(factors) = (n > MANY_VARIABLES).then(|| factors(FIRM)).flatten() {
            return Some(with(Character::Degenerate, false, Solver::Factors(factors)));
        }

        let eigen = hessian.clone().try_symmetric_eigen(f64::EPSILON, 10_000)?;
        let largest = eigen.eigenvalues.amax().max(1.0);
        let values = eigen.eigenvalues.map(|v| if v.abs() > LEVEL * largest { v } else { 0.0 });
        let character = match (values.min(), values.max()) {
            (lowest, _) if lowest > 0.0 => Character::Minimum,
            (_, highest) if highest < 0.0 => Character::Maximum,
            (lowest, highest) if lowest < 0.0 && highest > 0.0 => Character::Saddle,
            _ => Character::Degenerate,
        };
        let doubtful = (0..n).filter(|&k| values[k] <= FIRM * largest).collect();
        let doubtful = crate::algebra::sort_by(doubtful, |a, b| values[*a].total_cmp(&values[*b]));
        let mut curvature =
            with(character, false, Solver::Axes(eigen.eigenvectors.clone(), values));
        let direction = |k: usize| curvature.in_full(eigen.eigenvectors.column(k).into_owned());
        curvature.doubtful = doubtful.into_iter().map(direction).collect();
        Some(curvature)
    }

    /// Newton's step for this gradient of the Lagrangian, in the directions that curve. It goes to
    /// the stationary point, or if it must lead `downhill`, away from it where that is a summit.
    pub fn newton_step(&self, gradient: &Vector, downhill: bool) -> Vector {
        let Basis { tangents, lengths } = &self.basis;
        let gradient = gradient.select_rows(&self.free);
        let along = tangents.as_ref().map_or(gradient.clone(), |basis| basis.tr_mul(&gradient));
        let slopes = -along.component_mul(lengths);
        self.in_full(match &self.solver {
            Solver::Factors(factors) => factors.solve(&slopes),
            Solver::Axes(axes, values) => {
                let part = |slope: f64, value: f64| match value {
                    0.0 => 0.0,
                    _ => slope / if downhill { value.abs() } else { value },
                };
                axes * axes.tr_mul(&slopes).zip_map(values, part)
            }
        })
    }

    fn in_full(&self, step: Vector) -> Vector {
        let step = step.component_mul(&self.basis.lengths);
        let step = self.basis.tangents.as_ref().map_or(step.clone(), |basis| basis * step);
        let mut full = Vector::zeros(self.dimension);
        self.free.iter().zip(&step).for_each(|(&i, &part)| full[i] = part);
        full
    }
}

/// Steps that span the directions along all the boundaries, if there are boundaries. In the scaled
/// variables that the `normals` are in, they are orthonormal.
fn tangents(normals: &Matrix, scales: &Vector) -> Option<Matrix> {
    if normals.is_empty() {
        return None;
    }
    // The columns of Q that the normals' factorisation leaves over are perpendicular to them all.
    let n = normals.ncols();
    let factors = normals.transpose().col_piv_qr();
    // With more boundaries than variables, R is wider than it is tall.
    let r = factors.r();
    let rank = (0..r.nrows()).filter(|&i| r[(i, i)].abs() > 1e-9 * r.amax()).count();
    let mut q_transposed = Matrix::identity(n, n);
    factors.q_tr_mul(&mut q_transposed);
    Some(Matrix::from_fn(n, n - rank, |i, j| scales[i] * q_transposed[(rank + j, i)]))
}
