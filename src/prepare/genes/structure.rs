//! Tells signal from noise. A good order makes even noise look like a pattern, so the figure cannot be left to show that.

mod labels;
mod wording;

use ndarray::{Array2, ArrayView1, Axis};
use serde::{Deserialize, Serialize};

use crate::matrix::Annotation;
use crate::prepare::design::Experiment;
use crate::prepare::record::MarkerCut;
use crate::prepare::samples::cells::CellValues;
use crate::prepare::{PreparedMatrix, Scale, TopBy};
use crate::statistics::{Chance, Divisor, Interpolation, as_shapes, evenly_spread, mean, quantile, variance};

/// Fewer genes than this say too little about chance, and a reader takes them one by one.
const FEWEST_GENES_JUDGED: usize = 20;
const FEWEST_SAMPLES: usize = 3;
/// Counts of noise stay below this likeness, even if their depths differ tenfold.
const LIKENESS_OF_NOISE: f64 = 1.1;
/// The conditions must beat the odds of chance by this factor.
const ODDS_OF_NOISE: f64 = 1.25;
/// In counts of noise, fewer of the genes than this seem to lie in clumps.
const CLUMPS_OF_NOISE: f64 = 1.0 / 3.0;
/// These limits rise by this, divided by the number of genes, because few genes stray farther from chance.
const ALLOWANCE: f64 = 4.0;
/// A test vouches for a gene at this false discovery rate.
pub(in crate::prepare) const LOOSE_CUT_OFF: f64 = 0.2;

/// A large matrix is judged on about this many cells.
const CELLS_JUDGED: usize = 400_000;
const GENES_JUDGED: std::ops::RangeInclusive<usize> = 200..=4000;
/// The signs of a short list are flipped several times, until this many genes have been drawn.
const GENES_BY_CHANCE: usize = 2000;

/// How far the drawn genes are from noise.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Structure {
    /// The mean squared correlation between the genes, divided by what chance gives.
    pub likeness: Option<f64>,
    /// How much of the genes' variance lies between the conditions, if replicates were averaged.
    pub between_conditions: Option<Share>,
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Share {
    pub found: f64,
    pub by_chance: f64,
}

/// Why the picture may be mostly noise.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Doubt {
    UnlikeGenes(f64),
    LikeConditions(Share),
    /// The blocks of the samples differ no more than replicates do.
    LikeBlocks,
    /// A test picked the genes, but vouches for only some of them.
    WeakTest {
        vouched_for: usize,
        genes: usize,
    },
}

/// The logged values before a batch was removed, a control subtracted or replicates averaged, and those steps.
///
/// The steps themselves make genes alike, so the noise has to go through them too.
#[derive(Debug)]
pub(in crate::prepare) struct SingleSamples {
    pub values: Logged,
    pub experiment: Experiment,
    /// The samples that were averaged into each column. It is empty if none were.
    pub conditions: Vec<Vec<usize>>,
    /// The annotations of those samples. Cells have none here.
    pub annotations: Vec<Annotation>,
}

#[derive(Debug)]
pub(in crate::prepare) enum Logged {
    Held(Array2<f64>),
    /// Cells that are too many to hold, and are read once more for the genes that are judged.
    Unread(Box<CellValues>),
}

impl PreparedMatrix {
    /// Measures the structure of these genes, whichever order they come in.
    pub(crate) fn structure_of(&self, rows: &[usize]) -> Structure {
        let logged = self.single_samples.as_ref().map(|single| &single.values);
        let samples = match logged {
            None => self.matrix.values.ncols(),
            Some(Logged::Held(values)) => values.ncols(),
            Some(Logged::Unread(cells)) => cells.len(),
        };
        if self.is_square || samples < FEWEST_SAMPLES || rows.len() < 2 {
            return Structure::default();
        }

        let mut by_id = rows.to_vec();
        by_id.sort_by_key(|&row| (&self.matrix.gene_ids[row], row));
        let judged = evenly_spread(rows.len(), genes_judged(samples));
        let judged = Vec::from_iter(judged.into_iter().map(|at| by_id[at]));
        let values = match logged {
            None => {
                self.matrix.values.select(Axis(0), &Vec::from_iter(judged.iter().map(|&row| self.row_of_values(row))))
            }
            Some(Logged::Held(values)) => values.select(Axis(0), &judged),
            Some(Logged::Unread(cells)) => match cells.logged(&judged) {
                Ok(values) => values,
                // The cells were read before, so their file has gone since. The figure does not need it.
                Err(_) => return Structure::default(),
            },
        };

        let mut structure = Structure {
            likeness: self.likeness(&values),
            between_conditions: self.between_conditions(&values),
            doubt: None,
        };
        structure.doubt = self.doubt_about(&structure, rows, &values);
        structure
    }

    fn adjusted(&self, values: Array2<f64>) -> Array2<f64> {
        let mut values = values.as_standard_layout().into_owned();
        if let Some(single) = &self.single_samples {
            single.experiment.adjust(&mut values);
        }
        values
    }

