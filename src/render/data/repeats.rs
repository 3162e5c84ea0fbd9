//! A gene stands in each block that lists it. The order has it once, in its first block, and the figure adds the others.

use geneorder_solver::distance::Costs;

use crate::matrix::{Block, Groups};
use crate::message::Message;
use crate::ordered::{OrderedMatrix, SortKey};
use crate::render::FigureOptions;
use crate::words::{count, excerpt};

pub(in crate::render) struct Repeats {
    /// The position in the order of each row of the figure.
    pub positions: Vec<usize>,
    pub blocks: Vec<Block>,
    /// The annotation that makes the blocks, with the class of each row's own block.
    pub classes: Groups,
}

/// The repeats, if any gene has several blocks, or else the warning that this figure cannot show them.
pub(super) fn of(ordered: &OrderedMatrix, options: &FigureOptions) -> (Option<Repeats>, Option<Message>) {
    let prepared = &ordered.prepared;
    let Some((split, classes)) = prepared.gene_split.as_ref().zip(prepared.classes_in_several_blocks(&ordered.rows))
    else {
        return (None, None);
    };
    // A tree, a module and a landmark are each of the order's own positions.
    let is_bound = ordered.tree().is_some() || !ordered.modules.is_empty() || options.landmarks;
    if is_bound || split.annotations().len() > 1 || prepared.stays_symmetric() {
        let several = ordered.rows.iter().filter(|&&row| classes.of_gene[row].len() > 1);
        let ids = Vec::from_iter(several.map(|&row| &prepared.matrix().gene_ids[row]));
        let (genes, name) = (count(ids.len(), "gene"), excerpt(&classes.title));
        let text =
            format!("{genes} with more than one {name} went to the block of the first; `--levels` says which is first");
        return (None, Some(Message::warning("genes-in-several-blocks", text).about(ids)));
    }

    let (own, profiles) = (classes.select(&ordered.rows), prepared.profiles(&ordered.rows));
    let mut repeats = Repeats { positions: Vec::new(), blocks: Vec::new(), classes: own.select(&[]) };
    for title in split.titles() {
        let class = own.names.iter().position(|name| name == title).map(|class| class as u32);
        let is_at_home = |&position: &usize| split.title_of(ordered.rows[position]) == title;
        let (mut members, away): (Vec<usize>, Vec<usize>) = (0..ordered.rows.len()).partition(is_at_home);
        for guest in
            away.into_iter().filter(|&position| class.is_some_and(|class| own.of_gene[position].contains(&class)))
        {
            members.insert(place_for(guest, &members, ordered, &profiles), guest);
        }
        if !members.is_empty() {
            let start = repeats.positions.len();
            repeats.blocks.push(Block { title: title.clone(), positions: start..start + members.len(), parts: None });
            repeats.classes.of_gene.extend(members.iter().map(|_| Vec::from_iter(class)));
            repeats.positions.extend(members);
        }
    }
    if ordered.record.is_reversed {
        repeats.turn_the_blocks_round();
    }
    (Some(repeats), None)
}

/// Where a gene of another block goes among the `members`: by its place in the list, or where it lengthens the path least.
fn place_for(guest: usize, members: &[usize], ordered: &OrderedMatrix, profiles: &impl Costs) -> usize {
    if let (Some(SortKey::List), Some(places)) = (&ordered.record.sorted_by, &ordered.prepared.places_in_list) {
        let place_of = |position: usize| places[ordered.rows[position]];
        return members
            .iter()
            .filter(|&&other| (place_of(other) < place_of(guest)) != ordered.record.is_reversed)
            .count();
    }
    let detour = |&at: &usize| {
        let (before, after) = (at.checked_sub(1).map(|at| members[at]), members.get(at).copied());
        let added: f64 = before.into_iter().chain(after).map(|other| profiles.between(guest, other)).sum();
        added - before.zip(after).map_or(0.0, |(one, other)| profiles.between(one, other))
    };
    (0..=members.len()).min_by(|a, b| detour(a).total_cmp(&detour(b))).unwrap_or(0)
}

impl Repeats {
    /// The genes within each block stand reversed already.
    fn turn_the_blocks_round(&mut self) {
        let from = Vec::from_iter(self.blocks.iter().rev().flat_map(|block| block.positions.clone()));
        self.positions = from.iter().map(|&at| self.positions[at]).collect();
        self.classes = self.classes.select(&from);
        self.blocks.reverse();
        for block in &mut self.blocks {
            block.positions = from.len() - block.positions.end..from.len() - block.positions.start;
        }
    }
}
