//! Takes the samples' conditions from their names, where those plainly show replicates, as WT_1, WT_2, KO_1 and KO_2 do.

use std::sync::LazyLock;

use indexmap::{IndexMap, IndexSet};
use regex_lite::Regex;

use crate::differential::Choice;
use crate::error::{Error, Result};
use crate::matrix::{Annotation, Matrix};
use crate::message::Message;
use crate::prepare::PrepareOptions;
use crate::words::{plain, some_of};

pub(in crate::prepare) const CONDITION: &str = "condition";

const SEPARATORS: [char; 5] = ['_', '.', '-', ' ', ':'];
/// A name that ends in a replicate's number or letter, such as WT_1, WT1, WT_rep1, WT_R1 or WT_a.
const REPLICATE: &str =
    r"^(.+?)(?:(?:[-_. ]?(?i:rep|replicate|biorep)[-_. ]?|[-_. ][rR]?|)(\d{1,3})|[-_. ]([a-hA-H]))$";
/// A number after one of these words is a step of a series, and not a replicate.
pub(in crate::prepare) const WORDS_FOR_STEPS: [&str; 17] = [
    "t",
    "d",
    "h",
    "time",
    "timepoint",
    "day",
    "week",
    "wk",
    "hour",
    "zt",
    "stage",
    "dose",
    "passage",
    "fraction",
    "bin",
    "cluster",
    "visit",
];
/// Replicates that failed may be missing from the numbering, but no more than this many.
const MOST_LOST_REPLICATES: usize = 2;

/// Whether the samples have no annotation that groups them, and their names give conditions.
pub(in crate::prepare) fn are_only_in_the_names(matrix: &Matrix) -> bool {
    let groups_the_samples = |annotation: &Annotation| {
        let levels = IndexSet::<&String>::from_iter(&annotation.values).len();
        annotation.name.eq_ignore_ascii_case(CONDITION) || (1 < levels && levels < annotation.values.len())
    };
    !matrix.sample_annotations.iter().any(groups_the_samples) && conditions_in(&matrix.sample_names).is_some()
}

/// Whether the user asks for the conditions, or for a test of them that has no other source.
pub(in crate::prepare) fn are_asked_for(asked: &PrepareOptions, matrix: &Matrix) -> bool {
    let tests_them = Choice::parse(&asked.test).names == [CONDITION] && matrix.sample_annotations.is_empty();
    asked.conditions_from_names || tests_them
}

/// Adds the annotation `condition`, unless the samples have one, and returns the note of that.
pub(in crate::prepare) fn add_from_names(matrix: &mut Matrix) -> Result<Option<Message>> {
    if matrix.sample_annotation(CONDITION).is_ok() {
        return Ok(None);
    }
    let Some(conditions) = conditions_in(&matrix.sample_names) else {
        let cause = format!("the samples' names do not show their conditions ({})", some_of(&matrix.sample_names, 4));
        return Err(Error::input(
            cause,
            "Give a `--sample-sheet`, or name the samples as in WT_1, WT_2, KO_1 and KO_2.",
        ));
    };
    let levels = some_of(IndexSet::<&String>::from_iter(&conditions), 6);
    let text = format!("took the annotation \"{CONDITION}\" from the samples' names: {levels}");
    let note = Message::note("conditions-from-names", text).about(IndexSet::<&String>::from_iter(&conditions));
    matrix.messages.push(note.clone());
    matrix.origin.of_the_sample_sheet.push(CONDITION.to_owned());
    matrix.sample_annotations.push(Annotation::new(CONDITION, conditions));
    Ok(Some(note))
}

fn conditions_in(names: &[String]) -> Option<Vec<String>> {
    let file_names: Vec<&str> = names
        .iter()
        .map(|name| if name.contains('.') { name.rsplit(['/', '\\']).next().unwrap_or(name) } else { name })
        .collect();
    let names = without_shared_words(file_names);
    before_numbers_of_replicates(&names).or_else(|| {
        let names = without_shared_words(without_numbers_of_runs(&names)?);
        before_numbers_of_replicates(&names).or_else(|| as_repeated(&names))
    })
}

fn before_numbers_of_replicates(names: &[&str]) -> Option<Vec<String>> {
    static PATTERN: LazyLock<Regex> = LazyLock::new(|| Regex::new(REPLICATE).expect("the pattern is valid"));

    let mut conditions = Vec::new();
    let mut replicates: IndexMap<&str, Vec<usize>> = IndexMap::new();
    for name in names {
        let parts = PATTERN.captures(name)?;
        let of_a_letter = || Some(usize::from(parts.get(3)?.as_str().as_bytes()[0].to_ascii_lowercase() - b'a') + 1);
        let number = parts.get(2).and_then(|digits| digits.as_str().parse().ok()).or_else(of_a_letter)?;
        let condition = parts.get(1)?.as_str();
        replicates.entry(condition).or_default().push(number);
        conditions.push(condition.to_owned());
    }

    let are_replicates = replicates.values().all(|numbers| could_number_replicates(numbers, names.len()));
    let are_steps = replicates.keys().all(|condition| names_a_step(condition));
    (are_replicates && !are_steps && are_mostly_replicated(replicates.values().map(Vec::len))).then_some(conditions)
}

fn names_a_step(text: &str) -> bool {
    WORDS_FOR_STEPS.contains(&plain(text.rsplit(SEPARATORS).next().unwrap_or("")).as_str())
}

