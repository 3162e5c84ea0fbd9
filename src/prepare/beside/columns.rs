//! Panels of what the analysis has already: the columns of its test or its tables, the mean level, and its lists.

use super::panel::{PanelKind, SideColumn, SidePanel, measured};
use crate::error::{Error, Result};
use crate::ingest::{adjusted_p_of, base_of_fold_changes, p_value_in};
use crate::matrix::Groups;
use crate::prepare::PreparedMatrix;
use crate::prepare::genes::lists::LIST;
use crate::prepare::record::without_a_capital;
use crate::statistics::mean;

const MEAN: &str = "mean";

impl PreparedMatrix {
    pub(super) fn panel_of_a_column(&self, name: &str, mean_levels: Option<&[f64]>) -> Result<SidePanel> {
        let rows = self.chosen_rows();
        let classes = match self.matrix.gene_classes(name) {
            Err(_) if name.eq_ignore_ascii_case(MEAN) && self.record.relative.is_some() && mean_levels.is_none() => {
                let cause =
                    "`--beside mean` shows the genes' levels, and only their changes from a control are at hand";
                return Err(Error::usage(cause, "Give it to `geneorder order`, or leave out `--relative-to`."));
            }
            Err(_) if name.eq_ignore_ascii_case(MEAN) => return Ok(self.panel_of_means(rows, mean_levels)),
            Err(error) => return Err(error.advising("`--beside` also takes `mean`, or the path of a file.")),
            Ok(classes) => classes,
        };
        let Some(numbers) = classes.numbers() else {
            return SidePanel::of_lists(&classes.title, &as_lists(&classes), &rows);
        };
        if let Some(panel) = self.panel_of_the_test(&classes.title, &rows) {
            return Ok(panel);
        }

        let number_of = |&row: &usize| classes.of_gene[row].first().map_or(f64::NAN, |&class| numbers[class as usize]);
        let mut column = SideColumn::new(&classes.title, rows.iter().map(number_of));
        if let Some(base) = base_of_fold_changes(&classes.title) {
            column.values.iter_mut().flatten().for_each(|change| *change *= base.log2());
            if let Some(p_values) = adjusted_p_of(&classes.title, &self.matrix) {
                let numbers: Result<Vec<f64>> = rows.iter().map(|&row| p_value_in(&p_values.values[row])).collect();
                column.adjusted_p = measured(numbers.map_err(|error| error.about(&p_values.name))?.into_iter());
            }
            return Ok(SidePanel::of_fold_changes(vec![column], rows));
        }
        let has_both_signs = numbers.iter().any(|&one| one < 0.0) && numbers.iter().any(|&one| one > 0.0);
        let kind = if has_both_signs { PanelKind::AroundZero } else { PanelKind::Levels };
        Ok(SidePanel { title: classes.title.clone(), unit: classes.title, kind, rows, columns: vec![column] })
    }

    /// The test's own numbers have more digits than its annotations.
    fn panel_of_the_test(&self, name: &str, rows: &[usize]) -> Option<SidePanel> {
        let test = self.test_results()?;
        let of_the_rows = |all: &[f64]| {
            Vec::from_iter(rows.iter().map(|row| test.rows.binary_search(row).map_or(f64::NAN, |gene| all[gene])))
        };
        let contrast = match &test.contrasts[..] {
            [only] if name == "log2fc" => only,
            all => all.iter().find(|contrast| name.strip_prefix("log2fc_") == Some(&contrast.level))?,
        };
        let mut column = SideColumn::new(&contrast.title, of_the_rows(&contrast.log2_fold_changes).into_iter());
        column.adjusted_p = measured(of_the_rows(&contrast.adjusted_p).into_iter());
        let mut panel = SidePanel::of_fold_changes(vec![column], rows.to_vec());
        if let Some(cut) = self.record.test.as_ref().filter(|_| !contrast.level.contains("_vs_")) {
            panel.unit += &format!(" from {}", cut.control_in_words());
        }
        Some(panel)
    }

    fn panel_of_means(&self, rows: Vec<usize>, mean_levels: Option<&[f64]>) -> SidePanel {
        let mean_of =
            |&row: &usize| mean_levels.map_or_else(|| mean(self.values_of(row).iter().copied()), |levels| levels[row]);
        let columns = vec![SideColumn::new("Mean", rows.iter().map(mean_of))];
        let unit = format!("Mean {}", without_a_capital(&self.record.unit_of_levels()));
        SidePanel { title: "Mean".to_owned(), unit, kind: PanelKind::Levels, rows, columns }
    }
}

/// The annotation that several `--genes` lists make has one level for each combination of them.
fn as_lists(classes: &Groups) -> Groups {
    if classes.title != LIST {
        return classes.clone();
    }
    let cells = Vec::from_iter((0..classes.of_gene.len()).map(|gene| classes.text(gene).replace(" and ", ";")));
    Groups::from_column(LIST, &cells)
}
