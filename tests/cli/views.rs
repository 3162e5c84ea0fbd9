//! A redraw changes only the view of a result, and shows it just as `order` would have.

use std::collections::HashMap;

use rand::RngExt;
use rand::seq::IndexedRandom;
use serde_json::Value;

use crate::common::{Lab, assert_warns};
use crate::made_up::{bell, seeded};

const GENES: usize = 48;
const SAMPLES: usize = 12;
const STUDY: &str = "m.csv --sample-sheet samples.csv";

/// Logged values of two strains at three times, with the samples in no useful order, and with other side files.
fn study(seed: u64) -> Lab {
    let mut random = seeded(seed);
    let (strain, time) = (|sample: usize| sample % 2, |sample: usize| [2, 0, 1][sample % 3]);
    let mut table = format!("gene,kind{}\n", String::from_iter((0..SAMPLES).map(|sample| format!(",s{sample}x"))));
    for gene in 0..GENES {
        let (of_strain, of_times) = (3.0 * bell(&mut random), [0; 3].map(|_| 2.0 * bell(&mut random)));
        table += &format!("g{gene},{}", ["enzyme", "channel", "receptor"][random.random_range(0..3usize)]);
        for sample in 0..SAMPLES {
            let value = 9.0 + of_strain * strain(sample) as f64 + of_times[time(sample)] + 0.3 * bell(&mut random);
            table += &format!(",{value:.4}");
        }
        table += "\n";
    }

    let sheet = |further: &str, of_sample: &dyn Fn(usize) -> String| {
        let line = |at| {
            format!("s{at}x,{},{},{}\n", ["wt", "ko"][strain(at)], ["dawn", "noon", "dusk"][time(at)], of_sample(at))
        };
        format!("sample,strain,phase,{further}\n{}", String::from_iter((0..SAMPLES).map(line)))
    };
    let of_genes = |heading: &str, text: &dyn Fn(usize) -> String| {
        format!("gene,{heading}\n{}", String::from_iter((0..GENES).map(|gene| format!("g{gene},{}\n", text(gene)))))
    };
    let lab = Lab::new();
    lab.write("m.csv", table)
        .write("samples.csv", sheet("label", &|sample| format!("mouse {sample}")))
        .write("cages.csv", sheet("cage", &|sample| ["left", "right"][sample / 6].to_owned()))
        .write("names.csv", of_genes("nickname", &|gene| format!("Nick{}", 99 - gene)))
        .write("groups.csv", of_genes("pathway", &|gene| format!("path {}", gene % 4)));
    lab
}

/// Of each list, at most one entry is taken, since `order` refuses some pairs.
const VIEWS: [&[&str]; 8] = [
    &["--modules 3", "--modules auto", "--module-profiles"],
    &["--reverse"],
    &[
        "--order-samples",
        "--sample-tree",
        "--sort-samples phase",
        "--sort-samples strain,phase",
        "--sort-genes peak",
        "--sort-genes kind",
    ],
    &["--split-samples strain", "--split-samples phase"],
    &["--levels strain=ko,wt", "--levels phase=dawn,noon,dusk", "--levels kind=receptor,enzyme,channel"],
    &["--gene-table names.csv --label-column nickname", "--groups groups.csv", "--annotate-genes kind"],
    &["--sample-sheet cages.csv", "--sample-labels label"],
    &["--display-scale z", "--colours viridis --limits 3", "--mark g3,g7 --title Strains"],
];

const ANALYSES: [&str; 9] = [
    "--seed 1",
    "--auto --samples 12,3-10,1",
    "--auto",
    "--objective multiscale --scale z --seed 5",
    "--method olo",
    "--method hclust --linkage single --distance pearson",
    "--test strain=wt --top 20",
    "--split-genes kind --method olo",
    "--markers phase --top 4",
];

fn caption(report: &Value) -> &str {
    report["caption"].as_str().unwrap()
}

