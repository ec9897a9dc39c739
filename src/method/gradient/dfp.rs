//! The quasi-Newton method of Davidon (1959) and of Fletcher and Powell (1963).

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
    id: "dfp",
    family: Family::Gradient,
    needs: &[Need::Gradient],
    pseudocode: quasi_newton::PSEUDOCODE,
    options: &[LINE_SEARCH, TOLERANCE],
    gauges: GAUGES,
    pace: Pace::Moves,
    // DFP is slow to correct a poor H, so it needs accurate line searches.
    start: |launch, probe| quasi_newton::start(launch, probe, update, 0.1),
};

/// H ← H + ssᵀ/(sᵀy) − (Hy)(Hy)ᵀ/(yᵀHy)
fn update(h: &mut Matrix, s: &Vector, y: &Vector, hy: &Vector) {
    h.ger(1.0 / s.dot(y), s, s, 1.0);
    h.ger(-1.0 / y.dot(hy), hy, hy, 1.0);
}
