//! What follows from variables being whole numbers, before any search.

use super::{
    programme::{Programme, Side},
    wide::Wide,
};
use crate::{
    algebra::Vector,
    problem::{Bounds, Problem, Sense},
};

/// More points than this would be a blur, and more candidates would take too long to try.
const MOST_POINTS: usize = 400;
const MOST_CANDIDATES: f64 = 1_600.0;

/// The number that every value of a linear function is a multiple of, where its coefficients are
/// whole and so are its variables. Otherwise 0.
pub fn spacing(coefficients: &[Wide], integer: &[usize]) -> f64 {
    let mut divisor = 0.0;
    for (i, coefficient) in coefficients.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        let mut rest = coefficient.value().abs();
        if rest.fract() != 0.0 || rest > 1e13 || !integer.contains(&i) {
            return 0.0;
        }
        while rest > 0.0 {
            (divisor, rest) = (rest, divisor % rest);
        }
    }
    divisor
}

/// An equation such as 2x + 4y = 7. In an unbounded region, no search would ever rule it out.
pub fn indivisible(programme: &Programme, integer: &[usize]) -> Option<usize> {
    programme.constraints.iter().position(|Side { coefficients, sense, limit, .. }| {
        let spacing = spacing(coefficients, integer);
        *sense == Sense::Equal && spacing > 0.0 && limit.value() % spacing != 0.0
    })
}

/// The feasible points within a box, if there are one or two variables and all are whole.
pub fn points(problem: &Problem, within: &Bounds) -> Vec<Vector> {
    let (n, within) = (problem.dimension(), within.within(&problem.bounds));
    let first = within.lower.map(f64::ceil);
    let counts = (within.upper.map(f64::floor) - &first).map(|span| (span + 1.0).max(0.0));
    if n > 2 || problem.integer.len() < n || !(1.0..=MOST_CANDIDATES).contains(&counts.product()) {
        return Vec::new();
    }
    let point = |k: usize| {
        let steps = [k % counts[0] as usize, k / counts[0] as usize];
        Vector::from_fn(n, |i, _| first[i] + steps[i] as f64)
    };
    let all = (0..counts.product() as usize).map(point);
    let feasible: Vec<Vector> = all.filter(|x| problem.is_feasible(x)).collect();
    if feasible.len() <= MOST_POINTS { feasible } else { Vec::new() }
}
