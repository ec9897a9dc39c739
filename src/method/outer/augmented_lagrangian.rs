//! The method of multipliers (Hestenes, 1969; Powell, 1969; Rockafellar, 1973), which lets any
//! method handle constraints.
//!
//! In each round the method minimises the objective plus a penalty. What is left of each violation
//! then corrects that constraint's multiplier, which moves the next round's minimum towards the
//! boundary. The penalty's weight grows only if the violations do not shrink.

use super::restart::Restarting;
use crate::{
    algebra::Vector,
    method::{Cloud, Declaration, Launch, Method},
    probe::{Flow, Probe, Status, Stop},
    problem::{Bounds, Penalty, Problem},
    step::{Move, Readings, Role, Sample, Shape},
};

/// The rounds end when no multiplier's correction moves a boundary by more than this, relatively.
const TOLERANCE: f64 = 1e-8;
/// The weight grows tenfold at a time. Needing to do so this often means that nothing is feasible,
/// or that the method is too coarse to tell.
const MOST_INCREASES: u32 = 10;
/// A method that has not come to rest after this many evaluations has had its round.
const LONGEST_ROUND: u64 = 40_000;

#[derive(Clone)]
pub struct AugmentedLagrangian {
    declaration: &'static Declaration,
    first_launch: Launch,
    method: Restarting,
    penalty: Penalty,
    round_start: Vector,
    round_ends_by: u64,
    last_correction: f64,
    increases: u32,
    verdict: Flow,
}

impl AugmentedLagrangian {
    pub fn start(
        declaration: &'static Declaration,
        mut launch: Launch,
        probe: &mut Probe,
    ) -> Flow<Self> {
        let problem = probe.problem();
        // The first weight makes the penalty comparable to the objective (Birgin and Martínez, 2014).
        let violation = problem.violation(&launch.start.point);
        let weight =
            10.0 * launch.start.objective.abs().max(1.0) / (violation * violation).max(1.0);
        let penalty = Penalty {
            weight: weight.clamp(1e-2, 1e8),
            estimates: vec![0.0; problem.constraints.len()],
        };

        launch.start = probe.penalise(penalty.clone(), &launch.start);
        Ok(Self {
            declaration,
            method: Restarting::start(declaration, launch.clone(), probe)?,
            penalty,
            round_start: launch.start.point.clone(),
            round_ends_by: LONGEST_ROUND,
            first_launch: launch,
            last_correction: f64::INFINITY,
            increases: 0,
            verdict: Ok(()),
        })
    }

    /// Corrects the multipliers at the round's best point. Gives the largest correction, as a distance.
    fn update_multipliers(&mut self, x: &Vector, probe: &Probe) -> f64 {
        let weight = self.penalty.weight;
        let estimates: Vec<f64> = probe.merit().gaps(x).map(|(_, gap)| -weight * gap).collect();
        let changes = estimates
            .iter()
            .zip(&self.penalty.estimates)
            .map(|(new, old)| (new - old).abs() / weight);
        let correction = changes.fold(0.0, f64::max);
        self.penalty.estimates = estimates;
        correction
    }

    fn increase_weight(&mut self, giving_up: Stop) -> Flow {
        giving_up.when(self.increases == MOST_INCREASES)?;
        self.increases += 1;
        self.penalty.weight *= 10.0;
        Ok(())
    }

    /// A round ends just outside the boundary. The nearest feasible point is worth having as a result.
    fn try_restoring(&self, x: &Vector, probe: &mut Probe) -> Flow {
        if let Some(point) = probe.problem().restore(x).filter(|point| point != x) {
            let trial = probe.evaluate(point)?;
            let is_best = probe.best().point == trial.point;
            probe.report(|| {
                let report =
                    self.moved("restore").on_line("multipliers").trying(x, &trial, is_best);
                report
                    .number("distance", (&trial.point - x).norm())
                    .number("objective", trial.objective)
            });
        }
        Ok(())
    }

    /// Starts the method again, looking about as far around `from` as the minimum may have moved.
    fn next_round(&mut self, from: &Sample, reach: f64, probe: &mut Probe) -> Flow {
        let Launch { region, steps, .. } = &self.first_launch;
        let half_widths = region.widths().map(|width| reach.clamp(1e-6 * width, width));
        let launch = Launch {
            start: probe.penalise(self.penalty.clone(), from),
            region: Bounds::around(&from.point, &half_widths).within(&probe.problem().bounds),
            steps: steps.inf(&half_widths),
            is_restart: true,
            ..self.first_launch.clone()
        };
        self.round_start = from.point.clone();
        self.round_ends_by = probe.counts().evaluations + LONGEST_ROUND;
        self.method = Restarting::start(self.declaration, launch, probe)?;
        Ok(())
    }

    fn about_penalty(&self, verdict: &'static str) -> Move {
        self.moved("multipliers").verdict(verdict).number("weight", self.penalty.weight)
    }
}

impl Method for AugmentedLagrangian {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let problem = probe.problem();
        let round = self
            .method
            .test(&problem)
            .and_then(|()| self.method.iterate(probe))
            .and_then(|()| probe.check());
        match round {
            Ok(()) if probe.counts().evaluations < self.round_ends_by => return Ok(()),
            // A weak penalty can leave the sum without a minimum although the problem has one.
            Err(stop) if stop.status == Status::Diverged => {
                stop.when(
                    probe.best().is_feasible() && probe.is_beyond_horizon(&probe.best().point),
                )?;
                self.increase_weight(stop)?;
                probe.report(|| self.about_penalty("ran-off"));
                return self.next_round(&self.first_launch.start.clone(), f64::INFINITY, probe);
            }
            Err(stop) if !matches!(stop.status, Status::Converged | Status::Stalled) => {
                return Err(stop);
            }
            _ => {}
        }

        let leader = probe.leader().clone();
        Stop::UNDEFINED.when(!leader.is_defined())?;
        let correction = self.update_multipliers(&leader.point, probe);
        self.try_restoring(&leader.point, probe)?;
        if correction <= TOLERANCE * problem.magnitudes(&leader.point).max()
            && let Err(stop) = round
        {
            self.verdict = Err(if stop.status == Status::Converged {
                Stop::converged("stop.multipliers")
            } else {
                stop
            });
            return Ok(());
        }

        let is_shrinking = correction <= 0.5 * self.last_correction;
        if !is_shrinking {
            self.increase_weight(Stop::NO_PROGRESS)?;
        }
        self.last_correction = correction;
        probe.report(|| {
            let report = self.about_penalty(if is_shrinking { "updated" } else { "heavier" });
            report
                .showing(Role::Trial.point("round-minimum", &leader.point))
                .number("correction", correction)
        });
        let reach = 10.0 * correction.max((&leader.point - &self.round_start).amax());
        self.next_round(&leader, reach, probe)
    }

    fn test(&self, _: &Problem) -> Flow {
        self.verdict
    }

    fn picture(&self) -> Vec<Shape> {
        self.method.picture()
    }

    fn readings(&self) -> Readings {
        self.method.readings()
    }

    fn cloud(&self) -> Option<Cloud> {
        self.method.cloud()
    }
}
