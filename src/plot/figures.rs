//! The charts beside the map: convergence, the function along a line, and parallel coordinates.

use std::sync::Arc;

use super::{
    chart::{Chart, Look, Series},
    scale::{Notation, Scale},
};
use crate::{
    algebra::Vector,
    problem::{Merit, Problem},
    step::{Geometry, Role, Step},
};

const PROFILE_SAMPLES: usize = 80;
/// Lines times variables: what can be drawn within a frame.
const MOST_PARALLEL_SEGMENTS: usize = 8_000;

/// The colours that the page supplies for a profile or for parallel coordinates, in order.
const CURRENT: usize = 0;
const ACCEPTED: usize = 1;
const REJECTED: usize = 2;
const PLAIN: usize = 3;

/// The best value against effort, one staircase for each method, and as a thin line its `own` value
/// where it stands, which can rise. Where the optimum is known, the height is the gap to it.
pub fn convergence(
    curves: &[Vec<(u64, f64)>],
    own: &[Vec<(u64, f64)>],
    sign: f64,
    optimum: Option<f64>,
) -> Chart {
    let gap = |value: f64| optimum.map_or(value, |optimum| sign * (value - optimum));
    let gaps = || {
        curves
            .iter()
            .chain(own)
            .flatten()
            .map(|&(_, value)| gap(value))
            .filter(|gap| gap.is_finite())
    };
    let smallest = gaps().filter(|gap| *gap > 0.0).fold(f64::INFINITY, f64::min);
    let spans_decades =
        sign > 0.0 && gaps().all(|gap| gap >= 0.0) && gaps().any(|gap| gap > 30.0 * smallest);
    // An exact hit has no logarithm, so it is drawn just below everything else.
    let floor = (0.1 * smallest.min(1.0)).max(f64::EPSILON * optimum.unwrap_or(0.0).abs());
    let is_logarithmic = optimum.is_some() || spans_decades;
    let height =
        |value: f64| if is_logarithmic { libm::log10(gap(value).max(floor)) } else { value };

    let mut series = Vec::new();
    for (colour, curve) in own.iter().enumerate() {
        // A point that breaks a constraint can beat the optimum, and has no place on this scale.
        let shown = curve.iter().filter(|&&(_, value)| !is_logarithmic || gap(value) >= 0.0);
        let points = shown.map(|&(effort, value)| (effort as f64, height(value))).collect();
        series.push(Series { points, colour, look: Look::ThinLine });
    }
    for (colour, curve) in curves.iter().enumerate() {
        let corners: Vec<(f64, f64)> =
            curve.iter().map(|&(effort, value)| (effort as f64, height(value))).collect();
        let stairs = corners.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1), pair[1]]);
        series.push(Series { points: stairs.collect(), colour, look: Look::Line });
        series.push(Series {
            points: corners.last().copied().into_iter().collect(),
            colour,
            look: Look::Dots,
        });
    }
    let points = || series.iter().flat_map(|series| series.points.iter().copied());
    let furthest = points().map(|(effort, _)| effort).fold(20.0, f64::max);
    let heights = Scale::fitting(
        points().map(|(_, y)| y),
        if is_logarithmic { Notation::Powers } else { Notation::Plain },
    );
    let scales = [Scale::new([0.0, 1.03 * furthest], Notation::Whole), heights];
    Chart { scales, series }
}

/// The minimised function along the line that a step is searching, if it is searching one.
pub fn profile(problem: &Arc<Problem>, step: &Step) -> Option<Chart> {
    let (origin, direction, trials) =
        step.shapes.iter().find_map(|shape| match &shape.geometry {
            Geometry::Line { origin, direction, trials } => Some((origin, direction, trials)),
            _ => None,
        })?;
    let origin = Vector::from_column_slice(origin);
    let direction = Vector::from_column_slice(direction);
    let merit = Merit { problem: problem.clone(), penalty: step.penalty.clone() };
    let limits =
        -problem.bounds.reach(&origin, &-&direction)..=problem.bounds.reach(&origin, &direction);
    let on_curve = |t: f64| {
        let x = problem.bounds.advance(&origin, &direction, t);
        (
            t,
            if limits.contains(&t) {
                problem.sign() * merit.value(&x, problem.objective.value(&x))
            } else {
                f64::NAN
            },
        )
    };

    // An early wild trial would flatten the dip that the later ones are closing in on.
    let kept = if step.numbers.contains_key("c1") { 1 } else { 3 };
    let recent = || trials.iter().rev().take(kept).copied();
    let (low, high) = (recent().fold(0.0, f64::min), recent().fold(0.0, f64::max));
    let (from, to) = (low - 0.08 * (high - low), high + 0.6 * (high - low));
    let curve: Vec<_> = (0..=PROFILE_SAMPLES)
        .map(|i| on_curve(from + (to - from) * i as f64 / PROFILE_SAMPLES as f64))
        .collect();
    let heights = Scale::fitting(curve.iter().map(|&(_, value)| value), Notation::Plain);

    let (latest, earlier) = trials.split_last()?;
    let (colour, look) = if step.accepted == Some(true) {
        (ACCEPTED, Look::Dots)
    } else {
        (REJECTED, Look::Crosses)
    };
    let mut series = conditions(&merit, step, [&origin, &direction], &curve, heights.low);
    series.extend([
        Series { points: curve, colour: PLAIN, look: Look::Line },
        Series {
            points: earlier.iter().copied().map(on_curve).collect(),
            colour: PLAIN,
            look: Look::Rings,
        },
        Series { points: vec![on_curve(0.0)], colour: CURRENT, look: Look::Dots },
        Series { points: vec![on_curve(*latest)], colour, look },
    ]);
    Some(Chart { scales: [Scale::new([from, to], Notation::Plain), heights], series })
}

