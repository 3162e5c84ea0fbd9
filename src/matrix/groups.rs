//! Known groups of genes, or classes of samples.

use std::collections::HashMap;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::level_order::sort_by_meaning;
use super::{Annotation, Join, is_missing_word, natural_key, none_named, readable_names};
use crate::error::Result;
use crate::message::{Level, Message};
use crate::words::{count, plain};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Groups {
    /// What the groups are, such as "phase".
    pub title: String,
    /// The names of the groups, in natural order, which puts "day 2" before "day 10".
    pub names: Vec<String>,
    /// The groups as legends and splits list them.
    pub legend_order: Vec<usize>,
    /// For each gene, its groups in ascending order.
    pub of_gene: Vec<Vec<u32>>,
}

impl Groups {
    /// A legend lists the groups as they first appear, or by number if all are numbers.
    pub fn new<'a>(title: &str, genes: usize, memberships: impl Iterator<Item = (usize, &'a str)>) -> Self {
        let mut members: IndexMap<&str, Vec<usize>> = IndexMap::new();
        for (gene, group) in memberships {
            members.entry(group).or_default().push(gene);
        }

        let mut names: Vec<&str> = members.keys().copied().collect();
        names.sort_by_cached_key(|name| natural_key(name));
        let mut legend_order = Vec::from_iter(0..names.len());
        legend_order.sort_by_cached_key(|&group| members.get_index_of(names[group]));

        let mut of_gene: Vec<Vec<u32>> = vec![Vec::new(); genes];
        for (name, group) in names.iter().zip(0..) {
            for &gene in &members[name] {
                if of_gene[gene].last() != Some(&group) {
                    of_gene[gene].push(group);
                }
            }
        }

        let title = if title.is_empty() { "group" } else { title }.to_owned();
        let mut groups = Self { title, names: names.into_iter().map(str::to_owned).collect(), legend_order, of_gene };
        if let Some(numbers) = groups.numbers() {
            groups.legend_order.sort_by(|&a, &b| numbers[a].total_cmp(&numbers[b]));
        }
        groups
    }

    /// The names as numbers, if all of them are numbers.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        self.names.iter().map(|name| name.parse().ok().filter(|number: &f64| number.is_finite())).collect()
    }

    /// How many of these genes are in some group.
    pub fn grouped_among(&self, genes: std::ops::Range<usize>) -> usize {
        self.of_gene[genes].iter().filter(|groups| !groups.is_empty()).count()
    }

    /// Moves these groups to the start of the legend.
    pub(super) fn lead_with(&mut self, names: &[String]) {
        let rank_of: HashMap<&str, usize> = names.iter().enumerate().rev().map(|(at, name)| (&name[..], at)).collect();
        self.legend_order.sort_by_key(|&group| rank_of.get(&self.names[group][..]).copied().unwrap_or(usize::MAX));
    }

    /// Takes the order of the legend from the annotation that the groups were made of.
    pub(super) fn follow(&mut self, annotation: &Annotation) {
        if self.numbers().is_none() {
            self.lead_with(&annotation.levels);
            sort_by_meaning(&mut self.legend_order, |&group| &self.names[group]);
        }
        self.lead_with(&annotation.leading);
    }

    /// Each group's place in the legend.
    pub fn legend_ranks(&self) -> Vec<usize> {
        let mut ranks = vec![0; self.names.len()];
        for (rank, &group) in self.legend_order.iter().enumerate() {
            ranks[group] = rank;
        }
        ranks
    }

    /// Makes groups from pairs of a gene's name and a group. Names that match no gene of the matrix are passed over.
    pub fn joined<'a>(
        title: &str,
        genes: usize,
        join: &Join,
        memberships: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Self {
        let by_row = memberships.flat_map(|(name, group)| join.places(name).iter().map(move |&gene| (gene, group)));
        Self::new(title, genes, by_row)
    }

    /// Makes groups from one cell for each gene, with `;` between several groups.
    pub fn from_column(title: &str, cells: &[String]) -> Self {
        let memberships =
            cells.iter().enumerate().flat_map(|(gene, cell)| split_groups(cell).map(move |group| (gene, group)));
        Self::new(title, cells.len(), memberships)
    }

    /// Makes groups from one label for each item. A label is not split at `;`.
    pub fn from_labels(labels: &Annotation) -> Self {
        let memberships = labels.values.iter().map(String::as_str).enumerate().filter(|(_, label)| !label.is_empty());
        let mut classes = Self::new(&labels.name, labels.values.len(), memberships);
        classes.follow(labels);
        classes
    }

    /// The groups of just these genes, in this order.
    pub fn select(&self, genes: &[usize]) -> Self {
        Self {
            title: self.title.clone(),
            names: self.names.clone(),
            legend_order: self.legend_order.clone(),
            of_gene: genes.iter().map(|&gene| self.of_gene[gene].clone()).collect(),
        }
    }

    /// Only the groups that `wanted` names, in that order.
    pub fn only(&self, wanted: &[String]) -> Result<Self> {
        let mut memberships = Vec::new();
        for group in find_sets(&self.names, wanted)? {
            let members = (0..self.of_gene.len()).filter(|&gene| self.of_gene[gene].contains(&(group as u32)));
            memberships.extend(members.map(|gene| (gene, self.names[group].as_str())));
        }
        Ok(Self::new(&self.title, self.of_gene.len(), memberships.into_iter()))
    }

    /// A gene's groups as one cell.
    pub fn text(&self, gene: usize) -> String {
        self.of_gene[gene].iter().map(|&group| self.names[group as usize].as_str()).collect::<Vec<_>>().join(";")
    }

    /// How many genes each group has.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.names.len()];
        for &group in self.of_gene.iter().flatten() {
            sizes[group as usize] += 1;
        }
        sizes
    }

    pub fn message_of_ungrouped(&self, level: Level, gene_ids: &[String], source: &str) -> Option<Message> {
        let genes = (0..gene_ids.len()).filter(|&gene| self.of_gene[gene].is_empty());
        let ungrouped = Vec::from_iter(genes.map(|gene| &gene_ids[gene]));
        let text = format!("{} of the matrix in no group of {source}", count(ungrouped.len(), "gene"));
        (!ungrouped.is_empty()).then(|| Message::new(level, "genes-without-a-group", text).about(ungrouped))
    }
}

