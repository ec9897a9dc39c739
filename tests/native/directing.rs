//! Automatic play, the map's window, and pictures that agree with the problem.

use optiscope::{
    analysis::window,
    probe::{Clock, Cue},
    run::{Beat, BeatKind, Schedule, Timeline},
    step::Geometry,
};
use serde_json::{Value, json};

use crate::support::{for_every_method, scenario, steps, with};

fn scouted(json: &Value) -> Vec<Timeline> {
    let plans = scenario(json).prepare().unwrap().plans;
    let mut lanes: Vec<_> = plans.into_iter().map(Timeline::new).collect();
    for lane in &mut lanes {
        lane.seek(Cue(Clock::Steps, u64::MAX));
    }
    lanes
}

/// The beats from the start to the verdict, for play that is already `late` by some seconds.
fn played(lanes: &[Timeline], late: f64) -> Vec<Beat> {
    let schedule = Schedule::of(lanes);
    let (mut beats, mut position, mut time) = (Vec::new(), 0, late);
    while lanes.iter().any(|lane| position < lane.frontier().on(schedule.clock)) {
        let beat = schedule.next(position, time);
        (position, time) = (beat.position, time + beat.seconds);
        beats.push(beat);
    }
    beats
}

fn seconds(beats: &[Beat]) -> f64 {
    beats.iter().map(|beat| beat.seconds).sum()
}

#[test]
fn every_run_opens_move_by_move_and_ends_in_about_a_minute() {
    let problems = [
        json!({ "preset": "rosenbrock" }),
        json!({ "preset": "sine-valley" }),
        json!({ "preset": "three-constraints" }),
        json!({ "preset": "rastrigin", "dimension": 6 }),
        json!({ "minimize": "x + y" }),
        json!({ "minimize": "0*x + 0*y" }),
        json!({ "minimize": "sqrt(-1 - x^2) + y" }),
    ];
    for problem in problems.map(|problem| with(&problem, json!({ "maxEvaluations": 20_000 }))) {
        for (_, run) in for_every_method(&problem) {
            let beats = played(&scouted(&run), 0.0);
            assert!(seconds(&beats) < 66.0, "{run}: {} s", seconds(&beats));
            assert!(beats.len() < 60 || seconds(&beats) > 15.0, "{run}");
            for (beat, position) in beats.iter().zip(1..=10) {
                assert!(beat.position == position && beat.seconds > 0.8, "{run}: {beat:?}");
            }
        }
    }
}

#[test]
fn a_race_and_play_that_is_late_end_in_time_too() {
    let lanes = scouted(&json!({ "preset": "rosenbrock", "method": ["aba", "bfgs", "crs"] }));
    assert!((40.0..66.0).contains(&seconds(&played(&lanes, 0.0))));
    assert!(60.0 + seconds(&played(&lanes, 60.0)) < 80.0);
}

#[test]
fn play_lingers_on_each_turn_of_rosenbrocks_frame() {
    let run = json!({ "preset": "rosenbrock", "method": "rosenbrock" });
    let turns = steps(&run).filter(|step| step.action == "rotate").map(|step| step.index);
    let beats = played(&scouted(&run), 0.0);
    let events = beats.iter().filter(|beat| beat.kind == BeatKind::Event).map(|beat| beat.position);
    assert_eq!(events.collect::<Vec<_>>(), turns.take(10).collect::<Vec<_>>());
}

#[test]
fn the_scrubber_gives_little_to_a_tail_in_which_nothing_can_be_seen() {
    let options = json!({ "annealing": { "tolerance": 1e-12 } });
    let run = json!({ "preset": "sphere", "method": "annealing", "options": options, "seed": 1 });
    let lanes = scouted(&run);
    let half_way = lanes[0].frontier().step / 2;
    let schedule = Schedule::of(&lanes);
    assert!(schedule.share_at(half_way) > 0.9);
    assert_eq!(schedule.position_at(schedule.share_at(half_way)), half_way);
}

#[test]
fn the_value_of_a_diverging_run_is_seen_to_rise() {
    let options = json!({ "momentum": { "learningRate": 1.5, "momentum": 0 } });
    let start = json!({ "x": 1 });
    let run =
        json!({ "minimize": "x^2", "start": start, "method": "momentum", "options": options });
    // Each step takes x to −2x.
    let values: Vec<f64> = scouted(&run)[0].own_curve().iter().map(|at| at.1).take(4).collect();
    assert_eq!(values, [1.0, 4.0, 16.0, 64.0]);
}

fn arrow(step: &optiscope::Step, id: &str) -> Vec<f64> {
    match &step.shapes.iter().find(|shape| shape.id == id).unwrap().geometry {
        Geometry::Direction { along, .. } => along.clone(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_maximiser_sees_the_gradient_of_their_own_function() {
    let start = json!({ "x": 1, "y": 3 });
    let run = json!({ "maximize": "x*y", "subjectTo": ["x + 2y = 8"], "start": start });
    let first = steps(&with(&run, json!({ "method": "lagrange" }))).next().unwrap();
    assert_eq!(arrow(&first, "gradient"), [3.0, 1.0]);
    assert!(arrow(&first, "constraint-gradient").iter().all(|part| *part > 0.0));
}

#[test]
fn a_gradient_that_has_vanished_has_no_arrow() {
    for method in ["bfgs", "steepest-descent", "momentum", "adam"] {
        let last = steps(&json!({ "preset": "narrow-valley", "method": method })).last().unwrap();
        assert_eq!(arrow(&last, "downhill"), [0.0, 0.0], "{method}");
    }
}

#[test]
fn the_window_shows_the_start_the_feasible_region_and_the_answer() {
    let positive = json!({ "x": [0, null], "y": [0, null] });
    let cases = [
        (json!({ "minimize": "(x-300)^2 + 1e6(y+0.002)^2" }), vec![[300.0, -0.002]]),
        (
            json!({ "maximize": "3x + 5y", "bounds": positive,
                "subjectTo": ["x <= 40", "2y <= 120", "3x + 2y <= 180"] }),
            vec![[0.0, 0.0], [40.0, 0.0], [0.0, 60.0], [20.0, 60.0]],
        ),
        (
            json!({ "minimize": "2x + 3y", "bounds": positive,
                "subjectTo": ["5x + y >= 80", "x + 3y >= 100"] }),
            vec![[0.0, 80.0], [10.0, 30.0], [100.0, 0.0]],
        ),
        (
            json!({ "minimize": "x + y", "subjectTo": ["x^2 + y^2 = 400"] }),
            vec![[20.0, 0.0], [-20.0, 0.0], [0.0, 20.0], [0.0, -20.0]],
        ),
        (
            json!({ "maximize": "x*y", "subjectTo": ["x >= 0", "y >= 0", "2x + y <= 2400"] }),
            vec![[0.0, 0.0], [1200.0, 0.0], [0.0, 2400.0]],
        ),
    ];
    for (case, mut points) in cases {
        let problem = scenario(&case).prepare().unwrap().problem;
        let window = window(&problem, &[]);
        points.push([problem.start[0], problem.start[1]]);
        for i in 0..2 {
            let low = points.iter().map(|point| point[i]).fold(f64::MAX, f64::min);
            let high = points.iter().map(|point| point[i]).fold(f64::MIN, f64::max);
            assert!(window.lower[i] < low && high < window.upper[i], "{case}: {window:?}");
            assert!(window.width(i) < 2.0 * (high - low), "{case}: {window:?}");
        }
    }
}
