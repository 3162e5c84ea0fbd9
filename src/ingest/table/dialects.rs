//! Tables from known tools, which have rows and columns of their own.

pub(in crate::ingest) mod cluster;
pub(super) mod cuffdiff;
pub(super) mod feature_counts;
pub(super) mod fluidigm;
pub(super) mod htseq;
pub(super) mod orange;
pub(super) mod perseus;
pub(super) mod proteins;
pub(in crate::ingest) mod star;

use super::{Request, Row, refusals};
use crate::error::Result;
use crate::matrix::Quantity;

/// The tool that wrote a table, from its first row and the rows after that.
pub(super) fn recognise(first: Row, rest: &[Row]) -> Option<&'static str> {
    if cluster::is_cdt(first) {
        Some("cdt")
    } else if feature_counts::is_header(first.cells()) {
        Some("featurecounts")
    } else if cluster::is_pcl(first, rest) {
        Some("pcl")
    } else if htseq::is_counter(&first) || rest.iter().any(htseq::is_counter) {
        Some("htseq")
    } else {
        None
    }
}

/// Refuses the file of a single sample from Cufflinks, whose other columns of numbers would pass for samples.
pub(super) fn refuse_one_sample(names: &[String], request: Request) -> Result<()> {
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    if request.may_be_refused() && has("FPKM") && has("FPKM_conf_lo") {
        return Err(refusals::one_sample(["FPKM", "its confidence limits"]));
    }
    Ok(())
}

/// What the values are in a table of this dialect, if the tool writes only one kind.
pub(super) fn quantity_of(dialect: &str) -> Option<Quantity> {
    matches!(dialect, "featurecounts" | "htseq").then_some(Quantity::Counts)
}

/// The columns that a tool's format defines as no samples.
pub(super) fn annotation_columns(names: &[String]) -> Vec<usize> {
    let mut columns = cluster::gene_columns(names);
    if feature_counts::is_header(names.iter().map(String::as_str)) {
        columns.extend(0..feature_counts::FIRST_COLUMNS.len());
    }
    columns
}
