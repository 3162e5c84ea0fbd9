//! Weighs the user's flags, the file's words and the values, and settles on one kind.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::by_values::{Guess, beyond_doubt, by_values, guess, is_of_cells};
use super::shape::FAR_BEYOND_LOGS;
use super::words::Term;
use super::{Clues, Shape, ValueKind};
use crate::error::{Error, Result};
use crate::matrix::{LogBase, Quantity};
use crate::message::{Message, Messages, Text};
use crate::prepare::plan::ValuePlan;
use crate::prepare::samples::units::Nature;
use crate::prepare::{Log, Normalise};
use crate::words::name_of;

/// A table with fewer genes or samples is a sketch, whose values can show no pattern. It gets no warning of doubt.
const LEAST_GENES_TO_DOUBT: usize = 5;
const LEAST_SAMPLES_TO_DOUBT: usize = 2;
/// An h5ad file with this many samples holds cells, even if they are deep, or scaled and so without zeros.
pub(in crate::prepare) const SURELY_CELLS: usize = 500;

/// What the values were taken for, and why.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Judgement {
    /// The kind, which is never `Auto`.
    pub kind: ValueKind,
    /// Why this kind was taken. There is no reason if the user stated it.
    pub reason: Option<Cow<'static, str>>,
    /// The file's own name for the values, such as TPM.
    pub unit: Option<Cow<'static, str>>,
    /// The base of values that came logged. It is sought only if a fold change is asked for.
    #[serde(default)]
    pub base: Option<LogBase>,
}

impl Judgement {
    pub(in crate::prepare) fn stated(kind: ValueKind) -> Self {
        Self { kind, reason: None, unit: None, base: None }
    }

    /// Whether the values came logged, to a base that is not known.
    pub fn lacks_its_base(&self) -> bool {
        matches!(self.kind, ValueKind::Log | ValueKind::LogRatio) && self.base.is_none()
    }

    /// `square` is the kind of a symmetric matrix, if it is one.
    pub(in crate::prepare) fn of(
        plan: &ValuePlan,
        square: Option<ValueKind>,
        shape: &Shape,
        clues: &Clues,
        messages: &mut Messages,
    ) -> Result<Self> {
        let mut judgement = if plan.kind.is_auto() {
            let found = match square {
                Some(kind) => guess(kind, "the table is symmetric"),
                None => as_deep_cells(from_the_file(shape, clues), shape, clues),
            };
            let guess = under_the_flags(found, plan, shape, clues, messages)?;
            if shape.genes >= LEAST_GENES_TO_DOUBT && shape.samples() >= LEAST_SAMPLES_TO_DOUBT {
                messages.extend(warning_of_doubt(guess));
            }
            Self { reason: Some(guess.reason.into()), ..Self::stated(guess.kind) }
        } else {
            check_stated(plan, shape)?;
            messages.extend(warning_of_misfit(plan.kind, shape, clues));
            Self::stated(plan.kind)
        };

        let mut agreeing = clues.found.iter().filter(|clue| clue.term.kind == judgement.kind);
        judgement.unit = agreeing.find_map(|clue| clue.term.unit).map(Cow::from);
        if judgement.kind == ValueKind::Score && shape.holds_z_scores() {
            judgement.unit = Some("z-score".into());
        }
        Ok(judgement)
    }

    /// Says what the values were taken for, why, and which flag changes it.
    pub fn explanation(&self) -> Text {
        match &self.reason {
            Some(reason) => format!("{}, since {reason} (override with `--values`)", name_of(self.kind)).into(),
            None => name_of(self.kind).into(),
        }
    }
}

