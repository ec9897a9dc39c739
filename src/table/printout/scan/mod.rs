//! Finding the innermost lists and the single numbers in a printout, each with its name.

mod brackets;

use std::ops::Range;

use brackets::Bracket;

use crate::{
    message::Message,
    table::{
        MOST_CELLS, MOST_COLUMNS, MOST_ROWS, contents::is_value, number::is_missing, too_large,
    },
};

/// Keywords that NumPy and PyTorch print after the numbers.
const ASIDES: &str = "dtype shape device grad_fn";
/// After this many more bare numbers than others, the text is a plain table.
const MOST_BARE: usize = 300;
const DEEPEST: usize = 16;
/// NumPy breaks a long list at about 75 characters. A shorter line in brackets is a matrix's row.
const WRAPPED_LINE: usize = 56;

pub struct Entry<'a> {
    /// Empty if it has none.
    pub label: &'a str,
    pub cells: Range<usize>,
    pub line: usize,
    pub last_line: usize,
    pub is_list: bool,
    /// Whether it stands within another bracket.
    pub is_nested: bool,
    /// Whether the program would go on to work on these numbers, as in `range(5)` or `[1, 2]/10`.
    pub is_computed: bool,
}

#[derive(Default)]
pub struct Scan<'a> {
    pub cells: Vec<&'a str>,
    pub entries: Vec<Entry<'a>>,
    /// The words of the last line before any number, which may be a header.
    pub heading: Vec<&'a str>,
    /// How many numbers have no name and are in no list.
    pub bare: usize,
    rest: &'a str,
    line: usize,
    /// The text from where this line began.
    line_text: &'a str,
    words: Vec<&'a str>,
    label: &'a str,
    open: Vec<Bracket<'a>>,
    /// Whether an operator awaits the next number.
    is_operand: bool,
}

impl<'a> Scan<'a> {
    /// Nothing if the text is plainly a table.
    pub fn of(text: &'a str) -> Result<Option<Self>, Message> {
        let mut scan = Self { rest: text, line: 1, line_text: text, ..Self::default() };
        let mut cut_at = None;
        while let Some(next) = scan.rest.chars().next() {
            if !scan.open.is_empty() && (scan.rest.starts_with("...") || "…⋮".contains(next)) {
                // In MATLAB, three dots at the end of a line only say that it goes on.
                let dots = scan.take_while(|c| ".…⋮".contains(c));
                let goes_on = dots == "..."
                    && scan.rest.starts_with('\n')
                    && !scan.line_text.trim_start().starts_with("...");
                cut_at = cut_at.or((!goes_on).then_some(scan.line));
                scan.line += scan.take(usize::from(goes_on)).len();
            } else {
                scan.step(next);
            }
            if scan.open.len() > DEEPEST
                || scan.bare > MOST_BARE + 3 * (scan.cells.len() - scan.bare)
            {
                return Ok(None);
            } else if scan.cells.len() > MOST_CELLS || scan.entries.len() > 3 * MOST_ROWS {
                return Err(too_large());
            }
        }
        let has_lists = scan.bare == 0 && scan.cells.len() > 3;
        match (cut_at, scan.open.first()) {
            (Some(line), _) if has_lists => Err(Message::new("table.abridged").text("line", line)),
            (_, Some(open)) if has_lists && scan.is_list_of_numbers(open) => {
                Err(Message::new("table.bracket").text("line", open.line))
            }
            _ => Ok(scan.open.is_empty().then_some(scan)),
        }
    }

