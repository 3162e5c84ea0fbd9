//! Tells the species from the genes' names. A wrong species would give wrong names, so weak evidence decides nothing.

use std::collections::HashSet;

use rayon::prelude::*;

use super::genome::{bare_ids, is_a_number, is_of_uniprot};
use super::{Genome, Species};
use crate::statistics::evenly_spread;

const NAMES_JUDGED: usize = 2000;
/// Fewer names than this decide nothing, unless they are the ids of one species' own database.
const FEWEST_NAMES: usize = 10;
/// One species must know this many times as many of the names that tell it from another.
const CLEAR_LEAD: usize = 10;

const STARTS_OF_IDS: [(&str, Species); 6] = [
    ("ENSG0", Species::Human),
    ("ENSMUSG0", Species::Mouse),
    ("ENSRNOG0", Species::Rat),
    ("ENSDARG0", Species::Zebrafish),
    ("FBgn", Species::Fly),
    ("WBGene", Species::Worm),
];

#[derive(Debug, PartialEq)]
pub(crate) enum Evidence {
    For(Species),
    /// The symbols fit each of these.
    Shared(Vec<Species>),
    /// The ids may be those of Entrez, which say nothing of their species.
    BareNumbers,
    Nothing,
}

/// The species whose own database has most of these ids. Nothing is unpacked to find that out.
pub(crate) fn species_of_ids(ids: &[String]) -> Option<Species> {
    let species_of = |id: &str| match STARTS_OF_IDS.iter().find(|(start, _)| id.starts_with(start)) {
        Some(&(_, species)) => Some(species),
        None => is_a_yeast_orf(id).then_some(Species::Yeast),
    };
    let found = Vec::from_iter(names_to_judge(ids).into_iter().map(|id| bare_ids(id).find_map(species_of)));
    // A table of two species, as of a graft and its host, has neither.
    let has_most = |&species: &Species| 4 * found.iter().filter(|&&one| one == Some(species)).count() > 3 * found.len();
    Species::KNOWN.into_iter().find(has_most)
}

/// `symbols` are those that the table has beside its `ids`.
pub(crate) fn weigh(ids: &[String], symbols: Option<&[String]>) -> Evidence {
    if let Some(species) = species_of_ids(ids) {
        return Evidence::For(species);
    }
    let ids = names_to_judge(ids);
    let is_human = |id: &str| Genome::of(Species::Human).is_some_and(|human| human.with_id(id).is_some());
    if hold_for_most(&ids, |id| bare_ids(id).any(is_of_uniprot)) && hold_for_most(&ids, is_human) {
        return Evidence::For(Species::Human);
    }

    // Rows that are merely numbered stay below the ids of most genes.
    let is_a_large_number = |id: &str| is_a_number(id) && id.len() >= 4;
    match symbols {
        Some(symbols) => by_symbols(&names_to_judge(symbols)),
        None if hold_for_most(&ids, is_a_large_number) => Evidence::BareNumbers,
        None => by_symbols(&ids),
    }
}

fn by_symbols(names: &[&str]) -> Evidence {
    let genomes: Vec<&Genome> = species_that_spell_like(names).par_iter().filter_map(|&one| Genome::of(one)).collect();
    let known_to = |genome: &Genome, name: &str| genome.with_symbol(name).is_some();
    let fitting =
        Vec::from_iter(genomes.into_iter().filter(|genome| hold_for_most(names, |name| known_to(genome, name))));

    let only_in = |one: &Genome, other: &Genome| {
        names.iter().filter(|name| known_to(one, name) && !known_to(other, name)).count()
    };
    let leads = |one: &&&Genome| {
        let mut rivals = fitting.iter().filter(|other| other.species() != one.species());
        rivals.all(|other| only_in(one, other) >= FEWEST_NAMES.max(CLEAR_LEAD * only_in(other, one)))
    };
    match fitting.iter().find(leads) {
        Some(genome) => Evidence::For(genome.species()),
        None if fitting.is_empty() => Evidence::Nothing,
        None => Evidence::Shared(fitting.iter().map(|genome| genome.species()).collect()),
    }
}

/// Each species has its habits of spelling, which spares unpacking the others.
fn species_that_spell_like(names: &[&str]) -> &'static [Species] {
    // Names such as gene1, gene2 or AT1G01010, AT1G01020 all start alike, as symbols never do.
    let starts = HashSet::<&str>::from_iter(
        names.iter().filter_map(|name| name.split(|letter: char| letter.is_ascii_digit()).next()),
    );
    if starts.len() < FEWEST_NAMES / 2 {
        &[]
    } else if hold_for_most(names, |name| name.starts_with("CG") && is_a_number(&name[2..])) {
        &[Species::Fly]
    } else if hold_for_most(names, |name| !name.contains(char::is_lowercase)) {
        // The worm's unnamed genes go by such names as F47B10.3.
        if hold_for_most(names, |name| name.contains('.')) {
            &[Species::Human, Species::Worm]
        } else {
            &[Species::Human, Species::Yeast]
        }
    } else if hold_for_most(names, |name| name.starts_with(char::is_lowercase)) {
        &[Species::Zebrafish, Species::Worm, Species::Fly]
    } else {
        &[Species::Mouse, Species::Rat, Species::Fly]
    }
}

/// Such as YAL001C or YAL067W-A.
fn is_a_yeast_orf(id: &str) -> bool {
    let stem = id.split('-').next().unwrap_or_default().as_bytes();
    matches!(stem, [b'Y', b'A'..=b'P', b'L' | b'R', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b'W' | b'C'])
}

fn names_to_judge(names: &[String]) -> Vec<&str> {
    let filled = Vec::from_iter(names.iter().filter(|name| !name.is_empty()));
    evenly_spread(filled.len(), NAMES_JUDGED).into_iter().map(|at| filled[at].as_str()).collect()
}

fn hold_for_most(names: &[&str], test: impl Fn(&str) -> bool) -> bool {
    names.len() >= FEWEST_NAMES && 2 * names.iter().filter(|name| test(name)).count() > names.len()
}

#[cfg(all(test, feature = "facts"))]
mod tests {
    use super::*;

    fn weighed(names: impl IntoIterator<Item = impl Into<String>>) -> Evidence {
        weigh(&Vec::from_iter(names.into_iter().map(Into::into)), None)
    }

    #[test]
    fn the_symbols_of_each_species_give_that_species() {
        for species in Species::KNOWN {
            let coding = Genome::of(species).unwrap().genes().iter().filter(|gene| gene.biotype == "protein_coding");
            let symbols = coding.map(|gene| gene.symbol).filter(|symbol| !symbol.is_empty());
            assert_eq!(weighed(symbols.step_by(11)), Evidence::For(species));
        }
    }

    #[test]
    fn weak_evidence_decides_nothing() {
        let of_rodents = "Actb Gapdh Sox2 Myc Fos Jun Egr1 Alb Gfap Vim Cd4 Il6".split(' ');
        assert_eq!(weighed(of_rodents), Evidence::Shared(vec![Species::Mouse, Species::Rat]));
        assert_eq!(weighed((7100..7200).map(|id| id.to_string())), Evidence::BareNumbers);
        assert_eq!(weighed((1..200).map(|row| row.to_string())), Evidence::Nothing);
        assert_eq!(weighed((1..200).map(|row| format!("C{row}"))), Evidence::Nothing);
        assert_eq!(weighed(["TP53", "MYC", "EGFR"]), Evidence::Nothing);

        let graft = (0..100).map(|row| format!("ENS{}G000001415{row:02}", ["", "MUS"][row % 2]));
        assert_eq!(weighed(graft), Evidence::Nothing);
    }
}
