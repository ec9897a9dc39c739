//! A run as an iterator of steps.

use std::collections::VecDeque;

use super::{Machine, Outcome};
use crate::{
    probe::{Clock, Cue, Moment, Recorder},
    step::Step,
};

/// The steps of a run, worked out an iteration at a time as they are asked for.
#[derive(Clone)]
pub struct Run {
    machine: Machine,
    waiting: VecDeque<Step>,
    next_index: u64,
}

impl Run {
    pub(super) fn new(machine: Machine) -> Self {
        Self { next_index: machine.steps_made(), machine, waiting: VecDeque::new() }
    }

    /// Skips any steps that remain, and gives the result.
    pub fn finish(self) -> Outcome {
        self.machine.finish()
    }

    /// How many steps have been given or skipped.
    pub(super) fn steps_passed(&self) -> u64 {
        self.next_index
    }

    /// Goes at most one iteration towards the step that `cue` names, and gives it if it is there.
    /// The last step answers any cue.
    pub(super) fn approach(&mut self, cue: Cue) -> Option<Step> {
        if self.waiting.is_empty() {
            self.record_iteration(cue);
        }
        while let Some(step) = self.waiting.pop_front() {
            self.next_index = step.index + 1;
            if cue.is_reached(Moment::of(&step)) || step.is_last() {
                return Some(step);
            }
        }
        None
    }

    fn record_iteration(&mut self, cue: Cue) {
        let mut ahead = self.machine.clone();
        ahead.probe.recorder = Recorder::starting_at(cue, self.next_index);
        ahead.advance();
        let mut recorder = std::mem::take(&mut ahead.probe.recorder);
        for step in recorder.steps.iter_mut().filter(|step| step.gauges.is_empty()) {
            step.gauges.extend(self.machine.readings());
        }
        // If the recorder ran out of room, the same iteration is played again for the later steps.
        if !recorder.overflowed {
            self.machine = ahead;
        }
        self.next_index =
            recorder.steps.front().map_or(self.machine.steps_made(), |step| step.index);
        self.waiting = recorder.steps;
    }
}

impl Iterator for Run {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let cue = Cue(Clock::Steps, self.next_index);
        while !self.waiting.is_empty() || !self.machine.is_finished() {
            if let Some(step) = self.approach(cue) {
                return Some(step);
            }
        }
        None
    }
}
