//! Of the many points that give one curve, the one that a person would report.
//!
//! That has, in order of importance: the lowest frequencies, positive widths and rates, positive
//! amplitudes, phases within half a turn of 0, and like features from left to right. Changes that
//! might leave the curve as it is are tried, and the fit itself says whether they do.

use std::f64::consts::PI;

use super::{equation::solve_for, search::Search, separable::Trial};
use crate::{
    algebra::Vector,
    formula::{Enclosure, Joint, Role},
};

const MOST_CHANGES: usize = 60;
/// Enough to mend a factor that a change has upset.
const MENDING_ITERATIONS: usize = 12;

impl Search<'_> {
    pub fn conventional(&self, best: Trial) -> Trial {
        let mut here = best.clone();
        for _ in 0..MOST_CHANGES {
            let faults = self.faults(&here.x);
            let is_neater = |trial: &Trial| {
                let pairs = self.faults(&trial.x).into_iter().zip(faults);
                let first_gap = pairs.map(|(new, old)| new - old).find(|gap| gap.abs() > 1e-3);
                first_gap.is_some_and(|gap| gap < 0.0)
            };
            let settled = |x: Vector| {
                let trial = Some(self.whole.project(&self.whole.bounds.clamp(&x)));
                let trial = self.whole.descend(trial.filter(is_neater)?, MENDING_ITERATIONS);
                (is_neater(&trial) && !self.beats(&best, &trial)).then_some(trial)
            };
            match self.changes(&here.x).into_iter().find_map(settled) {
                Some(neater) => here = neater,
                None => break,
            }
        }
        here
    }

    /// How far `x` is from each convention.
    fn faults(&self, x: &Vector) -> [f64; 5] {
        let frequencies = self.waves.iter().map(|wave| wave.frequency(x.as_slice()).abs());
        let negatives = |is_linear: bool| {
            self.negatives(x).filter(|&i| self.whole.is_linear[i] == is_linear).count() as f64
        };
        let phases = self.phases(x).map(|(role, home, half)| (x[role.parameter] - home) / half);
        [
            frequencies.map(libm::log).sum(),
            negatives(false),
            negatives(true),
            phases.map(f64::abs).sum(),
            self.reversed_features(x).len() as f64,
        ]
    }

    fn changes(&self, x: &Vector) -> Vec<Vector> {
        let changed = |change: &dyn Fn(&mut Vector)| {
            let mut x = x.clone();
            change(&mut x);
            x
        };
        let mut changes: Vec<Vector> = self.waves.iter().flat_map(|wave| wave.aliases(x)).collect();
        let negatives: Vec<usize> =
            self.negatives(x).filter(|&i| !self.whole.is_linear[i]).collect();
        for (k, &i) in negatives.iter().enumerate() {
            let flip = |&j: &usize| changed(&|to| (to[i], to[j]) = (-x[i], -x[j]));
            changes.extend(negatives[k..].iter().map(flip));
        }
        for (role, home, half) in self.phases(x) {
            let nearest = ((x[role.parameter] - home) / half).round();
            let turn = |k: f64| changed(&|to| to[role.parameter] -= (nearest + k) * half);
            // A quarter turn changes the sign of a squared wave.
            changes.extend([0.0, 1.0, -1.0, 0.5, -0.5].map(turn));
        }
        for [a, b] in self.reversed_features(x) {
            let pairs = || a.iter().zip(b).map(|(a, b)| (a.parameter, b.parameter));
            let swapped = changed(&|to| pairs().for_each(|(i, j)| (to[i], to[j]) = (x[j], x[i])));
            changes.extend(self.as_high_as(x, &swapped));
            changes.push(swapped);
        }
        changes
    }

    /// `changed` with the height of `x`, if the model's outer factor is not one that is solved for.
    fn as_high_as(&self, x: &Vector, changed: &Vector) -> Option<Vector> {
        let is_outer =
            |role: &&Role| (role.joint, role.enclosure) == (Joint::Factor, Enclosure::None);
        let height = |x: &[f64]| self.sample.value(self.model, x, self.sample.rows() / 2);
        let wanted = height(x.as_slice());
        solve_for(changed, self.roles.iter().find(is_outer)?.parameter, &|x| height(x) - wanted)
    }

    /// A phase may have either sign.
    fn negatives(&self, x: &Vector) -> impl Iterator<Item = usize> {
        let is_phase = |i| self.roles.iter().any(|role| role.parameter == i && role.is_phase());
        (0..x.len()).filter(move |&i| x[i] < 0.0 && !is_phase(i))
    }

    /// Each phase, the value that it should be near, and the change in it that makes half a turn.
    fn phases(&self, x: &Vector) -> impl Iterator<Item = (&Role, f64, f64)> {
        self.roles.iter().filter(|role| role.is_phase()).filter_map(move |role| {
            let (i, last) = (role.parameter, self.sample.rows() - 1);
            let angle = |x: &[f64]| self.sample.value(&role.argument, x, 0);
            let mut stepped = x.clone();
            stepped[i] += 1e-3 * x[i].abs().max(1e-6);
            let half = PI * (stepped[i] - x[i]) / (angle(stepped.as_slice()) - angle(x.as_slice()));

            // The t0 of w*(t - t0) is a time, and belongs near the data if they are far from 0.
            let time = |row| self.sample.value(&role.data, x.as_slice(), row);
            let is_time = self.waves.iter().any(|wave| wave.role.inner.contains(&i));
            let is_far = is_time && time(0).abs() > (time(last) - time(0)).abs();
            let first = || solve_for(x, i, &|x| self.sample.value(&role.result, x, 0));
            let home = is_far.then(first).flatten().map_or(0.0, |x| x[i]);
            half.is_normal().then_some((role, home, half))
        })
    }

    /// Pairs of features that are built alike, and lie in the opposite order to the formula's.
    fn reversed_features(&self, x: &Vector) -> Vec<[&[&Role]; 2]> {
        let build = |feature: &[&Role]| -> Vec<_> {
            feature.iter().map(|role| (role.joint, role.enclosure)).collect()
        };
        let mut pairs = Vec::new();
        for (k, first) in self.features.iter().enumerate() {
            let alike = self.features[k + 1..].iter().filter(|other| build(other) == build(first));
            pairs.extend(alike.map(|second| [&first[..], second]));
        }
        pairs.retain(|[a, b]| self.position(a, x) > self.position(b, x));
        pairs
    }

    /// A tone's frequency, a peak's centre, or else the first parameter.
    fn position(&self, feature: &[&Role], x: &Vector) -> f64 {
        let has = |i: usize| feature.iter().any(|role| role.parameter == i);
        let wave = self.waves.iter().find(|wave| has(wave.role.parameter));
        let centre = feature.iter().find(|role| role.joint == Joint::Offset).unwrap_or(&feature[0]);
        wave.map_or(x[centre.parameter], |wave| wave.frequency(x.as_slice()).abs())
    }
}
