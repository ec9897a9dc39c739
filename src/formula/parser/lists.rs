//! What has several items: the insides of brackets, indices, and sums and products over an index.

use super::{Parsed, Parser};
use crate::{
    formula::{
        operation::Binary,
        syntax::{Builtin, Expr, List, Range, Shorthand},
        token::{EQUALS, Keyword, Kind, decimal_comma, kind_at},
    },
    message::{InputError, Message, Span},
};

/// Python's `for` clauses after one term. Each nests the tree one deeper.
const MOST_LOOPS: usize = 4;

impl Parser<'_> {
    /// The inside of a pair of brackets.
    pub(super) fn list(&mut self) -> Parsed<List> {
        let mut list = List::of(vec![self.item()?]);
        while *self.peek() == Kind::Keyword(Keyword::For) && list.ranges.len() < MOST_LOOPS {
            list.fault.get_or_insert(self.stray());
            self.next += 1;
            list.ranges.push(self.range()?);
        }
        // Where semicolons separate, as in a spreadsheet, a comma among digits is a decimal one.
        let (mut has_semicolon, mut comma) = (false, None);
        while list.ranges.is_empty() && matches!(self.peek(), Kind::Comma | Kind::Semicolon) {
            list.fault.get_or_insert_with(|| self.stray());
            has_semicolon |= *self.peek() == Kind::Semicolon;
            comma = comma.or(decimal_comma(self.tokens, self.next));
            self.next += 1;
            // Maple's sum(term, i = 1..n).
            match [1, 3].map(|i| kind_at(self.tokens, self.next + i)) {
                [&EQUALS, Kind::Dots] if list.items.len() == 1 => list.ranges.push(self.range()?),
                _ => list.items.push(self.item()?),
            }
        }
        comma.filter(|_| has_semicolon).map_or(Ok(list), Err)
    }

    /// A value, TeX's `a \over b`, or Desmos's pieces `x < 0: a, b`.
    fn item(&mut self) -> Parsed {
        let first = self.condition()?;
        if self.take(&Kind::Keyword(Keyword::Over)) {
            return Ok(first.over(self.sum()?));
        }
        if !matches!(first, Expr::Compare(..) | Expr::Logic(..)) || !self.take(&Kind::Colon) {
            return Ok(first);
        }
        let value = self.sum()?;
        let otherwise =
            if self.take(&Kind::Comma) { self.nested(Self::item)? } else { Expr::Number(f64::NAN) };
        Ok(Expr::Call(Builtin::If, vec![first, value, otherwise]))
    }

    /// A name, with any index that follows it.
    pub(super) fn variable(&mut self, name: &str, span: Span) -> Parsed {
        let is_lowered = self.take(&Kind::Under);
        if !is_lowered && !self.take(&Kind::Index) {
            return Ok(Expr::Variable(name.to_owned()));
        }
        let closer = match *self.peek() {
            Kind::Open(closer) if !is_lowered => closer,
            _ => '_',
        };
        let mut indices = List::of(vec![self.nested(Self::atom)?]).opened().items;
        // A second index, as in a[0][1] and a[i][j]. In x[1][y] the bracket is a factor.
        while closer == ']'
            && let [Kind::Open(']'), second, Kind::Close(_)] =
                [0, 1, 2].map(|i| kind_at(self.tokens, self.next + i))
            && (matches!(second, Kind::Number(_)) || !matches!(indices[0], Expr::Number(_)))
        {
            indices.push(self.nested(Self::atom)?);
        }
        let span = span.to(self.tokens[self.next - 1].span);
        Ok(Shorthand::Indexed { stem: name.to_owned(), indices, closer, span }.into())
    }

    /// `\sum_{i=1}^{n} term`, from its subscript on. The term ends at the next + or −.
    pub(super) fn series(&mut self, operation: Binary, name: Span) -> Parsed {
        let unclear = || InputError::at(name, Message::new("formula.series"));
        self.next += 1;
        let (index, limits) = match self.nested(Self::atom)? {
            Expr::Variable(index) => (index, None),
            Expr::Compare(index, mut links) if links.len() == 1 && self.take(&Kind::Caret) => {
                let (Expr::Variable(index), (comparison, first)) = (*index, links.remove(0)) else {
                    return Err(unclear());
                };
                if Kind::Compare(comparison) != EQUALS {
                    return Err(unclear());
                }
                (index, Some([first, self.nested(Self::atom)?]))
            }
            _ => return Err(unclear()),
        };
        let range = Range { index, limits, span: name };
        Ok(Shorthand::Series(operation, range, self.nested(Self::product)?).into())
    }

    /// `i in range(n)`, `i in 1:n`, `i = 1..n` or `i ∈ {1, 2, …, n}`.
    pub(super) fn range(&mut self) -> Parsed<Range> {
        let (span, unclear) = (self.span(), self.fault("formula.range"));
        let Kind::Variable(index) = self.peek() else { return Err(unclear) };
        self.next += 1;
        if !self.take(&EQUALS) && !self.take(&Kind::Keyword(Keyword::In)) {
            return Err(unclear);
        }
        let limits = if self.take(&Kind::Keyword(Keyword::Range)) {
            let mut ends = List::of(vec![self.nested(Self::atom)?]).opened().items;
            let last = ends.pop().map(|past| match past {
                Expr::Number(past) => Expr::Number(past - 1.0),
                past => past.minus(Expr::Number(1.0)),
            });
            let first = ends.pop().unwrap_or(Expr::Number(0.0));
            last.filter(|_| ends.is_empty()).map(|last| [first, last])
        } else if self.take(&Kind::Open('}')) {
            self.enclosed(span, Kind::Close('}'), Self::run)?
        } else {
            self.run()?
        };
        Ok(Range { index: index.clone(), limits: Some(limits.ok_or(unclear)?), span })
    }

    /// The first and last of `1:n`, `1..n`, `1, 2, …, n` or `1, 2, 3`. Nothing if it skips any.
    fn run(&mut self) -> Parsed<Option<[Expr; 2]>> {
        let first = self.sum()?;
        let mut last = first.clone();
        while self.take(&Kind::Comma) && *self.peek() != Kind::Dots {
            match (last, self.sum()?) {
                (Expr::Number(a), next @ Expr::Number(b)) if b == a + 1.0 => last = next,
                _ => return Ok(None),
            }
        }
        if self.take(&Kind::Dots) || self.take(&Kind::Colon) {
            self.take(&Kind::Comma);
            last = self.sum()?;
        }
        Ok(Some([first, last]))
    }
}

