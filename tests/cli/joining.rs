//! Side files, and how their names meet the matrix's.

use serde_json::json;

use crate::common::Lab;

const MATRIX: &str = "gene,a,b,c\nENSG01.4|TP53,1,2,3\nENSG02.1|Dl,2,1,3\nENSG03.9|dl,3,2,1\nENSG04.2|MYC,1,3,2\n";

fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("m.csv", MATRIX);
    lab
}

#[test]
fn ids_match_despite_version_case_or_bar_where_only_one_gene_can_be_meant() {
    let lab = lab();
    for (list, genes) in [("tp53,ENSG04", 2), ("ENSG01.7,ENSG02.1", 2), ("DL,MYC", 1), ("ENSG01|P53", 1)] {
        let report = lab.report(&format!("inspect m.csv --genes {list}"));
        assert_eq!(report["genes_to_order"], genes, "{list}");
        assert!(report["warnings"][0].as_str().unwrap().starts_with("matched"), "{list}");
    }

    lab.write("worm.csv", "gene,a,b\nF53B2.1,1,2\nDl,2,1\n");
    lab.assert_fails("inspect worm.csv --genes F53B2.5", 1, "near misses");
    assert!(
        lab.report("inspect worm.csv --genes Dl,dl")["warnings"][0]
            .as_str()
            .unwrap()
            .contains("not in the matrix (dl)")
    );
}

#[test]
fn a_typed_list_is_recorded_so_that_the_run_can_be_repeated() {
    let lab = lab();
    lab.report("order m.csv --genes TP53,MYC --no-heatmap --out first");
    assert_eq!(lab.report("run first/pipeline.toml --out second")["genes_ordered"], 2);

    lab.write("p.toml", "version = 1\n[order.main]\ninput.matrix = \"m.csv\"\nprepare.genes = \"TP53,MYC\"\n");
    assert_eq!(lab.report("run p.toml --out third")["genes_ordered"], 2);
    lab.assert_fails("inspect m.csv --genes absent.txt", 1, "cannot open the file");
}

#[test]
fn a_cut_off_is_applied_or_refused() {
    let lab = lab();
    lab.write("two.csv", "gene,padj_ko,padj_oe\nTP53,0.01,0.5\nMYC,<0.001,0.01\n");
    lab.write("raw.csv", "gene,logFC,Signifikanz\nTP53,-3,0.2\nMYC,2,0.01\n").write("list.txt", "TP53\nMYC\n");

    lab.assert_fails("inspect m.csv --genes two.csv", 1, "several contrasts: padj_ko, padj_oe");
    assert_eq!(lab.report("inspect m.csv --genes two.csv --p-column padj_oe")["genes_to_order"], 1);
    assert_eq!(lab.report("inspect m.csv --genes two.csv --p-column padj_ko --padj 0.001")["genes_to_order"], 1);

    assert!(lab.report("inspect m.csv --genes raw.csv")["warnings"].to_string().contains("has no adjusted p-values"));
    lab.assert_fails("inspect m.csv --genes raw.csv --padj 0.1", 1, "--p-column: Signifikanz");
    assert_eq!(lab.report("inspect m.csv --genes raw.csv --padj 0.1 --p-column Signifikanz")["genes_to_order"], 1);
    lab.assert_fails(
        "inspect m.csv --genes raw.csv --p-column logFC",
        1,
        "line 2: the p-value \"-3\" is not from 0 to 1",
    );
    for list in ["list.txt", "TP53,MYC"] {
        lab.assert_fails(&format!("inspect m.csv --genes {list} --padj 0.1"), 1, "--padj cannot be applied");
    }
}

#[test]
fn a_gene_table_gives_labels_and_groups() {
    let lab = lab();
    lab.write("genes.tsv", "symbol\tid\tterm\nP53\tENSG01\tx\nP53\tENSG01\ty\nMYC\tENSG04\ty\nOTHER\tENSG99\tz\n");
    let flags = "--gene-table genes.tsv --label-column symbol --group-column term";
    let report = lab.report(&format!("order m.csv {flags} --method input --export svg"));

    assert!(report["warnings"].to_string().contains("2 genes of the matrix not in genes.tsv"));
    assert!(lab.read("geneorder-out/order.tsv").contains("x;y"));
    assert!(lab.read("geneorder-out/heatmap.svg").contains(">P53<"));
}

#[test]
fn the_usual_gaps_in_a_table_of_the_genome_are_counted_and_larger_ones_warned_of() {
    let lab = Lab::new();
    let lines = |genes, cells: &str| String::from_iter((0..genes).map(|gene| format!("g{gene},{cells}\n")));
    lab.write("m.csv", format!("gene,a,b\n{}", lines(5000, "-1.5,2.5")));

    for (known, is_warned_of) in [(4000, false), (3999, true)] {
        lab.write("genes.csv", format!("gene,kind\n{}", lines(known, "coding")));
        let report = lab.report("inspect m.csv --gene-table genes.csv");
        let is_in = |key: &str| report[key].to_string().contains("genes of the matrix not in genes.csv");
        assert_eq!([is_in("warnings"), is_in("reading_notes")], [is_warned_of, !is_warned_of]);
    }
}

