//! A finished order job, and the content of its files.

use std::path::{Path, PathBuf};
use std::time::Duration;

use geneorder_solver::order::{Objective, Solution, StopReason};
use rayon::prelude::*;
use serde_json::{Value, json};

use web_time::Instant;

use super::OrderJob;
use super::files::{self, Content, FigureKind, TextFile};
use super::job::Asked;
use super::searches::Searches;
use crate::commands::figure_file::{FileKind, ONLY_THE_FIGURE};
use crate::commands::{Destination, Output, Runnable};
use crate::differential::DifferentialTest;
use crate::error::Result;
use crate::evaluate::Scores;
use crate::export::{self, Checksums, Contents, report, summary};
use crate::look::FigureOptions;
use crate::message::{Message, Messages, Text};
use crate::ordered::{Found, OrderedMatrix};
use crate::output::make_inputs_relative;
use crate::prepare::Scale;
use crate::render::{self, Figure};
use crate::system::disk::{name_of_input, sha256};
use crate::words::{escaped, name_of};

/// The order that [`order()`](crate::order()) found, with its scores. Its tables and figures are made on request.
#[derive(Clone, Debug)]
pub struct OrderResult {
    asked: Asked,
    job: OrderJob,
    ordered: OrderedMatrix,
    /// The ordered genes as rows of the input.
    rows: Vec<usize>,
    scores: Scores,
    time_taken: Duration,
}

/// Another name for [`OrderResult`].
pub type Outcome = OrderResult;

impl OrderResult {
    pub(super) fn new(asked: Asked, job: OrderJob, ordered: OrderedMatrix, time_taken: Duration) -> Self {
        let rows = ordered.rows.iter().map(|&row| ordered.prepared.input_row(row)).collect();
        Self { asked, job, rows, scores: ordered.score(), ordered, time_taken }
    }

    /// The ids of the ordered genes, in order.
    pub fn genes(&self) -> Vec<&str> {
        self.ordered.gene_ids()
    }

    /// The ordered genes as rows of the input, counted from 0.
    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    /// F(n): the sum of the distances between neighbours.
    pub fn path_length(&self) -> f64 {
        self.scores.path_length
    }

    /// A length that no order of these genes can beat, if the method proves such a bound.
    pub fn lower_bound(&self) -> Option<f64> {
        self.ordered.lower_bound()
    }

    /// S(n): the number of neighbouring pairs that share a group, if groups were given.
    pub fn group_score(&self) -> Option<usize> {
        self.scores.group_score
    }

    /// The mean share of the pairs up to 40 positions apart that share a group, if groups were given.
    pub fn group_reach(&self) -> Option<f64> {
        self.scores.group_reach
    }

    /// The warnings about the input and the search.
    pub fn warnings(&self) -> &[String] {
        self.ordered.warnings()
    }

    /// Those warnings, and the notes.
    pub fn messages(&self) -> &[Message] {
        self.ordered.messages()
    }

    /// The genes and the samples in order, with their values.
    pub fn ordered(&self) -> &OrderedMatrix {
        &self.ordered
    }

    /// The job that was run, with the kind of values and the choices of `auto` filled in.
    pub fn job(&self) -> &OrderJob {
        &self.job
    }

    /// The keys of `report.json`. Since nothing is drawn for it, it lacks the warnings about the figures.
    pub fn report(&self) -> Value {
        self.report_with(&self.ordered.prepared.messages, self.time_taken)
    }

    /// The lines that `geneorder order` prints when it is done.
    pub fn summary(&self) -> String {
        self.summary_in_parts().to_string()
    }

    /// That summary, for a caller that has its own names for the options.
    pub fn summary_in_parts(&self) -> Text {
        summary::of_input(&self.ordered.prepared)
            .followed_by(summary::of_search(&self.job.search, self.solution()))
            .followed_by(summary::of_scores(&self.ordered, &self.scores))
    }

    /// What the searches found, for [`OrderJob::restore`]. Its layout is private, and may change between versions.
    pub fn searches(&self) -> Value {
        json!(Searches {
            genes: self.ordered.solution.clone(),
            samples: self.ordered.solution_for_samples.clone(),
            fingerprint: self.ordered.fingerprint().cloned(),
            fingerprint_of_samples: self.found_for_samples().map(|found| found.fingerprint),
        })
    }

