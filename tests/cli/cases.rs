//! The files in `tests/cases/`, which have the layouts of public tables and made-up values.

use serde_json::{Value, json};

use crate::common::{Lab, assert_warns, number};

/// Each file that is read with no flags: its genes, its samples, and the log steps that would be right for it.
/// An empty list of log steps means that the case is about the layout alone.
const READ: &[(&str, usize, usize, &[&str])] = &[
    ("columns_counts_and_cpm.csv", 8, 4, &["log-cpm"]),
    ("columns_ratio_and_pval.csv", 8, 3, &["log2"]),
    ("columns_lfc_and_fdr.csv", 8, 3, &["none"]),
    ("columns_maxquant.txt", 8, 4, &["log2"]),
    ("columns_illumina_pval.txt", 8, 4, &["log2", "log2p1"]),
    ("columns_total.csv", 8, 4, &["log-cpm"]),
    ("limma_confint_values.csv", 200, 6, &["none"]),
    ("bcell_GC.csv", 8, 4, &["none"]),
    ("long_table.csv", 4, 4, &["log2", "log2p1"]),
    ("log_already_log2_protein.tsv", 8, 4, &["none"]),
    ("log_ct_values.csv", 8, 4, &["none"]),
    ("log_lfq_whole_numbers.tsv", 8, 4, &["log2"]),
    ("log_empty_library.csv", 8, 4, &["log-cpm"]),
    ("ids_nanostring.txt", 8, 4, &["log-cpm"]),
    ("ids_header_trailing_tab.txt", 8, 4, &["log-cpm"]),
    ("ids_none_decimals.csv", 6, 2, &["none"]),
    ("rows_class_words.csv", 8, 4, &["log2p1"]),
    ("rows_class_numeric.csv", 8, 4, &["log2p1"]),
    ("rows_two_headers_numeric.csv", 8, 6, &["none"]),
    ("pandas_multiindex.csv", 8, 4, &["none"]),
    ("rows_merged_header.xlsx", 8, 4, &["log2p1"]),
    ("rows_orange.tab", 8, 4, &["none"]),
    ("jtv_general.cdt", 8, 4, &["none"]),
    ("jtv_general_text.cdt", 8, 4, &["none"]),
    ("htseq_R_rownum.csv", 8, 4, &["log-cpm"]),
    ("htseq_makenames.tsv", 8, 4, &["log-cpm"]),
    ("ordinary_novogene_fpkm.xls", 8, 4, &["log2p1"]),
    ("ordinary_cuffdiff.fpkm_tracking", 8, 3, &["log2p1"]),
    ("ordinary_maxquant.txt", 8, 4, &["log2"]),
    ("ordinary_fragpipe.tsv", 6, 3, &["log2"]),
    ("ordinary_filtered.csv", 8, 4, &["log2", "log2p1"]),
    ("ordinary_undetermined.csv", 8, 4, &["none"]),
    ("ordinary_gds.soft", 40, 4, &["log2", "log2p1"]),
    ("ordinary_short_rows.csv", 8, 4, &["log-cpm"]),
    ("ordinary_side_note.xlsx", 8, 4, &[]),
    ("workbook.ods", 8, 4, &[]),
    ("chartsheet_first.xlsx", 8, 4, &["none"]),
    ("hidden_first.xlsx", 8, 4, &["none"]),
    ("dates.xlsx", 8, 4, &["none"]),
    ("num_error.xlsx", 8, 4, &["none"]),
    ("formula_uncached.xlsx", 8, 4, &["none"]),
    ("gct_hashna.gct", 8, 4, &["none"]),
    ("gct13_nan.gct", 8, 4, &["none"]),
    ("geo_two_colour.txt", 8, 4, &["none"]),
    ("geo_repeat_key.txt", 8, 4, &["none"]),
    ("geo_nokey.txt", 8, 4, &["none"]),
];

/// These hold statistics or a single sample, and are no matrix.
const REFUSED: &[&str] = &[
    "columns_cuffdiff_gene_exp.diff",
    "columns_seurat_markers.csv",
    "onesample_star.tab",
    "onesample_gdc.tsv",
    "onesample_kallisto.tsv",
    "onesample_rsem.genes.results",
];

