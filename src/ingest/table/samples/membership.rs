//! Which columns of the chosen family are samples after all.

use std::collections::{HashMap, HashSet};

use super::candidate::{Candidate, Context, named_as};
use super::difference::{self, Difference, Kind, Weight};
use super::family::{Family, is_a_series, parts_of, some_spread_over};
use super::spread::{LEAST_VALUES, Spread};
use super::verdict::Verdict;
use crate::ingest::table::vocabulary::Meaning;

/// Among this many samples, any column that stands between them is a sample, however odd. It may be a failed library or
/// a cell.
const MANY_SAMPLES: usize = 20;
/// A rescaled copy of a sample keeps its ranks, but for rounding.
const SAME_RANKS: f64 = 0.98;

pub(super) const EMPTY_AND_UNLIKE: &str = "no value, and not named like the samples";

pub(super) struct Membership<'a> {
    family: &'a Family,
    candidates: &'a [Candidate<'a>],
    context: &'a Context,
    /// The columns of the core that nothing speaks against, in ascending order.
    trusted: Vec<usize>,
    trusted_in_series: HashMap<&'a str, usize>,
    unsuspected_in_series: HashMap<&'a str, usize>,
    /// The samples' own names, with and without the number of their replicate.
    stems: HashSet<String>,
    is_a_series: bool,
}

