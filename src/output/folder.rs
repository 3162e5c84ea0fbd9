//! The owner of an output folder. It replaces only what the same command wrote, and keeps all else under another name.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::files::{Files, Protected, check_destinations};
use super::ledger::{Entry, LEDGER, Ledger, Writer};
use super::lock::FolderLock;
use crate::error::{Error, Result};
use crate::export::{Contents, OutputFile, REPORT, json_text, report};
use crate::message::Message;
use crate::system::disk::sha256;

pub(crate) struct OutputFolder<'a> {
    path: &'a Path,
    writer: Writer,
    protected: Protected,
}

/// A file that gets another name before a run's files take theirs.
struct Move {
    from: String,
    to: String,
    reason: String,
}

impl Move {
    fn warning(&self) -> Message {
        let Self { from, to, reason } = self;
        Message::warning("file-moved-aside", format!("kept {from} as {to}, {reason}")).about([to])
    }
}

/// One warning for all the files of an earlier result that this run could not make anew.
fn warning_of_outdated(moves: &[Move]) -> Option<Message> {
    let renamed = Vec::from_iter(moves.iter().map(|one| format!("{} as {}", one.from, one.to))).join(", ");
    let text = format!("the earlier result was moved aside, {}: kept {renamed}", moves.first()?.reason);
    Some(Message::warning("earlier-result-moved-aside", text).about(moves.iter().map(|one| &one.to)))
}

impl<'a> OutputFolder<'a> {
    pub fn new(path: &'a Path, writer: Writer, protected: Protected) -> Self {
        Self { path, writer, protected }
    }

    /// The folder in which this file lies.
    pub fn around(file: &'a Path, writer: Writer, protected: Protected) -> Self {
        Self::new(file.parent().unwrap_or(file), writer, protected)
    }

    pub fn path(&self) -> &Path {
        self.path
    }

