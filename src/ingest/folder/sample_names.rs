//! Naming samples by the paths of their files.

use std::collections::HashSet;

use crate::ingest::packing;

/// What tools and people put after a sample's name. A word comes before any shorter one that it ends with.
const ENDINGS: [&str; 37] = [
    "augmented_star_gene_counts",
    "readspergene",
    "sortedbycoord",
    "featurecounts",
    "htseq-count",
    "abundance",
    "kallisto",
    "isoforms",
    "aligned",
    "results",
    "rna_seq",
    "sorted",
    "salmon",
    "counts",
    "count",
    "genes",
    "htseq",
    "quant",
    "gene",
    "rsem",
    "star",
    "xlsx",
    "raw",
    "rcc",
    "gpr",
    "bam",
    "csv",
    "out",
    "tab",
    "tsv",
    "txt",
    "xls",
    "tpm",
    "fpkm-uq",
    "fpkm",
    "cnt",
    "sf",
];
const SEPARATORS: [char; 4] = ['.', '_', '-', ' '];

/// Names the samples by their files' names if those differ, and otherwise by their folders' names too.
pub(super) fn from_paths(paths: &[&str]) -> Vec<String> {
    let file_names: Vec<&str> = paths.iter().map(|path| packing::without_extension(file_name_of(path))).collect();
    let stems = without_shared_endings(file_names);
    let folders = varying_folders(paths);

    let are_names = |names: &[String]| {
        names.iter().all(|name| !name.is_empty()) && names.iter().collect::<HashSet<_>>().len() == names.len()
    };
    let own: Vec<String> = stems.iter().map(|&stem| stem.to_owned()).collect();
    let joined = |(folder, stem): (&String, &String)| format!("{folder}_{stem}").trim_matches('_').to_owned();
    let both: Vec<String> = folders.iter().zip(&own).map(joined).collect();

    // The GDC identifies a file by its folder. The file's own name is another random id.
    let choices = if stems.iter().all(|stem| is_a_uuid(stem)) { [folders, own, both] } else { [own, folders, both] };
    choices
        .into_iter()
        .find(|names| are_names(names))
        .unwrap_or_else(|| paths.iter().map(|&path| path.to_owned()).collect())
}

fn file_name_of(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

fn without_shared_endings(mut names: Vec<&str>) -> Vec<&str> {
    loop {
        let shorter = ENDINGS.iter().find_map(|ending| names.iter().map(|name| without(ending, name)).collect());
        match shorter {
            Some(shorter) => names = shorter,
            None => return names,
        }
    }
}

/// Removes the ending if it is a word of its own, so "knockout" keeps its "out".
fn without<'a>(ending: &str, name: &'a str) -> Option<&'a str> {
    let (rest, end) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    let starts_a_word = rest.is_empty() || rest.ends_with(SEPARATORS) || ["readspergene", "aligned"].contains(&ending);
    (end.eq_ignore_ascii_case(ending) && starts_a_word).then(|| rest.trim_end_matches(SEPARATORS))
}

/// For each path, the folders that not all the paths have.
fn varying_folders(paths: &[&str]) -> Vec<String> {
    let folders: Vec<Vec<&str>> = paths.iter().map(|path| path.split('/').rev().skip(1).collect()).collect();
    let is_shared = |folder: &&str| paths.len() > 1 && folders.iter().all(|others| others.contains(folder));
    let shared: Vec<&str> = folders[0].iter().copied().filter(is_shared).collect();

    let own = |folders: &Vec<&str>| {
        folders.iter().rev().copied().filter(|folder| !shared.contains(folder)).collect::<Vec<_>>().join("_")
    };
    let names: Vec<String> = folders.iter().map(own).collect();
    let shortened = without_shared_endings(names.iter().map(String::as_str).collect());
    shortened.into_iter().map(str::to_owned).collect()
}

fn is_a_uuid(name: &str) -> bool {
    name.split('-').map(str::len).eq([8, 4, 4, 4, 12])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_is_named_by_what_sets_its_path_apart() {
        let cases: [(&[&str], &[&str]); 7] = [
            (&["wt_1_ReadsPerGene.out.tab", "knockout_1ReadsPerGene.out.tab"], &["wt_1", "knockout_1"]),
            (&["wt.counts.txt.gz", "knockout.counts.txt"], &["wt", "knockout"]),
            (&["run/a_quant/quant.sf", "run/b_quant/quant.sf"], &["a", "b"]),
            (&["a/kallisto/abundance.tsv", "b/kallisto/abundance.tsv"], &["a", "b"]),
            (&["wt/rep1.txt", "wt/rep2.txt", "ko/rep1.txt"], &["wt_rep1", "wt_rep2", "ko_rep1"]),
            (&["a.txt", "a.tsv"], &["a.txt", "a.tsv"]),
            (&["only/abundance.tsv"], &["only"]),
        ];
        for (paths, names) in cases {
            assert_eq!(from_paths(paths), names);
        }
    }
}
