//! Made-up tables of each kind, with no name that gives them away.

use ndarray::{Array2, Axis};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::ValueKind::{self, *};
use super::words::{TERMS, phrases_in};
use crate::matrix::{InputFile, Matrix};
use crate::prepare::PrepareOptions;

/// Makes one cell from its gene's level and from its own noise, which are both standard normal.
type Recipe = fn(f64, f64) -> f64;

fn table(seed: u64, shape: (usize, usize), recipe: Recipe) -> Array2<f64> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut normal = || (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0;
    let levels: Vec<f64> = (0..shape.0).map(|_| normal()).collect();
    Array2::from_shape_fn(shape, |(gene, _)| recipe(levels[gene], normal()))
}

/// The kind, and whether a warning names `--values`.
fn judged(values: Array2<f64>, file: &str) -> (ValueKind, bool) {
    let names = |prefix: &'static str, count: usize| (0..count).map(move |number| format!("{prefix}{number}"));
    let (genes, samples) = values.dim();
    let mut matrix = Matrix::new(values, names("g", genes), names("s", samples)).unwrap();
    matrix.origin.file = Some(InputFile { path: file.to_owned(), sha256: String::new() });

    let prepared = matrix.prepare(&PrepareOptions::default()).unwrap();
    (prepared.value_kind(), prepared.warnings().iter().any(|warning| warning.contains("could also be")))
}

const COUNTS: Recipe = |level, noise| (5.0 + 3.5 * level + 0.4 * noise).exp2().floor();
const ABUNDANCES: Recipe = |level, noise| (3.0 + 3.0 * level + 0.4 * noise).exp2();
const LOGS: Recipe = |level, noise| 8.0 + 1.5 * level + 0.4 * noise;
const HIGH_BAND: Recipe = |level, noise| 26.0 + 3.0 * level + 0.5 * noise;

#[test]
fn a_plain_kind_is_told_from_its_values_without_doubt() {
    let recipes: [(ValueKind, Recipe); 12] = [
        (Counts, COUNTS),
        (Abundance, ABUNDANCES),
        (Intensity, |level, noise| (10.0 + 2.0 * level + 0.4 * noise).exp2()),
        (Intensity, |level, noise| (7.0 + 2.0 * level).exp2() + 30.0 * noise),
        (Intensity, |level, noise| (23.0 + 2.0 * level + noise).exp2().round()),
        (Intensity, |level, noise| if noise < -1.0 { 0.0 } else { (14.0 + 1.5 * level + noise).exp2().round() }),
        (Log, LOGS),
        (Log, |level, noise| ((4.0 + 3.0 * level + 0.4 * noise).exp2() + 1.0).log2()),
        (Ratio, |level, noise| (0.3 * level + 0.8 * noise).exp2()),
        (LogRatio, |level, noise| 0.5 * level + noise),
        (Proportion, |level, noise| 1.0 / (1.0 + (2.0 * level + 0.5 * noise).exp())),
        (Score, |_, noise| 200.0 * noise),
    ];
    for (case, (kind, recipe)) in recipes.into_iter().enumerate() {
        for (seed, shape) in [(300, 6), (1500, 4), (400, 20)].into_iter().enumerate() {
            assert_eq!(judged(table(seed as u64, shape, recipe), "table.csv"), (kind, false), "case {case}, {shape:?}");
        }
    }
}

#[test]
fn a_kind_that_looks_like_another_is_right_or_gets_a_warning() {
    let recipes: [(ValueKind, Recipe); 8] = [
        (Ct, HIGH_BAND),
        (Intensity, |level, noise| (12.0 + 1.2 * level + 0.5 * noise).exp2().round()),
        (Log, |level, noise| ((3.0 * level + 0.5 * noise).exp2() + 1.0).log2()),
        (Abundance, |level, noise| (1.0 + 1.3 * level + 0.4 * noise).exp2()),
        (Ratio, |_, noise| (2.5 + 1.5 * noise).exp2()),
        (LogRatio, |level, noise| (2.5 + 0.8 * level + noise).abs()),
        (Score, |_, noise| (3.0 * noise).max(0.0)),
        (Proportion, |level, noise| 100.0 / (1.0 + (2.0 * level + 0.5 * noise).exp())),
    ];
    for (case, (kind, recipe)) in recipes.into_iter().enumerate() {
        for (seed, shape) in [(40, 6), (100, 12), (400, 4)].into_iter().enumerate() {
            let (found, is_doubted) = judged(table(seed as u64, shape, recipe), "table.csv");
            assert!(found == kind || is_doubted, "case {case}, {shape:?}: {found:?}");
        }
    }
}

#[test]
fn equal_sums_make_abundances_even_when_rounded_or_misnamed() {
    for (total, is_rounded) in [(1.0, false), (100.0, false), (1e6, false), (1e6, true)] {
        let values = table(1, (500, 6), ABUNDANCES);
        let shares = &values / &values.sum_axis(Axis(0)) * total;
        let shares = if is_rounded { shares.mapv(f64::round) } else { shares };
        assert_eq!(judged(shares, "counts.csv"), (Abundance, false), "{total}");
    }
}

#[test]
fn a_files_name_counts_only_where_the_values_fit_it() {
    let cases: [(&str, Recipe, ValueKind); 11] = [
        ("plate3_Ct.csv", HIGH_BAND, Ct),
        ("log2LFQ.tsv", HIGH_BAND, Log),
        ("ct_vs_ko.csv", COUNTS, Counts),
        ("ct_vs_ko.csv", LOGS, Log),
        ("TPM.csv", LOGS, Log),
        ("normalized_counts.csv", ABUNDANCES, Abundance),
        ("beta_cells.csv", LOGS, Log),
        ("fc.txt", COUNTS, Counts),
        ("wnt_pathway_genes.csv", LOGS, Log),
        (".tmpAbRq3x", ABUNDANCES, Abundance),
        ("normalized.csv", |level, noise| (23.0 + 2.0 * level + noise).exp2(), Intensity),
    ];
    for (file, recipe, kind) in cases {
        assert_eq!(judged(table(2, (200, 6), recipe), file), (kind, false), "{file}");
    }

    // These could be the expression of genes that were picked by their fold change.
    assert!(judged(table(2, (200, 6), LOGS), "top_logFC_genes.csv").1);
    assert_eq!(judged(table(2, (200, 6), LOGS), "methylation_genes.csv"), (Log, true));
}

#[test]
fn the_sign_and_the_deltas_of_a_ct_are_read() {
    let cases = [("dCt", Ct), ("ΔΔCt", Ct), ("2^-ddCt", Ratio), ("IL6 (-dCt)", Log), ("log2(fold change)", LogRatio)];
    for (text, kind) in cases {
        assert_eq!(TERMS.iter().find(|term| term.is_among(&phrases_in(text))).unwrap().kind, kind, "{text}");
    }
}
