//! Basins of attraction: which optimum a method reaches from each start on a grid.

use super::clusters::Clusters;
use crate::{
    algebra::{Vector, sort_by},
    diagnosis::Character,
    method,
    probe::{Limits, Status},
    problem::Problem,
    run::{Machine, Outcome, Plan},
    step::Found,
};

const MOST_OPTIMA: usize = 250;
/// Thousands of runs are made, so each gets less than a single run would.
const MOST_EVALUATIONS: u64 = 5_000;
/// The side of the first, coarsest cells.
const COARSEST: usize = 16;
/// A run that used up its budget this near to an optimum, relatively, has reached it.
const NEAR_ENOUGH: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    /// An index into [`Basins::optima`].
    Optimum(usize),
    /// A saddle, or an extreme of the wrong kind.
    Stationary,
    /// The run diverged, stalled or did not settle.
    Lost,
    /// The start is out of bounds, or the function is undefined there.
    NoStart,
}

/// A square of the grid. Later, smaller cells paint over earlier ones.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub column: usize,
    pub row: usize,
    pub size: usize,
}

pub struct Basins {
    plan: Plan,
    /// The start for a position across and down the grid, each from 0 to 1.
    start_at: Box<dyn Fn(f64, f64) -> Vector>,
    grid: [usize; 2],
    waiting: Vec<Cell>,
    running: Option<Machine>,
    optima: Clusters,
}

impl Basins {
    pub fn new(
        plan: &Plan,
        grid: [usize; 2],
        start_at: impl Fn(f64, f64) -> Vector + 'static,
    ) -> Self {
        let limits = Limits {
            evaluations: plan.limits.evaluations.min(MOST_EVALUATIONS),
            target: None,
            ..plan.limits
        };
        Self {
            plan: Plan { limits, options: plan.options.without_points(), ..plan.clone() },
            start_at: Box::new(start_at),
            grid,
            waiting: coarse_to_fine(grid).into_iter().rev().collect(),
            running: None,
            optima: Clusters::new(0.01, MOST_OPTIMA),
        }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        1.0 - self.waiting.len() as f64 / (self.grid[0] * self.grid[1]).max(1) as f64
    }

    pub fn optima(&self) -> &[Found] {
        &self.optima.found
    }

    /// Makes one iteration of one run. Gives the run's cell and fate if that finishes it.
    pub fn advance(&mut self) -> Option<(Cell, Fate)> {
        let cell = *self.waiting.last()?;
        let fate = match self.running.take().or_else(|| self.begin(cell)) {
            None => Fate::NoStart,
            Some(mut machine) => {
                machine.advance();
                let Some(outcome) = machine.outcome() else {
                    self.running = Some(machine);
                    return None;
                };
                self.fate(outcome)
            }
        };
        self.waiting.pop().map(|cell| (cell, fate))
    }

    fn begin(&self, Cell { column, row, .. }: Cell) -> Option<Machine> {
        let [columns, rows] = self.grid;
        let start = (self.start_at)(
            (column as f64 + 0.5) / columns as f64,
            (row as f64 + 0.5) / rows as f64,
        );
        let problem = &self.plan.problem;
        let can_start =
            problem.bounds.contains(&start) && !problem.objective.value(&start).is_nan();
        can_start.then(|| Machine::new(self.plan.starting_at(start)))
    }

    fn fate(&mut self, outcome: Outcome) -> Fate {
        let problem = &self.plan.problem;
        let wanted = if problem.maximize { Character::Maximum } else { Character::Minimum };
        let reached = match (outcome.status, outcome.stationary) {
            (Status::Converged, _) => Some(Found { point: outcome.point, value: outcome.value }),
            (Status::Stalled, Some(rest)) if rest.kind == wanted => Some(rest.at),
            (Status::Stalled, Some(_)) => return Fate::Stationary,
            (Status::Stalled | Status::Budget, _) => {
                optimum_near(problem, outcome.point.coordinates)
            }
            _ => None,
        };
        reached
            .and_then(|found| {
                let sizes = problem.magnitudes(&found.point.coordinates);
                self.optima.place(found, &sizes)
            })
            .map_or(Fate::Lost, Fate::Optimum)
    }
}

/// The optimum that a slow method had all but reached, found by a fast one.
fn optimum_near(problem: &Problem, x: Vector) -> Option<Found> {
    let limits = Limits::of(500);
    let problem = Problem { start: x.clone(), ..problem.clone() };
    let polished =
        Plan::with_defaults(problem.clone(), method::find("modified-newton")?, limits).solve();
    let is_near = problem.relative_length(&(&polished.point.coordinates - &x), &x) <= NEAR_ENOUGH;
    (polished.status.is_success() && is_near)
        .then_some(Found { point: polished.point, value: polished.value })
}

/// Every cell once, in an order that sketches the whole picture first and then sharpens it.
fn coarse_to_fine([columns, rows]: [usize; 2]) -> Vec<Cell> {
    let cell = |index: usize| {
        let (column, row) = (index % columns, index / columns);
        Cell { column, row, size: 1 << (column | row | COARSEST).trailing_zeros() }
    };
    sort_by((0..columns * rows).map(cell).collect(), |a, b| b.size.cmp(&a.size))
}
