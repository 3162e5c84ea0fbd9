//! The paths that a result folder's `pipeline.toml` gives for the inputs.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::export::PIPELINE_HEADING;
use crate::message::{Message, Messages};
use crate::system::disk::{is_a_stream, name_of_input};

/// Whether geneorder wrote this pipeline file to repeat a run.
pub(crate) fn is_a_repeating_pipeline(file: &Path) -> bool {
    file.is_file() && std::fs::read(file).is_ok_and(|text| text.starts_with(PIPELINE_HEADING.as_bytes()))
}

/// Rewrites the paths so that they lead to the inputs from `folder`, which is made if it does not exist.
pub(crate) fn make_inputs_relative(folder: &Path, paths: Vec<&mut PathBuf>, messages: &mut Messages) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(|cause| Error::output(folder, cause))?;
    let base = folder.canonicalize().map_err(|cause| Error::output(folder, cause))?;
    let standard_input = Path::new("-");
    let mut is_standard_input_taken = paths.iter().any(|path| *path == standard_input);

    for (number, path) in (1..).zip(paths) {
        if !is_a_stream(path) {
            let relative = path.canonicalize().ok().and_then(|whole| pathdiff::diff_paths(whole, &base));
            // The way from a folder to itself is an empty path, which would name no input.
            let relative = relative.map(|way| if way.as_os_str().is_empty() { ".".into() } else { way });
            *path = relative.filter(|_| path.is_relative()).unwrap_or_else(|| path.clone());
        } else if path != standard_input {
            let name = name_of_input(path);
            *path =
                if is_standard_input_taken { format!("piped-input-{number}").into() } else { standard_input.into() };
            is_standard_input_taken = true;
            let place = name_of_input(path);
            let text = format!("the pipe {name} cannot be read again, so the pipeline file reads {place} in its place");
            messages.push(Message::warning("pipe-not-repeatable", text).about([name]));
        }
    }
    Ok(())
}
