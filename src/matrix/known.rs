//! Joins the built-in facts of a species to the matrix's genes.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::{Annotation, Matrix, symbol_column};
use crate::error::{Error, Result};
use crate::facts::{Evidence, Gene, Genome, Species, species_of_ids, weigh};
use crate::message::{Message, flag};
use crate::statistics::evenly_spread;
use crate::words::{listed, name_of, some_of};

/// The annotation that every gene of a known species has.
pub(super) const BIOTYPE: &str = "biotype";
const ROWS_JUDGED: usize = 200;

impl Matrix {
    /// Takes this species, or recognises one. Genes that have no labels or symbols of their own get the built-in symbols.
    pub(crate) fn take_species(&mut self, asked: Species) -> Result<()> {
        self.messages.forget(&["species-unknown"]);
        let species = if asked == Species::Auto { self.recognised_species() } else { asked };
        let Some(genome) = Genome::of(species) else {
            self.origin.species = Species::None;
            return asked.if_known().map_or(Ok(()), |_| Err(no_facts()));
        };

        if asked != Species::Auto && !self.could_be_of(genome) {
            let (species, some_ids) = (name_of(species), some_of(&self.gene_ids, 3));
            let cause = format!("hardly any of these genes is known for the {species} ({some_ids})");
            let remedy = "Of Entrez and UniProt, only the human ids are built in. For other ids, give a `--gene-table` with their symbols.";
            return Err(self.origin.blame(Error::input(cause, remedy)));
        }
        (self.origin.species, self.origin.is_species_recognised) = (species, asked == Species::Auto);

        if self.labels.is_none() && symbol_column(self).is_none() && !self.has_symbols_as_ids(genome) {
            let symbol_of = |id: &String| genome.with_id(id).map_or("", |gene| gene.symbol).to_owned();
            let symbols = Vec::from_iter(self.gene_ids.iter().map(symbol_of));
            if symbols.iter().any(|symbol| !symbol.is_empty()) {
                self.label_by(&symbols);
                self.origin.has_built_in_labels = true;
            }
        }
        Ok(())
    }

    /// A table of symbols may have an id wherever a gene has no symbol, so half of them are enough.
    fn has_symbols_as_ids(&self, genome: &Genome) -> bool {
        let rows = evenly_spread(self.gene_ids.len(), ROWS_JUDGED);
        let is_a_symbol = |&&row: &&usize| genome.with_symbol(&self.gene_ids[row]).is_some();
        species_of_ids(&self.gene_ids).is_none() && 2 * rows.iter().filter(is_a_symbol).count() >= rows.len()
    }

    /// Weak evidence gives a note, and no species.
    fn recognised_species(&mut self) -> Species {
        let doubt = match self.evidence() {
            Evidence::For(species) => return species,
            Evidence::Nothing => return Species::None,
            Evidence::BareNumbers => "the ids are bare numbers, which tell no species; if they are human ids of Entrez, `--species human` labels them by their symbols".to_owned(),
            Evidence::Shared(fitting) => {
                let names = listed(&Vec::from_iter(fitting.iter().map(name_of)));
                format!("the symbols fit {names} alike, so no species is taken; name one, as in {}", flag("species", name_of(fitting[0])))
            }
        };
        self.messages.push(Message::note("species-unknown", doubt));
        Species::None
    }

    fn evidence(&self) -> Evidence {
        match weigh(&self.gene_ids, self.own_symbols()) {
            Evidence::For(species) if Genome::of(species).is_some_and(|genome| !self.could_be_of(genome)) => {
                Evidence::Nothing
            }
            evidence => evidence,
        }
    }

    /// A few names of any table are those of genes by chance, as numbers and made-up ids are.
    fn could_be_of(&self, genome: &'static Genome) -> bool {
        let (rows, symbols) = (evenly_spread(self.gene_ids.len(), ROWS_JUDGED), self.own_symbols());
        let is_known = |&&row: &&usize| {
            let by_symbol = || symbols.is_some_and(|symbols| genome.with_symbol(&symbols[row]).is_some());
            by_symbol() || genome.as_named_today(&self.gene_ids[row]).is_some()
        };
        4 * rows.iter().filter(is_known).count() >= rows.len()
    }

