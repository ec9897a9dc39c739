//! The tableau as a textbook prints it, with the function's row at the bottom.

use super::{
    solver::Solver,
    standard_form::{Column, StandardForm},
    wide::Wide,
};
use crate::step::{Heading, Role, Shape, TableCell, TableShape};

/// Nobody reads a larger tableau, so the rest is left out, except for what a move is about.
const MOST_ROWS: usize = 24;
const MOST_COLUMNS: usize = 36;

/// What a move draws attention to.
#[derive(Clone, Copy, Default)]
pub struct Focus {
    pub column: Option<usize>,
    pub row: Option<usize>,
    pub shows_ratios: bool,
    pub shows_prices: bool,
}

/// How the tableau is written.
pub struct Notation {
    /// One for each column.
    pub names: Vec<String>,
    pub write: fn(f64) -> String,
    /// −1 for a user who maximises.
    pub sign: f64,
}

/// A variable keeps its name, with a mark if it is shifted or split. The others have their side's number.
pub fn column_names(form: &StandardForm, variables: &[String]) -> Vec<String> {
    let unused = |letters: [&'static str; 3]| {
        let is_unused = |letter: &&str| !variables.iter().any(|name| name.starts_with(*letter));
        letters.into_iter().find(is_unused).unwrap_or(letters[2])
    };
    let numbered = |letter: &str, side: usize| {
        let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
        letter.chars().chain((side + 1).to_string().chars().filter_map(lowered)).collect()
    };
    let (slack, artificial) = (unused(["s", "u", "σ"]), unused(["a", "r", "α"]));
    let name = |column: &Column| match *column {
        Column::Variable { index, direction, is_split } => {
            let mark = match (is_split, direction > 0.0) {
                (true, true) => "⁺",
                (true, false) => "⁻",
                (false, true) if form.corner[index].is_zero() => "",
                (false, _) => "′",
            };
            format!("{}{mark}", variables[index])
        }
        Column::Slack(side) => numbered(slack, side),
        Column::Artificial(side) => numbered(artificial, side),
    };
    form.columns.iter().map(name).collect()
}

impl Notation {
    /// `value` is that of the minimised function at the tableau's point.
    pub fn table(&self, solver: &Solver, value: f64, focus: Focus) -> Shape {
        let (tableau, form) = (&solver.tableau, &solver.tableau.form);
        let is_in_use = |j: &usize| solver.is_in_first_phase || !form.is_artificial(*j);
        let all_columns: Vec<usize> = (0..form.columns.len()).filter(is_in_use).collect();
        let all_rows: Vec<usize> = (0..tableau.rows.len()).collect();
        let columns = first_few(&all_columns, MOST_COLUMNS, focus.column);
        let rows = first_few(&all_rows, MOST_ROWS, focus.row);

        let heading = |j: usize, lit: bool| Heading { lit, ..Heading::symbol(&self.names[j]) };
        let mut table = TableShape {
            columns: columns.iter().map(|&j| heading(j, focus.column == Some(j))).collect(),
            omitted_rows: all_rows.len() - rows.len(),
            omitted_columns: all_columns.len() - columns.len(),
            ..TableShape::default()
        };
        table.columns.extend([Heading::word("value").ruled(), Heading::word("ratio")]);
        let mut add_row = |heading, entry: &dyn Fn(usize) -> TableCell, last: [TableCell; 2]| {
            table.rows.push(heading);
            table.cells.push(columns.iter().map(|&j| entry(j)).chain(last).collect());
        };

        for &i in &rows {
            let is_lit = focus.row == Some(i);
            let entry = |j: usize| {
                let is_pivot = is_lit && focus.column == Some(j);
                self.cell(Some(tableau.rows[i][j]), is_pivot.then_some(Role::Current))
            };
            let ratio =
                focus.column.filter(|_| focus.shows_ratios).and_then(|j| tableau.ratio(i, j));
            let last = [Some(tableau.level(i)), ratio].map(|number| self.cell(number, None));
            add_row(heading(tableau.basis[i], is_lit), &entry, last);
        }

        // The row reads −f + Σ cost·column = −value, so a maximiser's has f itself, as in the books.
        let (name, value) = match solver.is_in_first_phase {
            true => ("−w", tableau.shortfall()),
            false => (if self.sign < 0.0 { "f" } else { "−f" }, Wide::exact(value)),
        };
        let cost = |j: usize| {
            let gains = tableau.reduced[j].is_negative() && !form.is_artificial(j);
            self.cell(Some(tableau.reduced[j]), gains.then_some(Role::Trial))
        };
        let last = [Some(-value), None].map(|number| self.cell(number, None));
        add_row(Heading::symbol(name).ruled(), &cost, last);

        if focus.shows_prices && form.columns.iter().any(|c| matches!(c, Column::Slack(_))) {
            let price = |j: usize| match form.columns[j] {
                Column::Slack(side) => {
                    let price = tableau.shadow_price(side) * Wide::exact(self.sign);
                    self.cell(Some(price), Some(Role::Accepted))
                }
                _ => TableCell::default(),
            };
            add_row(Heading::word("price"), &price, Default::default());
        }
        Role::Current.table("tableau", table)
    }

    fn cell(&self, number: Option<Wide>, role: Option<Role>) -> TableCell {
        let value = number.map(Wide::value);
        TableCell { value, text: value.map(self.write).unwrap_or_default(), role }
    }
}

/// At most `most` from the start, of which the last makes way for one that is `wanted`.
fn first_few(all: &[usize], most: usize, wanted: Option<usize>) -> Vec<usize> {
    let mut few = all[..most.min(all.len())].to_vec();
    if let Some(wanted) = wanted.filter(|wanted| !few.contains(wanted)) {
        few.pop();
        few.push(wanted);
    }
    few
}
