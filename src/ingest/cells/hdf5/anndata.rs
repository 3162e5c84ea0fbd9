//! AnnData's h5ad file, and the choice among its layers.

use super::frames::Frame;
use super::lists::Bytes;
use super::node::{Node, damaged};
use super::stored::{Lines, Stored};
use crate::error::{Error, Result};
use crate::ingest::cells::layers::LayerWish;
use crate::matrix::{LogBase, Matrix, find_named};
use crate::message::{Message, Messages};
use crate::words::some_of;

/// The old layout has a dot where the new one has a group.
const RAW_PREFIXES: [&str; 2] = ["raw/", "raw."];

struct Layer {
    name: String,
    values: Node,
    /// The table of its genes. Those of `raw` may be more than the others have.
    genes: Node,
    file: Bytes,
}

pub(super) fn read(root: &Node, bytes: &Bytes, wanted: Option<&str>, wish: LayerWish) -> Result<Matrix> {
    let (uns, mut messages) = (root.find("uns"), Messages::default());
    let cells = Frame::read(&root.get("obs")?, uns.as_ref(), &mut messages)?;
    let layers = layers_of(root, bytes)?;
    let names = Vec::from_iter(layers.iter().map(|layer| layer.name.as_str()));

    let chosen = match wanted {
        Some(wanted) => find_named(&names, wanted, "layer")?,
        None => {
            // A layer that cannot be read is passed over, as a scaled one is.
            let first_values =
                Vec::from_iter(layers.iter().map(|layer| layer.first_values(cells.index.len()).unwrap_or(vec![-1.0])));
            if let (LayerWish::Main, better @ 1..) = (wish, LayerWish::Unscaled.choose(&names, &first_values)) {
                let (main, better) = (names[0], names[better]);
                let text =
                    format!("{main} holds scaled values; `--layer {better}` or `--auto` reads those before scaling");
                messages.push(Message::warning("scaled-layer", text).about([main]));
            }
            wish.choose(&names, &first_values)
        }
    };

    let genes = Frame::read(&layers[chosen].genes, None, &mut messages)?;
    let values = layers[chosen].stored((genes.index.len(), cells.index.len()))?.into_values();
    let mut matrix = Matrix::of_sparse(values, genes.index, cells.index)?;
    (matrix.gene_annotations, matrix.sample_annotations, matrix.messages) = (genes.columns, cells.columns, messages);
    matrix.keep_only_genes();

    (matrix.origin.format, matrix.origin.layer) = ("h5ad".into(), Some(names[chosen].to_owned()));
    matrix.origin.layers = names.iter().map(|&name| name.to_owned()).collect();
    matrix.origin.log_base = uns.and_then(|uns| log_base_in(&uns)).filter(|_| ["X", "raw"].contains(&names[chosen]));
    if names.len() > 1 {
        let text = format!("read the layer {}; `--layer` chooses from {}", names[chosen], some_of(&names, 8));
        matrix.messages.push(Message::note("layer-chosen", text).about(&names));
    }
    Ok(matrix)
}

/// scanpy leaves this note when it takes the log. It has no number for the natural one.
fn log_base_in(uns: &Node) -> Option<LogBase> {
    let stated = uns.find("log1p")?.find("base").and_then(|base| base.texts().ok()?.first()?.parse().ok());
    stated.map_or(Some(LogBase::Natural), LogBase::of)
}

/// The layers in the order in which they are preferred.
fn layers_of(root: &Node, bytes: &Bytes) -> Result<Vec<Layer>> {
    let mut places = vec![("X".to_owned(), "X".to_owned(), "var".to_owned())];
    places.extend(RAW_PREFIXES.map(|prefix| ("raw".to_owned(), format!("{prefix}X"), format!("{prefix}var"))));
    for name in root.find("layers").map_or(Ok(Vec::new()), |layers| layers.names())? {
        places.push((name.clone(), format!("layers/{name}"), "var".to_owned()));
    }

    let mut layers = Vec::new();
    for (name, values, genes) in places {
        layers.extend(root.find_values(&values)?.zip(root.find(&genes)).map(|(values, genes)| Layer {
            name,
            values,
            genes,
            file: bytes.clone(),
        }));
    }
    if layers.is_empty() {
        return Err(Error::input("this h5ad file has no X, raw or layer", "Save it again with its values."));
    }
    Ok(layers)
}

impl Layer {
    fn stored(&self, shape: (usize, usize)) -> Result<Stored> {
        if let Node::Dataset(values) = &self.values {
            return Stored::dense(values, shape);
        }
        let stated = ["shape", "h5sparse_shape"].into_iter().find_map(|name| self.values.attribute(name)?.to_u64s());
        if stated.is_some_and(|stated| stated != [shape.1 as u64, shape.0 as u64]) {
            return Err(damaged(format!("the layer {} does not fit its cells and genes", self.name)));
        }
        match ["encoding-type", "h5sparse_format"]
            .into_iter()
            .find_map(|name| self.values.text_attribute(name))
            .as_deref()
        {
            Some("csr_matrix" | "csr") => Stored::compressed(&self.values, &self.file, Lines::Cells, shape),
            Some("csc_matrix" | "csc") => Stored::compressed(&self.values, &self.file, Lines::Genes, shape),
            _ => Err(damaged(format!("the layer {} is stored in an unknown way", self.name))),
        }
    }

    fn first_values(&self, cells: usize) -> Result<Vec<f64>> {
        let genes = Frame::read(&self.genes, None, &mut Messages::default())?.index.len();
        self.stored((genes, cells))?.first_values()
    }
}
