//! From a scenario to its problem.

use std::sync::Arc;

use indexmap::IndexMap;

use super::{
    Preset, Scenario, Sheet, Statement, fitting,
    reader::{check_version, wrong},
    region::read_region,
};
use crate::{
    algebra::Vector,
    formula::Expr,
    message::{InputError, Message},
    problem::{Constraint, Function, Problem},
    run::Plan,
    study::Exhibit,
    table::Data,
};

/// A scenario that has been checked.
pub struct Prepared {
    /// The keys that state the problem, with the preset's filled in.
    pub texts: Scenario,
    /// The formulas, read. A study has none.
    pub statement: Option<Statement>,
    /// The data that the formulas use, if any.
    pub sheet: Option<Sheet>,
    pub exhibit: Option<Exhibit>,
    pub problem: Arc<Problem>,
    /// The global optima, if the problem is a preset for which they are known.
    pub optima: Vec<Vector>,
    /// One for each method.
    pub plans: Vec<Plan>,
}

impl Scenario {
    /// The one run that the scenario describes.
    pub fn plan(&self) -> Result<Plan, InputError> {
        let mut plans = self.prepare()?.plans;
        if plans.len() == 1 {
            Ok(plans.remove(0))
        } else {
            Err(wrong("method", "input.race-on-page"))
        }
    }

    pub fn prepare(&self) -> Result<Prepared, InputError> {
        check_version(self.version)?;
        let (preset, optima) = self.expand_preset()?;
        let texts = self.stated_over(&preset);
        if texts.study.is_some() {
            return self.prepare_study(texts);
        }
        let data = texts.read_data()?;
        let statement = Statement::read(&texts, &self.declared_names(), data.as_ref())?;
        self.check_fit_of_keys(&texts, &statement)?;

        let user = self.without(&statement.fixed);
        let sheet = data.map(|data| Sheet::new(data, &statement)).transpose()?;
        let mut problem = match &sheet {
            Some(sheet) => fitting::problem(sheet, &statement, &texts, &user, &preset)?,
            None => user.function(&statement, &preset)?,
        };
        problem.constraints = constraints(&statement, &problem);

        let is_unchanged = texts == Scenario::default().stated_over(&preset);
        // Constraints stay where they are when the function moves, so the optimum is then unknown.
        let shift = self.shift.unwrap_or(0.0);
        let is_known = is_unchanged && (shift == 0.0 || problem.constraints.is_empty());
        let optima =
            optima.into_iter().filter(|_| is_known).map(|x| Vector::from_vec(x).add_scalar(shift));
        let optima = optima.filter(|x| problem.bounds.contains(x)).collect();
        let problem = Arc::new(problem);
        Ok(Prepared {
            plans: self.plans(&problem)?,
            texts,
            statement: Some(statement),
            sheet,
            exhibit: None,
            problem,
            optima,
        })
    }

    /// The names that the formulas adjust, whether or not the other keys agree with them.
    pub fn variables(&self) -> Result<Vec<String>, InputError> {
        let texts = self.stated_over(&self.expand_preset()?.0);
        Ok(match texts.study {
            Some(_) => texts.case()?.0.problem.variables.to_vec(),
            None => {
                Statement::read(&texts, &self.declared_names(), texts.read_data()?.as_ref())?
                    .variables
            }
        })
    }

    /// The fit of the model that goes `beside` this scenario's.
    pub fn companion(&self, texts: &Scenario) -> Option<Scenario> {
        let Scenario { data, columns, exclude, decimal, .. } = texts.clone();
        Some(Scenario {
            model: Some(self.beside.clone()?),
            data,
            columns,
            exclude,
            decimal,
            ..Scenario::default()
        })
    }

    pub(super) fn read_data(&self) -> Result<Option<Data>, InputError> {
        let Some(text) = &self.data else { return Ok(None) };
        let mut data = Data::read("data", text, self.decimal)?;
        self.columns.iter().flatten().try_for_each(|(name, title)| data.call(name, title))?;
        self.exclude.iter().flatten().try_for_each(|row| data.exclude(*row))?;
        Ok(Some(data))
    }

    fn expand_preset(&self) -> Result<(Scenario, Vec<Vec<f64>>), InputError> {
        self.preset
            .as_ref()
            .map_or(Ok(Default::default()), |id| Preset::find(id)?.expand(self.dimension))
    }

