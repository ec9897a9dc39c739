//! The ways that a textbook writes constraints, turned into plain relations:
//! `x >= 0, y >= 0`, `x, y >= 0`, `-5 <= x, y <= 5`, `x in [0, 3]`, `g(x, y) = x + y = 10`.

use super::header::Header;
use crate::{
    formula::{
        names::stem_and_subscript,
        operation::Comparison,
        syntax::Constant,
        token::{
            EQUALS, Keyword, Kind, Token, bracketed, decimal_comma, kind_at, outermost, split,
            unbraced,
        },
        vocabulary::Vocabulary,
    },
    message::{InputError, Message},
};

/// As many as a problem may have, which also bounds the tokens that a list is repeated with.
const MOST_MEMBERS: usize = 1_000;
const MOST_REPEATED_TOKENS: usize = 100_000;

type Read<T> = Result<T, InputError>;

/// The relations on one line, and the index that they may hold for.
pub struct Line<'a> {
    pub relations: Vec<Vec<Token>>,
    /// `i = 1, …, n`, or only the `i` of `for all i`.
    pub range: &'a [Token],
}

pub fn lines<'a>(tokens: &'a [Token], vocabulary: &Vocabulary) -> Read<Vec<Line<'a>>> {
    let read = |line: &'a [Token]| {
        let (line, range) = at_range(without_label(line));
        Ok(Line { relations: relations(without_name(line, vocabulary))?, range })
    };
    let is_end =
        |token: &Token| matches!(token.kind, Kind::Semicolon | Kind::Keyword(Keyword::SubjectTo));
    split(tokens, &is_end).into_iter().flat_map(at_line_breaks).map(read).collect()
}

/// A line break separates where there is a whole relation on each side of it.
fn at_line_breaks(tokens: &[Token]) -> Vec<&[Token]> {
    let (mut lines, mut start, mut is_whole) = (Vec::new(), 0, false);
    for i in outermost(tokens) {
        let line = || tokens[i + 1..].iter().take_while(|token| !token.starts_line);
        let is_apart = tokens[i].starts_line && is_whole && !tokens[i].is_comparison();
        if is_apart && tokens[i - 1].ends_value() && line().any(relates) {
            lines.push(&tokens[start..i]);
            (start, is_whole) = (i, false);
        }
        is_whole |= relates(&tokens[i]);
    }
    lines.push(&tokens[start..]);
    lines
}

fn relates(token: &Token) -> bool {
    token.is_comparison() || is_in(token)
}

fn is_in(token: &Token) -> bool {
    token.kind == Kind::Keyword(Keyword::In) || token.is_word(&["in", "em"])
}

/// Without a solver's `c1:`.
fn without_label(tokens: &[Token]) -> &[Token] {
    &tokens[if tokens[0].name().is_some() && *kind_at(tokens, 1) == Kind::Colon { 2 } else { 0 }..]
}

/// Without the `g(x, y) =` that names a side. Where it could be a product, it is one.
fn without_name<'a>(tokens: &'a [Token], vocabulary: &Vocabulary) -> &'a [Token] {
    let names_a_side = |(header, rest): &(Header, &[Token])| {
        let is_usual = header.name.starts_with(['f', 'g', 'h', 'c', 'F', 'G', 'H', 'C'])
            && !vocabulary.mentions(header.name)
            && !vocabulary.declares(header.name);
        let has_variable = rest.iter().any(|token| token.name().is_some());
        header.is_function && has_variable && (is_usual || header.parameters.len() > 1)
    };
    Header::leading(tokens).filter(names_a_side).map_or(tokens, |(_, rest)| rest)
}

