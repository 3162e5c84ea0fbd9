//! The library as the browser app's worker calls it. It holds the user's files, the latest order and a view of it.
//!
//! Settings come as JSON, in pairs of an option's name and its text. `web/app/engine/messages.ts` has the types of
//! what goes back.

mod drawing;
mod inspection;
mod reading;
mod refusal;
mod stored_order;

use geneorder::serde_json::{self, Value};
use geneorder::{Control, InMemory, Job, OrderResult, Output, Redrawn, Setting};
use js_sys::{Map, Uint8Array};
use wasm_bindgen::prelude::*;

use refusal::Refusal;

type Result<T> = std::result::Result<T, Refusal>;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(stage: &str, share: f64);

    #[wasm_bindgen(js_name = reportPanic)]
    fn report_panic(message: &str);
}

/// A report as JSON, and files by their names.
#[wasm_bindgen(getter_with_clone)]
pub struct Answer {
    pub report: String,
    pub files: Map,
}

impl Answer {
    fn new<'a>(report: &Value, files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Self {
        let map = Map::new();
        for (name, content) in files {
            map.set(&name.into(), &Uint8Array::from(content));
        }
        Self { report: report.to_string(), files: map }
    }

    fn of_output(output: &Output) -> Self {
        Self::new(&output.report, output.files.iter().map(|file| (file.name.as_str(), file.content.as_slice())))
    }
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    files: InMemory,
    latest: Option<OrderResult>,
    /// If there is one, it is drawn in place of the latest order.
    view: Option<Redrawn>,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        // A panic ends the module, so its message must get out first.
        std::panic::set_hook(Box::new(|panic| report_panic(&panic.to_string())));
        Self::default()
    }

    pub fn hold(&mut self, path: String, content: Vec<u8>) {
        self.files.add_file(path, content);
    }

    pub fn forget_files(&mut self) {
        self.files = InMemory::default();
    }

    fn job<J: Job>(&self, settings: &str) -> Result<J> {
        job_of(settings, self.files.clone())
    }
}

/// The job takes the settings that it knows, so one list of them serves every job.
fn job_of<J: Job>(settings: &str, files: InMemory) -> Result<J> {
    let (known, mut taken) = (J::settings(), Vec::new());
    for (name, text) in serde_json::from_str::<Vec<(String, String)>>(settings)? {
        let setting: Setting = name.parse()?;
        taken.extend(known.contains(&setting).then_some((setting, text)));
    }
    Ok(J::from_settings(taken, files)?)
}

fn watched() -> Control {
    Control::default().on_progress(report_progress)
}
