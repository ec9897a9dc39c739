//! Gradient projection (Goldstein, 1964; Levitin and Polyak, 1966): x ← P(x − η∇f), where P gives
//! the nearest feasible point. η is halved until the function falls by enough (Bertsekas, 1976).

use super::{
    is_within,
    projection::{NOTHING_FEASIBLE, nearest_feasible},
};
use crate::{
    algebra::{Vector, all_finite},
    method::{
        Declaration, Family, Gauge, Launch, Method, Need, Pace, Setting,
        gradient::descent::{NO_DERIVATIVE, require_defined},
    },
    probe::{Flow, Probe, Stop},
    problem::Problem,
    step::{Move, Readings, Role, Sample, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "projected-gradient",
    family: Family::Constrained,
    needs: &[Need::Gradient],
    pseudocode: &["start", "step", "project"],
    options: &[Setting::automatic("learningRate", 1e-30, 1e30), Setting::tolerance(1e-9)],
    gauges: &[Gauge::length("step"), Gauge::magnitude("learningRate")],
    pace: Pace::Moves,
    start,
};

/// The share of the slope's promise that a step has to keep. A rate that the user chose gives way
/// only if it gains next to nothing; one that the method chose, before it starts to zigzag.
const SHARE_IF_GIVEN: f64 = 1e-4;
const SHARE_IF_CHOSEN: f64 = 0.3;
/// The step before the projection stays within this many times the variables' size.
const LONGEST_STEP: f64 = 100.0;

#[derive(Clone)]
struct ProjectedGradient {
    here: Sample,
    gradient: Vector,
    /// η
    rate: f64,
    is_rate_given: bool,
    last_step: f64,
    tolerance: f64,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let (problem, given) = (probe.problem(), &launch.start.point);
    let mut here = launch.start.clone();
    if problem.violation(given) > 0.0 {
        let picture = || vec![Role::Current.point("here", given)];
        probe.report(|| Move::new("start", picture()).verdict("outside"));
        here = probe.evaluate(nearest_feasible(&problem, given, given).ok_or(NOTHING_FEASIBLE)?)?;
        probe.report(|| {
            let report = Move::new("enter", picture()).on_line("start").trying(given, &here, true);
            report.number("distance", (&here.point - given).norm())
        });
    }
    require_defined(&here)?;

    let (gradient, rate) = (probe.gradient(&here), launch.options.given("learningRate"));
    let usual = Some(2.0 * launch.steps.norm() / gradient.norm()).filter(|rate| rate.is_normal());
    let method = ProjectedGradient {
        rate: rate.or(usual).unwrap_or(1.0),
        is_rate_given: rate.is_some(),
        last_step: f64::NAN,
        tolerance: launch.options.number("tolerance"),
        here,
        gradient,
    };
    probe.report(|| {
        let report = method.moved("start").value("here", method.here.value);
        report.number("gradient", method.gradient.norm()).number("learningRate", method.rate)
    });
    Ok(Box::new(method))
}

impl Method for ProjectedGradient {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let (problem, x) = (probe.problem(), self.here.point.clone());
        let mut is_first_try = true;
        loop {
            let target = &x - self.rate * &self.gradient;
            let length = (&target - &x).norm() / problem.magnitudes(&x).norm();
            Stop::NO_PROGRESS
                .when(!is_first_try && is_within(f64::EPSILON, &(&target - &x), &x, &problem))?;
            let arrow = || Role::Trial.arrow("gradient-step", &x, &target);
            let Some(point) = nearest_feasible(&problem, &target, &target)
                .or_else(|| nearest_feasible(&problem, &target, &x))
            else {
                (self.rate, is_first_try) = (0.5 * self.rate, false);
                continue;
            };
            let is_outside = point != target;
            probe.report(|| {
                let verdict = if is_outside { "outside" } else { "inside" };
                let report = self.moved("step").verdict(verdict).showing(arrow());
                report.number("learningRate", self.rate).number("distance", (&target - &x).norm())
            });
            let step = &point - &x;
            Stop::converged("stop.projected").when(is_within(
                self.tolerance,
                &step,
                &x,
                &problem,
            ))?;

            let trial = probe.evaluate(point)?;
            let share = if self.is_rate_given { SHARE_IF_GIVEN } else { SHARE_IF_CHOSEN };
            let accepted =
                self.here.value - trial.value > share * -self.gradient.dot(&step).min(0.0);
            probe.report(|| {
                let verdict = match (accepted, is_outside) {
                    (false, _) => "rejected",
                    (true, true) => "accepted",
                    (true, false) => "unchanged",
                };
                (self.moved("project").showing(arrow()))
                    .trying(&target, &trial, accepted)
                    .verdict(verdict)
                    .value("before", self.here.value)
                    .number("distance", (&trial.point - &target).norm())
            });
            if accepted {
                if is_first_try && !self.is_rate_given && length < LONGEST_STEP {
                    self.rate *= 2.0;
                }
                (self.gradient, self.last_step) = (probe.gradient(&trial), step.norm());
                self.here = trial;
                return Ok(());
            }
            (self.rate, is_first_try) = (0.5 * self.rate, false);
        }
    }

    fn test(&self, _: &Problem) -> Flow {
        NO_DERIVATIVE.when(!all_finite(&(self.rate * &self.gradient)))
    }

    fn picture(&self) -> Vec<Shape> {
        vec![Role::Current.point("here", &self.here.point)]
    }

    fn readings(&self) -> Readings {
        vec![("step", self.last_step), ("learningRate", self.rate)]
    }

    fn position(&self) -> Option<&Vector> {
        Some(&self.here.point)
    }
}