/// What comes before and after `for`, or the comma before `i = 1, …, n`.
fn at_range(tokens: &[Token]) -> (&[Token], &[Token]) {
    let last_dots = tokens.iter().rposition(|token| matches!(token.kind, Kind::Dots | Kind::Colon));
    let starts_range = |i: usize| {
        let has_index = tokens.get(i + 1).is_some_and(|index| index.name().is_some());
        let is_set = tokens.get(i + 2).is_some_and(|sign| sign.kind == EQUALS || is_in(sign));
        let is_counted = last_dots.is_some_and(|dots| dots > i)
            || matches!(
                [4, 5].map(|ahead| kind_at(tokens, i + ahead)),
                [Kind::Comma, Kind::Number(_)]
            ) && tokens[i + 1].is_word(&["i", "j", "k"]);
        tokens[i].kind == Kind::Keyword(Keyword::For)
            || (i > 0
                && has_index
                && is_set
                && (tokens[i].is_word(&["for", "para"])
                    || (tokens[i].kind == Kind::Comma && is_counted)))
    };
    outermost(tokens)
        .find(|&i| starts_range(i))
        .map_or((tokens, &[]), |i| (&tokens[..i], &tokens[i + 1..]))
}

fn relations(tokens: &[Token]) -> Read<Vec<Vec<Token>>> {
    if let Some(fault) = outermost(tokens).find_map(|i| decimal_comma(tokens, i)) {
        return Err(fault);
    }
    let is_separator =
        |token: &Token| matches!(token.kind, Kind::Comma | Kind::And) || token.is_word(&["and"]);
    let parts = split(tokens, &is_separator);
    let (mut all, mut rest) = (Vec::new(), &parts[..]);
    while let [first, others @ ..] = rest {
        let members =
            |from: usize| rest[from..].iter().take_while(|part| signs(part).is_empty()).count();
        // Names, the last of which has the relation after it. The first may have one before it.
        let (lower, first_name) = first.split_at(signs(first).last().map_or(0, |sign| sign + 1));
        let last = 1 + members(1);
        let upper = rest.get(last).and_then(|part| Some(part.split_at(*signs(part).first()?)));
        let is_list = match upper {
            _ if others.is_empty() => false,
            Some((name, upper)) if !lower.is_empty() => {
                let is_constant = |side: &[Token]| {
                    side.iter().all(|token| token.name().is_none_or(|name| name == "pi"))
                };
                is_name(first_name)
                    && is_name(name)
                    && lower.last().map(|sign| &sign.kind) == Some(&upper[0].kind)
                    && upper[0].kind != EQUALS
                    && is_constant(lower)
                    && is_constant(upper)
                    && signs(first).len() == 1
            }
            Some(_) => true,
            // 0 <= x, y
            None => {
                !lower.is_empty() && is_name(first_name) && others.iter().all(|part| is_name(part))
            }
        };
        if !is_list {
            if signs(first).is_empty() && parts.len() > 1 {
                return Err(tokens
                    [outermost(tokens).find(|&i| is_separator(&tokens[i])).unwrap_or(0)]
                .fault("formula.comma"));
            }
            let (name, after) =
                first.split_at(signs(first).first().copied().unwrap_or(first.len()));
            all.extend(if after.first().is_some_and(is_in) {
                each(&[], &[name], after)?
            } else {
                vec![first.to_vec()]
            });
            rest = others;
            continue;
        }
        let (last_name, upper) = upper.unzip();
        let names: Vec<&[Token]> = [first_name]
            .into_iter()
            .chain(rest[1..last].iter().copied())
            .chain(last_name)
            .collect();
        all.extend(each(lower, &names, upper.unwrap_or_default())?);
        rest = rest.get(last + 1..).unwrap_or_default();
    }
    Ok(all)
}

/// The places of the comparisons, and of any `in`.
fn signs(tokens: &[Token]) -> Vec<usize> {
    outermost(tokens)
        .filter(|&i| {
            tokens[i].is_comparison() || (i > 0 && is_in(&tokens[i]) && is_set(&tokens[i + 1..]))
        })
        .collect()
}

fn is_set(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| {
        matches!(first.kind, Kind::Open(_) | Kind::Close(']'))
            || first.is_word(&["R", "ℝ", "Z", "ℤ", "N", "ℕ"])
    })
}

fn is_name(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.name().is_some() || first.kind == Kind::Dots)
        && (tokens.len() == 1 || bracketed(&tokens[1..]).is_some_and(|(_, after)| after.is_empty()))
}

