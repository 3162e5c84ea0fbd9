//! The other ways in which a list may spell the matrix's names.

use std::collections::{HashMap, HashSet};

use super::{readable_names, short_sample_names};

/// Only for these databases does another version mean the same gene: F53B2.1 and F53B2.5 are two genes of the worm.
const VERSIONED_ACCESSIONS: [&str; 6] = ["ens", "nm_", "nr_", "np_", "xm_", "xr_"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Allowance {
    Case,
    Version,
    Part,
    MadeByR,
    AsShown,
}

impl Allowance {
    pub fn text(self) -> &'static str {
        match self {
            Self::Case => "in any case",
            Self::Version => "without the version",
            Self::Part => "on a part before or after the bar",
            Self::MadeByR => "that R's make.names() changed",
            Self::AsShown => "by the names that a figure shows",
        }
    }
}

/// Leads from a spelling in lower case to the one name that has it. A spelling that several names share leads to none.
#[derive(Default)]
struct Forms(HashMap<String, Option<usize>>);

impl Forms {
    fn add(&mut self, form: &str, name: usize) {
        let owner = self.0.entry(form.to_owned()).or_insert(Some(name));
        if *owner != Some(name) {
            *owner = None;
        }
    }

    fn owner(&self, form: &str) -> Option<usize> {
        self.0.get(form).copied().flatten()
    }
}

#[derive(Default)]
pub(super) struct Spellings {
    whole: Forms,
    unversioned: Forms,
    parts: Forms,
    made_by_r: Forms,
    shown: Forms,
    are_genes: bool,
}

impl Spellings {
    /// Only genes have versions and parts.
    pub fn of(names: &[String], are_genes: bool) -> Self {
        let mut spellings = Self { are_genes, ..Self::default() };
        let shown = if are_genes { Some(readable_names(names)) } else { short_sample_names(names) };
        let mut seen = HashSet::new();
        for (name, text) in names.iter().enumerate().filter(|&(_, text)| seen.insert(text)) {
            let form = text.to_lowercase();
            spellings.whole.add(&form, name);
            if let Some(shown) = shown.as_ref().map(|shown| &shown[name]).filter(|&shown| shown != text) {
                spellings.shown.add(&shown.to_lowercase(), name);
            }
            if let Some(in_r) = are_genes.then(|| as_in_r(text)).filter(|in_r| in_r != text) {
                spellings.made_by_r.add(&in_r.to_lowercase(), name);
            }
            if let Some(stem) = without_version(&form) {
                spellings.unversioned.add(stem, name);
            }
            for part in parts_of(&form) {
                spellings.parts.add(part, name);
                spellings.parts.add(without_version(part).unwrap_or(part), name);
            }
        }
        spellings
    }

    /// The place of the one name that `listed` can mean.
    pub fn meaning_of(&self, listed: &str) -> Option<(usize, Allowance)> {
        let form = listed.to_lowercase();
        if let Some(&owner) = self.whole.0.get(&form) {
            return Some((owner?, Allowance::Case));
        }
        if let Some(owner) = self.shown.owner(&form) {
            return Some((owner, Allowance::AsShown));
        }
        if !self.are_genes {
            return None;
        }

        let by_our_parts = |form: &str| self.parts.owner(form).or_else(|| self.parts.owner(accession_of(form)?));
        let by_a_part =
            |part: &str| self.whole.owner(part).or_else(|| self.by_version(part)).or_else(|| by_our_parts(part));
        let by_parts = || Some((by_our_parts(&form).or_else(|| parts_of(&form).find_map(by_a_part))?, Allowance::Part));
        let by_r = || {
            let owner = self.made_by_r.owner(&form).or_else(|| self.whole.owner(&as_in_r(listed).to_lowercase()));
            Some((owner?, Allowance::MadeByR))
        };
        self.by_version(&form).map(|name| (name, Allowance::Version)).or_else(by_parts).or_else(by_r)
    }

    fn by_version(&self, form: &str) -> Option<usize> {
        let ours_has_one = self.unversioned.owner(form);
        let theirs_has_one = || self.whole.owner(without_version(form)?);
        let both_have_one = || self.unversioned.owner(accession_of(form)?);
        ours_has_one.or_else(theirs_has_one).or_else(both_have_one)
    }
}

/// A name as R's `make.names` leaves it, which is how tables written from R spell it.
pub(crate) fn as_in_r(name: &str) -> String {
    let dotted = name.replace(|letter: char| !letter.is_alphanumeric() && letter != '_', ".");
    if dotted.starts_with(|letter: char| letter.is_ascii_digit()) { format!("X{dotted}") } else { dotted }
}

pub(super) fn without_version(name: &str) -> Option<&str> {
    let (stem, version) = name.rsplit_once('.')?;
    (version.parse::<u8>().is_ok() && stem.contains(char::is_alphabetic)).then_some(stem)
}

fn accession_of(form: &str) -> Option<&str> {
    without_version(form).filter(|stem| VERSIONED_ACCESSIONS.iter().any(|prefix| stem.starts_with(prefix)))
}

/// The parts of a name such as `ENSG00000141510|TP53`. A name without a bar has none.
fn parts_of(form: &str) -> impl Iterator<Item = &str> {
    form.split('|').map(str::trim).filter(move |part| !part.is_empty() && part.len() < form.len())
}
