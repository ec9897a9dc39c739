//! What surrounds the mathematics when it is pasted: LaTeX, a program's syntax, a textbook's words.

pub mod clauses;
pub mod conditions;
pub mod decoration;
pub mod goal;
pub mod header;
pub mod latex;
pub mod sets;
