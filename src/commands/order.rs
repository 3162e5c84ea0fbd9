//! The main job: from a matrix to an order, its report and its files.

mod files;
mod job;
mod result;
mod searches;

use job::Asked;
use searches::Searches;

use geneorder_solver::Control;
use serde_json::json;
use web_time::Instant;

pub(super) use files::{FROZEN, pipeline_name};
pub use job::{Export, OrderJob, OutputOptions};
pub use result::{OrderResult, Outcome};

use super::destination::Destination;
use super::figure_file::FileKind;
use super::file_options::Sections;
use super::job::{Job, Runnable, read_for};
use super::output::Output;
use crate::error::{Error, Result};
use crate::export::{self, Contents, TEST_TABLE, report};
use crate::look::FigureOptions;
use crate::message::Messages;
use crate::prepare::{AutoChoice, PreparedMatrix};
use crate::view::View;

/// Does all that `geneorder order` does, and keeps the result so that it can be drawn again in another look.
///
/// Nothing is written until [`OrderResult::write`].
///
/// # Errors
///
/// Fails if an option is out of range, an input cannot be read, no gene is left to order, or `control` is stopped
/// before the search has begun. If it is stopped later, the result is the best order so far.
///
/// # Examples
///
/// ```
/// use geneorder::{Control, OrderJob};
///
/// # let folder = tempfile::tempdir().unwrap();
/// let mut job = OrderJob::new("datasets/cdc15.csv");
/// job.input.groups = Some("datasets/phases.csv".into());
///
/// let result = geneorder::order(&job, &Control::default())?;
/// assert_eq!(result.genes().len(), 789);
/// assert!(result.path_length() < 1.001 * result.lower_bound().unwrap());
/// result.write(folder.path())?; // order.tsv, heatmap.pdf, report.json and the rest
/// # Ok::<(), geneorder::Error>(())
/// ```
pub fn order(job: &OrderJob, control: &Control) -> Result<OrderResult> {
    job.with_fonts_in_memory().find_order(None, Earlier::Nothing, control)
}

/// Where a job may find its searches done already.
enum Earlier<'a> {
    Nothing,
    Stored(Box<Searches>),
    /// The result of another job, whose searches hold only if they saw the same data.
    Result(&'a OrderResult),
}

impl OrderResult {
    /// The result of another job, which does again only as much as its changes need. That suits a form with a preview.
    ///
    /// If only the figure's options differ, nothing is read. Otherwise the inputs are read and prepared again, and this
    /// order is kept if the search would get the same genes, values and options. So it survives new labels, groups,
    /// modules or a split of the samples.
    ///
    /// # Errors
    ///
    /// Fails as [`order()`] does.
    pub fn revised(&self, job: &OrderJob, control: &Control) -> Result<Self> {
        match self.differs_only_in_its_look_from(job) {
            true => {
                let by_auto = self.ordered().prepared.has_from_auto(&AutoChoice::Landmarks);
                self.with_figure(FigureOptions { landmarks: job.figure.landmarks || by_auto, ..job.figure.clone() })
            }
            false => job.with_fonts_in_memory().find_order(None, Earlier::Result(self), control),
        }
    }
}

impl Job for OrderJob {}

impl Runnable for OrderJob {
    fn execute(&self, out: Option<Destination>, control: &Control) -> Result<Output> {
        match out.and_then(|out| Some((out, FileKind::named_by(out)?))) {
            Some((out, kind)) => self.find_order(None, Earlier::Nothing, control)?.deliver_the_figure(kind, out),
            None => self.find_order(out, Earlier::Nothing, control)?.deliver(out),
        }
    }

    fn sections(&mut self) -> Sections<'_> {
        Sections::of_matrix(&mut self.input, &mut self.prepare).with_figure(&mut self.figure)
    }
}

impl OrderJob {
    /// Makes this job's result again from its [`searches`](OrderResult::searches). The inputs are read again, but nothing
    /// is searched, so the order is the same even if a time limit had ended its search.
    ///
    /// # Errors
    ///
    /// Fails as [`order()`] does, or if the searches saw other genes or values.
    pub fn restore(&self, searches: &serde_json::Value) -> Result<OrderResult> {
        self.with_fonts_in_memory().find_order(
            None,
            Earlier::Stored(Box::new(Searches::read(searches)?)),
            &Control::default(),
        )
    }

