//! Turns a matrix as it was read into the profiles that are ordered.
//!
//! `plan.rs` says what is to be done, and `steps.rs` lists the steps in their order. The steps themselves are grouped by
//! what they concern: the `values`, the `samples`, the experiment's `design`, and the `genes`.

mod auto;
mod beside;
mod design;
mod frozen;
mod genes;
mod health;
mod naming;
mod options;
mod plan;
mod rearranging;
pub(crate) mod record;
mod samples;
mod steps;
mod values;

use std::collections::BTreeMap;
use std::sync::Arc;

use geneorder_solver::distance::{Distance, Profiles};
use ndarray::{Array2, ArrayView1, Axis};
use serde::{Deserialize, Serialize};

pub(crate) use auto::AutoChoice;
pub(crate) use beside::{PanelKind, SidePanel, names_a_file};
pub(crate) use design::markers::Markers;
pub(crate) use frozen::FrozenMatrix;
pub(crate) use genes::status::Status;
pub(crate) use genes::structure::{Doubt, Structure};
pub(crate) use health::{Explained, Portrait, SampleCheck};
pub(crate) use naming::Renaming;
pub use options::{GenesIn, Log, Missing, Normalise, PrepareOptions, Scale, TopBy};
pub(crate) use plan::Purpose;
pub(crate) use rearranging::{Attempt, Columns, Obstacle};
pub(crate) use record::{Measuring, Record};
pub(crate) use samples::study::{MOST_COLOURED_LEVELS, Study};
pub use values::kind::ValueKind;
pub(crate) use values::kind::{Judgement, KeyRange};
pub(crate) use values::log::LogStep;
pub(crate) use values::profile::rescale;

use crate::differential::DifferentialTest;
use crate::error::{Error, Result};
use crate::matrix::{InputFile, Matrix, Split};
use crate::message::{Message, Messages};
use crate::statistics::{of_each_row, range_of};
use crate::words::{count, excerpt};

/// A matrix after the log step, with the genes that are to be ordered and the way to compare them.
///
/// Its clones, and the orders made from it, share its values.
#[derive(Clone, Debug)]
pub struct PreparedMatrix {
    matrix: Arc<Matrix>,

    /// A frozen result has the values of its drawn genes alone. This gives the row of the values for each gene.
    rows_of_values: Option<Arc<Vec<usize>>>,
    pub(crate) extent: Extent,
    /// What was done to the values, which is what every description of them is told from.
    pub(crate) record: Record,
    /// What `auto` chose, if it was asked to.
    pub(crate) auto: Option<Vec<AutoChoice>>,
    test: Option<Arc<DifferentialTest>>,
    pub(crate) markers: Option<Arc<Markers>>,
    /// If the matrix has kept only some of the genes of many cells, this tells of the others.
    thinned: Option<Arc<samples::cells::Thinned>>,
    /// It is None if the matrix still holds the samples as they were logged.
    single_samples: Option<Arc<genes::structure::SingleSamples>>,
    /// Whether the matrix holds correlations or distances between its own rows, and not profiles.
    pub(crate) is_square: bool,
    pub(crate) as_read: ValuesAsRead,
    pub(crate) study: Arc<Study>,
    /// Each gene's place in the list that chose the genes, if there was one.
    pub(crate) places_in_list: Option<Vec<Option<usize>>>,
    pub(crate) statuses: Vec<Status>,
    pub(crate) gene_split: Option<Split>,
    pub(crate) sample_split: Option<Split>,
    pub(crate) side_panels: Arc<Vec<SidePanel>>,
    /// Single cells and square tables have none.
    pub(crate) sample_check: Option<Arc<SampleCheck>>,
    /// Every file that has been read so far.
    pub(crate) input_files: Vec<InputFile>,
    pub(crate) messages: Messages,
}

/// The chosen samples before any change, so that a report can be checked against the file.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct ValuesAsRead {
    pub samples: usize,
    pub missing_cells: usize,
    pub sum: f64,
}

impl ValuesAsRead {
    fn of(matrix: &Matrix) -> Self {
        let of_genes = of_each_row(&matrix.values, |_, gene| {
            let sum: f64 = gene.iter().map(|&value| if value.is_nan() { 0.0 } else { value }).sum();
            (sum, gene.iter().filter(|value| value.is_nan()).count())
        });
        let (sum, missing_cells) = of_genes.into_iter().fold((0.0, 0), |all, gene| (all.0 + gene.0, all.1 + gene.1));
        Self { samples: matrix.sample_names.len(), sum, missing_cells }
    }
}

