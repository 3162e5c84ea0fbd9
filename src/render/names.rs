//! Shortening long names.

use std::collections::{HashMap, HashSet};

use super::pen::Pen;

/// Only this many letters at each end of a name are searched for words.
const LETTERS_AT_AN_END: usize = 500;

/// Shortens the names to fit `room`, such that names which differed still differ. What all names share is dropped
/// first, wherever it stands.
pub(super) fn distinct_and_short(names: &[&str], room: f64, pen: Pen) -> Vec<String> {
    if names.iter().all(|name| pen.fits(name, room)) {
        return names.iter().map(|&name| name.to_owned()).collect();
    }

    let ends: Vec<String> = names.iter().map(|name| ends_of(name)).collect();
    let cores = without_shared_words(&without_shared_ends(&Vec::from_iter(ends.iter().map(String::as_str))));
    let mut texts: Vec<String> = cores.iter().map(|core| pen.shortened(core, room)).collect();

    let mut meanings: HashMap<String, Vec<usize>> = HashMap::new();
    for (at, text) in texts.iter().enumerate() {
        meanings.entry(text.clone()).or_default().push(at);
    }
    for clash in meanings.values().filter(|clash| clash.iter().any(|&at| names[at] != names[clash[0]])) {
        let differences = without_shared_ends(&clash.iter().map(|&at| cores[at].as_str()).collect::<Vec<_>>());
        for (&at, difference) in clash.iter().zip(differences) {
            let number = format!(" ({})", at + 1);
            let start: String = cores[at].chars().take((room / pen.size) as usize * 2 / 3).collect();
            texts[at] = pen.shortened(&format!("{start}…{difference}"), room - pen.width(&number)) + &number;
        }
    }
    texts
}

fn ends_of(name: &str) -> String {
    let head = name.char_indices().nth(LETTERS_AT_AN_END).map_or(name.len(), |(at, _)| at);
    let tail = name.char_indices().nth_back(LETTERS_AT_AN_END).map_or(0, |(at, _)| at);
    format!("{}{}", &name[..head], &name[tail.max(head)..])
}

/// Cuts only where a word starts or ends, and leaves something of each name.
fn without_shared_ends<'a>(names: &[&'a str]) -> Vec<&'a str> {
    let first = names[0];
    if names.iter().all(|name| *name == first) {
        return names.to_vec();
    }

    let is_break = |&at: &usize| {
        let before = first[..at].chars().next_back().unwrap_or(' ');
        let after = first[at..].chars().next().unwrap_or(' ');
        !before.is_alphanumeric() || !after.is_alphanumeric() || (after.is_uppercase() && !before.is_uppercase())
    };
    let breaks: Vec<usize> = first.char_indices().map(|(at, _)| at).filter(is_break).collect();

    let all_start_with = |&&at: &&usize| names.iter().all(|name| name.len() > at && name.starts_with(&first[..at]));
    let start = breaks.iter().take_while(all_start_with).last().copied().unwrap_or(0);

    let all_end_with = |end: &&str| names.iter().all(|name| name.len() > start + end.len() && name.ends_with(end));
    let end = breaks.iter().rev().map(|&at| &first[at..]).take_while(all_end_with).last().map_or(0, str::len);
    names.iter().map(|name| &name[start..name.len() - end]).collect()
}

/// Each name keeps its first and its last word, and those that some other name lacks.
fn without_shared_words(names: &[&str]) -> Vec<String> {
    let is_a_separator = |letter: char| matches!(letter, '_' | ' ' | '/' | '\\' | '|' | '.' | '-');
    let mut shared: HashSet<&str> = names[0].split(is_a_separator).collect();
    for name in names {
        let own: HashSet<&str> = name.split(is_a_separator).collect();
        shared.retain(|word| own.contains(word));
    }
    // A short word may be a part of a number, or stand in different places.
    shared.retain(|word| word.len() > 2 && names.iter().any(|name| *name != names[0]));

    let mut shortened = Vec::new();
    for name in names {
        let pieces: Vec<&str> = name.split_inclusive(is_a_separator).collect();
        let stays = |&(at, piece): &(usize, &&str)| {
            at == 0 || at + 1 == pieces.len() || !shared.contains(piece.trim_end_matches(is_a_separator))
        };
        shortened.push(pieces.iter().enumerate().filter(stays).map(|(_, piece)| *piece).collect());
    }
    shortened
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::FigureOptions;

    fn shortened(names: &[&str], room: f64) -> Vec<String> {
        let style = FigureOptions::default().style().unwrap();
        let texts = distinct_and_short(names, room * style.text_size, style.pen());
        assert!(style.pen().widest(&texts) <= room * style.text_size, "{texts:?}");
        texts
    }

    #[test]
    fn long_paths_lose_what_they_share() {
        let names = [
            "/lab/project/mapped/WT_1Aligned.sortedByCoord.out.bam",
            "/lab/project/mapped/ko_2Aligned.sortedByCoord.out.bam",
        ];
        assert_eq!(shortened(&names, 15.0), ["WT_1", "ko_2"]);
    }

    #[test]
    fn what_they_share_in_the_middle_goes_too() {
        let names = ["MCL1.DG_BC2CTUACXX_ACTTGA_L002_R1", "MCL1.LA_BC2CTUACXX_GATCAG_L001_R1"];
        assert_eq!(shortened(&names, 15.0), ["DG_ACTTGA_L002", "LA_GATCAG_L001"]);
    }

    #[test]
    fn names_that_differ_only_in_the_middle_stay_distinct() {
        for length in [40, 50_000] {
            let long = |middle: &str| format!("{0}{middle}{0}", "x".repeat(length));
            let texts = shortened(&[&long("a"), &long("b"), "short"], 10.0);
            assert_ne!(texts[0], texts[1]);
        }
    }
}
