//! Convex quadratic programmes, by Goldfarb and Idnani's dual active-set method (1983).
//!
//! It starts at the minimum without constraints and takes in the broken ones, one at a time. So it
//! needs no feasible start, and it finds out for itself when there is no feasible point.

use crate::algebra::{Matrix, Vector, all_finite};

/// A row is broken if it misses by more than this share of its terms.
const BROKEN_BEYOND: f64 = 1e-13;
/// A row that follows from the others may miss by this share of its terms, through their rounding.
const IMPLIED_WITHIN: f64 = 1e-12;
/// A normal is a combination of the working ones if no more than this share of it is left over.
const DEPENDENT_WITHIN: f64 = 1e-13;

/// The constraint value + normal·x ≥ 0, or = 0.
#[derive(Clone, Debug)]
pub struct Row {
    pub normal: Vector,
    pub value: f64,
    pub is_equality: bool,
}

impl Row {
    pub fn at(&self, x: &Vector) -> f64 {
        self.value + self.normal.dot(x)
    }

    /// The part of the row's value at `x` that breaks it.
    pub fn shortfall(&self, x: &Vector) -> f64 {
        if self.is_equality { self.at(x) } else { self.at(x).min(0.0) }
    }
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub point: Vector,
    /// One for each row: gradient + hessian·x = Σ λ·normal, with λ ≥ 0 for an inequality.
    pub multipliers: Vector,
    /// The rows that hold the point where it is. Their normals are independent.
    pub working: Vec<usize>,
}

/// The minimum of gradient·x + ½ xᵀ·hessian·x under `rows`. Nothing if they contradict each other,
/// or if `hessian` is not positive definite. The variables should be of like size.
pub fn minimise(hessian: &Matrix, gradient: &Vector, rows: &[Row]) -> Option<Solution> {
    let mut set = WorkingSet::empty(hessian, gradient, rows)?;
    let lengths: Vec<f64> = rows.iter().map(|row| row.normal.norm()).collect();
    let mut is_implied = vec![false; rows.len()];
    // The dual value rises at every turn, so only rounding could make a working set come back.
    for _ in 0..100 + 10 * rows.len() {
        let (point, weights) = set.solve();
        let reach = point.amax();
        let terms = |i: usize| rows[i].value.abs() + lengths[i] * reach;
        let miss = |i: usize| rows[i].shortfall(&point).abs();
        let is_open = |i: &usize| !is_implied[*i] && !set.members.contains(i);
        let open = || (0..rows.len()).filter(is_open);
        let worst = || {
            let distances = open().filter_map(|i| {
                let miss = miss(i);
                (miss > BROKEN_BEYOND * terms(i)).then(|| (i, miss / lengths[i]))
            });
            distances.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(i, _)| i)
        };
        let Some(next) = open().find(|&i| rows[i].is_equality).or_else(worst) else {
            let mut multipliers = Vector::zeros(rows.len());
            set.members.iter().zip(&weights).for_each(|(&i, &weight)| multipliers[i] = weight);
            let is_sound = all_finite(&point) && all_finite(&multipliers);
            return is_sound.then_some(Solution { point, multipliers, working: set.members });
        };
        let is_nearly_met = miss(next) <= IMPLIED_WITHIN * terms(next);
        if set.is_dependent(&set.basis.tr_mul(&rows[next].normal)) && is_nearly_met {
            is_implied[next] = true;
        } else {
            set.take_in(next, rows[next].at(&point), weights)?;
            is_implied.iter_mut().zip(rows).for_each(|(flag, row)| *flag &= row.is_equality);
        }
    }
    None
}

/// The rows that are held as equalities, with factors for which JJᵀ = hessian⁻¹ and Jᵀ·normals = R.
struct WorkingSet<'a> {
    gradient: &'a Vector,
    rows: &'a [Row],
    members: Vec<usize>,
    /// J. Its columns past the number of members lie along all of the members' boundaries.
    basis: Matrix,
    /// The columns of the triangle R, one for each member.
    triangle: Vec<Vector>,
}

impl<'a> WorkingSet<'a> {
    fn empty(hessian: &Matrix, gradient: &'a Vector, rows: &'a [Row]) -> Option<Self> {
        let mut inverse = Matrix::identity(gradient.len(), gradient.len());
        hessian.clone().cholesky()?.l_dirty().solve_lower_triangular_mut(&mut inverse);
        let basis = inverse.transpose();
        Some(Self { gradient, rows, members: Vec::new(), basis, triangle: Vec::new() })
    }

