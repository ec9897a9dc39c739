//! Which variables must be whole numbers.

use super::{Scenario, Statement};
use crate::message::{InputError, Message};

/// Those that the key `integer` names and those that the constraints do, in the order of the variables.
pub fn indices(texts: &Scenario, statement: &Statement) -> Result<Vec<usize>, InputError> {
    let Statement { variables, fixed, .. } = statement;
    let by_key = texts.integer.iter().flatten().map(|name| ("integer", name));
    let named: Vec<_> =
        by_key.chain(statement.integers.iter().map(|name| ("subjectTo", name))).collect();
    for &(path, name) in named.iter().filter(|(_, name)| !variables.contains(name)) {
        let known = variables.iter().map(String::as_str);
        let unknown = || InputError::unknown(path, "unknown.variable", name, known);
        let value = *fixed.get(name).ok_or_else(unknown)?;
        if value.fract() != 0.0 {
            let reason = Message::new("input.fixed-fraction").text("name", name);
            return Err(InputError::new(path, reason.number("value", value)));
        }
    }
    Ok((0..variables.len())
        .filter(|&i| named.iter().any(|(_, name)| **name == variables[i]))
        .collect())
}
