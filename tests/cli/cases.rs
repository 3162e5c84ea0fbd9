//! The files in `tests/cases/`, which have the layouts of public tables and made-up values.

use serde_json::json;

use crate::common::Lab;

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

#[test]
fn every_case_of_reading_gives_its_result() {
    let lab = Lab::new();
    for &(file, genes, samples, logs) in READ {
        let report = lab.report(&format!("inspect @tests/cases/reading/{file}"));
        assert_eq!(json!([report["genes_read"], report["samples"]]), json!([genes, samples]), "{file}");
        assert!(logs.is_empty() || logs.iter().any(|&log| report["log"] == log), "{file}: {}", report["log"]);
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
