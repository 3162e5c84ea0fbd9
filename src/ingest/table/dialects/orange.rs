//! Orange's tables, which give each column a type and a role under its name.

use crate::ingest::table::Row;

const TYPES: [&str; 8] = ["continuous", "discrete", "string", "time", "c", "d", "s", "t"];
const ROLES: [&str; 8] = ["class", "meta", "ignore", "weight", "c", "m", "i", "w"];

/// How many of the rows under the header are Orange's. An empty row of roles has been dropped by now.
pub(in crate::ingest::table) fn rows_about_columns(rows: &[Row]) -> Option<usize> {
    let types = rows.first()?;
    let known = types.cells().filter(|cell| TYPES.contains(cell)).count();
    let has_numbers = types.cells().any(|cell| cell == "continuous" || cell == "c");
    // The type of a column of classes may be the list of its levels.
    let is_levels = |cell: &&str| cell.contains(' ');
    if !has_numbers || known + types.cells().filter(is_levels).count() < types.extent() {
        return None;
    }

    let is_a_role = |cell: &str| cell.is_empty() || cell.contains('=') || ROLES.contains(&cell);
    Some(1 + usize::from(rows.get(1).is_some_and(|roles| roles.cells().all(is_a_role))))
}
