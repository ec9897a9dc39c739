//! Long pieces of work, done a few milliseconds at a time between the page's frames.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use super::{
    boundary::{Thrown, from_js, to_js, work_for},
    stage::Stage,
};
use crate::{
    Found,
    analysis::RootSearch,
    plot::{BasinImage, Contour, LOST, Rgb, STATIONARY, Viewport, optimum_colour},
};

#[wasm_bindgen]
impl Stage {
    /// Begins a contour map of `width` × `height` pixels, `ratio` of them to the CSS pixel.
    pub fn map(
        &self,
        viewport: Ts<Viewport>,
        width: usize,
        height: usize,
        ratio: f64,
        dark: bool,
    ) -> Thrown<MapJob> {
        let size = [width.max(1), height.max(1)];
        Ok(MapJob(Contour::new(
            &self.prepared.problem,
            &self.slice(),
            from_js(&viewport)?,
            size,
            ratio,
            dark,
        )))
    }

    /// Begins the narrated method's basins, on a grid of starts.
    pub fn basins(&self, viewport: Ts<Viewport>, columns: usize, rows: usize) -> Thrown<BasinJob> {
        let (plan, size) = (&self.prepared.plans[self.focus], [columns.max(1), rows.max(1)]);
        Ok(BasinJob(BasinImage::new(plan, self.slice(), from_js(&viewport)?, size)))
    }

    pub fn roots(&self) -> RootJob {
        RootJob(RootSearch::new(&self.prepared.problem))
    }
}

/// A copy: an `ImageData` over the module's own memory would be lost when that memory grows.
fn image(pixels: &[u8], [width, height]: [usize; 2]) -> Thrown<ImageData> {
    ImageData::new_with_js_u8_clamped_array_and_sh(&pixels.into(), width as u32, height as u32)
}

#[wasm_bindgen]
pub struct MapJob(pub(super) Contour);

#[wasm_bindgen]
impl MapJob {
    /// Gives the picture once it is finished, and keeps only its levels.
    pub fn advance(&mut self, milliseconds: f64) -> Thrown<Option<ImageData>> {
        let is_finished = work_for(milliseconds, || {
            self.0.paint_row();
            self.0.is_finished()
        });
        is_finished.then(|| image(&std::mem::take(&mut self.0.pixels), self.0.size)).transpose()
    }
}

#[derive(Serialize, Tsify)]
pub struct BasinReport {
    progress: f64,
    optima: Vec<Found>,
    #[tsify(type = "number[][]")]
    colours: Vec<Rgb>,
    /// The colour of the starts that led to a saddle, if any did.
    #[tsify(type = "number[] | null")]
    stationary: Option<Rgb>,
    /// The colour of the starts that led nowhere, if any did.
    #[tsify(type = "number[] | null")]
    lost: Option<Rgb>,
}

#[wasm_bindgen]
pub struct BasinJob(BasinImage);

#[wasm_bindgen]
impl BasinJob {
    pub fn advance(&mut self, milliseconds: f64) -> Thrown<Ts<BasinReport>> {
        work_for(milliseconds, || {
            self.0.advance();
            self.0.is_finished()
        });
        let BasinImage { basins, has_stationary, has_lost, .. } = &self.0;
        to_js(&BasinReport {
            progress: basins.progress(),
            optima: basins.optima().to_vec(),
            colours: (0..basins.optima().len()).map(optimum_colour).collect(),
            stationary: has_stationary.then_some(STATIONARY),
            lost: has_lost.then_some(LOST),
        })
    }

    pub fn image(&self) -> Thrown<ImageData> {
        image(&self.0.pixels, self.0.size)
    }
}

#[derive(Serialize, Tsify)]
pub struct RootReport {
    progress: f64,
    roots: Vec<Found>,
    overflowing: bool,
}

#[wasm_bindgen]
pub struct RootJob(RootSearch);

#[wasm_bindgen]
impl RootJob {
    pub fn advance(&mut self, milliseconds: f64) -> Thrown<Ts<RootReport>> {
        work_for(milliseconds, || !self.0.advance());
        to_js(&RootReport {
            progress: self.0.progress(),
            roots: self.0.roots(),
            overflowing: self.0.is_overflowing(),
        })
    }
}
