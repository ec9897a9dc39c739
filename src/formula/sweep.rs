//! One formula over many rows: a model over a table, or a function along a row of the map.
//!
//! Each operation is done for a batch of rows at once, which spreads the cost of reading the tape
//! and lets the compiler use SIMD. What depends on the columns alone is worked out once for all,
//! and what depends on the parameters alone once for each sweep. A method often asks for the values
//! and then the derivatives at one point, so the costly parts of the last point's sweeps are kept.

use std::{
    array::from_fn,
    sync::{Mutex, MutexGuard},
};

use super::{
    derivatives::Chain,
    node::Node,
    operation::{Binary, Unary, select},
    tape::Tape,
};
use crate::algebra::Matrix;

const BATCH: usize = 16;

/// Numbers of each kind that are kept from the last sweep: 8 MB.
const MOST_KEPT: usize = 1 << 20;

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
    last: Mutex<LastSweep>,
}

#[derive(Default)]
struct LastSweep {
    /// The parameters' bits, which tell 0 from −0.
    x: Vec<u64>,
    /// The results of the costly operations, in the order of the sweep.
    kept: Vec<Batch>,
    values: Option<Vec<f64>>,
    jacobian: Option<Matrix>,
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
                let (at, results) = batches.split_at_mut(place);
                match tape.nodes[place] {
                    // The last batch is filled up with copies of the last row.
                    Node::Variable(i) => {
                        results[0] =
                            from_fn(|k| columns[i - parameters][(first + k).min(rows - 1)]);
                    }
                    node => apply(node, at, &mut results[0]),
                }
            }
            stored.iter_mut().for_each(|(place, values)| values.push(batches[*place]));
        }
        Self { tape, parameters, variables, rows, stored, mixed, last: Mutex::default() }
    }

    /// Roughly the operations in one sweep.
    pub fn cost(&self) -> usize {
        self.rows.next_multiple_of(BATCH) * (self.mixed.len() + 1) + BATCH * self.tape.nodes.len()
    }

    pub fn values(&self, x: &[f64]) -> Vec<f64> {
        if let Some(values) = &self.last_at(x).values {
            return values.clone();
        }
        let mut values = Vec::with_capacity(self.rows + BATCH);
        self.for_each_batch(x, &mut |_, batches| values.extend(batches[batches.len() - 1]));
        values.truncate(self.rows);
        self.last_at(x).values = (values.len() <= MOST_KEPT).then(|| values.clone());
        values
    }

    /// Each row's derivatives with respect to the parameters.
    pub fn jacobian(&self, x: &[f64]) -> Matrix {
        if let Some(jacobian) = &self.last_at(x).jacobian {
            return jacobian.clone();
        }
        let mut jacobian = Matrix::zeros(self.rows, self.parameters);
        self.for_each_chain(x, &mut |first, chain| {
            let count = BATCH.min(self.rows - first);
            for (i, slopes) in chain.gradient() {
                jacobian.as_mut_slice()[i * self.rows + first..][..count]
                    .copy_from_slice(&slopes[..count]);
            }
        });
        self.last_at(x).jacobian = (jacobian.len() <= MOST_KEPT).then(|| jacobian.clone());
        jacobian
    }

    /// The sum of the rows' second derivatives, each times its `weight`.
    pub fn curvature(&self, x: &[f64], weight: &dyn Fn(usize) -> f64) -> Matrix {
        let mut sum = Matrix::zeros(self.parameters, self.parameters);
        self.for_each_chain(x, &mut |first, chain| {
            let weights = from_fn(|k| if first + k < self.rows { weight(first + k) } else { 0.0 });
            chain.add_hessian(&weights, &mut sum);
        });
        sum
    }

    /// Whether no kink or jump depends on the parameters.
    pub fn is_smooth(&self) -> bool {
        self.tape.is_smooth_in(|i| i < self.parameters)
    }

    /// What is known at `x`: nothing, unless the last sweep was made there too.
    fn last_at(&self, x: &[f64]) -> MutexGuard<'_, LastSweep> {
        let mut last = self.last.lock().expect("no sweep panics");
        let bits = || x.iter().map(|x| x.to_bits());
        if !bits().eq(last.x.iter().copied()) {
            (last.x, last.values, last.jacobian) = (bits().collect(), None, None);
            last.kept.clear();
        }
        last
    }

    fn for_each_chain(&self, x: &[f64], visit: &mut dyn FnMut(usize, &mut Chain<BATCH>)) {
        let mut chain = Chain::new(&self.tape, self.parameters);
        self.for_each_batch(x, &mut |first, batches| {
            chain.link(batches);
            visit(first, &mut chain);
        });
    }

    /// `visit` is given a batch's first row, and the values of every place.
    fn for_each_batch(&self, x: &[f64], visit: &mut dyn FnMut(usize, &[Batch])) {
        let mut last = self.last_at(x);
        let (mut batches, mut costly) = (spread(&self.tape, x, self.variables), 0);
        for batch in 0..self.rows.div_ceil(BATCH) {
            for (place, values) in &self.stored {
                batches[*place] = values[batch];
            }
            for &place in &self.mixed {
                let (node, (at, results)) = (self.tape.nodes[place], batches.split_at_mut(place));
                if !apply_plain(node, at, &mut results[0]) {
                    last.recall(costly, node, at, &mut results[0]);
                    costly += 1;
                }
            }
            visit(batch * BATCH, &batches);
        }
    }
}

