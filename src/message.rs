//! The notes and warnings that the steps leave for the user.

mod text;

use std::fmt::Display;
use std::ops::Deref;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

pub(crate) use text::flag;
pub use text::{Part, Text};

/// How much a [`Message`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Level {
    /// It tells what was done, and leaves no doubt that this was right.
    Note,
    /// The picture, or what it claims, may be wrong.
    Warning,
}

/// A note or a warning.
///
/// ```
/// use geneorder::{Level, Matrix, ndarray::array};
///
/// let matrix = Matrix::new(array![[1.0, f64::NAN], [2.0, f64::NAN]], ["CLN2", "CLB2"], ["early", "late"])?;
/// let message = &matrix.messages()[0];
/// assert_eq!((message.level, message.code.as_str()), (Level::Warning, "empty-samples"));
/// assert_eq!(message.names, ["late"]);
/// assert_eq!(message.settings(), ["samples"]);
/// # Ok::<(), geneorder::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "InAReport", from = "InAReport")]
#[non_exhaustive]
pub struct Message {
    /// Whether it is a note or a warning.
    pub level: Level,
    /// The name of this kind of message, such as `empty-samples`. Unlike the text, it stays the same in later releases.
    pub code: String,
    /// What the message says. It names only the first few of many genes or samples.
    pub text: Text,
    /// All the genes, samples, columns or files that it concerns.
    pub names: Vec<String>,
}

impl Message {
    /// `text` has each flag in backticks, as [`Text`] describes.
    pub(crate) fn new(level: Level, code: &str, text: impl Into<Text>) -> Self {
        Self { level, code: code.to_owned(), text: text.into(), names: Vec::new() }
    }

    pub(crate) fn warning(code: &str, text: impl Into<Text>) -> Self {
        Self::new(Level::Warning, code, text)
    }

    pub(crate) fn note(code: &str, text: impl Into<Text>) -> Self {
        Self::new(Level::Note, code, text)
    }

    pub(crate) fn about(self, names: impl IntoIterator<Item = impl Display>) -> Self {
        Self { names: names.into_iter().map(|name| name.to_string()).collect(), ..self }
    }

    /// The message with these words before its text, such as the name of the file that it is about.
    pub(crate) fn introduced_by(self, words: &str) -> Self {
        Self { text: Text::from(words).followed_by(self.text), ..self }
    }

    /// The message as a note, if it has one of these codes.
    pub(crate) fn made_a_note_if(self, codes: &[&str]) -> Self {
        if codes.contains(&self.code.as_str()) { Self { level: Level::Note, ..self } } else { self }
    }

    /// The names of the options that would answer the message, such as `sample-sheet`.
    pub fn settings(&self) -> Vec<&str> {
        let mut settings = IndexSet::new();
        for part in self.text.parts() {
            if let Part::Setting { setting, .. } = part {
                settings.insert(setting.as_str());
            }
        }
        Vec::from_iter(settings)
    }
}

/// A message as `report.json` has it.
#[derive(Serialize, Deserialize)]
struct InAReport {
    level: Level,
    code: String,
    text: String,
    settings: Vec<String>,
    names: Vec<String>,
    parts: Text,
}

impl From<Message> for InAReport {
    fn from(message: Message) -> Self {
        let settings = message.settings().into_iter().map(str::to_owned).collect();
        let Message { level, code, text, names } = message;
        Self { level, code, text: text.to_string(), settings, names, parts: text }
    }
}

impl From<InAReport> for Message {
    fn from(InAReport { level, code, names, parts, .. }: InAReport) -> Self {
        Self { level, code, text: parts, names }
    }
}

/// The messages so far. One that is given again is kept only once.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(into = "Vec<Message>", from = "Vec<Message>")]
pub(crate) struct Messages {
    all: Vec<Message>,
    /// The texts of the warnings among them, which the public API lends out as a slice.
    warnings: Vec<String>,
}

impl Messages {
    pub fn push(&mut self, message: Message) {
        if self.all.contains(&message) {
            return;
        }
        if message.level == Level::Warning {
            self.warnings.push(message.text.to_string());
        }
        self.all.push(message);
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub fn notes(&self) -> impl Iterator<Item = &Message> {
        self.all.iter().filter(|message| message.level == Level::Note)
    }

    /// Drops the messages with these codes, since what they tell of has been done anew.
    pub fn forget(&mut self, codes: &[&str]) {
        *self = std::mem::take(self).into_iter().filter(|message| !codes.contains(&message.code.as_str())).collect();
    }

    /// These messages, and then the `later` ones.
    pub fn and(&self, later: &[Message]) -> Self {
        self.iter().chain(later).cloned().collect()
    }
}

impl Deref for Messages {
    type Target = [Message];

    fn deref(&self) -> &[Message] {
        &self.all
    }
}

impl Extend<Message> for Messages {
    fn extend<More: IntoIterator<Item = Message>>(&mut self, more: More) {
        for message in more {
            self.push(message);
        }
    }
}

impl FromIterator<Message> for Messages {
    fn from_iter<All: IntoIterator<Item = Message>>(all: All) -> Self {
        let mut messages = Self::default();
        messages.extend(all);
        messages
    }
}

impl IntoIterator for Messages {
    type Item = Message;
    type IntoIter = std::vec::IntoIter<Message>;

    fn into_iter(self) -> Self::IntoIter {
        self.all.into_iter()
    }
}

impl From<Vec<Message>> for Messages {
    fn from(all: Vec<Message>) -> Self {
        Self::from_iter(all)
    }
}

impl From<Messages> for Vec<Message> {
    fn from(messages: Messages) -> Self {
        messages.all
    }
}
