//! Limited-memory BFGS (Nocedal, 1980; Nocedal and Wright, 2006, algorithm 7.4).
//!
//! It keeps no matrix, only its last few steps and the changes that they made in the gradient. Two
//! loops over those pairs give the direction that BFGS would, at a cost that is linear in n.

use std::collections::VecDeque;

use super::{
    descent::{Descent, GAUGES, TOLERANCE},
    line_search::{self, KINDS},
    quasi_newton::{self, InverseHessian, MOST_VARIABLES_WITH_TRUE_ELLIPSE},
};
use crate::{
    algebra::{Vector, axis, from_rows},
    method::{Declaration, Family, Need, Pace, Setting},
    step::{Role, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "l-bfgs",
    family: Family::Newton,
    needs: &[Need::Gradient],
    pseudocode: quasi_newton::PSEUDOCODE,
    options: &{
        let [kind, c1, c2, first_step, shrink, tolerance] =
            line_search::options(KINDS, 0.9, TOLERANCE);
        [
            Setting::count("memory", Some(5.0), 1.0, 100.0),
            kind,
            c1,
            c2,
            first_step,
            shrink,
            tolerance,
        ]
    },
    gauges: GAUGES,
    pace: Pace::Moves,
    start: |launch, probe| {
        let memory = launch.options.number("memory") as usize;
        quasi_newton::start(launch, probe, Box::new(Pairs { pairs: VecDeque::new(), memory }))
    },
};

#[derive(Clone)]
struct Pairs {
    /// Each step s, with the change y in the gradient. The oldest is first.
    pairs: VecDeque<(Vector, Vector)>,
    memory: usize,
}

impl InverseHessian for Pairs {
    /// The two-loop recursion.
    fn times(&self, vector: &Vector) -> Vector {
        let mut q = vector.clone();
        let mut alphas = Vec::new();
        for (s, y) in self.pairs.iter().rev() {
            let alpha = s.dot(&q) / s.dot(y);
            q -= alpha * y;
            alphas.push(alpha);
        }
        // The first guess at H is γI, with the curvature along the latest step.
        q *= self.pairs.back().map_or(1.0, |(s, y)| s.dot(y) / y.dot(y));
        for ((s, y), alpha) in self.pairs.iter().zip(alphas.iter().rev()) {
            q += (alpha - y.dot(&q) / s.dot(y)) * s;
        }
        q
    }

    fn learn(&mut self, s: &Vector, y: &Vector) {
        if self.pairs.len() == self.memory {
            self.pairs.pop_front();
        }
        self.pairs.push_back((s.clone(), y.clone()));
    }

    fn forget(&mut self) {
        self.pairs.clear();
    }

    fn picture(&self, descent: &Descent) -> Vec<Shape> {
        let (here, n) = (&descent.here.point, descent.here.point.len());
        let mut corner = here.clone();
        let mut retrace = |(s, _): &(Vector, Vector)| {
            corner -= s;
            corner.clone()
        };
        let remembered: Vec<Vector> = self.pairs.iter().rev().map(&mut retrace).collect();
        let mut shapes = vec![Role::Trial.population("pairs", &remembered)];
        if n <= MOST_VARIABLES_WITH_TRUE_ELLIPSE {
            let inverse = from_rows((0..n).map(|i| self.times(&axis(n, i))), n);
            shapes.push(Role::Trial.ellipse("learnt-curvature", here, &inverse).not_to_scale());
        }
        shapes
    }
}
