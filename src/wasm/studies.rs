//! What the page draws of a study.

use std::sync::Arc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Thrown, from_js, to_js},
    drawing::Figure,
    jobs::{MapJob, MapRequest},
    stage::ScenarioRuns,
};
use crate::{
    plot::{self, FloorField, Levels, Slice},
    problem::{Problem, Region},
    study::{Exhibit, Floor, STUDIES, Study, Trace},
};

#[derive(Serialize, Tsify)]
pub struct Panel {
    name: &'static str,
    traces: Vec<&'static str>,
}

#[derive(Serialize, Tsify)]
pub struct FloorPlan {
    walls: Vec<Vec<f64>>,
    measurements: Vec<Vec<f64>>,
    #[tsify(type = "[[number, number], [number, number]]")]
    extent: [[f64; 2]; 2],
    /// The access point, at the narrated method's best point.
    #[tsify(type = "[number, number]")]
    source: [f64; 2],
}

#[wasm_bindgen]
pub fn study(id: &str) -> Thrown<Option<Ts<Study>>> {
    STUDIES.iter().find(|study| study.id == id).map(|study| to_js(*study)).transpose()
}

#[wasm_bindgen]
impl ScenarioRuns {
    pub fn panels(&self) -> Thrown<Vec<Ts<Panel>>> {
        let panel = |(name, traces): &(&'static str, Vec<Trace>)| {
            to_js(&Panel { name, traces: traces.iter().map(|trace| trace.name).collect() })
        };
        self.series().iter().map(panel).collect()
    }

    pub fn panel(&self, index: usize) -> Option<Figure> {
        self.series().get(index).map(|(_, traces)| Figure(plot::traces(traces)))
    }

    #[wasm_bindgen(js_name = floorPlan)]
    pub fn floor_plan(&self) -> Thrown<Option<Ts<FloorPlan>>> {
        let plan = |floor: &Arc<Floor>| FloorPlan {
            walls: floor.radio.walls.iter().map(|wall| wall.to_vec()).collect(),
            measurements: floor
                .measurements
                .iter()
                .map(|measurement| measurement.to_vec())
                .collect(),
            extent: floor.extent,
            source: floor.source(&self.slice().through),
        };
        self.floor().map(|floor| to_js(&plan(floor))).transpose()
    }

    /// A map of the probability of reception, or else of the measured power spread over the floor.
    #[wasm_bindgen(js_name = floorMap)]
    pub fn floor_map(&self, request: Ts<MapRequest>, of_reception: bool) -> Thrown<MapJob> {
        let (request, own) = (from_js(&request)?, &self.prepared.problem);
        let field = FloorField {
            floor: self.floor().ok_or("the problem has no floor")?.clone(),
            at: of_reception.then(|| self.slice().through),
        };
        // Fixed levels, so that a colour means the same wherever the access point is.
        let levels = of_reception.then(|| {
            Levels::at(
                (1..10).map(|tenth| f64::from(tenth) / 10.0).collect(),
                0.0,
                1.0,
                request.dark,
            )
        });
        let region =
            Region { bounds: own.bounds.clone(), view: own.view.clone(), start: own.start.clone() };
        let problem = Problem::plain(own.variables.clone(), Arc::new(field), region);
        Ok(MapJob::new(
            Arc::new(problem),
            Slice { axes: [0, 1], through: own.start.clone() },
            request,
            levels,
        ))
    }
}

impl ScenarioRuns {
    fn series(&self) -> Vec<(&'static str, Vec<Trace>)> {
        match &self.prepared.exhibit {
            Some(Exhibit::Series(study)) => study.panels(&self.slice().through),
            _ => Vec::new(),
        }
    }

    fn floor(&self) -> Option<&Arc<Floor>> {
        match &self.prepared.exhibit {
            Some(Exhibit::Floor(floor)) => Some(floor),
            _ => None,
        }
    }
}
