//! `--drop-genes`: finds the genes that names, patterns and the words for the usual families stand for.

use regex_lite::Regex;

use crate::error::{Error, Result};
use crate::matrix::{Matrix, Pattern, none_named, symbol_column};
use crate::message::{Message, Messages};
use crate::prepare::Status;
use crate::words::{count, excerpt, some_of};

/// The symbols of each family in vertebrates, flies, worms, yeast and thale cress. Kinases such as RPS6KA1 are none of them.
const FAMILIES: [(&str, &str); 2] = [
    ("mitochondrial", r"mt[-:].+|mtce\.\d+|nduo-\d|ctc-\d|ctb-1|atp-6|ndfl-4|q0\d{3}|atmg\d{5}"),
    (
        "ribosomal",
        r"(rp[ls]-?\d+(\.\d)?[abclxy]{0,2}\d?|rpsa|rplp[0-2])(-[pr]s\d*)?|(rp[ls]\d+a?|rpsa|rplp[0-2])p\d+|rpp[0-2][ab]?|rla-\d|fau|uba52",
    ),
];
/// A longer list comes from elsewhere, and may well have genes that this table lacks.
const MOST_TYPED: usize = 20;

pub(in crate::prepare) fn set_aside(
    matrix: &Matrix,
    entries: &[String],
    statuses: &mut [Status],
    messages: &mut Messages,
) -> Result<()> {
    if entries.is_empty() {
        return Ok(());
    }
    let (index, names) = (matrix.gene_index(), Names::of(matrix));
    let entries = index.names_in(index.rejoined(entries).iter().map(|entry| entry.trim()));
    let had_genes = statuses.contains(&Status::Ordered);

    let mut unmatched = Vec::new();
    for entry in &entries {
        let rows = match (family_named(entry), Pattern::new(entry, false)) {
            (Some(family), _) => names.rows_where(|name| family.is_match(name)),
            (None, Some(pattern)) if !index.has_as_typed(entry) => names.rows_where(|name| pattern.fits(name)),
            _ if !index.has(entry) && entries.len() <= MOST_TYPED => {
                return Err(none_named(&names.0.concat(), entry, "gene"));
            }
            _ => index.places(entry).to_vec(),
        };
        unmatched.extend(rows.is_empty().then_some(entry));
        rows.into_iter().for_each(|row| statuses[row].set_aside_if(true, Status::Dropped));
        if had_genes && !statuses.contains(&Status::Ordered) {
            return Err(Error::input(
                format!("`--drop-genes {}` leaves no gene", excerpt(entry)),
                "Drop fewer of them.",
            ));
        }
    }

    if !unmatched.is_empty() {
        let (entries, examples) = (count(unmatched.len(), "name"), some_of(matrix.labels_or_ids(), 3));
        let text = format!(
            "`--drop-genes` found no gene for {entries} ({}); the genes are called {examples}",
            some_of(&unmatched, 4)
        );
        messages.push(Message::warning("nothing-to-drop", text).about(unmatched));
    }
    Ok(())
}

fn family_named(entry: &str) -> Option<Regex> {
    let (_, symbols) = FAMILIES.iter().find(|(word, _)| word.eq_ignore_ascii_case(entry))?;
    Some(Regex::new(&format!("(?i)^(?:{symbols})$")).expect("the pattern is valid"))
}

/// The ids, the labels, the table's own symbols and the built-in ones, each as a name for every row.
struct Names<'a>(Vec<Vec<&'a str>>);

impl<'a> Names<'a> {
    fn of(matrix: &'a Matrix) -> Self {
        let own = [Some(&matrix.gene_ids), matrix.labels.as_ref(), symbol_column(matrix).map(|column| &column.values)];
        let mut lists =
            Vec::from_iter(own.into_iter().flatten().map(|names| names.iter().map(String::as_str).collect()));
        if let Some(genome) = matrix.genome().filter(|_| lists.len() == 1) {
            lists.push(matrix.gene_ids.iter().map(|id| genome.with_id(id).map_or("", |gene| gene.symbol)).collect());
        }
        Self(lists)
    }

    fn rows_where(&self, fits: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.0[0].len())
            .filter(|&row| self.0.iter().any(|names| !names[row].is_empty() && fits(names[row])))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_families_have_their_members_and_not_their_lookalikes() {
        for (word, members, others) in [
            ("mitochondrial", "MT-CO1 mt-Nd4l mt:CoI Q0045 ATMG00010 nduo-1", "MTOR MT1A MT2A Mtx1"),
            (
                "ribosomal",
                "RPL13A RPS4Y1 RPLP0 RPSA RPL36AL RPL22L1 Rpl10-ps3 RPL13AP5 RpS3A rpl-11.1 RPP2B",
                "RPS6KA1 RPS6KB1 RPS19BP1 MRPL12 RPP30 RPA1",
            ),
        ] {
            let family = family_named(word).unwrap();
            members.split(' ').for_each(|symbol| assert!(family.is_match(symbol), "{symbol}"));
            others.split(' ').for_each(|symbol| assert!(!family.is_match(symbol), "{symbol}"));
        }
    }
}
