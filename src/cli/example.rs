//! The `example` command, which gives an installed copy something to start on.

use std::io::{self, Write};
use std::path::Path;

use geneorder::{Error, ErrorKind, Output, Result};

/// The data is under the GPL, so its licence goes wherever the data goes.
const FILES: [(&str, &str); 6] = [
    ("cdc15.csv", include_str!("../../datasets/cdc15.csv")),
    ("cell-cycle.csv", include_str!("../../datasets/cell-cycle.csv")),
    ("samples.csv", include_str!("../../datasets/samples.csv")),
    ("phases.csv", include_str!("../../datasets/phases.csv")),
    ("README.md", include_str!("../../datasets/README.md")),
    ("GPL-2.0.txt", include_str!("../../licenses/GPL-2.0.txt")),
];

pub(super) fn write_example(folder: &Path) -> Result<Output> {
    let pipeline = include_str!("../../pipelines/example.toml").replace("../datasets/", "");
    let mut files = Vec::new();
    for (name, content) in FILES.into_iter().chain([("spellman.toml", pipeline.as_str())]) {
        let path = folder.join(name);
        if std::fs::read(&path).is_ok_and(|found| found != content.as_bytes()) {
            let remedy = "Give a new folder for the example.";
            return Err(
                Error::new(ErrorKind::Output, "a different file has this name already", remedy).in_file(path.display())
            );
        }
        files.push((path, content));
    }
    for (path, content) in &files {
        write_whole(path, content, folder).map_err(|cause| {
            let remedy = "Check that the folder is writable and the disk has room, or give another folder.";
            Error::new(ErrorKind::Output, format!("cannot write: {cause}"), remedy).in_file(path.display())
        })?;
    }

    let path = |name: &str| folder.join(name).display().to_string();
    let summary = format!(
        "Try       geneorder order {:?} --groups {:?} --auto\nor        geneorder run {:?}\n",
        path("cell-cycle.csv"),
        path("phases.csv"),
        path("spellman.toml")
    );
    let paths: Vec<String> = files.iter().map(|(path, _)| path.display().to_string()).collect();
    let mut output = Output::new(serde_json::json!({ "files": paths }), summary);
    output.written = files.into_iter().map(|(path, _)| path).collect();
    Ok(output)
}

/// A file that was cut short would count as the user's own at the next attempt.
fn write_whole(path: &Path, content: &str, folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    let mut file = tempfile::Builder::new().make_in(folder, |temporary| std::fs::File::create_new(temporary))?;
    file.write_all(content.as_bytes())?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
