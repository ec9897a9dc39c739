//! Data in rows, turned so that each series is a column.

use super::{
    MOST_COLUMNS,
    cells::Cells,
    contents::is_value,
    names::with_unit,
    number::{is_missing, rough_value},
    shape::is_text,
    units::is_unit,
};
use crate::message::Message;

/// A longer text is a table of columns, whatever it looks like.
const MOST_LINES: usize = 100;

/// A label and the cells after it.
struct Series<'a> {
    row: usize,
    title: String,
    /// The first value, if it shares a cell with the label, as in `x: 0, 1, 2`.
    attached: Option<&'a str>,
    start: usize,
    length: usize,
}

/// Nothing if the series are columns already. Rows that `are_points` stay unless they have names.
pub fn turned(cells: &Cells, are_points: bool) -> Result<Option<Cells>, Message> {
    if cells.len() > MOST_LINES {
        return Ok(None);
    }
    let all: Vec<Series> = (0..cells.len()).filter_map(|row| series(cells, row)).collect();
    let length = all.iter().map(|series| series.length).max().unwrap_or(0);
    let all: Vec<&Series> = all.iter().filter(|series| 2 * series.length > length).collect();
    if all.len() < 2 || !look_like_rows(cells, &all, length, are_points) {
        return Ok(None);
    }

    let (mut turned, line) = (Cells::new(b'\t'), cells.line(all[0].row));
    turned.push(&all.iter().map(|series| series.title.as_str()).collect::<Vec<_>>(), line)?;
    // Where spaces part the cells, there is no telling which cell a short row lacks.
    if let Some(short) = all.iter().find(|series| cells.is_spaced() && series.length < length) {
        let reason = Message::new("table.unequal").text("line", cells.line(short.row));
        return Err(reason.text("count", short.length).text("expected", length));
    }
    for place in 0..length {
        let row = all.iter().map(|series| {
            series
                .attached
                .filter(|_| place == 0)
                .unwrap_or(cells.get(series.row, series.start + place))
        });
        turned.push(&row.collect::<Vec<_>>(), line)?;
    }
    Ok(Some(turned))
}

fn series(cells: &Cells, row: usize) -> Option<Series<'_>> {
    let start = cells.row(row).position(is_value)?;
    // Gaps at the start belong to the series, and not to its label.
    let start =
        (0..start).rfind(|&place| is_text(cells.get(row, place))).map_or(0, |place| place + 1);
    let rest = || cells.row(row).skip(start).take(MOST_COLUMNS).filter(|cell| !is_missing(cell));
    let values = rest().filter(|cell| is_value(cell)).count();
    let mut words: Vec<&str> = cells.row(row).take(start).filter(|cell| !cell.is_empty()).collect();
    let parts = words.last().and_then(|last| last.rsplit_once([':', '=']));
    let attached = parts.filter(|(_, value)| is_value(value.trim())).map(|(label, value)| {
        words.pop();
        words.push(label);
        value.trim()
    });
    let start = start - usize::from(attached.is_some());
    let title = match words[..] {
        [label, unit] if !cells.is_spaced() && is_unit(unit) => with_unit(label, unit),
        _ => words.join(" ").trim_end_matches([':', '=', ' ']).to_owned(),
    };
    let length = cells.width(row) - start;
    (values >= 2 && 4 * values >= 3 * rest().count()).then_some(Series {
        row,
        title,
        attached,
        start,
        length,
    })
}

fn look_like_rows(cells: &Cells, all: &[&Series], length: usize, are_points: bool) -> bool {
    let titles = || all.iter().map(|series| series.title.as_str());
    let is_distinct = |(i, title): (usize, &str)| {
        !title.is_empty() && !titles().take(i).any(|other| other == title)
    };
    let has = |name: &str| {
        titles().any(|title| {
            title.split(' ').next().is_some_and(|word| word.eq_ignore_ascii_case(name))
        })
    };
    let are_numbered = titles().all(|title| title.contains(|c: char| c.is_ascii_digit()));
    let first = || cells.row(all[0].row).skip(all[0].start).filter_map(rough_value);
    let is_ordered = first().is_sorted_by(|a, b| a < b) || first().is_sorted_by(|a, b| a > b);
    let is_as_wide = |row: usize| cells.width(row) >= length;
    let has_header = (0..all[0].row).any(is_as_wide)
        || cells.comments.iter().any(|(before, words)| {
            *before == all[0].row && words.len() >= length && !cells.is_spaced()
        });
    let are_together = all[all.len() - 1].row - all[0].row < all.len() + 1;
    let other_numbers = (0..cells.len()).filter(|&row| is_value(cells.get(row, 0))).count();

    if !are_together {
        false
    } else if titles().enumerate().all(is_distinct) {
        let are_axes = has("y") && (has("x") || has("t"));
        let is_long = length >= 3 * all.len() && !(are_points && are_numbered)
            || length > all.len() && is_ordered && !are_numbered;
        other_numbers == 0 && (are_axes || is_long && !has_header)
    } else {
        let is_bare = titles().all(str::is_empty) && other_numbers == all.len();
        let is_long =
            all.len() <= 3 && length >= 4 * all.len() - 4 && is_ordered || length >= 10 * all.len();
        is_bare && is_long && !are_points && !has_header
    }
}
