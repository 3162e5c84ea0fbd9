//! Annotations by name, as the classes that split and colour a figure.

use indexmap::IndexSet;
use unicode_normalization::UnicodeNormalization;

use super::known::BIOTYPE;
use super::{Annotation, Groups, Matrix, Split, choices_for, find_annotation, find_named, readable_names, rejoined};
use crate::error::{Error, Result};
use crate::words::excerpt;

pub(crate) const NO_SPLIT: &str = "none";

impl Matrix {
    pub(crate) fn find_sample_annotation(&self, name: &str) -> Result<&Annotation> {
        let found = find_annotation(&self.sample_annotations, name, "sample annotation");
        found.map_err(|error| self.origin.blame(self.error_of_averaging(name).unwrap_or(error)))
    }

    /// The error for an annotation that the samples had until they were averaged.
    fn error_of_averaging(&self, wanted: &str) -> Option<Error> {
        let lost = excerpt(self.origin.averaged_away.iter().find(|name| name.eq_ignore_ascii_case(wanted))?);
        let cause =
            format!("averaging has dropped the sample annotation \"{lost}\", since the averaged samples differ in it");
        Some(Error::input(cause, "Leave out the option that names it, or add it to `--average-by`."))
    }

    pub(crate) fn sample_classes(&self, name: &str) -> Result<Groups> {
        Ok(Groups::from_labels(self.find_sample_annotation(name.trim())?))
    }

    /// The blocks that a text such as `genotype,treatment` asks for. `none` asks for none.
    pub(crate) fn sample_split(&self, names: &str) -> Result<Option<Split>> {
        split_by(names, |name| self.sample_classes(name))
    }

    pub(crate) fn gene_split(&self, names: &str) -> Result<Option<Split>> {
        split_by(names, |name| self.gene_classes(name))
    }

    /// The genes' classes under this name: the groups, or a column of the matrix, the gene table or the table of test
    /// results. If none has the name `biotype`, the built-in biotypes do.
    pub(crate) fn gene_classes(&self, name: &str) -> Result<Groups> {
        let found = find_named(&self.gene_class_names(), name.trim(), "gene annotation");
        if let Some(biotypes) =
            (found.is_err() && name.trim().eq_ignore_ascii_case(BIOTYPE)).then(|| self.biotypes()).flatten()
        {
            return Ok(Groups::from_labels(&biotypes));
        }
        let at = found.map_err(|error| self.origin.blame(error))?;

        let Some(annotation) = self.all_gene_annotations().nth(at) else {
            return Ok(self.groups.clone().expect("the last name is that of the groups"));
        };
        if let Some(groups) = self.groups.as_ref().filter(|groups| groups.title == annotation.name) {
            return Ok(groups.clone());
        }
        let mut classes = Groups::from_column(&annotation.name, &annotation.values);
        classes.follow(annotation);
        Ok(classes)
    }

    fn all_gene_annotations(&self) -> impl Iterator<Item = &Annotation> {
        self.gene_annotations.iter().chain(&self.listed_annotations)
    }

    pub(crate) fn gene_class_names(&self) -> Vec<&str> {
        let columns = self.all_gene_annotations().map(|annotation| annotation.name.as_str());
        columns.chain(self.groups.as_ref().map(|groups| groups.title.as_str())).collect()
    }

    /// The proper name of an annotation of the samples or the genes.
    pub(crate) fn annotation_named(&self, wanted: &str) -> Result<String> {
        let mut names: Vec<&str> = self.sample_annotations.iter().map(|annotation| annotation.name.as_str()).collect();
        names.extend(self.gene_class_names());
        let found = find_named(&names, wanted, "annotation");
        let at = found.map_err(|error| self.origin.blame(self.error_of_averaging(wanted).unwrap_or(error)))?;
        Ok(names[at].to_owned())
    }

    /// All levels of an annotation, including those of the samples that were not chosen.
    pub(crate) fn levels_of(&self, name: &str) -> IndexSet<String> {
        let mut levels = IndexSet::new();
        for annotation in self.sample_annotations.iter().filter(|annotation| annotation.name == name) {
            levels.extend(annotation.levels.iter().chain(&annotation.values).filter(|text| !text.is_empty()).cloned());
        }
        if self.gene_class_names().contains(&name) {
            levels.extend(self.gene_classes(name).into_iter().flat_map(|classes| classes.names));
        }
        levels
    }

    /// Puts these levels first in every annotation of this name.
    pub(crate) fn lead_levels_with(&mut self, name: &str, chosen: &[String]) {
        let lists = [&mut self.sample_annotations, &mut self.gene_annotations, &mut self.listed_annotations];
        for annotation in lists.into_iter().flatten().filter(|annotation| annotation.name == name) {
            annotation.leading = chosen.to_vec();
        }
        if let Some(groups) = self.groups.as_mut().filter(|groups| groups.title == name) {
            groups.lead_with(chosen);
        }
    }
}

fn split_by(names: &str, classes_of: impl Fn(&str) -> Result<Groups>) -> Result<Option<Split>> {
    match classes_of(names) {
        Ok(classes) => return Ok(Some(Split::by(&classes))),
        Err(_) if names.trim().eq_ignore_ascii_case(NO_SPLIT) => return Ok(None),
        Err(_) => {}
    }
    let names = rejoined(&Vec::from_iter(names.split(',')), |name| classes_of(name).is_ok());
    let splits: Vec<Split> = names.iter().map(|name| Ok(Split::by(&classes_of(name)?))).collect::<Result<_>>()?;
    Ok(splits.into_iter().reduce(|outer, inner| outer.divided_by(&inner)))
}

/// The name and the entries of `NAME=a,b,c`. The entries keep their spaces, since one after a comma may belong to a level.
pub(crate) fn split_setting(text: &str) -> Option<(&str, Vec<&str>)> {
    let (name, list) = text.split_once('=')?;
    let entries: Vec<&str> = list.split(',').filter(|entry| !entry.trim().is_empty()).collect();
    (!name.trim().is_empty() && !entries.is_empty()).then_some((name.trim(), entries))
}

/// The level that `wanted` gives, as it is or in any case.
pub(crate) fn find_level<'a>(levels: &'a IndexSet<String>, wanted: &str, annotation: &str) -> Result<&'a str> {
    let found = levels.get(wanted).or_else(|| levels.iter().find(|level| level.eq_ignore_ascii_case(wanted)));
    let as_shown = || {
        let shown = readable_names(&Vec::from_iter(levels));
        levels.get_index(shown.iter().position(|name| name.eq_ignore_ascii_case(wanted))?)
    };
    let with_other_accents = || levels.iter().find(|level| level.nfc().eq(wanted.nfc()));
    found.or_else(as_shown).or_else(with_other_accents).map(String::as_str).ok_or_else(|| {
        let cause = format!("{} has no level \"{}\"", excerpt(annotation), excerpt(wanted));
        Error::input(cause, choices_for(wanted, &Vec::from_iter(levels.iter().map(String::as_str))))
    })
}
