//! Samples whose genes say another sex than the sheet does.

use crate::matrix::{Matrix, NameIndex};
use crate::prepare::{Record, ValueKind};
use crate::statistics::{mean, median};
use crate::words::plain;

const OF_FEMALES: [&str; 1] = ["XIST"];
const OF_MALES: [&str; 6] = ["RPS4Y1", "DDX3Y", "KDM5D", "EIF1AY", "EIF2S3Y", "UTY"];
/// The sexes differ by at least this in log2 units, in the Y's genes against XIST.
const CLEAR_DIFFERENCE: f64 = 2.0;

/// The places among the `samples` of those whose sex is contradicted, each with the reason.
pub(super) fn contradicted(matrix: &Matrix, samples: &[usize], record: &Record) -> Vec<(usize, String)> {
    let names_the_sex =
        |name: &str| ["sex", "gender"].iter().any(|word| plain(name).starts_with(word) || plain(name).ends_with(word));
    let Some(recorded) = matrix
        .sample_annotations
        .iter()
        .find(|annotation| names_the_sex(&annotation.name))
        .filter(|_| record.holds_levels())
    else {
        return Vec::new();
    };
    let is_male = Vec::from_iter(samples.iter().map(|&sample| match plain(&recorded.values[sample]).as_str() {
        "m" | "male" | "man" => Some(true),
        "f" | "female" | "woman" => Some(false),
        _ => None,
    }));

    let genes = matrix.gene_index();
    let (of_males, of_females) = (rows_of(&OF_MALES, &genes), rows_of(&OF_FEMALES, &genes));
    let level = |rows: &[usize], sample: usize| {
        if rows.is_empty() { 0.0 } else { mean(rows.iter().map(|&row| matrix.values[[row, sample]])) }
    };
    let maleness = Vec::from_iter(
        samples.iter().map(|&at| (level(&of_males, at) - level(&of_females, at)) * record.log2_of_a_step()),
    );
    let usual_of = |sex: bool| {
        median(&mut Vec::from_iter(
            (0..samples.len()).filter(|&at| is_male[at] == Some(sex) && !maleness[at].is_nan()).map(|at| maleness[at]),
        ))
    };

    // Where a gene that is off reads as zero, each sample can be judged alone. On an array, only the others tell what is off.
    let has_a_true_zero = matches!(record.values.kind, ValueKind::Counts | ValueKind::Abundance);
    let (female, male) = (usual_of(false), usual_of(true));
    let [surely_female, surely_male] = match male - female {
        _ if has_a_true_zero && !of_males.is_empty() && !of_females.is_empty() => [-CLEAR_DIFFERENCE, CLEAR_DIFFERENCE],
        gap if gap > CLEAR_DIFFERENCE => [female + gap / 4.0, male - gap / 4.0],
        _ => return Vec::new(),
    };

    let reason_for = |at: usize| match is_male[at]? {
        true if maleness[at] < surely_female => {
            Some("is recorded as male, but is like a female in XIST and the Y chromosome's genes")
        }
        false if maleness[at] > surely_male => {
            Some("is recorded as female, but is like a male in XIST and the Y chromosome's genes")
        }
        _ => None,
    };
    (0..samples.len()).filter_map(|at| Some((at, reason_for(at)?.to_owned()))).collect()
}

fn rows_of(symbols: &[&str], genes: &NameIndex) -> Vec<usize> {
    let of_one = |symbol: &&str| {
        let as_in_the_mouse = symbol[..1].to_owned() + &symbol[1..].to_lowercase();
        [genes.places(symbol), genes.places(&as_in_the_mouse)]
            .into_iter()
            .find(|rows| !rows.is_empty())
            .unwrap_or_default()
    };
    symbols.iter().flat_map(of_one).copied().collect()
}
