//! The annotations that any organism can bring: a GTF or a GFF3, a GAF, and the tables of eggNOG-mapper and InterProScan.

use std::collections::BTreeSet;

use crate::common::Lab;

const LIGHT_REACTION: &str = "GO:0019684";
const DARK_REACTION: &str = "GO:0019685";
const KINASE: &str = "GO:0004672";

fn with_genes(ids: [&str; 3]) -> Lab {
    let lab = Lab::new();
    lab.write("m.csv", format!("gene,a,b,c\n{},1.5,-2,0.5\n{},-1,2.5,0\n{},0.5,1,-2\n", ids[0], ids[1], ids[2]));
    lab
}

fn labels(lab: &Lab, flags: &str) -> Vec<String> {
    let report = lab.report(&format!("order m.csv --auto --method input --dpi 40 {flags} --out r"));
    assert!(!report["warnings"].to_string().contains("not in"), "{}", report["warnings"]);
    lab.column("r/drawn.tsv", "gene")
}

fn groups(lab: &Lab, flags: &str) -> Vec<BTreeSet<String>> {
    lab.report(&format!("order m.csv --method input --no-heatmap {flags} --out r"));
    let split = |cell: &String| cell.split(';').filter(|name| !name.is_empty()).map(str::to_owned).collect();
    lab.column("r/order.tsv", "group").iter().map(split).collect()
}

#[track_caller]
fn assert_named_with_ancestors(groups: &[BTreeSet<String>]) {
    assert!(
        groups[0].contains("photosynthesis, light reaction") && groups[1].contains("photosynthesis, dark reaction")
    );
    assert!(groups[..2].iter().all(|own| own.contains("photosynthesis") && !own.contains("biological_process")));
    assert!(groups[2].contains("protein kinase activity") && !groups[2].contains("photosynthesis"), "{groups:?}");
}

const GTF: &str = "#!genome-build made-up
1\tsrc\tgene\t10\t90\t.\t+\t.\tgene_id \"AT1G1\"; gene_name \"LHCB1\"; gene_biotype \"protein_coding\"; description \"a; b\";
1\tsrc\tCDS\t10\t90\t.\t+\t0\tgene_id \"AT1G1\"; transcript_id \"tx1\"; protein_id \"XP_1.1\"; exon_number 1;
1\tAUGUSTUS\tgene\t100\t190\t.\t-\t.\tg2
1\tsrc\texon\t100\t190\t.\t-\t.\tgene_id \"AT1G2\"; transcript_id \"tx2\"; gene_name \"RBCS\"; protein_id \"XP_2.1\"
Pt\tsrc\texon\t5\t50\t.\t-\t.\tgene_id \"AT1G3\"; transcript_id \"tx3\"; gene_biotype \"lncRNA\"; protein_id \"XP_3.1\";
";

const GFF3: &str = "##gff-version 3
NC_1\tRefSeq\tregion\t1\t900\t.\t+\t.\tID=NC_1:1..900;Name=1
NC_1\tRefSeq\tgene\t10\t90\t.\t+\t.\tID=gene-psbA;Dbxref=Other:1,GeneID:801;Name=psbA;locus_tag=T_01
NC_1\tRefSeq\tmRNA\t10\t90\t.\t+\t.\tID=rna-XM_1.1;Parent=gene-psbA;Name=XM_1.1;product=D1%2C a core protein
NC_1\tRefSeq\tCDS\t10\t90\t.\t+\t0\tID=cds-XP_1.1;Parent=rna-XM_1.1;protein_id=XP_1.1
NC_1\tRefSeq\tgene\t100\t190\t.\t-\t.\tID=gene-rbcL;Dbxref=GeneID:802;Name=rbcL;locus_tag=T_02
NC_1\tRefSeq\tCDS\t100\t190\t.\t-\t0\tID=cds-XP_2.1;Parent=gene-rbcL;protein_id=XP_2.1
NC_1\tProdigal\tCDS\t200\t290\t.\t-\t0\tID=T_03;Dbxref=GeneID:803;gene=matK;locus_tag=T_03
##FASTA
>NC_1
ACGT
";

#[test]
fn a_gtf_labels_genes_and_transcripts() {
    let lab = with_genes(["AT1G1", "AT1G2", "AT1G3"]);
    assert_eq!(labels(lab.write("a.gtf", GTF), "--gene-table a.gtf"), ["LHCB1", "RBCS", "AT1G3"]);
    assert_eq!(labels(&lab, "--gene-table a.gtf --label-column description")[0], "a; b");
    assert_eq!(labels(&lab, "--gene-table a.gtf --label-column biotype")[2], "lncRNA");

    let lab = with_genes(["tx1", "tx2", "tx3"]);
    assert_eq!(labels(lab.write("a.txt", GTF), "--gene-table a.txt"), ["LHCB1", "RBCS", "tx3"]);
}

#[test]
fn a_gff3_labels_genes_by_any_of_their_ids() {
    for ids in [["gene-psbA", "gene-rbcL", "T_03"], ["T_01", "T_02", "T_03"], ["801", "802", "803"]] {
        let lab = with_genes(ids);
        assert_eq!(labels(lab.write("a.gff", GFF3), "--gene-table a.gff"), ["psbA", "rbcL", "matK"]);
        assert_eq!(labels(&lab, "--gene-table a.gff --label-column description")[0], "D1, a core protein");
    }
}

