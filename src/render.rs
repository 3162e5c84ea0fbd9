//! Draws an order as figures.

mod bars;
mod beside;
mod caption;
mod charts;
mod check;
mod comparison;
mod data;
mod display;
mod dots;
mod drawing;
mod encode;
mod figure;
mod font;
mod frame;
mod geometry;
mod heatmap;
mod html;
mod key;
mod names;
mod numbers;
mod outline;
mod panels;
mod pen;
mod profile;
mod source_data;
mod stars;
mod style;
#[cfg(test)]
mod tests;

use geneorder_solver::order::{Objective, SearchOptions, Solution};

pub use figure::{Figure, WebPage};

use crate::error::{Error, Result};
use crate::look::{Colours, DisplayScale, FigureFormat, FigureOptions, Preset};
use crate::message::Messages;
use crate::ordered::OrderedMatrix;
use crate::words::name_of;
use charts::{Progress, Series, TimeAxis};
use data::HeatmapData;
use drawing::Drawing;
use frame::Remarks;
use style::Style;

impl OrderedMatrix {
    /// Lays out the heatmap, with the splits, groups, annotations, modules and trees that this order has.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, if it names an annotation, level or font that is not there, or if the labels
    /// and legends leave no room for the cells.
    ///
    /// # Examples
    ///
    /// ```
    /// use geneorder::{FigureFormat, FigureOptions, Matrix, PrepareOptions, Preset, ndarray::array};
    ///
    /// let matrix = Matrix::new(array![[2.0, -1.0], [-1.5, 2.0]], ["CLN2", "CLB2"], ["early", "late"])?;
    /// let ordered = matrix.prepare(&PrepareOptions::default())?.in_order_of_rows(&[0, 1])?;
    /// let mut look = FigureOptions::default();
    /// look.preset = Some(Preset::NatureSingle);
    ///
    /// let figure = ordered.draw(&look)?;
    /// assert!(figure.caption().starts_with("Heatmap of 2 genes"));
    /// assert!(figure.encode(FigureFormat::Pdf)?.starts_with(b"%PDF"));
    /// # Ok::<(), geneorder::Error>(())
    /// ```
    pub fn draw(&self, options: &FigureOptions) -> Result<Figure> {
        Ok(self.draw_and_look(options, |_, _, _| ())?.0)
    }

    /// The heatmap, and what lies where in it. The browser app needs that to tell what a click has met.
    #[doc(hidden)]
    pub fn draw_with_its_outline(&self, options: &FigureOptions) -> Result<(Figure, serde_json::Value)> {
        self.draw_and_look(options, |data, drawing, remarks| outline::of(self, data, drawing, remarks))
    }

    fn draw_and_look<Seen>(
        &self,
        options: &FigureOptions,
        look: impl FnOnce(&HeatmapData, &Drawing, &Remarks) -> Seen,
    ) -> Result<(Figure, Seen)> {
        let style = options.style_for(self.rows.len())?;
        let data = HeatmapData::with_landmarks(self, options)?;
        let (drawing, key, remarks) = heatmap::draw_heatmap(&data, &self.with_the_key_of_the_whole(options)?, &style)?;

        let seen = look(&data, &drawing, &remarks);
        let caption = caption::caption(self, &data, &key, &remarks.caption);
        let outgrown = Vec::from_iter(options.warning_of_outgrowing(drawing.width, drawing.height));
        let figure = Figure::new(drawing, style, caption, data.messages.and(&remarks.messages).and(&outgrown));
        Ok((figure.with_landmarks(data.landmarks, remarks.landmarks), seen))
    }

    /// A figure of some of the samples takes the limits of the whole figure's key, so that each cell keeps its colour.
    fn with_the_key_of_the_whole(&self, options: &FigureOptions) -> Result<FigureOptions> {
        let Some(whole) = self.whole.as_deref().filter(|_| options.limits.is_empty()) else {
            return Ok(options.clone());
        };
        let key = heatmap::key_of(
            &HeatmapData::with_landmarks(whole, options)?,
            options,
            &options.style_for(whole.rows.len())?,
        );
        Ok(FigureOptions { limits: vec![key.low, key.high], ..options.clone() })
    }

    /// Makes the heatmap as a web page, in which one can zoom, search and select.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, or names an annotation, level or font that is not there.
    pub fn draw_web_page(&self, options: &FigureOptions) -> Result<WebPage> {
        let style = options.style()?;
        let data = HeatmapData::with_landmarks(self, options)?;
        let html = html::web_page(self, &data, options, &style);
        Ok(WebPage { html, warnings: data.messages.warnings().to_vec(), messages: data.messages.into() })
    }

    /// Lays out a chart of each module's mean profile.
    ///
    /// # Errors
    ///
    /// Fails if the order is not [cut into modules](Self::cut_into_modules), or if an option is wrong.
    pub fn draw_modules(&self, options: &FigureOptions) -> Result<Figure> {
        if self.modules.is_empty() {
            return Err(Error::usage("the order has no modules to draw", "Cut it into modules first."));
        }

        let style = options.style()?;
        let (chart, caption) = charts::module_chart(&HeatmapData::new(self, options)?, &style);
        Ok(Figure::new(chart, style, caption, Messages::default()))
    }
}

/// A chart of the best length in each generation. A method that takes no steps has none.
pub(crate) fn draw_convergence(
    solution: &Solution,
    search: &SearchOptions,
    options: &FigureOptions,
) -> Result<Option<Figure>> {
    if solution.history.is_empty() {
        return Ok(None);
    }

    let mut name = name_of(search.method);
    if search.objective != Objective::Path {
        name += &format!(", under the {} costs", name_of(search.objective));
    }
    let points = solution
        .history
        .iter()
        .map(|milestone| Progress { time: milestone.generation as f64, length: milestone.length })
        .collect();

    let style = options.style()?;
    let (chart, caption) =
        charts::convergence_chart(&[Series { name, points }], solution.lower_bound, TimeAxis::Generations, &style)?;
    Ok(Some(Figure::new(chart, style, caption, Messages::default())))
}
