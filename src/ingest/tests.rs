//! Reading, on small files that are written the many ways people write them.

mod containers;

use std::io::Write;

use geneorder_solver::instance::Weights;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::formats::tsplib::{parse_instance, parse_tour};
use super::side_files::{read_gene_table, read_groups, read_sample_sheet};
use super::*;
use crate::matrix::{ColumnRole, NameIndex};
use crate::message::Messages;

const CLEAN: &str = "gene,a,b,c\ng1,1.5,-2,3\nGröße,,0.25,6\ng3,7,8,9.5\n";
const GCT: &str = "#1.3\n2\t2\t1\t1\nid\tsymbol\ta\tb\ndose\tna\t-666\t5\ng1\tA\t-666\t2\ng2\tB\t3\t4\n";
const GEO: &str = "!Series_title\t\"x\"\n!Sample_title\t\"one\"\t\"two\"\n\
    !Sample_characteristics_ch1\t\"sex: f\"\t\"age: 3\"\n!Sample_characteristics_ch1\t\"age: 9\"\t\"\"\n\
    !series_matrix_table_begin\n\"ID_REF\"\t\"GSM1\"\t\"GSM2\"\n\"p1\"\t1.5\tnull\n!series_matrix_table_end\n";
const CDT: &str = "GID\tYORF\tNAME\tGWEIGHT\tFGCOLOR\ta\tb\nAID\t\t\t\t\tARRY0X\tARRY1X\nEWEIGHT\t\t\t\t\t1\t1\n\
    GENE1X\tg1\t5\" end\t1\t#000000\t0.5\t\nGENE0X\tg2\t\"open\t1\t#ff0000\t1\t2\n";
const TSP: &str =
    "NAME: x\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n3 3 4.4\n2 0 2.5\nEOF\n";

fn source(bytes: impl AsRef<[u8]>) -> Source {
    Source::read("file", bytes.as_ref()).unwrap()
}

fn read_alone(source: &Source, options: &InputOptions) -> Result<Matrix> {
    let request = Request { purpose: Purpose::Whole, options, side_names: &table::SideNames::default() };
    read_matrix(source, request, LayerWish::Main)
}

fn try_read(bytes: impl AsRef<[u8]>, options: &InputOptions) -> Result<(Matrix, String)> {
    let matrix = read_alone(&Source::read("file", bytes.as_ref())?, options)?;
    let warnings = matrix.warnings().join("\n");
    Ok((matrix, warnings))
}

fn index(ids: &[String]) -> NameIndex<'_> {
    NameIndex::new(ids, "gene")
}

fn read(bytes: impl AsRef<[u8]>) -> (Matrix, String) {
    try_read(bytes, &InputOptions::default()).unwrap()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    try_read(bytes, &InputOptions::default()).unwrap_err().to_string()
}

fn content(matrix: &Matrix) -> String {
    format!("{:?} {:?} {:?}", matrix.gene_ids, matrix.sample_names, matrix.values.iter().collect::<Vec<_>>())
}

