//! Corrects estimated counts for transcripts whose length differs between the samples.
//!
//! A gene that switches to a longer isoform gets more reads from the same number of molecules. This is the correction
//! that tximport calls `lengthScaledTPM` (Soneson, Love and Robinson 2015).

use ndarray::Array2;

use super::library_sizes;
use crate::statistics::mean;

/// Gives the first of these rows the length of their gene: that of its transcripts, weighted by their abundance in each
/// sample. Where a sample has none of them, it gets the geometric mean over the other samples, as in tximport.
pub(in crate::prepare) fn merge(lengths: &mut Array2<f64>, counts: &Array2<f64>, rows: &[usize]) {
    let weighted = |sample: usize| {
        let seen = || rows.iter().filter(|&&row| lengths[[row, sample]] > 0.0 && counts[[row, sample]] > 0.0);
        let reads: f64 = seen().map(|&row| counts[[row, sample]]).sum();
        reads / seen().map(|&row| counts[[row, sample]] / lengths[[row, sample]]).sum::<f64>()
    };
    let of_the_gene = Vec::from_iter((0..counts.ncols()).map(weighted));
    let usual = mean(of_the_gene.iter().map(|length| length.ln())).exp();

    rows.iter().for_each(|&row| lengths.row_mut(row).fill(0.0));
    for (length, own) in lengths.row_mut(rows[0]).iter_mut().zip(of_the_gene) {
        *length = [own, usual].into_iter().find(|known| known.is_finite()).unwrap_or(0.0);
    }
}

/// Gives each gene its mean length in all samples, and keeps each sample's total. Returns whether anything changed.
pub(in crate::prepare) fn correct(counts: &mut Array2<f64>, lengths: &Array2<f64>) -> bool {
    let totals = library_sizes(counts);
    let mut has_changed = false;
    for (mut gene, lengths) in counts.outer_iter_mut().zip(lengths.outer_iter()) {
        // RSEM gives a length of zero to a transcript that is shorter than the fragments.
        let known = || lengths.iter().copied().filter(|&length| length > 0.0);
        if known().min_by(f64::total_cmp) == known().max_by(f64::total_cmp) {
            continue;
        }

        let usual = mean(known());
        for (count, &length) in gene.iter_mut().zip(lengths).filter(|&(_, &length)| length > 0.0) {
            *count *= usual / length;
        }
        has_changed = true;
    }

    if !has_changed {
        return false;
    }

    let corrected_totals = library_sizes(counts);
    for (at, mut sample) in counts.columns_mut().into_iter().enumerate() {
        if corrected_totals[at] > 0.0 {
            sample *= totals[at] / corrected_totals[at];
        }
    }
    true
}
