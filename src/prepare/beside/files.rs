//! Panels from further files: a second table of values, a list of genes, or a GMT.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use ndarray::Array2;

use super::panel::{PanelKind, SideColumn, SidePanel, measured};
use crate::error::{Error, Result};
use crate::ingest::{Cut, InputOptions, Source, is_a_plain_list, p_value_in, read_gene_lists, read_gene_sets};
use crate::matrix::{Groups, Matrix, symbol_column};
use crate::message::{Level, Message};
use crate::prepare::record::with_a_capital;
use crate::prepare::{KeyRange, PrepareOptions, PreparedMatrix, Scale, ValueKind, rescale};
use crate::statistics::mean;
use crate::words::{count, some_of};

/// These warnings are about the choice of genes, which a panel does not make.
const OF_NO_CONCERN: [&str; 4] = ["genes-without-values", "repeated-ids", "contaminants-kept", "constant-genes"];

fn name_of_the_file(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.split('.').next().unwrap_or_default().trim_matches(['<', '>']).replace('_', " ")
}

impl PreparedMatrix {
    pub(super) fn panel_of_a_file(&mut self, path: &Path) -> Result<SidePanel> {
        let endings_of_matrices = ["h5ad", "h5", "rds", "rda", "rdata", "biom"];
        let is_a_matrix = path
            .extension()
            .is_some_and(|own| endings_of_matrices.iter().any(|ending| own.eq_ignore_ascii_case(ending)));
        if !is_a_matrix && !self.matrix.origin.held_files.is_folder(path) {
            let source = Source::open_beside(path, &self.matrix.origin)?;
            if let Some(lists) = self.lists_in(&source, &name_of_the_file(path))? {
                self.input_files.push(source.record());
                return SidePanel::of_lists("Lists", &lists, &self.chosen_rows())
                    .map_err(|error| error.in_file(&source.name));
            }
        }
        let mut input = InputOptions::new(path);
        input.in_memory.files = self.matrix.origin.held_files.clone();
        let side = match Matrix::read(&input) {
            Ok(side) => self.prepared_alike(side)?,
            Err(error) => return self.panel_of_results(path).ok_or(error),
        };
        self.input_files.extend(side.input_files.clone());
        let concerns = side
            .messages
            .iter()
            .filter(|one| one.level == Level::Warning && !OF_NO_CONCERN.contains(&one.code.as_str()));
        self.messages.extend(concerns.map(|one| one.clone().introduced_by(&format!("in {}, ", path.display()))));
        self.panel_of_a_table(&side, path).map_err(|error| error.in_file(path.display()))
    }

    fn lists_in(&mut self, source: &Source, name: &str) -> Result<Option<Groups>> {
        let (genes, mut messages) = (self.matrix.gene_index(), Default::default());
        let mut lists = read_gene_sets(source, &genes, &[], &mut messages)?;
        if lists.is_none() && is_a_plain_list(source, &genes) {
            let listed = read_gene_lists(source, &genes, Cut::default(), &mut messages)?;
            let members = (0..self.statuses.len()).filter(|&row| listed.iter().any(|list| list.ranks[row].is_some()));
            lists = Some(Groups::new(name, self.statuses.len(), members.map(|row| (row, name))));
        }
        Ok(lists)
    }

    /// The fold changes in the results of DESeq2, edgeR or limma. It is None if the file is no such table.
    fn panel_of_results(&mut self, path: &Path) -> Option<SidePanel> {
        let source = Source::open_beside(path, &self.matrix.origin).ok()?;
        let keeps_all = Cut { below: Some(1.0), takes_each_contrast: true, ..Cut::default() };
        let lists = read_gene_lists(&source, &self.matrix.gene_index(), keeps_all, &mut Default::default()).ok()?;
        let (rows, annotations) = (self.chosen_rows(), Vec::from_iter(lists.iter().flat_map(|list| &list.annotations)));

        let mut columns = Vec::new();
        for list in &lists {
            let (changes, label) =
                (list.log_fold_changes.as_ref()?, format!("{} {}", name_of_the_file(path), list.name));
            let mut column = SideColumn::new(label.trim(), rows.iter().map(|&row| changes[row]));
            if let Some(p_values) =
                annotations.iter().find(|one| list.cut.as_ref().is_some_and(|(name, _)| *name == one.name))
            {
                column.adjusted_p =
                    measured(rows.iter().map(|&row| p_value_in(&p_values.values[row]).unwrap_or(f64::NAN)));
            }
            columns.push(column);
        }
        self.input_files.push(source.record());
        Some(SidePanel::of_fold_changes(columns, rows))
    }

