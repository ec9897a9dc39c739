//! The first- and second-order conditions at a point, with bounds and constraints taken into account.

use super::curvature::{Character, classify};
use crate::{
    algebra::{Matrix, Vector, all_finite, from_rows, least_squares},
    problem::{Constraint, Problem, Sense},
};

/// A constraint is active within this distance of its boundary, relative to the point's magnitude.
const ACTIVE_WITHIN: f64 = 1e-5;
/// A point is stationary if the gradient would vanish within this relative distance.
const STATIONARY_WITHIN: f64 = 1e-4;

pub struct Optimality {
    pub active: Vec<bool>,
    /// λ in ∇f = Σ λ∇(left − right): how fast the optimum changes as each right side grows.
    pub multipliers: Vec<f64>,
    /// What the point is for the minimised function, if it is stationary and smooth.
    pub character: Option<Character>,
    /// Directions that ought to lead down if the point is no minimum.
    pub suspects: Vec<Vector>,
    /// Newton's step, where the function is a bowl.
    pub newton_step: Option<Vector>,
}

impl Optimality {
    pub fn at(problem: &Problem, x: &Vector) -> Self {
        let (n, magnitude) = (x.len(), problem.magnitudes(x).max());
        let is_active =
            |c: &Constraint| c.sense == Sense::Equal || c.slack(x) <= ACTIVE_WITHIN * magnitude;
        let active: Vec<bool> = problem.constraints.iter().map(is_active).collect();
        let binding: Vec<usize> = (0..active.len()).filter(|&i| active[i]).collect();
        // A bound takes up whatever gradient its variable has, so only the others must balance.
        let free: Vec<usize> = (0..n).filter(|&i| !problem.is_at_bound(x, i)).collect();

        let whole_gradient = problem.sign() * problem.objective.gradient(x);
        let gradient = whole_gradient.select_rows(&free);
        let normals = from_rows(binding.iter().map(|&i| problem.constraints[i].normal(x)), n)
            .select_columns(&free);
        let lambdas = least_squares(&normals.transpose(), &gradient)
            .unwrap_or(Vector::repeat(binding.len(), f64::NAN));

        let mut hessian = problem.sign() * problem.objective.hessian(x);
        let mut multipliers = vec![0.0; active.len()];
        for (&i, &lambda) in binding.iter().zip(&lambdas) {
            hessian -= lambda * problem.constraints[i].curvature(x);
            multipliers[i] = problem.sign() * lambda * problem.constraints[i].to_slack;
        }
        let hessian = hessian.select_rows(&free).select_columns(&free);

        let mut suspects = vec![-whole_gradient];
        let (mut character, mut newton_step) = (None, None);
        if all_finite(gradient.iter().chain(&hessian).chain(&lambdas)) {
            let tangents = tangents(&normals);
            let (gradient, hessian) = match &tangents {
                Some(basis) => (basis.tr_mul(&gradient), basis.tr_mul(&hessian) * basis),
                None => (gradient, hessian),
            };
            let in_full = |step: Vector| {
                let step = tangents.as_ref().map_or(step.clone(), |basis| basis * step);
                let mut full = Vector::zeros(n);
                free.iter().zip(&step).for_each(|(&i, &part)| full[i] = part);
                full
            };
            suspects.push(in_full(-&gradient));
            newton_step =
                hessian.clone().cholesky().map(|factors| in_full(-factors.solve(&gradient)));

            let distance = distance_to_stationary(&gradient, &hessian) / magnitude;
            character = (distance <= STATIONARY_WITHIN).then(|| classify(&hessian, distance));
        }
        Self { active, multipliers, character, suspects, newton_step }
    }
}

/// How far the gradient would take to vanish, at the rate at which it changes along itself.
fn distance_to_stationary(gradient: &Vector, hessian: &Matrix) -> f64 {
    gradient.try_normalize(0.0).map_or(0.0, |along| gradient.norm() / (hessian * along).norm())
}

/// Orthonormal columns that span the directions along all the boundaries, if there are boundaries.
fn tangents(normals: &Matrix) -> Option<Matrix> {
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
    Some(q_transposed.rows(rank, n - rank).transpose())
}
