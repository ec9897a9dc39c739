//! Methods that only compare values.

mod bracket;
pub mod fibonacci;
pub mod golden_section;
pub mod hooke_jeeves;
pub mod nelder_mead;
pub mod powell;
pub mod quadratic_interpolation;
pub mod rosenbrock;
mod section;
