//! Joining other lists to the matrix's gene ids or sample names.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::OnceLock;

use super::known::KnownRows;
use super::quoted::Quoted;
use super::spellings::{Allowance, Spellings, without_version};
use super::{is_missing_word, rejoined, short_sample_names};
use crate::error::{Error, Result};
use crate::message::{Level, Message, Messages};
use crate::words::{count, excerpt, plain, some_of};

/// Counts made with an NCBI or Ensembl GFF carry a prefix that later tables usually drop.
const GFF_PREFIXES: [&str; 2] = ["gene-", "gene:"];
const NAMES_SHOWN: usize = 3;

pub(crate) struct NameIndex<'a> {
    pub names: &'a [String],
    noun: &'static str,
    places: HashMap<&'a str, Vec<usize>>,
    /// This index is built only once a name fails to match as it is typed.
    spellings: OnceLock<Spellings>,
    /// The indexes of other names for the same items, such as symbols. They are asked if the names themselves fail.
    aliases: Vec<NameIndex<'a>>,
    /// The built-in names of genes, which are asked last.
    known: Option<KnownRows<'a>>,
}

/// For each name of a list, the places where the matrix has it.
pub(crate) struct Join<'a>(HashMap<&'a str, &'a [usize]>);

impl Join<'_> {
    /// All the places of a name, since ids may repeat.
    pub fn places(&self, name: &str) -> &[usize] {
        self.0.get(name).copied().unwrap_or_default()
    }
}

impl<'a> NameIndex<'a> {
    pub fn new(names: &'a [String], noun: &'static str) -> Self {
        let mut as_typed: HashMap<&str, Vec<usize>> = HashMap::new();
        let mut places: HashMap<&str, Vec<usize>> = HashMap::new();
        for (at, name) in names.iter().enumerate() {
            as_typed.entry(name).or_default().push(at);
            if let Some(bare) = GFF_PREFIXES.iter().find_map(|prefix| name.strip_prefix(prefix)) {
                places.entry(bare).or_default().push(at);
            }
        }

        // If a name as typed equals another name without its prefix, the name as typed wins.
        places.extend(as_typed);
        Self { names, noun, places, spellings: OnceLock::new(), aliases: Vec::new(), known: None }
    }

    /// Adds another name for each item. An item may lack one.
    pub fn with_aliases(mut self, names: &'a [String]) -> Self {
        let mut aliases = Self::new(names, self.noun);
        aliases.places.retain(|name, _| !is_missing_word(name) && *name != "-");
        self.aliases.push(aliases);
        self
    }

    pub(super) fn with_known_names(self, known: KnownRows<'a>) -> Self {
        Self { known: Some(known), ..self }
    }

    /// How surely the name is one of ours. It is 0 if it is none, and highest for one of the names as it is typed.
    pub fn points_for(&self, name: &str) -> usize {
        match (self.places.contains_key(name), self.has_as_typed(name)) {
            (true, _) => 4,
            _ if self.own_meaning_of(name).is_some() => 3,
            (false, true) => 2,
            (false, false) => usize::from(self.has(name)),
        }
    }

    fn places_as_typed(&self, name: &str) -> Option<&[usize]> {
        [self].into_iter().chain(&self.aliases).find_map(|index| index.places.get(name)).map(Vec::as_slice)
    }

    pub fn has_as_typed(&self, name: &str) -> bool {
        self.places_as_typed(name).is_some()
    }

    /// Whether the name is one of ours, either as it is typed or in a spelling that can mean only one of them.
    pub fn has(&self, name: &str) -> bool {
        !self.places(name).is_empty()
    }

    /// All the places of a name, since ids may repeat.
    pub fn places(&self, name: &str) -> &[usize] {
        let ours = if self.has_as_typed(name) { Some(name) } else { self.meaning_of(name).map(|(ours, _)| ours) };
        ours.and_then(|ours| self.places_as_typed(ours))
            .or_else(|| self.known.as_ref()?.places(name))
            .unwrap_or_default()
    }

    /// The entries of a list, with those of our names put together again that were cut at a comma.
    pub fn rejoined(&self, entries: &[String]) -> Vec<String> {
        rejoined(entries, |name| self.has(name))
    }

