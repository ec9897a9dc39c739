//! A start for the parameters that have none, and advice where no start will do.

use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::Value;

use super::{
    Builder, PILOT_ROWS,
    usual::{counted_from, with_words},
};
use crate::{
    algebra::{Vector, evenly},
    analysis::{Clues, Gain, Regression, first_guess, round_origin, scattered, trial_run},
    formula::{Calculator, Sweep},
    message::{InputError, Message, Warning},
    problem::{Fit, Function, Problem, Region},
    run::Outcome,
    scenario::{Scenario, Sheet, Statement, region::read_region},
};

/// A start is searched for on no more rows than this.
const MOST_ROWS: usize = 10_000;

pub(super) struct Start {
    pub point: Vector,
    /// Advice to shift the predictor, with the value that only a shifted model reaches, if any.
    pub advice: Option<(Warning, Option<f64>)>,
}

pub(super) struct Starter<'a> {
    builder: &'a Builder<'a>,
    /// The problem on a few rows, with the starts that were given.
    pilot: &'a Problem,
    is_unknown: Vec<bool>,
}

impl<'a> Starter<'a> {
    pub fn new(
        builder: &'a Builder,
        pilot: &'a Problem,
        user: &Scenario,
        preset: &Scenario,
    ) -> Self {
        let has_start = |scenario: &Scenario, i: usize| {
            let given = scenario.start.as_ref().and_then(|all| all.get(&pilot.variables[i]));
            given == Some(&pilot.start[i])
        };
        let is_unknown = |i| !has_start(user, i) && !has_start(preset, i);
        Self { builder, pilot, is_unknown: (0..pilot.dimension()).map(is_unknown).collect() }
    }

    pub fn start(&self, whole: &Problem, texts: &Scenario) -> Result<Start, InputError> {
        let Builder { sheet, statement, .. } = self.builder;
        let origin = whole.fit.as_ref().and_then(|fit| round_origin(fit.predictor.as_ref()?));
        let needs_search = self.is_unknown.contains(&true) && !whole.is_linear;
        let predictor = statement.predictors().first().copied();
        let predictor = statement.columns.iter().position(|name| Some(name.as_str()) == predictor);
        let Some(predictor) = predictor.filter(|_| needs_search || origin.is_some()) else {
            return Ok(Start { point: self.drawn(), advice: None });
        };

        let used = &sheet.rows.used;
        let rows: Vec<usize> = scattered(used.len(), MOST_ROWS).iter().map(|&i| used[i]).collect();
        let Problem { bounds, view, start, .. } = self.pilot.clone();
        let problem = &self.builder.problem(&rows, Region { bounds, view, start })?;
        let Some(fit) = &problem.fit else {
            return Ok(Start { point: self.drawn(), advice: None });
        };
        let (model, columns) = (&statement.compile(&statement.objective), &sheet.values(&rows));
        let regression = Regression { problem, fit, model, columns, predictor };

        let found = needs_search.then(|| regression.start(&self.is_unknown)).flatten();
        let (start, end) = self.best_of(found, problem, fit);
        // A poor start of the user's own is no reason to blame the origin.
        let is_in_doubt = !self.is_unknown.contains(&false) || !is_clean(&end);
        let advice = origin.filter(|_| is_in_doubt).and_then(|origin| {
            let (key, value) = match regression.gain_from(origin, &end)? {
                Gain::Errors => ("fit.far-origin-errors", None),
                Gain::Fit(x) => {
                    let value = self.shifted_value(whole.fit.as_ref()?, predictor, origin, &x);
                    ("fit.far-origin", Some(value))
                }
            };
            Some((advice(key, statement, texts.model.as_ref()?, predictor, origin), value))
        });
        Ok(Start { point: start, advice })
    }

    /// The search knows only plain least squares, and all of the parameters free. Wherever the
    /// problem is another, or the search has not come to a clean end, blind draws get their turn.
    fn best_of(
        &self,
        found: Option<(Vector, Outcome)>,
        problem: &Problem,
        fit: &Fit,
    ) -> (Vector, Outcome) {
        let is_plain = fit.noise.is_gaussian() && !self.is_unknown.contains(&false);
        let drawn = || {
            let start = self.drawn();
            let end = trial_run(problem, &start);
            (start, end)
        };
        match found {
            Some(found) if is_plain && found.1.status.is_success() => found,
            Some(found) => {
                let rival = drawn();
                let wins = found.1.value.is_nan() || rival.1.value < 0.99 * found.1.value;
                if wins { rival } else { found }
            }
            None => drawn(),
        }
    }

