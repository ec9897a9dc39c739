//! A table as the page previews and edits it.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::boundary::{Thrown, to_js};
use crate::{
    InputError,
    message::Message,
    table::{Choices, DataSet, DecimalMark, Notation, Table},
};

#[wasm_bindgen]
pub struct Preview(Table);

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Outline {
    rows: usize,
    columns: Vec<Heading>,
    /// Numbers that could be read either way.
    doubts: Vec<Message>,
    /// The first and the last line of each data set in the text.
    data_sets: Vec<[usize; 2]>,
    /// The one that was read.
    #[tsify(type = "number | 'all'")]
    data_set: DataSet,
}

#[derive(Serialize, Tsify)]
pub struct Heading {
    name: String,
    title: String,
    /// The title without its unit.
    label: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
    numeric: bool,
}

#[wasm_bindgen]
impl Preview {
    /// `data_set` counts from 1, and 0 stands for all of them.
    #[wasm_bindgen(constructor)]
    pub fn new(
        text: &str,
        has_decimal_comma: Option<bool>,
        data_set: Option<usize>,
    ) -> Thrown<Preview> {
        let decimal =
            has_decimal_comma.map(|has| if has { DecimalMark::Comma } else { DecimalMark::Point });
        let data_set =
            data_set.map(|number| if number == 0 { DataSet::All } else { DataSet::Number(number) });
        let choices = Choices { decimal, data_set, ..Choices::default() };
        Ok(Self(
            Table::read_with(text, &choices).map_err(|reason| InputError::new("data", reason))?,
        ))
    }

    pub fn outline(&self) -> Thrown<Ts<Outline>> {
        let columns = || self.0.columns.iter();
        let (data_sets, data_set) = self.0.data_sets();
        let numeric = columns().filter(|column| column.notation != Notation::Time);
        to_js(&Outline {
            data_sets: data_sets.to_vec(),
            data_set,
            rows: self.0.rows(),
            columns: columns()
                .map(|c| Heading {
                    name: c.name.clone(),
                    title: c.title.clone(),
                    label: c.label.clone(),
                    unit: c.unit.clone(),
                    numeric: c.has_numbers(),
                })
                .collect(),
            doubts: numeric.filter_map(|column| column.doubt.clone()).collect(),
        })
    }

    /// A cell as it was written.
    pub fn text(&self, row: usize, column: usize) -> String {
        self.0.cell(row, column).to_owned()
    }

    /// Whether a column holds dates or has a sign such as %, and so is edited as it was written.
    #[wasm_bindgen(js_name = isConverted)]
    pub fn is_converted(&self, column: usize) -> bool {
        self.0.columns[column].notation != Notation::Plain
    }

    /// Whether a row is a subtotal or a line of words.
    #[wasm_bindgen(js_name = isLeftOut)]
    pub fn is_left_out(&self, row: usize) -> bool {
        self.0.is_left_out(row)
    }

    /// A cell as it was read.
    pub fn value(&self, row: usize, column: usize) -> f64 {
        self.0.columns[column].values[row]
    }

    pub fn edited(&self, row: usize, column: usize, text: &str) -> String {
        self.0.edited(row, column, text)
    }
}
