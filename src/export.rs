//! Turns an order into tables, reports and prose. Nothing here touches the disk.

mod cluster;
pub(crate) mod comparison;
mod contents;
mod enrichment;
mod landmarks;
mod marker_table;
mod methods_text;
mod repeat;
pub(crate) mod report;
pub(crate) mod summary;
mod tables;
mod test_table;
#[cfg(test)]
mod tests;
mod text;
mod tree;
mod tsplib;

pub(crate) use cluster::{atr, cdt, gtr};
pub(crate) use contents::Contents;
pub use contents::OutputFile;
pub(crate) use enrichment::enrichment_tsv;
pub(crate) use landmarks::landmarks_tsv;
pub(crate) use marker_table::markers_tsv;
pub(crate) use methods_text::methods_text;
pub(crate) use repeat::{Checksums, PIPELINE_FORMAT_VERSION, PIPELINE_HEADING, repeating_pipeline};
pub(crate) use report::{REPORT, json_text};
pub(crate) use tables::{drawn_tsv, matrix_csv, matrix_tsv, matrix_tsv_under, order_tsv};
pub(crate) use test_table::TEST_TABLE;
pub(crate) use text::{TextTable, markdown_code};
pub(crate) use tree::tree_tsv;
pub(crate) use tsplib::{check_tsplib_size, problem_file, tour_file};