fn assert_the_same_either_way(lab: &Lab, analysis: &str, views: &[&str]) {
    let sheet = if views.contains(&"--sample-sheet cages.csv") { "m.csv" } else { STUDY };
    let view = [&["--dpi 150"], views].concat().join(" ");
    let at_once = lab.report(&format!("order {sheet} {analysis} {view} --out at-once.svg"));
    let redrawn = lab.report(&format!("heatmap r {view} --out redrawn.svg"));

    assert_eq!(caption(&at_once), caption(&redrawn), "{analysis} | {view}");
    assert!(lab.read("at-once.svg") == lab.read("redrawn.svg"), "{analysis} | {view}");
    for key in ["sample_order", "modules", "group_score", "warnings"] {
        assert_eq!(at_once[key], redrawn[key], "{key} under {analysis} | {view}");
    }
}

fn can_go_together(analysis: &str, view: &str) -> bool {
    !(analysis.contains("--method") && view.contains("--sort-genes"))
}

#[test]
fn each_option_of_the_view_gives_one_figure_in_order_and_in_a_redraw() {
    let lab = study(1);
    lab.report(&format!("order {STUDY} --auto --no-heatmap --out r"));
    for view in VIEWS.concat() {
        assert_the_same_either_way(&lab, "--auto", &[view]);
    }
}

#[test]
fn so_do_random_sets_of_them_after_any_analysis() {
    for (seed, analysis) in (1..).zip(ANALYSES) {
        let (lab, mut random) = (study(seed), seeded(seed));
        lab.report(&format!("order {STUDY} {analysis} --no-heatmap --out r"));
        for _ in 0..3 {
            let mut views = Vec::new();
            for choices in VIEWS {
                let view = choices.choose(&mut random).copied();
                views.extend(view.filter(|view| random.random_bool(0.6) && can_go_together(analysis, view)));
            }
            assert_the_same_either_way(&lab, analysis, &views);
        }
    }
}

/// The value under each gene and sample, from a table of drawn values.
fn cells(lab: &Lab, file: &str) -> HashMap<(String, String), f64> {
    let text = lab.read(file);
    let lines = Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split('\t'))));
    let mut cells = HashMap::new();
    for line in &lines[1..] {
        for (column, value) in lines[0].iter().zip(line).skip(1) {
            let (gene, sample) = if lines[0][0] == "gene" { (line[0], *column) } else { (*column, line[0]) };
            cells.insert((gene.to_owned(), sample.to_owned()), value.parse().unwrap());
        }
    }
    cells
}

#[test]
fn no_view_changes_a_gene_or_a_value_or_needs_the_inputs() {
    let views: [&[&str]; 6] = [
        &["--samples strain=ko", "--samples s7x,s2x,s3x", "--samples phase=noon,dusk"],
        &["--sample-sheet cages.csv", "--groups groups.csv"],
        VIEWS[2],
        VIEWS[3],
        VIEWS[4],
        &["--modules 2", "--reverse", "--landscape"],
    ];
    for (seed, analysis) in (11..).zip(ANALYSES).filter(|(_, analysis)| !analysis.contains("--samples")) {
        let (lab, mut random) = (study(seed), seeded(seed));
        lab.report(&format!("order {STUDY} {analysis} --no-heatmap --export html --out r"));
        let (stored, genes) = (cells(&lab, "r/drawn.tsv"), lab.column("r/drawn.tsv", "gene"));
        lab.write("m.csv", "gone").write("samples.csv", "gone");

        for _ in 0..6 {
            let taken = views.map(|choices| choices.choose(&mut random).copied().filter(|_| random.random_bool(0.5)));
            let view = Vec::from_iter(taken.into_iter().flatten().chain(["--dpi 150"])).join(" ");
            let report = lab.report(&format!("heatmap r {view} --out view.tsv"));

            let shown = cells(&lab, "view.tsv");
            assert_eq!(
                shown.len() as u64,
                genes.len() as u64 * report["samples"].as_u64().unwrap(),
                "{analysis} | {view}"
            );
            assert!(shown.iter().all(|(cell, value)| (stored[cell] - value).abs() < 1e-9), "{analysis} | {view}");

            // The blocks of split genes follow the levels, and those of markers follow the samples' blocks too.
            let moves_blocks =
                analysis.contains("--markers") || (analysis.contains("--split-genes") && view.contains("kind="));
            if !moves_blocks && !["--sort-genes", "--reverse", "--landscape"].iter().any(|flag| view.contains(flag)) {
                let mut in_the_view = lab.column("view.tsv", "gene");
                if report["messages"].to_string().contains("order-turned") {
                    in_the_view.reverse();
                }
                assert_eq!(in_the_view, genes, "{analysis} | {view}");
            }
        }
    }
}

