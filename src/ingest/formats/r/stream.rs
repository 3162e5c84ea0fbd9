//! Parses the stream in which R saves its objects. Functions and byte code are stepped over, and nothing is ever run.
//!
//! Objects refer to each other by their place in one list, so a cycle among them is harmless. Numbers stay in the file's
//! bytes until they are asked for, and no length is believed unless that many bytes follow.
//!
//! The crate rds2rust has no limit on its memory as a whole, and loses the names that R has not yet made of numbers.

use std::borrow::Cow;

use crate::error::{Error, Result};
use crate::ingest::limits;

const DEEPEST_NESTING: usize = 500;
const MOST_OBJECTS: usize = 10_000_000;
const MOST_NUMBERS_IN_SEQUENCES: usize = 30_000_000;
const OBJECTS_BETWEEN_CHECKS: usize = 1 << 16;

pub(super) type Id = u32;
pub(super) const NULL: Id = 0;
const OPAQUE: Id = 1;

/// The numbers by which R's `serialize.c` tells the types apart.
mod code {
    pub const SYMBOL: u8 = 1;
    pub const PAIR: u8 = 2;
    pub const FUNCTION: u8 = 3;
    pub const ENVIRONMENT: u8 = 4;
    pub const PROMISE: u8 = 5;
    pub const CALL: u8 = 6;
    pub const SPECIAL: u8 = 7;
    pub const BUILT_IN: u8 = 8;
    pub const TEXT: u8 = 9;
    pub const LOGICALS: u8 = 10;
    pub const INTEGERS: u8 = 13;
    pub const REALS: u8 = 14;
    pub const COMPLEX: u8 = 15;
    pub const TEXTS: u8 = 16;
    pub const DOTS: u8 = 17;
    pub const LIST: u8 = 19;
    pub const EXPRESSIONS: u8 = 20;
    pub const BYTE_CODE: u8 = 21;
    pub const POINTER: u8 = 22;
    pub const WEAK_REFERENCE: u8 = 23;
    pub const BYTES: u8 = 24;
    pub const S4: u8 = 25;
    pub const COMPACT_FORM: u8 = 238;
    pub const PAIR_WITH_ATTRIBUTES: u8 = 239;
    pub const CALL_WITH_ATTRIBUTES: u8 = 240;
    pub const BASE_ENVIRONMENT: u8 = 241;
    pub const EMPTY_ENVIRONMENT: u8 = 242;
    pub const SHARED_CALL_AGAIN: u8 = 243;
    pub const SHARED_CALL: u8 = 244;
    pub const PERSISTENT: u8 = 247;
    pub const NAMESPACE: u8 = 249;
    pub const BASE_NAMESPACE: u8 = 250;
    pub const GLOBAL_ENVIRONMENT: u8 = 253;
    pub const NULL: u8 = 254;
    pub const REFERENCE: u8 = 255;
}

#[derive(Default)]
pub(super) enum Data<'a> {
    Null,
    Symbol(Cow<'a, str>),
    Logicals(&'a [u8]),
    Integers(&'a [u8]),
    Reals(&'a [u8]),
    /// Whole numbers in even steps, as `1:10` gives them.
    Sequence {
        length: usize,
        first: f64,
        step: f64,
    },
    Texts(Vec<Option<Cow<'a, str>>>),
    /// Numbers that R would turn into texts once they are used.
    TextsOf(Id),
    List(Vec<Id>),
    /// Each value comes after its name, which is a symbol or null.
    Pairs(Vec<(Id, Id)>),
    /// The lists of pairs that hold an environment's variables.
    Environment(Vec<Id>),
    #[default]
    Opaque,
}

#[derive(Default)]
pub(super) struct Node<'a> {
    pub data: Data<'a>,
    pub attributes: Id,
}

pub(super) struct Stream<'a> {
    pub nodes: Vec<Node<'a>>,
    pub root: Id,
    pub is_big_endian: bool,
    /// Whether the file is an .RData, whose root pairs each object with its name.
    pub is_a_workspace: bool,
}

pub(super) fn damaged(cause: &str) -> Error {
    Error::input(format!("this R file is damaged: {cause}"), "Save or fetch it again.")
}

#[derive(Clone, Copy)]
struct Flags(i32);

impl Flags {
    fn code(self) -> u8 {
        self.0 as u8
    }

    fn has_attributes(self) -> bool {
        self.0 & 1 << 9 != 0
    }

    fn has_a_tag(self) -> bool {
        self.0 & 1 << 10 != 0
    }

    fn is_latin_1(self) -> bool {
        self.0 & 1 << 14 != 0
    }

    fn starts_a_pair(self) -> bool {
        matches!(self.code(), code::PAIR | code::FUNCTION | code::PROMISE | code::CALL | code::DOTS)
    }
}

impl<'a> Stream<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        let is_a_workspace = bytes.starts_with(b"RD");
        let (is_big_endian, rest) = match bytes.get(if is_a_workspace { 5 } else { 0 }..).unwrap_or_default() {
            [b'X', b'\n', rest @ ..] => (true, rest),
            [b'B', b'\n', rest @ ..] => (false, rest),
            _ => return Err(Error::input("this R file was saved as text", "Save it again without ascii = TRUE.")),
        };
        let nodes = vec![Node { data: Data::Null, attributes: NULL }, Node::default()];
        let mut parser = Parser { rest, is_big_endian, nodes, shared: Vec::new(), depth: 0, numbers_in_sequences: 0 };

        let (version, _written_by, _needs) = (parser.integer()?, parser.integer()?, parser.integer()?);
        if version == 3 {
            let _encoding = parser.counted_bytes(1)?;
        }
        let root = parser.object()?;
        Ok(Self { nodes: parser.nodes, root, is_big_endian, is_a_workspace })
    }
}

