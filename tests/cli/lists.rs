//! Several lists of genes, gene sets, and symbols beside ids.

use crate::common::{Lab, assert_warns};

fn lab() -> Lab {
    let line = |gene: usize| format!("ENSG0000{gene},SYM{gene},{gene}.5,-{}.5,0.25\n", 7 - gene);
    let lab = Lab::new();
    lab.write("m.csv", "gene_id,symbol,a,b,c\n".to_owned() + &String::from_iter((1..=6).map(line)));
    lab.write("heat.csv", "gene,logFC,FDR\nSYM1,2,0.01\nSYM2,-1,0.001\nSYM3,3,0.5\n");
    lab.write("cold.csv", "gene,logFC,FDR\nENSG00002,0.5,0.02\nENSG00004,-3,0.0001\nENSG00001,1,0.9\n");
    lab.write("quiet.csv", "gene,logFC,FDR\nSYM5,2,0.4\nSYM6,1,0.7\n");
    lab.write("both.tsv", "gene\tCoef.H\tCoef.C\tP.value.adj.H\tP.value.adj.C\nSYM1\t2\t1\t0.01\t0.9\nSYM2\t-1\t1\t0.01\t0.02\nSYM4\t1\t-3\t0.6\t0.01\n");
    lab.write("sets.gmt", "HALLMARK_HEAT_SHOCK\t\tSYM1\tSYM3\tSYM5\nHALLMARK_CHILL\t\tSYM6\tSYM2\tOTHER\n");
    lab
}

/// The numbers of the genes that the flags choose.
fn chosen(lab: &Lab, flags: &str) -> String {
    lab.report(&format!("order m.csv {flags} --method input --no-heatmap --out o"));
    lab.column("o/ordered.tsv", "gene").concat().replace("ENSG0000", "")
}

#[test]
fn lists_tables_and_sets_combine() {
    let lab = lab();
    let cases = [
        ("--genes heat.csv --genes cold.csv", "124"),
        ("--genes heat.csv --genes cold.csv --genes-in all", "2"),
        ("--genes heat.csv --genes cold.csv --min-fold-change 1.5", "14"),
        ("--genes heat.csv --genes cold.csv --top 2 --top-by p-value", "24"),
        ("--genes heat.csv --genes quiet.csv", "12"),
        ("--genes SYM6,ENSG00005 --genes heat.csv", "1256"),
        ("--genes both.tsv --genes-in any", "124"),
        ("--genes both.tsv --genes-in all", "2"),
        ("--genes sets.gmt", "12356"),
        ("--genes sets.gmt --gene-set heat_shock", "135"),
        ("--groups sets.gmt --gene-set HALLMARK_CHILL", "26"),
        ("--genes heat.csv --genes sets.gmt --gene-set chill", "2"),
    ];
    for (flags, genes) in cases {
        assert_eq!(chosen(&lab, flags), genes, "{flags}");
        lab.report("run o/pipeline.toml --out again");
        assert_eq!(lab.read("again/order.tsv"), lab.read("o/order.tsv"), "{flags}");
    }
}

#[test]
fn a_combination_that_leaves_no_gene_says_why() {
    let lab = lab();
    assert_warns(&lab.report("inspect m.csv --genes heat.csv --genes quiet.csv"), "no gene of quiet.csv passes");
    lab.assert_fails(
        "inspect m.csv --genes heat.csv --genes quiet.csv --genes-in all",
        1,
        "quiet.csv: no gene has an adjusted",
    );
    lab.assert_fails("inspect m.csv --genes SYM1 --genes cold.csv --genes-in all", 1, "no gene is in all 2 lists");
    lab.assert_fails("inspect m.csv --genes sets.gmt --gene-set shock", 1, "Choose from: HALLMARK_HEAT_SHOCK.");
    lab.assert_fails("inspect m.csv --gene-set chill", 2, "Give a GMT or a GAF file");
}

