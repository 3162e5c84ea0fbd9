//! What a test compares and what it adjusts for. A design that cannot be tested is refused here.

use nalgebra::DMatrix;

use super::adjustment::Adjustment;
use super::curve::Curve;
use super::factor::{Choice, Factor};
use super::hypothesis::Hypothesis;
use super::linear_model::{Model, Term};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, SampleTimes};
use crate::message::flag;
use crate::words::{count, excerpt, listed, some_of};

/// A smooth trend has three coefficients and a mean, and needs one time more to show the noise.
const FEWEST_TIMES_OF_A_TREND: usize = 5;
/// limma's way to an F takes time by the square of the comparisons, so more than this get the exact F.
const MOST_COMPARISONS_AS_IN_LIMMA: usize = 24;

/// The flags that make a test's design.
#[derive(Clone, Debug, Default)]
pub(crate) struct Asked {
    /// The entries of `--test`.
    pub test: Vec<String>,
    pub interaction: Option<String>,
    /// Each reads as "B vs A".
    pub contrasts: Vec<String>,
    pub period: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Design {
    pub tested: Factor,
    /// The groups between which the changes may differ, under `--interaction`.
    pub groups: Option<Factor>,
    pub adjustments: Vec<Adjustment>,
    /// The pairs of levels that `--contrast` names.
    pub chosen: Vec<[usize; 2]>,
    pub(super) curve: Option<Curve>,
    pub(super) hypothesis: Hypothesis,
    pub(super) model: Model,
    /// The model in which nothing differs.
    pub(super) null_model: Model,
    /// The inverse of the correlations between the tested comparisons, if the F is made from their t as in limma.
    pub(super) inverse_correlations: Option<DMatrix<f64>>,
}

impl Design {
    /// Every sample must have a level of each annotation that is named.
    pub fn new(matrix: &Matrix, asked: &Asked, adjust_for: &[String]) -> Result<Self> {
        Self::of_a_choice(matrix, &Choice::parse(&asked.test), asked, adjust_for)
    }

    /// The plain test between the levels of one annotation, whatever signs its name has.
    pub fn of_levels(matrix: &Matrix, name: &str, adjust_for: &[String]) -> Result<Self> {
        Self::of_a_choice(matrix, &Choice::of(name), &Asked::default(), adjust_for)
    }

    fn of_a_choice(matrix: &Matrix, choice: &Choice, asked: &Asked, adjust_for: &[String]) -> Result<Self> {
        let tested = Factor::with_control(matrix, choice)?;
        check_levels(&tested)?;
        let groups = asked.interaction.as_deref().map(|name| groups_beside(&tested, matrix, name)).transpose()?;
        let curve = curve_over(&tested, groups.as_ref(), matrix, asked.period)?;
        let chosen: Vec<[usize; 2]> =
            asked.contrasts.iter().map(|text| pair_of_levels(&tested, text)).collect::<Result<_>>()?;
        let hypothesis = match (&curve, &groups) {
            (Some(_), _) if !chosen.is_empty() => return Err(no_replicates(&tested, None)),
            (Some(curve), groups) => Hypothesis::of_a_curve(curve, groups.as_ref()),
            (None, Some(groups)) => Hypothesis::of_an_interaction(&tested, groups),
            (None, None) => Hypothesis::of_levels(&tested, &chosen),
        };

        let samples = tested.of_sample.len();
        let (model, null_model) = (Model::new(samples, &[], Vec::new()), Model::new(samples, &[], Vec::new()));
        let adjustments = Vec::new();
        let mut design = Self {
            tested,
            groups,
            adjustments,
            chosen,
            curve,
            hypothesis,
            model,
            null_model,
            inverse_correlations: None,
        };
        design.build_models();
        design.check_the_question()?;
        for name in adjust_for {
            design.adjust_for(Adjustment::of(matrix, name)?)?;
        }
        design.check_the_noise()?;
        Ok(design)
    }

    pub fn follows_a_curve(&self) -> bool {
        self.curve.is_some()
    }

    pub fn period(&self) -> Option<f64> {
        self.curve.as_ref()?.period
    }

