//! How much of the differences between the samples each annotation explains.

use serde::{Deserialize, Serialize};

use super::conditions::{Conditions, Span, groups_the_samples};
use super::likeness::Likeness;
use crate::matrix::Annotation;
use crate::message::{Message, flag};
use crate::prepare::plan::DesignPlan;
use crate::statistics::mean;
use crate::words::excerpt;

/// An ignored annotation is worth adjusting for if it explains this share of what the test takes for noise, and so many
/// times what chance would give.
const LEAST_SHARE_OF_THE_NOISE: f64 = 0.25;
const LEAST_F: f64 = 2.5;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Explained {
    pub annotation: String,
    pub share: f64,
    pub by_chance: f64,
}

/// The model with this annotation too. It is None if that neither groups the samples nor measures something.
fn widened(span: &Span, annotation: &Annotation) -> Option<Span> {
    if groups_the_samples(annotation) {
        return Some(span.clone().with_levels(annotation));
    }
    let number_in = |text: &String| {
        if text.is_empty() { Some(f64::NAN) } else { text.parse::<f64>().ok().filter(|one| one.is_finite()) }
    };
    let numbers: Vec<f64> = annotation.values.iter().map(number_in).collect::<Option<_>>()?;
    let middle = mean(numbers.iter().copied());
    Some(
        span.clone()
            .with_numbers(numbers.iter().map(|number| if number.is_nan() { 0.0 } else { number - middle }).collect()),
    )
}

/// Each annotation by itself, from the one that explains most beyond chance.
pub(super) fn shares(conditions: &Conditions, likeness: &Likeness) -> Vec<Explained> {
    let (products, of_the_mean) = (&likeness.of_all_genes, Span::of_the_mean(conditions.samples));
    let explained_by = |annotation: &Annotation| {
        let span = widened(&of_the_mean, annotation).filter(|span| span.rank() > 1)?;
        let by_chance = (span.rank() - 1) as f64 / (conditions.samples - 1) as f64;
        Some(Explained {
            annotation: annotation.name.clone(),
            share: span.explained(products) / products.diag().sum(),
            by_chance,
        })
    };
    let mut shares = Vec::from_iter(conditions.annotations.iter().filter_map(explained_by));
    shares.sort_by(|a, b| (b.share - b.by_chance).total_cmp(&(a.share - a.by_chance)));
    shares
}

pub(super) fn advice_to_adjust(conditions: &Conditions, likeness: &Likeness, design: &DesignPlan) -> Option<Message> {
    design.test()?;
    let named = |names: &[&str], annotation: &Annotation| {
        names.iter().any(|name| name.trim().eq_ignore_ascii_case(&annotation.name))
    };
    let (tested, adjusted) = (
        design.tested_annotations(),
        Vec::from_iter(design.adjust_for.iter().chain(&design.batch).map(String::as_str)),
    );
    let (used, ignored): (Vec<&Annotation>, Vec<&Annotation>) = conditions
        .annotations
        .iter()
        .partition(|annotation| named(&tested, annotation) || named(&adjusted, annotation));
    let model =
        used.iter().fold(Span::of_the_mean(conditions.samples), |span, one| widened(&span, one).unwrap_or(span));

    let products = &likeness.of_all_genes;
    let (total, explained) = (products.diag().sum(), model.explained(products));
    let gain_of = |&annotation: &&Annotation| {
        let (alone, wider) =
            (widened(&Span::of_the_mean(conditions.samples), annotation)?, widened(&model, annotation)?);
        let (added, left) = (wider.rank() - model.rank(), conditions.samples - wider.rank());
        let gain = wider.explained(products) - explained;
        // An annotation that is partly the tested one could not be adjusted for.
        let is_separate = added > 0 && added == alone.rank() - 1 && left >= 2;
        let ratio = (gain / added as f64) / ((total - explained - gain) / left as f64);
        (is_separate && gain > LEAST_SHARE_OF_THE_NOISE * (total - explained) && ratio > LEAST_F)
            .then_some((annotation.name.clone(), gain))
    };
    let (name, gain) = ignored.iter().filter_map(gain_of).max_by(|a, b| a.1.total_cmp(&b.1))?;

    let all = Vec::from_iter(design.adjust_for.iter().map(String::as_str).chain([name.as_str()])).join(",");
    let text = format!(
        "{} explains {:.0}% of the variance between the samples, and the test takes that for noise, so it may miss genes; {} allows for it",
        excerpt(&name),
        100.0 * gain / total,
        flag("adjust-for", all)
    );
    Some(Message::warning("annotation-not-adjusted-for", text).about([name]))
}
