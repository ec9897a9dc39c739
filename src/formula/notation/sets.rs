//! The sets that a variable is said to be in: `[0, 3]`, `]0, ∞[`, `[0, 1] × [2, 3]`, `ℝ+`, `ℤ`,
//! `{0, 1}`, and the words for some of them.

use crate::{
    formula::{
        lexer::tokenize,
        operation::Comparison,
        syntax::Constant,
        token::{Keyword, Kind, Token, kind_at, split, unbraced},
    },
    message::InputError,
};

/// After a name, and with nothing after it, this says that the name is a whole number.
pub const IS_WHOLE: Kind = Kind::Keyword(Keyword::In);

const NUMBER_SETS: [&str; 6] = ["R", "ℝ", "Z", "ℤ", "N", "ℕ"];
const WHOLE: &[&str] =
    &["integer", "integers", "int", "inteiro", "inteiros", "inteira", "inteiras"];
const BINARY: &[&str] = &["binary", "bin", "binário", "binários", "binária", "binárias"];
/// Words, the set that they stand for, and the one that they stand for before `integer`.
const WORDS: [(&[&str], &str, Option<&str>); 5] = [
    (WHOLE, "∈ Z", None),
    (BINARY, "∈ {0, 1}", None),
    (&["free", "unrestricted", "urs", "livre", "livres"], "∈ R", None),
    (&["nonnegative"], "∈ R+", Some("∈ N")),
    (&["positive"], "∈ R+", Some("∈ {1, …}")),
];
const FILLERS: &[&str] = &["is", "are", "an", "must", "be"];

/// Whether token `i` is an `in` with a set after it.
pub fn is_membership(tokens: &[Token], i: usize) -> bool {
    let is_set = |first: &Token| {
        matches!(first.kind, Kind::Open(_) | Kind::Close(']')) || number_set(first).is_some()
    };
    let is_spelt = i > 0 && tokens[i - 1].ends_value() && tokens[i].is_word(&["in", "em"]);
    tokens[i].kind == Kind::Keyword(Keyword::In)
        || (is_spelt && tokens.get(i + 1).is_some_and(is_set))
}

/// The plain letter of ℝ, ℤ or ℕ.
fn number_set(token: &Token) -> Option<&'static str> {
    let name = token.name()?.trim_end_matches(['_', '0']);
    NUMBER_SETS.iter().position(|set| *set == name).map(|i| NUMBER_SETS[i - i % 2])
}

/// The set that `tokens` start by describing, as in `are nonnegative integers`, and in how many.
fn described(tokens: &[Token]) -> Option<(&'static str, usize)> {
    let fillers = tokens.iter().take(3).take_while(|token| token.is_word(FILLERS)).count();
    let is_word =
        |i: usize, words| tokens.get(fillers + i).is_some_and(|token| token.is_word(words));
    let is_whole = is_word(1, WHOLE) && !tokens[fillers + 1].starts_line;
    let (_, alone, with_whole) = WORDS.iter().find(|(words, ..)| is_word(0, words))?;
    Some(with_whole.filter(|_| is_whole).map_or((*alone, fillers + 1), |set| (set, fillers + 2)))
}

/// With symbols for the words that describe a set, and with outward brackets turned round.
pub fn in_symbols(tokens: &[Token]) -> Vec<Token> {
    let ends_at = |i: usize| {
        tokens.get(i).is_none_or(|next| {
            next.starts_line
                || matches!(next.kind, Kind::Comma | Kind::Semicolon)
                || next.is_word(&["and", "for"])
        })
    };
    let symbols = |set: &str, place: &Token| -> Vec<Token> {
        let kinds = tokenize(set).unwrap_or_default().into_iter().map(|token| token.kind);
        kinds.map(|kind| Token { starts_line: false, ..place.with(kind) }).collect()
    };
    let (mut plain, mut i) = (Vec::<Token>::new(), 0);
    while let Some(token) = tokens.get(i) {
        let last = plain.last().filter(|last| !token.starts_line && last.kind != Kind::Semicolon);
        let follows_value = last.is_some_and(Token::ends_value);
        match (described(&tokens[i..]), last) {
            // A solver's `int x, y` says it first.
            (Some((set, 1)), None)
                if tokens.get(i + 1).is_some_and(|next| next.name().is_some()) =>
            {
                let end = (i + 2..=tokens.len())
                    .find(|&j| ends_at(j) && *kind_at(tokens, j) != Kind::Comma)
                    .unwrap_or(i + 2);
                plain.push(token.with(Kind::Semicolon));
                plain.extend(tokens[i + 1..end].iter().cloned().chain(symbols(set, token)));
                i = end;
            }
            (Some((set, length)), Some(last))
                if ends_at(i + length) && (follows_value || last.kind == Kind::Comma) =>
            {
                // In `x, y >= 0 integer` it is said of the names, and not of the 0.
                let is_apart = matches!(last.kind, Kind::Number(_));
                plain.extend(
                    is_apart
                        .then(|| token.with(Kind::Comma))
                        .into_iter()
                        .chain(symbols(set, token)),
                );
                i += length;
            }
            _ => {
                let starts_number = matches!(kind_at(tokens, i + 1), Kind::Number(_) | Kind::Minus);
                plain.push(match token.kind {
                    Kind::Close(']') if i > 0 && is_membership(tokens, i - 1) && starts_number => {
                        token.with(Kind::Open(']'))
                    }
                    Kind::Open(']') if follows_value && i + 1 == tokens.len() => {
                        token.with(Kind::Close(']'))
                    }
                    Kind::Open(']') if follows_value && *kind_at(tokens, i + 1) == Kind::Comma => {
                        token.with(Kind::Close(']'))
                    }
                    _ => token.clone(),
                });
                i += 1;
            }
        }
    }
    plain
}

