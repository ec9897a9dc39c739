//! Whole lines of mathematics: the definition of a function, or a relation between two sides.

use super::{
    lexer::{Kind, Token, tokenize},
    names::{Vocabulary, function},
    operation::Comparison,
    parser::parse,
    syntax::Expr,
};
use crate::message::{InputError, Message, Span};

/// A function to optimise.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The variables named in a leading `f(x, y) =`, which count even if the body ignores them.
    pub parameters: Vec<String>,
    pub body: Expr,
}

/// An equation or an inequality.
#[derive(Clone, Debug)]
pub struct Relation {
    pub left: Expr,
    /// Nothing for a bare expression, whose right side is 0.
    pub comparison: Option<Comparison>,
    pub right: Expr,
}

impl Relation {
    /// Left side minus right side.
    pub fn difference(&self) -> Expr {
        self.left.clone().minus(self.right.clone())
    }
}

const EQUALS: Kind = Kind::Compare(Comparison::Equal);

/// Reads a formula, with or without a leading `f(x, y) =` or `z =`.
pub fn read_function(text: &str, vocabulary: &Vocabulary) -> Result<Definition, InputError> {
    let tokens = tokenize(text)?;
    let header = Header::leading(&tokens).unwrap_or_default();
    let rest = &tokens[header.length..];
    let body = parse(&vocabulary.declaring(&header.parameters).resolve(rest)?)?;

    let is_equation = body.variables().contains(&header.name) || matches!(body, Expr::Compare(..));
    let relation = tokens.iter().find(|token| matches!(token.kind, Kind::Compare(_)));
    match relation {
        Some(Token { span, .. }) if is_equation => {
            Err(InputError::at(*span, Message::new("formula.relation")))
        }
        _ => Ok(Definition { parameters: header.parameters, body }),
    }
}

/// Reads `y = …`, `y(x) = …`, `ln(y) = …`, or a right side alone, whose left side is then y.
pub fn read_model(text: &str, vocabulary: &Vocabulary) -> Result<Relation, InputError> {
    let tokens = tokenize(text)?;
    let header = Header::leading(&tokens).unwrap_or(Header { name: "y", ..Header::default() });
    let whole = |key| {
        InputError::at(Span { start: 0, end: text.encode_utf16().count() }, Message::new(key))
    };
    // `f(x) =` names no column: it is the function that y is to follow.
    let is_anonymous = !header.parameters.is_empty() && !vocabulary.declares(header.name);
    let named = Expr::Variable(if is_anonymous { "y" } else { header.name }.to_owned());
    let (left, right) = match parse(&vocabulary.resolve(&tokens[header.length..])?)? {
        Expr::Compare(left, mut links)
            if header.length == 0 && matches!(links[..], [(Comparison::Equal, _)]) =>
        {
            (*left, links.remove(0).1)
        }
        Expr::Compare(..) | Expr::Logic(..) => return Err(whole("formula.model")),
        right => (named, right),
    };
    Ok(Relation { left, comparison: Some(Comparison::Equal), right })
}

/// Reads `a = b` or `a <= b`. A chain such as `0 <= x <= 1` gives one relation for each link.
pub fn read_relations(text: &str, vocabulary: &Vocabulary) -> Result<Vec<Relation>, InputError> {
    match parse(&vocabulary.resolve(&tokenize(text)?)?)? {
        Expr::Compare(first, links) => {
            let mut left = *first;
            let relate = |(comparison, right): (Comparison, Expr)| {
                let left = std::mem::replace(&mut left, right.clone());
                Relation { left, comparison: Some(comparison), right }
            };
            Ok(links.into_iter().map(relate).collect())
        }
        Expr::Logic(..) => {
            let all = Span { start: 0, end: text.encode_utf16().count() };
            Err(InputError::at(all, Message::new("formula.logic")))
        }
        left => Ok(vec![Relation { left, comparison: None, right: Expr::Number(0.0) }]),
    }
}

#[derive(Default)]
struct Header<'a> {
    name: &'a str,
    parameters: Vec<String>,
    /// In tokens, with the equals sign.
    length: usize,
}

impl<'a> Header<'a> {
    fn leading(tokens: &'a [Token]) -> Option<Self> {
        let equals = tokens.iter().position(|token| token.kind == EQUALS)?;
        let kinds: Vec<&Kind> = tokens[..equals].iter().map(|token| &token.kind).collect();
        let (name, list) = match &kinds[..] {
            [Kind::Word(name)] => (name, &[][..]),
            [Kind::Word(name), Kind::Open(_), list @ .., Kind::Close(_)] => (name, list),
            _ => return None,
        };
        let parameter = |(i, kind): (usize, &&Kind)| match kind {
            Kind::Word(word) if i % 2 == 0 => Some(Some(word.clone())),
            Kind::Comma if i % 2 == 1 => Some(None),
            _ => None,
        };
        let listed: Vec<_> = list.iter().enumerate().map(parameter).collect::<Option<_>>()?;
        let parameters = listed.into_iter().flatten().collect();
        let is_builtin = function(name).is_some();
        (!is_builtin).then_some(Self { name, parameters, length: equals + 1 })
    }
}
