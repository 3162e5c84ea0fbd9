//! Which genes are still to be ordered. Each step that chooses among them sets the others aside, with its reason.

pub(super) mod demands;
pub(super) mod dropping;
pub(super) mod filters;
pub(super) mod lists;
pub(super) mod splits;
pub(super) mod status;
pub(super) mod structure;

use super::design::Experiment;
use super::design::absence::Absent;
use super::design::markers::Markers;
use super::design::testing::{self, Testable, Tested};
use super::plan::{BestGenes, Filters, Plan};
use super::record::{ExpressionCut, ListCut, MarkerBasis, MarkerCut, TestCut, Top};
use super::values::normalise::Libraries;
use super::values::wild_cells;
use super::{Measuring, Record, Status, TopBy};
use crate::differential::DifferentialTest;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::message::{Message, Messages};
use crate::statistics::{Divisor, variance};
use crate::words::{count, some_of, with_commas};
use demands::Demand;
use lists::Listed;

/// What has become of each gene, and all that ranks the genes.
#[derive(Default)]
pub(super) struct Genes {
    pub statuses: Vec<Status>,
    pub list: Option<ListCut>,
    /// Each gene's place in that list, from 0.
    pub places_in_list: Option<Vec<Option<usize>>>,
    pub markers: Option<Markers>,
    pub test: Option<DifferentialTest>,
    /// The genes that a tested level lacks, if they are kept. No later cut takes them.
    pub absent: Absent,
}

impl Genes {
    /// Sets aside the genes that the list lacks, and gives the matrix the list's own columns.
    pub fn listed(list: Option<Listed>, plan: &Plan, matrix: &mut Matrix) -> Self {
        let Some(list) = list else {
            return Self { statuses: vec![Status::Ordered; matrix.gene_ids.len()], ..Self::default() };
        };
        let markers = list.wanted_markers(plan).map(|table| Markers::of_a_table(table, matrix));
        matrix.listed_annotations = list.annotations;
        let status_of = |rank: &Option<usize>| if rank.is_some() { Status::Ordered } else { Status::NotListed };
        let statuses = list.ranks.iter().map(status_of).collect();
        Self { statuses, list: Some(list.note), places_in_list: Some(list.ranks), markers, ..Self::default() }
    }

    /// Sets aside the genes that the user does not want. Returns the entries of `--where` that must wait for the test.
    pub fn leave_out(&mut self, matrix: &Matrix, plan: &Plan, messages: &mut Messages) -> Result<Vec<String>> {
        dropping::set_aside(matrix, &plan.dropped_genes, &mut self.statuses, messages)?;
        let is_of_the_test = |entry: &String| {
            let is_unknown = Demand::parse(entry).is_ok_and(|demand| matrix.gene_classes(demand.column).is_err());
            plan.design.test().is_some() && is_unknown
        };
        let (later, now): (Vec<String>, Vec<String>) = plan.demands.iter().cloned().partition(is_of_the_test);
        demands::set_aside(matrix, &now, &mut self.statuses)?;
        Ok(later)
    }

    /// Applies those entries of `--where` that name the test's columns.
    pub fn leave_out_by_the_test(&mut self, matrix: &mut Matrix, entries: &[String]) -> Result<()> {
        if entries.is_empty() || self.left() == 0 {
            return Ok(());
        }
        let before = matrix.listed_annotations.clone();
        self.annotate_with_the_test(matrix);
        let outcome = demands::set_aside(matrix, entries, &mut self.statuses);
        matrix.listed_annotations = before;
        outcome
    }

    pub fn rows_left(&self) -> Vec<usize> {
        (0..self.statuses.len()).filter(|&row| self.statuses[row] == Status::Ordered).collect()
    }

    pub fn left(&self) -> usize {
        self.statuses.iter().filter(|&&status| status == Status::Ordered).count()
    }

