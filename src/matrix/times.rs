//! When each sample was taken, if its annotations or its name say so beyond doubt.

use std::collections::{HashMap, HashSet};

use super::{Annotation, Matrix};
use crate::error::{Error, Result};
use crate::words::{excerpt, plain};

const LEAST_TIME_POINTS: usize = 3;
const SEPARATORS: [char; 3] = ['_', ' ', '-'];

struct Unit {
    name: &'static str,
    seconds: f64,
    /// The spellings that mean a time wherever they stand.
    spellings: &'static [&'static str],
    /// The spellings that mean a time only after a number, since "d1" may be a donor.
    suffixes: &'static [&'static str],
}

/// Before a number, this marks the circadian time in hours.
const CIRCADIAN_TIME: &str = "ct";
const DAY: f64 = 86_400.0;
const UNITS: [Unit; 6] = [
    Unit { name: "seconds", seconds: 1.0, spellings: &["sec", "second", "seconds"], suffixes: &[] },
    Unit { name: "minutes", seconds: 60.0, spellings: &["min", "mins", "minute", "minutes"], suffixes: &[] },
    Unit {
        name: "hours",
        seconds: 3600.0,
        spellings: &["hr", "hrs", "hour", "hours", "hpi", "hpf", "zt"],
        suffixes: &["h"],
    },
    Unit { name: "days", seconds: DAY, spellings: &["day", "days", "dpi", "dpf"], suffixes: &["d"] },
    Unit { name: "weeks", seconds: 7.0 * DAY, spellings: &["wk", "wks", "week", "weeks"], suffixes: &["w"] },
    Unit { name: "months", seconds: 30.44 * DAY, spellings: &["month", "months"], suffixes: &["mo"] },
];

/// A time for each sample of the matrix.
pub(crate) struct SampleTimes {
    /// The title for an axis of these times.
    pub title: String,
    /// The annotation that holds the times. It is None if they come from the samples' names.
    pub annotation: Option<String>,
    /// The time of each sample, or NaN if it is missing.
    pub times: Vec<f64>,
    /// What the names say besides their times and replicates.
    pub series: Vec<String>,
}

impl SampleTimes {
    /// `named` is the annotation that the user gives as the time.
    pub fn find(matrix: &Matrix, named: Option<&str>) -> Result<Option<Self>> {
        let Some(name) = named else {
            let suits = |found: &Self| found.times.iter().all(|time| !time.is_nan()) && found.has_enough_points();
            let annotations = matrix.sample_annotations.iter();
            let annotated = annotations.filter_map(|annotation| Self::of(annotation, names_a_time(&annotation.name)));
            return Ok(annotated.chain(Self::of_names(&matrix.sample_names)).find(suits));
        };

        let annotation = matrix.find_sample_annotation(name)?;
        Self::of(annotation, true).map(Some).ok_or_else(|| {
            let cause = format!("`--time-column {}` holds texts that are no times", excerpt(&annotation.name));
            Error::input(cause, "Write them all as numbers, or all with a unit, as in 30 min and 2 h.")
        })
    }

    /// The times in this annotation, if its texts are bare numbers, have a unit, or stand under the name of a time.
    pub fn plainly_in(matrix: &Matrix, name: &str) -> Option<Self> {
        let annotation = matrix.find_sample_annotation(name).ok()?;
        let are_numbers = annotation.values.iter().all(|text| text.parse::<f64>().is_ok());
        Self::of(annotation, are_numbers || names_a_time(&annotation.name))
    }

    fn of(annotation: &Annotation, is_known_as_time: bool) -> Option<Self> {
        let read = |text: &String| match text.is_empty() {
            true => Some(Reading { number: f64::NAN, unit: None }),
            false => Reading::of(text).filter(|reading| is_known_as_time || reading.unit.is_some()),
        };
        let readings: Vec<Reading> = annotation.values.iter().map(read).collect::<Option<_>>()?;
        let (times, unit) = in_one_unit(&readings)?;

        // In E12.5 and P7, the numbers count from different days.
        let texts = Vec::from_iter(annotation.values.iter().map(String::as_str).filter(|text| !text.is_empty()));
        let words_of =
            |text: &&str| text.chars().filter(|letter| letter.is_alphabetic()).collect::<String>().to_lowercase();
        let words: HashSet<String> = texts.iter().map(words_of).filter(|words| !words.is_empty()).collect();
        if (unit.is_none() && words.len() > 1) || (!is_known_as_time && are_initials(&texts)) {
            return None;
        }

        let title = unit.map_or_else(|| annotation.name.clone(), |unit| format!("Time ({})", unit.name));
        Some(Self { title, annotation: Some(annotation.name.clone()), series: vec![String::new(); times.len()], times })
    }

