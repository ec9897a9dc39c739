//! Real models, written in Rust, behind the same interface as a typed problem.

mod daily_runoff;
mod dual;
mod floor;
mod monthly_runoff;
mod radial_basis;
mod simulated;
mod wireless_coverage;

use std::sync::Arc;

use serde::Serialize;

pub use floor::Floor;

use crate::{
    algebra::Vector,
    message::{InputError, Message},
    method::{Options, Setting},
    problem::{Bounds, Problem, Region},
    table::Data,
};

pub const STUDIES: &[&Study] =
    &[&monthly_runoff::STUDY, &daily_runoff::STUDY, &wireless_coverage::STUDY];

#[derive(Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Study {
    pub id: &'static str,
    pub settings: &'static [Setting],
    /// The names of the columns that it looks for.
    pub columns: &'static [&'static str],
    #[serde(skip)]
    pub sample: fn() -> String,
    #[serde(skip)]
    pub sample_walls: Option<&'static str>,
    #[serde(skip)]
    pub build: fn(&Inputs) -> Result<Case, InputError>,
}

pub struct Inputs {
    pub data: Data,
    pub walls: Option<Data>,
    pub settings: Options,
}

pub struct Case {
    pub problem: Problem,
    pub exhibit: Exhibit,
    /// The method for a user who names none.
    pub method: &'static str,
}

/// What there is to see of a study, beside the map of its objective.
pub enum Exhibit {
    Series(Arc<dyn Panels>),
    Floor(Arc<Floor>),
}

pub trait Panels: Send + Sync {
    /// Each chart's name and its traces, for these parameters.
    fn panels(&self, x: &Vector) -> Vec<(&'static str, Vec<Trace>)>;
}

pub struct Trace {
    pub name: &'static str,
    pub style: Style,
    /// One for each row, from the first. NaN is a gap.
    pub values: Vec<f64>,
}

#[derive(Clone, Copy)]
pub enum Style {
    Dots,
    Line,
    Bars,
}

/// A parameter's name, its start, its bounds and its view.
type Parameter = (&'static str, f64, [f64; 2], [f64; 2]);

const UNBOUNDED: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

fn region(parameters: &[Parameter]) -> (Arc<[String]>, Region) {
    let column =
        |part: fn(&Parameter) -> f64| Vector::from_vec(parameters.iter().map(part).collect());
    let region = Region {
        start: column(|parameter| parameter.1),
        bounds: Bounds {
            lower: column(|parameter| parameter.2[0]),
            upper: column(|parameter| parameter.2[1]),
        },
        view: Bounds {
            lower: column(|parameter| parameter.3[0]),
            upper: column(|parameter| parameter.3[1]),
        },
    };
    (parameters.iter().map(|parameter| parameter.0.to_owned()).collect(), region)
}

fn require_rows(rows: usize, parameters: usize) -> Result<(), InputError> {
    let reason =
        Message::new("data.too-few-rows").text("rows", rows).text("parameters", parameters);
    if rows < parameters { Err(InputError::new("data", reason)) } else { Ok(()) }
}

/// The efficiency of Nash and Sutcliffe (1970): 1 for a perfect fit, 0 for one as good as the mean.
fn nash_sutcliffe(observed: &[f64], computed: &[f64], rows: &[usize]) -> f64 {
    let mean = rows.iter().map(|&t| observed[t]).sum::<f64>() / rows.len() as f64;
    let squares = |other: &dyn Fn(usize) -> f64| {
        rows.iter().map(|&t| (observed[t] - other(t)) * (observed[t] - other(t))).sum::<f64>()
    };
    1.0 - squares(&|t| computed[t]) / squares(&|_| mean)
}

/// `values` in these rows, and a gap in every other.
fn only(values: &[f64], rows: &[usize]) -> Vec<f64> {
    let mut kept = vec![f64::NAN; values.len()];
    rows.iter().for_each(|&row| kept[row] = values[row]);
    kept
}
