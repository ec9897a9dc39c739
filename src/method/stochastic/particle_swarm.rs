//! Particle swarm optimisation (Kennedy and Eberhart, 1995), with one best for the whole swarm and
//! the constriction coefficients of Clerc and Kennedy (2002).
//!
//! Each particle keeps some of its velocity, and is pulled by random amounts towards the best place
//! that it has been to and the best place that any has.

use super::population::{self, Population, random_point};
use crate::{
    algebra::Vector,
    method::{Declaration, Family, Launch, Method, Need, Pace, Setting, gauge::width},
    probe::{Flow, Probe},
    problem::Problem,
    step::{Readings, Role, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "particle-swarm",
    family: Family::Stochastic,
    needs: &[Need::Box],
    pseudocode: &["start", "steer", "fly", "remember", "lead"],
    options: &[
        population::size(Some(30.0)),
        Setting::number("inertia", 0.7298, 0.0, 1.0),
        Setting::number("cognitive", 1.49618, 0.0, 4.0),
        Setting::number("social", 1.49618, 0.0, 4.0),
        population::TOLERANCE,
    ],
    gauges: population::GAUGES,
    pace: Pace::Trials,
    start,
};

#[derive(Clone)]
struct ParticleSwarm {
    positions: Vec<Vector>,
    velocities: Vec<Vector>,
    /// The best place that each particle has been to.
    memories: Population,
    leader: usize,
    inertia: f64,
    cognitive: f64,
    social: f64,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let options = &launch.options;
    let memories = Population::scatter(options.number("population") as usize, launch, probe)?;
    let method = ParticleSwarm {
        positions: memories.points().cloned().collect(),
        velocities: memories
            .points()
            .map(|x| 0.25 * (random_point(&launch.region, probe) - x))
            .collect(),
        leader: memories.best(),
        memories,
        inertia: options.number("inertia"),
        cognitive: options.number("cognitive"),
        social: options.number("social"),
    };
    probe.report(|| method.memories.summarise(method.moved("start")));
    Ok(Box::new(method))
}

impl Method for ParticleSwarm {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        for i in 0..self.positions.len() {
            let x = self.positions[i].clone();
            let own = self.memories.members[i].clone();
            let leader = self.memories.members[self.leader].clone();
            let mut pull = |to: &Vector, most: f64| {
                probe.chance.uniforms(x.len(), 0.0, most).component_mul(&(to - &x))
            };
            let velocity = self.inertia * &self.velocities[i]
                + pull(&own.point, self.cognitive)
                + pull(&leader.point, self.social);
            let trial = probe.evaluate(self.memories.region.approach(&x, &(&x + velocity)))?;

            self.velocities[i] = &trial.point - &x;
            self.positions[i] = trial.point.clone();
            self.memories.kept.note(trial.beats(&own));
            if trial.beats(&own) {
                self.memories.members[i] = trial.clone();
            }
            if trial.beats(&leader) {
                self.leader = i;
            }

            probe.report(|| {
                let outcome = if trial.beats(&leader) {
                    "lead"
                } else if trial.beats(&own) {
                    "remember"
                } else {
                    "fly"
                };
                self.moved("fly")
                    .showing(Role::Guide.point("own-best", &own.point))
                    .showing(Role::Guide.segment("own-pull", &x, &own.point))
                    .showing(Role::Trial.segment("swarm-pull", &x, &leader.point))
                    .trying(&x, &trial, trial.beats(&own))
                    .on_line(outcome)
                    .verdict(outcome)
                    .count("particle", i + 1)
                    .number("speed", self.velocities[i].norm())
                    .value("own", own.value)
                    .value("leader", leader.value)
            });
        }
        Ok(())
    }

    fn test(&self, _: &Problem) -> Flow {
        self.memories.test()
    }

    fn picture(&self) -> Vec<Shape> {
        vec![Role::Current.swarm("swarm", &self.positions, &self.velocities)]
    }

    fn readings(&self) -> Readings {
        vec![("spread", width(self.positions.iter())), ("kept", self.memories.kept.share())]
    }
}
