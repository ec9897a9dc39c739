//! Fibonacci search in one variable (Kiefer, 1953).
//!
//! Two points at F(n−2)/F(n) and F(n−1)/F(n) of the interval show which end to discard. The one
//! that remains is already in place for the next round, so each round costs one evaluation.

use crate::{
    algebra::Vector,
    method::{Declaration, Family, Gauge, Launch, Method, Need, Pace, Setting},
    probe::{Flow, Probe, Stop},
    problem::Problem,
    step::{Readings, Role, Sample, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "fibonacci",
    family: Family::Direct,
    needs: &[Need::OneVariable, Need::Box],
    pseudocode: &["start", "place", "discard"],
    options: &[Setting::count("n", None, 3.0, LAST_ORDER as f64), Setting::tolerance(1e-8)],
    gauges: &[Gauge::length("width")],
    pace: Pace::Moves,
    start,
};

/// Later Fibonacci numbers are not exact as floating-point numbers.
const LAST_ORDER: usize = 75;

#[derive(Clone)]
struct Fibonacci {
    low: f64,
    high: f64,
    /// The interval is F(order) of the final intervals long.
    order: usize,
    /// The interior point that is carried over.
    kept: Sample,
}

/// F(n), with F(0) = F(1) = 1.
fn fibonacci(n: usize) -> f64 {
    (0..n).fold((1.0, 1.0), |(this, next), _| (next, this + next)).0
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let (low, high) = (launch.region.lower[0], launch.region.upper[0]);
    let precision =
        launch.options.number("tolerance") * probe.problem().magnitude(0, 0.0_f64.clamp(low, high));
    let enough =
        (3..LAST_ORDER).find(|&n| (high - low) / fibonacci(n) <= precision).unwrap_or(LAST_ORDER);
    let order = launch.options.given("n").map_or(enough, |n| n as usize);

    let first = low + fibonacci(order - 2) / fibonacci(order) * (high - low);
    let method =
        Fibonacci { low, high, order, kept: probe.evaluate(Vector::from_element(1, first))? };
    probe.report(|| {
        method
            .moved("start")
            .number("low", low)
            .number("high", high)
            .count("n", order)
            .number("x", first)
    });
    Ok(Box::new(method))
}

impl Method for Fibonacci {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let kept_is_left = self.kept.point[0] < self.low.midpoint(self.high);
        let parts = fibonacci(self.order - if kept_is_left { 1 } else { 2 });
        let x = self.low + parts / fibonacci(self.order) * (self.high - self.low);
        let trial = probe.evaluate(Vector::from_element(1, x))?;
        // A tie says nothing, least of all between undefined points. Stay near the best one known.
        let distance = |sample: &Sample| (sample.point[0] - probe.leader().point[0]).abs();
        let accepted = (trial.value, distance(&trial)) < (self.kept.value, distance(&self.kept));
        probe.report(|| {
            self.moved("place")
                .trying(&trial.point, &trial, accepted)
                .number("x", x)
                .number("parts", parts)
                .number("whole", fibonacci(self.order))
                .value("kept", self.kept.value)
        });

        let loser = if accepted { std::mem::replace(&mut self.kept, trial) } else { trial };
        let cut = loser.point[0];
        let discarded = match cut < self.kept.point[0] {
            true => [std::mem::replace(&mut self.low, cut), cut],
            false => [cut, std::mem::replace(&mut self.high, cut)],
        };
        self.order -= 1;
        probe.report(|| {
            self.moved("discard")
                .showing(Role::Rejected.interval("discarded", &discarded[..1], &discarded[1..]))
                .number("low", discarded[0])
                .number("high", discarded[1])
                .number("width", self.high - self.low)
        });
        Ok(())
    }

    /// At order 2 both interior points would be the middle, where the kept point already is.
    fn test(&self, _: &Problem) -> Flow {
        Stop::converged("stop.interval").when(self.order == 2)
    }

    fn picture(&self) -> Vec<Shape> {
        vec![
            Role::Current.interval("bracket", &[self.low], &[self.high]),
            Role::Current.point("interior", &self.kept.point),
        ]
    }

    fn readings(&self) -> Readings {
        vec![("width", self.high - self.low)]
    }
}
