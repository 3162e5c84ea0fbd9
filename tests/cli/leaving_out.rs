//! `--drop-samples`, `--drop-genes`, `--where` and `--merge-by`.

use crate::common::{Lab, assert_warns};
use crate::made_up::{SMALL_STUDY, small_study};

const CASES: &str = "@tests/cases/revision";

fn sorted_genes(lab: &Lab, file: &str) -> String {
    let mut genes = lab.column(file, "gene");
    genes.sort();
    genes.join(" ")
}

#[test]
fn genes_are_left_out_by_name_pattern_family_or_column_in_an_order_and_in_a_redraw() {
    let lab = small_study();
    lab.write("few.txt", "ACTB\ng0\n").report(&SMALL_STUDY.replace("--out o", "--out all"));
    let all = lab.column("all/drawn.tsv", "gene");
    for (flags, gone) in [
        ("--drop-genes XIST,g0", "MDM2 XIST"),
        ("--drop-genes few.txt", "MDM2 ACTB"),
        ("--drop-genes mt-*,RP[LS]*", "RPL3 MT-CO1 RPS6 RPS6KA1"),
        ("--drop-genes ribosomal,mitochondrial", "RPL3 MT-CO1 RPS6"),
        ("--where biotype=protein_coding", "XIST MALAT1"),
        ("--where biotype!=lnc* --where baseMean>=30", "MDM2 RPL3 XIST MALAT1"),
        ("--where baseMean<110 --drop-genes PLK1", "PLK1 GAPDH MALAT1"),
    ] {
        let mut kept =
            Vec::from_iter(all.iter().map(String::as_str).filter(|gene| !gone.split(' ').any(|one| one == *gene)));
        lab.report(&format!("heatmap all {flags} --out view.tsv"));
        assert_eq!(lab.column("view.tsv", "gene"), kept, "{flags}");

        lab.report(&format!("{SMALL_STUDY} {flags}"));
        kept.sort_unstable();
        assert_eq!(sorted_genes(&lab, "o/drawn.tsv"), kept.join(" "), "{flags}");
    }
}

#[test]
fn the_methods_and_the_caption_name_all_that_is_left_out() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --drop-samples x2 --drop-genes ribosomal,XIST --where baseMean>=20"));
    for text in [lab.read("o/methods.txt"), lab.read("o/caption.txt")] {
        for part in ["x2", "ribosomal genes and XIST", "baseMean ≥ 20"] {
            assert!(text.contains(part), "{part} in {text}");
        }
    }
    let statuses = lab.column("o/order.tsv", "status");
    assert_eq!(["dropped", "filtered-out"].map(|status| statuses.iter().filter(|one| *one == status).count()), [3, 1]);
    lab.report("run o/pipeline.toml --out again");
    assert_eq!(lab.read("again/drawn.tsv"), lab.read("o/drawn.tsv"));
}

#[test]
fn a_filter_may_name_the_tests_columns_and_changes_no_p_value() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --test arm"));
    let whole_test = lab.read("o/test.tsv");
    lab.report(&format!("{SMALL_STUDY} --test arm --where log2fc>1 --drop-genes ribosomal"));
    assert_eq!(sorted_genes(&lab, "o/drawn.tsv"), "MDM2 MT-CO1");
    assert_eq!(lab.read("o/test.tsv"), whole_test);

    let report = lab.report(&format!("{SMALL_STUDY} --test arm --padj 1 --where abs(log2fc)>1 --top 5"));
    assert_eq!((&report["genes_ordered"], &report["set_aside"]["filtered-out"]), (&5.into(), &6.into()));
}

#[test]
fn an_unknown_name_gets_the_near_ones_and_an_empty_result_its_cause() {
    let lab = small_study();
    for (flags, status, cause) in [
        ("--drop-genes MALAT", 1, "spelt most like it: MALAT1"),
        ("--drop-samples x4", 1, "there is no sample \"x4\""),
        ("--where biotpye=lncRNA", 1, "biotype"),
        ("--where biotype=lncRNAs", 1, "lncRNA"),
        ("--where biotype>3", 1, "which is no number"),
        ("--where baseMean", 2, "Give a column, a sign and a value"),
        ("--where baseMean>1,000", 2, "Give a column, a sign and a value"),
        ("--where biotype=lncRNA --where baseMean<50", 1, "baseMean<50' leaves no gene"),
        ("--drop-genes XIST,*", 1, "--drop-genes '*' leaves no gene"),
        ("--drop-samples 1-6", 1, "--drop-samples leaves no sample"),
    ] {
        lab.assert_fails(&format!("{SMALL_STUDY} {flags}"), status, cause);
    }
    assert_warns(&lab.report(&format!("{SMALL_STUDY} --drop-genes HB[AB]*")), "found no gene");
}

