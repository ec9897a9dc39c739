//! What a run has done so far, thinned so that it takes little memory however long the run is.

use super::Machine;
use crate::algebra::Vector;

/// The path of a run in this many numbers at its densest; its length then grows only as a logarithm.
const TRAIL_DENSITY: usize = 100_000;
const CURVE_DENSITY: u64 = 400;

#[derive(Default)]
pub struct History {
    /// Where the method stood, by the number of steps made.
    trail: Vec<(u64, Vector)>,
    /// The best feasible value, by effort.
    curve: Vec<(u64, f64)>,
}

impl History {
    /// Takes in the iteration that `machine` has just made.
    pub(super) fn note(&mut self, machine: &Machine) {
        for &improvement in machine.improvements() {
            push_thinned(&mut self.curve, improvement, CURVE_DENSITY);
        }
        let position = machine.position();
        if self.trail.last().is_none_or(|(_, last)| last != position) {
            let density = (TRAIL_DENSITY / position.len()).min(3_000) as u64;
            push_thinned(&mut self.trail, (machine.steps_made(), position.clone()), density);
        }
    }

    /// The places that the method had stood at by the end of step `index`.
    pub fn trail(&self, index: u64) -> impl Iterator<Item = &Vector> {
        self.trail.iter().take_while(move |(steps, _)| *steps <= index + 1).map(|(_, point)| point)
    }

    /// The effort and the value at each improvement up to `effort`.
    pub fn curve(&self, effort: u64) -> &[(u64, f64)] {
        &self.curve[..self.curve.partition_point(|(at, _)| *at <= effort)]
    }
}

/// Keeps entries at least 1/`density` of their own time apart. The latest is always kept.
fn push_thinned<T>(entries: &mut Vec<(u64, T)>, entry: (u64, T), density: u64) {
    if let [.., (before, _), (last, _)] = entries[..]
        && (last - before) * density < last
    {
        entries.pop();
    }
    entries.push(entry);
}
