//! The three studies, against published figures, SciPy and known parameters.

use optiscope::{algebra::Vector, study::Exhibit};
use serde_json::{Value, json};

use crate::support::{
    assert_digits, assert_near, coordinates, for_every_method, outside_data, refusal, scenario,
    solve, with,
};

fn at_the_start(json: &Value) -> f64 {
    solve(&with(json, json!({ "maxIterations": 0 }))).value
}

#[test]
fn monthly_runoff_reproduces_the_published_and_scipys_figures() {
    let study = json!({ "preset": "monthly-runoff" });
    assert_near(&[at_the_start(&study)], &[8.9522], 5e-5);
    assert_near(&[solve(&study).value], &[5.386_617], 5e-7);

    // The published listing leaves the last month's rain at 0.
    let data = scenario(&study).prepare().unwrap().texts.data.unwrap().replace("22,4.81", "22,0");
    let as_published = with(&study, json!({ "data": data }));
    assert_near(&[at_the_start(&as_published)], &[12.881_21], 5e-6);
    assert_near(&[solve(&as_published).value], &[8.073_564], 5e-7);
}

#[test]
fn daily_runoff_calibrates_on_a_real_catchment() {
    let Some(path) = outside_data("catchment/daily.csv") else { return };
    let raw = json!({ "study": "daily-runoff", "data": std::fs::read_to_string(path).unwrap() });
    assert_eq!(refusal(&raw).path, "settings.area");

    let study = with(&raw, json!({ "settings": { "area": 1.783 }, "seed": 1 }));
    assert_near(&[at_the_start(&study)], &[233.6303], 5e-5);
    let outcome = solve(&study);
    assert!(outcome.value <= 136.0 && outcome.status.is_success());
    let report = outcome.fit.unwrap();
    assert_eq!(report.rows, 1022);
    assert_near(
        &[report.scores["calibration"], report.scores["validation"]],
        &[0.692, 0.478],
        1e-3,
    );
}

#[test]
fn daily_runoff_recovers_the_parameters_of_its_simulated_series() {
    let study = json!({ "preset": "daily-runoff", "settings": { "error": "relative" }, "seed": 1 });
    assert!(scenario(&study).prepare().unwrap().texts.data.unwrap().starts_with("# Simulated"));
    for (found, truth) in
        coordinates(&solve(&study)).iter().zip([60.0, 35.0, 220.0, 40.0, 12.0, 0.35])
    {
        assert_near(&[found / truth], &[1.0], 0.15);
    }
}

#[test]
fn discharge_may_be_in_any_of_three_units() {
    // 1 mm a day on 86.4 km² is 1 m³/s.
    let study = |unit: &str, factor: f64| {
        let rows: String = (0..20)
            .map(|day| format!("\n{},1,{}", day % 7, factor * f64::from(1 + day % 3)))
            .collect();
        json!({ "study": "daily-runoff", "data": format!("P,E,Q ({unit}){rows}"), "settings": { "area": 86.4 } })
    };
    for (unit, factor) in [("m³/s", 1.0), ("l/s", 1e3), ("m3 s-1", 1.0)] {
        assert_digits(at_the_start(&study(unit, factor)), at_the_start(&study("mm", 1.0)), 12.0);
    }
    let gap = json!({ "study": "daily-runoff", "data": format!("P,E,Q\n1,1,1\n,1,1{}", "\n1,1,1".repeat(20)) });
    assert!(refusal(&gap).to_string().contains("row 2 (line 3), P"));
}

/// A corridor with a wall every 4 m, measured without error from an access point at its end.
fn corridor(a: f64, b: f64) -> Value {
    let row = |k: i32| {
        let (distance, u) = (f64::from(2 * k + 1), b * f64::from((2 * k + 1) / 4));
        let loss = 40.0
            + 20.0 * libm::log10(distance)
            + a * (1.0 + u / 2.0 + u * u / 12.0) / (1.0 - u / 2.0 + u * u / 12.0);
        format!("\n{distance},1,{}", 12.0 - loss)
    };
    json!({
        "study": "wireless-coverage",
        "data": format!("x,y,power{}", (0..10).map(row).collect::<String>()),
        "walls": "x1,y1,x2,y2\n4,0,4,2\n8,0,8,2\n12,0,12,2\n16,0,16,2\n0,0,20,0",
        "settings": { "sourceX": 0, "sourceY": 1 },
    })
}

#[test]
fn wireless_coverage_recovers_known_parameters() {
    assert_near(coordinates(&solve(&corridor(3.1, 0.55))), &[3.1, 0.55], 1e-8);

    let noisy = solve(&json!({ "preset": "wireless-coverage" }));
    let intervals = noisy.fit.unwrap().intervals;
    for (name, truth) in [("a", 2.5), ("b", 0.7)] {
        assert!((intervals[name][0]..intervals[name][1]).contains(&truth), "{intervals:?}");
    }
}

#[test]
fn the_loss_is_fitted_with_and_without_bounds() {
    let mut steep = corridor(6.0, 0.3);
    let bounded = solve(&steep);
    assert_eq!(bounded.point["a"], 4.0);
    assert!(
        bounded.message.contains("Without bounds, the fit is a = 6, b = 0.3."),
        "{}",
        bounded.message
    );
    steep["settings"]["bounded"] = json!(false);
    assert_near(coordinates(&solve(&steep)), &[6.0, 0.3], 1e-8);
}

#[test]
fn the_best_place_in_a_symmetric_corridor_is_its_middle_room() {
    let mut placing = with(&corridor(3.0, 0.6), json!({ "seed": 1, "maxEvaluations": 600 }));
    placing["settings"]["task"] = json!("place");
    assert!((8.0..=12.0).contains(&solve(&placing).point["x"]));

    let Some(Exhibit::Floor(floor)) = scenario(&placing).prepare().unwrap().exhibit else {
        panic!("no floor")
    };
    // A metre away in the same room: 12 − 40 − 3 dBm, which is 37 dB above the threshold.
    assert_near(
        &[floor.reception(&Vector::from_vec(vec![1.0, 1.0]), [2.0, 1.0])],
        &[1.0 - libm::exp(-0.12 * 37.0)],
        1e-8,
    );
    assert!(
        floor
            .measurements
            .iter()
            .all(|&[x, y, power]| (floor.expansion.at([x, y]) - power).abs() < 2.5)
    );
}

#[test]
fn any_suitable_method_improves_on_any_study() {
    let presets = ["monthly-runoff", "daily-runoff", "wireless-coverage"]
        .map(|id| json!({ "preset": id, "maxEvaluations": 250, "seed": 1 }));
    for (method, run) in presets.iter().flat_map(for_every_method) {
        // Pure Newton steps, a fixed learning rate and a short global search may not beat a good start.
        let may_fail = [
            "newton",
            "momentum",
            "gradient-descent",
            "nesterov",
            "genetic",
            "cma-es",
            "crs",
            "aba",
            "annealing",
            "differential-evolution",
            "particle-swarm",
        ]
        .contains(&method);
        let (start, end) = (at_the_start(&run), solve(&run).value);
        assert!(end < start || (may_fail && end == start), "{run}");
    }
}
