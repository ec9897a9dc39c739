//! The quadratic programme that stands in for the problem near a point. Its variables are the step,
//! in [`Units`].

use super::{
    super::convex::{downward_directions, is_bowl, made_convex},
    expansion::Expansion,
    units::Units,
};
use crate::{
    algebra::{Matrix, Vector, axis},
    problem::Bounds,
    quadratic::{self, Row},
};

/// A flat model is given so little curvature that its minimum lies this many boxes away.
const FLAT_REACH: f64 = 1e9;
/// The share of the box that may go to reducing the violation, which leaves room for the objective.
const SHARE_FOR_FEASIBILITY: f64 = 0.8;

#[derive(Clone)]
pub struct Subproblem {
    pub gradient: Vector,
    /// The Lagrangian's own.
    pub hessian: Matrix,
    /// The Hessian that is minimised with, which is positive definite.
    pub bowl: Matrix,
    pub rows: Vec<Row>,
    /// How far the step may go before it meets a bound.
    room: Bounds,
}

#[derive(Clone)]
pub struct Proposal {
    pub step: Vector,
    pub multipliers: Vector,
    /// The rows that hold the step: the constraints, then each variable's lower and upper bound.
    pub working: Vec<usize>,
    /// Whether the box cut the step short; for a relaxed one, its way towards feasibility.
    pub is_limited: bool,
    /// Whether the linearised constraints could not all be met within the box.
    pub is_relaxed: bool,
}

impl Subproblem {
    pub fn new(here: &Expansion, hessian: &Matrix, units: &Units, bounds: &Bounds) -> Self {
        let unit = &units.variables;
        let scaled = |(row, size): (&Row, &f64)| Row {
            normal: row.normal.component_mul(unit) / *size,
            value: row.value / size,
            is_equality: row.is_equality,
        };
        let room = |wall: &Vector| (wall - here.point()).component_div(unit);
        Self {
            gradient: here.gradient.component_mul(unit),
            hessian: units.curvature(hessian),
            bowl: Matrix::identity(unit.len(), unit.len()),
            rows: here.rows.iter().zip(&units.constraints).map(scaled).collect(),
            room: Bounds { lower: room(&bounds.lower), upper: room(&bounds.upper) },
        }
    }

    /// Takes the Lagrangian's curvature for the model's, changed if it is no bowl. Says if it was.
    pub fn curve(&mut self, working: &[usize], radius: f64) -> bool {
        let is_changed = !is_bowl(&self.hessian);
        let rows = self.within(radius, self.rows.clone());
        let normals: Vec<&Vector> = working.iter().map(|&i| &rows[i].normal).collect();
        let least = self.gradient.amax() / (FLAT_REACH * radius);
        self.bowl = match least + self.hessian.amax() {
            0.0 => Matrix::identity(self.gradient.len(), self.gradient.len()),
            _ if is_changed => made_convex(&self.hessian, &normals, least),
            _ => self.hessian.clone(),
        };
        is_changed
    }

    /// The best step of at most `radius` along each axis. Where none meets the linearised
    /// constraints, each is eased by what the least violating step leaves of it (Omojokun, 1989).
    pub fn solve(&self, radius: f64) -> Option<Proposal> {
        self.solve_with(self.rows.clone(), radius).or_else(|| {
            let step = self.least_violating(SHARE_FOR_FEASIBILITY * radius)?;
            let eased = |row: &Row| Row { value: row.value - row.shortfall(&step), ..row.clone() };
            let best = self.solve_with(self.rows.iter().map(eased).collect(), radius);
            Some(Proposal {
                multipliers: Vector::zeros(self.rows.len()),
                working: best.as_ref().map_or(Vec::new(), |best| best.working.clone()),
                is_limited: step.amax() >= 0.99 * SHARE_FOR_FEASIBILITY * radius,
                is_relaxed: true,
                step: best.map_or(step, |best| best.step),
            })
        })
    }

    /// The least change to a step that mends what the boundaries' curvature has broken, given the
    /// constraints' true `values` at its end (the second-order correction). It aims for the values
    /// that the `first` step was meant to give them.
    pub fn corrected(&self, first: &Proposal, step: &Vector, values: &Vector) -> Option<Vector> {
        let (n, mut rows) = (step.len(), self.within(2.0 * step.amax(), self.rows.clone()));
        for (i, row) in rows.iter_mut().enumerate() {
            row.value =
                values.get(i).map_or(row.at(step), |value| value - row.shortfall(&first.step));
            row.is_equality |= first.working.contains(&i);
        }
        let change = quadratic::minimise(&Matrix::identity(n, n), &Vector::zeros(n), &rows)?.point;
        (1e-12..0.7).contains(&(change.norm() / step.norm())).then(|| step + change)
    }

    /// A step out of a saddle, where `rest` goes nowhere although the model curves downwards.
    pub fn out_of_saddle(&self, rest: &Proposal, radius: f64) -> Option<Proposal> {
        let rows = self.within(radius, self.rows.clone());
        // A boundary that takes no force does not hold the point, which may leave it inwards.
        let force = self.solve_for_forces(&rest.working)?;
        let holds = |&(k, &i): &(usize, &usize)| {
            rows[i].is_equality || force[k] * rows[i].normal.norm() > 1e-8 * self.gradient.amax()
        };
        let held: Vec<usize> =
            rest.working.iter().enumerate().filter(holds).map(|(_, &i)| i).collect();
        let normals: Vec<&Vector> = held.iter().map(|&i| &rows[i].normal).collect();
        let along: Vec<Row> = held
            .iter()
            .map(|&i| Row { is_equality: true, ..rows[i].clone() })
            .chain(rows.iter().cloned())
            .collect();
        let identity = Matrix::identity(self.gradient.len(), self.gradient.len());
        let clear_gain = 1e-10 * self.hessian.amax() * radius * radius;
        downward_directions(&self.hessian, &normals).iter().take(4).find_map(|direction| {
            let nearest = |sign: f64| {
                let step = quadratic::minimise(&identity, &(sign * radius * direction), &along)?;
                (self.change(&step.point) < -clear_gain).then_some(step.point)
            };
            let step = nearest(-1.0).or_else(|| nearest(1.0))?;
            Some(Proposal { step, working: held.clone(), is_limited: true, ..rest.clone() })
        })
    }

