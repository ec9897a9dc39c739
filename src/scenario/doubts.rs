//! The warnings that a scenario's formulas draw, given its table.

use super::{Scenario, Statement};
use crate::{
    formula::{ColumnFacts, Reader},
    message::{InputError, Message, Warning},
    table::Data,
};

/// A warning lists no more of a table's columns than this.
const MOST_LISTED: usize = 8;

/// `reader` has read all of the `statement`'s formulas.
pub fn warnings(
    scenario: &Scenario,
    statement: &Statement,
    reader: &Reader,
    data: Option<&Data>,
) -> Vec<Warning> {
    let facts = |name: &str| {
        let data = data.filter(|_| statement.is_column(name))?;
        let column = &data.table.columns[data.column(name)];
        let is_chosen = scenario.columns.as_ref().is_some_and(|chosen| chosen.contains_key(name))
            || statement.trials().is_some_and(|trials| trials.variables().contains(&name));
        Some(ColumnFacts { title: &column.title, values: &column.values, is_chosen })
    };
    let mut warnings = reader.warnings(statement.model.as_ref().map(|model| &model.right), &facts);
    warnings.extend(data.and_then(|data| without_predictor(statement, data)));
    warnings
}

impl Statement {
    /// A misreading can leave nothing to fit, or take an arcsine of 2. The doubt is then the better
    /// thing to say, with the other reading as its suggestion.
    pub(super) fn with_cause(&self, error: InputError) -> InputError {
        let explains = |warning: &&Warning| match error.reason.key {
            "input.no-parameters" | "input.no-variables" => warning.alternative.is_some(),
            "data.undefined-model" => warning.reason.key == "doubt.arc",
            _ => false,
        };
        let Some(cause) = self.warnings.iter().find(explains) else { return error };
        let suggestion = cause.alternative.as_ref().map(|other| other.label.clone());
        InputError {
            span: cause.span,
            suggestion,
            ..InputError::new(&cause.path, cause.reason.clone())
        }
    }
}

/// With a table of one column, a constant is all that there is to fit.
fn without_predictor(statement: &Statement, data: &Data) -> Option<Warning> {
    let right = &statement.model.as_ref()?.right;
    if right.variables().iter().any(|name| statement.is_column(name)) {
        return None;
    }
    let used: Vec<usize> = statement.columns.iter().map(|name| data.column(name)).collect();
    let columns = data.table.columns.iter().enumerate();
    let spare = columns.filter(|(i, column)| column.has_numbers() && !used.contains(i));
    let names: Vec<&str> =
        spare.map(|(_, column)| column.name.as_str()).take(MOST_LISTED).collect();
    let reason = Message::new("doubt.no-predictor").text("columns", names.join(", "));
    (!names.is_empty()).then(|| Warning::new("model", reason))
}
