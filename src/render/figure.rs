//! Finished figures.

use std::fmt;

use super::encode::failed;
use super::{Drawing, FigureFormat, Style};
use crate::error::Result;
use crate::evaluate::Landmarks;
use crate::message::{Message, Messages};
use crate::panics::guarded;

/// A figure that is laid out, and looks the same in every format.
#[derive(Clone)]
pub struct Figure {
    drawing: Drawing,
    style: Style,
    caption: String,
    messages: Messages,
    /// The landmarks of a heatmap, and the places among them of those that it shows.
    landmarks: Option<(Landmarks, Vec<usize>)>,
}

impl Figure {
    pub(super) fn new(drawing: Drawing, style: Style, caption: String, mut messages: Messages) -> Self {
        messages.extend(drawing.font_warnings(&style));
        messages.extend(drawing.warning_of_cut_names());
        Self { drawing, style, caption: crate::words::escaped(&caption), messages, landmarks: None }
    }

    pub(super) fn with_landmarks(self, landmarks: Option<Landmarks>, drawn: Vec<usize>) -> Self {
        Self { landmarks: landmarks.map(|all| (all, drawn)), ..self }
    }

    pub(crate) fn landmarks(&self) -> Option<(&Landmarks, &[usize])> {
        self.landmarks.as_ref().map(|(all, drawn)| (all, &drawn[..]))
    }

    /// A legend in words, to print under the figure. It tells of all that the figure averages or leaves out.
    pub fn caption(&self) -> &str {
        &self.caption
    }

    /// The bytes of the figure's file in this format.
    ///
    /// # Errors
    ///
    /// Fails if the image would need more memory than the process may use, or if the font cannot be embedded.
    pub fn encode(&self, format: FigureFormat) -> Result<Vec<u8>> {
        guarded(|| self.drawing.encode(format, &self.style), |cause| failed(cause))
    }

    /// Warnings about anything that the figure could not show as it was asked to.
    pub fn warnings(&self) -> &[String] {
        self.messages.warnings()
    }

    /// Those warnings, in parts.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }
}

/// Leaves out the megabytes of pixels and font.
impl fmt::Debug for Figure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Figure").field("warnings", &self.warnings()).finish_non_exhaustive()
    }
}

/// A heatmap to explore in a browser.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WebPage {
    /// The whole page, which needs no network.
    pub html: String,
    /// Warnings about anything that the page could not show as it was asked to.
    pub warnings: Vec<String>,
    /// Those warnings, in parts.
    pub messages: Vec<Message>,
}