    /// The multipliers of the `working` rows that best balance the gradient, with the right signs.
    pub fn estimate_multipliers(&self, working: &[usize]) -> Vector {
        let mut multipliers = Vector::zeros(self.rows.len());
        for (&i, &force) in working.iter().zip(self.solve_for_forces(working).iter().flatten()) {
            if i < self.rows.len() {
                multipliers[i] = force;
            }
        }
        multipliers
    }

    /// The rows that a step of nothing leaves on or beyond their boundaries.
    pub fn touching(&self) -> Vec<usize> {
        let rows = self.within(1.0, self.rows.clone());
        (0..rows.len()).filter(|&i| rows[i].is_equality || rows[i].value <= 0.0).collect()
    }

    /// What the model expects `step` to add to the objective.
    pub fn change(&self, step: &Vector) -> f64 {
        self.gradient.dot(step) + 0.5 * step.dot(&(&self.hessian * step))
    }

    /// By how much `step` breaks each linearised constraint.
    pub fn breaches(&self, step: &Vector) -> Vector {
        Vector::from_vec(self.rows.iter().map(|row| row.shortfall(step).abs()).collect())
    }

    /// Whether the point is feasible and only vast multipliers can balance the gradient, as they
    /// do where boundaries meet in a cusp. Any nearer, rounding would let a step through it.
    pub fn is_in_cusp(&self, proposal: &Proposal) -> bool {
        (1e11..f64::INFINITY).contains(&(proposal.multipliers.norm() / self.gradient.norm()))
            && proposal.step.amax() < 1e-4
            && self.rows.iter().all(|row| row.value >= 0.0)
    }

    fn solve_for_forces(&self, working: &[usize]) -> Option<Vector> {
        let (rows, n) = (self.within(1.0, self.rows.clone()), self.gradient.len());
        let cone: Vec<Row> =
            working.iter().map(|&i| Row { value: 0.0, ..rows[i].clone() }).collect();
        Some(quadratic::minimise(&Matrix::identity(n, n), &self.gradient, &cone)?.multipliers)
    }

    fn solve_with(&self, rows: Vec<Row>, radius: f64) -> Option<Proposal> {
        let (count, rows) = (rows.len(), self.within(radius, rows));
        let solution = quadratic::minimise(&self.bowl, &self.gradient, &rows)?;
        let (of_box, working): (Vec<usize>, Vec<usize>) =
            solution.working.iter().partition(|&&i| i >= count && rows[i].value == radius);
        Some(Proposal {
            step: solution.point,
            multipliers: Vector::from_column_slice(&solution.multipliers.as_slice()[..count]),
            working,
            is_limited: !of_box.is_empty(),
            is_relaxed: false,
        })
    }

    /// The shortest step that least breaks the linearised constraints, in the sense of least
    /// squares. Each constraint gets a variable of its own, for what is left of its violation.
    fn least_violating(&self, radius: f64) -> Option<Vector> {
        let (n, m) = (self.gradient.len(), self.rows.len());
        let mut rows = self.within(radius, self.rows.clone());
        for (i, row) in rows.iter_mut().enumerate() {
            let entry = |j, _| if j < n { row.normal[j] } else { f64::from(j == n + i) };
            row.normal = Vector::from_fn(n + m, entry);
        }
        let weights = Vector::from_fn(n + m, |j, _| if j < n { 1e-10 } else { 1.0 });
        let solution =
            quadratic::minimise(&Matrix::from_diagonal(&weights), &Vector::zeros(n + m), &rows)?;
        Some(Vector::from_column_slice(&solution.point.as_slice()[..n]))
    }

    /// `rows`, and after them the nearer of the bound and the box on each side of each variable.
    fn within(&self, radius: f64, mut rows: Vec<Row>) -> Vec<Row> {
        let n = self.gradient.len();
        for j in 0..n {
            for (sign, room) in [(1.0, -self.room.lower[j]), (-1.0, self.room.upper[j])] {
                let (normal, value) = (sign * axis(n, j), room.min(radius));
                rows.push(Row { normal, value, is_equality: false });
            }
        }
        rows
    }
}

impl Proposal {
    pub fn verdict(&self) -> &'static str {
        match (self.is_relaxed, self.is_limited, self.working.is_empty()) {
            (true, ..) => "relaxed",
            (_, true, _) => "limited",
            (.., true) => "free",
            _ => "held",
        }
    }

    /// Where the step leads from `x`. It lands exactly on 0, and on any bound that holds it.
    pub fn end(&self, x: &Vector, units: &Units, bounds: &Bounds) -> Vector {
        let rounding = 8.0 * f64::EPSILON * self.step.amax();
        let coordinate = |j: usize, _| {
            let end = x[j] + self.step[j] * units.variables[j];
            if end.abs() <= rounding * units.variables[j] { 0.0 } else { end }
        };
        let mut end = bounds.clamp(&Vector::from_fn(x.len(), coordinate));
        for side in self.working.iter().filter_map(|i| i.checked_sub(self.multipliers.len())) {
            end[side / 2] = [&bounds.lower, &bounds.upper][side % 2][side / 2];
        }
        end
    }
}
