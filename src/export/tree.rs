//! `tree.tsv`: the order as a dendrogram, in the form of R's `hclust`.

use crate::ordered::OrderedMatrix;
use crate::words::tsv_line;

/// A negative number is a position in the order, and a positive one is an earlier line; both count from 1.
pub(crate) fn tree_tsv(ordered: &OrderedMatrix) -> String {
    let tree = ordered.tree_of_neighbours();
    let name = |node: usize| match node.checked_sub(tree.leaves()) {
        Some(merge) => (merge + 1).to_string(),
        None => format!("-{}", node + 1),
    };

    let mut text = tsv_line(["first", "second", "height"]);
    for merge in &tree.merges {
        let [first, second] = merge.children.map(name);
        text += &tsv_line([&first, &second, zmij::Buffer::new().format(merge.height)]);
    }
    text
}
