//! How many modules are asked for.

use serde::{Deserialize, Serialize};

pub(crate) const MOST_MODULES: usize = 200;

/// How many modules to cut an order into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Written", into = "Written")]
#[non_exhaustive]
pub enum Modules {
    /// Takes the number of modules from the data.
    Auto,
    /// Makes this many modules, or fewer if there are not two genes for each.
    Count(usize),
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a number of modules, or \"auto\"")]
enum Written {
    Count(usize),
    Word(String),
}

impl From<Modules> for Written {
    fn from(modules: Modules) -> Self {
        match modules {
            Modules::Auto => Self::Word("auto".to_owned()),
            Modules::Count(count) => Self::Count(count),
        }
    }
}

impl TryFrom<Written> for Modules {
    type Error = String;

    fn try_from(written: Written) -> Result<Self, String> {
        match written {
            Written::Count(count) => count.to_string().parse(),
            Written::Word(word) => word.parse(),
        }
    }
}

impl std::str::FromStr for Modules {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.parse() {
            Ok(count @ 1..=MOST_MODULES) => Ok(Self::Count(count)),
            _ if text.eq_ignore_ascii_case("auto") => Ok(Self::Auto),
            _ => Err(format!("give a number from 1 to {MOST_MODULES}, or auto")),
        }
    }
}
