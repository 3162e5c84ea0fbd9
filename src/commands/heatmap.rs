//! The job that draws an order which exists already.

mod legacy;
mod overlay;
mod redraw;
mod redrawn;
mod result_folder;

use std::path::{Path, PathBuf};

use geneorder_solver::Control;
use geneorder_solver::order::{Objective, SearchOptions};
use serde::{Deserialize, Serialize};

use super::destination::Destination;
use super::figure_file::FileKind;
use super::file_options::{FileField, Sections};
use super::job::{Job, Runnable, read_and_prepare};
use super::order::{OrderJob, OrderResult, OutputOptions};
use super::output::Output;
use crate::error::Result;
use crate::ingest::InputOptions;
use crate::look::FigureOptions;
use crate::ordered::Modules;
use crate::ordered::{OrderedMatrix, SortKey};
use crate::prepare::PrepareOptions;
use crate::setting::Setting;
#[cfg(feature = "cli")]
use crate::setting::declinable::Declinable;
#[cfg(feature = "cli")]
use crate::setting::headings::{ORDERING, SAMPLES};
use crate::view::{Changes, View};
use redraw::Redraw;
pub use redrawn::Redrawn;
use result_folder::ResultFolder;

/// The options of `geneorder heatmap`, which draws a matrix in a given order or redraws a result folder.
///
/// If the matrix is a result folder, its stored options hold. An option of this job replaces the stored one only if it
/// differs from its default or is [chosen](PrepareOptions::chosen). The [settings of the view](Self::settings_of_the_view)
/// need nothing but the folder; any other one reads the inputs and repeats the analysis.
///
/// The file of this [`Job`] is the figure, or its values if its name ends in `.tsv`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct HeatmapJob {
    /// The input files.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub input: InputOptions,
    /// The order: an order.tsv, a CDT, or one gene id a line [default: the matrix's own]
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE", help_heading = ORDERING))]
    pub order: Option<PathBuf>,
    /// The choice of samples and genes, the log step and the distance.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub prepare: PrepareOptions,
    /// The look of the heatmap.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub figure: FigureOptions,
    /// Cut the order into modules [default: as in the order file]
    #[cfg_attr(feature = "cli", arg(long, value_name = "K|auto", help_heading = ORDERING))]
    pub modules: Option<Modules>,
    /// Sort the genes: as in the --genes list, by their peaks, or by an annotation
    #[cfg_attr(feature = "cli", arg(long, value_name = "list|peak|NAME", help_heading = ORDERING))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sort_genes: Option<String>,
    /// Turn the genes' order upside down
    #[cfg_attr(feature = "cli", arg(long, help_heading = ORDERING))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub reverse: bool,
    /// Order the samples
    #[cfg_attr(feature = "cli", arg(long, declinable(), help_heading = SAMPLES))]
    pub order_samples: bool,
    /// Order the samples by optimal leaf ordering, and draw their tree
    #[cfg_attr(feature = "cli", arg(long, help_heading = SAMPLES))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub sample_tree: bool,
    /// The figure's name in a pipeline or in memory, whose extension sets the format. The default is `heatmap.png`.
    #[cfg_attr(feature = "cli", arg(skip))]
    pub file: Option<String>,
}

impl Job for HeatmapJob {}

impl Runnable for HeatmapJob {
    fn execute(&self, out: Option<Destination>, control: &Control) -> Result<Output> {
        let kind = FileKind::of(self.file_at(out))?;
        let Redrawn { ordered, job, files_of_the_result } = self.applied(control)?;
        let spared = [out.map_or(&[][..], |out| out.spared), &files_of_the_result].concat();
        self.deliver(&ordered, &job, kind, out.map(|out| Destination { spared: &spared, ..out }))
    }

    fn sections(&mut self) -> Sections<'_> {
        Sections::of_matrix(&mut self.input, &mut self.prepare)
            .with_file(Setting::ORDER, FileField::Optional(&mut self.order))
            .with_figure(&mut self.figure)
    }
}

impl HeatmapJob {
    /// The default job for this matrix or result folder.
    pub fn new(matrix: impl Into<PathBuf>) -> Self {
        Self { input: InputOptions::new(matrix), ..Self::default() }
    }

    pub(crate) fn file_name(&self) -> &str {
        self.file.as_deref().unwrap_or("heatmap.png")
    }

    /// The settings that change only how a result is shown, apart from the [look of its figure](FigureOptions::settings).
    pub fn settings_of_the_view() -> Vec<Setting> {
        let of_the_order =
            [Setting::MODULES, Setting::SORT_GENES, Setting::REVERSE, Setting::ORDER_SAMPLES, Setting::SAMPLE_TREE];
        [Changes::SETTINGS, &of_the_order].concat()
    }

