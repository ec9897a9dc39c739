//! Vectors, matrices and the few operations on them that several modules share.

pub type Vector = nalgebra::DVector<f64>;
pub type Matrix = nalgebra::DMatrix<f64>;

/// Singular values below this fraction of the largest count as zero.
const RANK_TOLERANCE: f64 = 1e-13;

/// The unit vector along axis `i` of `n`.
pub fn axis(n: usize, i: usize) -> Vector {
    Vector::from_fn(n, |row, _| f64::from(row == i))
}

/// The mean of one or more points.
pub fn centroid<'a>(points: impl IntoIterator<Item = &'a Vector>) -> Vector {
    let mut points = points.into_iter();
    let mut sum = points.next().expect("a centroid of at least one point").clone();
    let mut count = 1.0;
    for point in points {
        sum += point;
        count += 1.0;
    }
    sum / count
}

pub fn all_finite<'a>(numbers: impl IntoIterator<Item = &'a f64>) -> bool {
    numbers.into_iter().all(|number| number.is_finite())
}

/// The `x` that minimises ‖Ax − b‖; the shortest such `x` where there are many.
pub fn least_squares(a: &Matrix, b: &Vector) -> Option<Vector> {
    if !all_finite(a) || !all_finite(b) {
        return None;
    }
    if a.is_empty() {
        return Some(Vector::zeros(a.ncols()));
    }
    // QR is several times faster than the SVD, but needs independent columns.
    if a.nrows() >= a.ncols() {
        let qr = a.clone().qr();
        let r = qr.r();
        if r.diagonal().amin() > RANK_TOLERANCE * r.diagonal().amax() {
            let mut rotated = b.clone();
            qr.q_tr_mul(&mut rotated);
            return r.solve_upper_triangular(&rotated.rows(0, a.ncols()));
        }
    }
    let svd = a.clone().try_svd(true, true, f64::EPSILON, 100 * a.nrows().max(a.ncols()))?;
    svd.solve(b, RANK_TOLERANCE * svd.singular_values.amax()).ok()
}

/// The `x` with Ax = b for a square `A`, or nothing if the equations contradict each other.
pub fn solve(a: &Matrix, b: &Vector) -> Option<Vector> {
    let fits = |x: &Vector| (a * x - b).norm() <= 1e-6 * b.norm();
    a.clone().lu().solve(b).filter(fits).or_else(|| least_squares(a, b).filter(fits))
}

/// A matrix of `width` columns, from its rows.
pub fn from_rows(rows: impl IntoIterator<Item = Vector>, width: usize) -> Matrix {
    let rows: Vec<Vector> = rows.into_iter().collect();
    Matrix::from_fn(rows.len(), width, |i, j| rows[i][j])
}

/// A matrix as nested lists, for JavaScript.
pub fn to_rows(matrix: &Matrix) -> Vec<Vec<f64>> {
    matrix.row_iter().map(|row| row.iter().copied().collect()).collect()
}

/// Zeroes the marked columns, which takes those unknowns out of a linear problem.
pub fn clear_columns(matrix: &mut Matrix, marked: &[bool]) {
    for (mut column, _) in matrix.column_iter_mut().zip(marked).filter(|(_, marked)| **marked) {
        column.fill(0.0);
    }
}

/// Makes each marked row and column of a square matrix that of the identity. With a zero on the
/// right-hand side, the matching unknown is then held at 0.
pub fn pin(matrix: &mut Matrix, marked: &[bool]) {
    for i in (0..marked.len()).filter(|&i| marked[i]) {
        matrix.row_mut(i).fill(0.0);
        matrix.column_mut(i).fill(0.0);
        matrix[(i, i)] = 1.0;
    }
}
