//! Numbers as a textbook writes them: as fractions, where those are small.

use crate::message::readable;

const LARGEST_DENOMINATOR: f64 = 999.0;
const LARGEST_NUMERATOR: f64 = 99_999.0;
/// What rounding may have done to a number that is meant exactly.
const ROUNDING: f64 = 1e-13;

/// The simplest p/q, with q at most `most`, that is within this `share` of `number`. The candidates
/// are the convergents of its continued fraction.
pub fn fraction(number: f64, most: f64, share: f64) -> Option<(f64, f64)> {
    let size = number.abs();
    let (mut before, mut last, mut rest) = ((0.0, 1.0), (1.0, 0.0), size);
    loop {
        let whole = rest.floor();
        let (p, q) = (whole * last.0 + before.0, whole * last.1 + before.1);
        if q > most || !p.is_finite() {
            return None;
        } else if (p / q - size).abs() <= share * size {
            return Some((p.copysign(number), q));
        }
        (before, last, rest) = (last, (p, q), 1.0 / (rest - whole));
    }
}

/// A small fraction, unless the exact decimal is shorter: 3/2 and 1/3, but 0.07.
pub fn as_fraction(number: f64) -> String {
    let is_brief = |text: &String| exact(number).is_none_or(|d| text.len() <= d.len());
    small_fraction(number).filter(is_brief).unwrap_or_else(|| as_decimal(number))
}

/// A short decimal that is exact, or failing that a small fraction: 1.5, but 1/3.
pub fn as_exact(number: f64) -> String {
    exact(number).or_else(|| small_fraction(number)).unwrap_or_else(|| as_decimal(number))
}

pub fn as_decimal(number: f64) -> String {
    exact(number).unwrap_or_else(|| readable(number, if number.abs() < 100.0 { 4 } else { 7 }))
}

fn exact(number: f64) -> Option<String> {
    let text = readable(number, 7);
    let read: f64 = text.replace('−', "-").parse().ok()?;
    let is_long_whole = number.fract() == 0.0 && number.abs() < 1e15;
    match (read - number).abs() <= ROUNDING * number.abs() {
        true => Some(text),
        false => is_long_whole.then(|| number.to_string().replace('-', "−")),
    }
}

fn small_fraction(number: f64) -> Option<String> {
    let (p, q) = fraction(number, LARGEST_DENOMINATOR, ROUNDING)?;
    (q > 1.0 && p.abs() <= LARGEST_NUMERATOR).then(|| format!("{p}/{q}").replace('-', "−"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_fractions_are_written_as_such_and_no_others() {
        let numbers = [1.5, -1.0 / 3.0, 0.07, 36.0, -0.0, 2.0_f64.sqrt(), 1e-9, 123_456_789.0];
        let written = ["3/2", "−1/3", "0.07", "36", "0", "1.414", "1e−9", "123456789"];
        assert_eq!(numbers.map(as_fraction), written);
        assert_eq!([41.25, 365.0 / 9.0].map(as_exact), ["41.25", "365/9"]);
    }
}
