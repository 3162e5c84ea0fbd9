//! Gives a redraw the stored result's order of the samples, its trees, and the record of how it was ordered.

use geneorder_solver::Control;
use geneorder_solver::order::SearchOptions;
use serde_json::json;

use super::HeatmapJob;
use super::result_folder::ResultFolder;
use crate::commands::Runnable;
use crate::error::Result;
use crate::matrix::repeated_names;
use crate::message::Message;
use crate::ordered::{OrderedMatrix, Ordering, SortKey};
use crate::prepare::Measuring;
use crate::setting::Setting;
use crate::words::name_of;

/// These settings only add annotations and change no value, so the result's trees still hold under them.
const ANNOTATING: [Setting; 8] = [
    Setting::MATRIX,
    Setting::GROUPS,
    Setting::GROUP_COLUMN,
    Setting::LABEL_COLUMN,
    Setting::SAMPLE_SHEET,
    Setting::GENE_TABLE,
    Setting::LEVELS,
    Setting::SPLIT_SAMPLES,
];

impl HeatmapJob {
    /// This job must have been laid over the result's own settings.
    pub(super) fn restore(&self, ordered: &mut OrderedMatrix, result: &ResultFolder) -> Result<()> {
        let (job, changed) = (&result.job, self.changed_settings(result));
        let keeps_the_order = !self.prepare.is_chosen(Setting::ORDER) && self.sort_genes.is_none();

        // The distance is named in the caption itself, and sorting the samples leaves the genes' values as they were.
        let is_harmless = |setting: &Setting| [Setting::DISTANCE, Setting::SORT_SAMPLES].contains(setting);
        let has_other_data = !changed.iter().all(is_harmless);
        if keeps_the_order {
            // Other samples have other peaks.
            ordered.record.sorted_by = job.sort_key().filter(|key| *key != SortKey::Peak || changed.is_empty());
            ordered.record.is_reversed = job.output.reverse;
            ordered.record.genes = Some(Ordering {
                is_by_block: job.prepare.split_genes.is_some() && job.prepare.split_genes == self.prepare.split_genes,
                was_stopped: !result.report["stopped"].is_null(),
                gap_percent: result.report["gap_percent"].as_f64(),
                ..stored_ordering(&job.search, result, has_other_data)
            });
        }
        if keeps_the_order && changed.contains(&Setting::DISTANCE) {
            let text = format!(
                "a redraw keeps the stored order, which was made under `--distance {}`; \
                 to order the genes under another distance, run `geneorder order` again",
                name_of(job.prepare.distance)
            );
            ordered.prepared.messages.push(Message::warning("stored-order-kept", text));
        }

        let is_sorted_anew = changed.contains(&Setting::SORT_SAMPLES) || changed.contains(&Setting::AVERAGE_BY);
        match job.sample_search().filter(|_| !is_sorted_anew) {
            Some((search, parameters)) if self.prepare.split_samples != job.prepare.split_samples => {
                ordered.order_samples_with(&search, &parameters, None, &Control::default())?;
            }
            Some((search, parameters)) => {
                let names = result.sample_names()?;
                let mut numbers = result.sample_numbers();
                if numbers.is_empty() && !repeated_names(&names).is_empty() {
                    // Earlier releases stored only the names, but the same search finds the same order again.
                    numbers = ordered.sample_numbers_by(&search, &parameters)?;
                }
                ordered.arrange_samples(&names, &numbers);
                let is_by_block = ordered.sample_blocks().len() > 1;
                ordered.record.samples =
                    Some(Ordering { is_by_block, ..stored_ordering(&search, result, has_other_data) });
            }
            None => {}
        }

        let breaking = changed.first().copied().or((!keeps_the_order).then_some(if self.sort_genes.is_some() {
            Setting::SORT_GENES
        } else {
            Setting::ORDER
        }));
        restore_trees(ordered, result, breaking)
    }

    /// The settings of the data that this job gives another value than the result had.
    fn changed_settings(&self, result: &ResultFolder) -> Vec<Setting> {
        let mut changed =
            self.settings_unlike(&json!(result.job.printable()), |job| vec![&job["input"], &job["prepare"]]);
        changed.retain(|setting| !ANNOTATING.contains(setting));
        changed
    }
}

fn stored_ordering(search: &SearchOptions, result: &ResultFolder, has_other_data: bool) -> Ordering {
    let number = |key: &str| result.report[key].as_u64().unwrap_or_default() as usize;
    Ordering {
        search: search.clone(),
        measuring: Measuring::asked_by(&result.job.prepare),
        is_by_block: false,
        was_stopped: false,
        gap_percent: None,
        earlier_data: has_other_data.then(|| (number("genes_ordered"), number("samples"))),
    }
}

/// `breaking` is a setting under which the stored trees no longer hold.
fn restore_trees(ordered: &mut OrderedMatrix, result: &ResultFolder, breaking: Option<Setting>) -> Result<()> {
    let job = &result.job;
    if !job.search.method.builds_a_tree() && !job.has_a_sample_tree() {
        return Ok(());
    }
    if let Some(setting) = breaking {
        let warning = format!("the result's trees are not drawn, since they do not hold under `--{setting}`");
        ordered.prepared.messages.push(Message::warning("trees-not-drawn", warning));
        return Ok(());
    }

    if job.search.method.builds_a_tree() {
        ordered.rebuild_gene_tree(&job.search, &job.parameters)?;
    }
    match job.sample_search().filter(|_| job.has_a_sample_tree()) {
        Some((search, parameters)) => ordered.rebuild_sample_tree(&search, &parameters),
        None => Ok(()),
    }
}
