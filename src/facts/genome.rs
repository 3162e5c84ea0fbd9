//! The genes of one species, by every name that they go by.

use std::sync::OnceLock;

use foldhash::{HashMap, HashMapExt};

use super::{Species, packed};

/// A name with this many digits is seldom a symbol, and one with fewer seldom an id.
const DIGITS_OF_AN_ID: usize = 5;
const LONGEST_SYMBOL_LIKE_AN_ID: usize = 12;
const PROTEIN_CODING: &str = "protein_coding";

pub(crate) struct Gene {
    /// The line that the gene has in each of its species' tables.
    pub line: usize,
    /// It is empty if the gene has no name but its id.
    pub symbol: &'static str,
    pub biotype: &'static str,
}

pub(crate) struct Genome {
    species: Species,
    genes: Vec<Gene>,
    /// The ids of the genes that have one, which come first and in their alphabetical order.
    ids: Vec<&'static str>,
    by_symbol: OnceLock<HashMap<&'static str, usize>>,
    by_capitals: OnceLock<HashMap<String, Option<usize>>>,
    other_names: OnceLock<OtherNames>,
    own_terms: OnceLock<Vec<Vec<u32>>>,
}

/// Each of these can mean only one gene.
#[derive(Default)]
struct OtherNames {
    /// The ids of Entrez and UniProt.
    ids: HashMap<&'static str, usize>,
    aliases: HashMap<&'static str, usize>,
}

impl Genome {
    /// It is None for `Auto` and `None`, and in a build without the facts.
    pub fn of(species: Species) -> Option<&'static Self> {
        static GENOMES: [OnceLock<Option<Genome>>; Species::KNOWN.len()] = [const { OnceLock::new() }; _];
        let place = Species::KNOWN.iter().position(|&known| known == species)?;
        GENOMES[place].get_or_init(|| Some(Self::read(species, packed::of_species(species, "genes")?))).as_ref()
    }

    fn read(species: Species, table: &'static str) -> Self {
        let mut lines = table.lines();
        let biotypes = Vec::from_iter(lines.next().unwrap_or_default().split('\t'));
        let (mut genes, mut id, mut all_ids) = (Vec::new(), String::new(), String::new());
        for (line, text) in lines.enumerate() {
            let mut cells = text.split('\t');
            let [shared, rest, biotype, symbol] = [(); 4].map(|()| cells.next().unwrap_or_default());
            genes.push(Gene { line, symbol, biotype: biotypes[biotype.parse().unwrap_or(0)] });
            id.truncate(shared.parse().unwrap_or(0));
            id.push_str(rest);
            all_ids.extend([id.as_str(), " "]);
        }

        let ids = all_ids.leak().split_ascii_whitespace().collect();
        let (by_symbol, by_capitals, other_names, own_terms) = Default::default();
        Self { species, genes, ids, by_symbol, by_capitals, other_names, own_terms }
    }

    pub fn species(&self) -> Species {
        self.species
    }

    #[cfg(all(test, feature = "facts"))]
    pub fn genes(&self) -> &[Gene] {
        &self.genes
    }

    /// The gene that has this id of a database, with or without its version.
    pub fn with_id(&self, text: &str) -> Option<&Gene> {
        let line = bare_ids(text).find_map(|id| {
            let other = || is_of_entrez_or_uniprot(id).then(|| self.other_names().ids.get(id).copied()).flatten();
            self.ids.binary_search(&id).ok().or_else(other)
        });
        line.map(|line| &self.genes[line])
    }

    /// The gene that has this symbol today, in this very spelling.
    pub fn with_symbol(&self, symbol: &str) -> Option<&Gene> {
        self.symbols().get(symbol).map(|&line| &self.genes[line])
    }

    /// The gene that has this symbol or id today. Unlike [`named`](Self::named), this unpacks no aliases.
    pub fn as_named_today(&self, name: &str) -> Option<&Gene> {
        let is_an_id = name.bytes().filter(u8::is_ascii_digit).count() >= DIGITS_OF_AN_ID;
        if is_an_id {
            self.with_id(name).or_else(|| self.with_symbol(name))
        } else {
            self.with_symbol(name).or_else(|| self.with_id(name))
        }
    }

    /// The one gene that an id, a symbol or an old alias means.
    pub fn named(&self, name: &str) -> Option<&Gene> {
        // An id that Ensembl has retired is no alias, and the aliases take long to unpack.
        if name.starts_with("ENS") && name.len() > LONGEST_SYMBOL_LIKE_AN_ID {
            return self.as_named_today(name);
        }
        let by_alias = || self.other_names().aliases.get(name).copied();
        // In another case, a symbol without a digit is as likely an everyday word, such as "Set" or "Max".
        let in_another_case = || {
            name.contains(|letter: char| letter.is_ascii_digit())
                .then(|| *self.capitals().get(&name.to_uppercase())?)
                .flatten()
        };
        self.as_named_today(name).or_else(|| Some(&self.genes[by_alias().or_else(in_another_case)?]))
    }

    /// Of several genes with one symbol, such as those on both X and Y, this gives the same one for all.
    pub fn namesake_of<'a>(&'a self, gene: &'a Gene) -> &'a Gene {
        self.with_symbol(gene.symbol).unwrap_or(gene)
    }

    fn symbols(&self) -> &HashMap<&'static str, usize> {
        self.by_symbol.get_or_init(|| {
            let mut by_symbol = HashMap::with_capacity(self.genes.len());
            for gene in self.genes.iter().filter(|gene| !gene.symbol.is_empty()) {
                let first: &mut usize = by_symbol.entry(gene.symbol).or_insert(gene.line);
                if gene.biotype == PROTEIN_CODING && self.genes[*first].biotype != PROTEIN_CODING {
                    *first = gene.line;
                }
            }
            by_symbol
        })
    }

    /// Symbols that differ only in their case, as the fly's do, lead to no gene.
    fn capitals(&self) -> &HashMap<String, Option<usize>> {
        self.by_capitals.get_or_init(|| {
            let mut by_capitals = HashMap::with_capacity(self.genes.len());
            for (symbol, &line) in self.symbols() {
                by_capitals.entry(symbol.to_uppercase()).and_modify(|owner| *owner = None).or_insert(Some(line));
            }
            by_capitals
        })
    }

    fn other_names(&self) -> &OtherNames {
        self.other_names.get_or_init(|| {
            let mut names = OtherNames::default();
            for (line, text) in packed::of_species(self.species, "names").unwrap_or_default().lines().enumerate() {
                let (ids, aliases) = text.split_once('\t').unwrap_or_default();
                names.ids.extend(ids.split_whitespace().map(|id| (id, line)));
                names.aliases.extend(aliases.split_whitespace().map(|alias| (alias, line)));
            }
            names
        })
    }

    /// For each gene, the lines of the ontology that name it directly. It is empty for a species without terms.
    pub(super) fn own_terms(&self) -> &[Vec<u32>] {
        self.own_terms.get_or_init(|| {
            let lines_in = |kind: &str| {
                let table = packed::of_species(self.species, kind)?;
                Some(Vec::from_iter(table.lines().map(|line| packed::line_numbers(line.split('\t')))))
            };
            let through_orthologues = || {
                let (orthologues, human) = (lines_in("orthologues")?, Self::of(Species::Human)?.own_terms());
                let terms_of =
                    |genes: Vec<u32>| genes.iter().flat_map(|&gene| &human[gene as usize]).copied().collect();
                Some(orthologues.into_iter().map(terms_of).collect())
            };
            lines_in("terms").or_else(through_orthologues).unwrap_or_default()
        })
    }
}

