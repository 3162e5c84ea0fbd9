//! The exports of known instruments and programs, with made-up values under their real headings.

use serde_json::{Value, json};

use crate::common::{Lab, assert_near, assert_warns};

const CASES: &str = "@tests/cases/formats";

/// A table of 12 rows. In `row`, `#` stands for the row's number, and each `~` for a value of its own above a million.
fn table(header: &str, row: &str) -> String {
    let mut text = format!("{header}\n");
    for number in 1..=12 {
        for (at, part) in row.replace('#', &number.to_string()).split('~').enumerate() {
            if at > 0 {
                text += &format!("{}.5", 1_000_000 * number + 70_001 * (at * at * number % 17));
            }
            text += part;
        }
        text.push('\n');
    }
    text.replace('|', "\t")
}

fn inspect(content: &str, flags: &str) -> Value {
    Lab::new().write("file", content).report(format!("inspect file {flags}").trim())
}

#[track_caller]
fn assert_read(report: &Value, format: &str, genes: usize, samples: &[&str], values: &str) {
    let found = json!([
        report["known_format"],
        report["genes_read"],
        report["sample_names"],
        report["values"],
        report["warnings"]
    ]);
    assert_eq!(found, json!([format, genes, samples, values, []]));
}

#[test]
fn every_case_of_formats_gives_its_result() {
    let lab = Lab::new();
    let cases = [
        ("stepone-export.csv", 3, 6, "ct"),
        ("stepone-empty-wells.csv", 3, 6, "ct"),
        ("maxquant-fractions.txt", 150, 6, "intensity"),
        ("fragpipe-run-prefix.tsv", 150, 6, "intensity"),
        ("dq-ph5-norm-counts.csv", 300, 6, "abundance"),
        ("otu-table.tsv", 400, 72, "counts"),
        ("core-stepped-header.xlsx", 80, 16, "intensity"),
        ("genepix", 120, 3, "log-ratio"),
    ];
    for (file, genes, samples, values) in cases {
        let report = lab.report(&format!("inspect {CASES}/{file} --auto"));
        let found = json!([report["genes_read"], report["samples"], report["values"], report["warnings"]]);
        assert_eq!(found, json!([genes, samples, values, []]), "{file}");
    }
    lab.assert_fails(&format!("inspect {CASES}/qpcr-standards-only.csv"), 1, "it names no samples");
    lab.assert_fails(&format!("inspect {CASES}/ddct-one-gene.csv"), 1, "for one gene");
    let tested =
        lab.report(&format!("inspect {CASES}/otu-table.tsv --auto --sample-sheet {CASES}/otu-samples.csv --test diet"));
    assert!(tested["test"]["genes_passing"].is_number());
}

#[test]
fn the_gene_that_a_knockout_raises_is_high_in_it() {
    let lab = Lab::new();
    lab.report(&format!("order {CASES}/stepone-export.csv --auto --no-heatmap --out out"));
    let row = lab.column("out/ordered.tsv", "gene").iter().position(|id| id == "Il6").unwrap();
    assert!(lab.numbers("out/ordered.tsv", "KO_1")[row] > lab.numbers("out/ordered.tsv", "WT_1")[row]);
}

#[test]
fn max_quant_gives_its_best_measure_without_the_totals() {
    let of_tmt = table(
        "Protein IDs|Reporter intensity corrected 1|Reporter intensity corrected 2|Reporter intensity corrected 1 a|\
         Reporter intensity corrected 2 a|Reporter intensity 1 a|Reporter intensity 2 a|Reporter intensity count 1 a|Reporter intensity count 2 a",
        "P#|~|~|~|~|~|~|#|#",
    );
    let channels = ["Reporter intensity corrected 1 a", "Reporter intensity corrected 2 a"];
    assert_read(&inspect(&of_tmt, ""), "MaxQuant", 12, &channels, "intensity");

    let of_silac = table(
        "Protein IDs|Ratio H/L normalized|Ratio H/L normalized a|Ratio H/L count a|Ratio H/L normalized b|Intensity L|Intensity L a|Intensity L b",
        "P#|1.#|0.#|#|1.#|~|~|~",
    );
    assert_read(
        &inspect(&of_silac, ""),
        "MaxQuant",
        12,
        &["Ratio H/L normalized a", "Ratio H/L normalized b"],
        "ratio",
    );
    assert_eq!(inspect(&of_silac, "--measure intensity")["sample_names"], json!(["Intensity L a", "Intensity L b"]));

    let of_sites = table(
        "Proteins|Positions within proteins|Localization prob|Intensity|Intensity a|Intensity b|Intensity a___1|Intensity b___1",
        "P#|#|1|~|~|~|~|~",
    );
    assert_read(&inspect(&of_sites, ""), "MaxQuant", 12, &["Intensity a", "Intensity b"], "intensity");
    let evidence = table("Modified sequence|Proteins|Raw file|Charge|Mass|Intensity", "_A#_|P#|run|2|900.#|~");
    Lab::new().write("e", evidence).assert_fails("inspect e", 1, "Give proteinGroups.txt");
}

