//! A formula as a tree.

use super::operation::{Binary, Comparison, Unary};

/// Sums and products are lists, so that a thousand terms do not make a tree a thousand deep.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Number(f64),
    Constant(Constant),
    Variable(String),
    Negative(Box<Expr>),
    /// The first term, and each further one with [`Binary::Add`] or [`Binary::Subtract`].
    Sum(Box<Expr>, Vec<(Binary, Expr)>),
    /// The first factor, and each further one with [`Binary::Multiply`] or [`Binary::Divide`].
    Product(Box<Expr>, Vec<(Binary, Expr)>),
    Power(Box<Expr>, Box<Expr>),
    Call(Builtin, Vec<Expr>),
    /// A chain such as `0 < x <= 1`, which is 1 where every link holds and 0 elsewhere.
    Compare(Box<Expr>, Vec<(Comparison, Expr)>),
    /// Conditions joined by [`Binary::And`] or by [`Binary::Or`].
    Logic(Binary, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constant {
    Pi,
    E,
}

/// A function that a formula can call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Builtin {
    One(Unary),
    Two(Binary),
    /// Takes two or more arguments, like `max`.
    Many(Binary),
    If,
    /// The total over the rows of a table.
    Sum,
}

impl Expr {
    pub fn minus(self, other: Expr) -> Expr {
        Expr::Sum(Box::new(self), vec![(Binary::Subtract, other)])
    }

    pub fn over(self, other: Expr) -> Expr {
        Expr::Product(Box::new(self), vec![(Binary::Divide, other)])
    }

    pub fn sum_of_squares(terms: impl Iterator<Item = Expr>) -> Expr {
        let square = |term| Expr::Power(Box::new(term), Box::new(Expr::Number(2.0)));
        let squares = terms.map(|term| (Binary::Add, square(term)));
        Expr::Sum(Box::new(Expr::Number(0.0)), squares.collect())
    }

    /// The name of every variable, each time that it appears.
    pub fn variables(&self) -> Vec<&str> {
        match self {
            Expr::Variable(name) => vec![name],
            _ => self.children().into_iter().flat_map(Expr::variables).collect(),
        }
    }

    /// The number of operations and operands.
    pub fn size(&self) -> usize {
        self.children().into_iter().map(|child| child.size() + 1).sum::<usize>().max(1)
    }

    /// Whether a logarithm appears anywhere.
    pub fn has_logarithm(&self) -> bool {
        matches!(self, Expr::Call(Builtin::One(Unary::Ln | Unary::Log1p), _))
            || self.children().into_iter().any(Expr::has_logarithm)
    }

    /// The formula with a number in the place of each variable that `value_of` knows.
    pub fn fixing(&self, value_of: &dyn Fn(&str) -> Option<f64>) -> Expr {
        let mut fixed = self.clone();
        fixed.visit(&mut |expr| {
            if let Expr::Variable(name) = expr
                && let Some(value) = value_of(name)
            {
                *expr = Expr::Number(value);
            }
        });
        fixed
    }

    /// Replaces each `sum(...)` by a variable, and gives that variable's name and what is summed.
    /// An inner sum comes before the one that it is part of.
    pub fn lift_sums(&mut self) -> Vec<(String, Expr)> {
        let mut sums = Vec::new();
        self.visit(&mut |expr| {
            if let Expr::Call(Builtin::Sum, arguments) = expr {
                // No formula can spell this name.
                let name = format!("#{}", sums.len());
                sums.push((name.clone(), arguments.remove(0)));
                *expr = Expr::Variable(name);
            }
        });
        sums
    }

    /// Calls `change` on every part, the innermost first.
    fn visit(&mut self, change: &mut dyn FnMut(&mut Expr)) {
        fn chain<'a, T>(first: &'a mut Expr, rest: &'a mut [(T, Expr)]) -> Vec<&'a mut Expr> {
            std::iter::once(first).chain(rest.iter_mut().map(|(_, expr)| expr)).collect()
        }
        let children: Vec<&mut Expr> = match self {
            Expr::Number(_) | Expr::Constant(_) | Expr::Variable(_) => Vec::new(),
            Expr::Negative(inner) => vec![inner],
            Expr::Sum(first, rest) | Expr::Product(first, rest) => chain(first, rest),
            Expr::Compare(first, rest) => chain(first, rest),
            Expr::Power(base, exponent) => vec![base, exponent],
            Expr::Call(_, parts) | Expr::Logic(_, parts) => parts.iter_mut().collect(),
        };
        children.into_iter().for_each(|child| child.visit(change));
        change(self);
    }

    fn children(&self) -> Vec<&Expr> {
        fn chain<'a, T>(first: &'a Expr, rest: &'a [(T, Expr)]) -> Vec<&'a Expr> {
            std::iter::once(first).chain(rest.iter().map(|(_, expr)| expr)).collect()
        }
        match self {
            Expr::Number(_) | Expr::Constant(_) | Expr::Variable(_) => Vec::new(),
            Expr::Negative(inner) => vec![inner],
            Expr::Sum(first, rest) | Expr::Product(first, rest) => chain(first, rest),
            Expr::Compare(first, rest) => chain(first, rest),
            Expr::Power(base, exponent) => vec![base, exponent],
            Expr::Call(_, parts) | Expr::Logic(_, parts) => parts.iter().collect(),
        }
    }
}
