//! The values of one panel.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::matrix::Groups;
use crate::words::{count, excerpt};

const MOST_LISTS: usize = 30;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SidePanel {
    pub title: String,
    /// The title of its key.
    pub unit: String,
    pub kind: PanelKind,
    /// The matrix's rows that the columns have values of, in ascending order.
    pub rows: Vec<usize>,
    pub columns: Vec<SideColumn>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum PanelKind {
    FoldChanges,
    AroundZero,
    Levels,
    /// A gene has 1 for each list that it is in, and 0 for the others.
    Lists,
}

/// JSON has no NaN, so a missing number is None.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SideColumn {
    pub label: String,
    pub values: Vec<Option<f64>>,
    /// It is empty unless the values are fold changes that were tested.
    pub adjusted_p: Vec<Option<f64>>,
}

impl SideColumn {
    pub(super) fn new(label: &str, values: impl Iterator<Item = f64>) -> Self {
        Self { label: label.to_owned(), values: measured(values), adjusted_p: Vec::new() }
    }
}

pub(super) fn measured(values: impl Iterator<Item = f64>) -> Vec<Option<f64>> {
    values.map(|value| value.is_finite().then_some(value)).collect()
}

impl SidePanel {
    pub(super) fn of_fold_changes(columns: Vec<SideColumn>, rows: Vec<usize>) -> Self {
        let (title, unit) = ("log2 FC".to_owned(), "log2 fold change".to_owned());
        Self { title, unit, kind: PanelKind::FoldChanges, rows, columns }
    }

    pub(super) fn of_lists(title: &str, lists: &Groups, rows: &[usize]) -> Result<Self> {
        let column_of = |&list: &usize| {
            let is_in = |&row: &usize| f64::from(lists.of_gene[row].contains(&(list as u32)));
            SideColumn::new(&lists.names[list], rows.iter().map(is_in))
        };
        let sizes = lists.select(rows).sizes();
        let shown =
            Vec::from_iter(lists.legend_order.iter().filter(|&&list| sizes[list] > 0 || sizes.len() <= MOST_LISTS));
        if !(1..=MOST_LISTS).contains(&shown.len()) {
            let cause = format!("{} would give `--beside` {}", excerpt(title), count(shown.len(), "column"));
            return Err(Error::input(
                cause,
                format!("A panel takes up to {MOST_LISTS} lists. `--annotate-genes` draws any number in one bar."),
            ));
        }
        let columns = shown.into_iter().map(column_of).collect();
        Ok(Self { title: title.to_owned(), unit: String::new(), kind: PanelKind::Lists, rows: rows.to_vec(), columns })
    }

    pub(super) fn goes_with(&self, next: &Self) -> bool {
        (self.kind, &self.title, &self.unit) == (next.kind, &next.title, &next.unit)
    }
}
