//! From a scenario to the plans that run it.

use std::sync::Arc;

use indexmap::IndexMap;

use super::{
    Methods, Preset, Scenario, Statement,
    reader::{check_version, wrong},
    region::Region,
};
use crate::{
    algebra::Vector,
    formula::{Expr, Tape},
    message::{InputError, Message},
    method::{self, Declaration, METHODS, Options},
    probe::{Chance, Limits},
    problem::{Constraint, Function, Problem},
    run::Plan,
};

pub const MOST_RACERS: usize = 6;
const DEFAULT_EVALUATIONS: u64 = 100_000;
/// With constraints a method runs many times over.
const DEFAULT_CONSTRAINED_EVALUATIONS: u64 = 1_000_000;

/// A scenario that has been checked.
pub struct Prepared {
    /// The scenario's formulas as text, with the preset's filled in.
    pub texts: Scenario,
    pub statement: Statement,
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
        let texts = self.formulas_over(&preset);
        let statement = Statement::read(&texts, self.declared_names())?;
        let is_scaled =
            self.preset.as_deref().map(Preset::find).transpose()?.is_some_and(Preset::scales);
        if !is_scaled && self.dimension.is_some_and(|n| n != statement.variables.len() as u64) {
            let reason =
                Message::new("input.fixed-dimension").text("count", statement.variables.len());
            return Err(InputError::new("dimension", reason));
        }

