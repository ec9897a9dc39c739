//! Questions that take many runs. Each is answered a little at a time, so that a page can show it
//! filling in and can drop it at any moment.

mod basins;
mod clusters;
mod roots;

pub use basins::{Basins, Cell, Fate};
pub use roots::RootSearch;
