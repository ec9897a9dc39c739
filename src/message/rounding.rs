//! An estimate written to the precision that its uncertainty warrants: the error to two significant
//! digits, and the value to the same decimal place.

use serde::Serialize;

use super::rounded;

/// For a value that has no error to go by.
const PLAIN_DIGITS: usize = 6;
/// A double holds no more than this many.
const MOST_DIGITS: i32 = 15;

/// (`value` ± `error`) × 10^`exponent`. The digits are text, because their trailing zeros count.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Rounded {
    pub value: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    pub exponent: i32,
}

impl Rounded {
    pub fn new(value: f64, error: f64) -> Self {
        let error = rounded(error, 2);
        let last_place = decade(error) - 1;
        let leading = decade(value.abs().max(error));
        if !error.is_normal() || !value.is_finite() || leading - last_place >= MOST_DIGITS {
            let value = rounded(value, PLAIN_DIGITS);
            let exponent = Some(decade(value)).filter(|k| !(-3..6).contains(k)).unwrap_or(0);
            return Self {
                value: shifted(value + 0.0, exponent).to_string(),
                error: None,
                exponent,
            };
        }
        // Zeros that only hold places, as in 12000 ± 3400, are few or else go into a power of ten.
        let exponent = if leading < -3 || last_place > 2 { leading } else { 0 };
        let written = |number: f64| {
            let units = shifted(number, last_place).round() + 0.0;
            let decimals = (exponent - last_place).max(0) as usize;
            format!("{:.decimals$}", shifted(units, exponent - last_place))
        };
        Self { value: written(value), error: Some(written(error)), exponent }
    }
}

/// The power of ten of the leading digit.
fn decade(number: f64) -> i32 {
    format!("{number:e}").split_once('e').and_then(|(_, power)| power.parse().ok()).unwrap_or(0)
}

/// Divided by a power of ten, in decimal, so that no digit changes.
fn shifted(number: f64, places: i32) -> f64 {
    let text = format!("{number:e}");
    let moved = |(digits, _)| format!("{digits}e{}", decade(number) - places).parse().ok();
    text.split_once('e').and_then(moved).unwrap_or(number)
}
