//! What a profile runs over: time in each series, or else the conditions.

use std::collections::HashSet;
use std::ops::Range;

use indexmap::IndexMap;

use crate::look::colours::Rgb;
use crate::matrix::SampleTimes;
use crate::render::bars::AnnotationBar;
use crate::render::data::HeatmapData;
use crate::render::numbers::range_of;

/// More plots than this do not fit side by side.
const MOST_FACETS: usize = 6;
/// A further annotation does not divide the samples into more than this.
const MOST_CONDITIONS: usize = 16;
/// More bands than this in one plot hide each other.
const MOST_BANDS: usize = 3;
/// An annotation whose name ends in such a word tells replicates apart, which a profile averages.
const WORDS_FOR_REPLICATES: [&str; 10] =
    ["rep", "repl", "replicate", "replicates", "biorep", "mouse", "animal", "donor", "patient", "subject"];

pub(in crate::render) struct Design {
    pub is_over_time: bool,
    pub axis_title: String,
    /// The plots that stand side by side.
    pub facets: Vec<Facet>,
}

pub(in crate::render) struct Facet {
    pub title: String,
    pub places: Range<f64>,
    pub curves: Vec<Curve>,
}

/// Without time, a curve has one condition, so that no line joins unrelated samples.
pub(in crate::render) struct Curve {
    pub name: String,
    pub colour: Option<Rgb>,
    pub conditions: Vec<Condition>,
}

pub(in crate::render) struct Condition {
    pub place: f64,
    /// The positions of the condition's samples in the heatmap.
    pub samples: Vec<usize>,
}

impl Design {
    pub fn of(data: &HeatmapData) -> Self {
        match &data.times {
            Some(times) => Self::over_time(data, times),
            None => Self::over_conditions(data),
        }
    }

    pub fn has_bands(&self) -> bool {
        self.is_over_time && self.facets.iter().all(|facet| facet.curves.len() <= MOST_BANDS)
    }

    pub fn has_one_curve_to_a_facet(&self) -> bool {
        self.facets.iter().all(|facet| facet.curves.len() == 1)
    }

    fn over_time(data: &HeatmapData, found: &SampleTimes) -> Self {
        let time_of = |sample: usize| found.times[data.columns[sample]];
        let timed: Vec<usize> = (0..data.samples.len()).filter(|&sample| !time_of(sample).is_nan()).collect();
        let has_a_course = |samples: &Vec<usize>| samples.iter().any(|&sample| time_of(sample) != time_of(samples[0]));

        // An annotation tells series apart if its levels are followed through time, as a genotype is.
        let mut factors = factors(data);
        factors.retain(|bar| {
            let levels = grouped(&timed, |sample| bar.classes.text(sample));
            2 * levels.values().filter(|samples| has_a_course(samples)).count() > levels.len()
        });
        let series_of = |sample: usize| match block_of(data, sample) {
            Some(title) => title.to_owned(),
            None if factors.is_empty() => found.series[data.columns[sample]].clone(),
            None => String::new(),
        };

        let mut facets = Vec::new();
        for (title, samples) in in_facets(&timed, series_of) {
            let mut curves = Vec::new();
            for (_, series) in grouped(&samples, |sample| series_of(sample) + &levels_of(&factors, sample)) {
                let at_each_time = grouped(&series, |sample| time_of(sample).to_string()).into_values();
                let mut conditions: Vec<Condition> =
                    at_each_time.map(|samples| Condition { place: time_of(samples[0]), samples }).collect();
                conditions.sort_by(|a, b| a.place.total_cmp(&b.place));
                curves.push(Curve {
                    name: levels_of(&factors, series[0]),
                    colour: colour_of(&factors, series[0]),
                    conditions,
                });
            }
            facets.push(Facet { title, places: range_of(samples.iter().map(|&sample| time_of(sample))), curves });
        }
        Self { is_over_time: true, axis_title: found.title.clone(), facets }
    }

