//! Compressed files, workbooks and GEO's formats.

use std::io::{Cursor, Write};

use super::{CLEAN, content, gzip, read, refusal};

fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut packer = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn xz(bytes: &[u8]) -> Vec<u8> {
    let mut packer = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

/// One file of each kind of compression, for the test of damaged files.
pub fn packed_files() -> [Vec<u8>; 5] {
    [bzip2(CLEAN.as_bytes()), xz(CLEAN.as_bytes()), zstd(CLEAN.as_bytes()), zip(&[("m.csv", CLEAN)]), ods()]
}

#[test]
fn every_compression_is_read_to_its_last_stream_and_refused_when_cut() {
    let clean = content(&read(CLEAN).0);
    let (start, end) = CLEAN.as_bytes().split_at(23);
    for pack in [gzip, bzip2, xz, zstd] {
        let bytes = [pack(start), pack(end)].concat();
        assert_eq!(content(&read(&bytes).0), clean);
        assert!(refusal(&bytes[..bytes.len() - 5]).contains("cut short"));
    }

    assert_eq!(content(&read(zip(&[("data/m.csv", CLEAN), ("__MACOSX/data/._m.csv", "\0")])).0), clean);
    assert!(refusal(zip(&[("a.csv", CLEAN), ("b.csv", CLEAN)])).contains("holds 2 files (a.csv, b.csv)"));
}

fn ods() -> Vec<u8> {
    let text = |text: &str| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>");
    let number = r#"<table:table-cell office:value="1.25" table:number-columns-repeated="2">
        <text:p>1</text:p></table:table-cell>"#;
    let time = r#"<table:table-cell office:time-value="PT01H30M00S"/>"#;
    let remarked = "<table:table-cell><office:annotation><text:p>sic</text:p></office:annotation>\
                    <text:p>g2</text:p></table:table-cell>";
    let far = format!(r#"<table:table-cell table:number-columns-repeated="16380"/>{}"#, text("note"));

    let rows = [
        text("gene") + &text("a &amp; b") + time,
        text("g1") + number + &far,
        remarked.to_owned() + number,
        text("g3") + number,
    ];
    let rows: String = rows.iter().map(|cells| format!("<table:table-row>{cells}</table:table-row>")).collect();
    let content = format!(
        r#"<office:document-content><style:style style:name="ta2"><style:table-properties table:display="false"/>
        </style:style><table:table table:name="old" table:style-name="ta2">{}</table:table>
        <table:table table:name="new">{rows}<table:table-row table:number-rows-repeated="1048000"><table:table-cell
        table:number-columns-repeated="16384"/></table:table-row></table:table></office:document-content>"#,
        rows.replace("1.25", "7")
    );
    zip(&[("content.xml", &content)])
}

#[test]
fn an_ods_gives_the_stored_values_of_its_visible_sheet() {
    let (matrix, warnings) = read(ods());
    assert_eq!(content(&matrix), r#"["g1", "g2", "g3"] ["a & b", "1:30"] [1.25, 1.25, 1.25, 1.25, 1.25, 1.25]"#);
    assert!(warnings.contains("1 cell beside the table (XFD2)"), "{warnings}");
}

#[test]
fn stray_cells_in_a_workbook_do_not_widen_its_table() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["gene", "a", "b"]).unwrap().write(0, 16_383, "x").unwrap();
    for row in 1..50 {
        sheet
            .write(row, 0, format!("g{row}"))
            .unwrap()
            .write(row, 1, 0.5)
            .unwrap()
            .write_formula(row, 2, "=B2")
            .unwrap();
    }
    sheet.write(0, 5, "cut-off").unwrap().write(1, 5, 0.05).unwrap().write(7, 3, 12).unwrap();

    let (matrix, warnings) = read(book.save_to_buffer().unwrap());
    assert_eq!((matrix.values.dim(), matrix.origin.columns.len()), ((49, 2), 3));
    for expected in ["(F1, XFD1, F2, D8)", "49 formulas without a stored result read as zero"] {
        assert!(warnings.contains(expected), "{warnings}");
    }
}

pub const DATASET: &str = "^DATASET = GDS1\n^SUBSET = GDS1_1\n!subset_description = heat\n!subset_sample_id = GSM2\n\
    !subset_type = stress\n#GSM1 = Value for GSM1: cool 1; src: leaf\n#GSM2 = Value for GSM2: hot 1; src: leaf\n\
    !dataset_table_begin\nID_REF\tIDENTIFIER\tGSM1\tGSM2\tGene ID\n1_at\tA\t1.5\tnull\t7157\n!dataset_table_end\n";

#[test]
fn a_geo_dataset_has_its_subsets_as_annotations() {
    let (matrix, _) = read(DATASET);
    assert_eq!(content(&matrix), r#"["1_at"] ["GSM1", "GSM2"] [1.5, NaN]"#);
    assert_eq!(matrix.sample_annotation("stress").unwrap(), ["", "heat"]);
    assert_eq!(matrix.sample_annotation("title").unwrap(), ["cool 1", "hot 1"]);
    assert!(refusal(DATASET.replace("!dataset_table_end\n", "")).contains("cut short"));
    assert!(refusal("^SERIES = GSE1\n").contains("series matrix"));
}

#[test]
fn every_characteristic_of_a_series_is_kept() {
    let (matrix, _) = read(
        "!Sample_characteristics_ch1\tdrug: a\tnormal\n!Sample_characteristics_ch1\tdrug: b\t\n\
         !Sample_characteristics_ch2\tdrug: c\tdrug: d\n!series_matrix_table_begin\nID_REF\tGSM1\tGSM2\np\t1\t2\n\
         !series_matrix_table_end\n",
    );
    for (name, values) in [("drug", ["a; b", ""]), ("characteristics", ["", "normal"]), ("drug (ch2)", ["c", "d"])] {
        assert_eq!(matrix.sample_annotation(name).unwrap(), values);
    }
}
