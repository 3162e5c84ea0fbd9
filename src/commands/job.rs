//! What all jobs have in common.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use geneorder_solver::Control;
use indexmap::IndexMap;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::destination::Destination;
use super::file_options::{FileField, Sections};
use super::output::Output;
use crate::error::{Error, Result};
use crate::ingest::{self, InMemory, InputOptions, Source};
use crate::matrix::{InputFile, Matrix, Progress};
use crate::message::Messages;
use crate::output::Protected;
use crate::prepare::{PrepareOptions, PreparedMatrix};
use crate::setting::{Setting, from_texts};
use crate::system::HeldFiles;

/// All the options of one command, ready to run. Only this crate's jobs can implement it.
///
/// A job reads its inputs from the disk or from [`InMemory`], and gives the same tables, reports and figures as the
/// command does.
///
/// ```
/// use geneorder::{Control, Job, OrderJob};
///
/// let mut job = OrderJob::new("ratios.csv");
/// job.input.in_memory.add_file("ratios.csv", "gene,early,late\nCLN2,2,-1\nCLB2,-1.5,2\nCLN1,1,-0.5\n");
///
/// let output = job.run(&Control::default())?;
/// assert_eq!(output.file("ordered.tsv").unwrap(), b"gene\tearly\tlate\nCLN2\t2\t-1\nCLN1\t1\t-0.5\nCLB2\t-1.5\t2\n");
/// assert!(output.file("heatmap.pdf").unwrap().starts_with(b"%PDF"));
/// assert_eq!(output.report["genes_ordered"], 3);
/// # Ok::<(), geneorder::Error>(())
/// ```
#[expect(private_bounds, reason = "the private part of a job keeps other crates from adding one")]
pub trait Job: Runnable {
    /// Runs the job and keeps its files in memory, in [`Output::files`]. Nothing is written.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, an input cannot be read or used, a figure cannot be drawn, or `control` is
    /// stopped before there is a result.
    fn run(&self, control: &Control) -> Result<Output> {
        self.with_fonts_in_memory().execute(None, control)
    }

    /// Runs the job and writes its files to `out`, as the command's `--out` does.
    ///
    /// `out` is a file for [`HeatmapJob`](crate::HeatmapJob) and [`TspJob`](crate::TspJob), and otherwise a folder.
    /// The files are written whole or not at all.
    ///
    /// # Errors
    ///
    /// Fails as [`run`](Self::run) does, and also if `out` cannot be written or if writing would replace an input.
    /// Those two faults are found before any search starts.
    fn run_into(&self, out: impl AsRef<Path>, control: &Control) -> Result<Output> {
        self.with_fonts_in_memory().execute(Some(Destination::new(out.as_ref())), control)
    }

    /// The options that this job has.
    fn settings() -> Vec<Setting> {
        from_texts::settings_of::<Self>()
    }

    /// Makes a job from options and their values as text, such as a form or another language gives them.
    ///
    /// A value is written as it is after the flag, and a switch is `true` or `false`. An option that takes a list may
    /// come several times. Each option counts as chosen, as in [`as_typed`](Self::as_typed).
    ///
    /// ```
    /// use geneorder::{InMemory, Job, OrderJob, Scale};
    ///
    /// let settings = [("matrix".parse()?, "counts.csv"), ("top".parse()?, "50"), ("scale".parse()?, "z")];
    /// let job = OrderJob::from_settings(settings, InMemory::default())?;
    /// assert_eq!((job.prepare.top, job.prepare.scale), (Some(50), Scale::Z));
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the job has no such option, if a value does not suit its option, or as `as_typed` does.
    fn from_settings(
        settings: impl IntoIterator<Item = (Setting, impl Into<OsString>)>,
        in_memory: InMemory,
    ) -> Result<Self> {
        let mut values: IndexMap<Setting, Vec<OsString>> = IndexMap::new();
        for (setting, value) in settings {
            let is_a_further_list = setting == Setting::GENES && values.contains_key(&setting);
            values.entry(if is_a_further_list { Setting::MORE_GENES } else { setting }).or_default().push(value.into());
        }

        let mut job: Self = from_texts::options_from(&values)?;
        for (setting, field) in job.sections().file_fields() {
            if let Some([exact]) = values.get(&setting).map(Vec::as_slice) {
                field.take_exactly(exact);
            }
        }
        *job.in_memory_mut() = in_memory;
        job.as_typed(&Vec::from_iter(values.into_keys()))
    }

