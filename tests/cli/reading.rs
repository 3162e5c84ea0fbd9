//! Tables that need judging, and the flags that overrule it.

use serde_json::{Value, json};

use crate::common::{Lab, assert_warns};

const COUNTS: [[u32; 4]; 8] = [
    [2, 6, 5, 9],
    [22, 24, 60, 79],
    [156, 595, 225, 283],
    [2368, 860, 802, 1547],
    [7, 17, 24, 22],
    [182, 99, 169, 206],
    [14301, 8684, 14283, 6651],
    [1, 3, 2, 3],
];

/// The header, and a line for each gene of [`COUNTS`].
fn table(header: &str, line: impl Fn(usize, [u32; 4]) -> String) -> String {
    let lines = COUNTS.into_iter().enumerate().map(|(gene, counts)| line(gene, counts) + "\n");
    format!("{header}\n{}", lines.collect::<String>())
}

fn counts_under(header: &str) -> String {
    table(header, |gene, [a, b, c, d]| format!("g{gene},{a},{b},{c},{d}"))
}

fn inspect(text: &str, flags: &str) -> Value {
    Lab::new().write("m.csv", text).report(format!("inspect m.csv {flags}").trim())
}

#[test]
fn each_measure_that_the_warning_offers_can_be_chosen() {
    let text = table("gene,a,b,a TPM,b TPM,a_x,b_x", |gene, [a, b, ..]| {
        format!("g{gene},{a},{b},{a}.25,{b}.25,{:.3},{:.3}", f64::from(a).ln(), f64::from(b).ln())
    });
    let report = inspect(&text, "");
    assert_eq!((&report["sample_names"], &report["measures"]), (&json!(["a", "b"]), &json!(["counts", "TPM", "x"])));
    assert_warns(&report, "--measure chooses");

    for (measure, samples) in
        [("counts", json!(["a", "b"])), ("tpm", json!(["a TPM", "b TPM"])), ("x", json!(["a_x", "b_x"]))]
    {
        assert_eq!(inspect(&text, &format!("--measure {measure}"))["sample_names"], samples);
    }
    assert_eq!(inspect(&text, "--measure all")["samples"], 6);
    Lab::new().write("m.csv", text).assert_fails("inspect m.csv --measure fpkm", 1, "Choose from: counts, TPM, x");
}

#[test]
fn a_column_that_is_left_out_is_named_with_its_reason_and_can_be_taken_in() {
    let text =
        table("gene,c1,c2,t1,t2,alle", |gene, [a, b, c, d]| format!("g{gene},{a},{b},{c},{d},{}", a + b + c + d));
    let report = inspect(&text, "");
    assert_eq!(report["columns"][5], json!({"name": "alle", "role": "annotation", "reason": "the sum of c1 to t2"}));
    assert_warns(&report, "--sample-columns");
    assert_eq!(inspect(&text, "--sample-columns alle")["samples"], 5);
}

#[test]
fn a_refused_table_is_read_as_its_remedy_says() {
    let one_sample = table("target_id,length,est_counts,tpm", |gene, [a, b, ..]| format!("g{gene},900,{a}.5,{b}.5"));
    Lab::new().write("m.csv", &one_sample).assert_fails("inspect m.csv", 1, "Give the folder");
    for flags in ["--measure tpm", "--sample-columns tpm"] {
        assert_eq!(inspect(&one_sample, flags)["sample_names"], json!(["tpm"]));
    }

    let statistics = table("gene,baseMean,logFC,padj", |gene, [a, b, ..]| format!("g{gene},{a}.5,-0.{b},0.0{a}"));
    Lab::new().write("m.csv", &statistics).assert_fails("inspect m.csv", 1, "--sample-columns");
    assert_eq!(inspect(&statistics, "--sample-columns logFC")["sample_names"], json!(["logFC"]));
}

#[test]
fn z_scores_of_genes_that_all_rise_are_all_samples() {
    let text = table("gene,control,mock,sham,heat,salt,acid,cold", |gene, _| {
        let step = gene as f64 / 100.0;
        format!("g{gene},{},{},-1.0,{},{},0.75,0.75", step - 1.0, -1.0 - step, 0.7 + step, 0.8 - step)
    });
    assert_eq!(inspect(&text, "")["samples"], 7);
}

