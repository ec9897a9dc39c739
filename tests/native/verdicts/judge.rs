//! A second opinion on a result, which shares no code with the engine's. It knows the problems'
//! units, which the engine does not, so its tolerances can be plain numbers.

use optiscope::{
    Outcome, Status,
    algebra::{Matrix, Vector},
    diagnosis::Character,
    probe::Chance,
    problem::{Constraint, Problem, Sense},
};

/// A claim is false if a search beside the point gains this share of max(|f|, 1).
const GAIN: f64 = 1e-5;
const SEARCH_TRIALS_PER_VARIABLE: usize = 400;

/// What a result claims, in the units of the problem that it is held against.
pub struct Claims {
    pub status: Status,
    pub point: Vector,
    pub feasible: Option<bool>,
    pub root: Option<bool>,
    pub stationary: Option<(Character, Vector)>,
    pub multipliers: Option<Vec<f64>>,
}

impl Claims {
    pub fn of(outcome: &Outcome) -> Self {
        Self {
            status: outcome.status,
            point: outcome.point.coordinates.clone(),
            feasible: outcome.feasible,
            root: outcome.root,
            stationary: outcome
                .stationary
                .as_ref()
                .map(|s| (s.kind, s.at.point.coordinates.clone())),
            multipliers: outcome.multipliers.clone(),
        }
    }

    /// The first claim that is false, if any is. A published optimum needs no search.
    pub fn falsehood(
        &self,
        problem: &Problem,
        is_published: &dyn Fn(f64) -> bool,
    ) -> Option<String> {
        let x = &self.point;
        let miss = problem.constraints.iter().map(|c| breach(c, x).abs()).fold(0.0, f64::max);
        let allowed = 1e-6 * x.amax().clamp(1.0, 1e9);
        if self.feasible == Some(true) && miss > allowed && x.amax() < 1e9 {
            return Some(format!("feasible, but a constraint is missed by {miss:e}"));
        }
        let residual = problem.equations.iter().map(|e| e.value(x).abs()).fold(0.0, f64::max);
        let is_converged = self.status == Status::Converged;
        match self.root {
            Some(true) if residual > 1e-3 => {
                return Some(format!("a root, with a residual of {residual:e}"));
            }
            Some(false) if is_converged && residual < 1e-9 => {
                return Some("no root, but it is".into());
            }
            _ => {}
        }
        let is_in_doubt = is_converged && !is_published(problem.objective.value(x));
        if let Some(gain) = is_in_doubt.then(|| gain_beside(problem, x, problem.sign())).flatten() {
            return Some(format!("converged, but {gain:e} can be gained"));
        }
        self.false_stationary(problem).or_else(|| self.false_multipliers(problem))
    }

    fn false_stationary(&self, problem: &Problem) -> Option<String> {
        let (kind, x) = self.stationary.as_ref()?;
        let wanted = if problem.maximize { Character::Maximum } else { Character::Minimum };
        let is_free =
            problem.constraints.is_empty() && !(0..x.len()).any(|i| is_on_bound(problem, x, i));
        let slope = problem.objective.gradient(x).norm();
        let bend = problem.objective.hessian(x).norm() * x.amax().max(1.0);
        if is_free && slope > 1e-3 * bend.max(1e-3) {
            return Some(format!("{kind:?}, but the slope is {slope:e}"));
        }
        let is_checked = self.status == Status::Converged && *x == self.point;
        let gain =
            (*kind == wanted && !is_checked).then(|| gain_beside(problem, x, problem.sign()));
        gain.flatten().map(|gain| format!("{kind:?}, but {gain:e} can be gained"))
    }

