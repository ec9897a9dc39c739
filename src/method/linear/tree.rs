//! The parts that branch and bound has split a problem into.

use std::sync::Arc;

use crate::{
    problem::Bounds,
    step::{Role, Sample, TreeNode, TreeShape, numeral::as_decimal},
};

/// The nodes beyond this many are counted but not drawn.
const MOST_DRAWN: usize = 127;

/// Which open part is split next.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    BestBound,
    DepthFirst,
    BreadthFirst,
}

/// The range that splits have left to each variable that has had one.
#[derive(Clone, Default)]
pub struct Ranges(Vec<(usize, [f64; 2])>);

/// A part whose relaxation has an optimum that is not whole.
pub struct Node {
    /// In the order of solution, from 0.
    pub number: usize,
    pub depth: usize,
    pub ranges: Ranges,
    pub optimum: Sample,
}

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Open,
    Split,
    Infeasible,
    Pruned,
    Whole,
    Incumbent,
}

#[derive(Clone, Default)]
pub struct Tree {
    /// Oldest first.
    pub open: Vec<Arc<Node>>,
    pub count: usize,
    drawn: Vec<TreeNode>,
}

impl Ranges {
    pub fn with(&self, variable: usize, [low, high]: [f64; 2]) -> Self {
        let mut ranges = self.0.clone();
        match ranges.iter_mut().find(|(i, _)| *i == variable) {
            Some((_, range)) => *range = [range[0].max(low), range[1].min(high)],
            None => ranges.push((variable, [low, high])),
        }
        Self(ranges)
    }

    /// Nothing if the box is empty.
    pub fn within(&self, bounds: &Bounds) -> Option<Bounds> {
        let mut bounds = bounds.clone();
        for &(i, [low, high]) in &self.0 {
            (bounds.lower[i], bounds.upper[i]) =
                (bounds.lower[i].max(low), bounds.upper[i].min(high));
        }
        bounds.contains(&bounds.lower).then_some(bounds)
    }
}

impl State {
    fn look(self) -> (&'static str, Role) {
        match self {
            State::Open => ("open", Role::Trial),
            State::Split => ("split", Role::Guide),
            State::Infeasible => ("infeasible", Role::Rejected),
            State::Pruned => ("pruned", Role::Rejected),
            State::Whole => ("whole", Role::Guide),
            State::Incumbent => ("incumbent", Role::Accepted),
        }
    }
}

impl Tree {
    /// Adds a node with its relaxation's value of the user's function, and gives its number.
    pub fn add(
        &mut self,
        parent: Option<usize>,
        label: &str,
        value: Option<f64>,
        state: State,
    ) -> usize {
        if state == State::Incumbent {
            self.demote_incumbent();
        }
        if self.count < MOST_DRAWN {
            let (label, text) = (label.to_owned(), value.map(as_decimal).unwrap_or_default());
            let (state, role) = state.look();
            self.drawn.push(TreeNode { parent, label, value, text, state, role, lit: false });
        }
        self.count += 1;
        self.count - 1
    }

    pub fn demote_incumbent(&mut self) {
        if let Some(last) = self.drawn.iter().position(|node| node.role == Role::Accepted) {
            self.mark(last, State::Whole);
        }
    }

    /// Takes the next node to be split out of the open ones.
    pub fn take(&mut self, order: Order) -> Option<Arc<Node>> {
        let goes_before = |a: &Node, b: &Node| match order {
            // Of equal bounds the deeper is nearer to a whole point.
            Order::BestBound => (a.optimum.value, b.depth) < (b.optimum.value, a.depth),
            Order::DepthFirst => a.depth > b.depth,
            Order::BreadthFirst => false,
        };
        let first = |best: usize, i: usize| {
            if goes_before(&self.open[i], &self.open[best]) { i } else { best }
        };
        let chosen = (0..self.open.len()).reduce(first)?;
        let node = self.open.remove(chosen);
        self.mark(node.number, State::Split);
        Some(node)
    }

    /// Closes the open nodes that are not worth keeping, and gives them.
    pub fn prune(&mut self, is_worth_keeping: &dyn Fn(&Node) -> bool) -> Vec<Arc<Node>> {
        let (kept, pruned): (_, Vec<_>) =
            self.open.drain(..).partition(|node| is_worth_keeping(node));
        self.open = kept;
        pruned.iter().for_each(|node| self.mark(node.number, State::Pruned));
        pruned
    }

    pub fn shape(&self, lit: &[usize]) -> TreeShape {
        let mut nodes = self.drawn.clone();
        nodes.iter_mut().enumerate().for_each(|(i, node)| node.lit = lit.contains(&i));
        TreeShape { omitted: self.count - nodes.len(), nodes }
    }

    fn mark(&mut self, number: usize, state: State) {
        if let Some(node) = self.drawn.get_mut(number) {
            (node.state, node.role) = state.look();
        }
    }
}
