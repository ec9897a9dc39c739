//! The 95% limits of Student's t and of Fisher's F (Abramowitz and Stegun, section 26.7).

use std::f64::consts::FRAC_2_PI;

const NORMAL_95: f64 = 1.959_963_984_540_054;

/// How many standard errors reach the end of a 95% interval. Infinite freedom gives the normal's.
pub fn interval_reach(freedom: f64) -> f64 {
    if freedom > 200.0 {
        let (z, z2) = (NORMAL_95, NORMAL_95 * NORMAL_95);
        let terms = [
            (z2 + 1.0) / 4.0,
            ((5.0 * z2 + 16.0) * z2 + 3.0) / 96.0,
            (((3.0 * z2 + 19.0) * z2 + 17.0) * z2 - 15.0) / 384.0,
        ];
        return z * (1.0 + terms.iter().rev().fold(0.0, |tail, term| (tail + term) / freedom));
    }
    let (mut low, mut high) = (NORMAL_95, 13.0);
    for _ in 0..55 {
        let middle = low.midpoint(high);
        *(if share_within(middle, freedom as u32) < 0.95 { &mut low } else { &mut high }) = middle;
    }
    low
}

/// The same for the joint 95% region of two parameters: √(2F(2, ν)).
pub fn region_reach(freedom: f64) -> f64 {
    let chi_square = -2.0 * libm::log(0.05);
    if freedom.is_finite() { freedom * libm::expm1(chi_square / freedom) } else { chi_square }
        .sqrt()
}

/// P(|T| ≤ t), as a finite series in the cosine of atan(t/√ν).
fn share_within(t: f64, freedom: u32) -> f64 {
    let angle = libm::atan(t / f64::from(freedom).sqrt());
    let (sine, cosine) = libm::sincos(angle);
    let is_odd = freedom % 2 == 1;
    let (mut term, mut sum) = (if is_odd { cosine } else { 1.0 }, 0.0);
    for power in (freedom % 2..freedom - 1).step_by(2) {
        sum += term;
        term *= cosine * cosine * f64::from(power + 1) / f64::from(power + 2);
    }
    if is_odd { FRAC_2_PI * (angle + sine * sum) } else { sine * sum }
}
