//! Genes or samples set apart in blocks, by the levels of an annotation.

use std::collections::BTreeSet;
use std::ops::Range;

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::Groups;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Split {
    /// The name of the annotation. It is None if only the levels are known.
    pub name: Option<String>,
    /// The title of each block, in order.
    levels: Vec<String>,
    /// The block of each gene or sample of the matrix.
    level_of: Vec<usize>,
    /// If one split lies within another, their annotations, the outer one first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    nested: Vec<String>,
    /// For each of its blocks, the title of the outer block, with which its own title starts.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    outer_levels: Vec<String>,
}

/// A titled stretch of an order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Block {
    pub title: String,
    pub positions: Range<usize>,
    /// In a nested split, the title of the outer block and the rest of this one's.
    pub parts: Option<[String; 2]>,
}

impl Block {
    /// The blocks under their own titles, and then any outer blocks that hold them.
    pub fn tiers(blocks: &[Self]) -> Vec<Vec<Self>> {
        let titled = |block: &Self, part: usize| {
            Some(Self { title: block.parts.as_ref()?[part].clone(), parts: None, ..block.clone() })
        };
        let Some(inner) = blocks.iter().map(|block| titled(block, 1)).collect::<Option<Vec<_>>>() else {
            return vec![blocks.to_vec()];
        };
        let outer = Vec::from_iter(blocks.iter().filter_map(|block| titled(block, 0)));
        let joined = |run: &[Self]| Self {
            positions: run[0].positions.start..run[run.len() - 1].positions.end,
            ..run[0].clone()
        };
        vec![inner, outer.chunk_by(|a, b| a.title == b.title).map(joined).collect()]
    }
}

impl Split {
    /// An item in several classes goes with the first, and those in none form a last block.
    pub fn by(classes: &Groups) -> Self {
        let ranks = classes.legend_ranks();
        let first_rank = |own: &Vec<u32>| own.iter().map(|&class| ranks[class as usize]).min();
        let level_of = classes.of_gene.iter().map(|own| first_rank(own).unwrap_or(ranks.len())).collect();

        let mut levels: Vec<String> = classes.legend_order.iter().map(|&class| classes.names[class].clone()).collect();
        levels.push(format!("no {}", classes.title));
        Self { name: Some(classes.title.clone()), levels, level_of, ..Self::default() }
    }

    /// Cuts each block again by the blocks of the `inner` split.
    pub fn divided_by(self, inner: &Self) -> Self {
        let pairs = || self.level_of.iter().copied().zip(inner.level_of.iter().copied());
        let blocks = IndexSet::<(usize, usize)>::from_iter(BTreeSet::from_iter(pairs()));
        let nested = Vec::from_iter(self.annotations().into_iter().chain(inner.annotations()).map(str::to_owned));
        Self {
            name: Some(nested.join(",")),
            levels: blocks
                .iter()
                .map(|&(outer, own)| format!("{} {}", self.levels[outer], inner.levels[own]))
                .collect(),
            level_of: pairs().filter_map(|pair| blocks.get_index_of(&pair)).collect(),
            outer_levels: blocks
                .iter()
                .map(|&(outer, _)| self.outer_levels.get(outer).unwrap_or(&self.levels[outer]).clone())
                .collect(),
            nested,
        }
    }

    /// The annotations that make the blocks.
    pub fn annotations(&self) -> Vec<&str> {
        if self.nested.is_empty() {
            Vec::from_iter(self.name.as_deref())
        } else {
            self.nested.iter().map(String::as_str).collect()
        }
    }

    pub fn rename_annotations(&mut self, new_name: impl Fn(&str) -> String) {
        self.name.iter_mut().chain(&mut self.nested).for_each(|name| *name = new_name(name));
    }

    /// Those annotations as a sentence names them. It is None if they are not known.
    pub fn in_words(&self) -> Option<String> {
        self.name.as_ref().map(|_| self.annotations().join(" and then by "))
    }