/// What `in` a set says of member `place` of so many: `>= a`, `<= b` and [`IS_WHOLE`], as they
/// apply. An infinite end says nothing, and an open one is closed.
pub fn sides(
    tokens: &[Token],
    place: usize,
    members: usize,
) -> Result<Vec<Vec<Token>>, InputError> {
    let (sign, unclear) = (&tokens[0], || tokens[0].fault("formula.interval"));
    let factors = split(&tokens[1..], &|token| token.kind == Kind::Times);
    let set = if factors.len() == members {
        factors.get(place)
    } else {
        factors.first().filter(|_| factors.len() == 1)
    };
    let set = without_count(set.ok_or_else(unclear)?);

    let zero = [sign.with(Kind::Number(0.0))];
    let is_separator = |token: &Token| matches!(token.kind, Kind::Comma | Kind::Semicolon);
    let (low, high, is_whole) = match (set, set.first().and_then(number_set)) {
        ([_, marks @ ..], Some(letter)) => {
            let is_signed = marks
                .iter()
                .any(|mark| matches!(mark.kind, Kind::Plus | Kind::Compare(Comparison::AtLeast)));
            if marks.len() > 5 || (!marks.is_empty() && !is_signed) {
                return Err(unclear());
            }
            ((is_signed || letter == "N").then_some(&zero[..]), None, letter != "R")
        }
        ([open, inside @ .., Token { kind: Kind::Close(_), .. }], _) if open.is_open() => {
            let (items, is_listed) = (split(inside, &is_separator), open.kind == Kind::Open('}'));
            if items.len() < 2 || !(if is_listed { is_run(&items) } else { items.len() == 2 }) {
                return Err(unclear());
            }
            (
                items.first().copied(),
                items.last().copied().filter(|last| last[0].kind != Kind::Dots),
                is_listed,
            )
        }
        _ => return Err(unclear()),
    };
    let side = |comparison, end: Option<&[Token]>| {
        Some(
            [&[sign.with(Kind::Compare(comparison))], end.filter(|end| !is_infinite(end))?]
                .concat(),
        )
    };
    let whole = is_whole.then(|| vec![sign.with(IS_WHOLE)]);
    Ok([side(Comparison::AtLeast, low), side(Comparison::AtMost, high), whole]
        .into_iter()
        .flatten()
        .collect())
}

/// Whether the items of `{0, 1, 2}` or `{1, …, n}` leave out no whole number.
fn is_run(items: &[&[Token]]) -> bool {
    let number = |item: &[Token]| match [0, 1, 2].map(|i| kind_at(item, i)) {
        [Kind::Number(size), Kind::End, _] => Some(*size),
        [Kind::Minus, Kind::Number(size), Kind::End] => Some(-size),
        _ => None,
    };
    let steps_by_one = |pair: &[&[Token]]| {
        pair.iter().any(|item| item[0].kind == Kind::Dots)
            || number(pair[0])
                .zip(number(pair[1]))
                .is_some_and(|(a, b)| a.fract() == 0.0 && b == a + 1.0)
    };
    items.windows(2).all(steps_by_one)
}

/// The power of [0, 1]² or ℝⁿ only counts the variables.
fn without_count(set: &[Token]) -> &[Token] {
    let is_count = |tokens| {
        matches!([0, 1].map(|i| kind_at(tokens, i)), [Kind::Number(_) | Kind::Word(_), Kind::End])
    };
    let caret = set.iter().rposition(|token| token.kind == Kind::Caret);
    caret.filter(|caret| is_count(unbraced(&set[caret + 1..]))).map_or(set, |caret| &set[..caret])
}

fn is_infinite(end: &[Token]) -> bool {
    let is_infinity = |token: &Token| {
        token.kind == Kind::Constant(Constant::Infinity)
            || token.is_word(&["inf", "infinity", "oo"])
    };
    end.len() <= 2 && end.last().is_some_and(is_infinity)
}
