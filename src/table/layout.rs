//! Telling the header and the data from titles above them and remarks below.

use std::ops::Range;

use super::{
    cells::Cells,
    header::{are_units, joined_with_units},
    number::{is_missing, is_number},
};
use crate::message::Message;

const SAMPLE_ROWS: usize = 50;

pub struct Layout {
    /// One for each place in a row; none without a header.
    pub titles: Vec<String>,
    pub body: Range<usize>,
    pub width: usize,
    /// The rows above the header that were skipped.
    preamble: usize,
}

impl Layout {
    /// Nothing if there are no numbers.
    pub fn find(cells: &Cells) -> Option<Self> {
        let shape = Shape::of(cells)?;
        let first = (0..cells.len())
            .find(|&row| shape.is_data(row))
            .or_else(|| (0..cells.len()).find(|&row| shape.has_number(row)))?;
        // A remark has one cell or none in a column of numbers. Anything wider is a row with gaps or slips.
        let is_remark = |row: usize| {
            !shape.has_number(row)
                && (cells.width(row) == 1 || cells.separator == b' ')
                && cells.row(row).any(is_text)
        };
        let end = (first..cells.len()).rfind(|&row| !is_remark(row) || shape.width == 1)? + 1;

        let titles_in = |row: usize| shape.as_titles(cells.row(row).map(String::from).collect());
        let header = (0..first).rev().find_map(|row| Some((row, titles_in(row)?)));
        let (preamble, start, titles) = match header {
            Some((row, units))
                if are_units(&units)
                    && let Some(names) = row.checked_sub(1).and_then(titles_in) =>
            {
                let unit = |place: usize| {
                    units.get(place).map_or("", |unit| unit.trim_matches(['(', ')', '[', ']']))
                };
                let title = |(place, name)| match unit(place) {
                    "" => name,
                    unit => format!("{name} ({unit})"),
                };
                (row - 1, row + 1, names.into_iter().enumerate().map(title).collect())
            }
            Some((row, titles)) => (row, row + 1, titles),
            None => {
                let comment = cells.comments.iter().rfind(|(before, _)| *before == first);
                (
                    first,
                    first,
                    comment
                        .and_then(|(_, words)| shape.as_titles(words.clone()))
                        .unwrap_or_default(),
                )
            }
        };
        let width = match titles.len() {
            0 if cells.separator != b' ' => {
                (start..end).map(|row| cells.width(row)).take(SAMPLE_ROWS).max()?.max(shape.width)
            }
            0 => shape.width,
            count => count,
        };
        Some(Self { titles, body: start..end, width, preamble })
    }

    pub fn notes(&self, cells: &Cells) -> Vec<Message> {
        let note = |key, count: usize| (count > 0).then(|| Message::new(key).text("count", count));
        [note("table.preamble", self.preamble), note("table.remarks", cells.len() - self.body.end)]
            .into_iter()
            .flatten()
            .collect()
    }
}

fn is_text(cell: &str) -> bool {
    !is_number(cell) && !is_missing(cell)
}

/// What a row of data looks like, judged from the later rows, where no title can mislead.
struct Shape<'a> {
    cells: &'a Cells,
    /// The places that mostly hold numbers.
    numeric: Vec<usize>,
    /// The usual number of cells.
    width: usize,
}

impl<'a> Shape<'a> {
    fn of(cells: &'a Cells) -> Option<Self> {
        let with_numbers = (0..cells.len()).rev().filter(|&row| cells.row(row).any(is_number));
        let mut sample: Vec<usize> = with_numbers.take(2 * SAMPLE_ROWS).collect();
        sample.truncate((sample.len() * 2).div_ceil(3));
        let count =
            |holds: &dyn Fn(usize) -> bool| sample.iter().filter(|&&row| holds(row)).count();
        let widths = || sample.iter().map(|&row| cells.width(row));
        let width =
            widths().max_by_key(|&width| (count(&|row| cells.width(row) == width), width))?;
        let is_numeric = |&place: &usize| {
            let numbers = count(&|row| is_number(cells.get(row, place)));
            numbers > 0 && numbers >= count(&|row| is_text(cells.get(row, place)))
        };
        let numeric: Vec<usize> = (0..width).filter(is_numeric).collect();
        (!numeric.is_empty()).then_some(Self { cells, numeric, width })
    }

    fn has_number(&self, row: usize) -> bool {
        self.numeric.iter().any(|&place| is_number(self.cells.get(row, place)))
    }

    fn is_data(&self, row: usize) -> bool {
        let reaches =
            |&place: &usize| place < self.cells.width(row) && !is_text(self.cells.get(row, place));
        self.has_number(row) && self.numeric.iter().all(reaches)
    }

    /// The cells as a header, if they have words, and no numbers, over the columns of numbers.
    fn as_titles(&self, cells: Vec<String>) -> Option<Vec<String>> {
        let is_spaced = self.cells.separator == b' ';
        let titles =
            if is_spaced && cells.len() > self.width { joined_with_units(cells) } else { cells };
        let over_numbers =
            || self.numeric.iter().map(|&place| titles.get(place).map_or("", String::as_str));
        let words = over_numbers().filter(|title| is_text(title)).count();
        // One cell alone is a title, unless there is only one column.
        let is_wide_enough =
            if is_spaced { titles.len() == self.width } else { titles.len() >= self.width.min(2) };
        let is_header =
            is_wide_enough && 2 * words >= self.numeric.len() && !over_numbers().any(is_number);
        is_header.then_some(titles)
    }
}
