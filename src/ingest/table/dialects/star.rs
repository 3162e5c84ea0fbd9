//! STAR's ReadsPerGene, which counts one sample for each way that its strands could have been sequenced.

use crate::ingest::table::Row;

/// The names that the GDC gives to these three columns.
pub(in crate::ingest) const STRANDS: [&str; 3] = ["unstranded", "stranded_first", "stranded_second"];
pub(super) const UNMAPPED: &str = "N_unmapped";

/// Names the three columns if the rows are STAR's, and returns whether they are. Three different samples would not have
/// exactly the same number of unmapped reads.
pub(in crate::ingest::table) fn name_the_strands(rows: &[Row], names: &mut [String]) -> bool {
    let is_stars = |first: &Row| {
        let are_equal = first.cell(1) == first.cell(2) && first.cell(2) == first.cell(3);
        first.cell(0) == UNMAPPED && first.extent() == 1 + STRANDS.len() && are_equal
    };
    let has_sample_names = names
        .iter()
        .skip(1)
        .any(|name| name.ends_with(|letter: char| letter.is_ascii_digit()) && !name.starts_with(['V', 'X']));
    if !rows.first().is_some_and(is_stars) || names.len() != 1 + STRANDS.len() || has_sample_names {
        return false;
    }

    for (name, strand) in names[1..].iter_mut().zip(STRANDS) {
        strand.clone_into(name);
    }
    true
}
