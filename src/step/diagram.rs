//! Shapes that have no place on the map, and are drawn beside it: a table and a tree.

use serde::Serialize;

use super::Role;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct TableShape {
    pub columns: Vec<Heading>,
    pub rows: Vec<Heading>,
    /// Row by row.
    pub cells: Vec<Vec<TableCell>>,
    /// How many rows and columns there is no room for.
    pub omitted_rows: usize,
    pub omitted_columns: usize,
}

/// What a row or a column is called, and how it stands out.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct Heading {
    pub text: String,
    /// Whether `text` is not a symbol but the name of one of the method's words, `word.TEXT`.
    pub translated: bool,
    /// Whether a rule parts it from the one before.
    pub ruled: bool,
    /// Whether the move is about it.
    pub lit: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct TableCell {
    /// Nothing in an empty cell.
    pub value: Option<f64>,
    pub text: String,
    /// For a cell that stands out.
    pub role: Option<Role>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct TreeShape {
    /// The root first, and every node after its parent.
    pub nodes: Vec<TreeNode>,
    /// How many nodes there is no room for.
    pub omitted: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct TreeNode {
    pub parent: Option<usize>,
    /// What sets it apart from its parent.
    pub label: String,
    pub value: Option<f64>,
    pub text: String,
    /// The name of one of the method's words, `word.STATE`.
    pub state: &'static str,
    pub role: Role,
    /// Whether the move is about it.
    pub lit: bool,
}

impl Heading {
    pub fn symbol(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn word(name: &str) -> Self {
        Self { translated: true, ..Self::symbol(name) }
    }

    pub fn ruled(self) -> Self {
        Self { ruled: true, ..self }
    }
}