#[test]
fn the_users_flags_outrank_a_format() {
    let file = table(
        "Protein.IDs|Gene.names|LFQ.intensity.a|LFQ.intensity.b|iBAQ.a|iBAQ.b|iBAQ.peptides|Reverse",
        "P#|G#|~|~|~|~|#|",
    ) + "REV__1\t\t9e6\t8e6\t7e6\t6e6\t1\t+\n";
    let report = inspect(&file, "--auto");
    assert_read(&report, "MaxQuant", 13, &["LFQ.intensity.a", "LFQ.intensity.b"], "intensity");
    assert_eq!(report["genes_to_order"], 12);
    assert_warns(&inspect(&file, "--auto --drop-contaminants=no"), "all are kept");

    for flags in ["--measure ibaq", "--sample-columns iBAQ.a,iBAQ.b"] {
        assert_eq!(inspect(&file, flags)["sample_names"], json!(["iBAQ.a", "iBAQ.b"]), "{flags}");
    }
    assert_eq!(inspect(&file, "--annotation-columns LFQ.intensity.a")["sample_names"], json!(["LFQ.intensity.b"]));
    assert_eq!(inspect(&file, "--id-column Gene.names")["columns"][1]["role"], "id");
}

#[test]
fn the_other_search_engines_are_read_by_their_headings() {
    let of_dia_nn = table(
        "Protein.Group|Genes|First.Protein.Description|N.Sequences|/d/a.raw|/d/blank.raw|/d/b.raw",
        "P#|G#||#|~||~",
    );
    let report = inspect(&of_dia_nn, "");
    assert_eq!(
        json!([report["known_format"], report["sample_names"]]),
        json!(["DIA-NN", ["/d/a.raw", "/d/blank.raw", "/d/b.raw"]])
    );

    let report_of_dia_nn = table(
        "Run|Protein.Group|Precursor.Id|Precursor.Quantity|PG.MaxLFQ",
        "a|P#|A#|~|#000000\na|P#|B#|~|#000000\nb|P#|A#|~|~",
    );
    assert_read(&inspect(&report_of_dia_nn, ""), "DIA-NN", 12, &["a", "b"], "intensity");

    let of_spectronaut =
        table("PG.ProteinGroups|[1] a.PG.IBAQ|[2] b.PG.IBAQ|[1] a.PG.Quantity|[2] b.PG.Quantity", "P#|1.5;1.5|#|~|~");
    assert_read(
        &inspect(&of_spectronaut, ""),
        "Spectronaut",
        12,
        &["[1] a.PG.Quantity", "[2] b.PG.Quantity"],
        "intensity",
    );

    let of_discoverer = table(
        "Checked|Accession|# PSMs|calc. pI|Abundance Ratio: (b) / (a)|Abundance: F1|Abundance: F2|Abundances Count: F1",
        "False|P#|#|6.#|1.#|~|~|#",
    );
    assert_read(
        &inspect(&of_discoverer, ""),
        "Proteome Discoverer",
        12,
        &["Abundance: F1", "Abundance: F2"],
        "intensity",
    );
}

#[test]
fn a_reworked_export_is_read_like_any_other_table() {
    let with_a_test = table("Protein.Group|Protein.Names|a_1|a_2|b_1|b_2|adj.P.Val", "P#|N#|~|~|~|~|0.0#");
    let report = inspect(&with_a_test, "");
    assert_eq!(json!([report["known_format"], report["samples"]]), json!([null, 4]));
}

/// Two wells for each of two genes in two samples. In `well`, `$S`, `$G` and `$C` stand for the sample, the gene and the Ct.
fn plate(header: &str, well: &str, further_wells: &str) -> String {
    let mut text = format!("{header}\n");
    for (sample, gene, ct) in [("wt", "Actb", 18), ("ko", "Actb", 19), ("wt", "Il6", 30), ("ko", "Il6", 25)] {
        for fraction in ["25", "75"] {
            text += &well.replace("$S", sample).replace("$G", gene).replace("$C", &format!("{ct}.{fraction}"));
            text.push('\n');
        }
    }
    text + further_wells
}

