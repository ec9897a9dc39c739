//! Solves each line of standard input as a scenario, and prints each result as a line of JSON.

use std::{error::Error, io::stdin};

use optiscope::Scenario;

fn main() -> Result<(), Box<dyn Error>> {
    for line in stdin().lines() {
        let outcome = optiscope::solve(&Scenario::from_json(&line?)?)?;
        println!("{}", serde_json::to_string(&outcome)?);
    }
    Ok(())
}
