//! The fits beside a naive twin, and the tests on data in which nothing differs. tests/cli/limma.rs compares with limma.

use nalgebra::{DMatrix, DVector};
use ndarray::Array2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::linear_model::{Model, Term};
use super::*;
use crate::matrix::Matrix;

fn bell(random: &mut Xoshiro256PlusPlus) -> f64 {
    (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0
}

fn indicators(of_sample: &[usize], levels: std::ops::Range<usize>) -> Vec<Vec<f64>> {
    levels.map(|level| of_sample.iter().map(|&own| f64::from(own == level)).collect()).collect()
}

#[test]
fn a_fit_is_that_of_the_pseudo_inverse_and_loses_just_what_cannot_be_estimated() {
    let (mut found, mut lost) = (0, 0);
    for seed in 0..400 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let samples = random.random_range(5..14);
        let mut draw = |levels: usize| Vec::from_iter((0..samples).map(|_| random.random_range(0..levels)));
        let (blocks, mut of_sample) = (draw(2 + seed as usize % 3), draw(3));
        of_sample[0] = 2;
        let levels = indicators(&of_sample, 1..3);
        let covariate = Vec::from_iter((0..samples).map(|_| bell(random)));
        let values =
            Vec::from_iter((0..samples).map(|_| if random.random_bool(0.2) { f64::NAN } else { bell(random) }));
        let weights = Vec::from_iter((0..samples).map(|_| random.random_range(0.1..5.0)));
        // Either factor may be the larger one, which takes no columns.
        let terms = [Term::Levels(of_sample), Term::Levels(blocks.clone()), Term::Numbers(covariate.clone())];
        let comparisons = (1..3).map(|level| vec![(0, level, 1.0), (0, 0, -1.0)]).collect();
        let fit = Model::new(samples, &terms, comparisons).fit(&values, &weights);

        let columns = [levels, indicators(&blocks, 0..4), vec![covariate]].concat();
        let scale = |sample: usize| if values[sample].is_nan() { 0.0 } else { f64::sqrt(weights[sample]) };
        let design = DMatrix::from_fn(samples, columns.len(), |sample, column| scale(sample) * columns[column][sample]);
        let scaled = DVector::from_fn(
            samples,
            |sample, _| if scale(sample) > 0.0 { scale(sample) * values[sample] } else { 0.0 },
        );
        let eigen = (design.transpose() * &design).symmetric_eigen();
        let reciprocals = eigen.eigenvalues.map(|value| if value > 1e-9 { 1.0 / value } else { 0.0 });
        let inverse = &eigen.eigenvectors * DMatrix::from_diagonal(&reciprocals) * eigen.eigenvectors.transpose();
        let sizes = &inverse * design.transpose() * &scaled;
        let projection = &inverse * design.transpose() * &design;

        let measured = values.iter().filter(|value| !value.is_nan()).count();
        assert_eq!(fit.residual_freedom, measured - projection.trace().round() as usize, "seed {seed}");
        assert!((fit.residual_squares - (scaled - &design * &sizes).norm_squared()).abs() < 1e-6, "seed {seed}");
        for (level, effect) in fit.effects.iter().enumerate() {
            assert_eq!(effect.size.is_nan(), projection[(level, level)] < 1.0 - 1e-6, "seed {seed}");
            if effect.size.is_nan() {
                lost += 1;
            } else {
                found += 1;
                assert!((effect.size - sizes[level]).abs() < 1e-5 * (1.0 + effect.size.abs()), "seed {seed}");
                assert!((effect.relative_variance / inverse[(level, level)] - 1.0).abs() < 1e-5, "seed {seed}");
            }
        }
    }
    assert!(found > 100 && lost > 100, "{found} found, {lost} lost");
}

/// A count whose mean is `level`, with the noise of sequencing and a biological variation of `spread` on the log scale.
fn count_around(level: f64, spread: f64, random: &mut Xoshiro256PlusPlus) -> f64 {
    let level = level * (spread * bell(random)).exp();
    (level + level.sqrt() * bell(random)).round().max(0.0)
}

#[test]
fn hardly_more_than_one_in_twenty_studies_of_noise_gives_any_gene() {
    const STUDIES: u64 = 200;
    const GENES: usize = 500;
    // Of 200 studies, 10 are expected to give a gene. This allows for two standard errors.
    const MOST_WITH_A_GENE: usize = 16;

    for are_counts in [false, true] {
        let gives_a_gene = |&seed: &u64| {
            let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
            let (levels, replicates) = (random.random_range(2..4), random.random_range(3..6));
            let conditions = Vec::from_iter((0..levels * replicates).map(|sample| format!("c{}", sample % levels)));
            let depths = Vec::from_iter(conditions.iter().map(|_| random.random_range(0.5..2.0)));

            let mut values = Array2::zeros((GENES, conditions.len()));
            for mut gene in values.outer_iter_mut() {
                let (level, spread) = ((5.0 + bell(random)).exp(), 0.2 * (0.3 * bell(random)).exp());
                for (value, depth) in gene.iter_mut().zip(&depths) {
                    *value =
                        if are_counts { count_around(level * depth, spread, random) } else { spread * bell(random) };
                }
            }
            let matrix = Matrix::new(values.clone(), vec![""; GENES], &conditions).unwrap();
            let matrix = matrix.with_sample_annotation("condition", &conditions).unwrap();
            let design = Design::of_levels(&matrix, "condition", &[]).unwrap();

            let library_sizes = &values.sum_axis(ndarray::Axis(0)).to_vec();
            let measurements = if are_counts {
                Measurements::Counts { counts: values, library_sizes }
            } else {
                Measurements::Log2(values)
            };
            DifferentialTest::of(measurements, &design, Vec::new(), Vec::new()).adjusted_p.iter().any(|&p| p < 0.05)
        };
        let with_a_gene = (0..STUDIES).filter(gives_a_gene).count();
        assert!((1..=MOST_WITH_A_GENE).contains(&with_a_gene), "{with_a_gene} studies, with counts: {are_counts}");
    }
}
