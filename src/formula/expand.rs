//! Writes out a formula's shorthand: sums and products over an index, and named parts.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::{
    names::other_spellings,
    operation::{Binary, Unary},
    syntax::{Builtin, Expr, Range, Shorthand},
    tape::Tape,
    vocabulary::Vocabulary,
};
use crate::message::{InputError, Message, Span};

/// The operations that all of a problem's shorthand may stand for. Typed out, they would be about
/// as long as the longest formula that is allowed.
pub const MOST_WRITTEN_OUT: usize = 500_000;
/// Levels of the tree: those of the most deeply nested formula that can be typed, and a few more.
const DEEPEST: usize = 800;
/// Indices and arguments that have a value at once. Every name is looked for among them.
const MOST_BOUND: usize = 60;

pub type Definitions = IndexMap<String, Named>;
type Expanded<T = Expr> = Result<T, InputError>;

/// `r = sqrt(x^2 + y^2)`, or `g(t) = t^2`.
pub struct Named {
    pub parameters: Vec<String>,
    pub body: Expr,
}

/// What a name stands for just now, and the names that had a value before it.
pub struct Scope<'a> {
    name: &'a str,
    value: Value<'a>,
    outer: Option<&'a Scope<'a>>,
}

enum Value<'a> {
    Whole(f64),
    /// An index that runs over the rows of the table.
    Row,
    /// With the scope that it was written in.
    Argument(&'a Expr, Option<&'a Scope<'a>>),
}

fn bound<'a>(scope: Option<&'a Scope<'a>>) -> impl Iterator<Item = &'a Scope<'a>> {
    std::iter::successors(scope, |scope| scope.outer)
}

/// What the formulas of one problem have used, and have left to use.
#[derive(Default)]
pub struct Ledger {
    pub spent: usize,
    /// The definitions and the fixed values that have been called on.
    pub used: HashSet<String>,
    /// The variables of the formulas that have been read.
    pub variables: HashSet<String>,
    /// The stems of the names that were written as the components of a vector.
    pub vectors: HashSet<String>,
}

pub struct Expander<'a> {
    vocabulary: &'a Vocabulary,
    definitions: &'a Definitions,
    ledger: &'a mut Ledger,
    /// Where a fault is shown that has no place of its own.
    whole: Span,
    /// Whether a sum here may run over the rows of a table.
    pub may_sum_rows: bool,
    /// The definitions that are being written out, the innermost last.
    active: Vec<&'a str>,
    finished_indices: HashSet<String>,
    depth: usize,
}

impl<'a> Expander<'a> {
    pub fn new(
        vocabulary: &'a Vocabulary,
        definitions: &'a Definitions,
        ledger: &'a mut Ledger,
        whole: Span,
    ) -> Self {
        let (active, finished_indices) = Default::default();
        let may_sum_rows = false;
        Self {
            vocabulary,
            definitions,
            ledger,
            whole,
            may_sum_rows,
            active,
            finished_indices,
            depth: 0,
        }
    }

    pub fn has_table(&self) -> bool {
        self.vocabulary.rows > 0
    }

    pub fn expand(&mut self, expr: &Expr) -> Expanded {
        let expanded = self.part(expr, None)?;
        // Most likely the sum was meant to take in more terms than it does.
        let is_stray = |name: &&str| {
            let index = name.rsplit('_').next().unwrap_or(name);
            self.finished_indices.contains(index) && !self.vocabulary.declares(name)
        };
        match expanded.variables().into_iter().find(is_stray) {
            Some(name) => {
                Err(self.fault(Message::new("formula.outside-series").text("name", name)))
            }
            None => Ok(expanded),
        }
    }

    /// With `x_i` standing for the column x.
    pub fn expand_by_row(&mut self, expr: &Expr, index: &str) -> Expanded {
        self.part(expr, Some(&Scope { name: index, value: Value::Row, outer: None }))
    }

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

    fn fault(&self, reason: Message) -> InputError {
        InputError::at(self.whole, reason)
    }

    pub fn spend(&mut self, operations: usize) -> Expanded<()> {
        self.ledger.spent += operations;
        if self.ledger.spent > MOST_WRITTEN_OUT {
            return Err(
                self.fault(Message::new("formula.written-out").text("most", MOST_WRITTEN_OUT))
            );
        }
        Ok(())
    }

    fn part(&mut self, expr: &Expr, scope: Option<&Scope>) -> Expanded {
        if self.depth == DEEPEST || bound(scope).count() > MOST_BOUND {
            return Err(self.fault(Message::new("formula.depth")));
        }
        if scope.is_some() || !self.active.is_empty() {
            // A long name takes the room of several operations.
            self.spend(1 + if let Expr::Variable(name) = expr { name.len() / 16 } else { 0 })?;
        }
        self.depth += 1;
        let expanded = match expr {
            Expr::Variable(name) => self.name(name, scope),
            Expr::Shorthand(shorthand) => self.shorthand(shorthand, scope),
            Expr::Call(Builtin::Sum, _) => {
                let allowed = std::mem::take(&mut self.may_sum_rows);
                let sum = expr.with_parts(&mut |part| self.part(part, scope));
                self.may_sum_rows = allowed;
                sum
            }
            // The square of a norm is smooth at the origin, where the norm is not.
            Expr::Power(base, exponent)
                if **exponent == Expr::Number(2.0) && base.norm_of().is_some() =>
            {
                self.parts(base.norm_of().unwrap_or_default(), scope).map(squares)
            }
            _ => expr.with_parts(&mut |part| self.part(part, scope)),
        };
        self.depth -= 1;
        expanded
    }

