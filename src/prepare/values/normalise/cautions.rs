//! Warnings for samples that are about to be compared without being comparable.

use super::{Libraries, geometric_mean, library_sizes};
use crate::matrix::Matrix;
use crate::message::{Message, Messages};
use crate::prepare::{Log, Normalise, Record, ValueKind};
use crate::statistics::{Interpolation, quantile};
use crate::words::{count, excerpt};

/// Plain CPM misleads once TMM would set two samples this many times apart.
const MISLEADING_RATIO: f64 = 1.5;
/// The warning needs this many genes, since TMM assumes that most are unchanged. More samples than the next limit are
/// likely cells, which are too sparse for TMM.
const LEAST_GENES_TO_WARN: usize = 100;
const MOST_SAMPLES_TO_WARN: usize = 500;
const SEVERALFOLD: f64 = 3.0;
/// Hardly any genome has fewer genes than this, whereas most lists of hits do.
const FEWEST_GENES_OF_A_GENOME: usize = 2000;

/// The warnings about values that are not yet logged, given the normalisation that they will get.
pub(in crate::prepare) fn warnings(
    matrix: &Matrix,
    record: &Record,
    method: Option<Normalise>,
    given_sizes: Option<&Libraries>,
) -> Vec<Message> {
    if let Some(given) = given_sizes {
        if record.values.kind == ValueKind::CellCounts {
            return Vec::from_iter(of_unequal_depths(given.sizes.clone()));
        }
        return Vec::from_iter(of_a_short_table(matrix.values.dim()).filter(|_| are_the_tables_own(given, matrix)));
    }

    let uses_totals = record.log.applied == Log::LogCpm || method.is_some_and(Normalise::is_for_counts);
    let mut messages = Vec::new();
    // A panel of probes or a table of taxa is short, and yet whole.
    if uses_totals && matrix.origin.known_format.is_none() && !matrix.holds_taxa() {
        messages.extend(of_a_short_table(matrix.values.dim()));
    }
    if record.values.kind == ValueKind::CellCounts {
        // Sums are made to take the depth out.
        messages.extend(of_unequal_depths(library_sizes(&matrix.values)).filter(|_| record.pooling.is_none()));
    } else if uses_totals && method.is_none() {
        messages.extend(of_composition(matrix));
    }
    if !uses_totals && method.is_none() {
        messages.extend(of_unequal_totals(matrix, record.values.kind));
    }
    messages
}

/// Whether the given sizes were themselves counted in this table, as edgeR's `keep.lib.sizes = FALSE` does.
fn are_the_tables_own(given: &Libraries, matrix: &Matrix) -> bool {
    let ratio = geometric_mean(given.sizes.iter().copied()) / geometric_mean(library_sizes(&matrix.values).into_iter());
    !given.are_only_factors() && (ratio - 1.0).abs() < 0.01
}

/// Genes that were picked because they change cannot tell how deep a library is.
fn of_a_short_table((genes, samples): (usize, usize)) -> Option<Message> {
    (genes < FEWEST_GENES_OF_A_GENOME && samples > 1).then(|| {
        let text = format!(
            "these counts have only {}, and the samples are normalised on those alone. If they are a subset, such as a \
             test's hits, genes that are up can look down. Give the whole table and choose with `--genes`, or give the \
             whole libraries' sizes with `--library-sizes`; if the values are normalised already, give `--values abundance`",
            count(genes, "gene")
        );
Message::warning("counts-of-few-genes", text)
    })
}

