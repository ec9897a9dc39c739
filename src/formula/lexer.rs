//! Text to tokens. Spellings from documents and from programs become the same tokens here.

use super::{
    operation::Comparison,
    syntax::{Builtin, Constant},
};
use crate::message::{InputError, Message, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(f64),
    /// A run of letters and digits, which `names` turns into the next five.
    Word(String),
    Variable(String),
    Constant(Constant),
    Function(Builtin),
    And,
    Or,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Root,
    Bar,
    Comma,
    Compare(Comparison),
    /// An opening bracket, holding the bracket that will close it.
    Open(char),
    Close(char),
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const LIBRARY_PREFIXES: [&str; 5] = ["np.", "numpy.", "math.", "Math.", "std::"];

/// Longer spellings come before the shorter ones that they start with.
const SYMBOLS: &[(&[&str], Kind)] = &[
    (&["**", ".^", "^", "ˆ"], Kind::Caret),
    (&[".*", "*", "·", "×", "⋅", "∗", "∙"], Kind::Times),
    (&["./", "/", "÷", "∕", "⁄"], Kind::Over),
    (&["+"], Kind::Plus),
    (&["-", "−", "–", "—", "‐", "‑"], Kind::Minus),
    (&["<=", "=<", "≤", "⩽"], Kind::Compare(Comparison::AtMost)),
    (&[">=", "=>", "≥", "⩾"], Kind::Compare(Comparison::AtLeast)),
    (&["!=", "~=", "<>", "≠"], Kind::Compare(Comparison::Unequal)),
    (&["==", ":=", "="], Kind::Compare(Comparison::Equal)),
    (&["<"], Kind::Compare(Comparison::Less)),
    (&[">"], Kind::Compare(Comparison::Greater)),
    (&["&&", "∧"], Kind::And),
    (&["∨"], Kind::Or),
    (&["√"], Kind::Root),
    (&["π"], Kind::Constant(Constant::Pi)),
    (&["∑"], Kind::Function(Builtin::Sum)),
    (&["|", "∣"], Kind::Bar),
    (&[","], Kind::Comma),
    (&["("], Kind::Open(')')),
    (&["["], Kind::Open(']')),
    (&["{"], Kind::Open('}')),
    (&[")"], Kind::Close(')')),
    (&["]"], Kind::Close(']')),
    (&["}"], Kind::Close('}')),
];

/// The tokens of `text`, ending with [`Kind::End`].
pub fn tokenize(text: &str) -> Result<Vec<Token>, InputError> {
    let mut lexer = Lexer { rest: text, position: 0 };
    let mut tokens = Vec::new();
    loop {
        lexer.take_while(is_blank);
        let start = lexer.position;
        let kinds = lexer.next_kinds();
        let span = Span { start, end: lexer.position };
        let kinds = kinds.map_err(|reason| InputError::at(span, reason))?;
        tokens.extend(kinds.into_iter().map(|kind| Token { kind, span }));
        if span.start == span.end {
            return Ok(tokens);
        }
    }
}

/// The name by which a formula can speak of `title`, if the title starts with a letter.
pub fn as_name(title: &str) -> Option<String> {
    let pieces = title.split(|c| !is_in_name(c)).filter(|piece| !piece.is_empty());
    let name: String = pieces.collect::<Vec<_>>().join("_").chars().map(plain_letter).collect();
    name.starts_with(is_letter).then_some(name)
}

fn is_in_name(c: char) -> bool {
    is_letter(c) || c.is_ascii_digit() || c == '_' || SUBSCRIPTS.contains(c)
}

/// Spaces, and the invisible marks that come along when text is copied from a document.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2063}' | '\u{FEFF}')
}

fn is_letter(c: char) -> bool {
    let is_raised =
        matches!(c, 'ª' | 'º' | '\u{02B0}'..='\u{02FF}' | '\u{1D2C}'..='\u{1DBF}' | 'ⁱ' | 'ⁿ');
    c.is_alphabetic() && c != 'π' && !is_raised
}

