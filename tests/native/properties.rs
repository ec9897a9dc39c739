//! What must hold for any formula, any box and any method. The generator's seed is fixed.

use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering::Relaxed},
};

use optiscope::{
    Status,
    algebra::{Matrix, Vector, axis},
    method::METHODS,
    problem::{Bounds, Function, Problem},
};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};
use serde_json::{Map, Value, json};

use crate::support::{for_every_method, scenario, solve};

fn cases(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1960);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Formulas built from `patterns`, in which A and B stand for smaller formulas.
fn formulas(patterns: &'static [&'static str]) -> impl Strategy<Value = String> {
    let leaves = select(&["x", "y", "x", "y", "0.7", "2"][..]).prop_map(String::from);
    leaves.prop_recursive(3, 12, 2, move |inner| {
        (select(patterns), inner.clone(), inner).prop_map(|(pattern, a, b)| {
            pattern.replace('A', &format!("({a})")).replace('B', &format!("({b})"))
        })
    })
}

/// Every operation with a derivative, each kept inside its domain.
const SMOOTH: &[&str] = &[
    "A + B",
    "A - B",
    "A*B",
    "A/(2 + B^2)",
    "-A^3",
    "(2 + A^2)^sin(B)",
    "(1 + A^2)^-2",
    "sqrt(1 + A^2)",
    "cbrt(1 + A^2)",
    "exp(sin(A))",
    "expm1(sin(A))",
    "ln(1 + A^2)",
    "log1p(A^2)",
    "log2(1 + A^2)",
    "log10(1 + A^2)",
    "sin(A)",
    "cos(A)",
    "tan(sin(A))",
    "sec(sin(A))",
    "csc(1.5 + sin(A))",
    "cot(1.5 + sin(A))",
    "asin(sin(A)/2)",
    "acos(sin(A)/2)",
    "atan(A)",
    "sinh(sin(A))",
    "cosh(sin(A))",
    "tanh(A)",
    "asinh(A)",
    "acosh(2 + A^2)",
    "atanh(sin(A)/2)",
    "erf(A)",
    "gamma(2 + sin(A))",
    "lgamma(2 + sin(A))",
    "gamma(sin(A)/4 - 0.5)",
    "abs(-1 - A^2)",
    "atan2(A, 1 + B^2)",
    "hypot(A, 1 + B^2)",
    "min(sin(A), 2 + B^2)",
    "max(sin(A), 2 + B^2)",
    "if(x > 9, A, B)",
];

/// Poles, jumps, kinks, overflow and holes.
const ROUGH: &[&str] = &[
    "A + B",
    "A - B",
    "A*B",
    "A/B",
    "A^2",
    "A^B",
    "sqrt(A)",
    "ln(A)",
    "exp(A)",
    "tan(A)",
    "abs(A)",
    "floor(A)",
    "gamma(A)",
    "min(A, B)",
    "if(A < B, A, 1)",
    "1e200*A",
    "1e-200*A",
];

fn any_scenario() -> impl Strategy<Value = Value> {
    let side = (-5.0..5.0, 0.01..8.0, select(&[0.0, 0.3, 0.9, 1.0][..]), any::<bool>());
    let parts = (formulas(ROUGH), formulas(ROUGH), vec(side, 2), 0..7, 1..300u64);
    parts.prop_map(|(f, g, sides, kind, budget)| {
        let (f, g) = (format!("{f} + 0x + 0y"), format!("{g} + 0x"));
        let mut json = match kind {
            0 => json!({ "minimize": f }),
            1 => json!({ "maximize": f }),
            2 => json!({ "minimize": f.replace('y', "x") }),
            3 => json!({ "equations": [f, g] }),
            4 => json!({ "equations": [f], "subjectTo": [format!("{g} <= 1")] }),
            5 => json!({ "minimize": f, "subjectTo": [format!("{g} = 1")] }),
            _ => json!({ "maximize": f, "subjectTo": [format!("{g} >= 1")] }),
        };
        let names = if kind == 2 { &["x"][..] } else { &["x", "y"] };
        let (mut bounds, mut start) = (Map::new(), Map::new());
        for (name, (low, width, share, is_open)) in names.iter().zip(sides) {
            let high: Option<f64> = (!is_open).then_some(low + width);
            bounds.insert(name.to_string(), json!([low, high]));
            start.insert(name.to_string(), json!(low + share * width));
        }
        (json["bounds"], json["start"], json["maxEvaluations"]) =
            (json!(bounds), json!(start), json!(budget));
        json
    })
}

/// Stands in for the objective, counts its calls, and fails on any outside the bounds.
struct Spy {
    function: Arc<dyn Function>,
    bounds: Bounds,
    calls: Arc<AtomicU64>,
}

impl Spy {
    fn at(&self, x: &Vector) -> &dyn Function {
        assert!(self.bounds.contains(x), "{x:?} is out of bounds");
        &*self.function
    }
}