/// A condition may have lost all its replicates but one, though not many conditions may.
fn are_mostly_replicated(sizes: impl ExactSizeIterator<Item = usize>) -> bool {
    let conditions = sizes.len();
    conditions > 1 && sizes.filter(|&size| size == 1).count() <= (conditions / 4).max(1)
}

/// The names as they are, if they repeat.
fn as_repeated(names: &[&str]) -> Option<Vec<String>> {
    let mut sizes: IndexMap<&str, usize> = IndexMap::new();
    names.iter().for_each(|name| *sizes.entry(name).or_default() += 1);
    are_mostly_replicated(sizes.into_values()).then(|| names.iter().map(|&name| name.to_owned()).collect())
}

/// Drops a number that each name starts with and no other shares, as in 01_WT_1 or S12_WT_1. Illumina puts it at the end.
fn without_numbers_of_runs<'a>(names: &[&'a str]) -> Option<Vec<&'a str>> {
    let rests_of = |parts: Option<Vec<(&str, &'a str)>>| {
        let (runs, rests): (IndexSet<&str>, Vec<&str>) = parts?.into_iter().unzip();
        let stems = IndexSet::<&str>::from_iter(
            runs.iter().map(|run| run.trim_end_matches(|letter: char| letter.is_ascii_digit())),
        );
        let are_numbered = stems.len() == 1 && runs.iter().all(|run| *run != stems[0]) && !names_a_step(stems[0]);
        (runs.len() == names.len() && are_numbered).then_some(rests)
    };
    let of_illumina =
        |name: &&'a str| name.rsplit_once('_').filter(|(_, run)| run.starts_with('S')).map(|(rest, run)| (run, rest));
    rests_of(names.iter().map(|name| name.split_once(SEPARATORS)).collect())
        .or_else(|| rests_of(names.iter().map(of_illumina).collect()))
}

/// Replicates are counted from 1 within their condition, or through the whole study. Times and doses take larger steps.
fn could_number_replicates(numbers: &[usize], samples: usize) -> bool {
    let distinct: IndexSet<usize> = numbers.iter().copied().collect();
    let (Some(&least), Some(&most)) = (distinct.iter().min(), distinct.iter().max()) else { return false };
    let are_close = most - least < numbers.len() + MOST_LOST_REPLICATES && most <= samples + MOST_LOST_REPLICATES;
    distinct.len() == numbers.len() && least > 0 && are_close
}

/// Drops the whole words with which all the names start or end, such as "LFQ intensity" or ".bam".
fn without_shared_words(mut names: Vec<&str>) -> Vec<&str> {
    while let Some(parts) = names.iter().map(|name| name.rsplit_once(SEPARATORS)).collect::<Option<Vec<_>>>()
        && parts.windows(2).all(|pair| pair[0].1 == pair[1].1)
        && !parts.is_empty()
    {
        names = parts.into_iter().map(|(rest, _)| rest).collect();
    }
    while let Some(parts) = names.iter().map(|name| name.split_once(SEPARATORS)).collect::<Option<Vec<_>>>()
        && parts.windows(2).all(|pair| pair[0].0 == pair[1].0)
        && !parts.is_empty()
    {
        names = parts.into_iter().map(|(_, rest)| rest).collect();
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    fn conditions(names: &str) -> Option<String> {
        conditions_in(&Vec::from_iter(names.split(',').map(str::to_owned))).map(|conditions| conditions.join(","))
    }

    #[test]
    fn replicates_are_known_by_their_numbers_or_letters() {
        let cases = [
            "WT_1,WT_2,KO_1,KO_2",
            "WT1,WT2,KO3,KO4",
            "WT.rep1,WT.rep3,KO.Rep1,KO.Rep2",
            "WT-a,WT-b,KO-a,KO-b",
            "01_WT_1,02_WT_2,03_KO_1,04_KO_2",
            "S7_WT,S9_WT,S10_KO,S11_KO",
            "WT_1_S1,WT_2_S2,KO_1_S3,KO_2_S4",
            "LFQ intensity WT_R1,LFQ intensity WT_R2,LFQ intensity KO_R1,LFQ intensity KO_R2",
            "/a/WT_1.sorted.bam,/b/WT_2.sorted.bam,/c/KO_1.sorted.bam,/d/KO_2.sorted.bam",
        ];
        for names in cases {
            assert_eq!(conditions(names).as_deref(), Some("WT,WT,KO,KO"), "{names}");
        }
        assert_eq!(conditions("WT_1,WT_2,WT_3,KO_2").as_deref(), Some("WT,WT,WT,KO"));
        assert_eq!(conditions("d0_1,d0_2,d7_1,d7_2").as_deref(), Some("d0,d0,d7,d7"));
    }

    #[test]
    fn times_doses_and_lone_samples_are_no_replicates() {
        let cases = [
            "s1,s2,s3,s4",
            "heat_10,heat_20,cold_10,cold_20",
            "WT_0,WT_1,KO_0,KO_1",
            "WT_day1,WT_day2,KO_day1,KO_day2",
            "WT_1,KO_1,HET_1,OE_1,OE_2",
            "day1_WT,day2_WT,day3_KO,day4_KO",
            "liver,brain,heart,lung",
        ];
        for names in cases {
            assert_eq!(conditions(names), None, "{names}");
        }
    }
}
