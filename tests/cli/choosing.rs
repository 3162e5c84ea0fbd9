//! Genes from a test, samples by their annotations, and correlations.

use serde_json::json;

use crate::common::{Lab, assert_near};

const MATRIX: &str = "gene,a,b,c,d\ng1,1,3,5,9\ng2,-2,,6,2\ng3,0,1,0,1\ng4,9,-9,8,-7\n";
const SHEET: &str = "sample,line,day,lane\na,wt,10,1\nb,wt,10,2\nc,ko,2,1\nd,wt,2,2\n";
const TEST: &str = "gene,logFC,PValue,FDR\ng1,-3,0.002,0.01\ng2,0.5,0.001,0.01\ng3,2,0.01,0.02\ng4,9,0.5,0.6\n";

fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("m.csv", MATRIX).write("sheet.csv", SHEET).write("test.csv", TEST);
    lab
}

fn in_input_order(lab: &Lab, flags: &str) -> String {
    lab.report(&format!("order m.csv --sample-sheet sheet.csv --method input --no-heatmap {flags}"));
    lab.read("geneorder-out/ordered.tsv")
}

#[test]
fn the_top_genes_go_by_the_evidence_that_is_asked_for() {
    let lab = lab();
    let cases = [
        ("--top 1 --top-by p-value", "g2", "lowest p-values"),
        ("--top 2 --top-by fold-change", "g1 g3", "largest absolute fold changes"),
        ("--min-fold-change 2.5 --padj 0.7", "g1 g4", "FDR below 0.7 and an absolute log2 fold change of at least 2.5"),
        ("--p-column PValue --padj 0.005", "g1 g2", "PValue below 0.005"),
    ];
    for (flags, genes, sentence) in cases {
        let table = in_input_order(&lab, &format!("--genes test.csv {flags}"));
        assert_eq!(table.lines().skip(1).map(|line| &line[..2]).collect::<Vec<_>>().join(" "), genes, "{flags}");
        assert!(lab.read("geneorder-out/methods.txt").contains(sentence), "{flags}");
    }
}

#[test]
fn what_cannot_be_chosen_fails_before_the_search() {
    let lab = lab();
    lab.write("list.txt", "g1\ng2\n").write("two.csv", "gene,a_logFC,b_logFC,FDR\ng1,1,2,0.01\n");
    let faults = [
        ("--genes list.txt --top 1 --top-by p-value", 1, "--top-by p-value cannot be applied"),
        ("--genes list.txt --min-fold-change 1", 1, "no column of fold changes"),
        ("--genes two.csv --min-fold-change 1", 1, "--fold-column"),
        ("--top 1 --top-by fold-change", 1, "neither --test nor a table"),
        ("--genes test.csv --top-by p-value", 2, "without --top"),
        ("--average-by tissue", 1, "Choose from: line, day, lane"),
        ("--samples line=oe", 1, "Choose from: wt, ko"),
        ("--samples line=ko,day=10", 1, "no sample fits"),
        ("--annotate tissue", 1, "no sample annotation"),
        ("--sort-samples day --sample-tree", 2, "would undo it"),
    ];
    for (flags, status, cause) in faults {
        lab.assert_fails(&format!("order m.csv --sample-sheet sheet.csv {flags}"), status, cause);
        assert!(!lab.path("geneorder-out/order.tsv").exists());
    }
}

#[test]
fn samples_are_chosen_sorted_and_averaged_by_annotation() {
    let lab = lab();
    let headers = [
        ("--samples line=wt", "a b d"),
        ("--samples line=wt,day=2", "d"),
        ("--samples day=2,10", "c d a b"),
        ("--sort-samples day,line", "d c a b"),
    ];
    for (flags, samples) in headers {
        assert_eq!(in_input_order(&lab, flags).lines().next().unwrap().replace('\t', " "), format!("gene {samples}"));
    }

    assert!(
        in_input_order(&lab, "--average-by line,day")
            .starts_with("gene\twt 10\tko 2\twt 2\ng1\t2\t5\t9\ng2\t-2\t6\t2\n")
    );
    let report = lab.report("inspect m.csv --sample-sheet sheet.csv --average-by day");
    assert_eq!(report["sample_annotations"], json!({"day": ["10", "2"]}));
}

#[test]
fn a_tree_of_the_samples_goes_with_the_cdt() {
    let lab = lab();
    for flags in ["--sample-tree", "--method hclust --order-samples"] {
        lab.report(&format!("order m.csv {flags} --export cdt --no-heatmap"));
        let (cdt, tree) = (lab.read("geneorder-out/ordered.cdt"), lab.read("geneorder-out/ordered.atr"));
        let line = |at: usize| cdt.lines().nth(at).unwrap().split('\t').skip(3);
        assert!(line(0).zip(line(1)).all(|(name, key)| key == format!("ARRY{}X", "abcd".find(name).unwrap())));
        // The nearest samples are b and d.
        assert!(
            tree.lines().count() == 3
                && ["ARRY1X", "ARRY3X"].iter().all(|key| tree.lines().next().unwrap().contains(key))
        );
    }
}

