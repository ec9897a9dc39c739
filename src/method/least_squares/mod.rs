//! Methods for a sum of squares, which get its curvature from first derivatives alone.

mod box_map;
mod caution;
pub mod fisher_scoring;
pub mod gauss_newton;
pub mod levenberg_marquardt;
pub mod linear;
mod linearisation;
