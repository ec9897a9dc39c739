//! The objective and the constraints, expanded about a point.

use crate::{
    algebra::{Matrix, Vector, all_finite},
    method::gradient::descent::NO_DERIVATIVE,
    probe::{Flow, Probe},
    problem::{Problem, Sense},
    quadratic::Row,
    step::{Role, Sample, Shape},
};

/// Where a slope is infinite, it is read this share of a step away.
const STEP_BACK: f64 = 1e-8;
/// More linearised constraints than this would hide the map. The working ones are always drawn.
const MOST_BOUNDARIES: usize = 12;

#[derive(Clone)]
pub struct Expansion {
    pub sample: Sample,
    pub gradient: Vector,
    /// Each constraint as a function of the step, in its own units, positive on the allowed side.
    pub rows: Vec<Row>,
    /// A point next to the sample, for derivatives that do not exist at the sample itself.
    beside: Sample,
}

impl Expansion {
    /// `steps` are typical ones, and tell how near is near.
    pub fn at(sample: Sample, steps: &Vector, probe: &mut Probe) -> Flow<Self> {
        let (problem, x) = (probe.problem(), &sample.point);
        let beside = off_centre(&problem, x, &(STEP_BACK * steps), 0);
        let mut slope = |of: &mut dyn FnMut(&Vector, &mut Probe) -> Vector| {
            let mut slope = of(x, probe);
            if !all_finite(&slope) {
                let other = of(&beside, probe);
                slope =
                    slope.zip_map(&other, |own, other| if own.is_finite() { own } else { other });
            }
            NO_DERIVATIVE.when(!all_finite(&slope)).map(|()| slope)
        };
        let gradient =
            slope(&mut |x, probe| probe.gradient(&Sample { point: x.clone(), ..sample }))?;
        let mut rows = Vec::new();
        for constraint in &problem.constraints {
            rows.push(Row {
                normal: constraint.side() * slope(&mut |x, _| constraint.difference.gradient(x))?,
                value: constraint.side() * constraint.difference.value(x),
                is_equality: constraint.sense == Sense::Equal,
            });
        }
        NO_DERIVATIVE.when(!all_finite(rows.iter().map(|row| &row.value)))?;
        Ok(Self { beside: Sample { point: beside, ..sample }, sample, gradient, rows })
    }

    pub fn point(&self) -> &Vector {
        &self.sample.point
    }

    /// The Hessian of f − Σ λc. A variable at a point like the 0 of √x is given no curvature.
    pub fn lagrangian_hessian(&self, multipliers: &[f64], probe: &mut Probe) -> Matrix {
        let (problem, x) = (probe.problem(), self.point());
        let mut at = |sample: &Sample| {
            let mut hessian = probe.hessian(sample);
            let forces = problem.constraints.iter().zip(multipliers).filter(|(_, m)| **m != 0.0);
            for (constraint, multiplier) in forces {
                hessian -=
                    multiplier * constraint.side() * constraint.difference.hessian(&sample.point);
            }
            hessian
        };
        let own = at(&self.sample);
        if all_finite(&own) {
            return own;
        }
        let other = at(&self.beside);
        let is_at_edge = |i: usize| x[i] == 0.0 || problem.bounds.is_on_wall(i, x[i]);
        Matrix::from_fn(x.len(), x.len(), |i, j| {
            let is_usable = other[(i, j)].is_finite() && !is_at_edge(i) && !is_at_edge(j);
            if is_usable { other[(i, j)] } else { 0.0 }
        })
    }

    /// The linearised constraints, with those that are in `working` set apart.
    pub fn boundaries(&self, working: &[usize]) -> Vec<Shape> {
        let boundary = |(i, row): (usize, &Row)| {
            let (role, id) = match working.contains(&i) {
                true => (Role::Accepted, "working-set"),
                false if self.rows.len() <= MOST_BOUNDARIES => (Role::Guide, "linearised"),
                false => return None,
            };
            Some(role.plane(id, self.point(), row.value, &row.normal))
        };
        self.rows.iter().enumerate().filter_map(boundary).collect()
    }
}

/// A point some `steps` from `x` that shares none of its symmetries. Each attempt goes further, and
/// the other way.
pub fn off_centre(problem: &Problem, x: &Vector, steps: &Vector, attempt: u32) -> Vector {
    let reach = 0.5 * f64::from(1 << attempt) * if attempt.is_multiple_of(2) { 1.0 } else { -1.0 };
    let share = |j: usize| 0.5 + (0.618 * (j + 1 + attempt as usize) as f64).fract();
    problem.bounds.reflect(&Vector::from_fn(x.len(), |j, _| x[j] + reach * share(j) * steps[j]))
}
