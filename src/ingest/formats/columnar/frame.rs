//! Turns a data frame into text, so that its columns get their roles as in any other table.

use polars::prelude::{Column, DataFrame, DataType, IpcReader, ParquetReader, PolarsError, SerReader};

use crate::error::{Error, Result};
use crate::ingest::limits;
use crate::ingest::signatures::PARQUET;
use crate::ingest::table::{Grid, vocabulary};

/// How pandas names an index that has no name.
const UNNAMED_INDEX: &str = "__index_level_";

pub(super) fn as_grid(bytes: &[u8], format: &str) -> Result<Grid> {
    let frame = read_frame(bytes, format)?;
    let mut columns: Vec<&Column> = frame.columns().iter().collect();
    if has_its_index_last(&columns) {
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
    Ok(grid)
}

fn read_frame(bytes: &[u8], format: &str) -> Result<DataFrame> {
    let damaged = |cause| damaged(format, cause);
    let content = std::io::Cursor::new(bytes.to_vec());
    if format != PARQUET {
        return IpcReader::new(content).finish().map_err(damaged);
    }

    let mut reader = ParquetReader::new(content);
    let rows = reader.num_rows().map_err(damaged)?;
    let columns = reader.schema().map_err(damaged)?.len();
    limits::check_shape(rows, columns.saturating_sub(1))?;
    reader.finish().map_err(damaged)
}

/// pandas stores its index as the last column.
fn has_its_index_last(columns: &[&Column]) -> bool {
    let is_index = |column: &Column| column.name().starts_with(UNNAMED_INDEX) || vocabulary::names_ids(column.name());
    let [first, .., last] = columns else { return false };
    !is_index(first) && first.dtype().is_primitive_numeric() && (is_index(last) || last.dtype().is_string())
}

fn damaged(format: &str, cause: PolarsError) -> Error {
    let remedy = "Write it again, with plain columns of text and numbers.";
    Error::input(format!("cannot read this {format} file: {cause}"), remedy)
}
