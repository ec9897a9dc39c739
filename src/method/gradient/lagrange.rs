//! Lagrange's multipliers, found by Newton's method (Nocedal and Wright, 2006, section 18.1).
//!
//! At a constrained optimum, c(x) = 0 and ∇f = Σ λᵢ∇cᵢ: the gradients line up. Those are n + m
//! equations in x and λ, and Newton's method solves them together.

use super::descent::{NO_DERIVATIVE, land, require_defined};
use crate::{
    algebra::{Matrix, Vector, all_finite, from_rows, least_squares, pin, solve},
    method::{Declaration, Family, Gauge, Launch, Method, Need, Pace, Setting},
    probe::{Flow, Probe, Stop},
    problem::Problem,
    step::{Move, Readings, Role, Sample, Shape},
};

pub const DECLARATION: Declaration = Declaration {
    id: "lagrange",
    family: Family::Constrained,
    needs: &[Need::Gradient, Need::Hessian, Need::Equalities],
    pseudocode: &["start", "solve", "step"],
    options: &[Setting::tolerance(1e-9)],
    gauges: &[Gauge::magnitude("mismatch"), Gauge::magnitude("violation")],
    pace: Pace::Moves,
    start,
};

/// Newton's method either closes in quickly or wanders for ever.
const MOST_STEPS_WITHOUT_GAIN: u32 = 100;

#[derive(Clone)]
struct Lagrange {
    here: Linearised,
    /// λ
    multipliers: Vector,
    smallest_error: f64,
    steps_without_gain: u32,
    /// The mismatch of the gradients that counts as none.
    threshold: f64,
}

/// The objective and the constraints, to first order, at a point.
#[derive(Clone)]
struct Linearised {
    sample: Sample,
    gradient: Vector,
    slacks: Vector,
    /// A, with one row for each constraint.
    normals: Matrix,
}

impl Linearised {
    fn at(sample: Sample, probe: &mut Probe) -> Flow<Self> {
        let (problem, x) = (probe.problem(), &sample.point);
        let slacks = Vector::from_vec(problem.constraints.iter().map(|c| c.slack(x)).collect());
        let normals = from_rows(problem.constraints.iter().map(|c| c.normal(x)), x.len());
        let gradient = probe.gradient(&sample);
        NO_DERIVATIVE.when(!all_finite(gradient.iter().chain(&slacks).chain(&normals)))?;
        Ok(Self { sample, gradient, slacks, normals })
    }
}

fn start(launch: &Launch, probe: &mut Probe) -> Flow<Box<dyn Method>> {
    require_defined(&launch.start)?;
    let here = Linearised::at(launch.start.clone(), probe)?;
    let method = Lagrange {
        multipliers: least_squares(&here.normals.transpose(), &here.gradient)
            .ok_or(NO_DERIVATIVE)?,
        smallest_error: f64::INFINITY,
        steps_without_gain: 0,
        threshold: launch.options.number("tolerance") * here.gradient.amax().min(1.0),
        here,
    };
    let problem = probe.problem();
    probe.report(|| method.summarise(method.moved("start"), &problem));
    Ok(Box::new(method))
}

impl Method for Lagrange {
    fn iterate(&mut self, probe: &mut Probe) -> Flow {
        let (problem, from) = (probe.problem(), self.here.sample.clone());
        let (step, multipliers) = self.newton_step(probe)?;
        self.multipliers = multipliers;
        probe.report(|| {
            let target = Role::Trial.point("model-centre", &(&from.point + &step));
            let first = problem.sign() * self.multipliers[0] * problem.constraints[0].to_slack;
            self.moved("solve")
                .showing(target)
                .number("distance", step.norm())
                .number("multiplier", first)
        });

        let there = land(&from, &step, probe, || self.picture())?;
        self.here = Linearised::at(there, probe)?;
        let error = self.mismatch(&problem).norm() + self.here.slacks.norm();
        self.steps_without_gain =
            if error < self.smallest_error { 0 } else { self.steps_without_gain + 1 };
        self.smallest_error = self.smallest_error.min(error);
        probe.report(|| {
            let arrow = Role::Current.arrow("step", &from.point, &self.here.sample.point);
            self.summarise(
                self.moved("step").showing(arrow).trying(&from.point, &self.here.sample, true),
                &problem,
            )
        });
        Ok(())
    }

