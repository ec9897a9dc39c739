//! The decisions of the two-phase simplex method, apart from any telling of them.

use std::sync::Arc;

use super::{programme::Programme, standard_form::StandardForm, tableau::Tableau, wide::Wide};
use crate::problem::Bounds;

/// Pivots that go nowhere are taken for a cycle after this many in a row, even if no basis recurs.
const LONGEST_STALL: usize = 200;
/// A solution that nobody watches is given up after this many pivots for each column.
const PIVOTS_PER_COLUMN: usize = 100;

/// Which of the columns that would gain is to enter.
#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    /// The one that gains most for each unit.
    Dantzig,
    /// The first. With the first of any tied variables leaving, this cannot cycle (Bland, 1977).
    Bland,
    /// The one that gains most by the end of its edge.
    GreatestGain,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Enter(usize),
    /// An artificial variable is 0 but still basic, and this column can take its place.
    Replace {
        row: usize,
        column: usize,
    },
    /// The same, with no such column: the row follows from the others.
    Remove(usize),
    BeginSecondPhase,
    Finish(Ending),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Optimal,
    Infeasible,
    /// Nothing stops this column from growing.
    Unbounded(usize),
    /// The numbers overflowed, or the pivots went on for too long.
    Failed,
}

/// Another optimum.
#[derive(Clone)]
pub enum Tie {
    Vertex(Vec<Wide>),
    /// All the way along this direction.
    Ray(Vec<Wide>),
}

#[derive(Clone)]
pub struct Solver {
    pub programme: Arc<Programme>,
    pub tableau: Tableau,
    pub is_in_first_phase: bool,
    /// Whether Bland's rule stands in for the chosen one, until the point moves again.
    pub is_cycling: bool,
    rule: Rule,
    may_enter: Vec<bool>,
    /// The bases that have been left since the point last moved.
    stalled: Vec<Arc<[usize]>>,
}

impl Solver {
    pub fn new(programme: Arc<Programme>, bounds: &Bounds, rule: Rule) -> Self {
        let form = StandardForm::new(programme.sides(bounds), programme.costs.len());
        let may_enter: Vec<bool> =
            (0..form.columns.len()).map(|j| !form.is_artificial(j)).collect();
        let mut tableau = Tableau::new(form);
        tableau.minimise(may_enter.iter().map(|real| Wide::exact(f64::from(!real))).collect());
        let (is_in_first_phase, is_cycling, stalled) = (true, false, Vec::new());
        let mut solver =
            Self { programme, tableau, is_in_first_phase, is_cycling, rule, may_enter, stalled };
        if !solver.may_enter.contains(&false) {
            solver.begin_second_phase();
        }
        solver
    }

    pub fn rule(&self) -> Rule {
        if self.is_cycling { Rule::Bland } else { self.rule }
    }

    pub fn task(&self) -> Task {
        let tableau = &self.tableau;
        if tableau.has_overflowed() {
            return Task::Finish(Ending::Failed);
        } else if !self.is_in_first_phase {
            return self.entering().map_or(Task::Finish(Ending::Optimal), Task::Enter);
        } else if !tableau.shortfall().is_zero() {
            return self.entering().map_or(Task::Finish(Ending::Infeasible), Task::Enter);
        }
        let Some(row) = tableau.artificial_rows().next() else { return Task::BeginSecondPhase };
        let column = self.candidates().find(|&j| !tableau.rows[row][j].is_zero());
        column.map_or(Task::Remove(row), |column| Task::Replace { row, column })
    }

    /// The row that the ratio test chooses.
    pub fn leaving(&self, column: usize) -> Option<usize> {
        let mut tied = self.tableau.blocking(column).into_iter();
        match self.rule() {
            Rule::Bland => tied.min_by_key(|&row| self.tableau.basis[row]),
            _ => tied.next(),
        }
    }

