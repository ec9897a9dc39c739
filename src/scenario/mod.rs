//! The public description of a run, its checks, and the built-in problems.

mod assemble;
mod preset;
mod reader;
mod region;
mod statement;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub use assemble::{MOST_RACERS, Prepared};
pub use preset::{Preset, presets};
pub use statement::Statement;

/// The format that this release reads and writes.
pub const VERSION: u64 = 1;

/// One description serves the API, the link and the element. Only the problem is required.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Scenario {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<u64>,
    /// A built-in problem, which the other keys override.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preset: Option<String>,
    /// The number of variables, for a preset that scales.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dimension: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub minimize: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maximize: Option<String>,
    /// Solved as a sum of squares.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equations: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub subject_to: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(type = "Record<string, number>"))]
    pub start: Option<IndexMap<String, f64>>,
    /// Hard limits, with `null` for an open side.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(type = "Record<string, (number | null)[]>"))]
    pub bounds: Option<IndexMap<String, [Option<f64>; 2]>>,
    /// The plotted window.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(type = "Record<string, number[]>"))]
    pub view: Option<IndexMap<String, [f64; 2]>>,
    /// Moves the function by this much along every axis, leaving the box where it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shift: Option<f64>,
    /// On the page, a list makes a race.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<Methods>,
    /// By method, then by option.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(type = "Record<string, Record<string, unknown>>"))]
    pub options: Option<IndexMap<String, IndexMap<String, Value>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_evaluations: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_iterations: Option<u64>,
    /// Stop on reaching this value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Methods {
    One(String),
    Race(Vec<String>),
}

impl Methods {
    pub fn ids(&self) -> &[String] {
        match self {
            Methods::One(id) => std::slice::from_ref(id),
            Methods::Race(ids) => ids,
        }
    }
}
