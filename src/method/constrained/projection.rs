//! The nearest feasible point. Finding it is a constrained problem of its own, which `sqp` solves
//! out of sight. The user's objective is not needed for that, and is not evaluated.

use std::sync::Arc;

use super::sqp;
use crate::{
    algebra::{Matrix, Vector},
    formula::Terms,
    method::{Options, launch},
    probe::{Limits, Probe, Stop},
    problem::{Bounds, Constraint, Function, Problem, Sense},
};

const MOST_EVALUATIONS: u64 = 100;
/// How far inside a point is sought, as shares of each constraint's variation.
const MARGINS: [f64; 5] = [0.1, 1e-2, 1e-3, 1e-5, 1e-8];

pub const NOTHING_FEASIBLE: Stop = Stop::stalled("stop.gave-up");

/// The feasible point that is nearest to `target` among those around `from`.
pub fn nearest_feasible(problem: &Problem, target: &Vector, from: &Vector) -> Option<Vector> {
    nearest(problem.clone(), target, Vector::repeat(target.len(), 1.0), from)
}

/// A feasible point near `x`, whatever the variables' units.
pub fn feasible_near(problem: &Problem, x: &Vector) -> Option<Vector> {
    let weights = problem.magnitudes(x).map(|size| 1.0 / (size * size));
    nearest(problem.clone(), x, weights, x)
}

/// A point near a feasible `x` that meets the equalities, with room to spare at every other boundary.
pub fn inner_point(problem: &Problem, x: &Vector) -> Option<Vector> {
    let sizes = problem.magnitudes(x);
    let with_margin = |margin: f64| {
        let narrowed = |constraint: &Constraint| {
            let variation = constraint.normal(x).component_mul(&sizes).norm();
            let room = if constraint.sense == Sense::Equal { 0.0 } else { margin * variation };
            let difference = Lowered(constraint.difference.clone(), room / constraint.to_slack);
            Constraint { difference: Arc::new(difference), ..constraint.clone() }
        };
        let room = margin * sizes.inf(&problem.bounds.widths());
        let narrow = Problem {
            constraints: problem.constraints.iter().map(narrowed).collect(),
            bounds: Bounds {
                lower: &problem.bounds.lower + &room,
                upper: &problem.bounds.upper - room,
            },
            ..problem.clone()
        };
        feasible_near(&narrow, x).filter(|point| problem.is_strictly_inside(point))
    };
    MARGINS.into_iter().find_map(with_margin)
}

fn nearest(region: Problem, target: &Vector, weights: Vector, from: &Vector) -> Option<Vector> {
    let within_bounds = region.bounds.clamp(target);
    if region.violation(&within_bounds) == 0.0 {
        return Some(within_bounds);
    }
    let problem = Arc::new(Problem {
        objective: Arc::new(Distance { target: target.clone(), weights }),
        maximize: false,
        equations: Vec::new(),
        fit: None,
        start: region.bounds.clamp(from),
        ..region
    });
    let mut options = Options::defaults(sqp::DECLARATION.options);
    options.set("tolerance", 1e-11);
    let mut probe = Probe::new(problem.clone(), Limits::of(MOST_EVALUATIONS), 0);
    let mut method = launch(&sqp::DECLARATION, &options, &mut probe).ok()?;
    while method.iterate(&mut probe).is_ok() {
        probe.iteration += 1;
    }
    let candidates = [method.position()?, &probe.best().point];
    candidates.into_iter().find(|x| problem.violation(x) == 0.0).cloned()
}

/// ½ Σ weight·(x − target)²
struct Distance {
    target: Vector,
    weights: Vector,
}

impl Function for Distance {
    fn value(&self, x: &Vector) -> f64 {
        0.5 * self.gradient(x).dot(&(x - &self.target))
    }

    fn gradient(&self, x: &Vector) -> Vector {
        (x - &self.target).component_mul(&self.weights)
    }

    fn hessian(&self, _: &Vector) -> Matrix {
        Matrix::from_diagonal(&self.weights)
    }
}

/// A function less a constant.
struct Lowered(Arc<dyn Function>, f64);

impl Function for Lowered {
    fn value(&self, x: &Vector) -> f64 {
        self.0.value(x) - self.1
    }

    fn gradient(&self, x: &Vector) -> Vector {
        self.0.gradient(x)
    }

    fn hessian(&self, x: &Vector) -> Matrix {
        self.0.hessian(x)
    }

    fn terms(&self, x: &Vector) -> Terms {
        self.0.terms(x)
    }
}
