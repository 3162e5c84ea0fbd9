//! Whether `--auto` should order the samples, because nothing speaks for the order that they came in.

use super::conditions::WORDS_FOR_STEPS;
use crate::matrix::SampleTimes;
use crate::prepare::PreparedMatrix;

use crate::statistics::{Divisor, mean, variance};

/// With fewer samples, the eye finds the like ones.
const FEWEST_SAMPLES: usize = 6;
/// In a useful order, the squared distance between neighbours is at most this share of that between any two samples.
const USEFUL_ORDER: f64 = 0.8;

impl PreparedMatrix {
    pub(crate) fn has_samples_in_no_useful_order(&self) -> bool {
        let matrix = self.matrix();
        let is_arranged = !matrix.sample_annotations.is_empty()
            || !self.record.sample_choice.is_empty()
            || self.is_square
            || self.record.is_averaged();
        if is_arranged || matrix.sample_names.len() < FEWEST_SAMPLES {
            return false;
        }
        let has_times = SampleTimes::find(matrix, None).is_ok_and(|times| times.is_some());
        !has_times && !are_steps(&matrix.sample_names) && self.neighbours_over_any_pair() > USEFUL_ORDER
    }

    /// This is von Neumann's ratio, which is near 1 for samples in a random order.
    fn neighbours_over_any_pair(&self) -> f64 {
        let (mut neighbours, mut any_pair) = (0.0, 0.0);
        for gene in self.scaled_values(&self.chosen_rows()).outer_iter() {
            let steps = mean((1..gene.len()).map(|sample| (gene[sample] - gene[sample - 1]).powi(2)));
            if !steps.is_nan() {
                neighbours += steps;
                any_pair += 2.0 * variance(gene.iter().copied(), Divisor::Sample);
            }
        }
        neighbours / any_pair
    }
}

/// Whether the names end in the steps of a series, as t1, t2, t3 and heat_0, heat_10, heat_30 do. Numbers that only count
/// the samples, or that are ids, are no steps.
fn are_steps(names: &[String]) -> bool {
    const LARGEST_STEP: f64 = 1000.0;
    let mut numbers = Vec::new();
    let mut have_a_word = true;
    for name in names {
        let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
        let Ok(number) = name[stem.len()..].trim_start_matches('.').parse::<f64>() else { return false };
        let last_word = stem.rsplit(|letter: char| !letter.is_alphabetic()).find(|word| !word.is_empty());
        have_a_word &= last_word.is_some_and(|word| WORDS_FOR_STEPS.contains(&word.to_lowercase().as_str()));
        numbers.push(number);
    }

    let rises: Vec<f64> = numbers.windows(2).map(|pair| pair[1] - pair[0]).filter(|&rise| rise > 0.0).collect();
    let mostly_rise = 4 * rises.len() >= 3 * (numbers.len() - 1);
    let only_count = 2 * rises.iter().filter(|&&rise| rise == 1.0).count() > rises.len();
    mostly_rise && (have_a_word || (!only_count && numbers.iter().all(|&number| number <= LARGEST_STEP)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_series_is_told_from_a_numbering() {
        let judged = |names: &str| are_steps(&Vec::from_iter(names.split(',').map(str::to_owned)));
        assert!(["t1,t2,t3,t4", "alpha_0,alpha_7,alpha_14,alpha_21", "0.1,0.3,1,3,10"].into_iter().all(judged));
        assert!(
            !["s1,s2,s3,s4", "GSM2001,GSM2005,GSM2011", "liver,brain,heart", "p7,p2,p9,p4"].into_iter().any(judged)
        );
    }
}
