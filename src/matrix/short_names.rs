//! Long names without the words that they all share. Figures show these, so flags and sheets take them too.

use std::collections::HashSet;

/// Samples' names of more letters than this are shortened.
const LONG_NAME: usize = 24;
/// STAR joins these words to a sample's name with nothing between.
const JOINED_WORDS: [&str; 2] = ["Aligned.", "ReadsPerGene."];

#[derive(Clone, Copy)]
struct Word<'a> {
    /// The separators before the word.
    gap: &'a str,
    text: &'a str,
}

/// What figures call these samples. It is None if their names are short enough as they are.
pub(crate) fn short_sample_names(names: &[String]) -> Option<Vec<String>> {
    let are_long = names.iter().any(|name| name.chars().nth(LONG_NAME).is_some());
    are_long.then(|| without_shared_words(names)).filter(|short| short != names)
}

/// Only whole words go, since siTP53 without its first letters would claim the opposite. Names that differed still differ.
pub(crate) fn without_shared_words(names: &[impl AsRef<str>]) -> Vec<String> {
    let whole = || Vec::from_iter(names.iter().map(|name| name.as_ref().to_owned()));
    let distinct = names.iter().map(AsRef::as_ref).collect::<HashSet<_>>().len();
    if distinct < 2 {
        return whole();
    }

    let all_words: Vec<Vec<Word>> = names.iter().map(|name| words_of(name.as_ref())).collect();
    let mut rests: Vec<&[Word]> = all_words.iter().map(Vec::as_slice).collect();
    while rests.iter().all(|rest| rest.len() > 1 && rest[0].text == rests[0][0].text) {
        rests.iter_mut().for_each(|rest| *rest = &rest[1..]);
    }
    let last_of = |rest: &[Word]| rest.last().map(|word| word.text.to_owned());
    while rests.iter().all(|rest| rest.len() > 1 && last_of(rest) == last_of(rests[0])) {
        rests.iter_mut().for_each(|rest| *rest = &rest[..rest.len() - 1]);
    }

    // A short word in the middle may be a dose, or stand in different places.
    let mut shared: HashSet<&str> = rests[0].iter().map(|word| word.text).filter(|text| text.len() > 2).collect();
    for rest in &rests {
        let own: HashSet<&str> = rest.iter().map(|word| word.text).collect();
        shared.retain(|text| own.contains(text));
    }

    let short: Vec<String> = rests.iter().map(|rest| joined_without(rest, &shared)).collect();
    if short.iter().collect::<HashSet<_>>().len() == distinct { short } else { whole() }
}

/// The first and the last word stay, even if they are shared.
fn joined_without(words: &[Word], shared: &HashSet<&str>) -> String {
    let mut name = String::new();
    for (at, word) in words.iter().enumerate() {
        if at == 0 {
            name += word.text;
        } else if at + 1 == words.len() || !shared.contains(word.text) {
            name.extend([word.gap, word.text]);
        }
    }
    name
}

/// A hyphen, as in anti-CD3, and a decimal point both lie within a word.
fn words_of(name: &str) -> Vec<Word<'_>> {
    let separates = |at: usize, letter: char| {
        let is_a_digit = |letter: char| letter.is_ascii_digit();
        let is_decimal = || name[..at].ends_with(is_a_digit) && name[at + 1..].starts_with(is_a_digit);
        matches!(letter, '_' | ' ' | '/' | '\\' | '|' | ':') || (letter == '.' && !is_decimal())
    };

    let mut words = Vec::new();
    let (mut gap_start, mut text_start) = (0, None);
    for (at, letter) in name.char_indices() {
        let is_a_separator = separates(at, letter);
        let starts_a_joined_word = JOINED_WORDS.iter().any(|word| name[at..].starts_with(word));
        if let Some(start) = text_start.take_if(|_| is_a_separator || starts_a_joined_word) {
            words.push(Word { gap: &name[gap_start..start], text: &name[start..at] });
            gap_start = at;
        }
        if !is_a_separator {
            text_start.get_or_insert(at);
        }
    }
    words.extend(text_start.map(|start| Word { gap: &name[gap_start..start], text: &name[start..] }));
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shared_words_go_from_the_ends_and_from_the_middle() {
        let cases = [
            (["/lab/WT_1Aligned.sortedByCoord.out.bam", "/lab/ko_2Aligned.sortedByCoord.out.bam"], ["WT_1", "ko_2"]),
            (["MCL1.DG_BC2CTUACXX_L002_R1", "MCL1.LA_BC2CTUACXX_L001_R1"], ["DG_L002", "LA_L001"]),
            (["Area: run_ctl_C01.raw (F1)", "Area: run_trt_C02.raw (F2)"], ["ctl_C01 (F1)", "trt_C02 (F2)"]),
        ];
        for (names, short) in cases {
            assert_eq!(without_shared_words(&names), short);
        }
    }

    #[test]
    fn no_word_loses_a_part() {
        let cases =
            [["siControl", "siHNF4A"], ["anti-CD3", "anti-CD28"], ["0.5", "0.25"], ["-5", "-7"], ["CD4-", "CD8-"]];
        for words in cases {
            assert_eq!(without_shared_words(&words.map(|word| format!("HepG2_{word}_L001"))), words);
        }
    }

    #[test]
    fn names_stay_whole_if_they_would_become_alike() {
        for names in [["a_b", "a.b"], ["same", "same"], ["", "_"]] {
            assert_eq!(without_shared_words(&names), names);
        }
    }
}
