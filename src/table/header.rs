//! Finding the header among the lines above the data, and putting its lines together.

use super::{
    names::{joined_with_units, with_unit},
    number::{is_missing, is_number, rough_value},
    shape::{Shape, is_text, is_wordy},
    units::{are_common_units, are_units},
};

/// Long names, short names, units and remarks may each have a line.
const MOST_LINES: usize = 4;
const SAMPLE_ROWS: usize = 50;

#[derive(Clone, Default)]
pub struct Header {
    /// One for each place in a row; none without a header.
    pub titles: Vec<String>,
    /// The titles if the nearest line of words is taken at face value, as saved links took it.
    pub literal: Vec<String>,
    /// The header's other lines.
    pub others: Vec<Vec<String>>,
    /// The first row that is part of the header, and the first after it.
    pub top: usize,
    pub end: usize,
    /// The row of titles, if it has none for a first column of row names.
    pub short: Option<usize>,
    /// Whether that first column could as well be data, and the last be the one without a title.
    pub is_doubtful: bool,
}

impl Header {
    /// Looks among the rows from `top` to `first`, which is the first row of data.
    pub fn find(shape: &Shape, top: usize, first: usize) -> Self {
        let cells = shape.cells;
        let titles_in = |row: usize| as_titles(shape, cells.words(row));
        let upwards_from = |lowest: usize| -> Vec<Vec<String>> {
            (top..=lowest).rev().map_while(titles_in).take(MOST_LINES).collect()
        };
        let nearest = (top..first).rev().find(|&row| titles_in(row).is_some());
        let literal = nearest.map(upwards_from).unwrap_or_default();
        let literal = match &literal[..] {
            [units, names, ..] if are_common_units(units) => merged(names, units),
            lines => lines.first().cloned().unwrap_or_default(),
        };

        let is_header = |row: &usize| titles_in(*row).is_some_and(|titles| are_names(&titles));
        // Any two words pass for a header where spaces part the cells, so there it must be near.
        let is_within_reach = |row: &usize| !cells.is_spaced() || !is_setting(&cells.words(*row));
        // So do `key,word` among lines of `key,number`.
        let is_among_settings = |row: usize| {
            let is_pair = |row: usize| cells.width(row) == 2 && shape.is_prose(row);
            row > top
                && is_pair(row - 1)
                && (row + 1..first).any(|row| is_pair(row) && shape.has_number(row))
        };
        let lowest = (top..first).rev().take_while(is_within_reach).find(is_header);
        let comments = cells.comments.iter().rev().filter(|(before, _)| *before == first);
        let commented: Vec<_> = comments
            .map_while(|(_, words)| as_titles(shape, words.clone()))
            .take(MOST_LINES)
            .collect();
        // A title with a comma in it is told from a header by its distance and its width.
        let is_title = |row: usize| {
            let is_narrow = shape.numeric.last().is_some_and(|&place| place >= cells.width(row));
            is_narrow && (!commented.is_empty() || (row + 1..first).any(|row| shape.is_prose(row)))
        };
        let lowest = lowest.filter(|&row| !is_among_settings(row) && !is_title(row));
        let mut header = Self { literal, top: first, end: first, ..Self::default() };
        if let Some(lowest) = lowest {
            let lines = upwards_from(lowest).into_iter().take_while(|line| are_names(line));
            header.top = lowest + 1 - header.take(lines.collect());
            header.end = nearest.filter(|&row| is_rule(&cells.words(row))).unwrap_or(lowest) + 1;
        } else {
            if nearest.is_none() {
                header.literal = commented.first().cloned().unwrap_or_default();
            }
            header.take(commented.into_iter().take_while(|line| are_names(line)).collect());
        }
        if first > top {
            header.allow_for_row_names(shape, first);
        }
        header
    }

    /// Takes the titles from these lines, the lowest first, and says how many lines that used.
    fn take(&mut self, mut lines: Vec<Vec<String>>) -> usize {
        let used = match &lines[..] {
            [] => return 0,
            [units, names, ..]
                if are_common_units(units) || names.len() >= units.len() && are_units(units) =>
            {
                self.titles = merged(names, units);
                2
            }
            [names, ..] => {
                self.titles = names.clone();
                1
            }
        };
        self.others = lines.split_off(used);
        self.others.retain(|line| line.len() == self.titles.len());
        used
    }

