//! A second model of the same data.

use crate::{InputError, Outcome, Scenario, scenario::Prepared};

/// The model that is drawn beside the stage's own, already fitted.
pub struct Companion {
    pub prepared: Prepared,
    pub outcome: Outcome,
}

impl Companion {
    pub fn of(scenario: &Scenario, prepared: &Prepared) -> Result<Option<Self>, InputError> {
        let Some(companion) = scenario.companion(&prepared.texts) else { return Ok(None) };
        let prepared = companion.prepare().map_err(|error| error.within("beside"))?;
        Ok(Some(Self { outcome: prepared.plans[0].solve(), prepared }))
    }
}
