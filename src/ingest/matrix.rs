//! An expression matrix as it was read.

use std::collections::HashSet;

use ndarray::Array2;
use serde::Serialize;

use super::{Duplicates, InputOptions, names};
use crate::error::{Error, Result};
use crate::words::{count, some_of};

/// A named text for each gene, or for each sample.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Annotation {
    pub name: String,
    pub values: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Role {
    Id,
    Sample,
    Annotation,
    RowNumber,
    Empty,
}

/// A column of the file, and what it was taken for.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Column {
    pub name: String,
    pub role: Role,
}

#[derive(Debug)]
pub(crate) struct Matrix {
    pub format: &'static str,
    pub ids: Vec<String>,
    pub samples: Vec<String>,
    /// Genes by samples; NaN marks a missing cell.
    pub values: Array2<f64>,
    pub gene_annotations: Vec<Annotation>,
    pub sample_annotations: Vec<Annotation>,
    pub columns: Vec<Column>,
}

/// The position of the name that `wanted` gives: as it is, in any case, or as a number from 1.
pub(crate) fn find_named<S: AsRef<str>>(names: &[S], wanted: &str, noun: &str) -> Result<usize> {
    let position = |matches: &dyn Fn(&str) -> bool| names.iter().position(|name| matches(name.as_ref()));
    let by_number =
        || wanted.parse::<usize>().ok().filter(|number| (1..=names.len()).contains(number)).map(|number| number - 1);
    position(&|name| name == wanted)
        .or_else(|| position(&|name| name.eq_ignore_ascii_case(wanted)))
        .or_else(by_number)
        .ok_or_else(|| {
            let known = if names.is_empty() {
                "There are none.".to_owned()
            } else {
                format!("Choose from: {}.", some_of(names.iter().map(AsRef::as_ref), 12))
            };
            Error::input(format!("there is no {noun} \"{wanted}\""), known)
        })
}

impl Matrix {
    pub(super) fn transposed(self) -> Self {
        Self {
            ids: self.samples,
            samples: self.ids,
            values: self.values.t().as_standard_layout().into_owned(),
            gene_annotations: self.sample_annotations,
            sample_annotations: self.gene_annotations,
            ..self
        }
    }

    /// The texts of a column, given by its name or its number in the file.
    pub fn gene_annotation(&self, wanted: &str) -> Result<&[String]> {
        let numbered = wanted.parse::<usize>().ok().and_then(|number| self.columns.get(number.checked_sub(1)?));
        let wanted = numbered.map_or(wanted, |column| &column.name);
        if self.columns.iter().any(|column| column.role == Role::Id && column.name == wanted) {
            return Ok(&self.ids);
        }
        let names: Vec<&str> = self.gene_annotations.iter().map(|annotation| annotation.name.as_str()).collect();
        Ok(&self.gene_annotations[find_named(&names, wanted, "annotation column")?].values)
    }

    /// Warns of what was read as it stands but deserves a look.
    pub(super) fn review(&self, options: &InputOptions, warnings: &mut Vec<String>) {
        let mut warn = |found: Vec<&String>, noun: &str, what: &str, advice: &str| {
            if !found.is_empty() {
                warnings.push(format!("{} {what} ({}); {advice}", count(found.len(), noun), some_of(found, 5)));
            }
        };
        if options.duplicates == Duplicates::Keep {
            warn(
                repeats(&self.ids),
                "row",
                "with a repeated id",
                "all are kept, unless --duplicates mean or sum merges them",
            );
        }
        warn(repeats(&self.samples), "sample", "with a repeated name", "all are kept");
        let dates = self.ids.iter().filter(|id| names::is_date(id)).collect();
        warn(
            dates,
            "id",
            "in the form of a date",
            "a spreadsheet may have changed gene names such as MARCH1 or SEPT2, and they are kept as they stand",
        );
        let totals =
            self.ids.last().filter(|id| ["total", "totals", "sum", "grandtotal"].contains(&names::plain(id).as_str()));
        warn(
            totals.into_iter().collect(),
            "row",
            "named like a total",
            "it is read as a gene, so remove it if it is none",
        );
        let empty = self
            .samples
            .iter()
            .zip(self.values.columns())
            .filter(|(_, values)| values.iter().all(|value| value.is_nan()));
        warn(empty.map(|(name, _)| name).collect(), "sample", "without any value", "--samples leaves samples out");
    }
}

fn repeats(names: &[String]) -> Vec<&String> {
    let mut seen = HashSet::new();
    names.iter().filter(|&name| !seen.insert(name)).collect()
}
