//! What a file says about its values: in its format, its names and its comments.

use std::path::Path;

use super::shape::{Shape, WHOLE_STUDY};
use super::words::{self, HEADINGS, TERMS, Term, phrases_in};
use crate::matrix::{ColumnRole, LogBase, Matrix, Quantity, RowRole};
use crate::prepare::samples::units::Nature;
use crate::statistics::mean;

/// The names of this many genes or samples are looked at, spread over all of them.
const NAMES_JUDGED: usize = 50;
/// These genes are abundant in nearly every sample.
const HOUSEKEEPING_GENES: [&str; 14] = [
    "gapdh", "actb", "b2m", "18s", "rn18s", "rna18s", "rplp0", "ppia", "rpl13a", "rps18", "ubc", "actin", "act1",
    "eef1a1",
];

/// A word or a format that names a kind of values, and that the values fit.
#[derive(Clone, Copy)]
pub(super) struct Clue {
    pub term: &'static Term,
    /// Where it was found, as the reason that a summary gives.
    pub reason: &'static str,
    /// Whether it describes the values themselves. A file's name or a comment may be about anything.
    pub is_direct: bool,
}

/// All that is known about the values, apart from the numbers themselves.
#[derive(Default)]
pub(in crate::prepare) struct Clues {
    /// The clues, with the most trustworthy first.
    pub(super) found: Vec<Clue>,
    /// What the format or the columns say, even if the values have been logged since.
    pub(super) quantity: Option<Quantity>,
    pub is_in_a_known_format: bool,
    pub has_cell_barcodes: bool,
    /// How many samples a file in a format for cells has, however few of them were chosen.
    pub(super) possible_cells: Option<usize>,
    /// The share of all genes whose mean lies below that of the housekeeping genes, if the matrix has any.
    pub(super) rank_of_housekeeping: Option<f64>,
    /// Whether a comment says that values below a cut-off were left out.
    pub has_a_cut_off: bool,
    pub nature: Nature,
    /// The bases of logs that the names of the columns, the sheet and the file give.
    bases: Vec<LogBase>,
}

impl Clues {
    pub fn of(matrix: &Matrix, shape: &Shape) -> Self {
        let origin = &matrix.origin;
        let columns = |role: ColumnRole| origin.columns.iter().filter(move |column| column.role == role);
        let names_of = |role: ColumnRole| columns(role).flat_map(|column| phrases_in(&column.name)).collect::<Vec<_>>();
        let remarks = origin
            .skipped_rows
            .iter()
            .filter(|row| matches!(row.role, RowRole::Title | RowRole::Comment | RowRole::Note));
        let remarks: Vec<String> = remarks.take(NAMES_JUDGED).flat_map(|row| phrases_in(&row.whole_text)).collect();
        let file_name = origin.file.as_ref().and_then(|file| Path::new(&file.path).file_name()?.to_str());
        // The name of a temporary file is made of random letters.
        let file_name = file_name.filter(|name| !name.trim_start_matches('.').starts_with("tmp"));

        let mut clues = Self {
            found: Vec::new(),
            quantity: origin.quantity,
            is_in_a_known_format: origin.known_format.is_some(),
            possible_cells: origin.possible_cells,
            has_cell_barcodes: most_of(&matrix.sample_names, is_a_cell_barcode),
            rank_of_housekeeping: (shape.genes < WHOLE_STUDY).then(|| rank_of_housekeeping(matrix)).flatten(),
            nature: Nature::Unknown,
            bases: Vec::new(),
            has_a_cut_off: remarks.iter().any(|phrase| phrase == "cutoff"),
        };
        clues.add_words(&names_of(ColumnRole::Values), "the column's name says so", true);
        clues.add_words(&shared_phrases(&matrix.sample_names), "the columns' names say so", true);
        clues.add(origin.quantity.map(term_for), "the file's format or its words say so", true);
        clues.add(term_for_ids(&matrix.gene_ids), "the ids suggest it", true);

        // If the file has several measures, its name and its title may be about another one.
        if origin.measures.len() < 2 {
            clues.add_words(&remarks, "a title or a comment says so", false);
            clues.add_words(&phrases_in(origin.sheet.as_deref().unwrap_or("")), "the sheet's name says so", false);
            clues.add_words(&phrases_in(file_name.unwrap_or("")), "the file's name says so", false);
        }
        let of_the_file =
            [origin.sheet.as_deref(), file_name].into_iter().flatten().filter(|_| origin.measures.len() < 2);
        let phrases = [
            names_of(ColumnRole::Values),
            shared_phrases(&matrix.sample_names),
            of_the_file.flat_map(phrases_in).collect(),
        ];
        clues.bases = phrases.iter().flatten().filter_map(|phrase| base_named_by(phrase)).collect();

        let heading = names_of(ColumnRole::Id);
        clues.add_words(&heading, "the heading of the ids says so", false);
        clues.add(HEADINGS.iter().filter(|term| term.is_among(&heading)), "the heading of the ids suggests it", true);
        clues.found.retain(|clue| (clue.term.fits)(shape));
        clues
    }

