//! What a redraw may change in a finished analysis, without repeating it.

use crate::ingest::InputOptions;
use crate::matrix::split_setting;
use crate::ordered::SortKey;
use crate::prepare::{Attempt, Columns, Obstacle, PrepareOptions, PreparedMatrix};
use crate::setting::Setting;

/// The options that a redraw gives. Those that it does not give have their defaults here.
#[derive(Default)]
pub(crate) struct Changes {
    /// The side files, and the columns of labels and groups.
    pub files: InputOptions,
    /// Of these, only the [`SETTINGS`](Self::SETTINGS) count.
    pub asked: PrepareOptions,
}

/// The rows and the columns that are shown. None stands for all of them.
#[derive(Default)]
pub(super) struct Selection {
    pub rows: Option<Vec<usize>>,
    pub columns: Option<Vec<usize>>,
}

impl Changes {
    /// The settings that these changes stand for. Every other setting of reading or preparing changes the analysis.
    pub const SETTINGS: &[Setting] = &[
        Setting::SAMPLE_SHEET,
        Setting::GENE_TABLE,
        Setting::LABEL_COLUMN,
        Setting::SPECIES,
        Setting::GROUPS,
        Setting::GROUP_COLUMN,
        Setting::SIDE_SHEETS,
        Setting::GENES,
        Setting::MORE_GENES,
        Setting::GENE_IDS,
        Setting::GENE_SET,
        Setting::GENES_IN,
        Setting::LEVELS,
        Setting::SAMPLES,
        Setting::DROP_SAMPLES,
        Setting::DROP_GENES,
        Setting::WHERE,
        Setting::RENAME,
        Setting::ROWS,
        Setting::BESIDE,
        Setting::AVERAGE_BY,
        Setting::SORT_SAMPLES,
        Setting::SPLIT_GENES,
        Setting::SPLIT_SAMPLES,
    ];

    pub(super) fn are_none(&self) -> bool {
        let PrepareOptions { samples, drop_samples, drop_genes, r#where, rename, rows, beside, .. } = &self.asked;
        let has_a_choice = [samples, drop_samples, drop_genes, r#where, rename].iter().any(|list| !list.is_empty());
        !(has_a_choice || rows.is_some() || !beside.is_empty() || self.moves_or_relabels() || self.asked.lists_genes())
    }

    fn relabels_genes(&self) -> bool {
        let InputOptions { gene_table, label_column, groups, group_column, species, .. } = &self.files;
        let has_other_names = species.is_some() || gene_table.is_some();
        has_other_names || label_column.is_some() || groups.is_some() || group_column.is_some()
    }

    fn moves_or_relabels(&self) -> bool {
        let has_a_split = self.asked.split_genes.is_some() || self.asked.split_samples.is_some();
        let moves_columns =
            [&self.asked.levels, &self.asked.average_by, &self.asked.sort_samples].iter().any(|list| !list.is_empty());
        has_a_split || moves_columns || self.relabels_genes() || self.files.sample_sheet.is_some()
    }

    pub(super) fn could_move_genes_sorted_by(&self, key: &SortKey, prepared: &PreparedMatrix) -> bool {
        match key {
            SortKey::List | SortKey::Phase => false,
            SortKey::Peak => self.moves_or_relabels(),
            SortKey::Annotation(name) => self.moves_or_relabels() && prepared.matrix().gene_classes(name).is_ok(),
        }
    }

    /// The columns of a square table are its rows, and bins are made within the blocks and along the sorting.
    fn setting_that_makes_the_columns(&self, prepared: &PreparedMatrix) -> Option<Setting> {
        let binned_along = prepared.record.binned_along.as_ref();
        let split = prepared.sample_split.as_ref().and_then(|split| split.name.as_ref());
        let has_another_split = self
            .asked
            .split_samples
            .as_ref()
            .is_some_and(|name| split.is_none_or(|split| !split.eq_ignore_ascii_case(name)));
        let sorts_the_bins = |entry: &String| {
            let named = split_setting(entry).map_or("", |(name, _)| name);
            binned_along.into_iter().flatten().any(|name| name.trim().eq_ignore_ascii_case(named))
        };
        let settings = [
            (Setting::SAMPLES, prepared.is_square && !self.asked.samples.is_empty()),
            (Setting::DROP_SAMPLES, prepared.is_square && !self.asked.drop_samples.is_empty()),
            (Setting::SORT_SAMPLES, binned_along.is_some() && !self.asked.sort_samples.is_empty()),
            (Setting::SPLIT_SAMPLES, binned_along.is_some() && has_another_split),
            (Setting::LEVELS, self.asked.levels.iter().any(sorts_the_bins)),
        ];
        settings.into_iter().find(|&(_, makes_them)| makes_them).map(|(setting, _)| setting)
    }

    pub(super) fn make_in(&self, prepared: &mut PreparedMatrix) -> Attempt<Selection> {
        prepared.take_names(&self.asked.rename, self.asked.rows.as_deref())?;
        let asked = self.asked.in_the_names_of_the_data(&prepared.record.renaming);
        let selection = Self { files: self.files.clone(), asked }.rearrange(prepared)?;
        if !self.asked.rename.is_empty() {
            prepared.settle_names()?;
        }
        Ok(selection)
    }

    fn rearrange(&self, prepared: &mut PreparedMatrix) -> Attempt<Selection> {
        if let Some(setting) = self.setting_that_makes_the_columns(prepared) {
            return Err(Obstacle::NeedsTheInputs(setting));
        }
        if self.relabels_genes() {
            prepared.relabel_genes(&self.files)?;
        }
        if self.files.sample_sheet.is_some() {
            prepared.relabel_samples(&self.files)?;
        }
        let rows = self.asked.lists_genes().then(|| prepared.rows_listed_in(&self.asked, &self.files)).transpose()?;
        let rows = prepared.rows_without(rows, &self.asked.drop_genes, &self.asked.r#where)?;

        prepared.order_levels(&self.asked.levels)?;
        prepared.move_gathered_columns(&self.asked.levels, self.asked.split_samples.as_deref())?;
        let columns = Columns {
            samples: &self.asked.samples,
            dropped: &self.asked.drop_samples,
            average_by: &self.asked.average_by,
            sort_by: &self.asked.sort_samples,
        };
        let columns = prepared.make_columns(columns)?;
        prepared.split_anew(self.asked.split_genes.as_deref(), self.asked.split_samples.as_deref())?;
        if !self.asked.beside.is_empty() {
            prepared.replace_side_panels(&self.asked.beside, &self.files)?;
        }
        Ok(Selection { rows, columns })
    }
}
