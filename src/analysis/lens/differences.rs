//! The error of numerical derivatives. A long step truncates the Taylor series, and a short one
//! drowns in rounding, so the error against the step is a V.

use crate::{
    algebra::{Vector, axis},
    problem::Problem,
};

const STEPS_IN_A_DECADE: i32 = 4;
const DECADES: i32 = 16;

/// For forward and for central differences along variable `i`: each step h, and the error with it.
pub fn difference_errors(problem: &Problem, x: &Vector, i: usize) -> [Vec<(f64, f64)>; 2] {
    let (exact, here) = (problem.objective.gradient(x)[i], problem.objective.value(x));
    let at = |h: f64| {
        let there = x + h * axis(x.len(), i);
        if problem.bounds.contains(&there) { problem.objective.value(&there) } else { f64::NAN }
    };
    let scale = problem.sizes(x)[i];
    let steps = (0..=STEPS_IN_A_DECADE * DECADES)
        .map(|k| scale * libm::pow(10.0, -f64::from(k) / f64::from(STEPS_IN_A_DECADE)));
    let errors = |h: f64| {
        let (ahead, behind) = (at(h), at(-h));
        let [forward, central] = [(ahead - here) / h, (ahead - behind) / (2.0 * h)];
        ((h, (forward - exact).abs()), (h, (central - exact).abs()))
    };
    let (forward, central) = steps.map(errors).unzip();
    [forward, central]
}
