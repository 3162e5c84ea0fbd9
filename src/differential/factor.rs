//! The levels into which one or several annotations sort the samples.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::linear_model::Term;
use crate::error::{Error, Result};
use crate::matrix::{Groups, Matrix, find_level};
use crate::words::{excerpt, level_in_words, plain, some_of};

/// The annotations that a flag such as `--test` names, each with the level of its control if one is given.
pub(crate) struct Choice<'a> {
    pub names: Vec<&'a str>,
    pub controls: Vec<Option<&'a str>>,
}

impl<'a> Choice<'a> {
    pub fn of(name: &'a str) -> Self {
        Self { names: vec![name], controls: vec![None] }
    }

    /// Each entry is `NAME` or `NAME=LEVEL`. The levels may also follow all the names, as in `A,B=a,b`.
    pub fn parse(entries: &'a [String]) -> Self {
        let split = |entry: &'a String| match entry.split_once('=') {
            Some((name, level)) => (name.trim(), Some(level.trim())),
            None => (entry.trim(), None),
        };
        let (mut names, mut controls): (Vec<&str>, Vec<Option<&str>>) = entries.iter().map(split).unzip();

        let with_a_level: Vec<usize> = (0..names.len()).filter(|&at| controls[at].is_some()).collect();
        if let [last_name] = with_a_level[..]
            && last_name > 0
            && names.len() == 2 * last_name + 1
        {
            let later_levels = names.split_off(last_name + 1);
            controls = [controls[last_name]].into_iter().chain(later_levels.into_iter().map(Some)).collect();
        }
        Self { names, controls }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Factor {
    /// The names of the annotations.
    pub names: Vec<String>,
    /// The levels that any sample has, starting with the control. A combination has spaces between its parts.
    pub levels: Vec<String>,
    /// The level of each sample, as its place among the levels.
    pub of_sample: Vec<usize>,
}

impl Factor {
    /// The levels come in the order of their legend. Every sample must have a level of each annotation.
    pub fn of(matrix: &Matrix, names: &[impl AsRef<str>]) -> Result<Self> {
        let all: Vec<Groups> = names.iter().map(|name| matrix.sample_classes(name.as_ref())).collect::<Result<_>>()?;
        let legend_ranks: Vec<Vec<usize>> = all.iter().map(Groups::legend_ranks).collect();
        let ranks_of = |sample: usize| -> Vec<usize> {
            all.iter().zip(&legend_ranks).map(|(classes, ranks)| ranks[classes.of_gene[sample][0] as usize]).collect()
        };
        let samples = 0..matrix.sample_names.len();
        let combinations = IndexSet::<Vec<usize>>::from_iter(BTreeSet::from_iter(samples.clone().map(ranks_of)));

        let name_of = |ranks: &Vec<usize>| {
            let parts =
                all.iter().zip(ranks).map(|(classes, &rank)| classes.names[classes.legend_order[rank]].as_str());
            Vec::from_iter(parts).join(" ")
        };
        Ok(Self {
            names: all.iter().map(|classes| classes.title.clone()).collect(),
            levels: combinations.iter().map(name_of).collect(),
            of_sample: samples.filter_map(|sample| combinations.get_index_of(&ranks_of(sample))).collect(),
        })
    }

    /// The factor with the chosen control as its first level. An annotation without a chosen level gives its first.
    pub fn with_control(matrix: &Matrix, choice: &Choice) -> Result<Self> {
        let mut factor = Self::of(matrix, &choice.names)?;
        let control = factor.find_control(matrix, choice)?;

        factor.levels[..=control].rotate_right(1);
        for level in &mut factor.of_sample {
            *level = match (*level).cmp(&control) {
                std::cmp::Ordering::Less => *level + 1,
                std::cmp::Ordering::Equal => 0,
                std::cmp::Ordering::Greater => *level,
            };
        }
        Ok(factor)
    }

    fn find_control(&self, matrix: &Matrix, choice: &Choice) -> Result<usize> {
        let last = choice.controls.last().copied().flatten().filter(|_| choice.names.len() > 1);
        if let Some(combination) =
            last.and_then(|wanted| self.levels.iter().position(|level| plain(level) == plain(wanted)))
        {
            return Ok(combination);
        }

        let mut fitting = Vec::from_iter(0..self.of_sample.len());
        for (name, wanted) in self.names.iter().zip(&choice.controls) {
            let Some(wanted) = wanted else { continue };
            let own = Self::of(matrix, &[name])?;
            let levels = IndexSet::from_iter(own.levels.iter().cloned());
            let level = find_level(&levels, wanted, name)?;
            fitting.retain(|&sample| own.levels[own.of_sample[sample]] == level);
        }
        fitting.into_iter().map(|sample| self.of_sample[sample]).min().ok_or_else(|| {
            let cause = format!("no sample has that combination of {}", excerpt(&self.title()));
            Error::input(cause, format!("Choose from: {}.", some_of(&self.levels, 12)))
        })
    }

    /// The annotations as a sentence names them, such as "cell type and status".
    pub fn title(&self) -> String {
        self.names.join(" and ")
    }

    pub fn in_words(&self, level: usize) -> String {
        level_in_words(&self.names, &self.levels[level])
    }

    /// The samples of each level.
    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.levels.len()];
        for (sample, &level) in self.of_sample.iter().enumerate() {
            members[level].push(sample);
        }
        members
    }

    pub(super) fn as_a_term(&self) -> Term {
        Term::Levels(self.of_sample.clone())
    }

    /// The place of the level that `wanted` names. A combination may have commas or underscores between its parts.
    pub fn find(&self, wanted: &str) -> Result<usize> {
        let levels = IndexSet::from_iter(self.levels.iter().cloned());
        let alike = Vec::from_iter((0..self.levels.len()).filter(|&at| plain(&self.levels[at]) == plain(wanted)));
        match (find_level(&levels, wanted, &self.title()), &alike[..]) {
            (Ok(level), _) => Ok(self.levels.iter().position(|other| other == level).unwrap_or_default()),
            (Err(_), &[only]) => Ok(only),
            (Err(error), _) => Err(error),
        }
    }
}