#[test]
fn a_length_and_rs_spelling_are_only_noted_but_another_sign_is_warned_of() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,Length,CD4-,b\ng1,900,-1.5,2\ng2,1200,0.5,1\n");
    lab.write("by-r.csv", "sample,kind\nCD4.,x\nb,y\n").write("other.csv", "sample,kind\nCD4+,x\nb,y\n");

    let output = lab.command("inspect m.csv --sample-sheet by-r.csv").assert().stderr("").get_output().clone();
    let summary = String::from_utf8(output.stdout).unwrap();
    assert!(summary.contains("not samples: Length") && summary.contains("1 name of by-r.csv that R's make.names()"));
    assert!(lab.report("inspect m.csv --sample-sheet other.csv")["warnings"].to_string().contains("CD4+ to CD4-"));
}

#[test]
fn a_sheet_may_have_its_samples_in_columns_and_keeps_null_as_a_level() {
    let lab = lab();
    for sheet in
        [",c,a,b\ngenotype,null,wt,WT\n", "c a b\ngenotype null wt WT\n", "sample,genotype\nC,null\nA,wt\nB,WT\n"]
    {
        let report = lab.write("sheet.txt", sheet).report("inspect m.csv --sample-sheet sheet.txt");
        assert_eq!(report["sample_annotations"], json!({"genotype": ["wt", "WT", "null"]}), "{sheet}");
        assert!(report["warnings"].to_string().contains("differ only in case"));
    }
}

#[test]
fn a_legend_follows_the_sheet_unless_its_levels_are_numbers_or_times() {
    let lab = lab();
    let sheets = [
        ("c,T0\nb,7 days\na,30 days\n", [">T0<", ">7 days<", ">30 days<"]),
        ("a,day 10\nb,day 2\nc,day 1\n", [">day 1<", ">day 2<", ">day 10<"]),
        ("a,line 10\nb,line 2\nc,line 1\n", [">line 1<", ">line 2<", ">line 10<"]),
        ("a,late\nb,early\nc,middle\n", [">late<", ">early<", ">middle<"]),
        ("a,100\nb,25\nc,17\n", [">17<", ">25<", ">100<"]),
    ];
    for (sheet, levels) in sheets {
        lab.write("sheet.csv", format!("sample,time\n{sheet}"));
        lab.report("heatmap m.csv --sample-sheet sheet.csv --annotate time --out figure.svg");
        let figure = lab.read("figure.svg");
        assert!(levels.map(|level| figure.find(level).unwrap()).is_sorted(), "{sheet}");
    }
}

#[test]
fn numbers_with_decimal_commas_in_side_files_are_numbers() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b,c\ng1,1.5,2,-3\ng2,2,-1,4\n").write("genes.csv", "gene;logFC\ng1;1,445\ng2;-0,389\n");
    lab.write("sheet.csv", "sample;dose, in mg\na;10\nb;0,5\nc;2,5\n");
    lab.report(
        "order m.csv --sample-sheet sheet.csv --sort-samples 1 --gene-table genes.csv --export csv --no-heatmap",
    );
    assert!(lab.read("geneorder-out/ordered.tsv").starts_with("gene\tb\tc\ta\n"));
    assert!(lab.read("geneorder-out/ordered.csv").contains("g1,1.445,"));
}

#[test]
fn two_lines_of_one_sample_must_agree_in_all_but_their_lanes() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b\ng1,1.5,2\ng2,2,-1\n");
    let sheet = "sample,Run,Bytes,kind\na,SRR1,501,x\na,SRR2,502,x\nb,SRR3,503,y\n";
    let report = lab.write("s.csv", sheet).report("inspect m.csv --sample-sheet s.csv");
    assert_eq!(report["sample_annotations"]["Run"][0], "SRR1;SRR2");
    lab.write("s.csv", sheet.replace("502,x", "502,y"));
    lab.assert_fails(
        "inspect m.csv --sample-sheet s.csv",
        1,
        "line 3: the sample \"a\" is described twice, and its lines differ in kind",
    );
}

#[test]
fn columns_of_a_sheet_that_share_a_name_are_all_kept() {
    let lab = Lab::new();
    lab.write("m.csv", "gene,a,b,c,d\ng1,1.5,2,3,4\ng2,4,3.5,2,1\ng3,1,3,2.5,4\n");
    lab.write("s.csv", "sample,trait,trait\na,old,f\nb,old,m\nc,young,f\nd,young,m\n");
    let report = lab.report("inspect m.csv --sample-sheet s.csv");
    assert_eq!(
        report["sample_levels_in_order"],
        serde_json::json!({ "trait": ["old", "young"], "trait 2": ["f", "m"] })
    );
}
