//! The lens's pictures: the V of numerical derivatives, and the map shaded by convexity.

use std::sync::Arc;

use super::{
    Rgb, Slice, Viewport,
    chart::{Chart, Look, Series},
    scale::{Notation, Scale},
};
use crate::{
    analysis::lens::{Definiteness, block},
    problem::Problem,
};

/// For positive definite, indefinite and negative definite.
pub const CONVEXITY_COLOURS: [Rgb; 3] = [[40, 200, 130], [150, 110, 235], [255, 120, 60]];
/// About how many operations a shading may take. A costly problem gets fewer cells.
const SHADING_BUDGET: usize = 200_000_000;

/// Errors against steps, both on logarithmic scales.
pub fn difference_chart(errors: [Vec<(f64, f64)>; 2]) -> Chart {
    let logarithms = |&(h, error): &(f64, f64)| (libm::log10(h), libm::log10(error));
    // An error of exactly 0 is luck, and has no logarithm.
    let line = |(colour, errors): (usize, &Vec<(f64, f64)>)| Series {
        points: errors.iter().map(logarithms).filter(|(_, error)| error.is_finite()).collect(),
        colour,
        look: Look::Line,
    };
    let series: Vec<Series> = errors.iter().enumerate().map(line).collect();
    let steps = errors[0].iter().map(|&(h, _)| libm::log10(h));
    let heights = series.iter().flat_map(|series| &series.points).map(|&(_, error)| error);
    let scales =
        [Scale::fitting(steps, Notation::Powers), Scale::fitting(heights, Notation::Powers)];
    Chart { scales, series }
}

/// The sign of the curvature in the map's plane, one pixel for each cell.
pub struct ConvexityImage {
    problem: Arc<Problem>,
    slice: Slice,
    viewport: Viewport,
    pub size: [usize; 2],
    /// RGBA, from the top row down, as far as it has been worked out.
    pub pixels: Vec<u8>,
}

impl ConvexityImage {
    pub fn new(
        problem: Arc<Problem>,
        slice: Slice,
        viewport: Viewport,
        finest: [usize; 2],
    ) -> Self {
        let n = problem.dimension();
        let cost = problem.objective.cost().max(100 * n).saturating_mul(n);
        let coarsening =
            ((finest[0] * finest[1]) as f64 * cost as f64 / SHADING_BUDGET as f64).sqrt().max(1.0);
        let size = finest.map(|side| ((side as f64 / coarsening) as usize).max(side.min(8)).max(1));
        Self { problem, slice, viewport, size, pixels: Vec::new() }
    }

    /// Shades one more cell, and says whether that was the last.
    pub fn advance(&mut self) -> bool {
        let ([columns, rows], cell) = (self.size, self.pixels.len() / 4);
        let share = |index: usize, count: usize| (index as f64 + 0.5) / count as f64;
        let x = self.slice.point(
            self.viewport.across(share(cell % columns, columns)),
            self.viewport.up(1.0 - share(cell / columns, rows)),
        );
        let axes = &self.slice.axes[..x.len().min(2)];
        let is_defined =
            self.problem.bounds.contains(&x) && self.problem.objective.value(&x).is_finite();
        let kind =
            is_defined.then(|| Definiteness::of(&block(&self.problem.objective.hessian(&x), axes)));
        let colour = match kind.flatten() {
            Some(Definiteness::Positive) => Some(CONVEXITY_COLOURS[0]),
            Some(Definiteness::Indefinite) => Some(CONVEXITY_COLOURS[1]),
            Some(Definiteness::Negative) => Some(CONVEXITY_COLOURS[2]),
            Some(Definiteness::Singular) | None => None,
        };
        self.pixels.extend(colour.map_or([0; 4], |[red, green, blue]| [red, green, blue, 255]));
        cell + 1 >= columns * rows
    }
}
