//! What the steps are to do. A plan is resolved from the user's options, which are only ever read.
//!
//! Some choices of `auto` depend on what the earlier steps find, so it completes the plan on the way. Each step is handed
//! only its own part.

mod commas;

use std::path::PathBuf;

use geneorder_solver::distance::Distance;

pub(super) use commas::NamesOfSamples;

use super::record::{ExpressionCut, Measuring};
use super::{GenesIn, Log, Normalise, PrepareOptions, TopBy, ValueKind};
use crate::differential::{Asked, Choice};
use crate::ingest::{Cut, Evidence};
use crate::matrix::{Matrix, STORED_SIZE};

/// A gene must have this share of its values, since otherwise its variance says little.
pub(super) const LEAST_MEASURED: f64 = 0.5;

/// What the matrix is prepared for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Ordering,
    CorrelatingSamples,
    CorrelatingGenes,
}

pub(super) struct Plan {
    pub samples: SamplePlan,
    pub values: ValuePlan,
    pub design: DesignPlan,
    pub lists: ListPlan,
    /// The entries of `--drop-genes` and of `--where`.
    pub dropped_genes: Vec<String>,
    pub demands: Vec<String>,
    pub filters: Filters,
    pub best: BestGenes,
    pub measuring: Measuring,
    pub split_genes: Option<String>,
    /// The entries of `--levels`, which may be of the samples or of the genes.
    pub levels: Vec<String>,
}

/// Which samples are used, and what columns they become.
pub(super) struct SamplePlan {
    /// The entries of `--samples`.
    pub choice: Vec<String>,
    pub dropped: Vec<String>,
    pub columns: Columns,
    pub sort_by: Vec<String>,
    pub split: Option<String>,
}

pub(super) enum Columns {
    OneForEachSample,
    AveragedBy(Vec<String>),
    Bins(usize),
}

/// How the values are brought to a log scale on which the samples can be compared.
pub(super) struct ValuePlan {
    pub kind: ValueKind,
    pub log: Log,
    pub floor: Option<f64>,
    pub normalise: Option<Normalise>,
    /// The annotation that has the libraries' sizes.
    pub library_sizes: Option<String>,
    pub reference_genes: Vec<String>,
}

/// The annotations that make the experiment's design.
pub(super) struct DesignPlan {
    pub question: Question,
    pub adjust_for: Vec<String>,
    pub batch: Option<String>,
    pub control: Vec<String>,
    pub within: Vec<String>,
}

/// What is asked of each gene.
pub(super) enum Question {
    Nothing,
    /// Whether it differs between levels, follows a curve, or does so differently between groups.
    Differs(Asked),
    /// Whether it marks a level of this annotation.
    Marks(String),
}

/// The lists, tables and sets that name the genes.
pub(super) struct ListPlan {
    pub files: Vec<PathBuf>,
    pub ids: Vec<String>,
    pub sets: Vec<String>,
    pub p_column: Option<String>,
    pub fold_column: Option<String>,
}

/// What a gene must have to be considered at all.
#[derive(Clone, Copy)]
pub(super) struct Filters {
    pub least_value: Option<f64>,
    pub least_cpm: Option<f64>,
    pub least_samples: Option<usize>,
    pub keeps_markers: bool,
    pub least_measured: Option<f64>,
    pub drops_contaminants: bool,
}

/// The cut-offs and the ranking, for a test, for markers or for a table of results.
#[derive(Clone, Copy)]
pub(super) struct BestGenes {
    pub adjusted_p: Option<f64>,
    pub least_change: Option<f64>,
    pub genes_in: Option<GenesIn>,
    pub top: Option<usize>,
    pub top_by: TopBy,
    pub keeps_absent: bool,
}

impl Plan {
    /// The `matrix` tells which commas in the options belong to a name.
    pub fn of(asked: &PrepareOptions, purpose: Purpose, matrix: &Matrix) -> Self {
        let names = NamesOfSamples::of(matrix);
        let design = DesignPlan::of(asked, &names);
        // A normalisation that is asked for replaces the one that an object of R stores.
        let takes_stored_sizes = matrix.origin.has_stored_sizes && asked.normalise.is_none();
        let mut plan = Self {
            samples: SamplePlan::of(asked, &names),
            values: ValuePlan {
                kind: asked.values,
                log: asked.log,
                floor: asked.floor,
                normalise: asked.normalise,
                library_sizes: asked
                    .library_sizes
                    .clone()
                    .or_else(|| takes_stored_sizes.then(|| STORED_SIZE.to_owned())),
                reference_genes: asked.reference_genes.clone(),
            },
            design,
            lists: ListPlan::of(asked),
            dropped_genes: asked.drop_genes.clone(),
            demands: asked.r#where.clone(),
            filters: Filters {
                least_value: asked.min_expression,
                least_cpm: asked.min_cpm,
                least_samples: asked.min_samples,
                keeps_markers: asked.keep_markers,
                least_measured: asked.min_measured,
                drops_contaminants: asked.drop_contaminants,
            },
            best: BestGenes::of(asked),
            measuring: Measuring::asked_by(asked),
            split_genes: asked.split_genes.clone(),
            levels: asked.levels.clone(),
        };

        // A constant gene has no correlation, and one with two values has only perfect ones.
        if purpose == Purpose::CorrelatingGenes {
            if !asked.distance.is_correlation() {
                plan.measuring.distance = Distance::Pearson;
            }
            plan.filters.least_measured.get_or_insert(LEAST_MEASURED);
        }
        plan
    }
}