/// One relation for each member of a list, between what comes before it and what comes after.
fn each(before: &[Token], members: &[&[Token]], after: &[Token]) -> Read<Vec<Vec<Token>>> {
    // (x, y) ∈ [0, 1]²
    let tuple = match members {
        [only] => bracketed(only).filter(|(_, rest)| rest.is_empty()),
        _ => None,
    };
    let members = tuple
        .map_or(members.to_vec(), |(inside, _)| split(inside, &|token| token.kind == Kind::Comma));
    let members = without_dots(&members)?;
    if members.len() > MOST_MEMBERS
        || members.len() * (before.len() + after.len()) > MOST_REPEATED_TOKENS
    {
        let reason = Message::new("input.too-many-entries").text("most", MOST_MEMBERS);
        return Err(InputError::at(members[0][0].span, reason));
    }
    let sides =
        if after.first().is_some_and(is_in) { interval(after)? } else { vec![after.to_vec()] };
    Ok(members
        .iter()
        .flat_map(|member| sides.iter().map(move |side| [before, member, side].concat()))
        .collect())
}

/// `x1, …, x4` with the names between put in.
fn without_dots(members: &[&[Token]]) -> Read<Vec<Vec<Token>>> {
    fn numbered<'a>(member: Option<&&'a [Token]>) -> Option<(&'a str, usize)> {
        let [token] = member? else { return None };
        let (name, (_, subscript)) = (token.name()?, stem_and_subscript(token.name()?));
        Some((&name[..name.len() - subscript.len()], subscript.parse().ok()?))
    }
    let mut all = Vec::new();
    for (i, member) in members.iter().enumerate() {
        let [dots @ Token { kind: Kind::Dots, .. }] = member else {
            all.push(member.to_vec());
            continue;
        };
        match numbered(members[..i].last()).zip(numbered(members.get(i + 1))) {
            Some(((stem, first), (same, last)))
                if stem == same && first < last && stem.len() < 20 && all.len() <= MOST_MEMBERS =>
            {
                let between = (first + 1..last).take(MOST_MEMBERS);
                all.extend(
                    between.map(|number| vec![dots.with(Kind::Word(format!("{stem}{number}")))]),
                );
            }
            _ => return Err(dots.fault("formula.dots")),
        }
    }
    Ok(all)
}

/// `>= a` and `<= b` for `in [a, b]`. An infinite end gives nothing, and an open one is closed.
fn interval(tokens: &[Token]) -> Read<Vec<Vec<Token>>> {
    let (sign, mut set) = (&tokens[0], &tokens[1..]);
    // The power of [0, 1]² or ℝⁿ only counts the variables.
    let is_count = |token: &Token| matches!(token.kind, Kind::Number(_) | Kind::Word(_));
    if let Some(caret) = set.iter().rposition(|token| token.kind == Kind::Caret)
        && matches!(unbraced(&set[caret + 1..]), [count] if is_count(count))
    {
        set = &set[..caret];
    }
    let is_bracket =
        |token: &Token| matches!(token.kind, Kind::Open(']' | ')') | Kind::Close(']' | ')'));
    let ends = match set {
        [reals] if reals.is_word(&["R", "ℝ"]) => return Ok(Vec::new()),
        [open, inside @ .., close] if is_bracket(open) && is_bracket(close) => {
            split(inside, &|token| matches!(token.kind, Kind::Comma | Kind::Semicolon))
        }
        _ => Vec::new(),
    };
    let [low, high] = ends[..] else { return Err(sign.fault("formula.interval")) };
    let is_infinite = |end: &[Token]| {
        let is_infinity = |token: &Token| {
            token.kind == Kind::Constant(Constant::Infinity)
                || token.is_word(&["inf", "infinity", "oo"])
        };
        end.len() <= 2 && end.last().is_some_and(is_infinity)
    };
    let sides = [(Comparison::AtLeast, low), (Comparison::AtMost, high)]
        .into_iter()
        .filter(|(_, end)| !is_infinite(end));
    Ok(sides
        .map(|(comparison, end)| [&[sign.with(Kind::Compare(comparison))], end].concat())
        .collect())
}