    /// R and pandas write no title over the row names.
    fn allow_for_row_names(&mut self, shape: &Shape, first: usize) {
        let (cells, row) = (shape.cells, first - 1);
        let mut titles = cells.words(row);
        if cells.is_spaced() && titles.len() >= shape.width && self.titles.is_empty() {
            titles = joined_with_units(titles);
        }
        let is_short = titles.len() + 1 == shape.width && cells.width(first) == shape.width;
        let are_words = titles.iter().all(|title| is_text(title)) && are_names(&titles);
        let ends_in_numbers = shape.numeric.last() == Some(&(shape.width - 1));
        let is_marked = cells.is_indented(row) || cells.is_quoted(row) && cells.is_quoted(first);
        if !is_short || !are_words || !ends_in_numbers || titles.len() < 2 {
            return;
        }

        let rows = || (first..cells.len()).take(SAMPLE_ROWS).take_while(|&row| shape.is_data(row));
        let start = rough_value(cells.get(first, 0)).filter(|start| [0.0, 1.0].contains(start));
        let counts = |start: f64| {
            rows().all(|row| rough_value(cells.get(row, 0)) == Some(start + (row - first) as f64))
        };
        let has_labels = is_wordy(cells.get(first, 0)) || cells.get(first, 0).starts_with('[');
        let is_likely = match cells.separator {
            b' ' => titles.iter().all(|title| title.chars().count() <= 2),
            // Otherwise 1,2,5 may be 1 and 2,5.
            b',' => has_labels || rows().any(|row| cells.row(row).any(|cell| cell.contains('.'))),
            _ => true,
        };
        let has_row_names = has_labels || cells.is_quoted(first) || start.is_some_and(counts);
        if has_row_names && (is_marked || is_likely) {
            titles.insert(0, String::new());
            (self.top, self.end, self.short) = (row, first, Some(row));
            (self.titles, self.is_doubtful) = (titles, !is_marked && !has_labels);
            self.others.clear();
        }
    }
}

fn merged(names: &[String], units: &[String]) -> Vec<String> {
    let unit = |place: usize| units.get(place).map_or("", String::as_str);
    names.iter().enumerate().map(|(place, name)| with_unit(name, unit(place))).collect()
}

/// The cells as a header, if they have words, and no numbers, over the columns of numbers.
pub fn as_titles(shape: &Shape, cells: Vec<String>) -> Option<Vec<String>> {
    let is_spaced = shape.cells.is_spaced();
    let titles =
        if is_spaced && cells.len() > shape.width { joined_with_units(cells) } else { cells };
    // One cell alone is a title, unless there is only one column.
    let is_wide_enough =
        if is_spaced { titles.len() == shape.width } else { titles.len() >= shape.width.min(2) };
    let over_numbers = || shape.numeric.iter().map_while(|&place| titles.get(place));
    let words = || over_numbers().filter(|title| !is_number(title) && !is_missing(title)).count();
    let is_header = is_wide_enough
        && 2 * words() >= shape.numeric.len()
        && !over_numbers().any(|title| shape.reads(title));
    is_header.then_some(titles)
}

/// Whether a line that has the shape of a header is one.
pub fn are_names(cells: &[String]) -> bool {
    // Julia announces `3×2 Matrix{Float64}:`, R numbers its columns `[,1] [,2]`, and an
    // instrument may write `>>>Begin Data<<<`.
    let is_banner = |cell: &String| {
        cell.ends_with("}:")
            || ["[,", ">>>", "***", "==="].iter().any(|start| cell.starts_with(start))
    };
    !is_setting(cells) && !is_rule(cells) && !cells.iter().any(is_banner)
}

/// `key: value`, or `key = value`.
fn is_setting(cells: &[String]) -> bool {
    let is_key = |cell: &String| cell.ends_with([':', '=']);
    match cells {
        [_, sign, ..] if sign == "=" || sign == ":" => true,
        // A comma in the value has split the line.
        [first, rest @ ..] if first.contains(": ") && !rest.is_empty() => {
            !rest.iter().any(|cell| cell.contains(':'))
        }
        [keys @ .., value] => keys.iter().any(is_key) && !is_key(value),
        [] => false,
    }
}

/// A line that is drawn with dashes, as under a header in Markdown, or R's `[[2]]` between items.
pub fn is_rule(cells: &[String]) -> bool {
    let is_index = matches!(cells, [only] if only.starts_with("[[") && only.ends_with("]]"));
    let is_drawn = |cell: &String| cell.chars().all(|c| "-=_+:|*~─ ".contains(c));
    is_index || cells.iter().all(is_drawn) && cells.iter().any(|cell| cell.len() >= 3)
}
