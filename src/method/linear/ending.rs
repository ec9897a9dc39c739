//! What the last tableau proves.

use super::{
    outline::coordinates,
    programme::to_vector,
    solver::{Ending, Solver, Tie},
    wide::Wide,
};
use crate::{
    message::Message,
    method::{Case, Proof},
    probe::{Status, Stop},
    problem::Problem,
    step::Point,
};

pub const FAILED: Stop = Stop::stalled("stop.tableau-failed");
/// A sentence lists no more constraints than this.
const MOST_LISTED: usize = 12;

pub fn stop(ending: Ending, has_tie: bool) -> Stop {
    match ending {
        Ending::Optimal if has_tie => Stop::converged("stop.many-optima"),
        Ending::Optimal => Stop::converged("stop.vertex"),
        Ending::Infeasible => Stop::stalled("stop.programme-infeasible"),
        Ending::Unbounded(_) => {
            Stop { status: Status::Diverged, reason: "stop.programme-unbounded" }
        }
        Ending::Failed => FAILED,
    }
}

pub fn proof(
    problem: &Problem,
    solver: &Solver,
    ending: Ending,
    tie: Option<&Tie>,
) -> Option<Proof> {
    let named = |x: &[Wide]| Point { names: problem.variables.clone(), coordinates: to_vector(x) };
    let about =
        |key, point: &Point| Message::new(key).text("point", coordinates(&point.coordinates));
    let along = |case, key, edge: &[Wide]| {
        let ray = named(edge);
        Proof { ray: Some(ray.clone()), ..Proof::new(case) }.saying(about(key, &ray))
    };
    let found = match (ending, tie) {
        (Ending::Failed, _) => return None,
        (Ending::Infeasible, _) => return Some(conflict(problem, solver)),
        (Ending::Unbounded(column), _) => {
            return Some(along(Case::Unbounded, "found.ray", &solver.tableau.edge(column)));
        }
        (_, None) => Proof::new(Case::Optimal),
        (_, Some(Tie::Ray(edge))) => along(Case::ManyOptima, "found.optimal-ray", edge),
        (_, Some(Tie::Vertex(other))) => {
            Proof { other: Some(named(other)), ..Proof::new(Case::ManyOptima) }
                .saying(about("found.optimal-edge", &named(other)))
        }
    };
    Some(with_prices(found, problem, solver))
}

fn with_prices(mut found: Proof, problem: &Problem, solver: &Solver) -> Proof {
    let (tableau, constraints) = (&solver.tableau, &solver.programme.constraints);
    let (point, sign) = (tableau.point(), Wide::exact(problem.sign()));
    if !constraints.is_empty() {
        let price = |side: usize| (sign * tableau.shadow_price(side)).value();
        found.multipliers = Some((0..constraints.len()).map(price).collect());
        found.active = Some(constraints.iter().map(|side| side.room(&point).is_zero()).collect());
    }
    found.degenerate = Some(tableau.is_degenerate());
    found
        .sentences
        .extend(tableau.is_degenerate().then(|| Message::new("found.degenerate-vertex")));
    found
}

/// The sides with a price in the first phase add up to a contradiction (Farkas's lemma).
fn conflict(problem: &Problem, solver: &Solver) -> Proof {
    let priced = (0..solver.tableau.form.sides.len())
        .filter(|&side| !solver.tableau.shadow_price(side).is_zero());
    let (constraints, bounds): (Vec<_>, Vec<_>) =
        priced.partition(|&side| side < problem.constraints.len());
    let mut numbers: Vec<_> =
        constraints.iter().take(MOST_LISTED).map(|side| (side + 1).to_string()).collect();
    numbers.extend((constraints.len() > MOST_LISTED).then(|| "…".to_owned()));
    let key = match (constraints.len(), bounds.len()) {
        (1, 0) => "found.impossible",
        (1, _) => "found.beyond-bounds",
        (_, 0) => "found.conflict",
        _ => "found.conflict-with-bounds",
    };
    Proof { conflict: Some(constraints), ..Proof::new(Case::Infeasible) }
        .saying(Message::new(key).text("numbers", numbers.join(", ")))
}
