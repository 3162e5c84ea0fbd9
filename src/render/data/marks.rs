//! The genes and the samples that `--mark` points out.

use std::collections::HashSet;

use crate::matrix::{Matrix, rejoined};
use crate::message::{Level, Message, Messages};
use crate::ordered::OrderedMatrix;
use crate::prepare::{PreparedMatrix, Status};
use crate::words::some_of;

/// The positions of the marked samples in ascending order, and the other entries. A name that a gene has too means the gene.
pub(super) fn of_samples(prepared: &PreparedMatrix, columns: &[usize], wanted: &[String]) -> (Vec<usize>, Vec<String>) {
    if wanted.is_empty() {
        return (Vec::new(), Vec::new());
    }
    let (matrix, genes) = (prepared.matrix(), prepared.matrix().gene_index());
    let names_at = |position: usize| {
        let name = matrix.sample_names[columns[position]].as_str();
        [name, prepared.study.short_name(name)]
    };
    // A sample that is left out is no longer pointed out, and needs no warning.
    let all = matrix.sample_names.iter().chain(&prepared.record.left_out.samples);
    let known = HashSet::<&str>::from_iter(all.flat_map(|name| [name.as_str(), prepared.study.short_name(name)]));

    let entries = rejoined(wanted, |name| known.contains(name)).into_iter();
    let (samples, others): (Vec<String>, Vec<String>) =
        entries.partition(|name| known.contains(name.trim()) && !genes.has_as_typed(name.trim()));
    let samples = HashSet::<&str>::from_iter(samples.iter().map(|name| name.trim()));
    let is_marked = |&position: &usize| names_at(position).iter().any(|name| samples.contains(name));
    ((0..columns.len()).filter(is_marked).collect(), others)
}

/// A gene that was marked by its built-in symbol is shown under that, even if the other genes have no labels.
pub(super) fn name_by_symbols(labels: &mut [&str], marks: &[usize], wanted: &[String], matrix: &Matrix) {
    let is_marked_by_its_label = |&position: &usize| wanted.iter().any(|name| name.trim() == labels[position]);
    if matrix.labels.is_some() || marks.iter().all(is_marked_by_its_label) {
        return;
    }
    let Some(genome) = matrix.genome() else { return };
    let named = HashSet::<usize>::from_iter(
        wanted
            .iter()
            .filter(|name| genome.with_id(name.trim()).is_none())
            .filter_map(|name| Some(genome.named(name.trim())?.line)),
    );
    for &position in marks {
        if let Some(gene) = genome.with_id(labels[position]).filter(|gene| named.contains(&gene.line)) {
            labels[position] = gene.symbol;
        }
    }
}

/// The positions of the marked genes, in ascending order.
pub(super) fn of_genes(
    ordered: &OrderedMatrix,
    rows: &[usize],
    wanted: &[String],
    messages: &mut Messages,
) -> Vec<usize> {
    let prepared = &ordered.prepared;
    if wanted.is_empty() {
        return Vec::new();
    }
    let (index, drawn) = (prepared.matrix().gene_index(), HashSet::<&usize>::from_iter(rows));
    let wanted = index.names_in(index.rejoined(wanted).iter().map(|entry| entry.trim()));
    let marked: HashSet<&usize> = wanted.iter().flat_map(|name| index.places(name)).collect();
    let marks: Vec<usize> = (0..rows.len()).filter(|&at| marked.contains(&rows[at])).collect();

    let absent: Vec<&String> =
        wanted.iter().filter(|name| !index.places(name).iter().any(|row| drawn.contains(row))).collect();
    if !absent.is_empty() {
        let with_the_reason = |name: &&String| match index.places(name).first() {
            Some(&row) => format!("{name} ({})", prepared.statuses[row].text()),
            None => (*name).clone(),
        };
        let genes = some_of(absent.iter().map(with_the_reason), 5);
        let text = format!("`--mark` names genes that are not in the figure: {genes}");
        // Whoever asks for a figure of some of a result's genes expects the others to be missing.
        let is_unlisted =
            |name: &&String| index.places(name).iter().any(|&row| prepared.statuses[row] == Status::NotListed);
        let is_expected = ordered.record.all_genes.is_some() && absent.iter().all(is_unlisted);
        let level = if is_expected { Level::Note } else { Level::Warning };
        messages.push(Message::new(level, "marked-genes-not-drawn", text).about(&absent));
    }
    marks
}
