//! A programme as equations in variables that are never negative, as the tableau needs it.
//!
//! A variable is measured from one of its own limits, so `x ≥ 0` takes no row. One without limits is
//! split in two, x⁺ − x⁻. Every other side gets a slack variable unless it is an equation, and an
//! artificial one if the first corner does not meet it.

use super::{programme::Side, wide::Wide};
use crate::problem::Sense;

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    /// The distance of a variable from its corner, upwards (1) or downwards (−1).
    Variable {
        index: usize,
        direction: f64,
        is_split: bool,
    },
    /// Each of these has the index of its side.
    Slack(usize),
    Artificial(usize),
}

pub struct StandardForm {
    pub sides: Vec<Side>,
    /// The point at which every variable's column is 0.
    pub corner: Vec<Wide>,
    /// The variables first, and the artificial ones last.
    pub columns: Vec<Column>,
    /// The sides that need a row.
    pub rows: Vec<usize>,
    /// For each side, a column that is in its equation alone, and the coefficient there. The cost of
    /// that column tells the side's shadow price. Nothing for a side that another one implies.
    pub markers: Vec<Option<(usize, Wide)>>,
}

/// A side that limits one variable.
#[derive(Clone, Copy)]
struct Limit {
    side: usize,
    at: Wide,
    direction: f64,
}

impl Limit {
    fn is_tighter_than(&self, other: &Limit) -> bool {
        ((self.at - other.at) * Wide::exact(self.direction)).is_positive()
    }
}

impl StandardForm {
    pub fn new(sides: Vec<Side>, dimension: usize) -> Self {
        let mut limits = vec![Vec::new(); dimension];
        for (side, limit) in sides.iter().map(Side::as_limit).enumerate() {
            if let Some((i, at, direction)) = limit {
                limits[i].push(Limit { side, at, direction });
            }
        }
        let (corner, markers) = (vec![Wide::ZERO; dimension], vec![None; sides.len()]);
        let rows = (0..sides.len()).collect();
        let mut form = Self { sides, corner, columns: Vec::new(), rows, markers };
        limits.iter().enumerate().for_each(|(i, limits)| form.add_variable(i, limits));

        for &k in form.rows.iter().filter(|&&k| form.sides[k].sense != Sense::Equal) {
            let sign = if form.sides[k].sense == Sense::AtMost { Wide::ONE } else { -Wide::ONE };
            form.markers[k] = Some((form.columns.len(), sign));
            form.columns.push(Column::Slack(k));
        }
        for &k in &form.rows {
            let (side, room) = (&form.sides[k], form.sides[k].room(&form.corner));
            if side.sense == Sense::Equal || !side.allows(room) {
                let sign = if room.is_negative() { -Wide::ONE } else { Wide::ONE };
                form.markers[k].get_or_insert((form.columns.len(), sign));
                form.columns.push(Column::Artificial(k));
            }
        }
        form
    }

    /// A side's equation, with its right side last and not negative, and the column that is basic in it.
    pub fn equation(&self, k: usize) -> (Vec<Wide>, usize) {
        let (marker, marked) = self.markers[k].expect("every row has a slack or an artificial");
        let artificial = self.columns.iter().position(|column| *column == Column::Artificial(k));
        let mut row = self.in_columns(&self.sides[k].coefficients);
        row[marker] = marked;
        let room = self.sides[k].room(&self.corner);
        row.push(room);
        if room.is_negative() || (room.is_zero() && marked.is_negative()) {
            row.iter_mut().for_each(|entry| *entry = -*entry);
        }
        if let Some(artificial) = artificial {
            row[artificial] = Wide::ONE;
        }
        (row, artificial.unwrap_or(marker))
    }

    /// A linear function of the problem's variables, as one of the columns.
    pub fn in_columns(&self, coefficients: &[Wide]) -> Vec<Wide> {
        let coefficient = |column: &Column| match *column {
            Column::Variable { index, direction, .. } => {
                coefficients[index] * Wide::exact(direction)
            }
            _ => Wide::ZERO,
        };
        self.columns.iter().map(coefficient).collect()
    }

    /// Moves a point by an amount of one column.
    pub fn displace(&self, point: &mut [Wide], column: usize, amount: Wide) {
        if let Column::Variable { index, direction, .. } = self.columns[column] {
            point[index] = point[index] + amount * Wide::exact(direction);
        }
    }

    pub fn is_artificial(&self, column: usize) -> bool {
        matches!(self.columns[column], Column::Artificial(_))
    }

    fn add_variable(&mut self, index: usize, limits: &[Limit]) {
        // A textbook keeps x ≥ 2 as a row beside x ≥ 0. Only a bound can never be left to a row,
        // which the first phase may break.
        let tightest = |direction: f64, is_choosy: bool| {
            let is_plain = |limit: &Limit| limit.at.is_zero() || self.sides[limit.side].is_bound;
            let mut fitting = limits.iter().copied().filter(|limit| limit.direction == direction);
            let fitting = fitting.by_ref().filter(|limit| !is_choosy || is_plain(limit));
            fitting.reduce(|best, next| if next.is_tighter_than(&best) { next } else { best })
        };
        let choices = [(1.0, true), (-1.0, true), (1.0, false), (-1.0, false)];
        let anchor = choices.into_iter().find_map(|(way, is_choosy)| tightest(way, is_choosy));
        let Some(anchor @ Limit { side, at, direction }) = anchor else {
            let half = |direction| Column::Variable { index, direction, is_split: true };
            self.columns.extend([half(1.0), half(-1.0)]);
            return;
        };
        let coefficient = -self.sides[side].coefficients[index] * Wide::exact(direction);
        self.markers[side] = Some((self.columns.len(), coefficient));
        self.columns.push(Column::Variable { index, direction, is_split: false });
        self.corner[index] = at;
        for limit in limits {
            if limit.direction == direction && !limit.is_tighter_than(&anchor) {
                self.rows.retain(|&k| k != limit.side);
            }
        }
    }
}
