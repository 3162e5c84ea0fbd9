//! Interactions, contrasts, trends and rhythms, and figures that follow their test.

use std::f64::consts::TAU;

use geneorder::ndarray::Array2;
use serde_json::{Value, json};

use crate::common::{Lab, assert_warns, number};
use crate::made_up::{bell, csv, seeded};

const CASES: &str = "@tests/cases/designs";
const FACTORIAL: &str =
    "@tests/cases/pictures/factorial.csv --auto --sample-sheet @tests/cases/pictures/factorial_samples.csv";
const COHORT: &str = "@tests/cases/pictures/cohort.csv --auto";
const COURSE: &str = "course.csv --auto --values log --sample-sheet hours.csv";

fn has_message(report: &Value, code: &str) -> bool {
    report["messages"].as_array().unwrap().iter().any(|message| message["code"] == code)
}

/// Two days in steps of three hours. Each of the first 96 genes peaks at a quarter of its number, and the next 10 rise.
fn time_course() -> Lab {
    let mut random = seeded(1);
    let values = Array2::from_shape_fn((200, 16), |(gene, sample)| {
        let hours = 3.0 * sample as f64;
        let signal = match gene {
            0..96 => 2.0 * (TAU * (hours - gene as f64 / 4.0) / 24.0).cos(),
            96..106 => hours / 15.0,
            _ => 0.0,
        };
        8.0 + signal + 0.1 * bell(&mut random)
    });
    let sheet = String::from_iter((0..16).map(|sample| format!("s{sample},{}\n", 3 * sample)));
    let lab = Lab::new();
    lab.write("course.csv", csv(&values)).write("hours.csv", format!("sample,hours\n{sheet}"));
    lab
}

fn gene_numbers(lab: &Lab) -> Vec<usize> {
    lab.column("o/ordered.tsv", "gene").iter().map(|id| id[1..].parse().unwrap()).collect()
}

#[test]
fn an_interaction_finds_the_genes_whose_change_differs_and_draws_nested_blocks() {
    let lab = Lab::new();
    let question = "--test treatment=mock --interaction genotype";
    let report = lab.report(&format!("order {FACTORIAL} {question} --export svg --dpi 40 --out o"));
    let genes = lab.column("o/ordered.tsv", "gene");
    assert!(genes.iter().filter(|id| id.starts_with("inter")).count() >= 29, "30 are planted");
    assert!(genes.len() <= 33, "{genes:?}");
    assert_eq!(report["test"]["interaction"], "genotype");
    assert!(lab.columns("o/test.tsv").contains(&"log2fc_drug_in_KO".to_owned()));

    let titles = ["WT", "KO", "mock", "drug"];
    let drawn = lab.texts("o/heatmap.svg");
    assert_eq!(titles.map(|title| drawn.iter().filter(|text| *text == title).count()), [1, 1, 2, 2]);
    lab.report("heatmap o --out again.svg");
    assert!(lab.read("again.svg") == lab.read("o/heatmap.svg"));
    lab.report("run o/pipeline.toml --out again");
    assert_eq!(lab.read("again/drawn.tsv"), lab.read("o/drawn.tsv"));

    let both = "--test genotype,treatment --adjust-for genotype,treatment";
    lab.assert_fails(&format!("order {FACTORIAL} {both}"), 1, "--test treatment --interaction genotype");
}

#[test]
fn a_contrast_is_the_comparison_that_another_control_would_give() {
    let lab = Lab::new();
    let sheet = String::from_iter((0..30).map(|sample| format!("s{sample},{}\n", ["a", "b", "c"][sample % 3])));
    lab.write("arms.csv", format!("sample,arm\n{sheet}"));
    let study = format!("order {COHORT} --sample-sheet arms.csv --padj 1 --no-heatmap");
    let report = lab.report(&format!("{study} --test arm --contrast c_vs_b --out one"));
    lab.report(&format!("{study} --test arm=b --out other"));

    assert_eq!(report["test"]["contrasts"], json!(["c vs b"]));
    for column in ["log2fc", "p_value"] {
        let chosen = lab.numbers("one/test.tsv", &format!("{column}_c_vs_b"));
        let plain = lab.numbers("other/test.tsv", &format!("{column}_c"));
        assert!(chosen.iter().zip(plain).all(|(one, other)| (one - other).abs() < 1e-9), "{column}");
    }
    lab.assert_fails(&format!("{study} --test arm --contrast c_vs_d"), 1, "a, b, c");
    lab.assert_fails(&format!("{study} --test arm --p-column adjusted_p_c"), 2, "--contrast");
}