#[test]
fn rows_that_annotate_are_found_far_down_and_under_the_genes() {
    let clinical = "gene,a,b,c,d\nheight cm,170,181,165,159\nleft arm,30.5,31,28,33\nright arm,31,31,27.5,33\n\
                    pulse,61,72,80,55\npressure,120,135,110,140\nsmoker,yes,no,no,yes";
    let report = inspect(&(counts_under(clinical) + "kind,x,x,y,y\n"), "");
    let annotations = &report["sample_annotations"];
    assert_eq!(json!([report["genes_read"], annotations["pulse"][2], annotations["kind"][2]]), json!([8, "80", "y"]));

    // The genes above such a row stay genes.
    let report = inspect(&counts_under("gene,a,b,c,d").replace("g5,", "kind,x,x,y,y\ng5,"), "");
    assert_eq!(json!([report["genes_read"], report["sample_annotations"]["kind"][0]]), json!([8, "x"]));
}

#[test]
fn a_gene_is_no_annotation_for_its_name_alone() {
    let report = inspect(&counts_under("gene,a,b,c,d\nrun,196,208,180,137"), "");
    assert_eq!(report["gene_ids"][0], "run");
    assert_warns(&report, "could also describe the samples (run)");
    assert_eq!(inspect(&counts_under("gene,a,b,c,d\nrun,1,1,2,2"), "")["genes_read"], 8);
}

#[test]
fn a_question_mark_is_a_missing_value() {
    assert_eq!(inspect("gene,a,b\ng1,?,2.5\ng2,1.5,3\n", "")["missing_cells"], 1);
}

#[test]
fn a_long_table_is_pivoted_whatever_its_samples_are_called() {
    for (column, samples) in [("name", ["a", "b", "c"]), ("week", ["1", "2", "4"]), ("hpf", ["0.5", "6", "24"])] {
        let line = |at: usize| format!("g{},{},{}\n", at / 3, samples[at % 3], 7 * at);
        let text = format!("gene,{column},value\n{}", String::from_iter((0..6).map(line)));
        let report = inspect(&text, "");
        assert_eq!(json!([report["gene_ids"], report["sample_names"]]), json!([["g0", "g1"], samples]));
    }
}

#[test]
fn a_fluidigm_chips_chambers_are_pivoted() {
    let text = "Chip Run Info,run.bml,1,48.48\nExport Type,Table Results\n\n\
                Experiment Information,Experiment Information,Experiment Information,Experiment Information,\
                Experiment Information,Experiment Information,EvaGreen,EvaGreen,EvaGreen\n\
                Chamber,Sample,Sample,Sample,EvaGreen,EvaGreen,Ct,Ct,Ct\nID,Name,Type,rConc,Name,Type,Value,Quality,Call\n\
                S01-A01,s,Unknown,1,x,Test,14.5,0.9,Pass\nS01-A02,s,Unknown,1,y,Test,999,0,Fail\n\
                S02-A01,t,Unknown,1,x,Test,26,0.1,Fail\nS02-A02,t,Unknown,1,y,Test,20.25,1,Pass\n";
    let report = inspect(text, "");
    let found = json!([report["gene_ids"], report["sample_names"], report["value_sum"], report["values"]]);
    assert_eq!(found, json!([["x", "y"], ["s", "t"], 34.75, "ct"]));
}

#[test]
fn one_samples_file_from_cufflinks_is_refused_but_a_folder_of_them_is_read() {
    let header = "tracking_id,gene_short_name,length,coverage,FPKM,FPKM_conf_lo,FPKM_conf_hi,FPKM_status";
    let file = |sample: usize| {
        table(header, |gene, counts| format!("g{gene},G{gene},-,-,{0}.5,{0}.1,{0}.9,OK", counts[sample]))
    };
    let lab = Lab::new();
    lab.write("run/a/genes.fpkm_tracking", file(0)).write("run/b/genes.fpkm_tracking", file(1));
    lab.assert_fails("inspect run/a/genes.fpkm_tracking", 1, "Give the folder");
    assert_eq!(lab.report("inspect run")["sample_names"], json!(["a", "b"]));
}

