//! What the page needs for dragging: the points that can be taken hold of, and each run's whole path.

use std::sync::Arc;

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Thrown, to_js, work_for},
    drawing::Figure,
    stage::ScenarioRuns,
};
use crate::{
    Outcome,
    algebra::Vector,
    plot::{self, Projector},
    problem::Problem,
    run::{Machine, Plan, Timeline},
    scenario::Prepared,
    step::{Geometry, Role},
};

/// Every iteration up to this one is on the path. The gaps then grow with the run's length.
const DENSITY: u64 = 250;

#[wasm_bindgen]
impl ScenarioRuns {
    /// The coordinates of the narrated method's simplex, one vertex after another.
    pub fn simplex(&self) -> Vec<f64> {
        let shapes = self.focused_step().into_iter().flat_map(|step| &step.shapes);
        let mut current = shapes.filter(|shape| shape.role == Role::Current);
        let vertices = current.find_map(|shape| match &shape.geometry {
            Geometry::Polygon { points } => Some(points.concat()),
            _ => None,
        });
        vertices.unwrap_or_default()
    }

    pub fn paths(&self) -> PathJob {
        let Prepared { problem, optima, plans, .. } = &self.prepared;
        let lane = |(plan, timeline): (&Plan, &Timeline)| Lane {
            problem: plan.problem.clone(),
            machine: Machine::new(plan.clone()),
            may_climb: !timeline.own_curve().is_empty(),
            iterations: 0,
            next_noted: 0,
            record: Record::default(),
        };
        PathJob {
            lanes: plans.iter().zip(&self.lanes).map(lane).collect(),
            axes: self.slice().axes,
            optimum: optima.first().map(|x| problem.objective.value(x)),
        }
    }
}

/// The runs made straight to their ends. Unlike a timeline it keeps no steps and no checkpoints,
/// so that most runs fit in the frame in which they are asked for.
#[wasm_bindgen]
pub struct PathJob {
    lanes: Vec<Lane>,
    axes: [usize; 2],
    optimum: Option<f64>,
}

struct Lane {
    problem: Arc<Problem>,
    machine: Machine,
    /// Whether the method can stand at a point that is worse than its best.
    may_climb: bool,
    iterations: u64,
    next_noted: u64,
    record: Record,
}

#[derive(Default)]
struct Record {
    path: Vec<[f64; 2]>,
    /// Where a method that wanders stood at the ends of its iterations.
    visits: Vec<[f64; 2]>,
    /// Against effort: the best value, and the value where the method stands.
    best: Vec<(u64, f64)>,
    own: Vec<(u64, f64)>,
}

impl Lane {
    fn advance(&mut self, axes: [usize; 2]) {
        let Self { problem, machine, record, .. } = self;
        let place = |x: &Vector| Projector { problem, axes }.point(x.as_slice());
        if record.path.is_empty() {
            record.path.push(place(&problem.start));
        }
        let visit = machine.advance_noting_visits().pop().map(|(_, point)| point);
        self.iterations += 1;
        let is_due = self.iterations >= self.next_noted || machine.is_finished();
        let effort = machine.last_moment().unwrap_or_default().effort;
        // Between noted iterations, each improvement takes the place of the last.
        if let Some(&improvement) = machine.improvements().last() {
            record.best.pop_if(|_| !is_due);
            record.best.push(improvement);
        }
        if !is_due {
            return;
        }
        self.next_noted = self.iterations + self.iterations / DENSITY;
        record.path.push(place(machine.position()));
        record.visits.extend(visit.as_ref().map(place));
        record.best.extend(record.best.last().map(|&(_, value)| (effort, value)));
        if self.may_climb || visit.is_some() {
            let point = visit.as_ref().unwrap_or(machine.position());
            record.own.push((effort, problem.objective.value(point)));
        }
    }
}

#[wasm_bindgen]
impl PathJob {
    /// Works for a while, on the lane that is furthest behind. Says whether every run has ended.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        work_for(milliseconds, || {
            let unfinished = self.lanes.iter_mut().filter(|lane| !lane.machine.is_finished());
            let effort = |lane: &&mut Lane| lane.machine.last_moment().map(|moment| moment.effort);
            unfinished.min_by_key(effort).map(|lane| lane.advance(self.axes)).is_none()
        })
    }

    /// As x, y, x, y, … on the map.
    pub fn path(&self, lane: usize) -> Vec<f64> {
        self.lanes.get(lane).map(|lane| lane.record.path.concat()).unwrap_or_default()
    }

    pub fn visits(&self, lane: usize) -> Vec<f64> {
        self.lanes.get(lane).map(|lane| lane.record.visits.concat()).unwrap_or_default()
    }

    pub fn convergence(&self) -> Figure {
        let curves = |of: fn(&Record) -> &Vec<(u64, f64)>| -> Vec<_> {
            self.lanes.iter().map(|lane| of(&lane.record).clone()).collect()
        };
        let (best, own) = (curves(|record| &record.best), curves(|record| &record.own));
        Figure(plot::convergence(&best, &own, self.lanes[0].problem.sign(), self.optimum))
    }

    pub fn outcome(&self, lane: usize) -> Thrown<Option<Ts<Outcome>>> {
        self.lanes.get(lane).and_then(|lane| lane.machine.outcome()).as_ref().map(to_js).transpose()
    }
}