    /// The text of one of this job's tables, such as `order.tsv`. It is None if the job makes no such table.
    pub fn table(&self, name: &str) -> Option<String> {
        let plan = files::planned(&self.job, None, &mut Messages::default());
        match plan.iter().find(|&&(planned, _)| planned == name)?.1 {
            Content::Text(file) => self.text(file, None, name, &mut Messages::default()).ok(),
            Content::DrawnValues => export::drawn_tsv(&self.ordered, &self.job.figure).ok(),
            Content::Landmarks => {
                let heatmap = plan.iter().any(|&(_, content)| content == Content::Caption);
                let heatmap = heatmap.then(|| self.ordered.draw(&self.job.figure)).transpose().ok()?;
                self.landmarks_table(heatmap.as_ref()).ok()
            }
            _ => None,
        }
    }

    /// Without a heatmap, none of the landmarks is drawn.
    fn landmarks_table(&self, heatmap: Option<&Figure>) -> Result<String> {
        Ok(match heatmap.and_then(Figure::landmarks) {
            Some((landmarks, drawn)) => export::landmarks_tsv(&self.ordered, landmarks, drawn),
            None => export::landmarks_tsv(&self.ordered, &self.ordered.landmarks()?, &[]),
        })
    }

    /// This order with another look. The genes are not searched again.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, or names an annotation or a font that is not there.
    pub fn with_figure(&self, figure: FigureOptions) -> Result<Self> {
        let job = OrderJob { figure, ..self.job.clone() }.with_fonts_in_memory();
        self.ordered.prepared.check_figure(&job.figure)?;
        Ok(Self { job, ..self.clone() })
    }

    /// Makes every table, report and figure of `geneorder order` in memory.
    ///
    /// # Errors
    ///
    /// Fails if a figure cannot be drawn. The result stays usable, so try again [with another look](Self::with_figure).
    pub fn output(&self) -> Result<Output> {
        self.deliver(None)
    }

