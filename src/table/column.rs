//! A table's columns, each with its names and its numbers.

use super::{
    DecimalMark, Table,
    contents::{Contents, Texts},
    names,
};
use crate::message::Message;

pub struct Column {
    /// What formulas call it.
    pub name: String,
    /// The header as it was written, with the unit if that was found elsewhere.
    pub title: String,
    /// The title without its unit.
    pub label: String,
    pub unit: Option<String>,
    /// Other names and titles that it answers to, such as those in other lines of the header.
    pub aliases: Vec<String>,
    /// NaN where the cell is missing or is text.
    pub values: Vec<f64>,
    pub notation: Notation,
    /// How its cells were turned into numbers, where that is not plain to see.
    pub note: Option<Message>,
    /// Which way a cell such as 1,234 or 01/02/2024 was taken, if nothing in the table settled it.
    pub doubt: Option<Message>,
    /// Its place among a row's cells.
    pub(super) place: usize,
}

/// How a column's numbers are written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    Plain,
    /// With a percent sign, a currency or a unit.
    Marked,
    /// As dates or clock times.
    Time,
}

impl Column {
    pub fn has_numbers(&self) -> bool {
        self.values.iter().any(|value| !value.is_nan())
    }
}

impl Table {
    pub(super) fn read_columns(
        &self,
        decimal: Option<DecimalMark>,
        separator: u8,
        notes: &mut Vec<Message>,
    ) -> Vec<Column> {
        let header = &self.layout.header;
        let title = |line: &[String], place: usize| line.get(place).cloned().unwrap_or_default();
        let is_used = |&place: &usize| {
            !title(&header.titles, place).is_empty()
                || (0..self.rows()).any(|row| !self.text(row, place).is_empty())
        };
        let places: Vec<usize> = (0..self.layout.width).filter(is_used).collect();
        let in_use =
            |line: &[String]| places.iter().map(|&place| title(line, place)).collect::<Vec<_>>();
        let titles = in_use(&header.titles);

        let mut contents: Vec<Contents> = Vec::new();
        for (&place, title) in places.iter().zip(&titles) {
            let dates = contents.last().map_or(&[][..], |before| &before.dates);
            let texts = Texts { rows: self.rows(), cell: &|row| self.text(row, place) };
            contents.push(Contents::read(texts, title, dates));
        }

        // Without a header, dates are x only where there are not two columns of plain numbers.
        let are_plain: Vec<bool> = contents.iter().map(|column| column.has_plain_numbers).collect();
        let is_in_next = |i: usize| {
            !contents[i].dates.is_empty()
                && contents.get(i + 1).is_some_and(|next| next.notation == Notation::Time)
        };
        let are_numeric = match are_plain.iter().filter(|is_plain| **is_plain).count() {
            0 | 1 => (0..contents.len())
                .map(|i| contents[i].reading.numbers() > 0 && !is_in_next(i))
                .collect(),
            _ => are_plain.clone(),
        };
        let names = names::names(&titles, &are_numeric, notes);
        let mut other_lines = vec![titles.clone()];
        for line in [&header.literal].into_iter().chain(&header.others).map(|line| in_use(line)) {
            other_lines.extend([names::literal_names(&line, &are_plain), line]);
        }

        let evidence = contents.iter().find_map(|column| column.reading.evidence());
        let column = |(i, contents): (usize, Contents)| {
            let settled = contents.reading.settle(decimal, evidence, separator);
            let title =
                names::titled(&titles[i], &contents.unit, contents.notation == Notation::Time);
            let mut aliases: Vec<String> = other_lines.iter().map(|line| line[i].clone()).collect();
            aliases.retain(|alias| !alias.is_empty() && *alias != title && !names.contains(alias));
            let (label, unit) = names::label_and_unit(&title);
            let unit = [unit, &contents.unit].into_iter().find(|unit| !unit.is_empty());
            Column {
                label: label.to_owned(),
                unit: unit.map(String::from),
                name: names[i].clone(),
                title,
                aliases,
                values: settled.values,
                notation: contents.notation,
                note: settled.note.or(contents.note).map(|note| note.text("name", &names[i])),
                doubt: settled.doubt.or(contents.doubt),
                place: places[i],
            }
        };
        contents.into_iter().enumerate().map(column).collect()
    }
}
