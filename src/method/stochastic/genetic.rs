//! A real-coded genetic algorithm, after Holland (1975), with Eshelman and Schaffer's blend
//! crossover (1993).
//!
//! Each child has two parents, each the winner of a small tournament. It is drawn from a box around
//! them, and may then mutate. The best few pass unchanged into the next generation. Mutations
//! shrink from one generation to the next, or the population could never settle.

use super::population::{self, Population};
use crate::{
    algebra::{Vector, sort_by},
    method::{Declaration, Family, Launch, Method, Need, Pace, Setting},
    probe::{Flow, Probe},
    problem::{Bounds, Problem},
    step::{Readings, Role, Sample, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "genetic",
    family: Family::Stochastic,
    needs: &[Need::Box],
    pseudocode: &["start", "select", "cross", "mutate", "succeed"],
    options: &[
        population::size(Some(40.0)),
        Setting::count("tournament", Some(2.0), 1.0, 20.0),
        Setting::number("blend", 0.5, 0.0, 2.0),
        Setting::number("mutation", 0.2, 0.0, 1.0),
        Setting::number("spread", 0.1, 1e-6, 1.0),
        Setting::number("decay", 0.97, 0.5, 1.0),
        Setting::count("elite", Some(2.0), 0.0, 100.0),
        population::TOLERANCE,
    ],
    gauges: population::GAUGES,
    pace: Pace::Trials,
    start,
};

#[derive(Clone)]
struct Genetic {
    population: Population,
    tournament: usize,
    /// α: how far beyond its parents a child may lie, as a share of the gap between them.
    blend: f64,
    /// The chance that each coordinate mutates.
    mutation: f64,
    /// The standard deviation of a mutation along each axis.
    deviations: Vector,
    decay: f64,
    elite: usize,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let number = |name| launch.options.number(name);
    let size = number("population") as usize;
    let method = Genetic {
        population: Population::scatter(size, launch, probe)?,
        tournament: (number("tournament") as usize).min(size),
        blend: number("blend"),
        mutation: number("mutation"),
        deviations: number("spread") * launch.region.widths(),
        decay: number("decay"),
        elite: (number("elite") as usize).min(size - 1),
    };
    probe.report(|| method.population.summarise(method.moved("start")));
    Ok(Box::new(method))
}

impl Method for Genetic {
    /// One generation.
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let parents = sort_by(self.population.members.clone(), Sample::order);
        let mut next = parents[..self.elite].to_vec();
        while next.len() < parents.len() {
            let [mother, father] = [(); 2].map(|()| self.select(&parents, probe));
            let middle = 0.5 * (&mother.point + &father.point);
            let nest = Bounds::around(
                &middle,
                &((0.5 + self.blend) * (&mother.point - &father.point).abs()),
            );
            let blended = population::random_point(&nest, probe);
            let mutated = self.mutate(&blended, probe);
            let child = probe.evaluate(self.population.region.approach(&middle, &mutated))?;

            let best_parent = mother.value.min(father.value);
            self.population.kept.note(child.value < best_parent);
            probe.report(|| {
                let has_mutated = mutated != blended;
                let kind = if has_mutated { "mutate" } else { "cross" };
                self.moved("breed")
                    .on_line(kind)
                    .showing(Role::Guide.interval(
                        "nest",
                        nest.lower.as_slice(),
                        nest.upper.as_slice(),
                    ))
                    .showing(Role::Trial.polygon("parents", [&mother.point, &father.point]))
                    .showing(
                        Role::Guide.population("children", next.iter().map(|child| &child.point)),
                    )
                    .showing_all(
                        has_mutated.then(|| Role::Trial.arrow("mutation", &blended, &child.point)),
                    )
                    .trying(&blended, &child, true)
                    .verdict(kind)
                    .value("mother", mother.value)
                    .value("father", father.value)
            });
            next.push(child);
        }
        self.population.members = next;
        self.deviations *= self.decay;
        probe
            .report(|| self.population.summarise(self.moved("succeed")).count("elite", self.elite));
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

impl Genetic {
    /// The best of a few who are drawn at random from `ranked`.
    fn select<'a>(&self, ranked: &'a [Sample], probe: &mut Probe) -> &'a Sample {
        let entrants = probe.chance.distinct(self.tournament, ranked.len());
        &ranked[entrants.into_iter().min().unwrap_or(0)]
    }

    fn mutate(&self, point: &Vector, probe: &mut Probe) -> Vector {
        let changes = probe.chance.normals(point.len()).component_mul(&self.deviations);
        point + changes.map(|change| if probe.chance.happens(self.mutation) { change } else { 0.0 })
    }
}
