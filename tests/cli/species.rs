//! The built-in facts: recognising the species, labelling by symbols, naming genes, and GO's terms.

use serde_json::{Value, json};

use crate::common::{Lab, assert_warns};

const EXAMPLE: &str = "@datasets/cdc15.csv";
/// Each gene's id in Ensembl, its id in Entrez, and its symbol.
const HUMAN: [(&str, u32, &str); 12] = [
    ("ENSG00000141510", 7157, "TP53"),
    ("ENSG00000136997", 4609, "MYC"),
    ("ENSG00000146648", 1956, "EGFR"),
    ("ENSG00000113161", 3156, "HMGCR"),
    ("ENSG00000104549", 6713, "SQLE"),
    ("ENSG00000079459", 2222, "FDFT1"),
    ("ENSG00000172893", 1717, "DHCR7"),
    ("ENSG00000111640", 2597, "GAPDH"),
    ("ENSG00000184640", 10801, "SEPTIN9"),
    ("ENSG00000229807", 7503, "XIST"),
    ("ENSG00000026025", 7431, "VIM"),
    ("ENSG00000136244", 3569, "IL6"),
];

fn table(heading: &str, names: impl IntoIterator<Item = String>) -> String {
    let line = |(row, name): (usize, String)| format!("{name},{}.5,-{}.25,{}.75\n", row % 5, row % 3, row % 7);
    format!("{heading},a,b,c\n{}", String::from_iter(names.into_iter().enumerate().map(line)))
}

fn human(name: fn(&(&str, u32, &str)) -> String) -> Lab {
    let lab = Lab::new();
    lab.write("m.csv", table("gene", HUMAN.iter().map(name)));
    lab
}

fn sorted(mut names: Vec<String>) -> Vec<String> {
    names.sort();
    names
}

fn symbols() -> Vec<String> {
    sorted(HUMAN.iter().map(|gene| gene.2.to_owned()).collect())
}

fn has_the_note(report: &Value, words: &str) -> bool {
    let is_it = |message: &Value| message["level"] == "note" && message["text"].as_str().unwrap().contains(words);
    report["messages"].as_array().unwrap().iter().any(is_it)
}

#[test]
fn auto_labels_ids_by_their_symbols_and_the_pipeline_repeats_that() {
    let lab = human(|gene| format!("{}.7", gene.0));
    let report = lab.report("order m.csv --auto --dpi 40 --out r");
    assert!(report["species"] == "human" && report["auto"].as_str().unwrap().contains("--species human"));
    assert_eq!(sorted(lab.column("r/drawn.tsv", "gene")), symbols());
    assert!(lab.read("r/methods.txt").contains("human gene symbols were taken from GENCODE 48"));

    lab.report("run r/pipeline.toml --out again");
    assert_eq!(lab.read("again/drawn.tsv"), lab.read("r/drawn.tsv"));
    for flags in ["--auto --species none", "--top 12"] {
        assert_eq!(lab.report(&format!("order m.csv {flags} --no-heatmap --out plain"))["species"], Value::Null);
        assert!(!lab.read("plain/order.tsv").contains("TP53"));
    }
}

#[test]
fn a_redraw_takes_or_drops_the_symbols_without_the_inputs() {
    let lab = human(|gene| gene.0.to_owned());
    lab.report("order m.csv --no-heatmap --out plain");
    lab.report("order m.csv --auto --no-heatmap --out labelled");
    lab.write("m.csv", "gone").write(
        "own.csv",
        String::from_iter(HUMAN.map(|gene| format!("{},My{}\n", gene.0, gene.2))).replacen(
            "ENSG",
            "id,symbol\nENSG",
            1,
        ),
    );

    for (redraw, start) in
        [("plain --species auto", ""), ("labelled --species none", "ENSG"), ("labelled --gene-table own.csv", "My")]
    {
        lab.report(&format!("heatmap {redraw} --out f.tsv"));
        let labels = sorted(lab.column("f.tsv", "gene"));
        assert!(
            labels.iter().all(|label| label.starts_with(start)) && start.is_empty() == (labels == symbols()),
            "{redraw}"
        );
    }
}

#[test]
fn the_users_own_symbols_come_first() {
    let lab = Lab::new();
    lab.write("m.csv", table("gene,symbol", HUMAN.map(|gene| format!("{},My{}", gene.0, gene.2))));
    let report = lab.report("order m.csv --auto --no-heatmap --out r");
    assert!(
        report["species"] == "human" && lab.column("r/order.tsv", "label").iter().all(|label| label.starts_with("My"))
    );
    assert!(!lab.read("r/methods.txt").contains("GENCODE"));
}

#[test]
fn bare_numbers_and_shared_symbols_get_a_note_and_no_species() {
    let lab = human(|gene| gene.1.to_string());
    let report = lab.report("inspect m.csv --auto");
    assert!(report["species"].is_null() && has_the_note(&report, "--species human"));
    lab.report("order m.csv --species human --no-heatmap --out r");
    assert_eq!(sorted(lab.column("r/order.tsv", "label")), symbols());
    lab.assert_fails("order m.csv --species mouse", 1, "only the human ids are built in");

    let of_rodents = "Actb Gapdh Sox2 Myc Fos Jun Egr1 Alb Gfap Vim Cd4 Il6".split(' ').map(str::to_owned);
    let report = lab.write("m.csv", table("gene", of_rodents)).report("inspect m.csv --auto");
    assert!(report["species"].is_null() && has_the_note(&report, "fit mouse and rat alike"));
}