/// What a step's line search asks for, if it reports c₁: the line of sufficient decrease, the two
/// steepest slopes that c₂ allows at the latest trial, and the steps that meet both conditions.
fn conditions(
    merit: &Merit,
    step: &Step,
    [origin, direction]: [&Vector; 2],
    curve: &[(f64, f64)],
    floor: f64,
) -> Vec<Series> {
    let [Some(&c1), Some(&before), Some(&t)] =
        ["c1", "before", "t"].map(|name| step.numbers.get(name))
    else {
        return Vec::new();
    };
    let (problem, c2) = (&merit.problem, step.numbers.get("c2").copied());
    let sign = problem.sign();
    let slope = |t: f64| {
        sign * merit.gradient(&problem.bounds.advance(origin, direction, t)).dot(direction)
    };
    let first_slope = slope(0.0);
    let ahead = || curve.iter().copied().filter(|(t, _)| *t >= 0.0);
    let needed = |t: f64| before + c1 * t * first_slope;
    let is_acceptable = |&(t, value): &(f64, f64)| {
        sign * (value - needed(t)) <= 0.0
            && c2.is_none_or(|c2| slope(t).abs() <= c2 * first_slope.abs())
    };

    let acceptable: Vec<_> = ahead().map(|point| is_acceptable(&point).then_some(point)).collect();
    let stretches = acceptable.split(Option::is_none).filter_map(|stretch| {
        let (first, last) = ((*stretch.first()?)?, (*stretch.last()?)?);
        let points = stretch.iter().flatten().copied().chain([(last.0, floor), (first.0, floor)]);
        Some(Series { points: points.collect(), colour: ACCEPTED, look: Look::Area })
    });
    let line = ahead().map(|(t, _)| (t, needed(t))).collect();
    let reach = 0.15 * curve.last().map_or(0.0, |(t, _)| *t);
    let through_trial = |slope: f64| {
        let near = ahead().filter(|(s, _)| (s - t).abs() <= reach);
        let points = near.map(|(s, _)| (s, step.numbers["trial"] + slope * (s - t))).collect();
        Series { points, colour: CURRENT, look: Look::ThinLine }
    };
    let slopes =
        c2.into_iter().flat_map(|c2| [c2, -c2].map(|share| through_trial(share * first_slope)));
    stretches
        .chain([Series { points: line, colour: ACCEPTED, look: Look::ThinLine }])
        .chain(slopes)
        .collect()
}

/// Each point of a step's population as a line across the variables, if it has a population.
pub fn parallel_coordinates(step: &Step) -> Option<Chart> {
    let members = step.shapes.iter().find_map(|shape| match &shape.geometry {
        Geometry::Population { points, .. } => Some(points),
        Geometry::Polygon { points } if shape.role == Role::Current => Some(points),
        _ => None,
    })?;
    let best = step.best.point.coordinates.as_slice();
    let line = |point: &[f64], colour, look| Series {
        points: point.iter().enumerate().map(|(i, &x)| ((i + 1) as f64, x)).collect(),
        colour,
        look,
    };

    let every = (members.len() * best.len()).div_ceil(MOST_PARALLEL_SEGMENTS).max(1);
    let mut series: Vec<Series> =
        members.iter().step_by(every).map(|point| line(point, CURRENT, Look::FaintLine)).collect();
    series.push(line(best, PLAIN, Look::Line));
    if let Some(trial) = &step.point {
        let colour = if step.accepted == Some(true) { ACCEPTED } else { REJECTED };
        series.push(line(trial.coordinates.as_slice(), colour, Look::Line));
    }
    let heights = Scale::fitting(
        series.iter().flat_map(|series| &series.points).map(|&(_, x)| x),
        Notation::Plain,
    );
    Some(Chart { scales: [Scale::new([1.0, best.len() as f64], Notation::Whole), heights], series })
}
