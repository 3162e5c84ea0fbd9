//! What the numbers are, and all that follows from it. The files are in `tests/cases/values/`.

use serde_json::{Value, json};

use crate::common::{Lab, assert_warns, number};

const CASES: &str = "@tests/cases/values";

/// Each case with its kind, the scaling that `--auto` gives it, and what its colours show.
const KINDS: [(&str, &str, &str, &str); 13] = [
    ("featurecounts-fraction.txt", "counts", "z", "log2(CPM + 1), z-score per gene"),
    ("salmon", "counts", "z", "log2(CPM + 1), z-score per gene"),
    ("atlas-tpm.tsv", "abundance", "z", "log2(TPM + 1), z-score per gene"),
    ("percent-abundance.tsv", "abundance", "z", "log2(value + 0.01), z-score per gene"),
    ("whole-peak-heights.csv", "intensity", "z", "log2 intensity, z-score per gene"),
    ("gds.soft", "intensity", "z", "log2(intensity + 1), z-score per gene"),
    ("lfq.tsv", "intensity", "z", "log2 intensity, z-score per gene"),
    ("ct-long.csv", "ct", "centre", "−Ct, centred per gene"),
    ("qpcr_ct.csv", "ct", "centre", "−Ct, centred per gene"),
    ("qpcr_fold.xlsx", "ratio", "none", "log2 fold change"),
    ("lfc_padj.csv", "log-ratio", "none", "log2 fold change"),
    ("beta.csv", "proportion", "none", "methylation, beta value"),
    ("enrich.csv", "score", "none", "score"),
];

fn ordered(lab: &Lab, arguments: &str) -> Value {
    lab.report(&format!("order {arguments} --export svg --no-heatmap --out out"))
}

/// One cell of the ordered table.
fn cell(lab: &Lab, gene: &str, sample: &str) -> f64 {
    let row = lab.column("out/ordered.tsv", "gene").iter().position(|id| id == gene).unwrap();
    lab.column("out/ordered.tsv", sample)[row].parse().unwrap()
}

fn status(lab: &Lab, gene: &str) -> String {
    let row = lab.column("out/order.tsv", "gene").iter().position(|id| id == gene).unwrap();
    lab.column("out/order.tsv", "status").swap_remove(row)
}

/// A table in which `value` gives each gene's value in each sample.
fn table(genes: usize, samples: usize, value: impl Fn(usize, usize) -> f64) -> String {
    let line = |id: String, cell: &dyn Fn(usize) -> String| {
        id + &String::from_iter((0..samples).map(|at| format!(",{}", cell(at))))
    };
    let rows = (0..genes).map(|gene| line(format!("\ng{gene}"), &|sample| value(gene, sample).to_string()));
    line("gene".to_owned(), &|sample| format!("s{sample}")) + &String::from_iter(rows)
}

/// A level between 1 and 500 that differs a little between the samples.
fn level(gene: usize, sample: usize) -> f64 {
    (9.0 * (0.618 * gene as f64).fract() + 0.2 * ((gene * 7 + sample * 3) as f64).sin()).exp2()
}

#[test]
fn each_case_gets_its_kind_without_doubt_and_repeats_from_its_pipeline_file() {
    for (file, kind, scale, colours) in KINDS {
        let lab = Lab::new();
        let report = ordered(&lab, &format!("{CASES}/{file} --auto"));
        assert_eq!(json!([report["values"], report["settings"]["prepare"]["scale"]]), json!([kind, scale]), "{file}");
        assert_eq!(report["normalise"], if kind == "counts" { "tmm" } else { "none" }, "{file}");
        assert!(!report["warnings"].to_string().contains("could also be"), "{file}: {}", report["warnings"]);
        // The rows of some of these files are known to be no genes.
        let nouns = ["metabolite", "protein", "lipid", "compound", "OTU", "ASV", "taxon", "peptide"];
        let caption = nouns
            .iter()
            .fold(lab.read("out/caption.txt"), |text, noun| text.replace(&format!("per {noun}"), "per gene"));
        assert!([".", ";"].iter().any(|end| caption.contains(&format!("Colours show {colours}{end}"))), "{caption}");

        assert!(lab.read("out/pipeline.toml").contains(&format!("values = \"{kind}\"")), "{file}");
        lab.report("run out/pipeline.toml --out again");
        for name in ["ordered.tsv", "heatmap.svg", "caption.txt", "methods.txt"] {
            assert_eq!(lab.read(&format!("again/{name}")), lab.read(&format!("out/{name}")), "{file}: {name}");
        }
    }
}

