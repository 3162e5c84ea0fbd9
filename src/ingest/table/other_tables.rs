//! Tells tables of numbers that describe genes or samples from tables of measurements.

use super::name::ColumnName;
use super::{Request, vocabulary};
use crate::error::{Error, Result};
use crate::matrix::{ColumnRole, Matrix};
use crate::words::{plain, some_of};

/// BioMart and the genome browsers head their columns of numbers with these words.
const ABOUT_GENES: &str = "gene transcript transcripts transcription exon exons cds utr utrs length tss gc strand entrez entrezgene chromosome";
const BESIDE_THOSE: &str = "start end bp count site version content percentage percent position id ncbi formerly including and rank in size \
    number of num n phase width s ut rs coding genomic region 3 5 scaffold name";
const DELTA_CT: [&str; 6] = ["dct", "δct", "deltact", "dcq", "δcq", "deltacq"];

/// Refuses a table whose columns are the steps from Ct values to a fold change.
pub(super) fn refuse_a_calculation(names: &[String], request: Request) -> Result<()> {
    let is_a_delta = |name: &str| DELTA_CT.contains(&name);
    let is_a_delta_of_deltas =
        |name: &str| ["d", "δ", "delta"].iter().any(|start| name.strip_prefix(start).is_some_and(is_a_delta));
    let keys = Vec::from_iter(names.iter().map(|name| plain(name)));
    if !(request.may_be_refused()
        && keys.iter().any(|key| is_a_delta(key))
        && keys.iter().any(|key| is_a_delta_of_deltas(key)))
    {
        return Ok(());
    }
    let cause = "this is the calculation of ΔΔCt for one gene or one comparison, and its columns are the steps of that";
    let remedy = "Give the Ct values of all the genes, and name the reference with `--reference-genes` and the control with \
                  `--relative-to`. To draw one of these columns, name it with `--measure`.";
    Err(Error::input(cause, remedy).of_another_kind_of_table())
}

/// Refuses a matrix whose every column of values is named as a property of genes, or of samples.
pub(super) fn refuse(matrix: &Matrix, request: Request) -> Result<()> {
    let named = |role: ColumnRole| {
        matrix.origin.columns.iter().filter(move |column| column.role == role).map(|column| &column.name)
    };
    let lists_samples = named(ColumnRole::Id).any(|name| vocabulary::names_samples(name));
    let (what, flag) = if !request.may_be_refused() || request.options.stated_orientation().is_some() {
        return Ok(());
    } else if named(ColumnRole::Sample).all(|name| describes_genes(name)) {
        ("the genes", "`--gene-table`")
    } else if lists_samples && named(ColumnRole::Sample).all(|name| describes_samples(name)) {
        ("the samples", "`--sample-sheet`")
    } else {
        return Ok(());
    };
    let cause =
        format!("this table describes {what}, and has no measurements ({})", some_of(named(ColumnRole::Sample), 4));
    let remedy = format!(
        "Give it as {flag}, beside the table of values. If it does hold values, name them with `--sample-columns`."
    );
    Err(Error::input(cause, remedy).of_another_kind_of_table())
}

fn describes_genes(name: &str) -> bool {
    let words = Vec::from_iter(ColumnName::new(name).words().map(plain));
    let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    let ends_with_a_number = name.ends_with(|letter: char| letter.is_ascii_digit());
    let is_known = |word: &String| is_in(ABOUT_GENES, word) || is_in(BESIDE_THOSE, word);
    !ends_with_a_number && words.iter().any(|word| is_in(ABOUT_GENES, word)) && words.iter().all(is_known)
}

/// A number in the name would make it one of a series, as in "day 3".
fn describes_samples(name: &str) -> bool {
    let has_such_a_word = vocabulary::is_a_word_of_properties(name)
        || ColumnName::new(name).words().any(vocabulary::is_a_word_of_properties);
    has_such_a_word && !name.contains(|letter: char| letter.is_ascii_digit())
}