    /// What the test adjusts for, as a sentence names it.
    pub fn adjustments_in_words(&self) -> Vec<String> {
        self.adjustments.iter().map(Adjustment::in_words).collect()
    }

    fn build_models(&mut self) {
        let Hypothesis { terms, null_terms, comparisons, tested, .. } = &self.hypothesis;
        let adjusted = |terms: &[Term]| {
            Vec::from_iter(terms.iter().cloned().chain(self.adjustments.iter().map(Adjustment::as_a_term)))
        };
        let samples = self.tested.of_sample.len();
        self.model = Model::new(samples, &adjusted(terms), comparisons.clone());
        self.null_model = Model::new(samples, &adjusted(null_terms), Vec::new());

        // The test between plain levels has always been the exact one. In an incomplete design, the comparisons may not
        // cover all that is tested.
        let freedom =
            self.null_model.fit_without_values().residual_freedom - self.model.fit_without_values().residual_freedom;
        let is_as_in_limma = (self.curve.is_some() || self.groups.is_some()) && freedom == tested.len();
        let correlations = (is_as_in_limma && freedom <= MOST_COMPARISONS_AS_IN_LIMMA)
            .then(|| self.model.correlations(tested.clone()));
        self.inverse_correlations =
            correlations.flatten().and_then(|all| DMatrix::from_vec(freedom, freedom, all).try_inverse());
    }

    /// The first of the tested comparisons that even a gene without missing values cannot show.
    fn first_lost(&self) -> Option<usize> {
        self.model.fit_without_values().effects[self.hypothesis.tested.clone()]
            .iter()
            .position(|effect| effect.size.is_nan())
    }

    fn check_the_question(&self) -> Result<()> {
        let title = excerpt(&self.tested.title());
        if self.first_lost().is_none() && !self.hypothesis.tested.is_empty() {
            return Ok(());
        }
        Err(match (&self.groups, &self.curve) {
            (Some(groups), None) => Error::input(
                format!(
                    "no two levels of {} both have the control and the same other level of {title}",
                    excerpt(&groups.title())
                ),
                "An interaction compares changes, so it needs the control in each group. Leave out `--interaction`.",
            ),
            _ => Error::input(
                format!("the values of {title} are too few, or too alike, to show this curve"),
                "A rhythm needs three times or more that fall into different parts of its `--period`, in the same unit.",
            ),
        })
    }

    fn adjust_for(&mut self, adjustment: Adjustment) -> Result<()> {
        let (name, term) = (adjustment.factor.title(), adjustment.in_words());
        self.adjustments.push(adjustment);
        self.build_models();
        let Some(lost) = self.first_lost() else { return Ok(()) };
        if let [first, second] = &self.tested.names[..]
            && [first, second].contains(&&name)
        {
            let cause = format!("{} is itself tested, so the test cannot also be adjusted for it", excerpt(&name));
            let flags = format!("{} {}", flag("test", second), flag("interaction", first));
            let remedy = format!("To find the genes whose change depends on {}, give {flags}.", excerpt(first));
            return Err(Error::input(cause, remedy));
        }
        let is_of_levels = self.curve.is_none() && self.groups.is_none();
        Err(confounded(&self.tested, is_of_levels.then_some(lost + 1), &term, "`--adjust-for`"))
    }

