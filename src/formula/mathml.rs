//! Typesets a formula as it was read. The result is a tree, so no user text is ever markup.

use serde::Serialize;

use super::{
    expand::Named,
    names::{function_name, greek_letter, stem_and_subscript},
    operation::{Binary, Comparison, Unary},
    statement::Relation,
    syntax::{Builtin, Constant, Expr, List, Range, Shorthand},
};

/// A MathML element: a token with text, or a layout with children.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct MathNode {
    pub tag: &'static str,
    pub text: String,
    pub children: Vec<MathNode>,
}

/// Longer sums and products are abridged.
const MOST_TERMS: usize = 24;
const TERMS_AT_EACH_END: usize = 3;
/// A term of more elements is left out. Named parts can make one from a few lines of text.
const LARGEST_TERM: usize = 5_000;

/// `f = …`, in pieces between which a line may break.
pub fn typeset_function(body: &Expr) -> Vec<MathNode> {
    defining(token("mi", "f"), body)
}

/// `r = …` or `g(t) = …`, likewise.
pub(super) fn typeset_definition(name: &str, Named { parameters, body }: &Named) -> Vec<MathNode> {
    let list = separated(parameters.iter().map(|name| variable(name)), ",");
    let list = (!parameters.is_empty()).then(|| fenced("(", list, ")"));
    defining(row([variable(name)].into_iter().chain(list).collect()), body)
}

fn defining(name: MathNode, body: &Expr) -> Vec<MathNode> {
    [vec![row(vec![name, operator("=")])], pieces(body)].concat()
}

fn pieces(expr: &Expr) -> Vec<MathNode> {
    fn size(node: &MathNode) -> usize {
        1 + node.children.iter().map(size).sum::<usize>()
    }
    let abridged = |term| if size(&term) > LARGEST_TERM { token("mi", "⋯") } else { term };
    terms(expr).into_iter().map(abridged).collect()
}

/// A relation, in pieces between which a line may break.
pub fn typeset_relation(relation: &Relation) -> Vec<MathNode> {
    let sign = operator(symbol(relation.comparison.unwrap_or(Comparison::Equal)));
    [pieces(&relation.left), vec![row(vec![sign])], pieces(&relation.right)].concat()
}

fn token(tag: &'static str, text: &str) -> MathNode {
    MathNode { tag, text: text.to_owned(), children: Vec::new() }
}

fn layout(tag: &'static str, children: Vec<MathNode>) -> MathNode {
    MathNode { tag, text: String::new(), children }
}

fn operator(text: &str) -> MathNode {
    token("mo", text)
}

fn row(children: Vec<MathNode>) -> MathNode {
    layout("mrow", children)
}

fn fenced(open: &str, inner: MathNode, close: &str) -> MathNode {
    row(vec![operator(open), inner, operator(close)])
}

fn symbol(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "<",
        Comparison::AtMost => "≤",
        Comparison::Equal => "=",
        Comparison::Unequal => "≠",
        Comparison::AtLeast => "≥",
        Comparison::Greater => ">",
    }
}

/// How tightly an expression holds together. A looser one needs brackets inside a tighter one.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Logic,
    Comparison,
    Sum,
    Negative,
    Product,
    Power,
    Atom,
}

fn binding(expr: &Expr) -> Binding {
    match expr {
        Expr::Logic(..) => Binding::Logic,
        Expr::Compare(..) => Binding::Comparison,
        Expr::Sum(..) => Binding::Sum,
        Expr::Negative(_) => Binding::Negative,
        Expr::Product(first, _) if binding(first) == Binding::Negative => Binding::Negative,
        Expr::Product(..) => Binding::Product,
        Expr::Number(number) if scientific(*number).is_some() => Binding::Product,
        Expr::Power(..) | Expr::Call(Builtin::Two(Binary::Power), _) => Binding::Power,
        Expr::Call(Builtin::One(Unary::Factorial), _) => Binding::Power,
        Expr::Shorthand(shorthand) if matches!(**shorthand, Shorthand::Series(..)) => {
            Binding::Product
        }
        _ => Binding::Atom,
    }
}

