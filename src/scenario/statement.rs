//! The mathematics of a scenario: its formulas, read, and the variables that they use.

use super::{Scenario, reader::wrong};
use crate::{
    formula::{
        Comparison, Expr, Relation, Vocabulary, natural_order, read_function, read_relations,
    },
    message::{InputError, Message},
    problem::Sense,
};

pub const MOST_VARIABLES: usize = 1_000;
const MOST_RELATIONS: usize = 1_000;
const LONGEST_TEXT: usize = 500_000;

pub struct Statement {
    /// In natural order: x, y, z; x2 before x10.
    pub variables: Vec<String>,
    /// For a system, the sum of squares.
    pub objective: Expr,
    pub equations: Vec<Relation>,
    pub constraints: Vec<(Relation, Sense)>,
}

impl Statement {
    /// `declared` are names that must be read as variables, not as products.
    pub fn read<'a>(
        scenario: &'a Scenario,
        declared: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, InputError> {
        let (equations, constraints) =
            (scenario.equations.as_deref(), scenario.subject_to.as_deref());
        let (key, function) = match (&scenario.minimize, &scenario.maximize, equations) {
            (Some(text), None, None) => ("minimize", Some(text)),
            (None, Some(text), None) => ("maximize", Some(text)),
            (None, None, Some([])) => return Err(wrong("equations", "input.no-equations")),
            (None, None, Some(_)) => ("equations", None),
            (None, None, None) => return Err(wrong("minimize", "input.no-problem")),
            (.., Some(_)) => return Err(wrong("equations", "input.two-problems")),
            _ => return Err(wrong("maximize", "input.two-problems")),
        };
        let texts =
            || function.into_iter().chain(equations.into_iter().chain(constraints).flatten());
        if texts().map(String::len).sum::<usize>() > LONGEST_TEXT {
            return Err(too_many(key, "input.too-long", LONGEST_TEXT));
        }
        let vocabulary = Vocabulary::of(texts().map(String::as_str), declared);

        let equations = read_all("equations", equations, &vocabulary, as_equation)?;
        let (objective, mut variables) = match function {
            Some(text) => {
                let definition =
                    read_function(text, &vocabulary).map_err(|error| error.within(key))?;
                (definition.body, definition.parameters)
            }
            None => (Expr::sum_of_squares(equations.iter().map(Relation::difference)), Vec::new()),
        };
        let constraints = read_all("subjectTo", constraints, &vocabulary, as_constraint)?;

        let sides = constraints.iter().flat_map(|(relation, _)| [&relation.left, &relation.right]);
        variables.extend(sides.chain([&objective]).flat_map(Expr::variables).map(String::from));
        variables.sort_by(|a, b| natural_order(a, b));
        variables.dedup();
        match variables.len() {
            0 => Err(wrong(key, "input.no-variables")),
            1..=MOST_VARIABLES => Ok(Self { variables, objective, equations, constraints }),
            _ => Err(too_many(key, "input.too-many-variables", MOST_VARIABLES)),
        }
    }
}

fn too_many(path: &str, key: &'static str, most: usize) -> InputError {
    InputError::new(path, Message::new(key).text("most", most))
}

fn read_all<T>(
    key: &str,
    texts: Option<&[String]>,
    vocabulary: &Vocabulary,
    accept: fn(Relation) -> Result<T, &'static str>,
) -> Result<Vec<T>, InputError> {
    let mut all = Vec::new();
    for (i, text) in texts.into_iter().flatten().enumerate() {
        let path = format!("{key}.{i}");
        for relation in read_relations(text, vocabulary).map_err(|error| error.within(&path))? {
            all.push(accept(relation).map_err(|reason| wrong(&path, reason))?);
        }
    }
    if all.len() > MOST_RELATIONS {
        Err(too_many(key, "input.too-many-relations", MOST_RELATIONS))
    } else {
        Ok(all)
    }
}

fn as_equation(relation: Relation) -> Result<Relation, &'static str> {
    match relation.comparison {
        None | Some(Comparison::Equal) => Ok(relation),
        Some(_) => Err("input.not-an-equation"),
    }
}

/// An optimum may lie on a boundary, so a strict inequality is read, and typeset, as a weak one.
fn as_constraint(relation: Relation) -> Result<(Relation, Sense), &'static str> {
    let (comparison, sense) = match relation.comparison {
        Some(Comparison::Equal) => (Comparison::Equal, Sense::Equal),
        Some(Comparison::AtLeast | Comparison::Greater) => (Comparison::AtLeast, Sense::AtLeast),
        Some(Comparison::AtMost | Comparison::Less) => (Comparison::AtMost, Sense::AtMost),
        Some(Comparison::Unequal) | None => return Err("input.not-a-constraint"),
    };
    Ok((Relation { comparison: Some(comparison), ..relation }, sense))
}
