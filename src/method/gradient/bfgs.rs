//! The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno (each 1970).

use super::{
    descent::{GAUGES, TOLERANCE},
    line_search::{self, KINDS},
    quasi_newton::{self, Dense},
};
use crate::{
    algebra::{Matrix, Vector},
    method::{Declaration, Family, Need, Pace},
};

pub const DECLARATION: Declaration = Declaration {
    id: "bfgs",
    family: Family::Newton,
    needs: &[Need::Gradient],
    pseudocode: quasi_newton::PSEUDOCODE,
    // BFGS corrects itself, so a rough line search is enough.
    options: &line_search::options(KINDS, 0.9, TOLERANCE),
    gauges: GAUGES,
    pace: Pace::Moves,
    start: |launch, probe| quasi_newton::start(launch, probe, Dense::identity(launch, update)),
};

/// H ← (I − ρsyᵀ) H (I − ρysᵀ) + ρssᵀ with ρ = 1/(sᵀy), multiplied out so that it costs n².
pub fn update(h: &mut Matrix, s: &Vector, y: &Vector, hy: &Vector) {
    let rho = 1.0 / s.dot(y);
    h.ger(rho * (1.0 + rho * y.dot(hy)), s, s, 1.0);
    h.ger(-rho, s, hy, 1.0);
    h.ger(-rho, hy, s, 1.0);
}
