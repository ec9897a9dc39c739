//! A compiled formula: a list of operations, each on the results of earlier ones.

use super::operation::{Binary, Unary, select};

/// One operation. Its arguments are places on the tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// The bits of a number, so that equal nodes can be found by hashing.
    Number(u64),
    Variable(usize),
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
    Select(usize, usize, usize),
}

/// A formula that is ready to evaluate. The last node is the result.
#[derive(Clone, Debug)]
pub struct Tape {
    pub(super) nodes: Vec<Node>,
}

/// Points evaluated together: enough to spread the cost of reading the tape, few enough for the cache.
const BATCH: usize = 64;

impl Tape {
    pub fn value(&self, x: &[f64]) -> f64 {
        self.trace(x)[self.nodes.len() - 1]
    }

    /// The value of every node.
    pub(super) fn trace(&self, x: &[f64]) -> Vec<f64> {
        let mut values: Vec<f64> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            values.push(match *node {
                Node::Number(bits) => f64::from_bits(bits),
                Node::Variable(i) => x[i],
                Node::Unary(operation, a) => operation.apply(values[a]),
                Node::Binary(operation, a, b) => operation.apply(values[a], values[b]),
                Node::Select(condition, a, b) => select(values[condition], values[a], values[b]),
            });
        }
        values
    }

    /// The values of a formula in two variables at each (x, `y`) with x in `xs`.
    pub fn row(&self, xs: &[f64], y: f64) -> Vec<f64> {
        // What does not depend on x is the same all along the row, so it is worked out once.
        let mut lanes: Vec<[f64; BATCH]> =
            self.trace(&[0.0, y]).into_iter().map(|value| [value; BATCH]).collect();
        let varying = self.places_that_depend_on(0);

        let mut row = Vec::with_capacity(xs.len());
        for batch in xs.chunks(BATCH) {
            for &place in &varying {
                let (done, rest) = lanes.split_at_mut(place);
                let out = &mut rest[0];
                match self.nodes[place] {
                    Node::Number(_) => {}
                    Node::Variable(_) => out[..batch.len()].copy_from_slice(batch),
                    Node::Unary(operation, a) => fill(out, |i| operation.apply(done[a][i])),
                    Node::Binary(operation, a, b) => {
                        fill(out, |i| operation.apply(done[a][i], done[b][i]));
                    }
                    Node::Select(c, a, b) => {
                        fill(out, |i| select(done[c][i], done[a][i], done[b][i]));
                    }
                }
            }
            row.extend_from_slice(&lanes[self.nodes.len() - 1][..batch.len()]);
        }
        row
    }

    fn places_that_depend_on(&self, variable: usize) -> Vec<usize> {
        let mut depends: Vec<bool> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            depends.push(*node == Node::Variable(variable) || node.arguments().any(|a| depends[a]));
        }
        (0..depends.len()).filter(|&place| depends[place]).collect()
    }
}

#[inline(always)]
fn fill(lane: &mut [f64; BATCH], value: impl Fn(usize) -> f64) {
    for (i, slot) in lane.iter_mut().enumerate() {
        *slot = value(i);
    }
}

impl Node {
    pub fn arguments(self) -> impl Iterator<Item = usize> {
        let (places, count) = match self {
            Node::Number(_) | Node::Variable(_) => ([0; 3], 0),
            Node::Unary(_, a) => ([a, 0, 0], 1),
            Node::Binary(_, a, b) => ([a, b, 0], 2),
            Node::Select(condition, a, b) => ([condition, a, b], 3),
        };
        places.into_iter().take(count)
    }

    /// The same operation on other places.
    pub fn relinked(self, new_place: &[usize]) -> Node {
        match self {
            Node::Number(_) | Node::Variable(_) => self,
            Node::Unary(operation, a) => Node::Unary(operation, new_place[a]),
            Node::Binary(operation, a, b) => Node::Binary(operation, new_place[a], new_place[b]),
            Node::Select(c, a, b) => Node::Select(new_place[c], new_place[a], new_place[b]),
        }
    }
}