        let problem = Arc::new(self.problem(&statement, &preset, texts.maximize.is_some())?);
        let is_unchanged = texts == Scenario::default().formulas_over(&preset);
        let optima = optima.into_iter().filter(|_| is_unchanged).map(Vector::from_vec);
        // Constraints stay where they are when the function moves, so the optimum is then unknown.
        let shift = self.shift.unwrap_or(0.0);
        let optima = optima
            .filter(|_| shift == 0.0 || problem.constraints.is_empty())
            .map(|x| x.add_scalar(shift));
        let optima = optima.filter(|x| problem.bounds.contains(x)).collect();
        Ok(Prepared { plans: self.plans(&problem)?, texts, statement, problem, optima })
    }

    /// The names that the formulas use, whether or not the other keys agree with them.
    pub fn variables(&self) -> Result<Vec<String>, InputError> {
        let texts = self.formulas_over(&self.expand_preset()?.0);
        Ok(Statement::read(&texts, self.declared_names())?.variables)
    }

    fn expand_preset(&self) -> Result<(Scenario, Vec<Vec<f64>>), InputError> {
        self.preset
            .as_ref()
            .map_or(Ok(Default::default()), |id| Preset::find(id)?.expand(self.dimension))
    }

    /// Only the formulas. Stating any problem replaces the preset's, of whatever kind.
    fn formulas_over(&self, preset: &Scenario) -> Scenario {
        let has_own =
            self.minimize.is_some() || self.maximize.is_some() || self.equations.is_some();
        let Scenario { minimize, maximize, equations, .. } =
            if has_own { self } else { preset }.clone();
        let subject_to =
            self.subject_to.clone().or(preset.subject_to.clone()).filter(|list| !list.is_empty());
        Scenario { minimize, maximize, equations, subject_to, ..Scenario::default() }
    }

    fn declared_names(&self) -> impl Iterator<Item = &str> {
        let (start, bounds) = (
            self.start.iter().flat_map(IndexMap::keys),
            self.bounds.iter().flat_map(IndexMap::keys),
        );
        start.chain(bounds).chain(self.view.iter().flat_map(IndexMap::keys)).map(String::as_str)
    }

    fn problem(
        &self,
        statement: &Statement,
        preset: &Scenario,
        maximize: bool,
    ) -> Result<Problem, InputError> {
        let Region { bounds, view, start } = Region::read(&statement.variables, self, preset)?;
        let shift = self.shift.unwrap_or(0.0);
        if !shift.is_finite() {
            return Err(wrong("shift", "input.number"));
        }
        let compile = |expr: &Expr, shift: f64| -> Arc<dyn Function> {
            Arc::new(Tape::compile(expr, &statement.variables).shifted(shift))
        };

        let across = |fraction: f64| bounds.clamp(&view.at(&Vector::repeat(start.len(), fraction)));
        let typical_points = [start.clone(), across(0.4), across(0.65)];
        let constraints = statement.constraints.iter().map(|(relation, sense)| {
            Constraint::new(compile(&relation.difference(), 0.0), *sense, &typical_points)
        });
        Ok(Problem {
            variables: statement.variables.clone().into(),
            objective: compile(&statement.objective, shift),
            maximize,
            residuals: statement
                .equations
                .iter()
                .map(|equation| compile(&equation.difference(), shift))
                .collect(),
            constraints: constraints.collect(),
            bounds,
            view,
            start,
        })
    }

    fn plans(&self, problem: &Arc<Problem>) -> Result<Vec<Plan>, InputError> {
        // Options for a method that is not being run are checked too: a slip there is still a slip.
        for id in self.options.iter().flat_map(IndexMap::keys) {
            self.options_for(find_method(id, &format!("options.{id}"))?, problem)?;
        }
        let (limits, seed) = (self.limits(problem)?, self.seed.unwrap_or_else(Chance::fresh_seed));
        let plan = |method: &'static Declaration| {
            let options = self.options_for(method, problem)?;
            let plan = Plan { problem: problem.clone(), method, options, limits, seed };
            // Given points are where the method starts, unless the user also says where.
            let first_point = plan.options.points().filter(|_| self.start.is_none());
            Ok(first_point.map(|points| plan.starting_at(points[0].clone())).unwrap_or(plan))
        };
        self.methods(problem)?.into_iter().map(plan).collect()
    }

    fn methods(&self, problem: &Problem) -> Result<Vec<&'static Declaration>, InputError> {
        let Some(ids) = self.method.as_ref().map(Methods::ids) else {
            return Ok(vec![method::default_for(problem)]);
        };
        if !(1..=MOST_RACERS).contains(&ids.len()) {
            return Err(InputError::new(
                "method",
                Message::new("input.racers").text("most", MOST_RACERS),
            ));
        }
        let check = |(i, id): (usize, &String)| {
            let method = find_method(id, "method")?;
            let repeated = ids[..i].contains(id).then(|| Message::new("input.repeated-method"));
            let objection = repeated.or_else(|| method.objection(problem));
            objection.map_or(Ok(method), |reason| {
                Err(InputError::new("method", reason.text("name", id)))
            })
        };
        ids.iter().enumerate().map(check).collect()
    }

    fn options_for(&self, method: &Declaration, problem: &Problem) -> Result<Options, InputError> {
        let given =
            self.options.as_ref().and_then(|all| all.get(method.id)).cloned().unwrap_or_default();
        Options::read(method.options, &given, problem).map_err(|error| {
            let path = format!("options.{}.{}", method.id, error.path);
            error.within(path)
        })
    }

    fn limits(&self, problem: &Problem) -> Result<Limits, InputError> {
        let evaluations = match (self.max_evaluations, self.max_iterations) {
            (Some(0), _) => return Err(wrong("maxEvaluations", "input.no-budget")),
            (Some(given), _) => given,
            // A user who counts in iterations should not be cut short by a limit that they never set.
            (None, Some(_)) => u64::MAX,
            (None, None) if problem.constraints.is_empty() => DEFAULT_EVALUATIONS,
            (None, None) => DEFAULT_CONSTRAINED_EVALUATIONS,
        };
        Ok(Limits {
            evaluations,
            iterations: self.max_iterations.unwrap_or(u64::MAX),
            target: self.target,
        })
    }
}

fn find_method(id: &str, path: &str) -> Result<&'static Declaration, InputError> {
    method::find(id).ok_or_else(|| {
        InputError::unknown(path, "unknown.method", id, METHODS.iter().map(|method| method.id))
    })
}
