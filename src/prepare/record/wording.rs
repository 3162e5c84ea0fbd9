//! The phrases that the key, the caption, `methods.txt` and the summary share, so that they cannot disagree.

use super::MARKER_MULTIPLE;
use super::{
    Basis, CurveKind, ExpressionCut, LeftOut, ListCut, MarkerBasis, MarkerCut, Pooling, Record, Relative, Replaced,
    StandIn, TestCut,
};
use crate::matrix::LogBase;
use crate::message::Text;
use crate::prepare::{GenesIn, Log, Normalise, Scale, TopBy, ValueKind};
use crate::words::{count, level_in_words, listed, name_of, some_of};

impl Record {
    /// What the values are in the end, as a title for the colour key.
    pub fn unit(&self) -> String {
        let Some(Relative { control, annotations, .. }) = &self.relative else { return self.unit_of_levels() };
        let change = match (self.values.kind, self.log.applied) {
            (ValueKind::Ct, _) if self.reference_genes.is_empty() => "−ΔCt",
            (ValueKind::Ct, _) => "−ΔΔCt",
            (_, Log::Log10) => "log10 fold change",
            (ValueKind::Log | ValueKind::LogRatio, Log::None) => match self.values.base {
                Some(LogBase::Two) => "log2 fold change",
                Some(LogBase::Natural) => "Natural-log fold change",
                Some(LogBase::Ten) => "log10 fold change",
                None => "Log fold change",
            },
            (_, Log::None) => "Difference",
            _ => "log2 fold change",
        };
        format!("{change} from {}", level_in_words(annotations, control))
    }

    /// What the values are after the log step, and before any control is subtracted.
    pub fn unit_of_levels(&self) -> String {
        let (kind, named) = (self.values.kind, self.values.unit.as_deref());
        let is_relative = !self.reference_genes.is_empty();
        if kind == ValueKind::Ct {
            return format!("−{}", if is_relative { "ΔCt" } else { named.unwrap_or("Ct") });
        }

        let unit = match self.log.applied {
            // Whoever gives `--log none` may mean that small values are not logs at all.
            Log::None if kind == ValueKind::Log && !self.log.is_automatic => named.unwrap_or("Expression").to_owned(),
            Log::None if kind.is_unlogged() => with_a_capital(named.unwrap_or(kind.treatment().title)),
            Log::None | Log::Auto => named.unwrap_or(kind.treatment().title).to_owned(),
            Log::Log2 | Log::Log10 => {
                let is_logged_twice = matches!(kind, ValueKind::Log | ValueKind::LogRatio);
                let noun = if is_logged_twice { "value" } else { named.unwrap_or(kind.treatment().title) };
                format!("{} {}", name_of(self.log.applied), without_a_capital(noun))
            }
            Log::Log2p1 | Log::LogCpm => self.log.formula_of(self.noun_in_a_formula()),
        };
        if is_relative { format!("{unit} relative to reference genes") } else { unit }
    }

    fn noun_in_a_formula(&self) -> &str {
        match (self.values.kind.is_counts(), &self.normalisation) {
            (true, Some(_)) => "normalised count",
            (true, None) => "count",
            (false, _) => self.values.unit.as_deref().unwrap_or("value"),
        }
    }

    /// What one of the samples that were read is called.
    pub fn sample_noun(&self) -> &'static str {
        if self.are_cells { "cell" } else { "sample" }
    }

    /// What each column is made of, as in "the means of 700 cells by type". It is None if each is one sample.
    pub fn making_of_columns(&self, samples: usize) -> Option<String> {
        let how = if self.pooling == Some(Pooling::Sums) { "summed counts" } else { "means" };
        let grouping = match &self.binned_along {
            None => format!("by {}", listed(&self.averaged_by)),
            Some(along) if along.is_empty() => "in equal runs of neighbours".to_owned(),
            Some(along) => format!("in equal runs along {}", listed(along)),
        };
        self.is_averaged().then(|| format!("the {how} of {} {grouping}", count(samples, self.sample_noun())))
    }

    /// Says which log step was taken, and which flag changes it.
    pub fn log_explanation(&self) -> Text {
        let done = match self.log.applied {
            Log::None if self.values.kind == ValueKind::Ct => {
                "none, and the sign is turned so that high is high".to_owned()
            }
            Log::None => "none".to_owned(),
            applied => format!("{}, that is {}", name_of(applied), self.log.formula_of("x")),
        };
        Text::from(match self.values.reason.as_ref().filter(|_| self.log.is_automatic) {
            Some(_) => format!("{done}; the values look like {} (override with `--log`)", self.values.kind.in_words()),
            None => done,
        })
    }
}