    fn likeness(&self, values: &Array2<f64>) -> Option<f64> {
        let mut chance = Chance::new();
        let of_noise = |_| mean_squared_correlation(self.adjusted(chance.with_random_signs(values.clone())));
        let by_chance =
            mean((0..GENES_BY_CHANCE.div_ceil(values.nrows()).min(CELLS_JUDGED.div_ceil(values.len()))).map(of_noise));
        Some(mean_squared_correlation(self.adjusted(values.clone())) / by_chance).filter(|ratio| ratio.is_finite())
    }

    fn between_conditions(&self, values: &Array2<f64>) -> Option<Share> {
        let conditions = &self.single_samples.as_ref()?.conditions;
        if conditions.len() < 2 || conditions.len() == values.ncols() {
            return None;
        }
        let share_of =
            |genes: Array2<f64>| mean(as_shapes(genes).outer_iter().map(|gene| share_between(gene, conditions)));

        // Keeping the most variable means also keeps those that differ by luck, so the noise is picked in the same way.
        let noise = self.adjusted(Chance::new().normal_noise((genes_judged(values.ncols()), values.ncols())));
        let by_variance = self.record.top.filter(|top| top.by == TopBy::Variance);
        let picked = by_variance.map_or(noise.nrows(), |top| (noise.nrows() * top.kept).div_ceil(top.among));
        let spreads: Vec<f64> = noise.outer_iter().map(|gene| variance_of_means(gene, conditions)).collect();
        let mut ranked = Vec::from_iter(0..noise.nrows());
        ranked.sort_by(|&a, &b| spreads[b].total_cmp(&spreads[a]));
        ranked.truncate(picked.max(FEWEST_GENES_JUDGED));

        let found = share_of(self.adjusted(values.clone()));
        found.is_finite().then(|| Share { found, by_chance: share_of(noise.select(Axis(0), &ranked)) })
    }

    fn doubt_about(&self, structure: &Structure, rows: &[usize], values: &Array2<f64>) -> Option<Doubt> {
        if let Some(&MarkerCut { vouched_for, genes, .. }) = self.record.markers.as_ref() {
            return (2 * vouched_for < genes).then_some(Doubt::WeakTest { vouched_for, genes });
        }
        if let Some((test, cut)) = self.test.as_deref().zip(self.record.test.as_ref()) {
            let is_vouched_for = |gene: usize| {
                let of_contrasts =
                    test.deciding_contrasts().iter().filter(|_| cut.contrasts.is_some()).map(|one| &one.adjusted_p);
                let is_kept_untested = cut.keeps_absent && test.adjusted_p[gene].is_nan();
                is_kept_untested
                    || of_contrasts.chain([&test.adjusted_p]).any(|p_values| p_values[gene] < LOOSE_CUT_OFF)
            };
            let vouched_for = rows.iter().filter(|row| test.rows.binary_search(row).is_ok_and(is_vouched_for)).count();
            if 2 * vouched_for >= rows.len() {
                return None;
            }
            // Genes that were picked for their differences are alike for that reason alone.
            if cut.chooses_genes() || self.record.top.is_some_and(|top| top.by != TopBy::Variance) {
                return Some(Doubt::WeakTest { vouched_for, genes: rows.len() });
            }
        }
        if rows.len() < FEWEST_GENES_JUDGED || self.shows_shared_changes(values) {
            return None;
        }

        match (self.conditions_differ(rows), structure.between_conditions) {
            (Some(true), _) => return None,
            (Some(false), Some(share)) => return Some(Doubt::LikeConditions(share)),
            (Some(false), None) => return Some(Doubt::LikeBlocks),
            (None, _) => {}
        }

        let allowance = ALLOWANCE / values.nrows() as f64;
        let odds = |share: f64| share / (1.0 - share).max(0.0);
        let is_by_chance = |share: &Share| odds(share.found) < (ODDS_OF_NOISE + allowance) * odds(share.by_chance);
        let like_conditions = structure.between_conditions.filter(is_by_chance).map(Doubt::LikeConditions);
        let is_low = |&ratio: &f64| {
            ratio < LIKENESS_OF_NOISE + allowance && self.share_in_clumps(values) < CLUMPS_OF_NOISE + allowance
        };
        like_conditions.or_else(|| structure.likeness.filter(is_low).map(Doubt::UnlikeGenes))
    }

    /// Many small modules point in all directions, so they hardly raise the mean correlation. But their genes have close
    /// neighbours. This is the share of the genes whose neighbours are closer than those of 95% of the noise.
    fn share_in_clumps(&self, values: &Array2<f64>) -> f64 {
        // A smaller matrix has no room for many modules, and its clumps are often genes that a shallow sample has missed.
        const LEAST_SHAPE: (usize, usize) = (300, 8);
        if values.nrows() < LEAST_SHAPE.0 || values.ncols() < LEAST_SHAPE.1 {
            return 0.0;
        }
        let values = values.select(Axis(0), &evenly_spread(values.nrows(), GENES_BY_CHANCE));
        let mut of_noise =
            correlations_with_a_neighbour(self.adjusted(Chance::new().with_random_signs(values.clone())));
        let rare_in_noise = quantile(&mut of_noise, 0.95, Interpolation::Nearest);
        let found = correlations_with_a_neighbour(self.adjusted(values));
        found.iter().filter(|&&correlation| correlation > rare_in_noise).count() as f64 / found.len() as f64
    }

