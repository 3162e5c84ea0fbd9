//! What users type when they have not read the manual.

use crate::SMALL;
use crate::common::{Lab, assert_warns};

#[test]
fn values_match_in_any_case_and_sizes_take_units() {
    let lab = Lab::new();
    let flags = "--distance Euclidean --export SVG --modules AUTO --mark G2 --width 3.5in --height 6cm --font-size 6pt";
    let report = lab.write("m.csv", SMALL).report(&format!("order m.csv {flags} --out o"));
    let figure = &report["settings"]["figure"];
    assert_eq!([&figure["height"], &figure["font-size"]], [60.0, 6.0]);
    assert!(lab.texts("o/heatmap.svg").contains(&"g2".to_owned()));
    lab.assert_fails("order m.csv --width 800px", 2, "mm, cm, in or pt");
}

#[test]
fn the_name_of_a_figure_as_out_gives_that_figure() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b\ng1,0,-1\ng2,6,8\ng3,3,5\n");
    for command in ["order", "correlate"] {
        assert!(lab.printed(&format!("{command} m.csv --out {command}.pdf")).contains("Caption   Heatmap of"));
        assert!(std::fs::read(lab.path(&format!("{command}.pdf"))).unwrap().starts_with(b"%PDF"));
    }
    lab.write("earlier.pdf/notes.txt", "").report("order m.csv --out earlier.pdf");
    assert!(lab.path("earlier.pdf/order.tsv").exists());
}

#[test]
fn the_words_of_other_tools_point_to_ours() {
    let lab = Lab::new();
    for (typed, ours) in [
        ("order m.csv --zscore", "--scale z"),
        ("order m.csv --metadata s.csv", "--sample-sheet"),
        ("order m.csv --annotation_col=s.csv", "--sample-sheet"),
        ("order m.csv --no-cluster", "--method input"),
        ("plot m.csv", "geneorder order TABLE"),
    ] {
        lab.assert_fails(typed, 2, ours);
    }
}

#[test]
fn correlations_can_be_exported() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b\ng1,0,-1\ng2,6,8\ng3,3,5\n").report("correlate m.csv --export svg,csv,html --out c");
    assert!(lab.read("c/heatmap.svg").contains("Pearson") && lab.read("c/heatmap.html").contains("Pearson"));
    assert_eq!(lab.read("c/correlation.csv").lines().count(), 3);
    lab.assert_fails("correlate m.csv --export tsp", 2, "csv, svg, tiff, html");
}

#[test]
fn contaminants_are_kept_with_a_warning_or_dropped_on_request() {
    let lab = Lab::new();
    let table = "Protein IDs\tLFQ intensity a\tLFQ intensity b\tReverse\tPotential contaminant\n\
        P1\t10000\t20000\t\t\nCON__P2\t30000\t10000\t\t+\nP3\t50000\t90000\t\t\nREV__P4\t7000\t8000\t+\t\n";
    assert_warns(&lab.write("p.txt", table).report("order p.txt --no-heatmap"), "--drop-contaminants sets them aside");
    let report = lab.report("order p.txt --drop-contaminants --out o");
    assert!(report["genes_ordered"] == 2 && !report["warnings"].to_string().contains("contaminant"));
    assert_eq!(lab.column("o/order.tsv", "status")[2..], ["contaminant"; 2]);
    assert!(lab.read("o/methods.txt").contains("2 proteins marked as contaminant"));
}