    /// Says whether the pivot has closed a cycle.
    pub fn pivot(&mut self, row: usize, column: usize) -> bool {
        if self.tableau.level(row).is_zero() {
            self.stalled.push(self.tableau.basis.as_slice().into());
        } else {
            self.forget_stall();
        }
        self.tableau.pivot(row, column);
        let has_recurred = self.stalled.iter().any(|basis| **basis == *self.tableau.basis);
        self.is_cycling |= has_recurred || self.stalled.len() >= LONGEST_STALL;
        if self.is_cycling {
            self.stalled.clear();
        }
        has_recurred
    }

    pub fn begin_second_phase(&mut self) {
        self.is_in_first_phase = false;
        self.forget_stall();
        self.tableau.minimise(self.tableau.form.in_columns(&self.programme.costs));
    }

    pub fn solve(&mut self) -> Ending {
        self.solve_until(&|_| false)
    }

    /// At an optimum, another one if there is any. A reduced cost of 0 is no proof of that, since at
    /// a degenerate vertex its edge may have no length. So the optimal face is searched both ways
    /// along a direction that no edge of it is perpendicular to.
    pub fn tie(&self) -> Option<Tie> {
        let here = self.tableau.point();
        let has_moved = |tableau: &Tableau| {
            tableau.point().iter().zip(&here).any(|(a, b)| !(*a - *b).is_zero())
        };
        [1.0, -1.0].into_iter().find_map(|sign| {
            let mut face = self.clone();
            for (may_enter, cost) in face.may_enter.iter_mut().zip(&self.tableau.reduced) {
                *may_enter &= cost.is_zero();
            }
            let slant = |i: usize| Wide::exact(sign * libm::exp(libm::sin(1.0 + i as f64)));
            let slants: Vec<Wide> = (0..here.len()).map(slant).collect();
            face.tableau.minimise(face.tableau.form.in_columns(&slants));
            match face.solve_until(&has_moved) {
                Ending::Unbounded(column) => Some(Tie::Ray(face.tableau.edge(column))),
                _ => has_moved(&face.tableau).then(|| Tie::Vertex(face.tableau.point())),
            }
        })
    }

    fn solve_until(&mut self, is_enough: &dyn Fn(&Tableau) -> bool) -> Ending {
        for _ in 0..PIVOTS_PER_COLUMN * self.may_enter.len() {
            match self.task() {
                _ if is_enough(&self.tableau) => return Ending::Optimal,
                Task::Enter(column) => match self.leaving(column) {
                    Some(row) => _ = self.pivot(row, column),
                    None => return Ending::Unbounded(column),
                },
                Task::Replace { row, column } => self.tableau.pivot(row, column),
                Task::Remove(row) => self.tableau.remove(row),
                Task::BeginSecondPhase => self.begin_second_phase(),
                Task::Finish(ending) => return ending,
            }
        }
        Ending::Failed
    }

    pub fn candidates(&self) -> impl Iterator<Item = usize> {
        (0..self.may_enter.len()).filter(|&j| self.may_enter[j])
    }

    /// The first of the columns that the rule likes best.
    fn entering(&self) -> Option<usize> {
        let (tableau, reduced) = (&self.tableau, &self.tableau.reduced);
        let change = |j: usize| match self.rule() {
            Rule::Dantzig => reduced[j].value(),
            Rule::Bland => 0.0,
            Rule::GreatestGain => self
                .leaving(j)
                .and_then(|row| tableau.ratio(row, j))
                .map_or(f64::NEG_INFINITY, |length| (length * reduced[j]).value()),
        };
        let gaining = self.candidates().filter(|&j| reduced[j].is_negative());
        let best = gaining.map(|j| (j, change(j))).reduce(|a, b| if b.1 < a.1 { b } else { a });
        best.map(|(j, _)| j)
    }

    fn forget_stall(&mut self) {
        self.stalled.clear();
        self.is_cycling = false;
    }
}
