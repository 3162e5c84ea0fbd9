//! A GTF or a GFF3 as a table of genes, with a row for each transcript.
//!
//! The noodles crates refuse the lines of gene finders that bend the format, and would add five crates to the build.

use indexmap::IndexMap;

use crate::error::{Error, Result};
use crate::ingest::table::Grid;
use crate::ingest::{Delimiter, Source};
use crate::matrix::NameIndex;
use crate::message::Messages;

pub(super) const TRANSCRIPT_ID: &str = "transcript_id";
pub(super) const PROTEIN_ID: &str = "protein_id";
/// The table's columns that come from attributes, each with the keys under which the databases give it.
const OF_A_GENE: [(&str, &[&str]); 4] = [
    ("symbol", &["gene_name", "gene_symbol", "symbol", "gene", "Gene", "Name"]),
    ("biotype", &["gene_biotype", "gene_type", "biotype"]),
    ("description", &["description", "product", "Note"]),
    ("locus_tag", &["locus_tag"]),
];
/// Ensembl and NCBI put one of these before the ids of a GFF3.
const PREFIXES: [&str; 4] = ["gene:", "gene-", "transcript:", "rna-"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Gtf,
    Gff3,
}

/// One line of the file.
struct Feature<'a> {
    chromosome: &'a str,
    kind: &'a str,
    start: &'a str,
    attributes: &'a str,
}

#[derive(Default)]
struct Gene<'a> {
    chromosome: &'a str,
    start: &'a str,
    entrez_id: &'a str,
    described: [&'a str; OF_A_GENE.len()],
    /// The id of each transcript, with that of its protein.
    products: IndexMap<&'a str, &'a str>,
}

fn lines_of_features(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let before_any_sequence =
        (1..).zip(text.lines()).take_while(|(_, line)| !line.starts_with("##FASTA") && !line.starts_with('>'));
    before_any_sequence.filter(|(_, line)| !line.starts_with('#') && !line.trim().is_empty())
}

impl<'a> Feature<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let mut cells = line.splitn(9, '\t');
        let [chromosome, _, kind, start, end, _, strand, _, attributes] = [(); 9].map(|()| cells.next());
        let has_a_place =
            start?.parse::<u64>().is_ok() && end?.parse::<u64>().is_ok() && ["+", "-", ".", "?"].contains(&strand?);
        has_a_place.then_some(Self { chromosome: chromosome?, kind: kind?, start: start?, attributes: attributes? })
    }

    fn pairs(&self, dialect: Dialect) -> Vec<(&'a str, &'a str)> {
        let mut is_quoted = false;
        let ends_a_pair = |letter: char| {
            is_quoted ^= letter == '"' && dialect == Dialect::Gtf;
            letter == ';' && !is_quoted
        };
        let separator = if dialect == Dialect::Gtf { ' ' } else { '=' };
        let pairs = self.attributes.split(ends_a_pair).filter_map(|pair| pair.trim().split_once(separator));
        pairs.map(|(key, value)| (key, value.trim().trim_matches('"'))).filter(|(_, value)| !value.is_empty()).collect()
    }
}

impl Dialect {
    /// It is None for any other file.
    pub fn of(source: &Source) -> Option<Self> {
        let head = source.head();
        let mut features = lines_of_features(&head).map_while(|(_, line)| Feature::parse(line));
        let keys = [(Self::Gtf, "gene_id"), (Self::Gff3, "ID")];
        let dialect_of = |feature: Feature| {
            keys.into_iter().find(|&(dialect, key)| value_of(&feature.pairs(dialect), &[key]).is_some())
        };
        features.find_map(dialect_of).map(|(dialect, _)| dialect)
    }
}

fn value_of<'a>(pairs: &[(&str, &'a str)], keys: &[&str]) -> Option<&'a str> {
    keys.iter().find_map(|wanted| pairs.iter().find(|(key, _)| key == wanted)).map(|&(_, value)| value)
}

impl<'a> Gene<'a> {
    /// What an earlier line has said of the gene stays.
    fn learn_from(&mut self, feature: &Feature<'a>, pairs: &[(&str, &'a str)]) {
        if self.chromosome.is_empty() {
            (self.chromosome, self.start) = (feature.chromosome, feature.start);
        }
        for (text, (_, keys)) in self.described.iter_mut().zip(OF_A_GENE).filter(|(text, _)| text.is_empty()) {
            *text = value_of(pairs, keys).unwrap_or_default();
        }
        let references = pairs.iter().filter(|(key, _)| ["Dbxref", "db_xref"].contains(key));
        let mut entrez_ids =
            references.flat_map(|(_, list)| list.split(',')).filter_map(|one| one.strip_prefix("GeneID:"));
        self.entrez_id = entrez_ids.next().unwrap_or(self.entrez_id);
    }

    fn add_product(&mut self, transcript: Option<&'a str>, pairs: &[(&str, &'a str)]) {
        let protein = value_of(pairs, &[PROTEIN_ID]);
        if transcript.or(protein).is_some() {
            let known = self.products.entry(transcript.unwrap_or_default()).or_default();
            *known = protein.unwrap_or(known);
        }
    }
}

