//! The sets that a variable is said to be in: `[0, 3]`, `]0, ∞[`, `[0, 1] × [2, 3]`, `ℝ+`.

use crate::{
    formula::{
        operation::Comparison,
        syntax::Constant,
        token::{Keyword, Kind, Token, kind_at, split, unbraced},
    },
    message::InputError,
};

const REALS: [&str; 2] = ["R", "ℝ"];

/// Whether token `i` is an `in` with a set after it.
pub fn is_membership(tokens: &[Token], i: usize) -> bool {
    let is_set = |first: &Token| {
        matches!(first.kind, Kind::Open(_) | Kind::Close(']'))
            || first.is_word(&["R", "ℝ", "Z", "ℤ", "N", "ℕ", "R_", "ℝ_"])
    };
    tokens[i].kind == Kind::Keyword(Keyword::In)
        || (i > 0
            && tokens[i - 1].ends_value()
            && tokens[i].is_word(&["in", "em"])
            && tokens.get(i + 1).is_some_and(is_set))
}

/// With signs for the words `nonnegative` and `free`, and with outward brackets turned round.
pub fn in_symbols(tokens: &[Token]) -> Vec<Token> {
    let mut plain: Vec<Token> = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let is_last = tokens.get(i + 1).is_none_or(|next| {
            next.starts_line || matches!(next.kind, Kind::Comma | Kind::Semicolon)
        });
        let is_said = is_last && i > 0 && tokens[i - 1].name().is_some() && !token.starts_line;
        let kinds = match token.kind {
            Kind::Close(']') if i > 0 && is_membership(tokens, i - 1) => vec![Kind::Open(']')],
            Kind::Open(']')
                if is_last
                    && i > 0
                    && tokens[i - 1].ends_value()
                    && !tokens.get(i + 1).is_some_and(Token::ends_value) =>
            {
                vec![Kind::Close(']')]
            }
            _ if is_said && token.is_word(&["nonnegative", "positive"]) => {
                vec![Kind::Compare(Comparison::AtLeast), Kind::Number(0.0)]
            }
            _ if is_said && token.is_word(&["free", "unrestricted", "urs", "livre"]) => {
                vec![Kind::Keyword(Keyword::In), Kind::Word(REALS[0].into())]
            }
            _ => vec![token.kind.clone()],
        };
        plain.extend(kinds.into_iter().map(|kind| token.with(kind)));
    }
    plain
}

/// `>= a` and `<= b` for `in [a, b]`, as it applies to member `place` of so many. An infinite end
/// gives nothing, and an open one is closed.
pub fn sides(
    tokens: &[Token],
    place: usize,
    members: usize,
) -> Result<Vec<Vec<Token>>, InputError> {
    let sign = &tokens[0];
    let side = |comparison, end: &[Token]| [&[sign.with(Kind::Compare(comparison))], end].concat();
    let factors = split(&tokens[1..], &|token| token.kind == Kind::Times);
    let set = without_count(if factors.len() == members { factors[place] } else { &tokens[1..] });
    let is_bracket =
        |token: &Token| matches!(token.kind, Kind::Open(']' | ')') | Kind::Close(']' | ')'));
    let ends = match set {
        [reals] if reals.is_word(&REALS) => return Ok(Vec::new()),
        [reals, marks @ ..]
            if reals.is_word(&["R", "ℝ", "R_", "ℝ_"])
                && marks.len() <= 4
                && marks.iter().any(|mark| mark.kind == Kind::Plus) =>
        {
            return Ok(vec![side(Comparison::AtLeast, &[sign.with(Kind::Number(0.0))])]);
        }
        [open, inside @ .., close]
            if is_bracket(open)
                && is_bracket(close)
                && (factors.len() == 1 || factors.len() == members) =>
        {
            split(inside, &|token| matches!(token.kind, Kind::Comma | Kind::Semicolon))
        }
        _ => Vec::new(),
    };
    let [low, high] = ends[..] else { return Err(sign.fault("formula.interval")) };
    let ends = [(Comparison::AtLeast, low), (Comparison::AtMost, high)].into_iter();
    Ok(ends
        .filter(|(_, end)| !is_infinite(end))
        .map(|(comparison, end)| side(comparison, end))
        .collect())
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
