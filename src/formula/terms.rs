//! What a formula's make-up says about it: how large its terms are, and where it can be rough.

use super::{
    calculus::times,
    node::Node,
    operation::{Binary, Unary},
    tape::Tape,
};

/// The size of a formula's largest term at a point. Unlike its value, this does not vanish where
/// the terms cancel, and it is in the formula's own units.
#[derive(Clone, Copy, Debug)]
pub struct Terms {
    /// With every bracket multiplied out: 9 for (x − 3)² at x = 3.
    pub expanded: f64,
    /// As far as it shows in the value, to first order: 0 for (x − 3)² at x = 3, and 3 for x − 3.
    pub effective: f64,
}

impl Terms {
    pub fn of(value: f64) -> Self {
        Self { expanded: value.abs(), effective: value.abs() }
    }
}

/// In increasing order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Roughness {
    Smooth,
    /// It takes a root, which is smooth except where its argument is 0.
    Roots,
    Kinks,
    Jumps,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Form {
    pub roughness: Roughness,
    /// Whether it is more than pieces of polynomials, and so can approach a limit far out.
    pub can_level_off: bool,
}

impl Form {
    pub fn has_jumps(self) -> bool {
        self.roughness == Roughness::Jumps
    }

    /// The form of a formula that has both as parts.
    pub fn and(self, other: Form) -> Form {
        Form {
            roughness: self.roughness.max(other.roughness),
            can_level_off: self.can_level_off || other.can_level_off,
        }
    }
}

impl Tape {
    pub fn terms(&self, x: &[f64]) -> Terms {
        let values = self.trace(x);
        let mut all: Vec<Terms> = Vec::with_capacity(values.len());
        for (node, &value) in self.nodes.iter().zip(&values) {
            let size = |of: &dyn Fn(usize) -> f64, is_expanded| {
                let size = size_of(*node, value, &values, of, is_expanded);
                if size.is_finite() { size.max(value.abs()) } else { value.abs() }
            };
            all.push(Terms {
                expanded: size(&|place| all[place].expanded, true),
                effective: size(&|place| all[place].effective, false),
            });
        }
        all[all.len() - 1]
    }

    /// Parts that do not depend on the chosen variables count as plain numbers.
    pub fn form(&self, is_chosen: impl Fn(usize) -> bool) -> Form {
        use {Binary::*, Roughness::*, Unary::*};
        let depends = self.dependence(is_chosen);
        let part = |node: Node| match node {
            Node::Unary(Negate | WholePower(0..), _) => (Smooth, false),
            Node::Binary(Add | Subtract | Multiply, ..) => (Smooth, false),
            Node::Number(_) | Node::Variable(_) => (Smooth, false),
            Node::Binary(Divide, _, divisor) => (Smooth, depends[divisor]),
            Node::Unary(Sqrt | Cbrt | Asin | Acos | Acosh, _) => (Roots, true),
            Node::Binary(Hypot, ..) => (Roots, true),
            Node::Binary(Power, base, _) => (if depends[base] { Roots } else { Smooth }, true),
            Node::Unary(Abs, _) | Node::Binary(Min | Max, ..) => (Kinks, false),
            Node::Unary(Sign | Floor | Ceil | Round, _) => (Jumps, false),
            Node::Binary(operation, ..) => (Jumps, operation == Atan2),
            Node::Select(condition, ..) => (if depends[condition] { Jumps } else { Smooth }, false),
            Node::Unary(..) => (Smooth, true),
        };
        let varying = self.nodes.iter().zip(&depends).filter(|(_, depends)| **depends);
        varying
            .map(|(node, _)| part(*node))
            .map(|(roughness, can_level_off)| Form { roughness, can_level_off })
            .fold(Form { roughness: Smooth, can_level_off: false }, Form::and)
    }
}

/// The size of one operation's terms, given the `size` of those at the places before it.
fn size_of(
    node: Node,
    value: f64,
    values: &[f64],
    size: &dyn Fn(usize) -> f64,
    is_expanded: bool,
) -> f64 {
    let power = |base: usize, exponent: f64| match exponent {
        1.0.. if !is_expanded => libm::pow(values[base].abs(), exponent - 1.0) * size(base),
        0.0.. => libm::pow(size(base), exponent),
        _ => value.abs(),
    };
    match node {
        Node::Binary(Binary::Add | Binary::Subtract | Binary::Hypot, a, b) => size(a).max(size(b)),
        Node::Binary(Binary::Min | Binary::Max, a, b) if is_expanded => size(a).max(size(b)),
        Node::Binary(Binary::Min | Binary::Max, a, b) => {
            size(if value == values[a] { a } else { b })
        }
        Node::Binary(Binary::Multiply, a, b) if is_expanded => size(a) * size(b),
        Node::Binary(Binary::Multiply, a, b) => {
            (size(a) * values[b].abs()).max(size(b) * values[a].abs())
        }
        Node::Binary(Binary::Divide, a, b) => size(a) / values[b].abs(),
        Node::Binary(Binary::Power, a, b) => power(a, values[b]),
        Node::Unary(Unary::Negate | Unary::Abs, a) => size(a),
        Node::Unary(Unary::WholePower(2), a) => {
            size(a) * if is_expanded { size(a) } else { values[a].abs() }
        }
        Node::Unary(Unary::WholePower(n), a) => power(a, f64::from(n)),
        Node::Unary(Unary::Sqrt, a) => size(a).sqrt(),
        Node::Unary(Unary::Cbrt, a) => power(a, 1.0 / 3.0),
        // Such a function gives a pure number, so 1 is its natural size near a zero, as sin has at π.
        Node::Unary(operation, a) => {
            times(operation.partials(values[a], value).first[0].abs(), size(a)).min(1.0)
        }
        Node::Select(condition, a, b) => size(if values[condition] != 0.0 { a } else { b }),
        _ => value.abs(),
    }
}
