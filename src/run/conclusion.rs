//! What a result says of its point: whether it is feasible, a root or an optimum, and its multipliers.

use super::{Machine, verdict::Verdict};
use crate::{
    diagnosis::{Caveat, Diagnosis, Finding, Multipliers, root_near},
    probe::{Status, Stop},
};

/// A point is a root if there is one within this share of the variables' scales…
const ROOT_WITHIN: f64 = 1e-8;
/// …or this near to the minimum that it passes for, which a sum of squares places less well.
const ROOT_NEAR_MINIMUM: f64 = 1e-4;

pub struct Conclusion {
    pub root: Option<bool>,
    /// Nothing unless there are constraints and the point meets them.
    pub multipliers: Option<Multipliers>,
    /// Keys of the message catalogue.
    pub sentences: Vec<&'static str>,
}

impl Conclusion {
    pub fn of(machine: &Machine, verdict: &Verdict) -> Self {
        let (problem, best) = (&machine.plan.problem, machine.probe.best());
        let is_converged = verdict.stop.status == Status::Converged;
        let minimum = verdict.examined.as_ref().map(|(_, found)| found).filter(|_| is_converged);
        // A proof has its own multipliers, and says itself what the point is.
        let is_proved = machine.proof().is_some();
        let has_boundaries = !problem.constraints.is_empty() && best.is_feasible() && !is_proved;
        let mut conclusion = Self {
            root: (!problem.equations.is_empty()).then(|| is_root(machine, verdict, minimum)),
            multipliers: has_boundaries.then(|| {
                let exact = minimum.and_then(|minimum| minimum.multipliers.clone());
                exact.unwrap_or_else(|| Multipliers::estimated(problem, &best.point))
            }),
            sentences: Vec::new(),
        };
        if is_proved {
            return conclusion;
        }
        let caveat = conclusion.multipliers.as_ref().and_then(|all| all.caveat).map(Caveat::key);
        conclusion.sentences = conclusion.findings(machine, verdict);
        conclusion.sentences.extend(caveat);
        conclusion
    }

    fn findings(&self, machine: &Machine, verdict: &Verdict) -> Vec<&'static str> {
        let (problem, best) = (&machine.plan.problem, machine.probe.best());
        if best.is_defined() && !best.is_feasible() {
            let is_possible = |x| problem.project(x, &problem.scales(x), &[]).is_some();
            let is_possible = [&best.point, &problem.start].into_iter().any(is_possible);
            return vec![if is_possible { "found.missed-feasible" } else { "found.infeasible" }];
        }
        let [optimum, probed] = match problem.maximize {
            true => ["found.maximum", "found.probed-maximum"],
            false => ["found.minimum", "found.probed-minimum"],
        };
        let has_run_off =
            verdict.stop == Stop::RUNAWAY && machine.probe.is_beyond_horizon(&best.point);
        match (self.root, verdict.stop.status, verdict.finding()) {
            _ if has_run_off && best.objective.is_finite() && levels_off(machine) => {
                vec!["found.asymptote"]
            }
            _ if problem.fit.is_some() => vec![],
            (Some(true), ..) => vec!["found.root"],
            (Some(false), Status::Converged, _) => vec!["found.least-squares"],
            (Some(false), Status::Budget | Status::Stalled, _) => vec!["found.no-root"],
            (_, Status::Converged, Some(Finding::Bowl)) => vec![optimum],
            (_, Status::Converged, Some(Finding::LevelMinimum)) => vec!["found.degenerate", probed],
            (_, Status::Converged, Some(Finding::KinkMinimum)) => vec!["found.kink", probed],
            (_, Status::Converged, Some(Finding::LevelFloor)) => vec!["found.level-floor"],
            _ => vec![],
        }
    }
}

impl Caveat {
    fn key(self) -> &'static str {
        match self {
            Caveat::NotUnique => "found.multipliers-not-unique",
            Caveat::AtKink => "found.multipliers-at-kink",
            Caveat::NoneExist => "found.no-multipliers",
            Caveat::Estimated => "found.multipliers-estimated",
        }
    }
}

fn is_root(machine: &Machine, verdict: &Verdict, minimum: Option<&Diagnosis>) -> bool {
    let (problem, best) = (&machine.plan.problem, machine.probe.best());
    if let Some(minimum) = minimum {
        return root_near(problem, &minimum.lowest.point, ROOT_NEAR_MINIMUM).is_some();
    }
    // Far enough out, exp(−x) = 0 holds to the last digit.
    root_near(problem, &best.point, ROOT_WITHIN).is_some()
        && !matches!(verdict.finding(), Some(Finding::Plateau | Finding::Asymptote))
        && !(best.is_feasible() && levels_off(machine))
}

/// Whether the best point is on a plateau or an asymptote.
fn levels_off(machine: &Machine) -> bool {
    let finding = Diagnosis::at(&machine.plan.problem, &machine.probe.best().point).finding;
    matches!(finding, Finding::Plateau | Finding::Asymptote)
}