/// The colour of each cell that is drawn as a shape, and of the bars.
fn fills(lab: &Lab, figure: &str) -> Vec<String> {
    lab.read(figure).split("fill=\"#").skip(1).map(|rest| rest[..6].to_owned()).collect()
}

#[test]
fn some_samples_of_a_result_keep_its_genes_its_test_and_its_colours() {
    let lab = study(3);
    let look = "--annotate none --export svg --dpi 40";
    let whole =
        lab.report(&format!("order {STUDY} --auto --test phase=dawn --adjust-for strain --top 30 {look} --out r"));
    let some = lab.report("heatmap r --samples strain=ko --out some.svg");

    assert_eq!((&some["genes_ordered"], &some["samples"], &some["test"]), (&30.into(), &6.into(), &whole["test"]));
    assert_eq!(some["warnings"], whole["warnings"]);
    let (of_some, of_the_whole) = (fills(&lab, "some.svg"), fills(&lab, "r/heatmap.svg"));
    assert!(of_some.len() > 100 && of_some.iter().all(|fill| of_the_whole.contains(fill)));
    for words in
        ["30 genes (rows) in 6 samples", "a test on all the samples", "those of the analysis of all 12 samples"]
    {
        assert!(caption(&some).contains(words), "{}", caption(&some));
    }
}

#[test]
fn another_sample_sheet_changes_the_bars_and_neither_the_genes_nor_their_tree() {
    let lab = Lab::new();
    let cases = "@tests/cases/redraw";
    let order =
        format!("order {cases}/arms.csv --auto --sample-sheet {cases}/arms-samples.csv --test arm --method olo");
    let stored = lab.report(&format!("{order} --split-samples none --annotate none --export svg --dpi 40 --out r"));
    let redraw = format!("heatmap r --sample-sheet {cases}/arms-merged.csv");

    lab.report(&format!("{redraw} --out no-bars.svg"));
    assert!(lab.read("no-bars.svg") == lab.read("r/heatmap.svg"));
    let report = lab.report(&format!("{redraw} --annotate arm --out bars.svg"));
    assert_eq!((&report["genes_ordered"], &report["test"]), (&stored["genes_ordered"], &stored["test"]));
    assert!(caption(&report).contains("The analysis used other levels of arm than the figure shows."));
    assert_warns(&report, "the figure has the stored genes and values under the new bars");
}

#[test]
fn a_plain_redraw_has_the_caption_of_its_result() {
    let lab = Lab::new();
    let study = "@tests/cases/pictures/cohort.csv --auto --sample-sheet @tests/cases/pictures/cohort-ages.csv";
    for flags in ["--markers group", "--method olo --modules 2", "--test group=ctrl --average-by group --stars"] {
        lab.report(&format!("order {study} {flags} --export svg --dpi 40 --out r"));
        assert_eq!(caption(&lab.report("heatmap r --out again.svg")), lab.read("r/caption.txt").trim());
        assert!(lab.read("again.svg") == lab.read("r/heatmap.svg"), "{flags}");
    }
}

