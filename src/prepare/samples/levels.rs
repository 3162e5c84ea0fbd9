//! `--levels`: the order of an annotation's levels.

use std::collections::HashSet;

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

/// The annotation that this entry names, if the columns of each of its levels stand together within the blocks of `split`.
pub(in crate::prepare) fn gathered_annotation(
    matrix: &Matrix,
    entry: &str,
    split: Option<&str>,
) -> Result<Option<String>> {
    let Ok(annotation) = matrix.find_sample_annotation(parse(entry)?.0) else { return Ok(None) };
    let columns = Vec::from_iter(0..annotation.values.len());
    let split = split.and_then(|names| matrix.sample_split(names).ok()?);
    let blocks = split.map_or(vec![columns.clone()], |split| split.members_among(&columns));

    let texts_of = |block: &Vec<usize>| Vec::from_iter(block.iter().map(|&column| &annotation.values[column]));
    let runs_in = |block: &Vec<usize>| texts_of(block).chunk_by(|a, b| a == b).count();
    let is_gathered = |block: &Vec<usize>| runs_in(block) == HashSet::<&String>::from_iter(texts_of(block)).len();
    let stand_together = blocks.iter().all(is_gathered) && blocks.iter().any(|block| runs_in(block) > 1);
    Ok(stand_together.then(|| annotation.name.clone()))
}

pub(in crate::prepare) fn parse(entry: &str) -> Result<(&str, Vec<&str>)> {
    split_setting(entry).ok_or_else(|| {
        Error::usage(format!("`--levels` is \"{entry}\""), "Give an annotation and its levels, as in dose=low,high.")
    })
}