    /// Finds what would stop the writing of these files and the report, before any long work.
    pub fn check<'n>(&self, names: impl IntoIterator<Item = &'n str>) -> Result<()> {
        let paths: Vec<PathBuf> = names.into_iter().chain([REPORT]).map(|name| self.path.join(name)).collect();
        check_destinations(&paths, &self.protected)
    }

    pub fn is_an_input(&self, name: &str) -> bool {
        self.protected.holds(&self.path.join(name))
    }

    /// Whether someone else has written or changed this file.
    pub fn is_anothers(&self, name: &str) -> bool {
        self.holds_anything(name) && !Ledger::of(self.path).files.contains_key(name)
    }

    /// Writes the contents and the report, and returns their paths. The report's warnings gain what was set aside.
    pub fn write(&self, mut contents: Contents, report: &mut Value) -> Result<Vec<PathBuf>> {
        let _lock = FolderLock::wait_for(self.path)?;
        let mut ledger = Ledger::of(self.path);
        let names = [names_in(&contents), vec![REPORT]].concat();
        let moves = self.plan_moves(&names, &contents.lacking, &mut ledger, report);
        contents.add(REPORT, json_text(report));
        self.commit(contents, ledger, &moves)
    }

    /// Writes the contents without a report, and returns their paths. The report's warnings gain what was set aside.
    pub fn write_without_report(&self, contents: Contents, report: &mut Value) -> Result<Vec<PathBuf>> {
        let _lock = FolderLock::wait_for(self.path)?;
        let mut ledger = Ledger::of(self.path);
        let moves = self.plan_moves(&names_in(&contents), &contents.lacking, &mut ledger, report);
        self.commit(contents, ledger, &moves)
    }

    /// Writes files whose names the user has typed. They replace any files of those names, and get no record.
    pub fn write_as_named(&self, named: Vec<(PathBuf, Vec<u8>)>) -> Result<Vec<PathBuf>> {
        let _lock = FolderLock::wait_for(self.path)?;
        let mut files = Files::default();
        for (path, content) in named {
            files.add(path, content);
        }
        files.write_after(&self.protected, || Ok(()))
    }

    fn commit(&self, contents: Contents, mut ledger: Ledger, moves: &[Move]) -> Result<Vec<PathBuf>> {
        let mut files = Files::default();
        for OutputFile { name, content } in contents.files {
            ledger.files.insert(name.clone(), Entry { command: self.writer, sha256: sha256(&content) });
            files.add(self.path.join(name), content);
        }
        files.add(self.path.join(LEDGER), json_text(&ledger));

        let mut paths = files.write_after(&self.protected, || self.make(moves))?;
        paths.retain(|path| !path.ends_with(LEDGER));
        Ok(paths)
    }

    /// Decides which files must be renamed before these `names` are written. It updates the ledger as if that were done,
    /// and adds the warnings to the report.
    fn plan_moves(&self, names: &[&str], lacking: &[String], ledger: &mut Ledger, report: &mut Value) -> Vec<Move> {
        let mut moves = Vec::new();
        for name in names.iter().copied().filter(|name| self.holds_anything(name)) {
            match ledger.files.remove(name) {
                Some(entry) if entry.command == self.writer => {}
                Some(entry) => {
                    let command = entry.command.name();
                    let to = self.free_name(name, command, ledger);
                    ledger.files.insert(to.clone(), entry);
                    moves.push(Move { from: name.to_owned(), to, reason: format!("since `{command}` wrote it") });
                }
                None => moves.push(self.as_earlier(name, "since geneorder did not write it as it is")),
            }
        }

        let mut messages = Vec::from_iter(moves.iter().map(Move::warning));

        let mut outdated = Vec::new();
        for name in lacking.iter().filter(|name| self.holds_anything(name) && !self.is_an_input(name)) {
            if ledger.files.remove(name).is_some() {
                outdated.push(self.as_earlier(name, "since it is not of this run"));
            }
        }
        messages.extend(warning_of_outdated(&outdated));
        messages.extend(self.warning_of_stale(names, ledger));
        report::add_messages(report, &messages);

        moves.extend(outdated);
        moves
    }

    fn as_earlier(&self, name: &str, reason: &str) -> Move {
        Move {
            from: name.to_owned(),
            to: self.free_name(name, "earlier", &Ledger::default()),
            reason: reason.to_owned(),
        }
    }

    /// A free name with `tag` before the extension. A name in the `ledger` counts as free, since our later file may
    /// replace our earlier one.
    fn free_name(&self, name: &str, tag: &str, ledger: &Ledger) -> String {
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        let is_free = |name: &String| {
            self.path.join(name).symlink_metadata().is_err()
                || (ledger.files.contains_key(name) && !self.is_an_input(name))
        };
        let tags = std::iter::once(tag.to_owned()).chain((2..).map(|number| format!("{tag}-{number}")));
        tags.map(|tag| format!("{stem}.{tag}.{extension}")).find(is_free).expect("the numbers do not end")
    }

    /// An empty file is not worth keeping. The shell may just have made it to catch our own output.
    fn holds_anything(&self, name: &str) -> bool {
        self.path.join(name).metadata().is_ok_and(|found| found.len() > 0)
    }

    fn warning_of_stale(&self, names: &[&str], ledger: &Ledger) -> Option<Message> {
        let earlier =
            ledger.files.iter().filter(|(_, entry)| entry.command == self.writer).map(|(name, _)| name.as_str());
        let stale: Vec<&str> = earlier.filter(|name| !names.contains(name) && !self.is_an_input(name)).collect();

        let this = if self.writer == Writer::Order { "order" } else { "one" };
        (!stale.is_empty()).then(|| {
            let text = format!("left from an earlier run, and not of this {this}: {}", stale.join(", "));
            Message::warning("files-of-an-earlier-run", text).about(&stale)
        })
    }

    fn make(&self, moves: &[Move]) -> Result<()> {
        for Move { from, to, .. } in moves {
            let to = self.path.join(to);
            fs::rename(self.path.join(from), &to).map_err(|cause| Error::output(&to, cause))?;
        }
        Ok(())
    }
}

fn names_in(contents: &Contents) -> Vec<&str> {
    contents.files.iter().map(|file| file.name.as_str()).collect()
}
