//! Finding what parts the cells, by trying each candidate on a sample.

use super::{cells::Cells, layout::Layout, number::is_number};

/// In order of preference, where the evidence is equal.
const CANDIDATES: [u8; 5] = [b' ', b',', b'|', b';', b'\t'];
const SAMPLE_LINES: usize = 60;
const LONGEST_SAMPLED_LINE: usize = 30_000;

pub fn choose(text: &str) -> u8 {
    let lines = || {
        text.lines().filter(|line| !line.trim().is_empty() && line.len() <= LONGEST_SAMPLED_LINE)
    };
    // The end is sampled too, because an instrument's preamble can be long.
    let mut tail: Vec<&str> = lines().rev().take(SAMPLE_LINES).collect();
    tail.reverse();
    let is_short = lines().nth(2 * SAMPLE_LINES).is_none();
    let sample: Vec<&str> =
        if is_short { lines().collect() } else { lines().take(SAMPLE_LINES).chain(tail).collect() };
    // The sample may have cut a quoted cell in two.
    let balanced: Vec<&str> =
        sample.into_iter().filter(|line| line.matches('"').count() % 2 == 0).collect();
    let sample = balanced.join("\n");
    CANDIDATES.into_iter().max_by_key(|&separator| merit(&sample, separator)).unwrap_or(b',')
}

/// Best is to tear no number, then to match a header, then to read the most digits as numbers.
fn merit(sample: &str, separator: u8) -> Option<(bool, bool, usize, usize)> {
    // A candidate that finds too many cells is the right one, and its refusal is the one to give.
    let Ok(cells) = Cells::split(sample, separator) else {
        return Some((true, true, usize::MAX, 0)).filter(|_| !sample.contains('"'));
    };
    let layout = Layout::find(&cells)?;
    let body = || layout.body.clone().flat_map(|row| cells.row(row));
    let digits = body()
        .filter(|cell| is_number(cell))
        .map(|cell| cell.bytes().filter(u8::is_ascii_digit).count());
    let is_mostly_whole = 2 * body().filter(|cell| is_torn(cell)).count() < layout.body.len();
    let is_ragged = 2 * layout.body.clone().filter(|&row| cells.width(row) > layout.width).count()
        > layout.body.len();
    let is_whole = is_mostly_whole && !(is_ragged && separator == b' ');
    Some((is_whole, layout.titles.len() > 1, digits.sum(), layout.width))
}

/// A cell such as `5;2` or `8  23`, left by splitting at the decimal commas instead.
fn is_torn(cell: &str) -> bool {
    let pieces = || cell.split(CANDIDATES.map(char::from)).filter(|piece| !piece.is_empty());
    !is_number(cell) && pieces().next().is_some() && pieces().all(is_number)
}
