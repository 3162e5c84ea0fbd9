//! Averaging and sorting the samples by their annotations.

use indexmap::IndexMap;
use ndarray::Array2;

use crate::error::Result;
use crate::matrix::{Annotation, Matrix, find_annotation};
use crate::statistics::mean;

fn annotations_named<'a>(matrix: &'a Matrix, names: &[String]) -> Result<Vec<&'a Annotation>> {
    names.iter().map(|name| find_annotation(&matrix.sample_annotations, name.trim(), "sample annotation")).collect()
}

/// Leaves one column for each combination of these annotations. Without any annotation, it changes nothing.
///
/// The columns come in the order in which they first appear, unless the user has chosen an order of the levels.
/// It returns the samples of each condition.
pub(super) fn average_by(matrix: &mut Matrix, names: &[String]) -> Result<Vec<Vec<usize>>> {
    let mut averaged = Vec::new();
    average_with(matrix, names, |values, conditions| {
        averaged = conditions.to_vec();
        let average = |(gene, condition): (usize, usize)| {
            mean(conditions[condition].iter().map(|&sample| values[[gene, sample]]))
        };
        Ok(Array2::from_shape_fn((values.nrows(), conditions.len()), average))
    })?;
    Ok(averaged)
}

/// Averages as [`average_by`] does. `means` is given the values and the samples of each condition.
pub(super) fn average_with(
    matrix: &mut Matrix,
    names: &[String],
    means: impl FnOnce(&Array2<f64>, &[Vec<usize>]) -> Result<Array2<f64>>,
) -> Result<()> {
    let factors = annotations_named(matrix, names)?;
    if factors.is_empty() {
        return Ok(());
    }

    let has_a_chosen_order = factors.iter().any(|factor| !factor.leading.is_empty());
    let mut conditions: IndexMap<Vec<String>, Vec<usize>> = IndexMap::new();
    for sample in 0..matrix.sample_names.len() {
        let level = |factor: &&Annotation| match factor.values[sample].as_str() {
            "" => format!("no {}", factor.name),
            level => level.to_owned(),
        };
        conditions.entry(factors.iter().map(level).collect()).or_default().push(sample);
    }

    matrix.values = means(&matrix.values, &Vec::from_iter(conditions.values().cloned()))?;
    matrix.sample_names = conditions.keys().map(|levels| levels.join(" ")).collect();

    // An annotation is kept only if all replicates of each condition agree in it.
    let firsts: Vec<usize> = conditions.values().map(|samples| samples[0]).collect();
    let is_shared = |annotation: &&Annotation| {
        conditions
            .values()
            .all(|samples| samples.iter().all(|&sample| annotation.values[sample] == annotation.values[samples[0]]))
    };
    matrix.sample_annotations =
        matrix.sample_annotations.iter().filter(is_shared).map(|all| all.select(&firsts)).collect();
    if has_a_chosen_order { sort_by(matrix, names) } else { Ok(()) }
}

/// Sorts the samples by the first annotation, then by the next, and then as they stand. The legends take the same
/// order.
pub(super) fn sort_by(matrix: &mut Matrix, names: &[String]) -> Result<()> {
    let keys = annotations_named(matrix, names)?;
    if keys.is_empty() {
        return Ok(());
    }

    let ranks: Vec<Vec<usize>> = keys.iter().map(|key| key.ranks()).collect();
    let orders: Vec<(String, Vec<String>)> = keys.iter().map(|key| (key.name.clone(), key.sorted_levels())).collect();
    let mut samples = Vec::from_iter(0..matrix.sample_names.len());
    samples.sort_by_cached_key(|&sample| ranks.iter().map(|ranks| ranks[sample]).collect::<Vec<_>>());

    matrix.select_samples(&samples);
    for (name, levels) in orders {
        matrix.lead_levels_with(&name, &levels);
    }
    Ok(())
}
