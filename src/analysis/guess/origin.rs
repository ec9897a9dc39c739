//! Fits that fail only because the predictor is far from 0, as years and Unix times are.
//!
//! `a*exp(-b*year)` may need an a of 10⁴⁰⁰, and the powers of a Unix time differ only by rounding.
//! Counting from a nearby origin gives the same curves, with parameters that can be worked with.

use super::{MOST_PARAMETERS, Regression, sample::Sample};
use crate::{
    algebra::{Vector, all_finite, equilibrated, least_squares},
    diagnosis::Uncertainty,
    formula::{Joint, Role},
    message::rounded,
    problem::Function,
    run::Outcome,
    step::Point,
};

/// Data are far from 0 if they are this many times their own range away.
const FAR: f64 = 4.0;

pub enum Gain {
    /// A better fit, at these parameters.
    Fit(Vector),
    /// The same fit, with parameters that can be told apart.
    Errors,
}

/// A round number near the first of some values, if they are far from 0.
pub fn round_origin(values: &[f64]) -> Option<f64> {
    let low = values.iter().copied().fold(f64::INFINITY, f64::min);
    let range = values.iter().copied().fold(low, f64::max) - low;
    let is_near = |origin: &f64| (low - origin).abs() <= 0.2 * range;
    let is_far = range > 0.0 && low.abs() > FAR * range;
    (1..=17).filter(|_| is_far).map(|digits| rounded(low, digits)).find(is_near)
}

impl Regression<'_> {
    /// What counting the predictor from `origin` gains over the `end` of a run, if the model then
    /// makes the same family of curves.
    pub fn gain_from(&self, origin: f64, end: &Outcome) -> Option<Gain> {
        let reached = &end.point.coordinates;
        let n = Some(reached.len()).filter(|n| *n <= MOST_PARAMETERS)?;
        let is_own_origin = |role: &Role| role.joint == Joint::Offset && role.inner.is_empty();
        // A bound would hold back another combination of the parameters after the shift.
        let is_held = end.fit.as_ref().is_some_and(|fit| !fit.on_bound.is_empty());
        if is_held || self.model.roles(&vec![true; n]).iter().any(is_own_origin) {
            return None;
        }
        let sample = Sample::new(self.fit, self.columns, self.predictor);
        let moved = |sample: &Sample, shift: f64| {
            let mut sample = sample.clone();
            sample.columns[self.predictor].iter_mut().for_each(|x| *x += shift);
            sample
        };
        let shifted = moved(&sample, -origin);
        let best = self.searching(&shifted, &vec![true; n], &|_, best| best)?;
        let limit = (1.0 + 1e-4) * best.value + sample.resolution();
        let fit = shifted.fit(self.model, n);
        let is_level = sample.fit(self.model, n).value(reached) <= limit;
        let has_errors = |errors: &Point| all_finite(&errors.coordinates);
        let gains_errors = !end.standard_errors.as_ref().is_some_and(has_errors)
            && Uncertainty::of(&fit, &best.x).is_some_and(|known| all_finite(&known.covariance()));
        if is_level && !gains_errors {
            return None;
        }

        // The family is the same if a change of the parameters can undo a small further shift.
        let xs = &sample.columns[self.predictor];
        let nudge = 1e-5 * (xs[xs.len() - 1] - xs[0]);
        let residuals = |shift: f64| moved(&shifted, shift).fit(self.model, n).residuals(&best.x);
        let change = residuals(nudge) - residuals(-nudge);
        let effects = equilibrated(&fit.jacobian(&best.x)).0;
        let left_over = &effects * least_squares(&effects, &change)? - &change;
        (left_over.norm() <= 1e-6 * change.norm()).then_some(if is_level {
            Gain::Errors
        } else {
            Gain::Fit(best.x)
        })
    }
}
