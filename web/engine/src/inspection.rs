//! Cuts the report of `inspect` down to what the page shows, since that of many cells runs to tens of megabytes.

use geneorder::serde_json::{Value, json};

/// The page lets a sheet of up to this many samples be edited.
const MOST_SAMPLES: usize = 500;

const FIRST_NAMES: usize = 5;

pub fn condensed(mut report: Value) -> Value {
    let has_few_samples = report["sample_names"].as_array().is_some_and(|names| names.len() <= MOST_SAMPLES);

    let all_levels = report["sample_levels"].take();
    let mut annotations = Vec::new();
    for (name, values) in report["sample_annotations"].as_object().into_iter().flatten() {
        let levels = Vec::from_iter(all_levels[name].as_array().into_iter().flatten().take(MOST_SAMPLES));
        let (values, control) = (has_few_samples.then_some(values), &report["likely_controls"][name]);
        annotations.push(json!({
            "name": name,
            "levels": levels,
            "values": values,
            "likely_control": control,
            "levels_in_order": report["sample_levels_in_order"][name],
            "kept_by_averaging": report["kept_by_averaging"][name],
        }));
    }
    report["sample_annotations"] = annotations.into();
    report["has_few_samples"] = has_few_samples.into();

    keep_the_first(&mut report["gene_ids"]);
    if !has_few_samples {
        keep_the_first(&mut report["sample_names"]);
    }
    report
}

fn keep_the_first(names: &mut Value) {
    if let Some(names) = names.as_array_mut() {
        names.truncate(FIRST_NAMES);
    }
}
