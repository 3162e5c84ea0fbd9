//! CDT, GTR and ATR, as Java TreeView and Biopython read them.

use geneorder_solver::order::Dendrogram;

use super::tables::value_lines;
use crate::ordered::OrderedMatrix;
use crate::words::tsv_line;

/// What the keys of the leaves start with.
const GENE: &str = "GENE";
const SAMPLE: &str = "ARRY";

/// With a tree, the first column holds each gene's key in it and NAME holds the id, since
/// Biopython takes no third column of text. The keys count the ordered genes in file order.
pub(crate) fn cdt(ordered: &OrderedMatrix, has_tree: bool) -> String {
    let matrix = ordered.prepared.matrix();
    let first_column = if has_tree { "GID" } else { "UNIQID" };
    let header = tsv_line([first_column, "NAME", "GWEIGHT"].into_iter().chain(ordered.sample_names()));
    let weights = tsv_line(["EWEIGHT", "", ""].into_iter().chain(ordered.columns.iter().map(|_| "1")));

    let in_file_order = ordered.prepared.chosen_rows();
    let start = |gene: usize| {
        let id = &matrix.gene_ids[gene];
        if has_tree {
            tsv_line([&key(GENE, in_file_order.partition_point(|&other| other < gene)), id, "1"])
        } else {
            tsv_line([id, &matrix.labels_or_ids()[gene], "1"])
        }
    };
    let keys = ordered.sample_tree().map(|(_, leaves)| {
        let keys = leaves.iter().map(|&leaf| key(SAMPLE, leaf as usize));
        tsv_line(["AID", "", ""].map(str::to_owned).into_iter().chain(keys))
    });
    header + &keys.unwrap_or_default() + &weights + &value_lines(ordered, '\t', start)
}

fn key(kind: &str, leaf: usize) -> String {
    format!("{kind}{leaf}X")
}

/// The tree of the genes as a GTR file. It is empty if they have no tree.
pub(crate) fn gtr(ordered: &OrderedMatrix) -> String {
    ordered.tree().map(|(tree, leaves)| tree_file(GENE, tree, leaves)).unwrap_or_default()
}

/// The tree of the samples as an ATR file. It is empty if they have no tree.
pub(crate) fn atr(ordered: &OrderedMatrix) -> String {
    ordered.sample_tree().map(|(tree, leaves)| tree_file(SAMPLE, tree, leaves)).unwrap_or_default()
}

/// `leaves` are in their order. Heights become similarities from 1 down to 0, which TreeView expects.
fn tree_file(kind: &str, tree: &Dendrogram, leaves: &[u32]) -> String {
    let tallest = tree.tallest();
    let name = |node: usize| match node.checked_sub(tree.leaves()) {
        Some(merge) => format!("NODE{}X", merge + 1),
        None => key(kind, node),
    };

    let mut places = vec![0; leaves.len()];
    for (position, &leaf) in leaves.iter().enumerate() {
        places[leaf as usize] = position;
    }

    let mut text = String::new();
    for merge in &tree.merges {
        let mut children = merge.children;
        children.sort_by_key(|&child| places[child]);
        text += &tsv_line([
            name(places.len()),
            name(children[0]),
            name(children[1]),
            format!("{:.6}", 1.0 - merge.height / tallest),
        ]);
        places.push(places[children[0]]);
    }
    text
}
