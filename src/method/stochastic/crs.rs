//! Price's controlled random search (1977).
//!
//! From a cloud of points it picks n + 1, and reflects the last through the centroid of the rest.
//! A trial that beats the cloud's worst point takes its place, so the cloud gathers in the valleys.

use super::population::{self, Population};
use crate::{
    algebra::{Matrix, Vector, centroid},
    method::{Cloud, Declaration, Family, Launch, Method, Need, Pace, Setting, cloud::moments},
    probe::{Flow, Probe},
    problem::Problem,
    step::{Readings, Role, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "crs",
    family: Family::Stochastic,
    needs: &[Need::Box],
    pseudocode: &["start", "pick", "outside", "replace", "refuse"],
    options: &[
        population::size(None),
        Setting::choice("trial", &["reflection", "centroid"]),
        population::TOLERANCE,
    ],
    gauges: population::GAUGES,
    pace: Pace::Trials,
    start,
};

/// The covariance costs n² for each point of the cloud, at every step that is drawn.
const MOST_VARIABLES_WITH_ELLIPSE: usize = 30;

#[derive(Clone)]
struct ControlledRandomSearch {
    cloud: Population,
    reflects: bool,
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    let n = launch.steps.len();
    let size = launch
        .options
        .given("population")
        .map_or((25 * (n + 1)).min(n + 500), |size| size as usize);
    let method = ControlledRandomSearch {
        // With fewer points there would be no choice of n + 1.
        cloud: Population::scatter(size.max(n + 2), launch, probe)?,
        reflects: launch.options.is("trial", "reflection"),
    };
    probe.report(|| method.cloud.summarise(method.moved("start")));
    Ok(Box::new(method))
}

impl Method for ControlledRandomSearch {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let n = self.cloud.region.lower.len();
        let picks = probe.chance.distinct(n + 1, self.cloud.members.len());
        let picked: Vec<Vector> =
            picks.iter().map(|&i| self.cloud.members[i].point.clone()).collect();
        let centre = centroid(&picked[..if self.reflects { n } else { n + 1 }]);
        let pole = &picked[n];
        let point =
            if self.reflects { 2.0 * &centre - pole } else { self.cloud.region.clamp(&centre) };

        let construction = |method: &Self, point: &Vector| {
            let report = method.moved(if method.reflects { "reflect" } else { "average" });
            report
                .showing(Role::Trial.polygon("chosen", &picked))
                .showing_all(
                    method.reflects.then(|| Role::Guide.segment("reflection", pole, point)),
                )
                .showing(Role::Guide.point("centroid", &centre))
        };
        if !self.cloud.region.contains(&point) {
            let outside = || Role::Rejected.arriving("trial", pole, &point);
            probe.report(|| {
                construction(self, &point).on_line("outside").verdict("outside").showing(outside())
            });
            return Ok(());
        }

        let trial = probe.evaluate(point)?;
        let slot = self.cloud.worst();
        let worst = self.cloud.members[slot].clone();
        let accepted = trial.beats(&worst);
        self.cloud.kept.note(accepted);
        if accepted {
            self.cloud.members[slot] = trial.clone();
        }
        probe.report(|| {
            construction(self, &trial.point)
                .on_line(if accepted { "replace" } else { "refuse" })
                .showing_all(accepted.then(|| Role::Rejected.point("replaced", &worst.point)))
                .trying(pole, &trial, accepted)
                .value("worst", worst.value)
        });
        Ok(())
    }

    fn test(&self, _: &Problem) -> Flow {
        self.cloud.test()
    }

    fn picture(&self) -> Vec<Shape> {
        let mut shapes = vec![self.cloud.shape("cloud")];
        if self.cloud.region.lower.len() <= MOST_VARIABLES_WITH_ELLIPSE {
            let (mean, covariance) = self.moments();
            shapes.push(Role::Guide.ellipse("covariance", &mean, &covariance));
        }
        shapes
    }

    fn readings(&self) -> Readings {
        self.cloud.readings()
    }

    fn cloud(&self) -> Option<Cloud> {
        Some(Cloud::new(self.moments()))
    }
}

impl ControlledRandomSearch {
    /// The cloud's centroid and its sample covariance.
    fn moments(&self) -> (Vector, Matrix) {
        let points: Vec<_> = self.cloud.points().map(|point| (point, 1.0)).collect();
        let ((mean, covariance), count) = (moments(&points), points.len() as f64);
        (mean, count / (count - 1.0) * covariance)
    }
}
