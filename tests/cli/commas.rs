//! Names that hold the very signs at which lists are cut.

use crate::common::{Lab, assert_warns};

const IDS: [&str; 7] = ["P1;P2", "P3;P4", "P1", "P2", "2,3-BPG", "glucose", "citric acid"];

fn lab() -> Lab {
    let mut table = "id\ta\tb\tc\td\n".to_owned();
    for (at, id) in IDS.iter().enumerate() {
        table += &format!("{id}\t{at}.5\t{at}.25\t-{at}.5\t-{at}.75\n");
    }
    let lab = Lab::new();
    lab.write("m.tsv", table);
    lab.write("s.tsv", "sample\tdose,mg\tsex\na\t0,5\tf\nb\t0,5\tm\nc\thigh\tf\nd\thigh\tm\n");
    lab
}

#[test]
fn an_id_with_a_separator_stays_whole() {
    let lab = lab();
    let drawn = |genes: &str| {
        lab.report(&format!("order m.tsv --genes {genes} --method input --no-heatmap --out o"));
        lab.column("o/ordered.tsv", "gene")
    };
    for ids in [&["P1;P2", "P3;P4"][..], &["P1;P2", "2,3-BPG", "citric acid"]] {
        lab.write("list.txt", ids.join("\n"));
        assert_eq!(drawn("list.txt"), ids);
    }
    assert_eq!(drawn("P1,2,3-BPG"), ["P1", "2,3-BPG"]);

    lab.write("list.txt", "P1\nP2\nglucose 6-phosphate\n");
    assert_eq!(drawn("list.txt"), ["P1", "P2"]);
    assert_warns(&lab.report("inspect m.tsv --genes list.txt"), "not in the matrix (glucose 6-phosphate)");

    lab.report("heatmap m.tsv --mark 2,3-BPG,P1;P2 --out f.svg");
    let texts = lab.texts("f.svg");
    let marked = Vec::from_iter(IDS.into_iter().filter(|id| texts.iter().any(|text| text == id)));
    assert_eq!(marked, ["P1;P2", "2,3-BPG"]);
}

#[test]
fn an_annotation_or_a_level_with_a_comma_can_be_named() {
    let lab = lab();
    let order = |flags: &str| lab.report(&format!("order m.tsv --sample-sheet s.tsv {flags} --out o"));
    let header = || lab.read("o/ordered.tsv").lines().next().unwrap().to_owned();

    assert_eq!(order("--test dose,mg=0,5 --adjust-for sex --padj 1")["test"]["control"], "0,5");
    assert_eq!(order("--test dose,mg --levels dose,mg=high,0,5 --padj 1")["test"]["control"], "high");
    order("--average-by dose,mg");
    assert_eq!(header(), "gene\t0,5\thigh");
    order("--samples dose,mg=0,5");
    assert_eq!(header(), "gene\ta\tb");
    order("--annotate sex,dose,mg");
    assert!(lab.read("o/caption.txt").contains("Bars show sex and dose,mg"));
}

#[test]
fn a_level_with_a_comma_can_be_given_a_colour() {
    let lab = lab();
    lab.report("heatmap m.tsv --sample-sheet s.tsv --annotation-colours dose,mg=0,5:#123456,high:#abcdef --out f.svg");
    assert!(["#123456", "#abcdef"].iter().all(|colour| lab.read("f.svg").contains(colour)));
}

#[test]
fn a_list_as_r_or_python_prints_it_names_its_genes() {
    let lab = lab();
    for printed in ["[1] \"P1\"          \"citric acid\"\n[3] \"2,3-BPG\"\n", "['P1', 'citric acid', '2,3-BPG']\n"] {
        lab.write("list.txt", printed);
        let report = lab.report("order m.tsv --genes list.txt --method input --no-heatmap --out o");
        assert_eq!(lab.column("o/ordered.tsv", "gene"), ["P1", "2,3-BPG", "citric acid"], "{printed}");
        assert!(!report["warnings"].to_string().contains("not in the matrix"), "{printed}");
    }
}
