//! What a word means: a function, a constant, a variable, or several side by side, as in `xy`.

use std::{cmp::Ordering, collections::HashSet};

use super::{
    lexer::{Kind, Token, tokenize},
    operation::{Binary, Unary},
    syntax::{Builtin, Constant},
};
use crate::message::{InputError, Message, nearest};

/// Each function's names. The first is the one that is typeset.
const FUNCTIONS: &[(&[&str], Builtin)] = &[
    (&["sin", "sen"], Builtin::One(Unary::Sin)),
    (&["cos"], Builtin::One(Unary::Cos)),
    (&["tan", "tg"], Builtin::One(Unary::Tan)),
    (&["sec"], Builtin::One(Unary::Sec)),
    (&["csc", "cosec"], Builtin::One(Unary::Csc)),
    (&["cot", "cotg"], Builtin::One(Unary::Cot)),
    (&["arcsin", "asin", "arcsen"], Builtin::One(Unary::Asin)),
    (&["arccos", "acos"], Builtin::One(Unary::Acos)),
    (&["arctan", "atan", "arctg"], Builtin::One(Unary::Atan)),
    (&["sinh", "senh"], Builtin::One(Unary::Sinh)),
    (&["cosh"], Builtin::One(Unary::Cosh)),
    (&["tanh", "tgh"], Builtin::One(Unary::Tanh)),
    (&["arsinh", "asinh", "arcsinh"], Builtin::One(Unary::Asinh)),
    (&["arcosh", "acosh", "arccosh"], Builtin::One(Unary::Acosh)),
    (&["artanh", "atanh", "arctanh"], Builtin::One(Unary::Atanh)),
    (&["exp"], Builtin::One(Unary::Exp)),
    (&["expm1"], Builtin::One(Unary::Expm1)),
    (&["ln", "log"], Builtin::One(Unary::Ln)),
    (&["log1p"], Builtin::One(Unary::Log1p)),
    (&["log2"], Builtin::One(Unary::Log2)),
    (&["log10"], Builtin::One(Unary::Log10)),
    (&["sqrt"], Builtin::One(Unary::Sqrt)),
    (&["cbrt"], Builtin::One(Unary::Cbrt)),
    (&["abs", "fabs"], Builtin::One(Unary::Abs)),
    (&["sign", "sgn"], Builtin::One(Unary::Sign)),
    (&["floor"], Builtin::One(Unary::Floor)),
    (&["ceil"], Builtin::One(Unary::Ceil)),
    (&["round"], Builtin::One(Unary::Round)),
    (&["erf"], Builtin::One(Unary::Erf)),
    (&["Γ", "gamma"], Builtin::One(Unary::Gamma)),
    (&["lgamma", "gammaln"], Builtin::One(Unary::LnGamma)),
    (&["pow", "power"], Builtin::Two(Binary::Power)),
    (&["mod"], Builtin::Two(Binary::Modulo)),
    (&["atan2", "arctan2"], Builtin::Two(Binary::Atan2)),
    (&["hypot"], Builtin::Many(Binary::Hypot)),
    (&["min", "minimum"], Builtin::Many(Binary::Min)),
    (&["max", "maximum"], Builtin::Many(Binary::Max)),
    (&["if", "where", "ifelse"], Builtin::If),
    (&["Σ", "sum"], Builtin::Sum),
];

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ \
    lambda λ mu μ nu ν xi ξ rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω";

/// Longer words are names, not products; the limit also bounds the search for a split.
const LONGEST_PRODUCT: usize = 12;

pub fn function_name(builtin: Builtin) -> &'static str {
    FUNCTIONS.iter().find(|(_, known)| *known == builtin).map_or("", |(names, _)| names[0])
}

pub fn function(word: &str) -> Option<Builtin> {
    let is_named = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    FUNCTIONS.iter().find(|(names, _)| is_named(names)).map(|(_, builtin)| *builtin)
}

/// The letter that a name such as `theta` spells.
pub fn greek_letter(name: &str) -> Option<&'static str> {
    let mut words = GREEK.split(' ');
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find_map(|(spelt, letter)| (spelt == name).then_some(letter))
}

/// A name without its subscript, and the subscript: `x12` and `x_12` are `x` and `12`.
pub fn stem_and_subscript(name: &str) -> (&str, &str) {
    name.split_once('_')
        .unwrap_or_else(|| name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()))
}

/// Alphabetical order, but with `x2` before `x10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    let key = |name| {
        let (stem, subscript) = stem_and_subscript(name);
        (stem, subscript.len(), subscript, name)
    };
    key(a).cmp(&key(b))
}

/// A letter or a spelt Greek letter, with any subscript: plainly one name.
fn is_symbol(word: &str) -> bool {
    let (stem, _) = stem_and_subscript(word);
    stem.chars().count() == 1 || greek_letter(&stem.to_ascii_lowercase()).is_some()
}

