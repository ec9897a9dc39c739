//! What the page is told about a scenario's problem.

use indexmap::IndexMap;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::{
    boundary::{Thrown, to_js},
    stage::ScenarioRuns,
};
use crate::{
    Scenario,
    formula::{MathNode, typeset_function, typeset_relation},
    message::{Message, Warning},
    method::{METHODS, default_for},
    plot::{Rgb, equation_colour},
    problem::{Bounds, Sense},
    scenario::{Prepared, Statement},
};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Description {
    variables: Vec<String>,
    /// The keys that state the problem, whether they are the user's or the preset's.
    texts: Scenario,
    /// The function, the model or each equation, in pieces between which a line may break.
    formulas: Vec<Vec<MathNode>>,
    constraints: Vec<Vec<MathNode>>,
    /// The variables that must be whole numbers.
    integer: Vec<String>,
    /// For each constraint, whether it is an inequality.
    inequalities: Vec<bool>,
    #[tsify(type = "number[][]")]
    equation_colours: Vec<Rgb>,
    /// The names in the formulas that are data, the response last.
    columns: Vec<String>,
    notes: Vec<Message>,
    warnings: Vec<Warning>,
    maximizes: bool,
    start: Vec<f64>,
    /// Each lane's, which an entry of a race or a given simplex may have put elsewhere.
    starts: Vec<Vec<f64>>,
    #[tsify(type = "[number, number][]")]
    bounds: Vec<[f64; 2]>,
    #[tsify(type = "[number, number][]")]
    view: Vec<[f64; 2]>,
    optima: Vec<Vec<f64>>,
    /// Roughly the operations in one evaluation; 0 for a plain formula.
    cost: usize,
    methods: Vec<&'static str>,
    /// The method for a user who names none.
    usual_method: &'static str,
    /// Why each unsuitable method is so.
    #[tsify(type = "Record<string, Message>")]
    objections: IndexMap<&'static str, Message>,
}

#[wasm_bindgen]
impl ScenarioRuns {
    pub fn describe(&self) -> Thrown<Ts<Description>> {
        let Prepared { texts, statement, problem, optima, plans, .. } = &self.prepared;
        let sides = |bounds: &Bounds| {
            bounds.lower.iter().zip(&bounds.upper).map(|(&low, &high)| [low, high]).collect()
        };
        let constraints = statement.iter().flat_map(|statement| &statement.constraints);
        to_js(&Description {
            variables: problem.variables.to_vec(),
            texts: texts.clone(),
            formulas: statement.as_ref().map(formulas).unwrap_or_default(),
            constraints: constraints.map(|(relation, _)| typeset_relation(relation)).collect(),
            integer: problem.integer.iter().map(|&i| problem.variables[i].clone()).collect(),
            inequalities: problem
                .constraints
                .iter()
                .map(|constraint| constraint.sense != Sense::Equal)
                .collect(),
            equation_colours: (0..problem.equations.len()).map_while(equation_colour).collect(),
            columns: statement.as_ref().map(columns).unwrap_or_default(),
            notes: problem.notes.clone(),
            warnings: problem.warnings.clone(),
            maximizes: problem.maximize,
            start: problem.start.as_slice().to_vec(),
            starts: plans
                .iter()
                .map(|plan| plan.method.first_point(&plan.problem).as_slice().to_vec())
                .collect(),
            bounds: sides(&problem.bounds),
            view: sides(&problem.view),
            optima: optima.iter().map(|x| x.as_slice().to_vec()).collect(),
            cost: problem.objective.cost(),
            methods: plans.iter().map(|plan| plan.method.id).collect(),
            usual_method: default_for(problem).id,
            objections: METHODS
                .iter()
                .filter_map(|method| Some((method.id, method.objection(problem)?)))
                .collect(),
        })
    }
}

fn formulas(statement: &Statement) -> Vec<Vec<MathNode>> {
    if !statement.shorthand.is_empty() {
        return statement.shorthand.clone();
    }
    let relations: Vec<_> =
        statement.model.iter().chain(&statement.equations).map(typeset_relation).collect();
    if relations.is_empty() { vec![typeset_function(&statement.objective)] } else { relations }
}

fn columns(statement: &Statement) -> Vec<String> {
    let on_the_right = statement.objective.variables();
    let (right, others): (Vec<_>, Vec<_>) =
        statement.columns.iter().cloned().partition(|name| on_the_right.contains(&name.as_str()));
    [right, others].concat()
}
