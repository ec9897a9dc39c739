//! Numbers that are written with something more: `5%`, `$1,200`, `4 V`, or `(3)` for −3.

use super::{number::is_number, units::is_unit};

const CURRENCIES: &str = "R$ US$ A$ C$ $ € £ ¥ ₹ ₩ ₽ USD EUR GBP BRL CHF kr zł";
const LONGEST: usize = 48;

pub struct Marked<'a> {
    /// The number alone, with its sign in front.
    pub number: String,
    /// Empty if only the sign was written in an unusual way.
    pub unit: &'a str,
}

pub fn is_currency(unit: &str) -> bool {
    CURRENCIES.split(' ').any(|currency| currency == unit)
}

pub fn parse(cell: &str) -> Option<Marked<'_>> {
    if cell.len() > LONGEST {
        return None;
    }
    let start = cell.find(|c: char| c.is_ascii_digit() || c == '.')?;
    let is_bracketed = cell.starts_with('(') && cell.ends_with(')');
    let is_minus = |c: char| matches!(c, '-' | '−' | '–');
    let (before, rest) = match cell.split_at(start) {
        (before, rest) if is_bracketed => (&before[1..], &rest[..rest.len() - 1]),
        parts => parts,
    };
    let starts_unit = |&(at, c): &(usize, char)| {
        let is_exponent = matches!(c, 'e' | 'E')
            && rest[at + 1..].starts_with(|c: char| c.is_ascii_digit() || c == '+' || is_minus(c));
        !(is_exponent
            || c.is_ascii_digit()
            || c.is_whitespace()
            || is_minus(c)
            || "+.,'’".contains(c))
    };
    let end = rest.char_indices().find(starts_unit).map_or(rest.len(), |(at, _)| at);
    let (number, after) = (rest[..end].trim_end(), &rest[end..]);

    let is_sign = |c: char| c.is_whitespace() || c == '+' || is_minus(c);
    let unit = match (before.trim_matches(is_sign), after) {
        (currency, "") if currency.is_empty() || is_currency(currency) => currency,
        ("", unit) if is_currency(unit) => unit,
        ("", unit) if !unit.starts_with(['(', '[', '/']) && is_unit(unit) => unit,
        _ => return None,
    };
    let digits = number.strip_suffix(is_minus).unwrap_or(number);
    let is_negative = is_bracketed || before.contains(is_minus) || digits.len() < number.len();
    let number = [if is_negative { "-" } else { "" }, digits].concat();
    is_number(&number).then_some(Marked { number, unit })
}
