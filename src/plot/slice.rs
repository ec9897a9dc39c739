//! The plane that the map shows, and the part of it that is in view.

use std::sync::Arc;

use serde::Deserialize;
use tsify::Tsify;

use crate::{algebra::Vector, problem::Function};

/// A function along the rows of a plane: given y, its value at each of some fixed x.
pub type Section = Box<dyn Fn(f64) -> Vec<f64>>;

/// Two of a problem's variables. The others keep the values that they have in `through`.
/// With one variable, both axes are that variable and the second coordinate means nothing.
#[derive(Clone)]
pub struct Slice {
    pub axes: [usize; 2],
    pub through: Vector,
}

impl Slice {
    pub fn point(&self, x: f64, y: f64) -> Vector {
        let mut point = self.through.clone();
        point[self.axes[1]] = y;
        point[self.axes[0]] = x;
        point
    }

    pub fn section(&self, function: &Arc<dyn Function>, xs: &[f64]) -> Section {
        if let Some(sweep) = function.sweep(&self.through, self.axes, xs) {
            return Box::new(move |y| sweep.values_to_draw(&[y]));
        }
        let (slice, function, xs) = (self.clone(), function.clone(), xs.to_vec());
        Box::new(move |y| xs.iter().map(|&x| function.value(&slice.point(x, y))).collect())
    }
}

/// A rectangle of the plane: left and right, bottom and top.
#[derive(Clone, Copy, Deserialize, Tsify)]
pub struct Viewport {
    pub x: [f64; 2],
    pub y: [f64; 2],
}

impl Viewport {
    pub fn across(&self, fraction: f64) -> f64 {
        self.x[0] + fraction * (self.x[1] - self.x[0])
    }

    pub fn up(&self, fraction: f64) -> f64 {
        self.y[0] + fraction * (self.y[1] - self.y[0])
    }
}
