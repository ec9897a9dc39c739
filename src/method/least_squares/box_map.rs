//! Keeping to bounds by a change of variable: x = m + w·tanh(u), with m and w the middle and the
//! half-width of the box. Any u then gives a point inside it.
//!
//! Nash (2014) steps in p = u. Devernay (2007) steps in p = m + w·u, which is nearly x itself in the
//! middle of the box and so keeps the variable's scale. A variable with an open side is not mapped.

use crate::{algebra::Vector, problem::Bounds};

/// Where tanh has flattened out, no step can move x, so u starts no further out than this…
const FURTHEST_START: f64 = 3.0;
/// …and one step changes it by no more than this.
const LONGEST_STEP: f64 = 1.5;

#[derive(Clone, Copy, PartialEq)]
pub enum BoxMap {
    /// No change of variable: steps are cut off at the bounds.
    None,
    Devernay,
    Nash,
}

impl BoxMap {
    /// The start, moved off any wall, which the map only reaches at infinity.
    pub fn start(self, bounds: &Bounds, x: &Vector) -> Vector {
        self.each(
            bounds,
            x,
            |i| x[i],
            |i, m, w, u| match u.abs() > FURTHEST_START {
                true => m + w * libm::tanh(FURTHEST_START.copysign(u)),
                false => x[i],
            },
        )
    }

    /// dx/dp for each variable.
    pub fn slopes(self, bounds: &Bounds, x: &Vector) -> Vector {
        self.each(
            bounds,
            x,
            |_| 1.0,
            |_, _, w, u| w / self.stretch(w) / (libm::cosh(u) * libm::cosh(u)),
        )
    }

    /// Where a step in p leads.
    pub fn advance(self, bounds: &Bounds, x: &Vector, step: &Vector) -> Vector {
        let mapped = |i: usize, m: f64, w: f64, u: f64| {
            m + w * libm::tanh(u + (step[i] / self.stretch(w)).clamp(-LONGEST_STEP, LONGEST_STEP))
        };
        bounds.clamp(&self.each(bounds, x, |i| x[i] + step[i], mapped))
    }

    /// dp/du
    fn stretch(self, half_width: f64) -> f64 {
        if self == BoxMap::Devernay { half_width } else { 1.0 }
    }

    /// A number for each variable: from `mapped`, given m, w and u, or else from `plain`.
    fn each(
        self,
        bounds: &Bounds,
        x: &Vector,
        plain: impl Fn(usize) -> f64,
        mapped: impl Fn(usize, f64, f64, f64) -> f64,
    ) -> Vector {
        Vector::from_fn(x.len(), |i, _| {
            let (m, w) = (bounds.lower[i].midpoint(bounds.upper[i]), bounds.width(i) / 2.0);
            let u = || libm::atanh(((x[i] - m) / w).clamp(-1.0, 1.0));
            if self == BoxMap::None || w.is_infinite() { plain(i) } else { mapped(i, m, w, u()) }
        })
    }
}
