//! The JavaScript bindings, and nothing else. Scenarios come in as JSON text.

pub mod api;
mod boundary;
pub mod catalogue;
pub mod drawing;
pub mod jobs;
pub mod stage;
