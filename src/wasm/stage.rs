//! A scenario on the page: its problem, and a timeline for each method in the race.

use std::collections::BTreeMap;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::boundary::{Thrown, from_js, scenario, to_js, work_for};
use crate::{
    Outcome, Scenario, Step,
    algebra::Vector,
    formula::{MathNode, typeset_function, typeset_relation},
    message::Message,
    method::METHODS,
    plot::{Mark, Projector, Rgb, Slice, equation_colour},
    probe::{Clock, Cue},
    problem::{Bounds, Constraint, Sense, values},
    run::Timeline,
    scenario::Prepared,
};

#[wasm_bindgen]
pub struct Stage {
    pub(super) prepared: Prepared,
    pub(super) lanes: Vec<Timeline>,
    /// The lane whose best point the slice passes through, and the slice's axes.
    pub(super) focus: usize,
    axes: [usize; 2],
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Description {
    variables: Vec<String>,
    /// The formulas as text, whether they are the user's or the preset's.
    texts: Scenario,
    /// The function, or else each equation, in pieces between which a line may break.
    formulas: Vec<Vec<MathNode>>,
    constraints: Vec<Vec<MathNode>>,
    /// For each constraint, whether it is an inequality.
    inequalities: Vec<bool>,
    #[tsify(type = "number[][]")]
    equation_colours: Vec<Rgb>,
    start: Vec<f64>,
    #[tsify(type = "[number, number][]")]
    bounds: Vec<[f64; 2]>,
    #[tsify(type = "[number, number][]")]
    view: Vec<[f64; 2]>,
    optima: Vec<Vec<f64>>,
    methods: Vec<&'static str>,
    /// Why each unsuitable method is so.
    #[tsify(type = "Record<string, Message>")]
    objections: BTreeMap<&'static str, Message>,
}

/// How far the scouts have got.
#[derive(Serialize, Tsify)]
pub struct Extent {
    steps: u64,
    effort: u64,
    finished: bool,
}

/// One method's present step, ready to draw.
#[derive(Serialize, Tsify)]
pub struct LaneFrame {
    /// Without its shapes.
    step: Step,
    marks: Vec<Mark>,
    feasible: bool,
}

#[wasm_bindgen]
impl Stage {
    #[wasm_bindgen(constructor)]
    pub fn new(json: &str) -> Thrown<Stage> {
        let prepared = scenario(json)?.prepare()?;
        let lanes = prepared.plans.iter().cloned().map(Timeline::new).collect();
        let axes = [0, usize::from(prepared.problem.dimension() > 1)];
        Ok(Self { prepared, lanes, focus: 0, axes })
    }

    pub fn describe(&self) -> Thrown<Ts<Description>> {
        let Prepared { texts, statement, problem, optima, plans } = &self.prepared;
        let sides = |bounds: &Bounds| {
            bounds.lower.iter().zip(&bounds.upper).map(|(&low, &high)| [low, high]).collect()
        };
        to_js(&Description {
            variables: statement.variables.clone(),
            texts: texts.clone(),
            formulas: match statement.equations.is_empty() {
                true => vec![typeset_function(&statement.objective)],
                false => statement.equations.iter().map(typeset_relation).collect(),
            },
            constraints: statement
                .constraints
                .iter()
                .map(|(relation, _)| typeset_relation(relation))
                .collect(),
            inequalities: problem
                .constraints
                .iter()
                .map(|constraint| constraint.sense != Sense::Equal)
                .collect(),
            equation_colours: (0..statement.equations.len()).map_while(equation_colour).collect(),
            start: problem.start.as_slice().to_vec(),
            bounds: sides(&problem.bounds),
            view: sides(&problem.view),
            optima: optima.iter().map(|x| x.as_slice().to_vec()).collect(),
            methods: plans.iter().map(|plan| plan.method.id).collect(),
            objections: METHODS
                .iter()
                .filter_map(|method| Some((method.id, method.objection(problem)?)))
                .collect(),
        })
    }

    /// Chooses the lane that is narrated, and the two variables that the map shows.
    pub fn look(&mut self, lane: usize, across: usize, up: usize) {
        let last = self.prepared.problem.dimension() - 1;
        (self.focus, self.axes) =
            (lane.min(self.lanes.len() - 1), [across.min(last), up.min(last)]);
    }