/// The ids that a text such as `gene:ENSG00000141510.18`, `sp|P04637|P53_HUMAN` or `P04637-2;P04637` may hold.
pub(super) fn bare_ids(text: &str) -> impl Iterator<Item = &str> {
    const LENGTH_OF_A_YEAST_ORF: usize = 7;
    text.split(['|', ';', ':', '_', ' '])
        .take(3)
        .map(|part| {
            let part = part.strip_prefix("gene-").unwrap_or(part);
            match part.split_once(['.', '-']) {
                // In YAL067W-A, the ending makes another gene.
                Some((stem, _)) if stem.len() == LENGTH_OF_A_YEAST_ORF && stem.starts_with('Y') => part,
                Some((stem, version)) if !is_a_number(stem) && is_a_number(version) => stem,
                _ => part,
            }
        })
        // A number beside other text, as in the probe 1000_at, is no id of Entrez.
        .filter(move |id| !is_a_number(id) || id.len() == text.len())
}

pub(super) fn is_a_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Such as P04637 or A0A024R161.
pub(super) fn is_of_uniprot(id: &str) -> bool {
    let bytes = id.as_bytes();
    matches!(bytes.len(), 6 | 10)
        && bytes[0].is_ascii_uppercase()
        && bytes[1].is_ascii_digit()
        && bytes[5].is_ascii_digit()
}

fn is_of_entrez_or_uniprot(id: &str) -> bool {
    is_a_number(id) || is_of_uniprot(id)
}

#[cfg(all(test, feature = "facts"))]
mod tests {
    use super::*;

    #[test]
    fn a_gene_is_found_by_each_of_its_names() {
        let symbol = |species, name: &str| Genome::of(species).unwrap().named(name).map(|gene| gene.symbol);
        for name in [
            "ENSG00000141510",
            "ENSG00000141510.18",
            "gene:ENSG00000141510",
            "7157",
            "P04637",
            "P04637-2;K7PPA8",
            "sp|P04637|P53_HUMAN",
            "TP53",
            "Tp53",
            "LFS1",
        ] {
            assert_eq!(symbol(Species::Human, name), Some("TP53"), "{name}");
        }
        for (species, id, expected) in [
            (Species::Human, "SEPT9", "SEPTIN9"),
            (Species::Mouse, "ENSMUSG00000059552.13", "Trp53"),
            (Species::Rat, "ENSRNOG00000010756", "Tp53"),
            (Species::Zebrafish, "ENSDARG00000035559", "tp53"),
            (Species::Fly, "FBgn0004647", "N"),
            (Species::Worm, "WBGene00000898", "daf-2"),
            (Species::Yeast, "YPL256C", "CLN2"),
        ] {
            assert_eq!(symbol(species, id), Some(expected));
        }
    }

    #[test]
    fn the_ids_are_sorted_for_their_search() {
        assert!(Species::KNOWN.iter().all(|&species| Genome::of(species).unwrap().ids.is_sorted()));
    }

    #[test]
    fn a_name_that_could_mean_something_else_means_no_gene() {
        let human = Genome::of(Species::Human).unwrap();
        // Several genes have gone by p38.
        for name in ["", "p38", "7157_at", "7157.5", "Max", "G1", "ENSMUSG00000059552"] {
            assert!(human.named(name).is_none(), "{name}");
        }
        let yeast = Genome::of(Species::Yeast).unwrap();
        assert_ne!(yeast.with_id("YAL067W-A").unwrap().line, yeast.with_id("YAL067C").unwrap().line);
    }
}
