//! A function of several variables, as the rest of the crate sees it.

use std::sync::Arc;

use crate::{
    algebra::{Matrix, Vector, from_rows},
    formula::{Form, Sweep, Tape, Terms},
};

/// Where a function is undefined, its value is NaN.
pub trait Function: Send + Sync {
    fn value(&self, x: &Vector) -> f64;
    fn gradient(&self, x: &Vector) -> Vector;
    fn hessian(&self, x: &Vector) -> Matrix;

    /// The size of its largest term at `x`. Where the terms are not known, that of its value.
    fn terms(&self, x: &Vector) -> Terms {
        Terms::of(self.value(x))
    }

    /// How many rows of a table it sums over.
    fn rows(&self) -> usize {
        0
    }

    /// The gradient as some of those rows estimate it, each standing for its share of the table.
    fn batch_gradient(&self, x: &Vector, _rows: &[usize]) -> Vector {
        self.gradient(x)
    }

    /// Nothing for a function that is no formula.
    fn form(&self) -> Option<Form> {
        None
    }

    /// Whether it is known to be a constant plus a multiple of each variable.
    fn is_linear(&self) -> bool {
        false
    }

    /// A quick way, if there is one, to the values on a plane. The variable `axes[0]` takes each
    /// of `xs`, `axes[1]` is the sweep's one parameter, and the others stay as in `through`.
    fn sweep(&self, _through: &Vector, _axes: [usize; 2], _xs: &[f64]) -> Option<Sweep> {
        None
    }

    /// Roughly the operations in one value, for a function that has no quick way.
    fn cost(&self) -> usize {
        0
    }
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

    fn terms(&self, x: &Vector) -> Terms {
        Tape::terms(self, x.as_slice())
    }

    fn form(&self) -> Option<Form> {
        Some(Tape::form(self, |_| true))
    }

    fn is_linear(&self) -> bool {
        self.is_linear_in(|_| true)
    }

    fn sweep(&self, through: &Vector, axes: [usize; 2], xs: &[f64]) -> Option<Sweep> {
        Some(Sweep::new(self.section(through.as_slice(), axes), 1, &[xs.to_vec()], xs.len()))
    }
}

pub fn values(functions: &[Arc<dyn Function>], x: &Vector) -> Vector {
    Vector::from_fn(functions.len(), |i, _| functions[i].value(x))
}

/// The gradients of `functions`, one to a row.
pub fn jacobian(functions: &[Arc<dyn Function>], x: &Vector) -> Matrix {
    from_rows(functions.iter().map(|function| function.gradient(x)), x.len())
}

/// The sum of a Jacobian's rows, estimated from some of them, each times its `slope`.
pub fn batch_sum(jacobian: &Matrix, rows: &[usize], slope: &dyn Fn(usize) -> f64) -> Vector {
    let share = jacobian.nrows() as f64 / rows.len() as f64;
    let sum = |j: usize| rows.iter().map(|&row| slope(row) * jacobian[(row, j)]).sum::<f64>();
    Vector::from_fn(jacobian.ncols(), |j, _| share * sum(j))
}