struct Parser<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
    nodes: Vec<Node<'a>>,
    /// The symbols and environments so far, to which later parts of the stream refer by number.
    shared: Vec<Id>,
    depth: usize,
    numbers_in_sequences: usize,
}

impl<'a> Parser<'a> {
    fn bytes(&mut self, length: usize) -> Result<&'a [u8]> {
        let (taken, rest) = self.rest.split_at_checked(length).ok_or_else(|| damaged("it ends too early"))?;
        self.rest = rest;
        Ok(taken)
    }

    fn integer(&mut self) -> Result<i32> {
        let bytes = self.bytes(4)?.try_into().expect("four bytes were taken");
        Ok(if self.is_big_endian { i32::from_be_bytes(bytes) } else { i32::from_le_bytes(bytes) })
    }

    /// The length of a vector, each of whose elements takes at least this many bytes.
    fn length(&mut self, bytes_each: usize) -> Result<usize> {
        let length = match self.integer()? {
            -1 => u64::from(self.integer()?.cast_unsigned()) << 32 | u64::from(self.integer()?.cast_unsigned()),
            length => u64::from(length.cast_unsigned()),
        };
        let fits = length <= (self.rest.len() / bytes_each) as u64;
        fits.then_some(length as usize).ok_or_else(|| damaged("it claims more values than it has"))
    }

    fn counted_bytes(&mut self, bytes_each: usize) -> Result<&'a [u8]> {
        let length = self.length(bytes_each)?;
        self.bytes(length * bytes_each)
    }

    fn add(&mut self, data: Data<'a>) -> Result<Id> {
        if self.nodes.len() >= MOST_OBJECTS {
            return Err(limits::beyond("10 million objects of R"));
        }
        if self.nodes.len().is_multiple_of(OBJECTS_BETWEEN_CHECKS) {
            limits::check_memory(2 * self.nodes.len() * size_of::<Node>(), "reading this R file")?;
        }
        self.nodes.push(Node { data, attributes: NULL });
        Ok(self.nodes.len() as Id - 1)
    }

    fn add_shared(&mut self, data: Data<'a>) -> Result<Id> {
        let id = self.add(data)?;
        self.shared.push(id);
        Ok(id)
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST_NESTING {
            return Err(limits::beyond(&format!("{DEEPEST_NESTING} objects within each other")));
        }
        self.depth += 1;
        let found = read(self);
        self.depth -= 1;
        found
    }

    fn object(&mut self) -> Result<Id> {
        let flags = Flags(self.integer()?);
        self.nested(|parser| parser.object_with(flags))
    }

    fn object_with(&mut self, flags: Flags) -> Result<Id> {
        match flags.code() {
            code::NULL => Ok(NULL),
            code::BASE_ENVIRONMENT | code::EMPTY_ENVIRONMENT | code::BASE_NAMESPACE..=code::GLOBAL_ENVIRONMENT => {
                Ok(OPAQUE)
            }
            code::REFERENCE => self.earlier_object(flags),
            code::PERSISTENT..=code::NAMESPACE => {
                let (_unused, _names) = (self.integer()?, self.texts()?);
                self.add_shared(Data::Opaque)
            }
            code::SYMBOL => {
                let name = self.text()?.unwrap_or_default();
                self.add_shared(Data::Symbol(name))
            }
            code::ENVIRONMENT => self.environment(),
            code::COMPACT_FORM => self.compact_form(),
            _ if flags.starts_a_pair() => self.pairs(flags),
            _ => {
                let id = self.vector(flags)?;
                if flags.has_attributes() {
                    self.nodes[id as usize].attributes = self.object()?;
                }
                Ok(id)
            }
        }
    }

    fn earlier_object(&mut self, flags: Flags) -> Result<Id> {
        let number = match flags.0.cast_unsigned() >> 8 {
            0 => self.integer()?.cast_unsigned(),
            number => number,
        };
        let found = (number as usize).checked_sub(1).and_then(|at| self.shared.get(at));
        found.copied().ok_or_else(|| damaged("it refers to an object that it lacks"))
    }

    fn vector(&mut self, flags: Flags) -> Result<Id> {
        let data = match flags.code() {
            code::LOGICALS => Data::Logicals(self.counted_bytes(4)?),
            code::INTEGERS => Data::Integers(self.counted_bytes(4)?),
            code::REALS => Data::Reals(self.counted_bytes(8)?),
            code::TEXTS => Data::Texts(self.texts()?),
            code::LIST | code::EXPRESSIONS => Data::List(self.list()?),
            _ => return self.step_over(flags),
        };
        self.add(data)
    }

    fn step_over(&mut self, flags: Flags) -> Result<Id> {
        match flags.code() {
            code::S4 => {}
            code::COMPLEX => drop(self.counted_bytes(16)?),
            code::BYTES | code::SPECIAL | code::BUILT_IN => drop(self.counted_bytes(1)?),
            code::TEXT => drop(self.text_with(flags)?),
            code::BYTE_CODE => {
                let _shared_calls = self.integer()?;
                self.step_over_byte_code()?;
            }
            code::WEAK_REFERENCE => return self.add_shared(Data::Opaque),
            code::POINTER => {
                let id = self.add_shared(Data::Opaque)?;
                let (_protected, _tag) = (self.object()?, self.object()?);
                return Ok(id);
            }
            _ => return Err(damaged("it holds an object of no known type")),
        }
        self.add(Data::Opaque)
    }

    fn list(&mut self) -> Result<Vec<Id>> {
        let mut members = Vec::new();
        for _ in 0..self.length(4)? {
            members.push(self.object()?);
        }
        Ok(members)
    }

    fn texts(&mut self) -> Result<Vec<Option<Cow<'a, str>>>> {
        let length = self.length(8)?;
        if length > OBJECTS_BETWEEN_CHECKS {
            limits::check_memory(length * size_of::<Cow<str>>(), "reading this R file")?;
        }
        (0..length).map(|_| self.text()).collect()
    }

    fn text(&mut self) -> Result<Option<Cow<'a, str>>> {
        match Flags(self.integer()?) {
            flags if flags.code() == code::TEXT => self.text_with(flags),
            _ => Err(damaged("something else stands where a text should")),
        }
    }

    /// It is None for R's NA.
    fn text_with(&mut self, flags: Flags) -> Result<Option<Cow<'a, str>>> {
        let Ok(length) = usize::try_from(self.integer()?) else { return Ok(None) };
        let bytes = self.bytes(length)?;
        Ok(Some(match std::str::from_utf8(bytes) {
            Ok(text) if !flags.is_latin_1() => text.into(),
            _ => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
        }))
    }

    /// R nests each pair in the one before it. A long list of them is read in a loop, so that it does not count as deep.
    fn pairs(&mut self, first: Flags) -> Result<Id> {
        let (mut flags, mut pairs) = (first, Vec::new());
        while flags.starts_a_pair() {
            if flags.has_attributes() {
                self.object()?;
            }
            let name = if flags.has_a_tag() { self.object()? } else { NULL };
            pairs.push((name, self.object()?));
            flags = Flags(self.integer()?);
        }
        let last = self.nested(|parser| parser.object_with(flags))?;
        pairs.extend((last != NULL).then_some((NULL, last)));
        self.add(if first.code() == code::PAIR { Data::Pairs(pairs) } else { Data::Opaque })
    }

    fn environment(&mut self) -> Result<Id> {
        let (_is_locked, id) = (self.integer()?, self.add_shared(Data::Opaque)?);
        let (_enclosure, frame, hash_table, attributes) =
            (self.object()?, self.object()?, self.object()?, self.object()?);
        let mut lists = vec![frame];
        if let Data::List(buckets) = &self.nodes[hash_table as usize].data {
            lists.extend(buckets);
        }
        self.nodes[id as usize] = Node { data: Data::Environment(lists), attributes };
        Ok(id)
    }

    /// Since version 3.5, R saves some vectors by the rule that gives them.
    fn compact_form(&mut self) -> Result<Id> {
        let (about, state, attributes) = (self.object()?, self.object()?, self.object()?);
        let first_in = |id: Id| match &self.nodes[id as usize].data {
            Data::Pairs(pairs) => pairs.first().map_or(NULL, |&(_, value)| value),
            Data::List(members) => members.first().copied().unwrap_or(NULL),
            _ => NULL,
        };
        let (class, inner) = (first_in(about), first_in(state));
        let Data::Symbol(class) = &self.nodes[class as usize].data else { return self.add(Data::Opaque) };

        let data = match (class.as_ref(), &self.nodes[state as usize].data) {
            ("compact_intseq" | "compact_realseq", Data::Reals(bytes)) if bytes.len() == 24 => {
                let [length, first, step] = [0, 1, 2].map(|at| real_at(bytes, at, self.is_big_endian));
                // A few bytes can claim a sequence of any length.
                self.numbers_in_sequences = self.numbers_in_sequences.saturating_add(length as usize);
                if self.numbers_in_sequences > MOST_NUMBERS_IN_SEQUENCES {
                    return Err(limits::beyond("30 million numbers in sequences such as 1:n"));
                }
                limits::check_memory(
                    (length as usize).saturating_sub(OBJECTS_BETWEEN_CHECKS) * 2 * size_of::<String>(),
                    "reading this R file",
                )?;
                Data::Sequence { length: length as usize, first, step }
            }
            ("deferred_string", _) => Data::TextsOf(inner),
            (wrapper, _) if wrapper.starts_with("wrap_") => match &mut self.nodes[inner as usize].data {
                Data::Null | Data::Symbol(_) | Data::Environment(_) => Data::Opaque,
                vector => std::mem::take(vector),
            },
            _ => Data::Opaque,
        };
        let id = self.add(data)?;
        self.nodes[id as usize].attributes = attributes;
        Ok(id)
    }

    fn step_over_byte_code(&mut self) -> Result<()> {
        let _instructions = self.object()?;
        for _ in 0..self.length(4)? {
            match self.integer()? {
                kind if kind == i32::from(code::BYTE_CODE) => self.nested(Self::step_over_byte_code)?,
                kind => self.step_over_a_constant(kind)?,
            }
        }
        Ok(())
    }

    /// A call among the constants of byte code has a form of its own.
    fn step_over_a_constant(&mut self, mut kind: i32) -> Result<()> {
        loop {
            if kind == i32::from(code::SHARED_CALL) {
                let _place = self.integer()?;
                kind = self.integer()?;
            }
            match u8::try_from(kind) {
                Ok(code::SHARED_CALL_AGAIN) => return self.integer().map(drop),
                Ok(code::PAIR_WITH_ATTRIBUTES | code::CALL_WITH_ATTRIBUTES) => drop(self.object()?),
                Ok(code::PAIR | code::CALL) => {}
                _ => return self.object().map(drop),
            }
            let (_tag, kind_of_the_head) = (self.object()?, self.integer()?);
            self.nested(|parser| parser.step_over_a_constant(kind_of_the_head))?;
            kind = self.integer()?;
        }
    }
}

pub(super) fn real_at(bytes: &[u8], at: usize, is_big_endian: bool) -> f64 {
    let own = bytes.as_chunks().0[at];
    if is_big_endian { f64::from_be_bytes(own) } else { f64::from_le_bytes(own) }
}

/// R's NA becomes NaN.
pub(super) fn integer_at(bytes: &[u8], at: usize, is_big_endian: bool) -> f64 {
    let own = bytes.as_chunks().0[at];
    match if is_big_endian { i32::from_be_bytes(own) } else { i32::from_le_bytes(own) } {
        i32::MIN => f64::NAN,
        number => f64::from(number),
    }
}
