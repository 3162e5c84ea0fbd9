//! The table of results from a Fluidigm (Biomark) chip, which has a row for each chamber.

use crate::error::Result;
use crate::ingest::table::{Grid, Row};
use crate::message::{Message, Messages};
use crate::words::count;

/// The header stands within this many rows, under the run's settings.
const ROWS_SEARCHED: usize = 30;
/// The Ct that stands for a chamber in which nothing was amplified.
const NO_CT: &str = "999";

/// The same chambers under a plain header, or None if the table is no such export.
///
/// The export's header has two rows, such as "Sample" above "Name". The assay's columns are headed by its dye.
pub(in crate::ingest::table) fn as_plain_wells(rows: &[Row], messages: &mut Messages) -> Result<Option<Grid>> {
    let is_the_header = |pair: &[Row]| pair[0].cell(0) == "Chamber" && pair[1].cell(0) == "ID";
    let Some(top) = rows.windows(2).take(ROWS_SEARCHED).position(is_the_header) else { return Ok(None) };
    let (upper, lower) = (rows[top], rows[top + 1]);
    let find = |is_above: fn(&str) -> bool, below: &str| {
        (0..lower.len()).find(|&at| is_above(upper.cell(at)) && lower.cell(at) == below)
    };
    let (Some(sample), Some(target), Some(ct)) = (
        find(|above| above == "Sample", "Name"),
        find(|above| above != "Sample", "Name"),
        find(|above| above == "Ct", "Value"),
    ) else {
        return Ok(None);
    };
    let call = find(|above| above == "Ct", "Call");

    let mut wells = Grid::default();
    wells.push_row(["Well", "Sample", "Target", "Ct"], lower.line)?;
    let mut failed = 0;
    for row in &rows[top + 2..] {
        let is_empty = row.cell(ct) == NO_CT;
        let has_failed = !is_empty && call.is_some_and(|call| row.cell(call) == "Fail");
        failed += usize::from(has_failed);
        let value = match (is_empty, has_failed) {
            (true, _) => "Undetermined",
            (_, true) => "",
            _ => row.cell(ct),
        };
        wells.push_row([row.cell(0), row.cell(sample), row.cell(target), value], row.line)?;
    }
    if failed > 0 {
        let text = format!("{} with the call \"Fail\" treated as missing", count(failed, "chamber"));
        messages.push(Message::warning("failed-chambers", text));
    }
    Ok(Some(wells))
}
