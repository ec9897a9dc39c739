//! Sequential quadratic programming (Wilson, 1963; Nocedal and Wright, 2006, chapter 18).
//!
//! Each step minimises a quadratic model of the Lagrangian under the linearised constraints, within
//! a box in which those are trusted. A merit function judges the step, and the box grows or shrinks
//! by how well the model foretold it. Near a solution this is Newton's method on the KKT conditions.

mod expansion;
mod merit;
mod picture;
mod recovery;
mod subproblem;
mod units;

use self::{
    expansion::Expansion,
    merit::{ExactPenalty, Promise},
    subproblem::{Proposal, Subproblem},
    units::Units,
};
use super::worst_breach;
use crate::{
    algebra::{Matrix, Vector},
    method::{
        Declaration, Family, Gauge, Launch, Method, Need, Pace, Setting,
        gradient::descent::require_defined,
    },
    probe::{Flow, Probe, Stop},
    problem::Problem,
    step::{Readings, Role, Sample, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "sqp",
    family: Family::Constrained,
    needs: &[Need::Gradient, Need::Hessian],
    pseudocode: &["start", "model", "solve", "step", "correct"],
    options: &[Setting::automatic("radius", 1e-3, LARGEST_RADIUS), Setting::tolerance(1e-10)],
    gauges: &[Gauge::length("step"), Gauge::magnitude("violation")],
    pace: Pace::Moves,
    start,
};

/// The box's half-width, in the variables' units. A first step cannot take a variable to 0,
/// where products lose their slope and logarithms their meaning.
const FIRST_RADIUS: f64 = 0.5;
const LARGEST_RADIUS: f64 = 100.0;
const SMALLEST_RADIUS: f64 = 1e-15;
/// A step is taken if it keeps this share of its promise.
const ACCEPTABLE: f64 = 0.05;
const MOST_CORRECTIONS: u32 = 3;
/// After this many steps in a row that promise nothing but rounding, the method gives up.
const MOST_IDLE_STEPS: u32 = 3;

const LINED_UP: Stop = Stop::converged("stop.lined-up");

#[derive(Clone)]
struct Sqp {
    here: Expansion,
    /// λ, for the constraints in their own units.
    multipliers: Vector,
    working: Vec<usize>,
    units: Units,
    radius: f64,
    /// Whether the box is still only a guess, which a model that is a bowl may overrule.
    is_radius_guessed: bool,
    merit: ExactPenalty,
    tolerance: f64,
    last_step: f64,
    violation: f64,
    idle_steps: u32,
    stretch_start: Vector,
    has_refused: bool,
    jumps: u32,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let problem = probe.problem();
    let mut start = launch.start.clone();
    // Constraints often say where the objective is defined.
    if !start.is_defined()
        && let Some(point) = problem.restore(&start.point).filter(|point| *point != start.point)
    {
        start = probe.evaluate(point)?;
    }
    require_defined(&start)?;
    let here = Expansion::at(start, &launch.steps, probe)?;
    let hessian = here.lagrangian_hessian(&[], probe);
    let radius = launch.options.given("radius");
    let mut method = Sqp {
        units: Units::at_start(&problem, &here, &hessian),
        violation: worst_breach(&problem, here.point()),
        multipliers: Vector::zeros(0),
        working: Vec::new(),
        stretch_start: here.point().clone(),
        here,
        radius: radius.unwrap_or(FIRST_RADIUS),
        is_radius_guessed: radius.is_none(),
        merit: ExactPenalty::new(problem.constraints.len()),
        tolerance: launch.options.number("tolerance"),
        last_step: f64::NAN,
        idle_steps: 0,
        has_refused: false,
        jumps: 0,
    };
    method.estimate_multipliers(None, &problem);
    probe.report(|| method.summarise(method.moved("start")).number("radius", method.radius));
    Ok(Box::new(method))
}

impl Method for Sqp {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let problem = probe.problem();
        let hessian = self.here.lagrangian_hessian(self.multipliers.as_slice(), probe);
        let is_at_start = self.last_step.is_nan() && self.jumps == 0;
        if is_at_start && self.here.gradient.amax() + hessian.amax() == 0.0 {
            return self.jump("flat", probe);
        }
        self.units.update(&problem, &self.here, &hessian);
        let mut model = Subproblem::new(&self.here, &hessian, &self.units, &problem.bounds);
        let is_changed = model.curve(&self.working, self.radius);
        if std::mem::take(&mut self.is_radius_guessed) && !is_changed {
            let free = model.solve(LARGEST_RADIUS).filter(|free| !free.is_limited);
            self.radius = free.map_or(0.0, |free| 1.1 * free.step.amax()).max(self.radius);
        }
        probe.report(|| {
            let verdict = if is_changed { "changed" } else { "bowl" };
            self.summarise(self.moved("model"))
                .verdict(verdict)
                .showing_all(self.drawn(&model, &[]))
        });

        let is_marking_time = self.is_marking_time(probe.iteration);
        while self.radius >= SMALLEST_RADIUS
            && !is_marking_time
            && let Some(mut proposal) = model.solve(self.radius)
        {
            let mut verdict = proposal.verdict();
            Stop::NO_PROGRESS.when(model.is_in_cusp(&proposal))?;
            if self.is_at_rest(&proposal, &problem) {
                self.radius = self.radius.min(FIRST_RADIUS);
                match model.out_of_saddle(&proposal, self.radius) {
                    Some(way_out) => (proposal, verdict) = (way_out, "saddle"),
                    None => return Err(LINED_UP),
                }
            }
            let promise = self.merit.weigh(&model, &proposal, &self.here.sample, &self.units);
            probe.report(|| self.about_proposal(&model, &proposal, &problem).verdict(verdict));
            if promise.is_stuck && !proposal.is_limited {
                break;
            }
            // A box that has never been too large may just be too small for any gain to show.
            let is_idle = promise.is_negligible && (self.has_refused || !proposal.is_limited);
            self.idle_steps = if is_idle { self.idle_steps + 1 } else { 0 };
            if self.idle_steps > MOST_IDLE_STEPS {
                // Along a whole edge of optima the steps are rounding, but need not be short.
                let is_solved = !proposal.is_limited && problem.is_feasible(self.here.point());
                LINED_UP.when(is_solved)?;
                break;
            }

            let (trial, ratio) = self.try_with_corrections(&model, &proposal, promise, probe)?;
            self.resize(&proposal, ratio);
            if ratio >= ACCEPTABLE {
                let is_newton = !is_changed && !proposal.is_limited && !proposal.is_relaxed;
                self.move_to(trial, probe)?;
                self.multipliers = proposal.multipliers.component_div(&self.units.constraints);
                self.working = proposal.working;
                if !is_newton {
                    self.estimate_multipliers(Some(self.working.clone()), &problem);
                }
                return Ok(());
            }
        }
        self.recover(probe)
    }

    fn test(&self, _: &Problem) -> Flow {
        Ok(())
    }

    fn picture(&self) -> Vec<Shape> {
        vec![Role::Current.point("here", self.here.point())]
    }

    fn readings(&self) -> Readings {
        vec![("step", self.last_step), ("violation", self.violation)]
    }

    fn position(&self) -> Option<&Vector> {
        Some(self.here.point())
    }
}

