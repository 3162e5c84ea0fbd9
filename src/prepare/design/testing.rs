//! `--test`: runs the differential test on the genes that pass the filter, and keeps those that differ.

use ndarray::Array2;

use super::absence::Absent;
use super::markers::Markers;
use crate::differential::{Contrast, Design, DifferentialTest, Factor, Measurements};
use crate::error::Result;
use crate::ingest::{USUAL_CUT_OFF, is_below};
use crate::matrix::{Annotation, Matrix};
use crate::message::{Message, Messages};
use crate::prepare::genes::lists::{DIRECTION, DOWN, UP, direction_of};
use crate::prepare::plan::{BestGenes, Plan};
use crate::prepare::record::{CurveKind, TestCut};
use crate::prepare::{GenesIn, Normalise, Record, Status, TopBy};
use crate::statistics::benjamini_hochberg;
use crate::statistics::selected_rows;

/// The genes that are to be tested. Counts are taken before the log step, since voom has one of its own.
pub(in crate::prepare) struct Testable {
    rows: Vec<usize>,
    counts: Option<Array2<f64>>,
}

/// Those genes with the values that a test takes.
pub(in crate::prepare) struct Tested<'a> {
    rows: Vec<usize>,
    measurements: Measurements<'a>,
}

impl Testable {
    /// `rows` are the genes that pass the expression filter.
    pub fn of(matrix: &Matrix, rows: Vec<usize>, plan: &Plan, record: &Record, messages: &mut Messages) -> Self {
        // Voom knows only library sizes, and would undo any other way of making the samples comparable.
        let is_by_library = plan.values.reference_genes.is_empty()
            && !plan.values.normalise.is_some_and(Normalise::follows_the_log_step);
        let are_counts = record.values.kind.is_counts() && !record.is_logged_by_pooling();
        let counts = (are_counts && is_by_library).then(|| selected_rows(&matrix.values, &rows));

        if counts.as_ref().is_some_and(has_many_faint_genes) && plan.filters.expression_cut().is_none() {
            let text =
                "many genes have hardly any counts, which weakens the test; `--auto` or `--min-cpm` sets them aside";
            messages.push(Message::warning("faint-genes-in-the-test", text));
        }
        Self { rows, counts }
    }

    /// The matrix must have had its log step.
    pub fn measured_in<'a>(self, matrix: &Matrix, library_sizes: &'a [f64], record: &Record) -> Tested<'a> {
        let measurements = match self.counts {
            Some(counts) => Measurements::Counts { counts, library_sizes },
            None => Measurements::Log2(selected_rows(&matrix.values, &self.rows) * record.log2_of_a_step()),
        };
        Tested { rows: self.rows, measurements }
    }
}

impl Tested<'_> {
    fn uses_voom(&self) -> bool {
        matches!(self.measurements, Measurements::Counts { .. })
    }

    /// Tests each level of the annotation against all the others.
    pub fn markers(&self, matrix: &Matrix, name: &str, adjust_for: &[String]) -> Result<Markers> {
        let test = |design: &Design| {
            DifferentialTest::of(self.measurements.clone(), design, Vec::new(), Vec::new()).contrasts.swap_remove(0)
        };
        Markers::by_tests(matrix, name, adjust_for, (&self.rows, self.uses_voom()), test)
    }

    /// The results, and the record's note of the test and its cut-offs.
    pub fn test(self, matrix: &Matrix, design: &Design, best: BestGenes) -> (DifferentialTest, TestCut) {
        let uses_voom = self.uses_voom();
        let ids = self.rows.iter().map(|&row| matrix.gene_ids[row].clone()).collect();
        let test = DifferentialTest::of(self.measurements, design, self.rows, ids);

        let mut cut = TestCut {
            annotations: design.tested.names.clone(),
            levels: design.tested.levels.clone(),
            adjustments: design.adjustments_in_words(),
            uses_voom,
            cut_off: best.adjusted_p.unwrap_or(USUAL_CUT_OFF),
            least_change: best.least_change,
            contrasts: match &design.chosen[..] {
                [] => best.genes_in.filter(|_| test.contrasts.len() > 1 && design.groups.is_none()),
                _ => best.genes_in.or(Some(GenesIn::Any)),
            },
            tested: (0..test.rows.len()).filter(|&gene| !test.evidence(gene).0.is_nan()).count(),
            passing: 0,
            interaction: design.groups.as_ref().map(Factor::title),
            named_contrasts: design
                .chosen
                .iter()
                .map(|pair| pair.map(|level| design.tested.levels[level].clone()))
                .collect(),
            curve: design
                .follows_a_curve()
                .then(|| design.period().map_or(CurveKind::Trend, |period| CurveKind::Rhythm { period })),
            absent: 0,
            keeps_absent: false,
        };
        cut.passing = (0..test.rows.len()).filter(|&gene| passes(&test, gene, &cut)).count();
        (test, cut)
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
        Some(GenesIn::Any) => test.deciding_contrasts().iter().any(passes_in),
        Some(GenesIn::All) => test.deciding_contrasts().iter().all(passes_in),
    }
}