#[test]
fn a_rhythm_has_its_phases_and_its_genes_in_their_order() {
    let lab = time_course();
    let report = lab.report(&format!("order {COURSE} --test hours --period 24 --no-gene-labels --dpi 40 --out o"));
    assert_eq!(report["warnings"], json!([]));
    let (phases, amplitudes) = (lab.numbers("o/test.tsv", "phase"), lab.numbers("o/test.tsv", "amplitude"));
    for gene in 4..92 {
        assert!((phases[gene] - gene as f64 / 4.0).abs() < 0.3 && (amplitudes[gene] - 2.0).abs() < 0.15, "g{gene}");
    }
    assert!(gene_numbers(&lab).iter().map(|&gene| phases[gene]).is_sorted());
    assert!(lab.read("o/caption.txt").contains("sorted by the time at which their fitted rhythm peaks"));
    lab.report("heatmap o --out again.tsv");
    assert_eq!(lab.read("again.tsv"), lab.read("o/drawn.tsv"));

    let too_long = lab.report(&format!("order {COURSE} --test hours --period 200 --no-heatmap --out o"));
    assert!(has_message(&too_long, "less-than-a-period"));
    lab.assert_fails(&format!("order {COURSE} --test hours --period 3"), 1, "different parts of its --period");
}

#[test]
fn times_without_replicates_get_a_test_of_a_trend() {
    let lab = time_course();
    lab.report(&format!("order {COURSE} --test hours --padj 0.0001 --no-heatmap --out o"));
    let genes = gene_numbers(&lab);
    assert!((96..106).all(|gene| genes.contains(&gene)) && genes.iter().all(|&gene| gene < 106), "{genes:?}");
    assert!((lab.numbers("o/test.tsv", "log2fc")[100] - 3.0).abs() < 0.3);
    lab.assert_fails(&format!("order {COURSE} --test hours --samples 1-4"), 1, "there are no replicates");
}

#[test]
fn a_wave_runs_forward_from_the_top_whatever_the_seed() {
    let lab = time_course();
    for seed in 1..=4 {
        lab.report(&format!("order {COURSE} --top 96 --seed {seed} --no-heatmap --out o"));
        let genes = gene_numbers(&lab);
        let forward = genes.iter().zip(&genes[8..]).filter(|&(one, later)| (later + 96 - one) % 96 < 48).count();
        assert!(forward > 80, "{genes:?}");
    }
}

#[test]
fn the_tested_levels_make_blocks_with_the_control_first_and_the_pairs_in_one_order() {
    let lab = Lab::new();
    let study =
        format!("order {CASES}/twelve.csv --auto --sample-sheet {CASES}/twelve-five-factors.csv --dpi 40 --out o");
    let odd_first = ["s1", "s3", "s5", "s7", "s9", "s11", "s2", "s4", "s6", "s8", "s10", "s12"];
    lab.report(&format!("{study} --test treatment --export svg"));
    assert_eq!(lab.columns("o/drawn.tsv"), odd_first);
    assert!(lab.texts("o/heatmap.svg").contains(&"treatment".to_owned()));

    lab.report(&format!("{study} --test treatment=drug"));
    assert_eq!(lab.columns("o/drawn.tsv")[0], "s2");
    lab.report(&format!("{study} --test treatment --split-samples none"));
    assert!(!lab.read("o/caption.txt").contains("split by"));

    let mut random = seeded(2);
    lab.write("m.csv", csv(&Array2::from_shape_simple_fn((30, 6), || 8.0 + bell(&mut random))));
    lab.write("s.csv", "sample,arm,donor\ns0,on,B\ns1,off,A\ns2,on,A\ns3,off,C\ns4,off,B\ns5,on,C\n");
    lab.report("order m.csv --auto --sample-sheet s.csv --test arm=off --adjust-for donor --padj 1 --dpi 40 --out o");
    assert_eq!(lab.columns("o/drawn.tsv"), ["s4", "s1", "s3", "s0", "s2", "s5"]);
}

#[test]
fn a_later_level_that_plainly_is_the_control_gets_a_warning_and_changes_no_column() {
    let lab = Lab::new();
    let study = format!("order {FACTORIAL} --no-heatmap --levels genotype=KO,WT --out o");
    let report = lab.report(&format!("{study} --test genotype"));
    assert_warns(&report, "--test genotype=WT");
    assert_eq!(report["test"]["control"], "KO");
    assert!(!has_message(&lab.report(&format!("{study} --test genotype=KO")), "control-not-first"));
}

#[test]
fn the_cut_of_auto_keeps_the_tests_best() {
    let lab = Lab::new();
    let study = format!("{CASES}/twelve.csv --auto --sample-sheet {CASES}/twelve-five-factors.csv");
    lab.report(&format!("order {study} --test treatment --padj 1 --method input --no-heatmap --out o"));
    let drawn = lab.column("o/ordered.tsv", "gene");
    let tested = lab.column("o/test.tsv", "gene").into_iter().zip(lab.numbers("o/test.tsv", "p_value"));
    let (kept, cut): (Vec<_>, Vec<_>) = tested.partition(|(gene, _)| drawn.contains(gene));
    let worst_kept = kept.iter().map(|(_, p)| *p).fold(0.0, f64::max);
    assert!(kept.len() == 2000 && !cut.is_empty() && cut.iter().all(|(_, p)| *p >= worst_kept));
}

