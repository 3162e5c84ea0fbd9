//! `--rename` and `--rows`: what a figure and its texts call things. The data keep their own names, and so do the tables.

mod rows;

use std::collections::HashMap;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

pub(crate) use rows::RowNoun;

use super::{SidePanel, Study};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, find_level, none_named, short_sample_names, symbol_column};
use crate::words::excerpt;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Renaming(Vec<Rename>);

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Rename {
    /// The annotation, if only its own level is meant.
    annotation: Option<String>,
    old: String,
    new: String,
    /// Whether the data have nothing of the new name, so that a flag can only mean the old one by it.
    is_new_name_free: bool,
}

/// The pairs of names in an entry, which has one or several.
pub(super) fn pairs_in(entry: &str) -> Result<Vec<(&str, &str)>> {
    fn pair_in(text: &str) -> Option<(&str, &str)> {
        let (old, new) = text.split_once('=')?;
        Some((old.trim(), new.trim())).filter(|(old, new)| !old.is_empty() && !new.is_empty())
    }
    let several: Option<Vec<_>> = entry.split(',').map(pair_in).collect();
    several.or_else(|| Some(vec![pair_in(entry)?])).ok_or_else(|| {
        Error::usage(
            format!("`--rename` is \"{}\"", excerpt(entry)),
            "Give the old name and the new, as in IR=Irradiated.",
        )
    })
}

impl Renaming {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Takes the entries of `--rename`. A later one may rename what an earlier one has named.
    pub(super) fn add(&mut self, entries: &[String], matrix: &Matrix) -> Result<()> {
        if entries.is_empty() {
            return Ok(());
        }
        let known = Known::of(matrix);
        for entry in entries {
            for (old, new) in pairs_in(entry)? {
                let within = old.split_once(':').filter(|_| known.spelling_of(old).is_none());
                let within = within
                    .and_then(|(name, level)| Some((matrix.annotation_named(&self.in_the_data(name)).ok()?, level)));
                let old = self.in_the_data(within.as_ref().map_or(old, |(_, level)| level.trim()));
                let annotation = within.map(|(name, _)| name);
                let is_new_name_free =
                    !known.has(new) && !known.0.iter().any(|name| name.eq_ignore_ascii_case(new) && *name != old);
                self.0.push(Rename { annotation, old, new: new.to_owned(), is_new_name_free });
            }
        }
        Ok(())
    }

    /// Spells each old name as the data do. Some names, such as a test's columns, exist only when the analysis is done.
    pub(super) fn settle(&mut self, matrix: &Matrix, study: &Study, panels: &[SidePanel]) -> Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        let mut known = Known::of(matrix);
        known.0.extend(study.samples().iter().flat_map(|all| Known::of(all).0));
        for panel in panels {
            known.0.extend([&panel.title].into_iter().chain(panel.columns.iter().map(|column| &column.label)).cloned());
        }
        let genes = matrix.gene_index();
        for Rename { annotation, old, .. } in &mut self.0 {
            if let Some(name) = annotation.as_ref().filter(|name| matrix.annotation_named(name).is_ok()) {
                *old = find_level(&matrix.levels_of(name), old, name)?.to_owned();
            } else if !known.has(old) {
                let as_a_gene = || genes.places(old).first().map(|&row| matrix.gene_ids[row].clone());
                let found = known.spelling_of(old).cloned().or_else(as_a_gene);
                *old = found
                    .ok_or_else(|| none_named(&Vec::from_iter(&known.0), old, "sample, level, annotation or gene"))?;
            }
        }
        self.check_that_levels_stay_apart(matrix)
    }

    fn check_that_levels_stay_apart(&self, matrix: &Matrix) -> Result<()> {
        for annotation in &matrix.sample_annotations {
            let mut first_called = HashMap::new();
            for level in annotation.levels_as_they_come() {
                let first = *first_called.entry(self.level(&annotation.name, level)).or_insert(level);
                // An annotation that names each sample may well give replicates one label.
                if first != level && annotation.levels_as_they_come().len() < annotation.values.len() {
                    let [first, level, name] = [first, level, &annotation.name].map(|text| excerpt(text));
                    let cause = format!("`--rename` would call the levels {first} and {level} of {name} the same");
                    return Err(Error::usage(cause, "To treat them as one, give them one level in the sample sheet."));
                }
            }
        }
        Ok(())
    }

    /// What a sample, an annotation or a gene is called.
    pub fn name<'a>(&'a self, old: &'a str) -> &'a str {
        self.level("", old)
    }

    pub fn level<'a>(&'a self, annotation: &str, old: &'a str) -> &'a str {
        self.of_levels_in(&[annotation]).find(|one| one.old == old).map_or(old, |one| &one.new)
    }

    /// The latest come first.
    fn of_levels_in<S: AsRef<str>>(&self, annotations: &[S]) -> impl Iterator<Item = &Rename> + use<'_, S> {
        let applies = |one: &&Rename| {
            one.annotation.as_ref().is_none_or(|own| annotations.iter().any(|name| name.as_ref() == own))
        };
        Vec::from_iter(self.0.iter().rev().filter(applies)).into_iter()
    }

    /// Renames the whole words of a title that is made of levels of these annotations, such as "IR (WT)".
    pub fn title(&self, annotations: &[impl AsRef<str>], text: &str) -> String {
        let pairs = Vec::from_iter(self.of_levels_in(annotations).map(|one| (&one.old[..], &one.new[..])));
        with_words_replaced(text, &pairs, &[' ', '(', ')', ',', '='])
    }

    /// The value of a flag, with the data's own name in the place of each new one.
    pub fn in_the_data(&self, value: &str) -> String {
        let free = self.0.iter().rev().filter(|one| one.is_new_name_free);
        let pairs = Vec::from_iter(free.map(|one| (&one.new[..], &one.old[..])));
        let of_one = |part: &str| with_words_replaced(part, &pairs, &[',', '=', ':', '<', '>', '!']);
        let value = Vec::from_iter(value.split(" vs ").map(of_one)).join(" vs ");
        // The columns of a test are named after its levels.
        let is_of_a_test =
            ["log2fc_", "p_value_", "adjusted_p_", "phase_", "amplitude_"].iter().any(|start| value.starts_with(start));
        if is_of_a_test { with_words_replaced(&value, &pairs, &['_', ',', '<', '>', '=']) } else { value }
    }

    pub fn all_in_the_data(&self, values: &[String]) -> Vec<String> {
        let mut found = Vec::new();
        for value in values {
            // Several samples may have got one label.
            let called_so = self.0.iter().filter(|one| one.is_new_name_free && one.new == *value);
            let olds = IndexSet::<String>::from_iter(called_so.map(|one| one.old.clone()));
            if olds.len() > 1 { found.extend(olds) } else { found.push(self.in_the_data(value)) }
        }
        found
    }
}

