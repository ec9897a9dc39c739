//! Methods that use derivatives.

pub mod adam;
pub mod bfgs;
pub(super) mod descent;
pub mod dfp;
pub mod fletcher_reeves;
pub mod lagrange;
pub(super) mod line_search;
pub mod modified_newton;
pub mod momentum;
pub mod newton;
mod quasi_newton;
pub mod steepest_descent;
