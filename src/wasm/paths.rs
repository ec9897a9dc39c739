//! What the page needs for dragging: the points that can be taken hold of, and each run's whole path.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Thrown, to_js, work_for},
    stage::ScenarioRuns,
};
use crate::{
    Outcome,
    plot::Projector,
    run::{Machine, Plan},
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
        let lanes = self.prepared.plans.iter().map(Lane::new).collect();
        PathJob { lanes, axes: self.slice().axes }
    }
}

/// The runs made straight to their ends. Unlike a timeline it keeps no steps and no checkpoints,
/// so that most runs fit in the frame in which they are asked for.
#[wasm_bindgen]
pub struct PathJob {
    lanes: Vec<Lane>,
    axes: [usize; 2],
}

struct Lane {
    plan: Plan,
    machine: Machine,
    iterations: u64,
    next_noted: u64,
    places: Vec<[f64; 2]>,
}

impl Lane {
    fn new(plan: &Plan) -> Self {
        let machine = Machine::new(plan.clone());
        Self { plan: plan.clone(), machine, iterations: 0, next_noted: 0, places: Vec::new() }
    }

    fn advance(&mut self, axes: [usize; 2]) {
        let projector = Projector { problem: &self.plan.problem, axes };
        if self.places.is_empty() {
            self.places.push(projector.point(self.plan.problem.start.as_slice()));
        }
        self.machine.advance();
        self.iterations += 1;
        if self.iterations >= self.next_noted || self.machine.is_finished() {
            let place = projector.point(self.machine.position().as_slice());
            if self.places.last() != Some(&place) {
                self.places.push(place);
                self.next_noted = self.iterations + self.iterations / DENSITY;
            }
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
        self.lanes.get(lane).map(|lane| lane.places.concat()).unwrap_or_default()
    }

    pub fn outcome(&self, lane: usize) -> Thrown<Option<Ts<Outcome>>> {
        self.lanes.get(lane).and_then(|lane| lane.machine.outcome()).as_ref().map(to_js).transpose()
    }
}
