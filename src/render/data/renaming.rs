//! Gives all that a heatmap shows the names that the user has chosen.

use std::borrow::Cow;

use super::HeatmapData;
use crate::matrix::{Block, Split};
use crate::ordered::OrderedMatrix;
use crate::prepare::Renaming;
use crate::render::FigureOptions;

impl FigureOptions {
    /// These options, with the data's own name wherever they give one that `--rename` has made.
    pub(in crate::render) fn in_the_names_of_the_data(&self, names: &Renaming) -> Self {
        let mut own = self.clone();
        for list in [&mut own.mark, &mut own.annotate, &mut own.annotate_genes, &mut own.annotation_colours] {
            *list = names.all_in_the_data(list);
        }
        own.sample_labels.iter_mut().chain(&mut own.time_column).for_each(|name| *name = names.in_the_data(name));
        own
    }
}

impl<'a> HeatmapData<'a> {
    /// `labelled_by` is the annotation that labels the samples, if one does.
    pub(super) fn rename(&mut self, ordered: &'a OrderedMatrix, labelled_by: Option<&str>) {
        let (prepared, names) = (&ordered.prepared, &ordered.prepared.record.renaming);
        if names.is_empty() {
            return;
        }
        let of_a_sample = |name: &'a str| {
            let spellings =
                [name, prepared.study.short_name(name)].map(|old| (old, names.level(labelled_by.unwrap_or(""), old)));
            spellings.into_iter().find(|(old, new)| old != new).map_or(name, |(_, new)| new)
        };
        for (label, &id) in self.labels.iter_mut().zip(&self.ids) {
            *label = if names.name(id) == id { of_a_sample(label) } else { names.name(id) };
        }
        let averaged_by = &prepared.record.averaged_by;
        for sample in &mut self.samples {
            *sample = match &*sample {
                _ if labelled_by.is_none() && !averaged_by.is_empty() => names.title(averaged_by, sample).into(),
                Cow::Borrowed(name) => of_a_sample(name).into(),
                Cow::Owned(_) => continue,
            };
        }

        rename_blocks(&mut self.gene_blocks, prepared.gene_split.as_ref(), names);
        rename_blocks(&mut self.sample_blocks, prepared.sample_split.as_ref(), names);
        self.bars.of_genes.iter_mut().chain(&mut self.bars.of_samples).for_each(|bar| bar.rename(names));
        self.sample_split = ordered.as_it_is_told().prepared.sample_split.as_ref().and_then(Split::in_words);
        for title in self.times.iter_mut().flat_map(|times| times.annotation.iter_mut().chain([&mut times.title])) {
            *title = names.name(title).to_owned();
        }
        self.axis_of_samples = self.axis_of_samples.take().map(|title| names.name(&title).to_owned());
        for term in self.terms.iter_mut().flatten().flatten() {
            term.group = names.name(&term.group).to_owned();
        }
    }

    pub(super) fn rename_landmarks(&mut self, ordered: &OrderedMatrix) {
        let (record, Some(landmarks)) = (&ordered.prepared.record, &mut self.landmarks) else { return };
        let tested = record.annotations_used();
        for distinct in &mut landmarks.distinct {
            distinct.name = record.renaming.name(&distinct.name).to_owned();
        }
        for change in landmarks.all.iter_mut().filter_map(|landmark| landmark.change.as_mut()) {
            *change = record.renaming.title(&tested, change);
        }
    }
}

fn rename_blocks(blocks: &mut [Block], split: Option<&Split>, names: &Renaming) {
    let annotations = split.map(Split::annotations).unwrap_or_default();
    for block in blocks {
        match (&mut block.parts, &annotations[..]) {
            (Some([outer, inner]), [first, others @ ..]) => {
                (*outer, *inner) = (names.level(first, outer).to_owned(), names.title(others, inner));
                block.title = format!("{outer} {inner}");
            }
            _ if block.title.starts_with("only in ") => block.title = names.title(&annotations, &block.title),
            _ => block.title = names.level(annotations.first().unwrap_or(&""), &block.title).to_owned(),
        }
    }
}
