//! An experiment under way. The page and each of its workers have one of these.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Thrown, from_js, to_js, work_for},
    drawing::Figure,
};
use crate::{
    Experiment, Scenario, Summary,
    experiment::{Design, Trial, TrialRun},
    plot,
};

#[wasm_bindgen]
pub struct ExperimentRuns {
    experiment: Experiment,
    design: Design,
    running: Option<(usize, TrialRun)>,
    trials: Vec<Option<Trial>>,
    summaries: Vec<Summary>,
}

#[wasm_bindgen(js_name = readExperiment)]
pub fn read_experiment(json: &str) -> Thrown<Ts<Experiment>> {
    to_js(&Experiment::from_json(json)?)
}

#[wasm_bindgen]
impl ExperimentRuns {
    #[wasm_bindgen(constructor)]
    pub fn new(json: &str) -> Thrown<ExperimentRuns> {
        let experiment = Experiment::from_json(json)?;
        let design = Design::new(&experiment)?;
        Ok(Self {
            trials: vec![None; design.trials()],
            experiment,
            design,
            running: None,
            summaries: Vec::new(),
        })
    }

    pub fn trials(&self) -> usize {
        self.trials.len()
    }

    /// Works on a trial for a while, going on from the last call, and gives it once it is finished.
    pub fn run(&mut self, index: usize, milliseconds: f64) -> Thrown<Option<Ts<Trial>>> {
        let resumed = self.running.take().filter(|(running, _)| *running == index);
        let mut run = resumed.map_or_else(|| self.design.begin(index), |(_, run)| run);
        let mut trial = None;
        work_for(milliseconds, || {
            trial = run.advance();
            trial.is_some()
        });
        self.running = trial.is_none().then_some((index, run));
        trial.as_ref().map(to_js).transpose()
    }

    pub fn record(&mut self, index: usize, trial: Ts<Trial>) -> Thrown {
        self.trials[index] = Some(from_js(&trial)?);
        Ok(())
    }

    /// Sums up the trials recorded so far. The figures show what this last gave.
    pub fn summarise(&mut self) -> Thrown<Vec<Ts<Summary>>> {
        self.summaries = self.design.summarise(&self.trials);
        self.summaries.iter().map(to_js).collect()
    }

    pub fn scenario(&self, index: usize) -> Thrown<Ts<Scenario>> {
        to_js(&self.design.scenario(index))
    }

    pub fn convergence(&self, problem: usize) -> Figure {
        Figure(plot::median_convergence(
            &self.rows(problem),
            0.3 * self.experiment.tolerance().max(1e-16),
        ))
    }

    pub fn solved(&self, problem: usize) -> Figure {
        Figure(plot::share_solved(&self.rows(problem)))
    }

    pub fn sweep(&self, problem: usize, of_success: bool) -> Figure {
        let swept: Vec<Summary> =
            self.rows(problem).into_iter().filter(|summary| summary.value.is_some()).collect();
        Figure(plot::sweep_effect(&swept, of_success))
    }
}

impl ExperimentRuns {
    fn rows(&self, problem: usize) -> Vec<Summary> {
        self.summaries.iter().filter(|summary| summary.problem == problem).cloned().collect()
    }
}
