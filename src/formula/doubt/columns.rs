//! Doubts about a model that only its table can raise.

use indexmap::IndexSet;

use super::{Doubt, Review};
use crate::{
    algebra::sort,
    formula::{
        resolve::is_coordinate,
        syntax::Expr,
        token::{Kind, bracketed},
    },
    message::Message,
};

/// By custom these are a model's coefficients.
const COEFFICIENTS: [&str; 7] = ["a", "b", "c", "k", "m", "A", "B"];
/// A column with more values than this is a measurement, and not a group's number.
const MOST_GROUPS: usize = 12;

pub struct ColumnFacts<'a> {
    pub title: &'a str,
    pub values: &'a [f64],
    /// Whether it is known to be meant, because a key other than the model names it.
    pub is_chosen: bool,
}

impl Review<'_> {
    /// `b[g]` is b times g. Under a title such as `[S]`, that is what is meant.
    pub(super) fn bracket_as_factor(&self, i: usize) -> Option<Doubt> {
        let name = self.tokens[i]
            .name()
            .filter(|_| *self.kind(i + 1) == Kind::Open(']') && self.is_joined(i + 1))?;
        let (inside, _) = bracketed(&self.tokens[i + 1..self.tokens.len().min(i + 6)])?;
        let index = inside.first()?.name();
        let facts = index.and_then(self.column);
        let is_index = match [1, 2].map(|j| inside.get(j).map(|token| &token.kind)) {
            [None, _] => {
                index.is_some() && facts.as_ref().is_none_or(|facts| !facts.title.contains('['))
            }
            [Some(Kind::Number(_)), None] => inside[0].kind == Kind::Minus,
            [_, Some(Kind::Number(_))] => {
                index.is_some_and(|index| ["i", "j", "k", "n"].contains(&index))
            }
            _ => false,
        };
        let span = self.span(i, i + inside.len() + 3);
        let reason = Message::new("doubt.index").text("name", name);
        let groups =
            facts.filter(|_| is_index && inside.len() == 1).and_then(|facts| groups(facts.values));
        let by_group = groups.zip(index).map(|(groups, index)| {
            let term = |group: &f64| format!("{name}{group}*({index} == {group})");
            (span, format!("({})", groups.iter().map(term).collect::<Vec<_>>().join(" + ")))
        });
        is_index.then(|| Doubt::new(span, reason).mended_by(by_group.into_iter().collect()))
    }

    /// In `v = a*t + b`, a table with a column of accelerations leaves no slope to fit.
    pub(super) fn columns_as_parameters(&self, most: usize) -> Vec<Doubt> {
        let Some(model) = self.model else { return Vec::new() };
        let mut names = IndexSet::new();
        self.without_parameter(model, None, &mut names);
        let columns: IndexSet<&str> =
            model.variables().into_iter().filter(|name| self.is_column(name)).collect();
        let is_doubtful = |name: &&str| {
            let is_free = |facts: ColumnFacts| !facts.is_chosen && !facts.title.contains('[');
            names.contains(name) && (self.column)(name).is_some_and(is_free)
        };
        let doubt = |name: &str| {
            let is_use = |i: usize| self.tokens[i].name() == Some(name);
            let first = (0..self.tokens.len()).find(|&i| is_use(i))?;
            Some(
                self.about(first, Message::new("doubt.column"))
                    .mended_by(self.renaming(&is_use, &self.unused_name(name))),
            )
        };
        let doubtful: Vec<&str> = columns.iter().copied().filter(is_doubtful).collect();
        // A model has to vary with something.
        let kept = if doubtful.len() == columns.len() { 0 } else { most };
        doubtful.into_iter().take(kept).filter_map(doubt).collect()
    }

    /// The columns that stand where a parameter is wanting: in a product that has none of its own,
    /// as an exponent, or as a whole term. Their name or their company must suggest one too.
    fn without_parameter<'e>(
        &self,
        expr: &'e Expr,
        outer: Option<&Expr>,
        names: &mut IndexSet<&'e str>,
    ) {
        let parts = expr.children();
        let direct: Vec<&str> = parts.iter().copied().filter_map(name_of).collect();
        let is_all_data = direct.iter().all(|name| self.is_column(name));
        let is_variable = |name: &str| is_coordinate(name) || name == "t";
        let (suspects, has_variable) = match (expr, outer) {
            (Expr::Product(..), Some(Expr::Product(..))) => (&[][..], false),
            (Expr::Product(..), _) if is_all_data => {
                (&direct[..], direct.iter().any(|name| is_variable(name)))
            }
            (Expr::Sum(..), None) => (&direct[..], false),
            (Expr::Power(..), _) if is_all_data && direct.len() == 2 => (&direct[1..], false),
            _ => (&[][..], false),
        };
        let is_like_one =
            |name: &&&str| COEFFICIENTS.contains(name) || (has_variable && !is_variable(name));
        names.extend(suspects.iter().filter(is_like_one));
        parts.into_iter().for_each(|part| self.without_parameter(part, Some(expr), names));
    }
}

fn name_of(expr: &Expr) -> Option<&str> {
    match expr {
        Expr::Variable(name) => Some(name),
        Expr::Negative(inner) => name_of(inner),
        _ => None,
    }
}

/// A column's distinct values, if they are a few small whole numbers.
fn groups(values: &[f64]) -> Option<Vec<f64>> {
    let mut groups = Vec::new();
    for value in values.iter().filter(|value| !value.is_nan()) {
        if !groups.contains(value) {
            let is_group =
                value.fract() == 0.0 && (0.0..1e6).contains(value) && groups.len() < MOST_GROUPS;
            groups.push(is_group.then_some(*value)?);
        }
    }
    Some(sort(groups))
}
