//! The line that a search moves along, and how its trials are reported.

use super::descent::Descent;
use crate::{
    algebra::Vector,
    probe::{Flow, Probe, Stop},
    step::{Move, Role, Sample, Shape},
};

pub struct Line<'a> {
    pub origin: Sample,
    pub direction: Vector,
    /// The step at which the line meets a bound.
    pub wall: f64,
    pub first_slope: f64,
    /// Each step t so far.
    pub trials: Vec<f64>,
    pub picture: &'a dyn Fn(&Descent) -> Vec<Shape>,
}

impl<'a> Line<'a> {
    /// Stops the run unless `direction` leads downhill.
    pub fn new(
        descent: &Descent,
        direction: &Vector,
        probe: &Probe,
        picture: &'a dyn Fn(&Descent) -> Vec<Shape>,
    ) -> Flow<Self> {
        let origin = descent.here.clone();
        let direction = probe.bounds().slide(&origin.point, direction);
        let wall = probe.bounds().reach(&origin.point, &direction);
        let first_slope = slope(&descent.gradient, &direction);
        Stop::NO_PROGRESS.when(first_slope >= 0.0 || !first_slope.is_finite())?;
        Ok(Self { origin, direction, wall, first_slope, trials: Vec::new(), picture })
    }

    pub fn evaluate(&mut self, t: f64, probe: &mut Probe) -> Flow<Sample> {
        self.trials.push(t);
        probe.evaluate(probe.bounds().advance(&self.origin.point, &self.direction, t))
    }

    /// The move for the latest trial.
    pub fn tried(&self, descent: &Descent, trial: &Sample, accepted: bool) -> Move {
        let from = &self.origin.point;
        Move::new("line-search", (self.picture)(descent))
            .showing(Role::Guide.line("search-line", from, &self.direction, &self.trials))
            .showing_all(accepted.then(|| Role::Current.arrow("step", from, &trial.point)))
            .trying(from, trial, accepted)
            .number("t", self.trials.last().copied().unwrap_or(0.0))
            .value("before", self.origin.value)
    }
}

/// A variable that does not move adds nothing, even where its own derivative is infinite.
pub fn slope(gradient: &Vector, direction: &Vector) -> f64 {
    gradient.iter().zip(direction).filter(|(_, d)| **d != 0.0).map(|(g, d)| g * d).sum()
}