    fn test(&self, problem: &Problem) -> Flow {
        let rounding = 1e-13 * self.here.gradient.amax();
        let is_lined_up = self.mismatch(problem).amax() <= self.threshold.max(rounding);
        Stop::converged("stop.lined-up")
            .when(is_lined_up && problem.violation(&self.here.sample.point) == 0.0)?;
        Stop::NO_PROGRESS.when(self.steps_without_gain >= MOST_STEPS_WITHOUT_GAIN)
    }

    fn picture(&self) -> Vec<Shape> {
        let x = &self.here.sample.point;
        vec![
            Role::Trial.gradient(
                "constraint-gradient",
                x,
                &self.here.normals.tr_mul(&self.multipliers),
            ),
            Role::Guide.gradient("gradient", x, &self.here.gradient),
            Role::Current.point("here", x),
        ]
    }

    fn readings(&self) -> Readings {
        vec![("mismatch", self.downhill().norm()), ("violation", self.here.slacks.amax())]
    }

    fn position(&self) -> Option<&Vector> {
        Some(&self.here.sample.point)
    }
}

impl Lagrange {
    /// The negative gradient of the Lagrangian, Aᵀλ − ∇f.
    fn downhill(&self) -> Vector {
        self.here.normals.tr_mul(&self.multipliers) - &self.here.gradient
    }

    /// What is left of that where no bound takes up the difference.
    fn mismatch(&self, problem: &Problem) -> Vector {
        problem.bounds.slide(&self.here.sample.point, &self.downhill())
    }

    /// Solves [W Aᵀ; A 0] (p, −λ) = (−∇f, −c), where W is the Hessian of the Lagrangian.
    fn newton_step(&self, probe: &mut Probe) -> Flow<(Vector, Vector)> {
        let problem = probe.problem();
        let Linearised { sample, gradient, slacks, normals } = &self.here;
        let (m, n) = normals.shape();
        let mut curvature = probe.hessian(sample);
        for (constraint, multiplier) in problem.constraints.iter().zip(&self.multipliers) {
            curvature -= *multiplier * constraint.curvature(&sample.point);
        }

        let mut system = Matrix::zeros(n + m, n + m);
        system.view_mut((0, 0), (n, n)).copy_from(&curvature);
        system.view_mut((0, n), (n, m)).copy_from(&normals.transpose());
        system.view_mut((n, 0), (m, n)).copy_from(normals);
        let solve_holding = |held: &[bool]| {
            let mut system = system.clone();
            pin(&mut system, held);
            let right = |i: usize, _| {
                if i >= n {
                    -slacks[i - n]
                } else if held[i] {
                    0.0
                } else {
                    -gradient[i]
                }
            };
            let solution = solve(&system, &Vector::from_fn(n + m, right))
                .ok_or(Stop::stalled("stop.no-lagrange-step"))?;
            Ok((solution.rows(0, n).into_owned(), -solution.rows(n, m)))
        };

        // A variable that the step would push through its bound is held there.
        let free = solve_holding(&vec![false; n])?;
        let held = problem.bounds.blocked(&sample.point, &free.0);
        if held.contains(&true) { solve_holding(&held) } else { Ok(free) }
    }

    fn summarise(&self, report: Move, problem: &Problem) -> Move {
        let misses =
            problem.constraints.iter().map(|c| c.difference.value(&self.here.sample.point).abs());
        report
            .value("here", self.here.sample.value)
            .number("mismatch", self.mismatch(problem).norm())
            .number("violation", misses.fold(0.0, f64::max))
    }
}