#[test]
fn a_report_that_repeats_a_proteins_value_for_each_fragment_is_pivoted() {
    let line = |at: usize| format!("run{},P{},{}000.5,y{},{}.5\n", at / 4, at / 2 % 2, 1 + at / 2, at % 2, 90 + at);
    let header = "R.FileName,PG.ProteinGroups,PG.Quantity,F.FrgIon,F.PeakArea\n";
    let report = inspect(&(header.to_owned() + &String::from_iter((0..8).map(line))), "");
    assert_eq!(json!([report["sample_names"], report["value_sum"]]), json!([["run0", "run1"], 10002.0]));
}

#[test]
fn a_zstd_file_with_a_long_window_is_read() {
    let text = counts_under("gene,a,b,c,d");
    let window_of_256_mib = 18 << 3;
    let last_raw_block = (((text.len() as u32) << 3) | 1).to_le_bytes();
    let packed = [&[0x28, 0xb5, 0x2f, 0xfd, 0, window_of_256_mib], &last_raw_block[..3], text.as_bytes()].concat();
    assert_eq!(Lab::new().write("m.zst", packed).report("inspect m.zst")["genes_read"], 8);
}

#[test]
fn further_header_rows_annotate_the_samples_or_complete_their_names() {
    let cases = [
        ("gene,a,b,c,d\nkind,x,x,y,y", json!(["a", "b", "c", "d"]), "kind", json!(["x", "x", "y", "y"])),
        ("gene,a,b,c,d\nBatch,1,2,1,2", json!(["a", "b", "c", "d"]), "Batch", json!(["1", "2", "1", "2"])),
        ("kind,x,x,y,y\ngene,a,b,c,d", json!(["a", "b", "c", "d"]), "kind", json!(["x", "x", "y", "y"])),
        (
            ",wt,,ko,\ngene,0,2,0,2",
            json!(["wt 0", "wt 2", "ko 0", "ko 2"]),
            "header 1",
            json!(["wt", "wt", "ko", "ko"]),
        ),
        (
            "line,wt,wt,ko,ko\nn,1,2,1,2\ngene,,,,",
            json!(["wt 1", "wt 2", "ko 1", "ko 2"]),
            "n",
            json!(["1", "2", "1", "2"]),
        ),
        (
            "id,a,b,c,d\nsex,f,m,f,m\nBMI,21,30,25,19\nsite,x,x,y,y",
            json!(["a", "b", "c", "d"]),
            "BMI",
            json!(["21", "30", "25", "19"]),
        ),
        (
            "id,a,b,c,d\n#!{Type}T,E,E,E,E\n#!{C:kind},x,x,y,y",
            json!(["a", "b", "c", "d"]),
            "kind",
            json!(["x", "x", "y", "y"]),
        ),
    ];
    for (header, names, annotation, values) in cases {
        let report = inspect(&counts_under(header), "");
        let found = json!([report["genes_read"], report["sample_names"], report["sample_annotations"][annotation]]);
        assert_eq!(found, json!([8, names, values]), "{header}");
    }
}

#[test]
fn header_rows_overrules_the_guess_either_way() {
    let unguessable = counts_under("A title,,,,\ngene,a,b,c,d\nRIN,8,9,7,9");
    assert_eq!(inspect(&unguessable, "")["genes_read"], 9);
    let report = inspect(&unguessable, "--header-rows 2");
    assert_eq!((&report["genes_read"], &report["sample_annotations"]["RIN"][2]), (&json!(8), &json!("7")));
    let roles: Vec<&Value> = report["skipped_rows"].as_array().unwrap().iter().map(|row| &row["role"]).collect();
    assert_eq!(json!(roles), json!(["title", "annotation"]));

    assert_eq!(inspect(&counts_under("gene,a,b,c,d\nrep,8,9,7,9"), "--header-rows 1")["genes_read"], 9);
    Lab::new().write("m.csv", unguessable).assert_fails("inspect m.csv --header-rows 50", 1, "has 10 rows");
}

#[test]
fn totals_and_footnotes_are_no_genes() {
    let text = counts_under("gene,a,b,c,d") + "alle,17039,10288,15570,8800\n* counts are from the second run\n";
    let report = inspect(&text, "");
    assert_eq!(report["genes_read"], 8);
    assert_warns(&report, "sum of all the other rows");
    assert_warns(&report, "notes under the table");
}

