//! What counts as a replicate, and what a fold change of logged cells means.

use geneorder::ndarray::Array2;

use crate::common::{Lab, assert_warns};
use crate::made_up::{bell, csv, seeded};

const CASES: &str = "@tests/cases/cells";
const BY_DONOR: &str = "--auto --average-by donor,trt --test trt=mock";

#[test]
fn deep_cells_are_cells_and_a_cohort_with_many_zeros_is_not() {
    let lab = Lab::new();
    let deep = format!("inspect {CASES}/smart-seq-null.h5ad --auto --test treatment=mock");
    assert_eq!(lab.report(&format!("{deep} --average-by donor,treatment"))["test"]["genes_passing"], 0);
    lab.assert_fails(&deep, 1, "--average-by");

    let cohort = lab.report(&format!("inspect {CASES}/bulk-patients.h5ad --auto --values log --test treatment=mock"));
    assert_eq!(cohort["test"]["genes_passing"], 20);
}

#[test]
fn the_cell_types_of_a_donor_are_no_replicates() {
    for columns in ["donor,cell_type,treatment", "cell_type,treatment"] {
        let flags = format!("--auto --average-by {columns} --test treatment=mock");
        Lab::new().assert_fails(&format!("order {CASES}/umi-null.h5ad {flags}"), 1, "--average-by donor,treatment");
    }
}

#[test]
fn several_bulk_samples_of_one_patient_in_one_level_get_a_warning() {
    let (lab, mut random) = (Lab::new(), seeded(1));
    lab.write("m.csv", csv(&Array2::from_shape_simple_fn((30, 8), || 8.0 + bell(&mut random))));
    let report_with = |patient_of: fn(usize) -> usize| {
        let rows = (0..8).map(|at| format!("s{at},{},p{}\n", ["off", "on"][at / 4], patient_of(at)));
        lab.write("s.csv", format!("sample,arm,patient\n{}", String::from_iter(rows)));
        lab.report("inspect m.csv --values log --sample-sheet s.csv --test arm --padj 1")
    };
    assert_warns(&report_with(|sample| sample / 2), "one patient has several samples in one tested level");
    assert!(!report_with(|sample| sample % 4)["warnings"].to_string().contains("several samples"));
}

#[test]
fn a_mixed_bin_is_never_taken_for_its_commonest_level() {
    let bins =
        format!("order {CASES}/wave.h5ad --auto --values cell-counts --sort-samples pseudotime --bin-samples 12");
    for flags in ["--remove-batch donor", "--relative-to trt=mock"] {
        Lab::new().assert_fails(&format!("{bins} {flags}"), 1, "the bins mix cells");
    }
}

#[test]
fn a_layer_is_chosen_by_its_meaning() {
    let report = Lab::new().report(&format!("inspect {CASES}/layers.h5ad {BY_DONOR} --values cell-counts"));
    assert_eq!(report["layer"], "counts");
}

#[test]
fn natural_logs_give_log2_fold_changes_in_a_test_and_for_markers() {
    let lab = Lab::new();
    let cells = format!("order {CASES}/natural-log.h5ad --dpi 40 --out o");
    let first_of = |file: &str, column: &str| lab.column(file, column)[0].parse::<f64>().unwrap();

    let report = lab.report(&format!("{cells} {BY_DONOR} --min-fold-change 1"));
    assert_eq!(report["genes_ordered"], 5);
    assert!((first_of("o/test.tsv", "log2fc_drug") - 1.32).abs() < 0.03);
    assert!(lab.read("o/caption.txt").contains("an absolute log2 fold change of at least 1"));

    lab.report(&format!("{cells} --auto --markers trt --min-fold-change 1"));
    assert!((first_of("o/markers.tsv", "log_fold_change") - 1.32).abs() < 0.03);
    assert!(lab.read("o/caption.txt").contains("at least 1"));
}

#[test]
fn the_base_of_logs_is_found_from_equal_sums_or_said_to_be_unknown() {
    let (lab, mut random) = (Lab::new(), seeded(1));
    let mut levels = Array2::from_shape_simple_fn((300, 6), || (1.5 * bell(&mut random)).exp());
    levels.columns_mut().into_iter().for_each(|mut sample| sample *= 1e4 / sample.sum());
    lab.write("s.csv", "sample,arm\ns0,a\ns1,a\ns2,a\ns3,b\ns4,b\ns5,b\n");
    let report_of = |logs: Array2<f64>| {
        lab.write("m.csv", csv(&logs));
        lab.report("inspect m.csv --values log --sample-sheet s.csv --test arm --padj 1")
    };

    for base in [2.0, std::f64::consts::E, 10.0] {
        assert_eq!(report_of(levels.mapv(|level| (level + 1.0).log(base)))["log_base"], base);
    }
    let unknown = report_of(Array2::from_shape_simple_fn((300, 6), || 8.0 + bell(&mut random)));
    assert!(unknown["log_base"].is_null() && unknown["messages"].to_string().contains("log-base-unknown"));
}

#[test]
fn a_column_of_the_file_does_not_take_over_the_blocks_of_markers() {
    let lab = Lab::new();
    let markers = format!("order {CASES}/var-marker.h5ad --auto --values cell-counts --markers type --top 3");
    for flags in [String::new(), format!(" --genes {CASES}/genes.txt --padj 0.05")] {
        lab.report(&format!("{markers}{flags} --no-heatmap --out o"));
        let mut blocks = lab.column("o/order.tsv", "split");
        blocks.retain(|block| !block.is_empty());
        blocks.dedup();
        assert_eq!(blocks, ["A", "B"]);
    }
}
