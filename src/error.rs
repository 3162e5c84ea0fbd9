//! The one error type: where, what went wrong, and what to do about it.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::Path;

use geneorder_solver::Error as SolverError;
use geneorder_solver::memory::Shortage;

use crate::message::{Message, Messages, Text};
use crate::words::{count, harmless, name_of};

const MORE_MEMORY: &str = match cfg!(target_family = "wasm") {
    true => "Or use the geneorder command, which can take more memory than a browser gives.",
    false => "Or give the job more memory.",
};

/// The result of anything in this crate that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// The broad class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or used.
    Input,
    /// The settings are out of range or contradict each other.
    Usage,
    /// A result could not be written.
    Output,
    /// The caller asked to stop before there was a result.
    Interrupted,
}

/// A failure, with its file, line, cause and remedy.
///
/// It prints as two lines: the place with the cause, and then the remedy. That text is safe for a terminal.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", self.text())]
pub struct Error {
    kind: ErrorKind,
    file: Option<String>,
    line: Option<usize>,
    cause: Text,
    remedy: Text,
    /// What had been noticed before the failure.
    messages: Box<[Message]>,
    /// Whether the table is sound, but holds statistics or annotations and no measurements.
    is_of_another_kind_of_table: bool,
}

impl Error {
    /// The broad class of this failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The two lines that the error prints as, in parts.
    pub fn text(&self) -> Text {
        let place = Text::from(harmless(&self.place()));
        let cause = place.followed_by(self.cause.changed_by(harmless));
        cause.followed_by("\n  ").followed_by(self.remedy.changed_by(harmless))
    }

    /// The notes and warnings that were gathered before the failure. A warning among them often tells its real cause.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// The place and the cause, without the remedy.
    pub(crate) fn cause(&self) -> Text {
        Text::from(self.place()).followed_by(self.cause.clone())
    }

    /// Keeps the messages that were gathered before the failure.
    pub(crate) fn after(self, earlier: &[Message]) -> Self {
        let messages = Messages::from_iter(earlier.iter().chain(&self.messages).cloned());
        Self { messages: messages.into_iter().collect(), ..self }
    }

    /// A failure that tells what went wrong and what to do about it, for a program that reports its own faults alike.
    ///
    /// ```
    /// use geneorder::{Error, ErrorKind};
    ///
    /// let error = Error::new(ErrorKind::Input, "the file is empty", "Save it again.").in_file("counts.csv");
    /// assert_eq!(error.to_string(), "counts.csv: the file is empty\n  Save it again.");
    /// ```
    pub fn new(kind: ErrorKind, cause: impl Display, remedy: impl Display) -> Self {
        let (cause, remedy) = (cause.to_string().into(), remedy.to_string().into());
        Self {
            kind,
            file: None,
            line: None,
            cause,
            remedy,
            messages: Box::default(),
            is_of_another_kind_of_table: false,
        }
    }

    pub(crate) fn of_another_kind_of_table(self) -> Self {
        Self { is_of_another_kind_of_table: true, ..self }
    }

    pub(crate) fn is_of_another_kind_of_table(&self) -> bool {
        self.is_of_another_kind_of_table
    }

    pub(crate) fn input(cause: impl Display, remedy: impl Display) -> Self {
        Self::new(ErrorKind::Input, cause, remedy)
    }

    pub(crate) fn usage(cause: impl Display, remedy: impl Display) -> Self {
        Self::new(ErrorKind::Usage, cause, remedy)
    }

    pub(crate) fn output(path: &Path, cause: impl Display) -> Self {
        let remedy = "Check that the folder is writable and the disk has room, or choose another place with `--out`.";
        Self::new(ErrorKind::Output, format!("cannot write: {cause}"), remedy).in_file(path.display())
    }

    pub(crate) fn interrupted(when: &str) -> Self {
        Self::new(ErrorKind::Interrupted, format!("interrupted {when}"), "Earlier results are as they were.")
    }

    pub(crate) fn short_of_memory(work: &str, shortage: Shortage, remedy: &str) -> Self {
        Self::input(format!("{work} {shortage}"), remedy).advising(MORE_MEMORY)
    }

    /// A usage error if the value of `--flag` is set and out of range.
    pub(crate) fn unless_within<T: PartialOrd + Display>(
        flag: &'static str,
        value: Option<T>,
        range: RangeInclusive<T>,
    ) -> Result<()> {
        Ok(SolverError::unless_within(flag, value, range)?)
    }

    /// Names the file that the failure concerns, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, file: impl Display) -> Self {
        self.file.get_or_insert_with(|| file.to_string());
        self
    }

    /// Names the file, if the data came from one.
    pub(crate) fn in_file_if_any(self, file: Option<&str>) -> Self {
        match file {
            Some(file) => self.in_file(file),
            None => self,
        }
    }

    /// Says which part of a file or a run the failure concerns.
    pub(crate) fn about(mut self, part: &str) -> Self {
        self.cause = Text::from(format!("{part}: ")).followed_by(self.cause);
        self
    }

    /// Adds a sentence to the remedy.
    pub(crate) fn advising(mut self, advice: &str) -> Self {
        self.remedy = self.remedy.followed_by(format!(" {advice}"));
        self
    }

    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    fn place(&self) -> String {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}, line {line}: "),
            (Some(file), None) => format!("{file}: "),
            (None, Some(line)) => format!("line {line}: "),
            (None, None) => String::new(),
        }
    }
}

/// The solver knows nothing of flags or genes, so its refusals are worded here.
#[doc(hidden)]
impl From<SolverError> for Error {
    fn from(refusal: SolverError) -> Self {
        match refusal {
            SolverError::OutOfRange { name, value, allowed } => {
                Self::usage(format!("`--{name}` is {value}"), format!("Give {allowed}."))
            }
            SolverError::UnusableRow(at) => Self::input(
                format!("the row at index {at} cannot be ordered"),
                "Give rows of equal length, each with a measured value and none beyond 1e30.",
            ),
            SolverError::NeedsProfiles(objective) => Self::usage(
                format!("`--objective {}` needs expression profiles", name_of(objective)),
                "Leave it out for a TSPLIB instance.",
            ),
            SolverError::NeedsSymmetricCosts => Self::input(
                "olo and hclust need symmetric costs, and these are asymmetric",
                "Use `--method frag-lk` or cost-crossover.",
            ),
            SolverError::NotEnoughMemory { items, shortage } => Self::short_of_memory(
                &format!("for {}, this method", count(items, "item")),
                shortage,
                "Use `--method frag-lk`, which needs no n x n matrix, or keep the most variable genes with `--top` N.",
            ),
            other => Self::input(other, "Check the input and the options of the search."),
        }
    }
}
