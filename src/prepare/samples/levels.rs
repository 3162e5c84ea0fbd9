//! `--levels`: the order of an annotation's levels.

use crate::error::{Error, Result};
use crate::matrix::{Matrix, find_level, rejoined, split_setting};
use crate::prepare::plan::DesignPlan;

/// Each entry is `NAME=a,b,c`. Levels that it leaves out follow those that it names.
pub(in crate::prepare) fn choose_orders(matrix: &mut Matrix, entries: &[String]) -> Result<()> {
    for entry in entries {
        let (name, wanted) = parse(entry)?;
        let name = matrix.annotation_named(name)?;

        let known = matrix.levels_of(&name);
        let mut chosen = Vec::new();
        for level in rejoined(&wanted, |level| known.contains(level)) {
            chosen.push(find_level(&known, level.trim(), &name)?.to_owned());
        }
        matrix.lead_levels_with(&name, &chosen);
    }
    Ok(())
}

/// The samples' levels decide a test's control, but the levels of its results exist only after it. Returns the entries
/// that must wait for those.
pub(in crate::prepare) fn choose_orders_before_a_test(
    matrix: &mut Matrix,
    entries: &[String],
    design: &DesignPlan,
) -> Result<Vec<String>> {
    let is_of_samples = |entry: &String| parse(entry).is_ok_and(|(name, _)| matrix.sample_classes(name).is_ok());
    let (now, later): (Vec<String>, Vec<String>) =
        entries.iter().cloned().partition(|entry| !design.asks_anything() || is_of_samples(entry));
    choose_orders(matrix, &now)?;
    Ok(later)
}

/// Whether any of the entries sets the order of this annotation's levels.
pub(in crate::prepare) fn are_chosen_for(name: &str, entries: &[String]) -> bool {
    entries.iter().any(|entry| parse(entry).is_ok_and(|(named, _)| named.eq_ignore_ascii_case(name)))
}

pub(in crate::prepare) fn parse(entry: &str) -> Result<(&str, Vec<&str>)> {
    split_setting(entry).ok_or_else(|| {
        Error::usage(format!("`--levels` is \"{entry}\""), "Give an annotation and its levels, as in dose=low,high.")
    })
}