pub(crate) fn with_a_capital(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The text as it reads inside a sentence. An abbreviation such as TPM keeps its capitals.
pub(crate) fn without_a_capital(text: &str) -> String {
    let mut letters = text.chars();
    match (letters.next(), letters.clone().next()) {
        (Some(first), Some(second)) if second.is_lowercase() => first.to_lowercase().chain(letters).collect(),
        _ => text.to_owned(),
    }
}

impl LeftOut {
    /// The most names that a sentence lists. `order.tsv` and the report have them all.
    const MOST_NAMED: usize = 30;

    /// The entries of `--drop-genes` as a noun phrase, such as "ribosomal genes and XIST".
    pub fn genes_in_words(&self) -> String {
        let in_words = |entry: &String| match entry.trim().to_lowercase().as_str() {
            family @ ("mitochondrial" | "ribosomal") => format!("{family} genes"),
            _ if entry.contains(['*', '[']) => format!("genes named {entry}"),
            _ => entry.trim().to_owned(),
        };
        Self::all_or_some(&Vec::from_iter(self.genes.iter().map(in_words)))
    }

    pub fn all_or_some(names: &[String]) -> String {
        if names.len() > Self::MOST_NAMED { some_of(names, Self::MOST_NAMED) } else { listed(names) }
    }

    /// The entries of `--where`, as in "biotype = protein_coding and baseMean ≥ 50".
    pub fn demands_in_words(&self) -> String {
        let signs = [(">=", "≥"), ("<=", "≤"), ("!=", "≠"), ("==", "="), (">", ">"), ("<", "<"), ("=", "=")];
        let in_words = |entry: &String| {
            let spaced = |(sign, shown): (&str, &str)| {
                entry.split_once(sign).map(|(column, value)| format!("{} {shown} {}", column.trim(), value.trim()))
            };
            signs.into_iter().find_map(spaced).unwrap_or_default().replace(',', " or ")
        };
        listed(&Vec::from_iter(self.demands.iter().map(in_words)))
    }
}

impl Basis {
    /// The words that follow "normalised".
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Computed(Normalise::Tmm) => "by TMM",
            Self::Computed(Normalise::MedianOfRatios) => "by the median of ratios",
            Self::Computed(Normalise::Quantile) => "to the same quantiles",
            Self::Computed(Normalise::Median | Normalise::None) => "to the same median",
            Self::GivenLibrarySizes => "by their given library sizes",
            Self::GivenSizeFactors => "by their given size factors",
        }
    }
}

impl Replaced {
    /// A whole sentence without its full stop.
    pub fn in_words(self) -> String {
        let cells =
            |noun: &str| format!("{} {}", count(self.cells, noun), if self.cells == 1 { "was" } else { "were" });
        match self.stand_in {
            StandIn::FailedWell => format!("{} treated as missing, as failed wells", cells("Ct value")),
            StandIn::ZeroForMissing => format!("{} treated as missing", cells("zero")),
            StandIn::BlankForZero => format!("{} taken to be below the cut-off, and set to zero", cells("empty cell")),
            StandIn::SignedFold => format!("{} taken for a decrease, so that -2 is 0.5", cells("negative fold change")),
        }
    }
}

/// A P value with two digits, such as 0.34 or 1.2e-7.
pub(crate) fn two_digits(p_value: f64) -> String {
    let with_an_exponent = format!("{p_value:.1e}");
    with_an_exponent
        .parse::<f64>()
        .ok()
        .filter(|&rounded| rounded >= 1e-3)
        .map_or(with_an_exponent, |rounded| rounded.to_string())
}

