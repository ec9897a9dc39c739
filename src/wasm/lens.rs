//! The lens on a point of the map.

use nalgebra::Matrix2;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::{
    boundary::{Thrown, from_js, to_js, work_for},
    drawing::Figure,
    jobs::image,
    stage::ScenarioRuns,
};
use crate::{
    analysis::lens::{Definiteness, Kkt, block, difference_errors, eigenvalues, snap},
    plot::{CONVEXITY_COLOURS, ConvexityImage, Rgb, Viewport, difference_chart},
};

/// In more variables, the eigenvalues would take too long to follow a drag.
const MOST_VARIABLES_WITH_CURVATURE: usize = 100;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct LensReading {
    point: Vec<f64>,
    value: f64,
    gradient: Vec<f64>,
    /// Of the whole Hessian, in increasing order. Empty if it is undefined or too large.
    eigenvalues: Vec<f64>,
    definiteness: Option<Definiteness>,
    /// The Hessian's unit axes in the map's plane, each with its curvature.
    #[tsify(type = "[[number, number], number][]")]
    axes: Vec<([f64; 2], f64)>,
    kkt: Option<Kkt>,
    #[tsify(type = "number[][]")]
    convexity_colours: [Rgb; 3],
}

#[wasm_bindgen]
impl ScenarioRuns {
    /// At a place on the map, or at a boundary or a stationary point within `reach` of it.
    pub fn lens(&self, x: f64, y: f64, reach: &[f64]) -> Thrown<Ts<LensReading>> {
        let (problem, slice) = (&self.prepared.problem, self.slice());
        let axes = &slice.axes[..problem.dimension().min(2)];
        let point = snap(problem, &slice.point(x, y), axes, reach);
        let hessian = (point.len() <= MOST_VARIABLES_WITH_CURVATURE)
            .then(|| problem.objective.hessian(&point));
        let eigenvalues = hessian.as_ref().and_then(eigenvalues).unwrap_or_default();
        let in_plane = hessian.as_ref().filter(|_| eigenvalues.len() > 1).map(|hessian| {
            let eigen =
                Matrix2::from_column_slice(block(hessian, axes).as_slice()).symmetric_eigen();
            (0..2)
                .map(|i| (eigen.eigenvectors.column(i).into_owned().into(), eigen.eigenvalues[i]))
                .collect()
        });
        to_js(&LensReading {
            value: problem.objective.value(&point),
            gradient: problem.objective.gradient(&point).as_slice().to_vec(),
            definiteness: hessian.as_ref().and_then(Definiteness::of),
            eigenvalues,
            axes: in_plane.unwrap_or_default(),
            kkt: Kkt::at(problem, &point),
            point: point.as_slice().to_vec(),
            convexity_colours: CONVEXITY_COLOURS,
        })
    }

    /// The errors of differences along the variable that runs across the map.
    pub fn differences(&self, point: Vec<f64>) -> Figure {
        let errors = difference_errors(&self.prepared.problem, &point.into(), self.slice().axes[0]);
        Figure(difference_chart(errors))
    }

    pub fn convexity(
        &self,
        viewport: Ts<Viewport>,
        columns: usize,
        rows: usize,
    ) -> Thrown<ConvexityJob> {
        let problem = self.prepared.problem.clone();
        Ok(ConvexityJob(ConvexityImage::new(
            problem,
            self.slice(),
            from_js(&viewport)?,
            [columns, rows],
        )))
    }
}

#[wasm_bindgen]
pub struct ConvexityJob(ConvexityImage);

#[wasm_bindgen]
impl ConvexityJob {
    /// Works for a while, and gives the picture once it is whole.
    pub fn advance(&mut self, milliseconds: f64) -> Thrown<Option<ImageData>> {
        let is_whole = work_for(milliseconds, || self.0.advance());
        is_whole.then(|| image(&self.0.pixels, self.0.size)).transpose()
    }
}
