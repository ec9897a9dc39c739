//! The objective plus a weight times each constraint's breach. Once the weights outweigh the
//! multipliers, its minimum is the constrained one exactly (Nocedal and Wright, 2006, section 17.2).
//!
//! Nothing may be evaluated beyond a bound. A point out there takes the value on the bound, plus a
//! charge for the distance, which leaves every minimum where it was.

use crate::{
    algebra::{Matrix, Vector},
    probe::{Flow, Probe, Stop},
    problem::Problem,
    step::Sample,
};

/// A constraint's term is made this many times as steep as the objective, and grows by as much.
const GROWTH: f64 = 10.0;
/// Needing to grow more often than this means that nothing near is feasible.
const MOST_RAISES: u32 = 12;
/// An infeasible point this many scales from the start has outrun the penalty.
const RUN_OFF: f64 = 1e6;

#[derive(Clone)]
pub struct ExactPenalty {
    scales: Vector,
    /// For each constraint, what a unit of its breach costs.
    weights: Vec<f64>,
    /// What it costs to be one scale beyond a bound.
    bound_weight: f64,
    raises: u32,
}

#[derive(Clone)]
pub struct Trial {
    /// The point that was asked for. The sample is at the nearest one within the bounds.
    pub aim: Vector,
    pub sample: Sample,
    pub merit: f64,
    pub gradient: Vector,
}

impl ExactPenalty {
    pub fn new(start: &Sample, probe: &mut Probe) -> Self {
        let problem = probe.problem();
        let mut penalty = Self {
            scales: problem.sizes(&start.point),
            weights: Vec::new(),
            bound_weight: 0.0,
            raises: 0,
        };
        penalty.bound_weight = penalty.objective_steepness(start, probe);
        penalty.weights = penalty.weights_at(&start.point, penalty.bound_weight, &problem);
        penalty
    }

    pub fn evaluate(&self, aim: Vector, probe: &mut Probe) -> Flow<Trial> {
        let sample = probe.evaluate(probe.bounds().clamp(&aim))?;
        Ok(self.weigh(aim, sample, probe))
    }

    pub fn weigh(&self, aim: Vector, sample: Sample, probe: &mut Probe) -> Trial {
        let (problem, x) = (probe.problem(), &sample.point);
        let (mut merit, mut gradient) = (sample.value, probe.gradient(&sample));
        for (constraint, weight) in problem.constraints.iter().zip(&self.weights) {
            let breach = constraint.shortfall(constraint.side() * constraint.difference.value(x));
            if breach != 0.0 {
                merit += weight * breach.abs();
                gradient += weight
                    * breach.signum()
                    * constraint.side()
                    * constraint.difference.gradient(x);
            }
        }
        for i in (0..x.len()).filter(|&i| aim[i] != x[i]) {
            gradient[i] = (self.bound_weight / self.scales[i]).copysign(aim[i] - x[i]);
            merit += gradient[i] * (aim[i] - x[i]);
        }
        Trial { aim, sample, merit, gradient }
    }

    /// An inverse Hessian whose step moves the variables by about half their scales.
    pub fn first_inverse(&self, at: &Trial) -> Matrix {
        let steepness = self.steepness(&at.gradient).unwrap_or(self.bound_weight);
        Matrix::from_diagonal(&self.scales.map(|scale| 0.5 * scale * scale / steepness))
    }

    pub fn has_run_off(&self, trial: &Trial, problem: &Problem) -> bool {
        let x = &trial.sample.point;
        self.raises < MOST_RAISES / 2
            && (x - &problem.start).component_div(&self.scales).amax() > RUN_OFF
            && !problem.is_feasible(x)
    }

    /// Raises the weight of each constraint that is broken `at` a point.
    pub fn raise(&mut self, at: &Trial, probe: &mut Probe) -> Flow {
        Stop::NO_PROGRESS.when(self.raises == MOST_RAISES)?;
        self.raises += 1;
        let (problem, x) = (probe.problem(), &at.sample.point);
        let needed = self.weights_at(x, self.objective_steepness(&at.sample, probe), &problem);
        for k in (0..needed.len()).filter(|&k| !problem.constraints[k].holds_at(x)) {
            self.weights[k] = needed[k].max(GROWTH * self.weights[k]);
        }
        Ok(())
    }

    fn weights_at(&self, x: &Vector, of_objective: f64, problem: &Problem) -> Vec<f64> {
        let formulas = problem.constraints.iter().map(|constraint| &constraint.difference);
        let steepnesses = formulas.map(|formula| {
            let size = Some(formula.terms(x).expanded).filter(|size| size.is_normal());
            self.steepness(&formula.gradient(x)).or(size).unwrap_or(1.0)
        });
        steepnesses.map(|steepness| GROWTH * of_objective / steepness).collect()
    }

    fn objective_steepness(&self, at: &Sample, probe: &mut Probe) -> f64 {
        let size = Some(at.value.abs()).filter(|size| size.is_normal());
        self.steepness(&probe.gradient(at)).or(size).unwrap_or(1.0)
    }

    /// How much a function with this gradient changes over one scale, if at all.
    fn steepness(&self, gradient: &Vector) -> Option<f64> {
        Some(gradient.component_mul(&self.scales).norm()).filter(|length| length.is_normal())
    }
}
