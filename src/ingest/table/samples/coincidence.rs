//! Known words that stand in a sample's name by chance, as in `CIR_1`, `Log_2` or `CQ`.
//!
//! A word that only tools use, such as "padj", always counts. An everyday word or a few initials count only if something
//! else sets the column apart too: its values, or a name that repeats another column's.

use std::collections::HashMap;

use indexmap::{IndexMap, IndexSet};

use super::candidate::{Candidate, Context, named_as};
use super::difference::{self, Kind};
use super::family::{Family, count_series, is_a_series, some_spread_over};
use super::spread::{LEAST_VALUES, Spread};
use crate::ingest::table::Purpose;
use crate::ingest::table::name::EverydayWord;
use crate::ingest::table::vocabulary::{LEAST_RANK_OF_EXPRESSION, Meaning};

/// What the words in a column's name are worth.
enum Finding {
    TheyCount,
    /// The column is a sample, but nothing proves it, so the user is told.
    InDoubt(Meaning),
    ByChance,
}

/// Makes the candidates forget the words that stand in their names by chance.
pub(super) fn disregard(candidates: &mut [Candidate], context: &Context, purpose: Purpose) {
    if !candidates.iter().any(|one| one.is_named_as_ids || one.name.everyday_words().next().is_some()) {
        return;
    }

    // A column named only "FPKM" shows that the table is of one sample, whose other columns are its other measures.
    let is_a_bare_measure = |one: &Candidate| {
        let is_of_a_tool = one.name.measure_words_of_tools().is_some_and(|words| !words.is_empty());
        let is_expression = one.name.measure().is_some_and(|measure| measure.rank >= LEAST_RANK_OF_EXPRESSION);
        is_of_a_tool && is_expression && one.name.stem().is_empty()
    };
    if candidates.iter().any(is_a_bare_measure) {
        return;
    }

    let (echoes, others): (Vec<usize>, Vec<usize>) = {
        let is_an_echo = echoes_among(candidates);
        (0..candidates.len()).partition(|&column| is_an_echo[column])
    };
    // A word that means something in one name does so in all, as "Intensity" alone does beside "Intensity WT".
    let meaningful: IndexSet<String> =
        echoes.iter().flat_map(|&echo| candidates[echo].name.everyday_words()).map(|word| word.spelling).collect();

    // Only columns with the same words of tools can be the same measure.
    let mut by_words_of_tools: IndexMap<String, Vec<usize>> = IndexMap::new();
    for column in others {
        if let Some(words) = candidates[column].name.measure_words_of_tools() {
            by_words_of_tools.entry(words).or_default().push(column);
        }
    }

    let mut findings = Vec::new();
    for members in by_words_of_tools.into_values() {
        let Some(peers) = Peers::among(&members, candidates, context, purpose) else { continue };
        let shared = [peers.shared_measure(), Vec::from_iter(meaningful.iter().cloned())].concat();
        for &column in &members {
            findings.push((column, peers.finding_on(column, &shared), shared.clone()));
        }
    }

    for (column, finding, shared) in findings {
        let candidate = &mut candidates[column];
        match finding {
            Finding::TheyCount => continue,
            Finding::InDoubt(meaning) => candidate.doubt = Some(named_as(meaning)),
            Finding::ByChance => {}
        }
        candidate.name.forget_everyday_words_but(&shared);
        candidate.is_named_as_ids = false;
    }
}

/// For each column, whether an everyday word is all that sets its name apart from another column's, which it describes.
fn echoes_among(candidates: &[Candidate]) -> Vec<bool> {
    const NAMESAKES_COMPARED: usize = 12;

    let stems: Vec<String> = candidates.iter().map(|one| one.name.without_known_words()).collect();
    let mut by_stem: HashMap<String, Vec<usize>> = HashMap::new();
    for (column, stem) in stems.iter().enumerate() {
        // The mean of WT_1 and WT_2 is called WT_mean, and it may stand beside WT_sd.
        let without_number = stem.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_owned();
        let is_a_spread = candidates[column].name.hinted_annotation() == Some(Meaning::Spread);
        let without_hint = is_a_spread.then(|| candidates[column].name.stem_without_hint());
        for form in [stem.clone(), without_number]
            .into_iter()
            .chain(without_hint.filter(|form| form.contains(char::is_alphabetic)))
        {
            by_stem.entry(form).or_default().push(column);
        }
    }

    let is_an_echo = |(candidate, stem): (&Candidate, &String)| {
        if stem.is_empty() || candidate.name.everyday_words().next().is_none() {
            return false;
        }
        let namesakes = by_stem[stem].iter().take(NAMESAKES_COMPARED).map(|&other| &candidates[other]);
        namesakes
            .filter(|other| other.name.known_words() != candidate.name.known_words())
            .any(|other| describes(candidate, other, stem))
    };
    candidates.iter().zip(&stems).map(is_an_echo).collect()
}

/// Whether a column says more about the sample in a column of the same name, as `WT_TPM` does about `WT`.
fn describes(column: &Candidate, namesake: &Candidate, stem: &str) -> bool {
    /// In fewer genes, two samples may well have the same ranks.
    const GENES_THAT_TELL: usize = 30;

    let is_telling =
        |word: EverydayWord| !matches!(word.meaning, Meaning::Normalised | Meaning::Logged | Meaning::Variant);
    let is_a_rescaled_copy = || column.spread.has_the_ranks_of(&namesake.spread);
    if stem.contains(char::is_alphabetic) {
        // P1_norm may be a patient's normal tissue.
        column.name.everyday_words().any(is_telling) || is_a_rescaled_copy()
    } else {
        // The replicates of different conditions share their numbers too.
        let are_units = column.name.has_a_unit() && namesake.name.has_a_unit();
        are_units || (column.spread.measured() >= GENES_THAT_TELL && is_a_rescaled_copy())
    }
}

