//! A table as the page previews and edits it.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::boundary::{Thrown, to_js};
use crate::{
    InputError,
    message::Message,
    table::{DecimalMark, Table},
};

#[wasm_bindgen]
pub struct Preview(Table);

#[derive(Serialize, Tsify)]
pub struct Outline {
    rows: usize,
    columns: Vec<Heading>,
    /// Numbers that could be read either way.
    doubts: Vec<Message>,
}

#[derive(Serialize, Tsify)]
pub struct Heading {
    name: String,
    title: String,
    numeric: bool,
}

#[wasm_bindgen]
impl Preview {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str, has_decimal_comma: Option<bool>) -> Thrown<Preview> {
        let decimal =
            has_decimal_comma.map(|has| if has { DecimalMark::Comma } else { DecimalMark::Point });
        Ok(Self(Table::read(text, decimal).map_err(|reason| InputError::new("data", reason))?))
    }

    pub fn outline(&self) -> Thrown<Ts<Outline>> {
        let columns = || self.0.columns.iter();
        to_js(&Outline {
            rows: self.0.rows(),
            columns: columns()
                .map(|c| Heading {
                    name: c.name.clone(),
                    title: c.title.clone(),
                    numeric: c.has_numbers(),
                })
                .collect(),
            doubts: columns().filter_map(|column| column.doubt.clone()).collect(),
        })
    }

    /// A cell as it was written.
    pub fn text(&self, row: usize, column: usize) -> String {
        self.0.cell(row, column).to_owned()
    }

    /// The same as it was read.
    pub fn value(&self, row: usize, column: usize) -> f64 {
        self.0.columns[column].values[row]
    }

    pub fn edited(&self, row: usize, column: usize, text: &str) -> String {
        self.0.edited(row, column, text)
    }
}
