//! How the values of one column are unlike those of another.

use super::spread::{LEAST_VALUES, Spread};

/// Samples of one study mostly agree on which genes are high. A column that does so is given more credit.
const AGREEMENT: f64 = 0.6;
/// With fewer values, a sign or a lack of fractions may be chance.
const ENOUGH_VALUES: usize = 8;
const ENOUGH_FOR_A_SHAPE: usize = 30;
/// Libraries differ in depth, but seldom by this factor.
const FAR_APART: f64 = 30.0;
const APART: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    /// Real samples can differ in this way too.
    Slight,
    /// Another tissue can differ in this way only if the table holds chosen genes, such as markers.
    Grave,
    /// No sample differs in this way, whatever the genes.
    Decisive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Constant,
    Numbering,
    Probabilities,
    Signs,
    Wholeness,
    Codes,
    Size,
    /// The column is high in other genes than the samples are, as another tissue is.
    Pattern,
    /// The column has a pattern of its own, and also lacks the samples' zeros or their wide range.
    Shape,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Difference {
    pub kind: Kind,
    pub weight: Weight,
}

impl Difference {
    fn new(kind: Kind, is_grave: bool) -> Self {
        Self { kind, weight: if is_grave { Weight::Grave } else { Weight::Slight } }
    }

    /// Makes a grave difference decisive if the choice of genes cannot explain it.
    fn decisive_if(self, is_unexplained: bool) -> Self {
        if is_unexplained && self.weight == Weight::Grave { Self { weight: Weight::Decisive, ..self } } else { self }
    }

    /// Whether another tissue could differ so, in a table that holds only some chosen genes.
    pub fn could_be_of_a_tissue(self) -> bool {
        let is_in_the_kind_of_numbers =
            self.kind == Kind::Wholeness || (self.kind == Kind::Codes && self.weight == Weight::Grave);
        self.weight != Weight::Decisive && !is_in_the_kind_of_numbers
    }

    /// The difference in words, from the side of the column that differs.
    pub fn reason(self, column: &Spread) -> &'static str {
        match self.kind {
            Kind::Constant => "the same number in every row",
            Kind::Numbering => "a numbering of the rows",
            Kind::Probabilities if column.is_from_zero_to_one() => "values from 0 to 1, unlike the samples'",
            Kind::Signs if column.is_signed() => "negative values, unlike the samples'",
            Kind::Signs => "no negative value, unlike the samples",
            Kind::Wholeness if column.is_whole() => "whole numbers, unlike the samples'",
            Kind::Wholeness => "fractions, unlike the samples' whole numbers",
            Kind::Codes => "a few whole numbers, like codes",
            Kind::Probabilities | Kind::Size => "values of another size than the samples'",
            Kind::Pattern | Kind::Shape => "values that do not rise and fall with the samples'",
        }
    }
}

/// The column's slightest difference from any of the `samples`. Being like one of them is therefore enough.
pub(super) fn from_the_closest(column: &Spread, samples: &[&Spread], rows: usize) -> Option<Difference> {
    let varied = samples.iter().filter(|sample| !sample.is_flat());
    let differences: Option<Vec<Difference>> = varied.map(|sample| between(column, sample, rows)).collect();
    differences?.into_iter().min_by_key(|found| found.weight)
}

/// The graver of the column's differences from the closest sample and from the samples' common pattern.
pub(super) fn from_all(column: &Spread, samples: &[&Spread], rows: usize) -> Option<Difference> {
    let found = [in_pattern(column, samples), from_the_closest(column, samples, rows)];
    found.into_iter().flatten().max_by_key(|found| found.weight)
}

/// Whether the column agrees with one of the samples about as well as they agree with each other, and beyond chance.
pub(super) fn is_as_close_as_they_are(column: &Spread, samples: &[&Spread]) -> bool {
    const MARGIN: f64 = 0.1;
    const CLOSE_TO_A_LONE_SAMPLE: f64 = 0.9;
    /// Unrelated columns reach this z score of their correlation once in 2,000 times.
    const BEYOND_CHANCE: f64 = 3.3;

    let best = closest_correlation(column, samples);
    let is_significant = best.atanh() * (column.measured().saturating_sub(3) as f64).sqrt() >= BEYOND_CHANCE;
    is_significant && best >= AGREEMENT && best >= usual_correlation(samples).unwrap_or(CLOSE_TO_A_LONE_SAMPLE) - MARGIN
}

fn closest_correlation(column: &Spread, samples: &[&Spread]) -> f64 {
    samples.iter().map(|sample| column.correlation(sample)).fold(-1.0, f64::max)
}

