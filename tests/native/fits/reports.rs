//! What a laboratory report needs: errors in both variables, rounding, and a choice among models.

use optiscope::message::Rounded;
use serde_json::json;

use super::{errors, fit};
use crate::support::{assert_near, coordinates, refusal, scenario, solve, with};

/// SciPy's answer, with each row's true x as a further parameter.
#[test]
fn sigma_with_parameters_allows_for_errors_in_both_variables() {
    let data =
        "x,y,sx,sy\n1,2.9,0.3,0.1\n2,5.4,0.1,0.2\n3,6.6,0.4,0.1\n4,9.3,0.1,0.3\n5,10.8,0.2,0.1";
    let line = json!({ "model": "y = a*x+b", "data": data, "sigma": "sqrt(sy^2+a^2*sx^2)" });
    let from_afar = json!({ "start": { "a": 1, "b": 3 }, "method": "modified-newton" });
    for outcome in [solve(&line), solve(&with(&line, from_afar))] {
        assert!(outcome.status.is_success(), "{}", outcome.message);
        assert_near(coordinates(&outcome), &[1.926_370_04, 1.392_999_93], 1e-7);
        assert_near(errors(&outcome), &[0.132_165_07, 0.436_955_14], 1e-7);
        assert_near(&[outcome.value], &[2.000_614_435], 1e-8);
    }
    for (sigma, words) in [("s", "no column called “s”"), ("a*(x - 1)", "row 1 (line 2)")] {
        let error = refusal(&with(&line, json!({ "sigma": sigma }))).to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn an_estimate_is_rounded_to_the_second_digit_of_its_error() {
    let cases = [
        (2.834_25, 0.086_3, "2.834 0.086 0"),
        (22.672_9, 0.119_9, "22.67 0.12 0"),
        (1.2, 0.099_7, "1.20 0.10 0"),
        (-0.004, 1.5, "0.0 1.5 0"),
        (59_561.9, 312.4, "59560 310 0"),
        (6.615e7, 4.04e5, "6.615 0.040 7"),
        (-1.234_5e-9, 3.1e-11, "-1.235 0.031 -9"),
        (1_700_000_123.456, 0.25, "1700000123.46 0.25 0"),
        (1.0 / 3.0, f64::NAN, "0.333333 - 0"),
        (2.5e-12, 0.0, "2.5 - -12"),
    ];
    for (value, error, expected) in cases {
        let Rounded { value, error, exponent } = Rounded::new(value, error);
        assert_eq!(format!("{value} {} {exponent}", error.as_deref().unwrap_or("-")), expected);
    }
}

#[test]
fn aicc_counts_the_scatter_as_a_parameter_unless_it_is_given() {
    let level = fit("y = a + b*x", "-2,0.9 -1,1.2 0,1 1,0.8 2,1.1");
    // The sum of squares is 0.1: 5 ln(0.1/5) + 2·3·5/(5 − 3 − 1), and 0.1/0.1² + 2·2·5/(5 − 2 − 1).
    let weighted = with(&level, json!({ "sigma": 0.1 }));
    let found = [level, weighted].map(|json| solve(&json).fit.unwrap().aicc);
    assert_near(&found, &[5.0 * libm::log(0.02) + 30.0, 20.0], 1e-9);
}

#[test]
fn the_usual_models_take_the_datas_names_and_the_true_one_ranks_first() {
    // A cooling curve with an alternating error, under names that the models also use.
    let row = |k: i32| {
        let error = if k % 2 == 0 { 0.05 } else { -0.05 };
        format!("{},{}", 2000 + k, 20.0 + 70.0 * libm::exp(-f64::from(k) / 6.0) + error)
    };
    let data = format!("a,T\n{}", (0..20).map(row).collect::<Vec<_>>().join("\n"));
    let first = json!({ "model": "T = k*a", "data": data, "maxEvaluations": 500 });
    let usual = scenario(&first).prepare().unwrap().usual_models().unwrap();
    assert_eq!(usual[0].1, "T = a_1 + b*(a - 2000)");

    let aicc = |model: &str| solve(&with(&first, json!({ "model": model }))).fit.unwrap().aicc;
    let ranked = usual.iter().map(|(id, model)| (aicc(model), *id));
    assert_eq!(ranked.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1, "decay");
}
