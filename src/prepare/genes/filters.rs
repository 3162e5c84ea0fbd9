//! Sets aside the genes that cannot say anything: contaminants, and those that are barely seen or measured.

use crate::error::Result;
use crate::matrix::Matrix;
use crate::message::Message;
use crate::prepare::plan::Filters;
use crate::prepare::record::{ExpressionCut, MARKER_MULTIPLE};
use crate::prepare::values::normalise::{Libraries, given_or_counted_sizes};
use crate::prepare::values::profile::{fill_and_scale, is_unmeasurable};
use crate::prepare::{Measuring, Missing, Status};
use crate::statistics::of_each_row;
use crate::words::{count, some_of};

/// Sets aside the rows that the file marks as no proteins of the sample, or else warns of them.
pub(in crate::prepare) fn drop_contaminants(
    matrix: &Matrix,
    filters: Filters,
    statuses: &mut [Status],
) -> Option<Message> {
    let marked = &matrix.origin.contaminants;
    if filters.drops_contaminants {
        marked.iter().for_each(|&row| statuses[row].set_aside_if(true, Status::Contaminant));
        return marked.is_empty().then(|| {
            let text = "`--drop-contaminants` found no row that is marked as one";
            Message::warning("no-contaminants", text)
        });
    }
    (!marked.is_empty()).then(|| {
        let text = format!(
            "{} marked as {} ({}); all are kept, and `--drop-contaminants` sets them aside",
            count(marked.len(), "row"),
            matrix.origin.marks_in_words(),
            some_of(marked.iter().map(|&row| &matrix.gene_ids[row]), 3)
        );
        Message::warning("contaminants-kept", text).about(marked.iter().map(|&row| &matrix.gene_ids[row]))
    })
}

/// Sets aside the genes that are empty or barely seen, judging by the values as they were read.
pub(in crate::prepare) fn choose_expressed(
    matrix: &Matrix,
    cut: Option<ExpressionCut>,
    given_sizes: Option<&Libraries>,
    statuses: &mut [Status],
) -> Result<()> {
    for (status, row) in statuses.iter_mut().zip(matrix.values.outer_iter()) {
        status.set_aside_if(row.iter().all(|value| value.is_nan()), Status::Empty);
    }
    let Some(cut) = cut else { return Ok(()) };
    for (status, gene) in statuses.iter_mut().zip(expression_of_genes(matrix, cut, given_sizes)?) {
        let passes = if cut.keeps_markers { gene.passes_as_a_marker } else { gene.passes };
        status.set_aside_if(!passes, Status::Unexpressed);
    }
    Ok(())
}

/// Whether a gene passes an expression cut.
#[derive(Clone, Copy)]
pub(in crate::prepare) struct Expression {
    pub passes: bool,
    /// Whether it passes if a high value in a single sample is enough.
    pub passes_as_a_marker: bool,
}

pub(in crate::prepare) fn expression_of_genes(
    matrix: &Matrix,
    cut: ExpressionCut,
    given_sizes: Option<&Libraries>,
) -> Result<Vec<Expression>> {
    // Each cut-off becomes the value that a gene must reach in each sample.
    let mut cut_offs: Vec<Vec<f64>> = Vec::new();
    if let Some(least) = cut.least_value {
        cut_offs.push(vec![least; matrix.sample_names.len()]);
    }
    if let Some(cpm) = cut.least_cpm {
        let sizes = given_or_counted_sizes(given_sizes, &matrix.values);
        cut_offs.push(sizes.iter().map(|size| (cpm * size / 1e6).max(f64::MIN_POSITIVE)).collect());
    }

    let mut genes = vec![Expression { passes: true, passes_as_a_marker: true }; matrix.gene_ids.len()];
    for cut_off in &cut_offs {
        for (gene, reach) in genes.iter_mut().zip(reach_of_genes(matrix, cut_off)?) {
            gene.passes &= reach.samples >= cut.least_samples;
            gene.passes_as_a_marker &= reach.samples >= cut.least_samples || reach.is_far_above_in_one;
        }
    }
    Ok(genes)
}

/// In how many samples a gene reaches a cut-off.
#[derive(Clone, Copy, Default)]
struct Reach {
    samples: usize,
    is_far_above_in_one: bool,
}

impl Reach {
    fn add(&mut self, value: f64, cut_off: f64) {
        self.samples += usize::from(value >= cut_off);
        self.is_far_above_in_one |= value >= MARKER_MULTIPLE * cut_off;
    }
}

fn reach_of_genes(matrix: &Matrix, cut_offs: &[f64]) -> Result<Vec<Reach>> {
    if matrix.sparse.is_none() {
        return Ok(of_each_row(&matrix.values, |_, gene| {
            let mut reach = Reach::default();
            gene.iter().zip(cut_offs).for_each(|(&value, &cut_off)| reach.add(value, cut_off));
            reach
        }));
    }

    let mut genes = vec![Reach::default(); matrix.gene_ids.len()];
    let mut zeros = vec![cut_offs.len(); genes.len()];
    matrix.for_each_nonzero(|gene, sample, value| {
        genes[gene].add(value, cut_offs[sample]);
        zeros[gene] = zeros[gene].saturating_sub(1);
    })?;
    // Only a cut-off that is the same in all samples can be as low as zero.
    if cut_offs[0] <= 0.0 {
        for (reach, zeros) in genes.iter_mut().zip(zeros) {
            reach.samples += zeros;
            reach.is_far_above_in_one |= zeros > 0;
        }
    }
    Ok(genes)
}

/// Returns the share of its values that a gene had to have, if that cost any gene.
pub(in crate::prepare) fn choose_by_profiles(
    matrix: &Matrix,
    filters: Filters,
    measuring: Measuring,
    statuses: &mut [Status],
) -> Option<f64> {
    let measured_of = of_each_row(&matrix.values, |_, gene| gene.iter().filter(|value| !value.is_nan()).count());
    for ((status, row), measured) in statuses.iter_mut().zip(matrix.values.outer_iter()).zip(measured_of) {
        let share_measured = measured as f64 / row.len() as f64;
        status.set_aside_if(measured == 0, Status::Empty);
        status.set_aside_if(filters.least_measured.is_some_and(|least| share_measured < least), Status::TooFewValues);
        status.set_aside_if(measuring.missing == Missing::Drop && measured < row.len(), Status::HasMissing);

        if measuring.distance.is_angular() && *status == Status::Ordered {
            let mut profile = row.to_owned();
            fill_and_scale(profile.view_mut(), measuring);
            status.set_aside_if(is_unmeasurable(profile.view(), measuring.distance), Status::Constant);
        }
    }
    filters.least_measured.filter(|_| statuses.contains(&Status::TooFewValues))
}