    fn check_the_noise(&self) -> Result<()> {
        if self.model.fit_without_values().residual_freedom > 0 {
            return Ok(());
        }
        if self.adjustments.is_empty() {
            return Err(no_replicates(&self.tested, self.groups.as_ref()));
        }
        let (samples, terms) =
            (count(self.tested.of_sample.len(), "sample"), excerpt(&listed(&self.adjustments_in_words())));
        let cause = format!("after adjusting for {terms}, the {samples} leave no replicate to estimate the noise from");
        Err(Error::input(cause, "Adjust for less, or add samples."))
    }
}

fn check_levels(factor: &Factor) -> Result<()> {
    let [only] = &factor.levels[..] else { return Ok(()) };
    let cause = format!(
        "all the samples have the {} \"{}\", so there is nothing to compare",
        excerpt(&factor.title()),
        excerpt(only)
    );
    Err(Error::input(cause, "Test an annotation with two or more levels, or choose more samples."))
}

fn groups_beside(tested: &Factor, matrix: &Matrix, entry: &str) -> Result<Factor> {
    let entries = [entry.to_owned()];
    let groups = Factor::with_control(matrix, &Choice::parse(&entries))?;
    if tested.names.contains(&groups.title()) {
        let cause = format!("{} is named by both `--test` and `--interaction`", excerpt(&groups.title()));
        return Err(Error::usage(
            cause,
            "Give one annotation to each, as in `--test treatment` `--interaction genotype`.",
        ));
    }
    check_levels(&groups).map(|()| groups)
}

/// A rhythm if there is a `period`, and otherwise a trend if the levels are times without replicates.
fn curve_over(tested: &Factor, groups: Option<&Factor>, matrix: &Matrix, period: Option<f64>) -> Result<Option<Curve>> {
    let name = if let [only] = &tested.names[..] { Some(only.as_str()) } else { None };
    if period.is_some() {
        let Some(times) = name.and_then(|name| SampleTimes::find(matrix, Some(name)).ok().flatten()) else {
            let cause =
                format!("`--period` needs times, and {} has {}", excerpt(&tested.title()), some_of(&tested.levels, 4));
            return Err(Error::input(cause, "Give `--test` the annotation that has each sample's time as a number."));
        };
        return Ok(Some(Curve::over(&times.times, period)));
    }

    let group_of = |sample: usize| groups.map_or(0, |groups| groups.of_sample[sample]);
    let mut seen = std::collections::HashSet::new();
    let has_replicates =
        !tested.of_sample.iter().enumerate().all(|(sample, level)| seen.insert((level, group_of(sample))));
    if has_replicates {
        return Ok(None);
    }
    match name
        .and_then(|name| SampleTimes::plainly_in(matrix, name))
        .filter(|_| tested.levels.len() >= FEWEST_TIMES_OF_A_TREND)
    {
        Some(times) => Ok(Some(Curve::over(&times.times, None))),
        None => Err(no_replicates(tested, groups)),
    }
}

/// The levels in a text such as "B vs A".
fn pair_of_levels(tested: &Factor, text: &str) -> Result<[usize; 2]> {
    let Some((level, from)) = [" vs ", " vs. ", "_vs_", " VS "].iter().find_map(|word| text.split_once(word)) else {
        let example = format!("{} vs {}", tested.levels[1], tested.levels[0]);
        return Err(Error::usage(
            format!("`--contrast` is \"{}\"", excerpt(text)),
            format!("Name two levels, as in {}.", flag("contrast", example)),
        ));
    };
    let pair = [tested.find(level.trim())?, tested.find(from.trim())?];
    if pair[0] == pair[1] {
        return Err(Error::usage(
            format!("{} compares a level with itself", flag("contrast", text)),
            "Name two levels.",
        ));
    }
    Ok(pair)
}

fn no_replicates(tested: &Factor, groups: Option<&Factor>) -> Error {
    let (title, levels) = (excerpt(&tested.title()), some_of(&tested.levels, 4));
    let within = groups.map(|groups| format!(" within its {}", excerpt(&groups.title()))).unwrap_or_default();
    let cause = format!("there are no replicates: each sample has a {title} of its own{within} ({levels})");
    let remedy = format!(
        "A test needs two or more samples of at least one level, or a series of {FEWEST_TIMES_OF_A_TREND} times or more. \
         Without them, choose genes with `--top`, and show the changes with `--relative-to`."
    );
    Error::input(cause, remedy)
}

/// The error for a `term` of this `flag` that cannot be told from what is tested, or from one `level` of it.
pub(super) fn confounded(tested: &Factor, level: Option<usize>, term: &str, flag: &str) -> Error {
    let (term, title) = (excerpt(term), excerpt(&tested.title()));
    let what = match level {
        Some(level) => format!("between \"{}\" and \"{}\"", excerpt(&tested.levels[level]), excerpt(&tested.levels[0])),
        None => "that is tested".to_owned(),
    };
    let cause = format!("{term} is confounded with {title}: a difference {what} could as well be one of {term}");
    Error::input(
        cause,
        format!("No method can tell the two apart. Leave {term} out of {flag}, and say so with the figure."),
    )
}
