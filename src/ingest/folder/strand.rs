//! Which of STAR's three counts fits the libraries.

use super::sample_file::Member;
use crate::ingest::table::dialects::star::STRANDS;
use crate::matrix::{ColumnRole, Origin};
use crate::message::{Level, Message};

/// A stranded library has at least this share of its reads on one strand.
const STRANDED: f64 = 0.8;
const UNSTRANDED: usize = 0;
const FIRST: usize = 1;
const SECOND: usize = 2;

pub(super) fn are_strands(names: &[String]) -> bool {
    names == STRANDS
}

/// Keeps one of each file's three columns, and returns a remark that says which. It gives None if the files are not
/// STAR's.
pub(super) fn choose(members: &mut [Member]) -> Option<Message> {
    let has_strands = |member: &Member| member.columns.iter().map(|(name, _)| name).eq(STRANDS);
    if !members.iter().all(has_strands) {
        return None;
    }

    // An empty library has no share of reads, so it does not count in the choice.
    let mut shares: Vec<f64> = members.iter().map(share_on_the_first_strand).filter(|share| !share.is_nan()).collect();
    shares.sort_by(f64::total_cmp);
    let (least, most) = (shares.first().copied().unwrap_or(0.5), shares.last().copied().unwrap_or(0.5));
    let (strand, finding) = match (strand_for(least), strand_for(most)) {
        (UNSTRANDED, UNSTRANDED) => (UNSTRANDED, "the libraries are unstranded"),
        (FIRST, FIRST) => (FIRST, "the libraries are forward-stranded"),
        (SECOND, SECOND) => (SECOND, "the libraries are reverse-stranded"),
        _ => (UNSTRANDED, "the libraries differ in their strand"),
    };

    for member in members {
        member.columns = vec![member.columns.swap_remove(strand)];
    }
    let text = format!(
        "{finding}, with {:.0}% to {:.0}% of their reads on the first strand, so the counts \"{}\" are read; \
         `--measure` chooses among {}",
        100.0 * least,
        100.0 * most,
        STRANDS[strand],
        STRANDS.join(", ")
    );
    let level = if strand_for(least) == strand_for(most) { Level::Note } else { Level::Warning };
    Some(Message::new(level, "strand-chosen", text))
}

fn share_on_the_first_strand(member: &Member) -> f64 {
    let reads = |strand: usize| member.columns[strand].1.iter().filter(|count| !count.is_nan()).sum::<f64>();
    reads(FIRST) / (reads(FIRST) + reads(SECOND))
}

fn strand_for(share_on_the_first: f64) -> usize {
    match share_on_the_first {
        STRANDED.. => FIRST,
        share if share <= 1.0 - STRANDED => SECOND,
        _ => UNSTRANDED,
    }
}

/// Records which strand was `chosen` in the description of the files.
pub(super) fn note_choice(chosen: &str, origin: &mut Origin) {
    for column in
        origin.columns.iter_mut().filter(|column| STRANDS.contains(&column.name.as_str()) && column.name != chosen)
    {
        column.role = ColumnRole::Annotation;
        "another measure".clone_into(&mut column.reason);
    }
    origin.measures.sort_by_key(|measure| measure != chosen);
}
