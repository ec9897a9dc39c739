//! From a header's titles to the names that formulas use: `T (°C)` is `T`.

use indexmap::IndexSet;

use super::units::is_unit;
use crate::{formula::as_name, message::Message};

/// Without a header, the columns of numbers are x and y, or x1, x2, … and y.
pub fn names(titles: &[String], are_numeric: &[bool], notes: &mut Vec<Message>) -> Vec<String> {
    let names = names_by(|title| as_name(label_and_unit(title).0), titles, are_numeric, notes);
    if titles.iter().all(String::is_empty) {
        notes.push(Message::new("table.no-header").text("names", names.join(", ")));
    }
    names
}

/// The names that come of cutting each title at its first bracket. Saved links hold these.
pub fn literal_names(titles: &[String], are_numeric: &[bool]) -> Vec<String> {
    names_by(literal_name, titles, are_numeric, &mut Vec::new())
}

fn literal_name(title: &str) -> Option<String> {
    as_name(title.split(['(', '[', '/', ',']).next()?)
}

fn names_by(
    name_of: fn(&str) -> Option<String>,
    titles: &[String],
    are_numeric: &[bool],
    notes: &mut Vec<Message>,
) -> Vec<String> {
    let is_headless = titles.iter().all(String::is_empty);
    let count = are_numeric.iter().filter(|numeric| **numeric).count();
    let literal: Vec<Option<String>> = titles.iter().map(|title| literal_name(title)).collect();
    let mut names = IndexSet::new();
    for (i, title) in titles.iter().enumerate() {
        let rank = are_numeric[..=i].iter().filter(|numeric| **numeric).count();
        let wanted = match rank {
            _ if !is_headless || !are_numeric[i] => {
                // [S] is S only where no other column is plainly so.
                let is_free = |name: &String| !literal.iter().flatten().any(|other| other == name);
                let is_plain = literal[i].is_some() && !title.contains('\n');
                let name = if is_plain { None } else { name_of(title).filter(is_free) };
                name.or(literal[i].clone()).unwrap_or(format!("c{}", i + 1))
            }
            1 if count <= 2 => "x".to_owned(),
            _ if rank == count => "y".to_owned(),
            _ => format!("x{rank}"),
        };
        let mut name = wanted.clone();
        for suffix in 2.. {
            if !names.contains(&name) {
                break;
            }
            name = format!("{wanted}_{suffix}");
        }
        if name != wanted {
            notes.push(Message::new("table.renamed").text("title", title).text("name", &name));
        }
        names.insert(name);
    }
    names.into_iter().collect()
}

/// `T² (s²)` is `T²` in `s²`, and `t/s` is `t` in `s`. `ln(P)`, `1/T` and `[S]` have no unit.
pub fn label_and_unit(title: &str) -> (&str, &str) {
    let is_call =
        |label: &str| ["ln", "log", "log10", "sqrt", "exp", "sin", "cos"].contains(&label);
    let bracketed =
        title.rfind(['(', '[', '（']).map(|at| title.split_at(at)).filter(|(label, unit)| {
            let is_operand = label.ends_with(['/', '√', '^']) || is_call(label.trim());
            unit.ends_with([')', ']', '）']) && !label.is_empty() && !is_operand
        });
    let has_word = |text: &str| text.contains(char::is_alphabetic);
    let parted = || {
        let (label, unit) = title.split_once(['\n', '/', ','])?;
        (has_word(label) && is_unit(unit.trim())).then_some((label, unit))
    };
    let (label, unit) = bracketed.or_else(parted).unwrap_or((title, ""));
    (label.trim(), without_brackets(unit))
}

fn without_brackets(unit: &str) -> &str {
    unit.trim().trim_matches(['(', ')', '[', ']', '（', '）'])
}

pub fn with_unit(label: &str, unit: &str) -> String {
    match without_brackets(unit) {
        "" => label.to_owned(),
        unit => format!("{label} ({unit})"),
    }
}

/// A title on one line, with the unit that its cells were found to have. One that was written in
/// the title stands, unless the cells were converted.
pub fn titled(title: &str, found: &str, is_converted: bool) -> String {
    let (label, written) = label_and_unit(title);
    let unit = if written.is_empty() || is_converted { found } else { written };
    if title.is_empty() || unit == written && !title.contains('\n') {
        return title.to_owned();
    }
    with_unit(&label.split_whitespace().collect::<Vec<_>>().join(" "), unit)
}

/// Where spaces part the cells, they also part a title from its unit. This joins them again.
pub fn joined_with_units(words: Vec<String>) -> Vec<String> {
    let (mut titles, mut open_brackets) = (Vec::<String>::new(), 0);
    for word in words {
        let opened = word.matches(['(', '[']).count() as isize;
        let closed = word.matches([')', ']']).count() as isize;
        match titles.last_mut() {
            Some(title) if word.starts_with(['(', '[']) || open_brackets > 0 => {
                title.extend([" ", &word]);
                open_brackets += opened - closed;
            }
            _ => {
                titles.push(word);
                open_brackets = opened - closed;
            }
        }
    }
    titles
}
