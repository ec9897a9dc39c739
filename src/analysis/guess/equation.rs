//! One equation in one parameter, of which not even the order of magnitude is known.

use crate::algebra::Vector;

/// The sizes between which a root is looked for, from 1 upwards. Their reciprocals serve below 1.
const SIZES: [f64; 8] = [1.0, 1e1, 1e2, 1e4, 1e8, 1e16, 1e32, 1e80];
const BISECTIONS: usize = 12;
const SECANT_STEPS: usize = 3;

/// `x` with a value of parameter `i` at which `excess` is 0: a positive one near 1, for choice.
pub fn solve_for(x: &Vector, i: usize, excess: &dyn Fn(&[f64]) -> f64) -> Option<Vector> {
    let mut x = x.clone();
    let mut at = |value: f64| {
        x[i] = value;
        (value, excess(x.as_slice()))
    };
    let mut brackets = [1.0, -1.0].into_iter().flat_map(|sign| {
        let both_ways = |pair: &[f64]| [[pair[0], pair[1]], [1.0 / pair[0], 1.0 / pair[1]]];
        SIZES.windows(2).flat_map(both_ways).map(move |ends| ends.map(|end| sign * end))
    });
    let root = brackets.find_map(|ends| root_between(ends, &mut at));
    x[i] = root.or_else(|| (at(0.0).1 == 0.0).then_some(0.0))?;
    Some(x)
}

/// The ends have one sign. `at` gives a value with its excess.
fn root_between(ends: [f64; 2], at: &mut dyn FnMut(f64) -> (f64, f64)) -> Option<f64> {
    let [mut a, mut b] = ends.map(&mut *at);
    if a.1.is_nan() {
        (a, b) = (b, a);
    }
    // The root may lie just short of where the formula ceases to be defined.
    let side = a.1.partial_cmp(&0.0)?;
    if a.1 == 0.0 || b.1.partial_cmp(&0.0) == Some(side) {
        return (a.1 == 0.0).then_some(a.0);
    }
    for _ in 0..BISECTIONS {
        let middle = at((a.0 * b.0).sqrt().copysign(a.0));
        *(if middle.1.partial_cmp(&0.0) == Some(side) { &mut a } else { &mut b }) = middle;
    }
    let bracketed = a.1.abs().max(b.1.abs());
    for _ in 0..SECANT_STEPS {
        if b.1 != 0.0 && a.1 != b.1 {
            (a, b) = (b, at(b.0 - b.1 * (b.0 - a.0) / (b.1 - a.1)));
        }
    }
    // Across a pole the sign changes too.
    (b.1.abs() <= 1e-2 * bracketed).then_some(b.0)
}