#[test]
fn an_induced_gene_is_high_whether_it_comes_as_cycles_or_as_fold_changes() {
    let lab = Lab::new();
    ordered(&lab, &format!("{CASES}/qpcr_ct.csv --auto"));
    assert_eq!((cell(&lab, "IL6", "Untreated 1"), cell(&lab, "IL6", "LPS 1")), (-31.43, -24.78));

    ordered(&lab, &format!("{CASES}/qpcr_fold.xlsx --auto"));
    assert_eq!((cell(&lab, "IL6", "Untreated 1"), cell(&lab, "IL6", "LPS 1")), (0.0, 100.54_f64.log2()));
    assert!(lab.texts("out/heatmap.svg").contains(&"0".to_owned()));
}

#[test]
fn unnamed_cycles_are_told_by_their_genes_or_their_failed_wells_or_get_a_warning() {
    let lab = Lab::new();
    let cycles = table(12, 4, |gene, sample| 20.3 + gene as f64 + 0.1 * sample as f64);
    lab.write("a.csv", &cycles).write("b.csv", cycles.replace("g0,", "Gapdh,"));
    lab.write("c.csv", cycles.clone() + "\nx,Undetermined,30.1,30.2,30.3")
        .write("d.csv", cycles + "\nx,999,30.1,0,30.3");

    assert_warns(&lab.report("inspect a.csv"), "--values log or --values ct");
    assert_eq!(lab.report("inspect a.csv --values log")["warnings"], json!([]));
    for file in ["b.csv", "c.csv", "d.csv"] {
        assert_eq!(lab.report(&format!("inspect {file}"))["values"], "ct", "{file}");
    }
    assert_eq!(lab.report("inspect d.csv")["missing_cells"], 2);
}

#[test]
fn reference_genes_give_delta_ct() {
    let lab = Lab::new();
    lab.write("ct.csv", "gene,a,b\nGAPDH,18.5,19.5\nACTB,20.5,21.5\nIL6,30.5,25.5\nodd,22.5,\n");
    ordered(&lab, "ct.csv --reference-genes gapdh,ACTB");

    assert_eq!((cell(&lab, "IL6", "a"), cell(&lab, "IL6", "b")), (-11.0, -5.0));
    let caption = lab.read("out/caption.txt");
    assert!(caption.contains("show −ΔCt, centred") && caption.contains("mean of GAPDH and ACTB"), "{caption}");
    assert!(lab.read("out/methods.txt").contains("reference genes GAPDH and ACTB was subtracted"));

    lab.assert_fails("inspect ct.csv --reference-genes GAPDH,B2M", 1, "B2M");
    lab.assert_fails("inspect ct.csv --reference-genes odd", 1, "odd has no value in the sample b");
    lab.assert_fails(&format!("inspect {CASES}/beta.csv --reference-genes cg10000000"), 1, "needs Ct values or logs");
}

#[test]
fn a_stated_kind_that_does_not_fit_is_refused_or_gets_a_warning() {
    let lab = Lab::new();
    lab.write("m.csv", table(10, 4, level));
    lab.assert_fails("inspect m.csv --values proportion", 1, "between 0 and 1");
    lab.assert_fails("inspect m.csv --values log --normalise tmm", 1, "needs counts");
    lab.assert_fails("inspect m.csv --values ct --log log2", 2, "log scale already");
    assert_warns(&lab.report("inspect m.csv --values log"), "--values is log, but the values look like");
    assert_warns(&lab.report("inspect @datasets/cdc15.csv --values counts"), "look like log ratios");
}

