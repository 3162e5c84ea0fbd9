//! The errors that all readers of cells share.

use crate::error::Error;

pub(in crate::ingest) fn no_layers() -> Error {
    Error::input("`--layer` is given, but this is no h5ad file", "Leave out `--layer`.")
}

pub(super) fn unreadable(cause: &std::io::Error) -> Error {
    Error::input(format!("cannot read the file: {cause}"), "Check its permissions, or fetch it again if it is damaged.")
}
