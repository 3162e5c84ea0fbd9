//! The GO ids of each gene, from a GAF or from the tables of eggNOG-mapper and InterProScan.

use std::sync::LazyLock;

use foldhash::{HashMap, HashMapExt, HashSet};
use regex_lite::Regex;

use super::genome_features::{PROTEIN_ID, TRANSCRIPT_ID};
use crate::error::{Error, Result};
use crate::ingest::Source;
use crate::matrix::{GO_TERM, Groups, Matrix, NameIndex, find_named, go_ids_in, split_groups};
use crate::message::{Level, Message, Messages};
use crate::words::{count, excerpt, some_of};

/// The columns of a GAF, from 0. Its gene may be named by its id, its symbol, its name or a synonym.
const GAF_NAMES: [usize; 4] = [1, 2, 9, 10];
const GAF_QUALIFIER: usize = 3;
const GAF_TERM: usize = 4;
const GAF_ASPECT: usize = 8;
const INTERPROSCAN_CHECKSUM: usize = 1;
const INTERPROSCAN_TERMS: usize = 13;
/// A protein of Trinity has two endings more than its gene, as in _i1.p1.
const MOST_ENDINGS: usize = 2;

/// What a gene finder adds to a gene's id for a transcript or a protein: .1, .t1, -RA, _P001, _i1, -mRNA-1.
static ENDING: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(\.\d+|[._-]([pPtTi]|m?RNA-?)\d+|\.p|-[RP][A-Z])$").expect("the pattern is sound"));

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Gaf,
    EggNog,
    InterProScan,
}

impl Format {
    /// It is None for any other file.
    pub fn of(source: &Source) -> Option<Self> {
        source.head().lines().filter(|line| line.contains('\t')).take(3).find_map(|line| {
            let cells = Vec::from_iter(line.split('\t'));
            let cell = |column: usize| cells.get(column).copied().unwrap_or_default();
            let checksum = cell(INTERPROSCAN_CHECKSUM);
            if go_ids_in(cell(GAF_TERM)).count() == 1 && ["P", "F", "C"].contains(&cell(GAF_ASPECT)) {
                Some(Self::Gaf)
            } else if is_the_header_of_eggnog(&cells) {
                Some(Self::EggNog)
            } else {
                let has_a_checksum = checksum.len() == 32 && checksum.bytes().all(|byte| byte.is_ascii_hexdigit());
                (has_a_checksum && cell(2).parse::<u32>().is_ok()).then_some(Self::InterProScan)
            }
        })
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Gaf => "a GAF",
            Self::EggNog => "a table of eggNOG-mapper",
            Self::InterProScan => "a table of InterProScan",
        }
    }
}

fn is_the_header_of_eggnog(cells: &[&str]) -> bool {
    cells[0].trim_start_matches('#').starts_with("query") && cells.get(1).is_some_and(|cell| cell.starts_with("seed_"))
}

/// It is None if the file has another format. `column` chooses a column of eggNOG-mapper other than the GO ids.
pub(in crate::ingest) fn read_go_annotations(
    source: &Source,
    column: Option<&str>,
    matrix: &Matrix,
    messages: &mut Messages,
) -> Result<Option<Groups>> {
    let Some(format) = Format::of(source) else { return Ok(None) };
    let text = source.text(messages)?;
    let in_source = |error: Error| error.in_file(&source.name);
    let mut rows = Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split('\t'))));
    let (title, of_groups) = column_of_groups(format, &rows, column).map_err(in_source)?;
    // In a GAF, NOT says that the gene is known to lack the term.
    let denies = |row: &[&str]| format == Format::Gaf && row[GAF_QUALIFIER].split('|').any(|word| word == "NOT");
    rows.retain(|row| {
        row.len() > of_groups && !row[0].starts_with(['!', '#']) && !is_the_header_of_eggnog(row) && !denies(row)
    });

    let groups_in = |cell| match title {
        GO_TERM => Vec::from_iter(go_ids_in(cell)),
        _ => cell.split(',').flat_map(split_groups).filter(|&group| group != "-").collect(),
    };
    rows.retain(|row| !groups_in(row[of_groups]).is_empty());
    if rows.is_empty() {
        let remedy = match format {
            Format::InterProScan => "Run InterProScan again with its option for GO terms, goterms.",
            _ => "Check that the file is whole.",
        };
        return Err(in_source(Error::input(
            format!("this is {}, but it gives no gene a {title}", format.in_words()),
            remedy,
        )));
    }

    let genes = Genes::of(matrix);
    let naming = genes.best_naming(&rows, format, &source.name, messages).map_err(in_source)?;
    let mut memberships = Vec::new();
    for row in &rows {
        for gene in genes.named_in(row, naming) {
            memberships.extend(groups_in(row[of_groups]).into_iter().map(|group| (gene, group)));
        }
    }
    let groups = Groups::new(title, matrix.gene_ids.len(), memberships.into_iter());
    messages.extend(groups.message_of_ungrouped(Level::Note, &matrix.gene_ids, &source.name));
    Ok(Some(groups))
}

