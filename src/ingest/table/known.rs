//! The exports of known instruments and programs. Their headings are fixed, so nothing in them needs to be guessed.
//!
//! Each has a short description in `proteomics`, `qpcr` or `others`. A table that has been reworked so much that no
//! description fits it any more is read like any other.

mod description;
mod finding;
mod headings;
mod long;
mod others;
mod proteomics;
mod qpcr;
mod wide;

use super::{Grid, Request};
use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::matrix::{Matrix, SamplesIn};
use crate::message::{Message, Messages};
use crate::words::some_of;
use description::{Format, Samples};
use finding::{Found, Place};

pub(in crate::ingest) const KNOWN_FORMAT: &str = "known-format";
/// These would be doubts in any other table, but a known format leaves none.
const EXPECTED: [&str; 3] = ["no-signal-as-missing", "wells-averaged", "genes-without-all-rows"];

/// The formats in the order in which they are tried.
fn all_formats() -> impl Iterator<Item = &'static Format> + Clone {
    proteomics::FORMATS.iter().chain(qpcr::FORMATS).chain(others::FORMATS)
}

#[cfg(feature = "workbooks")]
pub(in crate::ingest) fn has_known_headings(grid: &Grid) -> bool {
    !Place::all_in(&grid.rows(), all_formats()).is_empty()
}

/// Gives None if the table is in no known format, or if the user's flags ask for another reading.
pub(super) fn read(
    grid: &mut Grid,
    container: &'static str,
    request: Request,
    messages: &mut Messages,
) -> Option<Result<Matrix>> {
    let options = request.options;
    if is_laid_out_by_the_user(options) {
        return None;
    }

    for place in Place::all_in(&grid.rows(), all_formats()) {
        let format = place.format;
        if options.stated_orientation().is_some_and(|side| side != side_of(format)) {
            continue;
        }
        let words = format.missing.iter().copied().chain(options.missing_words.iter().map(String::as_str));
        grid.set_missing_words(words);
        let (found, mut own) = (Found::at(place, grid), Messages::default());
        let outcome = match format.samples {
            Samples::Refused { remedy } => refuse(format, remedy, request).map(Err),
            Samples::Long { samples, measures } => long::read(&found, samples, measures, container, request, &mut own),
            _ => wide::read(&found, container, request, &mut own),
        };
        match outcome {
            Some(Ok(mut matrix)) => {
                describe(&mut matrix, format);
                messages.push(note_of(format, &matrix, options));
                messages.extend(own.into_iter().map(|message| message.made_a_note_if(&EXPECTED)));
                return Some(Ok(matrix));
            }
            Some(Err(error)) => return Some(Err(error)),
            None => {}
        }
    }
    None
}

/// R and Python say of every data frame that it has a header of one row.
fn is_laid_out_by_the_user(options: &InputOptions) -> bool {
    !options.long.is_empty() || options.header == Some(false) || options.header_rows.is_some_and(|rows| rows != 1)
}

fn side_of(format: &Format) -> SamplesIn {
    if matches!(format.samples, Samples::InRows { .. }) { SamplesIn::Rows } else { SamplesIn::Columns }
}

fn refuse(format: &Format, remedy: &str, request: Request) -> Option<Error> {
    request.may_be_refused().then(|| Error::input(format!("this is {}", format.what), remedy))
}

fn describe(matrix: &mut Matrix, format: &Format) {
    matrix.origin.known_format = Some(format.maker.into());
    matrix.origin.rows_are = format.rows_are;
    let Some(controls) = &format.controls else { return };
    if let Some(column) =
        matrix.gene_annotations.iter().find(|column| headings::is_one_of(&column.name, controls.column))
    {
        matrix.origin.contaminants =
            (0..column.values.len()).filter(|&row| controls.holds_for(&column.values[row])).collect();
        matrix.origin.marks_control_probes = true;
    }
}

fn note_of(format: &Format, matrix: &Matrix, options: &InputOptions) -> Message {
    let mut text = format!("recognised {}", format.what);
    if let Some((taken, others)) = matrix.origin.measures.split_first().filter(|_| options.measure.is_none()) {
        let others = some_of(others.iter().map(|label| format!("\"{label}\"")), 8);
        text += &format!(", and read \"{taken}\"; `--measure` chooses {others}");
    }
    Message::note(KNOWN_FORMAT, text).about([format.maker])
}