#[test]
fn missing_words_may_be_words_or_numbers() {
    let text = "gene,a,b,c\nn.d.,n.d.,2,-999.0\n-999,4,N.D.,-\n";
    Lab::new().write("m.csv", text).assert_fails("inspect m.csv", 1, "--missing-words");
    let report = inspect(text, "--missing-words -999,n.d.,-");
    assert_eq!(
        json!([report["gene_ids"], report["missing_cells"], report["value_sum"]]),
        json!([["n.d.", "-999"], 4, 6.0])
    );
}

#[test]
fn a_zero_in_proteomics_is_missing_unless_the_log_is_given() {
    let text =
        table("Protein IDs,c1,c2,t1,t2", |gene, [a, b, c, _]| format!("P{gene},{a}000,{b}000,{c}000,{}", gene * 9000));
    let (guessed, stated) = (inspect(&text, ""), inspect(&text, "--log log2p1"));
    assert_eq!(json!([guessed["log"], guessed["missing_cells"], stated["missing_cells"]]), json!(["log2", 1, 0]));
    assert_warns(&guessed, "--log log2p1 keeps them");
}

#[test]
fn a_long_table_is_pivoted_in_any_order_of_rows() {
    let text = "mouse,organ,gene,symbol,level\nm2,gut,g1,A,1.5\nm1,lung,g2,B,-2\nm1,lung,g1,A,3\n\
                m2,gut,g2,B,4\nm3,gut,g2,B,5\n";
    let lab = Lab::new();
    lab.write("m.csv", text);
    for flags in ["", " --long gene,mouse,level", " --long 3,1,5"] {
        let report = lab.report(&format!("inspect m.csv --label-column symbol{flags}"));
        assert_eq!(report["sample_annotations"], json!({"organ": ["gut", "lung", "gut"]}));
        lab.report(&format!("order m.csv --method input --no-heatmap{flags}"));
        assert_eq!(lab.read("geneorder-out/ordered.tsv"), "gene\tm2\tm1\tm3\ng1\t1.5\t3\t\ng2\t4\t-2\t5\n");
    }
    assert_eq!(lab.report("inspect m.csv --long none")["genes_read"], 5);
}

#[test]
fn replicate_wells_are_averaged_but_other_repeated_values_must_be_merged_on_purpose() {
    let wells =
        "Well,Sample,Target,Cq\nA1,s,x,20\nA2,s,x,21\nA3,s,y,30.5\nA4,t,x,22.5\nA5,t,y,31.5\nA6,t,y,Undetermined\n";
    let report = inspect(wells, "");
    assert_eq!(report["value_sum"], 20.5 + 30.5 + 22.5 + 31.5);
    assert_warns(&report, "averaged, as technical replicates");

    let lab = Lab::new();
    lab.write("m.csv", wells.replace("Cq", "level"));
    lab.assert_fails("inspect m.csv", 1, "--long \"Target,Sample,level\", with --duplicates mean");
    lab.assert_fails("inspect m.csv --long Target,Sample,level", 1, "line 3: the gene \"x\" has a second value");
    assert_eq!(lab.report("inspect m.csv --duplicates sum")["value_sum"], 41.0 + 30.5 + 22.5 + 31.5);
}

#[test]
fn a_named_encoding_holds_for_the_matrix_and_for_side_files_that_are_not_utf8() {
    let lab = Lab::new();
    lab.write("m.csv", encoding_rs::WINDOWS_1251.encode("ген,печень,мозг\nа,1.5,2\nб,3,4\n").0);
    lab.write("sheet.csv", "sample,kind\nпечень,x\nмозг,y\n")
        .write("genes.txt", encoding_rs::WINDOWS_1251.encode("б\n").0);
    assert_warns(&lab.report("inspect m.csv"), "--encoding");

    let report = lab.report("inspect m.csv --encoding cp1251 --sample-sheet sheet.csv --genes genes.txt");
    assert_eq!(
        json!([report["sample_names"], report["genes_to_order"], report["warnings"]]),
        json!([["печень", "мозг"], 1, []])
    );
    lab.assert_fails("inspect m.csv --encoding klingon", 2, "there is no encoding");
    lab.assert_fails("inspect m.csv --encoding utf-8", 1, "line 1: this line is not UTF-8");
}
