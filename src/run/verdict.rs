//! Checks a method's claim to have arrived, so that `converged` can be believed.

use super::Machine;
use crate::{
    algebra::Vector,
    diagnosis::{Diagnosis, Finding},
    probe::{Status, Stop},
};

/// Two points within this share of the variables' sizes need only one examination.
const SAME_PLACE: f64 = 1e-6;

#[derive(Clone)]
pub struct Verdict {
    pub stop: Stop,
    /// The point that was examined and what it is, if the method came to rest where that could be done.
    pub examined: Option<(Vector, Diagnosis)>,
}

impl Verdict {
    pub fn on(machine: &Machine, claim: Stop) -> Self {
        let (problem, best) = (&machine.plan.problem, machine.probe.best());
        let plain = |stop| Verdict { stop, examined: None };
        if !best.is_defined() {
            return plain(if claim.status == Status::Undefined { claim } else { Stop::UNDEFINED });
        } else if let Some(stop) = machine.proved_stop(claim) {
            return plain(stop);
        } else if !matches!(claim.status, Status::Converged | Status::Stalled) {
            return plain(claim);
        } else if !best.is_feasible() {
            return plain(Stop::stalled("stop.gave-up"));
        }

        let position = machine.method.as_ref().and_then(|method| method.position());
        let is_fit = |x: &&Vector| problem.is_feasible(x) && problem.objective.value(x).is_finite();
        let x = position.filter(is_fit).unwrap_or(&best.point);
        let diagnosis = Diagnosis::at(problem, x);
        let is_beaten = problem.sign() * best.objective < diagnosis.lowest.value;
        let distance = (x - &best.point).component_div(&problem.sizes(x)).amax();
        if diagnosis.finding.is_minimum() && distance > if is_beaten { 0.0 } else { SAME_PLACE } {
            // The result gives the best point, so success is claimed only if that is a minimum too.
            let of_best = Diagnosis::at(problem, &best.point);
            return match of_best.finding.is_minimum() {
                true => Self::of(machine, claim, &best.point, of_best),
                false => Self {
                    stop: Stop::stalled("stop.elsewhere"),
                    examined: Some((x.clone(), diagnosis)),
                },
            };
        }
        Self::of(machine, claim, x, diagnosis)
    }

    fn of(machine: &Machine, claim: Stop, x: &Vector, diagnosis: Diagnosis) -> Self {
        let is_claimed = claim.status == Status::Converged;
        let stop = match diagnosis.finding {
            Finding::Saddle => Stop::stalled("stop.saddle"),
            Finding::Maximum if machine.plan.problem.maximize => Stop::stalled("stop.at-minimum"),
            Finding::Maximum => Stop::stalled("stop.at-maximum"),
            Finding::Ledge => Stop::stalled("stop.ledge"),
            Finding::Plateau => Stop::stalled("stop.plateau"),
            Finding::Asymptote => Stop::stalled("stop.asymptote"),
            Finding::Pole => Stop { status: Status::Diverged, reason: "stop.pole" },
            Finding::Slope if is_claimed => Stop::stalled("stop.slope"),
            Finding::Slope => claim,
            _ if is_claimed => claim,
            _ if claim == Stop::NO_PROGRESS => Stop::converged("stop.precision"),
            _ => Stop::converged("stop.arrived"),
        };
        Self { stop, examined: Some((x.clone(), diagnosis)) }
    }

    pub fn finding(&self) -> Option<Finding> {
        self.examined.as_ref().map(|(_, diagnosis)| diagnosis.finding)
    }
}
