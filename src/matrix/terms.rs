//! The built-in terms of the Gene Ontology as groups of the matrix's genes.

use std::ops::RangeInclusive;

use super::{Groups, Matrix, rejoined};
use crate::error::{Error, Result};
use crate::facts::{Genome, Ontology, Species};
use crate::words::{excerpt, listed, name_of, plain};

pub(crate) const GO_TERM: &str = "GO term";
/// Smaller terms are too many to test, and larger ones too vague to name anything.
const USUAL_SIZES: RangeInclusive<usize> = 10..=500;
const NEAR_NAMES_SHOWN: usize = 6;

impl Matrix {
    /// Takes the processes and components of a usual size as the groups.
    pub(crate) fn group_by_built_in_terms(&mut self) -> Result<()> {
        let (genome, ontology) = self.ontology_for("`--groups go`")?;
        let sizes = Vec::from_iter(ontology.terms.iter().map(|term| term.size_in(genome)));
        let usual = Vec::from_iter((0..sizes.len()).filter(|&term| USUAL_SIZES.contains(&sizes[term])));
        self.groups = Some(self.groups_of_terms(genome, ontology, &usual));
        self.origin.terms_of = Some(genome.species());
        Ok(())
    }

    pub(crate) fn has_built_in_groups(&self) -> bool {
        self.origin.terms_of.is_some()
            && !self.origin.has_groups_of_go
            && self.groups.as_ref().is_some_and(|groups| groups.title == GO_TERM)
    }

    /// The genes of the terms that have these names or ids, however large they are, and their species.
    pub(crate) fn built_in_sets(&self, wanted: &[String]) -> Result<(Groups, Species)> {
        let (genome, ontology) = self.ontology_for("without a GMT file, `--gene-set`")?;
        let sizes = Vec::from_iter(ontology.terms.iter().map(|term| term.size_in(genome)));
        let in_use = Vec::from_iter((0..sizes.len()).filter(|&term| sizes[term] > 0));
        let names = Vec::from_iter(in_use.iter().map(|&term| ontology.terms[term].name));

        let mut terms = Vec::new();
        for name in rejoined(wanted, |name| names.iter().any(|known| known.eq_ignore_ascii_case(name))) {
            let has_the_id = |&term: &usize| ontology.terms[term].id.eq_ignore_ascii_case(name.trim());
            let spelling = plain(&name);
            let by_name = || names.iter().position(|known| plain(known) == spelling);
            let place = in_use.iter().position(has_the_id).or_else(by_name);
            terms.push(in_use[place.ok_or_else(|| no_such_term(&name, &names, |at| sizes[in_use[at]]))?]);
        }

        let sets = self.groups_of_terms(genome, ontology, &terms);
        if sets.names.is_empty() {
            let cause = format!("the matrix has no gene of {}", excerpt(&listed(wanted)));
            return Err(self.origin.blame(Error::input(cause, "Choose a wider term.")));
        }
        let as_asked = terms.iter().map(|&term| ontology.terms[term].name.to_owned());
        Ok((sets.only(&Vec::from_iter(as_asked.filter(|name| sets.names.contains(name))))?, genome.species()))
    }

    pub(super) fn ontology_for(&self, option: &str) -> Result<(&'static Genome, &'static Ontology)> {
        let genome = self.genome_for(option)?;
        let cause = format!("{option} takes the built-in terms, and the {} has none", name_of(genome.species()));
        let remedy = "Only the human, the mouse and the yeast have them. Give a GMT or a GAF file as `--groups`.";
        Ok((
            genome,
            Ontology::of_built_in_genes().filter(|_| genome.has_terms()).ok_or_else(|| Error::input(cause, remedy))?,
        ))
    }

    fn groups_of_terms(&self, genome: &'static Genome, ontology: &Ontology, terms: &[usize]) -> Groups {
        let mut is_wanted = vec![false; ontology.terms.len()];
        terms.iter().for_each(|&term| is_wanted[term] = true);

        let mut memberships = Vec::new();
        for (row, own) in ontology.terms_of(genome, self.known_genes(genome).into_iter()).into_iter().enumerate() {
            let wanted = own.into_iter().filter(|&term| is_wanted[term as usize]);
            memberships.extend(wanted.map(|term| (row, ontology.terms[term as usize].name)));
        }
        Groups::new(GO_TERM, self.gene_ids.len(), memberships.into_iter())
    }
}

impl Species {
    /// The id, the name and the size of the built-in terms that these words or this id may mean, with the likeliest first.
    #[doc(hidden)]
    pub fn terms_like(self, words: &str) -> Vec<(&'static str, &'static str, usize)> {
        let Some((genome, ontology)) = Genome::of(self).zip(Ontology::of_built_in_genes()) else { return Vec::new() };
        let in_use = Vec::from_iter(ontology.terms.iter().filter(|term| term.size_in(genome) > 0));
        let names = Vec::from_iter(in_use.iter().map(|term| term.name));

        let with_the_id = in_use.iter().position(|term| term.id.eq_ignore_ascii_case(words.trim()));
        let found = with_the_id.map_or_else(|| nearest(words, &names, |at| in_use[at].size_in(genome)), |at| vec![at]);
        found.into_iter().map(|at| (in_use[at].id, in_use[at].name, in_use[at].size_in(genome))).collect()
    }
}

/// The places of the names that share words with the `wanted` one. Those that share most come first, and of those the
/// shorter and the larger.
fn nearest(wanted: &str, names: &[&str], size_of: impl Fn(usize) -> usize) -> Vec<usize> {
    /// Words count as the same if they start with this many of the same letters, as "biosynthesis" and "biosynthetic" do.
    const LETTERS_OF_A_STEM: usize = 6;
    let stems_of = |name: &str| {
        let words = name.split([' ', '_', '-', ',']).map(plain).filter(|word| word.len() > 2);
        Vec::from_iter(words.map(|word| String::from_iter(word.chars().take(LETTERS_OF_A_STEM))))
    };

    let (own, mut near) = (stems_of(wanted), Vec::new());
    for (at, name) in names.iter().enumerate() {
        let stems = stems_of(name);
        let shared = own.iter().filter(|start| stems.iter().any(|stem| stem.starts_with(*start))).count();
        near.extend((shared > 0).then(|| (own.len() - shared, stems.len(), usize::MAX - size_of(at), name, at)));
    }
    near.sort_unstable();
    near.into_iter().map(|(.., at)| at).collect()
}

fn no_such_term(wanted: &str, names: &[&str], size_of: impl Fn(usize) -> usize) -> Error {
    let near = nearest(wanted, names, size_of);
    let remedy = match near.is_empty() {
        true => "Give the name or the id of a biological process or a cellular component.".to_owned(),
        false => {
            let quoted = near.iter().take(NEAR_NAMES_SHOWN).map(|&at| format!("\"{}\"", names[at]));
            format!("The nearest are {}.", Vec::from_iter(quoted).join(", "))
        }
    };
    Error::input(format!("there is no GO term \"{}\"", excerpt(wanted)), remedy)
}