fn from_the_file(shape: &Shape, clues: &Clues) -> Guess {
    let names_intensities = matches!(clues.quantity, Some(Quantity::Intensities | Quantity::ProteinIntensities));
    let is_possible = |term: &Term| match term.kind {
        ValueKind::Ct => !clues.names_another_instrument(),
        ValueKind::Abundance => term.unit.is_some() || !names_intensities,
        _ => true,
    };
    let clue = clues.found.iter().find(|clue| is_possible(clue.term));

    // Counts may have been thinned to the same depth, so their columns' word outweighs their equal sums.
    let are_surely_counts = clue.is_some_and(|clue| clue.is_direct && clue.term.kind.is_counts()) && shape.is_whole();
    if let Some(guess) = beyond_doubt(shape).filter(|_| !are_surely_counts) {
        return guess;
    }

    if !clue.is_some_and(|clue| clue.is_direct) && !clues.names_another_instrument() && shape.are_plainly_cycles() {
        return guess(ValueKind::Ct, "the values are cycles, with a ceiling or a code for the wells without a signal");
    }

    let of_the_values = by_values(shape, clues);
    let Some(clue) = clue else { return of_the_values };
    let kind = match clue.term.kind {
        ValueKind::Counts if is_of_cells(shape, clues) => ValueKind::CellCounts,
        named => named,
    };

    // TPM is seldom rounded, and raw counts that are taken for TPM would go unnormalised.
    let names_counts_too = clues.found.iter().any(|other| other.term.kind.is_counts());
    let could_be_raw = shape.is_whole() && clue.term.unit.is_some() && (names_counts_too || !clues.has_a_cut_off);
    if kind == ValueKind::Abundance && could_be_raw && !clue.is_direct {
        return Guess { kind, reason: clue.reason, rival: Some(ValueKind::Counts) };
    }

    // A word in a file's name may be there for any reason, so it is doubted if the values point to another picture.
    let values_agree = draw_alike(kind, of_the_values.kind) || of_the_values.rival == Some(kind);
    if values_agree || clue.is_direct || (kind == ValueKind::Ct && clue.term.unit.is_none()) {
        guess(kind, clue.reason)
    } else if of_the_values.kind == ValueKind::Ct || (clue.term.unit.is_none() && of_the_values.rival.is_none()) {
        // A general word, such as "ratio" or "score", weighs less than values that leave no doubt by themselves.
        Guess { rival: Some(kind), ..of_the_values }
    } else {
        Guess { kind, reason: clue.reason, rival: Some(of_the_values.kind) }
    }
}

/// Whether two kinds give the same picture, but for details.
fn draw_alike(one: ValueKind, other: ValueKind) -> bool {
    let picture = |kind: ValueKind| (kind.is_unlogged(), kind.holds_levels(), kind == ValueKind::Ct);
    picture(one) == picture(other)
}

/// Deep cells have counts like those of whole samples. Their annotations give them away, or else their number.
fn as_deep_cells(found: Guess, shape: &Shape, clues: &Clues) -> Guess {
    const LEAST_ZEROS_OF_CELLS: f64 = 0.2;
    match clues.nature {
        _ if found.kind != ValueKind::Counts => found,
        Nature::Cells if shape.zero_share > LEAST_ZEROS_OF_CELLS => guess(
            ValueKind::CellCounts,
            "the values are counts with many zeros, and their annotations are those of cells",
        ),
        Nature::Cells | Nature::Unknown if clues.possible_cells.is_some_and(|samples| samples >= SURELY_CELLS) => {
            guess(ValueKind::CellCounts, "the values are counts of many samples, in a format for single cells")
        }
        _ => found,
    }
}

/// Some flags make sense for only some kinds, and so say what the user takes the values for.
fn under_the_flags(
    found: Guess,
    plan: &ValuePlan,
    shape: &Shape,
    clues: &Clues,
    messages: &mut Messages,
) -> Result<Guess> {
    let flag_for_counts = flag_for_counts(plan);
    if flag_for_counts.is_some() || plan.log == Log::LogCpm {
        if found.kind.is_counts() {
            return Ok(Guess { rival: None, ..found });
        }

        // Whole numbers from zero up could be counts, however small they are.
        let could_be_counts = found.kind.is_unlogged() || (shape.is_whole() && shape.least >= 0.0);
        if let Some(flag) = flag_for_counts {
            if !could_be_counts {
                return Err(needs_counts(&flag, "these values look logged already"));
            }
            if found.kind == ValueKind::Abundance && (shape.common_total().is_some() || !clues.found.is_empty()) {
                let text = format!("{flag} is meant for raw counts, but these are normalised, since {}", found.reason);
                messages.push(Message::warning("normalised-already", text));
            }
        }
        return Ok(guess(ValueKind::Counts, "the flags are those for counts"));
    }

    let is_a_square = matches!(found.kind, ValueKind::Correlation | ValueKind::Distance);
    Ok(match plan.log {
        Log::Auto => found,
        // The user has settled whether the values are logged, so only doubts about their direction or centre are left.
        Log::None => {
            Guess { rival: found.rival.filter(|rival| !rival.is_unlogged() && !found.kind.is_unlogged()), ..found }
        }
        _ if found.kind.is_unlogged() || is_a_square => Guess { rival: None, ..found },
        _ => guess(ValueKind::Abundance, "`--log` asks for their logarithm"),
    })
}

