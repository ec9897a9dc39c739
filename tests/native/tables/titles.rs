//! A model finds its columns by their titles, by other lines of the header, and by their old names.

use serde_json::{Value, json};

use crate::support::{assert_near, coordinates, refusal, solve, with};

#[track_caller]
fn assert_line(scenario: &Value, warnings: usize) {
    let outcome = solve(scenario);
    assert_near(coordinates(&outcome), &[2.0, 1.0], 1e-6);
    assert_eq!(outcome.warnings.len(), warnings, "{scenario}: {:?}", outcome.warnings);
}

#[test]
fn a_title_that_is_a_formula_keeps_its_meaning() {
    let cases = [
        ("L (m),T² (s²)", "T² = a*L + b", 0),
        ("L,T^2", "T**2 = a*L + b", 0),
        ("√L,T", "T = a*sqrt(L) + b", 0),
        ("1/T (1/K),ln(P)", "ln(P) = a/T + b", 0),
        ("1/T,ln k", "ln(k) = 3*a/(3*T) + b", 0),
        ("1/[S],1/v", "1/v = a*(1/[S]) + b", 0),
        ("t,V/V0", "V/V0 = a*t + b", 0),
        ("[S] (mM),v", "v = a*[S] + b", 0),
        ("Time,Position\nt,x\ns,m", "Position = a*Time + b", 0),
        ("L,T²", "y = a*x + b", 0),
        ("L,T²", "T = a*L + b", 1),
    ];
    for (header, model, warnings) in cases {
        assert_line(
            &json!({ "model": model, "data": format!("{header}\n1,3\n2,5\n4,9") }),
            warnings,
        );
    }
    // Beside T itself, T² is worked out as usual.
    assert_line(&json!({ "model": "y = a*T^2 + b", "data": "T,T²,y\n1,7,3\n2,7,9\n3,7,19" }), 0);
    // A unit is no name for a model that has its columns.
    assert_line(
        &json!({ "model": "v = A*t + b", "data": "t,v,I\nsec,Volt,A\n1,3,0\n2,5,0\n4,9,1" }),
        0,
    );
}

#[test]
fn the_names_and_rows_of_saved_links_still_hold() {
    let saved = [
        json!({ "data": "t,v\nsec,Volt\n0,1\n1,3\n2,5", "columns": { "x": "sec", "y": "Volt" } }),
        json!({ "data": "t,v\nms,Volt\n0,1\n1,3\n2,5", "model": "Volt = a*ms + b" }),
        json!({ "data": "[S] (mM),y\n0,1\n1,3\n2,5", "columns": { "x": "c1" } }),
        json!({ "data": "[S] (mM),y\n0,1\n1,3\n2,5", "model": "y = a*c1 + b" }),
        json!({ "data": "   u  v\n0  9  9\n1  0  1\n2  1  3\n3  2  5", "model": "y = a*x2 + b", "exclude": [1] }),
        json!({ "data": "Column 1\tColumn 2\n0\t1\n1\t3\n2\t5", "columns": { "x": "Column_1", "y": "Column 2" } }),
        json!({ "data": "x,y\n0,1\n1,3\n2,5\nTotal,9", "exclude": [4] }),
        json!({ "data": "x,y\n0,1\n1,3\nx,y\n2,5\n3,99", "exclude": [3, 5] }),
        json!({ "data": "x,y\n0,0\n1,2\nx,y\n0,2\n1,4", "exclude": [3] }),
    ];
    for scenario in saved {
        assert_line(&with(&json!({ "version": 1, "model": "y = a*x + b" }), scenario), 0);
    }
}

#[test]
fn beside_dates_a_saved_link_still_finds_its_numbers_under_x() {
    let data = "2024-01-01,5\n2024-01-02,7\n2024-01-04,12";
    let mean = solve(&json!({ "version": 1, "minimize": "sum((x - m)^2)", "data": data }));
    assert_near(coordinates(&mean), &[8.0], 1e-4);
}

#[test]
fn a_scenario_names_its_data_set() {
    let runs = json!({ "model": "y = a*x + b", "data": "x,y\n0,0\n1,5\n2,10\nx,y\n0,1\n1,3\n2,5" });
    assert!(solve(&runs).warnings[0].message.contains("2 data sets"));
    assert_line(&with(&runs, json!({ "dataSet": 2 })), 0);
    assert_near(coordinates(&solve(&with(&runs, json!({ "dataSet": "all" })))), &[3.5, 0.5], 1e-9);
    assert!(refusal(&with(&runs, json!({ "dataSet": 3 }))).to_string().contains("holds 2"));
    assert_eq!(refusal(&with(&runs, json!({ "dataSet": 0 }))).field(), "dataSet");
}

#[test]
fn a_doubtful_number_offers_its_other_reading() {
    let scenario = json!({ "model": "y = a*x", "data": "x;y\n1;1,500\n2;3,000" });
    let offer = solve(&scenario).warnings[0].alternative.clone().unwrap();
    let other = solve(&with(&scenario, json!({ offer.path: offer.value })));
    assert_near(coordinates(&other), &[1500.0], 1e-9);
    assert!(offer.label == "1500" && other.warnings.is_empty());
}
