//! The covariance matrix adaptation evolution strategy (Hansen and Ostermeier, 2001), with the
//! constants of Hansen's tutorial (2016) and positive weights only.
//!
//! It samples a normal distribution, moves the mean towards the better half, and stretches the
//! distribution along the steps that worked.

use super::population::{self, spread, values_agree};
use crate::{
    algebra::{Matrix, Vector, all_finite, sort_by},
    method::{Declaration, Family, Gauge, Launch, Method, Pace, Setting},
    probe::{Flow, Probe, Stop},
    problem::Problem,
    step::{Readings, Role, Sample, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "cma-es",
    family: Family::Stochastic,
    needs: &[],
    pseudocode: &["start", "sample", "select", "adapt"],
    options: &[
        population::size(None),
        Setting::number("spread", 0.25, 1e-9, 10.0),
        population::TOLERANCE,
    ],
    gauges: &[Gauge::length("deviation"), Gauge::magnitude("sigma")],
    pace: Pace::Stages,
    start,
};

/// Above this, C is factored by Cholesky's method, which is much faster than finding eigenvectors.
const MOST_VARIABLES_FOR_EIGENVECTORS: usize = 100;

#[derive(Clone)]
struct CmaEs {
    mean: Vector,
    sigma: f64,
    covariance: Matrix,
    /// A with AAᵀ = C, as C was `staleness` generations ago.
    root: Matrix,
    staleness: usize,
    /// Fading sums of the mean's moves: one steers σ and the other C.
    sigma_path: Vector,
    covariance_path: Vector,
    generation: Vec<Sample>,
    generations: f64,
    rates: Rates,
    tolerance: f64,
    value_scale: Option<f64>,
}

#[derive(Clone)]
struct Rates {
    size: usize,
    weights: Vec<f64>,
    /// μ_eff, how many equally weighted parents the weights amount to.
    parents: f64,
    sigma_path: f64,
    covariance_path: f64,
    rank_one: f64,
    rank_mu: f64,
    damping: f64,
}

/// A sample as it was drawn: z is standard normal, and y = Az is the step in units of σ.
struct Draw {
    z: Vector,
    y: Vector,
    sample: Sample,
    /// The squared distance, in standard deviations, by which the bounds moved it.
    trespass: f64,
}

impl Rates {
    fn new(n: f64, size: usize) -> Self {
        let ranks = (1..=size / 2).map(|rank| libm::log((size as f64 + 1.0) / 2.0 / rank as f64));
        let total: f64 = ranks.clone().sum();
        let weights: Vec<f64> = ranks.map(|weight| weight / total).collect();
        let parents = 1.0 / weights.iter().map(|weight| weight * weight).sum::<f64>();
        let sigma_path = (parents + 2.0) / (n + parents + 5.0);
        let rank_one = 2.0 / ((n + 1.3) * (n + 1.3) + parents);
        let rank_mu = 2.0 * (parents - 2.0 + 1.0 / parents) / ((n + 2.0) * (n + 2.0) + parents);
        Self {
            size,
            weights,
            parents,
            sigma_path,
            covariance_path: (4.0 + parents / n) / (n + 4.0 + 2.0 * parents / n),
            rank_one,
            rank_mu: rank_mu.min(1.0 - rank_one),
            damping: 1.0 + sigma_path + 2.0 * (((parents - 1.0) / (n + 1.0)).sqrt() - 1.0).max(0.0),
        }
    }
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let (n, widths) = (launch.steps.len(), launch.region.widths());
    let size =
        launch.options.given("population").unwrap_or(4.0 + 3.0 * libm::log(n as f64)) as usize;
    let shape = &widths / widths.max();
    let method = CmaEs {
        mean: launch.start.point.clone(),
        sigma: launch.options.number("spread") * widths.max(),
        covariance: Matrix::from_diagonal(&shape.component_mul(&shape)),
        root: Matrix::from_diagonal(&shape),
        staleness: 0,
        sigma_path: Vector::zeros(n),
        covariance_path: Vector::zeros(n),
        generation: Vec::new(),
        generations: 0.0,
        rates: Rates::new(n as f64, size),
        tolerance: launch.options.number("tolerance"),
        value_scale: None,
    };
    probe.report(|| method.moved("start").count("size", size).number("sigma", method.sigma));
    Ok(Box::new(method))
}

impl Method for CmaEs {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        self.generation.clear();
        let mut draws: Vec<Draw> =
            (0..self.rates.size).map(|_| self.draw(probe)).collect::<Flow<_>>()?;

        // A sample that left the bounds was evaluated on them. It ranks lower for that, so that the
        // mean is drawn back in.
        let fine =
            Some(spread(&self.generation)).filter(|spread| spread.is_finite()).unwrap_or(0.0);
        let rank = |draw: &Draw| (draw.sample.value + fine * draw.trespass, draw.trespass);
        draws = sort_by(draws, |a, b| {
            rank(a).0.total_cmp(&rank(b).0).then(rank(a).1.total_cmp(&rank(b).1))
        });
        draws.truncate(self.rates.weights.len());
        self.value_scale.get_or_insert(spread(&self.generation).min(1.0));

        let (previous, step) = (self.mean.clone(), self.weighted(&draws, |draw| &draw.y));
        self.mean += self.sigma * &step;
        probe.report(|| {
            self.moved("select")
                .showing(
                    Role::Accepted
                        .population("selected", draws.iter().map(|draw| &draw.sample.point)),
                )
                .showing(Role::Trial.arrow("mean-shift", &previous, &self.mean))
                .count("selected", draws.len())
                .count("size", self.rates.size)
                .number("distance", self.sigma * step.norm())
        });

        let sigma = self.sigma;
        self.adapt(&draws, &step)?;
        probe.report(|| {
            let verdict = if self.sigma > sigma { "grow" } else { "shrink" };
            self.moved("adapt").verdict(verdict).number("before", sigma).number("sigma", self.sigma)
        });
        Ok(())
    }

    fn test(&self, problem: &Problem) -> Flow {
        Stop::converged("stop.distribution")
            .when(problem.relative_length(&self.deviations(), &self.mean) < self.tolerance)?;
        // Samples that were all pulled into one corner agree without saying anything.
        let differ = self.generation.windows(2).all(|pair| pair[0].point != pair[1].point);
        let agree = |scale| values_agree(&self.generation, self.tolerance, scale);
        Stop::converged("stop.population").when(differ && self.value_scale.is_some_and(agree))
    }

    fn picture(&self) -> Vec<Shape> {
        vec![
            Role::Current.ellipse(
                "distribution",
                &self.mean,
                &(self.sigma * self.sigma * &self.covariance),
            ),
            Role::Trial
                .population("generation", self.generation.iter().map(|sample| &sample.point)),
            Role::Current.point("mean", &self.mean),
        ]
    }

    fn readings(&self) -> Readings {
        vec![("deviation", self.deviations().amax()), ("sigma", self.sigma)]
    }
}

