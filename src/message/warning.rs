//! Input that was accepted, but may not have been read as it was meant.

use serde::Serialize;
use serde_json::Value;

use super::{Message, Span};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Warning {
    /// The doubt, in English.
    pub message: String,
    /// The scenario key that it is about.
    pub field: String,
    /// The same sentence as a key of the message catalogue.
    pub reason: Message,
    /// The way to the value in doubt, such as `data` or `subjectTo.1`.
    pub path: String,
    /// The place within that value, if it is text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub span: Option<Span>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alternative: Option<Alternative>,
}

/// The other reading, as a change to the scenario that would bring it about.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Alternative {
    /// The reading in a few characters that need no translation, such as `a*b^x`.
    pub label: String,
    /// The way to the value that changes, such as `model`, `decimal` or `columns.x`.
    pub path: String,
    #[cfg_attr(feature = "web", tsify(type = "unknown"))]
    pub value: Value,
}

impl Warning {
    pub fn new(path: impl ToString, reason: Message) -> Self {
        let path = path.to_string();
        let field = path.split('.').next().unwrap_or_default().to_owned();
        Self { message: reason.to_string(), field, reason, path, span: None, alternative: None }
    }

    pub fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    /// Offers the reading that comes of putting `value` at `path`.
    pub fn offering(self, label: impl ToString, path: &str, value: impl Into<Value>) -> Self {
        let (label, path, value) = (label.to_string(), path.to_owned(), value.into());
        Self { alternative: Some(Alternative { label, path, value }), ..self }
    }
}
