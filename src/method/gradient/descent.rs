//! Where a gradient method stands: its point, the gradient there, and when to stop.

use crate::{
    algebra::{Matrix, Vector, all_finite, pin},
    method::{Gauge, Launch, Setting},
    probe::{Flow, Probe, Status, Stop},
    problem::Problem,
    step::{Move, Readings, Role, Sample, Shape},
};

/// The option that [`Descent::test`] goes by.
pub const TOLERANCE: Setting = Setting::tolerance(1e-8);

/// η, for the methods that step without searching.
pub const fn learning_rate(default: f64) -> Setting {
    Setting::number("learningRate", default, 1e-100, 1e100)
}

/// What [`Descent::readings`] gives.
pub const GAUGES: &[Gauge] = &[Gauge::magnitude("gradient"), Gauge::length("step")];

/// After this many moves in a row that change nothing but rounding errors, a method gives up.
const MOST_IDLE_MOVES: u32 = 10;

pub const NO_DERIVATIVE: Stop = Stop::stalled("stop.no-derivative");

/// Methods that follow the slope cannot begin where there is none.
pub fn require_defined(start: &Sample) -> Flow {
    Stop { status: Status::Undefined, reason: "stop.undefined-start" }.when(!start.is_defined())
}

#[derive(Clone)]
pub struct Descent {
    pub here: Sample,
    pub gradient: Vector,
    /// The negative gradient, less any part that pushes against a bound.
    pub downhill: Vector,
    /// Which variables that holds on a bound.
    pub held: Vec<bool>,
    /// The gradient that counts as vanished.
    threshold: f64,
    smallest_gradient: f64,
    idle_moves: u32,
    /// The length of the step that led here.
    last_step: f64,
}

impl Descent {
    pub fn begin(launch: &Launch, probe: &mut Probe) -> Flow<Self> {
        require_defined(&launch.start)?;
        let gradient = probe.gradient(&launch.start);
        let mut descent = Self::at(launch.start.clone(), gradient, &probe.problem());
        // The tolerance is relative for a function that is gentle to begin with, such as 1e-12·x².
        let steepness = if launch.is_restart { 1.0 } else { descent.downhill.amax().min(1.0) };
        descent.threshold = launch.options.number("tolerance") * steepness;
        Ok(descent)
    }

    fn at(here: Sample, gradient: Vector, problem: &Problem) -> Self {
        let downhill = problem.bounds.slide(&here.point, &-&gradient);
        let held = problem.bounds.blocked(&here.point, &-&gradient);
        let smallest_gradient = downhill.amax();
        Self {
            here,
            gradient,
            downhill,
            held,
            threshold: 0.0,
            smallest_gradient,
            idle_moves: 0,
            last_step: f64::NAN,
        }
    }

    pub fn move_to(&mut self, there: Sample, gradient: Vector, problem: &Problem) {
        let next = Self::at(there, gradient, problem);
        let is_level =
            (next.here.value - self.here.value).abs() <= 4.0 * f64::EPSILON * self.here.value.abs();
        let step = &next.here.point - &self.here.point;
        let is_still = step
            .iter()
            .zip(&self.here.point)
            .all(|(step, x)| step.abs() <= 4.0 * f64::EPSILON * x.abs());
        let is_idle = (is_level || is_still) && next.smallest_gradient >= self.smallest_gradient;
        *self = Self {
            threshold: self.threshold,
            smallest_gradient: self.smallest_gradient.min(next.smallest_gradient),
            idle_moves: if is_idle { self.idle_moves + 1 } else { 0 },
            last_step: step.norm(),
            ..next
        };
    }

    /// Takes `step` whether it leads up or down, and gives the point that it left.
    pub fn leap(&mut self, step: &Vector, probe: &mut Probe) -> Flow<Sample> {
        let from = self.here.clone();
        let there = land(&from, step, probe, || self.picture())?;
        let gradient = probe.gradient(&there);
        self.move_to(there, gradient, &probe.problem());
        Ok(from)
    }

