//! The words by which files say what their values are, and the values that each word allows.

use super::ValueKind::{self, *};
use super::shape::{FAR_BEYOND_LOGS, Shape};
use crate::words::usual_letter;

/// A name for one kind of values.
pub(super) struct Term {
    /// The spellings are in lower case, and have only letters and digits.
    spellings: &'static [&'static str],
    pub kind: ValueKind,
    /// What the colour key may call such values.
    pub unit: Option<&'static str>,
    /// A word counts only where the values fit it, since people log a table and keep its name.
    pub fits: fn(&Shape) -> bool,
}

const fn term(
    spellings: &'static [&'static str],
    kind: ValueKind,
    unit: &'static str,
    fits: fn(&Shape) -> bool,
) -> Term {
    Term { spellings, kind, unit: if unit.is_empty() { None } else { Some(unit) }, fits }
}

pub(super) const COUNTS: Term = term(&["count", "counts", "reads", "umi", "umis"], Counts, "", fit_counts);
pub(super) const ABUNDANCES: Term = term(
    &["normalized", "normalised", "normcounts", "relativeabundance", "relabundance", "relab"],
    Abundance,
    "",
    // Intensities are normalised too, and stay intensities.
    |shape| fit_abundances(shape) && !shape.is_from_mass_spectrometry(false),
);
pub(super) const INTENSITIES: Term = term(&[], Intensity, "intensity", fit_intensities);
pub(super) const PEAKS: Term = term(
    &["intensity", "intensities", "lfq", "ibaq", "peakarea", "peakareas", "peakheight", "peakheights", "mz", "mas5"],
    Intensity,
    "intensity",
    fit_peaks,
);
pub(super) const LOGS: Term = term(&["log", "log2", "log10", "log1p", "logged", "ln"], Log, "", fit_logged_levels);
pub(super) const CYCLES: Term = term(&["ct", "cts", "cq", "crt", "qpcr", "rtqpcr"], Ct, "", Shape::could_be_cycles);
pub(super) const RATIOS: Term = term(&["ratio", "ratios"], Ratio, "", fit_ratios);
pub(super) const LOG_RATIOS: Term = term(&["logratio", "log2ratio", "log10ratio"], LogRatio, "", are_small);
pub(super) const BETAS: Term = term(&["beta", "betas"], Proportion, "Methylation, beta value", fit_proportions);
pub(super) const SCORES: Term = term(&["score", "scores", "gsva", "ssgsea", "enrichment"], Score, "", fit_scores);

/// Where a text has several terms that fit, the first of this list wins.
pub(super) const TERMS: &[Term] = &[
    term(&["2ddct", "2δδct", "2deltadeltact", "rq"], Ratio, "fold change", fit_ratios),
    term(&["minusddct", "minusδδct"], LogRatio, "−ΔΔCt", are_small),
    term(&["minusdct", "minusδct", "minusdeltact"], Log, "−ΔCt", are_small),
    term(&["ddct", "δδct", "deltadeltact", "ddcq"], Ct, "ΔΔCt", are_small),
    term(&["dct", "δct", "deltact", "dcq", "δcq", "deltacq"], Ct, "ΔCt", are_small),
    term(&["log2fc", "log2foldchange", "log2fold", "l2fc"], LogRatio, "log2 fold change", are_small),
    term(&["logfc", "lfc", "logfoldchange", "logfoldchanges"], LogRatio, "Log fold change", are_small),
    LOG_RATIOS,
    term(&["zscore", "zscores"], Score, "z-score", |shape| shape.least < 0.0 && are_small(shape)),
    term(&["nes"], Score, "NES", are_small),
    term(&["log10p", "log10padj", "log10fdr", "log10pvalue", "log10q", "logp"], Score, "", |shape| shape.least >= 0.0),
    term(&["npx"], Log, "NPX", are_small),
    term(&["logcpm", "log2cpm", "lcpm", "logcounts", "vst", "rlog", "voom", "rma"], Log, "", are_small),
    CYCLES,
    term(&["foldchange", "foldchanges", "fold", "fc"], Ratio, "fold change", fit_ratios),
    LOGS,
    term(&["tpm", "ntpm"], Abundance, "TPM", fit_abundances),
    term(&["fpkm"], Abundance, "FPKM", fit_abundances),
    term(&["rpkm"], Abundance, "RPKM", fit_abundances),
    term(&["cpm", "rpm"], Abundance, "CPM", fit_abundances),
    PEAKS,
    ABUNDANCES,
    BETAS,
    term(&["proportion", "proportions", "fraction", "fractions", "vaf"], Proportion, "", fit_proportions),
    term(&["psi"], Proportion, "PSI", fit_percentages),
    term(&["percent", "percentage", "methylation"], Proportion, "", fit_percentages),
    term(&["correlation", "correlations", "cor", "corr"], Correlation, "", |shape| shape.lies_within(-1.0, 1.0)),
    RATIOS,
    COUNTS,
    SCORES,
];

