//! A file that several threads read at any place.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

/// A list of names is read a few bytes at a time, so small reads are served from a window of this size.
const WINDOW: usize = 1 << 13;
#[cfg(unix)]
const SMALL_READ: usize = 1 << 10;

pub(crate) enum RandomAccess {
    InMemory(Arc<Vec<u8>>),
    OnTheDisk { file: File, size: u64, window: Mutex<Window> },
}

#[derive(Default)]
pub(crate) struct Window {
    start: u64,
    bytes: Vec<u8>,
}

impl RandomAccess {
    pub(super) fn open(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        Ok(Self::OnTheDisk { size: file.metadata()?.len(), file, window: Mutex::default() })
    }

    pub fn size(&self) -> u64 {
        match self {
            Self::InMemory(bytes) => bytes.len() as u64,
            Self::OnTheDisk { size, .. } => *size,
        }
    }

    /// Fills `out` with the bytes from `place` on.
    pub fn read_at(&self, place: u64, out: &mut [u8]) -> io::Result<()> {
        let end = place
            .checked_add(out.len() as u64)
            .filter(|&end| end <= self.size())
            .ok_or(io::ErrorKind::UnexpectedEof)?;
        match self {
            Self::InMemory(bytes) => out.copy_from_slice(&bytes[place as usize..end as usize]),
            #[cfg(unix)]
            Self::OnTheDisk { file, .. } if out.len() > SMALL_READ => {
                std::os::unix::fs::FileExt::read_exact_at(file, out, place)?
            }
            Self::OnTheDisk { file, window, .. } => {
                let (mut file, mut window): (&File, _) = (file, window.lock().unwrap_or_else(PoisonError::into_inner));
                if place < window.start || end > window.start + window.bytes.len() as u64 {
                    let size = out.len().max(WINDOW);
                    *window = Window { start: file.seek(SeekFrom::Start(place))?, bytes: Vec::with_capacity(size) };
                    file.take(size as u64).read_to_end(&mut window.bytes)?;
                }
                (&window.bytes[(place - window.start) as usize..]).read_exact(out)?;
            }
        }
        Ok(())
    }
}
