//! A caption says what was done. Each claim is checked against the tables and the report of the same run.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::common::{Lab, assert_warns, number};

const STUDY: &str = "@tests/released/a78c9b1/counts.csv --sample-sheet @tests/released/a78c9b1/samples.csv";

/// One entry of each list makes a set of flags.
const CHOICES: [&[&str]; 11] = [
    &["", "--auto"],
    &["", "--top 12", "--top 500"],
    &["", "", "--genes test.csv", "--genes list.txt"],
    &["", "", "--min-cpm 2000 --min-samples 5"],
    &["", "--normalise median-of-ratios", "--log log2p1", "--values abundance"],
    &["", "--scale z", "--scale centre", "--display-scale none"],
    &["", "--distance spearman", "--distance manhattan"],
    &["", "", "--samples 2-7", "--average-by genotype --distance euclidean"],
    &["", "--method olo", "--method input", "--objective multiscale", "--time-limit 0.000001"],
    &["", "--modules 3"],
    &["", "", "--order-samples"],
];

fn lab_with_a_test() -> Lab {
    let lab = Lab::new();
    let counts = std::fs::read_to_string("tests/released/a78c9b1/counts.csv").unwrap();
    let ids: Vec<&str> = counts.lines().skip(1).map(|line| line.split(',').next().unwrap()).collect();
    let results = ids.iter().enumerate().map(|(row, id)| format!("{id},{}\n", if row % 3 == 0 { 0.001 } else { 0.7 }));
    lab.write("test.csv", format!("gene,padj\n{}", String::from_iter(results)))
        .write("list.txt", ids[10..40].join("\n"));
    lab
}

fn random_flags(random: &mut Xoshiro256PlusPlus) -> String {
    let mut chosen: Vec<&str> = CHOICES.iter().map(|choices| *choices.choose(random).unwrap()).collect();
    // Two averaged columns have no rank correlation to speak of, so they bring their own distance.
    if chosen.iter().any(|flags| flags.contains("--average-by")) {
        chosen.retain(|flags| !flags.starts_with("--distance"));
    }
    chosen.into_iter().filter(|flags| !flags.is_empty()).map(|flags| format!(" {flags}")).collect()
}

fn set_aside(report: &Value, reason: &str) -> u64 {
    report["set_aside"][reason].as_u64().unwrap_or(0)
}

/// What each phrase claims, and whether the report of the drawn figure bears it out.
fn claims_about_the_genes(report: &Value) -> Vec<(String, bool)> {
    let (genes, columns) = (report["genes_ordered"].as_u64().unwrap(), &report["samples"]);
    let (not_in_top, has_a_list) = (set_aside(report, "not-in-top"), set_aside(report, "not-in-gene-list") > 0);
    let is_whole = set_aside(report, "not-in-order") == 0;
    vec![
        (format!("of the {genes} genes with the highest variance"), not_in_top > 0 && !has_a_list && is_whole),
        ("highest variance".to_owned(), not_in_top > 0),
        (" in the given ".to_owned(), has_a_list),
        (" reach ".to_owned(), set_aside(report, "unexpressed") > 0),
        (format!(" in {columns} "), true),
        ("by TMM".to_owned(), report["normalise"] == "tmm"),
        ("median of ratios".to_owned(), report["normalise"] == "median-of-ratios"),
        ("log2(CPM + 1)".to_owned(), report["log"] == "log-cpm"),
    ]
}

/// The claims about the order, which only the report of the search can bear out.
fn claims_about_the_order(report: &Value) -> Vec<(String, bool)> {
    let (is_ordered, was_stopped) = (report["method"] != "input", !report["stopped"].is_null());
    let has_ordered_samples = report["settings"]["output"]["order-samples"] == true;
    let mut claims = vec![
        ("Genes are ordered".to_owned(), is_ordered),
        ("Genes are ordered by hierarchical".to_owned(), report["method"] == "olo"),
        ("Genes are ordered by geneorder's".to_owned(), report["method"] == "frag-lk" && report["objective"] != "path"),
        ("Genes are ordered along a near-shortest".to_owned(), report["gap_percent"].is_number() && !was_stopped),
        ("was stopped".to_owned(), was_stopped),
        ("Samples are ordered".to_owned(), has_ordered_samples),
    ];
    for (name, distance) in [("Euclidean", "euclidean"), ("Spearman", "spearman"), ("Manhattan", "manhattan")] {
        claims.push((name.to_owned(), report["distance"] == distance && (is_ordered || has_ordered_samples)));
    }
    claims
}

