//! The files that go with a matrix. All are joined to it by name, never by position.

mod cells;
mod cut;
mod fold_changes;
mod gene_list;
mod gene_table;
mod groups;
mod keyed_table;
mod order_file;
mod p_values;
mod sample_sheet;

pub(crate) use cut::{Cut, Evidence};
pub(crate) use gene_list::{GeneList, read_gene_list};
pub(super) use gene_table::read_gene_table;
pub(super) use groups::read_groups;
pub(crate) use order_file::{ListedOrder, read_order};
pub(super) use sample_sheet::read_sample_sheet;
