//! One run of an experiment, and what is kept of it.

use serde::{Deserialize, Serialize};

use crate::run::{Machine, Plan};

/// The evaluations at which curves are sampled: ten to the decade, from 1.
pub fn efforts(index: usize) -> f64 {
    libm::pow(10.0, index as f64 / 10.0).round()
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Trial {
    pub success: bool,
    pub iterations: f64,
    /// Of the function and of its derivatives, each counted once.
    pub evaluations: f64,
    /// How far the best value is from the optimum at each of [`efforts`], until the run ends.
    pub gaps: Vec<f64>,
}

pub struct TrialRun {
    /// Nothing for a method that does not suit the problem.
    machine: Option<Machine>,
    sign: f64,
    optimum: f64,
    best: f64,
    gaps: Vec<f64>,
}

impl TrialRun {
    pub(super) fn new(plan: Option<Plan>, optimum: f64) -> Self {
        let sign = plan.as_ref().map_or(1.0, |plan| plan.problem.sign());
        Self {
            machine: plan.map(Machine::new),
            sign,
            optimum,
            best: f64::INFINITY,
            gaps: Vec::new(),
        }
    }

    /// Makes one iteration, and gives the result if that was the last.
    pub fn advance(&mut self) -> Option<Trial> {
        let Some(machine) = &mut self.machine else { return Some(Trial::default()) };
        machine.advance();
        for &(effort, value) in machine.improvements() {
            while efforts(self.gaps.len()) < effort as f64 {
                self.gaps.push(self.best);
            }
            self.best = self.sign * (value - self.optimum);
        }
        machine.is_finished().then(|| {
            let moment = machine.last_moment().unwrap_or_default();
            let mut gaps = std::mem::take(&mut self.gaps);
            while efforts(gaps.len()) < moment.effort as f64 {
                gaps.push(self.best);
            }
            gaps.push(self.best);
            Trial {
                success: machine.has_reached_target(),
                iterations: moment.iteration as f64,
                evaluations: moment.effort as f64,
                gaps,
            }
        })
    }

    pub fn finish(mut self) -> Trial {
        loop {
            if let Some(trial) = self.advance() {
                return trial;
            }
        }
    }
}