#[test]
fn a_dropped_sample_leaves_the_analysis_but_in_a_redraw_only_the_view() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --samples m1,m2,m3,x1,x3"));
    let of_five = lab.read("o/drawn.tsv");
    for name in ["x2", "5", "five", "donor=b,arm=IR"] {
        lab.report(&format!("{SMALL_STUDY} --drop-samples {name}"));
        assert_eq!(lab.read("o/drawn.tsv"), of_five, "{name}");
    }

    let report = lab.report("heatmap o --drop-samples m1 --out view.svg");
    assert!(report["caption"].as_str().unwrap().contains("leaves out the samples x2 and m1"));
    assert!(!report["messages"].to_string().contains("analysis-changed"));
    lab.report("heatmap o --drop-samples m1 --out view.tsv");
    assert_eq!(lab.columns("view.tsv"), ["m2", "m3", "x1", "x3"]);
    assert_eq!(lab.column("view.tsv", "x1"), lab.column("o/drawn.tsv", "x1"));
}

#[test]
fn samples_are_chosen_by_what_the_figure_calls_them() {
    let lab = small_study();
    lab.report(&format!("{SMALL_STUDY} --sample-labels label --samples two,one,six"));
    assert_eq!(lab.columns("o/drawn.tsv"), ["two", "one", "six"]);
}

#[test]
fn markers_are_chosen_among_the_genes_that_are_left() {
    let lab = Lab::new();
    let cells = format!("{CASES}/cells-mito.csv --auto --sample-sheet {CASES}/cells-mito-sheet.csv");
    lab.report(&format!("order {cells} --markers type --top 3 --drop-genes MT-*,RP[LS]* --no-heatmap --out o"));
    let genes = lab.column("o/order.tsv", "gene").into_iter().zip(lab.column("o/order.tsv", "split"));
    let mut of_t_cells = Vec::from_iter(genes.filter(|(_, block)| block == "T").map(|(gene, _)| gene));
    of_t_cells.sort();
    assert_eq!(of_t_cells, ["CD3D", "CD3E", "IL7R"]);
}

#[test]
fn amounts_are_summed_by_gene_and_logs_are_averaged() {
    let lab = Lab::new();
    lab.write("m.csv", "probe,gene,a,b\np1,TP53,2,4\np2,MYC,1,1\np3,TP53,4,8\np4,,5,6\n")
        .write("g.csv", "gene,set\nTP53,x\nMYC,x\n");
    for (kind, expected) in [("abundance --log none", [6.0, 1.0, 5.0]), ("log", [3.0, 1.0, 5.0])] {
        let flags = "--id-column probe --merge-by gene --groups g.csv --method input --dpi 40 --out o";
        assert_eq!(lab.report(&format!("order m.csv --values {kind} {flags}"))["group_score"], 1);
        assert_eq!(lab.column("o/ordered.tsv", "gene"), ["TP53", "MYC", "p4"]);
        assert_eq!(lab.numbers("o/ordered.tsv", "a"), expected);
        lab.report("heatmap o --out again.tsv");
        assert_eq!(lab.read("again.tsv"), lab.read("o/drawn.tsv"));
    }
}

#[test]
fn transcripts_are_merged_as_by_tximport() {
    let lab = Lab::new();
    let report = lab.report(&format!("inspect {CASES}/salmon --auto --gene-table {CASES}/tx2gene.tsv --merge-by gene"));
    assert_eq!(report["genes_to_order"], 10);

    // The gene A has as many molecules as B in both samples, but switches to an isoform that is twice as long.
    for (sample, short, long) in [("one", 1000, 0), ("two", 0, 2000)] {
        let rows = format!("t1\t1200\t1000\t1\t{short}\nt2\t2200\t2000\t1\t{long}\nt3\t1200\t1000\t1\t1000\n");
        lab.write(&format!("q/{sample}/quant.sf"), format!("Name\tLength\tEffectiveLength\tTPM\tNumReads\n{rows}"));
    }
    lab.write("map.tsv", "tx\tgene\nt1\tA\nt2\tA\nt3\tB\n");
    lab.report("order q --values counts --gene-table map.tsv --merge-by gene --method input --no-heatmap --out o");
    for sample in ["one", "two"] {
        assert!((lab.numbers("o/ordered.tsv", sample)[0] - 600_001.0_f64.log2()).abs() < 1e-9, "{sample}");
    }
}
