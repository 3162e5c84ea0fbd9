//! The values of a Matrix Market file. They are parsed once, on all cores, and held if there is room for them.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use crate::error::{Error, Result};
use crate::ingest::cells::faults::unreadable;
use crate::ingest::limits;
use crate::matrix::{Entries, Packed, SparseValues};
use crate::system::{HeldFiles, memory};
use crate::words::{count, excerpt};

const BYTES_IN_A_PIECE: u64 = 1 << 20;
const PIECES_AT_ONCE: usize = 16;
const LONGEST_LINE: u64 = 1 << 16;
/// More values than this are parsed anew for each pass, since holding them would take over 8 GB.
const MOST_HELD: usize = 1_000_000_000;

/// `names` counts the names of the genes and those of the cells.
pub(super) fn values_in(path: &Path, files: &HeldFiles, names: (usize, usize)) -> Result<SparseValues> {
    let in_the_file = |error: Error| error.in_file(path.display());
    let mut text = Text::open(path, files).map_err(in_the_file)?;
    let shape = text.shape;
    SparseValues::check_shape(shape, names)?;
    if text.announced <= MOST_HELD
        && memory::ensure(text.announced.saturating_mul(2 * Packed::BYTES_OF_A_COUNT), "", "").is_ok()
    {
        let mut blocks = Vec::new();
        while let Some(more) = text.parse_on(|entries| Packed::of(&entries)).map_err(in_the_file)? {
            blocks.extend(more);
        }
        return Ok(SparseValues::held(shape, blocks));
    }

    let (path, files) = (path.to_owned(), files.clone());
    Ok(SparseValues::streamed(shape, move |visit| {
        let in_the_file = |error: Error| error.in_file(path.display());
        let mut text = Text::open(&path, &files).map_err(in_the_file)?;
        while let Some(blocks) = text.parse_on(|entries| entries).map_err(in_the_file)? {
            blocks.into_iter().try_for_each(|entries| visit(entries, text.found as f64 / text.announced as f64))?;
        }
        Ok(())
    }))
}

struct Text<'a> {
    reader: Box<dyn BufRead + 'a>,
    lines_read: usize,
    /// The numbers of genes and cells, and that of the values, as the head of the file gives them.
    shape: (usize, usize),
    announced: usize,
    found: usize,
}

impl<'a> Text<'a> {
    fn open(path: &Path, files: &'a HeldFiles) -> Result<Self> {
        let mut stored =
            BufReader::with_capacity(1 << 16, files.open(path).map_err(|cause| unreadable(&cause))?.content);
        let is_packed = stored.fill_buf().map_err(|cause| unreadable(&cause))?.starts_with(&[0x1f, 0x8b]);
        let reader: Box<dyn BufRead> = match is_packed {
            true => Box::new(BufReader::with_capacity(1 << 16, flate2::bufread::MultiGzDecoder::new(stored))),
            false => Box::new(stored),
        };
        let mut text = Self { reader, lines_read: 0, shape: (0, 0), announced: 0, found: 0 };
        text.read_the_head()?;
        Ok(text)
    }

    /// This many bytes, and the rest of the line in which they end.
    fn whole_lines(&mut self, bytes: u64) -> Result<Vec<u8>> {
        let mut lines = Vec::with_capacity(bytes as usize + 100);
        let read = self.reader.by_ref().take(bytes).read_to_end(&mut lines);
        read.and_then(|_| self.reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut lines))
            .map_err(|cause| unreadable(&cause))?;
        self.lines_read += memchr::memchr_iter(b'\n', &lines).count();
        Ok(lines)
    }

    fn read_the_head(&mut self) -> Result<()> {
        let banner = String::from_utf8_lossy(&self.whole_lines(0)?).to_lowercase();
        let words = Vec::from_iter(banner.split_whitespace());
        if !matches!(words[..], ["%%matrixmarket", "matrix", "coordinate", "integer" | "real", "general"]) {
            let cause =
                format!("this is no general sparse matrix of numbers: it starts with \"{}\"", excerpt(banner.trim()));
            return Err(Error::input(cause, "Save it as Cell Ranger does, plain or with gzip.").at_line(1));
        }

        let is_a_size = |size: &f64| size.fract() == 0.0 && (0.0..1e15).contains(size);
        loop {
            let (number, line) = (self.lines_read + 1, self.whole_lines(0)?);
            match numbers_in(&line).map_err(|what| fault(&line, number, what))? {
                None if !line.is_empty() => {}
                Some(sizes @ [genes, cells, values])
                    if sizes.iter().all(is_a_size) && genes <= limits::GENES as f64 =>
                {
                    (self.shape, self.announced) = ((genes as usize, cells as usize), values as usize);
                    return Ok(());
                }
                _ => return Err(fault(&line, number, "does not give the numbers of genes, cells and values")),
            }
        }
    }

    /// The next blocks of entries, each as `keep` makes it. Other threads parse them while this one reads on.
    fn parse_on<T: Send>(&mut self, keep: impl Fn(Entries) -> T + Sync) -> Result<Option<Vec<T>>> {
        let mut parsed: [Option<Result<(usize, T)>>; PIECES_AT_ONCE] = Default::default();
        let (shape, keep) = (self.shape, &keep);
        rayon::in_place_scope(|scope| -> Result<()> {
            for outcome in &mut parsed {
                let (first_line, lines) = (self.lines_read + 1, self.whole_lines(BYTES_IN_A_PIECE)?);
                if lines.is_empty() {
                    break;
                }
                scope.spawn(move |_| {
                    *outcome =
                        Some(parse(&lines, first_line, shape).map(|entries| (entries.values.len(), keep(entries))))
                });
            }
            Ok(())
        })?;

        let (counts, blocks): (Vec<usize>, Vec<T>) = parsed.into_iter().flatten().collect::<Result<_>>()?;
        self.found += counts.iter().sum::<usize>();
        if self.found > self.announced || (blocks.is_empty() && self.found < self.announced) {
            let has = if self.found > self.announced { "more".to_owned() } else { self.found.to_string() };
            let cause = format!("the file announces {}, and has {has}", count(self.announced, "value"));
            return Err(Error::input(cause, "It is damaged or cut short: fetch it again."));
        }
        Ok((!blocks.is_empty()).then_some(blocks))
    }
}

