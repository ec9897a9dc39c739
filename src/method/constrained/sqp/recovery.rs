//! What the method does when its steps lead nowhere.

use super::{FIRST_RADIUS, Sqp, expansion::off_centre, merit::ExactPenalty};
use crate::{
    algebra::Vector,
    method::Method,
    probe::{Flow, Probe, Stop},
};

/// The iterations over which progress is measured.
const STRETCH: u64 = 100;
/// A move of less than this many units counts as staying in the same place.
const SAME_PLACE: f64 = 1e-4;
/// How often it starts afresh from a point that no step makes more nearly feasible.
const MOST_JUMPS: u32 = 4;

impl Sqp {
    /// Whether a long stretch of iterations has ended about where it began.
    pub(super) fn is_marking_time(&mut self, iteration: u64) -> bool {
        iteration > 0 && iteration.is_multiple_of(STRETCH) && {
            let before = std::mem::replace(&mut self.stretch_start, self.here.point().clone());
            (before - self.here.point()).component_div(&self.units.variables).amax() < SAME_PLACE
        }
    }

    /// Ends the run at a feasible point if there is one at hand. To be stuck far from any may be
    /// only bad luck, as at the centre of a circle.
    pub(super) fn recover(&mut self, probe: &mut Probe) -> Flow {
        let (problem, x) = (probe.problem(), self.here.point().clone());
        Stop::NO_PROGRESS.when(problem.is_feasible(&x))?;
        let is_near =
            |to: &Vector| (to - &x).component_div(&self.units.variables).amax() < SAME_PLACE;
        if let Some(point) = problem.restore(&x).filter(is_near) {
            let trial = probe.evaluate(point)?;
            let is_best = probe.best().point == trial.point;
            probe.report(|| {
                (self.moved("restore").on_line("correct").trying(&x, &trial, is_best))
                    .number("distance", (&trial.point - &x).norm())
                    .number("objective", trial.objective)
            });
            self.move_to(trial, probe)?;
            return Err(Stop::NO_PROGRESS);
        }
        Stop::NO_PROGRESS.when(self.jumps == MOST_JUMPS)?;
        self.jump("infeasible", probe)
    }

    /// Starts afresh nearby, from a point whose model shows no way on.
    pub(super) fn jump(&mut self, why: &'static str, probe: &mut Probe) -> Flow {
        let (problem, x) = (probe.problem(), self.here.point().clone());
        self.units.widen(&problem, &x);
        let trial = probe.evaluate(off_centre(&problem, &x, &self.units.variables, self.jumps))?;
        let is_usable = trial.is_defined() && problem.violation(&trial.point).is_finite();
        probe.report(|| {
            self.moved("jump").on_line("start").trying(&x, &trial, is_usable).verdict(why)
        });
        self.jumps += 1;
        if is_usable {
            self.move_to(trial, probe)?;
            self.estimate_multipliers(None, &problem);
            (self.radius, self.idle_steps) = (FIRST_RADIUS, 0);
            self.merit = ExactPenalty::new(problem.constraints.len());
        }
        Ok(())
    }
}
