//! Averaging and sorting the samples by their annotations.

use indexmap::IndexMap;
use ndarray::{Array2, Axis};

use crate::error::Result;
use crate::matrix::{Annotation, Matrix};
use crate::statistics::mean;

fn annotations_named<'a>(matrix: &'a Matrix, names: &[String]) -> Result<Vec<&'a Annotation>> {
    names.iter().map(|name| matrix.find_sample_annotation(name.trim())).collect()
}

/// The columns that are to take the samples' place, each with its samples, its name and its annotations.
pub(in crate::prepare) struct Grouping {
    pub members: Vec<Vec<usize>>,
    pub names: Vec<String>,
    pub annotations: Vec<Annotation>,
}

impl Grouping {
    /// One column for each combination of these annotations, in the order in which they first appear.
    pub fn by(matrix: &Matrix, names: &[String]) -> Result<Self> {
        let factors = annotations_named(matrix, names)?;
        let mut conditions: IndexMap<Vec<&str>, Vec<usize>> = IndexMap::new();
        for sample in 0..matrix.sample_names.len() {
            conditions
                .entry(factors.iter().map(|factor| factor.values[sample].as_str()).collect())
                .or_default()
                .push(sample);
        }

        let part = |(&level, factor): (&&str, &&Annotation)| {
            if level.is_empty() { format!("no {}", factor.name) } else { level.to_owned() }
        };
        let names =
            conditions.keys().map(|levels| Vec::from_iter(levels.iter().zip(&factors).map(part)).join(" ")).collect();
        let members = Vec::from_iter(conditions.into_values());

        let annotations = matrix.sample_annotations.iter().filter_map(|all| shared_within(all, &members)).collect();
        Ok(Self { members, names, annotations })
    }

    /// Each gene's mean in each column.
    pub fn means(&self, values: &Array2<f64>) -> Array2<f64> {
        let average =
            |(gene, column): (usize, usize)| mean(self.members[column].iter().map(|&sample| values[[gene, sample]]));
        Array2::from_shape_fn((values.nrows(), self.members.len()), average)
    }

    /// The share of each column's samples in which each gene is above zero. Values below zero have no such share.
    pub fn expressing(&self, values: &Array2<f64>) -> Option<Array2<f64>> {
        let is_expressed = |value: f64| if value.is_nan() { value } else { f64::from(u8::from(value > 0.0)) };
        let share = |(gene, column): (usize, usize)| {
            let gene = values.index_axis(Axis(0), gene);
            mean(self.members[column].iter().map(|&sample| is_expressed(gene[sample])))
        };
        (!values.iter().any(|&value| value < 0.0))
            .then(|| Array2::from_shape_fn((values.nrows(), self.members.len()), share))
    }

    /// Gives the matrix these columns, in the order of any chosen levels of the annotations that were `averaged`.
    pub fn replace_samples(
        self,
        matrix: &mut Matrix,
        values: Array2<f64>,
        expressing: Option<Array2<f64>>,
        averaged: &[String],
    ) -> Result<()> {
        (matrix.values, matrix.expressing, matrix.sparse) = (values, expressing, None);
        let is_kept = |name: &String| self.annotations.iter().any(|kept| kept.name == *name);
        let names = matrix.sample_annotations.iter().map(|annotation| annotation.name.clone());
        matrix.origin.averaged_away = names.filter(|name| !is_kept(name)).collect();
        let places_of = |samples: &Vec<usize>| samples.iter().map(|&sample| matrix.sample_places[sample]).collect();
        matrix.members = self.members.iter().map(places_of).collect();
        (matrix.sample_names, matrix.sample_annotations) = (self.names, self.annotations);
        matrix.sample_places.truncate(self.members.len());
        matrix.effective_lengths = None;

        follow_chosen_levels(matrix, averaged)
    }
}

/// The annotation of the groups, if the samples of each group agree in it.
pub(in crate::prepare) fn shared_within(annotation: &Annotation, groups: &[Vec<usize>]) -> Option<Annotation> {
    let agree =
        |samples: &Vec<usize>| samples.iter().all(|&one| annotation.values[one] == annotation.values[samples[0]]);
    groups.iter().all(agree).then(|| annotation.select(&Vec::from_iter(groups.iter().map(|samples| samples[0]))))
}

/// Sorts the columns by the annotations that were `averaged`, if the user or the file has chosen an order of their levels.
pub(in crate::prepare) fn follow_chosen_levels(matrix: &mut Matrix, averaged: &[String]) -> Result<()> {
    let has_a_chosen_order = annotations_named(matrix, averaged)?.iter().any(|factor| !factor.leading.is_empty());
    if has_a_chosen_order { sort_by(matrix, averaged) } else { Ok(()) }
}

/// The samples sorted by the first annotation, then by the next, and then as they stand.
pub(in crate::prepare) fn sorted_samples(matrix: &Matrix, names: &[String]) -> Result<Vec<usize>> {
    let ranks: Vec<Vec<usize>> = annotations_named(matrix, names)?.iter().map(|key| key.ranks()).collect();
    let mut samples = Vec::from_iter(0..matrix.sample_names.len());
    samples.sort_by_cached_key(|&sample| ranks.iter().map(|ranks| ranks[sample]).collect::<Vec<_>>());
    Ok(samples)
}

/// Sorts the samples, and gives the legends the same order.
pub(in crate::prepare) fn sort_by(matrix: &mut Matrix, names: &[String]) -> Result<()> {
    if names.is_empty() {
        return Ok(());
    }
    let keys = annotations_named(matrix, names)?;
    let orders: Vec<(String, Vec<String>)> = keys.iter().map(|key| (key.name.clone(), key.sorted_levels())).collect();

    matrix.select_samples(&sorted_samples(matrix, names)?);
    for (name, levels) in orders {
        matrix.lead_levels_with(&name, &levels);
    }
    Ok(())
}