    fn false_multipliers(&self, problem: &Problem) -> Option<String> {
        let (x, multipliers) = (&self.point, self.multipliers.as_ref()?);
        let mut left_over = problem.objective.gradient(x);
        let mut size = left_over.norm();
        for (constraint, &multiplier) in problem.constraints.iter().zip(multipliers) {
            let (gradient, slack) =
                (constraint.difference.gradient(x), constraint.difference.value(x));
            let side = if constraint.sense == Sense::AtMost { -1.0 } else { 1.0 };
            if constraint.sense != Sense::Equal && problem.sign() * side * multiplier < 0.0 {
                return Some(format!("{multipliers:?} has a wrong sign"));
            } else if multiplier != 0.0
                && slack.abs() > 1e-3 * gradient.norm().max(1.0) * x.amax().max(1.0)
            {
                return Some(format!("{multipliers:?} has one for a slack of {slack:e}"));
            }
            size = size.max((multiplier * &gradient).norm());
            left_over -= multiplier * gradient;
        }
        (0..x.len()).filter(|&i| is_on_bound(problem, x, i)).for_each(|i| left_over[i] = 0.0);
        let is_smooth = problem
            .form()
            .is_some_and(|form| form.roughness < optiscope::formula::Roughness::Kinks);
        let bend = problem.objective.hessian(x).norm() * x.amax().max(1.0);
        let allowed = if self.status == Status::Converged { 2e-3 } else { 5e-2 } * size
            + 1e-5 * bend.max(1.0);
        (is_smooth && left_over.norm() > allowed)
            .then(|| format!("{multipliers:?} leave {:e} of {size:e}", left_over.norm()))
    }
}

fn is_on_bound(problem: &Problem, x: &Vector, i: usize) -> bool {
    (x[i] - problem.bounds.lower[i]).min(problem.bounds.upper[i] - x[i])
        <= 1e-4 * x[i].abs().max(1.0)
}

fn breach(constraint: &Constraint, x: &Vector) -> f64 {
    match (constraint.difference.value(x), constraint.sense) {
        (difference, _) if difference.is_nan() => f64::INFINITY,
        (difference, Sense::AtMost) => difference.max(0.0),
        (difference, Sense::AtLeast) => difference.min(0.0),
        (difference, Sense::Equal) => difference,
    }
}

/// Onto one broken constraint after another, as Kaczmarz does for equations.
fn made_feasible(problem: &Problem, mut x: Vector) -> Option<Vector> {
    for _ in 0..30 {
        x = problem.bounds.clamp(&x);
        let mut is_feasible = true;
        for constraint in &problem.constraints {
            let miss = breach(constraint, &x);
            if miss != 0.0 {
                let gradient = constraint.difference.gradient(&x);
                is_feasible &= miss.abs() <= 1e-13 * gradient.abs().dot(&x.abs()).min(1e3);
                x = problem.bounds.clamp(&(&x - miss / gradient.norm_squared() * gradient));
            }
        }
        if is_feasible {
            return Some(x);
        }
    }
    None
}

/// A (1+1) evolution strategy that learns the shape of its steps (Igel, Suttorp and Hansen, 2006).
/// They begin tiny and stay short, so that it cannot hop into another basin.
fn gain_beside(problem: &Problem, from: &Vector, sign: f64) -> Option<f64> {
    let value = |x: &Vector| sign * problem.objective.value(x);
    let (n, mut chance, first) = (from.len(), Chance::new(1), value(from));
    let sizes = from.map(|x| x.abs().max(1e-2)).inf(&problem.bounds.widths());
    let (mut x, mut lowest, mut reach, mut shape) =
        (from.clone(), first, 1e-6, Matrix::identity(n, n));
    for _ in 0..SEARCH_TRIALS_PER_VARIABLE * n {
        let draw = chance.normals(n);
        let step = &shape * &draw;
        reach = (1e-4 / step.amax()).min(reach);
        let trial = made_feasible(problem, &x + reach * step.component_mul(&sizes));
        match trial
            .filter(|trial| (trial - &x).component_div(&sizes).amax() <= 1e-3)
            .map(|t| (value(&t), t))
        {
            Some((next, trial)) if next < lowest => {
                (x, lowest, reach) = (trial, next, 1.5 * reach);
                shape += 0.5 / draw.norm_squared() * step * draw.transpose();
            }
            _ => reach = (0.9 * reach).max(1e-12 / shape.amax()),
        }
        if first - lowest > GAIN * first.abs().max(1.0) {
            return Some(first - lowest);
        }
    }
    None
}
