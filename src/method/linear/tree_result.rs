//! When branch and bound stops, and what it has shown by then.

use super::{branch_and_bound::BranchAndBound, outline::coordinates, programme::to_vector};
use crate::{
    message::Message,
    method::{Case, Proof},
    probe::{Status, Stop},
    step::Point,
};

const NODES: Stop = Stop { status: Status::Budget, reason: "stop.nodes" };

impl BranchAndBound {
    pub fn stop(&self) -> Option<Stop> {
        let has_room = self.tree.count + 2 <= self.most_nodes || self.tree.open.is_empty();
        self.ending().map(|(stop, _)| stop).or((!has_room).then_some(NODES))
    }

    pub fn proved(&self) -> Proof {
        let case = self.ending().map_or(Case::Unproved, |(_, case)| case);
        let mut found = Proof::new(case);
        let bound = self.bound().filter(|_| self.programme.is_some());
        found.bound = bound.map(|bound| self.problem.sign() * bound);
        let sentence = match (case, &self.ray, self.indivisible, found.bound) {
            (_, _, Some(constraint), _) => {
                found.conflict = Some(vec![constraint]);
                Some(Message::new("found.indivisible").text("numbers", constraint + 1))
            }
            (Case::Unbounded, Some(ray), ..) => {
                let ray =
                    Point { names: self.problem.variables.clone(), coordinates: to_vector(ray) };
                let direction = coordinates(&found.ray.insert(ray).coordinates);
                Some(Message::new("found.whole-ray").text("point", direction))
            }
            (Case::Unproved, ..) if self.incumbent.is_none() => {
                Some(Message::new("found.no-whole-point"))
            }
            (Case::Unproved, .., Some(bound)) => {
                Some(Message::new("found.gap").number("bound", bound))
            }
            (Case::Unproved, ..) if self.programme.is_none() => {
                Some(Message::new("found.not-global"))
            }
            _ => None,
        };
        found.sentences.extend(sentence);
        found
    }

    /// Nothing while there is more to search.
    fn ending(&self) -> Option<(Stop, Case)> {
        let is_searched =
            self.tree.count > 0 && self.tree.open.is_empty() && self.splitting.is_none();
        let diverged = |reason| Stop { status: Status::Diverged, reason };
        Some(match (&self.incumbent, &self.programme, &self.ray) {
            _ if self.indivisible.is_some() => {
                (Stop::stalled("stop.no-whole-point"), Case::Infeasible)
            }
            // Along y = √2·x there is one whole point, and no other.
            (Some(_), _, Some(ray)) if ray.iter().any(|part| part.is_rounded()) => {
                (diverged("stop.no-bound"), Case::Unproved)
            }
            (Some(_), _, Some(_)) => (diverged("stop.programme-unbounded"), Case::Unbounded),
            _ if !is_searched => return None,
            (Some(_), Some(_), None) => (Stop::converged("stop.tree"), Case::Optimal),
            (None, Some(_), _) => (Stop::stalled("stop.no-whole-point"), Case::Infeasible),
            (Some(_), None, None) if self.has_neighbours_to_try => return None,
            (Some(_), None, None) => (Stop::converged("stop.neighbours"), Case::Unproved),
            (None, None, _) => (Stop::stalled("stop.tree-empty"), Case::Unproved),
        })
    }
}
