//! Making a quadratic model a bowl without spoiling Newton's step.
//!
//! At a constrained minimum the Lagrangian need only curve upwards along the boundaries. Its
//! curvature along them is therefore changed only if that is wrong, and the rest is made up across
//! them, where the constraints decide the step anyway.

use crate::algebra::{Matrix, Vector, axis};

/// Eigenvalues below this share of the largest entry are rounding.
const ROUNDING: f64 = 1e-14;
/// A direction is new if this share of it is left after the earlier ones have been taken out.
const INDEPENDENT_BEYOND: f64 = 1e-8;

pub fn is_bowl(hessian: &Matrix) -> bool {
    let has_clear_pivots = |root: &Matrix| {
        (0..root.nrows()).all(|i| root[(i, i)] * root[(i, i)] > ROUNDING * hessian[(i, i)])
    };
    hessian.clone().cholesky().is_some_and(|factors| has_clear_pivots(factors.l_dirty()))
}

/// A positive definite matrix that is like `hessian`, with no curvature below `least`.
pub fn made_convex(hessian: &Matrix, normals: &[&Vector], least: f64) -> Matrix {
    let n = hessian.nrows();
    let least = least.max(ROUNDING * hessian.amax());
    let lifted = hessian + Matrix::from_diagonal_element(n, n, least);
    if is_bowl(&lifted) {
        return lifted;
    }
    let (across, along) = split(normals, n);
    let (bends, axes) = eigen(along.tr_mul(hessian) * &along);
    let (along, bends) = (along * axes, bends.map(|bend| bend.abs().max(least)));

    // The model is Σ bend·(form·x)², by completing the squares along the boundaries first.
    let coupling = across.tr_mul(hessian) * &along;
    let shares = Matrix::from_fn(coupling.nrows(), bends.len(), |i, j| coupling[(i, j)] / bends[j]);
    let (other_bends, other_axes) =
        eigen(across.tr_mul(hessian) * &across - &shares * coupling.transpose());
    let by_squares = squares(&(along + &across * shares), &bends)
        + squares(&(across * other_axes), &other_bends.map(|bend| bend.abs().max(least)));
    // Next to no curvature along the boundaries would take a vast one across them.
    if by_squares.amax() <= 1e4 * hessian.amax() && is_bowl(&by_squares) {
        return by_squares;
    }
    let (bends, axes) = eigen(hessian.clone());
    squares(&axes, &bends.map(|bend| bend.abs().max(least).max(1e-10 * hessian.amax())))
}

/// The directions along all the boundaries in which `hessian` curves downwards, the steepest first.
pub fn downward_directions(hessian: &Matrix, normals: &[&Vector]) -> Vec<Vector> {
    let (_, along) = split(normals, hessian.nrows());
    let (mut bends, axes) = eigen(along.tr_mul(hessian) * &along);
    let mut directions = Vec::new();
    while !bends.is_empty() && bends.min() < -1e-8 * hessian.amax() {
        let steepest = bends.imin();
        directions.push(&along * axes.column(steepest));
        bends[steepest] = 0.0;
    }
    directions
}

/// Σ weight·column·columnᵀ
fn squares(columns: &Matrix, weights: &Vector) -> Matrix {
    let (n, count) = columns.shape();
    Matrix::from_fn(n, count, |i, j| columns[(i, j)] * weights[j]) * columns.transpose()
}

fn eigen(matrix: Matrix) -> (Vector, Matrix) {
    let n = matrix.nrows();
    let found = (n > 0).then(|| matrix.clone().try_symmetric_eigen(f64::EPSILON, 100 * n));
    found.flatten().map_or_else(
        || (matrix.diagonal(), Matrix::identity(n, n)),
        |eigen| (eigen.eigenvalues, eigen.eigenvectors),
    )
}

/// Orthonormal columns that span the normals, and others that span the directions along them all.
fn split(normals: &[&Vector], n: usize) -> (Matrix, Matrix) {
    let mut basis: Vec<Vector> = Vec::new();
    let mut extend = |mut direction: Vector| {
        let length = direction.norm();
        // Gram and Schmidt's method keeps its accuracy if it is applied twice.
        for earlier in basis.iter().chain(&basis) {
            direction.axpy(-earlier.dot(&direction), earlier, 1.0);
        }
        if basis.len() < n && direction.norm() > INDEPENDENT_BEYOND * length {
            basis.push(direction.normalize());
        }
        basis.len()
    };
    let rank = normals.iter().fold(0, |_, &normal| extend(normal.clone()));
    (0..n).for_each(|i| _ = extend(axis(n, i)));
    let columns = |part: &[Vector]| Matrix::from_fn(n, part.len(), |i, j| part[j][i]);
    (columns(&basis[..rank]), columns(&basis[rank..]))
}