#[test]
fn proportions_and_scores_keep_their_own_scale() {
    let lab = Lab::new();
    let key_of = |arguments: &str| {
        ordered(&lab, arguments);
        lab.texts("out/heatmap.svg").into_iter().filter(|text| text.parse::<f64>().is_ok()).collect::<Vec<_>>()
    };
    lab.write("psi.csv", table(20, 4, |gene, sample| 30.5 + (gene + sample) as f64));

    assert_eq!(key_of(&format!("{CASES}/beta.csv --auto")), ["1", "0.5", "0"]);
    assert_eq!(key_of("psi.csv --auto"), ["100", "50", "0"]);
    assert_eq!(key_of(&format!("{CASES}/enrich.csv --auto")).last().unwrap(), "0");
}

#[test]
fn the_filter_of_abundances_keeps_markers_and_drops_what_is_barely_seen() {
    let lab = Lab::new();
    let extra = "\nmarker,0,0,80.5,0,0,0\nstray,0,3.5,0,0,0,0\nfaint,0.2,0.4,0,0.1,0.6,0\nlow,2.5,3.1,0,2.2,1.8,2";
    lab.write("tpm.csv", table(60, 6, level) + extra);
    ordered(&lab, "tpm.csv --auto");

    let statuses = ["marker", "stray", "faint", "low"].map(|gene| status(&lab, gene));
    assert_eq!(statuses, ["ordered", "unexpressed", "unexpressed", "ordered"]);
    assert!(lab.read("out/methods.txt").contains("2 genes that did not reach 1 in at least 2 samples, or 10 times"));
}

#[test]
fn an_atlas_keeps_its_markers_and_its_blanks_are_low() {
    let lab = Lab::new();
    ordered(&lab, &format!("{CASES}/atlas-tpm.tsv --auto"));
    assert_eq!((cell(&lab, "XG00000", "root"), cell(&lab, "XG00000", "leaf")), (250_001_f64.log2(), 0.0));

    let counts =
        |gene, sample| if gene < 5 { if gene == sample { 9000.0 } else { 0.0 } } else { level(gene, sample).round() };
    lab.write("counts.csv", table(100, 5, counts));
    ordered(&lab, "counts.csv --auto");
    assert_eq!(status(&lab, "g3"), "ordered");
}

#[test]
fn shares_give_the_same_picture_in_any_unit() {
    let lab = Lab::new();
    let amount = |gene: usize, sample: usize| if (gene + sample).is_multiple_of(4) { 0.0 } else { level(gene, sample) };
    let mut rises = Vec::new();
    for total in [1.0, 100.0] {
        let share = |gene, sample| total * amount(gene, sample) / (0..80).map(|all| amount(all, sample)).sum::<f64>();
        lab.write("m.csv", table(80, 4, share));
        ordered(&lab, "m.csv");
        rises.push(cell(&lab, "g1", "s0") - cell(&lab, "g1", "s3"));
    }
    assert!(rises[0] > 4.0 && (rises[0] - rises[1]).abs() < 1e-9, "{rises:?}");
}

#[test]
fn unequal_totals_get_a_warning_unless_they_are_normalised() {
    let lab = Lab::new();
    lab.write("loaded.csv", table(100, 4, |gene, sample| level(gene, sample) * if sample == 2 { 5.0 } else { 1.0 }));
    lab.write("albumin.csv", table(100, 4, level) + "\nALB,1.5,2.5,90000.5,3.5");
    let warns = |arguments: &str| lab.report(arguments)["warnings"].to_string().contains("totals differ: s2 holds");

    lab.write("ct.csv", table(10, 4, |gene, sample| 20.5 + gene as f64 - if sample == 2 { 3.0 } else { 0.0 }));

    assert!(warns("inspect ct.csv") && !warns("inspect ct.csv --reference-genes g0"));
    assert!(warns("inspect loaded.csv --auto"));
    assert!(!warns("inspect loaded.csv --normalise median") && !warns("inspect albumin.csv"));
}