    pub fn test(&self) -> Flow {
        NO_DERIVATIVE.when(!all_finite(&self.downhill))?;
        let reason =
            if self.held.contains(&true) { "stop.gradient-on-bound" } else { "stop.gradient" };
        Stop::converged(reason).when(self.is_level())?;
        Stop::NO_PROGRESS.when(self.idle_moves >= MOST_IDLE_MOVES)
    }

    pub fn picture(&self) -> Vec<Shape> {
        let Sample { point, value, .. } = &self.here;
        let slope = match point.len() {
            1 => Role::Guide.model("tangent", point, *value, &self.gradient, None),
            _ => self.arrow(Role::Guide, "downhill", &self.downhill),
        };
        vec![slope, Role::Current.point("here", point)]
    }

    pub fn readings(&self) -> Readings {
        vec![("gradient", self.downhill.norm()), ("step", self.last_step)]
    }

    /// An arrow along `direction`, as long as the gradient's so that their angle can be seen.
    pub fn heading(&self, id: &'static str, direction: &Vector) -> Shape {
        let unit = direction.try_normalize(0.0).unwrap_or_else(|| direction.clone());
        self.arrow(Role::Trial, id, &(self.downhill.norm() * unit))
    }

    /// An arrow in the gradient's units. It vanishes with the gradient, whose last traces point nowhere.
    pub fn arrow(&self, role: Role, id: &'static str, along: &Vector) -> Shape {
        role.direction(id, &self.here.point, &(f64::from(!self.is_level()) * along))
    }

    fn is_level(&self) -> bool {
        self.downhill.amax() <= self.threshold
    }

    /// The Hessian here, and the same with the held variables taken out of it.
    pub fn hessians(&self, probe: &mut Probe) -> Flow<(Matrix, Matrix)> {
        let hessian = probe.hessian(&self.here);
        let mut free = hessian.clone();
        pin(&mut free, &self.held);
        NO_DERIVATIVE.when(!all_finite(&free))?;
        Ok((hessian, free))
    }

    /// The quadratic model with this curvature.
    pub fn model(&self, hessian: &Matrix) -> Shape {
        Role::Trial.model("model", &self.here.point, self.here.value, &self.gradient, Some(hessian))
    }

    /// Adds the value and the gradient's length to a move.
    pub fn summarise(&self, report: Move) -> Move {
        report.value("here", self.here.value).number("gradient", self.downhill.norm())
    }

    /// Adds the step just made from `from` to a move.
    pub fn arrived(&self, from: &Sample, report: Move) -> Move {
        report
            .showing(Role::Current.arrow("step", &from.point, &self.here.point))
            .trying(&from.point, &self.here, true)
            .verdict(if from.beats(&self.here) { "uphill" } else { "downhill" })
            .value("before", from.value)
            .number("distance", (&self.here.point - &from.point).norm())
    }
}

/// Evaluates the end of `step`, within the bounds. Where the function is undefined there, the step
/// is halved: without a value, a method that never looks back would have no way on.
pub fn land(
    from: &Sample,
    step: &Vector,
    probe: &mut Probe,
    picture: impl Fn() -> Vec<Shape>,
) -> Flow<Sample> {
    let bounds = &probe.problem().bounds;
    let mut fraction = 1.0;
    while fraction > f64::EPSILON {
        let trial = probe.evaluate(bounds.clamp(&(&from.point + fraction * step)))?;
        Stop::RUNAWAY.when(probe.is_beyond_horizon(&trial.point))?;
        if trial.is_defined() {
            return Ok(trial);
        }
        probe.report(|| {
            Move::new("retreat", picture()).on_line("step").trying(&from.point, &trial, false)
        });
        fraction /= 2.0;
    }
    Err(Stop::NO_PROGRESS)
}
