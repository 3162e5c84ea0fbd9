//! `--beside`: further panels on the same rows.

use crate::common::Lab;
use crate::made_up::{SMALL_STUDY, small_study};

/// The proteins have other ids, lack CCNB1, and have their samples in another order.
fn with_proteins() -> Lab {
    let lab = small_study();
    let mut text = "Protein ID,Gene names,x1,m1,x2,m2\n".to_owned();
    for (at, symbol) in ["MDM2", "RPL3", "MT-CO1", "RPS6", "PLK1", "ACTB"].into_iter().enumerate() {
        text += &format!("P{at},{symbol},{},20.1,{},20.3\n", 22.1 - at as f64, 22.3 - at as f64);
    }
    lab.write("protein.csv", text);
    lab
}

fn value_of(lab: &Lab, file: &str, gene: &str, column: &str) -> f64 {
    lab.numbers(file, column)[lab.column(file, "gene").iter().position(|one| one == gene).unwrap()]
}

#[test]
fn fold_changes_come_with_their_stars_and_have_no_say_in_the_order() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --test arm --padj 1"));
    let order = lab.read("o/order.tsv");
    lab.report(&format!("{SMALL_STUDY} --test arm --padj 1 --beside log2fc_IR --beside mean,baseMean"));
    assert_eq!(lab.read("o/order.tsv"), order);

    assert_eq!(lab.columns("o/drawn.tsv")[6..], ["log2 FC: IR", "Mean", "baseMean"]);
    assert_eq!(value_of(&lab, "o/drawn.tsv", "MDM2", "log2 FC: IR"), value_of(&lab, "o/test.tsv", "g0", "log2fc_IR"));
    assert!((value_of(&lab, "o/drawn.tsv", "MDM2", "Mean") - 6.0).abs() < 0.1);
    assert_eq!(value_of(&lab, "o/drawn.tsv", "PLK1", "baseMean"), 60.0);

    let significant = lab.numbers("o/test.tsv", "adjusted_p").into_iter().filter(|&p| p < 0.001).count();
    assert_eq!(lab.texts("o/heatmap.svg").iter().filter(|text| *text == "***").count(), significant);
    assert!(significant == 6 && lab.read("o/caption.txt").contains("log2 fold change from mock"));
}

#[test]
fn the_mean_level_is_that_before_a_control_was_subtracted() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --relative-to arm=mock --beside mean"));
    assert!((value_of(&lab, "o/drawn.tsv", "MDM2", "Mean") - 6.0).abs() < 0.1);
    lab.assert_fails("heatmap o --beside mean,baseMean --out again.svg", 2, "only their changes from a control");
}

#[test]
fn another_programs_fold_changes_find_their_p_values() {
    let lab = small_study();
    lab.write("de.csv", "gene,log2FoldChange,pvalue,padj\ng0,2.5,1e-9,1e-7\ng3,-1.5,1e-3,0.02\ng7,0.1,0.01,0.5\n");
    for flags in ["--genes de.csv --padj 1 --beside log2FoldChange", "--beside de.csv"] {
        lab.report(&format!("{SMALL_STUDY} {flags}"));
        let mut stars = Vec::from_iter(lab.texts("o/heatmap.svg").into_iter().filter(|text| text.starts_with('*')));
        stars.sort();
        assert_eq!(stars, ["*", "***"], "{flags}");
    }
}

#[test]
fn a_second_assay_is_joined_by_symbol_and_follows_the_samples() {
    let lab = with_proteins();
    let report = lab.report(&format!("{SMALL_STUDY} --test arm --beside protein.csv"));
    assert_eq!(lab.columns("o/drawn.tsv")[6..], ["Protein: m1", "Protein: m2", "Protein: x1", "Protein: x2"]);
    assert!(
        value_of(&lab, "o/drawn.tsv", "MDM2", "Protein: x1") > 0.5
            && value_of(&lab, "o/drawn.tsv", "PLK1", "Protein: x1") < -0.5
    );
    assert!(value_of(&lab, "o/drawn.tsv", "CCNB1", "Protein: x1").is_nan());
    assert!(report["messages"].to_string().contains("protein.csv lacks 1 drawn gene (CCNB1)"));

    lab.report("run o/pipeline.toml --out again");
    assert_eq!(lab.read("again/drawn.tsv"), lab.read("o/drawn.tsv"));
    lab.report(
        &format!("{SMALL_STUDY} --test arm --beside protein.csv --average-by arm").replace("--out o", "--out means"),
    );
    assert_eq!(lab.columns("means/drawn.tsv"), ["mock", "IR", "Protein: mock", "Protein: IR"]);

    // The result holds the panel, and needs its file no more.
    std::fs::remove_file(lab.path("protein.csv")).unwrap();
    lab.report("heatmap o --out again.svg");
    assert!(lab.read("again.svg") == lab.read("o/heatmap.svg"));
    lab.report("heatmap o --drop-samples m2 --drop-genes MDM2 --landscape --out view.tsv");
    assert_eq!(lab.column("view.tsv", "sample")[5..], ["Protein: m1", "Protein: x1", "Protein: x2"]);
}

#[test]
fn a_redraw_adds_and_removes_panels() {
    let lab = with_proteins();
    let panels = "--beside protein.csv --beside log2fc";
    for layout in ["", " --landscape"] {
        lab.report(&format!("{SMALL_STUDY} --test arm {panels}{layout}"));
        let with_panels = lab.read("o/heatmap.svg");
        lab.report("heatmap o --beside none --out bare.svg");

        lab.report(&format!("{SMALL_STUDY} --test arm{layout}"));
        lab.report(&format!("heatmap o {panels} --out again.svg"));
        assert!(lab.read("again.svg") == with_panels && lab.read("bare.svg") == lab.read("o/heatmap.svg"));
    }
}

#[test]
fn each_list_of_genes_gets_a_column() {
    let lab = small_study();
    lab.write("p53.txt", "MDM2\nPLK1\n").write("cycle.txt", "CCNB1\nPLK1\n");
    lab.write("sets.gmt", "p53\t-\tMDM2\tPLK1\ncycle\t-\tCCNB1\tPLK1\n");
    for flags in ["--beside p53.txt,cycle.txt", "--beside sets.gmt", "--genes p53.txt --genes cycle.txt --beside list"]
    {
        lab.report(&format!("{SMALL_STUDY} {flags}"));
        let columns = lab.columns("o/drawn.tsv")[6..].to_vec();
        let column = |list: &str| columns.iter().find(|name| name.ends_with(list)).unwrap();
        let memberships = ["MDM2", "CCNB1", "PLK1"]
            .map(|gene| ["p53", "cycle"].map(|list| value_of(&lab, "o/drawn.tsv", gene, column(list))));
        assert_eq!((columns.len(), memberships), (2, [[1.0, 0.0], [0.0, 1.0], [1.0, 1.0]]), "{flags}");
    }
}

#[test]
fn a_panel_that_cannot_be_made_says_why() {
    let lab = small_study();
    lab.write("other.csv", "id,a,b\nq1,1.5,2.5\nq2,3.5,1.5\n");
    for (entry, cause) in [("baseMaen", "baseMean"), ("other.csv", "none of the drawn genes"), ("gone.csv", "gone.csv")]
    {
        lab.assert_fails(&format!("{SMALL_STUDY} --beside {entry}"), 1, cause);
    }
}

#[test]
fn log2fc_stands_for_every_fold_change_of_a_test() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --test donor --adjust-for arm --padj 1 --beside log2fc"));
    assert_eq!(lab.columns("o/drawn.tsv")[6..], ["log2 FC: b", "log2 FC: c"]);
}
