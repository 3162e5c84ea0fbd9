//! An order as text. The page keeps it, so that neither a new worker nor a reopened zip has to search again.

use geneorder::serde_json::{self, Value, json};
use geneorder::{InMemory, OrderJob, OrderResult};

pub fn of(result: &OrderResult) -> Value {
    json!({ "job": result.job(), "searches": result.searches(), "path_length": result.path_length() })
}

/// Gives None if the order was not made from these files.
pub fn restore(stored: &str, files: &InMemory) -> Option<OrderResult> {
    const RELATIVE_ROUNDING: f64 = 1e-9;

    let mut stored: Value = serde_json::from_str(stored).ok()?;
    let mut job: OrderJob = serde_json::from_value(stored["job"].take()).ok()?;
    job.input.in_memory = files.clone();
    let result = job.restore(&stored["searches"]).ok()?;

    // Other values, or other genes in the same places, would give the path another length.
    let length = stored["path_length"].as_f64()?;
    ((result.path_length() - length).abs() <= RELATIVE_ROUNDING * length).then_some(result)
}
