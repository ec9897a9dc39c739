//! Text split into rows of cells. Empty rows, comments and trailing separators are dropped here.

use csv::{ReaderBuilder, StringRecord, WriterBuilder};

use super::{MOST_CELLS, MOST_COLUMNS, too_large};
use crate::message::Message;

pub struct Cells {
    /// A space stands for any run of spaces and tabs.
    pub separator: u8,
    /// The row that each comment came before, and its cells without the mark.
    pub comments: Vec<(usize, Vec<String>)>,
    /// All the cells end to end, so that a million of them cost no million allocations.
    text: String,
    ends: Vec<u32>,
    /// Each row's first cell, and its line.
    rows: Vec<(u32, u32)>,
}

/// Only the comments near the top can be a header.
const MOST_COMMENTS: usize = 1_000;

impl Cells {
    pub fn split(text: &str, separator: u8) -> Result<Self, Message> {
        let spaced = (separator == b' ').then(|| text.replace(['\t', '\u{A0}'], " "));
        let text = spaced.as_deref().unwrap_or(text);
        let mut reader = ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let mut cells = Self {
            separator,
            comments: Vec::new(),
            text: String::new(),
            ends: vec![0],
            rows: Vec::new(),
        };

        let (mut record, has_quotes) = (StringRecord::new(), text.contains('"'));
        while reader.read_record(&mut record).map_err(|_| Message::new("table.binary"))? {
            // A record's position is that of any empty lines before it.
            let (byte, line) =
                record.position().map_or((0, 1), |at| (at.byte() as usize, at.line() as usize));
            let raw = &text.as_bytes()[byte..reader.position().byte() as usize];
            let line = line + raw.iter().take_while(|byte| **byte == b'\n').count();
            let has_run_on = has_quotes
                && record.as_slice().contains('\n')
                && raw.iter().filter(|byte| **byte == b'"').count() % 2 == 1;
            if has_run_on {
                return Err(Message::new("table.quote").text("line", line));
            }
            cells.push(&record, line)?;
        }
        Ok(cells)
    }

    fn push(&mut self, record: &StringRecord, line: usize) -> Result<(), Message> {
        let is_spaced = self.separator == b' ';
        let fields = || record.iter().map(bare).filter(|field| !is_spaced || !field.is_empty());
        if let Some(rest) = fields().next().and_then(uncommented) {
            if self.comments.len() < MOST_COMMENTS {
                let words = std::iter::once(rest)
                    .filter(|rest| !is_spaced || !rest.is_empty())
                    .chain(fields().skip(1));
                self.comments
                    .push((self.rows.len(), words.take(MOST_COLUMNS).map(String::from).collect()));
            }
            return Ok(());
        }

        let first = self.ends.len() - 1;
        let mut filled = first;
        for field in fields() {
            self.text.push_str(field);
            self.ends.push(self.text.len() as u32);
            filled = if field.is_empty() { filled } else { self.ends.len() - 1 };
        }
        self.ends.truncate(filled + 1);
        if filled > first {
            self.rows.push((first as u32, line as u32));
        }
        if filled - first > MOST_COLUMNS || filled > MOST_CELLS + MOST_COLUMNS {
            Err(too_large())
        } else {
            Ok(())
        }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn line(&self, row: usize) -> usize {
        self.rows[row].1 as usize
    }

    pub fn width(&self, row: usize) -> usize {
        self.rows.get(row + 1).map_or(self.ends.len() - 1, |next| next.0 as usize)
            - self.rows[row].0 as usize
    }

    /// Empty past the end of the row.
    pub fn get(&self, row: usize, place: usize) -> &str {
        let cell = self.rows[row].0 as usize + place;
        if place < self.width(row) {
            &self.text[self.ends[cell] as usize..self.ends[cell + 1] as usize]
        } else {
            ""
        }
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |place| self.get(row, place))
    }

    /// The rows before `end` as text, with one cell set. If `row` is `end`, it is added.
    pub fn rewritten(&self, row: usize, end: usize, place: usize, text: &str) -> String {
        let mut writer =
            WriterBuilder::new().delimiter(self.separator).flexible(true).from_writer(Vec::new());
        let gap = if self.separator == b' ' { "NA" } else { "" };
        for at in 0..end.max(row + 1) {
            let comments = self.comments.iter().filter(|(before, _)| *before == at);
            let mut records: Vec<Vec<String>> = comments.map(|(_, words)| words.clone()).collect();
            for words in &mut records {
                *words = [
                    vec![format!("#{}", words.first().map_or("", String::as_str))],
                    words.iter().skip(1).cloned().collect(),
                ]
                .concat();
            }
            let mut cells: Vec<String> =
                if at < end { self.row(at).map(String::from).collect() } else { Vec::new() };
            if at == row {
                cells.resize(cells.len().max(place + 1), gap.to_owned());
                // An emptied cell is marked, or a row that had no other would vanish.
                cells[place] = if text.trim().is_empty() { "NA" } else { text }.to_owned();
            }
            for record in records.iter().chain([&cells]) {
                writer.write_record(record).expect("writing to memory");
            }
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }
}

/// Without the spaces around it, and without quotes that those spaces hid from the splitter.
fn bare(field: &str) -> &str {
    if let [b'-' | b'0'..=b'9', .., b'0'..=b'9'] = field.as_bytes() {
        return field;
    }
    let field =
        field.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}'));
    field.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(field)
}

/// What follows the mark, if a line's first cell starts a comment. `#N/A` and `#DIV/0!` do not.
fn uncommented(first: &str) -> Option<&str> {
    let rest = first.strip_prefix(['#', '%']).or_else(|| first.strip_prefix("//"))?;
    let is_spreadsheet_error =
        first == "#N/A" || (!first.contains(' ') && first.ends_with(['!', '?']));
    (!is_spreadsheet_error).then(|| rest.trim())
}
