//! One of a file's objects, with the ways in which R itself would take it apart.

use super::stream::{Data, Id, NULL, Stream, integer_at, real_at};

#[derive(Clone, Copy)]
pub(super) struct Object<'a> {
    stream: &'a Stream<'a>,
    id: Id,
}

/// A vector of numbers, which is decoded as it is used.
#[derive(Clone, Copy)]
pub(super) struct Numbers<'a> {
    data: &'a Data<'a>,
    is_big_endian: bool,
    pub length: usize,
}

impl Numbers<'_> {
    /// R's NA becomes NaN.
    pub fn at(self, at: usize) -> f64 {
        match *self.data {
            Data::Reals(bytes) => real_at(bytes, at, self.is_big_endian),
            Data::Integers(bytes) | Data::Logicals(bytes) => integer_at(bytes, at, self.is_big_endian),
            Data::Sequence { first, step, .. } => first + step * at as f64,
            _ => f64::NAN,
        }
    }

    pub fn all(self) -> impl Iterator<Item = f64> {
        (0..self.length).map(move |at| self.at(at))
    }
}

impl<'a> Object<'a> {
    pub fn root_of(stream: &'a Stream<'a>) -> Self {
        Self { stream, id: stream.root }
    }

    fn other(self, id: Id) -> Self {
        Self { id, ..self }
    }

    fn data(self) -> &'a Data<'a> {
        &self.stream.nodes[self.id as usize].data
    }

    fn pairs(self) -> impl Iterator<Item = (&'a str, Self)> {
        let pairs = if let Data::Pairs(pairs) = self.data() { &pairs[..] } else { &[] };
        pairs.iter().map(move |&(name, value)| match self.other(name).data() {
            Data::Symbol(name) => (name.as_ref(), self.other(value)),
            _ => ("", self.other(value)),
        })
    }

    /// An attribute, which for an S4 object is a slot. A slot that holds NULL counts as absent.
    pub fn slot(self, name: &str) -> Option<Self> {
        let attributes = self.other(self.stream.nodes[self.id as usize].attributes);
        let found = attributes.pairs().find(|&(own, _)| own == name)?.1;
        (found.id != NULL && !matches!(found.data(), Data::Symbol(_))).then_some(found)
    }

    /// The slot at the end of a path such as `ranges/NAMES`.
    pub fn slot_at(self, path: &str) -> Option<Self> {
        path.split('/').try_fold(self, Self::slot)
    }

    pub fn is_a_list(self) -> bool {
        matches!(self.data(), Data::List(_))
    }

    /// The members of a list or the variables of an environment, each with its name, which may be empty.
    pub fn members(self) -> Vec<(String, Self)> {
        let owned = |(name, value): (&str, Self)| (name.to_owned(), value);
        match self.data() {
            Data::List(members) => {
                let mut names = self.slot("names").and_then(Self::texts).unwrap_or_default().into_iter();
                members.iter().map(|&member| (names.next().unwrap_or_default(), self.other(member))).collect()
            }
            Data::Environment(lists) => lists.iter().flat_map(|&list| self.other(list).pairs()).map(owned).collect(),
            _ => self.pairs().map(owned).collect(),
        }
    }

    pub fn member(self, name: &str) -> Option<Self> {
        self.members().into_iter().find(|(own, value)| own == name && value.id != NULL).map(|(_, value)| value)
    }

    pub fn classes(self) -> Vec<String> {
        self.slot("class").and_then(Self::texts).unwrap_or_default()
    }

    pub fn is(self, class: &str) -> bool {
        self.classes().iter().any(|own| own == class)
    }

    pub fn numbers(self) -> Option<Numbers<'a>> {
        let length = match *self.data() {
            Data::Reals(bytes) => bytes.len() / 8,
            Data::Integers(bytes) | Data::Logicals(bytes) => bytes.len() / 4,
            Data::Sequence { length, .. } => length,
            _ => return None,
        };
        Some(Numbers { data: self.data(), is_big_endian: self.stream.is_big_endian, length })
    }

    /// Whether R's `is.numeric` holds.
    pub fn is_numeric(self) -> bool {
        self.numbers().is_some() && !matches!(self.data(), Data::Logicals(_)) && !self.is("factor") && !self.is("Date")
    }

    /// The length of a vector of numbers or texts.
    pub fn length(self) -> Option<usize> {
        match *self.data() {
            Data::Texts(ref texts) => Some(texts.len()),
            Data::TextsOf(numbers) => Some(self.other(numbers).numbers()?.length),
            _ => Some(self.numbers()?.length),
        }
    }

    /// The vector as R would print it, with an empty text for NA. A factor gives its codes.
    pub fn texts(self) -> Option<Vec<String>> {
        let as_text = |number: f64| match self.data() {
            _ if number.is_nan() => String::new(),
            Data::Logicals(_) => if number == 0.0 { "FALSE" } else { "TRUE" }.to_owned(),
            _ => number.to_string(),
        };
        match *self.data() {
            Data::Texts(ref texts) => Some(texts.iter().map(|text| text.as_deref().unwrap_or("").to_owned()).collect()),
            Data::TextsOf(numbers) => Some(self.other(numbers).numbers()?.all().map(as_text).collect()),
            _ => Some(self.numbers()?.all().map(as_text).collect()),
        }
    }

    /// The numbers of rows and of columns, if this is a matrix of R's own or of the package Matrix.
    pub fn shape(self) -> Option<(usize, usize)> {
        let sizes = self.slot("dim").or_else(|| self.slot("Dim"))?.numbers().filter(|sizes| sizes.length == 2)?;
        Some((sizes.at(0) as usize, sizes.at(1) as usize))
    }

    /// The names of a matrix's rows, for the side 0, or of its columns.
    pub fn names_along(self, side: usize) -> Option<Vec<String>> {
        let both = self.slot("dimnames").or_else(|| self.slot("Dimnames"))?.members();
        let (rows, columns) = self.shape()?;
        Some(both.get(side)?.1).filter(|names| names.length() == Some([rows, columns][side]))?.texts()
    }
}
