//! One text as several statements: a formula, the names that it defines, and what leads them in.

use std::collections::HashSet;

use super::header::{Header, without_declaration};
use crate::{
    formula::{
        token::{EQUALS, Keyword, Kind, Token, bracketed, kind_at, outermost},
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

pub struct Clause<'a> {
    pub header: Option<Header<'a>>,
    pub body: &'a [Token],
    /// All of it, for a place to point at.
    pub whole: &'a [Token],
    /// Whether a word such as `return` or `min` marks it as the formula itself.
    pub is_marked: bool,
    pub goal: Option<Goal>,
}

/// What comes before and after the first `subject to`.
pub fn at_constraints(tokens: &[Token]) -> (&[Token], &[Token]) {
    let introduces = |i: usize| {
        tokens[i].kind == Kind::Keyword(Keyword::SubjectTo)
            || (tokens[i].starts_line && tokens[i].is_word(&["st"]) && starts_value(tokens, i + 1))
    };
    cut_at(tokens, outermost(tokens).find(|&i| introduces(i)))
}

/// What comes before and after the first `where`.
pub fn at_definitions(tokens: &[Token]) -> (&[Token], &[Token]) {
    cut_at(tokens, outermost(tokens).find(|&i| is_where(tokens, i)))
}

fn cut_at(tokens: &[Token], word: Option<usize>) -> (&[Token], &[Token]) {
    word.map_or((tokens, &[]), |i| (&tokens[..i], &tokens[i + 1..]))
}

fn is_where(tokens: &[Token], i: usize) -> bool {
    i > 0
        && tokens[i].is_word(&["where", "with", "onde", "com"])
        && starts_definition(&tokens[i + 1..])
}

fn starts_value(tokens: &[Token], i: usize) -> bool {
    tokens.get(i).is_some_and(|token| !token.is_operator())
}

/// `x, y = v` in a program, which only gives names to the components of its argument.
pub fn is_unpacking(tokens: &[Token]) -> bool {
    let names = tokens
        .chunks(2)
        .take_while(|pair| pair[0].name().is_some() && *kind_at(pair, 1) == Kind::Comma);
    let rest = &tokens[2 * names.count()..];
    rest.len() < tokens.len()
        && matches!([0, 1, 2].map(|i| kind_at(rest, i)), [Kind::Word(_), sign, Kind::Word(_)] if *sign == EQUALS)
}

fn starts_definition(tokens: &[Token]) -> bool {
    Header::leading(without_declaration(tokens)).is_some()
}

/// A line break ends a statement only where it cannot be a formula that goes on.
pub fn clauses<'a>(
    tokens: &'a [Token],
    vocabulary: &Vocabulary,
    has_goal: bool,
) -> Vec<Clause<'a>> {
    let mut clauses = Vec::new();
    let mut defined = HashSet::new();
    let (mut start, mut defining) = (0, None);
    for i in outermost(tokens).chain([tokens.len()]) {
        let rest = &tokens[i..];
        let is_separator = rest.first().is_none_or(|token| {
            let is_link = token.kind == Kind::Comma || token.is_word(&["and"]);
            token.kind == Kind::Semicolon
                || (token.kind == Kind::Comma && rest.len() == 1)
                || (is_link && defining.is_some() && starts_definition(&rest[1..]))
        });
        let starts_anew = || {
            let line =
                || rest.iter().skip(1).take_while(|token| !token.starts_line).chain(&rest[..1]);
            let mentions =
                |is_name: &dyn Fn(&str) -> bool| line().filter_map(Token::name).any(is_name);
            let uses_definition = defining.is_some_and(|name| {
                (!vocabulary.is_column(name) && mentions(&|other| other == name))
                    || (!rest[0].is_operator()
                        && mentions(&|other| other != name && defined.contains(other)))
            });
            starts_definition(rest)
                || is_unpacking(rest)
                || uses_definition
                || without_return(rest, vocabulary).is_some()
                || (has_goal && defining.is_some() && without_goal(rest, vocabulary).is_some())
        };
        let is_break =
            || i > start && rest[0].starts_line && tokens[i - 1].ends_value() && starts_anew();
        if is_separator || is_break() {
            clauses.extend((i > start).then(|| clause(&tokens[start..i], vocabulary, has_goal)));
            start = i + usize::from(is_separator);
        }
        if i == start && !rest.is_empty() {
            defining = Header::leading(without_declaration(rest)).map(|(header, _)| header.name);
            defined.extend(defining);
        }
    }
    clauses
}

fn clause<'a>(whole: &'a [Token], vocabulary: &Vocabulary, has_goal: bool) -> Clause<'a> {
    let (goal, rest) = without_goal(whole, vocabulary).filter(|_| has_goal).unzip();
    let rest = rest.or_else(|| without_return(whole, vocabulary));
    let is_marked = rest.is_some();
    let rest = without_declaration(rest.unwrap_or(whole));
    // A spreadsheet's formula starts with =, and R's may have no left side.
    let is_led =
        rest.first().is_some_and(|first| first.kind == EQUALS || first.kind == Kind::Tilde);
    let rest = &rest[usize::from(is_led)..];
    let (header, body) = Header::leading(rest).unzip();
    Clause { header, body: body.unwrap_or(rest), whole, is_marked, goal }
}

fn without_return<'a>(tokens: &'a [Token], vocabulary: &Vocabulary) -> Option<&'a [Token]> {
    let is_statement = tokens.first()?.is_word(&["return"]) && !vocabulary.is_column("return");
    tokens.get(1..).filter(|_| is_statement && has_operand(tokens, 1))
}

/// Whether what starts at `i` is a value, perhaps with a sign, so that no variable is before it.
fn has_operand(tokens: &[Token], i: usize) -> bool {
    starts_value(tokens, i) || *kind_at(tokens, i) == Kind::Minus
}

/// `min`, `Maximize:`, `max =` or `\min_{x, y}`, and what follows it.
fn without_goal<'a>(tokens: &'a [Token], vocabulary: &Vocabulary) -> Option<(Goal, &'a [Token])> {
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
