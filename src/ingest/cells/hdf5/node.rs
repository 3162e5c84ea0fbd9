//! A group or a dataset of an HDF5 file, with errors that a user can act on.

use std::fmt::Display;

use hdf5_pure::{
    AttrValue, ChunkCacheConfig, DType, Dataset, DatasetAccessProperties, Datatype, DatatypeByteOrder, Group,
};

use crate::error::{Error, Result};
use crate::system::memory;

/// No list of names or annotations is longer. A damaged file can claim any size.
const LONGEST_LIST: u64 = 100_000_000;
const BYTES_OF_A_TEXT: u64 = 48;

pub(super) fn damaged(cause: impl Display) -> Error {
    let remedy = "If it is damaged or cut short, fetch it again. If it has a compression other than gzip or lzf, save it with gzip.";
    Error::input(format!("cannot read this HDF5 file: {cause}"), remedy)
}

pub(super) enum Node {
    Group(Group),
    Dataset(Dataset),
}

impl Node {
    pub fn find(&self, path: &str) -> Option<Self> {
        let Self::Group(group) = self else { return None };
        group.dataset(path).map(Self::Dataset).or_else(|_| group.group(path).map(Self::Group)).ok()
    }

    /// Finds a member that will be read a block at a time. A chunk is unpacked whole for each read, so large ones are kept.
    pub fn find_values(&self, path: &str) -> Result<Option<Self>> {
        /// The crate keeps chunks of this size by itself.
        const SMALL_CHUNKS: u64 = 1 << 19;
        let (Self::Group(group), Some(Self::Dataset(dataset))) = (self, self.find(path)) else {
            return Ok(self.find(path));
        };
        let (shape, chunk) =
            (dataset.shape().map_err(damaged)?, dataset.chunk_shape().map_err(damaged)?.unwrap_or_default());

        // The chunks that lie side by side are all needed for the same rows.
        let side_by_side = shape
            .iter()
            .zip(&chunk)
            .skip(1)
            .fold(1, |chunks, (&whole, &part)| whole.div_ceil(part.max(1)).saturating_mul(chunks));
        let bytes = chunk
            .iter()
            .fold(dataset.element_size().map_err(damaged)?, |bytes, &part| bytes.saturating_mul(part))
            .saturating_mul(side_by_side);
        if bytes <= SMALL_CHUNKS || (shape.len() == 1 && dataset.filters().is_empty()) {
            return Ok(Some(Self::Dataset(dataset)));
        }
        // Each thread may be at another place in the matrix.
        let bands = shape.first().zip(chunk.first()).map_or(1, |(&whole, &part)| whole.div_ceil(part.max(1)));
        let kept = (rayon::current_num_threads() + 1).min(bands as usize).max(1);
        let bytes = usize::try_from(bytes).unwrap_or(usize::MAX).saturating_mul(kept);
        memory::ensure(
            bytes,
            "unpacking the large chunks of this file",
            "Save it again with smaller chunks, as anndata does.",
        )?;
        let cache =
            ChunkCacheConfig::new().with_max_bytes(bytes).with_max_slots((side_by_side as usize).saturating_mul(kept));
        let properties = DatasetAccessProperties::new().with_chunk_cache(cache);
        Ok(Some(Self::Dataset(group.dataset_with_options(path, properties).map_err(damaged)?)))
    }

    pub fn get(&self, path: &str) -> Result<Self> {
        self.find(path).ok_or_else(|| damaged(format!("it lacks \"{path}\"")))
    }

    /// The names of a group's members, sorted.
    pub fn names(&self) -> Result<Vec<String>> {
        let Self::Group(group) = self else { return Ok(Vec::new()) };
        let mut names = [group.datasets().map_err(damaged)?, group.groups().map_err(damaged)?].concat();
        names.sort();
        Ok(names)
    }