#[test]
fn correlations_are_those_of_the_values_that_both_have() {
    let lab = lab();
    let between = |flags: &str, row: &str, column: &str| {
        lab.report(&format!("correlate m.csv {flags} --out c"));
        let text = lab.read("c/correlation.tsv");
        let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('\t').collect()).collect();
        assert!((1..rows.len()).all(|at| rows[at][0] == rows[0][at] && rows[at][at] == "1"));
        let place = |name: &str| rows[0].iter().position(|&found| found == name).unwrap();
        json!(rows[place(row)][place(column)].parse::<f64>().unwrap())
    };

    // a and c, less their means, are (-1, -4, -2, 7) and (0.25, 1.25, -4.75, 3.25).
    assert_near(&between("--of samples", "a", "c"), 27.0 / (70.0f64 * 34.75).sqrt(), 1e-12);
    // On the three samples that g2 has, the ranks are (1, 2, 3) and (1, 3, 2).
    assert_near(&between("--of genes --distance spearman", "g1", "g2"), 0.5, 1e-12);
    assert!(lab.path("c/heatmap.pdf").exists());
    lab.assert_fails("correlate m.csv --of genes --samples a,b", 1, "three samples");
}

#[test]
fn a_matrix_of_correlations_or_distances_stays_as_it_is_and_symmetric() {
    let lab = lab();
    let squares = [
        (",a,b,c\na,1,0.91,0.99\nb,0.91,1,0.93\nc,0.99,0.93,1\n", "correlations", ">Correlation, r<"),
        (",a,b,c\na,0,900,40\nb,900,0,850\nc,40,850,0\n", "distances", ">Distance<"),
    ];
    for (text, kind, key) in squares {
        let report = lab.write("s.csv", text).report("order s.csv --auto --export svg");
        assert!(report["log"] == "none" && report["log_explanation"].to_string().contains(kind));
        assert!(lab.read("geneorder-out/heatmap.svg").contains(key));
        let ordered = lab.read("geneorder-out/ordered.tsv");
        assert!(ordered.starts_with("gene\ta\tc\tb\na\t") || ordered.starts_with("gene\tb\tc\ta\nb\t"), "{ordered}");
    }
}

#[test]
fn a_switch_that_auto_turns_on_can_be_declined() {
    let lab = Lab::new();
    let line = |gene: usize| format!("g{gene},{gene}.5,-{gene}.5,{gene}.25,-{gene}.75,{gene}.75,-{gene}.25\n");
    let body = String::from_iter((1..=20).map(line));
    lab.write("tissues.csv", format!("id,liver,brain,heart,lung,kidney,skin\n{body}"));
    lab.write("strains.csv", format!("id,WT_1,KO_1,WT_2,KO_2,WT_3,KO_3\n{body}"));

    for (file, switch) in [("strains.csv", "--conditions-from-names"), ("tissues.csv", "--order-samples")] {
        let is_chosen = |flags: &str| {
            let report = lab.report(&format!("order {file} --no-heatmap --out o {flags}"));
            report["auto"].to_string().contains(switch)
        };
        assert!(is_chosen("--auto"), "{switch}");
        assert!(!is_chosen(&format!("--auto {switch}=no")), "{switch}");
    }
    assert!(lab.read("o/ordered.tsv").starts_with("gene\tliver\tbrain\theart\tlung\tkidney\tskin\n"));
    lab.report("run o/pipeline.toml --out again");
    assert_eq!(lab.read("again/ordered.tsv"), lab.read("o/ordered.tsv"));

    // The word after the switch is not its value.
    let report = lab.report("order --order-samples tissues.csv --no-heatmap --out o");
    assert_eq!(report["settings"]["output"]["order-samples"], true);
}

#[test]
fn under_auto_the_most_variable_genes_are_not_those_that_were_hardly_measured() {
    let lab = Lab::new();
    lab.report("order @datasets/cdc15.csv --auto --top 40 --no-heatmap --out o");
    let gaps_in = |line: &str| line.split('\t').filter(|cell| cell.is_empty()).count();
    let gaps = Vec::from_iter(lab.read("o/ordered.tsv").lines().skip(1).map(gaps_in));
    assert!(gaps.len() == 40 && gaps.iter().all(|&gaps| gaps <= 12), "{gaps:?}");
}