    /// Lets the scouts run ahead for a while, the one that is furthest behind first.
    pub fn explore(&mut self, milliseconds: f64) {
        work_for(milliseconds, || {
            let unfinished = self.lanes.iter_mut().filter(|lane| lane.outcome().is_none());
            unfinished.min_by_key(|lane| lane.frontier().effort).map(Timeline::explore).is_none()
        });
    }

    pub fn extent(&self) -> Thrown<Ts<Extent>> {
        let frontiers = || self.lanes.iter().map(Timeline::frontier);
        to_js(&Extent {
            steps: frontiers().map(|moment| moment.step).max().unwrap_or(0),
            effort: frontiers().map(|moment| moment.effort).max().unwrap_or(0),
            finished: self.lanes.iter().all(|lane| lane.outcome().is_some()),
        })
    }

    /// Works for a while towards the moment when `clock` reads `at`. Says whether every lane is there.
    pub fn approach(&mut self, clock: Ts<Clock>, at: f64, milliseconds: f64) -> Thrown<bool> {
        let cue = Cue(from_js(&clock)?, at as u64);
        Ok(work_for(milliseconds, || self.lanes.iter_mut().all(|lane| lane.approach(cue))))
    }

    pub fn frames(&self) -> Thrown<Vec<Ts<LaneFrame>>> {
        let frame = |step: &Step| LaneFrame {
            step: step.without_shapes(),
            marks: step.shapes.iter().filter_map(|shape| self.projector().mark(shape)).collect(),
            feasible: self.prepared.problem.violation(&step.best.point.coordinates) == 0.0,
        };
        self.lanes.iter().filter_map(Timeline::shown).map(|step| to_js(&frame(step))).collect()
    }

    /// The path so far, as x, y, x, y, …
    pub fn trail(&self, lane: usize) -> Vec<f64> {
        let points = self.lanes.get(lane).map(Timeline::trail);
        points.into_iter().flatten().flat_map(|x| self.projector().point(x.as_slice())).collect()
    }

    pub fn outcome(&self, lane: usize) -> Thrown<Option<Ts<Outcome>>> {
        self.lanes.get(lane).and_then(Timeline::outcome).map(to_js).transpose()
    }

    /// The objective on the slice, at each x of a row.
    pub fn values(&self, xs: &[f64], y: f64) -> Vec<f64> {
        self.slice().section(&*self.prepared.problem.objective)(xs, y)
    }

    /// The same for the slack of one constraint, which is negative where that is broken.
    pub fn slacks(&self, constraint: usize, xs: &[f64], y: f64) -> Vec<f64> {
        let slack = |c: &Constraint| {
            let differences = self.slice().section(&*c.difference)(xs, y);
            differences.into_iter().map(|difference| c.to_slack * difference).collect()
        };
        self.prepared.problem.constraints.get(constraint).map(slack).unwrap_or_default()
    }

    /// The same for the residual of one equation.
    #[wasm_bindgen(js_name = residualsAlong)]
    pub fn residuals_along(&self, equation: usize, xs: &[f64], y: f64) -> Vec<f64> {
        let residual = self.prepared.problem.residuals.get(equation);
        residual.map(|residual| self.slice().section(&**residual)(xs, y)).unwrap_or_default()
    }

    /// Each equation's residual at the narrated lane's best point.
    pub fn residuals(&self) -> Vec<f64> {
        values(&self.prepared.problem.residuals, &self.slice().through).as_slice().to_vec()
    }
}

impl Stage {
    pub(super) fn focused_step(&self) -> Option<&Step> {
        self.lanes[self.focus].shown()
    }

    pub(super) fn slice(&self) -> Slice {
        let best = self.focused_step().map(|step| &step.best.point.coordinates);
        Slice {
            axes: self.axes,
            through: Vector::clone(best.unwrap_or(&self.prepared.problem.start)),
        }
    }

    fn projector(&self) -> Projector<'_> {
        Projector { problem: &self.prepared.problem, axes: self.axes }
    }
}