fn flag_for_counts(plan: &ValuePlan) -> Option<String> {
    let normalise = plan.normalise.filter(|method| Normalise::is_for_counts(*method));
    let flag = normalise.map(|method| format!("`--normalise {}`", name_of(method)));
    flag.or(plan.library_sizes.as_ref().map(|_| "`--library-sizes`".to_owned()))
}

fn needs_counts(flag: &str, objection: &str) -> Error {
    Error::input(format!("{flag} needs counts, and {objection}"), "Give the raw counts, or use `--normalise median`.")
}

/// Refuses a stated kind that the other flags or the values rule out.
fn check_stated(plan: &ValuePlan, shape: &Shape) -> Result<()> {
    let (kind, name) = (plan.kind, name_of(plan.kind));
    if let Some(flag) = flag_for_counts(plan).filter(|_| !kind.is_unlogged()) {
        return Err(needs_counts(&flag, &format!("`--values` is {name}")));
    }
    if kind == ValueKind::Ct && !matches!(plan.log, Log::Auto | Log::None) {
        return Err(Error::usage(
            "Ct values are on a log scale already, so they take no `--log`",
            "Leave out `--log`.",
        ));
    }

    let range = match kind {
        ValueKind::Proportion => Some((0.0, 100.0, "between 0 and 1, or 0 and 100")),
        ValueKind::Correlation => Some((-1.001, 1.001, "between -1 and 1")),
        _ => None,
    };
    match range {
        Some((low, high, in_words)) if shape.least < low || shape.most > high => Err(Error::input(
            format!("`--values {name}` needs values {in_words}, and these run from {} to {}", shape.least, shape.most),
            "Give `--values score` to draw any numbers as they are.",
        )),
        _ => Ok(()),
    }
}

/// A pipeline file states the kind, and may since have been pointed at other data.
fn warning_of_misfit(stated: ValueKind, shape: &Shape, clues: &Clues) -> Option<Message> {
    let found = by_values(shape, clues).kind;
    let is_a_misfit = match stated {
        ValueKind::Log | ValueKind::LogRatio => shape.percentile_99 > FAR_BEYOND_LOGS && found.is_unlogged(),
        ValueKind::Ct => shape.percentile_90 > FAR_BEYOND_LOGS && !shape.could_be_cycles(),
        ValueKind::Counts | ValueKind::CellCounts => !found.is_unlogged() && !shape.is_whole(),
        ValueKind::Abundance | ValueKind::Intensity => found == ValueKind::LogRatio,
        ValueKind::Ratio => found == ValueKind::LogRatio && !shape.could_be_signed_folds(),
        _ => false,
    };
    is_a_misfit.then(|| {
        let text = format!("`--values` is {}, but the values look like {}", name_of(stated), found.in_words());
        Message::warning("values-misfit", text)
    })
}

fn warning_of_doubt(guess: Guess) -> Option<Message> {
    let rival = guess.rival?;
    let consequence =
        if [guess.kind, rival].contains(&ValueKind::Ct) { "swap high and low" } else { "change the picture" };
    let text = format!(
        "the values were taken for {}, but they could also be {}, which would {consequence}; \
         say which with `--values {}` or `--values {}`",
        guess.kind.in_words(),
        rival.in_words(),
        name_of(guess.kind),
        name_of(rival)
    );
    Some(Message::warning("values-in-doubt", text))
}
