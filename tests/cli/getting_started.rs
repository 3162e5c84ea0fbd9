//! What a new user meets: the help, the example and the tutorial.

use crate::common::{Lab, flag_starting_at, reference};

fn flags_in(help: &str) -> Vec<&str> {
    help.lines().filter_map(flag_starting_at).collect()
}

#[test]
fn the_help_leads_with_the_job_and_the_common_flags() {
    let lab = Lab::new();
    let (short, long) = (lab.printed("order -h"), lab.printed("order --help"));
    for help in [&short, &long] {
        assert!(help.starts_with("Put genes with like expression side by side"), "{help}");
        assert_eq!(flags_in(help)[..3], ["--auto", "--out", "--sample-sheet"]);
    }
    assert!(short.lines().count() <= 45 && !flags_in(&short).contains(&"--beam"), "{short}");
    assert!(flags_in(&long).contains(&"--beam") && long.contains("median-of-ratios  For counts"));
    assert_eq!(lab.printed("help order"), long);
}

#[test]
fn the_examples_pipeline_draws_a_figure_and_compares_with_the_paper() {
    let lab = Lab::new();
    lab.report("example demo");
    lab.report("run demo/spellman.toml --out out");

    assert!(lab.path("out/figure/heatmap.pdf").is_file());
    assert!(lab.read("out/report.md").contains("| frag-ga | group score best | 635 |"));
}

#[test]
#[ignore = "needs the reference data"]
fn the_tutorial_prints_no_warning() {
    let lab = Lab::new();
    for (name, file) in [
        ("counts.txt", "formats/GSE60450_Lactation-GenewiseCounts.txt"),
        ("targets.txt", "formats/GSE60450_targets.txt"),
        ("symbols.tsv", "studies/mammary-symbols.tsv"),
        ("p53.csv", "replicated/p53.csv.gz"),
        ("p53-samples.csv", "replicated/p53-samples.csv"),
    ] {
        lab.write(name, std::fs::read(reference(file)).unwrap());
    }

    let tutorial = include_str!("../../docs/tutorial.md").replace(" \\\n ", "");
    for arguments in tutorial.lines().filter_map(|line| line.strip_prefix("geneorder ")) {
        lab.command(arguments).assert().success().stderr("");
    }
    assert!(lab.path("figure.pdf").is_file());
    assert_eq!(lab.read("mammary-again/order.tsv"), lab.read("mammary/order.tsv"));
    assert!(lab.column("mammary/order.tsv", "label").contains(&"Csn2".to_owned()));
}
