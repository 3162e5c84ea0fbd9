//! A column's name, taken apart into known terms and the rest.

use std::ops::Range;

use super::vocabulary::{self, Meaning, Trust};
use crate::matrix::Quantity;
use crate::words::plain;

/// One of the longest terms is "log 2 fold change".
const MOST_WORDS_IN_A_TERM: usize = 4;

pub(in crate::ingest) struct ColumnName<'a> {
    pub text: &'a str,
    terms: Vec<Term>,
    /// Where each word stands in the text.
    words: Vec<Range<usize>>,
}

struct Term {
    meaning: Meaning,
    is_sure: bool,
    /// Whether only tools write this term, so that no sample has it in its own name.
    is_of_a_tool: bool,
    words: Range<usize>,
}

/// A known word that may also stand in a sample's own name.
pub(super) struct EverydayWord {
    pub spelling: String,
    pub meaning: Meaning,
    /// Whether the word is all of the name, and heads a column of no samples in many tables, as "Length" does.
    pub is_a_usual_heading: bool,
}

/// What a name says that its column measures.
#[derive(Clone, Copy)]
pub(in crate::ingest) struct NamedMeasure {
    /// The kind of values. It is None if the name has only a word such as "normalised".
    pub quantity: Option<Quantity>,
    pub rank: u8,
}

