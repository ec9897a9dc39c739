//! A problem within a smaller box, with no variable whole, and without those that the box holds still.

use std::sync::Arc;

use crate::{
    algebra::{Matrix, Vector},
    formula::{Form, Terms},
    problem::{Bounds, Constraint, Function, Problem, Region, Scaling},
};

pub struct Held {
    /// The variables that can still move.
    pub free: Vec<usize>,
    /// The start, which has the values of the others.
    pub through: Vector,
}

struct Section {
    function: Arc<dyn Function>,
    held: Arc<Held>,
}

impl Held {
    pub fn new(bounds: &Bounds, start: &Vector) -> Arc<Self> {
        let free = (0..start.len()).filter(|&i| bounds.width(i) > 0.0).collect();
        Arc::new(Self { free, through: bounds.clamp(start) })
    }

    pub fn problem(self: &Arc<Self>, whole: &Problem, bounds: &Bounds) -> Problem {
        let section = |function: &Arc<dyn Function>| -> Arc<dyn Function> {
            Arc::new(Section { function: function.clone(), held: self.clone() })
        };
        let part =
            |of: &Bounds| Bounds { lower: self.part(&of.lower), upper: self.part(&of.upper) };
        let region = Region {
            bounds: part(bounds),
            view: part(&whole.view),
            start: self.part(&self.through),
        };
        let constraint = |c: &Constraint| Constraint { difference: section(&c.difference), ..*c };
        let variables = self.free.iter().map(|&i| whole.variables[i].clone()).collect();
        Problem {
            maximize: whole.maximize,
            constraints: whole.constraints.iter().map(constraint).collect(),
            scaling: Scaling::Adaptive(Vector::from_fn(self.free.len(), |k, _| {
                whole.unit(self.free[k])
            })),
            ..Problem::plain(variables, section(&whole.objective), region)
        }
    }

    /// A point of the whole problem, from its free variables.
    pub fn complete(&self, part: &Vector) -> Vector {
        let mut point = self.through.clone();
        self.free.iter().zip(part).for_each(|(&i, &x)| point[i] = x);
        point
    }

    fn part(&self, whole: &Vector) -> Vector {
        Vector::from_fn(self.free.len(), |k, _| whole[self.free[k]])
    }
}

impl Function for Section {
    fn value(&self, x: &Vector) -> f64 {
        self.function.value(&self.held.complete(x))
    }

    fn gradient(&self, x: &Vector) -> Vector {
        self.held.part(&self.function.gradient(&self.held.complete(x)))
    }

    fn hessian(&self, x: &Vector) -> Matrix {
        let (whole, free) = (self.function.hessian(&self.held.complete(x)), &self.held.free);
        Matrix::from_fn(free.len(), free.len(), |i, j| whole[(free[i], free[j])])
    }

    fn terms(&self, x: &Vector) -> Terms {
        self.function.terms(&self.held.complete(x))
    }

    fn form(&self) -> Option<Form> {
        self.function.form()
    }
}