/// Where the values of all genes lie. A colour key depends on this, and not on which of the genes are drawn.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Extent {
    /// The lowest value, or zero if none is lower.
    pub least: f64,
    /// The highest value, or zero if none is higher.
    pub most: f64,
    pub varies_between_samples: bool,
}

impl Extent {
    fn of(matrix: &Matrix) -> Self {
        let of_genes = of_each_row(&matrix.values, |_, gene| range_of(gene));
        let (least, most) = of_genes.into_iter().fold((0.0, 0.0), |all, gene| (gene.0.min(all.0), gene.1.max(all.1)));
        Self { least, most, varies_between_samples: values::profile::varies_between_samples(matrix.values()) }
    }
}

impl PreparedMatrix {
    /// Wraps a table of correlations that was computed here under this `distance`, and that needs no preparing.
    pub(crate) fn of_correlations(square: Matrix, distance: Distance) -> Self {
        let unit = if distance == Distance::Spearman { "Spearman's r" } else { "Pearson's r" };
        let mut record =
            Record::new(Judgement { unit: Some(unit.into()), ..Judgement::stated(ValueKind::Correlation) });
        record.measuring.distance = distance;
        Self {
            record,
            rows_of_values: None,
            extent: Extent::of(&square),
            auto: None,
            test: None,
            markers: None,
            thinned: None,
            single_samples: None,
            is_square: true,
            as_read: ValuesAsRead::of(&square),
            study: Arc::default(),
            places_in_list: None,
            statuses: vec![Status::Ordered; square.gene_ids.len()],
            gene_split: None,
            sample_split: None,
            side_panels: Arc::default(),
            sample_check: None,
            input_files: Vec::new(),
            messages: Messages::default(),
            matrix: Arc::new(square),
        }
    }

    /// The size factor of each chosen sample, as edgeR or DESeq2 would give it. Without normalisation there are none.
    pub fn size_factors(&self) -> Option<&[f64]> {
        self.record.normalisation.as_ref().map(|normalisation| &normalisation.factors[..])
    }

    /// Every gene in the chosen samples, after the log step. Ct values are negated, and missing cells are still missing.
    ///
    /// Of a large [sparse](Matrix::sparse) matrix whose cells were not pooled, it has only the genes that were chosen.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The row of the input that this row of the [matrix](Self::matrix) came from.
    pub(crate) fn input_row(&self, row: usize) -> usize {
        self.thinned.as_ref().map_or(row, |thinned| thinned.rows[row])
    }

    /// The input's row, the id and the status of each gene that the matrix no longer has.
    pub(crate) fn dropped_genes(&self) -> &[(usize, String, Status)] {
        self.thinned.as_ref().map_or(&[], |thinned| &thinned.dropped)
    }

    /// The status of every gene that was read, in no particular order.
    pub(crate) fn all_statuses(&self) -> impl Iterator<Item = Status> {
        self.statuses.iter().copied().chain(self.dropped_genes().iter().map(|&(_, _, status)| status))
    }

    /// Rows that are to be merged are no genes yet.
    pub(crate) fn rows_read_in_words(&self) -> String {
        count(self.all_statuses().count(), if self.matrix.origin.merged_by.is_some() { "row" } else { "gene" })
    }

    /// The results for all tested genes, if the options have a [`test`](PrepareOptions::test).
    pub fn test_results(&self) -> Option<&DifferentialTest> {
        self.test.as_deref()
    }

    /// The log step that was applied, which is never [`Log::Auto`].
    pub fn log(&self) -> Log {
        self.record.log.applied
    }

    /// What the values were taken for, which is never [`ValueKind::Auto`].
    pub fn value_kind(&self) -> ValueKind {
        self.record.values.kind
    }

    /// The rows of the genes that are to be ordered, in ascending order. The other genes are set aside.
    pub fn chosen_rows(&self) -> Vec<usize> {
        (0..self.statuses.len()).filter(|&gene| self.statuses[gene] == Status::Ordered).collect()
    }

    /// All warnings so far, from reading and from preparing the matrix.
    pub fn warnings(&self) -> &[String] {
        self.messages.warnings()
    }

