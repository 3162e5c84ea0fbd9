//! What is written reads back the same.

use ndarray::Array2;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::ingest::{self, InputOptions, Source};
use crate::matrix::Matrix;
use crate::prepare::{Log, PrepareOptions};

/// An awkward id that spells no word such as BMI, with a large and a small value that may each be missing.
fn gene() -> impl Strategy<Value = (String, [f64; 3])> {
    let id = "[A-Za-z0-9\"'<α][A-Za-z0-9\",; #.<&]{0,5}[jqz0-9\"]";
    let value = |size: f64| prop::option::weighted(0.8, -size..size).prop_map(|value| value.unwrap_or(f64::NAN));
    (id, [value(1e6), value(1e-6)]).prop_map(|(id, [large, small])| (id, [large, small, 2.0]))
}

fn content(matrix: &Matrix) -> String {
    format!("{:?} {:?} {:?}", matrix.gene_ids, matrix.sample_names, matrix.values.as_slice())
}

fn assert_round_trips(genes: Vec<(String, [f64; 3])>) {
    let (ids, rows): (Vec<String>, Vec<[f64; 3]>) = genes.into_iter().unzip();
    let matrix = Matrix::new(Array2::from(rows), ids, ["10", "b, \"c\"", "d"]).unwrap();
    let prepared = matrix.prepare(&PrepareOptions { log: Log::None, ..PrepareOptions::default() }).unwrap();
    let ordered = prepared.in_order_of_rows(&prepared.chosen_rows()).unwrap();

    for text in [matrix_tsv(&ordered), matrix_csv(&ordered), cdt(&ordered, false), cdt(&ordered, true)] {
        let source = Source::read("file", text.as_bytes()).unwrap();
        let read_back = ingest::read_with_side_files(
            ingest::MatrixSource::File(source),
            &InputOptions::default(),
            Default::default(),
        )
        .unwrap();
        assert_eq!(content(&read_back), content(prepared.matrix()), "{text}");
    }
}

#[test]
fn what_is_written_reads_back_the_same() {
    let config =
        ProptestConfig { cases: 800, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() };
    proptest!(config, |(genes in prop::collection::vec(gene(), 1..6))| assert_round_trips(genes));
}
