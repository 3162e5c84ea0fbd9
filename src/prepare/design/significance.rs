//! `--stars`: the P value of each cell, where a column is a contrast.

use indexmap::IndexSet;

use crate::differential::DifferentialTest;
use crate::error::{Error, Result};
use crate::ingest::{p_value_in, p_value_of_each_sample};
use crate::matrix::Annotation;
use crate::prepare::PreparedMatrix;
use crate::prepare::record::TestCut;
use crate::words::{excerpt, some_of};

pub(crate) struct Significance {
    /// For each column of the matrix, the P value of each gene. The control's column has none.
    pub of_column: Vec<Option<Vec<f64>>>,
    pub is_adjusted: bool,
    /// The words that say where the P values are from, such as "against virgin".
    pub source: String,
}

impl PreparedMatrix {
    pub(crate) fn significance(&self) -> Result<Significance> {
        match self.test.as_deref().zip(self.record.test.as_ref()) {
            Some((test, cut)) => self.significance_by_test(test, cut),
            None => self.significance_by_table(),
        }
    }

    fn significance_by_test(&self, test: &DifferentialTest, cut: &TestCut) -> Result<Significance> {
        if cut.annotations.iter().any(|name| self.record.relabelled.contains(name)) {
            let cause = "the stars are those of the stored test, and the new sample sheet has other levels than it had";
            return Err(Error::usage(cause, "Leave out `--stars`, or order the genes again with the new sheet."));
        }
        let matrix = self.matrix();
        if cut.curve.is_some() {
            return Err(Error::usage("a trend or a rhythm has no P value for each column", "Leave out `--stars`."));
        }
        let contrast_of = |column: usize| {
            let level_of = |name: &String| Some(matrix.sample_annotation(name).ok()?[column].as_str());
            let level = cut.annotations.iter().map(level_of).collect::<Option<Vec<_>>>()?.join(" ");
            cut.interaction.as_ref().map_or(Some(level.clone()), |name| Some(format!("{level}_in_{}", level_of(name)?)))
        };
        let contrasts: Option<IndexSet<String>> = (0..matrix.sample_names.len()).map(contrast_of).collect();
        let has_a_column_for_each =
            |all: &IndexSet<String>| !self.record.averaged_by.is_empty() && all.len() == matrix.sample_names.len();
        let Some(contrasts) = contrasts.filter(has_a_column_for_each) else {
            let names = Vec::from_iter(cut.interaction.iter().chain(&cut.annotations).cloned()).join(",");
            let remedy = format!("Add `--average-by {}`, and average by nothing else.", excerpt(&names));
            return Err(Error::usage("`--stars` needs one column for each level of the test", remedy));
        };
        // With another zero, a star would stand in a cell that shows no change.
        if let Some(relative) = self.record.relative.as_ref().filter(|relative| relative.control != test.control) {
            let (shown, tested) = (excerpt(&relative.control), excerpt(&test.control));
            let cause =
                format!("the colours would show changes from \"{shown}\", but the stars those from \"{tested}\"");
            return Err(Error::usage(cause, "Give `--test` and `--relative-to` the same control."));
        }

        let mut of_column = Vec::new();
        for level in contrasts {
            of_column.push(test.contrasts.iter().find(|contrast| contrast.level == level).map(|contrast| {
                let mut p_values = vec![f64::NAN; matrix.gene_ids.len()];
                for (&row, &p) in test.rows.iter().zip(&contrast.adjusted_p) {
                    p_values[row] = p;
                }
                p_values
            }));
        }
        let cut = &self.record.renamed().test.unwrap_or_else(|| cut.clone());
        let within = cut.interaction.as_ref().map(|name| format!(" of the same {name}")).unwrap_or_default();
        Ok(Significance { of_column, is_adjusted: true, source: format!("against {}{within}", cut.control_in_words()) })
    }

    fn significance_by_table(&self) -> Result<Significance> {
        let matrix = self.matrix();
        let record = &self.record;
        let annotations: Vec<&Annotation> = matrix.gene_annotations.iter().chain(&matrix.listed_annotations).collect();
        let Some((columns, is_adjusted)) = p_value_of_each_sample(matrix, &annotations) else {
            let cause =
                format!("`--stars` needs P values, and no column has them for {}", some_of(&matrix.sample_names, 3));
            let remedy = "Give `--test` with `--average-by`, or a table that has a P value for each fold change, such as A_padj beside A_logFC.";
            return Err(Error::input(cause, remedy));
        };
        if record.merged.is_some() || record.relative.is_some() || record.is_averaged() {
            let cause =
                "the table's P values are of its own values, and these have been merged, averaged or subtracted";
            return Err(Error::usage(
                cause,
                "Leave out `--stars`, or leave out `--duplicates`, `--average-by` and `--relative-to`.",
            ));
        }

        let mut of_column = Vec::new();
        for annotation in columns {
            let p_values = |annotation: &Annotation| {
                annotation
                    .values
                    .iter()
                    .map(|cell| p_value_in(cell).map_err(|error| error.about(&annotation.name)))
                    .collect()
            };
            of_column.push(annotation.map(p_values).transpose()?);
        }
        Ok(Significance { of_column, is_adjusted, source: "in the given table".to_owned() })
    }
}
