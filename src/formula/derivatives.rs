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
        let values = self.trace(x);
        if values[values.len() - 1].is_nan() {
            return Vector::repeat(x.len(), f64::NAN);
        }
        self.by_variable(&adjoints(&self.links(&values)), x.len())
    }

    /// The second derivatives; NaN where the chain rule breaks down, as for √(x² + y²) at 0.
    pub fn hessian(&self, x: &[f64]) -> Matrix {
        let n = x.len();
        let values = self.trace(x);
        let links = self.links(&values);
        if values[values.len() - 1].is_nan() || self.has_infinite_slope(&links) {
            return Matrix::repeat(n, n, f64::NAN);
        }
        let adjoints = adjoints(&links);
        let columns: Vec<Vector> = (0..n)
            .map(|j| adjoint_rates(&links, &adjoints, &self.rates(&links, j)))
            .map(|rates| self.by_variable(&rates, n))
            .collect();
        Matrix::from_fn(n, n, |i, j| 0.5 * (columns[j][i] + columns[i][j]))
    }

    fn links(&self, values: &[f64]) -> Vec<Link> {
        let link = |(node, &value): (&Node, &f64)| match *node {
            Node::Number(_) | Node::Variable(_) => Link::default(),
            Node::Unary(operation, a) => {
                Link { arguments: [a, a], partials: operation.partials(values[a], value) }
            }
            Node::Binary(operation, a, b) => Link {
                arguments: [a, b],
                partials: operation.partials(values[a], values[b], value),
            },
            Node::Select(condition, a, b) => {
                Link { arguments: [a, b], partials: Partials::picking(values[condition] != 0.0) }
            }
        };
        self.nodes.iter().zip(values).map(link).collect()
    }

    /// Whether the result passes through a vertical tangent. Branches not taken do not count.
    fn has_infinite_slope(&self, links: &[Link]) -> bool {
        let mut is_used = vec![false; links.len()];
        is_used[links.len() - 1] = true;
        for (place, Link { arguments, partials }) in links.iter().enumerate().rev() {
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

    /// How fast each node changes as one variable grows.
    fn rates(&self, links: &[Link], variable: usize) -> Vec<f64> {
        let mut rates = vec![0.0; links.len()];
        for (place, Link { arguments: [a, b], partials }) in links.iter().enumerate() {
            rates[place] = match self.nodes[place] {
                Node::Variable(i) => f64::from(i == variable),
                _ => times(partials.first[0], rates[*a]) + times(partials.first[1], rates[*b]),
            };
        }
        rates
    }

    fn by_variable(&self, by_node: &[f64], n: usize) -> Vector {
        let mut vector = Vector::zeros(n);
        for (node, &number) in self.nodes.iter().zip(by_node) {
            if let Node::Variable(i) = *node {
                vector[i] = number;
            }
        }
        vector
    }
}

/// The derivative of the result with respect to each node.
fn adjoints(links: &[Link]) -> Vec<f64> {
    let mut adjoints = vec![0.0; links.len()];
    adjoints[links.len() - 1] = 1.0;
    for (place, link) in links.iter().enumerate().rev() {
        for (argument, slope) in link.arguments.into_iter().zip(link.partials.first) {
            adjoints[argument] += times(adjoints[place], slope);
        }
    }
    adjoints
}

/// How fast the adjoints change while the nodes change at `rates`: the product rule on the above.
fn adjoint_rates(links: &[Link], adjoints: &[f64], rates: &[f64]) -> Vec<f64> {
    let mut changes = vec![0.0; links.len()];
    for (place, Link { arguments, partials }) in links.iter().enumerate().rev() {
        let [rate_a, rate_b] = arguments.map(|argument| rates[argument]);
        for side in 0..2 {
            let slope_rate =
                times(partials.second[side], rate_a) + times(partials.second[side + 1], rate_b);
            changes[arguments[side]] +=
                times(changes[place], partials.first[side]) + times(adjoints[place], slope_rate);
        }
    }
    changes
}
