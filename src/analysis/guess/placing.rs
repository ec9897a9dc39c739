//! Candidates for a start, in which each parameter is given the value that does something plausible.
//!
//! A feature of the curve has its centre in one row and its edge in another. An offset then puts its
//! sum's zero at the centre, and a factor makes its function's argument change by about 1 on the way
//! to the edge. Neither the units nor the spelling of the model come into it.

use super::{equation::solve_for, sample::Sample, waves::Wave};
use crate::{
    algebra::Vector,
    formula::{Enclosure, Joint, Role, Tape},
    probe::Chance,
    problem::Bounds,
};

pub struct Placer<'a> {
    pub model: &'a Tape,
    pub sample: &'a Sample,
    pub bounds: &'a Bounds,
    /// Whether a linear parameter will bring the curve to the data's height.
    pub has_amplitude: bool,
    /// For each row, how much of it is still to be explained.
    pub misfits: Vec<f64>,
    /// Each wave, with the frequencies that are worth trying.
    pub waves: Vec<(&'a Wave<'a>, Vec<f64>)>,
    pub chance: &'a mut Chance,
}

impl Placer<'_> {
    /// `x` with new values for one feature's parameters.
    pub fn place(&mut self, mut x: Vector, feature: &[&Role]) -> Vector {
        let rows = self.centre_and_edge();
        for role in feature {
            x[role.parameter] = self.near_one();
        }
        for role in feature {
            if self.chance.happens(0.9) {
                x = self.placed(&x, role, rows).unwrap_or(x);
            }
            let i = role.parameter;
            let (low, high) = (self.bounds.lower[i], self.bounds.upper[i]);
            if !(low..=high).contains(&x[i]) {
                let is_boxed = (high - low).is_finite();
                x[i] = if is_boxed { self.chance.uniform(low, high) } else { -x[i] };
            }
        }
        if !self.has_amplitude && self.chance.happens(0.6) {
            let i = feature[self.chance.index(feature.len())].parameter;
            let height = self.sample.observed[rows[0]];
            let excess = |x: &[f64]| self.sample.value(self.model, x, rows[0]) - height;
            x = solve_for(&x, i, &excess).unwrap_or(x);
        }
        self.bounds.clamp(&x)
    }

    /// The centre is the worst fitted of a few rows, or of many. The edge is at any distance from it.
    fn centre_and_edge(&mut self) -> [usize; 2] {
        let rows = self.sample.rows();
        let entrants = if self.chance.happens(0.4) { 1.0 } else { self.between(1.0, rows as f64) };
        let mut centre = self.chance.index(rows);
        for _ in 1..entrants as usize {
            let rival = self.chance.index(rows);
            centre = if self.misfits[rival] > self.misfits[centre] { rival } else { centre };
        }
        let is_forward = self.chance.index(rows) > centre || centre == 0;
        let room = if is_forward { rows - 1 - centre } else { centre } as f64;
        let distance = if self.chance.happens(0.7) {
            self.between(1.0, room + 1.0)
        } else {
            self.chance.uniform(1.0, room + 1.0)
        };
        let distance = distance.min(room) as usize;
        [centre, if is_forward { centre + distance } else { centre - distance }]
    }

    fn placed(&mut self, x: &Vector, role: &Role, [centre, edge]: [usize; 2]) -> Option<Vector> {
        let sample = self.sample;
        let now = |part: &Tape, row: usize| sample.value(part, x.as_slice(), row);
        let reach = |part: &Tape, row: usize, target: f64| {
            solve_for(x, role.parameter, &|x| sample.value(part, x, row) - target)
        };
        let change = |measure: &dyn Fn(&[f64], usize) -> f64, target: f64| {
            solve_for(x, role.parameter, &|x| measure(x, edge) - measure(x, centre) - target)
        };
        let (size, sign) = (self.between(0.3, 3.0), self.sign(0.5));
        // A square can take only one sign.
        let either = |attempt: &dyn Fn(f64) -> Option<Vector>, target: f64| {
            attempt(target).or_else(|| attempt(-target))
        };

        match (role.joint, role.enclosure) {
            (Joint::Exponent, _) if self.chance.happens(0.7) => None,
            (Joint::Base | Joint::Exponent, _) => {
                change(&|x, row| libm::log(sample.value(&role.result, x, row).abs()), sign * size)
            }
            (_, Enclosure::None) if self.chance.happens(0.5) => {
                reach(&role.result, centre, self.sign(0.7) * size * sample.observed[centre])
            }
            (Joint::Factor, Enclosure::None) => None,
            // As Km is beside S, or a squared width beside a squared distance.
            (Joint::Offset, Enclosure::Singular) if self.chance.happens(0.5) => {
                either(&|to| reach(&role.result, edge, to), (1.0 + size) * now(&role.data, edge))
            }
            // The zero goes beyond one end of the data.
            (Joint::Offset, Enclosure::Singular) if self.chance.happens(0.7) => {
                let [near, far] =
                    if sign > 0.0 { [0, sample.rows() - 1] } else { [sample.rows() - 1, 0] };
                let across = now(&role.result, far) - now(&role.result, near);
                reach(&role.result, near, self.between(0.01, 10.0) * across)
            }
            // Not in the very row, where sin(u)/u would be undefined.
            (Joint::Offset, _) => {
                let width = now(&role.result, edge) - now(&role.result, centre);
                reach(&role.result, centre, 0.03 * sign * size * width)
            }
            (Joint::Factor, Enclosure::Singular) => {
                let row = if self.chance.happens(0.7) { edge } else { centre };
                let addend = role.addend.as_ref().map_or(1.0, |addend| now(addend, row));
                either(&|to| reach(&role.result, row, to), self.sign(0.85) * size * addend)
            }
            (Joint::Factor, _) => self.tuned(x, role).or_else(|| {
                let measure = |x: &[f64], row| sample.value(&role.result, x, row);
                either(&|by| change(&measure, by), sign * size)
            }),
        }
    }

    /// Mostly at a peak of the spectrum. A squared wave runs at half the frequency that shows, and
    /// the factors of a beat at half the sum and half the difference of two.
    fn tuned(&mut self, x: &Vector, role: &Role) -> Option<Vector> {
        let (wave, peaks) =
            self.waves.iter().find(|(wave, _)| wave.role.parameter == role.parameter)?;
        let among = self.chance.index(peaks.len().max(1)) + 1;
        let one = *peaks.get(self.chance.index(among))?;
        let (first, second) = (peaks[0], *peaks.get(1).unwrap_or(&one));
        let frequency = match self.chance.index(10) {
            0..5 => one + self.chance.uniform(-1.0, 1.0) / wave.sampling.span,
            5 => one / 2.0,
            6 => first.midpoint(second),
            7 => (first - second).abs() / 2.0,
            _ => return None,
        };
        wave.tuned(x, frequency).filter(|_| frequency > 0.0)
    }

    fn near_one(&mut self) -> f64 {
        self.sign(0.8) * self.between(0.25, 4.0)
    }

    fn sign(&mut self, positive: f64) -> f64 {
        if self.chance.happens(positive) { 1.0 } else { -1.0 }
    }

    /// Evenly on a logarithmic scale.
    fn between(&mut self, low: f64, high: f64) -> f64 {
        low * libm::pow(high / low, self.chance.uniform(0.0, 1.0))
    }
}
