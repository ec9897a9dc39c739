//! The quasi-Newton method of Davidon (1959) and of Fletcher and Powell (1963).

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
    id: "dfp",
    family: Family::Newton,
    needs: &[Need::Gradient],
    pseudocode: quasi_newton::PSEUDOCODE,
    // DFP is slow to correct a poor H, so it needs accurate line searches.
    options: &line_search::options(KINDS, 0.1, TOLERANCE),
    gauges: GAUGES,
    pace: Pace::Moves,
    start: |launch, probe| quasi_newton::start(launch, probe, Dense::identity(launch, update)),
};

/// H ← H + ssᵀ/(sᵀy) − (Hy)(Hy)ᵀ/(yᵀHy)
fn update(h: &mut Matrix, s: &Vector, y: &Vector, hy: &Vector) {
    h.ger(1.0 / s.dot(y), s, s, 1.0);
    h.ger(-1.0 / y.dot(hy), hy, hy, 1.0);
}
