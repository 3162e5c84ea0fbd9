//! Under the multiscale objective, the same data give the same picture.

use geneorder::ndarray::Array2;
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::common::Lab;
use crate::made_up::{bell, csv, seeded};

fn shuffled(table: &str, seed: u64) -> String {
    let mut lines = Vec::from_iter(table.lines());
    lines[1..].shuffle(&mut seeded(seed));
    lines.join("\n")
}

/// The numbers of the genes, in their order under `--auto`.
fn order_of(table: &str, flags: &str) -> Vec<usize> {
    let lab = Lab::new();
    lab.write("m.csv", table).report(&format!("order m.csv --auto --no-heatmap --out o {flags}"));
    lab.column("o/ordered.tsv", "gene").iter().map(|id| id[1..].parse().unwrap()).collect()
}

#[test]
fn the_order_of_the_files_rows_changes_nothing() {
    let random = &mut seeded(1);
    let mut counts = Array2::from_shape_fn((300, 6), |(gene, sample)| {
        (4.0 + ((gene % 7 * sample) as f64).sin() + 0.4 * bell(random)).exp().round()
    });
    // Some genes are identical, and others have the same z-scores.
    for gene in 0..40 {
        counts.row_mut(gene).fill(0.0);
        counts[[gene, gene % 2]] = (500 + gene / 8) as f64;
    }

    let table = csv(&counts);
    for flags in ["--seed 1", "--distance abs-pearson", "--distance spearman", "--top 150 --order-samples"] {
        assert_eq!(order_of(&shuffled(&table, 1), flags), order_of(&table, flags), "{flags}");
    }
}

#[test]
fn a_cascade_is_one_diagonal_with_the_early_genes_on_top() {
    for (seed, (genes, samples)) in (0..).zip([(40, 20), (60, 12), (150, 50), (150, 10), (400, 30), (400, 16)]) {
        let random = &mut seeded(seed);
        let widths = Vec::from_iter((0..genes).map(|_| random.random_range(0.06..0.14)));
        let values = Array2::from_shape_fn((genes, samples), |(gene, sample)| {
            let apart = (gene as f64 / genes as f64 - sample as f64 / (samples - 1) as f64) / widths[gene];
            5.0 + 3.0 * (-apart * apart / 2.0).exp() + 0.1 * bell(random)
        });
        let order = order_of(&shuffled(&csv(&values), seed), &format!("--values log --seed {seed}"));
        let farthest = order.iter().enumerate().map(|(position, gene)| gene.abs_diff(position)).max().unwrap();
        assert!(4 * farthest < genes, "{genes} x {samples}: {order:?}");
    }
}

#[test]
fn two_samples_give_one_gradient() {
    let random = &mut seeded(2);
    let values = Array2::from_shape_fn((300, 2), |_| 8.0 + bell(random));
    let changes = Vec::from_iter(
        order_of(&csv(&values), "--values log").iter().map(|&gene| values[[gene, 1]] - values[[gene, 0]]),
    );
    assert!(changes.is_sorted());
}

#[test]
fn the_way_up_goes_by_the_columns_as_they_are_drawn() {
    let random = &mut seeded(3);
    let values = Array2::from_shape_fn((40, 6), |(gene, sample)| {
        f64::from(u8::from(gene % 2 == sample / 3)) + 0.1 * bell(random)
    });
    let lab = Lab::new();
    lab.write("m.csv", csv(&values)).write("s.csv", "sample,arm\ns0,a\ns1,a\ns2,a\ns3,b\ns4,b\ns5,b\n");
    for flags in
        ["--seed 1", "--split-samples arm --levels arm=b,a", "--sample-tree", "--samples 6,5,4,3,2,1 --order-samples"]
    {
        lab.report(&format!("order m.csv --values log --auto --sample-sheet s.csv --no-heatmap --out o {flags}"));
        let table = lab.read("o/ordered.tsv");
        let corner: f64 = table.lines().nth(1).unwrap().split('\t').nth(1).unwrap().parse().unwrap();
        assert!(corner > 0.5, "{flags}");
    }
}
