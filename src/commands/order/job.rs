//! The settings of the main job.

use std::path::PathBuf;

use geneorder_solver::order::{Method, Objective, Parameters, SearchOptions};
use serde::{Deserialize, Serialize};

use crate::differential::PHASE;
use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::look::FigureOptions;
use crate::ordered::Modules;
use crate::ordered::SortKey;
use crate::prepare::{AutoChoice, PrepareOptions, PreparedMatrix};
use crate::setting::Setting;
#[cfg(feature = "cli")]
use crate::setting::declinable::Declinable;
#[cfg(feature = "cli")]
use crate::setting::headings::{FILES, ORDERING, SAMPLES};
use crate::view::View;

/// A further file that `order` can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Export {
    /// ordered.csv, for spreadsheets, with the annotation columns
    Csv,
    /// ordered.cdt, with ordered.gtr and .atr for trees, for TreeView
    Cdt,
    /// problem.tsp, for other solvers
    Tsp,
    /// heatmap.svg
    Svg,
    /// heatmap.tiff
    Tiff,
    /// heatmap.html, to explore in a browser
    Html,
    /// tree.tsv, a dendrogram whose leaves keep the order
    Tree,
}

/// Which further steps follow the ordering of the genes, and which files are written.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(next_help_heading = ORDERING, about = None, long_about = None))]
#[non_exhaustive]
pub struct OutputOptions {
    /// Cut the heatmap into K blocks of co-expressed genes; auto takes their number from the data
    #[cfg_attr(feature = "cli", arg(long, value_name = "K|auto"))]
    pub modules: Option<Modules>,
    /// Sort the genes in place of a search: as in the --genes list, by their peaks, or by an annotation
    #[cfg_attr(feature = "cli", arg(long, value_name = "list|peak|NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sort_genes: Option<String>,
    /// Turn the genes' order upside down
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub reverse: bool,
    /// Order the samples too, under the same objective
    #[cfg_attr(feature = "cli", arg(long, declinable(), help_heading = SAMPLES))]
    pub order_samples: bool,
    /// Order the samples by optimal leaf ordering, and draw their tree
    #[cfg_attr(feature = "cli", arg(long, help_heading = SAMPLES))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub sample_tree: bool,
    /// Further files to write
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = FILES))]
    pub export: Vec<Export>,
    /// Chart the search's progress in convergence.png
    #[cfg_attr(feature = "cli", arg(long, help_heading = FILES))]
    pub convergence: bool,
    /// Draw neither heatmap.png nor heatmap.pdf
    #[cfg_attr(feature = "cli", arg(long, help_heading = FILES))]
    pub no_heatmap: bool,
}

/// The options of `geneorder order`, which reads a matrix, orders its genes, and makes the tables and the heatmap.
///
/// Run it as a [`Job`](crate::Job), or give it to [`order()`](crate::order()) to keep the result.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "cli", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct OrderJob {
    /// The input files.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub input: InputOptions,
    /// The choice of samples and genes, the log step and the distance.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub prepare: PrepareOptions,
    /// The ordering method and its objective.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub search: SearchOptions,
    /// The modules, the order of the samples, and the files to write.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub output: OutputOptions,
    /// The look of the heatmap.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub figure: FigureOptions,
    /// The method's parameters.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub parameters: Parameters,
}

/// A job as it was given, without all that concerns only the look of its figure.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Asked {
    job: OrderJob,
    figure_needs_modules: bool,
    leaves_landmarks_to_auto: bool,
}

impl Asked {
    pub fn of(job: &OrderJob) -> Self {
        let of_the_look = FigureOptions::settings();
        let mut plain = OrderJob { figure: FigureOptions::default(), ..job.clone() };
        plain.prepare.chosen.retain(|setting| !of_the_look.contains(setting));
        Self {
            job: plain,
            figure_needs_modules: job.figure.needs_modules() && job.output.modules.is_none(),
            leaves_landmarks_to_auto: job.leaves_landmarks_to_auto(),
        }
    }
}

impl OrderJob {
    /// The default job for the matrix in this file.
    pub fn new(matrix: impl Into<PathBuf>) -> Self {
        Self { input: InputOptions::new(matrix), ..Self::default() }
    }

    /// How the samples are ordered, or None if they are not. The papers' methods are meant for genes, so the default
    /// method takes their place here.
    pub(in crate::commands) fn sample_search(&self) -> Option<(SearchOptions, Parameters)> {
        let plain = SearchOptions::default().with_seed(self.search.seed);
        let mut of_a_tree = Parameters::default();
        of_a_tree.linkage = self.parameters.linkage;
        let objective = self.search.objective;
        match (self.output.sample_tree, self.output.order_samples, self.search.method) {
            (true, ..) => Some((plain.with_method(Method::Olo), of_a_tree)),
            (_, true, method) if method.builds_a_tree() => {
                Some((plain.with_method(method).with_objective(objective), of_a_tree))
            }
            (_, true, _) => Some((plain.with_objective(objective), Parameters::default())),
            _ => None,
        }
    }

    /// What follows the ordering of the genes.
    pub(in crate::commands) fn view(&self) -> View {
        View {
            sample_search: self.sample_search(),
            modules: self.output.modules,
            needs_modules: self.figure.needs_modules(),
            reverse: self.output.reverse,
            ..View::default()
        }
    }

