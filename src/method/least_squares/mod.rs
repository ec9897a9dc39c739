//! Methods for a sum of squares, which get its curvature from first derivatives alone.

mod box_map;
pub mod gauss_newton;
pub mod levenberg_marquardt;
mod linearisation;
