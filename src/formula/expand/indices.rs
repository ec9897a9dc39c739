//! Sums and products over an index, and the names that an index makes.

use super::{Expanded, Expander, Named, Scope, Value, bound};
use crate::{
    formula::{
        names::other_spellings,
        operation::Binary,
        syntax::{Builtin, Expr, Range, Shorthand},
        tape::Tape,
    },
    message::{InputError, Message, Span},
};

impl Expander<'_> {
    /// Once for each value of the index.
    pub fn each(
        &mut self,
        expr: &Expr,
        range: &Range,
        outer: Option<&Scope>,
    ) -> Expanded<Vec<Expr>> {
        let fault = || InputError::at(range.span, Message::new("formula.limits"));
        let [first, last] = range.limits.as_ref().ok_or_else(fault)?;
        let (first, last) = (self.whole_number(first, outer)?, self.whole_number(last, outer)?);
        let (first, last) = first.zip(last).ok_or_else(fault)?;
        let values = (0..).map(|step| first + f64::from(step)).take_while(|value| *value <= last);
        let mut terms = Vec::new();
        for value in values {
            let scope = Scope { name: &range.index, value: Value::Whole(value), outer };
            terms.push(self.part(expr, Some(&scope))?);
        }
        Ok(terms)
    }

    pub(super) fn series(
        &mut self,
        operation: Binary,
        range: &Range,
        term: &Expr,
        outer: Option<&Scope>,
    ) -> Expanded {
        if !self.finished_indices.contains(&range.index) {
            self.finished_indices.insert(range.index.clone());
        }
        if self.may_sum_rows && operation == Binary::Add {
            // Up to an n that has no value, or to the number of rows, a sum may be over the rows.
            let count = match &range.limits {
                Some([first, last]) => {
                    self.whole_number(last, outer)?.zip(self.whole_number(first, outer)?)
                }
                None => None,
            };
            let count = count.map(|(last, first)| last - first + 1.0);
            if count.is_none_or(|count| count == self.vocabulary.rows as f64) {
                self.may_sum_rows = false;
                let row =
                    self.part(term, Some(&Scope { name: &range.index, value: Value::Row, outer }));
                self.may_sum_rows = true;
                if row.is_ok() || count.is_none() {
                    return Ok(Expr::Call(Builtin::Sum, vec![row?]));
                }
            }
        }
        Ok(Expr::joining(operation, self.each(term, range, outer)?))
    }

    pub(super) fn indexed(
        &mut self,
        stem: &str,
        indices: &[Expr],
        closer: char,
        span: Span,
        scope: Option<&Scope>,
    ) -> Expanded {
        if let [Expr::Variable(index)] = indices
            && bound(scope)
                .find(|known| known.name == index)
                .is_some_and(|known| matches!(known.value, Value::Row))
        {
            let is_known = self.vocabulary.is_column(stem) || self.definitions.contains_key(stem);
            return if is_known { self.defined(stem, scope) } else { Err(self.not_a_column(stem)) };
        }
        let mut numbers = Vec::new();
        for index in indices {
            let number = self.whole_number(index, scope)?.filter(|number| *number >= 0.0);
            numbers.push(number.ok_or_else(|| {
                InputError::at(span, Message::new("formula.subscript").text("name", stem))
            })?);
        }
        if let (Some((key, Named { body: Expr::Shorthand(list), .. })), [place]) =
            (self.definitions.get_key_value(stem), &numbers[..])
            && let Shorthand::List(list) = &**list
            && list.ranges.is_empty()
        {
            // Python counts from 0, and MATLAB and subscripts from 1.
            let item = (*place as usize)
                .checked_sub(usize::from(closer != ']'))
                .and_then(|i| list.items.get(i));
            let reason = Message::new("formula.item").text("name", stem).text("index", place);
            let item = item.ok_or(InputError::at(span, reason))?;
            return self.within(key, item, scope);
        }
        if self.may_sum_rows && self.vocabulary.is_column(stem) && scope.is_some() {
            let reason = Message::new("formula.rows").text("name", stem);
            return Err(InputError::at(span, reason.text("rows", self.vocabulary.rows)));
        }
        self.spend(stem.len() / 16)?;
        if closer != '_' && !self.ledger.vectors.contains(stem) {
            self.ledger.vectors.insert(stem.to_owned());
        }
        let name = component(stem, &numbers, closer);
        if closer == '_' && self.definitions.contains_key(&name) {
            return self.defined(&name, scope);
        }
        let is_free = closer == '_' || scope.is_some();
        Ok(Expr::Variable(if is_free { self.as_elsewhere(stem, name) } else { name }))
    }

    /// `x_2` is `x2` if the rest of the problem has that, or has `x1`, and the other way round.
    fn as_elsewhere(&self, stem: &str, name: String) -> String {
        let is_known = |name: &str| {
            self.vocabulary.declares(name)
                || self.vocabulary.mentions(name)
                || self.ledger.variables.contains(name)
        };
        let number = name[stem.len()..].trim_start_matches('_');
        let has_kin = |spelling: &String| {
            let lead = spelling.strip_suffix(number).unwrap_or(spelling);
            is_known(spelling) || is_known(&[lead, "1"].concat()) || is_known(&[lead, "0"].concat())
        };
        if has_kin(&name) {
            name
        } else {
            other_spellings(&name).into_iter().find(has_kin).unwrap_or(name)
        }
    }

    /// Nothing if it depends on a variable, or has a fraction.
    fn whole_number(&mut self, expr: &Expr, scope: Option<&Scope>) -> Expanded<Option<f64>> {
        let expr = self.part(expr, scope)?;
        for name in
            expr.variables().into_iter().filter(|name| self.vocabulary.value_of(name).is_some())
        {
            self.note_use(name);
        }
        let mut expr = expr.fixing(&|name| self.vocabulary.value_of(name));
        // A sum over the rows becomes a variable.
        expr.lift_sums();
        let value = match expr {
            Expr::Number(value) => value,
            _ if expr.variables().is_empty() => Tape::compile(&expr, &[]).value(&[]),
            _ => f64::NAN,
        };
        Ok(Some(value + 0.0).filter(|value| value.fract() == 0.0 && value.abs() < 1e15))
    }
}

/// `x[1]` is `x1`, `x_{1}` is `x_1`, and `a[1, 2]` is `a12`.
fn component(stem: &str, numbers: &[f64], closer: char) -> String {
    let is_short = numbers.iter().all(|number| *number < 10.0);
    let digits: Vec<String> = numbers.iter().map(f64::to_string).collect();
    let is_parted = closer == '_' || stem.ends_with(|c: char| c.is_ascii_digit());
    [stem, if is_parted { "_" } else { "" }, &digits.join(if is_short { "" } else { "_" })].concat()
}