/// The columns with like values, against which a name is weighed.
struct Peers<'a> {
    candidates: &'a [Candidate<'a>],
    context: &'a Context,
    /// The columns whose names could be those of samples.
    unsuspected: Vec<usize>,
    /// The largest set of those that have like values, in ascending order.
    core: Vec<usize>,
    in_series: HashMap<&'a str, usize>,
}

impl<'a> Peers<'a> {
    fn among(
        members: &[usize],
        candidates: &'a [Candidate<'a>],
        context: &'a Context,
        purpose: Purpose,
    ) -> Option<Self> {
        let in_series = count_series(members.iter().copied(), candidates);
        let is_unsuspected = |&at: &usize| {
            let one = &candidates[at];
            let is_suspected = one.is_named_as_ids || one.name.everyday_words().any(|word| word.is_a_usual_heading);
            (!is_suspected || has_replicates(one, &in_series)) && one.spread.measured() > 0
        };
        let unsuspected: Vec<usize> = members.iter().copied().filter(is_unsuspected).collect();
        if unsuspected.is_empty() || members.len() < 2 {
            return None;
        }
        let core = Family::of(unsuspected.clone(), candidates, context).core;

        // The few measures of a single sample must not vouch for each other.
        let has_a_plain_name = unsuspected.iter().any(|&at| candidates[at].name.everyday_words().next().is_none());
        let has_a_series = core.iter().any(|&at| has_replicates(&candidates[at], &in_series));
        let has_few_units = core.iter().filter(|&&at| candidates[at].name.has_a_unit()).count() < 2;
        let is_a_crowd =
            core.len() > 2 && (has_few_units || context.rows >= LEAST_VALUES) && 2 * core.len() > members.len();
        let is_enough =
            is_a_crowd || has_a_series || (has_a_plain_name && (core.len() > 1 || purpose == Purpose::Whole));
        is_enough.then_some(Self { candidates, context, unsuspected, core, in_series })
    }

    /// The words for a measure that the peers share, as TPM in `WT_TPM` and `KO_TPM`. They are not there by chance.
    fn shared_measure(&self) -> Vec<String> {
        let mut holders: IndexMap<String, Vec<usize>> = IndexMap::new();
        for &column in &self.unsuspected {
            for word in self.candidates[column].name.everyday_words().filter(|word| !word.meaning.annotates()) {
                holders.entry(word.spelling).or_default().push(column);
            }
        }
        let has_its_own_name = |&at: &usize| self.candidates[at].name.stem().contains(char::is_alphabetic);
        let is_shared = |columns: &[usize]| {
            columns.len() >= self.unsuspected.len()
                || (2 * columns.len() > self.unsuspected.len() && columns.iter().all(has_its_own_name))
        };
        holders.into_iter().filter(|(_, columns)| is_shared(columns)).map(|(word, _)| word).collect()
    }

    fn finding_on(&self, column: usize, shared: &[String]) -> Finding {
        let candidate = &self.candidates[column];
        let mut words: Vec<EverydayWord> =
            candidate.name.everyday_words().filter(|word| !shared.contains(&word.spelling)).collect();
        let peers = if self.core == [column] { &self.unsuspected } else { &self.core };
        let compared = some_spread_over(peers).into_iter().filter(|&other| other != column);
        let others: Vec<&Spread> = compared.map(|other| &self.candidates[other].spread).collect();
        if others.is_empty() || (words.is_empty() && !candidate.is_named_as_ids) {
            return Finding::TheyCount;
        }

        let spread = &candidate.spread;
        let difference = difference::from_all(spread, &others, self.context.rows);
        let is_a_twin = difference.is_none() && difference::is_as_close_as_they_are(spread, &others);
        if candidate.is_named_as_ids {
            let holds_measurements = difference.is_none() && spread.is_mostly_fractions();
            return if is_a_twin || holds_measurements { Finding::ByChance } else { Finding::TheyCount };
        }

        words.sort_by_key(|word| (!word.meaning.annotates(), word.meaning != Meaning::Summary));
        let word = &words[0];
        if difference.is_some_and(|found| !found.could_be_of_a_tissue()) {
            return Finding::TheyCount;
        }
        if has_replicates(candidate, &self.in_series) {
            return Finding::ByChance;
        }

        let stands_outside = column <= self.core[0] || column >= self.core[self.core.len() - 1];
        let breaks_the_series =
            stands_outside && is_a_series(&self.core, self.candidates) && !candidate.series.contains('#');
        let differs = difference.is_some_and(|found| found.kind != Kind::Pattern);
        let is_borne_out = match word.meaning {
            _ if self.context.has_p_values && (stands_outside || differs || word.meaning.annotates()) => true,
            Meaning::Summary if difference::stays_between(spread, &self.spreads_but(column)) => true,
            meaning if meaning.annotates() => {
                !is_a_twin && (breaks_the_series || (word.is_a_usual_heading && (stands_outside || differs)))
            }
            _ => differs && breaks_the_series,
        };

        if is_borne_out || (differs && self.context.has_many_genes()) {
            Finding::TheyCount
        } else if is_a_twin && !matches!(word.meaning, Meaning::Spread | Meaning::Summary) {
            Finding::ByChance
        } else {
            Finding::InDoubt(word.meaning)
        }
    }

    fn spreads_but(&self, column: usize) -> Vec<&Spread> {
        self.core.iter().filter(|&&other| other != column).map(|&other| &self.candidates[other].spread).collect()
    }
}

fn has_replicates(candidate: &Candidate, in_series: &HashMap<&str, usize>) -> bool {
    candidate.series.contains('#') && in_series[candidate.series.as_str()] > 1
}
