//! The method of multipliers (Hestenes, 1969; Powell, 1969; Rockafellar, 1973), which lets any
//! method handle constraints.
//!
//! In each round the method minimises the objective plus a penalty. What is left of each violation
//! then corrects that constraint's multiplier, which moves the next round's minimum towards the
//! boundary. The penalty's weight grows only if the violations do not shrink.
//!
//! While the multipliers are still rough, so may the minimum be: early rounds get a loose tolerance,
//! which tightens as the corrections shrink (Conn, Gould and Toint, 1991).

use super::{
    restart::Restarting,
    rounds::{Review, Round, Rounds, Schedule},
};
use crate::{
    method::{Declaration, Family, Launch, Method, Setting},
    probe::{Flow, Probe, Status, Stop},
    problem::Penalty,
};

/// The loop has options of its own, under this name, whichever method runs inside it.
pub const ID: &str = "augmented-lagrangian";
pub const OPTIONS: &[Setting] = &[Setting::choice("rounds", &["loose-at-first", "full"])];

/// The rounds end when no multiplier's correction moves a boundary by more than this, relatively.
const TOLERANCE: f64 = 1e-8;
/// The weight grows tenfold at a time. Needing to do so this often means that nothing is feasible,
/// or that the method is too coarse to tell.
const MOST_INCREASES: u32 = 10;
/// A round's minimum is found to this share of the last correction; the first, of the point's size.
const PRECISION: f64 = 1e-2;

#[derive(Clone)]
struct AugmentedLagrangian {
    declaration: &'static Declaration,
    penalty: Penalty,
    last_correction: f64,
    increases: u32,
    /// The method's own tolerance.
    final_tolerance: f64,
    /// How closely this round has to find its minimum, relatively; 0 for as closely as it can.
    precision: f64,
}

pub fn start(
    declaration: &'static Declaration,
    launch: Launch,
    probe: &mut Probe,
) -> Flow<Box<dyn Method>> {
    let problem = probe.problem();
    // The first weight makes the penalty comparable to the objective (Birgin and Martínez, 2014).
    let violation = problem.violation(&launch.start.point);
    let weight = 10.0 * launch.start.objective.abs().max(1.0) / (violation * violation).max(1.0);
    let own = launch.options.given("tolerance");
    let is_loose = own.is_some() && !launch.options.is("rounds", "full");
    let final_tolerance = own.unwrap_or(0.0);
    let schedule = AugmentedLagrangian {
        declaration,
        penalty: Penalty::new(weight.clamp(1e-2, 1e8), &problem),
        last_correction: f64::INFINITY,
        increases: 0,
        final_tolerance,
        precision: if is_loose { PRECISION } else { 0.0 },
    };
    Rounds::start(Box::new(schedule), launch, probe)
}

impl AugmentedLagrangian {
    fn tolerance(&self) -> f64 {
        // A population's tolerance is on its values, which differ by the square of a distance.
        let is_on_values = self.declaration.family == Family::Stochastic;
        (self.precision * if is_on_values { self.precision } else { 1.0 }).max(self.final_tolerance)
    }
}

impl Schedule for AugmentedLagrangian {
    fn penalty(&self) -> &Penalty {
        &self.penalty
    }

    fn begin(&self, mut launch: Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
        launch.options.set("tolerance", self.tolerance());
        Ok(Box::new(Restarting::start(self.declaration, launch, probe)?))
    }

    fn review(&mut self, round: &Round, probe: &Probe) -> Flow<Review> {
        let x = &round.to.point;
        let correction = self.penalty.correct_estimates(probe.merit(), x);
        let (magnitude, moved) = (probe.problem().magnitudes(x).max(), (x - round.from).amax());
        let is_settled = correction <= TOLERANCE * magnitude;
        let was_loose = self.tolerance() > self.final_tolerance;
        if let Err(stop) = round.ending
            && is_settled
            && !was_loose
        {
            let is_converged = stop.status == Status::Converged;
            return Err(if is_converged { Stop::converged("stop.multipliers") } else { stop });
        }

        // A loose round may have stopped short of the minimum by more than it moved.
        let unsure = if was_loose { self.precision * magnitude } else { 0.0 };
        // One that has not moved at all says nothing about the weight.
        let is_shrinking =
            correction <= 0.5 * self.last_correction || (was_loose && (moved == 0.0 || is_settled));
        if !is_shrinking {
            self.tighten(Stop::NO_PROGRESS)?;
        }
        let next = (0.5 * self.precision).min(PRECISION * correction / magnitude);
        self.precision = if is_settled { 0.0 } else { next };
        self.last_correction = if was_loose && is_settled { f64::INFINITY } else { correction };
        Ok(Review {
            verdict: if is_shrinking { "updated" } else { "heavier" },
            numbers: vec![("correction", correction)],
            reach: Some(10.0 * correction.max(moved).max(unsure)),
        })
    }

    fn tighten(&mut self, giving_up: Stop) -> Flow {
        giving_up.when(self.increases == MOST_INCREASES)?;
        self.increases += 1;
        self.penalty.weight *= 10.0;
        Ok(())
    }
}