/// Warns if the libraries differ in composition, when their counts are about to be scaled by their totals alone.
fn of_composition(matrix: &Matrix) -> Option<Message> {
    let (genes, samples) = matrix.values.dim();
    if genes < LEAST_GENES_TO_WARN || samples > MOST_SAMPLES_TO_WARN {
        return None;
    }

    let factors = Libraries::of(matrix, Normalise::Tmm, &mut Messages::default()).normalisation?.factors;
    let (lowest, highest) = extremes(&factors)?;
    let ratio = factors[highest] / factors[lowest];
    (ratio > MISLEADING_RATIO).then(|| {
        let text = format!(
            "the libraries differ in composition: under plain CPM, an unchanged gene looks {ratio:.1} times lower \
             in {} than in {}; `--normalise tmm` corrects that",
            excerpt(&matrix.sample_names[lowest]),
            excerpt(&matrix.sample_names[highest])
        );
        Message::warning("unequal-composition", text)
            .about([lowest, highest].map(|sample| &matrix.sample_names[sample]))
    })
}

/// No scaling brings back the genes that a shallow cell has missed.
fn of_unequal_depths(mut depths: Vec<f64>) -> Option<Message> {
    depths.retain(|&depth| depth > 0.0);
    let [shallow, deep] = [0.1, 0.9].map(|share| quantile(&mut depths, share, Interpolation::Nearest));
    (deep >= SEVERALFOLD * shallow).then(|| {
        let text = format!(
            "the deep cells have {:.1} times as many reads as the shallow ones. A shallow cell misses more genes, so \
             most genes will look lower in it; check that a pattern does not simply follow the depth",
            deep / shallow
        );
        Message::warning("unequal-depths", text)
    })
}

/// Warns if one sample holds several times as much as another, in its total and in most of its genes.
fn of_unequal_totals(matrix: &Matrix, kind: ValueKind) -> Option<Message> {
    /// Three quarters of the genes must be at least this much higher. Otherwise a few genes make the total.
    const LEAST_USUAL_RATIO: f64 = 1.5;
    /// A short panel of genes may well rise as a whole. Logged tables are such panels more often than raw ones.
    const LEAST_RAW_GENES: usize = 20;
    const LEAST_LOGGED_GENES: usize = 200;
    const LEAST_ASSAYS: usize = 8;

    let genes = matrix.gene_ids.len();
    let unlogged;
    let values = match kind {
        ValueKind::Log if genes >= LEAST_LOGGED_GENES => {
            unlogged = matrix.values.mapv(|value| value.min(f64::from(f32::MAX_EXP)).exp2());
            &unlogged
        }
        ValueKind::Ct if genes >= LEAST_ASSAYS => {
            unlogged = matrix.values.mapv(|cycles| (-cycles).exp2());
            &unlogged
        }
        _ if kind.is_unlogged() && kind.holds_levels() && genes >= LEAST_RAW_GENES => &matrix.values,
        _ => return None,
    };

    let totals = library_sizes(values);
    let (lowest, highest) = extremes(&totals)?;
    let ratio = Some(totals[highest] / totals[lowest]).filter(|&ratio| ratio >= SEVERALFOLD)?;

    let pairs = values.outer_iter().map(|gene| (gene[lowest], gene[highest]));
    let mut ratios: Vec<f64> =
        pairs.filter(|&(low, high)| low > 0.0 && high > 0.0).map(|(low, high)| high / low).collect();
    let remedy = if kind == ValueKind::Ct { "`--reference-genes`" } else { "`--normalise median`" };
    (quantile(&mut ratios, 0.25, Interpolation::Nearest) >= LEAST_USUAL_RATIO).then(|| {
        let text = format!(
            "the samples' totals differ: {} holds {ratio:.1} times as much as {}, and nothing normalises them, so most \
             genes will look higher there. If that comes from loading or depth, {remedy} corrects it",
            excerpt(&matrix.sample_names[highest]),
            excerpt(&matrix.sample_names[lowest])
        );
        Message::warning("unequal-totals", text).about([highest, lowest].map(|sample| &matrix.sample_names[sample]))
    })
}

/// The places of the lowest and the highest value above zero.
fn extremes(values: &[f64]) -> Option<(usize, usize)> {
    let filled = (0..values.len()).filter(|&at| values[at] > 0.0);
    let by_value = |&a: &usize, &b: &usize| values[a].total_cmp(&values[b]);
    filled.clone().min_by(by_value).zip(filled.max_by(by_value))
}
