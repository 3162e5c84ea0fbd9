//! Whether the conditions that a figure sets apart or averages differ at all.
//!
//! Real replicates have batches and odd ones out, which make their genes alike. Only a test of the labels can tell that from
//! a difference between the conditions.

use std::collections::HashSet;

use ndarray::{Array2, Axis};

use super::{Doubt, FEWEST_GENES_JUDGED, Logged, Share, Structure, share_between};
use crate::differential::{Design, DifferentialTest, Measurements};
use crate::ingest::USUAL_CUT_OFF;
use crate::matrix::{Annotation, Matrix, SampleTimes};
use crate::prepare::health::groups_the_samples;
use crate::prepare::{PreparedMatrix, Status};
use crate::statistics::{as_shapes, evenly_spread, mean};

/// Most real differences show in this many genes already, which saves testing the others.
const GENES_AT_FIRST: usize = 500;
const MOST_VALUES: usize = 3_000_000;
const MOST_OTHERS_TRIED: usize = 3;
const CONDITION: &str = "condition";
const OTHER: &str = "other";

impl PreparedMatrix {
    /// Whether the averaged conditions differ, or else the blocks of the samples. It is None if that cannot be told.
    pub(super) fn conditions_differ(&self, rows: &[usize]) -> Option<bool> {
        if self.record.are_cells {
            return None;
        }
        // The genes that were kept vary most, if only by luck, so the others are tested too.
        let was_open = |&row: &usize| matches!(self.statuses[row], Status::Ordered | Status::NotInTop);
        if let Some(single) = self.single_samples.as_ref().filter(|single| !single.conditions.is_empty()) {
            let Logged::Held(values) = &single.values else { return None };
            let values = values.select(Axis(0), &Vec::from_iter((0..values.nrows()).filter(was_open)));
            return differ(&values, &single.conditions, &other_factors(&single.annotations, &single.conditions));
        }

        let columns = Vec::from_iter(0..self.matrix.sample_names.len());
        let blocks = self.sample_split.as_ref().filter(|_| !self.record.is_averaged())?.members_among(&columns);
        // Blocks may as well be series or batches, within which the real conditions lie.
        let is_in_time = SampleTimes::find(&self.matrix, None).ok()?.is_some_and(|found| {
            blocks.iter().any(|block| block.iter().any(|&sample| found.times[sample] != found.times[block[0]]))
        });
        let has_all_genes = self.rows_of_values.is_none();
        let tested =
            if has_all_genes { Vec::from_iter((0..self.statuses.len()).filter(was_open)) } else { rows.to_vec() };
        let (values, others) = (self.values_by_id(&tested), other_factors(&self.matrix.sample_annotations, &blocks));
        let do_differ = differ(&values, &blocks, &others)?;
        (do_differ || !(is_in_time || others.iter().any(|other| differ_by(&values, other)))).then_some(do_differ)
    }

    /// How many patterns a few samples can show. Any further module would be the whim of one replicate.
    pub(crate) fn most_patterns(&self) -> Option<usize> {
        const FEW_SAMPLES: usize = 12;
        const FEW_UNLABELLED: usize = 7;
        let samples = self.matrix.sample_names.len();
        if samples > FEW_SAMPLES || self.record.is_averaged() || self.is_square {
            return None;
        }
        let factors = Vec::from_iter(self.matrix.sample_annotations.iter().filter(|one| groups_the_samples(one)));
        let levels_of = |sample: usize| Vec::from_iter(factors.iter().map(|factor| &factor.values[sample]));
        match HashSet::<Vec<&String>>::from_iter((0..samples).map(levels_of)).len() {
            // Each condition is high or low, but not all of them at once.
            conditions @ 2..=4 => Some((1 << conditions) - 2),
            1 if samples <= FEW_UNLABELLED && SampleTimes::find(&self.matrix, None).ok()?.is_none() => {
                Some((samples / 2).max(2))
            }
            _ => None,
        }
    }

    fn values_by_id(&self, rows: &[usize]) -> Array2<f64> {
        let mut by_id = rows.to_vec();
        by_id.sort_by_key(|&row| (&self.matrix.gene_ids[row], row));
        self.matrix.values.select(Axis(0), &Vec::from_iter(by_id.into_iter().map(|row| self.row_of_values(row))))
    }

