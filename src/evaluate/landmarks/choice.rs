//! Hundreds of terms may gather, and most of them say the same. This chooses one for each place, and words it.

use foldhash::HashSet;
use indexmap::IndexSet;

use super::{Distinct, Landmark};
use crate::matrix::readable_names;
use crate::ordered::OrderedMatrix;
use crate::statistics::{Divisor, variance};

const EXAMPLES: usize = 3;
/// A stretch that is this many times as short as another is a place of its own within it, whatever genes they share.
const STEP_OF_SCALE: usize = 5;
/// A name of this many letters needs twice the evidence of a very short one.
const LETTERS_THAT_HALVE: f64 = 100.0;
/// The share of its evidence that a term keeps if it is about regulation, or is known only by its id.
const WEIGHT_OF_THE_INDIRECT: f64 = 0.6;
/// The weight of the most abstract term. The most familiar one has 1 more.
const WEIGHT_OF_THE_ABSTRACT: f64 = 0.15;

/// The endings of the Gene Ontology's names, as a paper would word them.
const SHORTER_ENDINGS: [(&str, &str); 5] = [
    (" metabolic process", " metabolism"),
    (" biosynthetic process", " biosynthesis"),
    (" catabolic process", " catabolism"),
    (" signaling pathway", " signaling"),
    (" protein complex", " complex"),
];

/// From the most telling landmark down, this passes over each whose genes are mostly named already.
pub(super) fn distinct(all: &[Landmark], ordered: &OrderedMatrix) -> Vec<Distinct> {
    let names = readable_names(&Vec::from_iter(all.iter().map(|landmark| &landmark.term)));
    let names = Vec::from_iter(names.iter().map(|name| short_name(name)));
    let mut by_merit = Vec::from_iter(0..all.len());
    by_merit.sort_by(|&a, &b| merit(&all[b], &names[b]).total_cmp(&merit(&all[a], &names[a])));

    let mut chosen = Vec::new();
    for &at in &by_merit {
        if !is_named_already(&all[at], chosen.iter().map(|&earlier: &usize| &all[earlier])) {
            chosen.push(at);
        }
    }

    // What is up and what is down is named first, even if the terms recur in finer stretches.
    let mut changes = HashSet::default();
    let is_first_of_its_change =
        |&&at: &&usize| all[at].change.as_ref().is_some_and(|change| changes.insert((change, &all[at].positions)));
    let of_changes = Vec::from_iter(chosen.iter().chain(&by_merit).filter(is_first_of_its_change).copied());

    let (mut distinct, mut shown) = (Vec::new(), HashSet::default());
    for at in IndexSet::<usize>::from_iter(of_changes.into_iter().chain(chosen)) {
        let examples = examples_of(&all[at], ordered, &shown);
        shown.extend(examples.iter().copied());
        distinct.push(Distinct { landmark: at, name: names[at].clone(), examples });
    }
    distinct
}

/// Among terms that score nearly alike, the short and familiar name wins.
fn merit(landmark: &Landmark, name: &str) -> f64 {
    // The adjustment has taken about this much from every term, and would otherwise magnify small differences.
    const EVIDENCE_AT_THE_THRESHOLD: f64 = 10.0;
    let evidence = EVIDENCE_AT_THE_THRESHOLD - landmark.adjusted_p.max(f64::MIN_POSITIVE).ln();
    let is_indirect = landmark.term.contains("regulation of") || landmark.term.starts_with("GO:");
    let familiarity = landmark.of_go.map_or(1.0, |term| term.familiarity);
    let weight = if is_indirect { WEIGHT_OF_THE_INDIRECT } else { 1.0 } * (WEIGHT_OF_THE_ABSTRACT + familiarity);
    weight * evidence / (1.0 + name.chars().count() as f64 / LETTERS_THAT_HALVE)
}

fn is_named_already<'a>(landmark: &Landmark, earlier: impl Iterator<Item = &'a Landmark>) -> bool {
    let mut is_named = vec![false; landmark.genes.len()];
    for other in earlier {
        // A term that is both up and down says nothing of either.
        if landmark.term == other.term && landmark.change.is_some() && other.change.is_some() {
            return true;
        }
        let is_a_place_within =
            STEP_OF_SCALE * landmark.positions.len() <= other.positions.len() && landmark.term != other.term;
        if is_a_place_within {
            continue;
        }
        let mut shared = 0;
        for (gene, is_named) in landmark.genes.iter().zip(&mut is_named) {
            if other.genes.binary_search(gene).is_ok() {
                (*is_named, shared) = (true, shared + 1);
            }
        }
        let is_a_wider_wording =
            2 * shared > other.genes.len() && STEP_OF_SCALE * other.positions.len() > landmark.positions.len();
        if is_a_wider_wording {
            return true;
        }
    }
    2 * is_named.iter().filter(|&&is_named| is_named).count() >= is_named.len()
}

/// The genes that vary most, or that change most in a test, among those that have a symbol and stand for no other landmark.
fn examples_of(landmark: &Landmark, ordered: &OrderedMatrix, shown: &HashSet<usize>) -> Vec<usize> {
    let (matrix, test) = (ordered.prepared.matrix(), ordered.prepared.test_results());
    let mut ranked = Vec::new();
    for &position in &landmark.genes {
        let row = ordered.rows[position];
        let lacks_a_symbol = matrix.labels.as_ref().is_some_and(|labels| labels[row] == matrix.gene_ids[row]);
        let change = test.and_then(|test| Some(test.largest_change(test.rows.binary_search(&row).ok()?).abs()));
        let spread = || variance(ordered.prepared.values_of(row).iter().copied(), Divisor::Sample);
        let strength = Some(change.unwrap_or_else(spread)).filter(|strength| strength.is_finite()).unwrap_or(0.0);
        ranked.push(((lacks_a_symbol, shown.contains(&position)), strength, position));
    }
    ranked.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
    ranked.into_iter().take(EXAMPLES).map(|(.., position)| position).collect()
}

fn short_name(term: &str) -> String {
    let shorter = SHORTER_ENDINGS.iter().find_map(|(long, short)| Some(format!("{}{short}", term.strip_suffix(long)?)));
    let mut name = shorter.unwrap_or_else(|| term.to_owned());
    // The first word of "mRNA processing" or "p53 pathway" keeps its case.
    let first_word = name.split(|letter: char| !letter.is_alphanumeric()).next().unwrap_or_default();
    if !first_word.is_empty() && first_word.bytes().all(|letter| letter.is_ascii_lowercase()) {
        name[..1].make_ascii_uppercase();
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_worded_as_in_a_paper() {
        let terms =
            ["cholesterol biosynthetic process", "rRNA metabolic process", "MHC class II protein complex", "p53", "α"];
        assert_eq!(
            terms.map(short_name),
            ["Cholesterol biosynthesis", "rRNA metabolism", "MHC class II complex", "p53", "α"]
        );
    }
}
