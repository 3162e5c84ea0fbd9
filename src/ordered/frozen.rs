//! An order with all that a figure of it needs, as one file. A redraw reads this file in place of the inputs.
//!
//! The file is a zip of `result.json` and `values.f64`. The names of the fields in the first are a file format, so a
//! field that is added later needs `#[serde(default)]`. `tests/frozen/` has files that must keep opening.

use std::io::{Cursor, Read, Write};
use std::ops::Range;

use serde::{Deserialize, Serialize};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::{OrderRecord, OrderedMatrix, Tree};
use crate::prepare::{FrozenMatrix, Structure};

const FORMAT_VERSION: u32 = 1;
const DESCRIPTION: &str = "result.json";
/// The values of the ordered genes, row by row, as little-endian numbers of eight bytes.
const VALUES: &str = "values.f64";

#[derive(Serialize, Deserialize)]
struct Frozen {
    version: u32,
    /// The checksum of the `order.tsv` that was written beside the file, by which an edited order is noticed.
    order_checksum: String,
    matrix: FrozenMatrix,
    rows: Vec<usize>,
    columns: Vec<usize>,
    modules: Vec<Range<usize>>,
    module_numbers: Vec<usize>,
    record: OrderRecord,
    structure: Structure,
    gene_tree: Option<Tree>,
    sample_tree: Option<Tree>,
}

impl OrderedMatrix {
    /// The content of the file. The same result always gives the same bytes.
    pub(crate) fn frozen(&self, order_checksum: String) -> Vec<u8> {
        let (matrix, values) = FrozenMatrix::of(&self.prepared);
        let frozen = Frozen {
            version: FORMAT_VERSION,
            order_checksum,
            matrix,
            rows: self.rows.clone(),
            columns: self.columns.clone(),
            modules: self.modules.clone(),
            module_numbers: self.module_numbers.clone(),
            record: self.record.clone(),
            structure: self.structure,
            gene_tree: self.gene_tree.clone(),
            sample_tree: self.sample_tree.clone(),
        };
        let description = serde_json::to_vec(&frozen).expect("every key of a result is a text");
        let values = Vec::from_iter(values.into_iter().flat_map(f64::to_le_bytes));
        zipped(&description, &values).expect("memory takes any write")
    }

    /// The order in such a file, and the checksum of its `order.tsv`. It is None if the file is damaged, or is of a later
    /// format.
    pub(crate) fn thawed(file: &[u8]) -> Option<(Self, String)> {
        let mut archive = ZipArchive::new(Cursor::new(file)).ok()?;
        let mut content_of = |name: &str| {
            let mut content = Vec::new();
            archive.by_name(name).ok()?.read_to_end(&mut content).ok()?;
            Some(content)
        };
        let frozen: Frozen = serde_json::from_slice(&content_of(DESCRIPTION)?).ok()?;
        let values = content_of(VALUES)?.as_chunks().0.iter().map(|&bytes| f64::from_le_bytes(bytes)).collect();
        let prepared = frozen.matrix.thawed(values).filter(|_| frozen.version == FORMAT_VERSION)?;

        let ordered = Self {
            columns: frozen.columns,
            modules: frozen.modules,
            module_numbers: frozen.module_numbers,
            record: frozen.record,
            gene_tree: frozen.gene_tree,
            sample_tree: frozen.sample_tree,
            ..Self::with_structure(prepared, frozen.rows, frozen.structure)
        };
        Some((ordered, frozen.order_checksum))
    }
}

fn zipped(description: &[u8], values: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    // The bytes would otherwise tell which system wrote them.
    let options = SimpleFileOptions::default().system(zip::System::Unix);
    archive
        .start_file(DESCRIPTION, options.compression_method(CompressionMethod::Deflated).compression_level(Some(1)))?;
    archive.write_all(description)?;

    // Measured values hardly shrink, so packing them would only cost time.
    let is_large = u32::try_from(values.len()).is_err();
    archive.start_file(VALUES, options.compression_method(CompressionMethod::Stored).large_file(is_large))?;
    archive.write_all(values)?;
    Ok(archive.finish()?.into_inner())
}
