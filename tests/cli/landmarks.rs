//! Landmarks: the stretches of an order that a term names.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::common::Lab;

const EXAMPLE: &str = "@datasets/cell-cycle.csv";
const GENES: usize = 300;

/// The rows of `landmarks.tsv`, each as a lookup by the column's name.
fn landmarks(lab: &Lab, folder: &str) -> Vec<Value> {
    let text = lab.read(&format!("{folder}/landmarks.tsv"));
    let mut lines = text.lines().map(|line| line.split('\t'));
    let header = lines.next().unwrap();
    let cell = |text: &str| serde_json::from_str(text).unwrap_or_else(|_| Value::from(text));
    lines.map(|cells| header.clone().zip(cells.map(cell)).collect()).collect()
}

fn has_the_note(report: &Value, code: &str) -> bool {
    report["messages"].as_array().unwrap().iter().any(|message| message["code"] == code && message["level"] == "note")
}

/// Genes of noise in six samples, and twenty sets of genes that are dealt out in turn, beside any `more`.
fn study(change: impl Fn(usize) -> f64, more: &[(&str, Vec<usize>)]) -> Lab {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut table = "gene,a1,a2,a3,b1,b2,b3\n".to_owned();
    for gene in 0..GENES {
        let value = |sample: usize| random.random::<f64>() - 0.5 + if sample < 3 { 0.0 } else { change(gene) };
        table +=
            &format!("g{gene},{}\n", Vec::from_iter((0..6).map(value).map(|value| format!("{value:.3}"))).join(","));
    }
    let dealt = (0..20).map(|set| (format!("dealt {set}"), Vec::from_iter((set..GENES).step_by(20))));
    let sets = dealt.chain(more.iter().map(|(name, genes)| ((*name).to_owned(), genes.clone())));
    let line = |(name, genes): (String, Vec<usize>)| {
        format!("{name}\t-\t{}\n", Vec::from_iter(genes.iter().map(|gene| format!("g{gene}"))).join("\t"))
    };

    let lab = Lab::new();
    lab.write("m.csv", table).write("sets.gmt", String::from_iter(sets.map(line)));
    lab.write("s.csv", "sample,diet\na1,lean\na2,lean\na3,lean\nb1,fat\nb2,fat\nb3,fat\n");
    lab
}

#[test]
fn auto_names_the_histones_of_the_example_and_every_redraw_keeps_them() {
    let lab = Lab::new();
    let report = lab.report(&format!("order {EXAMPLE} --auto --export svg --dpi 40 --out r"));
    assert!(report["auto"].as_str().unwrap().contains("--landmarks"));
    assert!(lab.read("r/caption.txt").contains("Brackets mark stretches"));
    assert!(
        ["family-wise error rate", "Gene Ontology of 20"].iter().all(|words| lab.read("r/methods.txt").contains(words))
    );

    let (found, labels) = (landmarks(&lab, "r"), lab.column("r/drawn.tsv", "gene"));
    let nucleosome = found.iter().find(|landmark| landmark["id"] == "GO:0000786").unwrap();
    let position = |end: &str| nucleosome[end].as_u64().unwrap() as usize - 1;
    assert!([position("first"), position("last")].iter().all(|&at| labels[at].starts_with('H')), "{nucleosome}");
    assert!(nucleosome["genes"].as_str().unwrap().contains("HTB2"));

    let names = |figure: &str| Vec::from_iter(lab.texts(figure).into_iter().filter(|text| text.contains("eplication")));
    assert!(!names("r/heatmap.svg").is_empty());
    for flags in ["--colours viridis", "--landscape", "--reverse", "--samples 1-18", "--mark CLN2 --module-profiles"] {
        lab.report(&format!("heatmap r {flags} --out again.svg"));
        assert!(!names("again.svg").is_empty(), "{flags}");
    }
    for flags in ["--landmarks=no", "--species none"] {
        lab.report(&format!("heatmap r {flags} --out again.svg"));
        assert!(names("again.svg").is_empty(), "{flags}");
    }
    lab.report("run r/pipeline.toml --out repeated");
    assert_eq!(lab.read("repeated/landmarks.tsv"), lab.read("r/landmarks.tsv"));
}

#[test]
fn auto_draws_none_if_told_so_or_if_the_genes_are_labelled_or_unknown() {
    let lab = study(|_| 0.0, &[]);
    let example = |flags: &str| format!("{EXAMPLE} --top {flags}");
    for input in [example("100 --landmarks=no"), example("40"), example("100 --gene-labels"), "m.csv".to_owned()] {
        let report = lab.report(&format!("order {input} --auto --method input --no-heatmap --out r"));
        assert!(
            !report["auto"].as_str().unwrap().contains("landmarks") && !lab.path("r/landmarks.tsv").exists(),
            "{input}"
        );
    }
    lab.assert_fails("order m.csv --landmarks --out r", 2, "the species of these genes is not known");
}

#[test]
fn a_planted_stretch_is_found_to_the_gene_and_the_order_does_not_depend_on_it() {
    let lab = study(|_| 0.0, &[("planted", Vec::from_iter((100..112).chain([250])))]);
    lab.report("order m.csv --groups sets.gmt --landmarks --method input --export svg --dpi 40 --out r");
    let [found] = &landmarks(&lab, "r")[..] else { panic!("{}", lab.read("r/landmarks.tsv")) };
    let numbers = ["first", "last", "in_stretch", "in_figure"].map(|column| found[column].as_u64().unwrap());
    assert!(found["term"] == "planted" && found["drawn"] == true && numbers == [101, 112, 12, 13]);
    assert!(lab.texts("r/heatmap.svg").contains(&"Planted".to_owned()));

    lab.report("order m.csv --groups sets.gmt --landmarks --no-heatmap --out with");
    lab.report("order m.csv --no-heatmap --out without");
    assert_eq!(lab.column("with/order.tsv", "gene"), lab.column("without/order.tsv", "gene"));
}

