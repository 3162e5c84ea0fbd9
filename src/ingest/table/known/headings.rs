//! Matches a file's headings with those of a description.

use super::description::Measure;
use crate::words::plain;

/// A spelling that stays the same when R rewrites "# PSMs" as "X..PSMs", or Perseus puts "T: " before it.
pub(super) fn key_of(heading: &str) -> String {
    plain(without_prefix(heading))
}

fn without_prefix(heading: &str) -> &str {
    ["X.", "T: ", "N: ", "C: ", "M: "].iter().find_map(|prefix| heading.strip_prefix(prefix)).unwrap_or(heading)
}

pub(super) fn is_one_of(heading: &str, spellings: &str) -> bool {
    let key = key_of(heading);
    !key.is_empty() && spellings.split('|').any(|spelling| plain(spelling) == key)
}

/// The column that has the first of these spellings.
pub(super) fn column_headed(spellings: &str, names: &[String]) -> Option<usize> {
    spellings.split('|').find_map(|spelling| names.iter().position(|name| is_one_of(name, spelling)))
}

fn words_of(text: &str) -> Vec<String> {
    text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).map(plain).collect()
}

/// The words that the `*` of a pattern stands for in a heading. It is None if the heading does not fit the pattern.
fn sample_in<'w>(words: &'w [String], pattern: &str) -> Option<&'w [String]> {
    let fixed = words_of(pattern);
    if pattern.starts_with('*') {
        words.strip_suffix(&fixed[..])
    } else {
        words.strip_prefix(&fixed[..]).filter(|rest| rest.is_empty() || pattern.ends_with('*'))
    }
}

/// The columns of each measure. A heading that fits several belongs to the one with the most words, so
/// "Reporter intensity corrected 1" is no sample "corrected 1".
pub(super) fn columns_of_each(measures: &[Measure], but: &[&str], names: &[String]) -> Vec<Vec<usize>> {
    let mut found: Vec<Vec<(usize, Vec<String>)>> = vec![Vec::new(); measures.len()];
    for (column, name) in names.iter().enumerate() {
        let words = words_of(without_prefix(name));
        if but.iter().any(|pattern| sample_in(&words, pattern).is_some()) {
            continue;
        }
        let mut fitting = Vec::new();
        for (at, measure) in measures.iter().enumerate() {
            let samples = measure.heading.split('|').filter_map(|pattern| sample_in(&words, pattern));
            fitting.extend(samples.map(|sample| (at, sample)));
        }
        if let Some((at, sample)) = fitting.into_iter().min_by_key(|(_, sample)| sample.len()) {
            found[at].push((column, sample.to_vec()));
        }
    }
    found.into_iter().zip(measures).map(|(columns, measure)| without_totals(columns, measure, names)).collect()
}

/// Each of the `columns` comes with the words of its sample.
fn without_totals(mut columns: Vec<(usize, Vec<String>)>, measure: &Measure, names: &[String]) -> Vec<usize> {
    // MaxQuant gives a site once more for peptides with one, two or three modifications, as in "Intensity A___1".
    let multiplicity = |column: usize| names[column].rsplit_once("___").map(|(_, number)| number);
    let lowest = columns.iter().map(|&(column, _)| multiplicity(column)).min().flatten();
    columns.retain(|&(column, _)| multiplicity(column) == lowest);
    if lowest.is_some() {
        columns.iter_mut().for_each(|(_, sample)| drop(sample.pop()));
    }

    let is_a_total = |sample: &[String]| match sample {
        [] => measure.heading.contains('*'),
        [word] => (measure.is_a_channel)(word) && columns.iter().any(|(_, other)| other.len() > 1 && other[0] == *word),
        _ => false,
    };
    columns.iter().filter(|(_, sample)| !is_a_total(sample)).map(|&(column, _)| column).collect()
}

/// Which of the measures, given by their labels, `--measure` names: by its whole label, or else by a word of it.
pub(super) fn measure_called(wanted: &str, labels: &[&str]) -> Option<usize> {
    let singular = |text: &str| plain(text).trim_end_matches('s').to_owned();
    let by_a_word =
        || labels.iter().position(|label| words_of(label).iter().any(|word| singular(word) == singular(wanted)));
    labels.iter().position(|label| singular(label) == singular(wanted)).or_else(by_a_word)
}