    /// The text of `test.tsv`, without any order. So there is one even if no gene passes the test.
    #[doc(hidden)]
    pub fn table_of_the_test(&self, control: &Control) -> Result<String> {
        let options = self.options_to_prepare();
        Ok(read_for(&self.input, &options, control)?.test(&options)?.to_tsv())
    }

    /// If `out` is given, anything that would stop the writing is found before the search starts.
    fn find_order(&self, out: Option<Destination>, earlier: Earlier, control: &Control) -> Result<OrderResult> {
        let started = Instant::now();
        self.check()?;

        let mut options = self.options_to_prepare();
        if let Earlier::Stored(searches) = &earlier {
            options.chosen.extend(searches.settings_that_auto_left_alone(self));
        }
        let matrix = read_for(&self.input, &options, control)?;
        let genome = self.may_draw_landmarks().then(|| matrix.genome()).flatten();
        let prepared = rayon::in_place_scope(|scope| {
            scope.spawn(|_| genome.iter().for_each(|genome| genome.unpack_terms()));
            matrix.prepare(&options)
        })?;
        let so_far = prepared.messages.clone();
        self.order_prepared(prepared, started, out, earlier, control).map_err(|error| error.after(&so_far))
    }

    fn order_prepared(
        &self,
        mut prepared: PreparedMatrix,
        started: Instant,
        out: Option<Destination>,
        earlier: Earlier,
        control: &Control,
    ) -> Result<OrderResult> {
        if control.is_stopped() {
            return Err(Error::interrupted("before there was an order"));
        }

        if let Some((error, out)) = prepared.lack_of_differences().zip(out) {
            return Err(self.write_only_the_test(&prepared, out, error)?);
        }
        let genes = prepared.rows_to_order()?.len();
        if self.output.export.contains(&Export::Tsp) {
            export::check_tsplib_size(genes)?;
        }
        prepared.check_figure(&self.figure)?;
        prepared.auto = self.completed_choices(&prepared);
        let job = self.settled(&prepared);
        if let Some(out) = out {
            let folder = files::folder_of(&job, out, &prepared);
            folder.check(
                files::planned(&job, Some(&folder), &mut Messages::default()).into_iter().map(|(name, _)| name),
            )?;
        }

        let fingerprint = prepared.fingerprint_of_genes(&job.search, &job.parameters);
        let keeps_its_way_up = matches!(&earlier, Earlier::Stored(searches) if searches.is_of_release_0_1());
        let (for_genes, found_for_samples) = match earlier {
            Earlier::Nothing => (None, None),
            Earlier::Stored(searches) => searches.restored_for(&job, &prepared, &fingerprint)?,
            Earlier::Result(result) => (result.found_for_genes(), result.found_for_samples()),
        };
        let mut ordered = match (job.sort_key(), for_genes.and_then(|found| found.if_it_holds_for(&fingerprint))) {
            (Some(key), _) => prepared.sorted_by(key)?,
            (None, Some(solution)) if keeps_its_way_up => {
                prepared.just_as_found(solution, &job.search, &job.parameters)
            }
            (None, Some(solution)) => prepared.ordered_by(solution, &job.search, &job.parameters),
            (None, None) => prepared.order(&job.search, &job.parameters, control)?,
        };
        if let Some(genes) = &mut ordered.record.genes {
            (genes.fingerprint, genes.parameters) = (Some(fingerprint), job.parameters.clone());
        }
        let ordered = ordered.seen_in(&View { found_for_samples, ..job.view() })?;

        control.progress("writing", 1.0);
        Ok(OrderResult::new(Asked::of(self), job, ordered, started.elapsed()))
    }

    /// A test that no gene passes leaves nothing to draw, but its results are still wanted. Returns the error to end with.
    fn write_only_the_test(&self, prepared: &PreparedMatrix, out: Destination, error: Error) -> Result<Error> {
        let folder = files::folder_of(self, out, prepared);
        let mut contents = Contents::default();
        for (name, _) in files::planned(self, Some(&folder), &mut Messages::default()) {
            match prepared.test_results().filter(|_| name == TEST_TABLE) {
                Some(test) => contents.add(name, test.to_tsv()),
                None => contents.lack(name),
            }
        }
        let ending = json!({ "set_aside": prepared.set_aside(), "settings": self.printable() });
        let mut report = report::joined([report::of_input(prepared), report::of_messages(&prepared.messages), ending]);
        folder.write(contents, &mut report)?;
        Ok(error
            .after(&report::messages_in(&report))
            .advising(&format!("The results of all genes are in {}.", out.path.join(TEST_TABLE).display())))
    }
}
