//! Finding genes, samples and columns by their names.

use std::collections::{HashMap, HashSet};

use crate::error::{Error, Result};
use crate::message::Message;
use crate::words::{excerpt, some_of};

const CHOICES_SHOWN: usize = 12;
const NEAREST_SHOWN: usize = 5;

/// The position of the name that `wanted` means. It may be the name itself, the name in another case, or its number
/// from 1.
pub(crate) fn find_named<S: AsRef<str>>(all: &[S], wanted: &str, noun: &str) -> Result<usize> {
    let names = || all.iter().map(AsRef::as_ref);
    if let Some(at) = names().position(|name| name == wanted) {
        return Ok(at);
    }
    if let Some(at) = names().position(|name| name.eq_ignore_ascii_case(wanted)) {
        return Ok(at);
    }
    if let Ok(number) = wanted.parse::<usize>()
        && (1..=names().len()).contains(&number)
    {
        return Ok(number - 1);
    }

    Err(none_named(all, wanted, noun))
}

pub(crate) fn none_named<S: AsRef<str>>(names: &[S], wanted: &str, noun: &str) -> Error {
    let names = Vec::from_iter(names.iter().map(AsRef::as_ref));
    Error::input(format!("there is no {noun} \"{}\"", excerpt(wanted)), choices_for(wanted, &names))
}

/// A sentence that lists the names. Of many, it gives those that are spelt most like the `wanted` one.
pub(crate) fn choices_for(wanted: &str, names: &[&str]) -> String {
    let nearest = if names.len() > CHOICES_SHOWN { spelt_like(wanted, names) } else { Vec::new() };
    match (names, &nearest[..]) {
        ([], _) => "There are none.".to_owned(),
        (_, []) => format!("Choose from: {}.", some_of(names, CHOICES_SHOWN)),
        _ => format!("These are spelt most like it: {}.", some_of(nearest, NEAREST_SHOWN)),
    }
}

fn spelt_like<'a>(wanted: &str, names: &[&'a str]) -> Vec<&'a str> {
    const LEAST_LIKENESS: f64 = 0.6;
    /// Comparing takes time by the product of the lengths.
    const LETTERS_COMPARED: usize = 60;
    let start_of = |name: &str| String::from_iter(name.chars().take(LETTERS_COMPARED)).to_lowercase();
    let wanted = start_of(wanted);
    let likenesses = names.iter().map(|&name| (strsim::normalized_damerau_levenshtein(&wanted, &start_of(name)), name));
    let mut near = Vec::from_iter(likenesses.filter(|&(likeness, _)| likeness >= LEAST_LIKENESS));
    near.sort_by(|a, b| b.0.total_cmp(&a.0));
    indexmap::IndexSet::<&str>::from_iter(near.into_iter().map(|(_, name)| name))
        .into_iter()
        .take(NEAREST_SHOWN)
        .collect()
}

/// The names that repeat an earlier one.
pub(crate) fn repeated_names(names: &[String]) -> Vec<&String> {
    let mut seen = HashSet::new();
    names.iter().filter(|&name| !seen.insert(name)).collect()
}

/// A key that sorts "day 2" before "day 10". A run of digits is compared by its length first, and comes before any
/// text.
pub(crate) fn natural_key(name: &str) -> (Vec<(usize, Vec<u8>)>, String) {
    let mut runs = Vec::new();
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        let rank = if run[0].is_ascii_digit() { run.len() } else { usize::MAX };
        runs.push((rank, run.to_ascii_lowercase()));
    }
    (runs, name.to_owned())
}

/// A warning if some of the levels of `what` differ only in case, as "WT" and "wt" do.
pub(crate) fn warning_of_like_levels<'a>(what: &str, levels: impl Iterator<Item = &'a String>) -> Option<Message> {
    let mut first_spellings: HashMap<String, &String> = HashMap::new();
    for level in levels {
        let first = *first_spellings.entry(level.to_lowercase()).or_insert(level);
        if first != level {
            let spellings = [first, level];
            let (what, first, level) = (excerpt(what), excerpt(first), excerpt(level));
            let advice = "they are kept apart, so spell them alike if they are one";
            let text = format!("the levels \"{first}\" and \"{level}\" of {what} differ only in case; {advice}");
            return Some(Message::warning("like-levels", text).about(spellings));
        }
    }
    None
}
