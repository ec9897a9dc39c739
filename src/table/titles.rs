//! The other ways in which a formula can speak of a column: by an alias, or by spelling out a
//! title that is itself a formula, as `T^2 = a*L` does for the column `T² (s²)`.

use super::{Column, Data};
use crate::{
    formula::{Binary, Expr, Vocabulary, read_function, read_model},
    message::Message,
};

const LONGEST_FORMULA: usize = 24;

/// A title that is a formula, and the name that the formula is replaced by.
pub struct Spelling {
    formula: Expr,
    name: String,
}

impl Data {
    /// Gives each column the name by which `text` speaks of it, if that is not its own.
    /// `declared` names are parameters. Returns the new names, each with its column's own.
    pub fn answer_to(&mut self, text: &str, declared: &[&str]) -> Vec<(String, String)> {
        let columns = &self.table.columns;
        let spelt: Vec<Option<Expr>> =
            columns.iter().map(|column| self.formula_of(column)).collect();
        let aliases = || columns.iter().flat_map(|column| &column.aliases).map(String::as_str);
        if aliases().next().is_none() && spelt.iter().all(Option::is_none) {
            return Vec::new();
        }
        let in_titles = spelt.iter().flatten().flat_map(Expr::variables);
        // A short alias that is declared would split words in which it happens to occur.
        let words = aliases().filter(|alias| alias.len() > 1);
        let vocabulary =
            Vocabulary::of([text], declared.iter().copied().chain(in_titles).chain(words))
                .with_columns(self.names(), self.table.rows());
        let model = read_model(text, &vocabulary).map(|model| model.difference());
        let Ok(whole) = model.or_else(|_| read_function(text, &vocabulary).map(|loss| loss.body))
        else {
            return Vec::new();
        };

        let mut names = self.aliases_in(&whole, declared);
        for (column, formula) in spelt.into_iter().enumerate() {
            let Some(formula) = formula else { continue };
            names.extend(
                self.spell_out(column, formula, &whole, declared).map(|name| (name, column)),
            );
        }
        names.retain(|(name, _)| !self.names.contains_key(name));
        self.names.extend(names.iter().cloned());
        names.into_iter().map(|(name, i)| (name, self.table.columns[i].name.clone())).collect()
    }

    /// Puts a column in the place of each part of `expr` that spells out its title.
    pub fn recognise(&self, expr: &mut Expr) {
        self.spellings.iter().for_each(|spelling| spelling.apply(expr));
    }

    /// Nothing if the title is a name, or if it speaks of other columns, which then stand for themselves.
    fn formula_of(&self, column: &Column) -> Option<Expr> {
        let label = column.label.as_str();
        let has_operation = label.contains(['²', '³', '⁻', '^', '√', '/', '('])
            || label.starts_with("ln ")
            || label.starts_with("log");
        if !has_operation || label.len() > LONGEST_FORMULA {
            return None;
        }
        let words = label
            .split(|c: char| !c.is_alphabetic())
            .filter(|word| word.len() > 1 && !is_function(word));
        let formula = read_function(label, &Vocabulary::of([label], words)).ok()?.body;
        let is_plain_column =
            |name: &str| self.names.get(name).is_some_and(|&i| self.table.columns[i].label == name);
        let variables = formula.variables();
        let is_own = !variables.is_empty() && !variables.into_iter().any(is_plain_column);
        (is_own && !matches!(formula, Expr::Variable(_))).then_some(formula)
    }

    /// An alias is only for a formula that lacks columns, as it might otherwise take a parameter's name.
    fn aliases_in(&self, whole: &Expr, declared: &[&str]) -> Vec<(String, usize)> {
        let variables = whole.variables();
        let is_used = |column: usize| {
            self.names.iter().any(|(name, i)| *i == column && variables.contains(&name.as_str()))
        };
        let unused: Vec<usize> =
            (0..self.table.columns.len()).filter(|&column| !is_used(column)).collect();
        let used = self.table.columns.len() - unused.len();
        let alias_of = |column: usize| {
            let is_wanted = |alias: &&String| {
                let is_safe = used == 0
                    || used == 1 && alias.len() > 1
                    || **alias == format!("c{}", column + 1);
                is_safe
                    && variables.contains(&alias.as_str())
                    && !declared.contains(&alias.as_str())
            };
            Some((self.table.columns[column].aliases.iter().find(is_wanted)?.clone(), column))
        };
        unused.into_iter().filter_map(alias_of).collect()
    }

    /// The column's label, if `whole` uses the title's variables only in the way that the title does.
    fn spell_out(
        &mut self,
        column: usize,
        formula: Expr,
        whole: &Expr,
        declared: &[&str],
    ) -> Option<String> {
        let Column { name: own, label, title, .. } = &self.table.columns[column];
        let inner = formula.variables();
        let spelling = Spelling { formula: formula.clone(), name: label.clone() };
        let mut rewritten = whole.clone();
        self.recognise(&mut rewritten);
        spelling.apply(&mut rewritten);
        let variables = rewritten.variables();
        let is_used_plainly = variables.contains(&own.as_str());
        if inner.iter().any(|name| declared.contains(name))
            || is_used_plainly && !inner.contains(&own.as_str())
        {
            return None;
        }
        if let Some(name) = inner.iter().find(|name| variables.contains(name)) {
            // With two variables, what looks like a quotient is usually a name over its unit.
            let doubt =
                Message::new("table.formula-title").text("title", title).text("label", label);
            self.table.doubts.extend((inner.len() == 1).then(|| doubt.text("name", name)));
            return None;
        }
        let label = variables.contains(&label.as_str()).then(|| label.clone())?;
        self.spellings.push(spelling);
        Some(label)
    }
}

fn is_function(word: &str) -> bool {
    ["ln", "log", "sqrt", "exp", "sin", "cos", "tan"].contains(&word)
}

impl Spelling {
    fn apply(&self, expr: &mut Expr) {
        let column = || Expr::Variable(self.name.clone());
        expr.visit(&mut |part| {
            if *part == self.formula {
                *part = column();
            }
        });
        // The column 1/T also serves b/T, and any other use of T.
        let Expr::Product(one, rest) = &self.formula else { return };
        let (Expr::Number(1.0), [(Binary::Divide, divisor)]) = (&**one, &rest[..]) else { return };
        expr.visit(&mut |part| {
            let Expr::Product(_, factors) = part else { return };
            for factor in
                factors.iter_mut().filter(|(by, what)| *by == Binary::Divide && what == divisor)
            {
                *factor = (Binary::Multiply, column());
            }
        });
        expr.visit(&mut |part| {
            if part == divisor {
                *part = Expr::Number(1.0).over(column());
            }
        });
    }
}
