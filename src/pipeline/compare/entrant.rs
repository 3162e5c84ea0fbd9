//! A method with settings of its own, written as `name:key=value:key=value`.

use clap::ValueEnum;
use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::order::{Method, Parameters};
use crate::pipeline::SearchOptions;
use crate::words::name_of;

pub(super) struct Entrant {
    pub name: String,
    pub search: SearchOptions,
    pub parameters: Parameters,
}

impl Entrant {
    pub fn parse(text: &str, shared: &SearchOptions, parameters: &Parameters) -> Result<Self> {
        let mut parts = text.split(':');
        let name = parts.next().unwrap_or_default();
        let method = Method::from_str(name, false).map_err(|_| {
            let known: Vec<String> = Method::value_variants().iter().map(|&method| name_of(method)).collect();
            Error::usage(format!("there is no method \"{name}\""), format!("Choose from: {}.", known.join(", ")))
        })?;
        let wrong = |cause: String| {
            Error::usage(
                format!("in the method \"{text}\": {cause}"),
                "Write settings as in oabx:crossover=ox:generations=500.",
            )
        };
        let setting = |part: &str| {
            let (key, value) = part.split_once('=').ok_or_else(|| wrong(format!("\"{part}\" has no value")))?;
            Ok((key.to_owned(), value.parse().unwrap_or_else(|_| Value::from(value))))
        };
        let mut own: Map<String, Value> = parts.map(setting).collect::<Result<_>>()?;
        let mut search = serde_json::json!(SearchOptions { method, ..shared.clone() });
        for key in ["objective", "time-limit"] {
            search[key] = own.remove(key).unwrap_or_else(|| search[key].take());
        }
        let search: SearchOptions = serde_json::from_value(search).map_err(|cause| wrong(cause.to_string()))?;
        let own: Parameters = serde_json::from_value(own.into()).map_err(|cause| wrong(cause.to_string()))?;
        if let Some(unused) = own.fields().keys().find(|key| !method.defaults(1).fields().contains_key(*key)) {
            return Err(wrong(format!("{name} has no parameter {unused}")));
        }
        search.check(parameters).and_then(|()| own.check())?;
        Ok(Self { name: text.to_owned(), search, parameters: own.or(parameters) })
    }
}
