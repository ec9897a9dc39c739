//! Finding a start for a fit, and a window that shows it.
//!
//! The best fit is searched for in earnest. The start is that fit in round numbers, as someone who
//! knew the subject would read it off a plot, so that there is still a run to watch.

mod conventions;
mod draws;
mod equation;
mod framing;
mod origin;
mod placing;
mod sample;
mod search;
mod separable;
mod spectrum;
mod waves;

pub use draws::{Clues, first_guess};
pub use framing::{framing, method_of_version_1, trial_run};
pub use origin::{Gain, round_origin};
use sample::Sample;
pub use sample::scattered;
use search::Search;
use separable::Trial;

use crate::{
    algebra::Vector,
    formula::Tape,
    message::rounded,
    problem::{Fit, Function, Problem},
    run::Outcome,
};

/// With more parameters than this, a search would take longer than the fit that it is for.
const MOST_PARAMETERS: usize = 40;
/// The significant digits that a start is tried with.
const DIGITS: [usize; 8] = [1, 2, 3, 4, 6, 9, 12, 17];

/// A fit whose model is a formula.
pub struct Regression<'a> {
    pub problem: &'a Problem,
    pub fit: &'a Fit,
    /// Over the parameters, and then the columns.
    pub model: &'a Tape,
    pub columns: &'a [Vec<f64>],
    /// Which of the columns is the first predictor.
    pub predictor: usize,
}

impl Regression<'_> {
    /// The problem's start with values for the unknown parameters, and where a short run ends from it.
    pub fn start(&self, is_unknown: &[bool]) -> Option<(Vector, Outcome)> {
        let problem = self.problem;
        let sample = Sample::new(self.fit, self.columns, self.predictor);
        self.searching(&sample, is_unknown, &|search, best| {
            let with_given = |x: Vector| {
                let entry = |i: usize, _| if is_unknown[i] { x[i] } else { problem.start[i] };
                problem.bounds.clamp(&Vector::from_fn(x.len(), entry))
            };
            let in_round_numbers = |digits: usize| {
                let x = search.whole.project(&with_given(best.x.map(|x| rounded(x, digits)))).x;
                let digits = |i: usize| digits + usize::from(search.whole.is_linear[i]);
                with_given(Vector::from_fn(x.len(), |i, _| rounded(x[i], digits(i))))
            };
            let exact = with_given(best.x.clone());
            let goal = trial_run(problem, &exact);
            let halfway = best.value.midpoint(sample.variation().max(best.value));
            let rough = DIGITS.into_iter().map(in_round_numbers).find_map(|start| {
                let looks_right = search.whole.fit.value(&start) <= halfway;
                let end = looks_right.then(|| trial_run(problem, &start))?;
                let is_level = end.value <= (1.0 + 1e-7) * goal.value + sample.resolution();
                (is_level && is_same_place(&end, &goal)).then_some((start, end))
            });
            rough.unwrap_or((exact, goal))
        })
    }

    /// Shows `then` the best fit to `sample`, if the model is defined anywhere.
    fn searching<T>(
        &self,
        sample: &Sample,
        is_unknown: &[bool],
        then: &dyn Fn(&Search, Trial) -> T,
    ) -> Option<T> {
        let n = Some(is_unknown.len()).filter(|n| *n <= MOST_PARAMETERS)?;
        let is_linear = self.model.linear_among(&vec![true; n]);
        let wanted: Vec<bool> = (0..n).map(|i| is_unknown[i] && !is_linear[i]).collect();
        let roles = self.model.roles(&wanted);
        let search = Search::new(self.problem, self.model, &roles, sample, &is_linear);
        let best = Some(search.run(&self.problem.start)).filter(|best| best.value.is_finite())?;
        Some(then(&search, search.conventional(best)))
    }
}

/// An alias or a swap of two peaks fits equally well, so the value alone cannot tell.
fn is_same_place(end: &Outcome, goal: &Outcome) -> bool {
    let (x, wanted) = (&end.point.coordinates, &goal.point.coordinates);
    let error = |i: usize| goal.standard_errors.as_ref().map_or(0.0, |all| all.coordinates[i]);
    let is_near = |i: usize| {
        let gap = (x[i] - wanted[i]).abs();
        gap <= 1e-3 * wanted[i].abs() + 1e-12 * wanted.amax().min(1.0)
            || gap <= 1e-3 * error(i).min(1.0)
            || (error(i).is_nan() && x[i] * wanted[i] > 0.0)
    };
    (end.status.is_success() || !goal.status.is_success()) && (0..x.len()).all(is_near)
}