    /// Writes the files of `geneorder order` into `folder`. The output's warnings tell of any file that was moved aside.
    ///
    /// # Errors
    ///
    /// Fails if the folder cannot be written, or if a file would replace an input. If only a figure cannot be drawn,
    /// the tables are written first.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<Output> {
        self.deliver(Some(Destination::new(folder.as_ref())))
    }

    /// Writes the files of `geneorder order` into `folder`, and returns only their paths.
    ///
    /// # Errors
    ///
    /// Fails as [`save`](Self::save) does.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
        Ok(self.save(folder)?.written)
    }

    /// Writes the heatmap alone, in the format of the file's extension, and returns the warnings about it.
    ///
    /// # Errors
    ///
    /// Fails if the extension is not .png, .pdf, .svg, .tiff or .html, if the figure cannot be drawn, or if the file
    /// cannot be written or is an input.
    pub fn save_heatmap(&self, file: impl AsRef<Path>) -> Result<Vec<String>> {
        let messages =
            self.deliver_the_figure(FileKind::of(file.as_ref())?, Destination::new(file.as_ref()))?.messages();
        let of_the_figure = Messages::from_iter(messages.into_iter().filter(|one| !self.messages().contains(one)));
        Ok(of_the_figure.warnings().to_vec())
    }

    /// Writes the heatmap and nothing else, for an `out` that is the name of a figure.
    pub(super) fn deliver_the_figure(&self, kind: FileKind, out: Destination) -> Result<Output> {
        let drawn = kind.draw(&self.ordered, &self.job.figure)?;
        let report = self.report_with(&self.ordered.prepared.messages.and(&drawn.messages), self.time_taken);
        let output = Output { hint: Some(ONLY_THE_FIGURE), ..Output::new(report, self.summary()) };
        drawn.deliver(output, out.path, Some((out, self.job.protected(out, &self.ordered.prepared.input_files))))
    }

    pub(super) fn differs_only_in_its_look_from(&self, job: &OrderJob) -> bool {
        self.asked == Asked::of(job) && self.solution().stopped != Some(StopReason::Interrupt)
    }

    /// An order that was sorted or interrupted is not what a search with its fingerprint would find.
    pub(super) fn found_for_genes(&self) -> Option<Found> {
        let is_complete = self.job.sort_key().is_none() && self.solution().stopped != Some(StopReason::Interrupt);
        let fingerprint = self.ordered.fingerprint().filter(|_| is_complete)?.clone();
        Some(Found { fingerprint, solution: self.solution().clone() })
    }

    pub(super) fn found_for_samples(&self) -> Option<Found> {
        let fingerprint = self.ordered.record.samples.as_ref()?.fingerprint.clone()?;
        Some(Found { fingerprint, solution: self.ordered.solution_for_samples.clone()? })
    }

    fn solution(&self) -> &Solution {
        self.ordered.solution.as_ref().expect("a job's order comes from a search")
    }

    fn report_with(&self, messages: &Messages, time_taken: Duration) -> Value {
        let ending = json!({
            "seconds": time_taken.as_secs_f64(),
            "search_seconds": self.solution().seconds,
            "fingerprint": self.ordered.fingerprint(),

            "settings": self.job.printable(),
        });
        let search = report::of_search(&self.job.search, self.solution());
        report::joined([report::of_scores(&self.ordered, &self.scores), search, report::of_messages(messages), ending])
    }

    /// Advice for counts or intensities whose settings are not yet those of a good figure.
    fn hint(&self) -> Option<&'static str> {
        let is_tuned = self.job.search.objective == Objective::Multiscale && self.job.prepare.scale != Scale::None;
        let prepared = &self.ordered.prepared;
        let could_gain = prepared.auto.is_none() && !is_tuned && prepared.record.holds_levels();
        could_gain.then_some(
            "For a figure of patterns, not of abundance, add --auto: it filters and scales the genes for you.",
        )
    }

    /// A figure that cannot be drawn does not cost the order: the tables are written first, and then this fails.
    pub(super) fn deliver(&self, out: Option<Destination>) -> Result<Output> {
        let started = Instant::now();
        let mut messages = self.ordered.prepared.messages.clone();
        let folder = out.map(|out| files::folder_of(&self.job, out, &self.ordered.prepared));
        let plan = files::planned(&self.job, folder.as_ref(), &mut messages);

        let (mut contents, mut of_the_texts) = (Contents::default(), Messages::default());
        let (drawn, others) = rayon::join(
            || self.add_figures(&plan, &mut contents, &mut messages),
            || self.all_but_the_figures(&plan, out.map(|out| out.path), &mut of_the_texts),
        );
        let drawing_fault = drawn.err();
        messages.extend(of_the_texts);
        for ((name, _), content) in plan.into_iter().zip(others?) {
            match content {
                Some(content) => contents.add(name, content),
                None if drawing_fault.is_some() => contents.lack(name),
                None => {}
            }
        }

        let report = self.report_with(&messages, self.time_taken + started.elapsed());
        let output = Output::new(report, self.summary()).with_folder(contents, folder.as_ref())?;
        match drawing_fault {
            Some(error) => Err(output.without_figures(error, "the order is written")),
            None => Ok(Output { hint: self.hint(), ..output }),
        }
    }

    /// The content of each planned file that is no figure.
    fn all_but_the_figures(
        &self,
        plan: &[(&str, Content)],
        folder: Option<&Path>,
        messages: &mut Messages,
    ) -> Result<Vec<Option<Vec<u8>>>> {
        let order = export::order_tsv(&self.ordered);
        let mut contents = Vec::new();
        for &(name, content) in plan {
            contents.push(match content {
                Content::Text(TextFile::Order) => Some(order.clone().into_bytes()),
                Content::Text(file) => Some(self.text(file, folder, name, messages)?.into_bytes()),
                Content::Frozen => Some(self.ordered.frozen(sha256(order.as_bytes()))),
                _ => None,
            });
        }
        Ok(contents)
    }

    fn text(&self, file: TextFile, folder: Option<&Path>, name: &str, messages: &mut Messages) -> Result<String> {
        let Self { ordered, scores, .. } = self;
        Ok(match file {
            TextFile::Order => export::order_tsv(ordered),
            TextFile::Test => ordered.prepared.test_results().map(DifferentialTest::to_tsv).unwrap_or_default(),
            TextFile::Markers => ordered.prepared.markers.as_deref().map(export::markers_tsv).unwrap_or_default(),
            TextFile::MatrixTsv => export::matrix_tsv(ordered),
            TextFile::MatrixCsv => export::matrix_csv(ordered),
            TextFile::Cdt => export::cdt(ordered, ordered.tree().is_some()),
            TextFile::Gtr => export::gtr(ordered),
            TextFile::Atr => export::atr(ordered),
            TextFile::Tree => export::tree_tsv(ordered),
            TextFile::Enrichment => export::enrichment_tsv(&scores.modules),
            TextFile::TsplibProblem => {
                export::problem_file(&ordered.prepared.profiles(&ordered.prepared.chosen_rows()))
            }
            TextFile::Methods => {
                let text = export::methods_text(ordered, scores, self.solution(), self.job.figure.landmarks);
                text.lines().map(|line| escaped(line) + "\n").collect()
            }
            TextFile::Pipeline => self.repeating_pipeline(folder, name, messages)?,
        })
    }

    fn repeating_pipeline(&self, folder: Option<&Path>, name: &str, messages: &mut Messages) -> Result<String> {
        let mut job = self.job.clone();
        if let Some(folder) = folder {
            make_inputs_relative(folder, job.inputs_mut(), messages)?;
        }

        let mut checksums = Checksums::new();
        for (as_given, as_recorded) in self.job.inputs().iter().zip(job.inputs()) {
            let read = self.ordered.prepared.input_files.iter().find(|file| file.path == name_of_input(as_given));
            checksums.extend(read.map(|file| (as_recorded.display().to_string(), file.sha256.clone())));
        }
        export::repeating_pipeline(&job.printable(), checksums, name)
    }

    /// Adds all the figures or none. Each figure is laid out once, and its formats are encoded in parallel.
    fn add_figures(&self, plan: &[(&str, Content)], contents: &mut Contents, messages: &mut Messages) -> Result<()> {
        let mut figures: Vec<(FigureKind, Option<Figure>)> = Vec::new();
        let mut page = None;
        for &(_, content) in plan {
            match content {
                Content::Figure(kind, _) if figures.iter().all(|(drawn, _)| *drawn != kind) => {
                    figures.push((kind, self.draw(kind, messages)?));
                }
                Content::WebPage => {
                    let drawn = self.ordered.draw_web_page(&self.job.figure)?;
                    messages.extend(drawn.messages);
                    page = Some(drawn.html);
                }
                _ => {}
            }
        }

        let figure = |kind: FigureKind| figures.iter().find(|(drawn, _)| *drawn == kind)?.1.as_ref();
        let encode = |&(_, content): &(&str, Content)| match content {
            Content::Figure(kind, format) => figure(kind).map(|figure| figure.encode(format)),
            Content::WebPage => page.clone().map(|html| Ok(html.into_bytes())),
            Content::Caption => {
                figure(FigureKind::Heatmap).map(|figure| Ok(format!("{}\n", figure.caption()).into_bytes()))
            }
            Content::DrawnValues => Some(export::drawn_tsv(&self.ordered, &self.job.figure).map(String::into_bytes)),
            Content::Landmarks => Some(self.landmarks_table(figure(FigureKind::Heatmap)).map(String::into_bytes)),
            Content::Text(_) | Content::Frozen => None,
        };
        let encoded: Vec<Option<Vec<u8>>> =
            plan.par_iter().map(|file| encode(file).transpose()).collect::<Result<_>>()?;

        for (&(name, _), content) in plan.iter().zip(encoded) {
            if let Some(content) = content {
                contents.add(name, content);
            }
        }
        Ok(())
    }

    /// Gives None, with a warning, if there is nothing to show.
    fn draw(&self, kind: FigureKind, messages: &mut Messages) -> Result<Option<Figure>> {
        let OrderJob { search, figure: options, .. } = &self.job;
        let figure = match kind {
            FigureKind::Heatmap => Some(self.ordered.draw(options)?),
            // A warning has said already why there are no modules.
            FigureKind::Modules if self.ordered.modules.is_empty() => return Ok(None),
            FigureKind::Modules => Some(self.ordered.draw_modules(options)?),
            FigureKind::Convergence => render::draw_convergence(self.solution(), search, options)?,
        };

        match &figure {
            Some(figure) => messages.extend(figure.messages().to_vec()),
            None if self.ordered.gene_blocks().len() > 1 => {
                let text = "a split order has a search for each block, and so no convergence chart";
                messages.push(Message::warning("no-convergence-chart", text));
            }
            None => {
                let text = format!("{} took no steps that a convergence chart could show", name_of(search.method));
                messages.push(Message::warning("no-convergence-chart", text));
            }
        }
        Ok(figure)
    }
}
