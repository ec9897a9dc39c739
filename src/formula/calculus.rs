//! The first and second derivatives of each elementary operation.

use std::f64::consts::{FRAC_2_SQRT_PI, LN_2, LN_10};

use super::{
    operation::{Binary, Unary, whole_power},
    special::{digamma, sinc_slope_over_x, trigamma},
};

/// How a result varies with its arguments `a` and `b`.
#[derive(Clone, Copy, Default)]
pub struct Partials {
    /// ∂/∂a and ∂/∂b.
    pub first: [f64; 2],
    /// ∂²/∂a², ∂²/∂a∂b and ∂²/∂b².
    pub second: [f64; 3],
}

impl Partials {
    pub fn linear(a: f64, b: f64) -> Self {
        Self { first: [a, b], second: [0.0; 3] }
    }

    pub fn of_one(first: f64, second: f64) -> Self {
        Self { first: [first, 0.0], second: [second, 0.0, 0.0] }
    }

    pub fn product(a: f64, b: f64) -> Self {
        Self { first: [b, a], second: [0.0, 1.0, 0.0] }
    }

    /// For v = a/b.
    pub fn quotient(b: f64, v: f64) -> Self {
        let r = 1.0 / b;
        Self { first: [r, -v * r], second: [0.0, -r * r, 2.0 * v * r * r] }
    }

    /// For a result that is simply one of its arguments.
    pub fn picking(first: bool) -> Self {
        Self::linear(f64::from(first), f64::from(!first))
    }
}

/// A product in which zero wins: what has no influence cannot make a derivative undefined.
pub fn times(a: f64, b: f64) -> f64 {
    let product = a * b;
    if (a == 0.0) | (b == 0.0) { 0.0 } else { product }
}

impl Unary {
    /// The derivatives at `a`, where the operation has the value `v`.
    pub fn partials(self, a: f64, v: f64) -> Partials {
        let (first, second) = match self {
            Unary::Negate => (-1.0, 0.0),
            Unary::WholePower(n) => (
                times(f64::from(n), whole_power(a, n - 1)),
                times(f64::from(n * (n - 1)), whole_power(a, n - 2)),
            ),
            Unary::Sqrt => (0.5 / v, -0.25 / (v * a)),
            Unary::Cbrt => (1.0 / (3.0 * v * v), -2.0 / (9.0 * v * v * a)),
            Unary::Exp => (v, v),
            Unary::Expm1 => (libm::exp(a), libm::exp(a)),
            Unary::Ln => logarithm(a, 1.0),
            Unary::Log1p => logarithm(1.0 + a, 1.0),
            Unary::Log2 => logarithm(a, LN_2),
            Unary::Log10 => logarithm(a, LN_10),
            Unary::Sin => (libm::cos(a), -v),
            Unary::Cos => (-libm::sin(a), -v),
            Unary::Tan => (1.0 + v * v, 2.0 * v * (1.0 + v * v)),
            Unary::Sec => (v * libm::tan(a), v * (2.0 * v * v - 1.0)),
            Unary::Csc => (-v / libm::tan(a), v * (2.0 * v * v - 1.0)),
            Unary::Cot => (-1.0 - v * v, 2.0 * v * (1.0 + v * v)),
            Unary::Asin => reciprocal_root(1.0, 1.0 - a * a, -2.0 * a),
            Unary::Acos => reciprocal_root(-1.0, 1.0 - a * a, -2.0 * a),
            Unary::Atan => reciprocal(1.0 + a * a, 2.0 * a),
            Unary::Sinh => (libm::cosh(a), v),
            Unary::Cosh => (libm::sinh(a), v),
            Unary::Tanh => {
                let slope = whole_power(libm::cosh(a), -2);
                (slope, -2.0 * v * slope)
            }
            Unary::Asinh => reciprocal_root(1.0, a * a + 1.0, 2.0 * a),
            Unary::Acosh => reciprocal_root(1.0, a * a - 1.0, 2.0 * a),
            Unary::Atanh => reciprocal(1.0 - a * a, -2.0 * a),
            Unary::Erf | Unary::Erfc => {
                let sign = if self == Unary::Erf { 1.0 } else { -1.0 };
                let slope = sign * FRAC_2_SQRT_PI * libm::exp(-a * a);
                (slope, -2.0 * a * slope)
            }
            Unary::Sinc => {
                let ratio = sinc_slope_over_x(a);
                (a * ratio, -v - 2.0 * ratio)
            }
            Unary::Factorial => return Unary::Gamma.partials(a + 1.0, v),
            Unary::Gamma => {
                let psi = digamma(a);
                (v * psi, v * (psi * psi + trigamma(a)))
            }
            Unary::LnGamma => (digamma(a), trigamma(a)),
            Unary::Abs => (Unary::Sign.apply(a), 0.0),
            Unary::Sign | Unary::Floor | Unary::Ceil | Unary::Round => (0.0, 0.0),
        };
        Partials::of_one(first, second)
    }
}

fn logarithm(a: f64, ln_base: f64) -> (f64, f64) {
    reciprocal(a * ln_base, ln_base)
}

/// 1/u and its derivative, given u and u′.
fn reciprocal(u: f64, du: f64) -> (f64, f64) {
    (1.0 / u, -du / (u * u))
}

/// ±1/√u and its derivative, given u and u′.
fn reciprocal_root(sign: f64, u: f64, du: f64) -> (f64, f64) {
    let value = sign / u.sqrt();
    (value, -0.5 * value * du / u)
}

impl Binary {
    /// The derivatives at (`a`, `b`), where the operation has the value `v`.
    pub fn partials(self, a: f64, b: f64, v: f64) -> Partials {
        match self {
            Binary::Add => Partials::linear(1.0, 1.0),
            Binary::Subtract => Partials::linear(1.0, -1.0),
            Binary::Multiply => Partials::product(a, b),
            Binary::Divide => Partials::quotient(b, v),
            Binary::Power => {
                let (ln, lowered) = (libm::log(a), libm::pow(a, b - 1.0));
                Partials {
                    first: [times(b, lowered), times(v, ln)],
                    second: [
                        times(b * (b - 1.0), libm::pow(a, b - 2.0)),
                        times(lowered, 1.0 + times(b, ln)),
                        times(v, ln * ln),
                    ],
                }
            }
            Binary::Min => Partials::picking(a <= b),
            Binary::Max => Partials::picking(a >= b),
            Binary::Modulo => Partials::linear(1.0, -(a / b).floor()),
            Binary::Atan2 => {
                let square = a * a + b * b;
                let second = [-2.0 * a * b, a * a - b * b, 2.0 * a * b];
                Partials {
                    first: [b / square, -a / square],
                    second: second.map(|term| term / (square * square)),
                }
            }
            // The tip of the cone has slope 0, as the corner of |x| has.
            Binary::Hypot => Partials {
                first: [times(a, 1.0 / v), times(b, 1.0 / v)],
                second: [b * b, -a * b, a * a].map(|term| term / (v * v * v)),
            },
            Binary::Compare(_) | Binary::And | Binary::Or => Partials::default(),
        }
    }
}