    fn is_list_of_numbers(&self, open: &Bracket) -> bool {
        self.entries.get(open.first).is_some_and(|entry| entry.line <= open.line + 1)
            && self.heading.len() < 2
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        taken
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    fn step(&mut self, next: char) {
        let unsigned = self.rest.strip_prefix(['-', '+', '−']).unwrap_or(self.rest);
        if unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(|c: char| c.is_ascii_digit())
        {
            let number = self.number();
            return self.push(number);
        } else if next.is_alphabetic() || next == '_' {
            let word = self.take_while(|c| c.is_alphanumeric() || c == '_' || c == '.');
            return self.word(word, false);
        }
        let is_line_start = self.words.is_empty()
            && self.entries.last().is_none_or(|entry| entry.last_line < self.line);
        self.take(next.len_utf8());
        match next {
            '\n' => self.end_line(),
            '#' => drop(self.take_while(|c| c != '\n')),
            '%' if is_line_start => drop(self.take_while(|c| c != '\n')),
            '"' | '\'' => {
                let mut line = self.rest.bytes().take(200).take_while(|byte| *byte != b'\n');
                if let Some(end) = line.position(|byte| char::from(byte) == next) {
                    let quoted = self.take(end + 1);
                    self.word(&quoted[..end], true);
                }
            }
            '[' | '(' | '{' => self.open_bracket(next, ""),
            ']' | ')' | '}' => self.close_bracket(),
            ';' => self
                .open
                .last_mut()
                .into_iter()
                .for_each(|open| open.semicolons.push(self.entries.len())),
            '*' | '/' | '^' | '+' | '-' => {
                let follows_number =
                    self.entries.last_mut().filter(|entry| entry.last_line == self.line);
                if !self.rest.starts_with(['>', '-']) && (next != '-' || !self.open.is_empty()) {
                    self.is_operand = !self.label.is_empty() || !self.open.is_empty();
                    follows_number
                        .filter(|entry| entry.is_list || entry.is_nested)
                        .into_iter()
                        .for_each(|entry| entry.is_computed = true);
                }
            }
            _ => {}
        }
    }

    /// All that may be part of a number, a date or a time. What it is, is judged with its column.
    fn number(&mut self) -> &'a str {
        let has_commas = self.open.last().is_some_and(|open| open.has_decimal_commas);
        let mut chars = self.rest.char_indices().skip(1).peekable();
        let mut end = self.rest.len();
        while let Some((at, c)) = chars.next() {
            let next = chars.peek().map_or(' ', |(_, next)| *next);
            let belongs = match c {
                '.' => !self.rest[at..].starts_with("..."),
                '*' => next == '^',
                '^' => self.rest[..at].ends_with('*'),
                ',' => has_commas,
                '-' | '+' | ':' | '/' => next.is_ascii_digit(),
                _ => c.is_alphanumeric() || c == '%',
            };
            if !belongs {
                end = at;
                break;
            }
        }
        let number = self.take(end);
        // Mathematica marks a number's precision so.
        if self.rest.starts_with('`') {
            self.take_while(|c| c == '`' || c == '.' || c.is_ascii_digit());
        }
        number
    }

    fn word(&mut self, word: &'a str, is_quoted: bool) {
        // An argument or a unit may stand between a name and its sign, as in `f(x) =`.
        let aside = self.rest.strip_prefix('(').and_then(|inner| {
            let end = inner.bytes().take(12).position(|byte| byte == b')')?;
            (!inner.starts_with(|c: char| c.is_ascii_digit() || c == '[' || c == '-'))
                .then(|| &inner[end + 1..])
        });
        let after = aside.unwrap_or(self.rest).trim_start_matches(' ');
        let value = ["<-", "->", ":=", "=", ":"].iter().find_map(|sign| after.strip_prefix(sign));
        if let Some(value) = value {
            (self.rest, self.label, self.is_operand) = (value, word, false);
            if ASIDES.split(' ').any(|aside| aside == word) {
                let is_tuple = self.rest.starts_with('(');
                self.take_while(|c| !matches!(c, ')' | '\n') && (is_tuple || c != ','));
                self.take(usize::from(is_tuple && self.rest.starts_with(')')));
                self.label = "";
            }
        } else if self.rest.starts_with('(') {
            self.take(1);
            self.open_bracket('(', word);
        } else if (is_quoted || !self.open.is_empty() || !self.label.is_empty()) && is_cell(word) {
            self.push(word.strip_prefix("np.").or(word.strip_prefix("math.")).unwrap_or(word));
        } else {
            // A name among numbers, as in `[0, pi, 6]`, must not be dropped.
            self.open.last_mut().into_iter().for_each(|open| open.has_names |= !is_quoted);
            self.words.extend((self.words.len() < MOST_COLUMNS).then_some(word));
        }
    }

    fn push(&mut self, cell: &'a str) {
        let (label, is_nested) = (std::mem::take(&mut self.label), !self.open.is_empty());
        self.bare += usize::from(label.is_empty() && !is_nested);
        self.entries.push(Entry {
            label,
            cells: self.cells.len()..self.cells.len() + 1,
            line: self.line,
            last_line: self.line,
            is_list: false,
            is_nested,
            is_computed: std::mem::take(&mut self.is_operand),
        });
        self.cells.push(cell);
    }

    fn end_line(&mut self) {
        let line = &self.line_text[..self.line_text.len() - self.rest.len()];
        let ends_row = line.len() < WRAPPED_LINE && !line.trim_end().ends_with(',');
        match self.open.last_mut() {
            Some(open) if ends_row => open.line_ends.push(self.entries.len()),
            Some(_) => {}
            None => (self.label, self.is_operand) = ("", false),
        }
        let words = std::mem::take(&mut self.words);
        if self.entries.is_empty() && !words.is_empty() {
            self.heading = words;
        }
        (self.line, self.line_text) = (self.line + 1, self.rest);
    }
}

/// A word or a string that takes the place of a number.
fn is_cell(word: &str) -> bool {
    let bare = word.rsplit('.').next().unwrap_or_default();
    is_value(word) || !bare.is_empty() && is_missing(bare) || bare.eq_ignore_ascii_case("inf")
}
