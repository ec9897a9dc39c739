//! Rosenbrock's method of rotating directions (1960).
//!
//! It tries a step along each of n perpendicular directions in turn. Once every direction has had
//! a success and then a failure, the frame turns so that its first direction follows the progress.

use crate::{
    algebra::{Vector, axis},
    method::{Declaration, Family, Gauge, Launch, Method, Pace, Setting},
    probe::{Flow, Probe, Stop},
    problem::Problem,
    step::{Readings, Role, Sample, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "rosenbrock",
    family: Family::Direct,
    needs: &[],
    pseudocode: &["start", "success", "failure", "rotate"],
    options: &[
        Setting::STEP,
        Setting::number("growth", 3.0, 1.01, 10.0),
        Setting::number("retreat", 0.5, 0.01, 0.99),
        Setting::tolerance(1e-10),
    ],
    gauges: &[Gauge::length("longest"), Gauge::length("shortest")],
    pace: Pace::Stages,
    start,
};

#[derive(Clone)]
struct Rosenbrock {
    here: Sample,
    directions: Vec<Vector>,
    steps: Vector,
    growth: f64,
    retreat: f64,
    tolerance: f64,
}

/// How far a direction has come in the present stage.
#[derive(Clone, Copy, PartialEq)]
enum Record {
    NoSuccess,
    Success,
    Finished,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let n = launch.steps.len();
    let method = Rosenbrock {
        here: launch.start.clone(),
        directions: (0..n).map(|i| axis(n, i)).collect(),
        steps: launch.first_steps(),
        growth: launch.options.number("growth"),
        retreat: launch.options.number("retreat"),
        // A direction that never succeeds ends its stage by becoming too short, so there is a floor.
        tolerance: launch.options.number("tolerance").max(f64::EPSILON),
    };
    probe.report(|| {
        method.moved("start").value("here", method.here.value).number("step", method.steps[0])
    });
    Ok(Box::new(method))
}

impl Method for Rosenbrock {
    /// One stage: trials until every direction is finished, then the rotation.
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let (problem, base) = (probe.problem(), self.here.point.clone());
        let mut records = vec![Record::NoSuccess; self.steps.len()];
        for i in (0..records.len()).cycle() {
            let succeeded = self.try_direction(i, &base, probe)?;
            records[i] = match records[i] {
                Record::NoSuccess if succeeded => Record::Success,
                Record::NoSuccess if self.is_too_short(i, &problem) => Record::Finished,
                Record::Success if !succeeded => Record::Finished,
                unchanged => unchanged,
            };
            if records.iter().all(|record| *record == Record::Finished) {
                break;
            }
        }

        let progress = &self.here.point - &base;
        if progress.amax() > 0.0 {
            let turned = rotated(&self.directions, &progress);
            let before = std::mem::replace(&mut self.directions, turned);
            probe.report(|| {
                let arrow = Role::Trial.arrow("progress", &base, &self.here.point);
                let no_steps = 0.0 * &self.steps;
                self.moved("rotate")
                    .showing(Role::Guide.frame(
                        "previous-frame",
                        &self.here.point,
                        &before,
                        &no_steps,
                    ))
                    .showing(arrow)
                    .number("distance", progress.norm())
                    .number("angle", before[0].angle(&self.directions[0]).to_degrees())
            });
        }
        Ok(())
    }

    fn test(&self, problem: &Problem) -> Flow {
        Stop::converged("stop.steps")
            .when((0..self.steps.len()).all(|i| self.is_too_short(i, problem)))
    }

    fn picture(&self) -> Vec<Shape> {
        vec![
            Role::Current.frame("frame", &self.here.point, &self.directions, &self.steps),
            Role::Current.point("here", &self.here.point),
        ]
    }

    fn readings(&self) -> Readings {
        vec![("longest", self.steps.amax()), ("shortest", self.steps.amin())]
    }
}

impl Rosenbrock {
    fn try_direction(&mut self, i: usize, base: &Vector, probe: &mut Probe) -> Flow<bool> {
        let (from, step) = (self.here.clone(), self.steps[i]);
        let point = probe.problem().bounds.clamp(&(&from.point + step * &self.directions[i]));
        let trial = probe.evaluate(point)?;
        let succeeded = trial.beats(&from);
        if succeeded {
            self.here = trial.clone();
        }
        self.steps[i] *= if succeeded { self.growth } else { -self.retreat };

        probe.report(|| {
            self.moved("probe")
                .on_line(if succeeded { "success" } else { "failure" })
                .showing(Role::Guide.point("stage-start", base))
                .trying(&from.point, &trial, succeeded)
                .count("direction", i + 1)
                .number("step", step)
                .number("next", self.steps[i])
                .value("here", from.value)
        });
        Ok(succeeded)
    }

    fn is_too_short(&self, i: usize, problem: &Problem) -> bool {
        let step = self.steps[i] * &self.directions[i];
        problem.relative_length(&step, &self.here.point) < self.tolerance
    }
}

/// Gram–Schmidt on the partial sums Aᵢ = Σⱼ≥ᵢ λⱼdⱼ of the progress, in Palmer's form (1969), which
/// still gives a full frame when some λⱼ is 0.
fn rotated(directions: &[Vector], progress: &Vector) -> Vec<Vector> {
    // Only ratios matter, and the squares of a tiny progress would underflow.
    let progress = progress / progress.amax();
    let mut turned = directions.to_vec();
    let mut tail = Vector::zeros(progress.len());
    for (i, direction) in directions.iter().enumerate().rev() {
        let lambda = direction.dot(&progress);
        if tail.norm_squared() > 0.0 {
            let perpendicular = lambda * &tail - tail.norm_squared() * direction;
            turned[i + 1] = lambda.signum() * (&perpendicular / perpendicular.amax()).normalize();
        }
        tail += lambda * direction;
    }
    turned[0] = tail.normalize();
    turned
}
