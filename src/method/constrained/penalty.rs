//! The quadratic penalty method (Courant, 1943; Nocedal and Wright, 2006, section 17.1).
//!
//! Each round minimises f + ½μ Σ violation², and μ then grows. A violation is cheap while μ is
//! small, so the minima come up to the boundary from outside, and the valley along it steepens.

use super::{
    breaches, is_within,
    path::{NEGLIGIBLE, PathStep, variation},
    worst_breach,
};
use crate::{
    algebra::Vector,
    method::{
        Declaration, Family, Gauge, Launch, Method, Need, Pace, Setting,
        gradient::descent::require_defined,
        outer::{Review, Round, Rounds, Schedule},
    },
    probe::{Flow, Probe, Stop},
    problem::{Penalty, Problem},
};

pub const DECLARATION: Declaration = Declaration {
    id: "penalty",
    family: Family::Constrained,
    needs: &[Need::Gradient, Need::Hessian],
    pseudocode: &["start", "model", "line-search"],
    options: &super::path::options(
        Setting::number("growth", 10.0, 1.5, 1000.0),
        Setting::tolerance(1e-8),
    ),
    gauges: &[Gauge::length("step"), Gauge::magnitude("weight"), Gauge::magnitude("violation")],
    pace: Pace::Moves,
    start,
};

/// A weight that has had to grow this many times over will never be enough.
const MOST_GROWTH: f64 = 1e30;

#[derive(Clone)]
struct Growing {
    penalty: Penalty,
    growth: f64,
    heaviest: f64,
    tolerance: f64,
    /// A change in f that is not worth another round.
    negligible: f64,
    path: Vec<Vector>,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    require_defined(&launch.start)?;
    let (problem, variation) = (probe.problem(), variation(launch, probe));
    let weight = launch.options.given("weight");
    let weight = weight.unwrap_or_else(|| first_weight(&problem, &launch.start.point, variation));
    let schedule = Growing {
        penalty: Penalty { is_as_typed: true, ..Penalty::new(weight, &problem) },
        growth: launch.options.number("growth"),
        heaviest: MOST_GROWTH * weight,
        tolerance: launch.options.number("tolerance"),
        negligible: NEGLIGIBLE * variation,
        path: vec![launch.start.point.clone()],
    };
    Rounds::start(Box::new(schedule), launch.clone(), probe)
}

/// The power of ten at which a step of the variables' own size costs about as much in penalty as it
/// can gain in f.
fn first_weight(problem: &Problem, x: &Vector, variation: f64) -> f64 {
    let (steps, breaches) = (problem.magnitudes(x), breaches(problem, x));
    let changes =
        problem.constraints.iter().map(|c| c.difference.gradient(x).component_mul(&steps).norm());
    let sizes = changes.chain(breaches.iter().copied()).filter(|size| size.is_normal());
    let weight = variation / sizes.reduce(f64::max).map_or(1.0, |size| size * size);
    libm::pow(10.0, libm::log10(weight).floor())
}

impl Schedule for Growing {
    fn penalty(&self) -> &Penalty {
        &self.penalty
    }

    fn begin(&self, launch: Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
        PathStep::start(&launch, &self.path, probe)
    }

    fn review(&mut self, round: &Round, probe: &Probe) -> Flow<Review> {
        let (problem, x) = (probe.problem(), &round.to.point);
        let is_still = is_within(self.growth * self.tolerance, &(x - round.from), x, &problem)
            || (round.to.objective - round.from_objective).abs() <= self.negligible;
        let is_near = |to: Vector| is_within(self.tolerance, &(to - x), x, &problem);
        let restored = problem.restore(x);
        // Where the constraints have no slope, as a volume has none at 0, no weight can pull.
        let is_trapped = restored.is_none() && x == round.from;
        let is_on_boundary = restored.is_some_and(is_near);
        Stop::converged("stop.penalty").when(is_still && is_on_boundary)?;
        self.tighten(Stop::NO_PROGRESS)?;
        self.path.push(x.clone());
        if is_trapped {
            self.path.truncate(1);
        }
        let numbers = vec![("violation", worst_breach(&problem, x))];
        Ok(Review {
            verdict: if is_trapped { "trapped" } else { "heavier" },
            numbers,
            reach: (!is_trapped).then_some(f64::INFINITY),
        })
    }

    fn tighten(&mut self, giving_up: Stop) -> Flow {
        self.penalty.weight *= self.growth;
        giving_up.when(self.penalty.weight > self.heaviest)
    }
}