    pub(super) fn named_base(&self) -> Option<LogBase> {
        self.bases.first().copied().filter(|first| self.bases.iter().all(|other| other == first))
    }

    pub fn is_of_proteins(&self) -> bool {
        self.quantity == Some(Quantity::ProteinIntensities)
    }

    /// Whether the file says that it comes from an array, a sequencer or a mass spectrometer, and so from no qPCR.
    pub(super) fn names_another_instrument(&self) -> bool {
        self.quantity.is_some_and(|quantity| quantity != Quantity::Cycles)
    }

    fn add(&mut self, terms: impl IntoIterator<Item = &'static Term>, reason: &'static str, is_direct: bool) {
        self.found.extend(terms.into_iter().map(|term| Clue { term, reason, is_direct }));
    }

    fn add_words(&mut self, phrases: &[String], reason: &'static str, is_direct: bool) {
        self.add(TERMS.iter().filter(|term| term.is_among(phrases)), reason, is_direct);
    }
}

fn base_named_by(phrase: &str) -> Option<LogBase> {
    match phrase {
        "log2" | "logcpm" | "lcpm" | "vst" | "rlog" | "voom" | "rma" | "npx" => Some(LogBase::Two),
        "log1p" => Some(LogBase::Natural),
        "log10" => Some(LogBase::Ten),
        _ => None,
    }
}

fn term_for(quantity: Quantity) -> &'static Term {
    match quantity {
        Quantity::Counts => &words::COUNTS,
        Quantity::Abundances => &words::ABUNDANCES,
        Quantity::Intensities => &words::INTENSITIES,
        Quantity::ProteinIntensities => &words::PEAKS,
        Quantity::Logs => &words::LOGS,
        Quantity::Cycles => &words::CYCLES,
        Quantity::Ratios => &words::RATIOS,
        Quantity::LogRatios => &words::LOG_RATIOS,
    }
}

fn some_of_the(names: &[String]) -> impl Iterator<Item = &String> + Clone {
    names.iter().step_by(names.len() / NAMES_JUDGED + 1)
}

fn most_of(names: &[String], test: fn(&str) -> bool) -> bool {
    2 * some_of_the(names).filter(|name| test(name)).count() > some_of_the(names).count()
}

/// The phrases that every sample has in its name.
fn shared_phrases(names: &[String]) -> Vec<String> {
    // In "CT 4" or "Log_1" the word is the name of a condition, since nothing else tells the samples apart.
    let is_only_numbered = |phrases: &[String], phrase: &str| {
        let is_a_number = |other: &String| other.chars().all(|letter| letter.is_ascii_digit());
        phrases.iter().all(|other| is_a_number(other) || other.contains(phrase) || phrase.contains(other.as_str()))
    };

    let mut each = some_of_the(names).map(|name| phrases_in(name));
    let first = each.next().unwrap_or_default();
    let mut shared = first.clone();
    shared
        .retain(|phrase| !(["ct", "log", "fc", "beta"].contains(&phrase.as_str()) && is_only_numbered(&first, phrase)));
    for phrases in each {
        shared.retain(|phrase| phrases.contains(phrase));
    }
    shared
}

fn term_for_ids(ids: &[String]) -> Option<&'static Term> {
    let is_a_cpg = |id: &str| id.strip_prefix("cg").is_some_and(|number| number.parse::<u32>().is_ok());
    let is_a_probe = |id: &str| id.ends_with("_at") || id.starts_with("ILMN_") || id.starts_with("A_23_P");
    let is_a_gene_set = |id: &str| {
        let collections = ["HALLMARK_", "GOBP_", "GOCC_", "GOMF_", "GO_", "GO:", "KEGG_", "REACTOME_"];
        collections.iter().any(|start| id.starts_with(start))
    };

    if most_of(ids, is_a_cpg) {
        Some(&words::BETAS)
    } else if most_of(ids, is_a_probe) {
        Some(&words::INTENSITIES)
    } else {
        most_of(ids, is_a_gene_set).then_some(&words::SCORES)
    }
}

fn is_a_cell_barcode(name: &str) -> bool {
    const LEAST_BASES: usize = 12;
    name.split(|letter| !matches!(letter, 'A' | 'C' | 'G' | 'T')).any(|bases| bases.len() >= LEAST_BASES)
}

fn rank_of_housekeeping(matrix: &Matrix) -> Option<f64> {
    let levels: Vec<f64> = matrix.values.outer_iter().map(|gene| mean(gene.iter().copied())).collect();
    let is_housekeeping = |name: &String| HOUSEKEEPING_GENES.iter().any(|gene| gene.eq_ignore_ascii_case(name));
    let own = matrix.labels_or_ids().iter().zip(&levels).filter(|(name, _)| is_housekeeping(name));
    let level = Some(mean(own.map(|(_, &level)| level))).filter(|level| !level.is_nan())?;
    Some(levels.iter().filter(|&&other| other < level).count() as f64 / levels.len() as f64)
}