/// A matrix of the right shape may still have the wrong columns, or names that have slipped by one. `as-read.tsv` has a
/// line for each file, with the sum of its values and the names of its samples.
#[track_caller]
fn assert_has_its_names_and_sum(case: &str, report: &Value) {
    let lines = include_str!("../cases/as-read.tsv").lines();
    let mut cases = lines.map(|line| Vec::from_iter(line.split('\t')));
    let cells = cases.find(|cells| cells[0] == case).unwrap_or_else(|| panic!("as-read.tsv lacks {case}"));

    assert_eq!(report["sample_names"], json!(cells[2..]), "{case}");
    let (sum, expected) = (number(&report["value_sum"]), cells[1].parse::<f64>().unwrap());
    assert!((sum - expected).abs() <= 1e-11 * expected.abs(), "{case} sums to {sum}, and not to {expected}");
}

#[test]
fn every_case_of_reading_gives_its_result() {
    let lab = Lab::new();
    for &(file, genes, samples, logs) in READ {
        let report = lab.report(&format!("inspect @tests/cases/reading/{file}"));
        assert_eq!(json!([report["genes_read"], report["samples"]]), json!([genes, samples]), "{file}");
        assert!(logs.is_empty() || logs.iter().any(|&log| report["log"] == log), "{file}: {}", report["log"]);
        assert_has_its_names_and_sum(&format!("reading/{file}"), &report);
    }
    for file in REFUSED {
        lab.assert_fails(&format!("inspect @tests/cases/reading/{file}"), 1, "Give ");
    }
    assert_eq!(std::fs::read_dir("tests/cases/reading").unwrap().count(), READ.len() + REFUSED.len());
}

#[test]
fn every_case_of_joining_gives_its_result() {
    let lab = Lab::new();
    let arguments = |matrix: &str, flag: &str, file: &str| {
        format!("inspect @tests/cases/joining/{matrix} {flag} @tests/cases/joining/{file}")
    };
    let lists = [
        ("counts.csv", "scanpy_de.csv", 22),
        ("counts.csv", "suffixed_de.csv", 22),
        ("counts.csv", "limma_writefit.tsv", 22),
        ("counts.csv", "edger_bonferroni.csv", 20),
        ("counts_versioned.csv", "genes_noversion.txt", 5),
        ("counts_pipe.csv", "genes_symbols.txt", 5),
    ];
    for (matrix, list, genes) in lists {
        assert_eq!(lab.report(&arguments(matrix, "--genes", list))["genes_to_order"], genes, "{list}");
    }
    lab.assert_fails(&arguments("counts.csv", "--genes", "limma_writefit2.tsv"), 1, "--p-column");

    let annotations =
        |sheet| lab.report(&arguments("matrix.csv", "--sample-sheet", sheet))["sample_annotations"].clone();
    assert_eq!(annotations("sheet_null.csv"), json!({"genotype": ["wt", "wt", "null", "null"]}));
    assert_eq!(annotations("sheet_wide.csv")["treatment"], json!(["mock", "mock", "drug", "drug"]));
}

/// Each file of `layouts/` that is read with no flags but `--auto`: its genes, its samples, and the side they are on.
const LAYOUTS: &[(&str, usize, usize, &str)] = &[
    ("xena-samples-in-rows.tsv", 8, 40, "rows"),
    ("transposed-codes.csv", 12, 16, "rows"),
    ("transposed-stray-word.csv", 12, 16, "rows"),
    ("olink-wide.csv", 8, 14, "rows"),
    ("somascan.adat", 30, 6, "rows"),
    ("q-and-p-in-a-name.csv", 30, 6, "columns"),
    ("spectronaut-lfq-in-run-name.tsv", 30, 4, "columns"),
    ("pd-internal-id.txt", 20, 4, "columns"),
    ("bgi-symbols-unused.csv", 25, 4, "columns"),
    ("qpcr-export.xlsx", 5, 6, "columns"),
    ("deeptools.mat", 30, 20, "columns"),
    ("kallisto", 60, 3, "columns"),
];

