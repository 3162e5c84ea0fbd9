//! The page that a figure is drawn on: its size, its resolution and its type.

use super::bars::check_spelling;
use super::font::{BuiltIn, Font};
use super::pen::Pen;
use super::{FigureOptions, Preset};
use crate::error::{Error, Result};
use crate::message::Message;
use crate::words::name_of;

pub(super) const POINTS_PER_MM: f64 = 72.0 / 25.4;
const MOST_MEGAPIXELS: f64 = 300.0;

/// The greatest size in millimetres, and the text sizes in points.
struct PageRules {
    width: f64,
    height: f64,
    text_size: f64,
    least_text_size: f64,
    dpi: u32,
}

impl PageRules {
    fn of(preset: Option<Preset>) -> Self {
        let plain = Self { width: 183.0, height: 170.0, text_size: 7.0, least_text_size: 5.0, dpi: 300 };
        match preset {
            None => plain,
            Some(Preset::NatureSingle) => Self { width: 89.0, text_size: 6.0, dpi: 450, ..plain },
            Some(Preset::NatureDouble) => Self { dpi: 450, ..plain },
            Some(Preset::Plos) => Self { width: 190.5, height: 222.3, text_size: 8.0, least_text_size: 8.0, dpi: 300 },
        }
    }
}

/// An extent of the figure, in points.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub most: f64,
    /// Whether the figure must fill it.
    pub exact: bool,
}

/// The options, checked and with the preset applied.
#[derive(Clone)]
pub(super) struct Style {
    pub width: Extent,
    pub height: Extent,
    pub dpi: u32,
    pub font: Font,
    pub text_size: f64,
    /// Crowded labels shrink down to this.
    pub least_text_size: f64,
    /// The share of their usual room that names get. It is lower on a page that has no room for the cells otherwise.
    pub room_of_names: f64,
}

impl FigureOptions {
    /// A warning if a figure of this size, in points, is larger than the preset's journal allows.
    pub(super) fn warning_of_outgrowing(&self, width: f64, height: f64) -> Option<Message> {
        let (preset, rules) = (name_of(self.preset?), PageRules::of(self.preset));
        let [width, height] = [width, height].map(|side| side / POINTS_PER_MM);
        (width > rules.width + 0.5 || height > rules.height + 0.5).then(|| {
            let text = format!(
                "the figure is {width:.0} x {height:.0} mm, and `--preset {preset}` allows at most {:.0} x {:.0} mm; \
                 if the journal shrinks it, its text may be too small",
                rules.width, rules.height
            );
            Message::warning("beyond-the-preset", text)
        })
    }

    /// Finds a fault in the options before any long work.
    pub(crate) fn check(&self) -> Result<()> {
        self.style().map(drop)
    }

    pub(super) fn style(&self) -> Result<Style> {
        self.check_values()?;
        check_spelling(&self.annotation_colours)?;
        let PageRules { width, height, text_size, least_text_size, dpi } = PageRules::of(self.preset);
        let extent = |given: Option<f64>, default: f64, exact: bool| Extent {
            most: given.unwrap_or(default) * POINTS_PER_MM,
            exact: exact || given.is_some(),
        };
        // The journals ask for Arial or Helvetica.
        let default_font = if self.preset.is_some() { BuiltIn::Liberation } else { BuiltIn::DejaVu };

        let style = Style {
            width: extent(self.width, width, self.preset.is_some()),
            height: extent(self.height, height, false),
            dpi: self.dpi.unwrap_or(dpi),
            font: Font::load(self, default_font)?,
            text_size: self.font_size.unwrap_or(text_size),
            least_text_size: self.font_size.unwrap_or(least_text_size),
            room_of_names: 1.0,
        };
        style.checked("Lower `--dpi`, `--width` or `--height`.")
    }

    /// The style for a heatmap of this many genes, which may have to grow for their labels.
    pub(super) fn style_for(&self, genes: usize) -> Result<Style> {
        let mut style = self.style()?;
        let for_the_labels = genes as f64 * (style.small_pen().pitch() + style.pixel());
        let (side, given) =
            if self.landscape { (&mut style.width, self.width) } else { (&mut style.height, self.height) };
        if self.gene_labels && given.is_none() {
            side.most = side.most.max(for_the_labels + 0.5 * side.most);
        }
        style.checked("Leave out `--gene-labels` and point out genes with `--mark`, or keep fewer with `--top`.")
    }
}

impl Style {
    fn checked(self, remedy: &str) -> Result<Self> {
        let megapixels = self.width.most * self.height.most / self.pixel().powi(2) / 1e6;
        if megapixels > MOST_MEGAPIXELS {
            let limit = format!("{MOST_MEGAPIXELS} million is the limit");
            return Err(Error::usage(
                format!("the figure would have {megapixels:.0} million pixels, and {limit}"),
                remedy,
            ));
        }
        Ok(self)
    }

    /// The size of a pixel in points.
    pub fn pixel(&self) -> f64 {
        72.0 / f64::from(self.dpi)
    }

    pub fn pixels(&self, points: f64) -> usize {
        (points / self.pixel() + 1e-6) as usize
    }

    /// The nearest pixel edge.
    pub fn snap(&self, points: f64) -> f64 {
        (points / self.pixel()).round() * self.pixel()
    }

    /// The gap between blocks, and between the cells and a panel.
    pub fn gap(&self) -> f64 {
        0.4 * self.text_size
    }

    pub fn pen(&self) -> Pen<'_> {
        Pen::new(&self.font, self.text_size)
    }

    /// The pen for the numbers on axes and in cells.
    pub fn small_pen(&self) -> Pen<'_> {
        self.pen().sized((self.text_size - 1.0).max(self.least_text_size))
    }

    /// The largest pen whose lines fit this far apart. It is None if that text would be too small.
    pub fn pen_for_pitch(&self, pitch: f64) -> Option<Pen<'_>> {
        let size = ((pitch / self.pen().sized(1.0).pitch() * 10.0).floor() / 10.0).min(self.text_size);
        (size >= self.least_text_size).then(|| self.pen().sized(size))
    }
}