impl Sqp {
    /// Whether the point is feasible and the programme's solution is the point itself.
    fn is_at_rest(&self, proposal: &Proposal, problem: &Problem) -> bool {
        let (x, unit) = (self.here.point(), &self.units.variables);
        let is_small =
            |j: usize| proposal.step[j].abs() <= self.tolerance * (x[j].abs() / unit[j]).max(1e-4);
        !proposal.is_limited && (0..x.len()).all(is_small) && problem.violation(x) == 0.0
    }

    /// Tries a step, and bends a refused one back onto the boundaries for as long as that helps.
    fn try_with_corrections(
        &self,
        model: &Subproblem,
        proposal: &Proposal,
        promise: Promise,
        probe: &mut Probe,
    ) -> Flow<(Sample, f64)> {
        let (mut trial, mut ratio) = self.try_step("step", model, proposal, promise, probe)?;
        let mut bent = proposal.clone();
        for _ in 0..MOST_CORRECTIONS {
            let slacks = self.slacks(&trial.point, &probe.problem());
            let correction =
                (ratio < ACCEPTABLE).then(|| model.corrected(proposal, &bent.step, &slacks));
            let Some(step) = correction.flatten() else { break };
            let before = ratio;
            bent.step = step;
            (trial, ratio) = self.try_step("correct", model, &bent, promise, probe)?;
            if ratio < 0.2 * before {
                break;
            }
        }
        Ok((trial, ratio))
    }

    fn try_step(
        &self,
        action: &'static str,
        model: &Subproblem,
        proposal: &Proposal,
        promise: Promise,
        probe: &mut Probe,
    ) -> Flow<(Sample, f64)> {
        let (problem, x) = (probe.problem(), self.here.point());
        let trial = probe.evaluate(proposal.end(x, &self.units, &problem.bounds))?;
        let ratio = self.merit.ratio([&self.here.sample, &trial], promise, &problem, &self.units);
        let accepted = ratio >= ACCEPTABLE;
        probe.report(|| {
            let report = (self.moved(action).showing_all(self.drawn(model, &proposal.working)))
                .showing_all(accepted.then(|| Role::Current.arrow("step", x, &trial.point)))
                .trying(x, &trial, accepted)
                .number("violation", worst_breach(&problem, &trial.point))
                .number("kept", (100.0 * ratio).round());
            if ratio.is_nan() { report.verdict("undefined") } else { report }
        });
        Ok((trial, ratio))
    }

    fn slacks(&self, x: &Vector, problem: &Problem) -> Vector {
        let slacks = problem.constraints.iter().map(|c| c.side() * c.difference.value(x)).collect();
        Vector::from_vec(slacks).component_div(&self.units.constraints)
    }

    fn resize(&mut self, proposal: &Proposal, ratio: f64) {
        let length = proposal.step.amax();
        self.has_refused |= ratio.is_nan() || ratio < ACCEPTABLE;
        self.radius = match ratio {
            0.999..1.001 if proposal.is_limited => 10.0 * self.radius,
            0.6.. => self.radius.max(2.0 * length),
            0.25.. => self.radius,
            ACCEPTABLE.. => 0.5 * self.radius,
            _ => 0.3 * length.min(self.radius),
        }
        .min(LARGEST_RADIUS);
    }

    fn move_to(&mut self, there: Sample, probe: &mut Probe) -> Flow {
        self.last_step = (&there.point - self.here.point()).norm();
        self.violation = worst_breach(&probe.problem(), &there.point);
        self.here = Expansion::at(there, &self.units.variables, probe)?;
        Ok(())
    }

    /// A programme's multipliers say little if its model was altered or its step cut short, so
    /// those that best balance the gradient are taken instead.
    fn estimate_multipliers(&mut self, working: Option<Vec<usize>>, problem: &Problem) {
        let flat = Matrix::zeros(problem.dimension(), problem.dimension());
        let model = Subproblem::new(&self.here, &flat, &self.units, &problem.bounds);
        self.working = working.unwrap_or_else(|| model.touching());
        self.multipliers =
            model.estimate_multipliers(&self.working).component_div(&self.units.constraints);
    }
}