/// The median correlation of the first sample with the others.
fn usual_correlation(samples: &[&Spread]) -> Option<f64> {
    let (first, rest) = samples.split_first()?;
    let mut correlations: Vec<f64> = rest.iter().map(|other| first.correlation(other)).collect();
    correlations.sort_by(f64::total_cmp);
    correlations.get(correlations.len() / 2).copied()
}

/// Whether the column stays within the samples' range, as their mean or median does, in more rows than chance allows.
pub(super) fn stays_between(column: &Spread, samples: &[&Spread]) -> bool {
    /// A sample would be the highest or the lowest in at least this many rows.
    const LEAST_EXPECTED: usize = 6;

    let is_outside = |&row: &usize| {
        let value = column.values[row];
        samples.iter().all(|sample| value < sample.values[row])
            || samples.iter().all(|sample| value > sample.values[row])
    };
    let expected = 2 * column.measured() / (samples.len() + 1);
    expected >= LEAST_EXPECTED && (0..column.values.len()).filter(is_outside).count() <= expected / 50
}

/// The gravest difference of `column` from `sample`, in a table with this many rows.
pub(super) fn between(column: &Spread, sample: &Spread, rows: usize) -> Option<Difference> {
    let values = column.measured().min(sample.measured());
    // An empty library and a baseline of zeros fit any family.
    if values < LEAST_VALUES || column.is_void() || sample.is_flat() {
        return None;
    }
    if column.is_flat() {
        return of_a_constant(column.quantile(0.0), sample, values >= ENOUGH_VALUES);
    }

    let pair = Pair { column, sample, are_many: values >= ENOUGH_VALUES };
    let is_a_numbering = pair.are_many && column.is_a_numbering(rows) && !sample.is_a_numbering(rows);
    let found = [
        is_a_numbering.then(|| Difference::new(Kind::Numbering, true).decisive_if(true)),
        pair.either_way(Pair::in_range),
        pair.either_way(Pair::in_signs),
        pair.either_way(Pair::in_wholeness),
        pair.in_variety(),
        pair.in_size(),
    ];
    found.into_iter().flatten().rev().max_by_key(|difference| difference.weight)
}

fn of_a_constant(value: f64, sample: &Spread, are_many: bool) -> Option<Difference> {
    let is_a_baseline = [1.0, 100.0].contains(&value) && sample.negatives == 0 && !sample.is_whole();
    let is_in_range = (sample.quantile(0.05)..=sample.quantile(0.95)).contains(&value);
    // Logged values have a floor, which a sample reaches in every gene that it does not express.
    let could_be_a_floor = value <= sample.quantile(0.1);
    match (is_a_baseline, is_in_range) {
        (true, true) => None,
        _ => Some(Difference::new(Kind::Constant, !is_a_baseline && are_many).decisive_if(!could_be_a_floor)),
    }
}

#[derive(Clone, Copy)]
struct Pair<'a> {
    column: &'a Spread,
    sample: &'a Spread,
    are_many: bool,
}

