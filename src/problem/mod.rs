//! What is to be optimised: a function, a system of equations or a fit, with bounds and constraints.

mod barrier;
mod bounds;
mod constraint;
mod feasibility;
mod fit;
mod function;
mod loss;
mod merit;
mod noise;
mod scale;

use std::sync::Arc;

pub use bounds::Bounds;
pub use constraint::{Constraint, Sense};
pub use fit::{Fit, Model, VaryingSigma};
pub use function::{Function, jacobian, values};
pub use loss::Loss;
pub use merit::{Merit, Penalty};
pub use noise::Noise;
pub use scale::Scaling;

use crate::{
    algebra::{Matrix, Vector},
    formula::{Form, Roughness},
    message::{Message, Warning},
};

/// Where a problem lives.
#[derive(Clone)]
pub struct Region {
    pub bounds: Bounds,
    pub view: Bounds,
    pub start: Vector,
}

#[derive(Clone)]
pub struct Problem {
    pub variables: Arc<[String]>,
    /// For a system or a fit, the sum of the squared residuals.
    pub objective: Arc<dyn Function>,
    pub maximize: bool,
    /// Left side minus right side of each equation; none unless the problem is a system.
    pub equations: Vec<Arc<dyn Function>>,
    pub fit: Option<Arc<Fit>>,
    /// Whether there are residuals, and they are linear in the variables.
    pub is_linear: bool,
    /// Whether the objective has the look of a log-likelihood, or of its negative.
    pub may_be_likelihood: bool,
    /// What the user should know about how their data were read.
    pub notes: Vec<Message>,
    /// Where the input may not have been read as it was meant.
    pub warnings: Vec<Warning>,
    pub constraints: Vec<Constraint>,
    /// The variables that must be whole numbers, in order.
    pub integer: Vec<usize>,
    /// Hard limits: nothing is ever evaluated outside them.
    pub bounds: Bounds,
    /// The finite window where the action is expected.
    pub view: Bounds,
    pub start: Vector,
    pub scaling: Scaling,
}

impl Problem {
    /// A function to minimise within bounds, and nothing more.
    pub fn plain(variables: Arc<[String]>, objective: Arc<dyn Function>, region: Region) -> Self {
        let Region { bounds, view, start } = region;
        Self {
            variables,
            objective,
            bounds,
            view,
            start,
            scaling: Scaling::Fixed,
            maximize: false,
            equations: Vec::new(),
            fit: None,
            is_linear: false,
            may_be_likelihood: false,
            notes: Vec::new(),
            warnings: Vec::new(),
            constraints: Vec::new(),
            integer: Vec::new(),
        }
    }

    pub fn fitting(variables: Arc<[String]>, fit: Fit, region: Region) -> Self {
        let fit = Arc::new(fit);
        Self { fit: Some(fit.clone()), ..Self::plain(variables, fit, region) }
    }

    pub fn has_residuals(&self) -> bool {
        self.fit.is_some() || !self.equations.is_empty()
    }

    /// For a system or a fit, the numbers whose squares add up to the objective.
    pub fn residuals(&self, x: &Vector) -> Vector {
        self.fit.as_ref().map_or_else(|| values(&self.equations, x), |fit| fit.residuals(x))
    }

    pub fn jacobian(&self, x: &Vector) -> Matrix {
        self.fit.as_ref().map_or_else(|| jacobian(&self.equations, x), |fit| fit.jacobian(x))
    }

    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    /// The factor that turns the objective into something to minimise, and back.
    pub fn sign(&self) -> f64 {
        if self.maximize { -1.0 } else { 1.0 }
    }

    /// The finite box that stochastic methods sample: the bounds, with the view on any open side.
    pub fn search_box(&self) -> Bounds {
        self.bounds.closed_with(&self.view.including(&self.start))
    }

    /// The form of the objective and the constraints together, if they are formulas.
    pub fn form(&self) -> Option<Form> {
        let mut constraints = self.constraints.iter().map(|c| c.difference.form());
        constraints.try_fold(self.objective_form()?, |form, other| Some(form.and(other?)))
    }

    pub fn objective_form(&self) -> Option<Form> {
        let Some(fit) = &self.fit else { return self.objective.form() };
        let roughness = if fit.model.is_smooth() { Roughness::Smooth } else { Roughness::Jumps };
        Some(Form { roughness, can_level_off: !self.is_linear })
    }
}