    fn of_names(names: &[String]) -> Option<Self> {
        if are_initials(&Vec::from_iter(names.iter().flat_map(|name| name.split(SEPARATORS)))) {
            return None;
        }
        let (readings, series): (Vec<Reading>, Vec<String>) =
            names.iter().map(|name| taken_apart(name)).collect::<Option<_>>()?;
        let (times, unit) = in_one_unit(&readings)?;
        Some(Self { title: format!("Time ({})", unit?.name), annotation: None, times, series })
    }

    fn has_enough_points(&self) -> bool {
        self.times.iter().map(|time| time.to_bits()).collect::<HashSet<_>>().len() >= LEAST_TIME_POINTS
    }
}

/// The time that a level with a unit gives, such as "30 min". `others` are the levels that it stands among.
pub(super) fn seconds_in(level: &str, others: &[&str]) -> Option<f64> {
    let Reading { number, unit } = Reading::of(level)?;
    let seconds = number * unit?.seconds;
    let could_be_an_initial = level.ends_with(|letter: char| letter.is_ascii_uppercase());
    (!could_be_an_initial || !are_initials(others)).then_some(seconds)
}

/// Whether a number comes with two different capitals, as 1H and 1D do for the first healthy and the first diseased donor.
fn are_initials(words: &[&str]) -> bool {
    let mut letter_of = HashMap::new();
    let mut numbered = words.iter().filter_map(|word| {
        let number = word.strip_suffix(|letter: char| letter.is_ascii_uppercase())?;
        Some((number.parse::<u32>().ok()?, &word[number.len()..]))
    });
    numbered.any(|(number, letter)| *letter_of.entry(number).or_insert(letter) != letter)
}

fn names_a_time(name: &str) -> bool {
    let is_a_unit = |word: &str| UNITS.iter().any(|unit| unit.spellings.contains(&word));
    let lower = name.to_lowercase();
    let mut words = lower.split(|letter: char| !letter.is_alphabetic());
    // A survival time describes a patient's outcome, and is no point of a time course.
    let is_an_outcome =
        ["surviv", "relapse", "death", "follow", "os_", "os.", "pfs", "dfs"].iter().any(|word| lower.contains(word));
    !is_an_outcome && (plain(name).starts_with("time") || words.any(|word| word == "time" || is_a_unit(word)))
}

/// A number, with at most one word before or after it.
#[derive(Clone, Copy)]
struct Reading {
    number: f64,
    unit: Option<&'static Unit>,
}

impl Reading {
    fn of(text: &str) -> Option<Self> {
        let text = text.to_lowercase();
        let is_of_a_word = |letter: char| letter.is_alphabetic() || matches!(letter, ' ' | '_');
        let digits = text.trim_matches(is_of_a_word);
        let number = digits.parse().ok().filter(|number: &f64| number.is_finite())?;

        let (before, after) = text.split_once(digits)?;
        let (before, after) = (before.trim_matches([' ', '_']), after.trim_matches([' ', '_']));
        let is_it = |unit: &&Unit| {
            unit.spellings.contains(&before)
                || unit.spellings.contains(&after)
                || unit.suffixes.contains(&after)
                || (before == CIRCADIAN_TIME && unit.name == "hours")
        };
        let unit = UNITS.iter().find(is_it);
        (unit.is_some() || after.is_empty()).then_some(Self { number, unit })
    }
}

/// Converts the times to the unit that most of them have. It gives None if only some have a unit, though a zero needs
/// none.
fn in_one_unit(readings: &[Reading]) -> Option<(Vec<f64>, Option<&'static Unit>)> {
    let uses =
        |unit: &&Unit| readings.iter().filter(|reading| reading.unit.is_some_and(|own| own.name == unit.name)).count();
    let Some(common) = UNITS.iter().filter(|unit| uses(unit) > 0).max_by_key(uses) else {
        return Some((readings.iter().map(|reading| reading.number).collect(), None));
    };

    let converted = |reading: &Reading| match reading.unit {
        Some(unit) => Some(reading.number * unit.seconds / common.seconds),
        None => (reading.number == 0.0 || reading.number.is_nan()).then_some(reading.number),
    };
    Some((readings.iter().map(converted).collect::<Option<_>>()?, Some(common)))
}

