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
fn genes_in_columns_are_not_judged_and_get_a_hint() {
    let text = table("sample,ACTB,MAX,TPM1,CPM", |row, [a, b, c, d]| format!("s{row},{a}000,0.{b},-{c}.5,{d}"));
    assert_warns(&inspect(&text, ""), "--transpose");
    assert_eq!(inspect(&text, "--transpose")["gene_ids"], json!(["ACTB", "MAX", "TPM1", "CPM"]));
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
    let text = counts_under("gene,a,b,c,d") + "Library,17039,10288,15570,8800\n* counts are from the second run\n";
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
fn technical_replicates_in_a_long_table_must_be_merged_on_purpose() {
    let lab = Lab::new();
    lab.write(
        "m.csv",
        "Well,Sample,Target,Cq\nA1,s,x,20\nA2,s,x,21\nA3,s,y,30.5\nA4,t,x,22.5\n\
         A5,t,y,31.5\nA6,t,y,Undetermined\n",
    );
    lab.assert_fails("inspect m.csv", 1, "--long \"Target,Sample,Cq\", with --duplicates mean");
    lab.assert_fails("inspect m.csv --long Target,Sample,Cq", 1, "line 3: the gene \"x\" has a second value");
    assert_eq!(
        lab.report("inspect m.csv --long Target,Sample,Cq --duplicates mean")["value_sum"],
        20.5 + 30.5 + 22.5 + 31.5
    );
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
