//! A prepared matrix as a result folder stores it: all that is known of the genes and samples, and the values that are
//! drawn. The names of these fields, and of those inside them, are a file format.

use std::sync::Arc;

use ndarray::Array2;
use serde::{Deserialize, Serialize};

use super::samples::cells::Thinned;
use super::{AutoChoice, Extent, PreparedMatrix, Record, SampleCheck, SidePanel, Status, Study, ValuesAsRead};
use crate::differential::{Contrast, DifferentialTest};
use crate::matrix::{Annotation, Groups, InputFile, Matrix, Origin, Split};
use crate::message::Messages;

#[derive(Serialize, Deserialize)]
pub(crate) struct FrozenMatrix {
    gene_ids: Vec<String>,
    labels: Option<Vec<String>>,
    gene_annotations: Vec<Annotation>,
    listed_annotations: Vec<Annotation>,
    groups: Option<Groups>,
    statuses: Vec<Status>,
    places_in_list: Option<Vec<Option<usize>>>,
    thinned: Option<Thinned>,
    gene_split: Option<Split>,

    sample_names: Vec<String>,
    sample_places: Vec<usize>,
    members: Vec<Vec<usize>>,
    sample_annotations: Vec<Annotation>,
    sample_split: Option<Split>,
    study: Study,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    side_panels: Vec<SidePanel>,
    #[serde(default)]
    sample_check: Option<SampleCheck>,

    origin: Origin,
    input_files: Vec<InputFile>,
    as_read: ValuesAsRead,
    extent: Extent,
    is_square: bool,
    record: Record,
    auto: Option<Vec<AutoChoice>>,
    test: Option<FrozenTest>,
    messages_of_reading: Messages,
    messages: Messages,
}

/// A test's results for the drawn genes and for its best gene.
#[derive(Serialize, Deserialize)]
struct FrozenTest {
    rows: Vec<usize>,
    control: String,
    p_values: Numbers,
    adjusted_p: Numbers,
    contrasts: Vec<FrozenContrast>,
    #[serde(default)]
    measures: Vec<(String, Numbers)>,
    #[serde(default)]
    named_contrasts: usize,
    #[serde(default)]
    changes: Numbers,
}

#[derive(Serialize, Deserialize)]
struct FrozenContrast {
    level: String,
    #[serde(default)]
    title: Option<String>,
    log2_fold_changes: Numbers,
    p_values: Numbers,
    adjusted_p: Numbers,
}

/// JSON has no NaN, so a missing number is None.
type Numbers = Vec<Option<f64>>;

impl FrozenTest {
    fn of(test: &DifferentialTest, statuses: &[Status]) -> Self {
        let best = test.best_gene();
        let is_kept = |&gene: &usize| statuses[test.rows[gene]] == Status::Ordered || Some(gene) == best;
        let kept = Vec::from_iter((0..test.rows.len()).filter(is_kept));
        let numbers = |all: &[f64]| {
            kept.iter().filter_map(|&gene| all.get(gene)).map(|&one| one.is_finite().then_some(one)).collect()
        };
        let frozen = |contrast: &Contrast| FrozenContrast {
            level: contrast.level.clone(),
            title: Some(contrast.title.clone()),
            log2_fold_changes: numbers(&contrast.log2_fold_changes),
            p_values: numbers(&contrast.p_values),
            adjusted_p: numbers(&contrast.adjusted_p),
        };
        Self {
            rows: kept.iter().map(|&gene| test.rows[gene]).collect(),
            control: test.control.clone(),
            p_values: numbers(&test.p_values),
            adjusted_p: numbers(&test.adjusted_p),
            contrasts: test.contrasts.iter().map(frozen).collect(),
            measures: test.measures.iter().map(|(name, values)| (name.clone(), numbers(values))).collect(),
            named_contrasts: test.named_contrasts,
            changes: numbers(&test.changes),
        }
    }

    fn thawed(self, gene_ids: &[String]) -> Option<DifferentialTest> {
        let values = |numbers: Numbers| numbers.into_iter().map(|number| number.unwrap_or(f64::NAN)).collect();
        let thawed = |contrast: FrozenContrast| Contrast {
            title: contrast.title.unwrap_or_else(|| contrast.level.clone()),
            level: contrast.level,
            log2_fold_changes: values(contrast.log2_fold_changes),
            p_values: values(contrast.p_values),
            adjusted_p: values(contrast.adjusted_p),
        };
        Some(DifferentialTest {
            gene_ids: self.rows.iter().map(|&row| gene_ids.get(row).cloned()).collect::<Option<_>>()?,
            rows: self.rows,
            control: self.control,
            p_values: values(self.p_values),
            adjusted_p: values(self.adjusted_p),
            contrasts: self.contrasts.into_iter().map(thawed).collect(),
            measures: self.measures.into_iter().map(|(name, numbers)| (name, values(numbers))).collect(),
            named_contrasts: self.named_contrasts,
            changes: values(self.changes),
        })
    }
}

