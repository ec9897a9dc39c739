//! The logarithmic barrier method (Frisch, 1955; Fiacco and McCormick, 1968; Boyd and
//! Vandenberghe, 2004, section 11.3).
//!
//! Each round minimises f − μ Σ ln(slack), which rises without limit at every boundary, and μ then
//! shrinks. The minima lie on the central path. In a convex problem with m inequalities, each is
//! within mμ of the optimum: the duality gap. An equality has no inside, so it gets the augmented
//! Lagrangian's terms.

use super::{
    is_within,
    path::{NEGLIGIBLE, PathStep, variation},
    projection::{NOTHING_FEASIBLE, feasible_near, inner_point},
};
use crate::{
    algebra::Vector,
    method::{
        Declaration, Family, Gauge, Launch, Method, Need, Pace, Setting,
        gradient::descent::require_defined,
        outer::{Review, Round, Rounds, Schedule},
    },
    probe::{Flow, Probe, Stop},
    problem::Penalty,
    step::{Move, Role, Sample},
};

pub const DECLARATION: Declaration = Declaration {
    id: "barrier",
    family: Family::Constrained,
    needs: &[Need::Gradient, Need::Hessian],
    pseudocode: &["start", "model", "line-search"],
    options: &super::path::options(
        Setting::number("reduction", 0.1, 1e-3, 0.9),
        Setting::tolerance(1e-9),
    ),
    gauges: &[Gauge::length("step"), Gauge::magnitude("weight"), Gauge::magnitude("gap")],
    pace: Pace::Moves,
    start,
};

/// By the time that the weight has shrunk this far, the slacks are all rounding.
const MOST_SHRINKAGE: f64 = 1e-30;

#[derive(Clone)]
struct Shrinking {
    penalty: Penalty,
    shrink: f64,
    /// A weight with which the barrier pushes about as hard as f pulls.
    balanced: f64,
    tolerance: f64,
    last_correction: f64,
    path: Vec<Vector>,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let (problem, mut launch) = (probe.problem(), launch.clone());
    if !problem.is_strictly_inside(&launch.start.point) {
        launch.start = enter(&launch.start.point, probe)?;
    }
    require_defined(&launch.start)?;

    let variation = variation(&launch, probe);
    let walls = problem.inequality_count().max(1) as f64;
    let balanced = libm::pow(10.0, libm::log10(variation / walls).round());
    let size = problem.magnitudes(&launch.start.point).max();
    let schedule = Shrinking {
        penalty: Penalty {
            barrier: Some(launch.options.given("weight").unwrap_or(balanced)),
            ..Penalty::new(100.0 * variation / (size * size), &problem)
        },
        shrink: launch.options.number("reduction"),
        balanced,
        tolerance: launch.options.number("tolerance"),
        last_correction: f64::INFINITY,
        path: vec![launch.start.point.clone()],
    };
    Rounds::start(Box::new(schedule), launch, probe)
}

/// The first phase, from a start that is on or beyond a boundary.
fn enter(outside: &Vector, probe: &mut Probe) -> Flow<Sample> {
    let (problem, picture) = (probe.problem(), || vec![Role::Current.point("here", outside)]);
    probe.report(|| Move::new("start", picture()).verdict("outside"));
    let feasible = feasible_near(&problem, outside).ok_or(NOTHING_FEASIBLE)?;
    let Some(inner) = inner_point(&problem, &feasible) else {
        // The result should not say that nothing is feasible.
        probe.evaluate(feasible)?;
        return Err(Stop::stalled("stop.no-inside"));
    };
    let inside = probe.evaluate(inner)?;
    probe.report(|| {
        let report = Move::new("enter", picture()).on_line("start").trying(outside, &inside, true);
        report.number("distance", (&inside.point - outside).norm())
    });
    Ok(inside)
}

impl Shrinking {
    fn lower_barrier(&mut self, giving_up: Stop) -> Flow {
        let weight = self.penalty.barrier.get_or_insert_default();
        *weight *= self.shrink;
        giving_up.when(*weight < MOST_SHRINKAGE * self.balanced)
    }
}

impl Schedule for Shrinking {
    fn penalty(&self) -> &Penalty {
        &self.penalty
    }

    fn begin(&self, launch: Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
        PathStep::start(&launch, &self.path, probe)
    }

    fn review(&mut self, round: &Round, probe: &Probe) -> Flow<Review> {
        let (problem, x) = (probe.problem(), &round.to.point);
        let correction = self.penalty.correct_estimates(probe.merit(), x);
        let is_met = correction <= self.tolerance * problem.magnitudes(x).max();
        let is_still = is_within(self.tolerance / self.shrink, &(x - round.from), x, &problem)
            || self.penalty.barrier <= Some(NEGLIGIBLE * self.balanced);
        // A heavy barrier holds the point still too, at the centre of the region.
        let is_light = self.penalty.barrier <= Some(1e-4 * self.balanced);
        Stop::converged("stop.barrier").when(is_met && is_still && is_light)?;

        if !is_met && correction > 0.1 * self.last_correction {
            self.penalty.weight *= 10.0;
        }
        self.last_correction = correction;
        self.lower_barrier(Stop::NO_PROGRESS)?;
        self.path.push(x.clone());
        let gap = probe.merit().duality_gap().unwrap_or(0.0);
        let numbers = vec![("gap", gap), ("objective", round.to.objective)];
        Ok(Review { verdict: "lighter", numbers, reach: Some(f64::INFINITY) })
    }

    fn tighten(&mut self, giving_up: Stop) -> Flow {
        self.penalty.weight *= 10.0;
        self.lower_barrier(giving_up)
    }
}
