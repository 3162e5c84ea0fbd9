//! The errors that all readers of cells share.

use crate::error::Error;

pub(in crate::ingest) fn no_layers() -> Error {
    Error::input("`--layer` is given, but this is neither an h5ad file nor one of R", "Leave out `--layer`.")
}

pub(super) fn unreadable(cause: &std::io::Error) -> Error {
    Error::input(format!("cannot read the file: {cause}"), "Check its permissions, or fetch it again if it is damaged.")
}
