//! The JavaScript bindings, and nothing else. Scenarios come in as JSON text.

mod boundary;
pub mod catalogue;
pub mod description;
pub mod drawing;
pub mod jobs;
pub mod links;
pub mod stage;

#[cfg(feature = "full")]
pub mod api;
#[cfg(feature = "full")]
pub mod fitting;
#[cfg(feature = "full")]
pub mod laboratory;
#[cfg(feature = "full")]
pub mod studies;
#[cfg(feature = "full")]
pub mod tables;

/// Smaller than the standard allocator, and quicker with the many short vectors of a run.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
