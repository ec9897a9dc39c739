//! The derivatives of ln Γ and of sinc, which `libm` lacks.
//!
//! Those of ln Γ reflect a negative argument, climb by recurrence to where the asymptotic series
//! is exact to rounding, and sum it there (Abramowitz and Stegun, sections 6.3 and 6.4).

use std::f64::consts::PI;

const ASYMPTOTIC_FROM: f64 = 15.0;

/// The Bernoulli numbers B₂, B₄, …, B₁₂.
const BERNOULLI: [f64; 6] =
    [1.0 / 6.0, -1.0 / 30.0, 1.0 / 42.0, -1.0 / 30.0, 5.0 / 66.0, -691.0 / 2730.0];

/// ψ(x), the first derivative of ln Γ(x).
pub fn digamma(x: f64) -> f64 {
    if x < 0.0 {
        return digamma(1.0 - x) - PI / libm::tan(PI * x);
    }
    if x < ASYMPTOTIC_FROM {
        return digamma(x + 1.0) - 1.0 / x;
    }
    libm::log(x) - 0.5 / x - bernoulli_series(x, |order| 1.0 / order)
}

/// ψ′(x), the second derivative of ln Γ(x).
pub fn trigamma(x: f64) -> f64 {
    if x < 0.0 {
        let ratio = PI / libm::sin(PI * x);
        return ratio * ratio - trigamma(1.0 - x);
    }
    if x < ASYMPTOTIC_FROM {
        return trigamma(x + 1.0) + 1.0 / (x * x);
    }
    (1.0 + 0.5 / x + bernoulli_series(x, |_| 1.0)) / x
}

/// Σ weight(k)·Bₖ/xᵏ over the even orders k.
fn bernoulli_series(x: f64, weight: impl Fn(f64) -> f64) -> f64 {
    let terms = BERNOULLI.iter().enumerate().rev();
    terms.fold(0.0, |tail, (i, b)| (tail + b * weight(2.0 * (i + 1) as f64)) / (x * x))
}

/// sinc′(x)/x. Near 0 the closed form cancels to nothing, so its Taylor series is summed there.
pub fn sinc_slope_over_x(x: f64) -> f64 {
    if x.abs() >= 1.0 {
        return (libm::cos(x) - libm::sin(x) / x) / (x * x);
    }
    let terms = (1..10).rev().map(f64::from);
    -terms.fold(1.0, |tail, k| 1.0 - tail * x * x / (2.0 * k * (2.0 * k + 3.0))) / 3.0
}