#[test]
fn the_genes_are_split_by_their_direction_their_list_or_their_set() {
    let lab = lab();
    let cases = [
        ("--genes heat.csv --genes cold.csv --split-genes direction", "up down down"),
        ("--genes heat.csv --genes cold.csv --split-genes list", "heat heat and cold cold"),
        ("--genes sets.gmt --gene-set chill --split-genes 2", "HALLMARK_CHILL HALLMARK_CHILL"),
    ];
    for (flags, blocks) in cases {
        chosen(&lab, flags);
        assert_eq!(lab.column("o/order.tsv", "split").join(" ").trim(), blocks, "{flags}");
    }
}

#[test]
fn ids_and_symbols_match_alike_whichever_labels_the_figure() {
    let lab = lab();
    lab.write("groups.csv", "gene,kind\nSYM1,x\nENSG00002,x\nsym3,y\n");
    for (flag, marked) in [("", "ENSG00003"), (" --auto", "SYM3"), (" --label-column symbol", "SYM3")] {
        let flags = format!("--genes SYM1,ENSG00002,sym3 --groups groups.csv --mark ENSG00001,sym3 --export svg{flag}");
        assert_eq!(chosen(&lab, &flags), "123");
        assert_eq!(lab.column("o/order.tsv", "group")[..3], ["x", "x", "y"]);
        let texts = lab.texts("o/heatmap.svg");
        assert!(texts.contains(&marked.to_owned()) && !texts.contains(&marked.replace('3', "2")), "{texts:?}");
    }
}

#[test]
fn a_pipeline_file_lists_several_tables_under_genes() {
    let lab = lab();
    lab.write(
        "p.toml",
        "version = 1\n[order.main]\ninput.matrix = 'm.csv'\nprepare.genes = ['heat.csv', 'cold.csv']\n",
    );
    lab.report("run p.toml --out o");
    assert!(lab.read("o/caption.txt").contains("an adjusted P below 0.05 in at least one of the 2 given tests"));
}

#[test]
fn a_gene_table_from_ncbi_keeps_the_header_that_starts_like_a_comment() {
    let lab = Lab::new();
    lab.write("m.csv", "id,a,b\n11,1.5,-1\n12,-1,2\n")
        .write("gene_info", "#tax_id\tGeneID\tSymbol\n10090\t11\tWap\n10090\t12\tCsn2\n");
    lab.report("order m.csv --auto --gene-table gene_info --method input --no-heatmap --out o");
    assert_eq!(lab.column("o/order.tsv", "label"), ["Wap", "Csn2"]);
}

#[test]
fn every_gene_of_a_list_is_read_however_its_lines_are_filled() {
    let lab = lab();
    let lists = [
        "SYM1, SYM2, SYM3\nSYM5\n",
        "SYM1 SYM2\nSYM3 SYM5\n",
        "SYM1\tSYM2\nSYM3\tSYM5\n",
        "SYM1\nSYM2 SYM3\nSYM5\n",
        "SYM1,\nSYM2;SYM3\nSYM5\nSYM1\n",
        "gene\n\"SYM1, SYM2 SYM3; SYM5\"\n",
    ];
    for list in lists {
        lab.write("list.txt", list);
        assert_eq!(chosen(&lab, "--genes list.txt"), "1235", "{list}");
    }
}

#[test]
fn a_second_column_of_genes_is_not_passed_over_in_silence() {
    let lab = lab();
    let is_warned_of = |table: &str| {
        lab.write("list.txt", table);
        assert_eq!(chosen(&lab, "--genes list.txt"), "135", "{table}");
        lab.report("inspect m.csv --genes list.txt")["warnings"].to_string().contains("names genes too")
    };
    assert!(is_warned_of("up\tdown\nSYM1\tSYM2\nSYM3\tSYM4\nSYM5\t\n"));
    assert!(!is_warned_of("ENSG00001\tSYM1\nENSG00003\tSYM3\nENSG00005\tSYM5\n"));
    assert!(!is_warned_of("SYM1\tSYM2\nSYM3\tSYM2\nSYM5\tSYM2\n"));
}