#[test]
fn symbols_and_aliases_name_genes_wherever_an_id_would() {
    let lab = human(|gene| gene.0.to_owned());
    let report = lab.report("order m.csv --genes TP53,SEPT9,MYC --no-heatmap --out r");
    assert_eq!(sorted(lab.column("r/ordered.tsv", "gene")), [HUMAN[1].0, HUMAN[0].0, HUMAN[8].0]);
    assert!(has_the_note(&report, "matched 3 genes") && !report["warnings"].to_string().contains("matrix"));

    lab.write("sets.gmt", "sterols\tx\tHMGCR\tSQLE\tDHCR7\n");
    assert_eq!(lab.report("order m.csv --groups sets.gmt --gene-set sterols --no-heatmap --out r")["genes_ordered"], 3);
    lab.assert_fails("order m.csv --genes TP53,MYC --species none", 1, "no gene listed here is in the matrix");

    // A table of old symbols is found by today's.
    let lab = human(|gene| gene.2.replace("SEPTIN", "SEPT"));
    lab.report("order m.csv --auto --genes SEPTIN9,ENSG00000141510 --no-heatmap --out r");
    assert_eq!(sorted(lab.column("r/ordered.tsv", "gene")), ["SEPT9", "TP53"]);
}

#[test]
fn a_marked_symbol_is_shown_as_it_was_typed() {
    let lab = Lab::new();
    for flags in ["--auto", "--top 700"] {
        let report = lab.report(&format!("heatmap {EXAMPLE} {flags} --mark CLN2 --out f.svg"));
        assert!(lab.texts("f.svg").contains(&"CLN2".to_owned()) && !report["warnings"].to_string().contains("--mark"));
    }
}

#[test]
fn the_biotype_is_an_annotation() {
    let lab = human(|gene| gene.0.to_owned());
    lab.report("order m.csv --auto --split-genes biotype --no-heatmap --out r");
    for (label, block) in lab.column("r/order.tsv", "label").iter().zip(lab.column("r/order.tsv", "split")) {
        assert_eq!(block, if label == "XIST" { "lncRNA" } else { "protein_coding" });
    }
}

#[test]
fn a_gene_set_is_drawn_by_its_name_or_its_id_and_a_miss_offers_near_names() {
    let lab = human(|gene| gene.2.to_owned());
    for name in ["Cholesterol_biosynthetic_process", "GO:0006695"] {
        lab.report(&format!("order m.csv --gene-set {name} --no-heatmap --out r"));
        assert_eq!(sorted(lab.column("r/ordered.tsv", "gene")), ["DHCR7", "FDFT1", "HMGCR"]);
        assert!(lab.read("r/methods.txt").contains("Gene Ontology of 2022-07-01"));
    }
    lab.assert_fails(
        "order m.csv --gene-set cholesterol_biosynthesis",
        1,
        "The nearest are \"cholesterol biosynthetic process\"",
    );

    lab.report("order m.csv --no-heatmap --out all");
    assert_eq!(lab.report("heatmap all --gene-set GO:0006695 --out f.tsv")["genes_ordered"], 3);
}

#[test]
fn terms_reach_the_mouse_through_orthologues_and_the_methods_say_so() {
    let lab = Lab::new();
    let ids = ["ENSMUSG00000021670", "ENSMUSG00000022351", "ENSMUSG00000059552"].map(str::to_owned);
    lab.write("m.csv", table("gene", ids)).report("order m.csv --auto --gene-set GO:0016126 --no-heatmap --out r");
    assert_eq!(sorted(lab.column("r/order.tsv", "label")[..2].to_vec()), ["Hmgcr", "Sqle"]);
    assert!(lab.read("r/methods.txt").contains("human orthologues"));
}

#[test]
fn go_gives_groups_and_has_no_say_in_the_order() {
    let lab = Lab::new();
    let report = lab.report(&format!("order {EXAMPLE} --top 200 --groups go --modules 4 --no-heatmap --out with"));
    lab.report(&format!("order {EXAMPLE} --top 200 --no-heatmap --out without"));
    assert_eq!(lab.read("with/ordered.tsv"), lab.read("without/ordered.tsv"));
    assert!(report["group_score"].as_f64().unwrap() > 1.3 * report["group_score_by_chance"].as_f64().unwrap());
    assert!(lab.read("with/enrichment.tsv").contains("DNA replication") && report["species"] == "yeast");
    assert_eq!(lab.report("run with/pipeline.toml --out again")["group_score"], report["group_score"]);

    // A file of that name comes first.
    let report = lab.write("go", "YMR199W,early\nYPL256C,early\n").report(&format!("inspect {EXAMPLE} --groups go"));
    assert_eq!(report["groups"]["names"], json!(["early"]));
    assert_warns(&report, "in no group of go");
}

#[test]
fn terms_are_refused_for_genes_that_have_none() {
    let lab = Lab::new();
    lab.write("m.csv", table("gene", (0..20).map(|row| format!("g{row}"))));
    lab.assert_fails("order m.csv --groups go", 2, "Name it with --species");
    lab.write("m.csv", table("gene", ["FBgn0004647", "FBgn0000490"].map(str::to_owned)));
    lab.assert_fails("order m.csv --groups go", 1, "the fly has none");
}