    fn own_symbols(&self) -> Option<&[String]> {
        let labels = self.labels.as_deref().filter(|_| !self.origin.has_built_in_labels);
        symbol_column(self).map(|column| &column.values[..]).or(labels)
    }

    /// The genome of the species that was taken. If none was asked for, the ids themselves may still tell it.
    pub(crate) fn genome(&self) -> Option<&'static Genome> {
        match self.origin.species {
            Species::Auto => Genome::of(species_of_ids(&self.gene_ids)?),
            taken => Genome::of(taken),
        }
    }

    /// The genome for an option that cannot do without one.
    pub(super) fn genome_for(&self, option: &str) -> Result<&'static Genome> {
        let evidence = (self.origin.species == Species::Auto).then(|| self.evidence());
        let species = if let Some(Evidence::For(species)) = evidence { species } else { self.origin.species };
        let cause =
            format!("{option} takes the built-in terms of a species, and the species of these genes is not known");
        let remedy = "Name it with `--species`. Give a GMT or a GAF file as `--groups` for any other species.";
        match species.if_known() {
            Some(species) => Genome::of(species).ok_or_else(no_facts),
            None => Err(Error::usage(cause, remedy)),
        }
    }

    /// The gene of each row.
    pub(crate) fn known_genes(&self, genome: &'static Genome) -> Vec<Option<&'static Gene>> {
        self.known_genes_in(genome, 0..self.gene_ids.len())
    }

    /// The gene of each of these rows, by its id or else by its symbol.
    pub(super) fn known_genes_in(
        &self,
        genome: &'static Genome,
        rows: impl Iterator<Item = usize>,
    ) -> Vec<Option<&'static Gene>> {
        let symbols = self.own_symbols();
        let by_symbol = |row: usize| genome.named(&symbols?[row]);
        // The table's own symbols are surer than a number, which may be of any database.
        let gene_of = |row: usize| match self.gene_ids[row].parse::<u64>() {
            Ok(_) if symbols.is_some() => by_symbol(row),
            _ => genome.named(&self.gene_ids[row]).or_else(|| by_symbol(row)),
        };
        rows.map(gene_of).collect()
    }

    pub(super) fn biotypes(&self) -> Option<Annotation> {
        let genes = self.known_genes(self.genome()?);
        Some(Annotation::new(
            BIOTYPE,
            genes.iter().map(|gene| gene.map_or("", |gene| gene.biotype).to_owned()).collect(),
        ))
    }
}

fn no_facts() -> Error {
    Error::usage("this build has no facts about genes", "Build geneorder with the cargo feature `facts`.")
}

/// Finds the rows of a matrix by the built-in names of their genes. Nothing is unpacked until a name is looked up.
pub(super) struct KnownRows<'a> {
    matrix: &'a Matrix,
    genome: OnceLock<Option<&'static Genome>>,
    /// The rows of each gene, by its line in the genome.
    rows_of_genes: OnceLock<HashMap<usize, Vec<usize>>>,
}

impl<'a> KnownRows<'a> {
    pub fn of(matrix: &'a Matrix) -> Self {
        Self { matrix, genome: OnceLock::new(), rows_of_genes: OnceLock::new() }
    }

    pub fn places(&self, name: &str) -> Option<&[usize]> {
        // A bare number in a side file is more often a rank or a count than an id.
        if name.parse::<f64>().is_ok() {
            return None;
        }
        let genome = (*self.genome.get_or_init(|| self.matrix.genome()))?;
        let gene = genome.namesake_of(genome.named(name)?);
        self.rows_of_genes.get_or_init(|| self.indexed(genome)).get(&gene.line).map(Vec::as_slice)
    }

    fn indexed(&self, genome: &'static Genome) -> HashMap<usize, Vec<usize>> {
        let mut rows_of = HashMap::<usize, Vec<usize>>::new();
        for (row, gene) in self.matrix.known_genes(genome).into_iter().enumerate() {
            if let Some(gene) = gene {
                rows_of.entry(genome.namesake_of(gene).line).or_default().push(row);
            }
        }
        rows_of
    }
}
