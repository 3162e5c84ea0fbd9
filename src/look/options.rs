//! How figures look.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Colours, lengths};
use crate::error::{Error, Result};
#[cfg(feature = "cli")]
use crate::setting::declinable::Declinable;
#[cfg(feature = "cli")]
use crate::setting::headings::{KEY, LABELS, LAYOUT, STYLE, TESTING};
use crate::system::HeldFiles;

const FONT_EXTENSIONS: [&str; 6] = ["ttf", "otf", "ttc", "otc", "woff", "woff2"];

/// A journal's rules for size, text and resolution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Preset {
    /// 89 mm wide, at most 170 mm high, 5-6 pt, 450 dpi
    NatureSingle,
    /// 183 mm wide, at most 170 mm high, 5-7 pt, 450 dpi
    NatureDouble,
    /// 190.5 mm wide, at most 222.3 mm high, 8 pt, 300 dpi
    Plos,
}

/// The scaling of each gene in the figure, whatever it was for ordering.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DisplayScale {
    /// As --scale; without that, centre counts and intensities and leave ratios
    #[default]
    Auto,
    /// The values after the log step
    None,
    /// Subtract the gene's mean
    #[cfg_attr(feature = "cli", value(alias = "center"))]
    #[serde(alias = "center")]
    Centre,
    /// Subtract the gene's mean and divide by its standard deviation
    Z,
    /// From 0 at the gene's lowest value to 1 at its highest
    Range,
}

/// The look of a figure: its size, its text, its colours, and the bars and labels around the cells.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(next_help_heading = LAYOUT, about = None, long_about = None))]
#[non_exhaustive]
pub struct FigureOptions {
    /// Meet a journal's rules for size, text and resolution
    #[cfg_attr(feature = "cli", arg(long, help_heading = STYLE))]
    pub preset: Option<Preset>,
    /// Title above the figure
    #[cfg_attr(feature = "cli", arg(long, value_name = "TEXT", help_heading = LABELS))]
    pub title: Option<String>,
    /// Genes to point out, by id or label, or a file of them; samples can be named too
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = LABELS))]
    pub mark: Vec<String>,
    /// Name the stretches of the order in which a GO term or one of many --groups gathers
    #[cfg_attr(feature = "cli", arg(long, declinable(), help_heading = LABELS))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub landmarks: bool,
    /// Width, such as 89mm or 3.5in [default: as needed, up to 183 mm]
    #[cfg_attr(feature = "cli", arg(long, value_name = "MM", value_parser = lengths::millimetres, help_heading = STYLE))]
    #[serde(deserialize_with = "lengths::read_millimetres")]
    pub width: Option<f64>,
    /// Height, such as 120mm [default: as needed, up to 170 mm]
    #[cfg_attr(feature = "cli", arg(long, value_name = "MM", value_parser = lengths::millimetres, help_heading = STYLE))]
    #[serde(deserialize_with = "lengths::read_millimetres")]
    pub height: Option<f64>,
    /// Draw the genes as columns, and the samples as rows
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub landscape: bool,
    /// Dots per inch [default: 300]
    #[cfg_attr(feature = "cli", arg(long, help_heading = STYLE))]
    pub dpi: Option<u32>,
    /// Text size in points [default: 7, and labels down to 5]
    #[cfg_attr(feature = "cli", arg(long, value_name = "PT", value_parser = lengths::points, help_heading = STYLE))]
    #[serde(deserialize_with = "lengths::read_points")]
    pub font_size: Option<f64>,
    /// A font's family, such as Arial, or its file [default: DejaVu Sans Condensed; with --preset, Liberation Sans]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME|FILE", help_heading = STYLE))]
    pub font: Option<PathBuf>,
    /// A colour map (blue-red, viridis, red-black-green, magma, RdBu_r, YlOrRd and more), or colours such as navy,white,#b22222
    #[cfg_attr(feature = "cli", arg(long, alias = "colors", value_name = "MAP|LIST", value_parser = str::parse::<Colours>, default_value_t, help_heading = STYLE))]
    #[serde(alias = "colors")]
    pub colours: Colours,
    /// The ends of the colour key: LOW,HIGH, or one number for both sides of zero [default: from quantiles]
    #[cfg_attr(feature = "cli", arg(long, value_name = "LOW,HIGH", value_delimiter = ',', allow_hyphen_values = true, help_heading = KEY))]
    pub limits: Vec<f64>,
    /// The value in the middle of the colour key [default: zero, for values around zero]
    #[cfg_attr(feature = "cli", arg(long, value_name = "VALUE", allow_negative_numbers = true, help_heading = KEY))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub midpoint: Option<f64>,
    /// Scaling of each gene in the figure
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t, value_name = "SCALE", help_heading = KEY))]
    pub display_scale: DisplayScale,
    /// What the values are, for the colour key [default: from their kind and the log step]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TEXT", help_heading = KEY))]
    pub unit: Option<String>,
    /// Sample annotations to draw as bars, or `none`; age=bars plots numbers as lengths [default: up to four that group the samples]
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = LABELS))]
    pub annotate: Vec<String>,
    /// Sample annotation to label the samples with
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME", help_heading = LABELS))]
    pub sample_labels: Option<String>,
    /// Gene annotations to draw as bars beside the groups, from the matrix, --gene-table or --genes; `loose`; or `none`
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', help_heading = LABELS))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub annotate_genes: Vec<String>,
    /// The colours of a bar, as in sex=f:teal,m:#d95f02 or age=white,purple; may be repeated
    #[cfg_attr(feature = "cli", arg(long, alias = "annotation-colors", value_name = "LIST", help_heading = LABELS))]
    #[serde(alias = "annotation-colors", skip_serializing_if = "Vec::is_empty")]
    pub annotation_colours: Vec<String>,
    /// Label every gene, and make the figure as tall as that needs [default: if they fit]
    #[cfg_attr(feature = "cli", arg(long, help_heading = LABELS))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub gene_labels: bool,
    /// Label no genes but those of --mark
    #[cfg_attr(feature = "cli", arg(long, help_heading = LABELS))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub no_gene_labels: bool,
    /// Label no samples
    #[cfg_attr(feature = "cli", arg(long, help_heading = LABELS))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub no_sample_labels: bool,
    /// Set the genes' names in italics
    #[cfg_attr(feature = "cli", arg(long, help_heading = STYLE))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub italic_genes: bool,
    /// Print each cell's value in it
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cell_values: bool,
    /// Mark the significant cells, where a column is a level of --test or a fold change with its own p-value
    #[cfg_attr(feature = "cli", arg(long, help_heading = TESTING))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub stars: bool,

    /// Draw a dot plot: the colour is the mean, and the size the share of the cells that express the gene
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub dots: bool,
    /// Draw lines between the cells
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cell_borders: bool,
    /// Plot each module's mean profile beside it
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub module_profiles: bool,
    /// Name up to N enriched groups beside each module
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub module_terms: Option<usize>,
    /// The sample annotation that the modules' profiles take as time [default: by its name or its units]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_column: Option<String>,
    /// The job's files in memory, among which the font may be.
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(skip)]
    pub(crate) held_files: HeldFiles,
}

