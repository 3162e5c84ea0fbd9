//! Cells that do not mean what they say, such as a zero for a protein that was not measured.

use ndarray::Array2;

use super::kind::{Clues, Shape};
use crate::message::{Level, Message};
use crate::prepare::record::{Replaced, StandIn};
use crate::prepare::{Log, ValueKind};
use crate::words::count;

/// A table of abundances without any zero and with this share of blanks has left out its zeros.
const MANY_BLANKS: f64 = 0.1;

/// Finds what stands in for something else in this kind of values. A stated log step takes the cells as they are.
pub(in crate::prepare) fn find(kind: ValueKind, log: Log, shape: &Shape, clues: &Clues) -> Option<StandIn> {
    let of_proteins = clues.is_of_proteins();
    let lacks_its_zeros = shape.zero_share == 0.0 && shape.missing_share >= MANY_BLANKS && !of_proteins;
    let has_blanks_for_zeros = clues.has_a_cut_off || lacks_its_zeros;
    match kind {
        ValueKind::Ct if shape.could_be_cycles() => Some(StandIn::FailedWell),
        _ if log != Log::Auto => None,
        ValueKind::Intensity if shape.is_from_mass_spectrometry(of_proteins) => Some(StandIn::ZeroForMissing),
        ValueKind::Log if shape.has_zeros_under_a_band(of_proteins) => Some(StandIn::ZeroForMissing),
        ValueKind::Abundance if has_blanks_for_zeros => Some(StandIn::BlankForZero),
        ValueKind::Ratio if shape.could_be_signed_folds() => Some(StandIn::SignedFold),
        _ => None,
    }
}

/// Puts what each such cell means in its place. It gives None if there was no such cell.
pub(in crate::prepare) fn replace(stand_in: StandIn, values: &mut Array2<f64>) -> Option<Replaced> {
    let meaning = |value: f64| match stand_in {
        StandIn::FailedWell => (value <= 0.0 || Shape::is_beyond_cycles(value)).then_some(f64::NAN),
        StandIn::ZeroForMissing => (value == 0.0).then_some(f64::NAN),
        StandIn::BlankForZero => value.is_nan().then_some(0.0),
        StandIn::SignedFold => (value < 0.0).then(|| -1.0 / value),
    };

    // A sample without any value was not measured, so its blanks are not low values.
    let is_measured = Vec::from_iter(values.columns().into_iter().map(|sample| sample.iter().any(|one| !one.is_nan())));
    let mut cells = 0;
    for mut gene in values.outer_iter_mut() {
        for (value, _) in gene.iter_mut().zip(&is_measured).filter(|(_, is_measured)| **is_measured) {
            if let Some(meant) = meaning(*value) {
                *value = meant;
                cells += 1;
            }
        }
    }
    (cells > 0).then_some(Replaced { stand_in, cells })
}

/// There is no message if the file itself says what its blanks are, and only a note if its format does.
pub(in crate::prepare) fn warning(
    Replaced { stand_in, cells }: Replaced,
    kind: ValueKind,
    clues: &Clues,
) -> Option<Message> {
    let text = match stand_in {
        StandIn::FailedWell => {
            format!(
                "{} of zero, -1 or above 50 treated as missing, since those mark failed wells",
                count(cells, "Ct value")
            )
        }
        StandIn::ZeroForMissing => format!(
            "{} treated as missing, since in proteomics a zero means that nothing was measured; `--log {}` keeps them",
            count(cells, "zero"),
            if kind.is_unlogged() { "log2p1" } else { "none" }
        ),
        StandIn::BlankForZero if clues.has_a_cut_off => return None,
        StandIn::BlankForZero => format!(
            "{} taken for zero, since these abundances have no other zeros; `--log log2p1` leaves them missing",
            count(cells, "empty cell")
        ),
        StandIn::SignedFold => format!(
            "{} taken for decreases, so that -2 is a halving; if they are logged already, give `--values log-ratio`",
            count(cells, "negative fold change")
        ),
    };
    let code = match stand_in {
        StandIn::FailedWell => "failed-wells",
        StandIn::ZeroForMissing => "zeros-as-missing",
        StandIn::BlankForZero => "blanks-as-zeros",
        StandIn::SignedFold => "signed-fold-changes",
    };
    Some(Message::new(if clues.is_in_a_known_format { Level::Note } else { Level::Warning }, code, text))
}
