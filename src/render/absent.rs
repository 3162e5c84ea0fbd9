//! Takes the place of `render` in a build without the cargo feature `figures`. Every attempt to draw is an error.

use geneorder_solver::order::{SearchOptions, Solution};

use crate::compare::Comparison;
use crate::error::{Error, ErrorKind, Result};
use crate::evaluate::Landmarks;
use crate::look::{FigureFormat, FigureOptions};
use crate::message::Message;
use crate::ordered::OrderedMatrix;
use crate::prepare::{Portrait, PreparedMatrix, SampleCheck};

/// No figure can exist in this build.
pub(crate) enum Figure {}

pub(crate) struct WebPage {
    pub html: String,
    pub messages: Vec<Message>,
}

pub(crate) struct DrawnValues {
    pub rows_are: &'static str,
    pub row_labels: Vec<String>,
    pub column_labels: Vec<String>,
    pub values: ndarray::Array2<f64>,
}

fn cannot_draw<T>() -> Result<T> {
    let remedy = "Build geneorder with the cargo feature `figures`, or ask for no figure by setting no-heatmap.";
    Err(Error::new(ErrorKind::Output, "this build cannot draw figures", remedy))
}

impl Figure {
    pub fn caption(&self) -> &str {
        match *self {}
    }

    pub fn encode(&self, _: FigureFormat) -> Result<Vec<u8>> {
        match *self {}
    }

    pub fn landmarks(&self) -> Option<(&Landmarks, &[usize])> {
        match *self {}
    }

    pub fn messages(&self) -> &[Message] {
        match *self {}
    }
}

impl FigureOptions {
    pub(crate) fn check(&self) -> Result<()> {
        self.check_values()
    }
}

impl PreparedMatrix {
    pub(crate) fn check_figure(&self, options: &FigureOptions) -> Result<()> {
        options.check()
    }

    pub(crate) fn draw_the_check(&self, _: &SampleCheck, _: &Portrait, _: &FigureOptions) -> Result<Figure> {
        cannot_draw()
    }
}

impl OrderedMatrix {
    pub(crate) fn draw(&self, _: &FigureOptions) -> Result<Figure> {
        cannot_draw()
    }

    pub(crate) fn draw_web_page(&self, _: &FigureOptions) -> Result<WebPage> {
        cannot_draw()
    }

    pub(crate) fn drawn_values(&self, _: &FigureOptions) -> Result<DrawnValues> {
        cannot_draw()
    }

    pub(crate) fn draw_modules(&self, _: &FigureOptions) -> Result<Figure> {
        cannot_draw()
    }
}

impl Comparison {
    pub(crate) fn draw_scores(&self, _: &FigureOptions) -> Result<Figure> {
        cannot_draw()
    }

    pub(crate) fn draw_convergence(&self, _: &FigureOptions) -> Result<Option<Figure>> {
        cannot_draw()
    }

    pub(crate) fn draw_heatmaps(&self, _: &FigureOptions) -> Result<Figure> {
        cannot_draw()
    }
}

pub(crate) fn draw_convergence(_: &Solution, _: &SearchOptions, _: &FigureOptions) -> Result<Option<Figure>> {
    cannot_draw()
}
