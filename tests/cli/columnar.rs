//! Parquet and Arrow files, with and without the feature that reads them.

use crate::common::Lab;

#[cfg(not(feature = "polars"))]
#[test]
fn without_the_feature_the_message_says_how_to_get_it() {
    for magic in [&b"PAR1\x15\x04"[..], b"ARROW1\0\0"] {
        Lab::new().write("m.bin", magic).assert_fails("inspect m.bin", 1, "--features polars");
    }
}

/// pandas wrote these files. Each has a column of symbols before its samples, and the ids as its index.
#[cfg(feature = "polars")]
#[test]
fn the_index_that_pandas_stored_holds_the_ids() {
    let cases = [
        ("unnamed.parquet", ["ENSG01", "ENSG02"]),
        ("named.arrow", ["7157", "4609"]),
        ("filtered.parquet", ["TP53", "MYC"]),
    ];
    for (file, ids) in cases {
        let report = Lab::new().report(&format!("inspect @tests/pandas/{file}"));
        assert_eq!(report["gene_ids"], serde_json::json!(ids), "{file}");
        assert_eq!(report["sample_names"], serde_json::json!(["a", "b"]), "{file}");
    }
}

#[cfg(feature = "polars")]
#[test]
fn parquet_and_arrow_read_as_the_same_table_in_text_does() {
    use polars::prelude::*;

    let lab = Lab::new();
    let clean = lab.write("m.csv", "gene,a,b\n007,0.1,4\nNA,,5\n").report("inspect m.csv");
    let ids_first = df!("gene" => ["007", "NA"], "a" => [Some(0.1), None], "b" => [4, 5]).unwrap();
    let index_last = df!("a" => [0.1, f64::NAN], "b" => [4, 5], "__index_level_0__" => ["007", "NA"]).unwrap();
    for mut frame in [ids_first, index_last] {
        let (mut parquet, mut arrow) = (Vec::new(), Vec::new());
        ParquetWriter::new(&mut parquet).finish(&mut frame).unwrap();
        IpcWriter::new(&mut arrow).finish(&mut frame).unwrap();
        for (bytes, format) in [(parquet, "parquet"), (arrow, "arrow")] {
            let report = lab.write("m.bin", &bytes).report("inspect m.bin");
            assert_eq!(report["format"], format);
            for key in ["gene_ids", "sample_names", "value_sum", "missing_cells"] {
                assert_eq!(report[key], clean[key], "{format} {key}");
            }
            lab.write("cut.bin", &bytes[..bytes.len() / 2]).assert_fails("inspect cut.bin", 1, "cut.bin");
        }
    }
}
