//! What kind of point a run has ended at. These checks use exact derivatives, whatever the method.
//! They are not part of the search: they are not counted, and they never change its result.

mod curvature;
mod descent;
mod optimality;
mod report;
mod root;
mod student;
mod uncertainty;

pub use curvature::Character;
pub use descent::leads_downhill;
pub use optimality::Optimality;
pub use report::{FitReport, Line, Lines};
pub use root::is_root;
pub use uncertainty::Uncertainty;
