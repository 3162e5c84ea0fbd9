//! The files that `order` can write, and which of them a given job writes.

use std::path::Path;

use super::{Export, OrderJob};
use crate::commands::{Destination, Runnable};
use crate::export::TEST_TABLE;
use crate::look::FigureFormat;
use crate::message::{Message, Messages};
use crate::output::{OutputFolder, Writer};
use crate::prepare::PreparedMatrix;
use crate::system::HeldFiles;

/// The file that holds all that a redraw needs.
pub(in crate::commands) const FROZEN: &str = "result.geneorder";
const PIPELINE: &str = "pipeline.toml";
/// The pipeline file gets this name if the folder has a pipeline.toml of the user's own.
const PIPELINE_BESIDE_ANOTHER: &str = "pipeline.order.toml";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Text(TextFile),
    Figure(FigureKind, FigureFormat),
    WebPage,
    /// The caption of the heatmap.
    Caption,
    /// The values that its colours show.
    DrawnValues,
    /// Its landmarks, and which of them it had room for.
    Landmarks,
    Frozen,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TextFile {
    Order,
    Test,
    Markers,
    MatrixTsv,
    MatrixCsv,
    Cdt,
    Gtr,
    Atr,
    Tree,
    Enrichment,
    TsplibProblem,
    Methods,
    Pipeline,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum FigureKind {
    Heatmap,
    Modules,
    Convergence,
}

struct PossibleFile {
    name: &'static str,
    content: Content,
    is_due: bool,
}

fn all_files(job: &OrderJob) -> [PossibleFile; 25] {
    let output = &job.output;
    let exports = |export: Export| output.export.contains(&export);
    let draws_modules = output.modules.is_some() && !output.no_heatmap;
    let draws_the_heatmap = !output.no_heatmap || exports(Export::Svg) || exports(Export::Tiff);
    let has_groups = job.input.groups.is_some() || job.input.group_column.is_some();
    let text = |name, text, is_due| PossibleFile { name, content: Content::Text(text), is_due };
    let figure = |name, kind, format, is_due| PossibleFile { name, content: Content::Figure(kind, format), is_due };

    [
        figure("heatmap.png", FigureKind::Heatmap, FigureFormat::Png, !output.no_heatmap),
        figure("heatmap.pdf", FigureKind::Heatmap, FigureFormat::Pdf, !output.no_heatmap),
        figure("heatmap.svg", FigureKind::Heatmap, FigureFormat::Svg, exports(Export::Svg)),
        figure("heatmap.tiff", FigureKind::Heatmap, FigureFormat::Tiff, exports(Export::Tiff)),
        PossibleFile { name: "heatmap.html", content: Content::WebPage, is_due: exports(Export::Html) },
        PossibleFile { name: "caption.txt", content: Content::Caption, is_due: draws_the_heatmap },
        PossibleFile {
            name: "drawn.tsv",
            content: Content::DrawnValues,
            is_due: draws_the_heatmap || exports(Export::Html),
        },
        PossibleFile { name: "landmarks.tsv", content: Content::Landmarks, is_due: job.figure.landmarks },
        figure("modules.png", FigureKind::Modules, FigureFormat::Png, draws_modules),
        figure("modules.pdf", FigureKind::Modules, FigureFormat::Pdf, draws_modules),
        figure("convergence.png", FigureKind::Convergence, FigureFormat::Png, output.convergence),
        figure("convergence.pdf", FigureKind::Convergence, FigureFormat::Pdf, output.convergence),
        text("order.tsv", TextFile::Order, true),
        text("ordered.tsv", TextFile::MatrixTsv, true),
        text(TEST_TABLE, TextFile::Test, !job.prepare.test.is_empty()),
        text("markers.tsv", TextFile::Markers, job.prepare.markers.is_some()),
        text("ordered.csv", TextFile::MatrixCsv, exports(Export::Csv)),
        text("ordered.cdt", TextFile::Cdt, exports(Export::Cdt)),
        text("ordered.gtr", TextFile::Gtr, exports(Export::Cdt) && job.search.method.builds_a_tree()),
        text("ordered.atr", TextFile::Atr, exports(Export::Cdt) && job.has_a_sample_tree()),
        text("tree.tsv", TextFile::Tree, exports(Export::Tree)),
        text("enrichment.tsv", TextFile::Enrichment, output.modules.is_some() && has_groups),
        text("problem.tsp", TextFile::TsplibProblem, exports(Export::Tsp)),
        text("methods.txt", TextFile::Methods, true),
        PossibleFile { name: FROZEN, content: Content::Frozen, is_due: true },
    ]
}

pub(super) fn folder_of<'a>(job: &OrderJob, out: Destination<'a>, prepared: &PreparedMatrix) -> OutputFolder<'a> {
    OutputFolder::new(out.path, Writer::Order, job.protected(out, &prepared.input_files))
}

/// The name and the content of each file that the job makes, apart from the report.
pub(super) fn planned(
    job: &OrderJob,
    folder: Option<&OutputFolder>,
    messages: &mut Messages,
) -> Vec<(&'static str, Content)> {
    let due = all_files(job).into_iter().filter(|file| file.is_due);
    let mut plan: Vec<(&str, Content)> = due.map(|file| (file.name, file.content)).collect();

    let Some(folder) = folder else {
        // In memory, the pipeline file names the inputs as the job does. A matrix of values has no name.
        plan.extend(job.input.in_memory.matrix.is_none().then_some((PIPELINE, Content::Text(TextFile::Pipeline))));
        return plan;
    };
    // No path leads from a folder on the disk to an input in memory.
    if job.input.in_memory.stands_in_for_any(&job.inputs()) {
        return plan;
    }

    let mut pipeline = pipeline_name(folder.path(), &HeldFiles::default());
    if folder.is_anothers(PIPELINE) && !folder.is_an_input(PIPELINE) {
        pipeline = PIPELINE_BESIDE_ANOTHER;
        let text = format!("left your {PIPELINE} as it is; {pipeline} repeats this run");
        messages.push(Message::warning("pipeline-file-kept", text).about([PIPELINE]));
    }
    // If the run was started from this very pipeline file, the file is an input and stays as it is.
    if !folder.is_an_input(pipeline) {
        plan.push((pipeline, Content::Text(TextFile::Pipeline)));
    }
    plan
}

/// The name of the file that repeats the order in this folder.
pub(in crate::commands) fn pipeline_name(folder: &Path, files: &HeldFiles) -> &'static str {
    if files.exists(&folder.join(PIPELINE_BESIDE_ANOTHER)) { PIPELINE_BESIDE_ANOTHER } else { PIPELINE }
}
