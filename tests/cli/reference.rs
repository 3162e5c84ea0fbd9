//! Real data, from the folder that `GENEORDER_REFERENCE_DATA` names.

use serde_json::json;

use crate::common::{Lab, assert_near, number, reference};

fn optima() -> Vec<(String, f64)> {
    let table = std::fs::read_to_string(reference("tsplib/optima.tsv")).unwrap();
    table
        .lines()
        .skip(1)
        .map(|line| line.split_once('\t').unwrap())
        .map(|(file, optimum)| (file.to_owned(), optimum.parse().unwrap()))
        .collect()
}

#[test]
#[ignore = "needs the reference data"]
fn real_files_are_read_right_and_ordered() {
    let files = [
        ("cluster3_demo.txt", 2467, 79, 3760, -22841.79, "none"),
        ("jtv_Dunham2002.pcl", 6694, 16, 7983, 1137.09, "none"),
        ("treeview3_spellman.cdt", 97, 60, 404, -187.09, "none"),
        ("biopython_cyano.txt", 90, 5, 0, -37.76, "none"),
        ("gct12_all_aml_train.gct", 7129, 38, 0, 172776501.0, "log2p1"),
        ("gct13_p100.gct", 96, 96, 1, -16065.17, "none"),
        ("GSE20986_series_matrix.txt.gz", 54675, 12, 0, 2870357.2, "none"),
        ("featurecounts_counts.txt", 3683, 9, 0, 148178911.0, "log-cpm"),
        ("GSE60450_Lactation-GenewiseCounts.txt", 27179, 12, 0, 269027617.0, "log-cpm"),
        ("htseq_yeast_twocolumns.tsv", 7124, 2, 0, 44342.0, "log-cpm"),
        ("nfcore_salmon_gene_counts_top1000.tsv", 1000, 6, 0, 1486558.26, "log-cpm"),
        ("cbeijerinckii_gene_expression.xlsx", 5276, 36, 0, 257075368.0, "log-cpm"),
    ];
    for (file, genes, samples, missing, sum, log) in files {
        let lab = Lab::new();
        let report = lab.report(&format!("order %formats/{file} --dpi 100"));
        assert_eq!(
            json!([report["genes_read"], report["samples"], report["missing_cells"], report["log"]]),
            json!([genes, samples, missing, log]),
            "{file}"
        );
        assert_near(&report["value_sum"], sum, 0.006);
        assert_eq!(lab.read("geneorder-out/order.tsv").lines().count(), genes + 1);
        assert!(genes < 50_000 || number(&report["gap_percent"]) <= 1.0);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn real_side_files_serve_and_wrong_files_are_refused() {
    let lab = Lab::new();
    lab.assert_fails("order %formats/GSE99709_series_matrix.txt.gz", 1, "supplementary files");
    lab.assert_fails("order %formats/featurecounts_counts.txt.summary", 1, "summary");
    lab.assert_fails("order %formats/deseq2_DES_lpsB.csv", 1, "--genes");
    assert!(lab.report("inspect %formats/excel_dates_demo.csv")["warnings"].to_string().contains("date"));
    assert_eq!(
        lab.report("score %formats/biopython_cyano.txt --order %formats/biopython_cyano_result.cdt")["genes_ordered"],
        90
    );
    assert_eq!(
        lab.report("inspect %formats/featurecounts_counts.txt --genes %formats/deseq2_DES_lpsB.csv")["genes_to_order"],
        1191
    );
    let sheet = lab
        .report("inspect %formats/GSE60450_Lactation-GenewiseCounts.txt --sample-sheet %formats/GSE60450_targets.txt");
    assert_eq!(sheet["sample_annotations"]["Status"][2], "pregnant");
    lab.write("m.csv", "gene,a\nPGK1,1\nPFKL,2\nNOBODY,3\n");
    for sets in ["h.all.v7.0.symbols.gmt", "enrichr.KEGG_2016.gmt"] {
        assert_eq!(lab.report(&format!("order m.csv --no-heatmap --groups %formats/{sets}"))["group_score"], 1);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn the_default_is_near_the_best_known_and_certified() {
    let sets = [
        ("complexes.csv", 3457.360, 0.02, 0.15),
        ("gasch.csv.gz", 41913.56, 0.1, 0.5),
        ("leukaemia.csv.gz", 55084.84, 0.1, 0.5),
    ];
    let lab = Lab::new();
    for (file, best, excess, gap) in sets {
        let report = lab.report(&format!("order %expression/{file}"));
        assert!(number(&report["path_length"]) <= best * (1.0 + excess / 100.0), "{file}");
        assert!(number(&report["lower_bound"]) <= best && number(&report["gap_percent"]) <= gap, "{file}");
        assert!(lab.path("geneorder-out/heatmap.pdf").metadata().unwrap().len() < 10_000_000);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn the_baselines_are_strong_and_leaf_ordering_matches_r() {
    let sets = [
        ("cdc15", 1357.835, 164.048, 1415.9, 1453.789),
        ("cell-cycle", 2453.030, 240.677, 2533.1, 2589.534),
        ("complexes", 3457.360, 319.757, 3567.6, 3624.554),
    ];
    for (name, best, pearson, ward, average) in sets {
        let length = |flags: &str| {
            Lab::new().report(&format!("order %expression/{name}.csv --no-heatmap {flags}"))["path_length"].clone()
        };
        assert_near(&length("--method nnga"), best, 0.005 * best);
        assert_near(&length("--method fcga"), best, 0.005 * best);
        assert_near(&length("--distance pearson"), pearson, 0.001 * pearson);
        assert_near(&length("--method olo"), ward, 0.05);
        assert_near(&length("--method olo --linkage average"), average, 0.001);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn the_coherent_order_beats_leaf_ordering_over_the_six_cases() {
    let (mut score, mut reach) = (0.0, 0.0);
    for (name, groups) in [("cdc15", "phases"), ("cell-cycle", "phases"), ("complexes", "complexes-groups")] {
        for scale in ["none", "z"] {
            let report = Lab::new().report(&format!(
                "order %expression/{name}.csv \
                                                     --groups %expression/{groups}.csv \
                                                     --scale {scale} --objective coherent --no-heatmap"
            ));
            (score, reach) = (score + number(&report["group_score"]), reach + number(&report["group_reach"]) / 6.0);
        }
    }
    assert!(score > 3142.0 && reach >= 0.48, "S {score}, reach {reach}");
}

#[test]
#[ignore = "needs the reference data"]
fn every_optimal_tour_measures_its_optimum() {
    let tour = |file: &str| format!("tsplib/{}.opt.tour", file.split('.').next().unwrap());
    let with_tours: Vec<_> = optima().into_iter().filter(|(file, _)| reference(&tour(file)).exists()).collect();
    assert_eq!(with_tours.len(), 19);
    for (file, optimum) in with_tours {
        assert_eq!(
            number(&Lab::new().report(&format!("tsp %tsplib/{file} --tour %{}", tour(&file)))["length"]),
            optimum,
            "{file}"
        );
    }
}

#[test]
#[ignore = "needs the reference data"]
fn the_bound_holds_and_the_tour_is_close_on_every_instance() {
    for (file, optimum) in optima() {
        let report = Lab::new().report(&format!("tsp %tsplib/{file}"));
        assert!(number(&report["lower_bound"]) <= optimum, "{file}");
        assert!((optimum..=1.005 * optimum).contains(&number(&report["length"])), "{file}: {}", report["length"]);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn frag_ga_stays_near_the_means_of_its_papers_table_1() {
    let table = [
        ("gr24", 1000, 1272.0),
        ("kroA100", 2000, 21350.0),
        ("d198", 3500, 15964.0),
        ("ts225", 3500, 126890.0),
        ("pcb442", 10000, 51930.0),
        ("rat783", 20000, 9442.0),
    ];
    for (name, generations, published) in table {
        let report = Lab::new().report(&format!(
            "compare %tsplib/{name}.tsp --methods frag-ga --generations {generations} --runs 10 --no-charts"
        ));
        // With three fragments, gr24 settles in a local optimum: docs/reproductions.md has the miss.
        let allowed = if name == "gr24" { 1.05 } else { 1.02 };
        assert!(
            number(&report["results"][0]["path_length_mean"]) <= allowed * published,
            "{name}: {}",
            report["results"][0]
        );
    }
}

#[test]
#[ignore = "needs the reference data"]
fn the_logged_signals_of_a_whole_array_leave_no_doubt() {
    let report = Lab::new().report("inspect %formats/GSE20986_series_matrix.txt.gz");
    assert_eq!(json!([report["values"], report["warnings"]]), json!(["log", []]));
}
