//! The terms of the Gene Ontology, and the genes that belong to each.

use std::sync::OnceLock;

use foldhash::HashMap;

use super::{Gene, Genome, Species, packed};

/// The species that have terms, in the order in which the table gives the terms' sizes.
const WITH_TERMS: [Species; 3] = [Species::Human, Species::Mouse, Species::Yeast];
/// This size lets in the mitochondrion and the synapse, and keeps out the likes of "developmental process".
pub(crate) const LARGEST_TELLING_TERM: usize = 1700;

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub id: &'static str,
    pub name: &'static str,
    /// From 0 for a term that only gathers others, such as "organelle subcompartment", to 1 for one that curators use.
    pub familiarity: f64,
    sizes: [usize; WITH_TERMS.len()],
    /// The lines of the terms that this one is a kind or a part of.
    parents: Vec<u32>,
}

impl Term {
    /// How many genes of the whole genome the term has.
    pub fn size_in(&self, genome: &Genome) -> usize {
        WITH_TERMS.iter().position(|&species| species == genome.species()).map_or(0, |at| self.sizes[at])
    }

    /// Whether it says next to nothing of a gene, as "biological_process" and "cellular process" do.
    pub fn is_vague(&self) -> bool {
        self.parents.is_empty() || self.sizes.iter().any(|&size| size > LARGEST_TELLING_TERM)
    }
}

pub(crate) struct Ontology {
    pub terms: Vec<Term>,
}

impl Genome {
    pub fn has_terms(&self) -> bool {
        WITH_TERMS.contains(&self.species())
    }

    /// Unpacks all that its terms need, so that this can be done beside other work.
    pub fn unpack_terms(&self) {
        if self.has_terms() && Ontology::of_built_in_genes().is_some() {
            self.own_terms();
            self.with_symbol("");
        }
    }
}

impl Ontology {
    /// The processes and the components that the built-in genes have. It is None in a build without the facts.
    pub fn of_built_in_genes() -> Option<&'static Self> {
        static ONTOLOGY: OnceLock<Option<Ontology>> = OnceLock::new();
        ONTOLOGY.get_or_init(|| Some(Self { terms: terms_in("ontology")? })).as_ref()
    }

    /// All terms, for the annotations that a user brings.
    pub fn whole() -> Option<&'static Self> {
        static ONTOLOGY: OnceLock<Option<Ontology>> = OnceLock::new();
        let read =
            || Some(Self { terms: [Self::of_built_in_genes()?.terms.clone(), terms_in("other-terms")?].concat() });
        ONTOLOGY.get_or_init(read).as_ref()
    }

    pub fn lines_by_id(&self) -> HashMap<&'static str, u32> {
        self.terms.iter().map(|term| term.id).zip(0..).collect()
    }

    /// For each of these genes, its own terms and all their ancestors.
    pub fn terms_of<'a>(&self, genome: &Genome, genes: impl Iterator<Item = Option<&'a Gene>>) -> Vec<Vec<u32>> {
        self.with_ancestors(genes.map(|gene| {
            let own = gene.into_iter().flat_map(|gene| [gene, genome.namesake_of(gene)]);
            own.flat_map(|gene| &genome.own_terms()[gene.line]).copied().collect()
        }))
    }

    /// Each list of terms with all their ancestors, and without repeats.
    pub fn with_ancestors(&self, lists: impl Iterator<Item = Vec<u32>>) -> Vec<Vec<u32>> {
        let mut last_list_of = vec![usize::MAX; self.terms.len()];
        let mut completed = Vec::new();
        for (list, mut to_visit) in lists.enumerate() {
            let mut terms = Vec::new();
            while let Some(term) = to_visit.pop() {
                if std::mem::replace(&mut last_list_of[term as usize], list) != list {
                    terms.push(term);
                    to_visit.extend(&self.terms[term as usize].parents);
                }
            }
            completed.push(terms);
        }
        completed
    }
}

fn terms_in(table: &str) -> Option<Vec<Term>> {
    let term = |line: &'static str| {
        let mut cells = line.split('\t');
        let [id, name] = [(); 2].map(|()| cells.next().unwrap_or_default());
        let mut number = || cells.next().and_then(|cell| cell.parse::<usize>().ok()).unwrap_or(0);
        let (familiarity, sizes) = (number() as f64 / 10.0, WITH_TERMS.map(|_| number()));
        Term { id, name, familiarity, sizes, parents: packed::line_numbers(cells) }
    };
    Some(packed::unpacked(table)?.lines().map(term).collect())
}

#[cfg(all(test, feature = "facts"))]
mod tests {
    use super::*;

    #[test]
    fn the_stored_sizes_are_those_that_a_walk_through_the_genome_gives() {
        let ontology = Ontology::of_built_in_genes().unwrap();
        for genome in WITH_TERMS.map(|species| Genome::of(species).unwrap()) {
            let each_symbol_once = genome.genes().iter().filter(|gene| genome.namesake_of(gene).line == gene.line);
            let mut sizes = vec![0; ontology.terms.len()];
            for &term in ontology.terms_of(genome, each_symbol_once.map(Some)).iter().flatten() {
                sizes[term as usize] += 1;
            }
            assert!(ontology.terms.iter().map(|term| term.size_in(genome)).eq(sizes));
        }
    }
}
