//! Perseus, which writes what it knows of the columns as comments under their names.

use crate::ingest::table::Row;
use crate::matrix::Annotation;

/// Reads the rows that start like `#!{C:group}wt`. The first column's own cell follows the brace.
pub(in crate::ingest::table) fn sample_annotations(rows: &[Row], width: usize) -> Vec<Annotation> {
    let mut annotations = Vec::new();
    for row in rows.iter().take_while(|row| row.cell(0).starts_with("#!{")) {
        let about = ["#!{C:", "#!{N:"].iter().find_map(|start| row.cell(0).strip_prefix(start));
        if let Some((name, first)) = about.and_then(|rest| rest.split_once('}')) {
            let others = (1..width).map(|column| row.cell(column));
            annotations.push(Annotation::of_cells(name, [first].into_iter().chain(others)));
        }
    }
    annotations
}
