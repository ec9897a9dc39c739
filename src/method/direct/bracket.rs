//! Closing in on a minimum along a line by parabolas, with Brent's safeguards (1973).

use crate::algebra::sort_by;

/// The smaller part of a golden section.
const GOLDEN: f64 = 0.381_966_011_250_105_1;

/// A position on the line and the value there.
#[derive(Clone, Copy, PartialEq)]
pub struct Knot {
    pub at: f64,
    pub value: f64,
}

/// An interval that holds a minimum, and the three best points met.
#[derive(Clone)]
pub struct Bracket {
    pub low: f64,
    pub high: f64,
    /// The best first.
    pub knots: [Knot; 3],
    /// The lengths of the last two moves, the latest first.
    moves: [f64; 2],
}

/// The parabola through the three best points, by its derivatives at the best.
#[derive(Clone, Copy)]
pub struct Parabola {
    pub slope: f64,
    pub curvature: f64,
}

pub enum Proposal {
    Vertex(f64),
    /// The parabola was of no use, so a safe point is tried instead.
    Fallback(f64),
}

impl Bracket {
    /// The bracket spans the three points, which need not be distinct.
    pub fn new(mut knots: [Knot; 3]) -> Self {
        let low = knots.iter().map(|knot| knot.at).fold(f64::INFINITY, f64::min);
        let high = knots.iter().map(|knot| knot.at).fold(f64::NEG_INFINITY, f64::max);
        let sorted = sort_by(knots.to_vec(), |a, b| a.value.total_cmp(&b.value));
        knots.clone_from_slice(&sorted);
        Self { low, high, knots, moves: [2.0 * (high - low); 2] }
    }

    pub fn best(&self) -> Knot {
        self.knots[0]
    }

    pub fn is_within(&self, precision: f64) -> bool {
        (self.best().at - self.low).max(self.high - self.best().at) <= 2.0 * precision
    }

    pub fn parabola(&self) -> Option<Parabola> {
        let [best, second, third] = self.knots;
        let chord = |knot: Knot| (knot.value - best.value) / (knot.at - best.at);
        let curvature = 2.0 * (chord(third) - chord(second)) / (third.at - second.at);
        let slope = chord(second) - 0.5 * curvature * (second.at - best.at);
        (slope.is_finite() && curvature.is_finite()).then_some(Parabola { slope, curvature })
    }

    /// The next point to try. It is never nearer to the best than `precision`.
    pub fn propose(&mut self, precision: f64) -> Proposal {
        let best = self.best().at;
        let (behind, ahead) = (self.low - best, self.high - best);
        let longer_side = if ahead > -behind { ahead } else { behind };
        let nudge = precision.copysign(longer_side);

        // A vertex must be a minimum, lie inside, and keep the moves shrinking.
        let to_vertex =
            self.parabola().filter(|p| p.curvature > 0.0).map(|p| -p.slope / p.curvature);
        let to_vertex = to_vertex
            .filter(|step| (behind..=ahead).contains(step) && step.abs() < 0.5 * self.moves[1]);
        if let Some(step) = to_vertex {
            self.moves = [step.abs(), self.moves[0]];
            let is_crowded = step.abs().min(step - behind).min(ahead - step) < precision;
            return Proposal::Vertex(best + if is_crowded { nudge } else { step });
        }

        // If the best point is an end, one look beside it shows whether it is the minimum.
        let step = if behind == 0.0 || ahead == 0.0 { nudge } else { GOLDEN * longer_side };
        self.moves = [step.abs(), longer_side.abs()];
        Proposal::Fallback(best + if step.abs() < precision { nudge } else { step })
    }

    /// Narrows the bracket with a new point, and says whether that is the new best.
    pub fn absorb(&mut self, knot: Knot) -> bool {
        let [best, second, third] = self.knots;
        let is_better = knot.value < best.value;
        let (inner, outer) = if is_better { (knot, best) } else { (best, knot) };
        if outer.at < inner.at {
            self.low = outer.at
        } else {
            self.high = outer.at
        }

        if is_better {
            self.knots = [knot, best, second];
        } else if knot.value <= second.value || second.at == best.at {
            self.knots = [best, knot, second];
        } else if knot.value <= third.value || third.at == best.at || third.at == second.at {
            self.knots = [best, second, knot];
        }
        is_better
    }
}

impl Proposal {
    pub fn at(&self) -> f64 {
        let (Proposal::Vertex(at) | Proposal::Fallback(at)) = self;
        *at
    }
}
