//! Tells the kind from the numbers, for a file that does not say what they are.

use super::ValueKind::{self, *};
use super::clues::Clues;
use super::shape::{BEYOND_LOGS, FAR_BEYOND_LOGS, Shape, WHOLE_STUDY};
use crate::matrix::Quantity;
use crate::prepare::samples::units::Nature;
use crate::statistics::median;

/// Changes have less than this share of their variance between the genes, and levels usually have more.
const LITTLE_BETWEEN_GENES: f64 = 0.6;
const NEARLY_ALL_BETWEEN_GENES: f64 = 0.87;
/// Housekeeping genes are at one end of all genes if they are within this share of it.
const NEAR_AN_END: f64 = 0.3;
/// Hardly any table of log ratios has a median as far from zero as this.
const BEYOND_LOG_RATIOS: f64 = 4.0;
const LEAST_CELLS: usize = 50;

/// The likeliest kind, and another that would fit too and give a different picture.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    pub kind: ValueKind,
    pub reason: &'static str,
    pub rival: Option<ValueKind>,
}

pub(super) fn guess(kind: ValueKind, reason: &'static str) -> Guess {
    Guess { kind, reason, rival: None }
}

impl Guess {
    fn or_perhaps(self, rival: ValueKind, is_in_doubt: bool) -> Self {
        Self { rival: self.rival.or(is_in_doubt.then_some(rival)), ..self }
    }
}

/// Patterns that are too exact to arise by chance, and so outweigh any name.
pub(super) fn beyond_doubt(shape: &Shape) -> Option<Guess> {
    if shape.holds_z_scores() {
        return Some(guess(Score, "each gene has a mean of 0 and a standard deviation of 1"));
    }
    let reason = match shape.common_total()? {
        1.0 => "each sample sums to 1",
        100.0 => "each sample sums to 100",
        1e4 => "each sample sums to 10,000",
        _ => "each sample sums to a million",
    };
    Some(guess(Abundance, reason))
}

pub(super) fn by_values(shape: &Shape, clues: &Clues) -> Guess {
    if shape.least < 0.0 {
        with_negatives(shape).or_perhaps(Ct, could_be_delta_ct(shape, clues))
    } else if shape.is_from_mass_spectrometry(clues.is_of_proteins()) {
        guess(Intensity, "the values are too large for counts, or have a gap above zero")
    } else if shape.is_whole() {
        whole_numbers(shape, clues)
    } else if shape.most <= 1.0 {
        up_to_one(shape)
    } else if shape.has_a_control_at_one() {
        guess(Ratio, "some samples lie near 1 in every gene, as controls do")
    } else if let Some(guess) = around_one(shape) {
        guess
    } else if shape.is_a_high_band() || (shape.could_be_cycles() && Shape::is_beyond_cycles(shape.most / 10.0)) {
        high_band(shape, clues)
    } else if shape.is_large() {
        large_fractions(shape)
    } else {
        small_fractions(shape, clues).or_perhaps(Ct, could_be_delta_ct(shape, clues))
    }
}

/// In a table of delta Ct, the reference gene is zero throughout and lies below the others.
fn could_be_delta_ct(shape: &Shape, clues: &Clues) -> bool {
    let has_low_housekeeping = clues.rank_of_housekeeping.is_some_and(|rank| rank < NEAR_AN_END);
    shape.genes < WHOLE_STUDY
        && (has_low_housekeeping || shape.has_a_gene_at_zero())
        && shape.share_between_genes() > LITTLE_BETWEEN_GENES
}

/// The logs of low levels lie around 1 too. They give None if they crowd towards zero as no ratios would.
fn around_one(shape: &Shape) -> Option<Guess> {
    const LEAN_OF_RATIOS: f64 = 1.2;
    const LEAN_OF_LOGS: f64 = 1.5;
    let could_be_logs = shape.most <= BEYOND_LOGS;
    if !shape.is_around_one() || (could_be_logs && shape.lean_towards_zero() > LEAN_OF_LOGS) {
        return None;
    }

    let has_levels = shape.share_between_logged_genes() > LITTLE_BETWEEN_GENES;
    let is_balanced = shape.lean_towards_zero() <= LEAN_OF_RATIOS && shape.has_each_sample_around_one();
    let is_in_doubt = has_levels || (could_be_logs && !is_balanced);
    let ratios = guess(Ratio, "the values lie around 1, with the longer tail above it");
    Some(ratios.or_perhaps(if could_be_logs { Log } else { Abundance }, is_in_doubt))
}