pub(super) fn read_as_a_table(
    source: &Source,
    dialect: Dialect,
    ours: &NameIndex,
    messages: &mut Messages,
) -> Result<Grid> {
    let text = source.text(messages)?;
    let (mut genes, mut gene_of_transcript) = (IndexMap::<&str, Gene>::new(), IndexMap::new());
    for (number, line) in lines_of_features(&text) {
        let Some(feature) = Feature::parse(line) else {
            let cause = "the line lacks the nine cells of a GTF or a GFF3";
            let remedy = "Check that the file is whole, and that its cells are separated by tabs.";
            return Err(Error::input(cause, remedy).at_line(number).in_file(&source.name));
        };
        match dialect {
            Dialect::Gtf => add_a_line_of_a_gtf(&feature, &mut genes),
            Dialect::Gff3 => add_a_line_of_a_gff3(&feature, &mut genes, &mut gene_of_transcript),
        }
    }
    if genes.is_empty() {
        let remedy = "Give the annotation with which the reads were counted.";
        return Err(Error::input("the file has no genes", remedy).in_file(&source.name));
    }
    Grid::parse(&table_of(&genes, dialect, ours), Delimiter::Tab).map_err(|error| error.in_file(&source.name))
}

/// Each line repeats the id of its gene, and many files have nothing but exons.
fn add_a_line_of_a_gtf<'a>(feature: &Feature<'a>, genes: &mut IndexMap<&'a str, Gene<'a>>) {
    let pairs = feature.pairs(Dialect::Gtf);
    if let Some(id) = value_of(&pairs, &["gene_id"]) {
        let gene = genes.entry(id).or_default();
        gene.learn_from(feature, &pairs);
        gene.add_product(value_of(&pairs, &[TRANSCRIPT_ID]), &pairs);
    }
}

/// A gene has no parent, a transcript has a gene, and a coding sequence has either.
fn add_a_line_of_a_gff3<'a>(
    feature: &Feature<'a>,
    genes: &mut IndexMap<&'a str, Gene<'a>>,
    gene_of_transcript: &mut IndexMap<&'a str, usize>,
) {
    let pairs = feature.pairs(Dialect::Gff3);
    let (id, parent) = (value_of(&pairs, &["ID"]), value_of(&pairs, &["Parent"]));
    let is_coding = feature.kind == "CDS";
    let Some(parent) = parent else {
        let is_a_gene =
            is_coding || ["gene", "RNA", "ORF", "transcript"].iter().any(|kind| feature.kind.ends_with(kind));
        if let Some(id) = id.filter(|_| is_a_gene) {
            genes.entry(id).or_default().learn_from(feature, &pairs);
        }
        return;
    };

    if let Some((place, _, gene)) = genes.get_full_mut(parent) {
        // The name of a transcript is not that of its gene.
        let of_the_gene = Vec::from_iter(pairs.iter().copied().filter(|&(key, _)| key != "Name"));
        gene.learn_from(feature, &of_the_gene);
        let transcript = id.filter(|_| !is_coding && feature.kind != "exon");
        gene.add_product(transcript, &pairs);
        gene_of_transcript.extend(transcript.map(|id| (id, place)));
    } else if let Some(&place) = gene_of_transcript.get(parent) {
        genes[place].add_product(Some(parent), &pairs);
    }
}

/// The table as text with tabs. A column that would be empty is left out.
fn table_of(genes: &IndexMap<&str, Gene>, dialect: Dialect, ours: &NameIndex) -> String {
    let mut header = vec!["gene_id"];
    header.extend(OF_A_GENE.iter().map(|(name, _)| name));
    header.extend(["chromosome", "start", "entrez_id", TRANSCRIPT_ID, PROTEIN_ID]);

    let mut rows = vec![header];
    for (id, gene) in genes {
        let mut cells = vec![without_a_prefix(id)];
        cells.extend(gene.described);
        cells.extend([gene.chromosome, gene.start, gene.entrez_id]);
        rows.extend(gene.products.is_empty().then(|| [&cells[..], &["", ""]].concat()));
        for (&transcript, &protein) in &gene.products {
            let transcript = if ours.has_as_typed(transcript) { transcript } else { without_a_prefix(transcript) };
            rows.push([&cells[..], &[transcript, protein]].concat());
        }
    }

    let used = Vec::from_iter((0..rows[0].len()).filter(|&column| rows[1..].iter().any(|row| !row[column].is_empty())));
    let mut text = String::new();
    for row in &rows {
        let cells = Vec::from_iter(used.iter().map(|&column| plain_text(row[column], dialect)));
        text += &(cells.join("\t") + "\n");
    }
    text
}

fn without_a_prefix(id: &str) -> &str {
    PREFIXES.iter().find_map(|prefix| id.strip_prefix(prefix)).unwrap_or(id)
}

/// A GFF3 writes a comma as %2C. Tabs and quotes are left out, since they would break the table.
fn plain_text(value: &str, dialect: Dialect) -> String {
    let mut parts = value.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.get(..2).and_then(|code| u8::from_str_radix(code, 16).ok()).filter(|_| dialect == Dialect::Gff3) {
            Some(byte) => bytes.extend([byte].iter().chain(&part.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(part.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).replace(['\t', '\n', '\r', '"'], " ")
}