fn assert_claims(caption: &str, claims: Vec<(String, bool)>, flags: &str) {
    for (phrase, is_true) in claims {
        assert_eq!(caption.contains(&phrase), is_true, "\"{phrase}\" under{flags}:\n{caption}");
    }
}

#[test]
fn the_caption_agrees_with_the_output_under_any_flags() {
    let lab = lab_with_a_test();
    for seed in 0..40 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let (flags, out) = (random_flags(&mut random), format!("out{seed}"));
        let report = lab.report(&format!("order {STUDY}{flags} --export svg --no-heatmap --out {out}"));
        let (caption, methods) = (lab.read(&format!("{out}/caption.txt")), lab.read(&format!("{out}/methods.txt")));

        let statuses = lab.column(&format!("{out}/order.tsv"), "status");
        let with = |wanted: &str| statuses.iter().filter(|status| *status == wanted).count();
        let (genes, pool) = (with("ordered"), with("ordered") + with("not-in-top"));
        let is_a_part_of_the_matrix = pool > genes && pool < statuses.len();
        let key = lab.texts(&format!("{out}/heatmap.svg")).join(" ");
        let of_the_tables = vec![
            (format!(" {genes} genes "), true),
            (format!("among the {pool} genes"), is_a_part_of_the_matrix),
            ("z-score per gene".to_owned(), key.contains("z-score")),
            ("centred per gene".to_owned(), key.contains("centred")),
            ("numbered module".to_owned(), lab.read(&format!("{out}/order.tsv")).contains("\tmodule")),
        ];
        assert_claims(
            &caption,
            [claims_about_the_genes(&report), claims_about_the_order(&report), of_the_tables].concat(),
            &flags,
        );
        for phrase in ["TMM", "median of ratios", "highest variance", "padj below", "was stopped"] {
            assert_eq!(methods.contains(phrase), caption.contains(phrase), "\"{phrase}\" under{flags}");
        }

        let changes = ["", " --distance cosine", " --top 5", " --log log10", " --colours viridis"];
        let change = changes[random.random_range(..changes.len())];
        let redrawn = lab.report(&format!("heatmap {out}{change} --out again.svg"));
        let has_other_data = change.contains("--top") || change.contains("--log");
        let is_searched = report["method"] != "input" || flags.contains("--order-samples");
        let of_the_redraw =
            vec![("cosine".to_owned(), false), ("earlier analysis".to_owned(), has_other_data && is_searched)];
        let claims = [claims_about_the_genes(&redrawn), claims_about_the_order(&report), of_the_redraw].concat();
        assert_claims(redrawn["caption"].as_str().unwrap(), claims, &format!("{flags}, redrawn with{change}"));
    }
}

#[test]
fn a_redraw_under_another_distance_warns_that_the_order_stays() {
    let lab = Lab::new();
    lab.report(&format!("order {STUDY} --no-heatmap --out out"));
    assert_warns(&lab.report("heatmap out --distance spearman --out f.svg"), "made under --distance euclidean");
}

#[test]
fn a_redraw_of_some_genes_keeps_their_modules_numbers() {
    let lab = Lab::new();
    lab.report(&format!("order {STUDY} --modules 4 --no-heatmap --out out"));
    let (genes, modules) = (lab.column("out/order.tsv", "gene"), lab.column("out/order.tsv", "module"));
    let wanted = genes.iter().zip(&modules).filter(|(_, module)| ["2", "4"].contains(&module.as_str()));
    lab.write("some.txt", String::from_iter(wanted.map(|(gene, _)| format!("{gene}\n"))));

    let report = lab.report("heatmap out --genes some.txt --limits 9 --out f.svg");
    assert_eq!([&report["modules"][0]["module"], &report["modules"][1]["module"]], [2, 4]);
    assert!(report["caption"].as_str().unwrap().contains("2 of the 4 modules"));
    let texts = lab.texts("f.svg");
    assert_eq!(["1", "2", "3", "4"].map(|text| texts.contains(&text.to_owned())), [false, true, false, true]);
}

#[test]
fn a_caption_of_correlations_says_which_genes_and_values_they_come_from() {
    let lab = Lab::new();
    let all = lab.report(&format!("correlate {STUDY} --out all"));
    let few = lab.report(&format!("correlate {STUDY} --top 10 --scale z --out few"));

    assert!(number(&few["least_correlation"]) < number(&all["least_correlation"]) - 0.3);
    assert!(lab.read("all/caption.txt").contains("computed from log2(CPM + 1) over 80 genes."));
    assert!(lab.read("few/caption.txt").contains("as z-scores per gene, over the 10 genes with the highest variance."));
}