    /// Only the keys that state the problem. Stating any replaces the preset's, of whatever kind.
    fn stated_over(&self, preset: &Scenario) -> Scenario {
        let has_own = self.minimize.is_some()
            || self.maximize.is_some()
            || self.equations.is_some()
            || self.model.is_some()
            || self.study.is_some();
        let source = if has_own { self } else { preset };
        let either = |part: fn(&Scenario) -> &Option<String>| {
            part(self).as_ref().or(part(preset).as_ref()).cloned()
        };
        // A preset's family belongs to its model, and its trials to its family.
        let inherits =
            source.model.is_some() && (self.family.is_none() || self.family == preset.family);
        let of_family = |part: fn(&Scenario) -> &Option<String>| {
            if inherits { either(part) } else { part(self).clone() }
        };
        let pinned = self
            .bounds
            .iter()
            .flatten()
            .filter(|(_, [low, high])| low == high && source.model.is_some());
        let pinned = pinned.filter_map(|(name, [low, _])| Some((name.clone(), (*low)?)));
        let fixed: IndexMap<_, _> = pinned.chain(self.fixed.clone().unwrap_or_default()).collect();
        Scenario {
            minimize: source.minimize.clone(),
            maximize: source.maximize.clone(),
            equations: source.equations.clone(),
            model: source.model.clone(),
            study: source.study.clone(),
            settings: self.settings.clone(),
            walls: self.walls.clone(),
            data: either(|scenario| &scenario.data),
            family: of_family(|scenario| &scenario.family),
            trials: of_family(|scenario| &scenario.trials),
            sigma: self.sigma.clone(),
            columns: self.columns.clone(),
            exclude: self.exclude.clone(),
            decimal: self.decimal,
            fixed: (!fixed.is_empty()).then_some(fixed),
            subject_to: self
                .subject_to
                .clone()
                .or(preset.subject_to.clone())
                .filter(|list| !list.is_empty()),
            ..Scenario::default()
        }
    }

    fn declared_names(&self) -> Vec<&str> {
        let points = [&self.start, &self.fixed].into_iter().flatten().flat_map(IndexMap::keys);
        let ranges = self
            .bounds
            .iter()
            .flat_map(IndexMap::keys)
            .chain(self.view.iter().flat_map(IndexMap::keys));
        points.chain(ranges).map(String::as_str).collect()
    }

    /// A key that the problem has no use for would otherwise be ignored in silence.
    fn check_fit_of_keys(&self, texts: &Scenario, statement: &Statement) -> Result<(), InputError> {
        let is_scaled =
            self.preset.as_deref().map(Preset::find).transpose()?.is_some_and(Preset::scales);
        if !is_scaled && self.dimension.is_some_and(|n| n != statement.variables.len() as u64) {
            let reason =
                Message::new("input.fixed-dimension").text("count", statement.variables.len());
            return Err(InputError::new("dimension", reason));
        }
        let (has_model, has_data) = (texts.model.is_some(), texts.data.is_some());
        let faults = [
            ("family", texts.family.is_some() && !has_model, "input.needs-model"),
            ("sigma", texts.sigma.is_some() && !has_model, "input.needs-model"),
            ("trials", texts.trials.is_some() && !has_model, "input.needs-model"),
            ("beside", self.beside.is_some() && !has_model, "input.needs-model"),
            ("settings", texts.settings.is_some(), "input.needs-study"),
            ("walls", texts.walls.is_some(), "input.needs-study"),
            ("exclude", texts.exclude.is_some() && !has_data, "input.needs-data"),
            ("columns", texts.columns.is_some() && !has_data, "input.needs-data"),
            ("data", texts.equations.is_some() && has_data, "input.data-with-equations"),
            (
                "shift",
                self.shift.is_some_and(|shift| shift != 0.0) && has_data,
                "input.shift-with-data",
            ),
            ("shift", self.shift.is_some_and(|shift| !shift.is_finite()), "input.number"),
        ];
        faults
            .into_iter()
            .find(|(_, is_wrong, _)| *is_wrong)
            .map_or(Ok(()), |(key, _, reason)| Err(wrong(key, reason)))
    }

    /// The start, the bounds and the view, less any entries for parameters that are fixed.
    fn without(&self, fixed: &IndexMap<String, f64>) -> Scenario {
        fn rest<T: Clone>(
            map: &Option<IndexMap<String, T>>,
            fixed: &IndexMap<String, f64>,
        ) -> Option<IndexMap<String, T>> {
            let mut map = map.clone()?;
            map.retain(|name, _| !fixed.contains_key(name));
            Some(map)
        }
        let (start, bounds, view) =
            (rest(&self.start, fixed), rest(&self.bounds, fixed), rest(&self.view, fixed));
        Scenario { start, bounds, view, shift: self.shift, ..Scenario::default() }
    }

    /// The problem of a scenario without data.
    fn function(&self, statement: &Statement, preset: &Scenario) -> Result<Problem, InputError> {
        let region = read_region(&statement.variables, self, preset)?;
        let compile = |expr: &Expr| statement.compile(expr).shifted(self.shift.unwrap_or(0.0));
        let equations: Vec<_> =
            statement.equations.iter().map(|equation| compile(&equation.difference())).collect();
        Ok(Problem {
            maximize: statement.key == "maximize",
            is_linear: !equations.is_empty()
                && equations.iter().all(|tape| tape.is_linear_in(|_| true)),
            equations: equations
                .into_iter()
                .map(|tape| Arc::new(tape) as Arc<dyn Function>)
                .collect(),
            ..Problem::plain(
                statement.variables.clone().into(),
                Arc::new(compile(&statement.objective)),
                region,
            )
        })
    }
}

fn constraints(statement: &Statement, problem: &Problem) -> Vec<Constraint> {
    let across = |fraction: f64| {
        problem.bounds.clamp(&problem.view.at(&Vector::repeat(problem.dimension(), fraction)))
    };
    let typical_points = [problem.start.clone(), across(0.4), across(0.65)];
    let constraint = |(relation, sense): &(crate::formula::Relation, _)| {
        Constraint::new(
            Arc::new(statement.compile(&relation.difference())),
            *sense,
            &typical_points,
        )
    };
    statement.constraints.iter().map(constraint).collect()
}
