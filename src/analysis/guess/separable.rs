//! Least squares in which the parameters that the model is linear in are solved for at every point:
//! the variable projection of Golub and Pereyra (1973), with Kaufman's Jacobian (1975).
//!
//! What is left has fewer parameters and straighter valleys. In `a*exp(b*year)`, a changes a
//! thousandfold along the valley, and here it simply follows b.

use crate::{
    algebra::{Matrix, Vector, equilibrated, least_squares, squared_off},
    problem::{Bounds, Fit},
};

/// A start and its window must stay clear of where their squares overflow.
pub const LARGEST: f64 = 1e90;
/// A descent ends when no step promises this share of the sum of squares.
const SETTLED: f64 = 1e-10;
const MOST_REFUSALS: usize = 8;

/// A point, and its sum of squares. That is infinite where the model is undefined.
#[derive(Clone)]
pub struct Trial {
    pub x: Vector,
    pub value: f64,
}

pub struct Separable {
    pub fit: Fit,
    pub bounds: Bounds,
    pub is_linear: Vec<bool>,
    /// These step in their logarithms, in which their valleys are straight.
    pub is_geometric: Vec<bool>,
}

impl Separable {
    /// `x` with the best values of the linear parameters.
    pub fn project(&self, x: &Vector) -> Trial {
        let mut free: Vec<usize> = (0..x.len()).filter(|&i| self.is_linear[i]).collect();
        let mut x = x.clone();
        loop {
            free.iter().for_each(|&i| x[i] = 0.0);
            let mut residuals = self.fit.residuals(&x);
            if !free.is_empty() {
                let (basis, lengths) = equilibrated(&self.fit.jacobian(&x).select_columns(&free));
                let Some(weights) = least_squares(&basis, &-&residuals) else {
                    return Trial { x, value: f64::INFINITY };
                };
                free.iter().enumerate().for_each(|(k, &i)| x[i] = weights[k] / lengths[k]);
                residuals += basis * weights;
            }
            // One that has crossed a bound is held there, and the rest are solved for again.
            let (inside, count) = (self.bounds.clamp(&x), free.len());
            free.retain(|&i| inside[i] == x[i]);
            if free.len() == count {
                let is_usable = |x: &f64| *x == 0.0 || (1.0 / LARGEST..LARGEST).contains(&x.abs());
                let value = Some(residuals.norm_squared())
                    .filter(|value| value.is_finite() && x.iter().all(is_usable));
                return Trial { x, value: value.unwrap_or(f64::INFINITY) };
            }
            x = inside;
        }
    }

    /// Levenberg–Marquardt steps in the nonlinear parameters.
    pub fn descend(&self, mut here: Trial, iterations: usize) -> Trial {
        let mut damping = 1e-2;
        for _ in 0..iterations {
            match self.step(&here, &mut damping) {
                Some(next) => here = next,
                None => break,
            }
        }
        here
    }

    fn step(&self, here: &Trial, damping: &mut f64) -> Option<Trial> {
        let (moving, jacobian, residuals) = self.reduced(here)?;
        let (jacobian, lengths) = equilibrated(&jacobian);
        let (n, promise) = (moving.len(), residuals.norm_squared());
        if promise.is_nan() || promise <= SETTLED * here.value {
            return None;
        }
        let solve = |damping: f64| {
            let entry = |i: usize, j: usize| match i.checked_sub(n) {
                None => jacobian[(i, j)],
                Some(row) => f64::from(row == j) * damping.sqrt(),
            };
            least_squares(&Matrix::from_fn(2 * n, n, entry), &(-&residuals).insert_rows(n, n, 0.0))
        };
        // Along a very narrow valley, a damped step gains too little to be told from rounding.
        let gain = |step: Vector| promise - (&residuals + &jacobian * step).norm_squared();
        while *damping > 1e-22 && gain(solve(*damping)?) < 1e-4 * promise {
            *damping /= 100.0;
        }

        for refusals in 0..MOST_REFUSALS {
            let (step, mut x) = (solve(*damping)?.component_div(&lengths), here.x.clone());
            for (k, &i) in moving.iter().enumerate() {
                let is_geometric = self.is_geometric[i] && x[i] != 0.0;
                x[i] = if is_geometric { x[i] * libm::exp(step[k] / x[i]) } else { x[i] + step[k] };
            }
            let next = self.project(&self.bounds.clamp(&x));
            if next.value < here.value {
                *damping /= 5.0;
                return Some(next);
            }
            *damping *= f64::from(4 << refusals);
        }
        None
    }

    /// The nonlinear parameters that no bound holds, and the square system that is left for them.
    fn reduced(&self, here: &Trial) -> Option<(Vec<usize>, Matrix, Vector)> {
        let (jacobian, residuals) = (self.fit.jacobian(&here.x), self.fit.residuals(&here.x));
        let is_held = self.bounds.blocked(&here.x, &-jacobian.tr_mul(&residuals));
        let (linear, moving): (Vec<usize>, Vec<usize>) =
            (0..here.x.len()).filter(|&i| !is_held[i]).partition(|&i| self.is_linear[i]);
        let (skipped, n) = (linear.len(), moving.len());
        if n == 0 || !here.value.is_finite() {
            return None;
        }
        // A row of zeros keeps the system tall, so that it is made triangular.
        let rows = residuals.len();
        let ordered = jacobian.select_columns(&[&linear[..], &moving].concat());
        let (r, rotated) =
            squared_off(ordered.insert_rows(rows, 1, 0.0), residuals.insert_rows(rows, 1, 0.0));
        let corner = Matrix::from_fn(n, n, |i, j| r[(skipped + i, skipped + j)]);
        Some((moving, corner, Vector::from_column_slice(&rotated.as_slice()[skipped..])))
    }
}
