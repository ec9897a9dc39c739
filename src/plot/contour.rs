//! The filled contour map, painted a row at a time.
//!
//! Each pixel is shaded from the function itself. Its distance to an isoline is the gap in value
//! over the slope, which gives lines of even width with smooth edges, however narrow the valley.

use super::{
    Levels, Rgb, Slice, Viewport,
    palette::{equation_colour, mix},
};
use crate::problem::{Problem, Section, Sense};

const LEVEL_GRID: usize = 120;
/// Each boundary costs as much to draw as the map itself.
const MOST_CONSTRAINTS: usize = 24;

const SHADOW: Rgb = [10, 18, 34];
const WHITE: Rgb = [255, 255, 255];
/// In CSS pixels.
const HATCH_SPACING: f64 = 9.0;

pub struct Contour {
    pub levels: Levels,
    /// RGBA, from the top row down. Where the function is undefined, pixels are transparent.
    pub pixels: Vec<u8>,
    pub size: [usize; 2],
    viewport: Viewport,
    /// Pixels to the CSS pixel.
    ratio: f64,
    /// The middle of each column, and of one more at each side.
    xs: Vec<f64>,
    objective: Layer,
    equations: Vec<(Layer, Rgb)>,
    constraints: Vec<(Layer, Sense)>,
    next_row: usize,
}

/// A function's values on the row being painted and on the rows above and below it.
struct Layer {
    section: Section,
    sign: f64,
    rows: [Vec<f64>; 3],
}

impl Layer {
    fn new(section: Section, sign: f64) -> Self {
        Self { section, sign, rows: Default::default() }
    }

    fn scroll(&mut self, xs: &[f64], y: f64) {
        self.rows.rotate_left(1);
        self.rows[2] = (self.section)(xs, y);
        self.rows[2].iter_mut().for_each(|value| *value *= self.sign);
    }

    fn value(&self, column: usize) -> f64 {
        self.rows[1][column + 1]
    }

    /// The change in value for each pixel moved, along the steepest way.
    fn slope(&self, column: usize) -> f64 {
        let (across, down) = (
            self.rows[1][column + 2] - self.rows[1][column],
            self.rows[2][column + 1] - self.rows[0][column + 1],
        );
        0.5 * (across * across + down * down).sqrt()
    }

    /// Pixels to the nearest zero. Beside a pole the sign changes too, but the slope is not steady.
    fn distance_to_zero(&self, column: usize) -> f64 {
        let (value, slope) = (self.value(column), self.slope(column));
        let around = self.rows[1][column]
            + self.rows[1][column + 2]
            + self.rows[0][column + 1]
            + self.rows[2][column + 1];
        if (around - 4.0 * value).abs() < 0.35 * slope {
            value.abs() / slope
        } else {
            f64::INFINITY
        }
    }
}

impl Contour {
    pub fn new(
        problem: &Problem,
        slice: &Slice,
        viewport: Viewport,
        size: [usize; 2],
        ratio: f64,
        dark: bool,
    ) -> Self {
        let objective = Layer::new(slice.section(&*problem.objective), problem.sign());
        let middles = |count: usize| (0..count).map(move |i| (i as f64 + 0.5) / count as f64);
        let grid_xs: Vec<f64> =
            middles(LEVEL_GRID).map(|fraction| viewport.across(fraction)).collect();
        let grid = middles(LEVEL_GRID)
            .flat_map(|fraction| (objective.section)(&grid_xs, viewport.up(fraction)));
        let grid: Vec<f64> = grid.map(|value| problem.sign() * value).collect();

        let equations = problem.residuals.iter().zip((0..).map_while(equation_colour));
        let constraints = problem.constraints.iter().take(MOST_CONSTRAINTS);
        let mut contour = Self {
            levels: Levels::fit(&grid, LEVEL_GRID, problem.sign(), dark),
            pixels: Vec::with_capacity(4 * size[0] * size[1]),
            size,
            viewport,
            ratio,
            xs: (0..size[0] + 2)
                .map(|i| viewport.across((i as f64 - 0.5) / size[0] as f64))
                .collect(),
            objective,
            equations: equations
                .map(|(residual, ink)| (Layer::new(slice.section(&**residual), 1.0), ink))
                .collect(),
            constraints: constraints
                .map(|c| (Layer::new(slice.section(&*c.difference), c.to_slack), c.sense))
                .collect(),
            next_row: 0,
        };
        contour.sample_row(-1.0);
        contour.sample_row(0.0);
        contour
    }