impl FrozenMatrix {
    /// Also returns the values of the chosen genes, row by row, followed by any shares of the samples that express them.
    pub fn of(prepared: &PreparedMatrix) -> (Self, Vec<f64>) {
        let (matrix, chosen) = (prepared.matrix(), prepared.chosen_rows());
        let mut values = Vec::from_iter(chosen.iter().flat_map(|&gene| prepared.values_of(gene)).copied());
        values.extend(prepared.shares_expressing(&chosen).iter().flatten());

        let frozen = Self {
            gene_ids: matrix.gene_ids.clone(),
            labels: matrix.labels.clone(),
            gene_annotations: matrix.gene_annotations.clone(),
            listed_annotations: matrix.listed_annotations.clone(),
            groups: matrix.groups.clone(),
            statuses: prepared.statuses.clone(),
            places_in_list: prepared.places_in_list.clone(),
            thinned: prepared.thinned.as_deref().cloned(),
            gene_split: prepared.gene_split.clone(),
            sample_names: matrix.sample_names.clone(),
            sample_places: matrix.sample_places.clone(),
            members: matrix.members.clone(),
            sample_annotations: matrix.sample_annotations.clone(),
            sample_split: prepared.sample_split.clone(),
            study: Study::clone(&prepared.study),
            side_panels: prepared.side_panels.to_vec(),
            sample_check: prepared.sample_check.as_deref().cloned(),
            origin: matrix.origin.clone(),
            input_files: prepared.input_files.clone(),
            as_read: prepared.as_read,
            extent: prepared.extent,
            is_square: prepared.is_square,
            record: prepared.record.clone(),
            auto: prepared.auto.clone(),
            test: prepared.test_results().map(|test| FrozenTest::of(test, &prepared.statuses)),
            messages_of_reading: matrix.messages.clone(),
            messages: prepared.messages.clone(),
        };
        (frozen, values)
    }

    /// Gives None if the `values` do not fit.
    pub fn thawed(mut self, mut values: Vec<f64>) -> Option<PreparedMatrix> {
        // Earlier releases stored this warning, which now depends on the figure.
        self.messages.forget(&["genes-in-several-blocks"]);
        let (mut rows_of_values, mut chosen) = (Vec::new(), 0);
        for &status in &self.statuses {
            rows_of_values.push(chosen);
            chosen += usize::from(status == Status::Ordered);
        }
        let shape = (chosen, self.sample_names.len());
        let shares = values.split_off(values.len().min(shape.0 * shape.1));
        let test = match self.test {
            Some(test) => Some(Arc::new(test.thawed(&self.gene_ids)?)),
            None => None,
        };

        let matrix = Matrix {
            expressing: Array2::from_shape_vec(shape, shares).ok(),
            sample_places: self.sample_places,
            members: self.members,
            gene_annotations: self.gene_annotations,
            listed_annotations: self.listed_annotations,
            sample_annotations: self.sample_annotations,
            labels: self.labels,
            groups: self.groups,
            origin: self.origin,
            messages: self.messages_of_reading,
            ..Matrix::from_parts(Array2::from_shape_vec(shape, values).ok()?, self.gene_ids, self.sample_names)
        };
        Some(PreparedMatrix {
            matrix: Arc::new(matrix),
            rows_of_values: Some(Arc::new(rows_of_values)),
            extent: self.extent,
            record: self.record,
            auto: self.auto,
            test,
            markers: None,
            thinned: self.thinned.map(Arc::new),
            single_samples: None,
            is_square: self.is_square,
            as_read: self.as_read,
            study: Arc::new(self.study),
            places_in_list: self.places_in_list,
            statuses: self.statuses,
            gene_split: self.gene_split,
            sample_split: self.sample_split,
            side_panels: Arc::new(self.side_panels),
            sample_check: self.sample_check.map(Arc::new),
            input_files: self.input_files,
            messages: self.messages,
        })
    }
}
