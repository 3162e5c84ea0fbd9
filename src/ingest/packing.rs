//! Unpacks compressed files. Each kind is recognised by its first bytes.

use std::io::{self, Cursor, Read};

use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};
use zip::ZipArchive;

use super::encoding::UNPACK;
use super::{limits, signatures};
use crate::error::{Error, Result};
use crate::words::{count, some_of};

/// The endings of such files' names.
pub(super) const EXTENSIONS: [&str; 7] = [".gz", ".bgz", ".bz2", ".xz", ".zst", ".zstd", ".zip"];

#[derive(Clone, Copy)]
pub(super) enum Packing {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
    Zip,
}

impl Packing {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => Some(Self::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            // The second pattern is a frame of metadata, with which pzstd starts its files.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            [b'P', b'K', 3, 4, ..] if !signatures::is_a_workbook(bytes) => Some(Self::Zip),
            _ => None,
        }
    }

    /// Hands the unpacked stream to `read`, with the remedy for a failure in it.
    pub fn unpack(self, bytes: &[u8], read: impl FnOnce(&mut dyn Read, &str) -> Result<Vec<u8>>) -> Result<Vec<u8>> {
        let remedy = |kind: &str| format!("The {kind} file is damaged or cut short: fetch it again.");
        match self {
            Self::Gzip => read(&mut flate2::read::MultiGzDecoder::new(bytes), &remedy("gzip")),
            Self::Bzip2 => read(&mut bzip2::read::MultiBzDecoder::new(bytes), &remedy("bzip2")),
            Self::Xz => read(&mut lzma_rust2::XzReader::new(bytes, true), &remedy("xz")),
            Self::Zstd => read(&mut ZstdFrames { rest: bytes, frame: None }, &remedy("zstd")),
            Self::Zip => {
                let damaged = |cause| Error::input(format!("cannot read the file: {cause}"), remedy("zip or xlsx"));
                let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
                let name = only_member(&archive)?;
                let unreadable = |cause| Error::input(format!("cannot unpack it: {cause}"), "Unpack it first.");
                read(&mut archive.by_name(&name).map_err(unreadable)?, &remedy("zip"))
            }
        }
    }
}

/// A file's name without the ending of its compression.
pub(super) fn without_extension(name: &str) -> &str {
    EXTENSIONS.iter().find_map(|extension| name.strip_suffix(extension)).unwrap_or(name)
}

fn only_member(archive: &ZipArchive<Cursor<&[u8]>>) -> Result<String> {
    // macOS adds hidden files of its own.
    let is_content = |name: &String| !name.ends_with('/') && !name.rsplit('/').next().unwrap_or("").starts_with('.');
    let names = archive.file_names().flatten().map(|name| name.into_owned());
    let mut members: Vec<String> = names.filter(is_content).collect();

    // An artifact of QIIME 2 keeps its table among the records of how it was made.
    if let Some(table) = members.iter().find(|name| name.ends_with("/data/feature-table.biom")) {
        return Ok(table.clone());
    }
    if members.len() != 1 {
        let cause = format!("this zip archive holds {} ({})", count(members.len(), "file"), some_of(&members, 3));
        return Err(Error::input(cause, UNPACK));
    }
    Ok(members.remove(0))
}

/// Reads all frames of a zstd file. ruzstd by itself stops silently after the first one, and does not check the
/// checksum.
struct ZstdFrames<'a> {
    rest: &'a [u8],
    frame: Option<StreamingDecoder<&'a [u8], FrameDecoder>>,
}

impl ZstdFrames<'_> {
    fn start_frame(&mut self) -> io::Result<()> {
        const SKIPPED_FRAME_HEADER: usize = 8;
        // `zstd --long` asks for a window beyond the crate's default limit.
        match StreamingDecoder::new_with_max_window_size(self.rest, limits::UNPACKED_BYTES as u64) {
            Ok(frame) => self.frame = Some(frame),
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame { length, .. })) => {
                let after = self.rest.get(SKIPPED_FRAME_HEADER + length as usize..);
                self.rest = after.ok_or(io::ErrorKind::UnexpectedEof)?;
            }
            Err(cause) => return Err(io::Error::other(cause)),
        }
        Ok(())
    }

    fn end_frame(&mut self) -> io::Result<()> {
        let Some((rest, decoder)) = self.frame.take().map(StreamingDecoder::into_parts) else { return Ok(()) };
        if decoder.get_checksum_from_data().is_some_and(|stored| Some(stored) != decoder.get_calculated_checksum()) {
            return Err(io::Error::other("the checksum is wrong"));
        }
        self.rest = rest;
        Ok(())
    }
}

impl Read for ZstdFrames<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !buffer.is_empty() && !self.rest.is_empty() {
            match self.frame.as_mut().map(|frame| frame.read(buffer)).transpose()? {
                None => self.start_frame()?,
                Some(0) => self.end_frame()?,
                Some(length) => return Ok(length),
            }
        }
        Ok(0)
    }
}