impl<'a> ColumnName<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut name = Self { text, terms: Vec::new(), words: split_into_words(text) };
        let file_name = name.words_of_a_file_name();
        let mut first = 0;
        while first < name.words.len() {
            let term = name.longest_term_from(first);
            first = term.as_ref().map_or(first + 1, |term| term.words.end);
            name.terms.extend(term.filter(|term| term.is_of_a_tool || !file_name.contains(&term.words.start)));
        }
        if name.is_a_phrase_of_terms() {
            for term in name.terms.iter_mut().filter(|term| term.is_sure) {
                term.is_of_a_tool = true;
            }
        }
        name
    }

    /// Whether the name is nothing but several terms, as "Avg Count" is. No sample is called so.
    fn is_a_phrase_of_terms(&self) -> bool {
        let is_a_word = |term: &Term| self.span(term.words.clone()).len() > 2;
        let words_in_terms: usize = self.terms.iter().map(|term| term.words.len()).sum();
        self.terms.len() > 1 && words_in_terms == self.words.len() && self.terms.iter().all(is_a_word)
    }

    /// The words that make up the name of a run's file, such as those before the dot in `LFQ_A_01.raw`.
    fn words_of_a_file_name(&self) -> Range<usize> {
        // Spectronaut puts PG after a run's name, with or without its extension.
        const EXTENSIONS: [&str; 7] = ["raw", "d", "mz", "wiff", "htrms", "bam", "PG"];

        let before = |word: usize| &self.text[..self.words[word].start];
        let is_an_extension =
            |&word: &usize| before(word).ends_with('.') && EXTENSIONS.contains(&self.span(word..word + 1));
        let Some(end) = (0..self.words.len()).find(is_an_extension) else { return 0..0 };
        let start = before(end).rfind(' ').map_or(0, |space| space + 1);
        self.words.partition_point(|word| word.start < start)..end
    }

    fn longest_term_from(&self, first: usize) -> Option<Term> {
        let ends = first + 1..=self.words.len().min(first + MOST_WORDS_IN_A_TERM);
        let (end, entry) =
            ends.rev().find_map(|end| Some((end, vocabulary::look_up(&plain(self.span(first..end)))?)))?;

        let (before, after) = (&self.text[..self.words[first].start], &self.text[self.words[end - 1].end..]);
        // The P of TCGA-BH-A18P, the Q of Q1 and the p of pH are parts of a code.
        let is_a_digit = |letter: char| letter.is_ascii_digit();
        let is_a_letter = |word: usize| self.words[word].len() == 1;
        let touches = |edge: Option<char>| {
            edge.is_some_and(|letter| is_a_digit(letter) || (end == first + 1 && letter.is_alphabetic()))
        };
        if (is_a_letter(first) && touches(before.chars().next_back()))
            || (is_a_letter(end - 1) && touches(after.chars().next()))
        {
            return None;
        }

        // In "heat 30 min", the last word is a unit and not a minimum.
        if entry.meaning == Meaning::Summary
            && before.trim_end_matches([' ', '_', '.', '-']).ends_with(is_a_digit)
            && plain(self.span(first..end)) == "min"
        {
            return None;
        }

        // A term still counts as the last word if only a unit follows it, as in "Length (bp)".
        let stands_last = plain(after).is_empty() || after.trim_start().starts_with(['(', '[']);
        let stands_alone = stands_last && (first == 0 || vocabulary::names_ids(before));
        let is_sure = entry.trust == Trust::Anywhere || (entry.trust == Trust::Alone && stands_alone);
        let is_of_a_tool = is_sure && vocabulary::is_written_only_by_tools(&plain(self.span(first..end)));
        Some(Term { meaning: entry.meaning, is_sure, is_of_a_tool, words: first..end })
    }

    fn span(&self, words: Range<usize>) -> &'a str {
        &self.text[self.words[words.start].start..self.words[words.end - 1].end]
    }

    fn spelling_of(&self, term: &Term) -> String {
        plain(self.span(term.words.clone())).trim_end_matches('s').to_owned()
    }

    fn sure_terms(&self) -> impl Iterator<Item = &Term> {
        self.terms.iter().filter(|term| term.is_sure)
    }

    /// The spellings of all the terms that are more than hints.
    pub(super) fn known_words(&self) -> String {
        self.sure_terms().map(|term| self.spelling_of(term)).collect()
    }

    pub(super) fn without_known_words(&self) -> String {
        self.without(self.sure_terms().collect())
    }

    /// The words of tools that say what is measured. It is None if such a word says that the column is no sample.
    pub(super) fn measure_words_of_tools(&self) -> Option<String> {
        let of_tools = self.terms.iter().filter(|term| term.is_of_a_tool);
        of_tools.map(|term| (!term.meaning.annotates()).then(|| self.spelling_of(term))).collect()
    }

    pub(super) fn everyday_words(&self) -> impl Iterator<Item = EverydayWord> {
        /// A shorter word may be someone's initials.
        const SHORTEST_HEADING: usize = 4;

        self.sure_terms().filter(|term| !term.is_of_a_tool).map(|term| {
            let (spelling, rest) = (self.spelling_of(term), self.without(vec![term]));
            let is_all_of_the_name =
                rest.is_empty() || vocabulary::look_up(&spelling).is_some_and(|entry| entry.trust == Trust::Alone);
            let is_usual =
                term.meaning == Meaning::Chromosome || (term.meaning.annotates() && spelling.len() >= SHORTEST_HEADING);
            EverydayWord { is_a_usual_heading: is_all_of_the_name && is_usual, spelling, meaning: term.meaning }
        })
    }

    /// From here on, the everyday words are parts of the sample's own name, apart from those `kept`.
    pub(super) fn forget_everyday_words_but(&mut self, kept: &[String]) {
        let mut terms = std::mem::take(&mut self.terms);
        terms.retain(|term| !term.is_sure || term.is_of_a_tool || kept.contains(&self.spelling_of(term)));
        self.terms = terms;
    }

    /// Whether the name has a word such as "count" or "TPM".
    pub fn has_a_unit(&self) -> bool {
        self.measures().next().is_some()
    }

    pub fn surely_means(&self, meaning: Meaning) -> bool {
        self.terms.iter().any(|term| term.is_sure && term.meaning == meaning)
    }

    fn has(&self, meaning: Meaning) -> bool {
        self.terms.iter().any(|term| term.meaning == meaning)
    }

    /// Whether the name stands for p-values, raw or adjusted.
    pub fn names_p_values(&self) -> bool {
        self.surely_means(Meaning::PValue) || self.names_adjusted_p_values()
    }

    pub fn names_adjusted_p_values(&self) -> bool {
        let is_corrected = self.has(Meaning::Adjusted)
            || self.has(Meaning::AdjustedPValue)
            || self.words().any(|word| word.eq_ignore_ascii_case("corrected"));
        self.surely_means(Meaning::AdjustedPValue) || (is_corrected && self.has(Meaning::PValue))
    }

    /// What the column surely holds according to its name, if that is not expression.
    pub fn sure_annotation(&self) -> Option<Meaning> {
        if self.names_p_values() {
            return Some(Meaning::PValue);
        }
        self.terms.iter().find(|term| term.is_sure && term.meaning.annotates()).map(|term| term.meaning)
    }

    /// What the name only hints that the column holds. A hint counts only at the start or the end of the name.
    pub fn hinted_annotation(&self) -> Option<Meaning> {
        self.hint().map(|term| term.meaning)
    }

    fn hint(&self) -> Option<&Term> {
        let is_at_an_end = |term: &&Term| term.words.start == 0 || term.words.end == self.words.len();
        let is_a_hint = |term: &&Term| !term.is_sure && (term.meaning.annotates() || term.meaning == Meaning::Summary);
        self.terms.iter().rev().filter(is_at_an_end).find(is_a_hint)
    }

    /// The terms that say what is measured.
    fn measure_terms(&self) -> impl Iterator<Item = &Term> {
        let has_a_measure = self.measures().next().is_some();
        self.terms.iter().filter(move |term| match term.meaning {
            Meaning::Measure { .. } | Meaning::Normalised | Meaning::Logged => term.is_sure,
            Meaning::Summary | Meaning::Variant | Meaning::Adjusted => term.is_sure || has_a_measure,
            _ => false,
        })
    }

    fn measures(&self) -> impl Iterator<Item = (Quantity, u8)> {
        self.terms.iter().filter_map(|term| match term.meaning {
            Meaning::Measure { quantity, rank } if term.is_sure => Some((quantity, rank)),
            _ => None,
        })
    }

    /// The terms that say what is measured, as they are written. The label is empty if there are none.
    pub fn measure_label(&self) -> String {
        self.measure_terms().map(|term| self.span(term.words.clone())).collect::<Vec<_>>().join(" ")
    }

    /// A key that is equal for all columns of one measure, whether they write it in the singular or the plural.
    pub fn measure_key(&self) -> String {
        self.measure_terms().map(|term| self.spelling_of(term)).collect()
    }

    pub fn measure(&self) -> Option<NamedMeasure> {
        /// The rank of a name like "Abundances Count", which only counts the abundances that went into a value.
        const RANK_OF_TALLIES: u8 = 1;
        const RANK_OF_NORMALISED_COUNTS: u8 = 65;

        self.measure_terms().next()?;
        let least_useful = self.measures().min_by_key(|&(_, rank)| rank);
        let mut quantity = least_useful.map(|(quantity, _)| quantity);
        let mut rank = least_useful.map_or(vocabulary::RANK_OF_PLAIN_VALUES, |(_, rank)| rank);

        let says = |wanted: Quantity| self.measures().any(|(quantity, _)| quantity == wanted);
        let says_intensities = says(Quantity::Intensities) || says(Quantity::ProteinIntensities);
        if says(Quantity::Counts) && (says_intensities || says(Quantity::Ratios)) {
            rank = RANK_OF_TALLIES;
        } else if self.has(Meaning::Normalised) && quantity == Some(Quantity::Counts) {
            (quantity, rank) = (Some(Quantity::Abundances), RANK_OF_NORMALISED_COUNTS);
        } else if self.has(Meaning::Normalised) {
            rank += 1;
        } else if self.has(Meaning::Variant) || self.has(Meaning::Summary) || self.has(Meaning::Adjusted) {
            rank -= 1;
        }

        if self.has(Meaning::Logged) {
            let is_a_ratio = matches!(quantity, Some(Quantity::Ratios | Quantity::LogRatios));
            quantity = Some(if is_a_ratio { Quantity::LogRatios } else { Quantity::Logs });
            rank = rank.saturating_sub(2);
        }
        if self.surely_means(Meaning::Summary) {
            rank = rank.min(vocabulary::RANK_OF_SUMMARIES);
        }
        Some(NamedMeasure { quantity, rank })
    }

    /// The sample's own name: what is left without the measure, in lower case and without punctuation.
    pub fn stem(&self) -> String {
        self.without(self.measure_terms().collect())
    }

    /// The sample's own name, without any hinted term either.
    pub fn stem_without_hint(&self) -> String {
        self.without(self.measure_terms().chain(self.hint()).collect())
    }

    /// The name of the contrast, if this is a column of p-values.
    pub fn contrast(&self) -> String {
        let is_about_p_values =
            |term: &&Term| matches!(term.meaning, Meaning::PValue | Meaning::AdjustedPValue | Meaning::Adjusted);
        self.without(self.terms.iter().filter(is_about_p_values).collect())
    }

    fn without(&self, terms: Vec<&Term>) -> String {
        let kept = (0..self.words.len()).filter(|at| !terms.iter().any(|term| term.words.contains(at)));
        kept.map(|at| plain(self.span(at..at + 1))).collect()
    }

    pub fn words(&self) -> impl Iterator<Item = &'a str> {
        self.words.iter().map(|word| &self.text[word.clone()])
    }

    /// Whether `phrase` stands in the name as whole words.
    pub fn contains(&self, phrase: &str) -> bool {
        let (phrase, words) = (plain(phrase), self.words.len());
        let mut spans = (0..words).flat_map(|first| (first + 1..=words).map(move |end| first..end));
        spans.any(|span| plain(self.span(span)) == phrase)
    }
}