    /// Makes the split from the block's title of each `listed` item. The blocks come in the order in which they first
    /// appear.
    pub fn as_listed(items: usize, listed: &[usize], titles: Vec<String>) -> Self {
        let mut levels = IndexSet::new();
        let mut level_of = vec![0; items];
        for (&item, title) in listed.iter().zip(titles) {
            level_of[item] = levels.insert_full(title).0;
        }
        Self { levels: Vec::from_iter(levels), level_of, ..Self::default() }
    }

    /// The split of just these items, in this order.
    pub fn select(&self, items: &[usize]) -> Self {
        let level_of = items.iter().map(|&item| self.level_of[item]).collect();
        Self { level_of, ..self.clone() }
    }

    /// Puts the blocks in the order of these titles. Those that are not among them come last.
    pub fn follow<'a>(&mut self, titles: impl IntoIterator<Item = &'a str>) {
        let titles = IndexSet::<&str>::from_iter(titles);
        let mut old_places = Vec::from_iter(0..self.levels.len());
        old_places.sort_by_key(|&old| titles.get_index_of(self.levels[old].as_str()).unwrap_or(usize::MAX));

        let old_places = IndexSet::<usize>::from_iter(old_places);
        self.levels = old_places.iter().map(|&old| self.levels[old].clone()).collect();
        self.outer_levels = old_places.iter().filter_map(|&old| self.outer_levels.get(old).cloned()).collect();
        for level in &mut self.level_of {
            *level = old_places.get_index_of(level).expect("every block has a place");
        }
    }

    /// The titles of all blocks in their order, including those that no item is in.
    pub fn titles(&self) -> &[String] {
        &self.levels
    }

    pub fn title_of(&self, item: usize) -> &str {
        &self.levels[self.level_of[item]]
    }

    /// Brings the items of each block together, and keeps their order within it.
    pub fn gather(&self, items: &mut [usize]) {
        items.sort_by_key(|&item| self.level_of[item]);
    }

    /// For each block that has any of the `items`, their places in that list.
    pub fn members_among(&self, items: &[usize]) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.levels.len()];
        for (place, &item) in items.iter().enumerate() {
            members[self.level_of[item]].push(place);
        }
        members.retain(|block| !block.is_empty());
        members
    }

    /// Whether the split gives away the `groups` of these items. It does if it has their name, if each block holds one
    /// group alone, or if each group stays within one block.
    pub fn follows(&self, groups: &Groups, items: &[usize]) -> bool {
        let blocks = self.members_among(items);
        if blocks.len() < 2 {
            return false;
        }

        let is_of_one_group = |block: &Vec<usize>| {
            let is_in_all = |group: &u32| block.iter().all(|&item| groups.of_gene[item].contains(group));
            groups.of_gene[block[0]].iter().any(is_in_all) || block.iter().all(|&item| groups.of_gene[item].is_empty())
        };
        let mut home_of = vec![None; groups.names.len()];
        let mut is_at_home = |(&item, own): (&usize, &Vec<u32>)| {
            let level = self.level_of[item];
            own.iter().all(|&group| *home_of[group as usize].get_or_insert(level) == level)
        };
        self.annotations().contains(&groups.title.as_str())
            || blocks.iter().all(is_of_one_group)
            || items.iter().zip(&groups.of_gene).all(&mut is_at_home)
    }

    /// The blocks along an order in which the items of each block are already together.
    pub fn blocks_along(&self, items: &[usize]) -> Vec<Block> {
        let mut blocks: Vec<Block> = Vec::new();
        for run in items.chunk_by(|&a, &b| self.level_of[a] == self.level_of[b]) {
            let start = blocks.last().map_or(0, |block| block.positions.end);
            let title = self.title_of(run[0]);
            let parts = self
                .outer_levels
                .get(self.level_of[run[0]])
                .map(|outer| [outer.clone(), title[outer.len() + 1..].to_owned()]);
            blocks.push(Block { title: title.to_owned(), positions: start..start + run.len(), parts });
        }
        blocks
    }
}