    /// The job as a user meant it who typed the options in `typed`.
    ///
    /// These options count as [chosen](PrepareOptions::chosen). If `samples` or `mark` is the path of a file, it becomes
    /// the lines of that file. If `genes` is not a file, it is taken as a list of ids.
    ///
    /// # Errors
    ///
    /// Fails if a file of names cannot be read, or if two options contradict each other.
    fn as_typed(&self, typed: &[Setting]) -> Result<Self> {
        let mut job = self.clone();
        let files = job.held_files();
        job.check_combinations()?;

        let (mut list_files, mut messages) = (Vec::new(), Messages::default());
        for (_, field) in job.sections().file_fields() {
            if let FileField::Names(names) = field {
                list_files.extend(read_if_a_file(names, &files, &mut messages)?);
            }
        }
        if let Some(prepare) = job.sections().prepare {
            prepare.take_typed_genes(Path::new(""), &files);
            prepare.take_typed_panels(&files);
            prepare.chosen.extend(typed);
            prepare.provenance.list_files.extend(list_files);
            prepare.provenance.messages.extend(messages);
        }
        Ok(job)
    }
}

/// Replaces a path by the names in its file, so that the report holds the names themselves. Returns that path.
fn read_if_a_file(names: &mut Vec<String>, files: &HeldFiles, messages: &mut Messages) -> Result<Option<PathBuf>> {
    let path = match &names[..] {
        [only] if files.is_file(Path::new(only)) => PathBuf::from(only),
        _ => return Ok(None),
    };
    let source = Source::open(&path, files)?;
    let text = source.text(messages)?;
    *names = text.lines().map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned).collect();
    Ok(Some(path))
}

/// The part of a job that only this crate sees.
pub(crate) trait Runnable: Clone + Serialize + DeserializeOwned {
    /// Without `out`, the files stay in memory.
    fn execute(&self, out: Option<Destination>, control: &Control) -> Result<Output>;

    fn sections(&mut self) -> Sections<'_>;

    fn in_memory_mut(&mut self) -> &mut InMemory {
        &mut self.sections().input.expect("a job without input options has its own way").in_memory
    }

    fn held_files(&mut self) -> HeldFiles {
        self.in_memory_mut().files.clone()
    }

    /// A copy of the job whose figure options can find a font among the files in memory.
    fn with_fonts_in_memory(&self) -> Self {
        let mut job = self.clone();
        let files = job.held_files();
        if let Some(figure) = job.sections().figure {
            figure.held_files = files;
        }
        job
    }

    /// Pipeline files are not held to this, since a stored run may have either combination.
    fn check_combinations(&mut self) -> Result<()> {
        let Sections { prepare, figure, .. } = self.sections();
        let has_a_filter =
            |options: &PrepareOptions| options.auto || options.min_expression.or(options.min_cpm).is_some();
        if prepare.is_some_and(|options| options.min_samples.is_some() && !has_a_filter(options)) {
            let remedy = "Give `--min-expression`, `--min-cpm` or `--auto` too, or leave it out.";
            return Err(Error::usage("`--min-samples` is given without a level that the samples must reach", remedy));
        }
        if figure.is_some_and(|options| options.gene_labels && options.no_gene_labels) {
            return Err(Error::usage("`--gene-labels` cannot be used with `--no-gene-labels`", "Give one of them."));
        }
        Ok(())
    }

    /// Every file that the job reads, so that a pipeline file can hold them relative to itself.
    fn inputs_mut(&mut self) -> Vec<&mut PathBuf> {
        self.sections().file_fields().into_iter().flat_map(|(_, field)| field.paths()).collect()
    }

    fn inputs(&self) -> Vec<PathBuf> {
        self.clone().inputs_mut().into_iter().map(|path| path.clone()).collect()
    }

    /// The job with every path in UTF-8, which is all that JSON and TOML can hold.
    fn printable(&self) -> Self {
        let mut job = self.clone();
        for path in job.inputs_mut() {
            *path = path.to_string_lossy().into_owned().into();
        }
        job
    }

    /// The files that a write to `out` must not replace. `read` has the records of the inputs that were read.
    fn protected(&self, out: Destination, read: &[InputFile]) -> Protected {
        let list_files = self.clone().sections().prepare.map(|options| options.provenance.list_files.clone());
        Protected::new(&[&self.inputs(), out.spared, &list_files.unwrap_or_default()].concat(), read)
    }
}

/// Reads the matrix that these options are to prepare.
pub(super) fn read_for(input: &InputOptions, prepare: &PrepareOptions, control: &Control) -> Result<Matrix> {
    // A wrong option should not have to wait for a long read.
    prepare.check()?;
    control.progress("reading", 0.0);
    let mut matrix = ingest::read_with_side_files(ingest::open_matrix(input)?, input, prepare.wanted_genes())?;
    matrix.origin.progress = Progress::to(control);
    Ok(matrix)
}

pub(super) fn read_and_prepare(
    input: &InputOptions,
    prepare: &PrepareOptions,
    control: &Control,
) -> Result<PreparedMatrix> {
    read_for(input, prepare, control)?.prepare(prepare)
}
