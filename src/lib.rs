//! Optimisation methods as step-wise iterators.

pub mod algebra;
pub mod formula;
pub mod message;
pub mod method;
pub mod probe;
pub mod problem;
pub mod step;