    /// Fold changes are drawn around zero, so a gene that is up in every column is a finding, though it does not vary.
    fn shows_shared_changes(&self, values: &Array2<f64>) -> bool {
        const TIMES_CHANCE: f64 = 1.5;
        let record = &self.record;
        if record.holds_levels() || record.relative.is_some() || record.measuring.scale != Scale::None {
            return false;
        }
        // For noise, this is 1 on average.
        let weight_of_the_mean = |gene: ArrayView1<f64>| {
            let measured = || gene.iter().filter(|value| !value.is_nan());
            measured().sum::<f64>().powi(2) / measured().map(|value| value * value).sum::<f64>()
        };
        mean(values.outer_iter().map(weight_of_the_mean)) > TIMES_CHANCE
    }
}

fn genes_judged(samples: usize) -> usize {
    (CELLS_JUDGED / samples).clamp(*GENES_JUDGED.start(), *GENES_JUDGED.end())
}

/// The mean over all pairs of genes that vary. The products of the samples have the same sum of squares as those of the
/// genes, so the smaller of the two tables will do.
fn mean_squared_correlation(genes: Array2<f64>) -> f64 {
    let shapes = as_shapes(genes);
    let varying = shapes.outer_iter().filter(|shape| shape.iter().any(|&value| value != 0.0)).count() as f64;
    let products = if shapes.ncols() < shapes.nrows() { shapes.t().dot(&shapes) } else { shapes.dot(&shapes.t()) };
    let squares: f64 = products.iter().map(|product| product * product).sum();
    if varying < 2.0 { f64::NAN } else { (squares - varying) / (varying * (varying - 1.0)) }
}

/// Each gene's correlation with its fifth nearest. The very nearest could be a second probe of the same gene.
fn correlations_with_a_neighbour(genes: Array2<f64>) -> Vec<f64> {
    const NEIGHBOUR: usize = 5;
    const GENES_AT_ONCE: usize = 128;
    let shapes = as_shapes(genes);
    // The highest correlation of a gene is that with itself.
    let share_below = 1.0 - NEIGHBOUR as f64 / (shapes.nrows() - 1) as f64;

    let mut found = Vec::new();
    for some_genes in shapes.axis_chunks_iter(Axis(0), GENES_AT_ONCE) {
        for correlations in some_genes.dot(&shapes.t()).outer_iter() {
            found.push(quantile(&mut correlations.to_vec(), share_below, Interpolation::Nearest));
        }
    }
    found
}

/// The share of a shape's variance that the conditions' means explain. A constant gene has none.
fn share_between(shape: ArrayView1<f64>, conditions: &[Vec<usize>]) -> f64 {
    let explained_by =
        |samples: &Vec<usize>| samples.iter().map(|&sample| shape[sample]).sum::<f64>().powi(2) / samples.len() as f64;
    conditions.iter().map(explained_by).sum::<f64>() / shape.dot(&shape)
}

fn variance_of_means(gene: ArrayView1<f64>, conditions: &[Vec<usize>]) -> f64 {
    variance(conditions.iter().map(|samples| mean(samples.iter().map(|&sample| gene[sample]))), Divisor::Sample)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::statistics::correlation;

    #[test]
    fn the_mean_squared_correlation_is_that_of_all_pairs() {
        for shape in [(9, 4), (5, 30)] {
            let mut genes = Chance::new().normal_noise(shape);
            genes.row_mut(2).fill(0.3);
            let pairs = (0..shape.0).flat_map(|a| (0..a).map(move |b| (a, b))).filter(|&(a, b)| a != 2 && b != 2);
            let naive = mean(
                pairs.filter_map(|(a, b)| correlation(&genes.row(a).to_vec(), &genes.row(b).to_vec())).map(|r| r * r),
            );
            assert!((mean_squared_correlation(genes) - naive).abs() < 1e-12);
        }
    }

    #[test]
    fn the_fifth_nearest_is_that_of_a_sorted_list() {
        let genes = Chance::new().normal_noise((150, 6));
        let profiles = Vec::from_iter(genes.outer_iter().map(|gene| gene.to_vec()));
        for (gene, found) in profiles.iter().zip(correlations_with_a_neighbour(genes.clone())) {
            let others = profiles.iter().filter(|&other| other != gene);
            let mut naive = Vec::from_iter(others.map(|other| correlation(gene, other).unwrap()));
            naive.sort_by(|a, b| b.total_cmp(a));
            assert!((found - naive[4]).abs() < 1e-12);
        }
    }
}
