//! The header of a core facility's report, which has a step: its upper rows describe the samples on the right, and its
//! last row names only the columns about the genes on the left.

use crate::ingest::table::Row;
use crate::ingest::table::cell::CellKind;

const MOST_ROWS_ABOVE: usize = 20;

/// The place of such a header's last row, if the rows from `top` on are one.
pub(super) fn last_row(rows: &[Row], top: usize, width: usize) -> Option<usize> {
    let above = rows[top..].iter().take(MOST_ROWS_ABOVE).take_while(|row| row.cell(0).is_empty()).count();
    let last = rows.get(top + above).filter(|_| above > 0)?;
    let left = last.extent();
    let names_the_left =
        (2..width).contains(&left) && last.cells().take(left).all(|cell| CellKind::of(cell) == CellKind::Text);

    // The label of an upper row stands over the last column on the left.
    let keeps_to_the_right = |row: &Row| row.cells().take(left - 1).all(str::is_empty) && row.extent() > left;
    (names_the_left && rows[top..top + above].iter().all(keeps_to_the_right)).then_some(top + above)
}
