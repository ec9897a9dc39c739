//! Pasted or uploaded text to named columns.
//!
//! The reader finds the separator, the header and the decimal mark for itself. Whatever it has to
//! assume or to skip goes into [`Table::notes`], so that nothing is misread in silence.
//!
//! ```
//! let table = optiscope::table::Table::read("Day 1\nt (s);T (°C)\n0;21,5\n60;19,25", None)?;
//! assert_eq!(table.columns[1].name, "T");
//! assert_eq!(table.columns[1].values, [21.5, 19.25]);
//! # Ok::<(), optiscope::message::Message>(())
//! ```

mod cells;
mod data;
mod header;
mod layout;
mod number;
mod separator;

use std::ops::Range;

use cells::Cells;
pub use data::{Data, Rows};
use layout::Layout;
pub use number::{DecimalMark, is_missing};

use crate::message::Message;

pub const LONGEST_TABLE: usize = 50_000_000;
pub const MOST_ROWS: usize = 1_000_000;
pub const MOST_COLUMNS: usize = 1_000;
pub const MOST_CELLS: usize = 10_000_000;

pub struct Table {
    pub columns: Vec<Column>,
    pub notes: Vec<Message>,
    cells: Cells,
    /// The rows of `cells` that hold the data.
    body: Range<usize>,
}

pub struct Column {
    /// What formulas call it.
    pub name: String,
    /// The header as it was written.
    pub title: String,
    /// NaN where the cell is missing or is text.
    pub values: Vec<f64>,
    /// Which way a number such as 1,234 was taken, if nothing in the table settled it.
    pub doubt: Option<Message>,
    /// Its place among a row's cells.
    place: usize,
}

impl Column {
    pub fn has_numbers(&self) -> bool {
        self.values.iter().any(|value| !value.is_nan())
    }
}

impl Table {
    /// `decimal` settles numbers such as 1,234, which could be read either way.
    pub fn read(text: &str, decimal: Option<DecimalMark>) -> Result<Self, Message> {
        let text = tidied(text)?;
        let cells = Cells::split(&text, separator::choose(&text))?;
        let layout = Layout::find(&cells).ok_or_else(|| {
            Message::new(if cells.is_empty() { "table.empty" } else { "table.no-numbers" })
        })?;
        let (body, width) = (layout.body.clone(), layout.width);
        if body.len() > MOST_ROWS || body.len() * width > MOST_CELLS {
            return Err(too_large());
        }
        if let Some(row) = body.clone().find(|&row| cells.width(row) > width) {
            let reason = Message::new("table.ragged")
                .text("row", row - body.start + 1)
                .text("line", cells.line(row));
            return Err(reason.text("cells", cells.width(row)).text("columns", width));
        }

        let mut table = Self { columns: Vec::new(), notes: layout.notes(&cells), cells, body };
        let title = |place: usize| layout.titles.get(place).cloned().unwrap_or_default();
        let is_used = |&place: &usize| {
            !title(place).is_empty()
                || (0..table.rows()).any(|row| !table.text(row, place, width).is_empty())
        };
        let places: Vec<usize> = (0..width).filter(is_used).collect();
        let read = |&place: &usize| {
            number::Reading::of(&mut (0..table.rows()).map(|row| table.text(row, place, width)))
        };
        let readings: Vec<_> = places.iter().map(read).collect();

        let titles: Vec<String> = places.iter().copied().map(title).collect();
        let are_numeric: Vec<bool> = readings.iter().map(number::Reading::has_numbers).collect();
        let names = header::names(&titles, &are_numeric, &mut table.notes);
        let evidence = readings.iter().find_map(|reading| reading.evidence);
        for (((reading, name), title), place) in
            readings.into_iter().zip(names).zip(titles).zip(places)
        {
            let (values, doubt) = reading.settle(decimal, evidence, table.cells.separator);
            table.columns.push(Column { name, title, values, doubt, place });
        }
        Ok(table)
    }

    pub fn rows(&self) -> usize {
        self.body.len()
    }

    /// The line of the text that a row is on, counting from 1.
    pub fn line(&self, row: usize) -> usize {
        self.cells.line(self.body.start + row)
    }

    /// A cell as it was written.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.cells.get(self.body.start + row, self.columns[column].place)
    }

    /// Whether a cell is a gap, and not text that should have been a number.
    pub fn is_gap(&self, row: usize, column: usize) -> bool {
        let width = self.columns.last().map_or(0, |last| last.place + 1);
        is_missing(self.text(row, self.columns[column].place, width))
    }

    /// The column with this name or this title.
    pub fn find(&self, name: &str) -> Option<usize> {
        let by =
            |part: fn(&Column) -> &str| self.columns.iter().position(|column| part(column) == name);
        by(|column| &column.name).or_else(|| by(|column| &column.title))
    }

    /// The table as text again, with one cell changed. A row past the end is added.
    pub fn edited(&self, row: usize, column: usize, text: &str) -> String {
        self.cells.rewritten(
            self.body.start + row.min(self.rows()),
            self.body.end,
            self.columns[column].place,
            text,
        )
    }

    /// Where spaces part the cells, there is no telling which cell a short row lacks, so all are missing.
    fn text(&self, row: usize, place: usize, width: usize) -> &str {
        let row = self.body.start + row;
        let is_short = self.cells.separator == b' ' && self.cells.width(row) < width;
        if is_short { "" } else { self.cells.get(row, place) }
    }
}

fn too_large() -> Message {
    let reason =
        Message::new("table.too-large").text("rows", MOST_ROWS).text("columns", MOST_COLUMNS);
    reason.text("cells", MOST_CELLS).text("megabytes", LONGEST_TABLE / 1_000_000)
}

/// Without a byte-order mark or an end-of-file mark, and with one kind of line end.
fn tidied(text: &str) -> Result<String, Message> {
    if text.len() > LONGEST_TABLE {
        return Err(too_large());
    } else if text.contains('\0') {
        return Err(Message::new("table.binary"));
    }
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    Ok(if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    })
}
