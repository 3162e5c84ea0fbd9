//! `--where`: keeps the genes whose column has a certain level, or a number on one side of a limit.

use indexmap::IndexSet;

use crate::error::{Error, Result};
use crate::matrix::{Groups, Matrix, Pattern, find_level, rejoined};
use crate::message::flag;
use crate::prepare::Status;
use crate::words::{excerpt, some_of};

/// The signs of two letters come first, since they start with another sign.
const SIGNS: [&str; 7] = [">=", "<=", "!=", "==", ">", "<", "="];

pub(in crate::prepare) struct Demand<'a> {
    pub column: &'a str,
    /// Whether the numbers lose their sign, as in `abs(log2fc)>1`.
    is_absolute: bool,
    sign: &'static str,
    value: &'a str,
}

pub(in crate::prepare) fn set_aside(matrix: &Matrix, entries: &[String], statuses: &mut [Status]) -> Result<()> {
    for entry in entries {
        let demand = Demand::parse(entry)?;
        let classes = matrix.gene_classes(demand.column)?;
        let had_genes = statuses.contains(&Status::Ordered);
        for (status, passes) in statuses.iter_mut().zip(demand.passing(&classes)?) {
            status.set_aside_if(!passes, Status::FilteredOut);
        }
        if had_genes && !statuses.contains(&Status::Ordered) {
            let values = some_of(classes.legend_order.iter().map(|&class| &classes.names[class]), 4);
            let remedy = format!("Loosen it. The column has values such as {values}.");
            return Err(Error::input(format!("{} leaves no gene", flag("where", entry)), remedy));
        }
    }
    Ok(())
}

impl<'a> Demand<'a> {
    pub fn parse(entry: &'a str) -> Result<Self> {
        let remedy = "Give a column, a sign and a value in quotes, as in 'baseMean>=50' or biotype=protein_coding.";
        let fault = || Error::usage(format!("`--where` is \"{}\"", excerpt(entry)), remedy);
        let place_of = |sign: &'static str| Some((entry.find(sign)?, sign));
        let (at, sign) = SIGNS.into_iter().filter_map(place_of).min_by_key(|&(at, _)| at).ok_or_else(fault)?;

        let (column, value) = (entry[..at].trim(), entry[at + sign.len()..].trim());
        let within = column.strip_prefix("abs(").and_then(|rest| rest.strip_suffix(')'));
        let demand = Self { column: within.unwrap_or(column), is_absolute: within.is_some(), sign, value };
        let lacks_its_number = demand.is_a_limit() && number_in(value).is_none();
        if column.is_empty() || value.is_empty() || lacks_its_number { Err(fault()) } else { Ok(demand) }
    }

    fn is_a_limit(&self) -> bool {
        self.sign.starts_with(['<', '>'])
    }

    /// Whether each gene passes. One that has no value passes only under `!=`.
    fn passing(&self, classes: &Groups) -> Result<Vec<bool>> {
        let fits = if self.is_a_limit() { self.within_the_limit(classes)? } else { self.named(classes)? };
        let has_one = |own: &Vec<u32>| own.iter().any(|&class| fits[class as usize]);
        Ok(classes.of_gene.iter().map(|own| has_one(own) != (self.sign == "!=")).collect())
    }

    fn within_the_limit(&self, classes: &Groups) -> Result<Vec<bool>> {
        let limit = number_in(self.value).expect("parsing has checked the limit");
        let mut fits = Vec::new();
        for text in &classes.names {
            let Some(number) = number_in(text) else {
                let cause = format!("{} has \"{}\", which is no number", excerpt(&classes.title), excerpt(text));
                return Err(Error::input(cause, "Compare a column of texts with = or != in `--where`."));
            };
            let number = if self.is_absolute { number.abs() } else { number };
            let is_beyond = if self.sign.starts_with('>') { number > limit } else { number < limit };
            fits.push(is_beyond || (self.sign.ends_with('=') && number == limit));
        }
        Ok(fits)
    }

    fn named(&self, classes: &Groups) -> Result<Vec<bool>> {
        let levels = IndexSet::<String>::from_iter(classes.names.iter().cloned());
        let mut fits = vec![false; levels.len()];
        for wanted in rejoined(&Vec::from_iter(self.value.split(',')), |level| levels.contains(level)) {
            let wanted = wanted.trim();
            let (pattern, number) =
                (Pattern::new(wanted, false), number_in(wanted).filter(|_| classes.numbers().is_some()));
            let exact = find_level(&levels, wanted, &classes.title);
            let exact = if pattern.is_some() || number.is_some() { exact.ok() } else { Some(exact?) };
            for (fits, level) in fits.iter_mut().zip(&levels) {
                *fits |= exact == Some(level) || (number.is_some() && number_in(level) == number);
                *fits |= pattern.as_ref().is_some_and(|pattern| pattern.fits(level));
            }
        }
        Ok(fits)
    }
}

fn number_in(text: &str) -> Option<f64> {
    // A comma before three digits may as well part thousands, so it is not guessed at.
    let is_ambiguous = text
        .split_once(',')
        .is_some_and(|(whole, rest)| rest.len() == 3 && !whole.trim_start_matches('-').starts_with('0'));
    text.replace(',', ".").parse().ok().filter(|_| !is_ambiguous).filter(|number: &f64| !number.is_nan())
}
