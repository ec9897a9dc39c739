//! Automatic differentiation of a tape.
//!
//! The gradient is one backward sweep of the chain rule. Each column of the Hessian is the
//! derivative of that sweep along one axis ("forward over reverse"; Griewank and Walther, 2008).

use super::{
    calculus::{Partials, times},
    tape::{Node, Tape},
};
use crate::algebra::{Matrix, Vector};

/// A node's arguments, and how it varies with them at the point in hand.
#[derive(Clone, Copy, Default)]
struct Link {
    arguments: [usize; 2],
    partials: Partials,
}

impl Tape {
    pub fn gradient(&self, x: &[f64]) -> Vector {
        let Some(chain) = self.chain_at(x) else { return Vector::repeat(x.len(), f64::NAN) };
        let mut gradient = Vector::zeros(x.len());
        chain.gradient().for_each(|(i, slope)| gradient[i] = slope);
        gradient
    }

    /// The second derivatives; NaN where the chain rule breaks down, as for √(x² + y²) at 0.
    pub fn hessian(&self, x: &[f64]) -> Matrix {
        let n = x.len();
        let Some(mut chain) = self.chain_at(x).filter(|chain| !chain.has_infinite_slope()) else {
            return Matrix::repeat(n, n, f64::NAN);
        };
        let mut hessian = Matrix::zeros(n, n);
        chain.add_hessian(1.0, &mut hessian);
        hessian
    }

    fn chain_at(&self, x: &[f64]) -> Option<Chain<'_>> {
        let (values, mut chain) = (self.trace(x), Chain::new(self, x.len()));
        chain.link(|place| values[place]);
        (!values[values.len() - 1].is_nan()).then_some(chain)
    }
}

/// The chain rule through a tape at one point. It is used again for each row of a table.
pub(super) struct Chain<'a> {
    nodes: &'a [Node],
    /// The operations that depend on the variables, in order.
    operations: Vec<usize>,
    /// Each variable that appears, and its place.
    variables: Vec<(usize, usize)>,
    links: Vec<Link>,
    /// The derivative of the result with respect to each node.
    adjoints: Vec<f64>,
    /// How fast each node, and each adjoint, changes as one variable grows.
    rates: Vec<f64>,
    adjoint_rates: Vec<f64>,
}

impl<'a> Chain<'a> {
    /// Derivatives are taken with respect to the tape's first `count` variables.
    pub fn new(tape: &'a Tape, count: usize) -> Self {
        let (mut operations, mut variables) = (Vec::new(), Vec::new());
        for (place, depends) in tape.dependence(|i| i < count).into_iter().enumerate() {
            match tape.nodes[place] {
                Node::Variable(i) if depends => variables.push((i, place)),
                _ if depends => operations.push(place),
                _ => {}
            }
        }
        let zeros = || vec![0.0; tape.nodes.len()];
        let links = vec![Link::default(); tape.nodes.len()];
        let (adjoints, rates, adjoint_rates) = (zeros(), zeros(), zeros());
        Self { nodes: &tape.nodes, operations, variables, links, adjoints, rates, adjoint_rates }
    }

    /// Moves to the point at which each place has this `value`, and makes the backward sweep.
    pub fn link(&mut self, value: impl Fn(usize) -> f64) {
        self.adjoints.fill(0.0);
        self.adjoints[self.nodes.len() - 1] = 1.0;
        for &place in self.operations.iter().rev() {
            let (arguments, partials) = match self.nodes[place] {
                Node::Unary(operation, a) => ([a, a], operation.partials(value(a), value(place))),
                Node::Binary(operation, a, b) => {
                    ([a, b], operation.partials(value(a), value(b), value(place)))
                }
                Node::Select(condition, a, b) => {
                    ([a, b], Partials::picking(value(condition) != 0.0))
                }
                Node::Number(_) | Node::Variable(_) => continue,
            };
            for (argument, slope) in arguments.into_iter().zip(partials.first) {
                self.adjoints[argument] += times(self.adjoints[place], slope);
            }
            self.links[place] = Link { arguments, partials };
        }
    }

    /// The slope along each variable that appears.
    pub fn gradient(&self) -> impl Iterator<Item = (usize, f64)> {
        self.variables.iter().map(|&(i, place)| (i, self.adjoints[place]))
    }

    pub fn add_hessian(&mut self, weight: f64, sum: &mut Matrix) {
        for column in 0..self.variables.len() {
            let (j, place) = self.variables[column];
            self.sweep_along(place);
            for &(i, place) in &self.variables {
                // Half from each side, so that rounding leaves the sum symmetric.
                let half = times(0.5 * weight, self.adjoint_rates[place]);
                sum[(i, j)] += half;
                sum[(j, i)] += half;
            }
        }
    }

    /// The product rule on the backward sweep, as the variable at `start` grows.
    fn sweep_along(&mut self, start: usize) {
        let Self { operations, links, adjoints, rates, adjoint_rates, .. } = self;
        rates.fill(0.0);
        rates[start] = 1.0;
        for &place in operations.iter() {
            let Link { arguments: [a, b], partials } = &links[place];
            rates[place] =
                times(partials.first[0], rates[*a]) + times(partials.first[1], rates[*b]);
        }

        adjoint_rates.fill(0.0);
        for &place in operations.iter().rev() {
            let Link { arguments, partials } = &links[place];
            let [rate_a, rate_b] = [rates[arguments[0]], rates[arguments[1]]];
            for side in 0..2 {
                let slope_rate =
                    times(partials.second[side], rate_a) + times(partials.second[side + 1], rate_b);
                adjoint_rates[arguments[side]] += times(adjoint_rates[place], partials.first[side])
                    + times(adjoints[place], slope_rate);
            }
        }
    }

    /// Whether the result passes through a vertical tangent. Branches not taken do not count.
    fn has_infinite_slope(&self) -> bool {
        let mut is_used = vec![false; self.nodes.len()];
        is_used[self.nodes.len() - 1] = true;
        for &place in self.operations.iter().rev() {
            let Link { arguments, partials } = &self.links[place];
            let is_curved = partials.second != [0.0; 3];
            let count = self.nodes[place].arguments().count();
            for (&argument, slope) in arguments.iter().zip(partials.first).take(count) {
                let varies = !matches!(self.nodes[argument], Node::Number(_));
                if is_used[place] && varies && (slope != 0.0 || is_curved) {
                    if !slope.is_finite() {
                        return true;
                    }
                    is_used[argument] = true;
                }
            }
        }
        false
    }
}
