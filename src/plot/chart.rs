//! A small chart of lines and dots.

use plotters::{coord::Shift, prelude::*};

use super::{
    Ink, Insets, Rgb,
    axes::{Drawn, draw_axes, rgb},
    scale::Scale,
};

pub struct Chart {
    pub(super) scales: [Scale; 2],
    pub(super) series: Vec<Series>,
}

pub(super) struct Series {
    pub points: Vec<(f64, f64)>,
    /// An index into the colours that the page supplies.
    pub colour: usize,
    pub look: Look,
}

#[derive(Clone, Copy)]
pub(super) enum Look {
    Line,
    ThinLine,
    FaintLine,
    /// A polygon, lightly filled.
    Area,
    /// From 0 to each point.
    Bars,
    Specks,
    Dots,
    Rings,
    Crosses,
}

impl Chart {
    pub fn draw<Backend: DrawingBackend>(
        &self,
        area: &DrawingArea<Backend, Shift>,
        ink: &Ink,
        colours: &[Rgb],
        titles: [&str; 2],
    ) -> Drawn<Backend> {
        let em = ink.font_size;
        let insets = Insets {
            left: 5.2 * em,
            right: 1.4 * em,
            top: 0.6 * em,
            bottom: if titles[0].is_empty() { 1.6 } else { 2.9 } * em,
        };
        let frame = draw_axes(area, ink, insets, self.scales.clone(), titles, true)?;
        let plot = frame.plotting_area();
        // plotters would move a point that is out of range to the edge, and so bend the line.
        let is_inside = |&(x, y): &(f64, f64)| {
            self.scales.iter().zip([x, y]).all(|(scale, v)| (scale.low..=scale.high).contains(&v))
        };

        for Series { points, colour, look } in &self.series {
            let colour = rgb(colours.get(*colour).copied().unwrap_or(ink.colour)).to_rgba();
            let (pen, size) = (ink.line(colour, 2.0), ink.pixels(3.5));
            if matches!(look, Look::Area) {
                plot.draw(&Polygon::new(points.clone(), colour.mix(0.16).filled()))?;
                continue;
            }
            // Bars fill most of the room that each has, but are never thinner than a line.
            let bar =
                (0.6 * f64::from(plot.dim_in_pixel().0) / ink.ratio / points.len() as f64).max(0.8);
            for stretch in points.split(|point| !is_inside(point)) {
                let each = || stretch.iter().copied();
                match look {
                    Look::Line => plot.draw(&PathElement::new(stretch, pen))?,
                    Look::ThinLine => {
                        plot.draw(&PathElement::new(stretch, ink.line(colour, 1.0)))?
                    }
                    Look::Area => {}
                    Look::Bars => each().filter(|(_, y)| *y != 0.0).try_for_each(|(x, y)| {
                        plot.draw(&PathElement::new([(x, 0.0), (x, y)], ink.line(colour, bar)))
                    })?,
                    Look::Specks => each().try_for_each(|at| {
                        plot.draw(&Circle::new(at, ink.pixels(1.2), colour.filled()))
                    })?,
                    Look::FaintLine => {
                        plot.draw(&PathElement::new(stretch, ink.line(colour.mix(0.35), 1.0)))?
                    }
                    Look::Dots => each()
                        .try_for_each(|at| plot.draw(&Circle::new(at, size, colour.filled())))?,
                    Look::Rings => each().try_for_each(|at| {
                        plot.draw(&Circle::new(at, size, ink.line(colour, 1.5)))
                    })?,
                    Look::Crosses => {
                        each().try_for_each(|at| plot.draw(&Cross::new(at, size, pen)))?
                    }
                }
            }
        }
        Ok(())
    }
}
