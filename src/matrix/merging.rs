//! `--merge-by`: gives each row the id of its gene. All later side files are joined to those ids, and the rows themselves
//! are merged once the kind of their values is known.

use indexmap::IndexMap;

use super::{Matrix, is_missing_word};
use crate::error::{Error, Result};
use crate::message::Message;
use crate::words::{count, excerpt, some_of};

impl Matrix {
    pub(crate) fn take_ids_from(&mut self, column: &str) -> Result<()> {
        let names = self.gene_annotation(column)?.to_vec();
        let lacks_one = |name: &String| is_missing_word(name) || name.chars().all(|letter| letter == '-');
        let lone = Vec::from_iter(
            (0..names.len()).filter(|&row| lacks_one(&names[row])).map(|row| self.gene_ids[row].clone()),
        );
        if lone.len() == names.len() {
            let cause = format!("no row has a value in the column {}", excerpt(column));
            return Err(self
                .origin
                .blame(Error::input(cause, "Give `--merge-by` a column that names each row's gene.")));
        }
        if !lone.is_empty() {
            let (rows, column) = (count(lone.len(), "row"), excerpt(column));
            let text = format!("kept {rows} without a {column} under their own ids ({})", some_of(&lone, 3));
            self.messages.push(Message::note("rows-not-merged", text).about(lone));
        }

        self.hold_in_memory()?;
        for (id, name) in self.gene_ids.iter_mut().zip(names).filter(|(_, name)| !lacks_one(name)) {
            *id = name;
        }
        self.clear_what_the_rows_disagree_in();
        self.origin.merged_by = Some(column.to_owned());
        Ok(())
    }

    /// The rows of each id that has several.
    pub(crate) fn rows_of_repeated_ids(&self) -> Vec<Vec<usize>> {
        let mut rows_of = IndexMap::<&str, Vec<usize>>::new();
        for (row, id) in self.gene_ids.iter().enumerate() {
            rows_of.entry(id).or_default().push(row);
        }
        rows_of.into_values().filter(|rows| rows.len() > 1).collect()
    }

    /// One transcript's length or name is not that of its gene.
    fn clear_what_the_rows_disagree_in(&mut self) {
        for rows in self.rows_of_repeated_ids() {
            for texts in self.gene_annotations.iter_mut().map(|annotation| &mut annotation.values) {
                if rows.iter().any(|&row| texts[row] != texts[rows[0]]) {
                    rows.iter().for_each(|&row| texts[row].clear());
                }
            }
        }
    }
}
