//! Makes the matrix of one layer of an object, with the annotations and the sizes that the object stores.

use ndarray::{Array2, Axis};

use super::classes::{Class, Layer, Study};
use super::frame::{Frame, annotation_of};
use super::object::Object;
use super::values::{Values, matrix_of};
use crate::error::Result;
use crate::matrix::{Annotation, LogBase, Matrix, Quantity, STORED_SIZE, SamplesIn};
use crate::statistics::mean;

/// These columns are the packages' own notes, and say nothing of the experiment.
const NOTES_OF_PACKAGES: [&str; 4] = ["lib.size", "norm.factors", "sizeFactor", "replaceable"];

pub(super) fn matrix(object: Object, study: &Study, layer: &Layer) -> Result<Matrix> {
    let mut matrix = matrix_of(&layer.pieces, study.holds_cells())?;
    let has_taxa_in_columns =
        || object.slot_at("otu_table/taxa_are_rows")?.numbers()?.all().next().map(|flag| flag == 0.0);
    if has_taxa_in_columns() == Some(true) && matrix.sparse.is_none() {
        matrix = matrix.transposed();
        matrix.origin.samples_in = SamplesIn::Columns;
    }

    if let Some(frame) = study.of_genes.as_ref().filter(|frame| frame.rows == matrix.gene_ids.len()) {
        matrix.gene_annotations = frame.annotations()?;
    }
    if let Some(frame) = &study.of_samples {
        let mut annotations = frame.clone().without(&NOTES_OF_PACKAGES).annotations()?;
        let identities = object.slot("active.ident").filter(|identities| identities.length() == Some(frame.rows));
        annotations.extend(identities.map(|identities| annotation_of("ident", identities)));
        if let Some(rows) = rows_of_the_samples(frame, study.class, &matrix.sample_names) {
            matrix.sample_annotations = annotations.iter().map(|annotation| annotation.select(&rows)).collect();
        }
    }

    match (study.class, layer.name.rsplit('/').next()) {
        (Class::DgeList, _) => take_the_sizes_of_edger(&mut matrix, object, study)?,
        (Class::DeseqDataSet, Some("counts")) => take_the_sizes_of_deseq(&mut matrix, study)?,
        (Class::Seurat, Some("data")) => matrix.origin.log_base = Some(LogBase::Natural),
        (_, Some("logcounts")) => matrix.origin.log_base = Some(LogBase::Two),
        (Class::Phyloseq, _) => take_the_taxa(&mut matrix, object),
        _ if object.is("MRexperiment") => matrix.origin.rows_are = Some("OTU"),
        _ => {}
    }
    if study.holds_cells() || layer.name == "counts" {
        matrix.origin.quantity = Some(Quantity::Counts);
    }
    Ok(matrix)
}

/// Bioconductor keeps the rows in the order of the samples. The other classes join them by name.
fn rows_of_the_samples(frame: &Frame, class: Class, samples: &[String]) -> Option<Vec<usize>> {
    if !matches!(class, Class::Seurat | Class::Phyloseq) {
        return (frame.rows == samples.len()).then(|| Vec::from_iter(0..frame.rows));
    }
    let names = frame.row_names()?;
    let row_of = foldhash::HashMap::from_iter(names.iter().zip(0..));
    samples.iter().map(|sample| row_of.get(sample).copied()).collect()
}

/// The object may hold only some of the genes, such as a test's hits. Normalising on those would cancel their change, so
/// the sizes and factors that it stores from the whole libraries are used.
fn take_the_sizes_of_edger(matrix: &mut Matrix, object: Object, study: &Study) -> Result<()> {
    const NEARLY_WHOLE: f64 = 0.9;
    if let Some(offsets) =
        object.member("offset").and_then(Values::of).filter(|offsets| offsets.shape == matrix.values.dim())
    {
        take_factors_of_genes(matrix, &offsets.dense()?.exp());
        return Ok(());
    }
    let column = |name: &str| study.of_samples.as_ref()?.numbers_in(name);
    let Some((totals, factors)) = column("lib.size").zip(column("norm.factors")) else { return Ok(()) };

    // Nearly whole libraries without factors store nothing that could not be found anew.
    let is_whole = matrix.values.sum_axis(Axis(0)).iter().zip(&totals).all(|(own, total)| *own >= NEARLY_WHOLE * total);
    if !is_whole || factors.iter().any(|&factor| factor != 1.0) {
        store_sizes(matrix, totals.iter().zip(factors).map(|(total, factor)| (total * factor).max(1.0)).collect());
    }
    Ok(())
}

fn take_the_sizes_of_deseq(matrix: &mut Matrix, study: &Study) -> Result<()> {
    let of_genes = study.layers.iter().find(|layer| layer.name == "normalizationFactors").map(|layer| &layer.pieces[0]);
    if let Some(factors) = of_genes.filter(|factors| factors.shape == matrix.values.dim()) {
        take_factors_of_genes(matrix, &factors.dense()?);
    } else if let Some(factors) = study.of_samples.as_ref().and_then(|frame| frame.numbers_in("sizeFactor")) {
        store_sizes(matrix, factors);
    }
    Ok(())
}

/// After tximport, each gene has a factor of its own in each sample. The counts are corrected so that one is left for each sample.
fn take_factors_of_genes(matrix: &mut Matrix, factors: &Array2<f64>) {
    if !factors.iter().all(|&factor| factor > 0.0 && factor.is_finite()) {
        return;
    }
    let sizes =
        Vec::from_iter(factors.columns().into_iter().map(|sample| mean(sample.iter().map(|factor| factor.ln())).exp()));
    for ((gene, sample), count) in matrix.values.indexed_iter_mut() {
        *count = *count / factors[[gene, sample]] * sizes[sample];
    }
    store_sizes(matrix, sizes);
}

fn store_sizes(matrix: &mut Matrix, sizes: Vec<f64>) {
    if sizes.len() == matrix.sample_names.len() && matrix.sparse.is_none() {
        matrix.sample_annotations.push(Annotation::new(STORED_SIZE, sizes.iter().map(f64::to_string).collect()));
        matrix.origin.has_stored_sizes = true;
    }
}

/// phyloseq keeps the ranks of each taxon in a matrix of texts.
fn take_the_taxa(matrix: &mut Matrix, object: Object) {
    (matrix.origin.known_format, matrix.origin.rows_are) = (Some("phyloseq".into()), Some("taxon"));
    let Some(table) = object.slot("tax_table").filter(|table| table.names_along(0).as_ref() == Some(&matrix.gene_ids))
    else {
        return;
    };
    let (ranks, names) = (table.names_along(1).unwrap_or_default(), table.texts().unwrap_or_default());
    for (rank, names) in ranks.into_iter().zip(names.chunks_exact(matrix.gene_ids.len())) {
        matrix.gene_annotations.push(Annotation::new(rank, names.to_vec()));
    }
}