impl Function for Spy {
    fn value(&self, x: &Vector) -> f64 {
        self.calls.fetch_add(1, Relaxed);
        self.at(x).value(x)
    }

    fn gradient(&self, x: &Vector) -> Vector {
        self.at(x).gradient(x)
    }

    fn hessian(&self, x: &Vector) -> Matrix {
        self.at(x).hessian(x)
    }
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn derivatives_agree_with_differences(f in formulas(SMOOTH), x in vec(-1.2..1.2, 2)) {
        let json = json!({ "minimize": format!("f(x, y) = {f}") });
        let f = scenario(&json).prepare().unwrap().problem.objective.clone();
        let (x, h) = (Vector::from_vec(x), 1e-6);
        let (gradient, hessian) = (f.gradient(&x), f.hessian(&x));
        let tolerance = 1e-6 * (1.0 + f.value(&x).abs() + gradient.amax() + hessian.amax());
        for i in 0..2 {
            let (ahead, behind) = (&x + h * axis(2, i), &x - h * axis(2, i));
            let slope = (f.value(&ahead) - f.value(&behind)) / (2.0 * h);
            let curvature = (f.gradient(&ahead) - f.gradient(&behind)) / (2.0 * h);
            prop_assert!((gradient[i] - slope).abs() < tolerance);
            prop_assert!((hessian.column(i) - curvature).norm() < tolerance);
        }
    }
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn no_method_evaluates_outside_its_bounds_or_past_its_budget(json in any_scenario()) {
        for (method, run) in for_every_method(&json) {
            let mut plan = scenario(&run).plan().unwrap();
            let (function, bounds) = (plan.problem.objective.clone(), plan.problem.bounds.clone());
            let calls = Arc::new(AtomicU64::new(0));
            let objective = Arc::new(Spy { function, bounds, calls: calls.clone() });
            plan.problem = Arc::new(Problem { objective, ..Problem::clone(&plan.problem) });

            let mut machine = optiscope::run::Machine::new(plan.clone());
            while !machine.is_finished() {
                machine.advance();
            }
            let made = calls.load(Relaxed);
            prop_assert!(made <= plan.limits.evaluations, "{method}");
            prop_assert_eq!(machine.finish().counts.evaluations, made, "{}", method);
        }
    }

    #[test]
    fn any_scenario_ends_with_a_true_status(json in any_scenario()) {
        for (method, run) in for_every_method(&json) {
            let (problem, outcome) = (scenario(&run).prepare().unwrap().problem, solve(&run));
            let x = &outcome.point.coordinates;
            let value = problem.objective.value(x);
            prop_assert!(value == outcome.value || (value.is_nan() && outcome.value.is_nan()), "{method}");
            let is_true = match outcome.status {
                Status::Converged => value.is_finite() && problem.violation(x) == 0.0,
                Status::Budget => json["maxEvaluations"] == outcome.counts.evaluations,
                Status::Target => false,
                Status::Undefined => !problem.objective.value(&problem.start).is_finite()
                    || problem.violation(&problem.start) > 1e100,
                Status::Stalled | Status::Diverged => true,
            };
            prop_assert!(is_true, "{method}: {outcome:?}");
            prop_assert!(!outcome.message.contains(['{', '}']), "{}", outcome.message);
        }
    }
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn conjugate_methods_finish_a_quadratic_in_n_exact_line_searches(
        n in 2..7usize, entries in vec(-1.0..1.0, 36), centre in vec(-2.0..2.0, 6),
    ) {
        let entries: Vec<f64> = entries;
        let offset = |i: usize| format!("(x{i} - ({}))", centre[i]);
        let row = |r: usize| (0..n).map(|i| format!("({})*{}", entries[6 * r + i], offset(i))).collect::<Vec<_>>();
        let terms: Vec<_> = (0..n).map(|r| format!("({})^2 + {}^2", row(r).join(" + "), offset(r))).collect();
        for method in ["fletcher-reeves", "dfp", "bfgs"] {
            let outcome = solve(&json!({
                "minimize": terms.join(" + "), "method": method, "maxIterations": n,
                "options": { method: { "lineSearch": "exact" } },
            }));
            let error = (outcome.point.coordinates - Vector::from_column_slice(&centre[..n])).norm();
            prop_assert!(error < 1e-7, "{method} is {error} away");
        }
    }
}

#[test]
fn every_step_lights_a_line_that_its_method_declares() {
    let presets = ["rosenbrock", "sine-valley", "scheid", "multinomial", "three-curves-on-an-edge"];
    let problems = presets.map(|id| json!({ "preset": id, "maxEvaluations": 600 }));
    for (id, run) in problems.iter().flat_map(for_every_method) {
        let lines = METHODS.iter().find(|method| method.id == id).unwrap().pseudocode;
        for step in crate::support::steps(&run) {
            let is_shared = ["stop", "multipliers"].contains(&step.line);
            assert!(is_shared || lines.contains(&step.line), "{id}: {}", step.line);
        }
    }
}
