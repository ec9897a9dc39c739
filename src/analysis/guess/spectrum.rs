//! The frequencies in a series, which need not be evenly sampled.

use std::f64::consts::{PI, TAU};

use crate::algebra::{sort, sort_by};

const MOST_GRID_POINTS: f64 = 200_000.0;
/// Frequencies are tried this many times as closely as the series can tell them apart.
const OVERSAMPLING: f64 = 2.5;
/// A series this long may have been thinned at random, so that few of its own gaps are left.
const LONG: usize = 5_000;
const PEAKS: usize = 6;

/// When a series was sampled.
pub struct Sampling {
    times: Vec<f64>,
    /// The rows of the earliest time and the latest.
    pub ends: [usize; 2],
    pub span: f64,
    /// A short gap between times. With even sampling, every gap.
    pub short_gap: f64,
    pub usual_gap: f64,
}

impl Sampling {
    /// Nothing unless the times are finite, and not all the same.
    pub fn of(times: Vec<f64>) -> Option<Self> {
        let order = sort_by((0..times.len()).collect(), |&a, &b| times[a].total_cmp(&times[b]));
        let gaps = order.windows(2).map(|pair| times[pair[1]] - times[pair[0]]);
        let gaps = sort(gaps.filter(|gap| *gap > 0.0).collect());
        let ends = [*order.first()?, *order.last()?];
        let span = times[ends[1]] - times[ends[0]];
        let short = gaps.len() / if gaps.len() < LONG { 10 } else { 500 };
        let (short_gap, usual_gap) = (*gaps.get(short)?, gaps[gaps.len() / 2]);
        span.is_normal().then_some(Self { times, ends, span, short_gap, usual_gap })
    }

    /// The angular frequencies of the periodogram's highest peaks, the highest first. None is above
    /// Nyquist's limit. The values are laid on a fine grid, so that one transform serves any sampling.
    pub fn frequencies(&self, values: &[f64]) -> Vec<f64> {
        let step = (self.short_gap / 2.0).max(self.span / MOST_GRID_POINTS);
        let size = ((self.span / step * OVERSAMPLING) as usize + 1).next_power_of_two();
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let mut grid = vec![[0.0; 2]; size];
        for (time, value) in self.times.iter().zip(values) {
            grid[((time - self.times[self.ends[0]]) / step).round() as usize][0] += value - mean;
        }
        let power: Vec<f64> = transform(grid).iter().map(|[re, im]| re * re + im * im).collect();

        let unit = TAU / size as f64 / step;
        let highest = ((PI / self.short_gap / unit + 1.0) as usize).min(size / 2);
        let is_peak = |&k: &usize| power[k] > power[k - 1] && power[k] >= power[k + 1];
        let peaks =
            sort_by((1..highest).filter(is_peak).collect(), |&a, &b| power[b].total_cmp(&power[a]));
        peaks.iter().take(PEAKS).map(|&k| k as f64 * unit).collect()
    }
}

/// The discrete Fourier transform of 2ᵏ complex numbers, by Cooley and Tukey's method (1965).
fn transform(numbers: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    let size = numbers.len();
    let reversed = |i: usize| numbers[i.reverse_bits() >> (usize::BITS - size.ilog2())];
    let mut z: Vec<[f64; 2]> = (0..size).map(reversed).collect();
    for half in (0..size.ilog2()).map(|stage| 1 << stage) {
        for k in 0..half {
            let (sin, cos) = libm::sincos(-PI * k as f64 / half as f64);
            for i in (k..size).step_by(2 * half) {
                let ([a, b], [c, d]) = (z[i], z[i + half]);
                let (re, im) = (cos * c - sin * d, cos * d + sin * c);
                (z[i], z[i + half]) = ([a + re, b + im], [a - re, b - im]);
            }
        }
    }
    z
}
