//! A record under the names that the user has chosen, from which the caption and the methods are then told.

use super::Record;

impl Record {
    pub fn renamed(&self) -> Self {
        let (mut record, names) = (self.clone(), &self.renaming);
        if names.is_empty() {
            return record;
        }
        let rename = |text: &mut String| *text = names.name(text).to_owned();
        let retitle = |annotations: &[String], text: &mut String| *text = names.title(annotations, text);

        if let Some(test) = &mut record.test {
            let levels = test.levels.iter_mut().chain(test.named_contrasts.iter_mut().flatten());
            levels.for_each(|level| retitle(&test.annotations, level));
            test.adjustments.iter_mut().for_each(|words| retitle(&[], words));
            test.annotations.iter_mut().chain(&mut test.interaction).for_each(rename);
        }
        if let Some(relative) = &mut record.relative {
            retitle(&relative.annotations, &mut relative.control);
            relative.annotations.iter_mut().chain(&mut relative.within).for_each(rename);
        }
        record.markers.iter_mut().map(|markers| &mut markers.of).chain(&mut record.removed_batch).for_each(rename);
        record.binned_along.iter_mut().flatten().for_each(rename);
        record.list.iter_mut().flat_map(|list| &mut list.sets).for_each(rename);
        record.sample_choice.iter_mut().for_each(|entry| retitle(&[], entry));

        let left_out = &mut record.left_out;
        for list in [
            &mut record.samples_left_out,
            &mut record.reference_genes,
            &mut record.averaged_by,
            &mut record.relabelled,
            &mut left_out.samples,
            &mut left_out.hidden_samples,
            &mut left_out.genes,
        ] {
            list.iter_mut().for_each(rename);
        }
        record
    }

    /// A finished sentence, with the rows called what they are.
    pub fn speaking_of_its_rows(&self, text: &str) -> String {
        self.rows.as_ref().map_or_else(|| text.to_owned(), |noun| noun.put_into(text))
    }
}
