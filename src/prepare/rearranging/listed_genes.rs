//! The genes of a finished analysis that a list names.

use super::{Attempt, Obstacle};
use crate::error::{Error, Result};
use crate::ingest;
use crate::ingest::InputOptions;
use crate::message::{Message, Messages};
use crate::prepare::genes::{demands, dropping, lists};
use crate::prepare::plan::{BestGenes, ListPlan, Question};
use crate::prepare::{PrepareOptions, PreparedMatrix, Status, TopBy};
use crate::setting::Setting;
use crate::words::{count, some_of};

impl PreparedMatrix {
    /// Takes the genes of `--drop-genes` and `--where` out of the `listed` rows. None stands for all the chosen rows.
    pub(crate) fn rows_without(
        &mut self,
        listed: Option<Vec<usize>>,
        dropped: &[String],
        demands: &[String],
    ) -> Result<Option<Vec<usize>>> {
        if dropped.is_empty() && demands.is_empty() {
            return Ok(listed);
        }
        let mut statuses = vec![Status::NotListed; self.statuses.len()];
        listed.unwrap_or_else(|| self.chosen_rows()).into_iter().for_each(|row| statuses[row] = Status::Ordered);
        dropping::set_aside(&self.matrix, dropped, &mut statuses, &mut self.messages)?;
        demands::set_aside(&self.matrix, demands, &mut statuses)?;

        self.record.left_out.genes.extend_from_slice(dropped);
        self.record.left_out.demands.extend_from_slice(demands);
        Ok(Some((0..statuses.len()).filter(|&row| statuses[row] == Status::Ordered).collect()))
    }

    /// The rows of the chosen genes that these lists name. The columns of a table among them become annotations.
    pub(crate) fn rows_listed_in(&mut self, asked: &PrepareOptions, files: &InputOptions) -> Attempt<Vec<usize>> {
        let had_sets = self.record.list.as_ref().is_some_and(|list| !list.sets.is_empty());
        if had_sets && self.matrix.groups.is_none() && !asked.gene_set.is_empty() && asked.gene_files().next().is_none()
        {
            return Err(Obstacle::NeedsTheInputs(Setting::GENE_SET));
        }
        ingest::take_settings_for_side_files(&mut self.matrix_mut().origin, files)?;

        let usual_cut = BestGenes {
            adjusted_p: None,
            least_change: None,
            genes_in: asked.genes_in,
            top: None,
            top_by: TopBy::Variance,
            keeps_absent: false,
        };
        let plan = ListPlan { p_column: None, fold_column: None, ..ListPlan::of(asked) };
        let mut of_reading = Messages::default();
        let list = lists::read(&self.matrix, &plan, usual_cut, &Question::Nothing, &mut of_reading)?;
        for mut message in of_reading {
            // Of many cells, a result keeps only the genes that it draws, so the file may well have the others.
            if self.thinned.is_some() && message.code == "listed-genes-not-in-the-matrix" {
                let genes = count(message.names.len(), "listed gene");
                message.text =
                    format!("left out {genes} that the result lacks ({})", some_of(&message.names, 3)).into();
            }
            self.messages.push(message);
        }
        let Some(list) = list else { return Ok(self.chosen_rows()) };

        let all_listed = (0..self.statuses.len()).filter(|&row| list.ranks[row].is_some());
        let (rows, set_aside): (Vec<usize>, Vec<usize>) =
            all_listed.partition(|&row| self.statuses[row] == Status::Ordered);
        let ids = Vec::from_iter(set_aside.iter().map(|&row| &self.matrix.labels_or_ids()[row]));
        let remedy = "To draw them too, give the list to `geneorder order`.";
        if rows.is_empty() {
            return Err(Error::input(
                format!("none of the listed genes is in the result ({})", some_of(ids, 3)),
                remedy,
            )
            .into());
        }
        if !ids.is_empty() {
            let genes = count(ids.len(), "listed gene");
            let text = format!("left out {genes} that the analysis had set aside ({}). {remedy}", some_of(&ids, 3));
            self.messages.push(Message::warning("listed-genes-not-in-the-result", text).about(ids));
        }

        self.input_files.extend(list.files);
        self.places_in_list = Some(list.ranks);
        // The results of the analysis's own test come first, and so keep their names.
        let are_first = self.test.is_none();
        let annotations = &mut self.matrix_mut().listed_annotations;
        let at = if are_first { 0 } else { annotations.len() };
        annotations.splice(at..at, list.annotations);
        Ok(rows)
    }
}