    /// A table of the same samples loses those that the analysis has left out, and is averaged in the same way.
    fn prepared_alike(&self, mut side: Matrix) -> Result<PreparedMatrix> {
        let mut options = PrepareOptions { auto: true, ..PrepareOptions::default() };
        if let Some(all) = self.study.samples().filter(|_| side.sparse.is_none()) {
            let place_of: HashMap<&String, usize> = all.sample_names.iter().zip(0..).collect();
            let analysed = HashSet::<usize>::from_iter(self.places_of_columns().concat());
            let places_in =
                |side: &Matrix| Vec::from_iter(side.sample_names.iter().map(|name| place_of.get(name).copied()));
            let is_kept = Vec::from_iter(
                places_in(&side).iter().map(|place| place.is_none_or(|place| analysed.contains(&place))),
            );
            if is_kept.contains(&true) {
                side.keep_samples(|sample| is_kept[sample]);
            }
            if let Some(places) = places_in(&side).into_iter().collect::<Option<Vec<usize>>>() {
                side.sample_annotations =
                    all.sample_annotations.iter().map(|annotation| annotation.select(&places)).collect();
                options.average_by = self
                    .record
                    .averaged_by
                    .iter()
                    .filter(|name| side.sample_annotation(name).is_ok())
                    .cloned()
                    .collect();
            }
        }
        side.into_dense()?.prepare(&options)
    }

    fn panel_of_a_table(&mut self, side: &PreparedMatrix, path: &Path) -> Result<SidePanel> {
        let (rows, scale) = (self.chosen_rows(), side.record.measuring.scale);
        let partners = self.partners_in(side.matrix(), &rows);
        self.tell_of_the_join(&partners, side.matrix(), path)?;

        let samples = &side.matrix.sample_names;
        let mean_of =
            |(gene, sample): (usize, usize)| mean(partners[gene].iter().map(|&row| side.matrix.values[[row, sample]]));
        let mut values = Array2::from_shape_fn((rows.len(), samples.len()), mean_of);
        values.outer_iter_mut().for_each(|gene| rescale(gene, scale));

        let significance = side.significance().ok().filter(|found| found.is_adjusted);
        let mut columns = Vec::new();
        for (at, name) in samples.iter().enumerate() {
            let mut column = SideColumn::new(name, values.column(at).iter().copied());
            if let Some(p_values) = significance.as_ref().and_then(|found| found.of_column[at].as_ref()) {
                // The mean of several rows has no P value.
                let of_the_only = |own: &Vec<usize>| if let [row] = own[..] { p_values[row] } else { f64::NAN };
                column.adjusted_p = measured(partners.iter().map(of_the_only));
            }
            columns.push(column);
        }

        let kind = side.record.values.kind;
        let is_signed = kind.treatment().key == KeyRange::FromOrAroundZero && side.extent.least < 0.0;
        let kind = match scale {
            Scale::None if matches!(kind, ValueKind::Ratio | ValueKind::LogRatio) => PanelKind::FoldChanges,
            Scale::None if !is_signed => PanelKind::Levels,
            _ => PanelKind::AroundZero,
        };
        let title = with_a_capital(&name_of_the_file(path));
        let unit = format!("{title}: {}{}", side.record.unit(), side.record.speaking_of_its_rows(scale.after_a_unit()));
        Ok(SidePanel { title, unit, kind, rows, columns })
    }

    /// For each of our `rows`, those of the other table that have its id, or else its symbol.
    fn partners_in(&self, side: &Matrix, rows: &[usize]) -> Vec<Vec<usize>> {
        let (theirs, ours) = (side.gene_index(), &self.matrix);
        let symbols = symbol_column(ours).map(|column| &column.values);
        let partners_of = |&row: &usize| {
            let names = [Some(&ours.gene_ids), ours.labels.as_ref(), symbols].into_iter().flatten();
            names.map(|names| theirs.places(&names[row])).find(|places| !places.is_empty()).unwrap_or_default().to_vec()
        };
        rows.iter().map(partners_of).collect()
    }

    fn tell_of_the_join(&mut self, partners: &[Vec<usize>], side: &Matrix, path: &Path) -> Result<()> {
        let rows = self.chosen_rows();
        let labels_where = |is_meant: fn(usize) -> bool| {
            let meant = rows.iter().zip(partners).filter(|(_, own)| is_meant(own.len()));
            Vec::from_iter(meant.map(|(&row, _)| &self.matrix.labels_or_ids()[row]))
        };
        let (lacking, repeated) = (labels_where(|found| found == 0), labels_where(|found| found > 1));
        if !rows.is_empty() && lacking.len() == rows.len() {
            let cause = format!(
                "it has none of the drawn genes ({}); its own are called {}",
                some_of(&lacking, 3),
                some_of(&side.gene_ids, 3)
            );
            return Err(Error::input(cause, "Give both tables the same ids, or a column of symbols."));
        }
        for (genes, code, finding) in [
            (lacking, "genes-not-beside", "lacks"),
            (repeated, "several-rows-beside", "has several rows, whose mean is drawn, for"),
        ] {
            let text =
                format!("{} {finding} {} ({})", path.display(), count(genes.len(), "drawn gene"), some_of(&genes, 3));
            self.messages.extend((!genes.is_empty()).then(|| Message::note(code, text).about(genes)));
        }
        Ok(())
    }
}
