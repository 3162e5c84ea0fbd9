//! Which annotations become bars.

use super::MOST_COLOURS;
use super::chosen_colours::ChosenColours;
use crate::error::Result;
use crate::matrix::{Groups, Matrix, Split, TermSource, rejoined};
use crate::message::{Message, Messages};
use crate::prepare::PreparedMatrix;
use crate::render::FigureOptions;
use crate::words::some_of;

const MOST_BARS: usize = 4;
const NONE: [&str; 1] = ["none"];

/// The bars of the genes: the groups, and the annotations that are asked for by name or by their colours.
pub(super) fn of_genes(
    prepared: &PreparedMatrix,
    options: &FigureOptions,
    chosen: &ChosenColours,
) -> Result<Vec<Groups>> {
    let matrix = prepared.matrix();
    if options.annotate_genes == NONE {
        return Ok(Vec::new());
    }

    // Landmarks name many groups better than a bar of six could.
    let are_landmarks = options.landmarks
        && (matrix.has_built_in_groups() || matches!(prepared.source_of_landmarks(), Ok(TermSource::Groups(_))));
    let mut bars = Vec::from_iter(matrix.groups.as_ref().filter(|_| !are_landmarks).cloned());
    for name in &rejoined(&bare_names(&options.annotate_genes), |name| matrix.gene_classes(name).is_ok()) {
        if !means_the_loose_genes(name, matrix) {
            bars.push(matrix.gene_classes(name)?);
        }
    }
    let of_genes_alone = chosen.names().filter(|name| matrix.sample_classes(name).is_err());
    bars.extend(of_genes_alone.filter_map(|name| matrix.gene_classes(name).ok()));
    Ok(without_repeats(bars))
}

fn bare_names(entries: &[String]) -> Vec<&str> {
    entries.iter().map(|entry| FigureOptions::annotation_in(entry)).collect()
}

/// Whether one of the `entries` asks for this annotation as a bar plot.
pub(super) fn is_plotted(title: &str, entries: &[String]) -> bool {
    entries
        .iter()
        .zip(bare_names(entries))
        .any(|(entry, name)| name != entry && name.trim().eq_ignore_ascii_case(title))
}

pub(in crate::render) fn asks_for_loose_genes(options: &FigureOptions, matrix: &Matrix) -> bool {
    options.annotate_genes.iter().any(|name| means_the_loose_genes(name, matrix))
}

/// A column of the user's own with that name comes first.
fn means_the_loose_genes(name: &str, matrix: &Matrix) -> bool {
    name.trim().eq_ignore_ascii_case("loose") && matrix.gene_classes(name).is_err()
}

/// The bars of the samples that are asked for. By default they are the split, those with chosen colours, and the first
/// few that group the samples.
pub(super) fn of_samples(
    prepared: &PreparedMatrix,
    options: &FigureOptions,
    chosen: &ChosenColours,
    messages: &mut Messages,
) -> Result<Vec<Groups>> {
    let matrix = prepared.matrix();
    if options.annotate == NONE {
        return Ok(Vec::new());
    }
    if !options.annotate.is_empty() {
        let names = rejoined(&bare_names(&options.annotate), |name| matrix.sample_annotation(name).is_ok());
        return names.iter().map(|name| matrix.sample_classes(name)).collect();
    }

    let split = prepared.sample_split.as_ref().map(Split::annotations).unwrap_or_default();
    let is_split_by = |classes: &Groups| split.contains(&classes.title.as_str());
    let tested =
        Vec::from_iter(prepared.record.test.iter().flat_map(|test| test.interaction.iter().chain(&test.annotations)));
    let mut all: Vec<Groups> = matrix.sample_annotations.iter().map(Groups::from_labels).collect();
    // The bars of what was tested must not be among those that find no room.
    let has_room_for_all = all.iter().filter(|classes| groups_the_samples(classes)).count() <= MOST_BARS;
    all.sort_by_key(|classes| {
        let in_the_split = split.iter().position(|&name| name == classes.title);
        (in_the_split.unwrap_or(usize::MAX), !has_room_for_all && !tested.contains(&&classes.title))
    });

    let record = &prepared.record;
    let shows_cells = record.are_cells
        && record.averaged_by.is_empty()
        && (matrix.origin.possible_cells.is_some() || record.markers.is_some());
    let (mut bars, mut not_drawn) = (Vec::new(), Vec::new());
    for classes in all {
        let is_chosen = chosen.names().any(|name| name == classes.title);
        let along = record.binned_along.iter().flatten().next().cloned();
        let is_shown_otherwise = [&options.sample_labels, &options.time_column, &along, &record.library_sizes]
            .iter()
            .any(|name| name.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(&classes.title)));
        let are_tested_numbers =
            tested.contains(&&classes.title) && holds_varying_numbers(&classes) && !is_shown_otherwise;

        if shows_cells {
            // A file of cells has dozens of annotations, and those that do not sort the cells would be confetti.
            let sorts_them = record.is_sorted_by(&classes.title);
            bars.extend((is_chosen || is_split_by(&classes) || sorts_them).then_some(classes));
        } else if is_chosen || ((groups_the_samples(&classes) || are_tested_numbers) && bars.len() < MOST_BARS) {
            bars.push(classes);
        } else if (groups_the_samples(&classes) || holds_varying_numbers(&classes)) && !is_shown_otherwise {
            not_drawn.extend((!is_split_by(&classes)).then_some(classes.title));
        }
    }
    if !not_drawn.is_empty() {
        let text = format!("sample annotations not drawn: {}; `--annotate` chooses them", some_of(&not_drawn, 6));
        messages.push(Message::warning("annotations-not-drawn", text).about(not_drawn));
    }
    Ok(bars)
}

fn without_repeats(mut bars: Vec<Groups>) -> Vec<Groups> {
    let mut seen = std::collections::HashSet::new();
    bars.retain(|classes| seen.insert(classes.title.clone()));
    bars
}

/// Whether the classes group the samples. With more than two samples, a class for each one groups nothing.
fn groups_the_samples(classes: &Groups) -> bool {
    let most_classes = MOST_COLOURS.min(classes.of_gene.len().max(3) - 1);
    (2..=most_classes).contains(&classes.names.len())
}

fn holds_varying_numbers(classes: &Groups) -> bool {
    classes.numbers().is_some_and(|numbers| numbers.len() > 1)
}
