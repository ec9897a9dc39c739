//! The engine's tests, in one program so that it is linked once.

#![cfg(not(target_arch = "wasm32"))]

mod analysis;
mod formulas;
mod presets;
mod problems;
mod properties;
mod replay;
mod scenarios;
mod support;
mod worked_examples;