#[test]
fn the_wells_of_each_maker_are_averaged_without_their_controls() {
    let plates = [
        (
            "Applied Biosystems",
            plate(
                "[Sample Setup]\nWell,Sample Name\n1,wt\n[Results]\nWell,Omit,Sample Name,Target Name,Task,CT",
                "1,false,$S,$G,UNKNOWN,$C",
                "9,true,wt,Il6,UNKNOWN,12\n9,false,water,Il6,NTC,38\nAnalysis Type,Singleplex\n",
            ),
        ),
        (
            "Applied Biosystems",
            plate(
                "# File Name: a.eds\nWell,Well Position,Sample,Target,Task,Cq",
                "1,A1,$S,$G,UNKNOWN,$C",
                "9,H1,ko,Il6,UNKNOWN,Undetermined\n",
            ),
        ),
        (
            "Bio-Rad",
            plate(
                ",Well,Fluor,Target,Content,Sample,Cq,Cq Mean",
                ",A01,SYBR,$G,Unkn-01,$S,$C,0",
                ",H01,SYBR,Il6,Std-01,s,20,20\n,H02,SYBR,Il6,Unkn,ko,NaN,0\n",
            ),
        ),
        (
            "Roche",
            plate(
                "Color,Position,Sample Name,Gene Name,Cq,Excluded,Sample Type",
                "1,A1,$S,$G,$C,Unchecked,Unknown",
                "1,H1,ko,Il6,-,Unchecked,Unknown\n1,H2,wt,Il6,9,Checked,Unknown\n",
            ),
        ),
    ];
    for (maker, file) in plates {
        let report = inspect(&file, "--reference-genes Actb");
        assert_eq!(
            json!([report["known_format"], report["sample_names"], report["values"]]),
            json!([maker, ["wt", "ko"], "ct"])
        );
        assert_near(&report["value_sum"], 94.0, 1e-9);
    }
    let of_a_lightcycler =
        "Experiment: a\nInclude\tColor\tPos\tName\tCp\nTrue\t255\tA1\twt\t20.1\nTrue\t255\tA2\tko\t21.4\n";
    Lab::new().write("l", of_a_lightcycler).assert_fails("inspect l", 1, "does not say which gene");
}

#[test]
fn wells_of_one_name_under_two_conditions_stay_apart() {
    let file = plate("Well,Sample Name,Target Name,CT,drug", "1,$S,$G,$C,no\n2,$S,$G,$C,yes", "");
    assert_eq!(inspect(&file, "")["sample_names"], json!(["wt no", "wt yes", "ko no", "ko yes"]));
}

#[test]
fn cycles_with_a_code_or_a_ceiling_outrank_the_files_name() {
    let with_a_code = include_str!("../cases/formats/qpcr-minus-one.csv");
    for content in [with_a_code.to_owned(), with_a_code.replace("-1.0", "40")] {
        assert_eq!(Lab::new().write("log2_ratios.csv", content).report("inspect log2_ratios.csv")["values"], "ct");
    }
    assert_warns(&inspect(with_a_code, "--values ct"), "11 Ct values of zero, -1 or above 50 treated as missing");
}

#[test]
fn a_folder_of_rcc_files_loses_its_control_probes_under_auto() {
    let lab = Lab::new();
    std::fs::create_dir(lab.path("run")).unwrap();
    for (sample, depth) in [("a", 3), ("b", 4), ("c", 5)] {
        let probes = String::from_iter(
            (1..40).map(|probe| format!("Endogenous,G{probe},NM_{probe},{}\n", depth * probe * probe + probe % depth)),
        );
        let head = "<Header>\nFileVersion,1.7\n</Header>\n\n<Code_Summary>\nCodeClass,Name,Accession,Count\nPositive,POS_A(128),ERCC_1,9000\n";
        lab.write(&format!("run/{sample}.RCC"), format!("{head}{probes}</Code_Summary>\n\n<Messages>\n</Messages>\n"));
    }
    let report = lab.report("order run --auto --out out");
    assert_eq!(json!([report["known_format"], report["genes_read"], report["samples"]]), json!(["NanoString", 40, 3]));
    assert!(lab.read("out/caption.txt").contains("are not control probes"));
    lab.assert_fails("inspect run/a.RCC", 1, "an RCC file of NanoString, and holds one sample");
}