    /// The genes that a test or a search for markers is still to be run on. All that pass the filters are tested,
    /// whichever are listed, since the other genes' variances help to test the listed ones.
    pub fn testable(
        &self,
        matrix: &Matrix,
        plan: &Plan,
        record: &Record,
        merged_rows: &[usize],
        given_sizes: Option<&Libraries>,
        messages: &mut Messages,
    ) -> Result<Option<Testable>> {
        if !plan.design.asks_anything() || self.markers.is_some() {
            return Ok(None);
        }
        let with_the_unlisted = |&status: &Status| if status.is_only_unwanted() { Status::Ordered } else { status };
        let mut all = Self { statuses: self.statuses.iter().map(with_the_unlisted).collect(), ..Self::default() };
        all.filter(matrix, plan.filters, record, merged_rows, given_sizes, &mut Messages::default())?;
        Ok(Some(Testable::of(matrix, all.rows_left(), plan, record, messages)))
    }

    /// Sets aside the merged rows, the contaminants and the genes that are barely seen. Returns the cut that was made.
    pub fn filter(
        &mut self,
        matrix: &Matrix,
        plan: Filters,
        record: &Record,
        merged_rows: &[usize],
        given_sizes: Option<&Libraries>,
        messages: &mut Messages,
    ) -> Result<Option<ExpressionCut>> {
        // A gene's first reason to be set aside is that it was merged.
        for &row in merged_rows {
            self.statuses[row] = Status::Merged;
        }
        messages.extend(filters::drop_contaminants(matrix, plan, &mut self.statuses));

        // The markers of cells were chosen among the genes that pass in the single cells.
        let cut = plan.expression_cut().filter(|_| record.expression_cut.is_none());
        filters::choose_expressed(matrix, cut, given_sizes, &mut self.statuses)?;
        Ok(plan.expression_cut())
    }

    pub fn choose_markers_of_a_table(
        &mut self,
        matrix: &mut Matrix,
        plan: &Plan,
        messages: &mut Messages,
    ) -> Result<Option<MarkerCut>> {
        let of_a_table = self.markers.as_mut().filter(|markers| markers.basis == MarkerBasis::Table);
        of_a_table.map(|markers| markers.choose(matrix, plan, &mut self.statuses, messages)).transpose()
    }

    /// Runs the test or finds the markers, and keeps the genes that they pick.
    pub fn ask(
        &mut self,
        tested: Tested,
        matrix: &mut Matrix,
        plan: &Plan,
        experiment: &Experiment,
        messages: &mut Messages,
    ) -> Result<(Option<TestCut>, Option<MarkerCut>)> {
        if let Some(design) = &experiment.design {
            let (test, mut cut) = tested.test(matrix, design, plan.best);
            testing::choose_significant(&test, &cut, &mut self.statuses);
            messages.extend(testing::warning_of_several_contrasts(&test, &cut));

            let absent = Absent::among_the_failed(matrix, design, &self.statuses);
            // Whoever names such a gene wants to see it.
            (cut.absent, cut.keeps_absent) =
                (absent.rows().len(), plan.best.keeps_absent || !plan.lists.ids.is_empty());
            messages.extend(absent.note(matrix, cut.keeps_absent));
            absent
                .rows()
                .for_each(|row| self.statuses[row] = if cut.keeps_absent { Status::Ordered } else { Status::Absent });
            if cut.keeps_absent {
                self.absent = absent;
            }
            self.test = Some(test);
            return Ok((Some(cut), None));
        }
        let name = plan.design.markers().expect("without a test, the question is of markers");
        let markers = self.markers.insert(tested.markers(matrix, name, &plan.design.adjust_for)?);
        Ok((None, Some(markers.choose(matrix, plan, &mut self.statuses, messages)?)))
    }

    /// Returns the share of its values that a gene had to have, if that cost any gene.
    pub fn choose_by_profiles(&mut self, matrix: &Matrix, plan: Filters, measuring: Measuring) -> Option<f64> {
        let least_measured = filters::choose_by_profiles(matrix, plan, measuring, &mut self.statuses);
        for row in self.absent.rows() {
            if self.statuses[row] == Status::TooFewValues {
                self.statuses[row] = Status::Ordered;
            }
        }
        least_measured
    }

