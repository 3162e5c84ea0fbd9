//! What a test compares and what it adjusts for. A design that cannot be tested is refused here.

use super::factor::{Choice, Factor};
use super::linear_model::Model;
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::words::{count, excerpt, listed, plain, some_of};

/// Whole numbers under a name with one of these words are the labels of groups, however many there are.
const WORDS_FOR_GROUPS: [&str; 15] = [
    "batch",
    "pair",
    "patient",
    "subject",
    "donor",
    "mouse",
    "animal",
    "individual",
    "litter",
    "plate",
    "lane",
    "block",
    "rep",
    "experiment",
    "site",
];
/// Whole numbers under these names are measurements, however few there are.
const NAMES_OF_MEASUREMENTS: [&str; 5] = ["age", "rin", "bmi", "pmi", "weight"];
/// Under any other name, more different whole numbers than this are measurements, unless all are equally common.
const MOST_NUMBERED_GROUPS: usize = 6;

#[derive(Clone, Debug)]
pub(crate) struct Design {
    pub tested: Factor,
    /// What the test adjusts for, as a sentence names it.
    pub adjustments: Vec<String>,
    pub(super) model: Model,
}

/// One entry of `--adjust-for`.
enum Term {
    Groups(Factor),
    Covariate { name: String, values: Vec<f64> },
}

impl Term {
    fn of(matrix: &Matrix, name: &str) -> Result<Self> {
        let factor = Factor::of(matrix, &[name])?;
        let numbers: Option<Vec<f64>> =
            factor.levels.iter().map(|level| level.parse().ok().filter(|number: &f64| number.is_finite())).collect();
        let Some(numbers) = numbers else { return Ok(Self::Groups(factor)) };

        let (name, members) = (plain(&factor.title()), factor.members());
        let are_balanced = members.iter().all(|samples| samples.len() == members[0].len() && samples.len() > 1);
        let are_few = numbers.len() <= MOST_NUMBERED_GROUPS && numbers.len() < factor.of_sample.len();
        let could_be_labels =
            numbers.iter().all(|number| number.fract() == 0.0) && !NAMES_OF_MEASUREMENTS.contains(&name.as_str());
        if could_be_labels && (are_balanced || are_few || WORDS_FOR_GROUPS.iter().any(|word| name.contains(word))) {
            return Ok(Self::Groups(factor));
        }
        Ok(Self::Covariate {
            name: factor.title(),
            values: factor.of_sample.iter().map(|&level| numbers[level]).collect(),
        })
    }

    fn in_words(&self) -> String {
        match self {
            Self::Groups(factor) => factor.title(),
            Self::Covariate { name, .. } => format!("{name} as a number"),
        }
    }
}

impl Design {
    /// Every sample must have a level of each annotation that is named.
    pub fn new(matrix: &Matrix, choice: &Choice, adjust_for: &[String]) -> Result<Self> {
        let tested = Factor::with_control(matrix, choice)?;
        check_replicates(&tested)?;

        let mut terms = Vec::new();
        for name in adjust_for {
            terms.push(Term::of(matrix, name)?);
            refuse_confounding(
                &model_of(&tested, &terms),
                &tested,
                &terms[terms.len() - 1].in_words(),
                "`--adjust-for`",
            )?;
        }

        let (model, adjustments) = (model_of(&tested, &terms), Vec::from_iter(terms.iter().map(Term::in_words)));
        if model.fit_without_values().residual_freedom == 0 {
            let (samples, terms) = (count(tested.of_sample.len(), "sample"), excerpt(&listed(&adjustments)));
            let cause =
                format!("after adjusting for {terms}, the {samples} leave no replicate to estimate the noise from");
            return Err(Error::input(cause, "Adjust for less, or add samples."));
        }
        Ok(Self { tested, adjustments, model })
    }
}

fn check_replicates(tested: &Factor) -> Result<()> {
    let title = excerpt(&tested.title());
    if let [only] = &tested.levels[..] {
        let cause = format!("all the samples have the {title} \"{}\", so there is nothing to compare", excerpt(only));
        return Err(Error::input(cause, "Test an annotation with two or more levels, or choose more samples."));
    }
    if tested.levels.len() == tested.of_sample.len() {
        let cause =
            format!("there are no replicates: each sample has a {title} of its own ({})", some_of(&tested.levels, 4));
        let remedy = "A test needs two or more samples of at least one level. \
                      Without them, choose genes with `--top`, and show the changes with `--relative-to`.";
        return Err(Error::input(cause, remedy));
    }
    Ok(())
}

/// The term with the most groups, such as the patients of a paired study, becomes the model's blocks.
fn model_of(tested: &Factor, terms: &[Term]) -> Model {
    let groups_of = |term: &Term| if let Term::Groups(factor) = term { factor.levels.len() } else { 0 };
    let largest = (0..terms.len()).max_by_key(|&at| groups_of(&terms[at]));

    let (mut blocks, mut adjustments) = (vec![0; tested.of_sample.len()], Vec::new());
    for (at, term) in terms.iter().enumerate() {
        match term {
            Term::Groups(factor) if largest == Some(at) => blocks.clone_from(&factor.of_sample),
            Term::Groups(factor) => adjustments.extend(factor.indicators()),
            Term::Covariate { values, .. } => adjustments.push(values.clone()),
        }
    }
    Model::new(blocks, adjustments, tested.indicators())
}

/// Fails if the model cannot tell the effect of some tested level from that of the `term` that `flag` names.
pub(super) fn refuse_confounding(model: &Model, tested: &Factor, term: &str, flag: &str) -> Result<()> {
    let Some(lost) = model.fit_without_values().effects.iter().position(|effect| effect.size.is_nan()) else {
        return Ok(());
    };
    let (term, title) = (excerpt(term), excerpt(&tested.title()));
    let (level, control) = (excerpt(&tested.levels[lost + 1]), excerpt(&tested.levels[0]));
    let cause = format!(
        "{term} is confounded with {title}: a difference between \"{level}\" and \"{control}\" could as well be one of {term}"
    );
    Err(Error::input(
        cause,
        format!("No method can tell the two apart. Leave {term} out of {flag}, and say so with the figure."),
    ))
}
