//! Reads a folder with one file for each sample.

mod files;
mod joining;
mod repeats;
mod sample_file;
mod sample_names;
mod strand;

use std::path::Path;

use indexmap::IndexMap;
use rayon::prelude::*;

use super::table::{Purpose, Request, SideNames};
use super::{InputOptions, Source, formats, limits};
use crate::error::{Error, Result};
use crate::matrix::{InputFile, Matrix};
use crate::message::{Message, Messages};
use crate::system::HeldFiles;
use crate::system::disk::sha256;
use crate::words::{count, some_of};
use files::{FILES_SHOWN, Found, FoundFile};
use joining::Joined;
use sample_file::SampleFile;

/// This many files are held as tables at once.
const FILES_AT_ONCE: usize = 8;

/// What was made of the folder's files.
#[derive(Default)]
struct Sorted<'a> {
    /// The files that were read, grouped by the kind of columns that they have.
    kinds: IndexMap<String, Joined<'a>>,
    unread: Vec<(&'a FoundFile, Error)>,
}

pub(super) fn read(folder: &Path, options: &InputOptions, messages: &mut Messages) -> Result<Matrix> {
    if options.has_samples_in_rows() || !options.long.is_empty() {
        let cause = "`--samples-in rows`, `--transpose` and `--long` are for one table, and this is a folder";
        return Err(Error::usage(cause, "Leave them out; each file must have a row for each gene."));
    }

    let Found { files, others_of_the_tool, subfolders } = files::find(folder, &options.in_memory.files)?;
    let mut found = files;
    let copies = repeats::take_out_copies(&mut found, &options.in_memory.files, messages);
    let is_measure_chosen = repeats::keep_one_measure(&mut found, options.measure.as_deref(), messages);
    let options = &InputOptions { measure: options.measure.clone().filter(|_| !is_measure_chosen), ..options.clone() };
    let Sorted { kinds, unread } = read_all(&found, options)?;
    let mut kinds: Vec<Joined> = kinds.into_values().collect();
    let Some(largest) = (0..kinds.len()).max_by_key(|&at| kinds[at].claim()) else { return Err(no_samples(unread)) };
    let samples = kinds.swap_remove(largest);

    let mut passed_over: Vec<&FoundFile> =
        others_of_the_tool.iter().chain(kinds.iter().flat_map(Joined::files)).collect();
    for (file, error) in unread {
        if samples.should_hold(file, options) {
            return Err(error.advising("If the file is no sample's, move it out of the folder."));
        }
        passed_over.push(file);
    }
    if !passed_over.is_empty() {
        let (files, names) =
            (count(passed_over.len(), "file"), some_of(passed_over.iter().map(|file| &file.name), FILES_SHOWN));
        let advice = "to read such files, give a folder with them alone";
        let text = format!("passed over {files} of another kind than the samples' ({names}); {advice}");
        messages.push(Message::warning("files-of-another-kind", text).about(passed_over.iter().map(|file| &file.name)));
    }

    let mut matrix = samples.into_matrix(messages)?;
    messages.extend(files::warning_of_barren_subfolders(&subfolders, &matrix.origin.sample_files, &copies));
    let sha256 = checksum_of(&matrix.origin.parts, &matrix.origin.sample_files);
    matrix.origin.file = Some(InputFile { path: folder.display().to_string(), sha256 });
    Ok(matrix)
}

fn read_all<'a>(found: &'a [FoundFile], options: &InputOptions) -> Result<Sorted<'a>> {
    let read_one = |file: &'a FoundFile| -> Result<SampleFile<'a>> {
        let source = Source::open_matrix(&file.path, options)?;
        let mut messages = Messages::default();
        let request = Request { purpose: Purpose::OneOfMany, options, side_names: &SideNames::default() };
        let read = formats::read(&source, request, &mut messages);
        let matrix = Matrix { messages, ..read.map_err(|error| error.in_file(&source.name))? };
        Ok(SampleFile { file, record: source.record(), matrix })
    };

    let mut sorted = Sorted::default();
    for batch in found.chunks(FILES_AT_ONCE) {
        let results: Vec<Result<SampleFile>> = batch.par_iter().map(read_one).collect();
        for (file, result) in batch.iter().zip(results) {
            match result {
                Ok(sample) => {
                    let joined = sorted.kinds.entry(joining::kind_of(&sample)).or_default();
                    joined.add(sample);
                    limits::check_shape(joined.genes(), joined.columns())?;
                }
                Err(error) => sorted.unread.push((file, error)),
            }
        }
    }
    Ok(sorted)
}

fn no_samples(unread: Vec<(&FoundFile, Error)>) -> Error {
    match unread.into_iter().next() {
        Some((_, error)) => error.advising("No file in this folder could be read as a sample."),
        None => Error::input(
            "this folder holds no table",
            "Give a table, or a folder with a file for each sample as STAR, HTSeq, kallisto or salmon write them.",
        ),
    }
}

/// The checksum of the files' contents and of their paths within the folder, since the paths name the samples.
fn checksum_of(records: &[InputFile], names: &[String]) -> String {
    let lines = records.iter().map(|record| &record.sha256).chain(names);
    sha256(lines.map(String::as_str).collect::<Vec<_>>().join("\n").as_bytes())
}

/// A checksum of all the files that could be a sample's. It is None if one of them cannot be read.
pub(super) fn fingerprint(folder: &Path) -> Option<String> {
    let mut lines = String::new();
    let on_the_disk = HeldFiles::default();
    for file in files::find(folder, &on_the_disk).ok()?.files {
        lines += &format!("{} {}\n", sha256(&on_the_disk.read(&file.path).ok()?), file.name);
    }
    Some(sha256(lines.as_bytes()))
}
