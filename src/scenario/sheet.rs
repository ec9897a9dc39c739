//! A table joined to the formulas that use it.

use super::Statement;
use crate::{
    formula::{Expr, Sweep},
    message::{InputError, Message},
    table::{Data, Rows},
};

/// Rows times parameters, and rows times the length of the formula: each is about what is stored.
const LARGEST_JACOBIAN: usize = 20_000_000;
const LARGEST_SWEEP: usize = 100_000_000;

pub struct Sheet {
    pub data: Data,
    pub rows: Rows,
    /// The place in the table of each of the statement's columns.
    columns: Vec<usize>,
}

impl Sheet {
    pub(super) fn new(data: Data, statement: &Statement) -> Result<Self, InputError> {
        let columns: Vec<usize> = statement.columns.iter().map(|name| data.column(name)).collect();
        let rows = data.rows(&columns)?;
        let (m, n) = (rows.used.len(), statement.variables.len());
        let fault = |key| {
            Err(InputError::new("data", Message::new(key).text("rows", m).text("parameters", n)))
        };
        if m == 0 || (m < n && statement.model.is_some()) {
            fault("data.too-few-rows")
        } else if m.saturating_mul(n) > LARGEST_JACOBIAN
            || m.saturating_mul(statement.objective.size()) > LARGEST_SWEEP
        {
            fault("data.too-much-work")
        } else {
            Ok(Self { data, rows, columns })
        }
    }

    /// The statement's columns, in some of the rows.
    pub fn values(&self, rows: &[usize]) -> Vec<Vec<f64>> {
        self.columns.iter().map(|&column| self.data.values(column, rows)).collect()
    }

    /// A formula of the parameters and the columns, over some of the rows.
    pub fn sweep(&self, statement: &Statement, expr: &Expr, rows: &[usize]) -> Sweep {
        Sweep::new(
            statement.compile(expr),
            statement.variables.len(),
            &self.values(rows),
            rows.len(),
        )
    }

    /// The same for a formula of the columns alone.
    pub fn derived(&self, statement: &Statement, expr: &Expr, rows: &[usize]) -> Vec<f64> {
        self.sweep(statement, expr, rows).values(&[])
    }

    /// A fault in a row, which quotes the cells that `expr` uses.
    pub(super) fn bad_row(
        &self,
        statement: &Statement,
        expr: &Expr,
        row: usize,
        reason: Message,
    ) -> InputError {
        let used = expr.variables();
        let cells = statement
            .columns
            .iter()
            .zip(&self.columns)
            .filter(|(name, _)| used.contains(&name.as_str()));
        let cells: Vec<String> = cells
            .map(|(name, &column)| format!("{name} = {}", self.data.table.cell(row, column)))
            .collect();
        self.data.bad_row(row, reason.text("cells", cells.join(", ")))
    }
}

impl Statement {
    /// The columns that a model's mean varies with. A number of trials is not one of them.
    pub fn predictors(&self) -> Vec<&str> {
        let used = self.objective.variables();
        let trials = self.trials().map(Expr::variables).unwrap_or_default();
        self.columns
            .iter()
            .map(String::as_str)
            .filter(|name| used.contains(name) && !trials.contains(name))
            .collect()
    }

    pub fn trials(&self) -> Option<&Expr> {
        self.scatter.as_ref().filter(|(key, _)| *key == "trials").map(|(_, expr)| expr)
    }
}
