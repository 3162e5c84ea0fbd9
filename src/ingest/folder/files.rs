//! Which of a folder's files could hold a sample.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::ingest::{limits, packing};
use crate::matrix::natural_key;
use crate::message::Message;
use crate::system::HeldFiles;
use crate::words::{count, some_of};

/// A message names at most this many files.
pub(super) const FILES_SHOWN: usize = 3;

/// The tables of tools that write several for each sample. Tables of genes are preferred to those of transcripts.
const TOOLS_FILES: [&str; 6] =
    ["readspergene.out.tab", "quant.genes.sf", "genes.results", "quant.sf", "isoforms.results", "abundance.tsv"];

/// The endings of the other files that tools write beside their counts.
const NO_SAMPLES: [&str; 21] = [
    "sj.out.tab",
    "log.out",
    "final.out",
    "progress.out",
    "manifest.txt",
    "annotations.txt",
    "flendist.txt",
    "order.tsv",
    "ordered.tsv",
    "ordered.csv",
    "ordered.cdt",
    "tree.tsv",
    "methods.txt",
    "caption.txt",
    "enrichment.tsv",
    "readme",
    "readme.txt",
    "license",
    "md5sum.txt",
    "md5sums",
    "thumbs.db",
];
const NO_TABLES: [&str; 40] = [
    "bam", "bai", "sam", "cram", "crai", "fastq", "fq", "fa", "fasta", "gtf", "gff", "gff3", "bed", "bw", "bigwig",
    "wig", "h5", "bin", "json", "toml", "yaml", "yml", "xml", "html", "pdf", "png", "svg", "jpg", "tiff", "log", "err",
    "summary", "parcel", "md", "md5", "sh", "r", "py", "rds", "gmt",
];
const NO_SAMPLE_FOLDERS: [&str; 7] =
    ["aux_info", "logs", "libparams", "__macosx", "_stargenome", "_starpass1", "_startmp"];

/// Other tools write a report.json too, but only geneorder writes one of these beside it.
const BESIDE_OUR_REPORT: [&str; 4] = [".geneorder.json", "order.tsv", "compare.tsv", "report.md"];

/// What a folder holds.
pub(super) struct Found {
    /// The files that could be samples, in their natural order.
    pub files: Vec<FoundFile>,
    /// The other tables that the same tool wrote.
    pub others_of_the_tool: Vec<FoundFile>,
    /// The paths of the subfolders that were searched, within the folder.
    pub subfolders: BTreeSet<String>,
}

pub(super) struct FoundFile {
    pub path: PathBuf,
    /// The path within the folder, with `/` between its parts.
    pub name: String,
}

impl FoundFile {
    /// The name in lower case, without an ending such as `.gz`.
    fn plain_name(&self) -> String {
        packing::without_extension(&self.name).to_lowercase()
    }

    pub fn extension(&self) -> String {
        let name = self.plain_name();
        let file_name = name.rsplit('/').next().unwrap_or("");
        file_name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
    }

    pub fn tool(&self) -> Option<&'static str> {
        let name = self.plain_name();
        TOOLS_FILES.into_iter().find(|ending| name.ends_with(ending))
    }

    fn could_be_a_sample(&self) -> bool {
        let name = self.plain_name();
        let ends_with_word = |ending: &&str| {
            name.strip_suffix(ending)
                .is_some_and(|rest| ending.contains(".out") || rest.is_empty() || rest.ends_with('/'))
        };
        !NO_TABLES.contains(&self.extension().as_str()) && !NO_SAMPLES.iter().any(ends_with_word)
    }
}

pub(super) fn find(folder: &Path, held: &HeldFiles) -> Result<Found> {
    let name_of = |path: &Path| {
        let within = path.strip_prefix(folder).unwrap_or(path);
        within.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
    };
    let subfolders = RefCell::new(BTreeSet::new());
    let is_wanted = |path: &Path| {
        let is_wanted = is_worth_a_look(path, held);
        subfolders.borrow_mut().extend((is_wanted && held.is_folder(path)).then(|| name_of(path)));
        is_wanted
    };

    let mut files = Vec::new();
    let keep_if_it_could_be_a_sample = |path: &Path| {
        files.extend(
            Some(FoundFile { path: path.to_owned(), name: name_of(path) }).filter(FoundFile::could_be_a_sample),
        );
        limits::check_shape(1, files.len())
    };
    held.visit_files(folder, is_wanted, keep_if_it_could_be_a_sample)?;
    files.sort_by_cached_key(|file| natural_key(&file.name));

    let times = |ending: &&str| files.iter().filter(|file| file.tool() == Some(ending)).count();
    let most_common = TOOLS_FILES.into_iter().rev().max_by_key(times);
    let (files, others_of_the_tool) =
        files.into_iter().partition(|file| file.tool().is_none() || file.tool() == most_common);
    Ok(Found { files, others_of_the_tool, subfolders: subfolders.into_inner() })
}

/// Where each sample has a subfolder, this warns of the subfolders beside those that gave none, as a failed run does.
pub(super) fn warning_of_barren_subfolders(
    subfolders: &BTreeSet<String>,
    samples: &[String],
    repeats: &[String],
) -> Option<Message> {
    let parts: Vec<Vec<&str>> = samples.iter().map(|path| path.split('/').collect()).collect();
    let first = parts.first()?;
    let depth = (0..first.len())
        .find(|&at| parts.iter().any(|path| path.get(at) != first.get(at)))
        .unwrap_or(first.len().saturating_sub(2));
    let own_folder = |path: &str| Some(path[..path.match_indices('/').nth(depth)?.0].to_owned());
    let mut fruitful: BTreeSet<String> = samples.iter().map(|path| own_folder(path)).collect::<Option<_>>()?;
    if fruitful.len() < samples.len() {
        return None;
    }

    fruitful.extend(repeats.iter().filter_map(|path| own_folder(path)));
    let is_beside_them = |name: &&String| {
        name.split('/').count() == depth + 1 && name.split('/').take(depth).eq(first[..depth].iter().copied())
    };
    let barren: Vec<&String> =
        subfolders.iter().filter(is_beside_them).filter(|name| !fruitful.contains(*name)).collect();
    let number = count(barren.len(), "subfolder");
    (!barren.is_empty()).then(|| {
        let text = format!(
            "found no sample in {number} ({}); if one should hold a sample, check that its run finished",
            some_of(&barren, FILES_SHOWN)
        );
        Message::warning("subfolders-without-a-sample", text).about(&barren)
    })
}

/// Passes over hidden files, the working folders of known tools, and geneorder's own result folders.
fn is_worth_a_look(path: &Path, held: &HeldFiles) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_workings =
        NO_SAMPLE_FOLDERS.iter().any(|known| name == *known || (known.starts_with('_') && name.ends_with(known)));
    let has = |name: &str| held.is_file(&path.join(name));
    let is_a_result = || has("report.json") && BESIDE_OUR_REPORT.into_iter().any(has);
    let is_passed_over = held.is_folder(path) && (is_workings || name.ends_with(".stat") || is_a_result());
    !(name.starts_with(['.', '~']) || is_passed_over)
}
