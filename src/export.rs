//! From an order to tables and files.

mod cluster;
mod folder;
mod tables;
mod text;
mod tsplib;

pub(crate) use cluster::{cdt, gtr};
pub(crate) use folder::{Files, check_destinations};
pub(crate) use tables::{Listing, matrix_csv, matrix_tsv, order_tsv};
pub(crate) use text::{TextTable, tsv_line};
pub(crate) use tsplib::{check_tsplib_size, problem_file, tour_file};
