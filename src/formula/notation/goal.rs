//! The words that say what a formula is for: `min`, `Maximize`, `return`.

use crate::{
    formula::{
        token::{EQUALS, Kind, Token, bracketed, kind_at, outermost},
        vocabulary::Vocabulary,
    },
    message::Span,
};

const MINIMISING: [&str; 6] = ["min", "minimize", "minimise", "minimum", "argmin", "minimizar"];
const MAXIMISING: [&str; 6] = ["max", "maximize", "maximise", "maximum", "argmax", "maximizar"];

/// A leading `min` or `Maximize`.
#[derive(Clone, Copy)]
pub struct Goal {
    pub maximizes: bool,
    pub span: Span,
}

pub fn without_return<'a>(tokens: &'a [Token], vocabulary: &Vocabulary) -> Option<&'a [Token]> {
    let is_statement = tokens.first()?.is_word(&["return"]) && !vocabulary.is_column("return");
    tokens.get(1..).filter(|_| is_statement && has_operand(tokens, 1))
}

/// Whether what starts at `i` is a value, perhaps with a sign, so that no variable is before it.
fn has_operand(tokens: &[Token], i: usize) -> bool {
    starts_value(tokens, i) || *kind_at(tokens, i) == Kind::Minus
}

/// The `→ min` that ends a problem in some countries' textbooks, and what comes before it.
pub fn without_last_goal(tokens: &[Token]) -> Option<(Goal, &[Token])> {
    let tokens = tokens
        .split_last()
        .filter(|(last, _)| last.kind == Kind::Bang)
        .map_or(tokens, |(_, rest)| rest);
    let [rest @ .., arrow @ Token { kind: Kind::Arrow, .. }, word] = tokens else { return None };
    let goal = Goal { maximizes: word.is_word(&MAXIMISING), span: arrow.span.to(word.span) };
    (goal.maximizes || word.is_word(&MINIMISING)).then_some((goal, rest))
}

/// `min`, `Maximize:`, `max =` or `\min_{x, y}`, and what follows it.
pub fn without_goal<'a>(
    tokens: &'a [Token],
    vocabulary: &Vocabulary,
) -> Option<(Goal, &'a [Token])> {
    let (first, mut rest) = tokens.split_first()?;
    let name = first.name().filter(|name| !vocabulary.declares(name))?;
    let (word, subscript) = name.split_once('_').unwrap_or((name, ""));
    let is_among = |words: &[&str]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    let maximizes = is_among(&MAXIMISING);
    if !maximizes && !is_among(&MINIMISING) {
        return None;
    }
    let is_goal = match (kind_at(rest, 0), bracketed(rest)) {
        (Kind::Under, _) => {
            rest = bracketed(&rest[1..]).map_or(rest.get(2..)?, |(_, after)| after);
            true
        }
        (kind, _)
            if *kind == Kind::Colon
                || (*kind == EQUALS && word.len() == 3 && subscript.is_empty()) =>
        {
            rest = &rest[1..];
            true
        }
        // The function of that name has several arguments, or a list of them.
        (_, Some((inside, after))) => {
            let is_separator = |i: usize| {
                matches!(inside[i].kind, Kind::Comma | Kind::Semicolon)
                    || inside[i].is_word(&["for"])
            };
            let is_list = *kind_at(inside, 0) == Kind::Open(']')
                && bracketed(inside).is_some_and(|(_, after)| after.is_empty());
            let is_apart =
                !first.touches(&rest[0]) || matches!(kind_at(after, 0), Kind::End | Kind::Caret);
            !outermost(inside).any(is_separator) && !is_list && (is_apart || word.len() > 3)
        }
        _ if subscript.is_empty() => has_operand(rest, 0),
        _ => starts_value(rest, 0) && subscript.chars().count() == 1,
    };
    let span = first.span.to(tokens[tokens.len() - rest.len() - 1].span);
    is_goal.then_some((Goal { maximizes, span }, rest))
}

fn starts_value(tokens: &[Token], i: usize) -> bool {
    tokens.get(i).is_some_and(|token| !token.is_operator())
}
