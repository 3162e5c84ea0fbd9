//! One drawing, written as SVG, PDF, PNG or TIFF.

use std::io::Cursor;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use krilla_svg::SurfaceExt;
use resvg::{tiny_skia, usvg};
use tiff::encoder::{Compression, Rational, TiffEncoder, colortype};

use super::font::Face;
use super::style::POINTS_PER_MM;
use super::{Drawing, FigureFormat, Style};
use crate::error::{Error, ErrorKind, Result};
use crate::system::memory;

pub(super) fn failed(cause: impl std::fmt::Debug) -> Error {
    Error::new(
        ErrorKind::Output,
        format!("the figure could not be drawn: {cause:?}"),
        "Try another `--font`, or a smaller figure.",
    )
}

impl Drawing {
    pub(super) fn encode(&self, format: FigureFormat, style: &Style) -> Result<Vec<u8>> {
        match format {
            FigureFormat::Svg => Ok(self.svg(style).into_bytes()),
            FigureFormat::Pdf => self.pdf(style),
            FigureFormat::Png => self.pixels(style).map(|(pixels, size)| png(&pixels, size, Some(style.dpi))),
            FigureFormat::Tiff => {
                self.pixels(style).and_then(|(pixels, size)| tiff(&pixels, size, style.dpi).map_err(failed))
            }
        }
    }

    /// The SVG has its size in millimetres, and embeds the typefaces that it uses.
    fn svg(&self, style: &Style) -> String {
        let mut faces = String::new();
        for typeface in self.typefaces.iter().map(|&index| style.font.typeface(index)) {
            let look = match typeface.face {
                Face::Regular => "",
                Face::Italic => "font-style:italic;",
                Face::Bold => "font-weight:bold;",
            };
            let (family, data) = (&typeface.family, BASE64_STANDARD.encode(typeface.bytes()));
            faces += &format!("@font-face{{font-family:'{family}';{look}src:url(data:font/ttf;base64,{data})}}");
        }

        let size = [self.width, self.height].map(|side| format!("{:.3}mm", side / POINTS_PER_MM));
        self.document(size, &format!("<style>{faces}</style>\n"), style)
    }

    fn document(&self, [outer_width, outer_height]: [String; 2], head: &str, style: &Style) -> String {
        let Self { width, height, elements, .. } = self;
        let (families, gradients) =
            (style.font.typeface(0).css_families(), String::from_iter(self.gradients.values().cloned()));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{outer_width}\" height=\"{outer_height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"{families}\" style=\"font-kerning:none\">\n\
             {head}<defs>{gradients}</defs>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{elements}</svg>\n"
        )
    }

    pub(super) fn tree(&self, style: &Style) -> Result<usvg::Tree> {
        let document = self.document([self.width, self.height].map(|side| side.to_string()), "", style);
        usvg::Tree::from_str(&document, &style.font.renderer_options()).map_err(failed)
    }

    fn pdf(&self, style: &Style) -> Result<Vec<u8>> {
        let size = krilla::geom::Size::from_wh(self.width as f32, self.height as f32)
            .ok_or_else(|| failed("it has no size"))?;
        let tree = self.tree(style)?;
        let mut document = krilla::Document::new();
        let mut page = document.start_page_with(krilla::page::PageSettings::new(size));
        let mut surface = page.surface();
        let drawn = surface.draw_svg(&tree, size, krilla_svg::SvgSettings::default());
        surface.finish();
        page.finish();
        drawn.ok_or_else(|| failed("PDF"))?;
        document.finish().map_err(failed)
    }

    /// The pixels in RGB without alpha, as journals ask for them.
    fn pixels(&self, style: &Style) -> Result<(Vec<u8>, [usize; 2])> {
        let size = [self.width, self.height].map(|side| style.pixels(side));
        // This covers the canvas, its copy without alpha, and the file.
        const BYTES_TO_A_PIXEL: usize = 8;
        memory::ensure(BYTES_TO_A_PIXEL * size[0] * size[1], "the figure's image", "Lower `--dpi`, or draw a PDF.")?;

        let mut canvas =
            tiny_skia::Pixmap::new(size[0] as u32, size[1] as u32).ok_or_else(|| failed("it has no size"))?;
        let scale = (1.0 / style.pixel()) as f32;
        resvg::render(&self.tree(style)?, tiny_skia::Transform::from_scale(scale, scale), &mut canvas.as_mut());
        let opaque: Vec<[u8; 3]> =
            canvas.data().as_chunks().0.iter().map(|&[red, green, blue, _]| [red, green, blue]).collect();
        Ok((opaque.into_flattened(), size))
    }
}

/// A PNG with a resolution is a file that the user keeps, so it is compressed harder.
pub(super) fn png(pixels: &[u8], [width, height]: [usize; 2], dpi: Option<u32>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_deflate_compression(png::DeflateCompression::Level(if dpi.is_some() { 3 } else { 1 }));
    encoder.set_filter(png::Filter::Up);
    let per_metre = dpi.map(|dpi| (f64::from(dpi) / 0.0254).round() as u32);
    encoder.set_pixel_dims(per_metre.map(|per_metre| png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(pixels))
        .expect("the pixels fill the image, and memory takes any write");
    bytes
}

fn tiff(pixels: &[u8], [width, height]: [usize; 2], dpi: u32) -> tiff::TiffResult<Vec<u8>> {
    let mut bytes = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut bytes)?
        .with_compression(Compression::Lzw)
        .with_predictor(tiff::tags::Predictor::Horizontal);
    let mut image = encoder.new_image::<colortype::RGB8>(width as u32, height as u32)?;
    image.resolution(tiff::tags::ResolutionUnit::Inch, Rational { n: dpi, d: 1 });
    image.write_data(pixels)?;
    Ok(bytes.into_inner())
}
