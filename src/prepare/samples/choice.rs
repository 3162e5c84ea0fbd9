//! Choosing samples.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};

use crate::error::{Error, Result};
use crate::matrix::{Annotation, Matrix, none_named, short_sample_names};
use crate::words::{count, excerpt, some_of};

/// Keeps the samples that `wanted` names, in that order. If it names none, all are kept.
pub(in crate::prepare) fn choose(matrix: &mut Matrix, wanted: &[String]) -> Result<()> {
    if !wanted.is_empty() {
        matrix.select_samples(&named_by(matrix, wanted)?);
    }
    Ok(())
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
            _ => chosen.extend(by_name?),
        }
    }

    // Levels of one annotation add up, and different annotations must all fit.
    if let Some((_, first)) = conditions.first() {
        let fits_all = |sample: &usize| conditions.values().all(|condition| condition.fitting.contains(sample));
        chosen.extend(first.fitting.iter().copied().filter(fits_all));
    }
    if chosen.is_empty() {
        return Err(Error::input("no sample fits all the annotations in `--samples`", "Leave out one of them."));
    }

    Ok(Vec::from_iter(chosen))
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
        let fits = |&at: &usize| fits_pattern(&self.all[at], pattern);
        if pattern.contains('*') {
            (0..self.all.len()).filter(fits).collect()
        } else {
            self.in_any_case(pattern).iter().copied().filter(fits).collect()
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
            let levels: IndexSet<&String> = self.levels.all.iter().filter(|text| !text.is_empty()).collect();
            let cause = format!("no sample has the {} \"{}\"", excerpt(self.name), excerpt(level));
            return Err(Error::input(cause, format!("Choose from: {}.", some_of(levels, 12))));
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
        let cause = format!("`--samples {entry}` is not a range of the {}", count(samples, "sample"));
        return Err(Error::input(cause, format!("Stay within 1-{samples}.")));
    }
    Ok((first - 1..last).collect())
}

fn parse_range(entry: &str) -> Option<(usize, usize)> {
    let (first, last) = entry.split_once('-')?;
    Some((first.parse().ok()?, last.parse().ok()?))
}

/// `*` stands for any text.
fn fits_pattern(name: &str, pattern: &str) -> bool {
    let Some((start, after_start)) = pattern.split_once('*') else { return name == pattern };
    let (middle, end) = after_start.rsplit_once('*').unwrap_or(("", after_start));
    let Some(mut rest) = name.strip_prefix(start).and_then(|rest| rest.strip_suffix(end)) else { return false };

    for part in middle.split('*') {
        let Some(at) = rest.find(part) else { return false };
        rest = &rest[at + part.len()..];
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_stands_for_any_text_and_the_parts_may_not_overlap() {
        for pattern in ["ctrl_rep1", "ctrl*", "*1", "*", "c*_*p*1", "ctrl_rep1*"] {
            assert!(fits_pattern("ctrl_rep1", pattern), "{pattern}");
        }
        for pattern in ["ctrl", "*2", "ctrl_rep*rep1", "*p*_*"] {
            assert!(!fits_pattern("ctrl_rep1", pattern), "{pattern}");
        }
    }
}
