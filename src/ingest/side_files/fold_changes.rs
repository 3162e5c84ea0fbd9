//! The fold changes in a table of results.

use super::cut::Cut;
use super::keyed_table::KeyedTable;
use super::p_values::number_in;
use crate::error::{Error, Result};
use crate::ingest::table::{ColumnName, Row};
use crate::matrix::{Quantity, find_named};
use crate::words::{excerpt, plain, some_of};

#[derive(Clone, Copy)]
pub(super) struct FoldChanges {
    pub column: usize,
    /// The base of the column's logarithms. Unlogged fold changes have none.
    base: Option<f64>,
}

/// The base of its logs, if a column of this name holds logged fold changes.
pub(crate) fn base_of_fold_changes(column: &str) -> Option<f64> {
    let name = ColumnName::new(column);
    let quantity = name.measure().filter(|_| name.sure_annotation().is_none())?.quantity;
    (quantity == Some(Quantity::LogRatios)).then(|| base_of(column))
}

impl FoldChanges {
    /// Finds the column of fold changes. Of several, it takes the one of the same contrast as the `p_values`.
    pub fn find(table: &KeyedTable, cut: Cut, p_values: Option<usize>) -> Result<Self> {
        let texts = table.column_names();
        let names: Vec<ColumnName> = texts.iter().map(|text| ColumnName::new(text)).collect();
        let quantity = |at: usize| names[at].measure().filter(|_| names[at].sure_annotation().is_none())?.quantity;
        if let Some(wanted) = cut.fold_column {
            let column = find_named(&texts, wanted, "column")?;
            return Ok(Self {
                column,
                base: (quantity(column) != Some(Quantity::Ratios)).then(|| base_of(texts[column])),
            });
        }

        let with = |wanted: Quantity| Vec::from_iter((0..names.len()).filter(|&at| quantity(at) == Some(wanted)));
        let logged = with(Quantity::LogRatios);
        let is_logged = !logged.is_empty();
        let all = if is_logged { logged } else { with(Quantity::Ratios) };

        let contrast = p_values.map(|at| names[at].contrast()).unwrap_or_default();
        let of_the_contrast = Vec::from_iter(all.iter().copied().filter(|&at| names[at].stem() == contrast));
        match (&all[..], &of_the_contrast[..]) {
            (&[column], _) | (_, &[column]) => Ok(Self { column, base: is_logged.then(|| base_of(texts[column])) }),
            ([], _) => Err(Error::input(
                "the table has no column of fold changes (logFC or log2FoldChange)",
                format!("Name one with `--fold-column`: {}.", some_of(&texts, 12)),
            )),
            _ => Err(Error::input(
                format!("the table has several fold changes: {}", some_of(all.iter().map(|&at| texts[at]), 12)),
                "Name one with `--fold-column`.",
            )),
        }
    }

    /// The log2 fold change, or NaN if it is missing. Some tools write a halving as -2.
    pub fn log2_in(self, row: &Row) -> Result<f64> {
        let cell = row.cell(self.column);
        let Some(change) = number_in(cell) else {
            let cause = format!("the fold change \"{}\" is not a number", excerpt(cell));
            return Err(Error::input(cause, "Correct it, or write NA.").at_line(row.line));
        };
        Ok(self.base.map_or_else(|| change.abs().log2() * change.signum(), |base| change * base.log2()))
    }
}

/// A plain `logFC` is in base 2, as edgeR and limma write it. Seurat's `avg_logFC` is a natural log.
fn base_of(column: &str) -> f64 {
    match plain(column) {
        name if name.contains("avglogfc") => std::f64::consts::E,
        name if name.contains("log10") => 10.0,
        _ => 2.0,
    }
}
