//! The monthly water-yield model of McCuen and Snyder (1986).
//!
//! A seasonal loss is taken from each month's rain. A share k of what is left runs off at once, and
//! the rest over this month and the next four, in shares that fall off exponentially.

use std::sync::Arc;

use super::{
    Case, Exhibit, Inputs, Panels, Parameter, Study, Style, Trace, UNBOUNDED,
    dual::{Dual, Simulation, plain},
    nash_sutcliffe, only, region, require_rows,
};
use crate::{
    algebra::Vector,
    message::InputError,
    problem::{Fit, Noise, Problem},
};

pub const STUDY: Study = Study {
    id: "monthly-runoff",
    settings: &[],
    columns: &COLUMNS,
    sample: || include_str!("monthly_runoff.csv").to_owned(),
    sample_walls: None,
    build,
};

const COLUMNS: [&str; 2] = ["P", "Q"];
const PARAMETERS: [Parameter; 6] = [
    ("x1", 0.55, UNBOUNDED, [0.0, 1.6]),
    ("x2", 2.49, UNBOUNDED, [1.0, 3.5]),
    ("x3", 1.81, UNBOUNDED, [0.5, 3.5]),
    ("x4", 0.9, UNBOUNDED, [0.0, 2.0]),
    ("x5", 0.103, UNBOUNDED, [-0.6, 0.6]),
    ("x6", 0.039, UNBOUNDED, [-0.1, 0.2]),
];
/// How many months a month's rain goes on running off for.
const MEMORY: usize = 5;
/// A twelfth of a turn, as the source rounds it.
#[expect(clippy::approx_constant, reason = "the published figures depend on this rounding")]
const MONTH: f64 = 0.5235;

struct Catchment {
    rain: Vec<f64>,
    observed: Vec<f64>,
    /// The months that have an observation and enough rain before them.
    fitted: Vec<usize>,
}

fn build(Inputs { data, .. }: &Inputs) -> Result<Case, InputError> {
    let mut notes = Vec::new();
    let [rain, runoff] = data.pick(COLUMNS, &mut notes)?;
    let rows = data.rows(&[rain, runoff])?;
    let fitted: Vec<usize> = rows.used.into_iter().filter(|&month| month + 1 >= MEMORY).collect();
    require_rows(fitted.len(), PARAMETERS.len())?;
    notes.extend(rows.notes);

    let observed = data.values(runoff, &fitted);
    let catchment = Arc::new(Catchment {
        rain: data.unbroken(rain)?,
        observed: data.table.columns[runoff].values.clone(),
        fitted,
    });
    let fit = Fit::new(catchment.clone(), observed, Noise::Gaussian);
    let (variables, region) = region(&PARAMETERS);
    let problem = Problem { notes, ..Problem::fitting(variables, fit, region) };
    Ok(Case { problem, exhibit: Exhibit::Series(catchment), method: "levenberg-marquardt" })
}

impl Catchment {
    /// Each month's runoff; NaN for the first four, whose earlier rain is unknown.
    fn runoff<const N: usize>(&self, x: &[Dual<N>]) -> Vec<Dual<N>> {
        let split = |(index, rain): (usize, &f64)| {
            let season = ((index + 2) % 12 + 1) as f64;
            let surplus = *rain - (x[1] + x[2] * (MONTH * season + x[3]).sin());
            let at_once = (x[4] + x[5] * surplus) * surplus;
            (at_once, surplus - at_once)
        };
        let (at_once, delayed): (Vec<_>, Vec<_>) = self.rain.iter().enumerate().map(split).unzip();
        let shares: Vec<Dual<N>> = (1..=MEMORY).map(|j| (x[0] * -(j as f64)).exp()).collect();
        let total = shares.iter().fold(Dual::from(0.0), |sum, share| sum + *share);

        let month = |t: usize| match t + 1 >= MEMORY {
            true => (0..MEMORY).fold(at_once[t], |sum, j| sum + shares[j] / total * delayed[t - j]),
            false => f64::NAN.into(),
        };
        (0..self.rain.len()).map(month).collect()
    }
}

impl Simulation for Catchment {
    fn means<const N: usize>(&self, x: &[Dual<N>]) -> Vec<Dual<N>> {
        let runoff = self.runoff(x);
        self.fitted.iter().map(|&t| runoff[t]).collect()
    }

    fn operations(&self) -> usize {
        60 * self.rain.len()
    }

    fn measures(&self, x: &Vector) -> Vec<(&'static str, f64)> {
        vec![(
            "calibration",
            nash_sutcliffe(&self.observed, &plain(&self.runoff(&Dual::variables(x))), &self.fitted),
        )]
    }
}

impl Panels for Catchment {
    fn panels(&self, x: &Vector) -> Vec<(&'static str, Vec<Trace>)> {
        let computed = plain(&self.runoff(&Dual::variables(x)));
        let runoff = vec![
            Trace { name: "computed", style: Style::Line, values: computed },
            Trace {
                name: "observed",
                style: Style::Dots,
                values: only(&self.observed, &self.fitted),
            },
        ];
        vec![
            (
                "monthly-rain",
                vec![Trace { name: "rain", style: Style::Bars, values: self.rain.clone() }],
            ),
            ("monthly-runoff", runoff),
        ]
    }
}