impl Pair<'_> {
    fn either_way(self, test: fn(Self) -> Option<Difference>) -> Option<Difference> {
        test(self).or_else(|| test(Self { column: self.sample, sample: self.column, ..self }))
    }

    fn agree(self) -> bool {
        agree(self.column, self.sample)
    }

    /// How many times larger the values of one column are than those of the other.
    fn size_ratio(self) -> f64 {
        let ratio = self.column.typical_size / self.sample.typical_size;
        ratio.max(1.0 / ratio)
    }

    fn in_range(self) -> Option<Difference> {
        const WELL_ABOVE_ONE: f64 = 3.0;
        const ABOVE_ONE: f64 = 1.5;

        let Self { column, sample, .. } = self;
        let high = sample.quantile(0.9);
        let leaves_the_range = high > ABOVE_ONE || sample.is_signed();
        if !column.is_from_zero_to_one() || column.fractions == 0 || !leaves_the_range || self.agree() {
            return None;
        }
        let is_grave = high > WELL_ABOVE_ONE || (sample.is_signed() && self.are_many);
        Some(Difference::new(Kind::Probabilities, is_grave).decisive_if(column.fills_zero_to_one()))
    }

    fn in_signs(self) -> Option<Difference> {
        const MUCH_HIGHER: f64 = 4.0;
        const MANY_NEGATIVES: f64 = 0.25;

        let Self { column, sample, .. } = self;
        if !column.is_signed() || sample.negatives > 0 || self.agree() {
            return None;
        }
        let reach = column.quantile(0.9).max(-column.quantile(0.1));
        let lies_below = sample.quantile(0.9) > MUCH_HIGHER * reach || sample.quantile(0.0) > reach;
        let is_unrelated = column.measured() >= ENOUGH_FOR_A_SHAPE
            && column.share(column.negatives) >= MANY_NEGATIVES
            && column.correlation(sample).abs() < AGREEMENT / 2.0;
        let is_grave = sample.is_whole() || lies_below || is_unrelated;
        Some(Difference::new(Kind::Signs, is_grave && self.are_many).decisive_if(sample.is_whole()))
    }

    fn in_wholeness(self) -> Option<Difference> {
        let differs = self.column.is_whole() && self.sample.is_mostly_fractions();
        // The few values of a sample that hardly expresses these genes may all be whole by chance.
        let is_beyond_chance = self.column.measured() - self.column.zeros >= ENOUGH_VALUES;
        differs.then(|| Difference::new(Kind::Wholeness, self.are_many && !self.agree()).decisive_if(is_beyond_chance))
    }

    /// Finds cluster numbers, flags and other codes. A failed library has few different values too, but they are mostly
    /// zeros.
    fn in_variety(self) -> Option<Difference> {
        const MOST_CODES: usize = 25;
        const TIMES_AS_VARIED: usize = 4;

        let Self { column, sample, .. } = self;
        let is_plainer = column.distinct <= MOST_CODES && TIMES_AS_VARIED * column.distinct <= sample.distinct;
        let differs = column.is_whole() && is_plainer && !self.agree();
        differs.then(|| Difference::new(Kind::Codes, !column.is_sparse()))
    }

    fn in_size(self) -> Option<Difference> {
        let Self { column, sample, .. } = self;
        if column.is_sparse() && sample.is_sparse() {
            return None;
        }

        // Changes start small and grow over a time course, so their size says little.
        let are_changes = column.is_signed() && sample.is_signed();
        if self.size_ratio() >= FAR_APART {
            return Some(Difference::new(Kind::Size, !are_changes && !column.is_sparse() && !self.agree()));
        }

        let are_disjoint = column.quantile(0.9) < sample.quantile(0.1) || sample.quantile(0.9) < column.quantile(0.1);
        let is_apart = are_disjoint || (self.size_ratio() >= APART && !are_changes);
        (is_apart && !self.agree()).then(|| Difference::new(Kind::Size, false))
    }
}

/// Where the `others` agree closely on which genes are high, a column that does not stands out.
fn in_pattern(column: &Spread, others: &[&Spread]) -> Option<Difference> {
    const CLOSE: f64 = 0.8;
    const MARGIN: f64 = 0.3;

    let (first, usual) = others.first().zip(usual_correlation(others))?;
    if column.is_flat() || column.measured() < ENOUGH_VALUES || first.is_signed() {
        return None;
    }
    if usual < CLOSE || closest_correlation(column, others) > usual - MARGIN {
        return None;
    }

    // Another tissue expresses other genes, but its distribution has the same shape, with as many zeros and as wide a
    // range.
    Some(match has_another_shape(column, first) {
        true => Difference::new(Kind::Shape, column.measured() >= ENOUGH_FOR_A_SHAPE),
        false => Difference::new(Kind::Pattern, false),
    })
}

fn has_another_shape(column: &Spread, sample: &Spread) -> bool {
    const MANY_ZEROS: f64 = 0.05;
    const MUCH_NARROWER: f64 = 0.6;

    let width = |spread: &Spread| (spread.quantile(0.9).ln_1p() - spread.quantile(0.1).ln_1p()).abs();
    let lacks_the_zeros = column.zeros == 0 && sample.share(sample.zeros) >= MANY_ZEROS;
    lacks_the_zeros || width(column) < MUCH_NARROWER * width(sample)
}

pub(super) fn agree(column: &Spread, sample: &Spread) -> bool {
    column.correlation(sample) >= AGREEMENT
}

/// Whether two columns are where genes start and end: large whole numbers, the second always a little beyond the first.
pub(super) fn are_coordinates(start: &Spread, end: &Spread) -> bool {
    const FAR_ALONG: f64 = 1e4;
    const A_LITTLE: f64 = 0.05;

    let pairs = || start.values.iter().zip(&end.values).filter(|(start, end)| !start.is_nan() && !end.is_nan());
    let close = pairs().filter(|&(start, end)| start < end && end - start < A_LITTLE * start).count();
    let are_large = start.could_be_counts() && end.could_be_counts() && start.quantile(0.5) >= FAR_ALONG;
    are_large && close >= ENOUGH_VALUES && 4 * close >= 3 * pairs().count() && pairs().all(|(start, end)| start <= end)
}
