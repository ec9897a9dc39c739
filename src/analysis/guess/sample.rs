//! The rows that a start is searched on.

use crate::{
    algebra::{sort, sort_by},
    formula::{Calculator, Sweep, Tape},
    probe::Chance,
    problem::{Fit, Noise},
};

/// A row stands out if it is this many times as far from its neighbours' level as is usual.
const PROMINENCE: f64 = 6.0;

/// Rows of a table, in the order of the first predictor.
#[derive(Clone)]
pub struct Sample {
    /// The model's variables after the parameters.
    pub columns: Vec<Vec<f64>>,
    pub observed: Vec<f64>,
    /// Every family is searched as weighted least squares.
    pub sigma: Vec<f64>,
}

impl Sample {
    pub fn new(fit: &Fit, columns: &[Vec<f64>], predictor: usize) -> Self {
        // A count stands in for its own mean, moved off the limits where the variance is 0.
        let deviation = |(row, &y): (usize, &f64)| match &fit.noise {
            Noise::Binomial { trials } => {
                fit.noise.deviation(row, trials[row] * (y + 0.5) / (trials[row] + 1.0))
            }
            noise => noise.deviation(row, y + 1.0),
        };
        let sigma = fit.observed.iter().enumerate().map(deviation).collect();
        let xs = &columns[predictor];
        let order = sort_by((0..xs.len()).collect(), |&a, &b| xs[a].total_cmp(&xs[b]));
        Self { columns: columns.to_vec(), observed: fit.observed.clone(), sigma }.only(&order)
    }

    pub fn rows(&self) -> usize {
        self.observed.len()
    }

    /// About `most` of the rows, with those of any peak that is narrow enough to fall between them.
    pub fn thinned(&self, most: usize) -> Self {
        let mut rows = scattered(self.rows(), most);
        let departure = |row: usize| {
            let next = rows.partition_point(|&kept| kept < row).min(rows.len() - 1);
            (self.observed[row] - self.observed[rows[next]]).abs() / self.sigma[row]
        };
        let departures: Vec<f64> = (0..self.rows()).map(departure).collect();
        let ranked = sort(departures.clone());
        let limit = (PROMINENCE * ranked[ranked.len() / 2])
            .max(ranked[ranked.len().saturating_sub(most / 4 + 1)]);
        rows.extend((0..self.rows()).filter(|&row| departures[row] > limit));
        self.only(&sort_by(rows, usize::cmp))
    }

    pub fn fit(&self, model: &Tape, parameters: usize) -> Fit {
        let sweep = Sweep::new(model.clone(), parameters, &self.columns, self.rows());
        let noise = if self.sigma.iter().all(|&sigma| sigma == 1.0) {
            Noise::Gaussian
        } else {
            Noise::Weighted { sigma: self.sigma.clone(), is_relative: true }
        };
        Fit::new(std::sync::Arc::new(Calculator::new(sweep)), self.observed.clone(), noise)
    }

    /// A part of the model in one row.
    pub fn value(&self, part: &Tape, x: &[f64], row: usize) -> f64 {
        let cells = self.columns.iter().map(|column| column[row]);
        part.value(&x.iter().copied().chain(cells).collect::<Vec<_>>())
    }

    pub fn values(&self, part: &Tape, x: &[f64]) -> Vec<f64> {
        Sweep::new(part.clone(), x.len(), &self.columns, self.rows()).values(x)
    }

    /// The sum of squares about the mean.
    pub fn variation(&self) -> f64 {
        self.squares_about(self.observed.iter().sum::<f64>() / self.rows() as f64)
    }

    /// Sums of squares that differ by less than this differ by rounding alone.
    pub fn resolution(&self) -> f64 {
        1e-18 * self.squares_about(0.0)
    }

    fn squares_about(&self, level: f64) -> f64 {
        let residuals = self.observed.iter().zip(&self.sigma).map(|(y, sigma)| (y - level) / sigma);
        residuals.map(|r| r * r).sum()
    }

    fn only(&self, rows: &[usize]) -> Self {
        let pick = |values: &Vec<f64>| rows.iter().map(|&row| values[row]).collect();
        Self {
            columns: self.columns.iter().map(pick).collect(),
            observed: pick(&self.observed),
            sigma: pick(&self.sigma),
        }
    }
}

/// At most `most` of the indices below `count`, one at random from each of as many stretches.
/// Every k-th row would turn a quick wave into a slow one.
pub fn scattered(count: usize, most: usize) -> Vec<usize> {
    let (kept, mut chance) = (count.min(most) as u64, Chance::new(0));
    let border = |k: u64| (k * count as u64 / kept) as usize;
    (0..kept).map(|k| border(k) + chance.index(border(k + 1) - border(k))).collect()
}