impl CmaEs {
    fn deviations(&self) -> Vector {
        self.sigma * self.covariance.diagonal().map(f64::sqrt)
    }

    fn draw(&mut self, probe: &mut Probe) -> Flow<Draw> {
        let z = probe.chance.normals(self.mean.len());
        let y = &self.root * &z;
        let wanted = &self.mean + self.sigma * &y;
        let best = probe.leader().value;
        let sample = probe.evaluate(probe.problem().bounds.clamp(&wanted))?;
        self.generation.push(sample.clone());
        probe.report(|| {
            let report = self.moved("sample").trying(&self.mean, &sample, sample.value < best);
            report
                .count("sample", self.generation.len())
                .count("size", self.rates.size)
                .value("best", best)
        });
        let trespass = (wanted - &sample.point).component_div(&self.deviations()).norm_squared();
        Ok(Draw { z, y, sample, trespass })
    }

    fn weighted(&self, draws: &[Draw], part: fn(&Draw) -> &Vector) -> Vector {
        let terms =
            draws.iter().zip(&self.rates.weights).map(|(draw, &weight)| weight * part(draw));
        terms.fold(Vector::zeros(self.mean.len()), |sum, term| sum + term)
    }

    fn adapt(&mut self, selected: &[Draw], step: &Vector) -> Flow {
        let Rates {
            parents,
            sigma_path: c_s,
            covariance_path: c_c,
            rank_one,
            rank_mu,
            damping,
            ..
        } = self.rates;
        let n = self.mean.len() as f64;
        let faded = |path: &Vector, rate: f64, step: &Vector| {
            (1.0 - rate) * path + (rate * (2.0 - rate) * parents).sqrt() * step
        };
        self.generations += 1.0;

        // A path longer than a random walk's means that the moves agree, so σ should grow.
        self.sigma_path = faded(&self.sigma_path, c_s, &self.weighted(selected, |draw| &draw.z));
        let random_walk = n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n));
        let excess = self.sigma_path.norm() / random_walk;
        self.sigma *= libm::exp((c_s / damping * (excess - 1.0)).min(1.0));

        // While σ is catching up, the covariance path is held, or C would grow for the same reason.
        let warm_up = (1.0 - libm::pow(1.0 - c_s, 2.0 * self.generations)).sqrt();
        let is_held = excess / warm_up >= 1.4 + 2.0 / (n + 1.0);
        self.covariance_path = faded(&self.covariance_path, c_c, &(f64::from(!is_held) * step));
        let kept = 1.0 - rank_one - rank_mu + f64::from(is_held) * rank_one * c_c * (2.0 - c_c);
        self.covariance.ger(rank_one, &self.covariance_path, &self.covariance_path, kept);
        for (draw, weight) in selected.iter().zip(&self.rates.weights) {
            self.covariance.ger(rank_mu * weight, &draw.y, &draw.y, 1.0);
        }

        // C changes slowly when n is large, so its costly root need not be renewed every time.
        self.staleness += 1;
        if self.staleness as f64 * (rank_one + rank_mu) * n >= 0.1 {
            (self.root, self.staleness) =
                (square_root(&self.covariance).ok_or(Stop::NO_PROGRESS)?, 0);
        }
        Stop::NO_PROGRESS.when(!self.deviations().iter().all(|deviation| deviation.is_normal()))
    }
}

fn square_root(covariance: &Matrix) -> Option<Matrix> {
    if !all_finite(covariance) {
        return None;
    }
    if covariance.nrows() > MOST_VARIABLES_FOR_EIGENVECTORS {
        return covariance.clone().cholesky().map(|factors| factors.unpack());
    }
    let mut eigen = covariance.clone().try_symmetric_eigen(f64::EPSILON, 10_000)?;
    eigen.eigenvalues.apply(|value| *value = value.max(0.0).sqrt());
    Some(eigen.recompose())
}