    /// The structure of a view that has split or averaged the samples of an `earlier` matrix anew.
    pub(crate) fn structure_in_a_view(&self, earlier: &Self, before: Structure, rows: &[usize]) -> Structure {
        let split_of = |prepared: &Self| prepared.sample_split.as_ref().and_then(|split| split.name.clone());
        if earlier.record.is_averaged() || self.record.are_cells {
            return before;
        }
        if !self.record.is_averaged() {
            // A frozen result has lost the values from before a batch or a control was taken out.
            let can_judge = self.record.removed_batch.is_none() && self.record.relative.is_none();
            let verdict = || match self
                .conditions_differ(rows)
                .filter(|_| self.record.test.is_none() && self.record.markers.is_none())
            {
                Some(do_differ) => (!do_differ).then_some(Doubt::LikeBlocks),
                None => before.doubt.filter(|doubt| !matches!(doubt, Doubt::LikeBlocks)),
            };
            return match split_of(self) == split_of(earlier) {
                true => before,
                false if can_judge => self.structure_of(rows),
                false => Structure { doubt: verdict(), ..before },
            };
        }

        let column_of = |place: &usize| earlier.matrix.sample_places.iter().position(|own| own == place);
        let conditions: Vec<Vec<usize>> =
            self.matrix.members.iter().map(|places| places.iter().filter_map(column_of).collect()).collect();
        let (values, others) =
            (earlier.values_by_id(rows), other_factors(&earlier.matrix.sample_annotations, &conditions));
        let has_all =
            conditions.iter().map(Vec::len).sum::<usize>() == values.ncols() && rows.len() >= FEWEST_GENES_JUDGED;
        let found = mean(as_shapes(values.clone()).outer_iter().map(|gene| share_between(gene, &conditions)));
        let share = Share { found, by_chance: (conditions.len() - 1) as f64 / (values.ncols() - 1) as f64 };
        match has_all.then(|| differ(&values, &conditions, &others)).flatten() {
            Some(false) => {
                Structure { between_conditions: Some(share), doubt: Some(Doubt::LikeConditions(share)), ..before }
            }
            _ => Structure { doubt: before.doubt.filter(|doubt| !matches!(doubt, Doubt::LikeBlocks)), ..before },
        }
    }
}

/// The other annotations that may be pairs, batches or conditions of their own.
fn other_factors<'a>(annotations: &'a [Annotation], conditions: &[Vec<usize>]) -> Vec<&'a Annotation> {
    let varies_within =
        |one: &&Annotation| conditions.iter().any(|own| own.iter().any(|&at| one.values[at] != one.values[own[0]]));
    annotations.iter().filter(varies_within).filter(|one| groups_the_samples(one)).take(MOST_OTHERS_TRIED).collect()
}

/// Whether any genes differ between the `conditions`, as they stand or once one of the `others` is allowed for. It is None
/// if there are no replicates to tell that by.
fn differ(values: &Array2<f64>, conditions: &[Vec<usize>], others: &[&Annotation]) -> Option<bool> {
    let mut levels = vec![String::new(); values.ncols()];
    for (at, samples) in conditions.iter().enumerate() {
        samples.iter().for_each(|&sample| levels[sample] = format!("level {at}"));
    }
    let labels = Annotation::new(CONDITION, levels);
    let plain = has_genes_that_differ(values, &labels, None).filter(|_| groups_the_samples(&labels))?;
    Some(plain || others.iter().any(|other| has_genes_that_differ(values, &labels, Some(other)) == Some(true)))
}

fn differ_by(values: &Array2<f64>, factor: &Annotation) -> bool {
    has_genes_that_differ(values, &Annotation::new(CONDITION, as_levels(factor)), None) == Some(true)
}

/// Texts that no test takes for numbers or for missing.
fn as_levels(factor: &Annotation) -> Vec<String> {
    factor.values.iter().map(|text| format!("level {text}")).collect()
}

fn has_genes_that_differ(values: &Array2<f64>, labels: &Annotation, other: Option<&Annotation>) -> Option<bool> {
    let other = other.map(|factor| Annotation::new(OTHER, as_levels(factor)));
    let adjusted = Vec::from_iter(other.iter().map(|factor| factor.name.clone()));
    let samples =
        Matrix::of_samples(vec![String::new(); values.ncols()], [labels.clone()].into_iter().chain(other).collect());
    let design = Design::of_levels(&samples, CONDITION, &adjusted).ok()?;

    let found_among = |most: usize| {
        let some = values.select(Axis(0), &evenly_spread(values.nrows(), most));
        let test = DifferentialTest::of(Measurements::Log2(some), &design, Vec::new(), Vec::new());
        test.adjusted_p.iter().filter(|&&p| p < USUAL_CUT_OFF).count()
    };
    if values.nrows() <= GENES_AT_FIRST {
        return Some(found_among(GENES_AT_FIRST) > 0);
    }
    // Of thousands of genes, a single one says nothing of the picture.
    Some(found_among(GENES_AT_FIRST) > 4 || found_among((MOST_VALUES / values.ncols()).max(GENES_AT_FIRST)) > 1)
}