fn criterion_of_p(cut_off: f64) -> String {
    format!("an adjusted P below {cut_off}")
}

fn criterion_of_change(least: f64) -> String {
    format!("an absolute log2 fold change of at least {least}")
}

impl GenesIn {
    fn in_words(self) -> &'static str {
        if self == Self::Any { "at least one" } else { "each" }
    }
}

impl ListCut {
    /// The cut-offs that the genes passed, as in "padj below 0.05". A plain list has none.
    pub fn criteria(&self) -> Option<String> {
        let by_p_value = self.p_value.as_ref().map(|(column, cut_off)| match self.tables {
            1 => format!("{column} below {cut_off}"),
            _ => format!("an adjusted P below {cut_off}"),
        });
        let criteria: Vec<String> = by_p_value.into_iter().chain(self.least_change.map(criterion_of_change)).collect();
        (!criteria.is_empty()).then(|| criteria.join(" and "))
    }

    /// What the genes have in common, as the words that follow "that".
    pub fn in_words(&self) -> String {
        let (which, lists) = (self.genes_in.in_words(), self.lists);
        let of_lists = match self.criteria() {
            _ if lists == 0 => None,
            Some(criteria) if lists == 1 => Some(format!("have {criteria} in the given test")),
            Some(criteria) if lists == self.tables => {
                Some(format!("have {criteria} in {which} of the {lists} given tests"))
            }
            Some(criteria) => {
                Some(format!("are in {which} of the {lists} given lists, of which the tests were cut at {criteria}"))
            }
            None if lists == 1 => Some("are in the given list".to_owned()),
            None => Some(format!("are in {which} of the {lists} given lists")),
        };
        let of_sets = match &self.sets[..] {
            [] => None,
            [only] => Some(format!("are in the gene set {only}")),
            sets => Some(format!("are in one of the gene sets {}", some_of(sets, 5))),
        };
        Vec::from_iter(of_lists.into_iter().chain(of_sets)).join(" and ")
    }
}

impl TestCut {
    /// Whether the cut-offs could set any gene aside.
    pub fn chooses_genes(&self) -> bool {
        self.cut_off < 1.0 || self.least_change.is_some()
    }

    pub fn draws_absent_genes(&self) -> bool {
        self.keeps_absent && self.absent > 0
    }

    pub fn period(&self) -> Option<f64> {
        if let Some(CurveKind::Rhythm { period }) = self.curve { Some(period) } else { None }
    }

    /// The cut-offs, as in "an adjusted P below 0.05".
    pub fn criteria(&self) -> String {
        let by_p_value = (self.cut_off < 1.0 || self.least_change.is_none()).then(|| criterion_of_p(self.cut_off));
        let by_change = self.least_change.map(|least| match (&self.interaction, self.curve) {
            (Some(_), _) => format!("log2 fold changes that differ by at least {least}"),
            (None, Some(CurveKind::Rhythm { .. })) => {
                format!("a log2 fold change from trough to peak of at least {least}")
            }
            _ => criterion_of_change(least),
        });
        let criteria = Vec::from_iter(by_p_value.into_iter().chain(by_change)).join(" and ");
        match (self.contrasts, self.named_contrasts.len()) {
            (None, _) | (_, 1) => criteria,
            (Some(genes_in), 0) => {
                format!("{criteria} in {} comparison with {}", genes_in.in_words(), self.control_in_words())
            }
            (Some(genes_in), _) => format!("{criteria} in {} comparison", genes_in.in_words()),
        }
    }

    pub fn control_in_words(&self) -> String {
        level_in_words(&self.annotations, &self.levels[0])
    }

