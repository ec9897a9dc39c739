//! Spreading scattered measurements over a plane, by regression on Gaussian radial basis functions.

use crate::algebra::{Matrix, Vector, evenly, least_squares};

/// The regression costs the square of the centres for each measurement.
const MOST_CENTRES: usize = 150;
const MOST_MEASUREMENTS: usize = 1_500;
/// A little ridge keeps the surface from swinging between noisy neighbours.
const RIDGE: f64 = 0.1;

pub struct RadialBasis {
    centres: Vec<[f64; 2]>,
    weights: Vector,
    /// What the surface returns to, far from any measurement.
    level: f64,
    width: f64,
}

impl RadialBasis {
    /// Each measurement is x, y and a value. `width` is the Gaussians' standard deviation.
    pub fn fit(measurements: &[[f64; 3]], width: f64) -> Self {
        let measurements = evenly(measurements, MOST_MEASUREMENTS);
        let centres: Vec<[f64; 2]> =
            evenly(&measurements, MOST_CENTRES).iter().map(|&[x, y, _]| [x, y]).collect();
        let (m, n) = (measurements.len(), centres.len());
        let level = measurements.iter().map(|[.., value]| value).sum::<f64>() / m as f64;

        let entry = |i: usize, j: usize| {
            measurements
                .get(i)
                .map_or(RIDGE * f64::from(i == m + j), |&[x, y, _]| bell([x, y], centres[j], width))
        };
        let targets = Vector::from_fn(m + n, |i, _| {
            measurements.get(i).map_or(0.0, |[.., value]| value - level)
        });
        let weights =
            least_squares(&Matrix::from_fn(m + n, n, entry), &targets).unwrap_or(Vector::zeros(n));
        Self { centres, weights, level, width }
    }

    pub fn at(&self, place: [f64; 2]) -> f64 {
        let terms = self
            .centres
            .iter()
            .zip(&self.weights)
            .map(|(&centre, weight)| weight * bell(place, centre, self.width));
        self.level + terms.sum::<f64>()
    }

    pub fn operations(&self) -> usize {
        20 * self.centres.len()
    }
}

fn bell([x, y]: [f64; 2], [cx, cy]: [f64; 2], width: f64) -> f64 {
    libm::exp(-((x - cx) * (x - cx) + (y - cy) * (y - cy)) / (2.0 * width * width))
}
