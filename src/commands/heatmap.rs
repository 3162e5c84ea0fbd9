//! The job that draws an order which exists already.

mod result_folder;
mod stored_order;

use std::path::{Path, PathBuf};

use geneorder_solver::Control;
use geneorder_solver::order::{Method, Objective, SearchOptions};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::destination::Destination;
use super::figure_file::FileKind;
use super::file_options::{FileField, Sections};
use super::job::{Job, Runnable, read_and_prepare};
use super::output::Output;
use crate::error::Result;
use crate::evaluate::Modules;
use crate::ingest::InputOptions;
use crate::look::FigureOptions;
use crate::ordered::{OrderedMatrix, SortKey};
use crate::prepare::PrepareOptions;
use crate::setting::Setting;
#[cfg(feature = "cli")]
use crate::setting::headings::{ORDERING, SAMPLES};
use result_folder::{ResultFolder, overlaid};

/// The options of `geneorder heatmap`, which draws a matrix in a given order or redraws a result folder.
///
/// If the matrix is a result folder, its stored options hold. An option of this job replaces the stored one only if it
/// differs from its default or is [chosen](PrepareOptions::chosen). The file of this [`Job`] is the figure.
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
    #[cfg_attr(feature = "cli", arg(long, help_heading = SAMPLES))]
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
    fn execute(&self, out: Option<Destination>, _: &Control) -> Result<Output> {
        let file = out.map_or(Path::new(self.file_name()), |out| out.path);
        let kind = FileKind::of(file)?;
        let Some(result) = ResultFolder::open(&self.input.matrix, &self.input.in_memory.files)? else {
            return self.draw(&self.ordered_matrix(None)?, kind, file, out);
        };
        let job = self.laid_over(&result)?;
        result.check_present(&job.inputs())?;
        job.draw(&job.ordered_matrix(Some(&result))?, kind, file, out)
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

    /// The settings that the user chose, and then those whose values show that they were given.
    fn given_settings(&self) -> Vec<Setting> {
        let mut given = self.prepare.chosen.clone();
        given.extend(
            self.settings_unlike(&json!(Self::default()), |job| {
                vec![job, &job["input"], &job["prepare"], &job["figure"]]
            }),
        );
        // A list of ids has another key than a file of them, and either one replaces all the stored lists.
        let lists = [Setting::GENES, Setting::MORE_GENES, Setting::GENE_IDS];
        if lists.iter().any(|list| given.contains(list)) {
            given.extend(lists);
        }
        given
    }

    /// The settings to which this job gives another value than the `other` job does, in any of these `sections`.
    fn settings_unlike(&self, other: &Value, sections: fn(&Value) -> Vec<&Value>) -> Vec<Setting> {
        let ours = json!(self.printable());
        let pairs: Vec<(&Value, &Value)> = sections(&ours).into_iter().zip(sections(other)).collect();
        let differs =
            |setting: &Setting| pairs.iter().any(|(ours, other)| ours[setting.name()] != other[setting.name()]);
        Self::settings().into_iter().filter(differs).collect()
    }

    /// The result's own settings, apart from those that this job gives.
    fn laid_over(&self, result: &ResultFolder) -> Result<Self> {
        let given = self.given_settings();
        let mut input = InputOptions {
            in_memory: self.input.in_memory.clone(),
            ..overlaid(&result.job.input, &self.input, &given)?
        };
        // An orientation that this job states replaces the stored one, whichever of the two flags gave that.
        input.transpose &= self.input.samples_in.is_none();
        input.samples_in = input.samples_in.filter(|_| !self.input.transpose);
        let figure = self.figure_over(&result.job.figure, &given)?;
        let stored = overlaid(&result.job.prepare, &self.prepare, &given)?;
        let prepare = PrepareOptions {
            levels: [&result.job.prepare.levels[..], &self.prepare.levels].concat(),
            chosen: given,
            provenance: self.prepare.provenance.clone(),
            ..stored
        };
        Ok(Self { input, figure, prepare, order: self.order.clone().or(Some(result.order_file())), ..self.clone() })
    }

    fn figure_over(&self, stored: &FigureOptions, given: &[Setting]) -> Result<FigureOptions> {
        let mut figure = overlaid(stored, &self.figure, given)?;
        figure.held_files = self.figure.held_files.clone();
        figure.annotation_colours = [&stored.annotation_colours[..], &self.figure.annotation_colours].concat();

        // If this redraw asks for labels or refuses them, that overrules the stored choice.
        figure.no_gene_labels &= !self.figure.gene_labels;
        figure.gene_labels &= !self.figure.no_gene_labels;
        figure.no_sample_labels &= self.figure.no_sample_labels || self.figure.sample_labels.is_none();
        Ok(figure)
    }

    fn draw(&self, ordered: &OrderedMatrix, kind: FileKind, file: &Path, out: Option<Destination>) -> Result<Output> {
        let drawn = kind.draw(ordered, &self.figure)?;
        let mut output = Output::of_scores(ordered, &ordered.prepared.messages.and(&drawn.messages));
        if self.order.is_none() && self.sort_genes.is_none() {
            output.summary += "Order     as in the matrix; `geneorder order` finds a better one for --order\n";
        }
        let out = out.map(|out| (out, self.protected(out, &ordered.prepared.input_files)));
        drawn.deliver(output, file, out)
    }

    fn ordered_matrix(&self, result: Option<&ResultFolder>) -> Result<OrderedMatrix> {
        self.figure.check()?;
        let prepared = read_and_prepare(&self.input, &self.prepare)?;
        if let Some(result) = result {
            result.check_unchanged(&prepared.input_files)?;
        }

        let mut ordered = match &self.order {
            Some(path) => prepared.in_order_of_file(path)?,
            None => prepared.in_order_of_rows(&prepared.chosen_rows())?,
        };
        if let Some(key) = self.sort_genes.as_deref().map(SortKey::of) {
            let has_stored_samples = result.is_some_and(|result| result.job.sample_search().is_some());
            key.check(self.order_samples || self.sample_tree || has_stored_samples)?;
            ordered = ordered.sorted_anew(key)?;
        }
        if let Some(result) = result {
            self.restore(&mut ordered, result)?;
        }

        let lacks_modules = self.figure.needs_modules() && ordered.modules.is_empty();
        if let Some(modules) = self.modules.or(lacks_modules.then_some(Modules::Auto)) {
            ordered.cut_into_modules(modules);
        }
        if self.order_samples || self.sample_tree {
            let of_the_genes = result.map(|result| result.job.search.objective);
            let objective =
                of_the_genes.unwrap_or(if self.prepare.auto { Objective::Multiscale } else { Objective::Path });
            let search = match self.sample_tree {
                true => SearchOptions::default().with_method(Method::Olo),
                false => SearchOptions::default().with_objective(objective),
            };
            ordered.order_samples(&search, &Control::default())?;
        }
        if self.reverse {
            ordered.reverse();
        }
        Ok(ordered)
    }
}
