//! The same data give the same result, however they are stored and whatever empty genes stand between them.

use geneorder::ndarray::{Array2, Axis};
use geneorder::{Control, InMemory, Job, Matrix, OrderJob, OrderResult};
use rand::RngExt;

use crate::made_up::{bell, seeded};

const CELLS: usize = 300;
/// With this many genes, the cells are too many to be held in memory.
const MANY_GENES: usize = 14_000;

/// Counts in which the first genes follow the type, the next the batch, and the last are rare.
fn counts(seed: u64, genes: usize, samples: usize) -> Array2<f64> {
    let mut random = seeded(seed);
    Array2::from_shape_fn((genes, samples), |(gene, sample)| {
        let level = match gene {
            0..9 if gene % 3 == sample % 3 => 6.0,
            9..15 if sample < samples / 2 => 25.0,
            15..20 if sample % 30 == gene => 300.0,
            _ => 0.25 + 0.01 * gene as f64,
        };
        (level * (0.6 * bell(&mut random)).exp() + random.random::<f64>() - 0.5).max(0.0).floor()
    })
}

/// The place of each gene among `all`, at random but in their order.
fn scattered(seed: u64, genes: usize, all: usize) -> Vec<usize> {
    let mut rows = rand::seq::index::sample(&mut seeded(seed), all, genes).into_vec();
    rows.sort_unstable();
    rows
}

fn ids_with(rows: &[usize], all: usize) -> impl Iterator<Item = String> {
    (0..all).map(|row| rows.binary_search(&row).map_or(format!("empty{row}"), |gene| format!("g{gene}")))
}

fn annotated(matrix: Matrix) -> Matrix {
    let samples = matrix.sample_names().len();
    let types = (0..samples).map(|sample| ["T", "B", "NK"][sample % 3]);
    let batches = (0..samples).map(|sample| if sample < samples / 2 { "one" } else { "two" });
    let donors = (0..samples).map(|sample| format!("d{}", sample * 4 / samples));
    let typed = matrix.with_sample_annotation("type", types).unwrap();
    typed.with_sample_annotation("batch", batches).unwrap().with_sample_annotation("donor", donors).unwrap()
}

/// The values as sparse cells, in the `rows` of a matrix with `all` genes.
fn sparse(values: &Array2<f64>, rows: &[usize], all: usize) -> Matrix {
    let filled = values.indexed_iter().filter(|&(_, &value)| value != 0.0);
    let entries = Vec::from_iter(filled.map(|((gene, cell), &value)| (rows[gene], cell, value)));
    let values_of = move |cells: std::ops::Range<usize>| {
        Ok(entries.iter().copied().filter(|(_, cell, _)| cells.contains(cell)).collect())
    };
    annotated(
        Matrix::sparse(ids_with(rows, all), (0..values.ncols()).map(|cell| format!("c{cell}")), values_of).unwrap(),
    )
}

fn table(values: &Array2<f64>, rows: &[usize], all: usize, empty: f64) -> Matrix {
    let mut padded = Array2::from_elem((all, values.ncols()), empty);
    for (&row, gene) in rows.iter().zip(values.outer_iter()) {
        padded.row_mut(row).assign(&gene);
    }
    annotated(Matrix::new(padded, ids_with(rows, all), (0..values.ncols()).map(|at| format!("s{at}"))).unwrap())
}

/// `settings` are written as `name=value`, with spaces between them.
fn ordered(matrix: Matrix, settings: &str) -> OrderResult {
    let mut in_memory = InMemory::default();
    in_memory.set_matrix(matrix);
    let pairs = settings.split(' ').map(|setting| setting.split_once('=').unwrap_or((setting, "true")));
    let job = OrderJob::from_settings(pairs.map(|(name, value)| (name.parse().unwrap(), value)), in_memory).unwrap();
    geneorder::order(&job, &Control::default()).unwrap_or_else(|error| panic!("{settings}: {error}"))
}

#[track_caller]
fn assert_same(one: &OrderResult, other: &OrderResult, settings: &str) {
    assert_eq!(one.genes(), other.genes(), "{settings}");
    assert_eq!(one.ordered().sample_names(), other.ordered().sample_names(), "{settings}");
    let differences = one.ordered().values() - other.ordered().values();
    assert!(differences.iter().all(|difference| difference.is_nan() || difference.abs() < 1e-9), "{settings}");
    for key in ["values", "auto", "test", "mostly_noise"] {
        assert_eq!(one.report()[key], other.report()[key], "{key} under {settings}");
    }
    assert_eq!(one.table("markers.tsv"), other.table("markers.tsv"), "{settings}");
}