    pub fn attribute(&self, name: &str) -> Option<AttrValue> {
        let attributes = match self {
            Self::Group(group) => group.attrs(),
            Self::Dataset(dataset) => dataset.attrs(),
        };
        attributes.ok()?.remove(name)
    }

    pub fn text_attribute(&self, name: &str) -> Option<String> {
        self.attribute(name)?.as_str().map(str::to_owned)
    }

    pub fn dataset(&self) -> Result<&Dataset> {
        match self {
            Self::Dataset(dataset) => Ok(dataset),
            Self::Group(_) => Err(damaged("a group stands where an array should")),
        }
    }

    /// The dataset, if it is small enough to be read whole.
    pub fn list(&self) -> Result<&Dataset> {
        let dataset = self.dataset()?;
        let length = dataset.shape().map_err(damaged)?.into_iter().fold(1, u64::saturating_mul);
        if length > LONGEST_LIST {
            return Err(damaged(format!("it claims a list of {length} entries")));
        }
        let bytes = length.saturating_mul(dataset.element_size().map_err(damaged)?.saturating_add(BYTES_OF_A_TEXT));
        memory::ensure(bytes as usize, "reading the names and annotations", "Keep fewer cells in the file.")?;
        Ok(dataset)
    }

    pub fn integers(&self) -> Result<Vec<i64>> {
        self.list()?.read_i64().map_err(damaged)
    }

    /// The entries as texts, whatever their type. A missing number is empty.
    pub fn texts(&self) -> Result<Vec<String>> {
        let list = self.list()?;
        if is_of_half_precision(list) {
            return Ok(numbers_in(list, 0, LONGEST_LIST as usize)?
                .into_iter()
                .map(|number| text_of_number(number as f32))
                .collect());
        }
        let texts = match list.dtype().map_err(damaged)? {
            DType::String | DType::VariableLengthString => list.read_string(),
            DType::F32 => list.read_f32().map(|numbers| numbers.into_iter().map(text_of_number).collect()),
            DType::F64 => list.read_f64().map(|numbers| numbers.into_iter().map(text_of_number).collect()),
            DType::Enum(_) => list.read_raw().map(|bytes| bytes.into_iter().map(text_of_truth).collect()),
            _ => list.read_i64().map(|numbers| numbers.iter().map(i64::to_string).collect()),
        };
        texts.map_err(damaged)
    }
}

fn is_of_half_precision(dataset: &Dataset) -> bool {
    matches!(
        dataset.datatype(),
        Ok(Datatype::FloatingPoint { size: 2, byte_order: DatatypeByteOrder::LittleEndian, .. })
    )
}

/// The numbers in at most this many rows, from the `first`.
pub(super) fn numbers_in(dataset: &Dataset, first: usize, rows: usize) -> Result<Vec<f64>> {
    let shape = dataset.shape().map_err(damaged)?;
    let rows = shape.first().map_or(0, |&all| all.saturating_sub(first as u64).min(rows as u64));
    let numbers = if is_of_half_precision(dataset) {
        let bytes = dataset.read_raw_rows(first as u64, rows).map_err(damaged)?;
        bytes.as_chunks().0.iter().map(|&pair| half::f16::from_le_bytes(pair).to_f64()).collect()
    } else {
        dataset.read_f64_rows(first as u64, rows).map_err(damaged)?
    };
    // The crate gives no numbers at all, and no error, for a layout that it does not know.
    let is_whole = numbers.len() as u64 == shape.iter().skip(1).fold(rows, |cells, &size| cells.saturating_mul(size));
    is_whole.then_some(numbers).ok_or_else(|| damaged("its numbers are of an unknown type"))
}

pub(super) fn text_of_number(number: impl Into<f64> + Display + Copy) -> String {
    if number.into().is_nan() { String::new() } else { number.to_string() }
}

/// h5py stores true and false as an enumeration of one byte.
pub(super) fn text_of_truth(byte: u8) -> String {
    if byte == 0 { "False" } else { "True" }.to_owned()
}