    fn over_conditions(data: &HeatmapData) -> Self {
        let all = Vec::from_iter(0..data.samples.len());
        let block_title = |sample: usize| block_of(data, sample).unwrap_or_default().to_owned();
        let factors = few_enough(factors(data), &all, block_title);
        let is_of_single_samples = factors.is_empty() && data.sample_blocks.is_empty();

        let mut facets = Vec::new();
        for (title, mut samples) in
            in_facets(&all, |sample| if factors.is_empty() { String::new() } else { block_title(sample) })
        {
            let name_of = |sample: usize| match (is_of_single_samples, title.is_empty()) {
                (true, _) => data.study.short_name(&data.samples[sample]).to_owned(),
                (false, true) => format!("{} {}", block_title(sample), levels_of(&factors, sample)).trim().to_owned(),
                (false, false) => levels_of(&factors, sample),
            };
            samples.sort_by_cached_key(|&sample| (block_rank(data, sample), ranks_of(&factors, sample)));

            let key_of = |sample: usize| if is_of_single_samples { sample.to_string() } else { name_of(sample) };
            let mut curves = Vec::new();
            for samples in grouped(&samples, key_of).into_values() {
                let (name, colour) = (name_of(samples[0]), colour_of(&factors, samples[0]));
                curves.push(Curve {
                    name,
                    colour,
                    conditions: vec![Condition { place: curves.len() as f64, samples }],
                });
            }
            facets.push(Facet { title, places: -0.6..curves.len() as f64 - 0.4, curves });
        }

        let names: Vec<&str> = factors.iter().map(|bar| bar.title()).collect();
        let axis_title = match (is_of_single_samples, names.is_empty()) {
            (true, _) => "Sample".to_owned(),
            (false, true) => data.sample_split.as_deref().unwrap_or("Condition").to_owned(),
            (false, false) => names.join(" and "),
        };
        Self { is_over_time: false, axis_title, facets }
    }
}

/// The bars of classes that say more than the split, the time and the replicate.
fn factors<'a>(data: &'a HeatmapData) -> Vec<&'a AnnotationBar> {
    let time = data.times.as_ref().and_then(|times| times.annotation.as_deref());
    let says_more = |bar: &&AnnotationBar| !bar.is_named_by(&data.sample_blocks) && Some(bar.title()) != time;
    data.bars
        .of_samples
        .iter()
        .filter(|bar| bar.shows_classes() && !names_replicates(bar.title()))
        .filter(says_more)
        .collect()
}

fn names_replicates(title: &str) -> bool {
    let title = title.to_lowercase();
    let mut words = title.split(|letter: char| !letter.is_alphabetic());
    let last = words.rfind(|word| !["", "id", "no", "number"].contains(word));
    last.is_some_and(|word| WORDS_FOR_REPLICATES.contains(&word))
}

/// The first factor, and those that then divide the samples further without making too many conditions.
fn few_enough<'a>(
    factors: Vec<&'a AnnotationBar>,
    samples: &[usize],
    block_title: impl Fn(usize) -> String,
) -> Vec<&'a AnnotationBar> {
    let conditions = |factors: &[&AnnotationBar]| {
        samples.iter().map(|&sample| (block_title(sample), levels_of(factors, sample))).collect::<HashSet<_>>().len()
    };
    let mut kept = Vec::new();
    for factor in factors {
        let (before, after) = (conditions(&kept), conditions(&[&kept[..], &[factor]].concat()));
        if after > before && (kept.is_empty() || after <= MOST_CONDITIONS) {
            kept.push(factor);
        }
    }
    kept
}

fn block_rank(data: &HeatmapData, sample: usize) -> usize {
    data.sample_blocks.partition_point(|block| block.positions.end <= sample)
}

fn block_of<'a>(data: &'a HeatmapData, sample: usize) -> Option<&'a str> {
    data.sample_blocks.get(block_rank(data, sample)).map(|block| block.title.as_str())
}

fn levels_of(factors: &[&AnnotationBar], sample: usize) -> String {
    let level = |bar: &&AnnotationBar| Some(bar.classes.text(sample)).filter(|text| !text.is_empty());
    factors.iter().map(|bar| level(bar).unwrap_or_else(|| format!("no {}", bar.title()))).collect::<Vec<_>>().join(" ")
}

fn ranks_of(factors: &[&AnnotationBar], sample: usize) -> Vec<usize> {
    let rank = |bar: &&AnnotationBar| Some(bar.classes.legend_ranks()[*bar.classes.of_gene[sample].first()? as usize]);
    factors.iter().map(|bar| rank(bar).unwrap_or(usize::MAX)).collect()
}

fn colour_of(factors: &[&AnnotationBar], sample: usize) -> Option<Rgb> {
    factors.first()?.colours_of(sample).first().copied()
}

/// Groups the samples by their keys, in the order in which those first appear.
fn grouped(samples: &[usize], key_of: impl Fn(usize) -> String) -> IndexMap<String, Vec<usize>> {
    let mut groups: IndexMap<String, Vec<usize>> = IndexMap::new();
    for &sample in samples {
        groups.entry(key_of(sample)).or_default().push(sample);
    }
    groups
}

/// Groups the samples into facets by their titles. If there would be too many, all go into one untitled facet.
fn in_facets(samples: &[usize], title_of: impl Fn(usize) -> String) -> IndexMap<String, Vec<usize>> {
    let facets = grouped(samples, title_of);
    if facets.len() <= MOST_FACETS { facets } else { grouped(samples, |_| String::new()) }
}
