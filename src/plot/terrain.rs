//! A function over the window of the map.
//!
//! A formula is evaluated at every pixel. A sum over many rows would take minutes that way, so it is
//! sampled on a grid that its cost allows, and interpolated by cubics, which are exact near a minimum.

use std::{rc::Rc, sync::Arc};

use super::{Slice, Viewport, slice::Section};
use crate::problem::Function;

const OPERATIONS_PER_PIXEL: usize = 250;
/// What any evaluation costs beside its arithmetic.
const OVERHEAD: usize = 120;
const FEWEST_CELLS: usize = 20;

pub struct Terrain {
    function: Arc<dyn Function>,
    pub(super) slice: Slice,
    pub(super) viewport: Viewport,
    /// Along each side of the window; 0 for a function that needs no grid.
    cells: usize,
    /// Row by row from the bottom, with one more all round the window.
    samples: Rc<Vec<f64>>,
}

impl Terrain {
    pub fn new(
        function: Arc<dyn Function>,
        slice: Slice,
        viewport: Viewport,
        pixels: usize,
    ) -> Self {
        let cells = match function.cost() {
            0 => 0,
            cost => (OPERATIONS_PER_PIXEL * pixels / (cost + OVERHEAD)).isqrt().max(FEWEST_CELLS),
        };
        Self { function, slice, viewport, cells, samples: Rc::default() }
    }

    /// Takes a few more samples, and says whether the terrain is ready for use.
    pub fn advance(&mut self) -> bool {
        let (side, samples) = (self.cells + 3, Rc::make_mut(&mut self.samples));
        let wanted = if self.cells == 0 { 0 } else { side * side };
        let batch = 1 + 50_000 / (self.function.cost() + OVERHEAD);
        for index in (samples.len()..wanted).take(batch) {
            let [across, up] =
                [index % side, index / side].map(|i| (i as f64 - 1.0) / self.cells as f64);
            samples.push(
                self.function
                    .value(&self.slice.point(self.viewport.across(across), self.viewport.up(up))),
            );
        }
        samples.len() == wanted
    }

    /// The values at the middles of `side` × `side` cells, row by row from the bottom.
    pub fn grid(&self, side: usize) -> Vec<f64> {
        let middles = || (0..side).map(|i| (i as f64 + 0.5) / side as f64);
        let section = self
            .section(&middles().map(|fraction| self.viewport.across(fraction)).collect::<Vec<_>>());
        let mut grid = Vec::with_capacity(side * side);
        middles().for_each(|fraction| grid.extend_from_slice(&section(self.viewport.up(fraction))));
        grid
    }

    pub(super) fn section(&self, xs: &[f64]) -> Section {
        let (cells, samples, viewport) = (self.cells, self.samples.clone(), self.viewport);
        if cells == 0 {
            return self.slice.section(&self.function, xs);
        }
        let locate = move |at: f64, [low, high]: [f64; 2]| {
            let place = (at - low) / (high - low) * cells as f64;
            let cell = (place as usize).min(cells - 1);
            (cell, place - cell as f64)
        };
        let columns: Vec<(usize, f64)> = xs.iter().map(|&x| locate(x, viewport.x)).collect();
        Box::new(move |y| {
            let ((row, up), side) = (locate(y, viewport.y), cells + 3);
            let line: Vec<f64> = (0..side)
                .map(|i| between([0, 1, 2, 3].map(|k| samples[(row + k) * side + i]), up))
                .collect();
            columns
                .iter()
                .map(|&(i, across)| {
                    between([line[i], line[i + 1], line[i + 2], line[i + 3]], across)
                })
                .collect()
        })
    }
}

/// The value at `t` of the way from the second of four samples to the third.
fn between([before, from, to, after]: [f64; 4], t: f64) -> f64 {
    let (early, late) = (before - 2.0 * from + to, from - 2.0 * to + after);
    // Where the bend changes abruptly, as at the foot of an exponential, a cubic would dig a false pit.
    let is_smooth = early.abs().max(late.abs()) < 8.0 * early.abs().min(late.abs());
    let bend = if is_smooth { (2.0 - t) * early + (1.0 + t) * late } else { 0.0 };
    from + t * (to - from) - t * (1.0 - t) * bend / 6.0
}
