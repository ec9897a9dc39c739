//! Looking for all the roots of a system, by solving it from many starts.

use super::clusters::Clusters;
use crate::{
    algebra::{Vector, sort_by},
    diagnosis::root_near,
    method,
    probe::{Chance, Limits},
    problem::{Bounds, Problem},
    run::{Machine, Plan},
    step::Found,
};

const STARTS: usize = 400;
/// Roots within this share of the variables' scales are one.
const SAME_ROOT: f64 = 1e-4;
const MOST_ROOTS: usize = 100;
/// Enough for a start that leads to a root, with a few rounds for any constraints.
const LIMITS: Limits = Limits::of(2_000);

pub struct RootSearch {
    plan: Plan,
    /// The starts that are still to be tried.
    starts: Vec<Vector>,
    running: Option<Machine>,
    roots: Clusters,
}

impl RootSearch {
    /// The starts cover the bounds, or the view where there are none.
    pub fn new(problem: &Problem) -> Self {
        let plan = Plan::with_defaults(problem.clone(), method::default_for(problem), LIMITS);
        let starts = latin_hypercube(&problem.search_box(), STARTS);
        Self { plan, starts, running: None, roots: Clusters::new(SAME_ROOT, MOST_ROOTS) }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        1.0 - (self.starts.len() + usize::from(self.running.is_some())) as f64 / STARTS as f64
    }

    /// Makes one iteration of one run, and says whether any work is left.
    pub fn advance(&mut self) -> bool {
        let next = || self.starts.pop().map(|start| Machine::new(self.plan.starting_at(start)));
        let Some(mut machine) = self.running.take().or_else(next) else { return false };
        machine.advance();
        match machine.outcome() {
            None => self.running = Some(machine),
            Some(outcome) if outcome.root == Some(true) && outcome.feasible != Some(false) => {
                // Beside a root at 0, the point itself has any scale at all.
                let (problem, x) = (&self.plan.problem, &outcome.point.coordinates);
                let scales = problem.scales(root_near(problem, x, SAME_ROOT).as_ref().unwrap_or(x));
                self.roots.place(Found { point: outcome.point, value: outcome.value }, &scales);
            }
            Some(_) => {}
        }
        true
    }

    /// Whether there were more roots than are kept, as when they form a curve.
    pub fn is_overflowing(&self) -> bool {
        self.roots.is_full()
    }

    /// The distinct roots so far, in order of their coordinates.
    pub fn roots(&self) -> Vec<Found> {
        let coordinates = |root: &Found| root.point.coordinates.as_slice().to_vec();
        sort_by(self.roots.found.clone(), |a, b| {
            coordinates(a).partial_cmp(&coordinates(b)).unwrap_or(std::cmp::Ordering::Equal)
        })
    }
}

/// Points that between them visit each of `count` equal slices of every variable's range.
fn latin_hypercube(region: &Bounds, count: usize) -> Vec<Vector> {
    // A fixed seed: the same system should give the same list of roots every time.
    let mut chance = Chance::new(0);
    let slices: Vec<Vec<usize>> =
        (0..region.lower.len()).map(|_| chance.distinct(count, count)).collect();
    let fractions =
        |k: usize| Vector::from_fn(slices.len(), |i, _| (slices[i][k] as f64 + 0.5) / count as f64);
    (0..count).map(|k| region.at(&fractions(k))).collect()
}
