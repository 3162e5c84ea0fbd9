//! An order as text. The page keeps it, so that no new worker, reopened zip or undo has to search again.

use geneorder::serde_json::{self, Value, json};
use geneorder::{OrderJob, OrderResult};

pub fn of(result: &OrderResult) -> Value {
    json!({ "job": result.job(), "searches": result.searches(), "path_length": result.path_length() })
}

pub struct StoredOrder(Value);

impl StoredOrder {
    pub fn parse(text: String) -> Option<Self> {
        serde_json::from_str(&text).ok().map(Self)
    }

    pub fn is_of(&self, result: &OrderResult) -> bool {
        self.0["searches"] == result.searches()
    }

    /// The result of the `wanted` job if the order holds for that, and else of the job that made it. It is None if the
    /// order was not made from the files of the wanted job.
    pub fn restored(&self, wanted: &OrderJob) -> Option<OrderResult> {
        let searches = &self.0["searches"];
        // The searches of release 0.1 have no fingerprint, which alone can show that they hold for another job.
        let as_wanted = (!searches["fingerprint"].is_null()).then(|| wanted.restore(searches).ok()).flatten();
        as_wanted.or_else(|| self.as_it_was_made(wanted))
    }

    fn as_it_was_made(&self, wanted: &OrderJob) -> Option<OrderResult> {
        const RELATIVE_ROUNDING: f64 = 1e-9;

        let mut job: OrderJob = serde_json::from_value(self.0["job"].clone()).ok()?;
        job.input.in_memory = wanted.input.in_memory.clone();
        let result = job.restore(&self.0["searches"]).ok()?;

        // Other values, or other genes in the same places, would give the path another length.
        let length = self.0["path_length"].as_f64()?;
        ((result.path_length() - length).abs() <= RELATIVE_ROUNDING * length).then_some(result)
    }
}
