//! A model: a response, and what it is to follow.

use super::{Main, Read, Reader};
use crate::formula::{
    mathml::typeset_relation, notation::header::Header, operation::Comparison, statement::Relation,
    syntax::Expr,
};

impl Reader<'_> {
    /// `y = …`, `y(x) = …`, `ln(y) = …`, `y ~ …`, or a right side alone, whose left side is then y.
    pub fn model(&mut self, path: &str, text: &str) -> Read<Relation> {
        self.reading(path, text, &|reader, tokens| {
            let Main { header, has_header, written, conditions, .. } = reader.main(tokens, true)?;
            let (response, index) = reader.response(&header);
            let (left, right) = match written {
                Expr::Compare(left, mut links)
                    if !has_header && matches!(links[..], [(Comparison::Equal, _)]) =>
                {
                    (reader.expander().expand(&left)?, links.remove(0).1)
                }
                Expr::Compare(..) | Expr::Logic(..) => return Err(reader.fault("formula.model")),
                right => (Expr::Variable(response.to_owned()), right),
            };
            let written = Relation { left, comparison: Some(Comparison::Equal), right };
            let right = reader.expander().expand(&written.right)?;
            let right = reader.without_index(right, index);
            reader.keep_shorthand(written.right != right, || typeset_relation(&written));
            reader.note_variables(&right);
            reader.add_conditions(conditions)?;
            Ok(Relation { right, ..written })
        })
    }

    /// The column on the left side, and the subscript that it may have: the `_i` of a textbook's
    /// rows, or the `_1` of Desmos's first table.
    fn response<'t>(&self, header: &Header<'t>) -> (&'t str, &'t str) {
        let declares = |name| self.vocabulary.declares(name);
        let without_hat =
            |name: &'t str| name.strip_suffix("_hat").filter(|_| !declares(name)).unwrap_or(name);
        let stem = header.name.strip_suffix("_i").or(header.name.strip_suffix("_1"));
        let stem = stem.filter(|stem| !declares(header.name) && declares(without_hat(stem)));
        let (name, index) = header.name.split_at(stem.unwrap_or(header.name).len());
        // `f(x) =` names no column: it is the function that y is to follow.
        let is_anonymous = name.is_empty() || (header.is_function && !declares(name));
        (if is_anonymous { "y" } else { without_hat(name) }, index)
    }

    /// With the column x for `x_i`, where the response has that subscript too.
    fn without_index(&self, mut right: Expr, index: &str) -> Expr {
        right.visit(&mut |part| {
            if let Expr::Variable(name) = part
                && let Some(stem) = name.strip_suffix(index)
                && self.vocabulary.is_column(stem)
                && !self.vocabulary.declares(name)
            {
                name.truncate(stem.len());
            }
        });
        right
    }
}