#[test]
fn a_redraw_averages_the_stored_samples_and_says_which_labels_that_drops() {
    let lab = study(4);
    lab.report(&format!("order {STUDY} --top 20 --sample-labels label --display-scale none --dpi 40 --out r"));
    let report = lab.report("heatmap r --average-by strain,phase --out means.svg");
    assert!(report["messages"].to_string().contains("averaging has dropped the annotation \\\"label\\\""));
    assert!(caption(&report).contains("chosen and ordered on all 12 samples, before these were averaged"));

    lab.report("heatmap r --average-by strain,phase --out means.tsv");
    let (single, means) = (cells(&lab, "r/drawn.tsv"), cells(&lab, "means.tsv"));
    for gene in lab.column("r/drawn.tsv", "gene") {
        let mean =
            ["mouse 1", "mouse 7"].map(|mouse| single[&(gene.clone(), mouse.to_owned())] / 2.0).iter().sum::<f64>();
        assert!((means[&(gene, "ko dawn".to_owned())] - mean).abs() < 1e-9);
    }
    lab.assert_fails("heatmap r --average-by strain --annotate label --out f.svg", 1, "averaging has dropped");
}

#[test]
fn a_flag_that_changes_the_analysis_says_so() {
    let lab = study(5);
    lab.report(&format!("order {STUDY} --samples strain=wt --top 20 --no-heatmap --out r"));
    for (flags, cause, samples) in [("--top 10", "top", 6), ("--samples phase=dawn", "samples", 4)] {
        let report = lab.report(&format!("heatmap r {flags} --out f.svg"));
        assert_warns(&report, &format!("--{cause} changes the analysis"));
        assert!(report["samples"] == samples && caption(&report).contains("earlier analysis of 20 genes in 6 columns"));
    }

    // This one turns out to leave every gene and value as it was.
    let report = lab.report("heatmap r --min-expression=-50 --out f.svg");
    assert!(
        report["warnings"] == Value::Array(Vec::new()) && report["messages"].to_string().contains("analysis-changed")
    );
}

#[test]
fn bins_are_made_anew_if_their_sorting_or_their_blocks_change() {
    let lab = study(7);
    lab.report(&format!("order {STUDY} --sort-samples phase --bin-samples 6 --no-heatmap --out r"));
    for (flags, sorting) in [
        ("--sort-samples strain", ""),
        ("--split-samples strain", " --sort-samples phase"),
        ("--levels phase=noon,dawn", " --sort-samples phase"),
    ] {
        assert_warns(&lab.report(&format!("heatmap r {flags} --out redrawn.tsv")), "changes the analysis");
        lab.report(&format!("heatmap {STUDY} --order r/order.tsv --bin-samples 6 {flags}{sorting} --out at-once.tsv"));
        assert_eq!(lab.read("redrawn.tsv"), lab.read("at-once.tsv"), "{flags}");
    }
}

#[test]
fn the_drawn_values_are_scaled_and_unclipped_under_the_figures_labels() {
    let lab = study(6);
    let labels = "--gene-table names.csv --label-column nickname --sample-labels label";
    lab.report(&format!(
        "order {STUDY} --scale z --limits 0.5 {labels} --sort-samples phase --export svg --dpi 40 --out r"
    ));

    let (drawn, logged) = (cells(&lab, "r/drawn.tsv"), cells(&lab, "r/ordered.tsv"));
    let values = Vec::from_iter((0..SAMPLES).map(|sample| logged[&("g0".to_owned(), format!("s{sample}x"))]));
    let mean = values.iter().sum::<f64>() / SAMPLES as f64;
    let spread = (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (SAMPLES - 1) as f64).sqrt();
    for (sample, value) in values.iter().enumerate() {
        assert!((drawn[&("Nick99".to_owned(), format!("mouse {sample}"))] - (value - mean) / spread).abs() < 1e-9);
    }

    let mut in_the_figure = lab.texts("r/heatmap.svg");
    in_the_figure.retain(|text| text.starts_with("Nick"));
    assert_eq!(lab.column("r/drawn.tsv", "gene"), in_the_figure);
}
