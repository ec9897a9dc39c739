//! Basins of attraction as a picture, one pixel for each start.

use super::{Rgb, Slice, Viewport, palette::optimum_colour};
use crate::{
    analysis::{Basins, Cell, Fate},
    run::Plan,
};

pub const STATIONARY: Rgb = [236, 236, 240];
pub const LOST: Rgb = [58, 60, 68];

pub struct BasinImage {
    pub basins: Basins,
    /// RGBA, from the top row down. Transparent where there is no start, or none has been tried.
    pub pixels: Vec<u8>,
    pub size: [usize; 2],
    /// Whether any start has led to a saddle, and whether any has led nowhere.
    pub has_stationary: bool,
    pub has_lost: bool,
}

impl BasinImage {
    pub fn new(plan: &Plan, slice: Slice, viewport: Viewport, size: [usize; 2]) -> Self {
        let start_at =
            move |across, down: f64| slice.point(viewport.across(across), viewport.up(1.0 - down));
        let (basins, pixels) = (Basins::new(plan, size, start_at), vec![0; 4 * size[0] * size[1]]);
        Self { basins, pixels, size, has_stationary: false, has_lost: false }
    }

    pub fn is_finished(&self) -> bool {
        self.basins.progress() == 1.0
    }

    pub fn advance(&mut self) {
        let Some((Cell { column, row, size }, fate)) = self.basins.advance() else { return };
        self.has_stationary |= fate == Fate::Stationary;
        self.has_lost |= fate == Fate::Lost;
        let colour = match fate {
            Fate::Optimum(index) => Some(optimum_colour(index)),
            Fate::Stationary => Some(STATIONARY),
            Fate::Lost => Some(LOST),
            Fate::NoStart => None,
        };
        let pixel = colour.map_or([0; 4], |[red, green, blue]| [red, green, blue, 255]);
        let [columns, rows] = self.size;
        for r in row..(row + size).min(rows) {
            for c in column..(column + size).min(columns) {
                self.pixels[4 * (r * columns + c)..][..4].copy_from_slice(&pixel);
            }
        }
    }
}
