//! Comparing methods fairly: many seeds on many problems, from the same starts, on one budget.
//!
//! Each trial depends on its index alone, so trials can be shared among workers in any way.

mod design;
mod reader;
mod summary;
mod trial;

use indexmap::IndexMap;
use serde::Serialize;
use serde_json::Value;

pub use design::Design;
pub use reader::PRESETS;
pub use summary::Summary;
pub use trial::{Trial, TrialRun, efforts};

use crate::{message::InputError, scenario::Scenario};

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Experiment {
    /// Scenarios, or in JSON also the ids of presets.
    #[cfg_attr(feature = "web", tsify(type = "(string | Scenario)[]"))]
    pub problems: Vec<Scenario>,
    pub methods: Vec<String>,
    /// By method, then by option.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(type = "Record<string, Record<string, unknown>>"))]
    pub options: Option<IndexMap<String, IndexMap<String, Value>>>,
    /// For the problems that scale and do not give their own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dimension: Option<u64>,
    /// Moves every function off the origin by this much along each axis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shift: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_evaluations: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_iterations: Option<u64>,
    /// Each method is run on each problem with the seeds from 1 to this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seeds: Option<u64>,
    /// A run succeeds on coming this close to the optimum, unless its problem has a `target`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sweep: Option<Sweep>,
    /// For each problem, a published mean of iterations to show beside the first method's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub published: Option<Vec<f64>>,
}

/// One option of one method, tried at several values.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Sweep {
    pub method: String,
    pub option: String,
    #[cfg_attr(feature = "web", tsify(type = "(number | string | boolean)[]"))]
    pub values: Vec<Value>,
}

impl Experiment {
    pub fn tolerance(&self) -> f64 {
        self.tolerance.unwrap_or(1e-4)
    }

    /// Runs every trial, one after another.
    pub fn run(&self) -> Result<Vec<Summary>, InputError> {
        let design = Design::new(self)?;
        let trials: Vec<_> =
            (0..design.trials()).map(|index| Some(design.begin(index).finish())).collect();
        Ok(design.summarise(&trials))
    }
}