#[test]
fn a_short_table_of_counts_gets_a_warning_unless_its_libraries_sizes_are_given() {
    let lab = Lab::new();
    lab.write("hits.csv", "gene,a,b\ntwice,100,400\ntenfold,1000,20000\n");
    lab.write("sheet.csv", "sample,reads,factor,gaps\na,1e7,0.5,1\nb,2e7,1,\n");
    assert_warns(&ordered(&lab, "hits.csv"), "only 2 genes");
    assert!(cell(&lab, "twice", "b") < cell(&lab, "twice", "a"));

    let report = ordered(&lab, "hits.csv --sample-sheet sheet.csv --library-sizes reads --auto");
    assert_eq!(report["warnings"], json!([]));
    assert_eq!((cell(&lab, "twice", "a"), cell(&lab, "twice", "b")), (11_f64.log2(), 21_f64.log2()));

    ordered(&lab, "hits.csv --sample-sheet sheet.csv --library-sizes factor");
    assert_eq!((cell(&lab, "twice", "a"), cell(&lab, "twice", "b")), (201_f64.log2(), 401_f64.log2()));
    assert!(lab.read("out/caption.txt").contains("log2(normalised count + 1)"));
    lab.assert_fails("inspect hits.csv --sample-sheet sheet.csv --library-sizes gaps", 1, "size of the sample b");
}

#[test]
fn signed_fold_changes_are_decreases() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a fold change,b fold change\nup,4,1.5\ndown,-4,-1.1\n");
    assert_warns(&ordered(&lab, "m.csv"), "-2 is a halving");
    assert_eq!((cell(&lab, "up", "a fold change"), cell(&lab, "down", "a fold change")), (2.0, -2.0));
}

#[test]
fn cells_are_scaled_to_their_own_size() {
    let lab = Lab::new();
    let count = |gene: usize, cell: usize| {
        if gene == 0 {
            100.0
        } else if gene == 1 + cell % 9 {
            25.0
        } else {
            0.0
        }
    };
    lab.write("m.csv", table(10, 60, count));
    assert_eq!(ordered(&lab, "m.csv")["values"], "cell-counts");
    assert_eq!(cell(&lab, "g1", "s0"), 2001_f64.log2());

    lab.write("depths.csv", table(10, 60, |gene, cell| count(gene, cell) * if cell < 30 { 1.0 } else { 4.0 }));
    assert_warns(&lab.report("inspect depths.csv"), "4.0 times as many reads");
}

#[test]
fn a_gene_that_only_changes_its_length_is_unchanged() {
    let lab = Lab::new();
    ordered(&lab, &format!("{CASES}/salmon --auto"));
    assert!((cell(&lab, "g0", "ko1") - cell(&lab, "g0", "wt1")).abs() < 0.05);
    assert!(lab.read("out/methods.txt").contains("lengthScaledTPM"));

    ordered(&lab, &format!("{CASES}/salmon --log log-cpm"));
    assert!((cell(&lab, "g0", "ko1") - cell(&lab, "g0", "wt1")).abs() > 1.9);
}

#[test]
fn seurats_old_fold_changes_are_natural_logs() {
    let arguments = format!("inspect {CASES}/small.csv --genes {CASES}/seurat3.csv --min-fold-change 1");
    assert_eq!(Lab::new().report(&arguments)["genes_to_order"], 6);
}

#[test]
fn the_methods_tell_of_zeros_that_became_missing() {
    let lab = Lab::new();
    ordered(&lab, &format!("{CASES}/lfq.tsv --auto"));
    assert!(lab.read("out/methods.txt").contains("75 zeros were treated as missing"));
}

#[test]
fn a_result_that_does_not_record_its_kind_is_redrawn_with_its_own_log_step() {
    let lab = Lab::new();
    let mut report = ordered(&lab, &format!("{CASES}/percent-abundance.tsv --log none --top 20"));
    // Earlier releases took these shares for logs, and stored the log step as `auto`.
    report.as_object_mut().unwrap().remove("values");
    report["settings"]["prepare"].as_object_mut().unwrap().remove("values");
    report["settings"]["prepare"]["log"] = json!("auto");
    lab.write("out/report.json", report.to_string());

    let redrawn = lab.report("heatmap out --out again.svg");
    assert_eq!(redrawn["genes_ordered"], 20);
    assert!((number(&redrawn["path_length"]) - number(&report["path_length"])).abs() < 1e-9);
}
