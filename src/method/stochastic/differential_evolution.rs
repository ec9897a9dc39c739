//! Differential evolution, in its rand/1/bin form (Storn and Price, 1997).
//!
//! The difference between two members, scaled, is added to a third. The result is crossed with the
//! member whose turn it is, and replaces it if it is no worse. Differences shrink as the
//! population gathers, so the step size looks after itself.

use super::population::{self, Population};
use crate::{
    algebra::Vector,
    method::{Declaration, Family, Launch, Method, Need, Pace, Setting},
    probe::{Flow, Probe},
    problem::Problem,
    step::{Readings, Role, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "differential-evolution",
    family: Family::Stochastic,
    needs: &[Need::Box],
    pseudocode: &["start", "mutate", "cross", "keep", "refuse"],
    options: &[
        population::size(None),
        Setting::number("weight", 0.7, 0.01, 2.0),
        Setting::number("crossover", 0.9, 0.0, 1.0),
        population::TOLERANCE,
    ],
    gauges: population::GAUGES,
    pace: Pace::Trials,
    start,
};

#[derive(Clone)]
struct DifferentialEvolution {
    population: Population,
    /// F
    weight: f64,
    /// CR
    crossover: f64,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let usual = (10 * launch.steps.len()).clamp(20, 100);
    let size = launch.options.given("population").map_or(usual, |size| size as usize);
    let method = DifferentialEvolution {
        population: Population::scatter(size, launch, probe)?,
        weight: launch.options.number("weight"),
        crossover: launch.options.number("crossover"),
    };
    probe.report(|| method.population.summarise(method.moved("start")));
    Ok(Box::new(method))
}

impl Method for DifferentialEvolution {
    /// One generation. Its trials are all made from the generation before.
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let parents = self.population.members.clone();
        for (i, parent) in parents.iter().enumerate() {
            let others = probe.chance.distinct(3, parents.len() - 1);
            let [a, b, c] =
                [0, 1, 2].map(|k| &parents[others[k] + usize::from(others[k] >= i)].point);
            let mutant = a + self.weight * (b - c);
            let child = self.cross(&parent.point, &mutant, probe);
            let trial = probe.evaluate(self.population.region.approach(&parent.point, &child))?;

            let accepted = !parent.beats(&trial);
            self.population.kept.note(accepted);
            if accepted {
                self.population.members[i] = trial.clone();
            }
            probe.report(|| {
                self.moved("evolve")
                    .on_line(if accepted { "keep" } else { "refuse" })
                    .showing(Role::Guide.arrow("difference", c, b))
                    .showing(Role::Trial.arrow("mutation", a, &mutant))
                    .trying(&parent.point, &trial, accepted)
                    .count("individual", i + 1)
                    .number("weight", self.weight)
                    .value("own", parent.value)
            });
        }
        Ok(())
    }

    fn test(&self, _: &Problem) -> Flow {
        self.population.test()
    }

    fn picture(&self) -> Vec<Shape> {
        vec![self.population.shape("population")]
    }

    fn readings(&self) -> Readings {
        self.population.readings()
    }
}

impl DifferentialEvolution {
    /// At least one coordinate comes from the mutant, so the child is never its parent again.
    fn cross(&self, parent: &Vector, mutant: &Vector, probe: &mut Probe) -> Vector {
        let certain = probe.chance.index(parent.len());
        let mut is_mutated = |j| j == certain || probe.chance.happens(self.crossover);
        Vector::from_fn(parent.len(), |j, _| if is_mutated(j) { mutant[j] } else { parent[j] })
    }
}
