//! The search for a model's best fit.
//!
//! A model is made of features, such as peaks and tones. All are placed at once, many times over,
//! and the most promising candidates descend. Then each feature in turn is placed again where the
//! best fit so far misses most, until that gains nothing.

use super::{
    placing::Placer,
    sample::Sample,
    separable::{Separable, Trial},
    waves::Wave,
};
use crate::{
    algebra::{Vector, sort, sort_by},
    formula::{Enclosure, Role, Tape},
    probe::Chance,
    problem::{Function, Problem},
};

const PILOT_ROWS: usize = 256;
const CANDIDATES_PER_PARAMETER: usize = 50;
const MOST_CANDIDATES: usize = 300;
/// How many candidates go on, and for how many iterations.
const HEATS: [(usize, usize); 2] = [(12, 4), (3, 40)];
/// The search ends when this many fresh beginnings have ended as well as the best…
const AGREEMENTS: usize = 2;
const MOST_BEGINNINGS: usize = 5;
const MOST_ROUNDS: usize = 6;
/// …or after about this many arithmetic operations.
const BUDGET: usize = 500_000_000;

pub struct Search<'a> {
    pub model: &'a Tape,
    pub roles: &'a [Role],
    pub sample: &'a Sample,
    pub whole: Separable,
    pub waves: Vec<Wave<'a>>,
    /// The roles of each feature.
    pub features: Vec<Vec<&'a Role>>,
    pilot_rows: Sample,
    pilot: Separable,
    resolution: f64,
}

impl<'a> Search<'a> {
    /// The parameters without a role begin at the problem's start.
    pub fn new(
        problem: &Problem,
        model: &'a Tape,
        roles: &'a [Role],
        sample: &'a Sample,
        is_linear: &[bool],
    ) -> Self {
        let n = problem.dimension();
        let is_geometric = |i| roles.iter().any(|role| role.parameter == i && role.scales_a_power);
        let separable = |sample: &Sample| Separable {
            fit: sample.fit(model, n),
            bounds: problem.bounds.clone(),
            is_linear: is_linear.to_vec(),
            is_geometric: (0..n).map(is_geometric).collect(),
        };
        let pilot_rows = sample.thinned(PILOT_ROWS);
        Self {
            model,
            roles,
            sample,
            whole: separable(sample),
            waves: Wave::all(roles, sample, n),
            features: features(roles),
            pilot: separable(&pilot_rows),
            pilot_rows,
            resolution: sample.resolution(),
        }
    }

    pub fn run(&self, start: &Vector) -> Trial {
        // A fixed seed: the same data should give the same fit every time.
        let mut effort = Effort { chance: Chance::new(0), spent: 0 };
        let (mut best, mut agreements) = (self.whole.project(start), 0);
        if self.features.is_empty() {
            return self.whole.descend(best, HEATS[1].1);
        }
        for _ in 0..MOST_BEGINNINGS {
            let end = self.begin(start, &mut effort);
            if self.beats(&end, &best) {
                (best, agreements) = (end, 1);
            } else if !self.beats(&best, &end) {
                agreements += 1;
            }
            if agreements == AGREEMENTS || effort.spent > BUDGET {
                break;
            }
        }
        self.whole.descend(best, 5 * HEATS[1].1)
    }

    /// Whether one fit is better by more than an unfinished descent could make up.
    pub fn beats(&self, one: &Trial, other: &Trial) -> bool {
        self.score(one) < (1.0 - 1e-6) * self.score(other) - self.resolution
    }

    fn score(&self, trial: &Trial) -> f64 {
        let handicaps = self.waves.iter().map(|wave| wave.handicap(trial.x.as_slice()));
        (trial.value + self.resolution) * handicaps.product::<f64>()
    }

    fn begin(&self, start: &Vector, effort: &mut Effort) -> Trial {
        let mut best = self.best_placing(start, &self.features, None, effort);
        for _ in 0..if self.features.len() > 1 { MOST_ROUNDS } else { 0 } {
            let before = best.clone();
            for feature in self.features.chunks(1) {
                if effort.spent <= BUDGET {
                    let end = self.best_placing(&best.x, feature, Some(&best), effort);
                    best = if self.beats(&end, &best) { end } else { best };
                }
            }
            if best.value >= 0.999 * before.value {
                break;
            }
        }
        best
    }

