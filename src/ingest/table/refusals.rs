//! The errors for tables of numbers that are no expression matrix.

use std::fmt::Display;

use crate::error::Error;
use crate::words::some_of;

pub(super) fn statistics() -> Error {
    Error::input(
        "this is a table of differential-expression statistics, not of expression values",
        "Give the counts or intensities as the matrix, and this table as `--genes` to keep its significant genes. \
         To draw the fold changes of a folder of such tables, name their column, as in `--measure log2FoldChange`. \
         If it does hold samples, name them with `--sample-columns`.",
    )
    .of_another_kind_of_table()
}

pub(super) fn one_sample(measures: impl IntoIterator<Item = impl Display>) -> Error {
    Error::input(
        format!("this file holds one sample, measured in several ways ({})", some_of(measures, 8)),
        "Give the folder that holds every sample's file as the matrix; they are joined by gene id. \
         To read this sample alone, choose with `--measure`.",
    )
}
