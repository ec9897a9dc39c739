//! A second model of the same data, which the page draws beside the first.

use super::{Prepared, Scenario};
use crate::{message::InputError, run::Outcome};

/// It has been fitted already.
pub struct Companion {
    pub prepared: Prepared,
    pub outcome: Outcome,
}

impl Companion {
    /// `own` is what `scenario` was prepared as.
    pub fn of(scenario: &Scenario, own: &Prepared) -> Result<Option<Self>, InputError> {
        let Some(model) = scenario.beside.clone() else { return Ok(None) };
        let Scenario { data, columns, exclude, decimal, .. } = own.texts.clone();
        let fit =
            Scenario { model: Some(model), data, columns, exclude, decimal, ..Scenario::default() };
        let prepared = fit.prepare().map_err(|error| error.within("beside"))?;
        Ok(Some(Self { outcome: prepared.plans[0].solve(), prepared }))
    }
}