/// The names that the formulas of one problem have in common.
pub struct Vocabulary {
    /// Named by the user outside the formulas. These are variables, whatever they look like.
    declared: HashSet<String>,
    /// Symbols that stand alone somewhere, and so may also be part of a product such as `ab`.
    symbols: HashSet<String>,
}

impl Vocabulary {
    pub fn of<'a>(
        formulas: impl IntoIterator<Item = &'a str>,
        declared: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let tokens = formulas.into_iter().filter_map(|text| tokenize(text).ok()).flatten();
        let symbols = tokens.filter_map(|token| match token.kind {
            Kind::Word(word) if is_symbol(&word) && word != "e" => Some(word),
            _ => None,
        });
        Self {
            declared: declared.into_iter().map(String::from).collect(),
            symbols: symbols.collect(),
        }
    }

    pub(super) fn declares(&self, name: &str) -> bool {
        self.declared.contains(name)
    }

    pub(super) fn declaring(&self, names: &[String]) -> Self {
        let declared = self.declared.iter().chain(names).cloned().collect();
        Self { declared, symbols: self.symbols.clone() }
    }

    /// Replaces every word by what it means.
    pub(super) fn resolve(&self, tokens: &[Token]) -> Result<Vec<Token>, InputError> {
        let mut resolved = Vec::new();
        for (i, token) in tokens.iter().enumerate() {
            let Kind::Word(word) = &token.kind else {
                resolved.push(token.clone());
                continue;
            };
            let kinds = self.meaning(word, &tokens[i + 1].kind).ok_or_else(|| {
                let reason = Message::new("formula.function").text("name", word);
                InputError::at(token.span, reason).suggesting(similar_function(word))
            })?;
            resolved.extend(kinds.into_iter().map(|kind| Token { kind, span: token.span }));
        }
        Ok(resolved)
    }

    /// Nothing if the word can only be a call of a function that does not exist.
    fn meaning(&self, word: &str, next: &Kind) -> Option<Vec<Kind>> {
        let is_called = matches!(next, Kind::Open(_));
        let variable = Some(vec![Kind::Variable(word.to_owned())]);
        let is_name = self.declared.contains(word) || word == "gamma" || word == "Σ";
        match function(word) {
            Some(builtin) if is_called || !is_name => Some(vec![Kind::Function(builtin)]),
            _ if is_name => variable,
            _ if word == "and" => Some(vec![Kind::And]),
            _ if word == "or" => Some(vec![Kind::Or]),
            _ if word == "e" => Some(vec![Kind::Constant(Constant::E)]),
            _ if word == "π" || word.eq_ignore_ascii_case("pi") => {
                Some(vec![Kind::Constant(Constant::Pi)])
            }
            _ if is_symbol(word) => variable,
            _ => self.product(word, next).or(variable.filter(|_| !is_called)),
        }
    }

    /// Reads a word as known names side by side. One new letter may lead them, as in `bxy`.
    fn product(&self, word: &str, next: &Kind) -> Option<Vec<Kind>> {
        if word.chars().count() > LONGEST_PRODUCT {
            return None;
        }
        self.known_factors(word, next).or_else(|| {
            let (coefficient, rest) = word.split_at(word.chars().next()?.len_utf8());
            let factors = self.known_factors(rest, next)?;
            Some([vec![Kind::Variable(coefficient.to_owned())], factors].concat())
        })
    }

    /// x, y and z, numbered or not, are known without being told.
    fn knows(&self, name: &str) -> bool {
        let is_coordinate =
            matches!(name.trim_end_matches(|c: char| c.is_ascii_digit()), "x" | "y" | "z");
        is_coordinate || self.declared.contains(name) || self.symbols.contains(name)
    }

    fn known_factors(&self, word: &str, next: &Kind) -> Option<Vec<Kind>> {
        if word.is_empty() {
            return Some(Vec::new());
        }
        let ends = word.char_indices().map(|(start, c)| start + c.len_utf8());
        ends.rev().find_map(|end| {
            let (piece, rest) = word.split_at(end);
            let has_argument = !rest.is_empty() || matches!(next, Kind::Open(_) | Kind::Caret);
            let kind = match piece {
                _ if self.knows(piece) => Kind::Variable(piece.to_owned()),
                "pi" => Kind::Constant(Constant::Pi),
                "e" if rest.is_empty() && *next == Kind::Caret => Kind::Constant(Constant::E),
                _ => Kind::Function(function(piece).filter(|_| has_argument)?),
            };
            Some([vec![kind], self.known_factors(rest, next)?].concat())
        })
    }
}

fn similar_function(word: &str) -> Option<&'static str> {
    let names = FUNCTIONS.iter().flat_map(|(names, _)| names.iter().copied());
    let word = word.to_ascii_lowercase();
    nearest(&word, names).filter(|name| 2 * strsim::osa_distance(&word, name) <= word.len())
}
