//! The merit function that judges a step which trades the objective against the constraints:
//! f + Σ μ·violation + ν‖violation‖ (Nocedal and Wright, 2006, sections 15.4 and 18.5).
//!
//! Each constraint's own weight μ follows its multiplier (Powell, 1978), so that one that costs
//! little does not hold a step up. The common weight ν sees to it that every step is downhill.

use super::{
    super::breaches,
    subproblem::{Proposal, Subproblem},
    units::Units,
};
use crate::{algebra::Vector, problem::Problem, step::Sample};

/// A constraint's weight is this many times its multiplier.
const MARGIN: f64 = 1.2;
/// The objective may take back no more than this share of what a lower violation gains.
const MOST_COST: f64 = 0.7;
/// ν is at least this share of the objective's variation.
const LEAST_WEIGHT: f64 = 1e-3;
/// A weight that is not needed falls by this factor at each step.
const FALL: f64 = 0.3;
/// Weights that could fall for ever would let the points go round in a circle.
const MOST_REDUCTIONS: u32 = 100;
/// No gain in f excuses a violation beyond this, in the constraints' units, unless it is falling.
const LARGEST_VIOLATION: f64 = 1.0;
/// A step that removes less than this share of the violation shows that it is near its least.
const LEAST_RELIEF: f64 = 1e-4;
const ROUNDING: f64 = 4.0 * f64::EPSILON;

#[derive(Clone)]
pub struct ExactPenalty {
    /// μ, for the constraints in the user's units.
    own: Vector,
    /// ν
    common: f64,
    uses: u32,
}

/// What the model expects a step to take off the merit.
#[derive(Clone, Copy)]
pub struct Promise {
    gain: f64,
    /// A change that rounding alone could make.
    noise: f64,
    /// Whether the gain is too small to be worth pursuing.
    pub is_negligible: bool,
    /// Whether the constraints are broken, and the step does next to nothing about that.
    pub is_stuck: bool,
}

impl ExactPenalty {
    pub fn new(constraints: usize) -> Self {
        Self { own: Vector::zeros(constraints), common: 0.0, uses: 0 }
    }

    /// Makes the weights heavy enough for the step to count as a gain, and gives that gain.
    pub fn weigh(
        &mut self,
        model: &Subproblem,
        proposal: &Proposal,
        here: &Sample,
        units: &Units,
    ) -> Promise {
        self.uses += 1;
        let may_fall = self.uses <= MOST_REDUCTIONS;
        let adjusted =
            |weight: f64, needed: f64| needed.max(if may_fall { weight * FALL } else { weight });
        let wanted = MARGIN * proposal.multipliers.abs().component_div(&units.constraints);
        self.own = self.own.zip_map(&wanted, adjusted);
        let own = self.own.component_mul(&units.constraints);

        let step = &proposal.step;
        let (before, after) = (model.breaches(&(0.0 * step)), model.breaches(step));
        let (relief, own_relief) = (before.norm() - after.norm(), own.dot(&(&before - after)));
        let cost = model.change(step).max(model.gradient.dot(step));
        let for_descent =
            if relief > 1e-14 { (cost / MOST_COST - own_relief) / relief } else { 0.0 };
        let variation = model.gradient.amax() + model.hessian.amax();
        let least =
            if variation > 0.0 { LEAST_WEIGHT * variation } else { here.value.abs().max(1e-100) };
        self.common = adjusted(self.common, for_descent.max(least));

        let gain = own_relief + self.common * relief - model.change(step);
        let noise = ROUNDING * (here.value.abs() + variation) + self.noise(&before, units);
        let is_stuck =
            proposal.is_relaxed && before.norm() > 1e-9 && relief <= LEAST_RELIEF * before.norm();
        Promise { gain, noise, is_negligible: gain <= noise || is_stuck, is_stuck }
    }

    /// ρ: the share of its promise that a step has kept. NaN if the problem is undefined there.
    pub fn ratio(
        &self,
        [from, to]: [&Sample; 2],
        promise: Promise,
        problem: &Problem,
        units: &Units,
    ) -> f64 {
        let [before, after] =
            [from, to].map(|at| breaches(problem, &at.point).component_div(&units.constraints));
        let own_relief = self.own.component_mul(&units.constraints).dot(&(&before - &after));
        let gain =
            from.value - to.value + own_relief + self.common * (before.norm() - after.norm());
        let noise = promise.noise + self.noise(&after, units);
        let ratio = (gain + noise) / (promise.gain.max(0.0) + noise);
        if !to.is_defined() || !after.norm().is_finite() {
            f64::NAN
        } else if after.norm() > before.norm().max(LARGEST_VIOLATION) {
            ratio.min(0.0)
        } else {
            ratio
        }
    }

    /// What the rounding of the broken constraints can add to the merit.
    fn noise(&self, breaches: &Vector, units: &Units) -> f64 {
        let broken = (0..breaches.len()).filter(|&i| breaches[i] > 0.0);
        ROUNDING * broken.map(|i| self.common + self.own[i] * units.constraints[i]).sum::<f64>()
    }
}
