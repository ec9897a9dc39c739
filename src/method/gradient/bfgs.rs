//! The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno (each 1970).

use super::{
    descent::{GAUGES, TOLERANCE},
    line_search::LINE_SEARCH,
    quasi_newton,
};
use crate::{
    algebra::{Matrix, Vector},
    method::{Declaration, Family, Need, Pace},
};

pub const DECLARATION: Declaration = Declaration {
    id: "bfgs",
    family: Family::Gradient,
    needs: &[Need::Gradient],
    pseudocode: quasi_newton::PSEUDOCODE,
    options: &[LINE_SEARCH, TOLERANCE],
    gauges: GAUGES,
    pace: Pace::Moves,
    // BFGS corrects itself, so a rough line search is enough.
    start: |launch, probe| quasi_newton::start(launch, probe, update, 0.9),
};

/// H ← (I − ρsyᵀ) H (I − ρysᵀ) + ρssᵀ with ρ = 1/(sᵀy), multiplied out so that it costs n².
fn update(h: &mut Matrix, s: &Vector, y: &Vector, hy: &Vector) {
    let rho = 1.0 / s.dot(y);
    h.ger(rho * (1.0 + rho * y.dot(hy)), s, s, 1.0);
    h.ger(-rho, s, hy, 1.0);
    h.ger(-rho, hy, s, 1.0);
}