/// The title of the groups, and their column.
fn column_of_groups<'a>(format: Format, rows: &[Vec<&'a str>], wanted: Option<&str>) -> Result<(&'a str, usize)> {
    let header = rows.iter().find(|row| is_the_header_of_eggnog(row)).map_or(&[][..], Vec::as_slice);
    let of_go = header.iter().position(|name| ["GOs", "GO_terms"].contains(name));
    match (format, wanted) {
        (Format::EggNog, None) => Ok((GO_TERM, of_go.map_or_else(|| find_named(header, "GOs", "column"), Ok)?)),
        (Format::EggNog, Some(name)) => {
            let column = find_named(header, name, "column")?;
            Ok((if Some(column) == of_go { GO_TERM } else { header[column] }, column))
        }
        (Format::Gaf, None) => Ok((GO_TERM, GAF_TERM)),
        (Format::InterProScan, None) => Ok((GO_TERM, INTERPROSCAN_TERMS)),
        (_, Some(_)) => {
            Err(Error::usage(format!("{} has no named columns", format.in_words()), "Leave out `--group-column`."))
        }
    }
}

/// Where a row names its gene, and how many endings that name has to lose.
#[derive(Clone, Copy)]
struct Naming {
    column: usize,
    endings: usize,
}

/// The matrix's genes by their own names, and by those of the transcripts and proteins that a gene table gives them.
struct Genes<'a> {
    index: NameIndex<'a>,
    of_product: HashMap<&'a str, Vec<usize>>,
}

impl<'a> Genes<'a> {
    fn of(matrix: &'a Matrix) -> Self {
        let mut of_product = HashMap::<&str, Vec<usize>>::new();
        for cells in [TRANSCRIPT_ID, PROTEIN_ID].iter().filter_map(|name| matrix.gene_annotation(name).ok()) {
            for (gene, cell) in cells.iter().enumerate() {
                split_groups(cell).for_each(|product| of_product.entry(product).or_default().push(gene));
            }
        }
        Self { index: matrix.gene_index(), of_product }
    }

    /// A list of synonyms counts only if it means one gene.
    fn named_in(&self, row: &[&str], Naming { column, endings }: Naming) -> Vec<usize> {
        let places = |name: &str| {
            let name = without_endings(name, endings);
            self.of_product.get(name).map_or_else(|| self.index.places(name), Vec::as_slice)
        };
        let cell = row.get(column).copied().unwrap_or_default();
        let mut meanings = [cell].into_iter().chain(cell.split('|')).map(places).filter(|genes| !genes.is_empty());
        meanings.next().filter(|first| meanings.all(|other| other == *first)).unwrap_or_default().to_vec()
    }

    /// The way of naming that reaches the most genes.
    fn best_naming(&self, rows: &[Vec<&str>], format: Format, file: &str, messages: &mut Messages) -> Result<Naming> {
        let namings = match format {
            Format::Gaf => Vec::from(GAF_NAMES.map(|column| Naming { column, endings: 0 })),
            _ => Vec::from_iter((0..=MOST_ENDINGS).map(|endings| Naming { column: 0, endings })),
        };
        let (mut best, mut most) = (namings[0], (0, 0));
        for naming in namings {
            let mut seen = HashSet::default();
            let distinct = rows.iter().filter(|row| seen.insert(row.get(naming.column)));
            let named =
                Vec::from_iter(distinct.map(|row| self.named_in(row, naming)).filter(|genes| !genes.is_empty()));
            let reach = (HashSet::from_iter(named.iter().flatten()).len(), named.len());
            if reach.0 > most.0 || (format != Format::Gaf && reach > most) {
                (best, most) = (naming, reach);
            }
        }

        let theirs = rows.iter().map(|row| row[best.column]);
        if most.0 == 0 {
            let (theirs, ours) = (some_of(theirs.collect::<indexmap::IndexSet<_>>(), 3), some_of(self.index.names, 3));
            let cause = format!("no gene listed here is in the matrix: the file has {theirs}, and the matrix {ours}");
            return Err(Error::input(
                cause,
                "If those are proteins or transcripts, give the genome's GTF or GFF3 as `--gene-table`.",
            ));
        }
        if let Some(name) = theirs.into_iter().find(|name| without_endings(name, best.endings) != *name) {
            let (genes, gene) = (count(most.0, "gene"), excerpt(without_endings(name, best.endings)));
            let text = format!(
                "gave {genes} the terms of their transcripts or proteins in {file}, as {gene} those of {}",
                excerpt(name)
            );
            messages.push(Message::note("terms-of-products", text));
        }
        Ok(best)
    }
}

fn without_endings(mut name: &str, endings: usize) -> &str {
    for _ in 0..endings {
        name = ENDING.find(name).map_or(name, |ending| &name[..ending.start()]);
    }
    name
}
