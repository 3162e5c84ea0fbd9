//! The tables of `facts/` as they are built in. A build without the cargo feature `facts` has none.

use std::io::Read;

use super::Species;
use crate::words::name_of;

#[cfg(feature = "facts")]
macro_rules! tables {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_bytes!(concat!("../../facts/", $name)))),*]
    };
}

#[cfg(feature = "facts")]
const TABLES: &[(&str, &[u8])] = tables![
    "fly.genes.tsv.gz",
    "human.genes.tsv.gz",
    "human.names.tsv.gz",
    "human.terms.tsv.gz",
    "mouse.genes.tsv.gz",
    "mouse.orthologues.tsv.gz",
    "ontology.tsv.gz",
    "other-terms.tsv.xz",
    "rat.genes.tsv.gz",
    "worm.genes.tsv.gz",
    "yeast.genes.tsv.gz",
    "yeast.names.tsv.gz",
    "yeast.terms.tsv.gz",
    "zebrafish.genes.tsv.gz",
];
#[cfg(not(feature = "facts"))]
const TABLES: &[(&str, &[u8])] = &[];

const SOURCES: &str = include_str!("../../facts/sources.tsv");

/// The text of a table, which stays in memory from now on. Callers keep what they make of it, and so ask only once.
pub(super) fn unpacked(name: &str) -> Option<&'static str> {
    let &(file, packed) = TABLES.iter().find(|(file, _)| file.split(".tsv").next() == Some(name))?;
    let mut text = String::new();
    let read = match file.ends_with(".gz") {
        true => flate2::bufread::GzDecoder::new(packed).read_to_string(&mut text),
        false => lzma_rust2::XzReader::new(packed, false).read_to_string(&mut text),
    };
    read.expect("the built-in tables are sound");
    Some(text.leak())
}

/// A species' table of this kind, such as "genes".
pub(super) fn of_species(species: Species, kind: &str) -> Option<&'static str> {
    unpacked(&format!("{}.{kind}", name_of(species)))
}

/// Cells that are the numbers of lines in another table.
pub(super) fn line_numbers<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<u32> {
    cells.filter_map(|cell| cell.parse().ok()).collect()
}

pub(super) fn source(species: Species, column: usize) -> &'static str {
    let name = name_of(species);
    let line = SOURCES.lines().find(|line| line.split('\t').next() == Some(&name));
    line.and_then(|line| line.split('\t').nth(column)).unwrap_or_default()
}
