//! What comes before a formula to name it and its variables: `f(x, y) =`, `lambda x:`, `@(x)`.

use crate::formula::{
    names::function,
    operation::Comparison,
    resolve::Dialect,
    token::{EQUALS, Kind, Token, bracketed, kind_at, outermost, split, unbraced},
};

#[derive(Default)]
pub struct Header<'a> {
    pub name: &'a str,
    pub parameters: Vec<String>,
    /// Whether the name has a bracket after it, as a function's has.
    pub is_function: bool,
    pub is_program: bool,
    /// A program's parameters that have a value, each as the tokens of `a = 1`.
    pub defaults: Vec<&'a [Token]>,
    pub dialect: Dialect,
}

impl<'a> Header<'a> {
    /// `z =`, `f(x, y) =`, `r <-` or `y ~`, and what follows it.
    pub fn leading(tokens: &'a [Token]) -> Option<(Self, &'a [Token])> {
        let name = tokens.first()?.name()?;
        let is_function = tokens.get(1).is_some_and(Token::is_open);
        let (list, rest) =
            if is_function { bracketed(&tokens[1..])? } else { (&[][..], &tokens[1..]) };
        let (dialect, rest) = match rest {
            [sign, rest @ ..] if sign.kind == EQUALS => (Dialect::Plain, rest),
            [sign, rest @ ..] if sign.kind == Kind::Tilde => (Dialect::R, rest),
            [less, minus, rest @ ..] if is_assignment(less, minus) => (Dialect::R, rest),
            _ => return None,
        };
        let is_greek = name == "gamma" && !is_function;
        let parameters = parameters(list).filter(|_| is_greek || function(name).is_none())?;
        Some((Self { name, parameters, is_function, dialect, ..Self::default() }, rest))
    }

    /// The head of a function in Python, MATLAB, R, Julia or JavaScript, and its body.
    pub fn of_program(tokens: &'a [Token]) -> Option<(Self, &'a [Token])> {
        let tokens = without_declaration(tokens);
        let named = Self::leading(tokens).filter(|(header, _)| !header.is_function);
        let (name, tokens) = named.map_or(("", tokens), |(header, rest)| (header.name, rest));
        let (first, rest) = tokens.split_first()?;
        let (list, body, dialect) = if first.kind == Kind::At {
            let (list, body) = bracketed(rest)?;
            (list, body, Dialect::Matlab)
        } else if first.is_word(&["lambda"]) {
            let colon = outermost(rest).find(|&i| rest[i].kind == Kind::Colon)?;
            (&rest[..colon], &rest[colon + 1..], Dialect::Plain)
        } else if first.is_word(&["def", "function"]) {
            // MATLAB's names its result first, as in `function y = f(x)`.
            let has_result = *kind_at(rest, 1) == EQUALS;
            let rest = &rest[if has_result { 2 } else { 0 }..];
            let (list, body) = bracketed(&rest[usize::from(rest.first()?.name().is_some())..])?;
            let colon = body.iter().take(3).position(|token| token.kind == Kind::Colon);
            let dialect = if has_result { Dialect::Matlab } else { Dialect::Plain };
            (list, &body[colon.map_or(0, |i| i + 1)..], dialect)
        } else {
            let (list, after) = bracketed(tokens).unwrap_or(tokens.split_at(1));
            // JavaScript's => is also a way to write ≥, so a bare x => … needs a name before it.
            let is_arrow = *kind_at(after, 0) == Kind::Arrow
                || (*kind_at(after, 0) == Kind::Compare(Comparison::AtLeast)
                    && (first.is_open() || !name.is_empty()));
            (list, after.get(1..).filter(|_| is_arrow)?, Dialect::Plain)
        };

        let mut header =
            Self { name, is_function: true, is_program: true, dialect, ..Self::default() };
        for entry in split(list, &|token| token.kind == Kind::Comma) {
            // Python's *p gathers the parameters in a list.
            let entry = &entry[usize::from(entry.len() == 2 && entry[0].kind == Kind::Times)..];
            match (entry[0].name(), kind_at(entry, 1)) {
                (Some(_), kind) if *kind == EQUALS => header.defaults.push(entry),
                (Some(name), Kind::End | Kind::Colon) => header.parameters.push(name.to_owned()),
                _ => return None,
            }
        }
        let body = match body {
            [body @ .., last] if last.is_word(&["end"]) || last.kind == Kind::Semicolon => body,
            _ => body,
        };
        Some((header, unbraced(body)))
    }
}

/// Without the word that a program introduces a variable with.
pub fn without_declaration(tokens: &[Token]) -> &[Token] {
    let is_declared =
        tokens.first().is_some_and(|first| first.is_word(&["let", "const", "var", "double"]))
            && tokens.get(1).and_then(Token::name).is_some()
            && *kind_at(tokens, 2) == EQUALS;
    &tokens[usize::from(is_declared)..]
}

/// R's `<-`.
fn is_assignment(less: &Token, minus: &Token) -> bool {
    less.kind == Kind::Compare(Comparison::Less) && minus.kind == Kind::Minus && less.touches(minus)
}

/// The names in `x, y`, `x[0], x[1]` or Mathematica's `x_, y_`. Dots stand for names left out.
fn parameters(list: &[Token]) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for entry in split(list, &|token| matches!(token.kind, Kind::Comma | Kind::Semicolon)) {
        names.push(match (entry[0].name(), [1, 2, 3].map(|i| kind_at(entry, i))) {
            (None, [Kind::End, ..]) if entry[0].kind == Kind::Dots => return Some(Vec::new()),
            (Some(name), [Kind::End, ..]) => name.trim_end_matches('_').to_owned(),
            (Some(name), [Kind::Open(']'), Kind::Number(i), Kind::Close(_)])
                if entry.len() == 4 =>
            {
                format!("{name}{i}")
            }
            _ => return None,
        });
    }
    Some(names)
}
