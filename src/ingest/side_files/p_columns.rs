//! Finds the column of P values that goes with each column of fold changes.

use crate::ingest::table::ColumnName;
use crate::matrix::{Annotation, ColumnRole, Matrix};

/// The annotation with each sample's P values, and whether those are adjusted. It is None if no sample has any.
pub(crate) fn p_value_of_each_sample<'a>(
    matrix: &Matrix,
    annotations: &[&'a Annotation],
) -> Option<(Vec<Option<&'a Annotation>>, bool)> {
    let samples_read = matrix.origin.columns.iter().filter(|column| column.role == ColumnRole::Sample).count();
    for is_adjusted in [true, false] {
        let mut candidates: Vec<(String, &Annotation)> = Vec::new();
        for &annotation in annotations {
            let name = ColumnName::new(&annotation.name);
            if name.names_p_values() && name.names_adjusted_p_values() == is_adjusted {
                candidates.push((name.contrast(), annotation));
            }
        }

        let of_sample = |(sample, &place): (&String, &usize)| {
            let name = ColumnName::new(sample);
            let (stem, whole) = (name.stem(), name.contrast());
            let own: Vec<&Annotation> = candidates
                .iter()
                .filter(|(contrast, _)| *contrast == stem || *contrast == whole)
                .map(|&(_, annotation)| annotation)
                .collect();
            // Columns that are all just called FDR follow the samples in turn.
            let are_unnamed =
                candidates.len() == samples_read && candidates.iter().all(|(contrast, _)| contrast.is_empty());
            match own[..] {
                _ if are_unnamed => candidates.get(place).map(|&(_, annotation)| annotation),
                [only] => Some(only),
                _ => None,
            }
        };
        let columns: Vec<Option<&Annotation>> =
            matrix.sample_names.iter().zip(&matrix.sample_places).map(of_sample).collect();
        if columns.iter().any(Option::is_some) {
            return Some((columns, is_adjusted));
        }
    }
    None
}

/// The column of adjusted P values that goes with this column of fold changes, if only one can be meant.
pub(crate) fn adjusted_p_of<'a>(fold_changes: &str, matrix: &'a Matrix) -> Option<&'a Annotation> {
    let name = ColumnName::new(fold_changes);
    let is_its_own = |annotation: &&Annotation| {
        let other = ColumnName::new(&annotation.name);
        other.names_adjusted_p_values() && [name.stem(), name.contrast()].contains(&other.contrast())
    };
    match Vec::from_iter(matrix.gene_annotations.iter().chain(&matrix.listed_annotations).filter(is_its_own))[..] {
        [only] => Some(only),
        _ => None,
    }
}
