//! Whatever a result claims is true, in any units.

mod cases;
mod examples;
mod judge;
mod suites;
mod units;