    /// Those warnings, and the notes.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    pub(crate) fn has_from_auto(&self, choice: &AutoChoice) -> bool {
        self.auto.as_ref().is_some_and(|choices| choices.contains(choice))
    }

    /// Whether its columns are its rows, and so must take their order.
    pub(crate) fn stays_symmetric(&self) -> bool {
        let record = &self.record;
        let has_all_samples = !record.has_only_some_samples() && record.sorted_by.is_empty() && !record.is_averaged();
        self.is_square && has_all_samples && self.statuses.iter().all(|&status| status == Status::Ordered)
    }

    /// The chosen rows. It is an error if there are none.
    pub(crate) fn rows_to_order(&self) -> Result<Vec<usize>> {
        let rows = self.chosen_rows();
        if let Some(error) = self.lack_of_differences() {
            return Err(error);
        }
        if rows.is_empty() {
            let cause = format!("no gene is left to order ({})", self.set_aside_text());
            let remedy = "Loosen the filters; or, for constant genes or a single sample, use `--distance euclidean`.";
            return Err(self.matrix.origin.blame(Error::input(cause, remedy)));
        }
        Ok(rows)
    }

    /// The error that tells the user that no gene passed the test, if none did.
    pub(crate) fn lack_of_differences(&self) -> Option<Error> {
        let (test, cut) = self
            .test
            .as_deref()
            .zip(self.record.test.as_ref())
            .filter(|(_, cut)| cut.passing == 0 && !cut.draws_absent_genes())?;
        let best = match test.best_gene() {
            Some(gene) => {
                let label = excerpt(&self.matrix.labels_or_ids()[test.rows[gene]]);
                format!("the best adjusted P is {}, of {label}", record::two_digits(test.evidence(gene).1))
            }
            None => "no gene has enough values to be tested".to_owned(),
        };
        let cause =
            format!("no gene differs by {} with {}; {best}", excerpt(&cut.annotations.join(" and ")), cut.criteria());
        let remedy = match cut.least_change {
            _ if cut.absent > 0 => {
                "Some rows are measured in one level and missing in all of another. `--keep-absent` draws those."
            }
            Some(_) => "Lower `--min-fold-change`, or raise `--padj`.",
            None => {
                "If the samples are paired or came in batches, name those with `--adjust-for`. \
                     To see the best genes all the same, give `--padj 1` `--top 50` `--top-by p-value`."
            }
        };
        Some(self.matrix.origin.blame(Error::input(cause, remedy)))
    }

    fn row_of_values(&self, gene: usize) -> usize {
        self.rows_of_values.as_ref().map_or(gene, |rows| rows[gene])
    }

    /// The values of a chosen gene, after the log step.
    pub(crate) fn values_of(&self, gene: usize) -> ArrayView1<'_, f64> {
        self.matrix.values.row(self.row_of_values(gene))
    }

    /// For these chosen genes, the share of each column's samples that express them.
    pub(crate) fn shares_expressing(&self, genes: &[usize]) -> Option<Array2<f64>> {
        let rows = Vec::from_iter(genes.iter().map(|&gene| self.row_of_values(gene)));
        Some(self.matrix.expressing.as_ref()?.select(Axis(0), &rows))
    }

    /// These rows, filled and scaled.
    pub(crate) fn scaled_values(&self, rows: &[usize]) -> Array2<f64> {
        let mut values = Array2::zeros((rows.len(), self.matrix.values.ncols()));
        for (mut row, &gene) in values.outer_iter_mut().zip(rows) {
            row.assign(&self.values_of(gene));
            values::profile::fill_and_scale(row, self.record.measuring);
        }
        values
    }

    /// These rows, filled and scaled, in the form in which distances are measured.
    pub(crate) fn profiles(&self, rows: &[usize]) -> Profiles {
        Profiles::new(self.scaled_values(rows), self.record.measuring.distance)
    }

    /// How many genes are set aside for each reason.
    pub(crate) fn set_aside(&self) -> BTreeMap<&'static str, usize> {
        let mut counts = BTreeMap::new();
        for status in self.all_statuses().filter(|&status| status != Status::Ordered) {
            *counts.entry(status.text()).or_default() += 1;
        }
        counts
    }

    pub(crate) fn set_aside_text(&self) -> String {
        self.set_aside().iter().map(|(reason, genes)| format!("{genes} {reason}")).collect::<Vec<_>>().join(", ")
    }
}
