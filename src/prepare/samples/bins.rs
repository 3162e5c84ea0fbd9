//! `--bin-samples`: columns that each stand for a run of neighbouring samples, as along pseudotime.

use indexmap::IndexMap;

use super::replicates::{Grouping, sorted_samples};
use crate::error::Result;
use crate::matrix::{Annotation, Matrix, find_annotation};
use crate::prepare::plan::SamplePlan;
use crate::statistics::mean;

/// More different numbers than this are measurements, which are averaged. Fewer are levels.
const MOST_NUMBERED_LEVELS: usize = 12;

/// The bins have equally many samples, as far as the blocks of a split allow. No bin crosses a block.
pub(in crate::prepare) fn grouping(matrix: &Matrix, bins: usize, plan: &SamplePlan) -> Result<Grouping> {
    let sorted = sorted_samples(matrix, &plan.sort_by)?;
    let blocks = match plan.split.as_deref().map(|names| matrix.sample_split(names)).transpose()?.flatten() {
        Some(split) => split.members_among(&sorted),
        None => vec![Vec::from_iter(0..sorted.len())],
    };

    let mut members: Vec<Vec<usize>> = Vec::new();
    for (block, bins) in blocks.iter().zip(shares(&blocks, bins.min(sorted.len()))) {
        let edge = |bin: usize| bin * block.len() / bins;
        members.extend((0..bins).map(|bin| block[edge(bin)..edge(bin + 1)].iter().map(|&at| sorted[at]).collect()));
    }

    let annotations =
        Vec::from_iter(matrix.sample_annotations.iter().map(|annotation| summed_up(annotation, &members)));
    let along = plan.sort_by.first().map(|name| find_annotation(&annotations, name.trim(), "sample annotation"));
    let names = match along.transpose()? {
        Some(annotation) => annotation.values.clone(),
        None => (1..=members.len()).map(|number| number.to_string()).collect(),
    };
    Ok(Grouping { members, names, annotations })
}

/// Each block gets one bin, and each further bin goes to the block whose bins are the fullest.
fn shares(blocks: &[Vec<usize>], bins: usize) -> Vec<usize> {
    let mut shares = vec![1; blocks.len()];
    for _ in blocks.len()..bins {
        let fullness = |at: usize| blocks[at].len() as f64 / shares[at] as f64;
        let fullest = (0..blocks.len()).max_by(|&a, &b| fullness(a).total_cmp(&fullness(b))).unwrap_or(0);
        shares[fullest] += 1;
    }
    shares
}

/// Each bin gets the mean of a measurement, and otherwise its most common level.
pub(in crate::prepare) fn summed_up(annotation: &Annotation, members: &[Vec<usize>]) -> Annotation {
    let numbers: Option<Vec<f64>> =
        annotation.values.iter().map(|text| if text.is_empty() { Some(f64::NAN) } else { text.parse().ok() }).collect();
    let are_many = || annotation.values.iter().collect::<std::collections::HashSet<_>>().len() > MOST_NUMBERED_LEVELS;

    if let Some(numbers) = numbers.filter(|_| annotation.leading.is_empty() && are_many()) {
        let means = Vec::from_iter(members.iter().map(|bin| mean(bin.iter().map(|&sample| numbers[sample]))));
        let range = means.iter().copied().fold(f64::NAN, f64::max) - means.iter().copied().fold(f64::NAN, f64::min);
        // This many decimals tell neighbouring bins apart.
        let decimals = (members.len() as f64 / range).log10().ceil().clamp(0.0, 8.0) as usize;
        let text_of = |mean: f64| if mean.is_nan() { String::new() } else { format!("{mean:.decimals$}") };
        return Annotation::new(&annotation.name, means.into_iter().map(text_of).collect());
    }

    let most_common = |bin: &Vec<usize>| {
        let mut of_level: IndexMap<&str, Vec<usize>> = IndexMap::new();
        for &sample in bin {
            of_level.entry(&annotation.values[sample]).or_default().push(sample);
        }
        of_level.into_values().max_by_key(Vec::len).map_or(bin[0], |samples| samples[0])
    };
    annotation.select(&Vec::from_iter(members.iter().map(most_common)))
}
