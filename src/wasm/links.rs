//! Packing and unpacking the parts of a link.

use wasm_bindgen::prelude::*;

use super::boundary::Thrown;
use crate::link;

#[wasm_bindgen(js_name = packLink)]
pub fn pack_link(json: &str) -> String {
    link::pack(json)
}

#[wasm_bindgen(js_name = unpackLink)]
pub fn unpack_link(fragment: &str) -> Thrown<Vec<String>> {
    Ok(link::unpack(fragment)?.into())
}