impl FigureOptions {
    pub(crate) fn check_values(&self) -> Result<()> {
        Error::unless_within("width", self.width, 20.0..=2000.0)?;
        Error::unless_within("height", self.height, 20.0..=5000.0)?;
        Error::unless_within("dpi", self.dpi, 36..=2400)?;
        Error::unless_within("font-size", self.font_size, 2.0..=72.0)?;
        Error::unless_within("module-terms", self.module_terms, 1..=20)?;
        if !self.limits.is_empty() && self.limit_pair().is_none() {
            return Err(Error::usage(
                format!("`--limits` is {:?}", self.limits),
                "Give LOW,HIGH with LOW below HIGH, such as -2,2, or one number above zero.",
            ));
        }

        Error::unless_within("midpoint", self.midpoint, -1e15..=1e15)?;
        if let Some((middle, [low, high])) = self.midpoint.zip(self.limit_pair())
            && (middle <= low || middle >= high)
        {
            let cause = format!("`--midpoint {middle}` does not lie between the `--limits` {low} and {high}");
            return Err(Error::usage(cause, "Change one of them."));
        }
        if self.landscape && self.needs_modules() {
            let cause =
                "`--module-profiles` and `--module-terms` stand beside the genes' rows, and `--landscape` has none";
            return Err(Error::usage(cause, "Leave out `--landscape`. The profiles are also drawn in modules.pdf."));
        }
        Ok(())
    }

    pub(crate) fn limit_pair(&self) -> Option<[f64; 2]> {
        let pair = match self.limits[..] {
            [both] => [-both, both],
            [low, high] => [low, high],
            _ => return None,
        };
        (pair[0] < pair[1] && (pair[1] - pair[0]).is_finite()).then_some(pair)
    }

    /// The annotation that an entry such as `age` or `age=bars` names.
    pub(crate) fn annotation_in(entry: &str) -> &str {
        entry.strip_suffix("=bars").unwrap_or(entry)
    }

    pub(crate) fn needs_modules(&self) -> bool {
        self.module_profiles || self.module_terms.is_some()
    }

    /// The font, if it is given as a file and not as the name of a family.
    pub(crate) fn font_file(&self) -> Option<&Path> {
        let font = self.font.as_deref()?;
        let extension = font.extension().unwrap_or_default().to_ascii_lowercase();
        let is_named_as_a_file =
            font.components().count() != 1 || FONT_EXTENSIONS.iter().any(|known| extension == *known);
        (is_named_as_a_file || self.held_files.is_file(font)).then_some(font)
    }
}
