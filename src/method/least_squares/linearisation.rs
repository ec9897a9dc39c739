//! The residuals as linear functions of the step: r(x + h) ≈ r + Jh.

use crate::{
    algebra::{Matrix, Vector, all_finite},
    method::gradient::descent::NO_DERIVATIVE,
    probe::{Flow, Probe},
    step::{Role, Sample, Shape},
};

/// The model's Hessian costs n² for each equation, at every step that is drawn.
const MOST_VARIABLES_WITH_MODEL: usize = 50;

#[derive(Clone)]
pub struct Linearisation {
    pub at: Sample,
    pub residuals: Vector,
    pub jacobian: Matrix,
}

impl Linearisation {
    pub fn exact(at: &Sample, probe: &mut Probe) -> Flow<Self> {
        Self::new(at, probe.jacobian(at), probe)
    }

    /// Central differences, at two evaluations for each variable. They are one-sided at a bound.
    pub fn by_differences(at: &Sample, probe: &mut Probe) -> Flow<Self> {
        let problem = probe.problem();
        let mut columns = Vec::new();
        for i in 0..at.point.len() {
            // The cube root of ε balances the formula's error against rounding.
            let h = libm::cbrt(f64::EPSILON) * problem.magnitude(i, at.point[i]);
            let mut beside = |offset: f64| {
                let mut point = at.point.clone();
                point[i] += offset;
                let sample = probe.evaluate(problem.bounds.clamp(&point))?;
                let sample = if sample.is_defined() { &sample } else { at };
                Ok((sample.point[i], probe.residuals(sample)))
            };
            let ((left, below), (right, above)) = (beside(-h)?, beside(h)?);
            columns.push((above - below) / (right - left));
        }
        Self::new(at, Matrix::from_columns(&columns), probe)
    }

    fn new(at: &Sample, jacobian: Matrix, probe: &Probe) -> Flow<Self> {
        NO_DERIVATIVE.when(!all_finite(&jacobian))?;
        Ok(Self { at: at.clone(), residuals: probe.residuals(at), jacobian })
    }

    /// The gradient of the sum of squares.
    pub fn gradient(&self) -> Vector {
        2.0 * self.jacobian.tr_mul(&self.residuals)
    }

    /// ‖r‖² − ‖r + Jh‖², multiplied out so that it does not cancel.
    pub fn predicted_gain(&self, step: &Vector) -> f64 {
        let change = &self.jacobian * step;
        -change.dot(&(2.0 * &self.residuals + &change))
    }

    /// The contours of ‖r + Jh‖².
    pub fn model(&self) -> Option<Shape> {
        (self.at.point.len() <= MOST_VARIABLES_WITH_MODEL).then(|| {
            let hessian = 2.0 * self.jacobian.tr_mul(&self.jacobian);
            Role::Trial.model(
                "model",
                &self.at.point,
                self.at.value,
                &self.gradient(),
                Some(&hessian),
            )
        })
    }
}
