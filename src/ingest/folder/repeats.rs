//! Files that hold a sample once more: copies, links, bootstraps and other measures.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use indexmap::IndexMap;

use super::files::{FILES_SHOWN, FoundFile};
use crate::ingest::packing;
use crate::ingest::table::{ColumnName, vocabulary};
use crate::matrix::Quantity;
use crate::message::{Message, Messages};
use crate::system::HeldFiles;
use crate::words::{count, plain, some_of};

/// What editors and people put after the whole name of a backup.
const BACKUP_ENDINGS: [&str; 7] = ["~", ".bak", ".backup", ".old", ".orig", ".save", ".tmp"];
/// What file managers put before the extension of a copy.
const COPY_ENDINGS: [&str; 3] = [" copy", " - copy", "_copy"];
/// Words that tell a sample's main table from its others, with how much each adds to the table's rank.
const WORDS_FOR_TABLES: [(&str, i32); 13] = [
    ("gene", 1),
    ("genes", 1),
    ("sense", 1),
    ("antisense", -1),
    ("forward", -1),
    ("reverse", -1),
    ("dedup", -1),
    ("exon", -1),
    ("exons", -1),
    ("isoforms", -1),
    ("junctions", -1),
    ("transcript", -1),
    ("transcripts", -1),
];

/// Takes out the backups, the packed twins and the links of other files, and kallisto's bootstraps. Returns their names.
pub(super) fn take_out_copies(files: &mut Vec<FoundFile>, held: &HeldFiles, messages: &mut Messages) -> Vec<String> {
    // Of several files that are the same, the one that is no link and has the shortest name stays.
    let mut by_preference: Vec<&FoundFile> = files.iter().collect();
    by_preference.sort_by_key(|file| (!held.real_path(&file.path).ends_with(&file.name), file.name.len()));
    let (mut names, mut places): (HashSet<String>, HashSet<PathBuf>) = Default::default();
    let mut copies = HashSet::new();
    for file in by_preference {
        let (is_a_new_name, is_a_new_place) =
            (names.insert(original_name(&file.name)), places.insert(held.real_path(&file.path)));
        let is_a_bootstrap = file.name.rsplit('/').next().is_some_and(|name| name.starts_with("bs_abundance_"));
        if !is_a_new_name || !is_a_new_place || is_a_bootstrap {
            copies.insert(file.name.clone());
        }
    }

    let copies: Vec<String> = files.extract_if(.., |file| copies.contains(&file.name)).map(|file| file.name).collect();
    if !copies.is_empty() {
        let (number, names) = (count(copies.len(), "file"), some_of(&copies, FILES_SHOWN));
        let text = format!(
            "passed over {number} as a copy, a link or a bootstrap of another sample's file ({names}); \
             if one is a sample of its own, give it a name of its own"
        );
        messages.push(Message::warning("copies-passed-over", text).about(&copies));
    }
    copies
}

/// The name of the file that this one would be a backup or a packed copy of.
fn original_name(name: &str) -> String {
    let unpacked = packing::without_extension(name);
    let whole = BACKUP_ENDINGS.iter().find_map(|ending| unpacked.strip_suffix(ending)).unwrap_or(unpacked);
    let whole = packing::without_extension(whole);
    let Some((stem, extension)) = whole.rsplit_once('.') else { return whole.to_owned() };

    let ending_of_a_copy = COPY_ENDINGS.iter().rev().find(|ending| stem.to_ascii_lowercase().ends_with(*ending));
    format!("{}.{extension}", &stem[..stem.len() - ending_of_a_copy.map_or(0, |ending| ending.len())])
}

/// A file's path, taken apart into the sample and what is measured of it.
struct Measured {
    sample: String,
    /// The words for the measure. It is empty if the path has none.
    label: String,
    rank: i32,
    /// Whether the path says counts, or a unit such as FPKM. It is None if it says neither.
    are_counts: Option<bool>,
}

