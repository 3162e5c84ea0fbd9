//! Which columns of the chosen family are samples after all.

use std::collections::{HashMap, HashSet};

use super::candidate::{Candidate, Context, named_as};
use super::difference::{self, Difference, Kind, Weight};
use super::family::{Family, count_series, is_a_series, parts_of, some_spread_over};
use super::spread::Spread;
use super::verdict::Verdict;
use crate::ingest::table::vocabulary::Meaning;

/// Among this many samples, any column that stands between them is a sample, however odd. It may be a failed library or
/// a cell.
const MANY_SAMPLES: usize = 20;
/// The same sample in another unit, such as TPM beside counts, has nearly the same ranks.
const LIKE_RANKS: f64 = 0.98;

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

        let is_proven = difference.weight == Weight::Decisive || self.is_set_apart_otherwise(column);
        match difference.weight {
            Weight::Grave | Weight::Decisive if is_proven && !is_vouched_for && self.trusted.len() > 1 => {
                Verdict::LeftOut(reason)
            }
            Weight::Grave | Weight::Decisive => Verdict::Doubtful(reason),
            Weight::Slight if difference.kind == Kind::Pattern && !breaks_the_series => Verdict::Sample,
            Weight::Slight if is_kin || is_in_a_crowd => Verdict::Sample,
            Weight::Slight if is_a_replicate && difference.kind != Kind::Wholeness => Verdict::Sample,
            Weight::Slight => Verdict::Doubtful(reason),
        }
    }

    /// Whether anything shows that a grave difference is not just that of another tissue in a list of marker genes.
    fn is_set_apart_otherwise(&self, column: usize) -> bool {
        let sets_of_replicates = self.trusted_in_series.values().filter(|&&size| size > 1).count();
        let lacks_replicates =
            sets_of_replicates > 1 && self.is_a_series && !self.candidates[column].series.contains('#');
        let stands_outside = !self.stands_among_samples(column);
        self.context.has_many_genes() || (stands_outside && (self.context.has_p_values || lacks_replicates))
    }

    /// The column's name hints that it is no sample. Its values or its siblings' names must bear that out.
    fn verdict_on_a_suspect(&self, column: usize, suspicion: Meaning, difference: Option<Difference>) -> Verdict {
        let candidate = &self.candidates[column];
        let named = named_as(suspicion);
        let is_kin = self.is_named_like_a_sample(column);
        let is_its_replicate = |other: usize| other != column && self.candidates[other].series == candidate.series;
        let has_replicates = candidate.series.ends_with('#') && self.family.members().any(is_its_replicate);
        let breaks_the_series = self.is_a_series && !candidate.series.contains('#');
        let is_telling = |found: &Difference| {
            if is_kin {
                return found.weight == Weight::Decisive;
            }
            let is_set_apart = self.is_set_apart_otherwise(column) || breaks_the_series;
            !found.could_be_of_a_tissue() || (found.kind != Kind::Pattern && is_set_apart && !has_replicates)
        };
        if let Some(difference) = difference.filter(is_telling) {
            return Verdict::LeftOut(format!("{named}, with {}", difference.reason(&candidate.spread)));
        }

        let stem = candidate.name.stem_without_hint();
        let describes_a_sample = stem.contains(char::is_alphabetic) && self.stems.contains(&stem);
        let is_outside = !self.stands_among_samples(column);
        let is_among_statistics = suspicion == Meaning::TestStatistic && is_outside && self.follows_a_statistic(column);
        if describes_a_sample || is_among_statistics {
            return Verdict::LeftOut(named);
        }

        if is_kin || has_replicates { Verdict::Sample } else { Verdict::Doubtful(named) }
    }

    fn follows_a_statistic(&self, column: usize) -> bool {
        let Some(before) = column.checked_sub(1).map(|before| &self.candidates[before]) else { return false };
        before.named_as_no_sample(self.context).is_some() || before.name.measure().is_some()
    }

    fn difference_from_samples(&self, column: usize) -> Option<Difference> {
        let spread = &self.candidates[column].spread;
        let compared = some_spread_over(&self.trusted).into_iter().filter(|&other| other != column);
        let others: Vec<&Spread> =
            compared.map(|other| &self.candidates[other].spread).filter(|other| !other.is_flat()).collect();

        match self.is_named_like_a_sample(column) {
            true => difference::from_the_closest(spread, &others, self.context.rows),
            false => difference::from_all(spread, &others, self.context.rows),
        }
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
            let least = if self.context.has_many_genes() { Weight::Grave } else { Weight::Decisive };
            let differs = difference.is_some_and(|found| found.weight >= least || found.kind == Kind::Wholeness);
            shares_a_part && (differs || column.spread.correlation(&sample.spread) >= LIKE_RANKS)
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
