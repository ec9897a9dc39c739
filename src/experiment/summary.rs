//! What the trials of one method on one problem come to.

use serde::Serialize;
use serde_json::Value;

use super::{
    design::{Cell, Design},
    trial::{Trial, efforts},
};
use crate::{algebra::sort, message::Message};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    /// Its place in the experiment's list, from 0.
    pub problem: usize,
    pub method: String,
    /// The value of the swept option.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "web", tsify(type = "number | string | boolean"))]
    pub value: Option<Value>,
    /// Why no runs were made, if the method does not suit the problem.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unsuited: Option<Message>,
    pub runs: usize,
    pub success_rate: f64,
    /// Over the successful runs; NaN without any.
    pub mean_iterations: f64,
    /// The same for evaluations of the function and of its derivatives.
    pub mean_evaluations: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub published: Option<f64>,
    /// The seed of the run that came half way down the ranking.
    pub median_seed: usize,
    /// The evaluations at which the next four lists are sampled.
    pub evaluations: Vec<f64>,
    /// The quartiles of the gap to the optimum. A run that has ended keeps its last.
    pub lower_quartile: Vec<f64>,
    pub median: Vec<f64>,
    pub upper_quartile: Vec<f64>,
    /// The share of runs that have succeeded.
    pub solved: Vec<f64>,
}

impl Design {
    /// A summary of each cell, from whichever trials have been made.
    pub fn summarise(&self, trials: &[Option<Trial>]) -> Vec<Summary> {
        let of_cells = self.cells.iter().zip(trials.chunks(self.seeds));
        of_cells.map(|(cell, trials)| Summary::of(cell, trials)).collect()
    }
}

impl Summary {
    fn of(cell: &Cell, all: &[Option<Trial>]) -> Self {
        let trials: Vec<&Trial> = all.iter().flatten().filter(|_| cell.plan.is_ok()).collect();
        let successes = || trials.iter().filter(|trial| trial.success);
        let mean = |part: fn(&Trial) -> f64| {
            successes().map(|trial| part(trial)).sum::<f64>() / successes().count() as f64
        };
        let share = |count: usize| count as f64 / trials.len() as f64;

        let samples = 0..trials.iter().map(|trial| trial.gaps.len()).max().unwrap_or(0);
        let gap = |trial: &Trial, k: usize| {
            trial.gaps.get(k).or(trial.gaps.last()).copied().unwrap_or(f64::INFINITY)
        };
        let gaps: Vec<Vec<f64>> = samples
            .clone()
            .map(|k| sort(trials.iter().map(|trial| gap(trial, k)).collect()))
            .collect();
        let quartile = |share: f64| gaps.iter().map(|sorted| quantile(sorted, share)).collect();

        // Successes come first, the quickest leading, and then failures, the nearest leading.
        let standing = |trial: &Trial| {
            if trial.success { -1.0 / trial.evaluations } else { gap(trial, usize::MAX).abs() }
        };
        let middle = sort(trials.iter().map(|trial| standing(trial)).collect())
            .get(trials.len() / 2)
            .copied();
        Self {
            problem: cell.problem,
            method: cell
                .scenario
                .method
                .iter()
                .flat_map(|methods| methods.ids())
                .cloned()
                .collect(),
            value: cell.value.clone(),
            unsuited: cell.plan.as_ref().err().cloned(),
            runs: trials.len(),
            success_rate: share(successes().count()),
            mean_iterations: mean(|trial| trial.iterations),
            mean_evaluations: mean(|trial| trial.evaluations),
            published: cell.published,
            median_seed: all
                .iter()
                .position(|trial| trial.as_ref().map(standing) == middle)
                .unwrap_or(0)
                + 1,
            evaluations: samples.clone().map(efforts).collect(),
            lower_quartile: quartile(0.25),
            median: quartile(0.5),
            upper_quartile: quartile(0.75),
            solved: samples
                .map(|k| share(successes().filter(|trial| trial.evaluations <= efforts(k)).count()))
                .collect(),
        }
    }
}

/// By linear interpolation between the order statistics.
fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place as usize], sorted[place.ceil() as usize]);
    if below == above { below } else { below + place.fract() * (above - below) }
}
