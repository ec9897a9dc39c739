//! Text to JSON, with a message that names the slip and its place.

use serde_json::Value;

use crate::message::{InputError, Message};

/// Enough for a simplex in a thousand variables.
const MOST_ITEMS: usize = 1_500_000;

pub fn parse(text: &str) -> Result<Value, InputError> {
    // As a tree, each item of a list takes many times the room of its text.
    let mut is_quoted = false;
    let mut is_escaped = false;
    let is_separator = |&byte: &u8| {
        is_quoted ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        byte == b',' && !is_quoted
    };
    if text.len() > MOST_ITEMS && text.bytes().filter(is_separator).count() > MOST_ITEMS {
        return Err(InputError::new(
            "scenario",
            Message::new("input.too-many-entries").text("most", MOST_ITEMS),
        ));
    }
    let text = text.trim_start_matches('\u{FEFF}');
    serde_json::from_str(text).map_err(|error| {
        let reason = Message::new(cause(text, &error));
        InputError::new(
            "scenario",
            reason.text("line", error.line()).text("column", error.column()),
        )
    })
}

/// The slips of people who write JSON by hand, told from the text at the place of the error.
fn cause(text: &str, error: &serde_json::Error) -> &'static str {
    let earlier: usize =
        text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let place = (earlier + error.column()).saturating_sub(1).min(text.len());
    let (before, after) = text.as_bytes().split_at(place);
    match after {
        _ if text.trim().is_empty() => "json.empty",
        _ if error.is_eof() => "json.cut-short",
        [b'}' | b']', ..] if before.trim_ascii_end().ends_with(b",") => "json.last-comma",
        [b'/' | b'#' | b'`', ..] => "json.comment",
        [b'N' | b'I', ..] => "json.not-finite",
        // Curly quotation marks begin with this byte.
        [b'\'' | 0xE2, ..] => "json.quotes",
        _ => "json.other",
    }
}