/// The places of the wanted gene sets. Their case and punctuation may differ, and a first word such as HALLMARK may be left
/// out as long as only one set can be meant.
pub(crate) fn find_sets(names: &[impl AsRef<str>], wanted: &[String]) -> Result<Vec<usize>> {
    let whole: Vec<String> = names.iter().map(|name| plain(name.as_ref())).collect();
    let without_the_first_word = |at: usize| names[at].as_ref().split_once(['_', ' ']).map(|(_, rest)| plain(rest));

    let mut places = Vec::new();
    for name in &super::rejoined(wanted, |name| names.iter().any(|known| known.as_ref() == name)) {
        let spelling = plain(name);
        let as_typed = names.iter().position(|known| known.as_ref() == name);
        let shortened =
            || Vec::from_iter((0..names.len()).filter(|&at| without_the_first_word(at).as_ref() == Some(&spelling)));
        let as_shown = || readable_names(names).iter().position(|known| known == name);
        let found = as_typed.or_else(|| whole.iter().position(|known| *known == spelling)).or_else(as_shown);
        let Some(at) = found.or_else(|| <[usize; 1]>::try_from(shortened()).ok().map(|[only]| only)) else {
            let alike: Vec<&str> =
                (0..names.len()).filter(|&at| whole[at].contains(&spelling)).map(|at| names[at].as_ref()).collect();
            return Err(if alike.is_empty() {
                none_named(names, name, "gene set")
            } else {
                none_named(&alike, name, "gene set")
            });
        };
        places.push(at);
    }
    Ok(places)
}

/// The groups in a cell.
pub(crate) fn split_groups(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(';').map(str::trim).filter(|group| !is_missing_word(group))
}
