//! `--rename` and `--rows`.

use crate::common::Lab;
use crate::made_up::{SMALL_STUDY, small_study};

const NAMES: &str =
    "--rename IR=Irradiated --rename arm=Treatment,x1=First --rename MDM2=Mdm2-like --rename donor:a=Ann";

#[test]
fn the_figure_and_its_texts_take_the_new_names_and_the_tables_keep_the_old() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --test arm {NAMES}"));
    let drawn = lab.texts("o/heatmap.svg");
    for (old, new) in [("IR", "Irradiated"), ("arm", "Treatment"), ("x1", "First"), ("MDM2", "Mdm2-like"), ("a", "Ann")]
    {
        assert!(drawn.contains(&new.to_owned()) && !drawn.contains(&old.to_owned()), "{new} in {drawn:?}");
    }
    for text in [lab.read("o/caption.txt"), lab.read("o/methods.txt")] {
        assert!(
            text.contains("of Irradiated against mock") && text.contains("by Treatment") && text.contains("a test"),
            "{text}"
        );
    }
    assert!(lab.columns("o/drawn.tsv").contains(&"First".to_owned()));
    assert!(lab.columns("o/ordered.tsv").contains(&"x1".to_owned()) && lab.read("o/test.tsv").contains("log2fc_IR"));
}

#[test]
fn a_redraw_with_new_names_is_the_figure_that_order_would_draw() {
    let lab = small_study();
    let flags = "--test arm --average-by arm --relative-to arm=mock --stars --beside log2fc";
    lab.report(&format!("{SMALL_STUDY} {flags} --rename mock=Sham --rename IR=Irradiated"));
    let (figure, caption) = (lab.read("o/heatmap.svg"), lab.read("o/caption.txt"));
    assert!(!caption.contains("mock") && !figure.contains("mock"), "{caption}");

    lab.report(&format!("{SMALL_STUDY} {flags} --rename mock=Control"));
    let report = lab.report("heatmap o --rename Control=Sham --rename IR=Irradiated --out again.svg");
    assert!(lab.read("again.svg") == figure);
    assert_eq!(report["caption"], caption.trim());
}

#[test]
fn both_names_work_in_flags() {
    let lab = small_study();
    let figure_under = |flags: &str| {
        lab.report(&format!("{SMALL_STUDY} {NAMES} {flags}"));
        lab.read("o/heatmap.svg")
    };
    let old = "--test arm=IR --drop-samples x1 --mark MDM2 --annotation-colours arm=IR:red --where symbol!=PLK1";
    let new = "--test Treatment=Irradiated --drop-samples First --mark Mdm2-like --annotation-colours Treatment=Irradiated:red";
    assert!(figure_under(old) == figure_under(&format!("{new} --where symbol!=PLK1")));

    lab.report("heatmap o --samples Treatment=Irradiated --out view.tsv");
    assert_eq!(lab.columns("view.tsv"), ["x2", "x3"]);
}

#[test]
fn names_can_change_places_and_a_new_name_never_hides_an_old_one() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --rename m1=m2,m2=m1 --rename x1=mock --samples arm=mock --order-samples=no"));
    assert_eq!(lab.columns("o/drawn.tsv"), ["m2", "m1", "m3"]);
    assert_eq!(lab.columns("o/ordered.tsv"), ["m1", "m2", "m3"]);
}

#[test]
fn a_wrong_rename_is_refused() {
    let lab = small_study();
    for (entry, status, cause) in [
        ("mokc=Sham", 1, "there is no sample, level, annotation or gene \"mokc\""),
        ("donors=Patient", 1, "spelt most like it: donor"),
        ("IR", 2, "Give the old name and the new"),
        ("a=b", 2, "would call the levels a and b of donor the same"),
    ] {
        lab.assert_fails(&format!("{SMALL_STUDY} --rename {entry}"), status, cause);
    }
}

#[test]
fn rows_are_called_what_they_are() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --rows taxa --test arm"));
    for text in [lab.read("o/caption.txt"), lab.read("o/methods.txt"), lab.texts("o/heatmap.svg").join(" ")] {
        let text = text.replace("geneorder", "");
        assert!(text.contains("taxon") && !text.to_lowercase().contains("gene"), "{text}");
    }
    let redrawn = lab.report("heatmap o --rows metabolites --out again.svg");
    assert!(redrawn["caption"].as_str().unwrap().starts_with("Heatmap of 6 metabolites"));

    let lab = Lab::new();
    lab.report("order @tests/cases/designs/onoff_lfq.tsv --auto --top 20 --dpi 40 --out o");
    assert!(lab.read("o/caption.txt").starts_with("Heatmap of the 20 proteins"));
}