#[test]
fn empty_genes_change_nothing_in_cells_even_if_they_make_them_too_many_to_hold() {
    let of_any_values = [
        "auto top=12",
        "auto remove-batch=batch top=5",
        "top=6 relative-to=type=T within=batch",
        "top=8 min-expression=1 min-samples=150",
        "auto average-by=type top=5",
        "average-by=type,batch remove-batch=batch top=5",
        "markers=type top=3 min-expression=2 min-samples=60",
        "auto markers=type top=2 average-by=type",
        "auto test=type average-by=type,donor",
        "auto sort-samples=donor bin-samples=10 top=9",
        "top=7 distance=pearson",
    ];
    for (seed, settings) in (1..).zip(of_any_values) {
        let counts = counts(seed, 40, CELLS);
        let (own, padded) = (Vec::from_iter(0..40), scattered(seed, 40, MANY_GENES));
        // Counts and logs are pooled in different ways.
        for values in &[counts.clone(), counts.mapv(f64::ln_1p)] {
            let small = ordered(sparse(values, &own, 40), settings);
            assert_same(&small, &ordered(sparse(values, &padded, MANY_GENES), settings), settings);
        }
    }
}

#[test]
fn a_large_matrix_of_cells_gives_what_it_gives_when_it_is_held_whole() {
    let mut values = Array2::zeros((MANY_GENES, CELLS));
    let mut random = seeded(7);
    for mut gene in values.outer_iter_mut() {
        gene[random.random_range(0..CELLS)] = 1.0;
    }
    values.slice_mut(geneorder::ndarray::s![..40, ..]).assign(&counts(7, 40, CELLS));
    let matrix = sparse(&values, &Vec::from_iter(0..MANY_GENES), MANY_GENES);

    let settings = "auto remove-batch=batch top=10";
    assert_same(&ordered(matrix.clone().into_dense().unwrap(), settings), &ordered(matrix, settings), settings);
}

#[test]
fn a_few_logged_genes_of_many_cells_are_not_logged_again() {
    let mut random = seeded(5);
    let level =
        |gene: usize, cell: usize| if gene < 5 && cell.is_multiple_of(2) { 4.0 } else { 0.1 * (1 + gene % 3) as f64 };
    let values =
        Array2::from_shape_fn((15, CELLS), |(gene, cell)| level(gene, cell) * (0.5 + 0.6 * random.random::<f64>()));
    for genes in [15, MANY_GENES] {
        let report = ordered(sparse(&values, &scattered(5, 15, genes), genes), "top=5").report();
        assert_eq!((report["values"].as_str(), report["log"].as_str()), (Some("log"), Some("none")));
    }
}

#[test]
fn empty_genes_change_nothing_in_a_table() {
    for (seed, settings) in (1..).zip(["auto", "auto top=20", "auto test=type", "auto markers=type", "top=15 scale=z"])
    {
        let counts = 400.0 * counts(seed, 60, 30) + 9.0 * counts(seed + 9, 60, 30) + 1.0;
        let logs = counts.mapv(|count| (count + 1.5).log2());
        let (own, padded) = (Vec::from_iter(0..60), scattered(seed, 60, 2500));
        for (values, empty) in [(&counts, 0.0), (&counts, f64::NAN), (&logs, f64::NAN)] {
            let plain = ordered(table(values, &own, 60, empty), settings);
            assert_same(&plain, &ordered(table(values, &padded, 2500, empty), settings), settings);
        }
    }
}

#[test]
fn markers_are_chosen_among_the_genes_that_pass_the_filter() {
    let values = counts(3, 40, CELLS);
    let passes = |id: &&str| {
        values.index_axis(Axis(0), id[1..].parse().unwrap()).iter().filter(|&&one| one >= 1.0).count() >= 130
    };
    let cells = || sparse(&values, &Vec::from_iter(0..40), 40);
    assert!(!ordered(cells(), "markers=donor top=2").genes().iter().all(passes));

    for pooling in ["", " average-by=donor"] {
        let result = ordered(cells(), &format!("markers=donor top=2 min-expression=1 min-samples=130{pooling}"));
        assert!(result.genes().len() >= 4 && result.genes().iter().all(passes), "{:?}", result.genes());
    }
}
