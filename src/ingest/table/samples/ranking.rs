//! Which family serves best as the matrix, and which others are more of the same.

use std::cmp::Reverse;

use super::candidate::{Candidate, Context};
use super::difference;
use super::family::{Family, could_be_counts, is_a_series};
use super::spread::Spread;
use crate::ingest::table::vocabulary::{self, Meaning};

/// Sorts the families so that the most useful one comes first.
pub(super) fn sort_by_use(families: &mut Vec<Family>, candidates: &[Candidate], context: &Context) {
    let uses: Vec<Use> = families.iter().map(|family| use_of(family, families, candidates, context)).collect();
    let mut ranked: Vec<(Use, Family)> = uses.into_iter().zip(families.drain(..)).collect();
    ranked.sort_by_key(|&(usefulness, _)| Reverse(usefulness));
    families.extend(ranked.into_iter().map(|(_, family)| family));
}

/// How well a family would serve as the matrix. The fields count in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    is_stated: bool,
    has_values: bool,
    has_several_columns: bool,
    is_expression: bool,
    /// Whether the family has a column for most samples, and is not just a few stray columns with a good name.
    covers_the_samples: bool,
    rank: u8,
    size: usize,
}

fn use_of(family: &Family, all: &[Family], candidates: &[Candidate], context: &Context) -> Use {
    let size = family.size();
    let rivals = || all.iter().filter(|other| other.measure.is_some() && other.is_expression());
    let largest = all.iter().filter(|other| other.is_expression()).map(Family::size).max().unwrap_or(0);

    // Plain columns beside a named measure are leftovers, unless they are the same samples or more of a kind.
    let is_beaten_by = |rival: &Family| {
        let outweighs_one = rival.size() == 1 && (size > 2 || family.agrees(candidates));
        let hangs_together = is_a_series(&family.core, candidates) || outweighs_one;
        let has_more_samples = size > rival.size() && hangs_together;
        !has_more_samples && !family.shares_samples_with(rival, candidates)
    };
    let is_leftovers =
        family.measure.is_none() && (is_suspect(family, candidates, context) || rivals().any(is_beaten_by));

    let plain_rank = if could_be_counts(&family.core, candidates) {
        vocabulary::RANK_OF_COUNTS - 1
    } else {
        vocabulary::RANK_OF_PLAIN_VALUES
    };
    Use {
        is_stated: size > 1 && family.members().all(|column| candidates[column].is_stated),
        has_values: family.members().any(|column| !candidates[column].spread.is_void()),
        has_several_columns: size > 1 && !is_leftovers,
        is_expression: family.is_expression() && !is_leftovers,
        covers_the_samples: 2 * size > largest,
        rank: family.measure.map_or(plain_rank, |measure| measure.rank),
        size,
    }
}

/// Whether all of its columns could be errors, or statistics beside a column of p-values.
pub(super) fn is_suspect(family: &Family, candidates: &[Candidate], context: &Context) -> bool {
    let is_telling = |suspicion: Meaning| context.has_p_values || suspicion == Meaning::Spread;
    family.core.iter().all(|&column| candidates[column].suspicion(context).is_some_and(is_telling))
}

/// Whether `other` holds further samples of the same measure, which only their names set apart.
pub(super) fn continues(other: &Family, chosen: &Family, candidates: &[Candidate], context: &Context) -> bool {
    let quantity = |family: &Family| family.measure.and_then(|measure| measure.quantity);
    let could_be_the_same = quantity(other).zip(quantity(chosen)).is_none_or(|(a, b)| a == b);
    let names_samples =
        other.members().chain(chosen.members()).all(|column| !candidates[column].name.stem().is_empty());
    if !could_be_the_same || !names_samples || !other.is_expression() || !chosen.is_expression() {
        return false;
    }
    if other.shares_samples_with(chosen, candidates) {
        return false;
    }

    let Some((column, sample)) = varied_core(other, candidates).zip(varied_core(chosen, candidates)) else {
        return chosen.measure.is_none();
    };
    let is_a_stray = other.measure.is_none() && other.size() == 1 && !difference::agree(column, sample);
    !is_a_stray && difference::between(column, sample, context.rows).is_none()
}

fn varied_core<'a>(family: &Family, candidates: &'a [Candidate]) -> Option<&'a Spread> {
    family.core.iter().map(|&column| &candidates[column].spread).find(|spread| !spread.is_flat())
}
