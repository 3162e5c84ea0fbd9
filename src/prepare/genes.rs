//! Choosing genes.

use ndarray::ArrayView1;

use super::normalise::{Libraries, given_or_counted_sizes};
use super::profile::{fill_and_scale, is_unmeasurable};
use super::record::{ExpressionCut, Top};
use super::{Missing, PrepareOptions, Status, TopBy};
use crate::matrix::Matrix;
use crate::message::{Message, Messages};
use crate::statistics::{Divisor, variance};
use crate::words::{count, some_of};

/// Under `--keep-markers`, a gene passes the expression filter with this multiple of the cut-off in a single sample.
pub(super) const MARKER_MULTIPLE: f64 = 10.0;

pub(super) fn choose_listed(ranks: &[Option<usize>], statuses: &mut [Status]) {
    for (status, rank) in statuses.iter_mut().zip(ranks) {
        status.set_aside_if(rank.is_none(), Status::NotListed);
    }
}

/// Sets aside the rows that the file marks as no proteins of the sample, or else warns of them.
pub(super) fn drop_contaminants(matrix: &Matrix, options: &PrepareOptions, statuses: &mut [Status]) -> Option<Message> {
    let marked = &matrix.origin.contaminants;
    if options.drop_contaminants {
        marked.iter().for_each(|&row| statuses[row].set_aside_if(true, Status::Contaminant));
        return marked.is_empty().then(|| {
            let text = "`--drop-contaminants` found no row that is marked as one";
            Message::warning("no-contaminants", text)
        });
    }
    (!marked.is_empty()).then(|| {
        let text = format!(
            "{} marked as contaminant, reverse or only identified by site ({}); all are kept, and \
             `--drop-contaminants` sets them aside",
            count(marked.len(), "row"),
            some_of(marked.iter().map(|&row| &matrix.gene_ids[row]), 3)
        );
        Message::warning("contaminants-kept", text).about(marked.iter().map(|&row| &matrix.gene_ids[row]))
    })
}

/// Sets aside the genes that are empty or barely seen, judging by the values as they were read.
pub(super) fn choose_expressed(
    matrix: &Matrix,
    options: &PrepareOptions,
    given_sizes: Option<&Libraries>,
    statuses: &mut [Status],
) -> Option<ExpressionCut> {
    for (status, row) in statuses.iter_mut().zip(matrix.values.outer_iter()) {
        status.set_aside_if(row.iter().all(|value| value.is_nan()), Status::Empty);
    }
    if options.min_expression.is_none() && options.min_cpm.is_none() {
        return None;
    }

    let cut = ExpressionCut {
        least_value: options.min_expression,
        least_cpm: options.min_cpm,
        least_samples: options.min_samples.unwrap_or(1),
        keeps_markers: options.keep_markers,
    };
    for (status, is_expressed) in statuses.iter_mut().zip(expressed_genes(matrix, cut, given_sizes)) {
        status.set_aside_if(!is_expressed, Status::Unexpressed);
    }
    Some(cut)
}

/// Whether each gene passes the cut.
pub(super) fn expressed_genes(matrix: &Matrix, cut: ExpressionCut, given_sizes: Option<&Libraries>) -> Vec<bool> {
    // Each cut-off becomes the value that a gene must reach in each sample.
    let mut cut_offs: Vec<Vec<f64>> = Vec::new();
    if let Some(least) = cut.least_value {
        cut_offs.push(vec![least; matrix.sample_names.len()]);
    }
    if let Some(cpm) = cut.least_cpm {
        let sizes = given_or_counted_sizes(given_sizes, &matrix.values);
        cut_offs.push(sizes.iter().map(|size| (cpm * size / 1e6).max(f64::MIN_POSITIVE)).collect());
    }

    let passes = |gene: ArrayView1<f64>, cut_off: &[f64]| {
        let reaching = |times: f64| gene.iter().zip(cut_off).filter(|&(&value, least)| value >= times * least).count();
        reaching(1.0) >= cut.least_samples || (cut.keeps_markers && reaching(MARKER_MULTIPLE) > 0)
    };
    matrix.values.outer_iter().map(|gene| cut_offs.iter().all(|cut_off| passes(gene, cut_off))).collect()
}

/// Returns the share of its values that a gene had to have, if that cost any gene.
pub(super) fn choose_by_profiles(matrix: &Matrix, options: &PrepareOptions, statuses: &mut [Status]) -> Option<f64> {
    for (status, row) in statuses.iter_mut().zip(matrix.values.outer_iter()) {
        let measured = row.iter().filter(|value| !value.is_nan()).count();
        let share_measured = measured as f64 / row.len() as f64;
        status.set_aside_if(measured == 0, Status::Empty);
        status.set_aside_if(options.min_measured.is_some_and(|least| share_measured < least), Status::TooFewValues);
        status.set_aside_if(options.missing == Missing::Drop && measured < row.len(), Status::HasMissing);

        if options.distance.is_angular() {
            let mut profile = row.to_owned();
            fill_and_scale(profile.view_mut(), options);
            status.set_aside_if(is_unmeasurable(profile.view(), options.distance), Status::Constant);
        }
    }
    options.min_measured.filter(|_| statuses.contains(&Status::TooFewValues))
}

/// `ranks` are those that a test or a table of results gives the genes.
pub(super) fn keep_the_top(
    matrix: &Matrix,
    ranks: Option<&[Option<usize>]>,
    options: &PrepareOptions,
    statuses: &mut [Status],
) -> Option<Top> {
    let top = options.top?;
    let merit = |gene: usize| match ranks.filter(|_| options.top_by != TopBy::Variance) {
        Some(ranks) => -(ranks[gene].unwrap_or(usize::MAX) as f64),
        None => variance(matrix.values.row(gene).iter().copied(), Divisor::Sample),
    };

    let chosen = (0..statuses.len()).filter(|&gene| statuses[gene] == Status::Ordered);
    let mut by_merit: Vec<(usize, f64)> = chosen.map(|gene| (gene, merit(gene))).collect();
    by_merit.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    for &(gene, _) in by_merit.iter().skip(top) {
        statuses[gene] = Status::NotInTop;
    }
    (by_merit.len() > top).then_some(Top { by: options.top_by, kept: top, among: by_merit.len() })
}

/// Names the genes that were set aside without the user's asking.
pub(super) fn warn_of_unusable(matrix: &Matrix, statuses: &[Status], messages: &mut Messages) {
    let reasons = [
        (Status::Empty, "genes-without-values", "with no measured value"),
        (Status::Constant, "constant-genes", "with a constant profile, which this distance cannot compare"),
    ];
    for (reason, code, why) in reasons {
        let genes = (0..statuses.len()).filter(|&gene| statuses[gene] == reason);
        let ids: Vec<&String> = genes.map(|gene| &matrix.gene_ids[gene]).collect();
        if !ids.is_empty() {
            let text = format!("set aside {} {why} ({})", count(ids.len(), "gene"), some_of(&ids, 3));
            messages.push(Message::warning(code, text).about(&ids));
        }
    }
}
