//! The multipliers that are reported with a result. There are none unless they balance the gradient.

use super::{
    balance::{Balance, Limit},
    descent::Model,
    site::Site,
};
use crate::{algebra::Vector, problem::Problem};

/// A minimum is on a boundary within this share of the variables' scales.
const ACTIVE_WITHIN: f64 = 1e-8;
/// The share of the gradient that a minimum's multipliers may leave unbalanced.
const UNBALANCED: f64 = 1e-4;
/// The same two for a point that is not known to be a minimum.
const ROUGHLY_ACTIVE_WITHIN: f64 = 1e-5;
const ROUGHLY_UNBALANCED: f64 = 1e-2;

#[derive(Clone, Debug)]
pub struct Multipliers {
    /// For each constraint, whether the point is on its boundary.
    pub active: Vec<bool>,
    /// λ in ∇f = Σ λ∇(left − right), for the user's own function: how fast the optimum changes as
    /// each right side grows.
    pub values: Option<Vec<f64>>,
    pub caveat: Option<Caveat>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Caveat {
    /// Others would do as well.
    NotUnique,
    /// They balance one of a kink's many slopes.
    AtKink,
    /// The point is a minimum, but the constraints' gradients vanish or coincide there.
    NoneExist,
    /// The point is not known to be a minimum.
    Estimated,
}

impl Multipliers {
    /// For any feasible point.
    pub fn estimated(problem: &Problem, x: &Vector) -> Self {
        let mut balance = Balance::new(problem, x, &problem.scales(x), ROUGHLY_ACTIVE_WITHIN);
        let is_balanced =
            balance.weigh(&(problem.sign() * problem.objective.gradient(x))).is_some()
                && balance.holds_for_each_variable(ROUGHLY_UNBALANCED)
                && !balance.is_strained();
        Self::of(problem, balance, is_balanced, is_balanced.then_some(Caveat::Estimated))
    }

    pub(super) fn at_minimum(site: &Site, model: &Model) -> Self {
        let (problem, x) = (site.problem, &site.here.point);
        let mut balance = Balance::new(problem, x, &site.scales, ACTIVE_WITHIN);
        if !balance.active.contains(&true) {
            return Self::of(problem, balance, true, None);
        }
        if model.curvature.is_none() {
            let is_balanced = |b: &Balance| b.remainder.norm() <= UNBALANCED && !b.is_strained();
            let mut found =
                [1e-8, 1e-6].into_iter().filter_map(|radius| site.balance_at_kink(radius));
            return match found.find(is_balanced) {
                Some(balance) => Self::of(problem, balance, true, Some(Caveat::AtKink)),
                None => Self::of(problem, balance, false, None),
            };
        }

        let is_weighed = balance.weigh(&site.gradient(x)).is_some();
        // Where the gradient itself vanishes, what is left of it is rounding, and points anywhere.
        let has_vanished = || {
            let beside = problem.bounds.clamp(&(x + UNBALANCED * site.arbitrary_step(0)));
            let slopes = site.gradient(&beside).component_mul(&site.scales);
            balance.steepness * balance.remainder.norm() <= 0.01 * slopes.norm()
        };
        let is_balanced = is_weighed
            && (balance.remainder.norm() <= UNBALANCED || has_vanished())
            && !balance.is_strained()
            && !leans_on_vanishing_normal(site, &balance);
        let caveat = match is_balanced {
            true => balance.has_alternatives().then_some(Caveat::NotUnique),
            false => Some(Caveat::NoneExist),
        };
        Self::of(problem, balance, is_balanced, caveat)
    }

    fn of(problem: &Problem, balance: Balance, is_balanced: bool, caveat: Option<Caveat>) -> Self {
        // Adding 0 turns −0 into 0.
        let signed = |multiplier: f64| problem.sign() * multiplier + 0.0;
        let values = is_balanced.then(|| balance.multipliers().into_iter().map(signed).collect());
        Self { active: balance.active, values, caveat }
    }
}

/// Whether a constraint that pushes has all but no gradient, as (x − 1)² ≤ 0 has beside x = 1. Its
/// multiplier then tells only how near the point happens to be.
fn leans_on_vanishing_normal(site: &Site, balance: &Balance) -> bool {
    let (problem, x) = (site.problem, &site.here.point);
    let reach = |i: usize, _| match problem.is_negligible(i, x[i]) && site.scales[i] == x[i].abs() {
        true => -x[i],
        false => 1e-7 * site.scales[i],
    };
    let beside = problem.bounds.clamp(&(x + Vector::from_fn(x.len(), reach)));
    balance.boundaries.iter().zip(&balance.pushes).any(|(boundary, push)| match boundary.limit {
        Limit::Constraint(k) if push.abs() > UNBALANCED => {
            let slopes = |x| problem.constraints[k].normal(x).component_mul(&site.scales);
            (slopes(&beside) - slopes(x)).amax() > 0.5 * slopes(x).amax()
        }
        _ => false,
    })
}
