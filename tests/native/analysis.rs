//! Roots and basins.

use optiscope::{
    algebra::Vector,
    analysis::{Basins, Fate},
};
use serde_json::json;

use crate::support::{is_near, scenario};

#[test]
fn all_nine_roots_are_found() {
    // The stationary points of Himmelblau's function, by SciPy's fsolve.
    let known = [
        [-3.779310, -3.283186],
        [-3.073026, -0.081353],
        [-2.805118, 3.131313],
        [-0.270845, -0.923039],
        [-0.127961, -1.953715],
        [0.086678, 2.884255],
        [3.0, 2.0],
        [3.385154, 0.073852],
        [3.584428, -1.848127],
    ];
    let roots = optiscope::find_roots(&scenario(&json!({ "preset": "nine-roots" }))).unwrap();
    assert_eq!(roots.len(), 9);
    for (root, expected) in roots.iter().zip(known) {
        assert!(is_near(root.point.coordinates.as_slice(), &expected, 1e-6), "{root:?}");
    }
}

#[test]
fn a_system_without_roots_has_none_found() {
    assert_eq!(optiscope::find_roots(&scenario(&json!({ "preset": "three-curves" }))), Ok(vec![]));
}

#[test]
fn newtons_basins_on_a_double_well_part_where_theory_says() {
    // For (x² − 1)², Newton's method reaches 0 from |x| < 1/√5, and the nearer well from |x| > 1/√3.
    let plan = scenario(&json!({ "preset": "double-well", "method": "newton" })).plan().unwrap();
    let xs = [-1.5, -0.7, -0.3, 0.3, 0.7, 1.5];
    let start_at = move |across: f64, _| Vector::from_vec(vec![xs[(across * 6.0) as usize], 0.5]);
    let mut basins = Basins::new(&plan, [6, 1], start_at);
    let mut reached = [f64::NAN; 6];
    while basins.progress() < 1.0 {
        match basins.advance() {
            Some((cell, Fate::Optimum(i))) => reached[cell.column] = basins.optima()[i].point["x"],
            Some((cell, Fate::Stationary)) => reached[cell.column] = 0.0,
            _ => {}
        }
    }
    assert!(is_near(&reached, &[-1.0, -1.0, 0.0, 0.0, 1.0, 1.0], 1e-6), "{reached:?}");
}
