//! The terms that may name a stretch of an order: the user's groups if they are many, and otherwise the built-in ones.

use std::hash::Hash;
use std::ops::RangeInclusive;

use foldhash::{HashMap, HashSet};

use super::{Groups, Matrix, symbol_column};
use crate::error::Result;
use crate::facts::{Genome, LARGEST_TELLING_TERM, Ontology, Term};
use crate::words::{count, with_commas};

/// A bar has colours for this many groups, and then says more than brackets would.
const MOST_GROUPS_FOR_A_BAR: usize = 12;
const SIZES_IN_THE_GENOME: RangeInclusive<usize> = 8..=LARGEST_TELLING_TERM;

#[derive(Clone, Copy)]
pub(crate) enum TermSource<'a> {
    Groups(&'a Groups),
    BuiltIn(&'static Genome, &'static Ontology),
}

impl TermSource<'_> {
    /// Such as "50 given gene sets".
    pub fn in_words(self) -> String {
        match self {
            Self::Groups(groups) => count(groups.names.len(), "given gene set"),
            Self::BuiltIn(..) => {
                let (least, most) = (SIZES_IN_THE_GENOME.start(), with_commas(*SIZES_IN_THE_GENOME.end()));
                format!("GO processes and components with {least} to {most} genes")
            }
        }
    }
}

/// The terms of some rows of a matrix.
pub(crate) struct Terms<'a> {
    pub names: Vec<&'a str>,
    /// What the Gene Ontology knows of each, if it is one of its terms.
    pub of_go: Vec<Option<&'static Term>>,
    /// Of several rows of one gene, only the first in the table has its terms. Otherwise a few probes that lie side by
    /// side would pass for as many genes.
    pub of_row: Vec<Vec<u32>>,
}

impl Matrix {
    /// `may_use_groups` is false if the genes are split by their groups, which would then be found again.
    pub(crate) fn source_of_landmarks(&self, may_use_groups: bool) -> Result<TermSource<'_>> {
        let own = self.groups.as_ref().filter(|_| may_use_groups && !self.has_built_in_groups());
        if let Some(many) = own.filter(|groups| groups.names.len() > MOST_GROUPS_FOR_A_BAR) {
            return Ok(TermSource::Groups(many));
        }
        self.ontology_for("without many `--groups`, `--landmarks`")
            .map(|(genome, terms)| TermSource::BuiltIn(genome, terms))
    }

    pub(crate) fn terms_of_rows<'a>(&self, source: TermSource<'a>, rows: &[usize]) -> Terms<'a> {
        match source {
            TermSource::Groups(groups) => self.own_terms_of_rows(groups, rows),
            TermSource::BuiltIn(genome, ontology) => self.built_in_terms_of_rows(genome, ontology, rows),
        }
    }

    fn own_terms_of_rows<'a>(&self, groups: &'a Groups, rows: &[usize]) -> Terms<'a> {
        let symbols = symbol_column(self).map_or(self.labels_or_ids(), |column| &column.values);
        let gene_of = |row: usize| if symbols[row].is_empty() { &self.gene_ids[row] } else { &symbols[row] };
        let mut of_row = Vec::from_iter(rows.iter().map(|&row| groups.of_gene[row].clone()));
        keep_one_row_of_each_gene(&mut of_row, rows, |at| gene_of(rows[at]));

        let of_go = self.origin.has_groups_of_go.then(Ontology::whole).flatten();
        let term_named = HashMap::from_iter(of_go.into_iter().flat_map(|all| &all.terms).map(|term| (term.name, term)));
        let names = Vec::from_iter(groups.names.iter().map(String::as_str));
        Terms { of_go: names.iter().map(|name| term_named.get(name).copied()).collect(), names, of_row }
    }

    fn built_in_terms_of_rows(
        &self,
        genome: &'static Genome,
        ontology: &'static Ontology,
        rows: &[usize],
    ) -> Terms<'static> {
        let genes = self.known_genes_in(genome, rows.iter().copied());
        let has_a_useful_size =
            Vec::from_iter(ontology.terms.iter().map(|term| SIZES_IN_THE_GENOME.contains(&term.size_in(genome))));
        let mut of_row = ontology.terms_of(genome, genes.iter().copied());
        for terms in &mut of_row {
            terms.retain(|&term| has_a_useful_size[term as usize]);
        }
        keep_one_row_of_each_gene(&mut of_row, rows, |at| genes[at].map(|gene| genome.namesake_of(gene).line));

        let (names, of_go) = ontology.terms.iter().map(|term| (term.name, Some(term))).unzip();
        Terms { names, of_go, of_row }
    }
}

/// `gene_at` tells the gene of a place in `rows`.
fn keep_one_row_of_each_gene<G: Eq + Hash>(of_row: &mut [Vec<u32>], rows: &[usize], gene_at: impl Fn(usize) -> G) {
    let mut as_in_the_table = Vec::from_iter((0..rows.len()).filter(|&at| !of_row[at].is_empty()));
    as_in_the_table.sort_unstable_by_key(|&at| rows[at]);
    let mut seen = HashSet::default();
    for at in as_in_the_table {
        if !seen.insert(gene_at(at)) {
            of_row[at].clear();
        }
    }
}
