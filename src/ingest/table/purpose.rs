//! Why a table is being read, and what is known before it is.

use super::side_names::SideNames;
use crate::ingest::InputOptions;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::ingest) enum Purpose {
    /// The table is the whole matrix.
    Whole,
    /// The table is one of a folder's files, and so may hold a single sample.
    OneOfMany,
}

/// All that bears on how a table is read, apart from the table itself.
#[derive(Clone, Copy)]
pub(in crate::ingest) struct Request<'a> {
    pub purpose: Purpose,
    pub options: &'a InputOptions,
    pub side_names: &'a SideNames,
}

impl Request<'_> {
    /// Whether a table may be refused for holding no matrix. That is not so in a folder, or if the user names its values.
    pub fn may_be_refused(&self) -> bool {
        let options = self.options;
        let is_overruled = options.measure.is_some() || !options.sample_columns.is_empty() || !options.long.is_empty();
        self.purpose == Purpose::Whole && !is_overruled
    }
}