#[test]
fn every_case_of_layouts_gives_its_result() {
    let lab = Lab::new();
    let inspect = |file: &str| lab.report(&format!("inspect @tests/cases/layouts/{file} --auto"));
    for &(file, genes, samples, side) in LAYOUTS {
        let report = inspect(file);
        assert_eq!(
            json!([report["genes_read"], report["samples"], report["samples_in"]]),
            json!([genes, samples, side]),
            "{file}"
        );
        assert_has_its_names_and_sum(&format!("layouts/{file}"), &report);
    }

    for (file, labels) in
        [("olink-wide.csv", "Assay"), ("somascan.adat", "Target"), ("bgi-symbols-unused.csv", "'Other Gene ID'")]
    {
        assert!(inspect(file)["auto"].as_str().unwrap().contains(&format!("--label-column {labels}")), "{file}");
    }
    assert_eq!(inspect("transposed-stray-word.csv")["sample_annotations"]["Visit"][11], "3_stim");
    assert_eq!(inspect("somascan.adat")["sample_annotations"]["Age"][0], "50");
    assert_eq!(inspect("pd-internal-id.txt")["gene_ids"][0], "O90000");
    lab.assert_fails("inspect @tests/cases/layouts/spectronaut-one-run-fragments.tsv", 1, "Export one report for all");
}

#[test]
#[ignore = "needs the reference data"]
fn the_cases_with_public_values_give_their_results() {
    let cases = [
        ("tissues_brain_and_blood.csv", 100),
        ("names_log_phase.csv", 24),
        ("names_cirrhosis.csv", 24),
        ("names_one_CQ.csv", 60),
        ("first_gene_run.csv", 24),
        ("long_pivot_longer.csv", 4),
        ("long_weeks.csv", 24),
        ("folder_report_json", 24),
        ("folder_gz_and_plain", 24),
    ];
    for (file, genes) in cases {
        let report = Lab::new().report(&format!("inspect %../cases/layouts/{file} --auto"));
        assert_eq!(report["genes_read"], genes, "{file}");
        assert_has_its_names_and_sum(&format!("reference/{file}"), &report);
    }
}

#[test]
fn every_case_of_side_files_gives_its_result() {
    let lab = Lab::new();
    let arguments = |matrix: &str, flags: &str| {
        format!("inspect SIDE/{matrix} {flags}").replace("SIDE", "@tests/cases/layouts/side")
    };
    let inspect = |matrix: &str, flags: &str| lab.report(&arguments(matrix, flags));

    let lanes = inspect("counts.tsv", "--sample-sheet SIDE/nfcore-two-lanes.csv");
    assert_eq!(lanes["sample_annotations"]["group"], json!(["wt", "wt", "ko", "ko"]));
    assert_eq!(inspect("diann.tsv", "--sample-sheet SIDE/diann-sheet.tsv")["sample_annotations"]["group"][2], "ko");
    let dotted = inspect("dotted.csv", "--sample-sheet SIDE/dotted-sheet.csv");
    assert!(!dotted["warnings"].to_string().contains("near miss"));

    let first = inspect("counts.tsv", "--genes SIDE/two-contrasts.xlsx");
    assert_warns(&first, "--side-sheets chooses among heat_vs_cold, ko_vs_wt");
    let second = inspect("counts.tsv", "--genes SIDE/two-contrasts.xlsx --side-sheets ko_vs_wt");
    assert!(first["set_aside"] != second["set_aside"] && !second["warnings"].to_string().contains("--side-sheets"));
    lab.assert_fails(&arguments("counts.tsv", "--genes SIDE/two-contrasts.xlsx --side-sheets ko"), 1, "ko_vs_wt");
}

/// The name of each file says how it must be read, as in `depmap.16x14.rows.csv`: genes, samples, and their side.
#[test]
fn tables_in_the_layouts_of_public_ones_are_read_with_no_flags() {
    let files = Vec::from_iter(std::fs::read_dir("tests/cases/public").unwrap());
    assert!(files.len() > 40);
    for file in files {
        let name = file.unwrap().file_name().into_string().unwrap();
        let report = Lab::new().report(&format!("inspect @tests/cases/public/{name}"));
        let found =
            format!(".{}x{}.{}.", report["genes_read"], report["samples"], report["samples_in"].as_str().unwrap());
        assert!(name.contains(&found), "{name} was read as {found}");
        assert_has_its_names_and_sum(&format!("public/{name}"), &report);
    }
}
