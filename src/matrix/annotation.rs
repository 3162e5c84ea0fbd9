//! Texts about the genes or the samples.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::level_order::sort_by_their_numbers;
use super::{Groups, find_named};
use crate::error::Result;

const MISSING_WORDS: [&str; 9] = ["", "NA", "N/A", "#N/A", "NaN", "null", "None", "#VALUE!", "#DIV/0!"];

pub(crate) fn is_missing_word(text: &str) -> bool {
    MISSING_WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// The level in a cell, which is empty if it is missing. "None" can be a treatment and "null" a genotype, so both stay.
fn as_level(cell: &str) -> &str {
    let is_a_level = ["none", "null"].iter().any(|word| word.eq_ignore_ascii_case(cell));
    if is_missing_word(cell) && !is_a_level { "" } else { cell }
}

/// GEO heads several columns alike. The later ones become "characteristics 2" and so on, so that a flag can name each.
pub(crate) fn number_repeated_names(annotations: &mut [Annotation]) {
    let mut taken = HashSet::<String>::from_iter(annotations.iter().map(|annotation| annotation.name.clone()));
    let mut times_met = HashMap::<String, usize>::new();
    for annotation in annotations {
        let times = times_met.entry(annotation.name.clone()).or_default();
        *times += 1;
        if *times > 1 {
            let mut numbered = (*times..).map(|number| format!("{} {number}", annotation.name));
            annotation.name = numbered.find(|name| taken.insert(name.clone())).expect("the numbers have no end");
        }
    }
}

/// A named text for each gene, or for each sample.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Annotation {
    pub name: String,
    pub values: Vec<String>,
    /// The texts in the order in which their file first gives them, whatever order the items take later.
    pub levels: Vec<String>,
    /// The levels that the user wants first.
    pub leading: Vec<String>,
    /// The colours that the file has stored for its levels, as it spells them.
    pub colours: Vec<(String, String)>,
}

impl Annotation {
    pub fn new(name: impl Into<String>, values: Vec<String>) -> Self {
        Self { name: name.into(), values, levels: Vec::new(), leading: Vec::new(), colours: Vec::new() }
    }

    /// Takes these for the levels, in an order that was chosen on purpose.
    pub fn set_categories(&mut self, categories: Vec<String>) {
        self.levels.clone_from(&categories);
        self.leading = categories;
    }

    /// Makes an annotation of the samples from a table's cells. Words for a missing value become empty.
    pub fn of_cells<'a>(name: impl Into<String>, cells: impl Iterator<Item = &'a str>) -> Self {
        Self::new(name, cells.map(|cell| as_level(cell).to_owned()).collect())
    }

    /// Fixes the order of the levels as that of these texts, unless it is fixed already.
    pub fn keep_order_of<'a>(&mut self, texts: impl Iterator<Item = &'a str>) {
        if self.levels.is_empty() {
            let distinct: IndexSet<&str> = texts.map(as_level).filter(|text| !text.is_empty()).collect();
            self.levels = distinct.into_iter().map(str::to_owned).collect();
        }
    }

    /// Unicode can write a letter such as ç in two ways that look the same. Each level gets the first way that it has.
    pub fn unify_accents(&mut self) {
        let mut first_spellings = HashMap::<String, String>::new();
        for text in
            self.values.iter_mut().chain(&mut self.levels).chain(&mut self.leading).filter(|text| !text.is_ascii())
        {
            let first = first_spellings.entry(text.nfc().collect()).or_insert_with(|| text.clone());
            text.clone_from(first);
        }
        for list in [&mut self.levels, &mut self.leading] {
            *list = Vec::from_iter(IndexSet::<String>::from_iter(list.drain(..)));
        }
    }

    /// The levels that any item has, in the order of their file, or else of the items.
    pub fn levels_as_they_come(&self) -> IndexSet<&String> {
        let in_use: IndexSet<&String> = self.values.iter().filter(|text| !text.is_empty()).collect();
        self.levels.iter().filter(|level| in_use.contains(level)).chain(in_use.iter().copied()).collect()
    }

    /// The levels in sorted order. Those that the user wants first lead. Numbers, times and stages go by their size.
    /// Others follow their file, except that levels such as "day 2" and "day 10" are sorted by their numbers.
    pub fn sorted_levels(&self) -> Vec<String> {
        let classes = Groups::from_labels(self);
        let mut levels: Vec<String> = classes.legend_order.iter().map(|&class| classes.names[class].clone()).collect();
        let others = levels.partition_point(|level| self.leading.contains(level));
        sort_by_their_numbers(&mut levels, others, |level| level);
        levels
    }

    /// The place of each item's level among the sorted levels. Items without a level come last.
    pub fn ranks(&self) -> Vec<usize> {
        let levels = IndexSet::<String>::from_iter(self.sorted_levels());
        self.values.iter().map(|text| levels.get_index_of(text).unwrap_or(usize::MAX)).collect()
    }

    /// The texts of just these items, in this order.
    pub fn select(&self, items: &[usize]) -> Self {
        let values = items.iter().map(|&item| self.values[item].clone()).collect();
        let mut selected = Self {
            name: self.name.clone(),
            values,
            levels: self.levels.clone(),
            leading: self.leading.clone(),
            colours: self.colours.clone(),
        };
        selected.keep_order_of(self.values.iter().map(String::as_str));
        selected
    }

    pub fn replace_or_add_to(self, annotations: &mut Vec<Self>) {
        match annotations.iter_mut().find(|other| other.name == self.name) {
            Some(earlier) => *earlier = self,
            None => annotations.push(self),
        }
    }
}

pub(crate) fn find_annotation<'a>(annotations: &'a [Annotation], wanted: &str, noun: &str) -> Result<&'a Annotation> {
    let names: Vec<&str> = annotations.iter().map(|annotation| annotation.name.as_str()).collect();
    Ok(&annotations[find_named(&names, wanted, noun)?])
}
