//! Cells as numbers, with either decimal mark and any grouping of thousands.

use serde::{Deserialize, Serialize};

use crate::message::Message;

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum DecimalMark {
    Point,
    Comma,
}

const GAPS: [&str; 13] =
    ["", "na", "n/a", "#n/a", "nan", "-nan", "null", "none", "-", "–", "—", "?", "."];

pub fn is_missing(cell: &str) -> bool {
    GAPS.iter().any(|gap| gap.eq_ignore_ascii_case(cell))
}

pub fn is_number(cell: &str) -> bool {
    parse(cell).is_some()
}

enum Parsed {
    /// With the decimal mark that the spelling proves, if it proves one.
    Certain(f64, Option<DecimalMark>),
    /// Such as 1,234: the value if that mark is decimal, and if it groups thousands.
    Either(DecimalMark, [f64; 2]),
}

fn parse(cell: &str) -> Option<Parsed> {
    let finite = |text: &str| text.parse::<f64>().ok().filter(|number| number.is_finite());
    if let Some(number) = finite(cell) {
        return Some(match cell.bytes().rev().position(|byte| byte == b'.') {
            Some(3) if is_grouped(cell, '.') => {
                Parsed::Either(DecimalMark::Point, [number, (1e3 * number).round()])
            }
            decimals => Parsed::Certain(number, decimals.and(Some(DecimalMark::Point))),
        });
    } else if !cell.ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }

    let text = cell.replace(['−', '–'], "-").replace(['D', 'd'], "e");
    let text = text.replace(['\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'], " ");
    let read = |decimal: char, grouping: char| {
        let (whole, fraction) = text.split_once(decimal).unwrap_or((&text, ""));
        let grouping = if whole.contains(' ') { ' ' } else { grouping };
        let is_sound = !whole.contains(grouping) || is_grouped(whole, grouping);
        let point = if fraction.is_empty() { "" } else { "." };
        is_sound.then(|| finite(&[&whole.replace(grouping, ""), point, fraction].concat()))?
    };
    match (read('.', ','), read(',', '.')) {
        (Some(point), Some(comma)) if point == comma => Some(Parsed::Certain(point, None)),
        (Some(point), Some(comma)) if text.contains(',') => {
            Some(Parsed::Either(DecimalMark::Comma, [comma, point]))
        }
        (Some(point), Some(comma)) => Some(Parsed::Either(DecimalMark::Point, [point, comma])),
        (Some(point), None) => Some(Parsed::Certain(point, Some(DecimalMark::Point))),
        (None, comma) => Some(Parsed::Certain(comma?, Some(DecimalMark::Comma))),
    }
}

/// Whether `text` is a whole number in groups of three, such as 12,345,678.
fn is_grouped(text: &str, mark: char) -> bool {
    let mut groups = text.trim_start_matches(['-', '+']).split(mark);
    let are_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = |group: &str| {
        (1..=3).contains(&group.len()) && !group.starts_with('0') && are_digits(group)
    };
    groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3 && are_digits(group))
}

/// A column's numbers, before those that could be read either way have been settled.
pub struct Reading {
    values: Vec<f64>,
    pub evidence: Option<DecimalMark>,
    /// The row, the mark, and the value if that mark groups thousands.
    undecided: Vec<(usize, DecimalMark, f64)>,
    example: String,
}

impl Reading {
    pub fn of(cells: &mut dyn Iterator<Item = &str>) -> Self {
        let mut reading = Self {
            values: Vec::new(),
            evidence: None,
            undecided: Vec::new(),
            example: String::new(),
        };
        for (row, cell) in cells.enumerate() {
            reading.values.push(match parse(cell) {
                None => f64::NAN,
                Some(Parsed::Certain(value, mark)) => {
                    reading.evidence = reading.evidence.or(mark);
                    value
                }
                Some(Parsed::Either(mark, [as_decimal, as_grouped])) => {
                    if reading.undecided.is_empty() {
                        reading.example = cell.to_owned();
                    }
                    reading.undecided.push((row, mark, as_grouped));
                    as_decimal
                }
            });
        }
        reading
    }

    pub fn has_numbers(&self) -> bool {
        self.values.iter().any(|value| !value.is_nan())
    }

    /// The user's word comes first, then the column's own spelling, then the other columns'.
    /// Gives the values, and a note wherever the reading could surprise.
    pub fn settle(
        mut self,
        chosen: Option<DecimalMark>,
        elsewhere: Option<DecimalMark>,
        separator: u8,
    ) -> (Vec<f64>, Option<Message>) {
        let Some(&(first, written, _)) = self.undecided.first() else { return (self.values, None) };
        let proven = chosen.or(self.evidence).or(elsewhere);
        // Where commas part the cells, a comma within a quoted number is seldom decimal.
        let decimal =
            proven.unwrap_or(if separator == b',' { DecimalMark::Point } else { written });
        for &(row, _, as_grouped) in self.undecided.iter().filter(|(_, mark, _)| *mark != decimal) {
            self.values[row] = as_grouped;
        }

        let is_plain = proven == Some(written)
            || (written == DecimalMark::Point && decimal == written && separator != b';');
        let key =
            if decimal == written { "table.taken-as-decimal" } else { "table.taken-as-thousands" };
        let note = Message::new(key).text("cell", self.example).number("value", self.values[first]);
        (self.values, (chosen.is_none() && !is_plain).then_some(note))
    }
}
