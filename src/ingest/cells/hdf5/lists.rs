//! The long lists of a compressed matrix, which are read a stretch at a time.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use hdf5_pure::DatatypeByteOrder::LittleEndian;
use hdf5_pure::{Dataset, Datatype, FormatError, Layout, Source};

use super::node::{damaged, numbers_in};
use crate::error::Result;
use crate::matrix::Entries;
use crate::system::RandomAccess;

/// The file's bytes, for the crate and for us.
#[derive(Clone)]
pub(super) struct Bytes(pub Arc<RandomAccess>);

impl Source for Bytes {
    fn len(&self) -> u64 {
        self.0.size()
    }

    fn read_at(&self, offset: u64, out: &mut [u8]) -> std::result::Result<(), FormatError> {
        self.0.read_at(offset, out).map_err(|cause| FormatError::Source(cause.to_string()))
    }
}

/// The usual types are converted here, so that only the values which are wanted need to be.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Single,
    Integer,
    LongInteger,
    Other,
}

pub(super) struct List {
    dataset: Dataset,
    kind: Kind,
    plain: Option<Plain>,
}

/// A list that is not packed is read straight from the file, since the crate would copy it three times.
struct Plain {
    file: Bytes,
    /// The number of entries in each piece, and where each piece lies in the file.
    entries_in_a_piece: usize,
    addresses: Vec<u64>,
}

impl Plain {
    fn of(dataset: &Dataset, file: &Bytes) -> Option<Self> {
        let (&[entries], true) = (&dataset.shape().ok()?[..], dataset.filters().is_empty()) else { return None };
        let (in_a_piece, addresses) = match dataset.layout().ok()? {
            Layout::Contiguous { address, .. } => (entries, vec![address?]),
            Layout::Chunked { chunk_shape, .. } => {
                let (in_a_piece, mut chunks) = (*chunk_shape.first()?, dataset.chunks().ok()?);
                chunks.sort_by_key(|chunk| chunk.offset.first().copied());
                let follow_each_other = (0u64..)
                    .zip(&chunks)
                    .all(|(at, chunk)| chunk.offset.first().copied() == at.checked_mul(in_a_piece));
                (in_a_piece, follow_each_other.then(|| chunks.iter().map(|chunk| chunk.address).collect())?)
            }
            _ => return None,
        };
        let is_whole = in_a_piece > 0 && in_a_piece.saturating_mul(addresses.len() as u64) >= entries;
        is_whole.then_some(Self {
            file: file.clone(),
            entries_in_a_piece: usize::try_from(in_a_piece).ok()?,
            addresses,
        })
    }

    fn read(&self, mut entries: Range<usize>, bytes_each: usize, mut out: &mut [u8]) -> Result<()> {
        while !entries.is_empty() {
            let (piece, within) = (entries.start / self.entries_in_a_piece, entries.start % self.entries_in_a_piece);
            let taken = entries.len().min(self.entries_in_a_piece - within);
            let own = out.split_off_mut(..taken * bytes_each).expect("there is room for all the entries");
            self.file
                .0
                .read_at(self.addresses[piece].saturating_add(within as u64 * bytes_each as u64), own)
                .map_err(damaged)?;
            entries.start += taken;
        }
        Ok(())
    }
}

/// Room to read into, which serves for block after block.
#[derive(Default)]
pub(super) struct Room {
    bytes: Vec<u8>,
    places: Vec<u32>,
}

/// A stretch of a matrix's entries.
pub(super) struct Stretch<'a> {
    places: &'a [u32],
    values: Values<'a>,
}

enum Values<'a> {
    Singles(Cow<'a, [u8]>),
    Integers(Cow<'a, [u8]>),
    Others(Vec<f64>),
}

impl List {
    pub fn of(dataset: &Dataset, file: &Bytes) -> Result<Self> {
        let kind = match dataset.datatype().map_err(damaged)? {
            Datatype::FloatingPoint { size: 4, byte_order: LittleEndian, .. } => Kind::Single,
            Datatype::FixedPoint { size: 4, byte_order: LittleEndian, layout } if layout.signed => Kind::Integer,
            Datatype::FixedPoint { size: 8, byte_order: LittleEndian, .. } => Kind::LongInteger,
            _ => Kind::Other,
        };
        Ok(Self { dataset: dataset.clone(), kind, plain: Plain::of(dataset, file) })
    }

    fn bytes<'a>(&self, entries: Range<usize>, room: &'a mut Vec<u8>) -> Result<Cow<'a, [u8]>> {
        let bytes_each = if self.kind == Kind::LongInteger { 8 } else { 4 };
        let size = entries.len() * bytes_each;
        let Some(plain) = &self.plain else {
            let bytes = self.dataset.read_raw_rows(entries.start as u64, entries.len() as u64).map_err(damaged)?;
            return (bytes.len() == size).then_some(bytes.into()).ok_or_else(|| damaged("it has too few values"));
        };
        room.resize(room.len().max(size), 0);
        plain.read(entries, bytes_each, &mut room[..size])?;
        Ok(Cow::Borrowed(&room[..size]))
    }
}

impl<'a> Stretch<'a> {
    /// A negative place becomes one that no matrix has, and so gives an error later.
    pub fn of(places: &List, values: &List, entries: Range<usize>, room: &'a mut Room) -> Result<Self> {
        let Room { bytes, places: found } = room;
        found.clear();
        match places.kind {
            Kind::Integer => found.extend(
                places.bytes(entries.clone(), bytes)?.as_chunks().0.iter().map(|&place| u32::from_le_bytes(place)),
            ),
            Kind::LongInteger => {
                let narrowed = |&place: &[u8; 8]| u32::try_from(u64::from_le_bytes(place)).unwrap_or(u32::MAX);
                found.extend(places.bytes(entries.clone(), bytes)?.as_chunks().0.iter().map(narrowed));
            }
            _ => {
                let narrowed = |place: f64| if place < 0.0 { u32::MAX } else { place as u32 };
                found.extend(numbers_in(&places.dataset, entries.start, entries.len())?.into_iter().map(narrowed));
            }
        }

        let values = match values.kind {
            Kind::Single => Values::Singles(values.bytes(entries, bytes)?),
            Kind::Integer => Values::Integers(values.bytes(entries, bytes)?),
            _ => Values::Others(numbers_in(&values.dataset, entries.start, entries.len())?),
        };
        Ok(Self { places: found, values })
    }

    /// Adds the entries of one line, which lie at `own` in this stretch.
    pub fn add_to(&self, entries: &mut Entries, line: u32, own: Range<usize>, wanted: &Range<u32>) {
        let places = &self.places[own.clone()];
        let (single, integer) = (
            |&value: &[u8; 4]| f64::from(f32::from_le_bytes(value)),
            |&value: &[u8; 4]| f64::from(i32::from_le_bytes(value)),
        );
        match &self.values {
            Values::Singles(bytes) => entries.add_a_cell(line, places, &bytes.as_chunks().0[own], wanted, single),
            Values::Integers(bytes) => entries.add_a_cell(line, places, &bytes.as_chunks().0[own], wanted, integer),
            Values::Others(values) => entries.add_a_cell(line, places, &values[own], wanted, |&value| value),
        }
    }
}
