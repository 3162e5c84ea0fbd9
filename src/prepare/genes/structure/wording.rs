//! What the summary, the warning and the caption say of the structure.

use super::{Doubt, LOOSE_CUT_OFF, Share, Structure};
use crate::message::Message;
use crate::words::{count, with_commas};

impl Structure {
    /// One clause for each thing that was measured.
    pub fn findings(&self) -> Vec<String> {
        let of_genes = self.likeness.map(|ratio| format!("the genes are {}", times_as_alike(ratio)));
        of_genes.into_iter().chain(self.between_conditions.map(Share::in_words)).collect()
    }
}

fn times_as_alike(ratio: f64) -> String {
    let decimals = if ratio < 2.0 { 2 } else { 1 };
    format!("{ratio:.decimals$} times as alike as noise would be")
}

impl Share {
    fn in_words(self) -> String {
        let (found, by_chance) = (100.0 * self.found, 100.0 * self.by_chance);
        format!(
            "the conditions explain {found:.0}% of the genes' variance, where chance would give about {by_chance:.0}%"
        )
    }
}

impl Doubt {
    /// The words that follow "this picture", without a full stop.
    pub fn in_words(self) -> String {
        let reason = match self {
            Self::UnlikeGenes(ratio) => format!("its genes are only {}", times_as_alike(ratio)),
            Self::LikeConditions(share) => {
                format!("the averaged conditions do not differ more than their replicates do ({})", share.in_words())
            }
            Self::LikeBlocks => {
                return "may show only noise between its blocks: those conditions do not differ more than their replicates do".to_owned();
            }
            Self::WeakTest { vouched_for, genes } => format!(
                "only {} of its {} have an adjusted P below {LOOSE_CUT_OFF}",
                with_commas(vouched_for),
                count(genes, "gene")
            ),
        };
        format!("may be mostly noise: {reason}")
    }

    pub fn warning(self) -> Message {
        let remedy = match self {
            Self::UnlikeGenes(_) => {
                "A good order makes even noise look like a pattern. If there are replicates, `--test` finds the genes that really differ"
            }
            Self::LikeConditions(_) | Self::LikeBlocks => {
                "`--test` finds the genes that really differ, and `--adjust-for` allows for pairs or batches"
            }
            Self::WeakTest { .. } => {
                "Even in noise, the best genes of a test look different. With `--padj 0.05`, `--test` keeps only those that really differ"
            }
        };
        let text = format!("this picture {}. {remedy}", self.in_words());
        Message::warning("mostly-noise", text)
    }
}