    fn drawn(&self) -> Vector {
        if !self.is_unknown.contains(&true) {
            return self.pilot.start.clone();
        }
        let sheet = self.builder.sheet;
        let clues = Clues {
            is_unknown: self.is_unknown.clone(),
            is_linear: self.builder.linear_among(&self.is_unknown),
            columns: sheet.values(&evenly(&sheet.rows.used, PILOT_ROWS)),
        };
        first_guess(self.pilot, &clues)
    }

    /// The objective at `x` with a column counted from `origin`, and a margin for rounding.
    fn shifted_value(&self, fit: &Fit, column: usize, origin: f64, x: &Vector) -> f64 {
        let Builder { sheet, statement, .. } = self.builder;
        let (mut columns, tape) =
            (sheet.values(&sheet.rows.used), statement.compile(&statement.objective));
        columns[column].iter_mut().for_each(|value| *value -= origin);
        let model = Calculator::new(Sweep::new(tape, x.len(), &columns, fit.observed.len()));
        let noise = fit.noise_at(x).into_owned();
        let size = |(row, &y): (usize, &f64)| y / noise.deviation(row, y.max(1.0));
        let rounding: f64 = fit.observed.iter().enumerate().map(size).map(|y| 1e-10 * y * y).sum();
        (1.0 + 1e-4) * Fit::new(Arc::new(model), fit.observed.clone(), noise).value(x) + rounding
    }
}

fn is_clean(end: &Outcome) -> bool {
    end.status.is_success() && end.fit.as_ref().is_some_and(|fit| fit.unidentifiable.is_empty())
}

fn advice(
    key: &'static str,
    statement: &Statement,
    model: &str,
    column: usize,
    origin: f64,
) -> Warning {
    let name = &statement.columns[column];
    let shifted = counted_from(name, origin);
    let reason = Message::new(key).text("name", name).text("shifted", &shifted);
    let warning = Warning::new("model", reason);

    let (left, right) = model.split_at(model.find(['=', '~']).unwrap_or(0));
    let rewritten = with_words(right, &|word| (word == name).then(|| shifted.clone()));
    let count = (rewritten.len() - right.len()) / (shifted.len() - name.len());
    // The name may be part of a word, as in `bx`.
    let uses = statement.objective.variables().into_iter().filter(|used| used == name).count();
    if count == uses {
        warning.offering(&shifted, "model", left.to_owned() + &rewritten)
    } else {
        warning
    }
}

impl Scenario {
    /// The start with what blind draws give for the rest, if this is a fit that lacks any.
    pub(crate) fn drawn_start(&self) -> Result<Option<IndexMap<String, f64>>, InputError> {
        // Points among a method's options are its start, as long as the scenario gives no other.
        let mut options = self.options.iter().flat_map(IndexMap::values).flat_map(IndexMap::values);
        if self.start.is_none() && options.any(Value::is_array) {
            return Ok(None);
        }
        let preset = self.expand_preset()?.0;
        let mut texts = self.stated_over(&preset);
        let declared = self.declared_names();
        let data = if texts.study.is_none() { texts.read_matched_data(&declared)? } else { None };
        let Some(data) = data else { return Ok(None) };
        let statement = Statement::read(&texts, &declared, Some(&data))?;
        let (sheet, user) = (Sheet::new(data, &statement)?, self.without(&statement.fixed));
        let builder = Builder::new(&sheet, &statement, &texts);
        let region = read_region(&statement.variables, &user, &preset)?;
        let pilot = builder.problem(&evenly(&sheet.rows.used, PILOT_ROWS), region)?;
        let starter = Starter::new(&builder, &pilot, &user, &preset);
        let named =
            || statement.variables.iter().cloned().zip(starter.drawn().data.as_vec().clone());
        Ok(starter.is_unknown.contains(&true).then(|| named().collect()))
    }
}
