//! The steps that bring the values to a log scale on which the samples can be compared.

pub(super) mod kind;
pub(super) mod log;
pub(super) mod merge;
pub(super) mod normalise;
pub(super) mod profile;
pub(super) mod reference;
pub(super) mod stand_ins;
pub(super) mod wild_cells;

use super::plan::{Plan, ValuePlan};
use super::record::{Normalisation, Replaced};
use super::samples::cells::{self, Survey};
use super::samples::units::Nature;
use super::{Judgement, Log, LogStep, Normalise, Record, ValueKind, ValuesAsRead};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::message::{Level, Message, Messages};
use kind::{Clues, Shape};
use normalise::Libraries;

/// What the values were found to be.
pub(super) struct Judged {
    pub values: Judgement,
    pub replaced: Option<Replaced>,
    pub log: LogStep,
    pub are_cells: bool,
    pub as_read: ValuesAsRead,
    /// There is a survey if the samples are single cells.
    pub survey: Option<Survey>,
}

/// Decides what the values are and which log step they get, and replaces the cells that stand in for something else.
/// `square` is the kind of a symmetric matrix, if it is one.
pub(super) fn judge(
    matrix: &mut Matrix,
    plan: &Plan,
    square: Option<ValueKind>,
    messages: &mut Messages,
) -> Result<Judged> {
    let nature = Nature::of(matrix);
    if matrix.sparse.is_some() {
        let (mut survey, mut of_some_cells) = (Survey::of(matrix)?, Messages::default());
        let judged = judge_in_memory(&mut survey.some_cells, plan, nature, None, &mut of_some_cells)?;
        if judged.are_cells || !matrix.could_be_held_in_memory() {
            messages.extend(of_some_cells);
            let log = LogStep { pseudo_count: 1.0, ..judged.log };
            return Ok(Judged {
                are_cells: true,
                replaced: None,
                log,
                as_read: survey.as_read,
                survey: Some(survey),
                ..judged
            });
        }
        matrix.hold_in_memory()?;
    }

    let judged = judge_in_memory(matrix, plan, nature, square, messages)?;
    Ok(Judged { survey: judged.are_cells.then(|| Survey::of(matrix)).transpose()?, ..judged })
}

fn judge_in_memory(
    matrix: &mut Matrix,
    plan: &Plan,
    nature: Nature,
    square: Option<ValueKind>,
    messages: &mut Messages,
) -> Result<Judged> {
    let mut shape = Shape::of(&matrix.values);
    let mut clues = Clues::of(matrix, &shape);
    // A table's counts have always been drawn as those of samples, and only a test is harmed by that.
    let heeds_cells = matrix.origin.possible_cells.is_some() || plan.design.test().is_some();
    clues.nature = if nature == Nature::Cells && !heeds_cells { Nature::Unknown } else { nature };
    let mut values = Judgement::of(&plan.values, square, &shape, &clues, messages)?;
    let are_cells = square.is_none() && cells::are_cells(matrix, values.kind, &shape, &clues, plan, messages);
    if plan.design.asks_anything() || !plan.design.control.is_empty() {
        values.base = kind::base_of_logs(values.kind, matrix, &clues);
        messages.extend(remark_on_an_unknown_base(&values, are_cells, plan));
    }

    let comes_as_cells = are_cells && matrix.origin.possible_cells.is_some();
    let stand_in = stand_ins::find(values.kind, plan.values.log, &shape, &clues).filter(|_| !comes_as_cells);
    let replaced = stand_in.and_then(|stand_in| stand_ins::replace(stand_in, &mut matrix.values));
    if let Some(replaced) = replaced {
        messages.extend(stand_ins::warning(replaced, values.kind, &clues));
        shape = Shape::of(&matrix.values);
    }

    let mut log = LogStep::choose(plan.values.log, &values, &shape);
    // Only a pseudo-count of 1 leaves the zeros of a sparse matrix as they are.
    if comes_as_cells || (are_cells && plan.design.test().is_some()) {
        log.pseudo_count = 1.0;
    }
    Ok(Judged { values, replaced, log, are_cells, as_read: ValuesAsRead::of(matrix), survey: None })
}

/// The logs of arrays and proteins are nearly always to base 2, but those of cells are usually natural ones.
fn remark_on_an_unknown_base(values: &Judgement, are_cells: bool, plan: &Plan) -> Option<Message> {
    let text = "the base of these logged values is not known, so the fold changes are plain differences, which are log2 \
                only if the values are; if they are natural logs, the log2 fold changes are 1.44 times as large";
    let level = if are_cells && plan.best.least_change.is_some() { Level::Warning } else { Level::Note };
    (plan.design.asks_anything() && values.lacks_its_base()).then(|| Message::new(level, "log-base-unknown", text))
}

pub(super) struct LibrarySizes {
    /// The sizes that the user has given, if any.
    pub given: Option<Libraries>,
    /// The log step, which cannot be per million if only size factors are known.
    pub log: LogStep,
    pub has_length_correction: bool,
}

/// Corrects counts for their transcripts' lengths, and reads any library sizes that the user has given.
pub(super) fn find_library_sizes(matrix: &mut Matrix, plan: &ValuePlan, mut log: LogStep) -> Result<LibrarySizes> {
    let takes_cpm = log.is_automatic && log.applied == Log::LogCpm;
    let lengths = matrix.effective_lengths.take().filter(|_| takes_cpm);
    let has_length_correction =
        lengths.is_some_and(|lengths| normalise::lengths::correct(&mut matrix.values, &lengths));

    let given = plan.library_sizes.as_deref().map(|name| Libraries::given(matrix, name)).transpose()?;
    if takes_cpm && given.as_ref().is_some_and(Libraries::are_only_factors) {
        log.applied = Log::Log2p1;
    }
    Ok(LibrarySizes { given, log, has_length_correction })
}

pub(super) struct Normalised {
    /// The floor, if any value was below it.
    pub floor: Option<f64>,
    pub normalisation: Option<Normalisation>,
    pub values_out_of_range: usize,
    /// The size that each sample's library was taken to have.
    pub library_sizes: Vec<f64>,
}

pub(super) fn normalise_and_log(
    matrix: &mut Matrix,
    plan: &ValuePlan,
    record: &Record,
    given_sizes: Option<Libraries>,
    messages: &mut Messages,
) -> Result<Normalised> {
    let floor = plan.floor.filter(|&floor| matrix.values.iter().any(|&value| value < floor));
    if let Some(floor) = floor {
        matrix.values.mapv_inplace(|value| if value < floor { floor } else { value });
    }

    // Reference genes make the samples comparable, whatever the table's own totals are.
    if plan.reference_genes.is_empty() {
        messages.extend(normalise::cautions::warnings(matrix, record, plan.normalise, given_sizes.as_ref()));
    }
    let libraries = given_sizes.unwrap_or_else(|| Libraries::of(matrix, plan.normalise.unwrap_or_default(), messages));
    let values_out_of_range = record.log.apply(matrix, &libraries, messages);

    // Each further cycle means half as much, so the negative of a Ct is a log2 level.
    if record.values.kind == ValueKind::Ct {
        matrix.values.mapv_inplace(|cycles| 0.0 - cycles);
    }
    let normalisation = match plan.normalise {
        Some(Normalise::Median) => Some(normalise::medians::equalise(matrix, record)?),
        Some(Normalise::Quantile) => Some(normalise::quantiles::equalise(matrix, record, messages)),
        _ => libraries.normalisation,
    };
    Ok(Normalised { floor, normalisation, values_out_of_range, library_sizes: libraries.sizes })
}
