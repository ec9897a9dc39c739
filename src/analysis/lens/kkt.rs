//! The conditions of Karush (1939) and of Kuhn and Tucker (1951), each on its own.
//!
//! With each active limit written as g ≤ 0 and f to be minimised, they ask for μ ≥ 0 with
//! −∇f = Σ μ∇g: the way downhill has to lie in the cone of the outward normals. Only active
//! limits are given multipliers, so complementary slackness always holds.

use serde::Serialize;

use crate::{
    algebra::{Matrix, Vector, all_finite, axis, equilibrated, least_squares},
    diagnosis::nonnegative_least_squares,
    problem::{Problem, Sense},
};

/// A limit is active within this share of the variables' scales.
const ACTIVE_WITHIN: f64 = 1e-7;
/// The share of the gradient that may be left unbalanced.
const UNBALANCED: f64 = 1e-5;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Kkt {
    pub active: Vec<ActiveLimit>,
    pub feasible: bool,
    pub stationary: bool,
    /// Whether each inequality's multiplier has the right sign.
    pub signed: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ActiveLimit {
    /// Of a constraint, or for a bound, of its variable.
    pub index: usize,
    pub is_bound: bool,
    pub is_equality: bool,
    /// ∇g
    pub normal: Vec<f64>,
    /// μ, or what comes nearest to balancing the gradient.
    pub multiplier: f64,
}

impl Kkt {
    /// Nothing where a gradient is undefined.
    pub fn at(problem: &Problem, x: &Vector) -> Option<Self> {
        let scales = problem.scales(x);
        let (mut active, is_any_broken) = active_limits(problem, x, &scales);
        let downhill = -problem.sign() * problem.objective.gradient(x).component_mul(&scales);
        let normals =
            Matrix::from_fn(x.len(), active.len(), |i, k| active[k].normal[i] * scales[i]);
        let (normals, lengths) = equilibrated(&normals);
        if !all_finite(&downhill) || !all_finite(&normals) {
            return None;
        }

        // A gradient that has vanished is measured against the one a little way off.
        let beside = problem.bounds.clamp(&(x + 1e-3 * &scales));
        let size =
            downhill.norm().max(problem.objective.gradient(&beside).component_mul(&scales).norm());
        let balances = |parts: &Vector| (&normals * parts - &downhill).norm() <= UNBALANCED * size;
        let is_free: Vec<bool> = active.iter().map(|limit| limit.is_equality).collect();
        let in_cone = nonnegative_least_squares(&normals, &downhill, &is_free, Vec::new());
        let parts = in_cone.filter(balances).or_else(|| least_squares(&normals, &downhill))?;
        for (k, limit) in active.iter_mut().enumerate() {
            limit.multiplier =
                if parts[k].abs() <= 1e-12 * size { 0.0 } else { parts[k] / lengths[k] };
        }
        Some(Self {
            feasible: !is_any_broken,
            stationary: balances(&parts),
            signed: active.iter().all(|limit| limit.is_equality || limit.multiplier >= 0.0),
            active,
        })
    }
}

/// And whether any constraint is broken.
fn active_limits(problem: &Problem, x: &Vector, scales: &Vector) -> (Vec<ActiveLimit>, bool) {
    let limit = |index, is_bound, is_equality, normal: Vector| ActiveLimit {
        index,
        is_bound,
        is_equality,
        normal: normal.as_slice().to_vec(),
        multiplier: 0.0,
    };
    let (mut active, mut is_any_broken) = (Vec::new(), false);
    for (k, constraint) in problem.constraints.iter().enumerate() {
        let outward = if constraint.sense == Sense::AtLeast { -1.0 } else { 1.0 };
        let (excess, normal) =
            (outward * constraint.difference.value(x), outward * constraint.difference.gradient(x));
        let is_equality = constraint.sense == Sense::Equal;
        if excess.abs() <= ACTIVE_WITHIN * normal.abs().dot(scales) {
            active.push(limit(k, false, is_equality, normal));
        } else {
            is_any_broken |= is_equality || excess > 0.0 || excess.is_nan();
        }
    }
    for i in 0..x.len() {
        for (outward, wall) in [(-1.0, problem.bounds.lower[i]), (1.0, problem.bounds.upper[i])] {
            if (x[i] - wall).abs() <= ACTIVE_WITHIN * scales[i] {
                active.push(limit(i, true, false, outward * axis(x.len(), i)));
            }
        }
    }
    (active, is_any_broken)
}
