//! Warnings about a design that can be tested, but is perhaps not the one that the user means.

use indexmap::IndexMap;

use crate::differential::{Asked, Choice, Design, Factor};
use crate::matrix::{Matrix, SampleTimes, likely_control};
use crate::message::{Message, flag};
use crate::words::{count, excerpt, listed, plain, some_of};

/// Without a named control the first level is taken, since scripts read the columns that this gives.
pub(super) fn of_the_control(asked: &Asked, design: &Design, matrix: &Matrix) -> Option<Message> {
    let choice = Choice::parse(&asked.test);
    if design.follows_a_curve() || !design.chosen.is_empty() || choice.controls.iter().any(Option::is_some) {
        return None;
    }
    let (mut entries, mut likelier) = (Vec::new(), Vec::new());
    for name in &design.tested.names {
        let levels = Factor::of(matrix, &[name]).ok()?.levels;
        let control = likely_control(&levels).filter(|&control| control != levels[0]);
        entries.push(control.map_or_else(|| name.clone(), |control| format!("{name}={control}")));
        likelier.extend(control.map(str::to_owned));
    }
    let text = format!(
        "fold changes refer to \"{}\", since it comes first, but {} looks like the control; {} makes it so",
        excerpt(&design.tested.levels[0]),
        excerpt(&listed(&Vec::from_iter(likelier.iter().map(|level| format!("\"{level}\""))))),
        flag("test", entries.join(","))
    );
    (!likelier.is_empty()).then(|| Message::warning("control-not-first", text).about(likelier))
}

/// Over less than one period, any drift fits a wave.
pub(super) fn of_the_period(design: &Design, matrix: &Matrix) -> Option<Message> {
    const LEAST_SHARE_COVERED: f64 = 0.6;
    let period = design.period()?;
    let times = SampleTimes::find(matrix, Some(&design.tested.names[0])).ok()??.times;
    let span = times.iter().copied().fold(f64::MIN, f64::max) - times.iter().copied().fold(f64::MAX, f64::min);
    let text =
        format!("the times span only {span} of a `--period {period}`, so a steady rise or fall passes for a rhythm");
    (span < LEAST_SHARE_COVERED * period).then(|| Message::warning("less-than-a-period", text))
}

/// One "90+" among ages turns them into groups, and one misspelt level makes a group of its own.
pub(super) fn of_an_odd_cell(matrix: &Matrix, name: &str) -> Option<Message> {
    let annotation = matrix.find_sample_annotation(name.trim()).ok()?;
    let mut samples_of = IndexMap::<&str, Vec<usize>>::new();
    for (sample, text) in annotation.values.iter().enumerate() {
        samples_of.entry(text).or_default().push(sample);
    }

    let (odd, consequence) = text_among_numbers(&samples_of).or_else(|| misspelt_level(&samples_of))?;
    let samples =
        Vec::from_iter(odd.iter().flat_map(|text| &samples_of[text]).map(|&sample| &matrix.sample_names[sample]));
    let cells = some_of(odd.iter().map(|text| format!("\"{}\"", excerpt(text))), 3);
    let text = format!(
        "the {} of {} is {cells}, {consequence}; correct the sample sheet if that is not meant",
        excerpt(&annotation.name),
        some_of(&samples, 3)
    );
    Some(Message::warning("odd-cell", text).about(samples))
}

fn text_among_numbers<'a>(samples_of: &IndexMap<&'a str, Vec<usize>>) -> Option<(Vec<&'a str>, String)> {
    const SAMPLES_FOR_EACH_ODD: usize = 5;
    let all: usize = samples_of.values().map(Vec::len).sum();
    let (numbers, texts): (Vec<&str>, Vec<&str>) =
        samples_of.keys().partition(|text| text.parse::<f64>().is_ok_and(f64::is_finite));
    let samples_with = |texts: &[&str]| texts.iter().map(|text| samples_of[text].len()).sum::<usize>();

    // A replicated word among doses, such as "vehicle", is a level like the others.
    let are_odd = |odd: &[&str]| {
        let are_alone = samples_with(odd) == odd.len() || 2 * numbers.len() > all;
        !odd.is_empty() && are_alone && SAMPLES_FOR_EACH_ODD * samples_with(odd) <= all
    };
    if are_odd(&texts) {
        return Some((texts, "which is no number, so each different value counts as a group of its own".to_owned()));
    }
    let fractions =
        Vec::from_iter(numbers.iter().copied().filter(|text| text.parse::<f64>().is_ok_and(|one| one.fract() != 0.0)));
    let are_labels = 2 * numbers.len() <= all;
    (texts.is_empty() && are_labels && samples_with(&fractions) == 1)
        .then(|| (fractions, "while all the others are whole numbers".to_owned()))
}

