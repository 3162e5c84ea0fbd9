//! Choosing samples.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};

use crate::error::{Error, Result};
use crate::matrix::{Annotation, Matrix, Pattern, choices_for, none_named, short_sample_names};
use crate::words::{count, excerpt};

/// Keeps the samples that the plan chooses, in that order, or else all. Returns the names of those that it then drops.
pub(in crate::prepare) fn choose(matrix: &mut Matrix, wanted: &[String], unwanted: &[String]) -> Result<Vec<String>> {
    if wanted.is_empty() && unwanted.is_empty() {
        return Ok(Vec::new());
    }
    let (kept, dropped) = kept_and_dropped(matrix, wanted, unwanted)?;
    let names = dropped.iter().map(|&sample| matrix.sample_names[sample].clone()).collect();
    matrix.select_samples(&kept);
    Ok(names)
}

/// The samples that `--samples` names, or else all, parted by whether `--drop-samples` names them too.
pub(in crate::prepare) fn kept_and_dropped(
    matrix: &Matrix,
    wanted: &[String],
    unwanted: &[String],
) -> Result<(Vec<usize>, Vec<usize>)> {
    let chosen =
        if wanted.is_empty() { Vec::from_iter(0..matrix.sample_names.len()) } else { named_by(matrix, wanted)? };
    let unwanted =
        IndexSet::<usize>::from_iter(if unwanted.is_empty() { Vec::new() } else { named_by(matrix, unwanted)? });
    let (dropped, kept): (Vec<usize>, Vec<usize>) = chosen.into_iter().partition(|sample| unwanted.contains(sample));
    if kept.is_empty() {
        return Err(Error::input("`--drop-samples` leaves no sample", "Drop fewer of them."));
    }
    Ok((kept, dropped))
}

/// The samples that the entries of `--samples` name, in that order.
pub(in crate::prepare) fn named_by(matrix: &Matrix, wanted: &[String]) -> Result<Vec<usize>> {
    let names = Texts::new(&matrix.sample_names);
    let short_names = short_sample_names(&matrix.sample_names);
    let as_in_figures = short_names.as_deref().map(Texts::new);
    let mut chosen = IndexSet::new();
    let mut conditions: IndexMap<&str, Condition> = IndexMap::new();
    let mut last_condition: Option<usize> = None;
    for entry in wanted.iter().map(|entry| entry.trim()) {
        let by_name = matching_samples(&names, entry)
            .or_else(|error| as_in_figures.as_ref().map_or(Err(error), |names| matching_samples(names, entry)));
        match (entry.split_once('='), last_condition) {
            (Some((name, level)), _) if by_name.is_err() => {
                let annotation = matrix.find_sample_annotation(name.trim())?;
                let place = conditions.entry(&annotation.name);
                last_condition = Some(place.index());
                place.or_insert_with(|| Condition::on(annotation)).allow(level.trim())?;
            }
            // This entry is a further level of the last annotation, like the 7 in day=0,7.
            (None, Some(last)) if by_name.is_err() || !conditions[last].levels.matching(entry).is_empty() => {
                conditions[last].allow(entry)?;
            }
            _ => chosen.extend(by_name.or_else(|error| labelled_so(matrix, entry).ok_or(error))?),
        }
    }

    // Levels of one annotation add up, and different annotations must all fit.
    if let Some((_, first)) = conditions.first() {
        let fits_all = |sample: &usize| conditions.values().all(|condition| condition.fitting.contains(sample));
        chosen.extend(first.fitting.iter().copied().filter(fits_all));
    }
    if chosen.is_empty() {
        return Err(Error::input("no sample fits all the annotations that are named", "Leave out one of them."));
    }

    Ok(Vec::from_iter(chosen))
}

/// The samples that a figure would call so under `--sample-labels`, if only one annotation has this text.
fn labelled_so(matrix: &Matrix, label: &str) -> Option<Vec<usize>> {
    let in_each = matrix.sample_annotations.iter().map(|annotation| Texts::new(&annotation.values).matching(label));
    let found = IndexSet::<Vec<usize>>::from_iter(in_each.filter(|samples| !samples.is_empty()));
    (found.len() == 1).then(|| found[0].clone())
}

/// A text for each sample, indexed so that a long list costs one look-up for each entry.
struct Texts<'a> {
    all: &'a [String],
    by_lower_case: HashMap<String, Vec<usize>>,
}

impl<'a> Texts<'a> {
    fn new(all: &'a [String]) -> Self {
        let mut by_lower_case: HashMap<String, Vec<usize>> = HashMap::new();
        for (at, text) in all.iter().enumerate() {
            by_lower_case.entry(text.to_ascii_lowercase()).or_default().push(at);
        }
        Self { all, by_lower_case }
    }

    fn in_any_case(&self, text: &str) -> &[usize] {
        self.by_lower_case.get(&text.to_ascii_lowercase()).map_or(&[], Vec::as_slice)
    }

    fn as_typed(&self, pattern: &str) -> Vec<usize> {
        let exact = Vec::from_iter(self.in_any_case(pattern).iter().copied().filter(|&at| self.all[at] == pattern));
        match (exact.is_empty() || pattern.contains('*')).then(|| Pattern::new(pattern, true)).flatten() {
            Some(pattern) => (0..self.all.len()).filter(|&at| pattern.fits(&self.all[at])).collect(),
            None => exact,
        }
    }

    fn matching(&self, pattern: &str) -> Vec<usize> {
        let as_typed = self.as_typed(pattern);
        if as_typed.is_empty() { self.in_any_case(pattern).to_vec() } else { as_typed }
    }
}

/// The samples that have one of the wanted levels of an annotation.
struct Condition<'a> {
    name: &'a str,
    levels: Texts<'a>,
    fitting: IndexSet<usize>,
}

impl<'a> Condition<'a> {
    fn on(annotation: &'a Annotation) -> Self {
        Self { name: &annotation.name, levels: Texts::new(&annotation.values), fitting: IndexSet::new() }
    }

    fn allow(&mut self, level: &str) -> Result<()> {
        let samples = self.levels.matching(level);
        if samples.is_empty() {
            let levels: IndexSet<&str> =
                self.levels.all.iter().map(String::as_str).filter(|text| !text.is_empty()).collect();
            let cause = format!("no sample has the {} \"{}\"", excerpt(self.name), excerpt(level));
            return Err(Error::input(cause, choices_for(level, &Vec::from_iter(levels))));
        }
        self.fitting.extend(samples);
        Ok(())
    }
}

/// `entry` is a name, a pattern, a range, a name in another case or a number, and is tried as each in turn.
fn matching_samples(names: &Texts, entry: &str) -> Result<Vec<usize>> {
    let (matches, samples) = (names.as_typed(entry), names.all.len());
    if !matches.is_empty() {
        return Ok(matches);
    }

    let Some((first, last)) = parse_range(entry) else {
        let numbered = || entry.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < samples);
        let found = names.in_any_case(entry).first().copied().or_else(numbered);
        return found.map(|at| vec![at]).ok_or_else(|| none_named(names.all, entry, "sample"));
    };
    if first == 0 || first > last || last > samples {
        let cause = format!("{entry} is not a range of the {}", count(samples, "sample"));
        return Err(Error::input(cause, format!("Stay within 1-{samples}.")));
    }
    Ok((first - 1..last).collect())
}

fn parse_range(entry: &str) -> Option<(usize, usize)> {
    let (first, last) = entry.split_once('-')?;
    Some((first.parse().ok()?, last.parse().ok()?))
}
