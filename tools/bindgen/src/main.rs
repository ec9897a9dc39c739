//! `optiscope-bindgen engine.wasm folder` writes the engine's JavaScript glue and types.
//!
//! The `wasm-bindgen` command does the same, but brings a test runner that takes minutes to compile.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [engine, folder] = arguments.as_slice() else {
        return Err("usage: optiscope-bindgen engine.wasm folder".into());
    };
    Bindgen::new()
        .input_path(engine)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .reset_state_function(true)
        .generate(folder)?;
    Ok(())
}
