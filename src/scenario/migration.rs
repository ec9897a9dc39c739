//! Older formats. Where a default has changed, an old scenario gets the old one as an explicit key,
//! so that nothing else has to ask for a version.

use super::{Methods, ScalingChoice, Scenario, VERSION};
use crate::{
    analysis::method_of_version_1,
    formula::listed_parameters,
    message::{InputError, Message},
    method,
    table::{Notation, Table},
};

const FIRST_VERSION: u64 = 1;

pub fn check_version(version: Option<u64>) -> Result<(), InputError> {
    match version.filter(|version| !(FIRST_VERSION..=VERSION).contains(version)) {
        None => Ok(()),
        Some(other) => {
            let reason =
                Message::new("input.version").text("version", other).text("known", VERSION);
            Err(InputError::new("version", reason))
        }
    }
}

impl Scenario {
    /// The same run in today's format, if it takes other keys to say that.
    pub fn migrated(&self) -> Result<Option<Scenario>, InputError> {
        check_version(self.version)?;
        match self.version {
            Some(FIRST_VERSION) => self.with_defaults_of_version_1().map(Some),
            None => self.with_method_of_options(),
            Some(_) => Ok(None),
        }
    }

    fn with_defaults_of_version_1(&self) -> Result<Scenario, InputError> {
        // Keys that decide how the problem is read go in here, before it is prepared.
        let mut scenario = Scenario { version: Some(VERSION), ..self.clone() };
        scenario.scaling.get_or_insert(ScalingChoice::Fixed);
        scenario = scenario.with_listed_vectors().unwrap_or(scenario);
        scenario.keep_x_for_the_numbers();
        if let Some(drawn) = scenario.drawn_start()? {
            scenario.start = Some(drawn);
        }

        // The other defaults depend on the problem.
        let prepared = scenario.prepare()?;
        // Version 1 had no integer variables, and so no default for them.
        if prepared.texts.study.is_none() && prepared.problem.integer.is_empty() {
            let method = method_of_version_1(&prepared.problem);
            scenario.method.get_or_insert_with(|| Methods::One(method.to_owned()));
        }
        if !prepared.problem.constraints.is_empty() {
            let options = scenario.options.get_or_insert_default();
            let of_loop = options.entry(method::augmented_lagrangian::ID.to_owned()).or_default();
            of_loop.entry("rounds".to_owned()).or_insert("full".into());
        }
        Ok(scenario)
    }

    /// In version 1 the x of `f(x) = x1^2 + x2^2` was a third variable. Open bounds keep it one.
    fn with_listed_vectors(&self) -> Option<Scenario> {
        let text = self.minimize.as_ref().or(self.maximize.as_ref())?;
        let mut names = Some(listed_parameters(text)).filter(|names| !names.is_empty())?;
        let variables = self.variables().ok()?;
        names.retain(|name| !variables.contains(name));
        let mut kept = self.clone();
        for name in names {
            kept.bounds.get_or_insert_default().entry(name).or_default();
        }
        (kept.variables().ok()?.len() > variables.len()).then_some(kept)
    }

    /// Version 1 read no dates. Beside them, and without a header, one column of numbers was x.
    fn keep_x_for_the_numbers(&mut self) {
        let Some(Ok(table)) = self.data.as_ref().map(|text| Table::read(text, self.decimal)) else {
            return;
        };
        let plain = table
            .columns
            .iter()
            .filter(|column| column.notation == Notation::Plain && column.has_numbers());
        let names: Vec<&String> = plain.map(|column| &column.name).collect();
        if let [name] = names[..]
            && name != "x"
            && !table.has_header()
        {
            let columns = self.columns.get_or_insert_default();
            columns.entry("x".to_owned()).or_insert_with(|| "x".to_owned());
            columns
                .values_mut()
                .filter(|column| *column == "x")
                .for_each(|column| column.clone_from(name));
        }
    }

    /// A program that gave options to what was the default method still means that method.
    fn with_method_of_options(&self) -> Result<Option<Scenario>, InputError> {
        let Some(options) = self.options.as_ref().filter(|_| self.method.is_none()) else {
            return Ok(None);
        };
        let mut scenario = Scenario { version: Some(VERSION), ..self.clone() };
        let prepared = scenario.prepare()?;
        let old = method_of_version_1(&prepared.problem);
        let new = method::default_for(&prepared.problem).id;
        if prepared.texts.study.is_some()
            || !prepared.problem.integer.is_empty()
            || !options.contains_key(old)
            || options.contains_key(new)
        {
            return Ok(None);
        }
        scenario.method = Some(Methods::One(old.to_owned()));
        Ok(Some(scenario))
    }
}