fn at_least(needed: Binding, expr: &Expr) -> MathNode {
    if binding(expr) >= needed { typeset(expr) } else { fenced("(", typeset(expr), ")") }
}

fn typeset(expr: &Expr) -> MathNode {
    match expr {
        Expr::Number(value) => number(*value),
        Expr::Constant(Constant::Pi) => token("mi", "π"),
        Expr::Constant(Constant::E) => token("mtext", "e"),
        Expr::Constant(Constant::Infinity) => token("mn", "∞"),
        Expr::Variable(name) => variable(name),
        Expr::Shorthand(written) => shorthand(written),
        Expr::Negative(inner) => row(vec![operator("−"), at_least(Binding::Product, inner)]),
        Expr::Sum(..) => row(terms(expr)),
        Expr::Product(first, rest) => product(first, rest),
        Expr::Power(base, exponent) => power(base, exponent),
        Expr::Call(builtin, arguments) => call(*builtin, arguments),
        Expr::Compare(first, rest) => {
            let links = rest.iter().flat_map(|(comparison, side)| {
                [operator(symbol(*comparison)), at_least(Binding::Sum, side)]
            });
            row(std::iter::once(at_least(Binding::Sum, first)).chain(links).collect())
        }
        Expr::Logic(join, parts) => {
            let parts = parts.iter().map(|part| at_least(Binding::Comparison, part));
            separated(parts, if *join == Binary::And { "∧" } else { "∨" })
        }
    }
}

fn shorthand(shorthand: &Shorthand) -> MathNode {
    let listed = |items: &[Expr]| separated(items.iter().map(typeset), ",");
    match shorthand {
        Shorthand::Series(operation, Range { index, limits, .. }, term) => {
            let sign = match operation {
                Binary::Add => operator("∑"),
                Binary::Multiply => operator("∏"),
                _ => token("mtext", function_name(Builtin::Many(*operation))),
            };
            let sign = match limits {
                Some([first, last]) => {
                    let first = row(vec![variable(index), operator("="), typeset(first)]);
                    layout("munderover", vec![sign, first, typeset(last)])
                }
                None => layout("munder", vec![sign, variable(index)]),
            };
            row(vec![sign, at_least(Binding::Product, term)])
        }
        Shorthand::Indexed { stem, indices, .. } => {
            layout("msub", vec![variable(stem), listed(indices)])
        }
        Shorthand::Applied(name, arguments, _) => {
            row(vec![variable(name), fenced("(", listed(arguments), ")")])
        }
        Shorthand::Norm(parts) if parts.len() == 1 => fenced("‖", listed(parts), "‖"),
        Shorthand::Norm(parts) => fenced("‖", fenced("(", listed(parts), ")"), "‖"),
        Shorthand::List(List { items, .. }) => fenced("(", listed(items), ")"),
    }
}

fn separated(parts: impl Iterator<Item = MathNode>, separator: &str) -> MathNode {
    row(parts.flat_map(|part| [operator(separator), part]).skip(1).collect())
}

/// Each term with the sign that follows it.
fn terms(expr: &Expr) -> Vec<MathNode> {
    let Expr::Sum(first, rest) = expr else { return vec![typeset(expr)] };
    let sign = |operation: &Binary| operator(if *operation == Binary::Add { "+" } else { "−" });
    let term = |i: usize| {
        let term = match i.checked_sub(1) {
            None => at_least(Binding::Sum, first),
            Some(i) => at_least(Binding::Product, &rest[i].1),
        };
        row(std::iter::once(term).chain(rest.get(i).map(|(next, _)| sign(next))).collect())
    };
    let count = rest.len() + 1;
    if count <= MOST_TERMS {
        return (0..count).map(term).collect();
    }
    let resume = count - TERMS_AT_EACH_END;
    let gap = row(vec![token("mi", "⋯"), sign(&rest[resume - 1].0)]);
    (0..TERMS_AT_EACH_END).map(term).chain([gap]).chain((resume..count).map(term)).collect()
}

