//! Ids as people write them: `BFGS`, `Nelder Mead`, `CMA_ES`.

use indexmap::IndexMap;

use super::{Methods, Scenario};

/// In small letters, with hyphens between the words.
pub fn plain_id(id: &str) -> String {
    id.trim().to_ascii_lowercase().replace([' ', '_', '–'], "-")
}

impl Scenario {
    pub(super) fn with_plain_ids(mut self) -> Self {
        let mend = |id: &mut String| *id = plain_id(id);
        [&mut self.preset, &mut self.study, &mut self.family].into_iter().flatten().for_each(mend);
        match &mut self.method {
            Some(Methods::One(id)) => mend(id),
            Some(Methods::Race(ids)) => ids.iter_mut().for_each(mend),
            None => {}
        }
        let mut all_options = vec![&mut self.options];
        for racer in self.race.iter_mut().flatten() {
            racer.method.iter_mut().for_each(mend);
            all_options.push(&mut racer.options);
        }
        for options in all_options.into_iter().flatten() {
            *options =
                options.drain(..).map(|(id, own)| (plain_id(&id), own)).collect::<IndexMap<_, _>>();
        }
        self
    }
}
