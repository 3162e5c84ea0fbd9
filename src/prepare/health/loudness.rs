//! One sample that makes most of the picture.

use super::conditions::groups_the_samples;
use crate::matrix::SampleTimes;
use crate::message::{Message, flag};
use crate::prepare::{PreparedMatrix, Scale, rescale};
use crate::statistics::evenly_spread;
use crate::words::excerpt;

/// Among fewer samples, one easily has half of the variance.
const SAMPLES_JUDGED: std::ops::RangeInclusive<usize> = 6..=500;
const GENES_JUDGED: std::ops::RangeInclusive<usize> = 20..=2000;
const MOST: f64 = 0.5;

impl PreparedMatrix {
    pub(in crate::prepare) fn warning_of_one_loud_sample(&self) -> Option<Message> {
        let (rows, names) = (self.chosen_rows(), &self.matrix.sample_names);
        // Genes that were picked for a difference may well differ in one sample, and so may the start of a time course.
        let is_expected = self.record.is_averaged() || self.record.list.is_some() || self.record.markers.is_some();
        let is_in_time = SampleTimes::find(&self.matrix, None).is_ok_and(|times| times.is_some());
        let check = self.sample_check.as_ref().filter(|_| !is_expected && !is_in_time)?;
        if !SAMPLES_JUDGED.contains(&names.len()) || rows.len() < *GENES_JUDGED.start() {
            return None;
        }

        let scale = if self.record.measuring.scale == Scale::Z { Scale::Z } else { Scale::Centre };
        let mut squares = vec![0.0; names.len()];
        for at in evenly_spread(rows.len(), *GENES_JUDGED.end()) {
            let mut gene = self.values_of(rows[at]).to_owned();
            rescale(gene.view_mut(), scale);
            squares
                .iter_mut()
                .zip(gene)
                .filter(|(_, value)| !value.is_nan())
                .for_each(|(sum, value)| *sum += value * value);
        }
        let total: f64 = squares.iter().sum();
        let loud = squares.iter().position(|&own| own > MOST * total)?;

        let mut factors = self.matrix.sample_annotations.iter().filter(|annotation| groups_the_samples(annotation));
        let is_a_condition_of_its_own =
            factors.any(|factor| factor.values.iter().filter(|&text| *text == factor.values[loud]).count() == 1);
        let is_named_already = check.suspects.iter().any(|suspect| suspect.sample == names[loud]);
        let text = format!(
            "the sample {} alone carries {:.0}% of the variance that is drawn, so the order mostly follows it; {} leaves it out",
            excerpt(&names[loud]),
            100.0 * squares[loud] / total,
            flag("drop-samples", &names[loud])
        );
        (!is_a_condition_of_its_own && !is_named_already)
            .then(|| Message::warning("one-sample-dominates", text).about([&names[loud]]))
    }
}