fn with_negatives(shape: &Shape) -> Guess {
    /// Logged levels are seldom negative, whereas about half of all log ratios are.
    const MOST_NEGATIVE_LEVELS: f64 = 0.05;
    /// Signed fold changes come this close to 1 and -1, and leave a gap between them.
    const EDGE_OF_THE_GAP: f64 = 1.2;
    const LEAST_OFFSET_OF_LEVELS: f64 = 0.5;

    if shape.is_lopsided() {
        return guess(Intensity, "the values reach far above zero and a little below it");
    } else if shape.is_large() || shape.least < -FAR_BEYOND_LOGS {
        return guess(Score, "the values have both signs, and are too large for logs");
    } else if shape.lies_within(-1.0, 1.0) {
        return guess(Score, "the values lie between -1 and 1");
    } else if shape.has_a_control_at_zero() {
        return guess(LogRatio, "a sample is zero in every gene, as a control is");
    }

    let between_genes = shape.share_between_genes();
    let are_genes_apart = between_genes > LITTLE_BETWEEN_GENES;
    let is_off_zero = shape.offset_from_zero() > LEAST_OFFSET_OF_LEVELS;
    let has_a_floor = !shape.is_whole() && shape.has_a_floor();
    let has_one_sign = shape.negative_share.min(1.0 - shape.negative_share) < MOST_NEGATIVE_LEVELS;
    if has_one_sign || (are_genes_apart && (is_off_zero || has_a_floor)) {
        let is_near_zero = shape.median.abs() < BEYOND_LOG_RATIOS && !has_a_floor;
        let is_in_doubt = is_near_zero && (shape.genes < WHOLE_STUDY || !are_genes_apart);
        return guess(Log, "the values are small, and do not lie around zero").or_perhaps(LogRatio, is_in_doubt);
    }

    // Log ratios would crowd around zero, unless a cut-off has emptied the middle of a single column.
    let has_a_gap = shape.could_be_signed_folds() && !shape.is_whole() && shape.above_zero.least < EDGE_OF_THE_GAP;
    if has_a_gap && shape.samples() > 1 && shape.genes >= 10 {
        return guess(Ratio, "no value lies between -1 and 1, as with signed fold changes");
    }
    guess(LogRatio, "the values are small, and lie around zero")
        .or_perhaps(Ratio, has_a_gap)
        .or_perhaps(Log, between_genes > NEARLY_ALL_BETWEEN_GENES)
}

fn whole_numbers(shape: &Shape, clues: &Clues) -> Guess {
    /// Counts of a whole sample include genes with a few reads.
    const FEW_READS: f64 = 20.0;
    const LARGEST_CODE: f64 = 3.0;
    const A_GENOME: usize = 4000;
    /// A table of TPM that has lost some of its genes has totals in this range.
    const MOST_OF_A_MILLION: std::ops::Range<f64> = 7e5..1.01e6;

    if is_of_cells(shape, clues) {
        guess(CellCounts, "the values are whole numbers in many shallow and sparse samples")
    } else if shape.is_large() || shape.is_shallow() {
        let could_be_tpm = shape.genes >= A_GENOME
            && shape.totals.len() > 2
            && shape.totals.iter().all(|total| MOST_OF_A_MILLION.contains(total));
        guess(Counts, "the values are whole numbers with a wide range")
            .or_perhaps(Intensity, shape.above_zero.least >= FEW_READS)
            .or_perhaps(Abundance, could_be_tpm)
    } else if shape.most <= LARGEST_CODE {
        guess(Score, "the values are a few small codes")
    } else {
        guess(Log, "the values are too small for counts").or_perhaps(Counts, shape.zero_share > 0.1)
    }
}

pub(super) fn is_of_cells(shape: &Shape, clues: &Clues) -> bool {
    const DEEPEST_CELL: f64 = 1e5;
    let is_shallow = || median(&mut shape.totals.clone()) < DEEPEST_CELL;
    let could_be_cells =
        clues.possible_cells.unwrap_or(shape.samples()) >= LEAST_CELLS && shape.zero_share > 0.5 && shape.most > 2.0;
    clues.has_cell_barcodes || (could_be_cells && clues.nature != Nature::Samples && is_shallow())
}