pub(in crate::prepare) fn choose_significant(test: &DifferentialTest, cut: &TestCut, statuses: &mut [Status]) {
    for (gene, &row) in test.rows.iter().enumerate() {
        let reason = if test.evidence(gene).0.is_nan() { Status::Untested } else { Status::NotSignificant };
        statuses[row].set_aside_if(!passes(test, gene, cut), reason);
    }
}

/// Each contrast is adjusted by itself, so with several of them chance alone gives a gene more often than the cut-off says.
pub(in crate::prepare) fn warning_of_several_contrasts(test: &DifferentialTest, cut: &TestCut) -> Option<Message> {
    let contrasts = test.deciding_contrasts();
    if cut.contrasts != Some(GenesIn::Any) || contrasts.len() < 2 || cut.passing == 0 || cut.cut_off >= 1.0 {
        return None;
    }
    let all = Vec::from_iter(contrasts.iter().flat_map(|contrast| &contrast.p_values).copied());
    let text = format!(
        "the genes that pass may be chance: each of the {} comparisons is adjusted by itself, and over all of them no gene would pass",
        contrasts.len()
    );
    (!benjamini_hochberg(&all).into_iter().any(|p| is_below(p, cut.cut_off)))
        .then(|| Message::warning("several-contrasts", text))
}

/// The rank of each of the matrix's genes, from 0 for the best.
pub(in crate::prepare) fn ranks(test: &DifferentialTest, by: TopBy, genes: usize) -> Vec<Option<usize>> {
    let standing =
        |gene: usize| if by == TopBy::FoldChange { -test.largest_change(gene).abs() } else { test.evidence(gene).0 };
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
pub(in crate::prepare) fn annotations(
    test: &DifferentialTest,
    statuses: &[Status],
    absent: &Absent,
) -> Vec<Annotation> {
    let annotation = |name: &str, text: &dyn Fn(usize) -> String| {
        let mut texts = vec![String::new(); statuses.len()];
        for (gene, &row) in test.rows.iter().enumerate().filter(|&(_, &row)| statuses[row] == Status::Ordered) {
            texts[row] = text(gene);
        }
        Annotation::new(name, texts)
    };
    let number = |value: f64| if value.is_nan() { String::new() } else { format!("{value:.4e}") };

    let direction_at =
        |gene: usize| absent.title_of(test.rows[gene]).unwrap_or(direction_of(test.largest_change(gene))).to_owned();
    let mut direction = annotation(DIRECTION, &direction_at);
    direction.keep_order_of([UP, DOWN].into_iter());
    let mut annotations = vec![
        direction,
        annotation("log2fc", &|gene| number(test.largest_change(gene))),
        annotation("p_value", &|gene| number(test.p_values[gene])),
        annotation("adjusted_p", &|gene| number(test.adjusted_p[gene])),
    ];
    // A rhythm is neither up nor down.
    if test.phases().is_some() {
        annotations.remove(0);
    }
    for (name, values) in test.further_columns() {
        annotation(&name, &|gene| number(values[gene])).replace_or_add_to(&mut annotations);
    }
    annotations
}