    /// The minimum on the members' boundaries, and their multipliers. Working these out afresh
    /// sheds the rounding of earlier points, which in a nearly linear programme lie very far out.
    fn solve(&self) -> (Vector, Vec<f64>) {
        let count = self.members.len();
        let slope = self.basis.tr_mul(self.gradient);
        let mut coordinates = -&slope;
        coordinates.as_mut_slice()[..count].fill(0.0);
        let mut point = &self.basis * &coordinates;
        // The second pass mends what rounding has left of the first.
        for _ in 0..2 {
            let mut across = Vector::zeros(point.len());
            for (k, column) in self.triangle.iter().enumerate() {
                let done = column.dot(&across);
                across[k] = (-self.rows[self.members[k]].at(&point) - done) / column[k];
            }
            point += &self.basis * &across;
            coordinates += across;
        }
        let mut weights = self.back_substitute(coordinates + slope);
        for (weight, &i) in weights.iter_mut().zip(&self.members) {
            *weight = if self.rows[i].is_equality { *weight } else { weight.max(0.0) };
        }
        (point, weights)
    }

    /// R⁻¹ times the first entries of `right`.
    fn back_substitute(&self, mut right: Vector) -> Vec<f64> {
        for (k, column) in self.triangle.iter().enumerate().rev() {
            right[k] /= column[k];
            (0..k).for_each(|i| right[i] -= right[k] * column[i]);
        }
        right.as_slice()[..self.members.len()].to_vec()
    }

    /// The length of the part of a normal, as Jᵀ·normal, that the members' normals leave over.
    fn left_over(&self, turned: &Vector) -> f64 {
        turned.as_slice()[self.members.len()..].iter().map(|x| x * x).sum::<f64>().sqrt()
    }

    fn is_dependent(&self, turned: &Vector) -> bool {
        self.left_over(turned) <= DEPENDENT_WITHIN * turned.norm()
    }

    /// Raises a row's multiplier until the row holds, and drops each member whose own multiplier
    /// that brings to 0. Nothing if it could rise for ever: then no point meets all the rows.
    fn take_in(&mut self, row: usize, value: f64, mut weights: Vec<f64>) -> Option<()> {
        let mut miss = value.abs();
        loop {
            let turned = self.basis.tr_mul(&self.rows[row].normal);
            let rates = self.back_substitute(-value.signum() * &turned);
            let noise = DEPENDENT_WITHIN * rates.iter().fold(0.0, |most, r| r.abs().max(most));
            let leaving = (0..rates.len())
                .filter(|&k| !self.rows[self.members[k]].is_equality && rates[k] > noise)
                .map(|k| (k, weights[k] / rates[k]))
                .min_by(|a, b| a.1.total_cmp(&b.1));
            let speed = if self.is_dependent(&turned) { 0.0 } else { self.left_over(&turned) };
            if speed > 0.0 && leaving.is_none_or(|(_, rise)| miss <= rise * speed * speed) {
                self.add(row, turned);
                return Some(());
            }
            let (k, rise) = leaving?;
            miss -= rise * speed * speed;
            weights.iter_mut().zip(&rates).for_each(|(weight, rate)| *weight -= rise * rate);
            weights.remove(k);
            self.remove(k);
        }
    }

    fn add(&mut self, row: usize, mut turned: Vector) {
        for k in (self.members.len()..turned.len() - 1).rev() {
            let rotation = self.rotate_basis(k, &turned);
            rotate(&mut turned, k, rotation);
            turned[k + 1] = 0.0;
        }
        self.members.push(row);
        self.triangle.push(turned);
    }

    fn remove(&mut self, place: usize) {
        self.members.remove(place);
        self.triangle.remove(place);
        for k in place..self.triangle.len() {
            let rotation = self.rotate_basis(k, &self.triangle[k].clone());
            self.triangle[k..].iter_mut().for_each(|column| rotate(column, k, rotation));
            self.triangle[k][k + 1] = 0.0;
        }
    }

    /// Turns columns k and k + 1 of J by the Givens rotation that clears entry k + 1 of `column`.
    fn rotate_basis(&mut self, k: usize, column: &Vector) -> [f64; 2] {
        if column[k + 1] == 0.0 {
            return [1.0, 0.0];
        }
        let (n, length) = (column.len(), libm::hypot(column[k], column[k + 1]));
        let [cos, sin] = [column[k] / length, column[k + 1] / length];
        let (first, second) = self.basis.as_mut_slice()[k * n..(k + 2) * n].split_at_mut(n);
        for (a, b) in first.iter_mut().zip(second) {
            (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
        }
        [cos, sin]
    }
}

fn rotate(column: &mut Vector, k: usize, [cos, sin]: [f64; 2]) {
    let (a, b) = (column[k], column[k + 1]);
    (column[k], column[k + 1]) = (cos * a + sin * b, cos * b - sin * a);
}
