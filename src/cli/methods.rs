//! The `methods` command, which lists each method with its source and its defaults.

use clap::ValueEnum;
use geneorder::{Error, ErrorKind, Method, Output, Result};
use serde_json::{Map, Value, json};

pub(super) fn list_methods(items: usize) -> Result<Output> {
    if !(1..=1_000_000_000).contains(&items) {
        return Err(Error::new(ErrorKind::Usage, format!("--items is {items}"), "Give a value from 1 to 1000000000."));
    }

    let mut summary = format!("Defaults for {items} genes or cities; some depend on that number (--items N).\n");
    let mut methods = Vec::new();
    for &method in Method::value_variants() {
        let choice = method.to_possible_value().expect("every method can be typed");
        let (name, description) = (choice.get_name(), choice.get_help().cloned().unwrap_or_default().to_string());
        let parameters = default_parameters(method, items);
        let flags: Vec<String> = parameters
            .iter()
            .map(|(name, value)| format!("--{name} {}", value.to_string().trim_matches('"')))
            .collect();

        summary += &format!("\n{name}\n    {description}\n    Source: {}\n", method.source());
        for line in flags.chunks(4) {
            summary += &format!("    {}\n", line.join(" "));
        }
        methods.push(json!({
            "method": name,
            "description": description,
            "source": method.source(),
            "reconstruction": method.is_reconstruction(),
            "parameters": parameters,
        }));
    }
    Ok(Output::new(json!({ "items": items, "methods": methods }), summary))
}

fn default_parameters(method: Method, items: usize) -> Map<String, Value> {
    let mut parameters = json!(method.defaults(items)).as_object().cloned().unwrap_or_default();
    parameters.retain(|_, value| !value.is_null());
    parameters
}
