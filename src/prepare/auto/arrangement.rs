//! Lets the figure follow its test: the tested levels in titled blocks, the control first, and pairs in the same order.

use super::{Auto, AutoChoice};
use crate::differential::{Choice, Design, Factor};
use crate::error::Result;
use crate::matrix::{Matrix, SampleTimes};
use crate::prepare::genes::{Genes, lists};
use crate::prepare::plan::{Plan, Purpose};
use crate::prepare::samples::{levels, replicates};
use crate::setting::Setting;

/// More blocks than this leave no room for their titles, so their columns are only sorted.
const MOST_BLOCKS: usize = 12;

impl Auto<'_> {
    fn arranges(&self, plan: &Plan) -> bool {
        let has_settled_both =
            [Setting::SPLIT_SAMPLES, Setting::SORT_SAMPLES].into_iter().all(|one| self.asked.is_chosen(one));
        self.is_on() && self.purpose == Purpose::Ordering && plan.design.test().is_some() && !has_settled_both
    }

    /// Moves a control that the user has named to the start of its levels. Numbers and times keep their order.
    pub fn with_the_control_first(&mut self, mut plan: Plan, matrix: &mut Matrix) -> Result<Plan> {
        let Some(asked) = plan.design.test().filter(|_| self.arranges(&plan)).cloned() else { return Ok(plan) };
        for entries in [&asked.test[..], asked.interaction.as_slice()].into_iter().filter(|entries| !entries.is_empty())
        {
            let factor = Factor::with_control(matrix, &Choice::parse(entries))?;
            let control = factor.members()[0][0];
            for name in &factor.names {
                let own = Factor::of(matrix, &[name])?;
                let mut order = own.levels.clone();
                order[..=own.of_sample[control]].rotate_right(1);
                let is_open =
                    !levels::are_chosen_for(name, &plan.levels) && SampleTimes::plainly_in(matrix, name).is_none();
                if is_open && order != own.levels {
                    let entry = format!("{name}={}", order.join(","));
                    levels::choose_orders(matrix, std::slice::from_ref(&entry))?;
                    plan.levels.push(entry.clone());
                    self.choices.push(AutoChoice::Levels(entry));
                }
            }
        }
        Ok(plan)
    }

    /// The `matrix` has its final columns, but they are not yet sorted.
    pub fn with_the_design_drawn(
        &mut self,
        mut plan: Plan,
        matrix: &Matrix,
        design: Option<&Design>,
        genes: &Genes,
    ) -> Result<Plan> {
        let Some(design) = design.filter(|_| self.arranges(&plan)) else { return Ok(plan) };
        if genes.absent.rows().len() > 0 && plan.split_genes.is_none() && genes.left() > genes.absent.rows().len() {
            plan.split_genes = Some(lists::DIRECTION.to_owned());
            self.choices.push(AutoChoice::SplitGenes(lists::DIRECTION.to_owned()));
        }
        if !plan.samples.sort_by.is_empty() || self.asked.is_chosen(Setting::SORT_SAMPLES) {
            return Ok(plan);
        }

        let (mut for_blocks, mut for_sorting) = annotations_to_arrange_by(design);
        [&mut for_blocks, &mut for_sorting]
            .into_iter()
            .for_each(|names| names.retain(|name| matrix.sample_annotation(name).is_ok()));
        let is_open = plan.samples.split.is_none() && !self.asked.is_chosen(Setting::SPLIT_SAMPLES);
        while is_open && !for_blocks.is_empty() && !makes_good_blocks(matrix, &for_blocks)? {
            for_sorting.splice(..0, for_blocks.pop());
        }
        if is_open && !for_blocks.is_empty() {
            plan.samples.split = Some(for_blocks.join(","));
            self.choices.push(AutoChoice::SplitSamples(for_blocks.join(",")));
        } else {
            for_sorting.splice(..0, for_blocks);
        }

        if would_move_any(matrix, plan.samples.split.as_deref(), &for_sorting)? {
            plan.samples.sort_by.clone_from(&for_sorting);
            self.choices.push(AutoChoice::SortSamples(for_sorting));
        }
        Ok(plan)
    }
}

/// The annotations that should make blocks, the outer one first, and those that should sort the columns within them.
fn annotations_to_arrange_by(design: &Design) -> (Vec<String>, Vec<String>) {
    let groups = design.groups.iter().map(Factor::title);
    let pairs = design.adjustments.iter().filter(|one| one.is_of_groups()).map(|one| one.factor.title());
    let tested = design.tested.names.iter().cloned();
    match design.follows_a_curve() {
        // Each series of times stays together.
        true => (groups.chain(pairs.take(1)).collect(), tested.collect()),
        false => (groups.chain(tested).collect(), pairs.collect()),
    }
}

/// A block of one column would only repeat its label.
fn makes_good_blocks(matrix: &Matrix, names: &[String]) -> Result<bool> {
    let (blocks, columns) = (Factor::of(matrix, names)?.levels.len(), matrix.sample_names.len());
    Ok(blocks <= MOST_BLOCKS && blocks < columns)
}

fn would_move_any(matrix: &Matrix, split: Option<&str>, sort_by: &[String]) -> Result<bool> {
    let mut orders = [replicates::sorted_samples(matrix, sort_by)?, Vec::from_iter(0..matrix.sample_names.len())];
    if let Some(split) = split.map(|names| matrix.sample_split(names)).transpose()?.flatten() {
        orders.iter_mut().for_each(|order| split.gather(order));
    }
    Ok(orders[0] != orders[1])
}
