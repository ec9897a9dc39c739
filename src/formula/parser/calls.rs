//! Functions, and the forms that are written like them.

use super::{Parsed, Parser, chain, raised};
use crate::{
    formula::{
        names::{called_name, function_name},
        operation::{Binary, Unary},
        syntax::{Builtin, Constant, Expr, List, Shorthand},
        token::{Form, Keyword, Kind, decimal_comma},
    },
    message::{InputError, Message, Span},
};

impl Parser<'_> {
    /// `sin(x)`, and the textbook's `sin²(x)`, `sin 2x` and `log_2 x`.
    pub(super) fn call(&mut self, builtin: Builtin, name: Span) -> Parsed {
        if builtin == Builtin::Sum && *self.peek() == Kind::Under {
            return self.series(Binary::Add, name);
        }
        let about =
            |key| InputError::at(name, Message::new(key).text("name", function_name(builtin)));
        let is_logarithm = builtin == Builtin::One(Unary::Ln);
        let base = (is_logarithm && self.take(&Kind::Under)).then(|| self.nested(Self::atom));
        let (base, exponent) = (base.transpose()?, self.exponent()?);
        if matches!(exponent, Some(Expr::Negative(_))) {
            return Err(about("formula.inverse"));
        }

        let first = self.next;
        let mut list = self.arguments()?;
        let comma = |p: &Self| (first..p.next).find_map(|i| decimal_comma(p.tokens, i));
        if let Builtin::Many(operation) = builtin {
            list = list.opened();
            if !list.ranges.is_empty() {
                return Ok(raised(list.over_ranges(operation), exponent));
            }
        }
        let (count, wanted) = (list.items.len(), wanted_arguments(builtin));
        let call = match builtin {
            Builtin::Sum => list.totalled(Binary::Add, name)?,
            _ if !list.ranges.is_empty() => return Err(about(wanted)),
            Builtin::One(_) if count == 1 => match base {
                Some(base) => logarithm(list.items.remove(0), base),
                None => Expr::Call(builtin, list.items),
            },
            // Mathematica's Log[b, x] has the base first, and Python's and Excel's have it last.
            _ if is_logarithm && count == 2 && base.is_none() && comma(self).is_none() => {
                let base =
                    list.items.remove(usize::from(self.tokens[first].kind != Kind::Open(']')));
                logarithm(list.items.remove(0), base)
            }
            Builtin::Two(_) if count == 2 => Expr::Call(builtin, list.items),
            Builtin::Many(_) if count >= 2 => Expr::Call(builtin, list.items),
            Builtin::If if count == 3 => Expr::Call(builtin, list.items),
            _ => return Err(comma(self).unwrap_or_else(|| about(wanted))),
        };
        Ok(raised(call, exponent))
    }

    pub(super) fn arguments(&mut self) -> Parsed<List> {
        let opener = self.span();
        match *self.peek() {
            Kind::Open(closer) => {
                self.next += 1;
                self.enclosed(opener, Kind::Close(closer), Self::list)
            }
            Kind::End | Kind::Times | Kind::Over | Kind::Plus | Kind::Close(_) => {
                Ok(List::of(Vec::new()))
            }
            _ => Ok(List::of(vec![self.bare_argument()?])),
        }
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

    pub(super) fn form(&mut self, form: Form, name: Span) -> Parsed {
        match form {
            Form::Product if *self.peek() == Kind::Under => self.series(Binary::Multiply, name),
            Form::Product => self.arguments()?.totalled(Binary::Multiply, name),
            Form::Norm => self.norm(name),
            Form::Square => Ok(self.only_argument(form, name)?.raised_to(Expr::Number(2.0))),
            Form::Identity => self.only_argument(form, name),
            Form::NormalisedSinc => {
                let factors = vec![Expr::Constant(Constant::Pi), self.only_argument(form, name)?];
                Ok(Expr::joining(Binary::Multiply, factors).inside(Unary::Sinc))
            }
            Form::Fraction => Ok(self.nested(Self::atom)?.over(self.nested(Self::atom)?)),
            Form::NthRoot => Ok(match (self.nested(Self::atom)?, self.nested(Self::atom)?) {
                (Expr::Number(3.0), radicand) => radicand.inside(Unary::Cbrt),
                (degree, radicand) => radicand.raised_to(Expr::Number(1.0).over(degree)),
            }),
            Form::Cases => {
                self.expect(&Kind::Open('}'))?;
                self.enclosed(name, Kind::Close('}'), Self::cases)
            }
        }
    }

    fn only_argument(&mut self, form: Form, name: Span) -> Parsed {
        let list = self.arguments()?;
        if list.items.len() == 1 {
            return Ok(list.into());
        }
        let spelt =
            if form == Form::NormalisedSinc { "sinc" } else { called_name(&Kind::Form(form)) };
        Err(InputError::at(name, Message::new("formula.arguments.one").text("name", spelt)))
    }

    /// `norm(a, b)`, `norm([a, b])`, `norm([a, b], 1)` or `‖(a, b)‖_∞`.
    fn norm(&mut self, name: Span) -> Parsed {
        let mut list = self.arguments()?;
        let mut order = self.take(&Kind::Under).then(|| self.nested(Self::atom)).transpose()?;
        if matches!(&list.items[..], [Expr::Shorthand(first), _] if matches!(**first, Shorthand::List(_)))
        {
            order = list.items.pop();
        }
        let List { items, ranges, .. } = list.opened();
        let sizes =
            |items: Vec<Expr>| items.into_iter().map(|item| item.inside(Unary::Abs)).collect();
        let is_infinite = |order: &Expr| match order {
            Expr::Variable(name) => name.eq_ignore_ascii_case("inf"),
            _ => *order == Expr::Constant(Constant::Infinity),
        };
        match order {
            _ if items.is_empty() || !ranges.is_empty() => None,
            None | Some(Expr::Number(2.0)) => Some(Shorthand::Norm(items).into()),
            Some(Expr::Number(1.0)) => Some(Expr::joining(Binary::Add, sizes(items))),
            Some(order) => is_infinite(&order).then(|| Expr::joining(Binary::Max, sizes(items))),
        }
        .ok_or_else(|| InputError::at(name, Message::new("formula.norm")))
    }

    /// LaTeX's rows of `value & condition`. Where none holds, the value is undefined.
    fn cases(&mut self) -> Parsed {
        if *self.peek() == Kind::Close('}') {
            return Ok(Expr::Number(f64::NAN));
        }
        let value = self.sum()?;
        self.take(&Kind::Comma);
        self.expect(&Kind::Ampersand)?;
        self.take(&Kind::Keyword(Keyword::If));
        let condition =
            (!self.take(&Kind::Keyword(Keyword::Else))).then(|| self.logic()).transpose()?;
        self.take(&Kind::Comma);
        self.take(&Kind::Semicolon);
        match condition {
            Some(holds) => {
                Ok(Expr::Call(Builtin::If, vec![holds, value, self.nested(Self::cases)?]))
            }
            None => Ok(value),
        }
    }
}

fn wanted_arguments(builtin: Builtin) -> &'static str {
    match builtin {
        Builtin::One(_) | Builtin::Sum => "formula.arguments.one",
        Builtin::Two(_) => "formula.arguments.two",
        Builtin::Many(_) => "formula.arguments.many",
        Builtin::If => "formula.arguments.three",
    }
}

fn logarithm(argument: Expr, base: Expr) -> Expr {
    match base {
        Expr::Number(10.0) => argument.inside(Unary::Log10),
        Expr::Number(2.0) => argument.inside(Unary::Log2),
        base => argument.inside(Unary::Ln).over(base.inside(Unary::Ln)),
    }
}