    /// The names in the entries of a list. An entry is cut only if it is no name itself and holds two or more, since
    /// a name may have commas, semicolons or spaces of its own.
    pub fn names_in<'e>(&self, entries: impl Iterator<Item = &'e str>) -> Vec<String> {
        entries
            .flat_map(|entry| self.in_quotes(entry).unwrap_or_else(|| self.cut_at(entry, &[',', ';', ' '])))
            .collect()
    }

    /// The names in a line as R or Python prints it. It is None if the line is a name, or has one outside its quotes.
    fn in_quotes(&self, line: &str) -> Option<Vec<String>> {
        let Quoted { names, other_words } = Quoted::in_line(line);
        let is_code = !names.is_empty() && !self.has(line) && !other_words.iter().any(|word| self.has_as_typed(word));
        is_code.then(|| names.into_iter().map(str::to_owned).collect())
    }

    fn cut_at(&self, text: &str, separators: &[char]) -> Vec<String> {
        let whole = vec![text.to_owned()];
        if !text.contains(separators) || self.has(text) {
            return whole;
        }

        let mut parts: Vec<String> = text.split(separators[0]).map(str::to_owned).collect();
        if separators[0] == ',' {
            parts = self.rejoined(&parts);
        }
        let filled = parts.iter().map(|part| part.trim()).filter(|part| !part.is_empty());
        let names = Vec::from_iter(filled.flat_map(|part| self.cut_at(part, &separators[1..])));
        // A separator may also trail a single name.
        let known = names.iter().filter(|name| self.has(name)).count();
        if known > 1 || (known == 1 && names.len() == 1) { names } else { whole }
    }

    fn meaning_of(&self, name: &str) -> Option<(&'a str, Allowance)> {
        let meanings = [self].into_iter().chain(&self.aliases).filter_map(|index| index.own_meaning_of(name));
        meanings.into_iter().find(|(ours, _)| self.has_as_typed(ours))
    }

    fn own_meaning_of(&self, name: &str) -> Option<(&'a str, Allowance)> {
        let spellings = self.spellings.get_or_init(|| Spellings::of(self.names, self.noun == "gene"));
        spellings.meaning_of(name).map(|(at, allowance)| (self.names[at].as_str(), allowance))
    }

    /// Fails if none of the names that `source` lists is ours. Warns of those that are not, or are spelled otherwise.
    pub fn join<'j>(
        &'j self,
        listed: impl Iterator<Item = &'j str>,
        source: &str,
        messages: &mut Messages,
    ) -> Result<Join<'j>> {
        self.join_at(Level::Warning, listed, source, messages)
    }

    /// Like [`join`](Self::join), but tells of the names that are not ours at this `level`.
    pub fn join_at<'j>(
        &'j self,
        level: Level,
        listed: impl Iterator<Item = &'j str>,
        source: &str,
        messages: &mut Messages,
    ) -> Result<Join<'j>> {
        let mut seen = HashSet::new();
        let distinct: Vec<&str> = listed.filter(|name| !name.is_empty() && seen.insert(*name)).collect();
        // A list with both Dl and dl means two genes by them.
        let is_taken = |name: &str| self.meaning_of(name).is_some_and(|(ours, _)| seen.contains(ours));
        let (known, unknown): (Vec<&str>, Vec<&str>) =
            distinct.into_iter().partition(|name| self.has_as_typed(name) || (self.has(name) && !is_taken(name)));
        let theirs = some_of(&unknown, NAMES_SHOWN);

        if known.is_empty() {
            let short = (self.noun == "sample").then(|| short_sample_names(self.names)).flatten();
            let (noun, ours) = (self.noun, some_of(short.as_deref().unwrap_or(self.names), NAMES_SHOWN));
            let cause = format!("no {noun} listed here is in the matrix: the list has {theirs}, and the matrix {ours}");
            let remedy = "Use the same kind of name in both.";
            return Err(Error::input(cause + &self.near_misses(&unknown), remedy).in_file(source));
        }

        messages.extend(self.remarks_on_spellings(known.iter().copied(), source));
        if !unknown.is_empty() {
            let names = count(unknown.len(), self.noun);
            let text = format!("{names} of {source} not in the matrix ({theirs}){}", self.near_misses(&unknown));
            let code = format!("listed-{}s-not-in-the-matrix", self.noun);
            messages.push(Message::new(level, &code, text).about(&unknown));
        }
        Ok(Join(known.into_iter().map(|name| (name, self.places(name))).collect()))
    }

    /// A remark for each way in which listed names are matched although they differ from ours.
    pub fn remarks_on_spellings<'n>(&self, listed: impl Iterator<Item = &'n str>, source: &str) -> Vec<Message> {
        let (mut pairs, mut built_in) = (BTreeMap::<Allowance, Vec<(&str, &str)>>::new(), Vec::new());
        for name in listed.filter(|name| !self.has_as_typed(name)) {
            if let Some((ours, allowance)) = self.meaning_of(name) {
                pairs.entry(allowance).or_default().push((name, ours));
            } else if let Some(&row) = self.places(name).first() {
                built_in.push((name, &self.names[row]));
            }
        }

        let remark = |(allowance, pairs): (Allowance, Vec<(&str, &str)>)| {
            let (names, (theirs, ours)) = (count(pairs.len(), self.noun), pairs[0]);
            let text = format!(
                "matched {names} of {source} {}, as {} to {}",
                allowance.text(),
                excerpt(theirs),
                excerpt(ours)
            );
            Message::warning("names-matched-loosely", text).about(pairs.iter().map(|(theirs, _)| theirs))
        };
        let of_built_in_names = built_in.first().map(|(theirs, ours)| {
            let genes = count(built_in.len(), self.noun);
            let text = format!(
                "matched {genes} of {source} through the built-in names, as {} to {}",
                excerpt(theirs),
                excerpt(ours)
            );
            Message::note("built-in-names-matched", text).about(built_in.iter().map(|(theirs, _)| theirs))
        });
        pairs.into_iter().map(remark).chain(of_built_in_names).collect()
    }

    /// A remark on the names that resemble ours but were not matched, because they differ too much or resemble several.
    fn near_misses(&self, unknown: &[&str]) -> String {
        // Only genes have versions: the sample d1.103 is no variant of d1.22.
        let loose = |name: &str| plain(without_version(name).filter(|_| self.noun == "gene").unwrap_or(name));
        let ours: HashMap<String, &String> =
            self.aliases.iter().chain([self]).flat_map(|index| index.names).map(|name| (loose(name), name)).collect();
        let mut pairs = Vec::new();
        for name in unknown {
            if let Some(near) = ours.get(&loose(name)) {
                pairs.push(format!("{} for {near}", excerpt(name)));
            }
        }

        if pairs.is_empty() { String::new() } else { format!("; near misses: {}", some_of(pairs, NAMES_SHOWN)) }
    }

    /// Starts to find the rows of an order that is given by names.
    pub fn placer(&'a self) -> Placer<'a> {
        Placer { index: self, is_placed: vec![false; self.names.len()], times_met: HashMap::new() }
    }
}

/// Gives each name of an order a row of its own.
pub(crate) struct Placer<'a> {
    index: &'a NameIndex<'a>,
    is_placed: Vec<bool>,
    times_met: HashMap<&'a str, usize>,
}

impl<'a> Placer<'a> {
    /// Gives the next name its row. Genes with the same id are told apart by the `stated` row, or else taken in turn.
    pub fn place(&mut self, id: &'a str, stated: Option<usize>) -> Result<usize> {
        let places = self.index.places(id);
        let times_met = self.times_met.entry(id).or_default();
        let in_turn = places.get(*times_met).copied();
        *times_met += 1;

        let stated = stated.filter(|&row| self.index.names.get(row).is_some_and(|found| found == id));
        if let Some(row) = stated.or(in_turn).filter(|&row| !self.is_placed[row]) {
            self.is_placed[row] = true;
            return Ok(row);
        }

        let fault = match places {
            [] => format!("is not in the matrix{}", self.index.near_misses(&[id])),
            _ => "is listed more often than the matrix has it".to_owned(),
        };
        let cause = format!("the gene \"{}\" {fault}", excerpt(id));
        Err(Error::input(cause, "Give the matrix that this order was made from."))
    }
}
