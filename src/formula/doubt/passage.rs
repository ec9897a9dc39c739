//! A text that has been read, to quote from and to offer rewritten.

use super::{Doubt, Edit};
use crate::{
    formula::{
        notation::goal::Goal,
        token::{Kind, Token},
    },
    message::{Message, Span, Warning},
};

const LONGEST_QUOTATION: usize = 40;

/// One text of a scenario, and what was made of it.
pub struct Passage {
    path: String,
    /// In the units that spans count.
    pub(super) text: Vec<u16>,
    /// The resolved tokens of all its statements, with [`Kind::End`] after each.
    pub(super) tokens: Vec<Token>,
    /// The `z` of a leading `z =`.
    pub name: String,
    pub goal: Option<Goal>,
    pub defined: Vec<(String, Span)>,
}

impl Passage {
    pub fn new(path: &str, text: &str) -> Self {
        let (tokens, name, goal, defined) = Default::default();
        Self {
            path: path.to_owned(),
            text: text.encode_utf16().collect(),
            tokens,
            name,
            goal,
            defined,
        }
    }

    pub fn length(&self) -> usize {
        self.text.len()
    }

    pub fn add(&mut self, statement: &[Token]) {
        self.tokens.extend(
            statement.iter().cloned().chain(statement.last().map(|last| last.with(Kind::End))),
        );
    }

    /// The text of a span, with those of the edits that lie within it.
    pub(super) fn edited(&self, span: Span, edits: &[Edit]) -> String {
        let (mut text, mut done) = (String::new(), span.start);
        for (place, replacement) in edits {
            if done <= place.start && place.end <= span.end {
                text += &String::from_utf16_lossy(&self.text[done..place.start]);
                text += replacement;
                done = place.end;
            }
        }
        text + &String::from_utf16_lossy(self.text.get(done..span.end).unwrap_or_default())
    }

    pub(super) fn warning(&self, Doubt { span, reason, edits }: Doubt) -> Warning {
        let warning =
            Warning::new(&self.path, reason.text("text", quoted(self.edited(span, &[])))).at(span);
        if edits.is_empty() {
            return warning;
        }
        let whole = self.edited(Span { start: 0, end: self.length() }, &edits);
        warning.offering(quoted(self.edited(span, &edits)), &self.path, whole)
    }

    /// A `max` at the head of a function to minimise, or the reverse.
    pub(super) fn wrong_goal(&self) -> Option<Warning> {
        let Goal { maximizes, span } = self.goal?;
        let (key, other) =
            if maximizes { ("doubt.maximize", "maximize") } else { ("doubt.minimize", "minimize") };
        let word = quoted(self.edited(span, &[]));
        let whole = self.edited(Span { start: 0, end: self.length() }, &[]);
        let warning = Warning::new(&self.path, Message::new(key).text("text", &word)).at(span);
        (self.path != other).then(|| warning.offering(word, other, whole))
    }
}

pub(super) fn quoted(text: String) -> String {
    match text.char_indices().nth(LONGEST_QUOTATION) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
