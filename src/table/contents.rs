//! A column's cells as numbers, in whichever way they are written.

use super::{
    Notation,
    elapsed::Elapsed,
    marked::{self, is_currency},
    names::label_and_unit,
    number::{Reading, is_missing},
    stamp::{self, Date, Stamp},
};
use crate::message::Message;

/// So many cells of text are tried before a column is taken to be only text.
const SAMPLE_CELLS: usize = 20;

/// A column's cells, by row.
#[derive(Clone, Copy)]
pub struct Texts<'a> {
    pub rows: usize,
    pub cell: &'a dyn Fn(usize) -> &'a str,
}

/// A column that has been read, but for the numbers that could go either way.
pub struct Contents {
    pub reading: Reading,
    pub notation: Notation,
    /// Whether any cell is a number with nothing more to it.
    pub has_plain_numbers: bool,
    pub unit: String,
    pub note: Option<Message>,
    pub doubt: Option<Message>,
    /// For a column of bare dates, which the clock times in the next column may belong to.
    pub dates: Vec<Option<Date>>,
}

impl Contents {
    pub fn read(texts: Texts, title: &str, dates_before: &[Option<Date>]) -> Self {
        let mut reading = Reading::default();
        (0..texts.rows).for_each(|row| reading.push((texts.cell)(row)));
        let plain = Self {
            has_plain_numbers: reading.numbers() > 0,
            reading,
            notation: Notation::Plain,
            unit: String::new(),
            note: None,
            doubt: None,
            dates: Vec::new(),
        };
        let unread = (0..texts.rows).filter(|&row| plain.reading.values[row].is_nan());
        let sample: Vec<&str> =
            unread.map(texts.cell).filter(|cell| !is_missing(cell)).take(SAMPLE_CELLS).collect();
        let stamps = sample.iter().filter(|cell| stamp::parse(cell).is_some()).count();
        if 2 * stamps > sample.len() && stamps > plain.reading.numbers() {
            plain.into_times(texts, title, dates_before)
        } else if let Some(first) = sample.iter().find_map(|cell| marked::parse(cell)) {
            plain.into_marked(texts, first.unit)
        } else {
            plain
        }
    }

    /// Cells in another unit than the column's stay unread, so that 5 mV is never taken for 5 V.
    fn into_marked(self, texts: Texts, unit: &str) -> Self {
        // A bare number among percentages could be a fraction, but one among prices is a price.
        let takes_bare = unit.is_empty() || is_currency(unit);
        let mut reading = Reading::default();
        for (row, bare) in self.reading.values.iter().enumerate() {
            let cell = (texts.cell)(row);
            if bare.is_nan() {
                let fits = |marked: &marked::Marked| marked.unit == unit;
                reading.push(&marked::parse(cell).filter(fits).map_or(String::new(), |m| m.number));
            } else {
                reading.push(if takes_bare || *bare == 0.0 { cell } else { "" });
            }
        }
        let bare = self.reading.values.iter().filter(|value| value.abs() > 0.0).count();
        if !takes_bare && reading.numbers() <= bare {
            return self;
        }
        let key = match unit {
            "" => "table.negatives",
            "%" => "table.percent",
            _ => "table.unit-in-cells",
        };
        let note = Some(Message::new(key).text("unit", unit));
        Self { reading, notation: Notation::Marked, unit: unit.to_owned(), note, ..self }
    }

    fn into_times(self, texts: Texts, title: &str, dates_before: &[Option<Date>]) -> Self {
        let stamp = |row: usize| {
            let Stamp { date, clock } = stamp::parse((texts.cell)(row))?;
            let day = dates_before.get(row).copied().flatten();
            Some(Stamp { date: date.or(day.filter(|day| matches!(day, Date::Day(_)))), clock })
        };
        let stamps: Vec<Option<Stamp>> = (0..texts.rows).map(stamp).collect();
        let Some(elapsed) = Elapsed::of(&stamps, label_and_unit(title).1) else { return self };
        let bare_date = |stamp: &Option<Stamp>| stamp.filter(|s| s.clock.is_none())?.date;
        let has_bare_dates = stamps.iter().any(|stamp| bare_date(stamp).is_some());
        Self {
            reading: Reading::from(elapsed.values),
            notation: Notation::Time,
            unit: elapsed.symbol.to_owned(),
            note: Some(elapsed.note.text("origin", elapsed.origin.map_or("0:00", texts.cell))),
            doubt: elapsed.doubt.map(|(row, doubt)| doubt.text("cell", (texts.cell)(row))),
            dates: if has_bare_dates { stamps.iter().map(bare_date).collect() } else { Vec::new() },
            ..self
        }
    }
}

/// Whether a cell could be read as a number, in a column of others like it.
pub fn is_value(cell: &str) -> bool {
    super::number::is_number(cell)
        || cell.contains(|c: char| c.is_ascii_digit())
            && (marked::parse(cell).is_some() || stamp::parse(cell).is_some())
}