/// A word ends at punctuation, between letters and digits, and before a capital that starts another.
fn split_into_words(text: &str) -> Vec<Range<usize>> {
    /// No tool's name for a column is longer, and the search for terms takes time for each word.
    const WORDS_AT_EACH_END: usize = 30;

    let mut words: Vec<Range<usize>> = Vec::new();
    let mut before = ' ';
    for (at, letter) in text.char_indices() {
        let end = at + letter.len_utf8();
        let next_is_small = text[end..].starts_with(char::is_lowercase);
        let starts_a_word = !before.is_alphanumeric()
            || before.is_numeric() != letter.is_numeric()
            || (letter.is_uppercase() && (before.is_lowercase() || next_is_small));

        match words.last_mut() {
            _ if !letter.is_alphanumeric() => {}
            Some(word) if !starts_a_word => word.end = end,
            _ => words.push(at..end),
        }
        before = letter;
    }

    if words.len() > 2 * WORDS_AT_EACH_END {
        words.drain(WORDS_AT_EACH_END..words.len() - WORDS_AT_EACH_END);
    }
    words
}

/// The name with each number replaced by `#`, which makes replicates and time points equal. All single letters become
/// equal too.
pub(super) fn series_of(name: &str) -> String {
    let mut series = String::new();
    for letter in name.chars().filter(|letter| letter.is_alphanumeric()) {
        if !letter.is_numeric() {
            series.extend(letter.to_lowercase());
        } else if !series.ends_with('#') {
            series.push('#');
        }
    }

    // This joins A, B and C into one series, and c1, c2 and t1 into another.
    match series.chars().collect::<Vec<_>>()[..] {
        [letter] if letter != '#' => "?".to_owned(),
        [_, '#'] => "?#".to_owned(),
        _ => series,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terms_are_found_in_any_spelling_but_not_inside_words() {
        let cases = [
            ("LFQ intensity WT_1", "LFQ intensity", "wt1"),
            ("KOvsWT.log2FoldChange", "log2FoldChange", "kovswt"),
            ("s1CPM", "CPM", "s1"),
            ("Abundances (Normalized): F1", "Abundances Normalized", "f1"),
            ("county_normal", "", "countynormal"),
        ];
        for (text, label, stem) in cases {
            let name = ColumnName::new(text);
            assert_eq!((name.measure_label().as_str(), name.stem().as_str()), (label, stem));
        }
    }

    #[test]
    fn a_word_that_samples_share_is_sure_only_alone() {
        assert_eq!(ColumnName::new("gene_length (bp)").sure_annotation(), Some(Meaning::GeneProperty));
        assert_eq!(ColumnName::new("full_length_1").sure_annotation(), None);
        assert_eq!(ColumnName::new("TCGA-CV-7235").hinted_annotation(), None);
    }
}
