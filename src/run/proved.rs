//! The result of a method that brings its own proof.

use super::{Machine, Outcome};
use crate::{
    message::Message,
    method::{Case, Proof},
    probe::{Status, Stop},
};

const ROUNDING: Stop = Stop::stalled("stop.rounding");

impl Machine {
    pub(super) fn proof(&self) -> Option<Proof> {
        self.method.as_ref()?.proof()
    }

    /// Nothing unless the method has a proof. That is about exact numbers, so the point that stands
    /// for them is still held against the constraints.
    pub(super) fn proved_stop(&self, claim: Stop) -> Option<Stop> {
        let is_sound = claim.status != Status::Converged || self.probe.best().is_feasible();
        self.proof().map(|_| if is_sound { claim } else { ROUNDING })
    }
}

impl Outcome {
    /// Gives what the proof has to say.
    pub(super) fn add_proof(&mut self, machine: &Machine, stop: Stop) -> Vec<Message> {
        let Some(mut proof) = machine.proof() else { return Vec::new() };
        if stop == ROUNDING || stop.status == Status::Undefined {
            proof = Proof::new(Case::Unproved);
        } else if proof.case == Case::Infeasible {
            self.feasible = Some(false);
        }
        (self.active, self.multipliers) = (proof.active.take(), proof.multipliers.take());
        std::mem::take(&mut self.proof.insert(proof).sentences)
    }
}