    fn parts(&mut self, parts: &[Expr], scope: Option<&Scope>) -> Expanded<Vec<Expr>> {
        parts.iter().map(|part| self.part(part, scope)).collect()
    }

    fn name(&mut self, name: &str, scope: Option<&Scope>) -> Expanded {
        let value_of =
            |name: &str| bound(scope).find(|known| known.name == name).map(|known| &known.value);
        match value_of(name) {
            Some(Value::Whole(value)) => return Ok(number(*value)),
            Some(Value::Argument(argument, outer)) => return self.part(argument, *outer),
            Some(Value::Row) => return Err(self.not_a_column(name)),
            None => {}
        }
        // x_i, and a_ij with both its indices.
        let (stem, subscript) = name.rsplit_once('_').unwrap_or((name, ""));
        let indices: Vec<&str> = match value_of(subscript) {
            Some(_) => vec![subscript],
            None if subscript.len() == 2 && subscript.is_ascii() => {
                vec![&subscript[..1], &subscript[1..]]
            }
            None => Vec::new(),
        };
        let is_index = |name: &&str| matches!(value_of(name), Some(Value::Whole(_) | Value::Row));
        if indices.is_empty() || !indices.iter().all(is_index) {
            return self.defined(name, scope);
        }
        let indices: Vec<Expr> =
            indices.iter().map(|index| Expr::Variable((*index).into())).collect();
        self.indexed(stem, &indices, '_', self.whole, scope)
    }

    /// What a name has been defined as, or else the variable of that name.
    fn defined(&mut self, name: &str, scope: Option<&Scope>) -> Expanded {
        match self.definitions.get_key_value(name) {
            Some((name, named)) => self.within(name, &named.body, scope),
            None => Ok(Expr::Variable(name.to_owned())),
        }
    }

    /// Some or all of the definition of `name`.
    fn within(&mut self, name: &'a str, body: &Expr, scope: Option<&Scope>) -> Expanded {
        if self.active.contains(&name) {
            return Err(self.fault(Message::new("formula.circular").text("name", name)));
        }
        self.note_use(name);
        self.spend(self.active.len() / 16)?;
        self.active.push(name);
        // The places in a definition may be those of another formula.
        let body =
            self.part(body, scope).map_err(|error| InputError { span: Some(self.whole), ..error });
        self.active.pop();
        body
    }

    fn note_use(&mut self, name: &str) {
        if !self.ledger.used.contains(name) {
            self.ledger.used.insert(name.to_owned());
        }
    }

    fn shorthand(&mut self, shorthand: &Shorthand, scope: Option<&Scope>) -> Expanded {
        match shorthand {
            Shorthand::Series(operation, range, term) => {
                self.series(*operation, range, term, scope)
            }
            Shorthand::Indexed { stem, indices, closer, span } => {
                self.indexed(stem, indices, *closer, *span, scope)
            }
            Shorthand::Applied(name, arguments, span) => {
                let Named { parameters, body } = &self.definitions[name];
                if parameters.len() != arguments.len() {
                    let reason = Message::new("formula.arguments.defined").text("name", name);
                    return Err(InputError::at(
                        *span,
                        reason.text("parameters", parameters.join(", ")),
                    ));
                }
                self.note_use(name);
                self.applied(body, parameters, arguments, scope, scope)
            }
            Shorthand::Norm(parts) => Ok(norm(self.parts(parts, scope)?)),
            Shorthand::List(list) => {
                Err(list.fault.clone().unwrap_or_else(|| self.fault(Message::new("formula.comma"))))
            }
        }
    }

    /// `body`, with each parameter standing for an argument that was written in `caller`.
    fn applied(
        &mut self,
        body: &Expr,
        parameters: &[String],
        arguments: &[Expr],
        caller: Option<&Scope>,
        outer: Option<&Scope>,
    ) -> Expanded {
        let ([name, parameters @ ..], [argument, arguments @ ..]) = (parameters, arguments) else {
            return self.part(body, outer);
        };
        if parameters.len() > MOST_BOUND {
            return Err(self.fault(Message::new("formula.depth")));
        }
        let scope = Scope { name, value: Value::Argument(argument, caller), outer };
        self.applied(body, parameters, arguments, caller, Some(&scope))
    }

    fn series(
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

    fn indexed(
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

    fn not_a_column(&self, name: &str) -> InputError {
        self.fault(Message::new("formula.not-by-row").text("name", name))
    }
}

/// `x[1]` is `x1`, `x_{1}` is `x_1`, and `a[1, 2]` is `a12`.
fn component(stem: &str, numbers: &[f64], closer: char) -> String {
    let is_short = numbers.iter().all(|number| *number < 10.0);
    let digits: Vec<String> = numbers.iter().map(f64::to_string).collect();
    let is_parted = closer == '_' || stem.ends_with(|c: char| c.is_ascii_digit());
    [stem, if is_parted { "_" } else { "" }, &digits.join(if is_short { "" } else { "_" })].concat()
}

fn number(value: f64) -> Expr {
    let size = Expr::Number(value.abs());
    if value < 0.0 { Expr::Negative(Box::new(size)) } else { size }
}

fn norm(mut parts: Vec<Expr>) -> Expr {
    match parts.len() {
        1 => parts.remove(0).inside(Unary::Abs),
        2 => Expr::Call(Builtin::Many(Binary::Hypot), parts),
        // Pair by pair, the curvature would be lost wherever the first two vanish.
        _ => squares(parts).inside(Unary::Sqrt),
    }
}

fn squares(parts: Vec<Expr>) -> Expr {
    Expr::joining(
        Binary::Add,
        parts.into_iter().map(|part| part.raised_to(Expr::Number(2.0))).collect(),
    )
}
