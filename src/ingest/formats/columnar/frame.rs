//! Turns a data frame into text, so that its columns get their roles as in any other table.

use polars::prelude::{Column, DataFrame, DataType, IpcReader, ParquetReader, PolarsError, SerReader};

use crate::error::{Error, Result};
use crate::ingest::limits;
use crate::ingest::signatures::PARQUET;
use crate::ingest::table::{Grid, vocabulary};

/// How pandas names an index that has no name.
const UNNAMED_INDEX: &str = "__index_level_";

/// The key under which pandas describes its frame in a file.
const PANDAS: &str = "pandas";

/// Also tells whether the first column is an index that pandas has stored, which then holds the ids.
pub(super) fn as_grid(bytes: &[u8], format: &str) -> Result<(Grid, bool)> {
    let (frame, by_pandas) = read_frame(bytes, format)?;
    let mut columns: Vec<&Column> = frame.columns().iter().collect();
    let has_a_stored_index = by_pandas.is_some_and(|description| put_the_index_first(&mut columns, &description));
    if !has_a_stored_index && has_its_index_last(&columns) {
        columns.rotate_right(1);
    }

    let mut names = Vec::new();
    let mut texts = Vec::new();
    for column in columns {
        names.push(if column.name().starts_with(UNNAMED_INDEX) { "" } else { column.name().as_str() });
        let as_text = column.cast(&DataType::String).map_err(|cause| damaged(format, cause))?;
        texts.push(as_text.str().map_err(|cause| damaged(format, cause))?.rechunk().into_owned());
    }

    let mut grid = Grid::default();
    grid.push_row(names, 1)?;
    for row in 0..frame.height() {
        grid.push_row(texts.iter().map(|column| column.get(row).unwrap_or("")), row + 2)?;
    }
    Ok((grid, has_a_stored_index))
}

/// The frame, and pandas' description of it if there is one.
fn read_frame(bytes: &[u8], format: &str) -> Result<(DataFrame, Option<String>)> {
    let damaged = |cause| damaged(format, cause);
    let content = std::io::Cursor::new(bytes.to_vec());
    if format != PARQUET {
        let mut reader = IpcReader::new(content);
        let notes = reader.custom_metadata().map_err(damaged)?;
        let by_pandas = notes.and_then(|notes| notes.get(PANDAS).map(ToString::to_string));
        return Ok((reader.finish().map_err(damaged)?, by_pandas));
    }

    let mut reader = ParquetReader::new(content);
    let rows = reader.num_rows().map_err(damaged)?;
    let columns = reader.schema().map_err(damaged)?.len();
    limits::check_shape(rows, columns.saturating_sub(1))?;
    let notes = reader.get_metadata().map_err(damaged)?.key_value_metadata();
    let by_pandas = notes.iter().flatten().find(|note| note.key == PANDAS).and_then(|note| note.value.clone());
    Ok((reader.finish().map_err(damaged)?, by_pandas))
}

/// Returns whether there is an index that names the rows. Of several, the first holds the ids.
fn put_the_index_first(columns: &mut Vec<&Column>, description: &str) -> bool {
    let description: serde_json::Value = serde_json::from_str(description).unwrap_or_default();
    let name = description["index_columns"][0].as_str();
    let Some(at) = columns.iter().position(|column| Some(column.name().as_str()) == name) else { return false };

    // Numbers without a name are what is left of the rows' positions after a filter, if another column has names.
    let index = columns.remove(at);
    let only_counts = index.name().starts_with(UNNAMED_INDEX) && index.dtype().is_primitive_numeric();
    if only_counts && columns.iter().any(|column| column.dtype().is_string()) {
        return false;
    }
    columns.insert(0, index);
    true
}

/// pandas stores its index as the last column, and a file that another program has copied no longer says so.
fn has_its_index_last(columns: &[&Column]) -> bool {
    let is_index = |column: &Column| column.name().starts_with(UNNAMED_INDEX) || vocabulary::names_ids(column.name());
    let [first, .., last] = columns else { return false };
    !is_index(first) && first.dtype().is_primitive_numeric() && (is_index(last) || last.dtype().is_string())
}

fn damaged(format: &str, cause: PolarsError) -> Error {
    let remedy = "Write it again, with plain columns of text and numbers.";
    Error::input(format!("cannot read this {format} file: {cause}"), remedy)
}
