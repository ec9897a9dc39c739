//! What a pair of brackets makes of the numbers between them.

use super::{Entry, Scan};

/// Functions that only wrap the numbers that they are given.
const WRAPPERS: &str = "array asarray c cbind rbind list tuple tensor matrix vector series dataframe \
    frame dict float float32 float64 int32 int64 point";

pub struct Bracket<'a> {
    label: &'a str,
    pub line: usize,
    /// The first entry within it.
    pub first: usize,
    /// The entries that start a row, after a semicolon and after a line's end.
    pub semicolons: Vec<usize>,
    pub line_ends: Vec<usize>,
    is_computed: bool,
    is_call: bool,
    pub has_names: bool,
    pub has_decimal_commas: bool,
}

impl Scan<'_> {
    pub(super) fn open_bracket(&mut self, bracket: char, function: &str) {
        let name = function.rsplit('.').next().unwrap_or_default();
        let is_wrapper =
            name.is_empty() || WRAPPERS.split(' ').any(|known| known.eq_ignore_ascii_case(name));
        let inside = self.rest.bytes().take(200).take_while(|byte| !b"()[\n".contains(byte));
        self.open.push(Bracket {
            label: std::mem::take(&mut self.label),
            line: self.line,
            first: self.entries.len(),
            semicolons: Vec::new(),
            line_ends: Vec::new(),
            is_computed: std::mem::take(&mut self.is_operand) || !is_wrapper,
            is_call: !function.is_empty(),
            has_names: false,
            // A point is written (0,5; 1,5) where the comma is decimal.
            has_decimal_commas: bracket == '(' && inside.into_iter().any(|byte| byte == b';'),
        });
    }

    /// Makes one list, or one for each row, of the bare numbers that the bracket held.
    pub(super) fn close_bracket(&mut self) {
        let Some(bracket) = self.open.pop() else { return };
        let (first, is_nested) = (bracket.first, !self.open.is_empty());
        let follows_list =
            self.entries[..first].last().is_some_and(|last| last.is_list && last.is_nested);
        let inner = &mut self.entries[first..];
        let is_computed =
            bracket.is_computed || bracket.has_names || inner.iter().any(|entry| entry.is_computed);
        let are_bare = inner.iter().all(|entry| !entry.is_list && entry.label.is_empty());
        if let [only] = inner
            && !(follows_list && is_nested && are_bare && !bracket.is_call)
        {
            only.label = if only.label.is_empty() { bracket.label } else { only.label };
            (only.is_nested, only.is_computed) = (is_nested, is_computed);
            self.bare += usize::from(are_bare && !is_nested && bracket.label.is_empty());
        } else if are_bare && let [head, ..] = inner {
            let (start, count) = (head.cells.start, inner.len());
            let mut starts = bracket.row_starts(count);
            let label = if starts.is_empty() { bracket.label } else { "" };
            let is_nested = is_nested || !starts.is_empty();
            starts.push(count);
            let numbers = self.entries.split_off(first);
            let mut from = 0;
            for to in starts {
                let (line, last_line) = (
                    numbers[from].line,
                    if to == count { self.line } else { numbers[to - 1].line },
                );
                let cells = start + from..start + to;
                self.entries.push(Entry {
                    label,
                    cells,
                    line,
                    last_line,
                    is_list: true,
                    is_nested,
                    is_computed,
                });
                from = to;
            }
        } else if bracket.is_computed {
            inner.iter_mut().for_each(|entry| entry.is_computed = true);
        }
        self.label = "";
    }
}

impl Bracket<'_> {
    /// Where each row after the first starts, among its `count` numbers. None if it is a vector.
    fn row_starts(&self, count: usize) -> Vec<usize> {
        let within = |marks: &[usize]| {
            let mut starts: Vec<usize> = marks.iter().map(|mark| mark - self.first).collect();
            starts.retain(|&start| 0 < start && start < count);
            starts.dedup();
            starts
        };
        let (mut starts, by_line) = (within(&self.semicolons), within(&self.line_ends));
        let is_even = by_line.first().is_some_and(|width| width * (by_line.len() + 1) == count);
        if starts.is_empty() && is_even {
            starts = by_line;
        }
        if starts.len() + 1 == count { Vec::new() } else { starts }
    }
}
