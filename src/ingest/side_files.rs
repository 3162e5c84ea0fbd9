//! The files that go with a matrix. All are joined to it by name, never by position.

mod cells;
mod cut;
mod fold_changes;
mod gene_list;
mod gene_table;
mod genome_features;
mod go_annotations;
mod groups;
mod keyed_table;
mod marker_table;
mod order_file;
mod p_columns;
mod p_values;
mod pasting;
mod plain_list;
mod role;
mod sample_sheet;

pub(crate) use cut::{Cut, Evidence, USUAL_CUT_OFF, is_below};
pub(crate) use fold_changes::base_of_fold_changes;
pub(crate) use gene_list::{GeneList, read_gene_lists};
pub(super) use gene_table::read_gene_table;
pub(super) use go_annotations::read_go_annotations;
pub(crate) use groups::read_gene_sets;
pub(super) use groups::read_groups;
pub(crate) use marker_table::MarkerTable;
pub(crate) use order_file::{ListedOrder, read_order};
pub(crate) use p_columns::{adjusted_p_of, p_value_of_each_sample};
pub(crate) use p_values::p_value_in;
pub use pasting::EditedSheet;
pub use role::FileRole;
pub(crate) use role::is_a_plain_list;
pub(super) use role::{has_no_measurements, role_by_format};
pub(super) use sample_sheet::read_sample_sheet;
