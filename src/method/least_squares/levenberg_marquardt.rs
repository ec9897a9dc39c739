//! The method of Levenberg (1944) and Marquardt (1963), with Nielsen's damping rule (1999) and
//! Moré's scaling (1978).
//!
//! It minimises ‖r + Jh‖² + μ‖Dh‖². A small μ gives the Gauss–Newton step, and a large one a short
//! step down the gradient. μ follows how well the linear model predicted the last step.

use super::{box_map::BoxMap, linearisation::Linearisation};
use crate::{
    algebra::{Matrix, Vector, clear_columns, least_squares},
    method::{
        Declaration, Family, Launch, Method, Need, Setting, gradient::descent::require_defined,
    },
    probe::{Flow, Probe, Stop},
    problem::{Bounds, Problem},
    step::{Role, Sample, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "levenberg-marquardt",
    family: Family::LeastSquares,
    needs: &[Need::Residuals, Need::Gradient],
    pseudocode: &["start", "solve", "accept", "refuse"],
    options: &[
        Setting::number("damping", 1e-3, 1e-30, 1e30),
        Setting::choice("rule", &["gain-ratio", "tenfold"]),
        Setting::choice("jacobian", &["exact", "central"]),
        Setting::choice("boundsBy", &["active-set", "devernay", "nash"]),
        Setting::toggle("scaled", true),
        Setting::tolerance(1e-12),
    ],
    start,
};

#[derive(Clone)]
struct LevenbergMarquardt {
    linear: Linearisation,
    /// μ
    damping: f64,
    /// ν, the factor by which the next failure raises μ.
    growth: f64,
    /// The diagonal of D: the greatest length that each column of J has had.
    scales: Vector,
    last_step: Option<Vector>,
    linearise: fn(&Sample, &mut Probe) -> Flow<Linearisation>,
    map: BoxMap,
    is_scaled: bool,
    is_tenfold: bool,
    tolerance: f64,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let (options, problem) = (&launch.options, probe.problem());
    let map = match () {
        () if options.is("boundsBy", "devernay") => BoxMap::Devernay,
        () if options.is("boundsBy", "nash") => BoxMap::Nash,
        () => BoxMap::None,
    };
    let inside = map.start(&problem.bounds, &launch.start.point);
    let here =
        if inside == launch.start.point { launch.start.clone() } else { probe.evaluate(inside)? };
    require_defined(&here)?;

    let linearise = if options.is("jacobian", "exact") {
        Linearisation::exact
    } else {
        Linearisation::by_differences
    };
    let mut method = LevenbergMarquardt {
        linear: linearise(&here, probe)?,
        damping: options.number("damping"),
        growth: 2.0,
        scales: Vector::zeros(here.point.len()),
        last_step: None,
        linearise,
        map,
        is_scaled: options.is_on("scaled"),
        is_tenfold: options.is("rule", "tenfold"),
        tolerance: options.number("tolerance").max(f64::EPSILON),
    };
    if !method.is_scaled {
        // Without D, μ has the units of JᵀJ, so the option is a share of its largest diagonal entry.
        let longest = column_lengths(&method.jacobian(&problem.bounds)).max();
        method.damping *= longest * longest;
    }
    probe.report(|| {
        method.moved("start").value("here", here.value).number("damping", method.damping)
    });
    Ok(Box::new(method))
}

impl Method for LevenbergMarquardt {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let (bounds, from) = (&probe.problem().bounds, self.linear.clone());
        let jacobian = self.jacobian(bounds);
        self.scales = self.scales.sup(&column_lengths(&jacobian));
        let step = self.damped_step(&jacobian).ok_or(Stop::NO_PROGRESS)?;
        // A step that a bound cuts to nothing is a failure, not a sign of having arrived.
        self.last_step = Some(step.component_mul(&self.map.slopes(bounds, &from.at.point)));
        let point = self.map.advance(bounds, &from.at.point, &step);
        let step = &point - &from.at.point;
        let predicted = from.predicted_gain(&step);
        probe.report(|| {
            let undamped =
                least_squares(&from.jacobian, &-&from.residuals).map(|step| &from.at.point + step);
            self.moved("solve")
                .showing_all(
                    undamped.map(|to| Role::Guide.arrow("undamped-step", &from.at.point, &to)),
                )
                .showing(Role::Current.arrow("step", &from.at.point, &point))
                .number("damping", self.damping)
                .number("distance", step.norm())
                .number("predicted", predicted)
        });

        let trial = probe.evaluate(point)?;
        // A step that a bound has bent may be predicted to lose. Its real gain still decides.
        let gain_ratio = (from.at.value - trial.value) / predicted.abs();
        let accepted = gain_ratio > 0.0;
        self.adjust_damping(gain_ratio);
        probe.report(|| {
            self.moved("step")
                .on_line(if accepted { "accept" } else { "refuse" })
                .showing(Role::of_trial(accepted).arrow("step", &from.at.point, &trial.point))
                .trying(&from.at.point, &trial, accepted)
                .value("before", from.at.value)
                .number("ratio", gain_ratio)
                .number("damping", self.damping)
        });

        if accepted {
            self.linear = (self.linearise)(&trial, probe)?;
        }
        Ok(())
    }

    fn test(&self, problem: &Problem) -> Flow {
        let here = &self.linear.at;
        let is_small = |step| problem.relative_length(step, &here.point) < self.tolerance;
        Stop::converged("stop.residuals").when(here.value == 0.0)?;
        Stop::converged("stop.steps").when(self.last_step.as_ref().is_some_and(is_small))
    }

    fn picture(&self) -> Vec<Shape> {
        self.linear
            .model()
            .into_iter()
            .chain([Role::Current.point("here", &self.linear.at.point)])
            .collect()
    }
}

