//! The library as the browser app's worker calls it. It holds the user's files and the latest order.
//!
//! Settings come as JSON, in pairs of an option's name and its text. `web/app/engine/messages.ts` has the types of
//! what goes back.

mod inspection;
mod refusal;
mod stored_order;

use geneorder::serde_json::{self, Value, json};
use geneorder::{
    CompareJob, Control, Error, ErrorKind, FigureFormat, FileRole, InMemory, InspectJob, Job, Matrix, OrderJob,
};
use geneorder::{OrderResult, Output, Setting};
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

    pub fn find_matrix(&self, folder: &str) -> Result<String> {
        Ok(self.files.find_matrix(folder)?.display().to_string())
    }

    /// What each file is to the matrix that the settings read.
    pub fn roles(&self, settings: &str, paths: Vec<String>) -> Result<String> {
        let mut input = self.job::<InspectJob>(settings)?.input;
        let matrix = Matrix::read(&input)?;
        let mut roles = Vec::from_iter(paths.iter().map(|path| matrix.role_of(path)));

        // A list may name the genes by the symbols that only the gene table has.
        let gene_table = roles.iter().position(|role| matches!(role, Ok((FileRole::GeneTable, _))));
        if let Some(at) = gene_table.filter(|_| roles.iter().any(|role| role.is_err())) {
            input.gene_table = Some(paths[at].clone().into());
            let with_symbols = Matrix::read(&input).unwrap_or(matrix);
            for (role, path) in roles.iter_mut().zip(&paths).filter(|(role, _)| role.is_err()) {
                *role = with_symbols.role_of(path);
            }
        }

        let described = roles.into_iter().map(|role| match role {
            Ok((role, reason)) => json!({ "role": role, "reason": [reason] }),
            Err(error) => json!({ "role": "unused", "reason": error.text() }),
        });
        Ok(Value::from_iter(described).to_string())
    }

    pub fn inspect(&self, settings: &str) -> Result<String> {
        let output = self.job::<InspectJob>(settings)?.run(&watched())?;
        Ok(inspection::condensed(output.report).to_string())
    }

    /// Makes the order that the other methods then draw. Returns whether that took a search.
    ///
    /// A new engine starts from the `stored` order, which another one gave with its [`preview`](Self::preview).
    pub fn order(&mut self, settings: &str, stored: Option<String>) -> Result<bool> {
        let (job, control): (OrderJob, _) = (self.job(settings)?, watched());
        if self.latest.is_none() {
            self.latest = stored.and_then(|stored| stored_order::restore(&stored, &self.files));
        }
        self.latest = Some(match &self.latest {
            Some(latest) => latest.revised(&job, &control)?,
            None => geneorder::order(&job, &control)?,
        });
        Ok(control.has_searched())
    }

    /// The PNG, and all that the page says beside it.
    pub fn preview(&self) -> Result<Answer> {
        report_progress("drawing", 0.0);
        let result = self.result()?;
        let figure = result.ordered().draw(&result.job().figure)?;

        let mut report = result.report();
        report["messages"] = json!([result.messages(), figure.messages()].concat());
        report["caption"] = figure.caption().into();
        report["methods"] = result.table("methods.txt").into();
        report["stored_order"] = stored_order::of(result).to_string().into();
        Ok(Answer::new(&report, [("heatmap.png", figure.encode(FigureFormat::Png)?.as_slice())]))
    }

    /// One file of the result, by the name that it has in a result folder.
    pub fn file(&self, name: &str) -> Result<Vec<u8>> {
        let result = self.result()?;
        let (ordered, look) = (result.ordered(), &result.job().figure);
        let format = match name {
            "heatmap.pdf" => FigureFormat::Pdf,
            "heatmap.svg" => FigureFormat::Svg,
            "heatmap.png" => FigureFormat::Png,
            "heatmap.tiff" => FigureFormat::Tiff,
            "heatmap.html" => return Ok(ordered.draw_web_page(look)?.html.into_bytes()),
            table => return result.table(table).map(String::into_bytes).ok_or_else(|| lacking(table)),
        };
        Ok(ordered.draw(look)?.encode(format)?)
    }

    pub fn all_files(&self) -> Result<Answer> {
        Ok(Answer::of_output(&self.result()?.output()?))
    }

    pub fn compare(&self, settings: &str) -> Result<Answer> {
        Ok(Answer::of_output(&self.job::<CompareJob>(settings)?.run(&watched())?))
    }

    /// The job takes the settings that it knows, so one list of them serves every job.
    fn job<J: Job>(&self, settings: &str) -> Result<J> {
        let (known, mut taken) = (J::settings(), Vec::new());
        for (name, text) in serde_json::from_str::<Vec<(String, String)>>(settings)? {
            let setting: Setting = name.parse()?;
            taken.extend(known.contains(&setting).then_some((setting, text)));
        }
        Ok(J::from_settings(taken, self.files.clone())?)
    }

    fn result(&self) -> Result<&OrderResult> {
        self.latest.as_ref().ok_or_else(|| lacking("order"))
    }
}

fn watched() -> Control {
    Control::default().on_progress(report_progress)
}

fn lacking(what: &str) -> Refusal {
    Error::new(ErrorKind::Usage, format!("this result has no {what}"), "Draw the figure again.").into()
}
