//! What a method has proved about its problem, where that takes the place of a look at derivatives.

use serde::Serialize;

use crate::{message::Message, step::Point};

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Case {
    /// No feasible point is better.
    Optimal,
    /// The same, and others are as good.
    ManyOptima,
    Unbounded,
    Infeasible,
    /// The search was cut short, or was of a kind that proves nothing.
    Unproved,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Proof {
    pub case: Case,
    /// At an optimal vertex, whether more constraints meet there than it takes to fix it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degenerate: Option<bool>,
    /// Another optimum.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub other: Option<Point>,
    /// A direction that is feasible for ever, in which the function improves or stays optimal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ray: Option<Point>,
    /// The indices of constraints that cannot all hold within the bounds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflict: Option<Vec<usize>>,
    /// A value that no feasible point beats.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<f64>,
    /// The rest go into the result under their own names.
    #[serde(skip)]
    pub multipliers: Option<Vec<f64>>,
    #[serde(skip)]
    pub active: Option<Vec<bool>>,
    #[serde(skip)]
    pub sentences: Vec<Message>,
}

impl Proof {
    pub fn new(case: Case) -> Self {
        let (degenerate, other, ray, conflict, bound, multipliers, active, sentences) =
            Default::default();
        Self { case, degenerate, other, ray, conflict, bound, multipliers, active, sentences }
    }

    pub fn saying(mut self, sentence: Message) -> Self {
        self.sentences.push(sentence);
        self
    }
}
