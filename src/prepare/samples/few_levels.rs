//! What `inspect` tells of the annotations that put the samples into a few groups.

use foldhash::HashSet;
use indexmap::IndexMap;

use super::replicates::Grouping;
use crate::matrix::{Annotation, Groups, Matrix};

const MOST_LEVELS: usize = 100;

impl Matrix {
    fn annotations_with_few_levels(&self) -> impl Iterator<Item = &Annotation> {
        self.sample_annotations.iter().filter(|annotation| {
            let mut levels = HashSet::default();
            annotation.values.iter().all(|level| !levels.insert(level) || levels.len() <= MOST_LEVELS)
        })
    }

    /// The levels of each, as a legend lists them. A test takes the first for its control, unless it is given another.
    pub(crate) fn few_levels_in_order(&self) -> IndexMap<&str, Vec<String>> {
        let in_order =
            |Groups { names, legend_order, .. }| legend_order.iter().map(|&level| names[level].clone()).collect();
        self.annotations_with_few_levels().map(|one| (one.name.as_str(), in_order(Groups::from_labels(one)))).collect()
    }

    /// For each, the annotations that the columns would still have if the samples were averaged by it.
    pub(crate) fn annotations_kept_by_averaging(&self) -> IndexMap<&str, Vec<String>> {
        let kept_by = |name: &String| {
            let grouping = Grouping::by(self, std::slice::from_ref(name)).ok()?;
            Some(grouping.annotations.into_iter().map(|kept| kept.name).collect())
        };
        self.annotations_with_few_levels().filter_map(|one| Some((one.name.as_str(), kept_by(&one.name)?))).collect()
    }
}