fn parse(mut text: &[u8], first_line: usize, (genes, cells): (usize, usize)) -> Result<Entries> {
    let (mut entries, mut number) = (Entries::default(), first_line);
    while !text.is_empty() {
        let (length, numbers) = match three_counts(text) {
            Some((length, counts)) => (length, Some(counts)),
            None => {
                let length = memchr::memchr(b'\n', text).map_or(text.len(), |end| end + 1);
                (length, numbers_in(&text[..length]).map_err(|what| fault(&text[..length], number, what))?)
            }
        };
        if let Some([gene, cell, value]) = numbers {
            let is_within =
                |place: f64, size: usize| f64::from(place as u32) == place && (1..=size).contains(&(place as usize));
            if !is_within(gene, genes) || !is_within(cell, cells) {
                let what = format!("lies outside the {} and {}", count(genes, "gene"), count(cells, "cell"));
                return Err(fault(&text[..length], number, &what));
            }
            entries.push(gene as usize - 1, cell as usize - 1, value);
        }
        (text, number) = (&text[length..], number + 1);
    }
    Ok(entries)
}

/// The length and the numbers of the first line, if it is as Cell Ranger writes it: three whole numbers and two spaces.
fn three_counts(text: &[u8]) -> Option<(usize, [f64; 3])> {
    const MOST_DIGITS: usize = 9;
    let (mut at, mut numbers) = (0, [0.0; 3]);
    for (number, ending) in numbers.iter_mut().zip(*b"  \n") {
        let (start, mut whole) = (at, 0u32);
        while let Some(digit @ b'0'..=b'9') = text.get(at) {
            whole = whole.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'));
            at += 1;
        }
        if !(1..=MOST_DIGITS).contains(&(at - start)) || text.get(at) != Some(&ending) {
            return None;
        }
        (*number, at) = (f64::from(whole), at + 1);
    }
    Some((at, numbers))
}

/// It is None for an empty line or a comment.
fn numbers_in(line: &[u8]) -> std::result::Result<Option<[f64; 3]>, &'static str> {
    let mut words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let [first, second, third, more] = [(); 4].map(|()| words.next());
    if first.is_none_or(|word| word[0] == b'%') {
        return Ok(None);
    }
    match ([first, second, third].map(|word| fast_float2::parse(word?).ok()), more) {
        ([Some(gene), Some(cell), Some(value)], None) => Ok(Some([gene, cell, value])),
        _ => Err("is not three numbers"),
    }
}

fn fault(line: &[u8], number: usize, what: &str) -> Error {
    let cause = format!("the line \"{}\" {what}", excerpt(String::from_utf8_lossy(line).trim()));
    Error::input(cause, "The file is damaged: save or fetch it again.").at_line(number)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]
        #[test]
        fn the_quick_way_finds_the_same_numbers(line in "[0-9]{1,10} [0-9]{1,3} [0-9.]{1,4}\n") {
            if let Some((length, counts)) = three_counts(line.as_bytes()) {
                prop_assert_eq!((length, Ok(Some(counts))), (line.len(), numbers_in(line.as_bytes())));
            }
        }
    }
}