fn up_to_one(shape: &Shape) -> Guess {
    /// Nearly all of a sample's shares are below this, since there are many of them.
    const SMALL_SHARE: f64 = 0.02;
    if shape.above_zero.median < SMALL_SHARE && shape.spreads_with_its_level() {
        guess(Abundance, "the values are small shares that span orders of magnitude").or_perhaps(Proportion, true)
    } else {
        guess(Proportion, "the values lie between 0 and 1")
    }
}

/// Logged intensities and Ct values have the same range but opposite meanings. Only their genes tell them apart.
fn high_band(shape: &Shape, clues: &Clues) -> Guess {
    let logs = guess(Log, "the values are fractions in a band above zero");
    if clues.names_another_instrument() || !shape.could_be_cycles() || shape.genes >= WHOLE_STUDY {
        return logs;
    }
    match clues.rank_of_housekeeping {
        Some(rank) if rank < NEAR_AN_END => guess(Ct, "the housekeeping genes have the lowest values"),
        Some(rank) if rank > 1.0 - NEAR_AN_END => logs,
        _ if Shape::is_beyond_cycles(shape.most) || shape.most == 40.0 => {
            guess(Ct, "the values look like cycles, with a code for failed wells").or_perhaps(Log, true)
        }
        _ => logs.or_perhaps(Ct, true),
    }
}

fn large_fractions(shape: &Shape) -> Guess {
    /// Percentages often lie near 100, where abundances would have only their long tail.
    const HIGH_PERCENTAGE: f64 = 70.0;
    let could_be_percent = shape.most <= 100.0 && shape.percentile_90 >= HIGH_PERCENTAGE;
    let likeliest = if shape.is_mostly_whole() {
        guess(Counts, "the values are large and mostly whole, as estimated counts are")
    } else if shape.least < 1.0 {
        guess(Abundance, "the values are fractions that reach from zero to high levels")
    } else {
        guess(Intensity, "the values are large fractions, and none is near zero")
    };
    // Fold changes of induced genes are large too, but have no zeros, and differ more within genes than between them.
    let could_be_folds = shape.least > 0.0 && shape.median < BEYOND_LOGS;
    likeliest
        .or_perhaps(Proportion, could_be_percent)
        .or_perhaps(Ratio, could_be_folds && shape.share_between_logged_genes() < LITTLE_BETWEEN_GENES)
}

fn small_fractions(shape: &Shape, clues: &Clues) -> Guess {
    /// Logged levels that stay above this could hardly be anything else.
    const CLEAR_OF_ZERO: f64 = 2.0;
    /// The log of a cell's counts per 10,000 stays below this, and unlogged values of many cells never do.
    const HIGHEST_LOG_OF_CELLS: f64 = 10.0;
    // So many logged cells lie near zero that their genes too vary in proportion to their level.
    let are_logged_cells =
        clues.possible_cells.is_some_and(|cells| cells >= LEAST_CELLS) && shape.most < HIGHEST_LOG_OF_CELLS;
    if shape.spreads_with_its_level() && !are_logged_cells {
        let reason = "the genes vary in proportion to their level, as unlogged values do";
        return guess(Abundance, reason).or_perhaps(Log, true);
    }

    /// A table of contrasts has fewer columns than this. A table of cells has more, and little between its genes too.
    const MANY_SAMPLES: usize = 30;
    let is_short_and_low = shape.genes < WHOLE_STUDY && shape.median < CLEAR_OF_ZERO && shape.samples() < MANY_SAMPLES;
    let most_between_genes = if shape.genes < WHOLE_STUDY { NEARLY_ALL_BETWEEN_GENES } else { LITTLE_BETWEEN_GENES };
    let could_be_changes = shape.median < BEYOND_LOG_RATIOS
        && shape.samples() < MANY_SAMPLES
        && shape.share_between_genes() < most_between_genes;
    let rival = match (shape.zero_share > 0.0, is_short_and_low) {
        (true, _) => Score,
        (false, true) => Ratio,
        (false, false) => LogRatio,
    };
    let is_in_doubt = (is_short_and_low || could_be_changes) && !clues.names_another_instrument();

    // Logs have a long tail only where many genes are at zero, or at the floor of an array's signals.
    let is_a_whole_array =
        clues.quantity == Some(Quantity::Intensities) && shape.genes >= WHOLE_STUDY && shape.least >= 1.0;
    let could_be_unlogged = shape.least > 0.0 && shape.has_a_long_tail_past(0.0) && !is_a_whole_array;
    guess(Log, "the values are small fractions").or_perhaps(Abundance, could_be_unlogged).or_perhaps(rival, is_in_doubt)
}
