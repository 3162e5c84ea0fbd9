//! A method with settings of its own, written as `name:key=value:key=value`.

use geneorder_solver::order::{Method, Parameters, SearchOptions};
use serde_json::{Map, Value, json};

use crate::error::{Error, Result};
use crate::setting::from_texts::choice_from;
use crate::words::name_of;

/// These keys set the search. Any other key is a parameter of the method.
const SEARCH_KEYS: [&str; 2] = ["objective", "time-limit"];

pub(super) struct MethodSpec {
    /// The method and its settings, as the user wrote them.
    pub name: String,
    pub search: SearchOptions,
    pub parameters: Parameters,
}

impl MethodSpec {
    /// What the text does not set comes from the shared settings.
    pub fn parse(text: &str, shared_search: &SearchOptions, shared_parameters: &Parameters) -> Result<Self> {
        let mut parts = text.split(':');
        let method = parse_method(parts.next().unwrap_or_default())?;

        let (search, own) = parse_settings(parts, shared_search.with_method(method)).map_err(|cause| {
            let remedy = "Write settings as in oabx:crossover=ox:generations=500.";
            Error::usage(format!("in the method \"{text}\": {cause}"), remedy)
        })?;
        search.check(shared_parameters)?;
        own.check()?;

        Ok(Self { name: text.to_owned(), search, parameters: own.or(shared_parameters) })
    }
}

fn parse_method(name: &str) -> Result<Method> {
    choice_from(name).map_err(|choices| Error::usage(format!("there is no method \"{name}\""), choices))
}

/// Splits the settings into those of the search and the method's parameters. The error is the cause of the failure.
fn parse_settings<'a>(
    settings: impl Iterator<Item = &'a str>,
    search: SearchOptions,
) -> std::result::Result<(SearchOptions, Parameters), String> {
    let mut search_fields = json!(search);
    let mut parameter_fields = Map::new();
    for setting in settings {
        let (key, value) = setting.split_once('=').ok_or_else(|| format!("\"{setting}\" has no value"))?;
        let value = value.parse().unwrap_or_else(|_| Value::from(value));
        if SEARCH_KEYS.contains(&key) {
            search_fields[key] = value;
        } else {
            parameter_fields.insert(key.to_owned(), value);
        }
    }

    let search: SearchOptions = serde_json::from_value(search_fields).map_err(|cause| cause.to_string())?;
    let parameters: Parameters = serde_json::from_value(parameter_fields.into()).map_err(|cause| cause.to_string())?;

    let read_by_the_method = search.method.defaults(1).fields();
    match parameters.fields().keys().find(|key| !read_by_the_method.contains_key(*key)) {
        Some(unused) => Err(format!("{} has no parameter {unused}", name_of(search.method))),
        None => Ok((search, parameters)),
    }
}
