//! The bars, legends and labels of a figure with many annotations, and genes in several blocks.

use geneorder::ndarray::Array2;

use crate::common::{Lab, assert_warns};
use crate::made_up::{SMALL_STUDY, bell, csv, seeded, small_study};

const COHORT: &str = "order m.csv --values log --sample-sheet s.csv --export svg --dpi 40 --out o";

fn cohort() -> Lab {
    let (lab, mut random) = (Lab::new(), seeded(1));
    let mut sheet = "sample,TP53,KRAS,stage,age\n".to_owned();
    for at in 0..12 {
        let (tp53, kras) = (["mut", "WT"][at % 2], ["WT", "mut", ""][at % 3]);
        sheet += &format!("s{at},{tp53},{kras},{},{}\n", ["B2", "B10", "B1"][at / 4], 20 + 5 * at);
    }
    lab.write("m.csv", csv(&Array2::from_shape_simple_fn((20, 12), || 8.0 + bell(&mut random)))).write("s.csv", sheet);
    lab
}

fn texts_among(lab: &Lab, figure: &str, wanted: &str) -> String {
    let mut texts = lab.texts(figure);
    texts.retain(|text| wanted.split(',').any(|one| one == text));
    texts.join(",")
}

#[test]
fn bars_with_the_same_levels_share_a_legend_in_which_the_wild_type_is_quiet() {
    let lab = cohort();
    lab.report(&format!("{COHORT} --annotate TP53,KRAS"));
    assert_eq!(texts_among(&lab, "o/heatmap.svg", "WT,mut,missing,TP53 and KRAS"), "TP53 and KRAS,WT,mut,missing");
    let figure = lab.read("o/heatmap.svg");
    let before_the_entry = figure.split(">WT<").next().unwrap();
    assert!(before_the_entry.rsplit("<rect").next().unwrap().contains("#c3d3df"));

    lab.report(&format!(
        "{COHORT} --annotate TP53,KRAS --annotation-colours TP53=WT:red,mut:blue --annotation-colours KRAS=WT:teal"
    ));
    assert_eq!(texts_among(&lab, "o/heatmap.svg", "WT"), "WT,WT");
}

#[test]
fn a_legend_runs_by_its_numbers_unless_the_user_gave_an_order() {
    let lab = cohort();
    for (flags, expected) in [("", "B1,B2,B10"), (" --levels stage=B10,B2", "B10,B2,B1")] {
        lab.report(&format!("{COHORT} --annotate stage{flags}"));
        assert_eq!(texts_among(&lab, "o/heatmap.svg", "B1,B2,B10"), expected);
    }
}

#[test]
fn in_a_redraw_levels_move_the_columns_that_stand_together_by_them() {
    let lab = cohort();
    lab.report(COHORT);
    lab.report("heatmap o --levels stage=B1,B2 --out view.tsv");
    assert_eq!(lab.columns("view.tsv").join(" "), "s8 s9 s10 s11 s0 s1 s2 s3 s4 s5 s6 s7");
    lab.report("heatmap o --levels TP53=WT --out view.tsv");
    assert_eq!(lab.columns("view.tsv"), lab.columns("o/drawn.tsv"));
}

#[test]
fn numbers_can_be_plotted_as_lengths() {
    let lab = cohort();
    for layout in ["", " --landscape"] {
        lab.report(&format!("{COHORT} --annotate age=bars{layout}"));
        let figure = lab.read("o/heatmap.svg");
        let bars = figure.lines().filter(|line| line.contains("#556370"));
        let side = if layout.is_empty() { "height=\"" } else { "width=\"" };
        let length_of =
            |line: &str| line.split(side).nth(1).unwrap().split('"').next().unwrap().parse::<f64>().unwrap();
        let lengths = Vec::from_iter(bars.map(length_of));
        assert!(lengths.len() == 12 && (lengths[11] / lengths[0] - 75.0 / 20.0).abs() < 0.01, "{lengths:?}");
        assert_eq!(texts_among(&lab, "o/heatmap.svg", "age"), "age");
    }
    lab.assert_fails(&format!("{COHORT} --annotate stage=bars"), 1, "stage has texts");
}

#[test]
fn a_run_of_replicates_gets_one_label() {
    let lab = cohort();
    lab.report(&format!("{COHORT} --sample-labels stage --annotate none"));
    assert_eq!(texts_among(&lab, "o/heatmap.svg", "B1,B2,B10"), "B2,B10,B1");
    assert_eq!(lab.columns("o/drawn.tsv").len(), 12);
}

#[test]
fn a_marked_gene_is_bold_when_all_are_labelled() {
    let lab = cohort();
    lab.report(&format!("{COHORT} --gene-labels --mark g7 --italic-genes"));
    let figure = lab.read("o/heatmap.svg");
    let labels = Vec::from_iter(figure.lines().filter(|line| line.contains(">g")));
    let bold = Vec::from_iter(labels.iter().filter(|line| line.contains("bold")));
    assert!(labels.len() == 20 && bold.len() == 1 && bold[0].contains(">g7<"), "{labels:?}");
}

#[test]
fn the_range_scale_runs_from_0_to_1_in_each_gene() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b,c\nx,2,4,10\nflat,3,3,3\ngappy,-1,,1\n");
    lab.report("order m.csv --values log --method input --display-scale range --dpi 40 --out o");
    assert_eq!(lab.read("o/drawn.tsv"), "gene\ta\tb\tc\nx\t0\t0.25\t1\nflat\t0\t0\t0\ngappy\t0\t\t1\n");
}

#[test]
fn a_gene_stands_in_each_block_that_lists_it() {
    let lab = small_study();
    lab.write("sets.csv", "gene,set\nMDM2,p53\nPLK1,p53\nPLK1,cycle\nCCNB1,cycle\nMDM2,alone\n");
    let flags = "--genes sets.csv --split-genes set";
    let report = lab.report(&format!("{SMALL_STUDY} {flags} --sort-genes list --beside mean --export html"));
    assert_eq!(lab.column("o/drawn.tsv", "gene"), ["MDM2", "PLK1", "PLK1", "CCNB1", "MDM2"]);
    assert_eq!(report["genes_ordered"], 3);
    assert!(!report["warnings"].to_string().contains("more than one"));
    lab.report("heatmap o --reverse --drop-samples m1 --out view.tsv");
    assert_eq!(lab.column("view.tsv", "gene"), ["MDM2", "CCNB1", "PLK1", "PLK1", "MDM2"]);

    assert_warns(&lab.report(&format!("{SMALL_STUDY} {flags} --method olo")), "went to the block of the first");
}

#[test]
fn the_genes_can_be_split_within_a_split() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --test arm --padj 1 --split-genes biotype,direction"));
    assert!(lab.read("o/caption.txt").contains("split by biotype and then by direction"));
    assert_eq!(texts_among(&lab, "o/heatmap.svg", "protein_coding,lncRNA"), "protein_coding,lncRNA");
    lab.report("heatmap o --out again.svg");
    assert!(lab.read("again.svg") == lab.read("o/heatmap.svg"));
}
