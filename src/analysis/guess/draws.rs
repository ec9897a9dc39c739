//! A start by blind draws, which needs to know nothing of the formula and so serves any loss.
//! Version 1 found every start this way, and its scenarios rely on these very draws.
//!
//! Candidates are drawn at the scales that the data suggest. The parameters that the model is
//! linear in are solved for at each one (Golub and Pereyra, 1973). The most promising are run for
//! a while, and the start is the one that led furthest down, so that there is still a fit to watch.

use super::{MOST_PARAMETERS, framing::trial_run};
use crate::{
    algebra::{Vector, equilibrated, least_squares, sort_by},
    message::rounded,
    probe::Chance,
    problem::Problem,
};

const DRAWS_PER_PARAMETER: usize = 500;
const MOST_DRAWS: usize = 3_000;
const FINALISTS: usize = 16;

pub struct Clues {
    /// The parameters that have no start.
    pub is_unknown: Vec<bool>,
    /// Those of them that the model is linear in.
    pub is_linear: Vec<bool>,
    pub columns: Vec<Vec<f64>>,
}

pub fn first_guess(problem: &Problem, clues: &Clues) -> Vector {
    let filled = |value: &mut dyn FnMut(usize) -> f64| {
        let entry = |i: usize, _| if clues.is_unknown[i] { value(i) } else { problem.start[i] };
        problem.bounds.clamp(&Vector::from_fn(problem.dimension(), entry))
    };
    if problem.is_linear || problem.dimension() > MOST_PARAMETERS {
        return filled(&mut |_| f64::from(!problem.is_linear));
    }

    // A fixed seed: the same data should give the same fit every time.
    let mut chance = Chance::new(0);
    let drawn =
        (0..problem.dimension()).filter(|&i| clues.is_unknown[i] && !clues.is_linear[i]).count();
    let mut candidates = vec![filled(&mut |_| 1.0), filled(&mut |_| 0.0)];
    for _ in 0..(DRAWS_PER_PARAMETER * drawn).min(MOST_DRAWS) {
        candidates.push(filled(&mut |i| rounded(draw(i, problem, clues, &mut chance), 3)));
    }
    let mut ranked: Vec<(f64, Vector)> = candidates
        .into_iter()
        .map(|x| projected(problem, clues, x))
        .map(|x| (height(problem, problem.objective.value(&x)), x))
        .collect();
    let plain = ranked[..2].to_vec();
    ranked = sort_by(ranked, |a, b| a.0.total_cmp(&b.0));
    // The very best candidates tend to share one valley, so later finalists come from further down.
    let finalists = (0..FINALISTS)
        .filter_map(|k| ranked.get(k + k * k * k / 16))
        .chain(&plain)
        .filter(|(value, _)| value.is_finite());

    let mut best = (f64::INFINITY, usize::MAX, &plain[0].1);
    for (_, start) in finalists {
        let end = trial_run(problem, start);
        let value = height(problem, end.value);
        let negatives = end.point.coordinates.iter().filter(|x| **x < 0.0).count();
        // Where signs can be swapped without changing the fit, positive parameters are meant.
        let is_level = (value - best.0).abs() <= 1e-7 * value.abs();
        let is_better = if is_level { negatives < best.1 } else { value < best.0 };
        if is_better {
            best = (value, negatives, start);
        }
    }
    best.2.clone()
}

/// The value to be minimised, with an undefined one the worst.
fn height(problem: &Problem, value: f64) -> f64 {
    if value.is_finite() { problem.sign() * value } else { f64::INFINITY }
}

/// A parameter is usually a place among a column's values, a length or a rate along it, or near 1.
fn draw(i: usize, problem: &Problem, clues: &Clues, chance: &mut Chance) -> f64 {
    let (low, high) = (problem.bounds.lower[i], problem.bounds.upper[i]);
    if (high - low).is_finite() && chance.happens(0.7) {
        return chance.uniform(low, high);
    }
    let column = clues
        .columns
        .get(chance.index(clues.columns.len().max(1)))
        .map_or(&[1.0][..], Vec::as_slice);
    let (one, other) = (column[chance.index(column.len())], column[chance.index(column.len())]);
    let length = Some((one - other).abs()).filter(|length| length.is_normal()).unwrap_or(1.0);
    let factor =
        libm::exp(chance.uniform(-2.5, 2.5)) * if chance.happens(0.7) { 1.0 } else { -1.0 };
    match chance.index(8) {
        0 => one,
        1 | 2 => factor * length,
        3 | 4 => factor / length,
        5 => factor * libm::pow(length, chance.uniform(-3.0, 2.0)),
        _ => factor,
    }
}

/// `x` with the best values of the linear parameters, rounded for reading.
fn projected(problem: &Problem, clues: &Clues, x: Vector) -> Vector {
    if !clues.is_linear.contains(&true) {
        return x;
    }
    let x = Vector::from_fn(x.len(), |i, _| if clues.is_linear[i] { 0.0 } else { x[i] });
    let linear: Vec<usize> = (0..x.len()).filter(|&i| clues.is_linear[i]).collect();
    let (columns, lengths) = equilibrated(&problem.jacobian(&x).select_columns(&linear));
    let mut solved = x.clone();
    if let Some(step) = least_squares(&columns, &-problem.residuals(&x)) {
        linear.iter().enumerate().for_each(|(k, &i)| solved[i] = rounded(step[k] / lengths[k], 4));
    }
    problem.bounds.clamp(&solved.map(|x| if x.abs() < 1e90 { x } else { 1.0 }))
}