impl Measured {
    fn of(file: &FoundFile) -> Self {
        let path = packing::without_extension(&file.name);
        let extension = file.extension();
        let path = path
            .strip_suffix(&format!(".{extension}"))
            .filter(|_| !ColumnName::new(&extension).has_a_unit())
            .unwrap_or(path);
        let rank_of = |part: &str| {
            WORDS_FOR_TABLES.iter().find(|(word, _)| word.eq_ignore_ascii_case(part)).map(|&(_, rank)| rank)
        };
        let (of_tables, rest): (Vec<&str>, Vec<&str>) =
            path.split(['/', '.', '_', '-', ' ']).partition(|part| rank_of(part).is_some());

        let rest = rest.join(" ");
        let name = ColumnName::new(&rest);
        let measure = name.measure().filter(|_| name.has_a_unit());
        let (sample, unit) =
            if measure.is_some() { (name.stem(), name.measure_label()) } else { (plain(&rest), String::new()) };
        let rank_of_the_unit = measure.map_or(vocabulary::RANK_OF_COUNTS - 1, |measure| measure.rank);
        let are_counts = match measure.and_then(|measure| measure.quantity) {
            Some(Quantity::Counts) => Some(true),
            Some(Quantity::Abundances) => Some(false),
            _ => None,
        };
        Self {
            are_counts,
            sample,
            label: format!("{} {unit}", of_tables.join(" ")).trim().to_lowercase(),
            rank: 2 * i32::from(rank_of_the_unit) + 3 * of_tables.iter().filter_map(|part| rank_of(part)).sum::<i32>(),
        }
    }
}

/// Where samples have a file for each of several measures, this keeps the files of one. It returns whether that is the
/// `wanted` measure.
pub(super) fn keep_one_measure(files: &mut Vec<FoundFile>, wanted: Option<&str>, messages: &mut Messages) -> bool {
    let measured: Vec<Measured> = files.iter().map(Measured::of).collect();
    let mut first_of_sample: HashMap<&str, &Measured> = HashMap::new();
    let mut rivals: IndexMap<&str, i32> = IndexMap::new();
    for one in &measured {
        let first = *first_of_sample.entry(&one.sample).or_insert(one);
        if first.label != one.label {
            rivals.extend([first, one].map(|rival| (rival.label.as_str(), rival.rank)));
        }
    }

    // The GDC names each file at random, so its counts and its FPKM show no sample in common.
    let has = |are_counts: bool| measured.iter().any(|one| one.are_counts == Some(are_counts));
    let with_a_unit = measured.iter().filter(|one| one.are_counts.is_some());
    if (has(true) && has(false)) || with_a_unit.clone().any(|one| one.label == "fpkm uq") {
        rivals.extend(with_a_unit.map(|one| (one.label.as_str(), one.rank)));
    }
    if rivals.len() < 2 {
        return false;
    }

    let is_wanted = |label: &str| {
        wanted.is_some_and(|wanted| plain(wanted).trim_end_matches('s') == plain(label).trim_end_matches('s'))
    };
    let Some((&chosen, _)) = rivals.iter().max_by_key(|&(label, rank)| (is_wanted(label), rank)) else { return false };
    let mut is_kept = measured.iter().map(|one| one.label == chosen || !rivals.contains_key(one.label.as_str()));
    let others: Vec<FoundFile> = files.extract_if(.., |_| is_kept.next() == Some(false)).collect();

    if !is_wanted(chosen) {
        let (number, names) = (count(others.len(), "file"), some_of(others.iter().map(|file| &file.name), FILES_SHOWN));
        let choices = some_of(rivals.keys().filter(|label| !label.is_empty()).map(|label| format!("\"{label}\"")), 8);
        let text = format!(
            "passed over {number} with other measures of the samples ({names}); `--measure` chooses among {choices}"
        );
        messages.push(Message::warning("several-measures", text).about(others.iter().map(|file| &file.name)));
    }
    is_wanted(chosen)
}