    /// Markers have had their top already, level by level.
    pub fn keep_the_top(&mut self, matrix: &Matrix, best: BestGenes) -> Option<Top> {
        let top = best.top.filter(|_| self.markers.is_none())?;
        let of_the_test = self.test.as_ref().map(|test| testing::ranks(test, best.top_by, self.statuses.len()));
        let ranks = of_the_test.or(self.places_in_list.clone()).filter(|_| best.top_by != TopBy::Variance);
        self.keep_the_best(top, best.top_by, |gene| match &ranks {
            Some(ranks) => -(ranks[gene].unwrap_or(usize::MAX) as f64),
            None => variance(matrix.values.row(gene).iter().copied(), Divisor::Sample),
        })
    }

    /// Keeps the `top` genes with the highest merit. It gives None if that costs no gene.
    pub fn keep_the_best(&mut self, top: usize, by: TopBy, merit: impl Fn(usize) -> f64) -> Option<Top> {
        let ranked = self.rows_left().into_iter().filter(|&gene| self.absent.title_of(gene).is_none());
        let mut by_merit = Vec::from_iter(ranked.map(|gene| (gene, merit(gene))));
        by_merit.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        for &(gene, _) in by_merit.iter().skip(top) {
            self.statuses[gene] = Status::NotInTop;
        }
        (by_merit.len() > top).then_some(Top { by, kept: top, among: by_merit.len() })
    }

    /// The results of the chosen genes become annotations, for bars and splits.
    pub fn annotate_with_the_test(&self, matrix: &mut Matrix) {
        if let Some(test) = &self.test {
            matrix.listed_annotations.splice(..0, testing::annotations(test, &self.statuses, &self.absent));
        }
    }

    /// A cut-off that was meant for another unit leaves a few genes that look like a finding.
    pub fn warning_of_a_harsh_filter(&self) -> Option<Message> {
        const NEARLY_ALL: f64 = 0.95;
        const FEWEST_GENES: usize = 100;
        let with = |status: Status| self.statuses.iter().filter(|&&own| own == status).count();
        let passed_over =
            |status: &&Status| status.is_only_unwanted() || matches!(status, Status::Merged | Status::Empty);
        let judged = self.statuses.len() - self.statuses.iter().filter(passed_over).count();
        let filters = [
            (
                Status::Unexpressed,
                "the filter of expression",
                "`--min-expression`, `--min-cpm` and `--min-samples` set it",
            ),
            (Status::TooFewValues, "`--min-measured`", "a lower share keeps more"),
            (Status::HasMissing, "`--missing drop`", "`--missing row-mean` keeps them"),
        ];
        let is_harsh = |&(status, ..): &(Status, _, _)| {
            judged >= FEWEST_GENES && with(status) as f64 >= NEARLY_ALL * judged as f64
        };
        let (status, filter, remedy) = filters.into_iter().find(is_harsh)?;
        let text =
            format!("{filter} has set aside {} of the {}; {remedy}", with_commas(with(status)), count(judged, "gene"));
        Some(Message::warning("nearly-all-filtered", text))
    }

    /// Names the genes that were set aside without the user's asking, and those that a wild value decides.
    pub fn warnings_of_unusable(&self, matrix: &Matrix) -> Vec<Message> {
        let reasons = [
            (Status::Empty, "genes-without-values", "with no measured value"),
            (Status::Constant, "constant-genes", "with a constant profile, which this distance cannot compare"),
        ];
        let mut warnings = Vec::new();
        for (reason, code, why) in reasons {
            let genes = (0..self.statuses.len()).filter(|&gene| self.statuses[gene] == reason);
            let ids: Vec<&String> = genes.map(|gene| &matrix.gene_ids[gene]).collect();
            if !ids.is_empty() {
                let text = format!("set aside {} {why} ({})", count(ids.len(), "gene"), some_of(&ids, 3));
                warnings.push(Message::warning(code, text).about(ids));
            }
        }
        warnings.extend(wild_cells::warning(matrix, &self.statuses));
        warnings
    }
}
