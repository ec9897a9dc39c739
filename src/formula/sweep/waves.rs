//! Sines and cosines for pictures: many at a time, without a branch, so that they become SIMD.
//!
//! They are within a few roundings of `libm`'s, but not the same to the bit, so no run may use them.

use std::f64::consts::FRAC_1_PI;

use super::Batch;

/// π as a sum. The first part has 31 bits, so that its multiples are exact (Cody and Waite, 1980).
const PI_PARTS: [f64; 2] = [3.141_592_653_468_251_2, 1.215_420_101_301_238_4e-10];
/// Up to here, those multiples fit.
const LARGEST: f64 = 1e6;
/// A sum with this has no bits left for a fraction, and its last bit is the whole part's parity.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// ±1/3!, ±1/5!, …: Taylor's series, whose rest is below one rounding up to π/2.
const SERIES: [f64; 10] = {
    let (mut series, mut term, mut i) = ([0.0; 10], 1.0, 0);
    while i < series.len() {
        term /= -(((2 * i + 2) * (2 * i + 3)) as f64);
        series[i] = term;
        i += 1;
    }
    series
};

/// sin(x + π·`half_turns`) for each x. Says whether every x was small enough for it.
pub(super) fn sines(xs: &Batch, half_turns: f64, results: &mut Batch) -> bool {
    for (result, x) in results.iter_mut().zip(xs) {
        let rounded = x * FRAC_1_PI + half_turns + ROUNDER;
        let multiple = rounded - ROUNDER - half_turns;
        let rest = x - multiple * PI_PARTS[0] - multiple * PI_PARTS[1];
        let square = rest * rest;
        let tail = SERIES.iter().rev().fold(0.0, |tail, term| (tail + term) * square);
        *result = f64::from_bits((rest + rest * tail).to_bits() ^ (rounded.to_bits() << 63));
    }
    xs.iter().fold(true, |are_small, x| are_small & (x.abs() <= LARGEST))
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    use super::*;

    #[test]
    fn waves_agree_with_libm_wherever_they_claim_to() {
        let mut results = Batch::default();
        for i in -4_000..4_000 {
            let xs = from_fn(|k| f64::from(i) * f64::from(i * i) * 1.5e-5 + 0.1 * k as f64);
            for (half_turns, exact) in [(0.0, libm::sin as fn(f64) -> f64), (0.5, libm::cos)] {
                assert!(sines(&xs, half_turns, &mut results));
                assert!(xs.iter().zip(results).all(|(x, wave)| (wave - exact(*x)).abs() < 1e-15));
            }
        }
        for x in [2e6, f64::NAN, f64::INFINITY] {
            assert!(!sines(&from_fn(|_| x), 0.0, &mut results));
        }
    }
}
