//! A model's sines and cosines: their frequencies, their phases and their aliases.

use std::f64::consts::{PI, TAU};

use super::{equation::solve_for, sample::Sample, spectrum::Sampling};
use crate::{
    algebra::Vector,
    formula::{Enclosure, Joint, Role},
};

pub struct Wave<'a> {
    /// The parameter that sets the frequency, be it a frequency, a period or anything else.
    pub role: &'a Role,
    phase: Option<usize>,
    sample: &'a Sample,
    pub sampling: Sampling,
}

impl<'a> Wave<'a> {
    pub fn all(roles: &'a [Role], sample: &'a Sample, parameters: usize) -> Vec<Self> {
        let wave = |role: &'a Role| {
            let is_phase = |other: &&Role| other.is_phase() && other.places[1] == role.places[1];
            let sampling = Sampling::of(sample.values(&role.data, &vec![1.0; parameters]))?;
            let phase = roles.iter().find(is_phase).map(|phase| phase.parameter);
            Some(Self { role, phase, sample, sampling })
        };
        roles.iter().filter(|role| role.is_frequency()).filter_map(wave).collect()
    }

    /// The angular frequency, with its sign.
    pub fn frequency(&self, x: &[f64]) -> f64 {
        (self.angle(x, 1) - self.angle(x, 0)) / self.sampling.span
    }

    /// `x` with the wave at another frequency, if its parameter can bring that about.
    pub fn tuned(&self, x: &Vector, frequency: f64) -> Option<Vector> {
        solve_for(x, self.role.parameter, &|x| self.frequency(x) - frequency)
    }

    /// Points at which the wave may pass through the same samples: run backwards, or slower by a
    /// whole number of turns from one sample to the next, or of half turns if it is squared.
    pub fn aliases(&self, x: &Vector) -> Vec<Vector> {
        let Sampling { span, short_gap, .. } = self.sampling;
        let gap = span / (span / short_gap).round();
        let (frequency, first) = (self.frequency(x.as_slice()), self.angle(x.as_slice(), 0));
        let folded = |turn: f64| frequency - turn / gap * (frequency * gap / turn).round();
        let alias = |slower: f64| {
            let tuned = self.tuned(x, slower.abs())?;
            let phased = |i| solve_for(&tuned, i, &|x| self.angle(x, 0) - slower.signum() * first);
            Some(self.phase.and_then(phased).unwrap_or(tuned))
        };
        let changed = [folded(TAU), folded(PI)].into_iter().filter(|f| *f != frequency.abs());
        changed.filter_map(alias).collect()
    }

    /// The factor by which a fit must beat the others to be believed at this frequency. Above
    /// Nyquist's limit it is an alias, and near it uneven samples can be threaded by chance.
    pub fn handicap(&self, x: &[f64]) -> f64 {
        let half_turns = |gap: f64| self.frequency(x).abs() * gap / PI;
        if half_turns(self.sampling.short_gap) > 1.001 {
            1e6
        } else if half_turns(self.sampling.usual_gap) > 1.001 {
            libm::exp(12.0 / self.sample.rows().saturating_sub(x.len()).max(1) as f64)
        } else {
            1.0
        }
    }

    /// At the first or the last time.
    fn angle(&self, x: &[f64], end: usize) -> f64 {
        self.sample.value(&self.role.argument, x, self.sampling.ends[end])
    }
}

impl Role {
    pub fn is_frequency(&self) -> bool {
        (self.joint, self.enclosure) == (Joint::Factor, Enclosure::Wave)
    }

    pub fn is_phase(&self) -> bool {
        (self.joint, self.enclosure) == (Joint::Offset, Enclosure::Wave)
    }
}
