//! A function of several variables, as the rest of the crate sees it.

use std::sync::Arc;

use crate::{
    algebra::{Matrix, Vector, from_rows},
    formula::Tape,
};

/// A function on a plane: given several x and one y, the value at each (x, y).
pub type Section = Box<dyn Fn(&[f64], f64) -> Vec<f64>>;

/// Where a function is undefined, its value is NaN.
pub trait Function: Send + Sync {
    fn value(&self, x: &Vector) -> f64;
    fn gradient(&self, x: &Vector) -> Vector;
    fn hessian(&self, x: &Vector) -> Matrix;
    /// The function as the two variables `axes` move and the others stay as in `through`.
    fn section(&self, through: &Vector, axes: [usize; 2]) -> Section;
}

impl Function for Tape {
    fn value(&self, x: &Vector) -> f64 {
        Tape::value(self, x.as_slice())
    }

    fn gradient(&self, x: &Vector) -> Vector {
        Tape::gradient(self, x.as_slice())
    }

    fn hessian(&self, x: &Vector) -> Matrix {
        Tape::hessian(self, x.as_slice())
    }

    fn section(&self, through: &Vector, axes: [usize; 2]) -> Section {
        let section = Tape::section(self, through.as_slice(), axes);
        Box::new(move |xs, y| section.row(xs, y))
    }
}

pub fn values(functions: &[Arc<dyn Function>], x: &Vector) -> Vector {
    Vector::from_fn(functions.len(), |i, _| functions[i].value(x))
}

/// The gradients of `functions`, one to a row.
pub fn jacobian(functions: &[Arc<dyn Function>], x: &Vector) -> Matrix {
    from_rows(functions.iter().map(|function| function.gradient(x)), x.len())
}
