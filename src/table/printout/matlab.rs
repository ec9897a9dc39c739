//! What MATLAB and Octave display, written again as the lists that would be typed.
//!
//! ```text
//! x =
//!    1.0e+03 *
//!   Columns 1 through 2
//!     1.2000    0.0035
//! ```

use crate::table::number::{is_missing, is_number};

/// One displayed variable.
#[derive(Default)]
struct Display<'a> {
    name: &'a str,
    line: usize,
    /// The exponent of the common factor, such as `e+03`.
    exponent: &'a str,
    rows: Vec<String>,
    /// The row that the next line of numbers belongs to. A wide matrix comes in several parts.
    next: usize,
}

/// Nothing if the text has any line that MATLAB would not have printed.
pub fn as_lists(text: &str) -> Option<String> {
    let mut displays = vec![Display::default()];
    let mut is_matlab = false;
    for (number, line) in text.lines().map(str::trim).enumerate() {
        let display = displays.last_mut()?;
        let words = || line.split_whitespace();
        if let Some(name) = line.strip_suffix(" =").filter(|name| !name.contains(' ')) {
            displays.push(Display { name, line: number, ..Display::default() });
        } else if let Some(factor) = line.strip_suffix(" *").and_then(|f| f.strip_prefix("1.0")) {
            display.exponent = factor.trim_start_matches('0');
        } else if line.starts_with("Column")
            && (is_matlab && words().count() == 2
                || line.contains(" through ")
                || line.contains(" and "))
            && words().nth(1).is_some_and(is_number)
        {
            display.next = 0;
        } else if line.is_empty() || line.starts_with(">>") {
            continue;
        } else if (is_matlab && !line.contains(','))
            && words().all(|word| is_number(word) || is_missing(word) || word.ends_with("Inf"))
        {
            display.rows.resize(display.rows.len().max(display.next + 1), String::new());
            for word in words() {
                let exponent = if is_number(word) { display.exponent } else { "" };
                display.rows[display.next].extend([word, exponent, " "]);
            }
            display.next += 1;
        } else {
            return None;
        }
        is_matlab = true;
    }

    // Each stays on its own line, so that a message can name it.
    let (mut lists, mut line) = (String::new(), 0);
    for display in displays.iter().filter(|display| !display.rows.is_empty()) {
        lists.extend(std::iter::repeat_n("\n", display.line - line));
        line = display.line;
        if !["", "ans"].contains(&display.name) {
            lists.extend([display.name, " = "]);
        }
        lists.extend(["[", &display.rows.join(";"), "]"]);
    }
    is_matlab.then_some(lists)
}
