//! Tables from known tools, which have rows and columns of their own.

pub(in crate::ingest) mod cluster;
pub(super) mod cuffdiff;
pub(super) mod feature_counts;
pub(super) mod fluidigm;
pub(super) mod htseq;
pub(super) mod max_quant;
pub(super) mod orange;
pub(super) mod perseus;
pub(in crate::ingest) mod star;

use super::{Purpose, Request, Row, refusals};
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

/// Refuses the file of a single sample from Cufflinks or Spectronaut, whose other columns of numbers would pass for samples.
pub(super) fn refuse_one_sample(names: &[String], body: &[Row], request: Request) -> Result<()> {
    let options = request.options;
    let is_overruled = options.measure.is_some() || !options.sample_columns.is_empty() || !options.long.is_empty();
    let column = |wanted: &str| names.iter().position(|name| name == wanted);
    if request.purpose == Purpose::OneOfMany || is_overruled {
        return Ok(());
    }

    if column("FPKM").and(column("FPKM_conf_lo")).is_some() {
        return Err(refusals::one_sample(["FPKM", "its confidence limits"]));
    }
    let is_constant = |&at: &usize| body.windows(2).all(|pair| pair[0].cell(at) == pair[1].cell(at));
    match column("R.FileName").filter(is_constant).zip(body.first()) {
        Some((run, first)) => Err(refusals::one_run(first.cell(run))),
        None => Ok(()),
    }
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