impl<'a> Membership<'a> {
    pub fn new(family: &'a Family, candidates: &'a [Candidate<'a>], context: &'a Context) -> Self {
        let is_trusted = |&column: &usize| {
            candidates[column].suspicion(context).is_none() && !candidates[column].is_mostly_unreadable
        };
        let mut trusted: Vec<usize> = family.core.iter().copied().filter(is_trusted).collect();
        if trusted.is_empty() {
            trusted.clone_from(&family.core);
        }
        trusted.sort_unstable();

        let mut stems = HashSet::new();
        for stem in trusted.iter().map(|&column| candidates[column].name.stem()) {
            stems.insert(stem.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_owned());
            stems.insert(stem);
        }

        let trusted_in_series = count_series(trusted.iter().copied(), candidates);
        let unsuspected_in_series = count_series(family.members().filter(is_trusted), candidates);
        let is_a_series = is_a_series(&trusted, candidates);
        Self { family, candidates, context, trusted, trusted_in_series, unsuspected_in_series, stems, is_a_series }
    }

    /// Gives each of the family's columns its verdict.
    pub fn judge(&self, verdicts: &mut [Verdict]) {
        let are_rows_centred = self.are_rows_centred();
        for column in self.family.members() {
            verdicts[column] = if are_rows_centred { Verdict::Sample } else { self.verdict_on(column) };
        }

        for kind in self.family.outsiders.iter().filter(|kind| !are_rows_centred && self.is_a_second_measure(kind)) {
            for &column in kind {
                verdicts[column] = Verdict::OtherMeasure(self.own_part_of(kind));
            }
        }
    }

    /// Whether each row sums to zero. Z-scores of genes that all rise make one condition negative and the other
    /// positive, yet all columns are samples.
    fn are_rows_centred(&self) -> bool {
        const ROUNDING: f64 = 0.02;
        let spreads: Vec<&Spread> = self.family.members().map(|column| &self.candidates[column].spread).collect();
        let is_centred = |row: usize| {
            let values = || spreads.iter().map(|spread| spread.values[row]).filter(|value| !value.is_nan());
            values().sum::<f64>().abs() <= ROUNDING * values().map(f64::abs).sum::<f64>()
        };
        spreads.iter().any(|spread| spread.is_signed()) && (0..spreads[0].values.len()).all(is_centred)
    }

    fn verdict_on(&self, column: usize) -> Verdict {
        let candidate = &self.candidates[column];
        let is_kin = self.is_named_like_a_sample(column);
        if candidate.is_mostly_unreadable {
            let may_go = !is_kin && !self.stands_among_samples(column) && !self.trusted.contains(&column);
            return if may_go { Verdict::LeftOut("mostly not numbers".to_owned()) } else { Verdict::Sample };
        }

        let breaks_the_series = !is_kin && !candidate.series.ends_with('#') && self.is_a_series;
        if candidate.spread.measured() == 0 && breaks_the_series && !self.stands_among_samples(column) {
            return Verdict::LeftOut(EMPTY_AND_UNLIKE.to_owned());
        }

        let difference = self.difference_from_samples(column);
        let is_trusted = self.trusted.binary_search(&column).is_ok();
        if let Some(suspicion) = candidate.suspicion(self.context).filter(|_| !is_trusted) {
            return self.verdict_on_a_suspect(column, suspicion, difference);
        }

        let Some(difference) = difference else { return Verdict::Sample };
        let reason = difference.reason(&candidate.spread).to_owned();
        let is_a_replicate = self.unsuspected_in_series.get(candidate.series.as_str()).is_some_and(|&size| size > 1);
        let is_in_a_crowd = self.trusted.len() >= MANY_SAMPLES && self.stands_among_samples(column);
        let is_vouched_for = is_kin || is_a_replicate || is_in_a_crowd || self.family.measure.is_some();

        match difference.weight {
            Weight::Grave if is_vouched_for || self.trusted.len() < 2 => Verdict::Doubtful(reason),
            Weight::Grave => Verdict::LeftOut(reason),
            Weight::Slight if is_kin || is_in_a_crowd => Verdict::Sample,
            Weight::Slight if is_a_replicate && difference.kind != Kind::Wholeness => Verdict::Sample,
            Weight::Slight => Verdict::Doubtful(reason),
        }
    }

    /// The column's name hints that it is no sample, so any difference in its values settles the matter.
    fn verdict_on_a_suspect(&self, column: usize, suspicion: Meaning, difference: Option<Difference>) -> Verdict {
        let candidate = &self.candidates[column];
        let named = named_as(suspicion);
        let is_kin = self.is_named_like_a_sample(column);
        if let Some(difference) = difference.filter(|found| !is_kin || found.weight == Weight::Grave) {
            return Verdict::LeftOut(format!("{named}, with {}", difference.reason(&candidate.spread)));
        }

        let stem = candidate.name.stem_without_hint();
        let describes_a_sample = stem.contains(char::is_alphabetic) && self.stems.contains(&stem);
        let is_outside = !self.stands_among_samples(column);
        let is_among_statistics = suspicion == Meaning::TestStatistic && is_outside && self.follows_a_statistic(column);
        let is_beyond_judging = candidate.spread.measured() < LEAST_VALUES && is_outside && stem.is_empty() && !is_kin;
        if describes_a_sample || is_among_statistics || is_beyond_judging {
            return Verdict::LeftOut(named);
        }

        let has_replicates = self.family.core.iter().any(|&other| {
            other != column && candidate.series.ends_with('#') && self.candidates[other].series == candidate.series
        });
        if is_kin || has_replicates { Verdict::Sample } else { Verdict::Doubtful(named) }
    }

    fn follows_a_statistic(&self, column: usize) -> bool {
        let Some(before) = column.checked_sub(1).map(|before| &self.candidates[before]) else { return false };
        before.named_as_no_sample(self.context).is_some() || before.name.measure().is_some()
    }

    /// The column's slightest difference from any sample. Being like one of the samples is therefore enough.
    fn difference_from_samples(&self, column: usize) -> Option<Difference> {
        let spread = &self.candidates[column].spread;
        let compared = some_spread_over(&self.trusted).into_iter().filter(|&other| other != column);
        let others: Vec<&Spread> =
            compared.map(|other| &self.candidates[other].spread).filter(|other| !other.is_flat()).collect();

        let differences: Option<Vec<Difference>> =
            others.iter().map(|other| difference::between(spread, other, self.context.rows)).collect();
        let slightest = differences.and_then(|all| all.into_iter().min_by_key(|found| found.weight));
        if self.is_named_like_a_sample(column) {
            return slightest;
        }
        [difference::in_pattern(spread, &others), slightest].into_iter().flatten().max_by_key(|found| found.weight)
    }

    fn is_named_like_a_sample(&self, column: usize) -> bool {
        let itself = usize::from(self.trusted.binary_search(&column).is_ok());
        self.trusted_in_series.get(self.candidates[column].series.as_str()).is_some_and(|&size| size > itself)
    }

    fn stands_among_samples(&self, column: usize) -> bool {
        self.trusted[0] < column && column < self.trusted[self.trusted.len() - 1]
    }

    /// Whether each sample has a column of its name in `kind`, which holds something else.
    fn is_a_second_measure(&self, kind: &[usize]) -> bool {
        if kind.len() < 2 || kind.len() != self.family.core.len() {
            return false;
        }

        kind.iter().zip(&self.family.core).all(|(&column, &sample)| {
            let (column, sample) = (&self.candidates[column], &self.candidates[sample]);
            let mut named_parts = parts_of(column.name.text).filter(|part| part.contains(char::is_alphabetic));
            let shares_a_part = named_parts.any(|part| parts_of(sample.name.text).any(|other| other == part));

            let difference = difference::between(&column.spread, &sample.spread, self.context.rows);
            let differs =
                difference.is_some_and(|found| found.weight == Weight::Grave || found.kind == Kind::Wholeness);
            shares_a_part && (differs || column.spread.correlation(&sample.spread) >= SAME_RANKS)
        })
    }

    /// What `--measure` can call these columns: a part of all their names that no sample's has.
    fn own_part_of(&self, kind: &[usize]) -> String {
        let has = |column: usize, part: &str| self.candidates[column].name.contains(part);
        let is_their_own = |part: &String| {
            kind.iter().all(|&column| has(column, part)) && !self.family.core.iter().any(|&column| has(column, part))
        };
        parts_of(self.candidates[kind[0]].name.text).find(is_their_own).unwrap_or_else(|| "other values".to_owned())
    }
}

fn count_series<'a>(columns: impl Iterator<Item = usize>, candidates: &'a [Candidate]) -> HashMap<&'a str, usize> {
    let mut sizes = HashMap::new();
    for column in columns {
        *sizes.entry(candidates[column].series.as_str()).or_default() += 1;
    }
    sizes
}
