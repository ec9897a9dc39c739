//! The formula language: from text to values, exact derivatives and MathML.
//!
//! ```
//! use optiscope::formula::{Tape, Vocabulary, read_function};
//!
//! let text = "2x^2 + xy";
//! let formula = read_function(text, &Vocabulary::of([text], [])).unwrap();
//! let tape = Tape::compile(&formula.body, &["x".into(), "y".into()]);
//! assert_eq!(tape.value(&[3.0, 2.0]), 24.0);
//! assert_eq!(tape.gradient(&[3.0, 2.0]).as_slice(), [14.0, 3.0]);
//! ```

mod calculator;
mod calculus;
mod compile;
mod derivatives;
mod lexer;
mod mathml;
mod names;
mod node;
mod operation;
mod parser;
mod program;
mod special;
mod statement;
mod sweep;
mod syntax;
mod tape;
mod terms;

pub use calculator::Calculator;
pub use lexer::as_name;
pub use mathml::{MathNode, typeset_function, typeset_relation};
pub use names::{Vocabulary, natural_order};
pub use operation::Comparison;
pub use statement::{Definition, Relation, read_function, read_model, read_relations};
pub use sweep::Sweep;
pub use syntax::Expr;
pub use tape::Tape;
pub use terms::{Form, Roughness, Terms};