#[test]
fn tables_of_microbes_are_read_in_each_of_their_forms() {
    let shared = "label\tGroup\tnumOtus\tOtu1\tOtu2\n0.03\ta\t2\t500\t0\n0.03\tb\t2\t10\t700\n0.05\ta\t1\t500\n0.05\tb\t1\t710\n";
    assert_read(&inspect(shared, ""), "mothur", 2, &["a", "b"], "counts");

    let biom = r#"{"matrix_type": "sparse", "data": [[0, 0, 500], [1, 1, 700], [0, 1, 10]],
        "rows": [{"id": "x", "metadata": {"taxonomy": ["k__A", "p__B"]}}, {"id": "y", "metadata": null}],
        "columns": [{"id": "a", "metadata": {"site": "gut"}}, {"id": "b", "metadata": {"site": "skin"}}]}"#;
    let report = inspect(biom, "");
    assert_read(&report, "QIIME", 2, &["a", "b"], "counts");
    assert_eq!(json!([report["value_sum"], report["sample_annotations"]]), json!([1210.0, {"site": ["gut", "skin"]}]));
    Lab::new().write("b", biom.replace("[1, 1,", "[9, 1,")).assert_fails("inspect b", 1, "a value lies outside it");
}

#[test]
fn the_counts_and_the_fpkm_of_the_gdc_are_never_one_table() {
    let lab = Lab::new();
    let endings = ["htseq.counts", "htseq.counts", "FPKM.txt", "FPKM.txt", "FPKM-UQ.txt", "FPKM-UQ.txt"];
    for (at, ending) in endings.iter().enumerate() {
        let folder = format!("gdc/{at}1111111-1111-4111-8111-111111111111");
        std::fs::create_dir_all(lab.path(&folder)).unwrap();
        let genes = String::from_iter((1..9).map(|gene| format!("ENSG{gene:011}\t{}\n", gene * gene * 90 + at)));
        lab.write(&format!("{folder}/{at}2222222-2222-4222-8222-222222222222.{ending}"), genes);
    }
    for (flags, first) in [("", '0'), (" --measure fpkm", '2')] {
        let report = lab.report(&format!("inspect gdc{flags}"));
        assert!(
            report["samples"] == 2 && report["sample_names"][0].as_str().unwrap().starts_with(first),
            "{}",
            report["sample_names"]
        );
    }
}

#[test]
fn tables_that_describe_genes_or_samples_are_no_matrix() {
    let of_biomart = table(
        "Gene stable ID|Gene name|Transcript count|Gene % GC content|Version (gene)|Transcription start site (TSS)",
        "ENSG#|G#|#|4#.5|#|#000",
    );
    let of_samples = table("sample|group|age|RIN|Total reads", "s#|wt|3#|7.#|#000000");
    let lab = Lab::new();
    lab.write("genes", of_biomart).assert_fails("inspect genes", 1, "Give it as --gene-table");
    lab.write("samples", of_samples).assert_fails("inspect samples", 1, "Give it as --sample-sheet");

    let with_an_amount = table("Sample|RNA amount (ng)|ACTB|IL6|TNF|CD4", "s#|#0|~|~|~|~");
    let report = inspect(&with_an_amount, "");
    assert!(report["genes_read"] == 4 && report["sample_annotations"]["RNA amount (ng)"].is_array());
}

fn workbook(sheets: &[(&str, &str)]) -> Lab {
    let mut book = rust_xlsxwriter::Workbook::new();
    for (name, content) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(content.lines()) {
            for (column, cell) in (0..).zip(line.split('\t')) {
                sheet.write(row, column, cell).unwrap();
            }
        }
    }
    let lab = Lab::new();
    lab.write("book.xlsx", book.save_to_buffer().unwrap());
    lab
}

#[test]
fn each_sheet_of_a_workbook_gets_one_role() {
    let values = table("gene|a|b|c|d", "G#|~|~|~|~");
    let samples = "sample\tdiet\tage\tweight\na\tfat\t3\t20\nb\tfat\t4\t21\nc\tlean\t3\t25\nd\tlean\t5\t22\n";
    let results = table("gene|baseMean|log2FoldChange|lfcSE|stat|pvalue|padj", "G#|~|1.#|0.#|2.#|0.0#|0.#");
    let report = workbook(&[("test", &results), ("mice", samples), ("values", &values)]).report("inspect book.xlsx");
    assert_eq!(
        json!([report["samples"], report["sample_annotations"]["diet"], report["warnings"]]),
        json!([4, ["fat", "fat", "lean", "lean"], []])
    );

    let (faulty, worse) = (values.replacen("1070001.5", "n.d.", 1), table("gene|x|y", "G#|~|~"));
    workbook(&[("values", &faulty), ("means", &worse)]).assert_fails("inspect book.xlsx", 1, "\"n.d.\" in column 2");

    let book = format!("{CASES}/book-own-sheet-rows.xlsx");
    let report = Lab::new().report(&format!("inspect {book} --sample-sheet {book}"));
    assert_eq!(
        json!([report["genes_read"], report["samples"], report["sample_annotations"]["Host"][1]]),
        json!([20, 12, "PDX"])
    );
}
