//! Three answers to the trust region's subproblem: minimise gᵀp + ½pᵀBp with ‖p‖ ≤ Δ
//! (Nocedal and Wright, 2006, sections 4.1 and 4.3).

use crate::algebra::{Matrix, Vector};

/// Enough to close any interval of floating-point numbers that matters here.
const BISECTIONS: usize = 200;

#[derive(Clone)]
pub struct Quadratic {
    /// −g
    pub downhill: Vector,
    /// B
    pub hessian: Matrix,
    /// The step to the model's minimum, if it has one.
    pub newton: Option<Vector>,
}

impl Quadratic {
    pub fn new(downhill: Vector, hessian: Matrix) -> Self {
        let newton = hessian.clone().cholesky().map(|factors| factors.solve(&downhill));
        Self { downhill, hessian, newton }
    }

    /// How much the model says that `step` gains.
    pub fn gain(&self, step: &Vector) -> f64 {
        self.downhill.dot(step) - 0.5 * step.dot(&(&self.hessian * step))
    }

    /// The model's lowest point along the steepest slope.
    pub fn cauchy(&self, radius: f64) -> Vector {
        let (slope, unit) = (self.downhill.norm(), self.downhill.normalize());
        let curvature = unit.dot(&(&self.hessian * &unit));
        let length = if curvature > 0.0 { radius.min(slope / curvature) } else { radius };
        length * unit
    }

    /// Where the path from the Cauchy point to Newton's leaves the region.
    pub fn dogleg(&self, radius: f64) -> Vector {
        let cauchy = self.cauchy(radius);
        let Some(newton) = &self.newton else { return cauchy };
        if newton.norm() <= radius {
            return newton.clone();
        }
        let leg = newton - &cauchy;
        let share = to_boundary(&cauchy, &leg, radius);
        cauchy + share * leg
    }

    /// The step with (B + λI)p = −g, for the least λ that makes the model a bowl and the step fit.
    pub fn exact(&self, radius: f64) -> Vector {
        if let Some(newton) = self.newton.as_ref().filter(|newton| newton.norm() <= radius) {
            return newton.clone();
        }
        let most_sweeps = 100 * self.downhill.len();
        let Some(eigen) = self.hessian.clone().try_symmetric_eigen(f64::EPSILON, most_sweeps)
        else {
            return self.cauchy(radius);
        };
        let pull = eigen.eigenvectors.tr_mul(&self.downhill);
        let (lowest, least) = eigen.eigenvalues.argmin();
        let curvatures = eigen.eigenvalues.add_scalar(-least.min(0.0));
        let step =
            |shift: f64| pull.zip_map(&curvatures, |pull, curvature| pull / (curvature + shift));

        let (mut low, mut high) = (0.0, pull.norm() / radius);
        for _ in 0..BISECTIONS {
            let middle = f64::midpoint(low, high);
            if step(middle).norm() > radius { low = middle } else { high = middle }
        }
        let mut step = step(high);
        if least < 0.0 {
            // The "hard case": the gradient says nothing of the axis that curves down, so the step
            // has room to spare, and spends it along that axis.
            let spare =
                (radius * radius - step.norm_squared() + step[lowest] * step[lowest]).max(0.0);
            step[lowest] = spare.sqrt().copysign(step[lowest]);
        }
        eigen.eigenvectors * step
    }
}

/// The τ ≥ 0 with ‖from + τ·leg‖ = radius.
fn to_boundary(from: &Vector, leg: &Vector, radius: f64) -> f64 {
    let (along, room) = (from.dot(leg), (radius * radius - from.norm_squared()).max(0.0));
    if room == 0.0 {
        return 0.0;
    }
    room / (along + (along * along + leg.norm_squared() * room).sqrt())
}
