//! The models that a laboratory most often needs, written in the names of the data at hand.

use crate::{analysis::round_origin, formula::Expr, scenario::Prepared};

/// `#` is the predictor. `@` is the same, counted from a nearby origin if it is far from 0.
const MODELS: [(&str, &str); 16] = [
    ("line", "a + b*@"),
    ("proportional", "a*#"),
    ("quadratic", "a + b*@ + c*@^2"),
    ("cubic", "a + b*@ + c*@^2 + d*@^3"),
    ("power", "a*#^b"),
    ("logarithm", "a + b*ln(#)"),
    ("exponential", "a*exp(b*@)"),
    ("decay", "c + A*exp(-@/tau)"),
    ("two-decays", "A1*exp(-@/tau1) + A2*exp(-@/tau2)"),
    ("saturation", "A*#/(K + #)"),
    ("dose-response", "d + (a - d)/(1 + (#/c)^b)"),
    ("logistic", "A/(1 + exp(-k*(# - m)))"),
    ("gaussian", "c + A*exp(-(# - m)^2/(2*s^2))"),
    ("lorentzian", "c + A/(1 + ((# - m)/g)^2)"),
    ("sine", "c + A*sin(2*pi*@/T + phi)"),
    ("damped-sine", "c + A*exp(-@/tau)*sin(2*pi*@/T + phi)"),
];

impl Prepared {
    /// Other models, by id, for the same left side and predictor. There are none where `trials` or
    /// `sigma` is bound up with the present one.
    pub fn usual_models(&self) -> Option<Vec<(&'static str, String)>> {
        let (statement, fit) = (self.statement.as_ref()?, self.problem.fit.as_ref()?);
        let ([predictor], None, None) =
            (&statement.predictors()[..], statement.trials(), &fit.varying)
        else {
            return None;
        };
        let left = match &statement.model.as_ref()?.left {
            Expr::Variable(name) => name,
            _ => self.texts.model.as_ref()?.split(['=', '~']).next()?.trim(),
        };
        let counted = round_origin(fit.predictor.as_ref()?)
            .map_or((*predictor).to_owned(), |origin| counted_from(predictor, origin));

        let data = &self.sheet.as_ref()?.data;
        let unlike_any_column = |word: &str| {
            let names = (0..).map(|k| if k == 0 { word.to_owned() } else { format!("{word}_{k}") });
            let is_builtin = ["exp", "ln", "sin", "pi"].contains(&word);
            names.into_iter().find(|name| is_builtin || data.names().all(|known| known != name))
        };
        let written = |&(id, template): &(&'static str, &str)| {
            let right = with_words(template, &unlike_any_column);
            (id, format!("{left} = {}", right.replace('@', &counted).replace('#', predictor)))
        };
        Some(MODELS.iter().map(written).collect())
    }
}

/// Such as `(year - 2020)`.
pub(super) fn counted_from(name: &str, origin: f64) -> String {
    format!("({name} {} {})", if origin < 0.0 { '+' } else { '-' }, origin.abs())
}

/// A formula with each word replaced by what `change` gives for it, if anything.
pub(super) fn with_words(formula: &str, change: &dyn Fn(&str) -> Option<String>) -> String {
    let is_border = |c: char| !c.is_alphanumeric() && c != '_';
    let changed = |piece: &str| {
        let (word, border) = piece.split_at(piece.trim_end_matches(is_border).len());
        change(word).unwrap_or_else(|| word.to_owned()) + border
    };
    formula.split_inclusive(is_border).map(changed).collect()
}