#[test]
fn no_stretch_crosses_the_edge_of_a_block() {
    let lab = study(|_| 0.0, &[("planted", Vec::from_iter(140..160))]);
    let halves = (0..GENES).map(|gene| format!("g{gene},{}\n", if gene < 150 { "upper" } else { "lower" }));
    lab.write("t.csv", format!("gene,half\n{}", String::from_iter(halves)));
    lab.report("order m.csv --groups sets.gmt --gene-table t.csv --split-genes half --landmarks --method input --dpi 40 --out r");
    let ends = Vec::from_iter(landmarks(&lab, "r").iter().map(|found| format!("{}-{}", found["first"], found["last"])));
    assert_eq!(ends, ["141-150", "151-160"]);
}

#[test]
fn the_probes_of_one_gene_are_no_landmark() {
    let lab = study(|_| 0.0, &[("planted", Vec::from_iter(100..110))]);
    let symbol = |gene: usize| format!("g{gene},SYM{}\n", if (100..110).contains(&gene) { 100 } else { gene });
    lab.write("t.csv", format!("gene,symbol\n{}", String::from_iter((0..GENES).map(symbol))));
    let report =
        lab.report("order m.csv --groups sets.gmt --gene-table t.csv --landmarks --method input --dpi 40 --out r");
    assert!(landmarks(&lab, "r").is_empty() && has_the_note(&report, "no-landmarks"));
}

#[test]
fn a_test_names_what_is_up_and_what_is_down_against_all_tested_genes() {
    // Among the drawn genes alone, half are of each term, and neither could gather in a third of the order.
    let change = |gene: usize| [3.0, -3.0].get(gene / 30).copied().unwrap_or(0.0);
    let lab = study(change, &[("fat storage", Vec::from_iter(0..32)), ("fat burning", Vec::from_iter(30..62))]);
    lab.report(
        "order m.csv --sample-sheet s.csv --test diet=lean --groups sets.gmt --landmarks --export svg --dpi 40 --out r",
    );
    let of_changes = landmarks(&lab, "r").into_iter().filter(|found| found["change"] != "");
    let mut named =
        Vec::from_iter(of_changes.map(|found| format!("{} {} {}", found["change"], found["term"], found["drawn"])));
    named.sort();
    assert_eq!(named, [r#""Down in fat" "fat burning" true"#, r#""Up in fat" "fat storage" true"#]);
    assert!(lab.read("r/methods.txt").contains("compared with all tested genes"));

    lab.report("heatmap r --out again.svg");
    assert_eq!(lab.texts("again.svg"), lab.texts("r/heatmap.svg"));
    // A figure of one term's genes must not then discover that term.
    lab.report("heatmap r --gene-set fat_storage --out part.svg");
    assert!(!lab.texts("part.svg").contains(&"Up in fat".to_owned()));
}

#[test]
fn a_term_names_a_module_only_if_it_spreads_over_it() {
    let spread = Vec::from_iter((0..150).step_by(5));
    let lab = study(
        |gene| if gene < 150 { 3.0 } else { -3.0 },
        &[("spread", spread), ("at one end", Vec::from_iter(150..175))],
    );
    lab.report("order m.csv --groups sets.gmt --method input --modules 2 --module-terms 2 --annotate-genes none --export svg --dpi 40 --out r");
    let texts = lab.texts("r/heatmap.svg");
    assert!(texts.contains(&"spread".to_owned()) && !texts.contains(&"at one end".to_owned()), "{texts:?}");
    assert_eq!(lab.column("r/enrichment.tsv", "group"), ["spread", "at one end"]);
    assert_eq!(lab.column("r/enrichment.tsv", "is_spread"), ["true", "false"]);
}

#[test]
fn the_example_with_shuffled_ids_has_next_to_no_landmarks() {
    let (lab, mut random) = (Lab::new(), Xoshiro256PlusPlus::seed_from_u64(3));
    let mut ids = Vec::from_iter(
        include_str!("../../datasets/phases.csv").lines().skip(1).map(|line| line.split(',').next().unwrap()),
    );
    let mut with_any = 0;
    for _ in 0..10 {
        ids.shuffle(&mut random);
        let lines = ids.iter().enumerate().map(|(row, id)| format!("{id},{row}.5,-1.5\n"));
        lab.write("m.csv", format!("gene,a,b\n{}", String::from_iter(lines)));
        lab.report("order m.csv --landmarks --method input --no-heatmap --out r");
        with_any += usize::from(!landmarks(&lab, "r").is_empty());
    }
    assert!(with_any <= 1, "{with_any} of 10");
}

#[test]
#[ignore = "needs the reference data"]
fn real_studies_get_the_names_that_their_biologists_would_give() {
    let lab = Lab::new();
    for (study, expected) in [
        ("gtex", ["synapse", "epidermis development", "digestion"]),
        ("leukaemia", ["MHC class II protein complex", "T cell receptor complex", "cell cycle"]),
        ("lopit", ["lysosome", "mitochondrion", "peroxisome"]),
    ] {
        lab.report(&format!("order %labelled/{study}.csv.gz --auto --dpi 40 --out {study}"));
        let drawn = Vec::from_iter(landmarks(&lab, study).into_iter().filter(|found| found["drawn"] == true));
        assert!(
            drawn.len() >= 8 && expected.iter().all(|&term| drawn.iter().any(|found| found["term"] == term)),
            "{study}"
        );
    }
}
