//! Recognises the rows in which HTSeq and STAR count the reads of no gene.

use crate::ingest::table::Row;

/// HTSeq's five counters, and STAR's four. New versions of HTSeq put two underscores before theirs.
const COUNTERS: [&str; 9] = [
    "no_feature",
    "ambiguous",
    "too_low_aQual",
    "not_aligned",
    "alignment_not_unique",
    super::star::UNMAPPED,
    "N_multimapping",
    "N_noFeature",
    "N_ambiguous",
];

/// The row's name, if it counts reads that belong to no gene.
pub(in crate::ingest::table) fn counter_in<'a>(row: &Row<'a>) -> Option<&'a str> {
    // R may have put row numbers before the ids, and an X before an underscore.
    let is_numbered = row.cell(0).bytes().all(|byte| byte.is_ascii_digit());
    let id = row.cell(usize::from(is_numbered));
    COUNTERS.contains(&id.strip_prefix("X_").unwrap_or(id).trim_start_matches('_')).then_some(id)
}

pub(in crate::ingest::table) fn is_counter(row: &Row) -> bool {
    counter_in(row).is_some()
}