impl LastSweep {
    /// The results of the sweep's `index`th costly operation.
    fn recall(&mut self, index: usize, node: Node, at: &[Batch], results: &mut Batch) {
        if let Some(kept) = self.kept.get(index) {
            *results = *kept;
            return;
        }
        apply(node, at, results);
        if self.kept.len() * BATCH < MOST_KEPT {
            self.kept.push(*results);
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
/// Says whether the node was such.
#[inline(always)]
fn apply_plain(node: Node, at: &[Batch], to: &mut Batch) -> bool {
    match node {
        Node::Binary(Binary::Add, a, b) => pairwise(to, &at[a], &at[b], |a, b| a + b),
        Node::Binary(Binary::Subtract, a, b) => pairwise(to, &at[a], &at[b], |a, b| a - b),
        Node::Binary(Binary::Multiply, a, b) => pairwise(to, &at[a], &at[b], |a, b| a * b),
        Node::Binary(Binary::Divide, a, b) => pairwise(to, &at[a], &at[b], |a, b| a / b),
        Node::Unary(Unary::Negate, a) => pairwise(to, &at[a], &at[a], |a, _| -a),
        Node::Unary(Unary::WholePower(2), a) => pairwise(to, &at[a], &at[a], |a, b| a * b),
        Node::Unary(Unary::Sqrt, a) => pairwise(to, &at[a], &at[a], |a, _| a.sqrt()),
        _ => return false,
    }
    true
}

fn apply(node: Node, at: &[Batch], to: &mut Batch) {
    match node {
        Node::Unary(Unary::Exp, a) => pairwise(to, &at[a], &at[a], |a, _| libm::exp(a)),
        Node::Unary(operation, a) => pairwise(to, &at[a], &at[a], |a, _| operation.apply(a)),
        Node::Binary(operation, a, b) => pairwise(to, &at[a], &at[b], |a, b| operation.apply(a, b)),
        Node::Select(condition, a, b) => {
            *to = from_fn(|k| select(at[condition][k], at[a][k], at[b][k]));
        }
        Node::Number(_) | Node::Variable(_) => unreachable!("leaves are filled in, not computed"),
    }
}

/// Two at a time, which is the width of WebAssembly's SIMD.
#[inline(always)]
fn pairwise(results: &mut Batch, a: &Batch, b: &Batch, operation: impl Fn(f64, f64) -> f64) {
    let (a, b) = (a.as_chunks::<2>().0, b.as_chunks::<2>().0);
    for ((results, a), b) in results.as_chunks_mut().0.iter_mut().zip(a).zip(b) {
        *results = [operation(a[0], b[0]), operation(a[1], b[1])];
    }
}
