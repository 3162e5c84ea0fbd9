//! Orders the genes, and gives the figure and the files of that order or of a view.

use geneorder::serde_json::{self, json};
use geneorder::{CompareJob, Error, ErrorKind, FigureFormat, HeatmapJob, Job, OrderJob, OrderResult};
use wasm_bindgen::prelude::*;

use crate::refusal::Refusal;
use crate::stored_order::{self, StoredOrder};
use crate::{Answer, Engine, Result, job_of, report_progress, watched};

#[wasm_bindgen]
impl Engine {
    /// Makes the order that the other methods then draw. Returns whether that took a search.
    ///
    /// `stored` is an order that a [`preview`](Self::preview) gave. A new engine starts from it, and so does any other if
    /// it `is_of_these_settings`, as after an undo.
    pub fn order(&mut self, settings: &str, stored: Option<String>, is_of_these_settings: bool) -> Result<bool> {
        let (job, control): (OrderJob, _) = (self.job(settings)?, watched());
        self.view = None;
        let stored = stored.filter(|_| self.latest.is_none() || is_of_these_settings).and_then(StoredOrder::parse);
        if let Some(stored) = stored.filter(|stored| !self.latest.as_ref().is_some_and(|latest| stored.is_of(latest))) {
            self.latest = stored.restored(&job).or(self.latest.take());
        }
        self.latest = Some(match &self.latest {
            Some(latest) => latest.revised(&job, &control)?,
            None => geneorder::order(&job, &control)?,
        });
        Ok(control.has_searched())
    }

    /// Makes a view of the result folder that the settings name, or else of the latest order.
    ///
    /// `lists` has the path and the text of each list that only the view reads. Among the other files, they would make
    /// the order's inputs seem changed.
    pub fn view(&mut self, settings: &str, lists: &str) -> Result<()> {
        let mut files = self.files.clone();
        for (path, text) in serde_json::from_str::<Vec<(String, String)>>(lists)? {
            files.add_file(path, text);
        }
        let job: HeatmapJob = job_of(settings, files)?;
        let is_of_the_latest = job.input.matrix.as_os_str() == ".";
        self.view = Some(if is_of_the_latest { job.applied_to(self.result()?)? } else { job.applied(&watched())? });
        Ok(())
    }

    /// The PNG, and all that the page says beside it.
    pub fn preview(&self) -> Result<Answer> {
        report_progress("drawing", 0.0);
        let (ordered, job, mut report) = match &self.view {
            Some(view) => (&view.ordered, &view.job, view.report()),
            None => (self.result()?.ordered(), self.result()?.job(), self.result()?.report()),
        };
        let (figure, outline) = ordered.draw_with_its_outline(&job.figure)?;
        report["messages"] = json!([ordered.messages(), figure.messages()].concat());
        report["caption"] = figure.caption().into();
        report["outline"] = outline;
        Ok(Answer::new(&report, [("heatmap.png", figure.encode(FigureFormat::Png)?.as_slice())]))
    }

    /// What the page keeps of the latest order, whichever view of it is drawn.
    pub fn record_of_the_order(&self) -> Result<String> {
        let result = self.result()?;
        let stored = stored_order::of(result).to_string();
        Ok(json!({ "methods": result.table("methods.txt"), "stored": stored }).to_string())
    }

    /// One file, by the name that it has in a result folder. A view has only a figure and its values.
    pub fn file(&self, name: &str) -> Result<Vec<u8>> {
        if let Some(view) = &self.view {
            return Ok(view.file(name)?);
        }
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

    fn result(&self) -> Result<&OrderResult> {
        self.latest.as_ref().ok_or_else(|| lacking("order"))
    }
}

fn lacking(what: &str) -> Refusal {
    Error::new(ErrorKind::Usage, format!("this result has no {what}"), "Draw the figure again.").into()
}
