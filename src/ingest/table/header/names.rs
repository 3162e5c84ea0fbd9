//! Turns the header's rows into a name for each column, and annotations of the samples.

use std::collections::HashSet;

use crate::ingest::table::cell::CellKind;
use crate::ingest::table::dialects::{cluster, orange};
use crate::ingest::table::name::series_of;
use crate::ingest::table::shape::{RowShape, are_row_numbers};
use crate::ingest::table::{Row, vocabulary};
use crate::matrix::{Annotation, RowRole, SkippedRow};

#[derive(Default)]
pub(super) struct Headings {
    pub names: Vec<String>,
    /// Each of these has a text for every column, and not only for the samples.
    pub sample_annotations: Vec<Annotation>,
    /// Whether more than one row gave names or annotations.
    pub has_several_rows: bool,
}

/// A row of the header, lined up with the body.
struct Level<'a> {
    row: Row<'a>,
    cells: Vec<&'a str>,
}

impl Headings {
    pub fn of(header: &[Row], body: &[Row], shape: &RowShape, skipped: &mut Vec<SkippedRow>) -> Self {
        let tool_rows = orange::rows_about_columns(header.get(1..).unwrap_or_default()).unwrap_or(0);
        let mut levels = Vec::new();
        for (at, &row) in header.iter().enumerate() {
            if at > 0 && (at <= tool_rows || cluster::is_sample_row(&row)) {
                skipped.push(row.skipped_as(RowRole::Header, "a setting of the program that wrote the file"));
            } else {
                levels.push(Level { row, cells: lined_up(row, body, shape) });
            }
        }

        match &levels[..] {
            [] => Self { names: vec![String::new(); shape.width], ..Self::default() },
            [only] => Self { names: only.cells.iter().map(|&cell| cell.to_owned()).collect(), ..Self::default() },
            _ => Self::of_several(levels, shape, skipped),
        }
    }

    fn of_several(mut levels: Vec<Level>, shape: &RowShape, skipped: &mut Vec<SkippedRow>) -> Self {
        let width = levels.iter().map(|level| level.cells.len()).fold(shape.width, usize::max);
        for level in &mut levels {
            level.cells.resize(width, "");
        }
        spread_merged_cells(&mut levels, shape);

        let naming = naming_levels(&levels, shape);
        let names = (0..width).map(|column| name_of(column, &levels, &naming, shape)).collect();

        let mut sample_annotations = Vec::new();
        for (at, level) in levels.iter().enumerate() {
            let says_anything = shape.numeric.iter().any(|&column| !level.cells[column].is_empty());
            let (role, reason) = match (naming.contains(&at), says_anything) {
                (true, _) if naming.len() == 1 => continue,
                (true, _) => (RowRole::Header, "completes the samples' names, which one row leaves alike"),
                (false, true) => (RowRole::Annotation, "stands above the genes, and describes the samples"),
                (false, false) => (RowRole::Header, "names the column of ids"),
            };
            skipped.push(level.row.skipped_as(role, reason));
            if says_anything {
                sample_annotations.push(annotation_of(level, at, shape));
            }
        }

        Self { names, sample_annotations, has_several_rows: true }
    }
}

/// A heading above others holds for the columns up to the next one.
fn spread_merged_cells(levels: &mut [Level], shape: &RowShape) {
    let filled = |level: &Level| shape.numeric.iter().filter(|&&column| !level.cells[column].is_empty()).count();
    let fullest = (0..levels.len()).rev().max_by_key(|&at| filled(&levels[at])).unwrap_or(0);
    let (upper, lower) = levels.split_at_mut(fullest);

    for level in upper {
        for pair in shape.numeric.windows(2) {
            let is_adjacent = pair[1] == pair[0] + 1;
            if is_adjacent && level.cells[pair[1]].is_empty() && !lower[0].cells[pair[1]].is_empty() {
                level.cells[pair[1]] = level.cells[pair[0]];
            }
        }
    }
}

