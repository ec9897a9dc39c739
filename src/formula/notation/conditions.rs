//! The ways that a textbook writes constraints, turned into plain relations:
//! `x >= 0, y >= 0`, `x, y >= 0`, `-5 <= x, y <= 5`, `x in [0, 3]`, `g(x, y) = x + y = 10`.

use super::{
    header::Header,
    sets::{is_membership, sides},
};
use crate::{
    formula::{
        names::stem_and_subscript,
        token::{
            EQUALS, Keyword, Kind, Token, bracketed, decimal_comma, kind_at, outermost, split,
        },
        vocabulary::{Vocabulary, is_loop},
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
        let line = || (i + 1..tokens.len()).take_while(|&j| !tokens[j].starts_line);
        let is_apart = tokens[i].starts_line && is_whole && !tokens[i].is_comparison();
        if is_apart && tokens[i - 1].ends_value() && line().any(|j| relates(tokens, j)) {
            lines.push(&tokens[start..i]);
            (start, is_whole) = (i, false);
        }
        is_whole |= relates(tokens, i);
    }
    lines.push(&tokens[start..]);
    lines
}

/// Without a solver's `c1:`, or a textbook's `g(x, y):`.
fn without_label(tokens: &[Token]) -> &[Token] {
    let after_name = bracketed(&tokens[1..]).map_or(&tokens[1..], |(_, after)| after);
    let is_label = tokens[0].name().is_some() && *kind_at(after_name, 0) == Kind::Colon;
    if is_label { &after_name[1..] } else { tokens }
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
        let is_set = tokens.get(i + 2).is_some_and(|sign| {
            [EQUALS, Kind::Keyword(Keyword::In)].contains(&sign.kind) || sign.is_word(&["in"])
        });
        let is_listed =
            matches!([4, 5].map(|j| kind_at(tokens, i + j)), [Kind::Comma, Kind::Number(_)]);
        // After a comma, any other letter is a variable with a set of its own.
        let is_index =
            || tokens[i + 1].is_word(&["i", "j", "k"]) && (is_listed || last_dots > Some(i));
        tokens[i].kind == Kind::Keyword(Keyword::For)
            || (i > 0 && is_loop(tokens, i))
            || (tokens[i].kind == Kind::Comma && is_set && is_index())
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
    let (mut all, mut rest, mut members) = (Vec::new(), &parts[..], Vec::new());
    while let [first, ..] = rest {
        let list = NameList::leading(rest);
        rest = &rest[list.as_ref().map_or(1, |list| list.members.len())..];
        let (name, after) = first.split_at(signs(first).first().copied().unwrap_or(first.len()));
        let list = match list {
            Some(list) => list,
            None if after.is_empty() && parts.len() > 1 => {
                return Err(first[first.len() - 1].fault("formula.comma"));
            }
            // The `integer` of `x, y >= 0 and integer`.
            None if name.is_empty() && is_membership(first, 0) && !members.is_empty() => {
                NameList { before: &[], members, after }
            }
            None if !after.is_empty() && is_membership(first, name.len()) => {
                NameList { before: &[], members: vec![name], after }
            }
            None => {
                all.push(first.to_vec());
                members = split(first, &Token::is_comparison);
                members.retain(|side| is_name(side));
                continue;
            }
        };
        members = list.members.clone();
        all.extend(list.relations()?);
        if all.len() > 3 * MOST_MEMBERS {
            return Err(too_many(&first[0]));
        }
    }
    Ok(all)
}

/// Several members that share what comes before the first and what comes after the last.
struct NameList<'a> {
    before: &'a [Token],
    members: Vec<&'a [Token]>,
    after: &'a [Token],
}

impl<'a> NameList<'a> {
    /// The list that some of the `parts` between commas make up, from the first on.
    fn leading(parts: &[&'a [Token]]) -> Option<Self> {
        let (first, others) = parts.split_first().filter(|(_, others)| !others.is_empty())?;
        let (before, name) = first.split_at(signs(first).last().map_or(0, |sign| sign + 1));
        let mut members = vec![name];
        members.extend(others.iter().take_while(|part| signs(part).is_empty()));
        let Some(last) = parts.get(members.len()) else {
            // 0 <= x, y
            let is_list = !before.is_empty() && members.iter().all(|member| is_name(member));
            return is_list.then_some(Self { before, members, after: &[] });
        };
        let (name, after) = last.split_at(*signs(last).first()?);
        members.push(name);
        // `0 <= x, y <= 1` is a box, and `0 <= x, y <= x` is two relations.
        let is_constant =
            |side: &[Token]| side.iter().filter_map(Token::name).all(|name| name == "pi");
        let is_box = || {
            before.last().is_some_and(|sign| sign.kind == after[0].kind && sign.kind != EQUALS)
                && members.iter().all(|member| is_name(member))
                && is_constant(before)
                && is_constant(after)
        };
        (before.is_empty() || is_box()).then_some(Self { before, members, after })
    }

    fn relations(mut self) -> Read<Vec<Vec<Token>>> {
        // (x, y) ∈ [0, 1]²
        if let [only] = self.members[..]
            && let Some((inside, [])) = bracketed(only)
        {
            self.members = split(inside, &|token| token.kind == Kind::Comma);
        }
        let (Self { before, after, .. }, members) = (&self, without_dots(&self.members)?);
        let repeated = members.len() * (before.len() + after.len());
        if members.len() > MOST_MEMBERS || repeated > MOST_REPEATED_TOKENS {
            return Err(too_many(after.first().unwrap_or_else(|| &before[0])));
        }
        let mut all = Vec::new();
        for (i, member) in members.iter().enumerate() {
            let is_set = after.first().is_some_and(|sign| !sign.is_comparison());
            let sides = if is_set { sides(after, i, members.len())? } else { vec![after.to_vec()] };
            all.extend(sides.iter().map(|side| [before, &member[..], side].concat()));
        }
        Ok(all)
    }
}

fn too_many(place: &Token) -> InputError {
    InputError::at(place.span, Message::new("input.too-many-entries").text("most", MOST_MEMBERS))
}

/// The places of the comparisons, and of any `in`.
fn signs(tokens: &[Token]) -> Vec<usize> {
    outermost(tokens).filter(|&i| relates(tokens, i)).collect()
}

pub fn relates(tokens: &[Token], i: usize) -> bool {
    tokens[i].is_comparison() || is_membership(tokens, i)
}

fn is_name(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.name().is_some() || first.kind == Kind::Dots)
        && (tokens.len() == 1 || bracketed(&tokens[1..]).is_some_and(|(_, after)| after.is_empty()))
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
