//! Everything that the library asks of the machine while it reads and computes: files, fonts, memory and threads.
//!
//! No stage does any of this by itself. In a browser there is no disk, no font and no second thread, and each
//! function here still gives a sensible answer.

pub(crate) mod disk;
#[cfg(feature = "figures")]
pub(crate) mod fonts;
mod held_files;
pub(crate) mod memory;
#[cfg(feature = "hdf5")]
mod random_access;
pub(crate) mod threads;

pub(crate) use held_files::HeldFiles;
#[cfg(feature = "hdf5")]
pub(crate) use random_access::RandomAccess;
