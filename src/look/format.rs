//! The file formats of a figure.

/// A file format for figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FigureFormat {
    /// An image at the figure's resolution.
    Png,
    /// Shapes, and real text with its font. More than about 10,000 cells are embedded as an image.
    Pdf,
    /// Shapes and text as in the PDF, for editing in a drawing program.
    Svg,
    /// An RGB image with LZW compression, as journals ask for it.
    Tiff,
}