/// The plain digit for one of the raised or lowered `digits`.
fn plain_digit(digits: &str, c: char) -> Option<char> {
    char::from_digit(digits.chars().position(|digit| digit == c)? as u32, 10)
}

/// The plain letter for a mathematical italic one, such as an equation editor's 𝑥.
fn plain_letter(c: char) -> char {
    let from = |first: char, plain: char| char::from_u32(c as u32 - first as u32 + plain as u32);
    let plain = match c {
        '𝐴'..='𝑍' => from('𝐴', 'A'),
        '𝑎'..='𝑧' => from('𝑎', 'a'),
        '𝛼'..='𝜔' => from('𝛼', 'α'),
        'ℎ' => Some('h'),
        _ => plain_digit(SUBSCRIPTS, c),
    };
    plain.unwrap_or(c)
}

struct Lexer<'a> {
    rest: &'a str,
    position: usize,
}

impl<'a> Lexer<'a> {
    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.position += taken.encode_utf16().count();
        taken
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    fn take_any(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|spelling| self.rest.starts_with(**spelling));
        found.map(|spelling| self.take(spelling.len())).is_some()
    }

    /// The next token, or several where one mark stands for several, as ² does for ^2.
    fn next_kinds(&mut self) -> Result<Vec<Kind>, Message> {
        let Some(first) = self.rest.chars().next() else { return Ok(vec![Kind::End]) };
        if starts_with_digit(self.rest.strip_prefix('.').unwrap_or(self.rest)) {
            return Ok(vec![Kind::Number(self.number()?)]);
        }
        if is_letter(first) {
            return Ok(vec![Kind::Word(self.word())]);
        }
        if let Some((_, kind)) = SYMBOLS.iter().find(|(spellings, _)| self.take_any(spellings)) {
            return Ok(vec![kind.clone()]);
        }
        if first == '⁻' || SUPERSCRIPTS.contains(first) {
            return self.superscript();
        }
        let character = self.take(first.len_utf8());
        Err(Message::new("formula.character").text("character", character))
    }

    fn number(&mut self) -> Result<f64, Message> {
        let all = self.rest;
        self.take_while(|c| c.is_ascii_digit() || c == '.');
        if let Some(exponent) = self.rest.strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent);
            if starts_with_digit(digits) {
                self.take(self.rest.len() - digits.len());
                self.take_while(|c| c.is_ascii_digit());
            }
        }
        let text = &all[..all.len() - self.rest.len()];
        let number = text.replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| Message::new("formula.number").text("text", text))
    }

    /// A name. `x₁` and `x[1]` are both `x1`.
    fn word(&mut self) -> String {
        self.take_any(&LIBRARY_PREFIXES);
        let word = self.take_while(is_in_name);
        let mut word: String = word.chars().map(plain_letter).collect();
        let index = self.rest.strip_prefix('[').and_then(|inside| {
            let end = inside.find(|c: char| !c.is_ascii_digit())?;
            inside[end..].starts_with(']').then(|| &inside[..end])
        });
        if let Some(digits) = index.filter(|digits| !digits.is_empty())
            && word.chars().count() == 1
        {
            word += digits;
            self.take(digits.len() + 2);
        }
        word
    }

    fn superscript(&mut self) -> Result<Vec<Kind>, Message> {
        let is_negative = self.take_any(&["⁻"]);
        let raised = self.take_while(|c| SUPERSCRIPTS.contains(c));
        let digits: String = raised.chars().filter_map(|c| plain_digit(SUPERSCRIPTS, c)).collect();
        let power =
            digits.parse().map_err(|_| Message::new("formula.character").text("character", '⁻'))?;
        let mut kinds = vec![Kind::Caret];
        kinds.extend(is_negative.then_some(Kind::Minus));
        kinds.push(Kind::Number(power));
        Ok(kinds)
    }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}
