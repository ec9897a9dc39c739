//! What the method shows of its programme.

use super::{
    Sqp,
    expansion::Expansion,
    subproblem::{Proposal, Subproblem},
};
use crate::{
    algebra::Matrix,
    method::Method,
    problem::Problem,
    step::{Move, Role, Shape},
};

impl Sqp {
    /// The model's contours and the linearised constraints.
    pub(super) fn drawn(&self, model: &Subproblem, working: &[usize]) -> Vec<Shape> {
        let (Expansion { sample, gradient, .. }, unit) = (&self.here, &self.units.variables);
        let n = unit.len();
        let bowl = Matrix::from_fn(n, n, |i, j| model.bowl[(i, j)] / (unit[i] * unit[j]));
        let contours =
            Role::Trial.model("model", &sample.point, sample.value, gradient, Some(&bowl));
        [vec![contours], self.here.boundaries(working)].concat()
    }

    pub(super) fn about_proposal(
        &self,
        model: &Subproblem,
        proposal: &Proposal,
        problem: &Problem,
    ) -> Move {
        let x = self.here.point();
        let end = proposal.end(x, &self.units, &problem.bounds);
        let [lower, upper] =
            [-self.radius, self.radius].map(|side| x + side * &self.units.variables);
        let limits = Role::Guide.interval("trusted", lower.as_slice(), upper.as_slice());
        self.moved("solve")
            .showing_all(self.drawn(model, &proposal.working))
            .showing_all((proposal.is_limited || proposal.is_relaxed).then_some(limits))
            .showing(Role::Trial.arrow("solution", x, &end))
            .number("distance", (end - x).norm())
            .count("working", proposal.working.len())
    }

    pub(super) fn summarise(&self, report: Move) -> Move {
        report.value("here", self.here.sample.value).number("violation", self.violation)
    }
}