#[test]
fn one_odd_cell_of_a_sheet_never_changes_the_design_in_silence() {
    let lab = Lab::new();
    let aged = format!("inspect {COHORT} --sample-sheet {CASES}/cohort-ages-90plus.csv --test group --adjust-for age");
    assert_warns(&lab.report(&aged), "the age of s29 is");

    let spelt_twice = lab.report(&format!("inspect {COHORT} --sample-sheet {CASES}/cohort-nfd.csv --test site"));
    assert_eq!(spelt_twice["test"]["levels"].as_array().unwrap().len(), 2);

    let arm = |sample: usize| if sample == 7 { "treatd" } else { ["control", "treated"][sample % 2] };
    lab.write(
        "s.csv",
        String::from_iter((0..30).map(|at| format!("s{at},{}\n", arm(at)))).replace("s0,", "id,arm\ns0,"),
    );
    assert_warns(&lab.report(&format!("inspect {COHORT} --sample-sheet s.csv --test arm")), "the arm of s7 is");
}

#[test]
fn the_table_of_a_test_chooses_the_same_genes_again() {
    let lab = Lab::new();
    let study =
        format!("order {COHORT} --sample-sheet @tests/cases/pictures/cohort-ages.csv --method input --no-heatmap");
    lab.report(&format!("{study} --test group=ctrl --out r"));
    lab.report(&format!("{study} --genes r/test.tsv --out o"));
    assert_eq!(lab.column("o/ordered.tsv", "gene"), lab.column("r/ordered.tsv", "gene"));
}

#[test]
fn empty_libraries_are_not_tested() {
    let study = format!("{CASES}/empty-level.csv --auto --sample-sheet {CASES}/empty-level-samples.csv");
    Lab::new().assert_fails(&format!("order {study} --test cond=a"), 1, "left out 3 samples with no value above zero");
}

#[test]
fn a_lone_replicate_does_not_hide_the_conditions() {
    let report = Lab::new().report(&format!("inspect {CASES}/one-lone-replicate.csv --auto"));
    assert_eq!(report["sample_levels"]["condition"], json!(["SAL_WT", "SAL_KO", "DRUG_WT", "DRUG_KO"]));
}

#[test]
fn a_limit_of_detection_that_differs_makes_no_protein_differ() {
    let flags = "--auto --normalise median --test condition=A";
    assert_eq!(Lab::new().report(&format!("inspect {CASES}/null_lfq.tsv {flags}"))["test"]["genes_passing"], 0);
}

#[test]
fn proteins_that_one_condition_lacks_are_named_and_can_be_drawn() {
    let lab = Lab::new();
    let study = format!("order {CASES}/onoff_lfq.tsv --auto --test condition=A --export svg --dpi 40 --out o");
    let report = lab.report(&study);
    assert_eq!(
        (&report["test"]["genes_tested"], &report["test"]["genes_absent_in_a_level"]),
        (&json!(190), &json!(10))
    );
    let genes = lab.column("o/order.tsv", "gene").into_iter().zip(lab.column("o/order.tsv", "status"));
    assert!(genes.into_iter().all(|(gene, status)| gene.starts_with("ON") == (status == "absent-in-a-level")));

    assert_eq!(lab.report(&format!("{study} --keep-absent"))["genes_ordered"], 20);
    assert!(lab.texts("o/heatmap.svg").contains(&"only in B".to_owned()));
}

#[test]
fn quantiles_give_all_samples_the_same_values() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b\nw,1,8\nx,2,4\ny,3,6\nz,6,2\n");
    lab.report("order m.csv --values log --normalise quantile --method input --no-heatmap --out o");
    assert_eq!(lab.numbers("o/ordered.tsv", "a"), [1.5, 3.0, 4.5, 7.0]);
    assert_eq!(lab.numbers("o/ordered.tsv", "b"), [7.0, 3.0, 4.5, 1.5]);
}

#[test]
fn the_pseudo_count_and_the_filter_suit_tiny_values() {
    let report = Lab::new().report(&format!("inspect {CASES}/tiny-scale-rpkm.csv --auto"));
    assert!(number(&report["set_aside"]["unexpressed"]) < 100.0, "{}", report["set_aside"]);
    assert!(Lab::new().printed(&format!("inspect {CASES}/tiny-scale-rpkm.csv --auto")).contains("log2(x + 0.001)"));
}
