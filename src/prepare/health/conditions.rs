//! What the annotations say that the samples are: which are replicates, and what each should look like.

use indexmap::IndexSet;
use ndarray::{Array1, Array2};

use crate::matrix::{Annotation, Groups, Matrix, SampleTimes};
use crate::prepare::plan::DesignPlan;

/// A model of more columns than this takes long, and a sheet with so many levels is of no experiment.
const MOST_COLUMNS: usize = 60;

pub(super) struct Conditions {
    /// The annotations of the samples that are checked. Those that are tested come first.
    pub annotations: Vec<Annotation>,
    /// Whether the samples are the steps of a time course, none of which was repeated.
    pub is_a_bare_course: bool,
    pub samples: usize,
}

/// Whether most samples share their level with another, and the levels are no measurements.
pub(in crate::prepare) fn groups_the_samples(annotation: &Annotation) -> bool {
    let classes = Groups::from_labels(annotation);
    let (sizes, samples) = (classes.sizes(), annotation.values.len());
    let replicated: usize = sizes.iter().filter(|&&size| size > 1).sum();
    let are_measurements = classes.numbers().is_some() && sizes.len() > 12 && 4 * sizes.len() > samples;
    (2..=MOST_COLUMNS).contains(&sizes.len()) && 3 * replicated >= 2 * samples && !are_measurements
}

impl Conditions {
    pub fn of(matrix: &Matrix, samples: &[usize], design: &DesignPlan) -> Self {
        let tested = design.tested_annotations();
        let mut annotations =
            Vec::from_iter(matrix.sample_annotations.iter().map(|annotation| annotation.select(samples)));
        annotations
            .sort_by_key(|annotation| !tested.iter().any(|name| name.trim().eq_ignore_ascii_case(&annotation.name)));

        let mut conditions = Self { annotations, is_a_bare_course: false, samples: samples.len() };
        if let Ok(Some(SampleTimes { times, series, .. })) = SampleTimes::find(matrix, None) {
            let points =
                IndexSet::<(u64, &String)>::from_iter(samples.iter().map(|&at| (times[at].to_bits(), &series[at])));
            let by_time =
                |one: &Annotation| SampleTimes::plainly_in(matrix, &one.name).is_some() && groups_the_samples(one);
            conditions.is_a_bare_course = points.len() == samples.len() && !conditions.annotations.iter().any(by_time);
        }
        conditions
    }

    pub fn factors(&self) -> impl Iterator<Item = &Annotation> {
        self.annotations.iter().filter(|annotation| groups_the_samples(annotation))
    }

    /// The other samples of this one's condition. Each further annotation narrows them down, as long as any are left.
    pub fn replicates_of(&self, sample: usize, factors: &[&Annotation]) -> Vec<usize> {
        let mut replicates: Option<Vec<usize>> = None;
        for factor in factors.iter().filter(|factor| !factor.values[sample].is_empty()) {
            let mut alike = replicates.clone().unwrap_or_else(|| Vec::from_iter(0..self.samples));
            alike.retain(|&other| other != sample && factor.values[other] == factor.values[sample]);
            if replicates.is_none() || !alike.is_empty() {
                replicates = Some(alike);
            }
        }
        replicates.unwrap_or_default()
    }

    /// The model of what a sample should look like, and the annotations in it. It has a mean for each combination of levels
    /// if all of those have replicates, and otherwise adds up the effects of as many annotations as leave room for noise.
    pub fn model(&self) -> (Span, Vec<&Annotation>) {
        let factors = Vec::from_iter(self.factors());
        let levels_of =
            |sample: usize| Vec::from_iter(factors.iter().map(|factor| factor.values[sample].as_str())).join("\t");
        let combined = Annotation::new("", (0..self.samples).map(levels_of).collect());
        let sizes = Groups::from_labels(&combined).sizes();
        if sizes.len() <= MOST_COLUMNS && sizes.iter().all(|&size| size > 1) {
            return (Span::of_the_mean(self.samples).with_levels(&combined), factors);
        }

        let (mut span, mut taken) = (Span::of_the_mean(self.samples), Vec::new());
        for factor in factors {
            let wider = span.clone().with_levels(factor);
            if 3 * wider.rank() <= 2 * self.samples && wider.rank() <= MOST_COLUMNS {
                span = wider;
                taken.push(factor);
            }
        }
        (span, taken)
    }
}

/// All the profiles that a linear model can fit exactly, as an orthonormal basis.
#[derive(Clone)]
pub(super) struct Span(Vec<Array1<f64>>);

impl Span {
    pub fn of_the_mean(samples: usize) -> Self {
        Self(vec![Array1::from_elem(samples, (samples as f64).sqrt().recip())])
    }

    pub fn rank(&self) -> usize {
        self.0.len()
    }

    pub fn with_levels(self, factor: &Annotation) -> Self {
        let marks_of = |level: &String| factor.values.iter().map(|text| f64::from(text == level)).collect();
        factor.levels_as_they_come().into_iter().map(marks_of).fold(self, Self::with_numbers)
    }

    pub fn with_numbers(mut self, mut numbers: Array1<f64>) -> Self {
        let length = numbers.dot(&numbers).sqrt();
        for direction in &self.0 {
            let along = numbers.dot(direction);
            numbers.scaled_add(-along, direction);
        }
        let left = numbers.dot(&numbers).sqrt();
        self.0.extend((left > 1e-8 * length).then(|| numbers / left));
        self
    }

    /// The basis, with a column for each direction.
    pub fn basis(&self) -> Array2<f64> {
        Array2::from_shape_fn((self.0[0].len(), self.rank()), |(sample, direction)| self.0[direction][sample])
    }

    /// The sum of squares that the model explains, given the `products` of the samples.
    pub fn explained(&self, products: &Array2<f64>) -> f64 {
        self.0.iter().map(|direction| direction.dot(&products.dot(direction))).sum()
    }
}
