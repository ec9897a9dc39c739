//! Laying a user's keys over a preset's.

use indexmap::IndexMap;

use super::{Preset, Scenario};
use crate::message::InputError;

impl Scenario {
    pub(super) fn expand_preset(&self) -> Result<(Scenario, Vec<Vec<f64>>), InputError> {
        self.preset
            .as_ref()
            .map_or(Ok(Default::default()), |id| Preset::find(id)?.expand(self.dimension))
    }

    /// Only the keys that state the problem. Stating any replaces the preset's, of whatever kind.
    pub(super) fn stated_over(&self, preset: &Scenario) -> Scenario {
        let has_own = self.minimize.is_some()
            || self.maximize.is_some()
            || self.equations.is_some()
            || self.model.is_some()
            || self.study.is_some();
        let source = if has_own { self } else { preset };
        let either = |part: fn(&Scenario) -> &Option<String>| {
            part(self).as_ref().or(part(preset).as_ref()).cloned()
        };
        // A preset's family belongs to its model, and its trials to its family.
        let inherits =
            source.model.is_some() && (self.family.is_none() || self.family == preset.family);
        let of_family = |part: fn(&Scenario) -> &Option<String>| {
            if inherits { either(part) } else { part(self).clone() }
        };
        let pinned = self
            .bounds
            .iter()
            .flatten()
            .filter(|(_, [low, high])| low == high && source.study.is_none());
        let pinned = pinned.filter_map(|(name, [low, _])| Some((name.clone(), (*low)?)));
        let inherited = preset.fixed.clone().filter(|_| !has_own).into_iter().flatten();
        let fixed: IndexMap<_, _> =
            inherited.chain(pinned).chain(self.fixed.clone().unwrap_or_default()).collect();
        Scenario {
            minimize: source.minimize.clone(),
            maximize: source.maximize.clone(),
            equations: source.equations.clone(),
            model: source.model.clone(),
            study: source.study.clone(),
            settings: self.settings.clone(),
            walls: self.walls.clone(),
            data: either(|scenario| &scenario.data),
            family: of_family(|scenario| &scenario.family),
            trials: of_family(|scenario| &scenario.trials),
            sigma: self.sigma.clone(),
            columns: self.columns.clone(),
            exclude: self.exclude.clone(),
            decimal: self.decimal,
            data_set: self.data_set,
            fixed: (!fixed.is_empty()).then_some(fixed),
            subject_to: self
                .subject_to
                .clone()
                .or(preset.subject_to.clone())
                .filter(|list| !list.is_empty()),
            integer: self
                .integer
                .clone()
                .or(preset.integer.clone())
                .filter(|list| !list.is_empty()),
            ..Scenario::default()
        }
    }

    /// The start, the bounds and the view, less any entries for parameters that are fixed.
    pub(super) fn without(&self, fixed: &IndexMap<String, f64>) -> Scenario {
        fn rest<T: Clone>(
            map: &Option<IndexMap<String, T>>,
            fixed: &IndexMap<String, f64>,
        ) -> Option<IndexMap<String, T>> {
            let mut map = map.clone()?;
            map.retain(|name, _| !fixed.contains_key(name));
            Some(map)
        }
        let start = rest(&self.start, fixed);
        let bounds = rest(&self.bounds, fixed);
        let view = rest(&self.view, fixed);
        Scenario { start, bounds, view, shift: self.shift, ..Scenario::default() }
    }
}
