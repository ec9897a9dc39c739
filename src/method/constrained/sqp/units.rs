//! The units in which a method measures its steps and the constraints' violations. They come from
//! the point and the derivatives there, so a change of the user's units changes no step.

use super::{
    super::breaches,
    expansion::{Expansion, off_centre},
};
use crate::{
    algebra::{Matrix, Vector, sort},
    problem::Problem,
};

/// A unit changes by no more than this factor at a time, and a constraint's by no less.
const FACTOR: f64 = 10.0;
/// A variable's unit is too short if the objective would hardly notice this many of them.
const UNNOTICED: f64 = 1e3;

#[derive(Clone)]
pub struct Units {
    pub variables: Vector,
    /// How much each constraint changes when the variables change by their units.
    pub constraints: Vector,
}

impl Units {
    /// A variable's first unit is its own size. One that starts at 0 has none, so it gets the
    /// distance at which it comes to matter, and failing that its typical size.
    pub fn at_start(problem: &Problem, here: &Expansion, hessian: &Matrix) -> Self {
        let mut variables = here.point().abs();
        let width = |j| Some(problem.bounds.width(j)).filter(|&w| w > 0.0).unwrap_or(f64::INFINITY);
        for round in 0..6 {
            let reaches = reaches(here, hessian, &variables);
            let mut has_learnt = false;
            for (j, reach) in reaches.into_iter().enumerate() {
                let known = sort(reach.into_iter().flatten().collect());
                if variables[j] == 0.0 && !known.is_empty() {
                    variables[j] = known[(known.len() - 1) / 2].min(width(j));
                    has_learnt = true;
                }
            }
            // One variable's unit may be enough to tell the others'.
            let guesses = if round == 5 { usize::MAX } else { usize::from(!has_learnt) };
            let unknown = variables.iter_mut().enumerate().filter(|(_, unit)| **unit == 0.0);
            unknown.take(guesses).for_each(|(j, unit)| *unit = problem.typical(j));
        }
        let mut units = Self { variables, constraints: Vector::zeros(here.rows.len()) };
        units.measure_constraints(problem, here);
        units
    }

    /// A unit grows with its variable. It shrinks only where every function asks for that, since a
    /// variable that passes near 0 is no smaller in scale for it.
    pub fn update(&mut self, problem: &Problem, here: &Expansion, hessian: &Matrix) {
        let sizes = here.point().abs();
        for (j, reach) in reaches(here, hessian, &sizes).into_iter().enumerate() {
            let (unit, known) = (self.variables[j], || reach.iter().flatten().copied());
            let shortest = reach[0].and(known().reduce(f64::min)).unwrap_or(0.0);
            let longest = known().reduce(f64::max).unwrap_or(unit);
            let wanted = unit.max(shortest / UNNOTICED).min(longest);
            self.variables[j] = wanted.clamp(unit / FACTOR, unit * FACTOR).max(sizes[j]);
        }
        self.measure_constraints(problem, here);
    }

    /// Small changes are let pass, so that successive steps are judged by the same merit function.
    fn measure_constraints(&mut self, problem: &Problem, here: &Expansion) {
        for (i, row) in here.rows.iter().enumerate() {
            let mut size = row.normal.component_mul(&self.variables).norm().max(row.value.abs());
            let unit = &mut self.constraints[i];
            if !size.is_normal() && *unit == 0.0 {
                let further = problem.bounds.clamp(&(here.point() + &self.variables));
                let change = problem.constraints[i].difference.value(&further).abs();
                size = if change.is_normal() { change } else { 1.0 };
            }
            if size.is_normal() && !(*unit / FACTOR..=*unit * FACTOR).contains(&size) {
                *unit = size;
            }
        }
    }

    /// Lengthens the variables' units until the broken constraints notice a move of that size.
    pub fn widen(&mut self, problem: &Problem, x: &Vector) {
        let before = breaches(problem, x);
        let is_noticed = |units: &Vector| {
            let after = breaches(problem, &off_centre(problem, x, units, 0));
            before.iter().zip(&after).any(|(&b, &a)| b > 0.0 && (a - b).abs() >= 0.1 * b)
        };
        let longer =
            std::iter::successors(Some(self.variables.clone()), |last| Some(FACTOR * last));
        if let Some(units) = longer.take(30).find(is_noticed) {
            self.variables = units;
        }
    }

    /// A Hessian in these units.
    pub fn curvature(&self, hessian: &Matrix) -> Matrix {
        let (n, unit) = (self.variables.len(), &self.variables);
        Matrix::from_fn(n, n, |i, j| unit[i] * hessian[(i, j)] * unit[j])
    }
}

/// For each variable, and for the objective and then each constraint: how far the variable has to
/// move to change the function by as much as its other terms add up to, given the variables' `sizes`.
fn reaches(here: &Expansion, hessian: &Matrix, sizes: &Vector) -> Vec<Vec<Option<f64>>> {
    let x = here.point();
    let functions = std::iter::once((here.sample.value, &here.gradient))
        .chain(here.rows.iter().map(|row| (row.value, &row.normal)));
    let mut reaches = vec![Vec::new(); x.len()];
    for (i, (value, slopes)) in functions.enumerate() {
        let bend = |j: usize| if i == 0 { 0.5 * hessian[(j, j)].abs() } else { 0.0 };
        let term = |j: usize| (slopes[j].abs() + bend(j) * sizes[j]) * sizes[j];
        let all: f64 = (0..x.len()).map(term).sum();
        for (j, reaches) in reaches.iter_mut().enumerate() {
            let others = (value - slopes[j] * x[j]).abs() + (all - term(j));
            let reach = (others / slopes[j].abs()).min((others / bend(j)).sqrt());
            // x ≥ 0 says nothing about the size of x, whatever rounding leaves of it.
            reaches.push((reach.is_normal() && others > 1e-12 * term(j)).then_some(reach));
        }
    }
    reaches
}
