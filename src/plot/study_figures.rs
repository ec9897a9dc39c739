//! A study's series as charts, and its floor as something that can be mapped.

use std::sync::Arc;

use super::{
    chart::{Chart, Look, Series},
    scale::{Notation, Scale},
};
use crate::{
    algebra::{Matrix, Vector, evenly},
    problem::Function,
    study::{Floor, Style, Trace},
};

const MOST_POINTS: usize = 4_000;
/// A series with more points than this is drawn with a thin line.
const MOST_BOLD_POINTS: usize = 200;

/// Each trace has the colour of its own place in the list.
pub fn traces(traces: &[Trace]) -> Chart {
    let draw = |(colour, trace): (usize, &Trace)| {
        let points: Vec<(f64, f64)> = trace
            .values
            .iter()
            .enumerate()
            .map(|(row, value)| ((row + 1) as f64, *value))
            .collect();
        let look = match trace.style {
            Style::Dots => Look::Dots,
            Style::Bars => Look::Bars,
            Style::Line if points.len() > MOST_BOLD_POINTS => Look::ThinLine,
            Style::Line => Look::Line,
        };
        Series { points: evenly(&points, MOST_POINTS), colour, look }
    };
    let rows = traces.first().map_or(0, |trace| trace.values.len());
    let heights = Scale::fitting(
        traces.iter().flat_map(|trace| trace.values.iter().copied()).chain([0.0]),
        Notation::Plain,
    );
    // The first trace is the model's, which goes on top.
    Chart {
        scales: [Scale::new([0.0, rows as f64 + 1.0], Notation::Whole), heights],
        series: traces.iter().enumerate().rev().map(draw).collect(),
    }
}

/// The probability of reception at a point `at` of the problem, or without one the expanded survey.
pub struct FloorField {
    pub floor: Arc<Floor>,
    pub at: Option<Vector>,
}

/// A map asks for values alone, so the derivatives are undefined.
impl Function for FloorField {
    fn value(&self, place: &Vector) -> f64 {
        let place = [place[0], place[1]];
        self.at
            .as_ref()
            .map_or_else(|| self.floor.expansion.at(place), |x| self.floor.reception(x, place))
    }

    fn gradient(&self, _: &Vector) -> Vector {
        Vector::repeat(2, f64::NAN)
    }

    fn hessian(&self, _: &Vector) -> Matrix {
        Matrix::repeat(2, 2, f64::NAN)
    }

    fn cost(&self) -> usize {
        if self.at.is_some() {
            30 + 3 * self.floor.radio.walls.len()
        } else {
            self.floor.expansion.operations()
        }
    }
}