/// The time in a name such as `wt_12h_rep2`, and its series.
fn taken_apart(name: &str) -> Option<(Reading, String)> {
    let mut words: Vec<&str> = name.split(SEPARATORS).filter(|word| !word.is_empty()).collect();
    let mut spans = [1, 2].into_iter().flat_map(|length| (length..=words.len()).map(move |end| end - length..end));
    let with_a_unit = |span: std::ops::Range<usize>| {
        Some((Reading::of(&words[span.clone()].join(" ")).filter(|reading| reading.unit.is_some())?, span))
    };
    let (reading, span) = spans.find_map(with_a_unit)?;

    let is_a_replicate = |word: &str| {
        let stem = word.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_lowercase();
        ["", "r", "rep", "replicate", "a", "b", "c", "d"].contains(&stem.as_str())
    };
    words.drain(span.clone());
    let of_the_series = words.iter().enumerate().filter(|&(at, word)| at < span.start || !is_a_replicate(word));
    Some((reading, of_the_series.map(|(_, word)| *word).collect::<Vec<_>>().join(" ")))
}

/// Whether the reader can tell the labels that are left out from their neighbours: they are numbers, perhaps with
/// a unit, that rise in a few long runs.
pub(crate) fn are_in_sequence(labels: &[&str]) -> bool {
    const LEAST_MEAN_RUN: usize = 6;
    // Leading zeros mark an identifier.
    let is_padded = |label: &str| label.starts_with('0') && label[1..].starts_with(|next: char| next.is_ascii_digit());
    let number = |label: &&str| match Reading::of(label) {
        Some(Reading { number, unit: Some(unit) }) => Some(number * unit.seconds),
        _ => label.parse::<f64>().ok().filter(|_| !is_padded(label)),
    };
    let Some(numbers) = labels.iter().map(number).collect::<Option<Vec<f64>>>() else { return false };
    LEAST_MEAN_RUN * numbers.chunk_by(|a, b| a <= b).count() <= numbers.len()
}

#[cfg(test)]
mod tests {
    use ndarray::Array2;

    use super::*;

    fn found(names: [&str; 3], annotation: &str, texts: [&str; 3]) -> Option<(Vec<f64>, String)> {
        let matrix = Matrix::new(Array2::zeros((1, 3)), ["gene"], names).unwrap();
        let times = SampleTimes::find(&matrix.with_sample_annotation(annotation, texts).unwrap(), None).unwrap()?;
        Some((times.times, format!("{} {}", times.title, times.series.concat())))
    }

    #[test]
    fn times_come_from_a_name_or_a_unit() {
        let plain = ["a", "b", "c"];
        assert_eq!(found(plain, "minutes", ["0", "7", "21"]), Some((vec![0.0, 7.0, 21.0], "minutes ".into())));
        assert_eq!(found(plain, "TimePoint", ["t0", "t2", "t8"]).unwrap().0, [0.0, 2.0, 8.0]);
        assert_eq!(found(plain, "stage", ["30 min", "2h", "6 h"]), Some((vec![0.5, 2.0, 6.0], "Time (hours) ".into())));
        let named = found(["wt_0h_rep1", "wt_0.5h_2", "ko_day_1"], "x", plain);
        assert_eq!(named, Some((vec![0.0, 0.5, 24.0], "Time (hours) wtwtko".into())));
    }

    #[test]
    fn circadian_times_are_hours_but_initials_and_stages_are_no_times() {
        let plain = ["a", "b", "c"];
        assert_eq!(found(["CT4", "CT8", "CT12"], "x", plain).unwrap().0, [4.0, 8.0, 12.0]);
        assert_eq!(found(["0H", "6H", "2D"], "x", plain).unwrap().0, [0.0, 6.0, 48.0]);
        assert_eq!(found(["1H", "2H", "1D"], "x", plain), None);
        assert_eq!(found(plain, "timepoint", ["E12.5", "E18.5", "P1"]), None);
    }

    #[test]
    fn other_numbers_are_no_times() {
        let numbered = ["rep1", "rep2", "rep3"];
        for (name, texts) in
            [("age", ["5", "20", "50"]), ("donor", ["d1", "d2", "d3"]), ("survival_days", ["5", "9", "20"])]
        {
            assert_eq!(found(numbered, name, texts), None, "{name}");
        }
    }

    #[test]
    fn only_rising_numbers_are_a_sequence() {
        assert!(are_in_sequence(&["0", "5", "5", "10", "20", "40"]));
        assert!(!are_in_sequence(&["01005", "01010", "03002", "04006", "04007", "04008"]));
        assert!(!are_in_sequence(&["7", "3", "9", "1", "4", "2"]));
        assert!(!are_in_sequence(&["s1", "s2", "s3", "s4", "s5", "s6"]));
    }
}
