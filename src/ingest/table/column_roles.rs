//! The roles that a table's columns have been given so far.

use crate::matrix::{Column, ColumnRole};

/// Each column's role, with the reason for it. A column that is not yet judged has none.
pub(super) struct Roles(Vec<Option<(ColumnRole, String)>>);

impl Roles {
    pub fn undecided(columns: usize) -> Self {
        Self(vec![None; columns])
    }

    pub fn of(&self, column: usize) -> Option<ColumnRole> {
        self.0[column].as_ref().map(|&(role, _)| role)
    }

    pub fn set(&mut self, column: usize, role: ColumnRole, reason: impl Into<String>) {
        self.0[column] = Some((role, reason.into()));
    }

    pub fn first_with(&self, role: ColumnRole) -> Option<usize> {
        (0..self.0.len()).find(|&column| self.of(column) == Some(role))
    }

    pub fn all_with(&self, role: Option<ColumnRole>) -> Vec<usize> {
        (0..self.0.len()).filter(|&column| self.of(column) == role).collect()
    }

    /// The columns with these names, once all of them are judged.
    pub fn into_columns(self, names: &[String]) -> Vec<Column> {
        let settled = names.iter().zip(self.0.into_iter().flatten());
        settled.map(|(name, (role, reason))| Column { name: name.clone(), role, reason }).collect()
    }
}
