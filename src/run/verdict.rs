//! Checks a method's claim to have arrived, so that `converged` can be believed.

use super::Machine;
use crate::{
    algebra::Vector,
    diagnosis::{Character, Optimality, leads_downhill},
    probe::{Status, Stop},
};

/// A gain is worth noticing if it is this share of all that the run has gained…
const SHARE_OF_GAIN: f64 = 1e-8;
/// …and stands this far clear of the value's rounding.
const SHARE_OF_VALUE: f64 = 1e-10;

pub struct Verdict {
    pub stop: Stop,
    /// The stationary point that the method came to rest at, as the minimised function sees it.
    pub stationary: Option<(Character, Vector)>,
}

pub fn judge(machine: &Machine, claim: Stop) -> Verdict {
    let (problem, best) = (&machine.plan.problem, machine.probe.best());
    let plain = |stop| Verdict { stop, stationary: None };
    let has_given_up = matches!(claim.status, Status::Converged | Status::Stalled);
    if !best.is_defined() {
        return plain(if claim.status == Status::Undefined { claim } else { Stop::UNDEFINED });
    } else if !best.is_feasible() && has_given_up {
        return plain(Stop::stalled("stop.gave-up"));
    } else if !claim.is_at_rest() {
        return plain(claim);
    }

    let position = machine.method.as_ref().and_then(|method| method.position());
    let x = position.filter(|x| problem.violation(x) == 0.0).unwrap_or(&best.point);
    let optimality = Optimality::at(problem, x);
    let (value, start) = (problem.objective.value(x), machine.probe.first_objective());
    let gain = Some((start - best.objective).abs()).filter(|gain| gain.is_finite()).unwrap_or(0.0);
    // A run that began at the answer has gained nothing, so the function's own variation stands in.
    let variation = (problem.objective.value(&nearby(machine, x)) - value).abs();
    let scale = if variation.is_finite() {
        gain.max(variation).min(1e3 * variation.max(1.0))
    } else {
        gain
    };
    let significant = SHARE_OF_GAIN * scale + SHARE_OF_VALUE * value.abs();

    let character = optimality.character;
    let stop = match character {
        Some(Character::Saddle) => Stop::stalled("stop.saddle"),
        Some(Character::Maximum) if problem.maximize => Stop::stalled("stop.at-minimum"),
        Some(Character::Maximum) => Stop::stalled("stop.at-maximum"),
        None if claim == Stop::NO_PROGRESS => claim,
        _ if leads_downhill(problem, x, &optimality, significant) => {
            return plain(Stop::stalled("stop.slope"));
        }
        _ if problem.sign() * (value - best.objective) > significant => {
            Stop::stalled("stop.elsewhere")
        }
        _ if claim == Stop::NO_PROGRESS => Stop::converged("stop.precision"),
        _ => claim,
    };
    Verdict { stop, stationary: character.map(|character| (character, x.clone())) }
}

/// A point one first step away from `x`, towards the middle of the view.
fn nearby(machine: &Machine, x: &Vector) -> Vector {
    let problem = &machine.plan.problem;
    let middle = problem.view.at(&Vector::repeat(x.len(), 0.5));
    let step = problem.first_steps().zip_map(&(middle - x), f64::copysign);
    problem.bounds.clamp(&(x + step))
}
