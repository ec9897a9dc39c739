//! What a course says about one point: its slope, its curvature and the KKT conditions there.

mod differences;
mod kkt;
mod snap;

use serde::Serialize;

pub use differences::difference_errors;
pub use kkt::Kkt;
pub use snap::snap;

use crate::algebra::{Matrix, all_finite, sort};

/// Curvatures this far below the largest may be rounding errors of 0.
const FLAT: f64 = 1e-13;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Definiteness {
    Positive,
    Indefinite,
    Negative,
    /// Some curvature is 0, and the others do not differ in sign.
    Singular,
}

impl Definiteness {
    /// Nothing where the Hessian is undefined.
    pub fn of(hessian: &Matrix) -> Option<Self> {
        // Signs survive a change of units, so each variable gets the unit that makes its curvature 1.
        let units = hessian.diagonal().map(|own| if own == 0.0 { 1.0 } else { own.abs().sqrt() });
        let scaled =
            Matrix::from_fn(units.len(), units.len(), |i, j| hessian[(i, j)] / units[i] / units[j]);
        let curvatures = eigenvalues(&scaled)?;
        let (least, most) = (*curvatures.first()?, *curvatures.last()?);
        let flat = FLAT * least.abs().max(most);
        Some(match () {
            () if least > flat => Self::Positive,
            () if most < -flat => Self::Negative,
            () if least < -flat && most > flat => Self::Indefinite,
            () => Self::Singular,
        })
    }
}

/// In increasing order.
pub fn eigenvalues(symmetric: &Matrix) -> Option<Vec<f64>> {
    let finite = all_finite(symmetric).then(|| symmetric.clone())?;
    let eigen = finite.try_symmetric_eigen(f64::EPSILON, 100 * symmetric.nrows())?;
    Some(sort(eigen.eigenvalues.as_slice().to_vec()))
}

/// The rows and columns of some variables.
pub fn block(matrix: &Matrix, axes: &[usize]) -> Matrix {
    Matrix::from_fn(axes.len(), axes.len(), |i, j| matrix[(axes[i], axes[j])])
}
