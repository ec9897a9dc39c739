//! Recognising the same end point when many runs reach it with different rounding.

use crate::{algebra::Vector, step::Found};

pub struct Clusters {
    pub found: Vec<Found>,
    /// Points within this relative distance are the same point.
    tolerance: f64,
    /// A curve of solutions would otherwise give a new one for every run.
    capacity: usize,
}

impl Clusters {
    pub fn new(tolerance: f64, capacity: usize) -> Self {
        Self { found: Vec::new(), tolerance, capacity }
    }

    pub fn is_full(&self) -> bool {
        self.found.len() == self.capacity
    }

    /// The index of the point's cluster; nothing if it is new and there is no more room.
    /// Distances are measured in the variables' `scales`.
    pub fn place(&mut self, point: Found, scales: &Vector) -> Option<usize> {
        let x: &Vector = &point.point.coordinates;
        let is_same = |known: &Found| {
            (x - &known.point.coordinates).component_div(scales).amax() <= self.tolerance
        };
        self.found.iter().position(is_same).or_else(|| {
            (!self.is_full()).then(|| {
                self.found.push(point);
                self.found.len() - 1
            })
        })
    }
}
