//! Tokens to a tree, by recursive descent. From the loosest binding to the tightest:
//! `or`, `and`, comparisons, sums, products (written or implied), signs, powers.

use super::{
    lexer::{Kind, Token},
    names::function_name,
    operation::{Binary, Unary},
    syntax::{Builtin, Expr},
};
use crate::message::{InputError, Message, Span};

/// Deeper nesting than anyone writes, and shallow enough for WebAssembly's stack.
const DEEPEST: usize = 100;

type Parsed<T = Expr> = Result<T, InputError>;

/// Reads tokens whose words have been resolved.
pub fn parse(tokens: &[Token]) -> Parsed {
    let mut parser = Parser { tokens, next: 0, depth: 0, is_inside_bars: false };
    if *parser.peek() == Kind::End {
        return Err(parser.fault("formula.empty"));
    }
    let expr = parser.condition()?;
    match parser.peek() {
        Kind::End => Ok(expr),
        _ => Err(parser.stray()),
    }
}

struct Parser<'a> {
    tokens: &'a [Token],
    next: usize,
    depth: usize,
    /// Whether a `|` after a value closes an absolute value instead of opening one.
    is_inside_bars: bool,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a Kind {
        &self.tokens[self.next].kind
    }

    fn span(&self) -> Span {
        self.tokens[self.next].span
    }

    fn take(&mut self, kind: &Kind) -> bool {
        let found = self.peek() == kind;
        self.next += usize::from(found);
        found
    }

    fn condition(&mut self) -> Parsed {
        self.joined(Kind::Or, Binary::Or, |p| p.joined(Kind::And, Binary::And, Self::comparison))
    }

    fn joined(&mut self, word: Kind, join: Binary, part: fn(&mut Self) -> Parsed) -> Parsed {
        let mut parts = vec![part(self)?];
        while self.take(&word) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Expr::Logic(join, parts) })
    }

    fn comparison(&mut self) -> Parsed {
        let first = self.sum()?;
        let mut rest = Vec::new();
        while let Kind::Compare(comparison) = *self.peek() {
            self.next += 1;
            rest.push((comparison, self.sum()?));
        }
        Ok(chain(Expr::Compare, first, rest))
    }

    fn sum(&mut self) -> Parsed {
        let first = self.product()?;
        let mut rest = Vec::new();
        loop {
            if self.take(&Kind::Plus) {
                rest.push((Binary::Add, self.product()?));
            } else if self.take(&Kind::Minus) {
                rest.push((Binary::Subtract, self.product()?));
            } else {
                return Ok(chain(Expr::Sum, first, rest));
            }
        }
    }

    fn product(&mut self) -> Parsed {
        let first = self.signed()?;
        let mut rest = Vec::new();
        loop {
            if self.take(&Kind::Over) {
                rest.push((Binary::Divide, self.signed()?));
            } else if self.take(&Kind::Times) || self.implies_times()? {
                rest.push((Binary::Multiply, self.signed()?));
            } else {
                return Ok(chain(Expr::Product, first, rest));
            }
        }
    }

    /// Whether a factor follows with no sign before it. Likely slips are refused, not multiplied.
    fn implies_times(&self) -> Parsed<bool> {
        let kinds: Vec<&Kind> =
            self.tokens[self.next - 1..].iter().take(4).map(|t| &t.kind).collect();
        match kinds[..] {
            [Kind::Variable(name), Kind::Open(_), Kind::Number(index), Kind::Close(_)]
                if index.fract() == 0.0 =>
            {
                let reason = Message::new("formula.index").text("name", name).text("index", index);
                Err(InputError::at(self.span(), reason))
            }
            [Kind::Close(_) | Kind::Bar, Kind::Number(_), ..] => Ok(true),
            [_, Kind::Number(_), ..] => Err(self.fault("formula.operator")),
            [_, Kind::Bar, ..] => Ok(!self.is_inside_bars),
            [_, Kind::Variable(_) | Kind::Constant(_) | Kind::Function(_), ..] => Ok(true),
            [_, Kind::Open(_) | Kind::Root, ..] => Ok(true),
            _ => Ok(false),
        }
    }

    /// Every way of nesting passes through here, so this is where depth is limited.
    fn signed(&mut self) -> Parsed {
        if self.depth == DEEPEST {
            return Err(self.fault("formula.depth"));
        }
        self.depth += 1;
        let expr = if self.take(&Kind::Minus) {
            Expr::Negative(Box::new(self.signed()?))
        } else if self.take(&Kind::Plus) {
            self.signed()?
        } else {
            let base = self.atom()?;
            raised(base, self.exponent()?)
        };
        self.depth -= 1;
        Ok(expr)
    }

    fn exponent(&mut self) -> Parsed<Option<Expr>> {
        self.take(&Kind::Caret).then(|| self.signed()).transpose()
    }

    fn atom(&mut self) -> Parsed {
        let Token { kind, span } = &self.tokens[self.next];
        let missing = self.fault("formula.value");
        self.next += 1;
        match kind {
            Kind::Number(number) => Ok(Expr::Number(*number)),
            Kind::Constant(constant) => Ok(Expr::Constant(*constant)),
            Kind::Variable(name) => Ok(Expr::Variable(name.clone())),
            Kind::Function(builtin) => self.call(*builtin, *span),
            Kind::Root => Ok(Expr::Call(Builtin::One(Unary::Sqrt), vec![self.radicand()?])),
            Kind::Open(closer) => self.enclosed(*span, Kind::Close(*closer), Self::condition),
            Kind::Bar => {
                let inner = self.enclosed(*span, Kind::Bar, Self::sum)?;
                Ok(Expr::Call(Builtin::One(Unary::Abs), vec![inner]))
            }
            _ => Err(missing),
        }
    }

    /// After √, brackets end the root: `√(x)²` is the square of the root.
    fn radicand(&mut self) -> Parsed {
        if matches!(self.peek(), Kind::Open(_)) { self.atom() } else { self.signed() }
    }

    fn enclosed<T>(
        &mut self,
        opener: Span,
        closer: Kind,
        inside: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outside = std::mem::replace(&mut self.is_inside_bars, closer == Kind::Bar);
        let inner = inside(self)?;
        self.is_inside_bars = outside;
        match self.peek() {
            _ if self.take(&closer) => Ok(inner),
            Kind::End | Kind::Close(_) => {
                let closer = if let Kind::Close(bracket) = closer { bracket } else { '|' };
                Err(InputError::at(opener, Message::new("formula.unclosed").text("closer", closer)))
            }
            _ => Err(self.stray()),
        }
    }

    /// `sin(x)`, and the textbook's `sin²(x)` and `sin 2x`.
    fn call(&mut self, builtin: Builtin, name: Span) -> Parsed {
        let about = |key| Message::new(key).text("name", function_name(builtin));
        let exponent = self.exponent()?;
        if matches!(exponent, Some(Expr::Negative(_))) {
            return Err(InputError::at(name, about("formula.inverse")));
        }

        let (opener, first) = (self.span(), self.next);
        let arguments = match *self.peek() {
            Kind::Open(closer) => {
                self.next += 1;
                self.enclosed(opener, Kind::Close(closer), Self::arguments)?
            }
            Kind::End | Kind::Times | Kind::Over | Kind::Plus | Kind::Close(_) => Vec::new(),
            _ => vec![self.bare_argument()?],
        };

        let (fits, wanted) = match builtin {
            Builtin::One(_) | Builtin::Sum => (arguments.len() == 1, "formula.arguments.one"),
            Builtin::Two(_) => (arguments.len() == 2, "formula.arguments.two"),
            Builtin::Many(_) => (arguments.len() >= 2, "formula.arguments.many"),
            Builtin::If => (arguments.len() == 3, "formula.arguments.three"),
        };
        if !fits {
            let comma = (first..self.next).find_map(|i| self.decimal_comma(i));
            return Err(comma.unwrap_or_else(|| InputError::at(name, about(wanted))));
        }
        Ok(raised(Expr::Call(builtin, arguments), exponent))
    }

    fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        let mut arguments = vec![self.condition()?];
        while self.take(&Kind::Comma) {
            arguments.push(self.condition()?);
        }
        Ok(arguments)
    }

    /// Without brackets, an argument runs up to the next operator, bracket or function.
    fn bare_argument(&mut self) -> Parsed {
        let first = self.signed()?;
        let mut rest = Vec::new();
        while matches!(self.peek(), Kind::Variable(_) | Kind::Constant(_)) {
            rest.push((Binary::Multiply, self.signed()?));
        }
        Ok(chain(Expr::Product, first, rest))
    }

    fn fault(&self, key: &'static str) -> InputError {
        InputError::at(self.span(), Message::new(key))
    }

    /// The fault of a token that cannot go on from a complete expression.
    fn stray(&self) -> InputError {
        match self.peek() {
            Kind::Comma => self.decimal_comma(self.next).unwrap_or(self.fault("formula.comma")),
            Kind::Close(_) => self.fault("formula.unopened"),
            _ => self.fault("formula.unexpected"),
        }
    }

    /// The fault of token `i`, if it is a comma with digits right against it on both sides.
    fn decimal_comma(&self, i: usize) -> Option<InputError> {
        let [before, comma, after] = self.tokens.get(i.checked_sub(1)?..i + 2)? else {
            return None;
        };
        let is_decimal = matches!(
            (&before.kind, &comma.kind, &after.kind),
            (Kind::Number(_), Kind::Comma, Kind::Number(_))
        ) && before.span.end + 1 == after.span.start;
        is_decimal.then(|| InputError::at(comma.span, Message::new("formula.decimal-comma")))
    }
}

type Links<T> = Vec<(T, Expr)>;

fn chain<T>(make: fn(Box<Expr>, Links<T>) -> Expr, first: Expr, rest: Links<T>) -> Expr {
    if rest.is_empty() { first } else { make(Box::new(first), rest) }
}

fn raised(base: Expr, exponent: Option<Expr>) -> Expr {
    match exponent {
        Some(exponent) => Expr::Power(Box::new(base), Box::new(exponent)),
        None => base,
    }
}
