//! Least squares with unknowns that may not be negative (Lawson and Hanson, 1974, chapter 23).

use crate::algebra::{Matrix, Vector, least_squares};

/// A column of length 1 that is this near to square with the residual cannot reduce it.
const USELESS: f64 = 1e-14;

/// The z that minimises ‖Az − b‖ with z ≥ 0, except where it `is_free`. The columns and b should
/// have lengths near 1. `used` is a guess at the columns that the answer needs.
pub fn nonnegative_least_squares(
    a: &Matrix,
    b: &Vector,
    is_free: &[bool],
    mut used: Vec<usize>,
) -> Option<Vector> {
    let count = a.ncols();
    used.retain(|&j| !is_free[j]);
    used.extend((0..count).filter(|&j| is_free[j]));
    let (mut z, mut is_refused) = (Vector::zeros(count), vec![false; count]);
    let mut newest = None;
    for _ in 0..=4 * count {
        // Go towards the plain solution in the used columns, and drop any that reach 0 on the way.
        loop {
            let mut plain = Vector::zeros(count);
            let solution = least_squares(&a.select_columns(&used), b)?;
            used.iter().zip(&solution).for_each(|(&j, &part)| plain[j] = part);
            let room = |j: usize| match plain[j] {
                _ if is_free[j] || plain[j] > 0.0 => f64::INFINITY,
                _ if z[j] <= 0.0 => 0.0,
                _ => z[j] / (z[j] - plain[j]),
            };
            let share = used.iter().map(|&j| room(j)).fold(f64::INFINITY, f64::min);
            if share == f64::INFINITY {
                z = plain;
                break;
            }
            used.retain(|&j| room(j) > share);
            z += share * (plain - &z);
        }
        match newest {
            // Rounding made it look useful.
            Some(j) if !used.contains(&j) => is_refused[j] = true,
            _ => is_refused.fill(false),
        }
        let uses = a.tr_mul(&(b - a * &z));
        let unused = (0..count).filter(|&j| !is_refused[j] && uses[j] > USELESS && z[j] == 0.0);
        newest = unused.max_by(|&i, &j| uses[i].total_cmp(&uses[j]).then(j.cmp(&i)));
        let Some(j) = newest else { break };
        used.push(j);
    }
    Some(z)
}
