//! Pipeline files.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::{CompareJob, HeatmapJob, Job, OrderJob, ScoreJob, TspJob};
use crate::error::{Error, Result};
use crate::ingest::Source;

const FORMAT_VERSION: i64 = 1;

/// By method and then by key of the results: the figures that a paper gives.
pub(super) type Published = IndexMap<String, IndexMap<String, f64>>;

/// The steps of each kind go by their names, which are also their folders.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Pipeline {
    #[serde(rename = "version")]
    _version: i64,
    pub title: Option<String>,
    pub notes: Option<String>,
    /// The folder that `{data}` stands for, and where its files come from.
    pub data: Option<PathBuf>,
    pub data_source: Option<String>,
    pub order: IndexMap<String, OrderJob>,
    pub score: IndexMap<String, ScoreJob>,
    pub heatmap: IndexMap<String, HeatmapJob>,
    pub tsp: IndexMap<String, TspJob>,
    pub compare: IndexMap<String, CompareJob>,
    pub published: IndexMap<String, Published>,
}

impl Pipeline {
    pub fn read(source: &Source, warnings: &mut Vec<String>) -> Result<Self> {
        let text = source.text(warnings)?;
        let wrong = |cause: toml::de::Error| {
            let error = Error::input(
                cause.message(),
                "Correct the line; the keys are the flags of the commands, as `geneorder order --help` lists them.",
            );
            let line = cause.span().map(|span| {
                1 + text.as_bytes()[..span.start.min(text.len())].iter().filter(|&&byte| byte == b'\n').count()
            });
            line.into_iter().fold(error, Error::at_line).in_file(&source.name)
        };
        // The version comes first, since a later format's keys are unknown here.
        let (cause, remedy) =
            match text.parse::<toml::Table>().map_err(wrong)?.get("version").and_then(toml::Value::as_integer) {
                Some(FORMAT_VERSION) => return toml::from_str(&text).map_err(wrong),
                Some(other) => (
                    format!("the format version is {other}, and this geneorder reads version {FORMAT_VERSION}"),
                    "Update geneorder, or correct the version.".to_owned(),
                ),
                None => (
                    "the file gives no format version".to_owned(),
                    format!("Start it with the line: version = {FORMAT_VERSION}"),
                ),
            };
        Err(Error::input(cause, remedy).in_file(&source.name))
    }

    pub fn step_names(&self) -> Vec<&String> {
        self.order
            .keys()
            .chain(self.score.keys())
            .chain(self.heatmap.keys())
            .chain(self.tsp.keys())
            .chain(self.compare.keys())
            .collect()
    }
}

/// The pipeline file that repeats a job, for a place in `folder`.
pub(super) fn repeating(job: &OrderJob, folder: &Path) -> Result<String> {
    #[derive(Serialize)]
    struct Repeat {
        version: i64,
        order: IndexMap<&'static str, OrderJob>,
    }
    let mut job = job.clone();
    std::fs::create_dir_all(folder).map_err(|cause| Error::output(folder, cause))?;
    let base = folder.canonicalize().map_err(|cause| Error::output(folder, cause))?;
    for path in job.inputs_mut().into_iter().filter(|path| path.is_relative() && path.as_os_str() != "-") {
        *path = path
            .canonicalize()
            .ok()
            .and_then(|whole| pathdiff::diff_paths(whole, &base))
            .unwrap_or_else(|| path.clone());
    }
    let text = toml::to_string(&Repeat { version: FORMAT_VERSION, order: [("main", job.printable())].into() })
        .map_err(|cause| Error::output(folder, cause))?;
    Ok(format!("# Repeat this analysis with: geneorder run pipeline.toml\n{text}"))
}