    /// What was compared, as the words that follow "a test".
    pub fn comparison(&self) -> String {
        let title = self.annotations.join(" and ");
        let pair = |level: &str, from: &str| {
            let [level, from] = [level, from].map(|level| level_in_words(&self.annotations, level));
            format!("{level} against {from}")
        };
        let curve = self.curve.map(|curve| match curve {
            CurveKind::Trend => format!("smooth trend over {title}"),
            CurveKind::Rhythm { period } => format!("rhythm over {title} with a period of {period}"),
        });
        let compared = match (&self.interaction, curve, &self.levels[..]) {
            (Some(groups), Some(curve), _) => format!("of whether the {curve} differs by {groups}"),
            (Some(groups), None, [control, other]) => {
                format!("of whether the change in {} differs by {groups}", pair(other, control))
            }
            (Some(groups), None, _) => format!("of the interaction of {title} with {groups}"),
            (None, Some(curve), _) => format!("for a {curve}"),
            _ if !self.named_contrasts.is_empty() => {
                format!(
                    "of {}",
                    listed(&Vec::from_iter(self.named_contrasts.iter().map(|[level, from]| pair(level, from))))
                )
            }
            (None, None, [control, other]) => format!("of {}", pair(other, control)),
            (None, None, levels) => format!("between the {} levels of {title}", levels.len()),
        };
        match &self.adjustments[..] {
            [] => compared,
            adjustments => format!("{compared}, adjusted for {}", listed(adjustments)),
        }
    }

    /// The name of the method, such as "voom and a moderated t test".
    pub fn method(&self) -> String {
        let is_pairwise =
            (self.levels.len() == 2 || self.contrasts.is_some()) && self.interaction.is_none() && self.curve.is_none();
        let basis = match self.curve {
            Some(CurveKind::Trend) => " of a natural cubic spline with 3 degrees of freedom",
            Some(CurveKind::Rhythm { .. }) => " of a cosine and a sine",
            None => "",
        };
        format!(
            "{}a moderated {} test{basis}",
            if self.uses_voom { "voom and " } else { "" },
            if is_pairwise { "t" } else { "F" }
        )
    }
}

impl MarkerCut {
    /// The words that follow "the genes are".
    pub fn in_words(&self) -> String {
        let basis = match self.basis {
            MarkerBasis::Ranks => "against the rest (Wilcoxon's rank-sum test, corrected for ties)",
            MarkerBasis::Tests { uses_voom: true } => "against the rest (voom and a moderated t test)",
            MarkerBasis::Tests { uses_voom: false } => "against the rest (a moderated t test)",
            MarkerBasis::Table => "in the given table",
        };
        let by_change = self.least_change.map(|least| format!("a log2 fold change of at least {least}"));
        let criteria = Vec::from_iter(self.cut_off.map(criterion_of_p).into_iter().chain(by_change));
        let among =
            if criteria.is_empty() { String::new() } else { format!(", among those with {}", criteria.join(" and ")) };
        format!("the best {} of each level of {} {basis}{among}", count(self.top, "marker"), self.of)
    }
}

impl Relative {
    /// What was subtracted from each gene, as the words that follow "the gene's".
    pub fn in_words(&self) -> String {
        let control = match &self.annotations[..] {
            [] => format!("mean in {}", self.control),
            annotations => format!("mean in the samples whose {} is {}", annotations.join(" and "), self.control),
        };
        match &self.within[..] {
            [] => control,
            within => format!("{control}, within each {}", within.join(" and ")),
        }
    }
}

impl ExpressionCut {
    /// The words that follow "reach", as in "1 CPM in at least 2 samples".
    pub fn in_words(self) -> String {
        let cuts =
            [self.least_value.map(|least| least.to_string()), self.least_cpm.map(|least| format!("{least} CPM"))];
        let levels = cuts.into_iter().flatten().collect::<Vec<_>>().join(" and ");
        let markers =
            if self.keeps_markers { format!(", or {MARKER_MULTIPLE} times that in one") } else { String::new() };
        format!("{levels} in at least {}{markers}", count(self.least_samples, "sample"))
    }
}

impl TopBy {
    /// The words that follow "the genes with the".
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Variance => "highest variance",
            Self::PValue => "lowest p-values",
            Self::FoldChange => "largest absolute fold changes",
        }
    }
}

impl Scale {
    /// What follows the unit in the title of a key.
    pub(crate) fn after_a_unit(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Centre => ", centred per gene",
            Self::Z => ", z-score per gene",
        }
    }
}
