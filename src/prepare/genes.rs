//! Choosing genes.

use ndarray::ArrayView1;

use super::normalise::{Libraries, given_or_counted_sizes};
use super::profile::{fill_and_scale, is_unmeasurable};
use super::record::{ExpressionCut, ListCut, Top};
use super::{Missing, PrepareOptions, Status, TopBy};
use crate::error::Result;
use crate::ingest::{Cut, GeneList, Source, read_gene_list};
use crate::matrix::{InputFile, Matrix};
use crate::statistics::{Divisor, variance};
use crate::words::{count, some_of};

/// Under `--keep-markers`, a gene passes the expression filter with this multiple of the cut-off in a single sample.
pub(super) const MARKER_MULTIPLE: f64 = 10.0;

/// The options' list of genes, if they have one.
pub(super) fn listed(
    matrix: &Matrix,
    options: &PrepareOptions,
    input_files: &mut Vec<InputFile>,
    warnings: &mut Vec<String>,
) -> Result<Option<GeneList>> {
    if let Some(path) = &options.genes {
        let source = Source::open_beside(path, &matrix.origin)?;
        input_files.push(source.record());
        return matrix.join_by_ids_or_labels(|genes| read_gene_list(&source, genes, options.cut(), warnings)).map(Some);
    }
    if options.gene_ids.is_empty() {
        Cut { below: None, ..options.cut() }.refuse_if_asked("no table is given as --genes")?;
        if options.padj.is_some() {
            warnings.push("--padj cuts the table that --genes names; without one, no gene is cut".to_owned());
        }
        return Ok(None);
    }

    options.cut().refuse_if_asked("the genes are given as a plain list")?;
    let ids: Vec<&str> = options.gene_ids.iter().map(String::as_str).collect();
    let listed = matrix.join_by_ids_or_labels(|genes| GeneList::of(&ids, genes, "the list of genes", warnings));
    listed.map(Some).map_err(|error| error.advising("If it is meant as a file, there is none of this name."))
}

pub(super) fn choose_listed(
    list: Option<&GeneList>,
    options: &PrepareOptions,
    statuses: &mut [Status],
) -> Option<ListCut> {
    let list = list?;
    for (status, rank) in statuses.iter_mut().zip(&list.ranks) {
        status.set_aside_if(rank.is_none(), Status::NotListed);
    }
    Some(ListCut { p_value: list.cut.clone(), least_change: options.min_fold_change })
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

pub(super) fn keep_the_top(
    matrix: &Matrix,
    list: Option<&GeneList>,
    options: &PrepareOptions,
    statuses: &mut [Status],
) -> Option<Top> {
    let top = options.top?;
    let merit = |gene: usize| match list.filter(|_| options.top_by != TopBy::Variance) {
        Some(list) => -(list.ranks[gene].unwrap_or(usize::MAX) as f64),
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
pub(super) fn warn_of_unusable(matrix: &Matrix, statuses: &[Status], warnings: &mut Vec<String>) {
    let reasons = [
        (Status::Empty, "with no measured value"),
        (Status::Constant, "with a constant profile, which this distance cannot compare"),
    ];
    for (reason, why) in reasons {
        let genes = (0..statuses.len()).filter(|&gene| statuses[gene] == reason);
        let ids: Vec<&String> = genes.map(|gene| &matrix.gene_ids[gene]).collect();
        if !ids.is_empty() {
            warnings.push(format!("set aside {} {why} ({})", count(ids.len(), "gene"), some_of(ids, 3)));
        }
    }
}
