//! R's own files. The R package's tests compare them with the objects that they were saved from.

use std::io::Read;

use serde_json::json;

use crate::common::{Lab, assert_near};

const FILES: &str = "@tests/cases/formats/r";

#[test]
fn every_class_gives_its_values_and_annotations() {
    let lab = Lab::new();
    let cases = [
        ("matrix.rds", 6, 478_667.0, None),
        ("frame.rds", 6, 478_667.0, None),
        ("dgelist.rds", 6, 478_667.0, Some("stored_size")),
        ("se.rds", 6, 478_667.0, Some("group")),
        ("two.RData", 6, 478_667.0, Some("group")),
        ("sparse.rds", 100, 14_953.0, None),
        ("sce.rds", 100, 14_953.0, Some("type")),
        ("seurat.rds", 100, 14_953.0, Some("type")),
    ];
    for (file, samples, sum, annotation) in cases {
        let report = lab.report(&format!("inspect {FILES}/{file} --auto"));
        assert_eq!(json!([report["genes_read"], report["samples"]]), json!([300, samples]), "{file}");
        assert_near(&report["value_sum"], sum, 0.0);
        assert!(annotation.is_none_or(|name| report["sample_annotations"][name].is_array()), "{file}");
    }
    assert_eq!(lab.report(&format!("inspect {FILES}/eset.rds"))["values"], "log");
}

#[test]
fn a_factor_keeps_the_order_of_its_levels() {
    let lab = Lab::new();
    lab.report(&format!("order {FILES}/se.rds --auto --sort-samples group --sample-labels group --out figure.svg"));
    let texts = lab.texts("figure.svg");
    assert!(
        texts.iter().position(|text| text == "mock").unwrap() < texts.iter().position(|text| text == "drug").unwrap()
    );
}

#[test]
fn a_layer_is_chosen_by_any_part_of_its_name_and_holds_in_a_rerun() {
    let lab = Lab::new();
    assert_eq!(lab.report(&format!("inspect {FILES}/seurat.rds --layer counts"))["layer"], "RNA/counts");
    lab.assert_fails(&format!("inspect {FILES}/seurat.rds --layer ADT"), 1, "RNA/counts");

    for file in ["dgelist.rds", "two.RData", "seurat.rds"] {
        lab.report(&format!("order {FILES}/{file} --auto --no-heatmap --out first"));
        lab.report("run first/pipeline.toml --out again");
        assert_eq!(lab.read("first/ordered.tsv"), lab.read("again/ordered.tsv"), "{file}");
    }
}

#[test]
fn a_frame_serves_as_a_side_file() {
    let report = Lab::new().report(&format!("inspect {FILES}/matrix.rds --sample-sheet {FILES}/two.RData"));
    assert_eq!(report["sample_annotations"]["group"][5], "drug");
}

/// A stream of version 2 that goes on with these numbers.
fn stream(numbers: &[i32]) -> Vec<u8> {
    let numbers = [2, 0, 0].iter().chain(numbers).flat_map(|number| number.to_be_bytes());
    b"X\n".iter().copied().chain(numbers).collect()
}

#[test]
fn a_hostile_file_is_refused_for_what_it_is() {
    const LIST: i32 = 19;
    const NULL: i32 = 254;
    const THE_FIRST_SHARED_OBJECT: i32 = 1 << 8 | 255;
    let holds_itself = [4, 0, THE_FIRST_SHARED_OBJECT, 2, THE_FIRST_SHARED_OBJECT, NULL, NULL, THE_FIRST_SHARED_OBJECT];
    let cases = [
        (stream(&[14, i32::MAX]), "claims more values than it has"),
        (stream(&[14, -1, i32::MAX, 0]), "claims more values than it has"),
        (stream(&[LIST, 1].repeat(100_000)), "500 objects within each other"),
        (stream(&[THE_FIRST_SHARED_OBJECT]), "refers to an object that it lacks"),
        (stream(&holds_itself), "has no matrix of numbers"),
    ];
    for (content, cause) in cases {
        Lab::new().write("a.rds", content).assert_fails("inspect a.rds", 1, cause);
    }
}

#[test]
fn a_file_that_is_cut_short_anywhere_is_refused() {
    let mut whole = Vec::new();
    flate2::read::GzDecoder::new(&include_bytes!("../cases/formats/r/se.rds")[..]).read_to_end(&mut whole).unwrap();
    for length in (20..whole.len()).step_by(whole.len() / 20) {
        Lab::new().write("a.rds", &whole[..length]).assert_fails("inspect a.rds", 1, "this R file is damaged");
    }
}