/// The header rows that name the samples: one that tells them apart by itself, or else several that do so together.
fn naming_levels(levels: &[Level], shape: &RowShape) -> Vec<usize> {
    let distinct = |chosen: &[usize]| {
        let names = shape.numeric.iter().map(|&column| name_of(column, levels, chosen, shape));
        names.collect::<HashSet<_>>().len()
    };
    let suffices =
        |&at: &usize| (at == 0 || shape.holds_words(&levels[at].row)) && distinct(&[at]) == shape.numeric.len();
    let heads_the_ids = |&at: &usize| vocabulary::names_ids(shape.label_of(&levels[at].row));
    let sufficient = || (0..levels.len()).filter(suffices);
    if let Some(alone) = sufficient().find(heads_the_ids).or_else(|| sufficient().next()) {
        return vec![alone];
    }

    let mut chosen = vec![0];
    for at in 1..levels.len() {
        let with_it = [&chosen[..], &[at]].concat();
        if distinct(&with_it) > distinct(&chosen) {
            chosen = with_it;
        }
    }
    chosen
}

fn name_of(column: usize, levels: &[Level], naming: &[usize], shape: &RowShape) -> String {
    let filled = || levels.iter().map(|level| level.cells[column]).filter(|cell| !cell.is_empty());
    let parts: Vec<&str> = naming.iter().map(|&at| levels[at].cells[column]).filter(|cell| !cell.is_empty()).collect();

    if shape.numeric.binary_search(&column).is_ok() && !parts.is_empty() {
        return parts.join(" ");
    }
    let own = filled().find(|cell| vocabulary::surely_names_ids(cell)).or(parts.last().copied());
    own.or_else(|| filled().next_back()).unwrap_or("").to_owned()
}

fn annotation_of(level: &Level, at: usize, shape: &RowShape) -> Annotation {
    let label = if shape.is_one_short(&level.row) { "" } else { shape.label_of(&level.row) };
    let is_its_own = !label.is_empty() && !vocabulary::surely_names_ids(label);
    let name = if is_its_own { label.to_owned() } else { format!("header {}", at + 1) };
    Annotation::of_cells(name, level.cells.iter().copied())
}

/// Lines up the header with the body, since R leaves out the cell above the ids.
pub(super) fn lined_up<'a>(header: Row<'a>, body: &[Row], shape: &RowShape) -> Vec<&'a str> {
    let mut names: Vec<&str> = header.cells().collect();
    // A delimiter at the end of each row also leaves the header one short.
    let last_column_is_used = body.iter().any(|row| !row.cell(shape.width - 1).is_empty());
    if !last_column_is_used {
        return names;
    }

    if shape.is_one_short(&header) && !names_its_ids(header, body) {
        names.insert(0, "");
    } else if header.extent() + 1 == shape.width && header.len() >= shape.width && has_slipped(header, body) {
        names.truncate(header.extent());
        names.insert(0, "");
    }
    names
}

/// Whether the first name is that of the ids, and the values start right after them.
fn names_its_ids(header: Row, body: &[Row]) -> bool {
    vocabulary::names_ids(header.cell(0)) && has_words(0, body) && !has_words(1, body)
}

/// Whether a header that ends with a delimiter still lacks R's cell above the ids. Its first name then does not fit the
/// first column.
fn has_slipped(header: Row, body: &[Row]) -> bool {
    let first = header.cell(0);
    let heads_row_numbers = !vocabulary::names_row_numbers(first) && are_row_numbers(0, body) && has_words(1, body);
    let is_a_samples_name = header.cells().skip(1).any(|name| series_of(name) == series_of(first));
    !first.is_empty() && (heads_row_numbers || (is_a_samples_name && has_words(0, body)))
}

fn has_words(column: usize, body: &[Row]) -> bool {
    body.iter().any(|row| CellKind::of(row.value_cell(column)) == CellKind::Text)
}
