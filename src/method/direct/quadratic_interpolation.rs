//! Successive parabolic interpolation in one variable, safeguarded as by Brent (1973).
//!
//! The vertex of the parabola through the three best points is tried next. Where the vertex cannot
//! be trusted, a golden section of the bracket is.

use super::bracket::{Bracket, Knot, Parabola, Proposal};
use crate::{
    algebra::{Matrix, Vector},
    method::{Declaration, Family, Gauge, Launch, Method, Need, Pace, Setting},
    probe::{Flow, Probe, Stop},
    problem::Problem,
    step::{Move, Readings, Role, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "quadratic-interpolation",
    family: Family::Direct,
    needs: &[Need::OneVariable, Need::Box],
    pseudocode: &["start", "vertex", "fallback", "narrow"],
    options: &[Setting::tolerance(1e-8)],
    gauges: &[Gauge::length("width")],
    pace: Pace::Moves,
    start,
};

#[derive(Clone)]
struct QuadraticInterpolation {
    bracket: Bracket,
    tolerance: f64,
}

fn point(x: f64) -> Vector {
    Vector::from_element(1, x)
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let low = launch.region.lower[0];
    let high = launch.region.upper[0];
    let start = launch.start.point[0];
    let mut knot = |at: f64| {
        let value = if at == start { launch.start.value } else { probe.evaluate(point(at))?.value };
        Ok(Knot { at, value })
    };
    let inner = if low < start && start < high { start } else { low.midpoint(high) };
    let method = QuadraticInterpolation {
        bracket: Bracket::new([knot(inner)?, knot(low)?, knot(high)?]),
        tolerance: launch.options.number("tolerance").max(4.0 * f64::EPSILON),
    };
    probe.report(|| method.about_bracket("start"));
    Ok(Box::new(method))
}

impl Method for QuadraticInterpolation {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let best = self.bracket.best();
        let proposal = self.bracket.propose(self.precision(&probe.problem()));
        let trial = probe.evaluate(point(proposal.at()))?;
        probe.report(|| {
            let action =
                if matches!(proposal, Proposal::Vertex(_)) { "vertex" } else { "fallback" };
            self.moved(action)
                .showing_all(self.parabola())
                .trying(&trial.point, &trial, trial.value < best.value)
                .number("x", proposal.at())
                .value("best", best.value)
        });

        self.bracket.absorb(Knot { at: proposal.at(), value: trial.value });
        probe.report(|| self.about_bracket("narrow"));
        Ok(())
    }

    fn test(&self, problem: &Problem) -> Flow {
        Stop::converged("stop.interval").when(self.bracket.is_within(self.precision(problem)))
    }

    fn picture(&self) -> Vec<Shape> {
        let knots = self.bracket.knots.map(|knot| point(knot.at));
        vec![
            Role::Current.interval("bracket", &[self.bracket.low], &[self.bracket.high]),
            Role::Current.population("knots", &knots),
        ]
    }

    fn readings(&self) -> Readings {
        vec![("width", self.bracket.high - self.bracket.low)]
    }
}

impl QuadraticInterpolation {
    fn precision(&self, problem: &Problem) -> f64 {
        self.tolerance * problem.magnitude(0, self.bracket.best().at)
    }

    fn parabola(&self) -> Option<Shape> {
        let (best, Parabola { slope, curvature }) = (self.bracket.best(), self.bracket.parabola()?);
        let curvature = Matrix::from_element(1, 1, curvature);
        Some(Role::Trial.model(
            "parabola",
            &point(best.at),
            best.value,
            &point(slope),
            Some(&curvature),
        ))
    }

    fn about_bracket(&self, action: &'static str) -> Move {
        let Bracket { low, high, .. } = self.bracket;
        self.moved(action)
            .showing_all(self.parabola())
            .number("low", low)
            .number("high", high)
            .number("width", high - low)
    }
}
