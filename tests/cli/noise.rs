//! Noise must never pass for a pattern, and a pattern must not be called noise.

use geneorder::ndarray::Array2;
use geneorder::{Matrix, PrepareOptions};
use rand::RngExt;

use crate::common::{Lab, assert_warns, number, reference};
use crate::made_up::{bell, csv, seeded};

const NOISE: &str = "may be mostly noise";

/// Counts of genes that do not differ, in libraries whose depths differ up to tenfold.
fn noisy_counts(genes: usize, samples: usize, seed: u64) -> Array2<f64> {
    let random = &mut seeded(seed);
    let depths = Vec::from_iter((0..samples).map(|_| 10f64.powf(random.random_range(-0.5..0.5))));
    let spread = random.random_range(0.1..0.5);
    let mut counts = Array2::zeros((genes, samples));
    for mut gene in counts.outer_iter_mut() {
        let level = (4.0 + 2.0 * bell(random)).exp();
        for (count, depth) in gene.iter_mut().zip(&depths) {
            let expected = level * depth * (spread * bell(random)).exp();
            *count = (expected + expected.sqrt() * bell(random)).round().max(0.0);
        }
    }
    counts
}

/// Logged levels of 600 genes in 12 samples, with a sheet of 4 times and 3 donors. `effect` is added to each cell.
fn study(effect: impl Fn(usize, usize) -> f64) -> Lab {
    let random = &mut seeded(1);
    let values = Array2::from_shape_fn((600, 12), |(gene, sample)| 8.0 + 0.3 * bell(random) + effect(gene, sample));
    let lines = (0..12).map(|sample| format!("s{sample},{},d{}\n", sample / 3 * 4, sample % 3));
    let lab = Lab::new();
    lab.write("m.csv", csv(&values)).write("s.csv", format!("sample,hours,donor\n{}", String::from_iter(lines)));
    lab
}

const STUDY: &str = "order m.csv --values log --auto --sample-sheet s.csv --out o";

#[test]
fn nineteen_in_twenty_matrices_of_noise_get_the_warning() {
    const STUDIES: u64 = 42;
    let is_missed = |&seed: &u64| {
        let samples = [3, 4, 6, 9, 12, 24, 60][seed as usize % 7];
        let ids = |count: usize| (0..count).map(|number| format!("x{number}"));
        let matrix = Matrix::new(noisy_counts(3000, samples, seed), ids(3000), ids(samples)).unwrap();
        let mut options = PrepareOptions::default();
        (options.auto, options.top) = (true, Some([100, 500, 2000][seed as usize % 3]));

        let prepared = matrix.prepare(&options).unwrap();
        !prepared.in_order_of_rows(&prepared.chosen_rows()).unwrap().warnings().iter().any(|one| one.contains(NOISE))
    };
    let missed = Vec::from_iter((0..STUDIES).filter(is_missed));
    assert!(20 * missed.len() as u64 <= STUDIES, "{missed:?}");
}

#[test]
fn averaged_noise_gets_no_modules_and_its_figures_say_why() {
    let lab = study(|_, _| 0.0);
    let flags = "--average-by hours --top 100 --modules auto --module-profiles --export html";
    let report = lab.report(&format!("{STUDY} {flags}"));
    assert_warns(&report, "the averaged conditions do not differ more than their replicates do");
    assert_warns(&report, "--test finds");
    assert_warns(&report, "made no modules");
    assert!(report["mostly_noise"] == true && report["modules"].as_array().unwrap().is_empty());
    assert!((number(&report["condition_variance"]) - number(&report["condition_variance_by_chance"])).abs() < 0.05);

    for file in ["o/caption.txt", "o/methods.txt", "o/heatmap.html"] {
        assert!(lab.read(file).contains(NOISE), "{file}");
    }
    assert!(lab.report("heatmap o --out again.svg")["caption"].as_str().unwrap().contains(NOISE));
    assert_eq!(lab.report("heatmap o --modules 3 --out cut.svg")["modules"].as_array().unwrap().len(), 3);
}

