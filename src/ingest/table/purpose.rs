//! Why a table is being read.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::ingest) enum Purpose {
    /// The table is the whole matrix.
    Whole,
    /// The table is one of a folder's files, and so may hold a single sample.
    OneOfMany,
}
