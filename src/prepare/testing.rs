//! `--test`: runs the differential test on the genes that pass the filter, and keeps those that differ.

use ndarray::{Array2, Axis};

use super::lists::{DOWN, UP, direction_of};
use super::markers::Markers;
use super::record::{Pooling, TestCut};
use super::{GenesIn, Log, Normalise, PrepareOptions, Record, Status, TopBy};
use crate::differential::{Contrast, Design, DifferentialTest, Measurements};
use crate::error::Result;
use crate::ingest::{USUAL_CUT_OFF, is_below};
use crate::matrix::{Annotation, Matrix};
use crate::message::{Message, Messages};

/// The genes that are to be tested. Counts are taken before the log step, since voom has one of its own.
pub(super) struct Testable {
    rows: Vec<usize>,
    counts: Option<Array2<f64>>,
}

impl Testable {
    /// `statuses` are those after the expression filter. A list of genes has no say, since the other genes' variances
    /// help to test the listed ones.
    pub fn of(
        matrix: &Matrix,
        statuses: &[Status],
        options: &PrepareOptions,
        record: &Record,
        messages: &mut Messages,
    ) -> Self {
        let rows: Vec<usize> = (0..statuses.len()).filter(|&gene| statuses[gene] == Status::Ordered).collect();
        // Voom knows only library sizes, and would undo any other way of making the samples comparable.
        let is_by_library = options.reference_genes.is_empty() && options.normalise != Some(Normalise::Median);
        let are_counts = record.values.kind.is_counts() && record.pooling != Some(Pooling::Means);
        let counts = (are_counts && is_by_library).then(|| matrix.values.select(Axis(0), &rows));

        let is_unfiltered = options.min_cpm.or(options.min_expression).is_none();
        if counts.as_ref().is_some_and(has_many_faint_genes) && is_unfiltered {
            let text =
                "many genes have hardly any counts, which weakens the test; `--auto` or `--min-cpm` sets them aside";
            messages.push(Message::warning("faint-genes-in-the-test", text));
        }
        Self { rows, counts }
    }

    /// The matrix must have had its log step.
    fn measurements<'a>(&self, matrix: &Matrix, library_sizes: &'a [f64], record: &Record) -> Measurements<'a> {
        let logged = || matrix.values.select(Axis(0), &self.rows);
        match self.counts.clone() {
            Some(counts) => Measurements::Counts { counts, library_sizes },
            None if record.log.applied == Log::Log10 => Measurements::Log2(logged() * std::f64::consts::LOG2_10),
            None => Measurements::Log2(logged()),
        }
    }

    /// Tests each level of the annotation against all the others.
    pub fn markers(
        &self,
        matrix: &Matrix,
        name: &str,
        library_sizes: &[f64],
        options: &PrepareOptions,
        record: &Record,
    ) -> Result<Markers> {
        let measurements = self.measurements(matrix, library_sizes, record);
        let test = |design: &Design| {
            DifferentialTest::of(measurements.clone(), design, Vec::new(), Vec::new()).contrasts.swap_remove(0)
        };
        Markers::by_tests(matrix, name, options, (&self.rows, self.counts.is_some()), test)
    }

    /// The record notes the test and its cut-offs.
    pub fn test(
        self,
        matrix: &Matrix,
        design: &Design,
        library_sizes: &[f64],
        options: &PrepareOptions,
        record: &mut Record,
    ) -> DifferentialTest {
        let (uses_voom, measurements) = (self.counts.is_some(), self.measurements(matrix, library_sizes, record));
        let ids = self.rows.iter().map(|&row| matrix.gene_ids[row].clone()).collect();
        let test = DifferentialTest::of(measurements, design, self.rows, ids);

        let mut cut = TestCut {
            annotations: design.tested.names.clone(),
            levels: design.tested.levels.clone(),
            adjustments: design.adjustments.clone(),
            uses_voom,
            cut_off: options.padj.unwrap_or(USUAL_CUT_OFF),
            least_change: options.min_fold_change,
            contrasts: options.genes_in.filter(|_| test.contrasts.len() > 1),
            tested: test.rows.len(),
            passing: 0,
        };
        cut.passing = (0..test.rows.len()).filter(|&gene| passes(&test, gene, &cut)).count();
        record.test = Some(cut);
        test
    }
}

fn has_many_faint_genes(counts: &Array2<f64>) -> bool {
    const FEW_READS: f64 = 5.0;
    let faint = counts.outer_iter().filter(|gene| !gene.iter().any(|&count| count >= FEW_READS)).count();
    5 * faint > counts.nrows()
}

fn passes(test: &DifferentialTest, gene: usize, cut: &TestCut) -> bool {
    // A cut-off of 1 asks for all genes, even those that have too few values for a P value.
    let is_significant = |p: f64| cut.cut_off >= 1.0 || is_below(p, cut.cut_off);
    let is_large = |change: f64| cut.least_change.is_none_or(|least| change.abs() >= least);
    let passes_in =
        |contrast: &Contrast| is_significant(contrast.adjusted_p[gene]) && is_large(contrast.log2_fold_changes[gene]);
    match cut.contrasts {
        None => is_significant(test.adjusted_p[gene]) && is_large(test.largest_change(gene)),
        Some(GenesIn::Any) => test.contrasts.iter().any(passes_in),
        Some(GenesIn::All) => test.contrasts.iter().all(passes_in),
    }
}

pub(super) fn choose_significant(test: &DifferentialTest, cut: &TestCut, statuses: &mut [Status]) {
    for (gene, &row) in test.rows.iter().enumerate() {
        statuses[row].set_aside_if(!passes(test, gene, cut), Status::NotSignificant);
    }
}

/// The rank of each of the matrix's genes, from 0 for the best.
pub(super) fn ranks(test: &DifferentialTest, by: TopBy, genes: usize) -> Vec<Option<usize>> {
    let standing =
        |gene: usize| if by == TopBy::FoldChange { -test.largest_change(gene).abs() } else { test.p_values[gene] };
    let mut ranked: Vec<(f64, usize)> = (0..test.rows.len()).map(|gene| (standing(gene), test.rows[gene])).collect();
    ranked.retain(|(standing, _)| !standing.is_nan());
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut ranks = vec![None; genes];
    for (rank, (_, row)) in ranked.into_iter().enumerate() {
        ranks[row] = Some(rank);
    }
    ranks
}

/// The results of the chosen genes as annotations, for bars and splits.
pub(super) fn annotations(test: &DifferentialTest, statuses: &[Status]) -> Vec<Annotation> {
    let annotation = |name: &str, text: &dyn Fn(usize) -> String| {
        let mut texts = vec![String::new(); statuses.len()];
        for (gene, &row) in test.rows.iter().enumerate().filter(|&(_, &row)| statuses[row] == Status::Ordered) {
            texts[row] = text(gene);
        }
        Annotation::new(name, texts)
    };
    let number = |value: f64| if value.is_nan() { String::new() } else { format!("{value:.4e}") };

    let mut direction = annotation(super::lists::DIRECTION, &|gene| direction_of(test.largest_change(gene)).to_owned());
    direction.keep_order_of([UP, DOWN].into_iter());
    let mut annotations = vec![
        direction,
        annotation("log2fc", &|gene| number(test.largest_change(gene))),
        annotation("p_value", &|gene| number(test.p_values[gene])),
        annotation("adjusted_p", &|gene| number(test.adjusted_p[gene])),
    ];
    for (name, values) in test.contrasts.iter().flat_map(Contrast::columns) {
        annotations.push(annotation(&name, &|gene| number(values[gene])));
    }
    annotations
}
