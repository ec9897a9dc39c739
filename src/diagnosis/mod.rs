//! What kind of point a run has ended at. These checks use exact derivatives, whatever the method.
//! They take a problem and a point, and know nothing of the search. docs/verdicts.md states them.

mod balance;
mod curvature;
mod descent;
mod kink;
mod levelling;
mod multipliers;
mod nonnegative;
mod point;
mod report;
mod root;
mod site;
mod student;
mod uncertainty;

pub use balance::{Balance, Boundary, Limit};
pub use curvature::{Character, Curvature};
pub use multipliers::{Caveat, Multipliers};
pub use nonnegative::nonnegative_least_squares;
pub use point::{Diagnosis, Finding};
pub use report::{FitReport, Line, Lines};
pub use root::root_near;
pub use site::Spot;
pub use uncertainty::Uncertainty;
