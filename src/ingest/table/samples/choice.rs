//! Choosing among the families of columns.

use super::candidate::{Candidate, Context, named_as};
use super::family::Family;
use super::membership::Membership;
use super::ranking::{continues, is_suspect, sort_by_use};
use super::verdict::Verdict;
use super::{derived, difference};
use crate::error::{Error, Result};
use crate::ingest::table::dialects::star;
use crate::ingest::table::vocabulary::Meaning;
use crate::ingest::table::{Purpose, refusals};
use crate::matrix::Quantity;
use crate::words::{excerpt, plain, some_of};

/// With this word, `--measure` takes every column of numbers that is not named as something else.
pub(super) const EVERY_MEASURE: &str = "all";
/// The reason for a column that the user left out by naming another measure.
pub(super) const NOT_WANTED: &str = "not of the chosen `--measure`";

pub(super) struct Choice {
    /// The verdict on each candidate.
    pub verdicts: Vec<Verdict>,
    pub quantity: Option<Quantity>,
    pub measures: Vec<String>,
}

impl Choice {
    fn of(verdicts: Vec<Verdict>) -> Self {
        Self { verdicts, quantity: None, measures: Vec::new() }
    }

    pub fn make(candidates: &[Candidate], context: &Context, wanted: Option<&str>, purpose: Purpose) -> Result<Self> {
        let by_name = |one: &Candidate| one.named_as_no_sample(context).map_or(Verdict::Sample, Verdict::LeftOut);
        let mut choice = Self::of(candidates.iter().map(by_name).collect());
        if wanted == Some(EVERY_MEASURE) {
            return Ok(choice);
        }

        choice.leave_out_coordinates(candidates);

        let open: Vec<usize> = (0..candidates.len()).filter(|&at| choice.verdicts[at].is_sample()).collect();
        let mut families = Family::all(&open, candidates, context);
        sort_by_use(&mut families, candidates, context);

        match wanted {
            Some(wanted) => choice.take_wanted(wanted, families, candidates, context)?,
            None => choice.take_most_useful(families, candidates, context, purpose)?,
        }
        Ok(choice)
    }

    fn leave_out_coordinates(&mut self, candidates: &[Candidate]) {
        for end in 1..candidates.len() {
            if difference::are_coordinates(&candidates[end - 1].spread, &candidates[end].spread) {
                for verdict in self.verdicts[end - 1..=end].iter_mut().filter(|verdict| verdict.is_sample()) {
                    *verdict = Verdict::LeftOut("values like the starts and ends of genes".to_owned());
                }
            }
        }
    }

    fn take_most_useful(
        &mut self,
        mut families: Vec<Family>,
        candidates: &[Candidate],
        context: &Context,
        purpose: Purpose,
    ) -> Result<()> {
        if families.is_empty() {
            return refuse_statistics(candidates, context);
        }
        let mut chosen = families.remove(0);
        for other in families.extract_if(.., |other| continues(other, &chosen, candidates, context)).collect::<Vec<_>>()
        {
            chosen.core.extend(other.core);
            chosen.outsiders.extend(other.outsiders);
            chosen.measure = chosen.measure.filter(|_| other.measure.is_some());
        }

        self.take(&chosen, &families, candidates, context);
        if !self.has_several_samples(&chosen, candidates, context) {
            self.settle_a_lone_column(&chosen, &families, candidates, context, purpose)?;
        }
        Ok(())
    }

    /// Whether the table surely has several samples. Beside p-values, columns that could all be statistics do not
    /// count, and nor does one with doubtful values.
    fn has_several_samples(&self, chosen: &Family, candidates: &[Candidate], context: &Context) -> bool {
        let needs_proof = context.has_p_values && chosen.measure.is_none();
        let counts = |&at: &usize| match &self.verdicts[at] {
            Verdict::Doubtful(_) if needs_proof => candidates[at].suspicion(context).is_some(),
            verdict => verdict.is_sample(),
        };
        (0..candidates.len()).filter(counts).count() > 1 && !(needs_proof && is_suspect(chosen, candidates, context))
    }

    fn take(&mut self, chosen: &Family, others: &[Family], candidates: &[Candidate], context: &Context) {
        for other in others {
            for column in other.members() {
                self.verdicts[column] = verdict_on_another(column, other, chosen, candidates, context);
            }
        }

        Membership::new(chosen, candidates, context).judge(&mut self.verdicts);
        derived::leave_out(candidates, &mut self.verdicts);

        self.quantity = chosen.measure.and_then(|measure| measure.quantity);

        self.measures = vec![chosen.label.clone()];
        for verdict in &self.verdicts {
            if let Verdict::OtherMeasure(label) = verdict
                && !self.measures.contains(label)
            {
                self.measures.push(label.clone());
            }
        }
        if self.measures.len() == 1 {
            self.measures.clear();
        }
    }