/// Replaces each stretch between two `borders` that is the first name of a pair. The longest fit wins, and then the first.
fn with_words_replaced(text: &str, pairs: &[(&str, &str)], borders: &[char]) -> String {
    let (mut done, mut rest) = (String::new(), text);
    while !rest.is_empty() {
        let fits = |&&(from, _): &&(&str, &str)| {
            rest.strip_prefix(from).is_some_and(|after| after.is_empty() || after.starts_with(borders))
        };
        if let Some((from, to)) = pairs.iter().rev().filter(fits).max_by_key(|(from, _)| from.len()) {
            done += to;
            rest = &rest[from.len()..];
        }
        let next = rest.find(borders).map_or(rest.len(), |at| at + 1);
        done += &rest[..next];
        rest = &rest[next..];
    }
    done
}

/// All that a matrix has a name for.
struct Known(IndexSet<String>);

impl Known {
    fn of(matrix: &Matrix) -> Self {
        let mut names = IndexSet::new();
        for annotation in &matrix.sample_annotations {
            names.extend([&annotation.name].into_iter().chain(&annotation.levels).chain(&annotation.values).cloned());
        }
        names.extend(
            matrix.sample_names.iter().cloned().chain(short_sample_names(&matrix.sample_names).into_iter().flatten()),
        );
        names.extend(matrix.groups.iter().flat_map(|groups| [&groups.title].into_iter().chain(&groups.names)).cloned());

        let symbols = symbol_column(matrix).map(|column| &column.name);
        for annotation in matrix.gene_annotations.iter().chain(&matrix.listed_annotations) {
            names.insert(annotation.name.clone());
            let is_a_level = |text: &&String| symbols != Some(&annotation.name) && text.parse::<f64>().is_err();
            names.extend(annotation.values.iter().filter(is_a_level).cloned());
        }
        names.extend(matrix.gene_ids.iter().chain(matrix.labels_or_ids()).cloned());
        Self(names)
    }

    fn has(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    fn spelling_of(&self, name: &str) -> Option<&String> {
        self.0.get(name).or_else(|| self.0.iter().find(|known| known.eq_ignore_ascii_case(name)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_words_are_replaced_and_each_of_them_once() {
        let pairs = [("A", "B"), ("B", "A"), ("A B", "both"), ("0", "none")];
        let replaced = |text: &str| with_words_replaced(text, &pairs, &[' ', '(', ')']);
        assert_eq!(
            ["B (A)", "A B C", "AB 0.5 0", "", "é A"].map(replaced),
            ["A (B)", "both C", "AB 0.5 none", "", "é B"]
        );
    }
}
