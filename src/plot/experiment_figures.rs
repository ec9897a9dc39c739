//! The charts of an experiment. Each summary has the colour of its own place in the list.

use super::{
    chart::{Chart, Look, Series},
    scale::{Notation, Scale},
};
use crate::{algebra::sort_by, experiment::Summary};

/// The median gap against evaluations, in a band between the quartiles. No gap is drawn below `floor`.
pub fn median_convergence(summaries: &[Summary], floor: f64) -> Chart {
    let mut series = Vec::new();
    for (colour, summary) in summaries.iter().enumerate() {
        let curve = |gaps: &[f64]| -> Vec<(f64, f64)> {
            let points = summary.evaluations.iter().zip(gaps).filter(|(_, gap)| gap.is_finite());
            points
                .map(|(effort, gap)| (libm::log10(*effort), libm::log10(gap.max(floor))))
                .collect()
        };
        let band = curve(&summary.upper_quartile)
            .into_iter()
            .chain(curve(&summary.lower_quartile).into_iter().rev());
        series.insert(0, Series { points: band.collect(), colour, look: Look::Area });
        series.push(Series { points: curve(&summary.median), colour, look: Look::Line });
    }
    let heights = Scale::fitting(
        series.iter().flat_map(|series| &series.points).map(|&(_, y)| y),
        Notation::Powers,
    );
    Chart { scales: [effort_scale(summaries), heights], series }
}

/// The percentage of runs that have succeeded, against evaluations.
pub fn share_solved(summaries: &[Summary]) -> Chart {
    let efforts = effort_scale(summaries);
    let draw = |(colour, summary): (usize, &Summary)| {
        let points = summary
            .evaluations
            .iter()
            .zip(&summary.solved)
            .map(|(effort, share)| (libm::log10(*effort), 100.0 * share));
        let last = summary.solved.last().map(|share| (efforts.high, 100.0 * share));
        Series { points: points.chain(last).collect(), colour, look: Look::Line }
    };
    let series = summaries.iter().enumerate().map(draw).collect();
    Chart { scales: [efforts, percentages()], series }
}

/// The success rate, or else the mean evaluations, against the swept option.
/// Values that are no numbers stand at 1, 2, 3 and so on.
pub fn sweep_effect(summaries: &[Summary], of_success: bool) -> Chart {
    let numbers: Option<Vec<f64>> =
        summaries.iter().map(|summary| summary.value.as_ref()?.as_f64()).collect();
    let (places, notation) = match numbers {
        Some(all)
            if all.iter().all(|x| *x > 0.0)
                && all.iter().any(|x| all.iter().any(|y| *x > 50.0 * y)) =>
        {
            (all.into_iter().map(libm::log10).collect(), Notation::Powers)
        }
        Some(all) => (all, Notation::Plain),
        None => ((1..=summaries.len()).map(|place| place as f64).collect(), Notation::Whole),
    };
    let heights = summaries.iter().map(|summary| {
        if of_success { 100.0 * summary.success_rate } else { summary.mean_evaluations }
    });
    let points =
        sort_by(places.iter().copied().zip(heights.clone()).collect(), |a: &(f64, f64), b| {
            a.0.total_cmp(&b.0)
        });
    let up = if of_success {
        percentages()
    } else {
        Scale::fitting(heights.chain([0.0]), Notation::Plain)
    };
    let series =
        [Look::Line, Look::Dots].map(|look| Series { points: points.clone(), colour: 0, look });
    Chart { scales: [Scale::fitting(places, notation), up], series: series.into() }
}

fn effort_scale(summaries: &[Summary]) -> Scale {
    let most = summaries
        .iter()
        .filter_map(|summary| summary.evaluations.last())
        .fold(10.0, |most: f64, last| most.max(*last));
    Scale::new([0.0, libm::log10(most)], Notation::Powers)
}

fn percentages() -> Scale {
    Scale::new([-3.0, 103.0], Notation::Plain)
}