    pub(super) fn has_a_sample_tree(&self) -> bool {
        self.sample_search().is_some_and(|(search, _)| search.method.builds_a_tree())
    }

    pub(in crate::commands) fn sort_key(&self) -> Option<SortKey> {
        self.output.sort_genes.as_deref().map(SortKey::of)
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.sample_search().is_some() && !self.prepare.sort_samples.is_empty() {
            let cause =
                "`--sort-samples` fixes the samples' order, and `--order-samples` or `--sample-tree` would undo it";
            return Err(Error::usage(cause, "Give one of them."));
        }
        if let Some(key) = self.sort_key() {
            key.check(self.sample_search().is_some())?;
            if ![Method::default(), Method::Input].contains(&self.search.method) {
                return Err(Error::usage(
                    "both `--sort-genes` and `--method` would order the genes",
                    "Give one of them.",
                ));
            }
        }
        self.search.check(&self.parameters)?;
        self.figure.check()
    }

    /// What `auto` chooses for the job as a whole, beside its choices for the matrix.
    pub(super) fn completed_choices(&self, prepared: &PreparedMatrix) -> Option<Vec<AutoChoice>> {
        let layer = prepared.matrix().origin.layer.clone().filter(|_| self.input.layer.is_none());
        let mut choices = Vec::from_iter(layer.map(AutoChoice::Layer).into_iter().chain(prepared.auto.clone()?));

        let is_open = self.search.objective == Objective::Path && !self.prepare.is_chosen(Setting::OBJECTIVE);
        if is_open && self.search.method == Method::FragLk && self.sort_key().is_none() {
            let has_phases = prepared.test_results().is_some_and(|test| test.phases().is_some());
            choices.push(if has_phases {
                AutoChoice::SortByPhase
            } else {
                AutoChoice::Objective(Objective::Multiscale)
            });
        }
        let is_open = self.sample_search().is_none() && !self.prepare.is_chosen(Setting::ORDER_SAMPLES);
        if is_open && self.sort_key() != Some(SortKey::Peak) && prepared.has_samples_in_no_useful_order() {
            choices.push(AutoChoice::OrderSamples);
        }
        choices.extend(self.auto_draws_landmarks(prepared).then_some(AutoChoice::Landmarks));
        Some(choices)
    }

    /// Whoever labels every gene, or names the modules, has said already what the figure is to tell of its genes.
    fn leaves_landmarks_to_auto(&self) -> bool {
        let FigureOptions { landmarks, gene_labels, module_terms, .. } = self.figure;
        let is_open = !landmarks && !self.prepare.is_chosen(Setting::LANDMARKS);
        self.prepare.auto && is_open && !gene_labels && module_terms.is_none()
    }

    pub(super) fn may_draw_landmarks(&self) -> bool {
        self.figure.landmarks || self.leaves_landmarks_to_auto()
    }

    /// Whoever has the samples ordered has said how they are to be arranged, and so `auto` must not arrange them.
    pub(in crate::commands) fn options_to_prepare(&self) -> PrepareOptions {
        let mut options = self.prepare.clone();
        if self.sample_search().is_some() {
            options.chosen.extend([Setting::SPLIT_SAMPLES, Setting::SORT_SAMPLES]);
        }
        options
    }

    pub(in crate::commands) fn auto_draws_landmarks(&self, prepared: &PreparedMatrix) -> bool {
        /// The page has no room for the labels of more genes.
        const MOST_LABELLED: usize = 80;
        let are_too_many = !prepared.is_square && prepared.chosen_rows().len() > MOST_LABELLED;
        // Blocks of gene sets name their genes already, and a landmark would keep a gene from standing in each.
        let has_repeats = || prepared.classes_in_several_blocks(&prepared.chosen_rows()).is_some();
        self.leaves_landmarks_to_auto() && are_too_many && !has_repeats() && prepared.source_of_landmarks().is_ok()
    }

    /// A copy of the job that states the kind of values and all choices, so that repeating it does not choose again.
    pub(super) fn settled(&self, prepared: &PreparedMatrix) -> Self {
        let mut job = self.clone();
        (job.prepare.values, job.prepare.auto) = (prepared.value_kind(), false);
        if job.figure.needs_modules() {
            job.output.modules.get_or_insert(Modules::Auto);
        }

        for choice in prepared.auto.iter().flatten() {
            match choice {
                AutoChoice::Layer(layer) => job.input.layer = Some(layer.clone()),
                AutoChoice::Species(species) => job.input.species = Some(*species),
                AutoChoice::LabelColumn(name) => job.input.label_column = Some(name.clone()),
                AutoChoice::Objective(objective) => job.search.objective = *objective,
                AutoChoice::OrderSamples => job.output.order_samples = true,
                AutoChoice::Landmarks => job.figure.landmarks = true,
                AutoChoice::SortByPhase => job.output.sort_genes = Some(PHASE.to_owned()),
                of_the_matrix => of_the_matrix.state_in(&mut job.prepare),
            }
        }
        if job.output.sort_genes.is_some() {
            job.search.method = Method::Input;
        }
        job
    }
}
