//! Result folders that have no frozen result, as those of release 0.1. Their analysis is repeated from the inputs, and
//! their order is pieced together from `order.tsv`, `ordered.tsv` and the report.

use geneorder_solver::Control;

use geneorder_solver::order::{Parameters, SearchOptions};

use super::result_folder::ResultFolder;
use crate::commands::OrderJob;
use crate::error::{Error, Result};
use crate::matrix::{SamplesIn, repeated_names};
use crate::ordered::{OrderedMatrix, Ordering};
use crate::prepare::Measuring;

impl ResultFolder {
    /// Makes the stored job read its table and take its log as the release that made the result did.
    pub(super) fn keep_earlier_decisions(&mut self) {
        self.keep_an_earlier_log_step();
        if self.job.input.transpose && self.recorded_orientation().is_none() {
            self.keep_all_columns_of_numbers();
        }
    }

    /// A release that did not record the kind of values may have chosen another log step than this one would. The stored
    /// genes and trees belong to that step, so it is stated.
    fn keep_an_earlier_log_step(&mut self) {
        // Zeros among logged intensities became missing, which a stated step would not do. That rule has not changed.
        let had_a_band_of_logs =
            self.report["log_explanation"].as_str().is_some_and(|text| text.contains("or Ct values"));
        if self.report["values"].is_null() && !had_a_band_of_logs {
            self.job.prepare.log = serde_json::from_value(self.report["log"].clone()).unwrap_or(self.job.prepare.log);
        }
    }

    /// Earlier releases took every column of numbers for a gene, even one of ages. The stored order lists them all.
    fn keep_all_columns_of_numbers(&mut self) {
        let order = self.files.read(&self.order_file()).unwrap_or_default();
        let mut reader = csv::ReaderBuilder::new().delimiter(b'\t').flexible(true).from_reader(order.as_slice());
        let genes = reader.records().flatten().filter_map(|line| Some(line.get(1)?.to_owned()));
        let is_a_free_table =
            ["csv", "tsv", "text", "xlsx", "xls", "ods"].iter().any(|format| self.report["format"] == *format);
        self.job.input.sample_columns.extend(genes.filter(|gene| is_a_free_table && !gene.starts_with("sample_")));
    }

    pub(super) fn recorded_orientation(&self) -> Option<SamplesIn> {
        serde_json::from_value(self.report["samples_in"].clone()).ok()
    }

    /// `redrawn` is the job with the redraw's options, whose side files stand in for any that are gone.
    pub(super) fn pieced_together(&self, redrawn: &OrderJob) -> Result<OrderedMatrix> {
        let mut job = self.job.clone();
        for (stored, given) in [
            (&mut job.input.sample_sheet, &redrawn.input.sample_sheet),
            (&mut job.input.gene_table, &redrawn.input.gene_table),
            (&mut job.input.groups, &redrawn.input.groups),
        ] {
            if stored.as_ref().is_some_and(|path| !self.files.is_file(path)) {
                stored.clone_from(given);
            }
        }
        let mut ordered = self.analysed(&job, &Control::default())?.in_order_of_file(self.order_file())?;

        ordered.record.sorted_by = job.sort_key();
        ordered.record.is_reversed = job.output.reverse;
        ordered.record.modules_asked = job.output.modules;
        ordered.record.genes = Some(Ordering {
            fingerprint: Some(ordered.prepared.fingerprint_of_genes(&job.search, &job.parameters)),
            is_by_block: job.prepare.split_genes.is_some(),
            was_stopped: !self.report["stopped"].is_null(),
            gap_percent: self.report["gap_percent"].as_f64(),
            ..self.ordering(&job.search, &job.parameters)
        });
        ordered.rebuild_gene_tree()?;

        if let Some((search, parameters)) = job.sample_search() {
            let names = self.sample_names()?;
            let mut numbers: Vec<usize> =
                serde_json::from_value(self.report["sample_order"].clone()).unwrap_or_default();
            if numbers.is_empty() && !repeated_names(&names).is_empty() {
                // The first releases stored only the names, but the same search finds the same order again.
                numbers = ordered.sample_numbers_by(&search, &parameters)?;
            }
            ordered.keep_sample_order(&names, &numbers, self.ordering(&search, &parameters));
            ordered.rebuild_sample_tree()?;
        }
        Ok(ordered)
    }

    fn ordering(&self, search: &SearchOptions, parameters: &Parameters) -> Ordering {
        Ordering {
            search: search.clone(),
            parameters: parameters.clone(),
            fingerprint: None,
            measuring: Measuring::asked_by(&self.job.prepare),
            is_by_block: false,
            was_stopped: false,
            gap_percent: None,
            earlier_data: None,
        }
    }

    /// The names of the samples, in the order that the result's figure had.
    fn sample_names(&self) -> Result<Vec<String>> {
        let file = self.table_of_values();
        let unreadable = |cause: csv::Error| {
            Error::input(format!("cannot read the samples' order: {cause}"), "Run the order again.")
                .in_file(file.display())
        };
        let table = self.files.open(&file).map_err(|cause| unreadable(cause.into()))?;
        let mut reader = csv::ReaderBuilder::new().delimiter(b'\t').from_reader(table.content);
        Ok(reader.headers().map_err(unreadable)?.iter().skip(1).map(str::to_owned).collect())
    }
}
