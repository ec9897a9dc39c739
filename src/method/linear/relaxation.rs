//! The best point in a box when no variable has to be whole.

use std::sync::Arc;

use super::{
    ending::FAILED,
    held::Held,
    programme::{Programme, to_vector},
    solver::{Ending, Rule, Solver},
    wide::Wide,
};
use crate::{
    algebra::Vector,
    method::{Options, default_for, launch},
    probe::{Flow, Limits, Probe, Status, Stop},
    problem::Bounds,
    step::Sample,
};

pub const NO_BOUND: Stop = Stop { status: Status::Diverged, reason: "stop.no-bound" };
/// The most that one search of a nonlinear problem may spend.
const EVALUATIONS: u64 = 3_000;
/// A search that ends this near to whole numbers has, as far as it can tell, ended on them.
const NEARLY_WHOLE: f64 = 1e-5;

pub enum Relaxed {
    Optimum(Sample),
    Empty,
    /// Along this direction.
    Unbounded(Vec<Wide>),
}

/// By the simplex method, from the start. That counts as one evaluation.
pub fn solve_linear(
    programme: &Arc<Programme>,
    bounds: &Bounds,
    probe: &mut Probe,
) -> Flow<Relaxed> {
    probe.check_budget()?;
    let mut solver = Solver::new(programme.clone(), bounds, Rule::Dantzig);
    let ending = solver.solve();
    FAILED.when(ending == Ending::Failed)?;
    let mut point = solver.tableau.point();
    for &i in &probe.problem().integer {
        let whole = Wide::exact(point[i].value().round());
        if (point[i] - whole).is_zero() {
            point[i] = whole;
        }
    }
    let sample = probe.evaluate(bounds.clamp(&to_vector(&point)))?;
    Ok(match ending {
        Ending::Optimal => Relaxed::Optimum(sample),
        Ending::Unbounded(column) => Relaxed::Unbounded(solver.tableau.edge(column)),
        Ending::Infeasible | Ending::Failed => Relaxed::Empty,
    })
}

/// By a local search from `near`, and from within the box if that finds nothing feasible.
pub fn solve_nonlinear(bounds: &Bounds, near: &Vector, probe: &mut Probe) -> Flow<Relaxed> {
    let problem = probe.problem();
    let mut found = search(bounds, near, probe)?;
    let inside = bounds.closed_with(&Bounds::around(&bounds.clamp(near), &problem.view.widths()));
    if found.is_none() && inside.lower != inside.upper {
        found = search(bounds, &inside.at(&Vector::repeat(near.len(), 0.6)), probe)?;
    }
    let Some(optimum) = found else { return Ok(Relaxed::Empty) };

    let gaps = problem.integer.iter().map(|&i| (optimum.point[i] - optimum.point[i].round()).abs());
    let gap = gaps.fold(0.0, f64::max);
    let is_nearly_whole = gap > 0.0 && gap <= NEARLY_WHOLE;
    let whole = if is_nearly_whole { with_whole(&optimum.point, bounds, probe)? } else { None };
    Ok(Relaxed::Optimum(whole.unwrap_or(optimum)))
}

/// The best point that has the whole numbers nearest to those of `near`, if there is one.
pub fn with_whole(near: &Vector, bounds: &Bounds, probe: &mut Probe) -> Flow<Option<Sample>> {
    let mut held = bounds.clone();
    for &i in &probe.problem().integer {
        held.lower[i] = held.lower[i].max(near[i].round() + 0.0);
        held.upper[i] = held.upper[i].min(near[i].round() + 0.0);
    }
    if held.contains(&held.lower) { search(&held, near, probe) } else { Ok(None) }
}

/// A run of the problem's default method, whose evaluations count but whose moves are not shown.
fn search(bounds: &Bounds, near: &Vector, probe: &mut Probe) -> Flow<Option<Sample>> {
    probe.check_budget()?;
    let (whole, held) = (probe.problem(), Held::new(bounds, near));
    let mut point = held.through.clone();
    if !held.free.is_empty() {
        let limits = Limits::of(EVALUATIONS.min(probe.evaluations_left()));
        let mut inner = Probe::new(Arc::new(held.problem(&whole, bounds)), limits, 0);
        let stop = run(&mut inner).err();
        probe.charge(inner.counts());
        let has_run_off = stop.is_some_and(|stop| stop.status == Status::Diverged);
        NO_BOUND.when(has_run_off && inner.best().is_feasible())?;
        point = held.complete(&inner.best().point);
    }
    let sample = probe.evaluate(point)?;
    Ok((sample.is_defined() && whole.meets_constraints(&sample.point)).then_some(sample))
}

fn run(probe: &mut Probe) -> Flow {
    let problem = probe.problem();
    let declaration = default_for(&problem);
    let mut method = launch(declaration, &Options::defaults(declaration.options), probe)?;
    for _ in 0..EVALUATIONS {
        probe.check()?;
        method.test(&problem)?;
        probe.iteration += 1;
        let flow = method.iterate(probe);
        probe.check().and(flow)?;
    }
    Ok(())
}
