//! What a finished job hands back.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::destination::Destination;
use crate::error::{Error, Result};
use crate::export::{Contents, OutputFile, REPORT, json_text, report, summary};
use crate::message::{Message, Messages};
use crate::ordered::OrderedMatrix;
use crate::output::{OutputFolder, Protected, Writer};
use crate::words::is_a_command;

/// The report, the summary and the files of a finished [`Job`](crate::Job).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The keys of `report.json`, which `--json` prints.
    pub report: Value,
    /// The lines that the command prints when it is done. See [`harmless_lines`](crate::harmless_lines).
    pub summary: String,
    /// A sentence on what to try next, if there is such advice.
    pub hint: Option<&'static str>,
    /// Every table, report and figure, if the job ran in memory. It is empty if they were written to the disk.
    pub files: Vec<OutputFile>,
    /// The paths of the files that were written to the disk.
    pub written: Vec<PathBuf>,
}

impl Output {
    /// An output that has no files.
    pub fn new(report: Value, summary: String) -> Self {
        Self { report, summary, hint: None, files: Vec::new(), written: Vec::new() }
    }

    /// The content of the file in [`files`](Self::files) that has this name, such as `heatmap.pdf`.
    pub fn file(&self, name: &str) -> Option<&[u8]> {
        self.files.iter().find(|file| file.name == name).map(|file| file.content.as_slice())
    }

    /// Everything in the input, the search or the figures that the user should look at.
    pub fn warnings(&self) -> Vec<&str> {
        report::warnings_in(&self.report).collect()
    }

    /// Those warnings and the notes, as the report's key `messages` has them.
    pub fn messages(&self) -> Vec<Message> {
        report::messages_in(&self.report).into()
    }

    /// The report as JSON that is safe to print, since every character that a terminal would obey is escaped.
    pub fn report_as_json(&self) -> String {
        let mut text = String::new();
        for letter in json_text(&self.report).chars() {
            if letter != '\n' && is_a_command(letter) {
                text += &format!("\\u{:04x}", u32::from(letter));
            } else {
                text.push(letter);
            }
        }
        text
    }

    pub(super) fn of_scores(ordered: &OrderedMatrix, messages: &Messages) -> Self {
        let scores = ordered.score();
        let report = report::joined([report::of_scores(ordered, &scores), report::of_messages(messages)]);
        Self::new(report, summary::of_input(&ordered.prepared).to_string() + &summary::of_scores(ordered, &scores))
    }

    /// Writes the contents and the report into the folder. Without a folder, they are kept in memory.
    pub(crate) fn with_folder(mut self, mut contents: Contents, folder: Option<&OutputFolder>) -> Result<Self> {
        match folder {
            Some(folder) => self.written = folder.write(contents, &mut self.report)?,
            None => {
                contents.add(REPORT, json_text(&self.report));
                self.files = contents.files;
            }
        }
        Ok(self)
    }

    /// Writes the files of a job whose destination is one file. Without a destination, they are kept in memory under
    /// their paths.
    pub(super) fn with_files(
        mut self,
        files: Vec<(PathBuf, Vec<u8>)>,
        writer: Writer,
        out: Option<(Destination, Protected)>,
    ) -> Result<Self> {
        let Some((out, protected)) = out else {
            let held = |(path, content): (PathBuf, _)| OutputFile { name: Path::display(&path).to_string(), content };
            self.files = files.into_iter().map(held).collect();
            return Ok(self);
        };

        let folder = OutputFolder::around(out.path, writer, protected);
        self.written = if out.is_named_by_the_user {
            folder.write_as_named(files)?
        } else {
            let mut contents = Contents::default();
            for (path, content) in files {
                contents.add(&path.file_name().unwrap_or_default().to_string_lossy(), content);
            }
            folder.write_without_report(contents, &mut self.report)?
        };
        Ok(self)
    }

    /// The error for a figure that failed after the tables were made.
    pub(super) fn without_figures(&self, error: Error, what_is_safe: &str) -> Error {
        let error = error.after(&self.messages());
        if self.written.is_empty() { error } else { error.about(&format!("{what_is_safe}, but no new figure")) }
    }
}
