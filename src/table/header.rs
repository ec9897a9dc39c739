//! From a header's titles to the names that formulas use: `T (°C)` is `T`.

use crate::{formula::as_name, message::Message};

const COMMON_UNITS: &str =
    "s ms min h m mm cm km g kg mg K °C V mV A mA N Pa kPa J W Hz L mL mol % - dB dBm";

/// Without a header, the columns of numbers are x and y, or x1, x2, … and y.
pub fn names(titles: &[String], are_numeric: &[bool], notes: &mut Vec<Message>) -> Vec<String> {
    let is_headless = titles.iter().all(String::is_empty);
    let count = are_numeric.iter().filter(|numeric| **numeric).count();
    let mut names: Vec<String> = Vec::new();
    for (i, title) in titles.iter().enumerate() {
        let rank = are_numeric[..=i].iter().filter(|numeric| **numeric).count();
        let wanted = match rank {
            _ if !is_headless || !are_numeric[i] => {
                as_name(without_unit(title)).unwrap_or(format!("c{}", i + 1))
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
        names.push(name);
    }
    if is_headless {
        notes.push(Message::new("table.no-header").text("names", names.join(", ")));
    }
    names
}

fn without_unit(title: &str) -> &str {
    title.split(['(', '[', '/', ',']).next().unwrap_or_default()
}

/// Whether a second line of the header holds units.
pub fn are_units(cells: &[String]) -> bool {
    let is_unit = |cell: &String| {
        cell.is_empty()
            || cell.starts_with(['(', '['])
            || cell.contains(['/', '°'])
            || COMMON_UNITS.split(' ').any(|unit| unit == cell)
    };
    cells.iter().all(is_unit)
}

/// Where spaces part the cells, they also part a title from its unit. This joins them again.
pub fn joined_with_units(words: Vec<String>) -> Vec<String> {
    let mut titles: Vec<String> = Vec::new();
    for word in words {
        let is_open =
            |title: &String| title.matches(['(', '[']).count() > title.matches([')', ']']).count();
        match titles.last_mut() {
            Some(title) if word.starts_with(['(', '[']) || is_open(title) => {
                *title = format!("{title} {word}")
            }
            _ => titles.push(word),
        }
    }
    titles
}
