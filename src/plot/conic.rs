//! Ellipses and hyperbolas in the plane.

use std::f64::consts::TAU;

use nalgebra::{Matrix2, Vector2};

const POINTS_ON_A_CURVE: usize = 97;
/// The contours' sizes, as shares of the one through the model's own point.
const SIZES: [f64; 3] = [1.0, 2.0 / 3.0, 1.0 / 3.0];
/// Separates one curve from the next in a list of points.
const BREAK: [f64; 2] = [f64::NAN; 2];

/// Two half-diameters of the ellipse with this covariance. They are the columns of its symmetric
/// root, which unlike the principal axes never swap or flip, and so can be animated.
pub fn half_diameters(covariance: Matrix2<f64>) -> [[f64; 2]; 2] {
    let size = covariance.trace();
    let unit = covariance / size;
    let root_of_determinant = unit.determinant().max(0.0).sqrt();
    let root = (unit + root_of_determinant * Matrix2::identity())
        * (size / (1.0 + 2.0 * root_of_determinant)).sqrt();
    if size > 0.0 { root.into() } else { [[0.0; 2]; 2] }
}

/// Some contours of the quadratic with this gradient and Hessian at `at`; none if it has no centre.
pub fn contours(at: Vector2<f64>, gradient: Vector2<f64>, hessian: Matrix2<f64>) -> Vec<[f64; 2]> {
    let Some(inverse) =
        hessian.try_inverse().filter(|inverse| inverse.iter().all(|x| x.is_finite()))
    else {
        return Vec::new();
    };
    let eigen = hessian.symmetric_eigen();
    let (centre, offset) = (at - inverse * gradient, inverse * gradient);
    // In these axes the contours are circles, or rectangular hyperbolas.
    let [u, v] = [0, 1].map(|i| eigen.eigenvectors.column(i) / eigen.eigenvalues[i].abs().sqrt());
    let radius = offset.dot(&gradient).abs().sqrt();
    let curve = |point: &dyn Fn(f64) -> Vector2<f64>| -> Vec<[f64; 2]> {
        let shares = (0..POINTS_ON_A_CURVE).map(|i| i as f64 / (POINTS_ON_A_CURVE - 1) as f64);
        shares.map(|share| (centre + point(share)).into()).chain([BREAK]).collect()
    };

    if eigen.eigenvalues[0] * eigen.eigenvalues[1] > 0.0 {
        // Starting at the model's own point keeps the curves in step from one model to the next.
        let turned = Vector2::new(-gradient.y, gradient.x) / hessian.determinant().sqrt();
        let ellipse = |size: f64| {
            curve(&|share| {
                size * (libm::cos(TAU * share) * offset + libm::sin(TAU * share) * turned)
            })
        };
        return SIZES.into_iter().flat_map(ellipse).collect();
    }
    let branch = |(size, (along, across)): (f64, (Vector2<f64>, Vector2<f64>))| {
        curve(&|share| {
            size * radius
                * (libm::cosh(6.0 * share - 3.0) * along + libm::sinh(6.0 * share - 3.0) * across)
        })
    };
    let branches = [(u, v), (-u, v), (v, u), (-v, u)];
    [1.0, 0.5]
        .into_iter()
        .flat_map(|size| branches.map(|axes| (size, axes)))
        .flat_map(branch)
        .collect()
}