/// These words say what the rows are, so they count only above the ids. In a file's name they would be a topic.
pub(super) const HEADINGS: &[Term] = &[
    term(
        &["metabolite", "metabolites", "compound", "compounds", "lipid", "lipids", "binbase"],
        Intensity,
        "",
        fit_peaks,
    ),
    term(&["term", "terms", "pathway", "pathways", "geneset"], Score, "", fit_scores),
];

impl Term {
    pub fn is_among(&self, phrases: &[String]) -> bool {
        phrases.iter().any(|phrase| self.spellings.contains(&phrase.as_str()))
    }
}

fn are_small(shape: &Shape) -> bool {
    shape.lies_within(-FAR_BEYOND_LOGS, FAR_BEYOND_LOGS)
}

fn fit_counts(shape: &Shape) -> bool {
    shape.least >= 0.0 && (shape.is_whole() || (shape.most > FAR_BEYOND_LOGS && shape.is_large()))
}

fn fit_abundances(shape: &Shape) -> bool {
    shape.least >= 0.0 && (shape.is_large() || shape.is_whole() || shape.spreads_with_its_level())
}

fn fit_intensities(shape: &Shape) -> bool {
    shape.is_large() && (shape.least >= 0.0 || shape.is_lopsided())
}

/// A table of proteins or metabolites may hold counts of spectra instead, which start at one.
fn fit_peaks(shape: &Shape) -> bool {
    const LOWEST_PEAK: f64 = 20.0;
    fit_intensities(shape) && (!shape.is_whole() || shape.above_zero.percentile_2 >= LOWEST_PEAK)
}

/// The word "log" alone does not say whether the values are levels or ratios, so it counts only for plain levels.
fn fit_logged_levels(shape: &Shape) -> bool {
    shape.lies_within(0.0, FAR_BEYOND_LOGS) && !shape.is_whole()
}

fn fit_ratios(shape: &Shape) -> bool {
    let could_be_plain = shape.least >= 0.0 && (shape.above_zero.least < 1.0 || shape.has_a_control_at_one());
    could_be_plain || shape.could_be_signed_folds()
}

fn fit_proportions(shape: &Shape) -> bool {
    shape.lies_within(0.0, 1.0)
}

fn fit_percentages(shape: &Shape) -> bool {
    shape.lies_within(0.0, 100.0)
}

fn fit_scores(shape: &Shape) -> bool {
    are_small(shape) && !shape.is_a_high_band()
}

/// Every run of up to three words in the text, in lower case and without punctuation.
pub(super) fn phrases_in(text: &str) -> Vec<String> {
    const MOST_WORDS: usize = 3;
    const WORDS_READ: usize = 100;
    let mut words = words_in(text);
    words.truncate(WORDS_READ);
    (1..=MOST_WORDS).flat_map(|length| words.windows(length).map(<[String]>::concat)).collect()
}

/// A word ends at punctuation, after "log2", and before a capital that follows a small letter.
/// A leading minus sign is a word too.
fn words_in(text: &str) -> Vec<String> {
    let text = String::from_iter(text.chars().map(usual_letter));
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for (at, letter) in text.char_indices() {
        let follows_a_log = words.last().is_some_and(|word| word == "log2" || word == "log10");
        let starts_a_word =
            follows_a_log || !before.is_alphanumeric() || (before.is_lowercase() && letter.is_uppercase());
        let precedes_a_letter = text[at + letter.len_utf8()..].starts_with(char::is_alphabetic);
        match words.last_mut() {
            _ if matches!(letter, '-' | '−') && matches!(before, ' ' | '(' | '_') && precedes_a_letter => {
                words.push("minus".to_owned());
            }
            _ if !letter.is_alphanumeric() => {}
            Some(word) if !starts_a_word => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        before = letter;
    }
    words
}
