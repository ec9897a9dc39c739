//! The accelerated search algorithm, ABA (Santos, 2024).
//!
//! Each individual x tries y = x + α(leader − βx), with α drawn from (1, 2) and β from (½, 1½).
//! β scales x itself, so the noise fades only near the origin: ABA excels at minima that lie there,
//! and struggles with the same function moved elsewhere.

use super::population::{self, Population};
use crate::{
    algebra::Vector,
    method::{Declaration, Family, Launch, Method, Need, Pace, Setting},
    probe::{Flow, Probe},
    problem::Problem,
    step::{Readings, Role, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "aba",
    family: Family::Stochastic,
    needs: &[Need::Box],
    pseudocode: &["start", "draw", "refuse", "keep", "lead"],
    options: &[
        population::size(Some(20.0)),
        Setting::choice("draw", &["per-coordinate", "per-individual"]),
        population::TOLERANCE,
    ],
    gauges: population::GAUGES,
    pace: Pace::Trials,
    start,
};

#[derive(Clone)]
struct Aba {
    population: Population,
    leader: usize,
    draws_per_coordinate: bool,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let population =
        Population::scatter(launch.options.number("population") as usize, launch, probe)?;
    let draws_per_coordinate = launch.options.is("draw", "per-coordinate");
    let method = Aba { leader: population.best(), population, draws_per_coordinate };
    probe.report(|| method.population.summarise(method.moved("start")));
    Ok(Box::new(method))
}

impl Method for Aba {
    /// One pass through the population.
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        for i in 0..self.population.members.len() {
            let x = self.population.members[i].clone();
            let leader = self.population.members[self.leader].clone();
            let (alpha, beta) = (self.draw(1.0, 2.0, probe), self.draw(0.5, 1.5, probe));
            let scaled = beta.component_mul(&x.point);
            let y = &x.point + alpha.component_mul(&(&leader.point - &scaled));
            let y = probe.evaluate(self.population.region.clamp(&y))?;

            self.population.kept.note(y.beats(&x));
            if y.beats(&x) {
                self.population.members[i] = y.clone();
            }
            if y.beats(&leader) {
                self.leader = i;
            }

            probe.report(|| {
                let outcome = if y.beats(&leader) {
                    "lead"
                } else if y.beats(&x) {
                    "keep"
                } else {
                    "refuse"
                };
                self.moved("accelerate")
                    .showing(Role::Guide.point("scaled", &scaled))
                    .showing(Role::Guide.arrow("pull", &scaled, &leader.point))
                    .trying(&x.point, &y, y.beats(&x))
                    .on_line(outcome)
                    .verdict(outcome)
                    .count("individual", i + 1)
                    .number("alpha", alpha[0])
                    .number("beta", beta[0])
                    .value("own", x.value)
                    .value("leader", leader.value)
            });
        }
        Ok(())
    }

    fn test(&self, _: &Problem) -> Flow {
        self.population.test()
    }

    fn picture(&self) -> Vec<Shape> {
        let leader = Role::Trial.point("leader", &self.population.members[self.leader].point);
        vec![self.population.shape("population"), leader]
    }

    fn readings(&self) -> Readings {
        self.population.readings()
    }
}

impl Aba {
    fn draw(&self, low: f64, high: f64, probe: &mut Probe) -> Vector {
        let n = self.population.region.lower.len();
        match self.draws_per_coordinate {
            true => probe.chance.uniforms(n, low, high),
            false => Vector::repeat(n, probe.chance.uniform(low, high)),
        }
    }
}
