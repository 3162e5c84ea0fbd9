//! The roles that a table's columns have been given so far.

use crate::matrix::ColumnRole;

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

    /// The role and the reason of each column, once all columns are judged.
    pub fn settled(self) -> impl Iterator<Item = (ColumnRole, String)> {
        self.0.into_iter().flatten()
    }
}
