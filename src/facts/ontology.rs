//! The processes and the components of the Gene Ontology, and the genes that belong to each.

use std::sync::OnceLock;

use super::{Gene, Genome, packed};

pub(crate) struct Term {
    pub id: &'static str,
    pub name: &'static str,
    /// The lines of the terms that this one is a kind or a part of.
    parents: Vec<u32>,
}

pub(crate) struct Ontology {
    pub terms: Vec<Term>,
}

impl Ontology {
    /// It is None for a species without terms.
    pub fn of(genome: &Genome) -> Option<&'static Self> {
        static ONTOLOGY: OnceLock<Option<Ontology>> = OnceLock::new();
        let term = |line: &'static str| {
            let mut cells = line.split('\t');
            let [id, name] = [(); 2].map(|()| cells.next().unwrap_or_default());
            Term { id, name, parents: packed::line_numbers(cells) }
        };
        let read = || Some(Self { terms: packed::unpacked("ontology")?.lines().map(term).collect() });
        if genome.own_terms().is_empty() { None } else { ONTOLOGY.get_or_init(read).as_ref() }
    }

    /// For each of these genes, its own terms and all their ancestors.
    pub fn terms_of<'a>(&self, genome: &Genome, genes: impl Iterator<Item = Option<&'a Gene>>) -> Vec<Vec<u32>> {
        let mut last_gene_of = vec![usize::MAX; self.terms.len()];
        let mut terms_of_genes = Vec::new();
        for (place, gene) in genes.enumerate() {
            let own = gene.into_iter().flat_map(|gene| [gene, genome.namesake_of(gene)]);
            let mut to_visit = Vec::from_iter(own.flat_map(|gene| &genome.own_terms()[gene.line]).copied());
            let mut terms = Vec::new();
            while let Some(term) = to_visit.pop() {
                if std::mem::replace(&mut last_gene_of[term as usize], place) != place {
                    terms.push(term);
                    to_visit.extend(&self.terms[term as usize].parents);
                }
            }
            terms_of_genes.push(terms);
        }
        terms_of_genes
    }

    /// How many genes of the whole genome each term has.
    pub fn sizes_in(&self, genome: &Genome) -> Vec<usize> {
        let each_symbol_once = genome.genes().iter().filter(|gene| genome.namesake_of(gene).line == gene.line);
        let mut sizes = vec![0; self.terms.len()];
        for &term in self.terms_of(genome, each_symbol_once.map(Some)).iter().flatten() {
            sizes[term as usize] += 1;
        }
        sizes
    }
}