    /// Decides about a single column of values. Alone in its table it is a sample, but beside p-values or other
    /// measures the table is no matrix.
    fn settle_a_lone_column(
        &mut self,
        chosen: &Family,
        others: &[Family],
        candidates: &[Candidate],
        context: &Context,
        purpose: Purpose,
    ) -> Result<()> {
        // TPM1 names a gene or a sample, and not the measure TPM.
        let is_numbered = |family: &Family| candidates[family.core[0]].name.stem().parse::<u32>().is_ok();
        let is_a_measure =
            |family: &&Family| family.measure.is_some() && family.is_expression() && !is_numbered(family);
        let measures: Vec<&Family> = [chosen].into_iter().chain(others).filter(is_a_measure).collect();
        let is_measured_several_ways = measures.len() > 1 && chosen.size() == 1;

        if candidates.iter().any(|one| one.is_stated) {
            if context.has_p_values || is_measured_several_ways {
                self.leave_out(chosen, "not among `--sample-columns`");
            }
        } else if context.has_p_values && (purpose == Purpose::Whole || measures.is_empty()) {
            return refuse_statistics(candidates, context);
        } else if is_measured_several_ways && purpose == Purpose::Whole {
            return Err(refusals::one_sample(measures.iter().map(|family| &family.label)));
        } else if chosen.label == star::STRANDS[0] {
            // Only all the samples together show which strand was sequenced.
            for (verdict, one) in self.verdicts.iter_mut().zip(candidates) {
                if star::STRANDS.contains(&one.name.text) {
                    *verdict = Verdict::Sample;
                }
            }
        }
        Ok(())
    }

    fn leave_out(&mut self, family: &Family, reason: &str) {
        for column in family.members() {
            self.verdicts[column] = Verdict::LeftOut(reason.to_owned());
        }
    }

    /// `wanted` is the name of a measure, or words that its columns' names hold.
    fn take_wanted(
        &mut self,
        wanted: &str,
        mut families: Vec<Family>,
        candidates: &[Candidate],
        context: &Context,
    ) -> Result<()> {
        let is_called = |label: &str| plain(label).trim_end_matches('s') == plain(wanted).trim_end_matches('s');
        let has_the_words = |column: usize| candidates[column].name.contains(wanted);
        let by_label = families.iter().position(|family| is_called(&family.label));
        let by_names = || families.iter().position(|one| one.measure.is_some() && one.members().all(has_the_words));
        if let Some(at) = by_label.or_else(by_names) {
            let chosen = families.remove(at);
            self.take(&chosen, &families, candidates, context);
            return Ok(());
        }

        if let Some(first) = families.first() {
            self.take(first, &families[1..], candidates, context);
        }
        let is_second_measure = |verdict: &Verdict| matches!(verdict, Verdict::OtherMeasure(label) if is_called(label));
        let is_wanted: Vec<bool> =
            (0..candidates.len()).map(|at| has_the_words(at) || is_second_measure(&self.verdicts[at])).collect();
        if !is_wanted.contains(&true) {
            let labels = if self.measures.is_empty() {
                families.iter().map(|one| one.label.clone()).collect()
            } else {
                self.measures.clone()
            };
            let remedy = format!("Choose from: {}; or give words that the samples' names share.", some_of(labels, 12));
            return Err(Error::input(format!("there is no measure \"{}\"", excerpt(wanted)), remedy));
        }

        let verdict = |is_wanted| if is_wanted { Verdict::Sample } else { Verdict::LeftOut(NOT_WANTED.to_owned()) };
        *self = Self::of(is_wanted.into_iter().map(verdict).collect());
        Ok(())
    }
}

fn refuse_statistics(candidates: &[Candidate], context: &Context) -> Result<()> {
    let is_overruled = candidates.iter().any(|one| one.is_stated);
    if context.has_p_values && !is_overruled { Err(refusals::statistics()) } else { Ok(()) }
}

fn verdict_on_another(
    column: usize,
    own: &Family,
    chosen: &Family,
    candidates: &[Candidate],
    context: &Context,
) -> Verdict {
    let candidate = &candidates[column];
    let is_a_whole_measure = match own.measure {
        Some(_) => own.size() > 1 || (chosen.size() == 1 && own.is_expression()),
        None => own.size() > 1 && own.core.contains(&column) && own.shares_samples_with(chosen, candidates),
    };

    match (candidate.suspicion(context), own.measure) {
        (Some(suspicion), None) => Verdict::LeftOut(named_as(suspicion)),
        _ if is_a_whole_measure => Verdict::OtherMeasure(own.label.clone()),
        (_, Some(_)) if candidate.name.surely_means(Meaning::Summary) => Verdict::LeftOut(named_as(Meaning::Summary)),
        (_, Some(_)) => Verdict::LeftOut("named as another measure than the samples".to_owned()),
        (_, None) => Verdict::LeftOut(format!("not named \"{}\" as the samples are", excerpt(&chosen.label))),
    }
}