impl List {
    pub fn of(items: Vec<Expr>) -> Self {
        Self { items, ranges: Vec::new(), fault: None }
    }

    /// The list that is its only item, as in `max([a, b])`, or else itself.
    pub fn opened(mut self) -> Self {
        if let ([Expr::Shorthand(only)], []) = (&mut self.items[..], &self.ranges[..])
            && let Shorthand::List(inner) = &mut **only
        {
            return std::mem::replace(inner, List::of(Vec::new()));
        }
        self
    }

    pub fn over_ranges(self, operation: Binary) -> Expr {
        let term = Expr::joining(operation, self.items);
        let around = |term, range| Shorthand::Series(operation, range, term).into();
        self.ranges.into_iter().rev().fold(term, around)
    }

    /// The arguments of `sum` or `prod`, in any of the ways that programs write them.
    pub fn totalled(self, operation: Binary, span: Span) -> Parsed {
        let is_direct = self.fault.is_some();
        let mut list = self.opened();
        if !list.ranges.is_empty() || (!is_direct && list.items.len() > 1) {
            return Ok(list.over_ranges(operation));
        }
        // SymPy and Mathematica put the index and its limits in a list of their own.
        if list.items.len() == 2 {
            let second = list.items.split_off(1);
            list.items.extend(List::of(second).opened().items);
        }
        match <[Expr; 4]>::try_from(list.items) {
            Ok([term, Expr::Variable(index), first, last]) => {
                let range = Range { index, limits: Some([first, last]), span };
                Ok(Shorthand::Series(operation, range, term).into())
            }
            Err(term) if term.len() == 1 && operation == Binary::Add => {
                Ok(Expr::Call(Builtin::Sum, term))
            }
            _ => Err(InputError::at(span, Message::new("formula.series"))),
        }
    }
}

impl From<List> for Expr {
    fn from(mut list: List) -> Self {
        if list.fault.is_none() && list.items.len() == 1 {
            list.items.remove(0)
        } else {
            Shorthand::List(list).into()
        }
    }
}
