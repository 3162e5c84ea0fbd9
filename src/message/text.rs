//! Sentences that name options, in parts, so that each face can call the options by its own names.

use std::fmt::{self, Display};

use serde::{Deserialize, Serialize};

use crate::words::in_a_shell;

const START_OF_A_FLAG: &str = "`--";

/// A piece of a [`Text`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Part {
    /// Words that read the same in every language that calls the library.
    Words(String),
    /// An option, which is a flag in a terminal, a keyword in Python and R, and a field in a form.
    #[non_exhaustive]
    Setting {
        /// The option's name, such as `top-by`.
        setting: String,
        /// The value to give it, if the text names one.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        value: Option<String>,
    },
}

/// The text of a message, an error or a summary. It prints with flags that can be pasted into a shell.
///
/// It is made from a string that has each flag in backticks, together with any value.
///
/// ```
/// use geneorder::{Part, Text};
///
/// let text = Text::from("Give `--label-column Gene name` too.");
/// assert_eq!(text.to_string(), "Give --label-column 'Gene name' too.");
/// assert!(matches!(&text.parts()[1], Part::Setting { setting, .. } if setting == "label-column"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Text(Vec<Part>);

impl Text {
    /// The words and the options, in the order in which they are read.
    pub fn parts(&self) -> &[Part] {
        &self.0
    }

    pub(crate) fn followed_by(mut self, more: impl Into<Self>) -> Self {
        for part in more.into().0 {
            self.push(part);
        }
        self
    }

    /// The text after `change` has been applied to all its words and values.
    pub(crate) fn changed_by(&self, change: impl Fn(&str) -> String) -> Self {
        let changed = |part: &Part| match part {
            Part::Words(words) => Part::Words(change(words)),
            Part::Setting { setting, value } => {
                Part::Setting { setting: setting.clone(), value: value.as_deref().map(&change) }
            }
        };
        Self(self.0.iter().map(changed).collect())
    }

    /// The string from which this text can be made again, to put it inside another.
    pub(crate) fn with_backticks(&self) -> String {
        let mut written = String::new();
        for part in &self.0 {
            match part {
                Part::Words(words) => written += words,
                Part::Setting { setting, value: None } => written += &format!("`--{setting}`"),
                Part::Setting { setting, value: Some(value) } => written += &flag(setting, value),
            }
        }
        written
    }

    fn push(&mut self, part: Part) {
        match (self.0.last_mut(), part) {
            (_, Part::Words(words)) if words.is_empty() => {}
            (Some(Part::Words(earlier)), Part::Words(words)) => *earlier += &words,
            (_, part) => self.0.push(part),
        }
    }
}

/// An option with a value, to put into the string of a [`Text`]. A backtick in the value is doubled.
pub(crate) fn flag(setting: impl Display, value: impl Display) -> String {
    format!("`--{setting} {}`", value.to_string().replace('`', "``"))
}

/// The option with which `text` starts, and the rest of the text. The opening backtick and the dashes are gone already.
fn split_off_an_option(text: &str) -> Option<(Part, &str)> {
    let (name, rest) = text.split_at(text.find(|letter: char| !letter.is_ascii_lowercase() && letter != '-')?);
    let setting = Some(name.to_owned()).filter(|name| !name.is_empty())?;
    if let Some(rest) = rest.strip_prefix('`') {
        return Some((Part::Setting { setting, value: None }, rest));
    }

    let (mut value, mut rest) = (String::new(), rest.strip_prefix(' ')?);
    loop {
        let (before, after) = rest.split_once('`')?;
        value += before;
        let Some(after_a_pair) = after.strip_prefix('`') else {
            return Some((Part::Setting { setting, value: Some(value) }, after));
        };
        value.push('`');
        rest = after_a_pair;
    }
}

impl From<&str> for Text {
    fn from(mut rest: &str) -> Self {
        let mut text = Self::default();
        while let Some((before, after)) = rest.split_once(START_OF_A_FLAG) {
            text.push(Part::Words(before.to_owned()));
            let (part, after) = split_off_an_option(after).unwrap_or((Part::Words(START_OF_A_FLAG.to_owned()), after));
            text.push(part);
            rest = after;
        }
        text.push(Part::Words(rest.to_owned()));
        text
    }
}

impl From<String> for Text {
    fn from(written: String) -> Self {
        written.as_str().into()
    }
}

impl Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for part in &self.0 {
            match part {
                Part::Words(words) => formatter.write_str(words)?,
                Part::Setting { setting, value: None } => write!(formatter, "--{setting}")?,
                Part::Setting { setting, value: Some(value) } => {
                    write!(formatter, "--{setting} {}", in_a_shell(value))?;
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn only_a_flag_in_backticks_is_an_option() {
        for words in ["the gene --top", "`geneorder order --help` lists them", "a stray `--", "`--top 5 has no end"] {
            assert_eq!(Text::from(words).parts(), [Part::Words(words.to_owned())]);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn any_value_comes_back_as_it_was(value in "[a-c `'$-]{0,12}") {
            let text = Text::from(format!("give {} too", flag("unit", &value)));
            prop_assert_eq!(&text.parts()[1], &Part::Setting { setting: "unit".to_owned(), value: Some(value) });
            prop_assert_eq!(Text::from(text.with_backticks()), text);
        }
    }
}
