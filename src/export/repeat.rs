//! The `pipeline.toml` that repeats a run.

use std::path::Path;

use indexmap::IndexMap;
use serde::Serialize;

use crate::error::{Error, Result};

pub(crate) const PIPELINE_FORMAT_VERSION: i64 = 1;
/// A pipeline file that starts with these words was written by geneorder and not by the user.
pub(crate) const PIPELINE_HEADING: &str = "# Repeat this analysis with: geneorder run";

/// The SHA-256 of each input, by its path as the pipeline file gives it.
pub(crate) type Checksums = IndexMap<String, String>;

#[derive(Serialize)]
struct LoneOrderStep<'a, Job> {
    version: i64,
    order: IndexMap<&'static str, &'a Job>,
    checksums: Checksums,
}

/// The text of a pipeline file with this `name`, whose only step is `order_job`.
pub(crate) fn repeating_pipeline(order_job: &impl Serialize, checksums: Checksums, name: &str) -> Result<String> {
    let pipeline = LoneOrderStep { version: PIPELINE_FORMAT_VERSION, order: [("main", order_job)].into(), checksums };
    let text = toml::to_string(&pipeline).map_err(|cause| Error::output(Path::new(name), cause))?;
    Ok(format!("{PIPELINE_HEADING} {name}\n{text}"))
}
