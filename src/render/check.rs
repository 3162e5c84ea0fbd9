//! The samples' health on one page: their depths, their principal components, their correlations and what explains them.

mod charts;

use ndarray::Array2;

use super::bars::{AnnotationBar, Bars};
use super::geometry::point;
use super::panels::Legends;
use super::{Drawing, Figure, FigureOptions};
use crate::error::Result;
use crate::look::colours::Rgb;
use crate::matrix::Split;
use crate::message::Messages;
use crate::prepare::{Portrait, PreparedMatrix, SampleCheck};
use crate::words::{count, listed, with_commas};
use charts::{Charts, Sample};

const MARGIN: f64 = 4.0;
const WITHOUT_A_LEVEL: Rgb = [0x55, 0x63, 0x70];
/// The components are drawn once for each of this many annotations.
const MOST_COLOURINGS: usize = 2;

impl PreparedMatrix {
    pub(crate) fn draw_the_check(
        &self,
        check: &SampleCheck,
        portrait: &Portrait,
        options: &FigureOptions,
    ) -> Result<Figure> {
        let style = options.style()?;
        let (bars, order) = self.colourings_and_order(check, options)?;
        let samples_in = |bar: Option<&AnnotationBar>| {
            Vec::from_iter(order.iter().map(|&sample| self.as_a_point(sample, bar, check, options)))
        };

        let page = style.width.most - 2.0 * MARGIN;
        let charts = Charts { width: (page - 2.0 * style.text_size) / 2.0, style: &style };
        let samples = samples_in(bars.first());
        let mut parts = vec![match &check.reads {
            Some(reads) => charts.depths(&samples, reads),
            None => charts.distributions(&samples, &portrait.distributions, &self.record.unit()),
        }];
        let correlations =
            Array2::from_shape_fn(portrait.correlations.dim(), |(a, b)| portrait.correlations[[order[a], order[b]]]);
        parts.push(charts.correlations(&samples, &correlations));
        for at in 0..bars.len().max(1) {
            let legend = bars.get(at).map(|bar| Legends::of_one_bar(bar, &style));
            parts.push(charts.components(&samples_in(bars.get(at)), &portrait.components, legend));
        }
        let names = &self.record.renaming;
        parts.extend((!check.variance.is_empty()).then(|| charts.shares(&check.variance, |name| names.name(name))));
        parts.push(charts.findings(&self.findings(check)));

        let mut drawing = Drawing::default();
        let lettered = Vec::from_iter(parts.iter().zip('a'..).map(|(part, letter)| charts.lettered(part, letter)));
        let (mut title, bold) = (Drawing::default(), style.pen().bold());
        options.title.iter().for_each(|text| title.add_lines(&bold.wrapped(text, page), bold));
        drawing.place(&title, point(MARGIN, MARGIN), &style);
        drawing.place(
            &Drawing::flow(&lettered, page + 1.0, 2.0 * style.text_size, &style),
            point(MARGIN, MARGIN + 1.5 * title.height),
            &style,
        );
        (drawing.width, drawing.height) = (drawing.width + MARGIN, drawing.height + MARGIN);
        let caption = self.caption_of_the_check(check, portrait, &bars);
        Ok(Figure::new(drawing, style, caption, Messages::default()))
    }

    /// The bars of the annotations that explain most, and the samples gathered by the first of them.
    fn colourings_and_order(
        &self,
        check: &SampleCheck,
        options: &FigureOptions,
    ) -> Result<(Vec<AnnotationBar>, Vec<usize>)> {
        let mut order = Vec::from_iter(0..self.matrix().sample_names.len());
        let mut bars =
            Bars::new(self, &[], &order, &[], &options.in_the_names_of_the_data(&self.record.renaming))?.of_samples;
        if options.annotate.is_empty() {
            let rank_of = |bar: &AnnotationBar| check.variance.iter().position(|one| one.annotation == bar.title());
            bars.sort_by_key(|bar| rank_of(bar).unwrap_or(usize::MAX));
            bars.truncate(MOST_COLOURINGS);
        }
        bars.iter().rev().filter(|bar| bar.shows_classes()).for_each(|bar| Split::by(&bar.classes).gather(&mut order));
        bars.iter_mut().for_each(|bar| bar.rename(&self.record.renaming));
        Ok((bars, order))
    }

    fn as_a_point(
        &self,
        sample: usize,
        bar: Option<&AnnotationBar>,
        check: &SampleCheck,
        options: &FigureOptions,
    ) -> Sample<'_> {
        let name = &self.matrix().sample_names[sample];
        let labels = options.sample_labels.as_ref().and_then(|labels| self.matrix().sample_annotation(labels).ok());
        Sample {
            place: sample,
            name: self.record.renaming.name(labels.map_or(self.study.short_name(name), |labels| &labels[sample])),
            colour: bar.and_then(|bar| bar.colours_of(sample).first().copied()).unwrap_or(WITHOUT_A_LEVEL),
            is_suspect: check.suspects.iter().any(|suspect| suspect.sample == *name),
        }
    }

    fn findings(&self, check: &SampleCheck) -> Vec<String> {
        let name_of = |sample: &'_ str| self.record.renaming.name(self.study.short_name(sample)).to_owned();
        let found = Vec::from_iter(
            check.suspects.iter().map(|suspect| format!("{} {}.", name_of(&suspect.sample), suspect.reason)),
        );
        if found.is_empty() { vec!["No sample is suspect.".to_owned()] } else { found }
    }

    fn caption_of_the_check(&self, check: &SampleCheck, portrait: &Portrait, bars: &[AnnotationBar]) -> String {
        let first = match check.reads {
            Some(_) => "The reads of each sample",
            None => "Each sample's median, with its quartiles and its 5th and 95th percentiles",
        };
        let mut panels = vec![first.to_owned(), "Pearson's correlations between the samples".to_owned()];
        panels
            .extend(bars.iter().map(|bar| format!("The first two principal components, coloured by {}", bar.title())));
        panels.extend(bars.is_empty().then(|| "The first two principal components".to_owned()));
        let of_the_shares =
            "The share of the variance that each annotation explains by itself; a line marks what chance would give";
        panels.extend((!check.variance.is_empty()).then(|| of_the_shares.to_owned()));

        let suspects =
            Vec::from_iter(check.suspected_samples().iter().map(|sample| self.record.renaming.name(sample).to_owned()));
        panels.push(if suspects.is_empty() {
            "No sample is suspect".to_owned()
        } else {
            format!("The suspects, which are marked in red: {}", listed(&suspects))
        });
        let lettered = String::from_iter(panels.iter().zip('a'..).map(|(text, letter)| format!(" ({letter}) {text}.")));
        let basis =
            format!("the {} genes that are measured best, as {}", with_commas(portrait.genes), self.record.unit());
        let text = format!(
            "A check of {}.{lettered} The samples are compared on {basis}.",
            count(self.matrix().sample_names.len(), "sample")
        );
        self.record.speaking_of_its_rows(&text)
    }
}