#[test]
fn a_broken_line_is_named_and_an_annotation_is_no_matrix() {
    let lab = with_genes(["AT1G1", "AT1G2", "AT1G3"]);
    lab.write("a.gtf", GTF).write("cut.gtf", format!("{GTF}1\tsrc\texon\t5"));
    lab.assert_fails("order m.csv --gene-table cut.gtf --out r", 1, "line 7");
    lab.assert_fails("order a.gtf --out r", 1, "--gene-table");
}

#[test]
fn a_gaf_finds_genes_by_their_synonyms_and_heeds_a_denial() {
    let line = |gene: usize, qualifier: &str, term: &str| {
        format!(
            "TAIR\tlocus:{gene}\tSYM{gene}\t{qualifier}\t{term}\tPMID:1\tIDA\t\tP\t\"a name\told|AT1G{gene}\tprotein\ttaxon:3702\t20240101\tTAIR\t\t\n"
        )
    };
    let lines = [
        line(1, "involved_in", LIGHT_REACTION),
        line(2, "", DARK_REACTION),
        line(2, "", "GO:0008150"),
        line(3, "enables", KINASE),
        line(3, "NOT|involved_in", LIGHT_REACTION),
    ];
    let lab = with_genes(["AT1G1", "AT1G2", "AT1G3"]);
    lab.write("a.gaf", format!("!gaf-version: 2.2\n{}", lines.concat()));
    assert_named_with_ancestors(&groups(&lab, "--groups a.gaf"));
    assert!(lab.read("r/methods.txt").contains("with the given annotations"));

    for set in ["photosynthesis", "GO:0015979"] {
        assert_eq!(
            lab.report(&format!("order m.csv --groups a.gaf --gene-set {set} --no-heatmap --out r"))["genes_ordered"],
            2
        );
    }
}

fn eggnog(queries: [&str; 3]) -> String {
    let header = "## emapper-2.1.12\n#query\tseed_ortholog\tevalue\tGOs\tPFAMs\n";
    let terms = [format!("GO:0008150,{LIGHT_REACTION}"), DARK_REACTION.to_owned(), KINASE.to_owned()];
    let lines =
        queries.iter().zip(terms).map(|(query, terms)| format!("{query}\t3702.X\t1e-9\t{terms}\tPkinase,LRR\n"));
    format!("{header}{}other\t3702.X\t1e-9\t-\t-\n## 4 queries scanned\n", String::from_iter(lines))
}

#[test]
fn the_proteins_of_eggnog_mapper_lead_to_their_genes() {
    let lab = with_genes(["AT1G1", "AT1G2", "AT1G3"]);
    for queries in [["AT1G1", "AT1G2", "AT1G3"], ["AT1G1.t1", "AT1G2-RA", "AT1G3_i2.p1"]] {
        assert_named_with_ancestors(&groups(lab.write("e.tsv", eggnog(queries)), "--groups e.tsv"));
    }
    assert_eq!(Vec::from_iter(&groups(&lab, "--groups e.tsv --group-column PFAMs")[0]), ["LRR", "Pkinase"]);

    lab.write("e.tsv", eggnog(["XP_1.1", "XP_2.1", "XP_3.1"])).write("a.gtf", GTF);
    lab.assert_fails("order m.csv --groups e.tsv --out r", 1, "--gene-table");
    assert_named_with_ancestors(&groups(&lab, "--groups e.tsv --gene-table a.gtf"));
}

#[test]
fn interproscan_needs_its_column_of_terms() {
    let lab = with_genes(["g1", "g2", "g3"]);
    let start = |gene: usize| {
        format!("g{gene}.t1\t{}\t300\tPfam\tPF1\tA domain\t1\t90\t1e-9\tT\t01-11-2026\tIPR1\tA domain", "0a".repeat(16))
    };
    let line = |(gene, term): (usize, &str)| {
        format!("{}\t{term}(InterPro)|{term}(PANTHER)\t-\n{}\n", start(gene), start(gene))
    };
    lab.write("i.tsv", String::from_iter((1..).zip([LIGHT_REACTION, DARK_REACTION, KINASE]).map(line)));
    assert_named_with_ancestors(&groups(&lab, "--groups i.tsv"));

    lab.write("i.tsv", start(1) + "\n").assert_fails("order m.csv --groups i.tsv --out r", 1, "goterms");
}

#[test]
fn bare_ids_in_a_plain_table_get_their_names_and_unknown_ones_stay() {
    let lab = with_genes(["g1", "g2", "g3"]);
    lab.write("t.tsv", format!("gene\tgo\ng1\t{LIGHT_REACTION}\ng2\t{DARK_REACTION}\ng3\t{KINASE}, GO:9999999\n"));
    for flags in ["--groups t.tsv", "--gene-table t.tsv --group-column go"] {
        let groups = groups(&lab, flags);
        assert_named_with_ancestors(&groups);
        assert!(groups[2].contains("GO:9999999") && lab.read("r/report.json").contains("unknown-go-ids"));
    }
}
