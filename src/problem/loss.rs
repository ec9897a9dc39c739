//! A formula with `sum(...)` in it, which runs over the rows of a table.
//!
//! Each sum is a stage. It depends on the parameters and on the totals of the stages before it, and
//! the chain rule joins them. The formula around the sums is a last stage, of one row.

use super::{Function, function::batch_sum};
use crate::{
    algebra::{Matrix, Vector, careful_sum},
    formula::{Calculator, Expr, Form, Sweep, Tape},
};

pub struct Loss {
    stages: Vec<Calculator>,
    form: Form,
    rows: usize,
}

impl Loss {
    /// `names` are those of the `columns`, which may appear only inside a sum.
    pub fn new(
        mut expr: Expr,
        parameters: &[String],
        names: &[String],
        columns: &[Vec<f64>],
        rows: usize,
    ) -> Self {
        let (mut inputs, mut stages) = (parameters.to_vec(), Vec::new());
        let mut forms = Vec::new();
        for (total, term) in expr.lift_sums() {
            let tape = Tape::compile(&term, &[&inputs, names].concat());
            forms.push(tape.form(|i| i < inputs.len()));
            stages.push(Sweep::new(tape, inputs.len(), columns, rows));
            inputs.push(total);
        }
        let last = Tape::compile(&expr, &inputs);
        let form = forms.into_iter().fold(last.form(|_| true), Form::and);
        stages.push(Sweep::new(last, inputs.len(), &[], 1));
        Self { stages: stages.into_iter().map(Calculator::new).collect(), form, rows }
    }

    /// The parameters, followed by each stage's total.
    fn totals(&self, x: &Vector) -> Vec<f64> {
        let mut totals = x.as_slice().to_vec();
        for stage in &self.stages {
            totals.push(careful_sum(stage.values(&totals).into_iter()));
        }
        totals
    }

    /// The gradient, from a `batch` of the rows or from all, and the Hessian too if it is wanted.
    fn derivatives(
        &self,
        x: &Vector,
        batch: Option<&[usize]>,
        is_hessian_wanted: bool,
    ) -> (Vector, Option<Matrix>) {
        let (n, totals) = (x.len(), self.totals(x));
        // Row i is the gradient of totals[i].
        let mut gradients = Matrix::identity(n, n);
        let mut hessians: Vec<Matrix> = Vec::new();
        for stage in &self.stages {
            let inputs = &totals[..gradients.nrows()];
            let jacobian = stage.jacobian(inputs);
            let slopes = match batch.filter(|_| jacobian.nrows() == self.rows) {
                Some(rows) => batch_sum(&jacobian, rows, &|_| 1.0),
                None => jacobian.row_sum_tr(),
            };
            if is_hessian_wanted {
                let own = gradients.tr_mul(&stage.curvature(inputs, &|_| 1.0)) * &gradients;
                let inherited = hessians.iter().zip(&slopes.as_slice()[n..]);
                hessians.push(inherited.fold(own, |sum, (hessian, slope)| sum + *slope * hessian));
            }
            let gradient = gradients.tr_mul(&slopes);
            let entry = |i, j| if i < inputs.len() { gradients[(i, j)] } else { gradient[j] };
            gradients = Matrix::from_fn(inputs.len() + 1, n, entry);
        }
        (Vector::from_fn(n, |j, _| gradients[(gradients.nrows() - 1, j)]), hessians.pop())
    }
}

impl Function for Loss {
    fn value(&self, x: &Vector) -> f64 {
        self.totals(x).pop().unwrap_or(f64::NAN)
    }

    fn gradient(&self, x: &Vector) -> Vector {
        self.derivatives(x, None, false).0
    }

    fn hessian(&self, x: &Vector) -> Matrix {
        self.derivatives(x, None, true).1.expect("there is always a last stage")
    }

    fn form(&self) -> Option<Form> {
        Some(self.form)
    }

    fn rows(&self) -> usize {
        if self.stages.len() > 1 { self.rows } else { 0 }
    }

    fn batch_gradient(&self, x: &Vector, rows: &[usize]) -> Vector {
        self.derivatives(x, Some(rows), false).0
    }

    fn cost(&self) -> usize {
        self.stages.iter().map(Calculator::cost).sum()
    }
}