    pub fn is_finished(&self) -> bool {
        self.next_row == self.size[1]
    }

    pub fn paint_row(&mut self) {
        if self.is_finished() {
            return;
        }
        self.sample_row(self.next_row as f64 + 1.0);
        for column in 0..self.size[0] {
            let pixel = match self.shade(column) {
                None => [0; 4],
                Some(colour) => {
                    let [red, green, blue] = self.overlay(colour, column);
                    [red, green, blue, 255]
                }
            };
            self.pixels.extend_from_slice(&pixel);
        }
        self.next_row += 1;
    }

    fn sample_row(&mut self, row: f64) {
        let y = self.viewport.up(1.0 - (row + 0.5) / self.size[1] as f64);
        let constraints = self.constraints.iter_mut().map(|(layer, _)| layer);
        let equations = self.equations.iter_mut().map(|(layer, _)| layer);
        for layer in equations.chain(constraints).chain([&mut self.objective]) {
            layer.scroll(&self.xs, y);
        }
    }

    /// The band's colour, blended across its edge, with the isoline on top.
    fn shade(&self, column: usize) -> Option<Rgb> {
        let (value, Levels { values, colours, .. }) = (self.objective.value(column), &self.levels);
        if value.is_nan() {
            return None;
        }
        let band = values.partition_point(|level| *level < value);
        let below = if band > 0 { value - values[band - 1] } else { f64::INFINITY };
        let above = values.get(band).map_or(f64::INFINITY, |level| level - value);
        let slope = self.objective.slope(column);
        let distance = below.min(above) / slope;
        if distance.is_nan() || distance > self.ratio + 1.0 {
            return Some(colours[band]);
        }

        let across = if below < above { band - 1 } else { band + 1 };
        let colour = mix(colours[band], colours[across], (0.5 - distance).max(0.0));
        // Lines that are closer than a few pixels would only darken the slope, so they fade out.
        let room = (((below + above) / slope / self.ratio - 2.0) / 6.0).clamp(0.0, 1.0);
        let ink = if colours[band][1] < 120 { WHITE } else { SHADOW };
        Some(mix(colour, ink, 0.24 * room * self.coverage(distance, 0.9)))
    }

    fn overlay(&self, mut colour: Rgb, column: usize) -> Rgb {
        let is_broken = |(layer, sense): &(Layer, Sense)| {
            *sense != Sense::Equal && (layer.value(column) < 0.0 || layer.value(column).is_nan())
        };
        if self.constraints.iter().any(is_broken) {
            let spacing = HATCH_SPACING * self.ratio;
            let to_stripe = ((column + self.next_row) as f64 % spacing - 0.5 * spacing).abs()
                / std::f64::consts::SQRT_2;
            colour = mix(
                mix(colour, [128, 132, 142], 0.4),
                SHADOW,
                0.42 * self.coverage(to_stripe, 1.1),
            );
        }
        let boundaries = self.constraints.iter().map(|(layer, _)| (layer, WHITE));
        let zero_curves = self.equations.iter().map(|(layer, ink)| (layer, *ink));
        for (layer, ink) in zero_curves.chain(boundaries) {
            let distance = layer.distance_to_zero(column);
            if distance < 3.0 * self.ratio + 1.0 {
                colour = mix(
                    mix(colour, SHADOW, 0.6 * self.coverage(distance, 4.2)),
                    ink,
                    self.coverage(distance, 2.2),
                );
            }
        }
        colour
    }

    /// How much of a pixel is covered by a line of `width` CSS pixels at `distance` pixels.
    fn coverage(&self, distance: f64, width: f64) -> f64 {
        (0.5 * width * self.ratio + 0.5 - distance).clamp(0.0, 1.0)
    }
}