#[test]
fn a_batch_is_structure_but_no_difference_between_the_conditions() {
    let lab = study(|gene, sample| if gene % 3 == sample % 3 { 1.0 } else { 0.0 });
    let report = lab.report(&format!("{STUDY} --no-heatmap"));
    assert!(number(&report["structure"]) > 3.0 && report["mostly_noise"] == false);

    // Each of these steps makes the genes alike, and none may pass that off as a finding.
    for flags in [
        "--average-by hours",
        "--remove-batch donor",
        "--remove-batch donor --average-by hours --top 50",
        "--relative-to hours=0 --within donor --average-by hours",
    ] {
        assert_warns(&lab.report(&format!("{STUDY} --no-heatmap {flags}")), NOISE);
    }
}

#[test]
fn the_best_genes_of_a_test_on_noise_get_the_warning() {
    let flags = "--test hours --padj 1 --top 30 --top-by p-value --no-heatmap";
    assert_warns(&study(|_, _| 0.0).report(&format!("{STUDY} {flags}")), "only 0 of its 30 genes have an adjusted P");

    let changing = study(|gene, sample| if gene < 40 && gene % 4 == sample / 3 { 2.0 } else { 0.0 });
    for flags in [flags, "--test hours --average-by hours --no-heatmap", "--top 50 --average-by hours --no-heatmap"] {
        assert_eq!(changing.report(&format!("{STUDY} {flags}"))["mostly_noise"], false, "{flags}");
    }
}

#[test]
fn many_small_modules_are_no_noise_though_they_point_in_all_directions() {
    let random = &mut seeded(3);
    let profiles = Array2::from_shape_fn((75, 12), |_| 0.7 * bell(random));
    let report = study(|gene, sample| profiles[[gene % 75, sample]]).report(&format!("{STUDY} --no-heatmap"));
    assert!(number(&report["structure"]) < 1.15 && report["mostly_noise"] == false, "{}", report["structure"]);
}

#[test]
fn changes_that_all_contrasts_share_are_no_noise() {
    let random = &mut seeded(2);
    let changes = Array2::from_shape_fn((200, 4), |(gene, _)| [-2.0, 2.0][gene % 2] + 0.5 * bell(random));
    let lab = Lab::new();
    lab.write("m.csv", csv(&changes));
    assert_eq!(lab.report("order m.csv --values log-ratio --no-heatmap")["mostly_noise"], false);
    assert_eq!(lab.report("order m.csv --values log-ratio --scale z --no-heatmap")["mostly_noise"], true);
}

#[test]
fn the_chance_level_of_the_bands_is_what_an_order_of_noise_reaches() {
    let report = study(|_, _| 0.0).report(&format!("{STUDY} --no-heatmap"));
    for key in ["band_variance_20", "band_variance_100"] {
        let by_chance = number(&report[format!("{key}_by_chance")]);
        assert!((number(&report[key]) - by_chance).abs() < 0.07, "{key}: {} and {by_chance}", report[key]);
    }
}

#[test]
fn genes_that_share_no_sample_have_no_correlation() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b,c,d,e,f\nearly,1,-2,0.5,,,\nlate,,,,2,-1,0.5\nboth,1,0,-1,1,0,-1\n");
    lab.report("correlate m.csv --of genes --out o");
    let table = lab.read("o/correlation.tsv");
    assert_eq!(table.lines().flat_map(|line| line.split('\t')).filter(|cell| cell.is_empty()).count(), 2, "{table}");
}

#[test]
#[ignore = "needs the reference data"]
fn no_real_matrix_is_called_noise() {
    let lab = Lab::new();
    let mut judged = 0;
    for folder in ["expression", "labelled"] {
        for file in std::fs::read_dir(reference(folder)).unwrap() {
            let name = file.unwrap().file_name().into_string().unwrap();
            if name.contains(".csv") && !name.contains("groups") && !name.contains("phases") {
                for flags in ["--auto", "--log none"] {
                    let report = lab.report(&format!("order %{folder}/{name} {flags} --method input --no-heatmap"));
                    assert!(number(&report["structure"]) > 1.2 && report["mostly_noise"] == false, "{name} {flags}");
                }
                judged += 1;
            }
        }
    }
    assert_eq!(judged, 13);
}