    /// The best fit that comes of placing some features anew, to explain what `so_far` does not.
    fn best_placing(
        &self,
        x: &Vector,
        features: &[Vec<&Role>],
        so_far: Option<&Trial>,
        effort: &mut Effort,
    ) -> Trial {
        let count = features.iter().map(Vec::len).sum::<usize>() * CANDIDATES_PER_PARAMETER;
        let count = count.min(MOST_CANDIDATES);
        let descents: usize = HEATS.iter().map(|(count, iterations)| count * iterations).sum();
        let cost = self.pilot.fit.cost() + self.pilot_rows.rows() * x.len() * x.len();
        effort.spent = effort.spent.saturating_add(cost.saturating_mul(count + 3 * descents));

        let mut placer = self.placer(features, so_far, &mut effort.chance);
        let candidate = |_| {
            let x = features.iter().fold(x.clone(), |x, feature| placer.place(x, feature));
            self.pilot.project(&x)
        };
        let ranked = self.ranked((0..count).map(candidate).collect());
        // The very best candidates tend to share one valley, so later ones come from further down.
        let mut field: Vec<Trial> =
            (0..).map_while(|k| ranked.get(k + k * k * k * count / 4_000)).cloned().collect();
        for (count, iterations) in HEATS {
            let ends = field.into_iter().take(count).map(|at| self.pilot.descend(at, iterations));
            field = self.ranked(ends.collect());
        }
        self.ranked(field.iter().map(|end| self.refined(end)).collect()).swap_remove(0)
    }

    /// The pilot's rows can mislead, so the last word is with all of them.
    fn refined(&self, end: &Trial) -> Trial {
        if self.pilot_rows.rows() == self.sample.rows() {
            end.clone()
        } else {
            self.whole.descend(self.whole.project(&end.x), 2)
        }
    }

    fn ranked(&self, trials: Vec<Trial>) -> Vec<Trial> {
        let scored = trials.into_iter().map(|trial| (self.score(&trial), trial)).collect();
        sort_by(scored, |a, b| a.0.total_cmp(&b.0)).into_iter().map(|(_, trial)| trial).collect()
    }

    fn placer<'b>(
        &'b self,
        features: &[Vec<&Role>],
        so_far: Option<&Trial>,
        chance: &'b mut Chance,
    ) -> Placer<'b> {
        let unexplained = |sample: &Sample, separable: &Separable| -> Vec<f64> {
            match so_far.filter(|trial| trial.value.is_finite()) {
                Some(trial) => separable.fit.residuals(&trial.x).as_slice().to_vec(),
                None => {
                    let median = sort(sample.observed.clone())[sample.rows() / 2];
                    sample.observed.iter().map(|y| y - median).collect()
                }
            }
        };
        let peaks = |wave: &'b Wave| {
            (wave, wave.sampling.frequencies(&unexplained(self.sample, &self.whole)))
        };
        let is_placed = |wave: &&Wave| {
            features.iter().flatten().any(|role| role.parameter == wave.role.parameter)
        };
        Placer {
            model: self.model,
            sample: &self.pilot_rows,
            bounds: &self.pilot.bounds,
            has_amplitude: self.pilot.is_linear.contains(&true),
            misfits: unexplained(&self.pilot_rows, &self.pilot).iter().map(|r| r.abs()).collect(),
            waves: self.waves.iter().filter(is_placed).map(peaks).collect(),
            chance,
        }
    }
}

struct Effort {
    chance: Chance,
    spent: usize,
}

/// A feature is a parameter that is inside no other's operand, with those that are inside its own.
fn features(roles: &[Role]) -> Vec<Vec<&Role>> {
    // A level or a scale that several features share does not make them one.
    let is_free_standing = |i: usize| {
        let mut enclosed = roles.iter().filter(|role| role.enclosure != Enclosure::None);
        enclosed.clone().any(|role| role.parameter == i)
            && enclosed.all(|role| !role.inner.contains(&i))
    };
    let is_shared = |outer: &Role| {
        outer.enclosure == Enclosure::None
            && outer.inner.iter().filter(|&&i| is_free_standing(i)).count() > 1
    };
    let holds =
        |outer: &Role, role: &Role| outer.inner.contains(&role.parameter) && !is_shared(outer);
    let feature = |(i, outer): (usize, &Role)| {
        let is_outermost = !roles[i + 1..].iter().any(|later| holds(later, outer));
        let is_member = |role: &&Role| role.parameter == outer.parameter || holds(outer, role);
        is_outermost.then(|| roles.iter().filter(is_member).collect())
    };
    roles.iter().enumerate().filter_map(feature).collect()
}
