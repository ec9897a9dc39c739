//! A user who names no method wants the answer. So when a problem's default method stops short,
//! it starts again from the better point that the verdict found, with steps at that point's scale.
//! Any other method is left where it stops, because how it fails is part of what it teaches.

use super::{Machine, verdict::Verdict};
use crate::{
    algebra::Vector,
    diagnosis::Finding,
    method::{self, Family, Options},
    probe::{Status, Stop},
    problem::{Bounds, Problem, Scaling},
    step::{Counts, Move, Role},
};

const MOST_RESUMPTIONS: u32 = 20;
/// A minimum is also refined if what is left to gain would show in the value as it is printed.
/// This only ever adds digits: no verdict depends on it.
const VISIBLE_GAIN: f64 = 1e-9;
const VISIBLE_SHARE: f64 = 1e-6;

/// Where a run is to go on from.
#[derive(Clone)]
pub struct Resumption {
    from: Vector,
    to: Vector,
    /// A key of the message catalogue, under `say.resume`.
    reason: &'static str,
    /// The work of finding the point, which has now become part of the search.
    counts: Counts,
}

impl Machine {
    pub(super) fn may_resume(&self, claim: Stop) -> bool {
        let (plan, options) = (&self.plan, &self.plan.options);
        let tolerance = |options: &Options| options.given("tolerance");
        matches!(claim.status, Status::Converged | Status::Stalled)
            && plan.method.family != Family::Linear
            && self.resumptions < MOST_RESUMPTIONS
            && plan.problem.scaling != Scaling::Fixed
            && plan.problem.objective_form().is_some()
            && method::default_for(&plan.problem).id == plan.method.id
            // A user who gives a first simplex or a tolerance wants to see what comes of it.
            && options.points().is_none()
            && tolerance(options) == tolerance(&Options::defaults(plan.method.options))
            && self.probe.check_iterations().is_ok()
    }

    pub(super) fn resumption_after(&self, verdict: &Verdict) -> Option<Resumption> {
        let (problem, best) = (&self.plan.problem, self.probe.best());
        let resumption = match &verdict.examined {
            None if best.is_defined() => Resumption {
                from: best.point.clone(),
                to: [&best.point, &problem.start]
                    .into_iter()
                    .filter_map(|x| problem.restore(x))
                    .find(|x| problem.objective.value(x).is_finite())?,
                reason: "feasible",
                counts: Counts { evaluations: 1, ..Counts::default() },
            },
            None => return None,
            Some((x, diagnosis)) => {
                let (gain, lowest) = (diagnosis.gain, &diagnosis.lowest);
                let is_visible = gain > VISIBLE_GAIN.max(VISIBLE_SHARE * lowest.value.abs());
                let reason = match diagnosis.finding {
                    Finding::Saddle | Finding::Maximum | Finding::Ledge => "stationary",
                    Finding::Pole => return None,
                    // Other variables may still have their minimum to find, but not for ever.
                    Finding::Asymptote if self.resumptions >= MOST_RESUMPTIONS / 4 => return None,
                    finding if finding.is_minimum() && !is_visible => return None,
                    _ => "lower",
                };
                let to = (gain > 0.0).then(|| lowest.point.clone())?;
                Resumption { from: x.clone(), to, reason, counts: diagnosis.counts }
            }
        };
        let spent = self.probe.counts().evaluations + resumption.counts.evaluations;
        (spent < self.plan.limits.evaluations).then_some(resumption)
    }

    /// Leaves the method to be set up afresh.
    pub(super) fn resume(&mut self, Resumption { from, to, reason, counts }: Resumption) {
        let problem = &self.plan.problem;
        let scales = problem.scales(&to);
        let units = Vector::from_fn(to.len(), |i, _| scales[i].min(problem.unit(i)));
        let local = Problem {
            view: Bounds::around(&to, &(5.0 * scales)),
            scaling: Scaling::Adaptive(units),
            start: to.clone(),
            ..Problem::clone(problem)
        };
        self.probe.start_afresh(local, counts);
        self.resumptions += 1;
        let method = self.method.take();
        self.probe.report(|| {
            let picture = method.map(|method| method.picture()).unwrap_or_default();
            Move::new("resume", picture)
                .on_line("start")
                .verdict(reason)
                .showing(Role::Accepted.arrow("step", &from, &to))
                .number("distance", (&to - &from).norm())
        });
    }
}
