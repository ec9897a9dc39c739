//! Experiments of many seeds.

use optiscope::{Experiment, Status, Summary, experiment::Design};
use serde_json::{Value, json};

use crate::support::{assert_near, with};

fn experiment(json: &Value) -> Experiment {
    Experiment::from_json(&json.to_string()).unwrap()
}

fn run(json: &Value) -> Vec<Summary> {
    experiment(json).run().unwrap()
}

#[test]
fn a_summary_is_what_its_runs_give_one_by_one() {
    let typed = json!({ "minimize": "10 + x^2 - 10cos(2πx) + y^2", "target": 0.01 });
    let json = json!({ "problems": [typed], "methods": ["crs", "bfgs"], "seeds": 9, "maxEvaluations": 1500 });
    let (design, summaries) = (Design::new(&experiment(&json)).unwrap(), run(&json));
    for (cell, summary) in summaries.iter().enumerate() {
        let outcomes: Vec<_> = (0..9)
            .map(|seed| optiscope::solve(&design.scenario(9 * cell + seed)).unwrap())
            .collect();
        let efforts: Vec<f64> = outcomes
            .iter()
            .filter(|o| o.status == Status::Target)
            .map(|o| o.counts.effort() as f64)
            .collect();
        assert_eq!(summary.success_rate, efforts.len() as f64 / 9.0);
        assert_eq!(summary.solved.last(), Some(&summary.success_rate));
        assert_eq!(
            summary.mean_evaluations.to_string(),
            (efforts.iter().sum::<f64>() / efforts.len() as f64).to_string()
        );

        let mut gaps: Vec<f64> = outcomes.iter().map(|outcome| outcome.value - 0.01).collect();
        gaps.sort_by(f64::total_cmp);
        let quartiles = [&summary.lower_quartile, &summary.median, &summary.upper_quartile]
            .map(|curve| *curve.last().unwrap());
        assert_eq!(quartiles, [gaps[2], gaps[4], gaps[6]]);
    }
    assert_eq!(design.scenario(3).start, design.scenario(9 + 3).start);
    assert_ne!(design.scenario(3).start, design.scenario(4).start);
}

#[test]
fn a_problem_keeps_the_budget_and_options_that_its_experiment_leaves_unsaid() {
    let own = json!({ "nelder-mead": { "step": 0.25, "expansion": 3 } });
    let problem = json!({ "preset": "rosenbrock", "maxEvaluations": 40, "options": own });
    let silent = json!({ "problems": [problem], "methods": ["nelder-mead"] });
    let first_run = |json: &Value| json!(Design::new(&experiment(json)).unwrap().scenario(0));
    let kept = first_run(&silent);
    assert_eq!((&kept["maxEvaluations"], &kept["options"]), (&json!(40), &own));

    let said = json!({ "maxEvaluations": 90, "options": { "nelder-mead": { "step": 0.5 } } });
    let overridden = first_run(&with(&silent, said));
    assert_eq!(overridden["maxEvaluations"], 90);
    assert_eq!(overridden["options"]["nelder-mead"], json!({ "step": 0.5, "expansion": 3 }));
}

#[test]
fn a_shift_exposes_abas_bias_toward_the_origin() {
    let centred = json!({
        "problems": ["rastrigin"], "dimension": 5, "methods": ["aba"], "seeds": 10,
        "maxIterations": 20_000, "options": { "aba": { "tolerance": 0 } },
    });
    assert_eq!(run(&centred)[0].success_rate, 1.0);
    assert_eq!(run(&with(&centred, json!({ "shift": 1.5 })))[0].success_rate, 0.0);
}

#[test]
fn aba_agrees_with_an_independent_implementation() {
    // Mean iterations of a C program, with α and β drawn per coordinate, and per individual.
    let reference = [
        ("bohachevsky-1", [12.0, 11.0]),
        ("three-hump-camel", [10.0, 7.0]),
        ("powell-quartic", [37.0, 11.0]),
    ];
    for (problem, expected) in reference {
        let sweep = json!({ "method": "aba", "option": "draw", "values": ["per-coordinate", "per-individual"] });
        let summaries =
            run(&json!({ "preset": "aba-published", "problems": [problem], "sweep": sweep }));
        for (summary, expected) in summaries.iter().zip(expected) {
            assert_near(&[summary.mean_iterations / expected], &[1.0], 0.2);
        }
    }
}

#[test]
fn an_unsuitable_method_is_reported_and_not_run() {
    let summaries =
        run(&json!({ "problems": ["sphere", "scheid"], "methods": ["gauss-newton"], "seeds": 2 }));
    assert_eq!([summaries[0].runs, summaries[1].runs], [0, 2]);
    assert!(summaries[0].unsuited.is_some());
}

#[test]
fn a_faulty_experiment_is_refused_by_its_path() {
    let cases = [
        (json!({ "methods": [] }), "methods"),
        (json!({ "methods": ["bfg"] }), "methods"),
        (json!({ "problems": ["sphere", { "minimize": "x^2" }] }), "problems.1"),
        (json!({ "seeds": 1e9 }), "seeds"),
        (json!({ "seed": 3 }), "seed"),
        (
            json!({ "sweep": { "method": "aba", "option": "population", "values": [1] } }),
            "options.aba.population",
        ),
        (json!({ "sweep": { "method": "aba", "option": "draw", "value": [] } }), "sweep.value"),
    ];
    for (slip, path) in cases {
        let json = with(&json!({ "preset": "global-search" }), slip).to_string();
        assert_eq!(
            Experiment::from_json(&json).and_then(|e| Design::new(&e)).err().unwrap().path,
            path
        );
    }
    for (id, _) in optiscope::experiment::PRESETS {
        assert!(Design::new(&experiment(&json!({ "preset": id }))).unwrap().trials() > 0);
    }
}