    /// Redraws a result that is in memory, just as this job would redraw its folder. The job's own matrix is not read.
    ///
    /// The figure is written to the file `out`, or else kept in [`Output::files`].
    ///
    /// ```
    /// use geneorder::{Control, HeatmapJob, OrderJob};
    ///
    /// let mut job = OrderJob::new("datasets/cdc15.csv");
    /// job.prepare.top = Some(30);
    /// let result = geneorder::order(&job, &Control::default())?;
    ///
    /// let mut redraw = HeatmapJob::default();
    /// redraw.prepare.samples = vec!["1-10".into()];
    /// let output = redraw.redraw(&result, None)?;
    /// assert_eq!((&output.report["genes_ordered"], &output.report["samples"]), (&30.into(), &10.into()));
    /// assert!(output.file("heatmap.png").is_some());
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails as [`Job::run_into`] does.
    pub fn redraw(&self, result: &OrderResult, out: Option<&Path>) -> Result<Output> {
        let out = out.map(Destination::new);
        let kind = FileKind::of(self.file_at(out))?;
        let Redrawn { ordered, job, .. } = self.applied_to(result)?;
        self.deliver(&ordered, &job, kind, out)
    }

    /// What this job would draw of its matrix or result folder.
    #[doc(hidden)]
    pub fn applied(&self, control: &Control) -> Result<Redrawn> {
        let Some(result) = ResultFolder::open(&self.input.matrix, &self.input.in_memory.files)? else {
            let (ordered, mut job) = (self.matrix_in_its_order(control)?, self.as_an_order());
            job.figure.landmarks |= job.auto_draws_landmarks(&ordered.prepared);
            return Ok(Redrawn { ordered, job, files_of_the_result: Vec::new() });
        };

        let mut redraw = Redraw::new(self, &result.job)?;
        let (stored, edited_order) = result.ordered(&redraw.job)?;
        redraw.order_file = redraw.order_file.or(edited_order);
        let ordered = redraw.show(&stored, |job| result.analysed(job, control))?;
        Ok(Redrawn {
            ordered,
            job: redraw.job,
            files_of_the_result: vec![result.order_file(), result.table_of_values()],
        })
    }

    /// What this job would draw of a result that is in memory.
    #[doc(hidden)]
    pub fn applied_to(&self, result: &OrderResult) -> Result<Redrawn> {
        let mut redraw = Redraw::new(self, result.job())?;
        let ordered =
            redraw.show(result.ordered(), |job| read_and_prepare(&job.input, &job.prepare, &Control::default()))?;
        Ok(Redrawn { ordered, job: redraw.job, files_of_the_result: Vec::new() })
    }

    fn file_at<'a>(&'a self, out: Option<Destination<'a>>) -> &'a Path {
        out.map_or(Path::new(self.file_name()), |out| out.path)
    }

    /// The job of `order` that has the same options.
    fn as_an_order(&self) -> OrderJob {
        let objective = if self.prepare.auto { Objective::Multiscale } else { Objective::Path };
        OrderJob {
            input: self.input.clone(),
            prepare: self.prepare.clone(),
            search: SearchOptions::default().with_objective(objective),
            output: OutputOptions {
                order_samples: self.order_samples,
                sample_tree: self.sample_tree,
                ..OutputOptions::default()
            },
            figure: self.figure.clone(),
            ..OrderJob::default()
        }
    }

    /// The view that this job asks for, of an order that was made by that `job`.
    fn view_over(&self, job: &OrderJob) -> Result<View> {
        let sort_genes = self.sort_genes.as_deref().map(SortKey::of);
        sort_genes.iter().try_for_each(|key| key.check(job.sample_search().is_some()))?;
        Ok(View { sort_genes, modules: self.modules, reverse: self.reverse, ..job.view() })
    }

    fn matrix_in_its_order(&self, control: &Control) -> Result<OrderedMatrix> {
        self.figure.check()?;
        let view = self.view_over(&self.as_an_order())?;
        let prepared = read_and_prepare(&self.input, &self.as_an_order().options_to_prepare(), control)?;
        let ordered = match &self.order {
            Some(path) => prepared.in_order_of_file(path),
            None => prepared.in_order_of_rows(&prepared.chosen_rows()),
        };
        ordered.and_then(|ordered| Ok(ordered.seen_in(&view)?)).map_err(|error| error.after(&prepared.messages))
    }

    /// Draws the order with the figure options of that `job`, whose inputs it must not replace.
    fn deliver(
        &self,
        ordered: &OrderedMatrix,
        job: &OrderJob,
        kind: FileKind,
        out: Option<Destination>,
    ) -> Result<Output> {
        let drawn = kind.draw(ordered, &job.figure).map_err(|error| error.after(&ordered.prepared.messages))?;
        let mut output = Output::of_scores(ordered, &ordered.prepared.messages.and(&drawn.messages));
        if ordered.record.genes.is_none() && self.order.is_none() && job.input.matrix == self.input.matrix {
            output.summary += "Order     as in the matrix; `geneorder order` finds a better one for --order\n";
        }

        let spared = [out.map_or(&[][..], |out| out.spared), self.order.as_slice()].concat();
        let protected = |out| job.protected(Destination { spared: &spared, ..out }, &ordered.prepared.input_files);
        drawn.deliver(output, self.file_at(out), out.map(|out| (out, protected(out))))
    }
}
