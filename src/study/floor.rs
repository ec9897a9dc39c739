//! A floor of a building, and how a signal fades across it (Fraiha, 2009; Pereira, 2017).
//!
//! loss = L₀ + 10γ·log₁₀(d/d₀) + a(1 + bx/2 + b²x²/12)/(1 − bx/2 + b²x²/12)
//!
//! The last term is Padé's approximation of a·exp(bx). The sources do not say what x counts; here
//! it is the number of walls that the straight path crosses.

use std::f64::consts::LN_10;

use super::{dual::Dual, radial_basis::RadialBasis};
use crate::{algebra::Vector, method::Options};

/// d₀, in metres. Nearer than this, the formula does not hold, and the loss is that at d₀.
const REFERENCE_DISTANCE: f64 = 1.0;

pub type Place = [f64; 2];

/// All that the power at a place depends on, but the access point's place and the Padé term.
pub struct Radio {
    /// x1, y1, x2, y2.
    pub walls: Vec<[f64; 4]>,
    /// The transmitted power and both gains, less L₀.
    budget: f64,
    exponent: f64,
    threshold: f64,
    alpha: f64,
}

impl Radio {
    pub(super) fn new(walls: Vec<[f64; 4]>, settings: &Options) -> Self {
        let [power, transmit, receive, loss] =
            ["power", "transmitGain", "receiveGain", "referenceLoss"]
                .map(|name| settings.number(name));
        let [exponent, threshold, alpha] =
            ["exponent", "threshold", "alpha"].map(|name| settings.number(name));
        Self { walls, budget: power + transmit + receive - loss, exponent, threshold, alpha }
    }

    /// A path that meets the joint of two walls crosses one of them, not both or neither.
    pub(super) fn walls_crossed(&self, from: Place, to: Place) -> f64 {
        let side = |[ax, ay]: Place, [bx, by]: Place, [x, y]: Place| {
            (bx - ax) * (y - ay) - (by - ay) * (x - ax)
        };
        let crosses = |&&[x1, y1, x2, y2]: &&[f64; 4]| {
            let (one, other) = ([x1, y1], [x2, y2]);
            (side(from, to, one) > 0.0) != (side(from, to, other) > 0.0)
                && side(one, other, from) * side(one, other, to) <= 0.0
        };
        self.walls.iter().filter(crosses).count() as f64
    }

    /// In dBm, before the Padé term.
    pub(super) fn open_power<const N: usize>(
        &self,
        source: [Dual<N>; 2],
        [x, y]: Place,
    ) -> Dual<N> {
        let square = (source[0] - x) * (source[0] - x) + (source[1] - y) * (source[1] - y);
        let ratio = (square / (REFERENCE_DISTANCE * REFERENCE_DISTANCE)).at_least(1.0);
        self.budget - 5.0 * self.exponent / LN_10 * ratio.ln()
    }

    pub(super) fn power<const N: usize>(
        &self,
        source: [Dual<N>; 2],
        loss: [f64; 2],
        at: Place,
    ) -> Dual<N> {
        let walls = self.walls_crossed(source.map(|part| part.value), at);
        self.open_power(source, at) - pade::<0>(loss.map(Dual::from), walls).value
    }

    pub(super) fn reception<const N: usize>(
        &self,
        source: [Dual<N>; 2],
        loss: [f64; 2],
        at: Place,
    ) -> Dual<N> {
        let margin = (self.power(source, loss, at) - self.threshold).at_least(0.0);
        1.0 - (-self.alpha * margin).exp()
    }
}

pub(super) fn pade<const N: usize>([a, b]: [Dual<N>; 2], walls: f64) -> Dual<N> {
    let (half, twelfth) = (b * walls / 2.0, b * b * (walls * walls / 12.0));
    a * (1.0 + half + twelfth) / (1.0 - half + twelfth)
}

pub struct Floor {
    pub radio: Radio,
    /// x, y and the power in dBm.
    pub measurements: Vec<[f64; 3]>,
    pub expansion: RadialBasis,
    /// The ranges of x and of y.
    pub extent: [[f64; 2]; 2],
    /// Where the access point stood for the measurements.
    pub surveyed_from: Place,
    /// a and b, when they are settled and the problem is where to put the access point.
    pub settled_loss: Option<[f64; 2]>,
}

impl Floor {
    /// The access point's place at a point `x` of the problem.
    pub fn source(&self, x: &Vector) -> Place {
        if self.settled_loss.is_some() { [x[0], x[1]] } else { self.surveyed_from }
    }

    /// The probability of reception at a place, at a point `x` of the problem.
    pub fn reception(&self, x: &Vector, at: Place) -> f64 {
        self.radio
            .reception::<0>(
                self.source(x).map(Dual::from),
                self.settled_loss.unwrap_or([x[0], x[1]]),
                at,
            )
            .value
    }

    /// The middles of about `count` square cells that cover the floor.
    pub fn grid(&self, count: usize) -> Vec<Place> {
        let [[left, right], [bottom, top]] = self.extent;
        let columns = (count as f64 * (right - left) / (top - bottom))
            .sqrt()
            .round()
            .clamp(1.0, count as f64) as usize;
        let rows = count / columns;
        let along = |low: f64, high: f64, i: usize, n: usize| {
            low + (high - low) * (i as f64 + 0.5) / n as f64
        };
        (0..columns * rows)
            .map(|k| {
                [along(left, right, k % columns, columns), along(bottom, top, k / columns, rows)]
            })
            .collect()
    }
}