impl LevenbergMarquardt {
    /// J with respect to the variables that are stepped in, less those that a bound holds.
    fn jacobian(&self, bounds: &Bounds) -> Matrix {
        let x = &self.linear.at.point;
        let mut jacobian = self.linear.jacobian.clone();
        for (mut column, slope) in jacobian.column_iter_mut().zip(&self.map.slopes(bounds, x)) {
            column *= *slope;
        }
        clear_columns(&mut jacobian, &bounds.blocked(x, &-self.linear.gradient()));
        jacobian
    }

    /// Solves [J; √μ D] h ≈ [−r; 0] by QR. Forming JᵀJ would square the condition number.
    fn damped_step(&self, jacobian: &Matrix) -> Option<Vector> {
        let (m, n) = jacobian.shape();
        let scales =
            self.scales.map(|scale| if self.is_scaled && scale > 0.0 { scale } else { 1.0 });
        // The unknown is Dh, whose columns are of one size whatever the variables' units.
        let entry = |i: usize, j: usize| match i.checked_sub(m) {
            None => jacobian[(i, j)] / scales[j],
            Some(row) => f64::from(row == j) * self.damping.sqrt(),
        };
        let right = (-&self.linear.residuals).insert_rows(m, n, 0.0);
        Some(least_squares(&Matrix::from_fn(m + n, n, entry), &right)?.component_div(&scales))
    }

    fn adjust_damping(&mut self, gain_ratio: f64) {
        let surprise = 2.0 * gain_ratio - 1.0;
        let (factor, growth) = match (gain_ratio > 0.0, self.is_tenfold) {
            (true, true) => (0.1, 2.0),
            (false, true) => (10.0, 2.0),
            (true, false) => ((1.0 - surprise * surprise * surprise).max(1.0 / 3.0), 2.0),
            (false, false) => (self.growth, 2.0 * self.growth),
        };
        // At 0, μ could never grow again.
        (self.damping, self.growth) = ((factor * self.damping).max(f64::MIN_POSITIVE), growth);
    }
}

fn column_lengths(matrix: &Matrix) -> Vector {
    Vector::from_fn(matrix.ncols(), |j, _| matrix.column(j).norm())
}