fn texts(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn workbook() -> Vec<u8> {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().set_name("Notes").unwrap().write(0, 0, "See the next sheet").unwrap();
    let sheet = book.add_worksheet().set_name("Data").unwrap();
    for (line, row) in CLEAN.lines().zip(2..) {
        for (cell, column) in line.split(',').zip(1..) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    book.add_worksheet()
        .set_name("Other")
        .unwrap()
        .write_row(0, 0, ["id", "x"])
        .unwrap()
        .write(1, 0, "007")
        .unwrap()
        .write(1, 1, 4.0)
        .unwrap();
    book.save_to_buffer().unwrap()
}

#[test]
fn every_way_of_saving_gives_the_clean_matrix() {
    let each_line = |edit: fn(&str) -> String| CLEAN.lines().map(|line| edit(line) + "\n").collect::<String>();
    let as_text = [
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace(",,", ",NA,").replace(',', "   "),
        CLEAN.replace(",,", ",#n/a,").replace('-', "\u{2212}"),
        CLEAN.replace(',', " , "),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', "\n\n,,,\n"),
        CLEAN.trim_end().to_owned(),
        CLEAN.replacen("gene,", "", 1),
        CLEAN.replacen("gene", "", 1),
        CLEAN.replacen("gene", "#gene", 1),
        CLEAN.replace("g3", "# a remark, with a comma\ng3"),
        format!("\u{feff}{CLEAN}"),
        format!("# made by a script, 2024\nResults, March 2024\nTable 1,,,\n{CLEAN}"),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
        each_line(|line| format!("\"{}\"", line.replace(',', "\",\""))),
        each_line(|line| format!(",{line},,")),
        each_line(|line| line.replacen(',', ",,", 2).replacen(",,", ",", 1)),
        each_line(|line| format!("{line},\"two\nlines, quoted\"")),
        each_line(|line| line.replacen(',', ",some text,", 1)),
        ",gene,a,b,c\n1,g1,1.5,-2,3\n2,Größe,,0.25,6\n3,g3,7,8,9.5\n".to_owned(),
    ];
    let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let as_bytes = [
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        encoding_rs::WINDOWS_1252.encode(CLEAN).0.into_owned(),
        [gzip(&CLEAN.as_bytes()[..9]), gzip(&CLEAN.as_bytes()[9..])].concat(),
        workbook(),
    ];
    let clean = r#"["g1", "Größe", "g3"] ["a", "b", "c"] [1.5, -2.0, 3.0, NaN, 0.25, 6.0, 7.0, 8.0, 9.5]"#;
    for bytes in as_text.map(String::into_bytes).into_iter().chain(as_bytes) {
        let found = try_read(&bytes, &InputOptions::default()).map(|(matrix, _)| content(&matrix));
        assert_eq!(
            found.map_err(|error| error.to_string()),
            Ok(clean.to_owned()),
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn ids_are_text_and_kept_as_typed() {
    let (matrix, warnings) = read("id,a\nNA,1\nnan,2\n007,3\n2310009E13,4\n#N/A,5\n");
    assert_eq!(matrix.gene_ids, ["NA", "nan", "007", "2310009E13", "#N/A"]);
    assert!(warnings.contains("line 6 starts with #"), "{warnings}");
}

#[test]
fn rs_header_may_be_one_field_short() {
    assert_eq!(
        content(&read("\"a\" \"b\"\n\"1\" 5 6\n\"2\" 7 8\n").0),
        r#"["1", "2"] ["a", "b"] [5.0, 6.0, 7.0, 8.0]"#
    );
    assert_eq!(content(&read("x\ng1\t5\ng2\t7\n").0), r#"["g1", "g2"] ["x"] [5.0, 7.0]"#);
    assert_eq!(content(&read("gene a\n1 g1 5\n2 g2 7\n").0), r#"["g1", "g2"] ["a"] [5.0, 7.0]"#);
}

#[test]
fn numbers_can_name_the_samples_and_a_missing_header_is_noticed() {
    assert_eq!(read("gene,0,10,20\ng1,1,2,3\n").0.sample_names, ["0", "10", "20"]);
    assert_eq!(read("minutes,0,10,20\ng1,1.5,2,3\ng2,1,2,3\n").0.sample_names, ["0", "10", "20"]);
    let (matrix, warnings) = read("g1,4,2\ng2,1,2\n");
    assert_eq!((matrix.gene_ids.len(), warnings.contains("--header yes")), (2, true));
}

#[test]
fn repeated_ids_are_kept_and_dates_and_infinities_get_a_warning() {
    let (matrix, warnings) = read("gene,a,b\n1-Mar,1,2\ng,3,-Inf\ng,5,6\n");
    assert_eq!(content(&matrix), r#"["1-Mar", "g", "g"] ["a", "b"] [1.0, 2.0, 3.0, NaN, 5.0, 6.0]"#);
    for expected in ["date (1-Mar)", "line 3, column 3 (b)"] {
        assert!(warnings.contains(expected), "{warnings}");
    }
}

#[test]
fn a_column_of_mostly_words_is_never_dropped_silently() {
    assert!(read("gene,a,b\ng1,1,low\ng2,1,low\ng3,1,low\ng4,1,low\ng5,1,2.5\n").1.contains("--sample-columns 3"));
}

#[test]
fn a_stray_byte_in_utf8_is_named_and_spoils_no_other_line() {
    assert!(refusal([CLEAN.as_bytes(), b"caf\xe9,1,2,3\n"].concat()).contains("line 5: the file is UTF-8"));
}

#[test]
fn faults_are_named_with_their_place() {
    let cases = [
        ("", "file: the file is empty"),
        ("gene,a,b\n", "no gene"),
        ("gene,a,b\ng1,1,2\ng2,3\ng3,4,5\n", "line 3: the row \"g2\" has 2 cells"),
        ("gene,a,b\ng1,1,2\ng2,3,4,5\ng3,4,5\n", "line 3: the row \"g2\" has 4 cells"),
        ("gene,a,b\ng1,1,2\ng2,3,4,5\n", "line 3"),
        ("gene,a,b\ng1,1\ng2,3,4\n", "line 2"),
        ("gene,a,b\ng1,1,2\ng2,3,high\n", "line 3: \"high\" in column 3 (b) is not a number"),
        ("gene,a,b\ng1,low,2\ng2,3,4\n", "line 2: \"low\" in column 2 (a)"),
        ("gene,a,b,c\ng1,1,oops,3\n", "line 2: \"oops\" in column 3 (b)"),
        ("gene,a,b\ng1,1,20%\ng2,3,40%\n", "\"20%\""),
        ("gene\ta\ng1\t1,234\ng2\t12\n", "--decimal"),
        ("gene;a\ng1;1.234\ng2;12\n", "--decimal"),
        ("gene\ta\ng1\t1.5\ng2\t2.5\ng3\t1,5\n", "line 4"),
        ("gene,a\ng1,1e200\n", "beyond 1e30"),
        ("gene,a\ng1,\0\n", "line 2: the file holds binary data"),
        ("gene,logFC,AveExpr,t,P.Value,adj.P.Val,B\ng1,1,2,3,0.1,0.2,4\n", "--genes"),
        ("Status\ta.bam\nAssigned\t5\n", "summary of a featureCounts run"),
        (&GCT.replace("2\t2\t1", "3\t2\t1"), "gives 3 genes and 2 samples, but the table has 2 and 2"),
        (&GEO.replace("!series_matrix_table_end\n", ""), "cut short"),
        (&GEO.replace("\"p1\"\t1.5\tnull\n", ""), "supplementary files"),
        (TSP, "geneorder tsp"),
    ];
    for (text, expected) in cases {
        assert!(refusal(text).contains(expected), "{text:?} gave: {}", refusal(text));
    }
    assert!(refusal(&gzip(CLEAN.as_bytes())[..30]).contains("cut short"));
    assert!(refusal(gzip(&vec![b'1'; 17 << 20])).contains("16 MiB for a line"));
    assert!(refusal(format!("gene{}\ng{}\n", ",s".repeat(100_001), ",1".repeat(100_001))).contains("100,000 samples"));
}

#[test]
fn flags_settle_what_cannot_be_guessed() {
    let with = |text: &str, options: InputOptions| content(&try_read(text, &options).unwrap().0);
    let none = InputOptions::default;
    assert_eq!(
        with("id\ta\ng\t1,234\n", InputOptions { decimal: Some(Decimal::Point), ..none() }),
        r#"["g"] ["a"] [1234.0]"#
    );
    assert_eq!(
        with("id\ta\ng\t1.000,5\n", InputOptions { decimal: Some(Decimal::Comma), ..none() }),
        r#"["g"] ["a"] [1000.5]"#
    );
    assert_eq!(
        with("id,a,name\ng,1,A\n", InputOptions { id_column: Some("name".into()), ..none() }),
        r#"["A"] ["a"] [1.0]"#
    );
    assert_eq!(
        with("id,a,batch\ng,1,2\n", InputOptions { annotation_columns: texts(&["3"]), ..none() }),
        r#"["g"] ["a"] [1.0]"#
    );
    assert_eq!(
        with("id,length\ng,1\n", InputOptions { sample_columns: texts(&["length"]), ..none() }),
        r#"["g"] ["length"] [1.0]"#
    );
    assert_eq!(
        with("id|a\ng,1|2\n", InputOptions { delimiter: Some(Delimiter::Pipe), ..none() }),
        r#"["g,1"] ["a"] [2.0]"#
    );
    assert_eq!(
        with("s,g1,g2\na,1,2\nb,3,4\n", InputOptions { transpose: true, ..none() }),
        r#"["g1", "g2"] ["a", "b"] [1.0, 3.0, 2.0, 4.0]"#
    );
    assert_eq!(
        try_read(workbook(), &InputOptions { sheet: Some("Other".into()), ..none() }).unwrap().0.gene_ids,
        ["007"]
    );
}

#[test]
fn each_format_keeps_its_own_rows_and_columns_out_of_the_values() {
    let counts = "# Program:featureCounts\n\
                  Geneid\tChr\tStart\tEnd\tStrand\tLength\tgene_name\tx.bam\ng1\t1\t10\t90\t+\t81\tA\t7\n";
    let cases = [
        (CDT, "cdt", r#"["g1", "g2"] ["a", "b"] [0.5, NaN, 1.0, 2.0]"#),
        ("YORF\tNAME\tGWEIGHT\ta\nEWEIGHT\t\t\t1\ng1\t12\t1\t3\n", "pcl", r#"["g1"] ["a"] [3.0]"#),
        (GCT, "gct-1.3", r#"["g1", "g2"] ["a", "b"] [-666.0, 2.0, 3.0, 4.0]"#),
        ("#1.2\t\n1\t1\t\nName\tDescription\ta\ng1\t5\t6\n", "gct-1.2", r#"["g1"] ["a"] [6.0]"#),
        (GEO, "geo-series-matrix", r#"["p1"] ["GSM1", "GSM2"] [1.5, NaN]"#),
        (counts, "featurecounts", r#"["g1"] ["x.bam"] [7.0]"#),
        ("g1\t4\ng2\t0\nno_feature\t9\nambiguous\t1\n", "htseq", r#"["g1", "g2"] ["sample_1"] [4.0, 0.0]"#),
        ("gene,start,end\ng1,4,5\n", "csv", r#"["g1"] ["start", "end"] [4.0, 5.0]"#),
    ];
    for (text, format, expected) in cases {
        let (matrix, _) = read(text);
        assert_eq!((&*matrix.origin.format, content(&matrix).as_str()), (format, expected));
    }
    assert_eq!(read(CDT).0.gene_annotation("NAME").unwrap(), ["5\" end", "\"open"]);
    assert_eq!(read(counts).0.origin.columns.iter().filter(|column| column.role == ColumnRole::Annotation).count(), 6);
    assert_eq!(read(GCT).0.sample_annotations[0].values, ["", "5"]);
    let slid: Vec<_> = read(GEO)
        .0
        .sample_annotations
        .into_iter()
        .map(|annotation| (annotation.name, annotation.values.join("/")))
        .collect();
    assert_eq!(format!("{slid:?}"), r#"[("title", "one/two"), ("sex", "f/"), ("age", "9/3")]"#);
}

fn groups(text: &str) -> Result<(Vec<String>, String)> {
    let mut warnings = Messages::default();
    let groups = read_groups(&source(text), None, &index(&texts(&["g1", "g2", "g3"])), &mut warnings)?;
    Ok(((0..3).map(|gene| groups.text(gene)).collect(), warnings.warnings().join("\n")))
}

#[test]
fn groups_are_joined_by_id_however_they_are_written() {
    let files = [
        "gene,set\ng3,y\ng1,x;y\ng2,NA\n",
        "g1\tx\ng3\ty\ng1\ty\n",
        "Groups, as of today\n\nset;gene\n\"y; x\";g1\ny;g3\n",
        "\"\",\"gene\",\"set\"\n\"1\",\"g1\",\"x;y\"\n\"2\",\"g3\",\"y\"\n",
        "set\ng1 x;y\ng3 y\n",
        "x\t\tg9\tg1\ny\tabout y\tg1\tg3\n",
    ];
    for text in files {
        assert_eq!(groups(text).map_err(|error| error.to_string()).unwrap().0, ["x;y", "", "y"], "{text}");
    }
}

#[test]
fn unmatched_ids_are_counted_with_their_near_misses() {
    let (_, warnings) = groups("gene,set\ng1,x\nG-2,x\ng_3.1,y\n").unwrap();
    assert!(
        warnings.contains("2 genes of file not in the matrix") && warnings.contains("G-2 for g2, g_3.1 for g3"),
        "{warnings}"
    );
    assert!(groups("gene,set\nG-1,x\n").unwrap_err().to_string().contains("no gene listed here is in the matrix"));
}

#[test]
fn a_sample_sheet_is_joined_by_name_even_in_rs_spelling() {
    let (samples, mut warnings) = (texts(&["a-1", "b", "c"]), Messages::default());
    let sheet = read_sample_sheet(&source("kind,sample\nlate,b\nearly,a.1\n"), &samples, &[], &mut warnings).unwrap();
    assert_eq!((sheet[0].name.as_str(), &sheet[0].values), ("kind", &texts(&["early", "late", ""])));
    assert!(warnings.warnings().join("\n").contains("1 sample of the matrix not in file (c)"));
    assert!(read_sample_sheet(&source("sample,kind\nz,late\n"), &samples, &[], &mut warnings).is_err());
}

#[test]
fn gene_lists_and_result_tables_choose_genes() {
    let files = [
        "g3\ng1\n",
        "g1, g3",
        "\"\",\"baseMean\",\"pvalue\",\"padj\"\n\"g1\",5,0.001,0.01\n\"g2\",5,0.01,NA\n\"g3\",5,0,1e-9\n",
        "logFC PValue FDR\ng1 2 0.001 0.01\ng2 1 0.01 0.2\ng3 3 0 0\n",
        "ID;logFC;adj.P.Val\ng1;1,5;0,01\ng2;1;0,5\ng3;2;0,04\n",
    ];
    for text in files {
        assert_eq!(
            read_gene_lists(
                &source(text),
                &index(&texts(&["g1", "g2", "g3"])),
                Cut::default(),
                &mut Messages::default()
            )
            .unwrap()[0]
                .ranks
                .iter()
                .map(Option::is_some)
                .collect::<Vec<_>>(),
            [true, false, true],
            "{text}"
        );
    }
}

#[test]
fn a_gff_prefix_on_our_ids_need_not_be_repeated() {
    let ids = texts(&["gene-a", "gene:b", "gene-c", "c"]);
    assert_eq!(
        read_gene_lists(&source("a\nb\nc\n"), &index(&ids), Cut::default(), &mut Messages::default()).unwrap()[0]
            .ranks
            .iter()
            .map(Option::is_some)
            .collect::<Vec<_>>(),
        [true, true, false, true]
    );
}

#[test]
fn orders_are_read_from_lists_cdts_and_our_own_table() {
    let order = |text: &str| {
        read_order(&source(text), &index(&texts(&["g2", "g1", "g2"])), &mut Messages::default())
            .map(|order| order.rows)
            .map_err(|error| error.to_string())
    };
    assert_eq!(order("g2\ng1\ng2\n").unwrap(), [0, 1, 2]);
    assert_eq!(order(CDT).unwrap(), [1, 0]);
    assert_eq!(
        order("position\tgene\trow\tstatus\n1\tg2\t3\tordered\n2\tg2\t1\tordered\n\tg1\t2\tconstant\n").unwrap(),
        [2, 0]
    );
    assert!(order("g1\ng1\n").unwrap_err().contains("line 2: the gene \"g1\" is listed more often"));
    assert!(order("g1\ng-2\n").unwrap_err().contains("g-2 for g2"));
}

#[test]
fn every_tsplib_matrix_layout_gives_the_same_costs() {
    let layouts = [
        ("FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0"),
        ("UPPER_ROW LOWER_COL", "1 2 3 4 5 6"),
        ("LOWER_ROW UPPER_COL", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
    ];
    for (layout, numbers) in
        layouts.iter().flat_map(|(names, numbers)| names.split(' ').map(move |name| (name, numbers)))
    {
        let text = format!(
            "DIMENSION : 4\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : {layout}\n\
             EDGE_WEIGHT_SECTION\n{numbers}\n"
        );
        let Weights::Matrix(cells) = parse_instance(&text).unwrap().weights else { panic!("not a matrix") };
        assert_eq!(cells, [0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0].map(f64::from), "{layout}");
    }
    assert!(
        parse_instance(&TSP.replace("2 0 2.5\n", ""))
            .unwrap_err()
            .to_string()
            .contains("holds 6 numbers, but DIMENSION asks for 9")
    );
    assert!(parse_tour("TOUR_SECTION\n1 2 2\n-1\n", 3).unwrap_err().to_string().contains("city 2 twice"));
}

fn sample_files() -> Vec<Vec<u8>> {
    let side = [
        "gene,set\ng1,x;y\ng2,y\n",
        "x\t\tg1\tg2\n",
        "id\tpadj\ng1\t0.01\n",
        "TOUR_SECTION\n1 3 2\n-1\n",
        "a b\ng1 1 2\n",
        ",wt,,ko,\ngene,1,2,1,2\nkind,x,x,y,y\ng1,1,2,3,4\ng2,1,2,3,4\nTotal,2,4,6,8\n",
        "gene,sample,rep,tpm\ng1,a,1,5\ng1,a,2,6\ng2,a,1,7\ng2,a,2,8\n",
        "id,a,b,p,a_sd,a TPM\ng1,1,2,.1,1,.5\ng2,30,20,.2,2,5\ng3,0,0,.3,0,0\ng4,9,7,.9,1,3\ng5,400,300,.5,9,70\n",
        containers::DATASET,
    ];
    [CLEAN, GCT, GEO, CDT, TSP]
        .into_iter()
        .chain(side)
        .map(Vec::from)
        .chain([workbook(), gzip(CLEAN.as_bytes())])
        .chain(containers::packed_files())
        .collect()
}

/// Replaces up to `cut` bytes at a place, or all from there on, by one that means something to a parser.
fn edit() -> impl Strategy<Value = (prop::sample::Index, Option<usize>, u8)> {
    let bytes = prop::sample::select(&b"\t\n\",; #.-e09\0\xff\xc3"[..]);
    (any::<prop::sample::Index>(), prop::option::weighted(0.9, 0..11usize), bytes)
}

fn try_every_parser(bytes: &[u8]) {
    let Ok(source) = Source::read("file", bytes) else { return };
    if let Ok(matrix) = read_alone(&source, &InputOptions::default()) {
        assert_eq!(matrix.values.dim(), (matrix.gene_ids.len(), matrix.sample_names.len()));
        assert!(!matrix.values.is_empty() && matrix.values.iter().all(|value| !value.is_infinite()));
    }

    let (ids, warnings) = (texts(&["g1", "g2", "a"]), &mut Messages::default());
    let _ = read_groups(&source, None, &index(&ids), warnings);
    let _ = read_gene_lists(&source, &index(&ids), Cut::default(), warnings);
    let _ = read_gene_table(&source, &index(&ids), warnings);
    let _ = read_order(&source, &index(&ids), warnings);
    let _ = read_sample_sheet(&source, &ids, &[], warnings);

    let text = String::from_utf8_lossy(bytes);
    let _ = (parse_instance(&text), parse_tour(&text, 3));
}

#[test]
fn no_parser_panics_on_a_damaged_file() {
    let config =
        ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() };
    let files = prop::sample::select(sample_files());
    proptest!(config, |(mut bytes in files, edits in prop::collection::vec(edit(), 1..6))| {
        for (place, cut, byte) in edits {
            let at = place.index(bytes.len());
            let end = cut.map_or(bytes.len(), |cut| (at + cut).min(bytes.len()));
            bytes.splice(at..end, [byte]);
        }
        try_every_parser(&bytes);
    });
}
