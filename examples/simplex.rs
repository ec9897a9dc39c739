//! Watches Nelder and Mead's simplex start down Rosenbrock's valley: `cargo run --example simplex`.

use optiscope::{InputError, Scenario};

fn main() -> Result<(), InputError> {
    let scenario = Scenario::from_json(
        r#"{ "minimize": "100(y - x^2)^2 + (1 - x)^2", "start": { "x": -1.2, "y": 1 } }"#,
    )?;

    let mut run = optiscope::steps(&scenario)?;
    for step in run.by_ref().take(12) {
        if let (Some(point), Some(value)) = (&step.point, step.value) {
            let verdict = if step.accepted == Some(true) { "kept" } else { "refused" };
            println!(
                "{:<17} ({:7.4}, {:7.4})  f = {value:8.4}  {verdict}",
                step.action, point["x"], point["y"]
            );
        }
    }

    let outcome = run.finish();
    println!("\n{}\nx = {:.4}, y = {:.4}", outcome.message, outcome.point["x"], outcome.point["y"]);
    Ok(())
}
