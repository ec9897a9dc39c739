//! From a table and its formulas to a problem, with a start and a view that suit the data's scale.

use std::sync::Arc;

use super::{
    Scenario, Sheet, Statement,
    reader::{not_among, wrong},
    region::{as_defaults, read_region},
};
use crate::{
    algebra::{Vector, evenly},
    analysis::{Clues, first_guess, framing},
    formula::{Calculator, Expr, Relation},
    message::{InputError, Message, nearest},
    problem::{Fit, Loss, Noise, Problem, Region},
};

/// The start and the view are worked out on no more rows than this.
const PILOT_ROWS: usize = 300;
const FAMILIES: [&str; 3] = ["gaussian", "binomial", "poisson"];

pub fn problem(
    sheet: &Sheet,
    statement: &Statement,
    texts: &Scenario,
    user: &Scenario,
    preset: &Scenario,
) -> Result<Problem, InputError> {
    let (names, rows) = (&statement.variables, &sheet.rows.used);
    let builder =
        Builder { sheet, statement, family: texts.family.as_deref().unwrap_or(FAMILIES[0]) };
    let region = read_region(names, user, preset)?;
    let whole = builder.problem(rows, region.clone())?;
    let few = evenly(rows, PILOT_ROWS);
    let mut pilot = builder.problem(&few, region)?;

    let has_start = |scenario: &Scenario, i: usize| {
        scenario.start.as_ref().and_then(|all| all.get(&names[i])) == Some(&whole.start[i])
    };
    let is_unknown: Vec<bool> =
        (0..names.len()).map(|i| !has_start(user, i) && !has_start(preset, i)).collect();
    if is_unknown.contains(&true) {
        let is_linear = builder.linear_among(&is_unknown);
        pilot.start =
            first_guess(&pilot, &Clues { is_unknown, is_linear, columns: sheet.values(&few) });
    }
    builder.check_definition(&whole, &pilot.start)?;

    pilot.view = framing(&pilot);
    let Region { view, start, .. } = read_region(names, user, &as_defaults(&pilot))?;
    Ok(Problem { view, start, notes: sheet.rows.notes.clone(), ..whole })
}

struct Builder<'a> {
    sheet: &'a Sheet,
    statement: &'a Statement,
    family: &'a str,
}

impl Builder<'_> {
    fn problem(&self, rows: &[usize], region: Region) -> Result<Problem, InputError> {
        let Self { sheet, statement, .. } = self;
        let variables = statement.variables.clone().into();
        let Some(model) = &statement.model else {
            let formula = statement.settled(&statement.objective);
            let loss = Loss::new(
                formula,
                &statement.variables,
                &statement.columns,
                &sheet.values(rows),
                rows.len(),
            );
            return Ok(Problem {
                maximize: statement.key == "maximize",
                may_be_likelihood: statement.objective.has_logarithm(),
                ..Problem::plain(variables, Arc::new(loss), region)
            });
        };

        let observed = self.checked(&model.left, rows, "data.undefined", &|_, _| true)?;
        let predictor = match statement.predictors()[..] {
            [only] => Some(sheet.data.values(sheet.data.column(only), rows)),
            _ => None,
        };
        let noise = self.noise(model, rows, &observed)?;
        let is_linear = noise.is_gaussian()
            && !self.linear_among(&vec![true; statement.variables.len()]).contains(&false);
        let model = Arc::new(Calculator::new(sheet.sweep(statement, &model.right, rows)));
        let fit = Fit { predictor, ..Fit::new(model, observed, noise) };
        Ok(Problem { is_linear, ..Problem::fitting(variables, fit, region) })
    }

    fn noise(
        &self,
        model: &Relation,
        rows: &[usize],
        observed: &[f64],
    ) -> Result<Noise, InputError> {
        let positive = |expr, reason| self.checked(expr, rows, reason, &|_, value| value > 0.0);
        let counts = |most: &dyn Fn(usize) -> f64, reason| {
            self.checked(&model.left, rows, reason, &|i, y| (0.0..=most(i)).contains(&y))
        };
        match (self.family, &self.statement.scatter) {
            ("gaussian", None) => Ok(Noise::Gaussian),
            ("gaussian", Some(("sigma", sigma))) => {
                Ok(Noise::Weighted { sigma: positive(sigma, "data.sigma")?, is_relative: false })
            }
            ("poisson", None) => counts(&|_| f64::INFINITY, "data.count").map(|_| Noise::Poisson),
            ("binomial", Some(("trials", trials))) => {
                let trials = positive(trials, "data.trials")?;
                counts(&|i| trials[i], "data.successes")?;
                Ok(Noise::Binomial { trials })
            }
            ("binomial", None) if observed.iter().all(|y| [0.0, 1.0].contains(y)) => {
                Ok(Noise::Binomial { trials: vec![1.0; rows.len()] })
            }
            ("binomial", None) => Err(wrong("trials", "input.no-trials")),
            (family, _) if !FAMILIES.contains(&family) => {
                Err(not_among("family", &FAMILIES.join(", ")).suggesting(nearest(family, FAMILIES)))
            }
            (_, Some(("sigma", _))) => Err(wrong("sigma", "input.sigma-family")),
            _ => Err(wrong("trials", "input.trials-family")),
        }
    }

    /// A formula of the columns, which must be finite and must pass a test in every row.
    fn checked(
        &self,
        expr: &Expr,
        rows: &[usize],
        reason: &'static str,
        passes: &dyn Fn(usize, f64) -> bool,
    ) -> Result<Vec<f64>, InputError> {
        let values = self.sheet.derived(self.statement, expr, rows);
        match (0..rows.len()).find(|&i| !values[i].is_finite() || !passes(i, values[i])) {
            Some(i) => Err(self.sheet.bad_row(self.statement, expr, rows[i], Message::new(reason))),
            None => Ok(values),
        }
    }

    /// As many of the `candidates` as the model is linear in, all at once.
    fn linear_among(&self, candidates: &[bool]) -> Vec<bool> {
        match self.statement.model.as_ref().filter(|_| self.family == FAMILIES[0]) {
            Some(model) => self.statement.compile(&model.right).linear_among(candidates),
            None => vec![false; candidates.len()],
        }
    }

    /// A row that is undefined whatever the parameters, as ln(x) is at 0, is a fault of the data.
    fn check_definition(&self, problem: &Problem, start: &Vector) -> Result<(), InputError> {
        let Some(fit) =
            problem.fit.as_ref().filter(|_| !problem.objective.value(start).is_finite())
        else {
            return Ok(());
        };
        let others =
            [1.0, 0.01, 100.0, -1.0, 1e6, -1e6].map(|value| Vector::repeat(start.len(), value));
        let predictions: Vec<Vec<f64>> = others
            .iter()
            .chain([start])
            .map(|x| fit.model.predict(&problem.bounds.clamp(x)))
            .collect();
        let is_hopeless = |i: &usize| predictions.iter().all(|means| !means[*i].is_finite());
        let (rows, reason) = (&self.sheet.rows.used, Message::new("data.undefined-model"));
        match (0..rows.len())
            .find(is_hopeless)
            .filter(|_| !(0..rows.len()).all(|i| is_hopeless(&i)))
        {
            Some(i) => {
                Err(self.sheet.bad_row(self.statement, &self.statement.objective, rows[i], reason))
            }
            None => Ok(()),
        }
    }
}
