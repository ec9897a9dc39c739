//! One formula over many rows: a model over a table, or a function along a row of the map.
//!
//! Each operation is done for a batch of rows at once, which spreads the cost of reading the tape
//! and lets the compiler use SIMD. What depends on the columns alone is worked out once for all,
//! and what depends on the parameters alone once for each sweep.

use std::array::from_fn;

use super::{
    derivatives::Chain,
    operation::{Binary, Unary, select},
    tape::{Node, Tape},
};
use crate::algebra::Matrix;

const BATCH: usize = 16;

type Batch = [f64; BATCH];

pub struct Sweep {
    tape: Tape,
    parameters: usize,
    variables: usize,
    rows: usize,
    /// The places that depend on the columns alone and are needed later, with all their values.
    stored: Vec<(usize, Vec<Batch>)>,
    /// The places that depend on both columns and parameters.
    mixed: Vec<usize>,
}

impl Sweep {
    /// The tape's variables are the parameters and then the columns, each of `rows` numbers.
    pub fn new(tape: Tape, parameters: usize, columns: &[Vec<f64>], rows: usize) -> Self {
        let on_parameters = tape.dependence(|i| i < parameters);
        let on_columns = tape.dependence(|i| i >= parameters);
        let (mixed, early): (Vec<usize>, Vec<usize>) = (0..tape.nodes.len())
            .filter(|&place| on_columns[place])
            .partition(|&place| on_parameters[place]);

        let mut is_needed = vec![false; tape.nodes.len()];
        let arguments = mixed.iter().flat_map(|&place| tape.nodes[place].arguments());
        arguments.chain([tape.nodes.len() - 1]).for_each(|place| is_needed[place] = true);
        let needed = early.iter().filter(|&&place| is_needed[place]);
        let mut stored: Vec<_> = needed.map(|&place| (place, Vec::new())).collect();

        let variables = parameters + columns.len();
        let mut batches = spread(&tape, &[], variables);
        for first in (0..rows).step_by(BATCH) {
            for &place in &early {
                batches[place] = match tape.nodes[place] {
                    // The last batch is filled up with copies of the last row.
                    Node::Variable(i) => {
                        from_fn(|k| columns[i - parameters][(first + k).min(rows - 1)])
                    }
                    node => apply(node, &batches),
                };
            }
            stored.iter_mut().for_each(|(place, values)| values.push(batches[*place]));
        }
        Self { tape, parameters, variables, rows, stored, mixed }
    }

    /// Roughly the operations in one sweep.
    pub fn cost(&self) -> usize {
        self.rows.next_multiple_of(BATCH) * (self.mixed.len() + 1) + BATCH * self.tape.nodes.len()
    }

    pub fn values(&self, x: &[f64]) -> Vec<f64> {
        let mut values = Vec::with_capacity(self.rows + BATCH);
        self.for_each_batch(x, &mut |_, batches| values.extend(batches[batches.len() - 1]));
        values.truncate(self.rows);
        values
    }

    /// Each row's derivatives with respect to the parameters.
    pub fn jacobian(&self, x: &[f64]) -> Matrix {
        let mut jacobian = Matrix::zeros(self.rows, self.parameters);
        self.for_each_chain(x, &mut |row, chain| {
            chain.gradient().for_each(|(i, slope)| jacobian[(row, i)] = slope);
        });
        jacobian
    }

    /// The sum of the rows' second derivatives, each times its `weight`.
    pub fn curvature(&self, x: &[f64], weight: &dyn Fn(usize) -> f64) -> Matrix {
        let mut sum = Matrix::zeros(self.parameters, self.parameters);
        self.for_each_chain(x, &mut |row, chain| chain.add_hessian(weight(row), &mut sum));
        sum
    }

    fn for_each_chain(&self, x: &[f64], visit: &mut dyn FnMut(usize, &mut Chain)) {
        let mut chain = Chain::new(&self.tape, self.parameters);
        self.for_each_batch(x, &mut |first, batches| {
            for row in first..self.rows.min(first + BATCH) {
                chain.link(|place| batches[place][row - first]);
                visit(row, &mut chain);
            }
        });
    }

    /// `visit` is given a batch's first row, and the values of every place.
    fn for_each_batch(&self, x: &[f64], visit: &mut dyn FnMut(usize, &[Batch])) {
        let mut batches = spread(&self.tape, x, self.variables);
        for batch in 0..self.rows.div_ceil(BATCH) {
            for (place, values) in &self.stored {
                batches[*place] = values[batch];
            }
            for &place in &self.mixed {
                batches[place] = apply(self.tape.nodes[place], &batches);
            }
            visit(batch * BATCH, &batches);
        }
    }
}

/// Every place's value in every row of a batch. Only those that depend on no column mean anything.
fn spread(tape: &Tape, x: &[f64], variables: usize) -> Vec<Batch> {
    let mut x = x.to_vec();
    x.resize(variables, 0.0);
    tape.trace(&x).into_iter().map(|value| [value; BATCH]).collect()
}

/// Plain arithmetic has loops of its own, with no choice inside them, so that they become SIMD.
#[inline(always)]
fn apply(node: Node, at: &[Batch]) -> Batch {
    match node {
        Node::Binary(Binary::Add, a, b) => pairwise(&at[a], &at[b], |a, b| a + b),
        Node::Binary(Binary::Subtract, a, b) => pairwise(&at[a], &at[b], |a, b| a - b),
        Node::Binary(Binary::Multiply, a, b) => pairwise(&at[a], &at[b], |a, b| a * b),
        Node::Binary(Binary::Divide, a, b) => pairwise(&at[a], &at[b], |a, b| a / b),
        Node::Unary(Unary::WholePower(2), a) => pairwise(&at[a], &at[a], |a, b| a * b),
        Node::Unary(Unary::Sqrt, a) => pairwise(&at[a], &at[a], |a, _| a.sqrt()),
        Node::Unary(operation, a) => pairwise(&at[a], &at[a], |a, _| operation.apply(a)),
        Node::Binary(operation, a, b) => pairwise(&at[a], &at[b], |a, b| operation.apply(a, b)),
        Node::Select(condition, a, b) => from_fn(|k| select(at[condition][k], at[a][k], at[b][k])),
        Node::Number(_) | Node::Variable(_) => unreachable!("leaves are filled in, not computed"),
    }
}

#[inline(always)]
fn pairwise(a: &Batch, b: &Batch, operation: impl Fn(f64, f64) -> f64) -> Batch {
    let mut results = [0.0; BATCH];
    for k in 0..BATCH {
        results[k] = operation(a[k], b[k]);
    }
    results
}