impl SamplePlan {
    fn of(asked: &PrepareOptions, names: &NamesOfSamples) -> Self {
        let average_by = names.rejoined(&asked.average_by);
        Self {
            choice: names.rejoined(&asked.samples),
            dropped: names.rejoined(&asked.drop_samples),
            sort_by: names.rejoined(&asked.sort_samples),
            split: asked.split_samples.clone().or(split_for_markers(asked.markers.as_deref(), &average_by)),
            columns: match asked.bin_samples {
                Some(bins) => Columns::Bins(bins),
                None if average_by.is_empty() => Columns::OneForEachSample,
                None => Columns::AveragedBy(average_by),
            },
        }
    }

    pub fn averaged_by(&self) -> &[String] {
        if let Columns::AveragedBy(names) = &self.columns { names } else { &[] }
    }

    pub fn binned_along(&self) -> Option<&[String]> {
        matches!(self.columns, Columns::Bins(_)).then_some(&self.sort_by)
    }

    pub fn groups_the_samples(&self) -> bool {
        !matches!(self.columns, Columns::OneForEachSample)
    }
}

/// The levels that markers are found for get a block each, unless each is one column.
pub(super) fn split_for_markers(markers: Option<&str>, average_by: &[String]) -> Option<String> {
    let has_one_column_each = |name: &&str| matches!(average_by, [only] if only.trim().eq_ignore_ascii_case(name));
    markers.filter(|name| !has_one_column_each(name)).map(str::to_owned)
}

impl DesignPlan {
    fn of(asked: &PrepareOptions, names: &NamesOfSamples) -> Self {
        Self {
            question: match &asked.markers {
                Some(name) => Question::Marks(name.clone()),
                None if asked.test.is_empty() => Question::Nothing,
                None => Question::Differs(Asked {
                    test: names.rejoined(&asked.test),
                    interaction: asked.interaction.clone(),
                    contrasts: asked.contrast.clone(),
                    period: asked.period,
                }),
            },
            adjust_for: names.rejoined(&asked.adjust_for),
            batch: asked.remove_batch.clone(),
            control: names.rejoined(&asked.relative_to),
            within: names.rejoined(&asked.within),
        }
    }

    pub fn test(&self) -> Option<&Asked> {
        if let Question::Differs(asked) = &self.question { Some(asked) } else { None }
    }

    /// The annotations whose combinations a test tells apart. That of an interaction comes first.
    pub fn tested_annotations(&self) -> Vec<&str> {
        let Some(Asked { test, interaction, .. }) = self.test() else { return Vec::new() };
        [Choice::parse(interaction.as_slice()).names, Choice::parse(test).names].concat()
    }

    pub fn markers(&self) -> Option<&str> {
        if let Question::Marks(name) = &self.question { Some(name) } else { None }
    }

    pub fn asks_anything(&self) -> bool {
        !matches!(self.question, Question::Nothing)
    }
}

impl ListPlan {
    pub fn of(asked: &PrepareOptions) -> Self {
        Self {
            files: asked.gene_files().cloned().collect(),
            ids: asked.gene_ids.clone(),
            sets: asked.gene_set.clone(),
            p_column: asked.p_column.clone(),
            fold_column: asked.fold_column.clone(),
        }
    }

    pub fn has_any(&self) -> bool {
        !self.files.is_empty() || !self.ids.is_empty() || !self.sets.is_empty()
    }

    /// How the tables are cut. Beside a test, the cut-offs and the ranking are the test's.
    pub fn cut(&self, best: BestGenes, question: &Question) -> Cut<'_> {
        let cut = Cut {
            takes_each_contrast: best.genes_in.is_some(),
            is_one_of_several: self.files.len() + usize::from(!self.ids.is_empty()) > 1,
            below: best.adjusted_p,
            column: self.p_column.as_deref(),
            least_change: best.least_change,
            fold_column: self.fold_column.as_deref(),
            ranking: match best.top_by {
                TopBy::Variance => None,
                TopBy::PValue => Some(Evidence::PValue),
                TopBy::FoldChange => Some(Evidence::FoldChange),
            },
        };
        match question {
            Question::Differs(_) => Cut { below: None, least_change: None, ranking: None, ..cut },
            // The cut-offs are those of the markers, unless the list is a table of them.
            Question::Marks(_) => Cut { is_one_of_several: true, ..cut },
            Question::Nothing => cut,
        }
    }
}

impl Measuring {
    pub(crate) fn asked_by(options: &PrepareOptions) -> Self {
        Self { missing: options.missing, scale: options.scale, distance: options.distance }
    }
}

impl Filters {
    pub fn expression_cut(self) -> Option<ExpressionCut> {
        self.least_value.or(self.least_cpm).map(|_| ExpressionCut {
            least_value: self.least_value,
            least_cpm: self.least_cpm,
            least_samples: self.least_samples.unwrap_or(1),
            keeps_markers: self.keeps_markers,
        })
    }
}

impl BestGenes {
    pub fn of(asked: &PrepareOptions) -> Self {
        Self {
            adjusted_p: asked.padj,
            least_change: asked.min_fold_change,
            genes_in: asked.genes_in,
            top: asked.top,
            top_by: asked.top_by,
            keeps_absent: asked.keep_absent,
        }
    }
}
