//! What is known of the genes of seven species without any file: their symbols, their biotypes and their GO terms.
//!
//! The tables in `facts/` are built in, and each is unpacked when it is first needed. No ordering method sees any of this.

mod genome;
mod ontology;
mod packed;
mod recognition;

use serde::{Deserialize, Serialize};

pub(crate) use genome::{Gene, Genome};
pub(crate) use ontology::{LARGEST_TELLING_TERM, Ontology, Term};
pub(crate) use recognition::{Evidence, species_of_ids, weigh};

/// The species whose built-in symbols and terms are used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Species {
    /// Recognise it from the genes' ids or symbols
    #[default]
    Auto,
    /// Use no built-in facts
    None,
    /// Homo sapiens
    Human,
    /// Mus musculus
    Mouse,
    /// Rattus norvegicus
    Rat,
    /// Danio rerio
    Zebrafish,
    /// Drosophila melanogaster
    Fly,
    /// Caenorhabditis elegans
    Worm,
    /// Saccharomyces cerevisiae
    Yeast,
}

impl Species {
    const KNOWN: [Self; 7] = [Self::Human, Self::Mouse, Self::Rat, Self::Zebrafish, Self::Fly, Self::Worm, Self::Yeast];

    /// The species itself, unless it is `Auto` or `None`.
    pub(crate) fn if_known(self) -> Option<Self> {
        Self::KNOWN.contains(&self).then_some(self)
    }

    /// Where its symbols come from, for a methods text.
    pub(crate) fn source_of_symbols(self) -> &'static str {
        packed::source(self, 1)
    }

    /// Where its terms come from. It is empty if it has none. For `None`, the user has brought the annotations.
    pub(crate) fn source_of_terms(self) -> &'static str {
        packed::source(self, 2)
    }
}
