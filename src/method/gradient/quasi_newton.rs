//! What the quasi-Newton methods share: they step as Newton would, with an estimate H of the
//! inverse Hessian that starts as the identity and learns from every step.

use super::{
    descent::Descent,
    line_search::{LineSearch, Scale},
};
use crate::{
    algebra::{Matrix, Vector},
    method::{Launch, Method},
    probe::{Flow, Probe, Stop},
    problem::{Merit, Problem},
    step::{Move, Readings, Role, Shape},
};

pub const PSEUDOCODE: &[&str] = &["start", "aim", "line-search", "update"];

/// Drawing the true ellipse means inverting the Hessian at every step.
const MOST_VARIABLES_WITH_TRUE_ELLIPSE: usize = 50;

/// Changes H so that it maps the gradient's change `y` to the step `s`. It is given Hy too.
pub type Update = fn(h: &mut Matrix, s: &Vector, y: &Vector, hy: &Vector);

#[derive(Clone)]
struct QuasiNewton {
    descent: Descent,
    search: LineSearch,
    inverse: Matrix,
    has_learnt: bool,
    update: Update,
    /// Only for drawing the curvature that the method is trying to learn.
    truth: Merit,
}

pub fn start(
    launch: &Launch,
    probe: &mut Probe,
    update: Update,
    flatness: f64,
) -> Flow<Box<dyn Method>> {
    let n = launch.steps.len();
    let method = QuasiNewton {
        descent: Descent::begin(launch, probe)?,
        search: LineSearch::new(launch, flatness, Scale::Learnt),
        inverse: Matrix::identity(n, n),
        has_learnt: false,
        update,
        truth: probe.merit().clone(),
    };
    probe.report(|| method.descent.summarise(method.moved("start")));
    Ok(Box::new(method))
}

impl Method for QuasiNewton {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let before = self.descent.clone();
        let direction = &self.inverse * &before.downhill;
        let picture = |descent: &Descent| {
            let heading = descent.heading("search-direction", &direction);
            [ellipses(descent, &self.inverse, &self.truth), vec![heading], descent.picture()]
                .concat()
        };
        probe.report(|| {
            let angle = direction.angle(&before.downhill).to_degrees();
            before.summarise(Move::new("aim", picture(&before))).number("angle", angle)
        });
        match self.search.run(&mut self.descent, &direction, probe, picture) {
            Err(Stop::NO_PROGRESS) if self.has_learnt => return self.forget("misled", probe),
            searched => searched?,
        }
        if self.descent.held != before.held {
            return self.forget("bound", probe);
        }

        let s = &self.descent.here.point - &before.here.point;
        let y = &before.downhill - &self.descent.downhill;
        // Only positive curvature keeps H positive definite, and so its directions downhill.
        let is_convex = s.dot(&y) > 1e-12 * s.norm() * y.norm();
        if is_convex {
            let hy = &self.inverse * &y;
            (self.update)(&mut self.inverse, &s, &y, &hy);
            self.has_learnt = true;
        }
        probe.report(|| {
            let report = self.moved("update").verdict(if is_convex { "learnt" } else { "skipped" });
            report.number("distance", s.norm()).number("change", y.norm())
        });
        Ok(())
    }

    fn test(&self, _: &Problem) -> Flow {
        self.descent.test()
    }

    fn picture(&self) -> Vec<Shape> {
        [ellipses(&self.descent, &self.inverse, &self.truth), self.descent.picture()].concat()
    }

    fn readings(&self) -> Readings {
        self.descent.readings()
    }
}

impl QuasiNewton {
    fn forget(&mut self, why: &'static str, probe: &mut Probe) -> Flow {
        self.inverse.fill_with_identity();
        self.has_learnt = false;
        probe.report(|| self.moved("update").verdict(why));
        Ok(())
    }
}

/// The same contour of the learnt quadratic and of the true one, where that is a bowl.
fn ellipses(descent: &Descent, inverse: &Matrix, truth: &Merit) -> Vec<Shape> {
    let here = &descent.here.point;
    let mut shapes = vec![Role::Trial.ellipse("learnt-curvature", here, inverse).not_to_scale()];
    if here.len() <= MOST_VARIABLES_WITH_TRUE_ELLIPSE
        && let Some(factors) = truth.hessian(here).cholesky()
    {
        shapes.push(Role::Guide.ellipse("true-curvature", here, &factors.inverse()).not_to_scale());
    }
    shapes
}