/// Left to right: a division puts all that came before it over the one factor that follows.
fn product(first: &Expr, rest: &[(Binary, Expr)]) -> MathNode {
    let starts_as_fraction = rest[0].0 == Binary::Divide;
    // A sum over an index would seem to take in the factors after it.
    let needed = |factor: &Expr, is_last: bool, usual| {
        let is_series = matches!(factor, Expr::Shorthand(_)) && !is_last;
        if is_series { Binding::Power } else { usual }
    };
    let mut factors = vec![if starts_as_fraction {
        typeset(first)
    } else {
        at_least(needed(first, false, Binding::Negative), first)
    }];
    let mut previous = first;
    for (i, (operation, factor)) in rest.iter().enumerate().take(MOST_TERMS) {
        if *operation == Binary::Divide {
            factors = vec![layout("mfrac", vec![row(factors), typeset(factor)])];
        } else {
            let needs_dot = starts_with_digit(factor) || is_word(factor) || is_word(previous);
            let needs_space = is_named_call(factor) || is_named_call(previous);
            let times = match (needs_dot, needs_space) {
                (true, _) => operator("⋅"),
                (_, true) => token("mspace", ""),
                _ => operator("\u{2062}"),
            };
            factors.extend([
                times,
                at_least(needed(factor, i + 1 == rest.len(), Binding::Product), factor),
            ]);
        }
        previous = factor;
    }
    factors.extend((rest.len() > MOST_TERMS).then(|| token("mi", "⋯")));
    row(factors)
}

fn leftmost(expr: &Expr) -> &Expr {
    match expr {
        Expr::Power(first, _) | Expr::Product(first, _) => leftmost(first),
        _ => expr,
    }
}

fn starts_with_digit(expr: &Expr) -> bool {
    matches!(leftmost(expr), Expr::Number(_))
}

/// A name of several letters, which would run into its neighbours without a dot.
fn is_word(expr: &Expr) -> bool {
    let Expr::Variable(name) = leftmost(expr) else { return false };
    let (stem, _) = stem_and_subscript(name);
    stem.chars().count() > 1 && greek_letter(stem).is_none()
}

fn is_named_call(expr: &Expr) -> bool {
    matches!(leftmost(expr), Expr::Call(..))
}

fn power(base: &Expr, exponent: &Expr) -> MathNode {
    let (base, exponent) = (at_least(Binding::Atom, base), typeset(exponent));
    match base.tag {
        "msub" => layout("msubsup", [base.children, vec![exponent]].concat()),
        _ => layout("msup", vec![base, exponent]),
    }
}

fn call(builtin: Builtin, arguments: &[Expr]) -> MathNode {
    match builtin {
        Builtin::One(Unary::Sqrt) => layout("msqrt", vec![typeset(&arguments[0])]),
        Builtin::One(Unary::Abs) => fenced("|", typeset(&arguments[0]), "|"),
        Builtin::One(Unary::Factorial) => {
            row(vec![at_least(Binding::Atom, &arguments[0]), operator("!")])
        }
        Builtin::Two(Binary::Power) => power(&arguments[0], &arguments[1]),
        _ => {
            let list = separated(arguments.iter().map(typeset), ",");
            row(vec![token("mtext", function_name(builtin)), fenced("(", list, ")")])
        }
    }
}

fn variable(name: &str) -> MathNode {
    let (stem, subscript) = stem_and_subscript(name);
    let stem = token("mi", greek_letter(stem).unwrap_or(stem));
    match subscript {
        "" => stem,
        "i" | "j" | "k" | "n" => layout("msub", vec![stem, token("mi", subscript)]),
        _ => layout("msub", vec![stem, token("mn", subscript)]),
    }
}

/// The mantissa and exponent of a number that is too long to write out.
fn scientific(value: f64) -> Option<(String, String)> {
    let text = format!("{value:e}").replace('-', "−");
    let (mantissa, exponent) = text.split_once('e')?;
    let is_long = value != 0.0 && !(1e-5..1e9).contains(&value);
    is_long.then(|| (mantissa.to_owned(), exponent.to_owned()))
}

fn number(value: f64) -> MathNode {
    let Some((mantissa, exponent)) = scientific(value) else {
        return token("mn", &value.to_string());
    };
    let power_of_ten = layout("msup", vec![token("mn", "10"), token("mn", &exponent)]);
    row(vec![token("mn", &mantissa), operator("×"), power_of_ten])
}