fn misspelt_level<'a>(samples_of: &IndexMap<&'a str, Vec<usize>>) -> Option<(Vec<&'a str>, String)> {
    let (lone, shared): (Vec<&str>, Vec<&str>) = samples_of.keys().partition(|text| samples_of[**text].len() == 1);
    // Levels that differ only in their case have had a warning already.
    let is_a_slip_for =
        |one: &str, other: &str| !one.eq_ignore_ascii_case(other) && is_one_slip_from(&plain(one), &plain(other));
    let (odd, meant) =
        lone.iter().find_map(|&one| Some((one, *shared.iter().find(|other| is_a_slip_for(one, other))?)))?;
    (lone.len() <= 2).then(|| (vec![odd], format!("which makes a level of its own beside \"{}\"", excerpt(meant))))
}

/// Whether a letter is lost, added or swapped with its neighbour. Levels such as "dose1" and "dose12" differ on purpose.
fn is_one_slip_from(one: &str, other: &str) -> bool {
    const SHORTEST_WORD: usize = 4;
    let (one, other) = (Vec::from_iter(one.chars()), Vec::from_iter(other.chars()));
    let start = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let end = one[start..].iter().rev().zip(other[start..].iter().rev()).take_while(|(a, b)| a == b).count();
    let differences = (&one[start..one.len() - end], &other[start..other.len() - end]);
    match differences {
        ([], []) => true,
        _ if other.len() < SHORTEST_WORD => false,
        ([letter], []) | ([], [letter]) => letter.is_alphabetic(),
        ([a, b], [c, d]) => (a, b) == (d, c) && a.is_alphabetic(),
        ([a], [b]) => a.is_alphabetic() && b.is_alphabetic() && end > 0 && start > 0,
        _ => false,
    }
}

pub(super) fn of_a_batch(batches: &Factor, design: Option<&Design>, matrix: &Matrix) -> Vec<Message> {
    let (title, members) = (batches.title(), batches.members());
    let mut messages = Vec::new();
    if design.is_some_and(|design| !design.adjustments_in_words().contains(&title)) {
        let text = format!(
            "`--remove-batch` changes only the values that are drawn; to allow for {0} in the test too, add `--adjust-for {0}`",
            excerpt(&title)
        );
        messages.push(Message::warning("batch-not-in-the-test", text).about([&title]));
    }

    let lone: Vec<&String> =
        members.iter().filter(|samples| samples.len() == 1).map(|samples| &matrix.sample_names[samples[0]]).collect();
    if !lone.is_empty() {
        let (samples, title) = (count(lone.len(), "sample"), excerpt(&title));
        let text = format!(
            "{samples} alone in a {title} ({}), so `--remove-batch` leaves nothing of their own values",
            some_of(&lone, 4)
        );
        messages.push(Message::warning("samples-alone-in-a-batch", text).about(&lone));
    }

    let mut erased = Vec::new();
    for annotation in matrix.sample_annotations.iter().filter(|annotation| annotation.name != title) {
        let is_alike = |samples: &[usize]| {
            samples.iter().all(|&sample| annotation.values[sample] == annotation.values[samples[0]])
        };
        let varies = !is_alike(&Vec::from_iter(0..batches.of_sample.len()));
        erased.extend((varies && members.iter().all(|samples| is_alike(samples))).then(|| excerpt(&annotation.name)));
    }
    if !erased.is_empty() {
        let (title, shown) = (excerpt(&title), listed(&erased));
        let text = format!("each {title} has a single {shown}, so `--remove-batch` takes those differences out too");
        messages.push(Message::warning("batch-takes-an-annotation", text).about(erased));
    }
    messages
}
