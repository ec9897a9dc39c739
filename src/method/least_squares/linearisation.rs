//! The residuals as linear functions of the step: r(x + h) ≈ r + Jh.
//!
//! With more rows than variables, both are rotated by the Q of J = QR, and only the first n rows
//! are kept. Every step and every gain comes out the same, at a cost that is free of the rows.

use crate::{
    algebra::{
        Matrix, Vector, all_finite, clear_columns, equilibrated, least_squares, squared_off, svd,
    },
    method::gradient::descent::NO_DERIVATIVE,
    probe::{Flow, Probe, Stop},
    problem::Bounds,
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
        Self::new(at, probe.residuals(at), probe.jacobian(at))
    }

    /// With each row divided by its standard deviation, so that JᵀJ is the expected information.
    pub fn standardised(at: &Sample, probe: &mut Probe) -> Flow<Self> {
        let (residuals, jacobian) = probe.standardised(at);
        Self::new(at, residuals, jacobian)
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
        Self::new(at, probe.residuals(at), Matrix::from_columns(&columns))
    }

    fn new(at: &Sample, residuals: Vector, jacobian: Matrix) -> Flow<Self> {
        let (jacobian, residuals) = squared_off(jacobian, residuals);
        NO_DERIVATIVE.when(!all_finite(&jacobian))?;
        Ok(Self { at: at.clone(), residuals, jacobian })
    }

    /// The step that makes ‖r + Jh‖ least without moving the `held` variables.
    pub fn best_step(&self, held: &[bool]) -> Option<Vector> {
        // Equal columns keep the variables' units from passing for a loss of rank.
        let (mut free, lengths) = equilibrated(&self.jacobian);
        clear_columns(&mut free, held);
        let mut step = least_squares(&free, &-&self.residuals)?.component_div(&lengths);
        (0..held.len()).filter(|&i| held[i]).for_each(|i| step[i] = 0.0);
        Some(step)
    }

    /// The same, holding each variable that the gradient or the step presses against a bound.
    pub fn step_within(&self, bounds: &Bounds) -> Flow<Vector> {
        let mut held = bounds.blocked(&self.at.point, &-self.gradient());
        loop {
            let step = self.best_step(&held).ok_or(Stop::NO_PROGRESS)?;
            let blocked = bounds.blocked(&self.at.point, &step).iter().position(|blocked| *blocked);
            let Some(i) = blocked else { return Ok(step) };
            held[i] = true;
        }
    }

    /// The model's contours, and the point that they are drawn from.
    pub fn picture(&self) -> Vec<Shape> {
        self.model().into_iter().chain([Role::Current.point("here", &self.at.point)]).collect()
    }

    /// How many independent effects the variables have on the residuals.
    pub fn rank(&self) -> usize {
        svd(&equilibrated(&self.jacobian).0).map_or(0, |svd| svd.rank(1e-12))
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
