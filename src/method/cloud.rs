//! The spread of a set of points, which some methods report as a measure of uncertainty.

use serde::Serialize;

use crate::algebra::{Matrix, Vector, correlation, to_rows};

/// Rows and columns are in the order of the variables.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Cloud {
    pub centroid: Vec<f64>,
    pub covariance: Vec<Vec<f64>>,
    pub correlation: Vec<Vec<f64>>,
}

impl Cloud {
    pub fn new((mean, covariance): (Vector, Matrix)) -> Self {
        Self {
            centroid: mean.as_slice().to_vec(),
            correlation: to_rows(&correlation(&covariance)),
            covariance: to_rows(&covariance),
        }
    }
}

/// The mean and the covariance of one or more points, each with a weight.
pub fn moments(points: &[(&Vector, f64)]) -> (Vector, Matrix) {
    let (n, total) = (points[0].0.len(), points.iter().map(|(_, weight)| weight).sum::<f64>());
    let mean = points.iter().fold(Vector::zeros(n), |sum, &(x, weight)| sum + weight / total * x);
    let mut covariance = Matrix::zeros(n, n);
    for &(point, weight) in points {
        let offset = point - &mean;
        covariance.ger(weight / total, &offset, &offset, 1.0);
    }
    (mean, covariance)
}
