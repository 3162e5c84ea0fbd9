//! The layout, measured on the text as the renderer shapes it.

use geneorder_solver::Control;
use geneorder_solver::order::{Method, Parameters};
use ndarray::Array2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use resvg::usvg::{Group, Node, Rect};

use super::charts::{convergence_chart, module_chart, score_chart};
use super::heatmap::{draw_heatmap, draw_side_by_side};
use super::*;
use crate::matrix::Matrix;
use crate::ordered::Modules;
use crate::prepare::{Log, PrepareOptions, Scale};

/// What is on a page.
#[derive(Default)]
struct Ink {
    texts: Vec<(String, Rect)>,
    /// Cells, bars, swatches, wedges and bands.
    fills: Vec<Rect>,
    lines: Vec<Rect>,
}

impl Ink {
    fn gather(&mut self, group: &Group) {
        for node in group.children() {
            match node {
                Node::Group(inner) if inner.children().iter().any(|child| matches!(child, Node::Image(_))) => {
                    self.fills.extend(inner.children().iter().map(|_| inner.abs_bounding_box()));
                }
                Node::Group(inner) => self.gather(inner),
                Node::Text(text) => {
                    let ink = text.flattened().bounding_box().transform(text.abs_transform()).unwrap();
                    self.texts.push((text.chunks()[0].text().to_owned(), ink));
                }
                Node::Path(path) if path.fill().is_some() => self.fills.push(path.abs_bounding_box()),
                Node::Path(path) => self.lines.push(path.abs_bounding_box()),
                Node::Image(_) => unreachable!("an image comes in a group of its own"),
            }
        }
    }
}

fn overlap(a: &Rect, b: &Rect) -> bool {
    const TOUCHING: f32 = 0.02;
    a.intersect(b).is_some_and(|shared| shared.width() > TOUCHING && shared.height() > TOUCHING)
}

/// Returns the texts. Only a cell's number may lie on a fill, and then wholly within one.
fn assert_tidy(drawing: &Drawing, style: &Style, case: &str) -> Vec<String> {
    let mut ink = Ink::default();
    ink.gather(drawing.tree(style).unwrap().root());
    let fills = &ink.fills[1..];

    let is_inside = |rect: &Rect| {
        let (right, bottom) = (f64::from(rect.right()), f64::from(rect.bottom()));
        rect.left() >= 0.0 && rect.top() >= 0.0 && right <= drawing.width && bottom <= drawing.height
    };
    assert!(fills.iter().chain(&ink.lines).all(is_inside), "{case}: a shape is clipped");

    for (at, (text, rect)) in ink.texts.iter().enumerate() {
        assert!(is_inside(rect), "{case}: \"{text}\" is clipped");
        for (other, other_rect) in &ink.texts[..at] {
            assert!(!overlap(rect, other_rect), "{case}: \"{text}\" overlaps \"{other}\"");
        }

        let holds_it = |fill: &Rect| fill.intersect(rect).is_some_and(|shared| shared == *rect);
        let is_in_a_cell = text.replace('−', "-").parse::<f64>().is_ok() && fills.iter().any(holds_it);
        assert!(is_in_a_cell || !fills.iter().any(|fill| overlap(rect, fill)), "{case}: \"{text}\" lies on a shape");
    }
    ink.texts.into_iter().map(|(text, _)| text).collect()
}

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices.choose(&mut self.0).unwrap().clone()
    }

    fn one_in(&mut self, times: u32) -> bool {
        self.0.random_ratio(1, times)
    }

    fn perhaps(&mut self, times: u32, names: &[&str]) -> Option<String> {
        self.one_in(times).then(|| self.one_of(names).to_owned())
    }

    fn some_of(&mut self, names: &[&str]) -> Vec<String> {
        names.iter().filter(|_| self.one_in(3)).map(|&name| name.to_owned()).collect()
    }
}

/// Genes in waves, with every kind of annotation. `tail` lengthens each name.
fn annotated_matrix(genes: usize, samples: usize, tail: &str) -> Matrix {
    let values = Array2::from_shape_fn((genes, samples), |(gene, sample)| match (gene + sample) % 23 {
        22 if sample > 0 => f64::NAN,
        _ => ((gene * 9 / genes + sample) as f64).sin() + 0.2 * ((gene * gene + sample) as f64).cos(),
    });
    let named = |count: usize, stem: &str, of: &dyn Fn(usize) -> usize| {
        Vec::from_iter((0..count).map(|at| format!("{stem}{}{tail}{}", of(at), of(at) % 3)))
    };
    let numbers = |count: usize, of: &dyn Fn(usize) -> f64| Vec::from_iter((0..count).map(|at| of(at).to_string()));
    let ages = (0..samples).map(|at| if at == 1 { String::new() } else { (at * 37 % 80).to_string() });

    let matrix = Matrix::new(values, named(genes, "Gjy", &|at| at), named(samples, "Sample ", &|at| at)).unwrap();
    let matrix =
        matrix.with_gene_annotation("pathway", named(genes, "way ", &|at| at * 9 / genes + at % 2 * 30)).unwrap();
    let matrix = matrix.with_gene_annotation("class", named(genes, "Q", &|at| (at % 50).min(3))).unwrap();
    let matrix = matrix.with_gene_annotation("logFC", numbers(genes, &|at| (at % 17) as f64 / 2.0 - 3.25)).unwrap();
    let matrix = matrix.with_sample_annotation("dose", named(samples, "dose ", &|at| at % 2)).unwrap();
    let matrix = matrix.with_sample_annotation("tissue", named(samples, "T", &|at| (at * 9 / samples).min(7))).unwrap();
    let matrix = matrix.with_sample_annotation("step", numbers(samples, &|at| (at * at) as f64)).unwrap();
    matrix.with_sample_annotation("age", ages).unwrap().with_group_column("pathway").unwrap()
}

fn random_order(dice: &mut Dice) -> OrderedMatrix {
    let (genes, samples) = (dice.one_of(&[1, 2, 12, 40, 90, 400, 1500]), dice.one_of(&[1, 2, 6, 12, 59, 130]));
    let tail = dice.one_of(&["", "", "_", " with a very long description, (gjy) Größe "]);
    let prepare = PrepareOptions {
        log: Log::None,
        scale: dice.one_of(&[Scale::None, Scale::Z]),
        split_genes: dice.perhaps(3, &["class"]),
        split_samples: dice.perhaps(2, &["dose", "tissue"]),
        ..PrepareOptions::default()
    };
    let prepared = annotated_matrix(genes, samples, tail).prepare(&prepare).unwrap();

    let search = |method: Method| SearchOptions::default().with_method(method);
    let method = if genes <= 400 { dice.one_of(&[Method::Input, Method::Hclust]) } else { Method::Input };
    let mut ordered = prepared.order(&search(method), &Parameters::default(), &Control::default()).unwrap();
    if dice.one_in(3) {
        ordered.order_samples(&search(Method::Hclust), &Control::default()).unwrap();
    }
    if dice.one_in(2) {
        ordered.cut_into_modules(Modules::Count(dice.one_of(&[1, 3, 9, 25, 120])));
    }

    let square = || prepared.correlate(crate::ordered::Correlated::Samples, &Control::default()).ok();
    dice.one_in(6).then(square).flatten().unwrap_or(ordered)
}

fn random_options(dice: &mut Dice, ordered: &OrderedMatrix) -> FigureOptions {
    let (has_modules, ids) = (!ordered.modules.is_empty(), ordered.gene_ids());
    let marked = ids.iter().enumerate().filter(|&(at, _)| at < 9 || at % 37 == 0).map(|(_, &id)| id.to_owned());
    let mut options = FigureOptions {
        preset: dice.one_of(&[None, None, Some(Preset::NatureSingle), Some(Preset::NatureDouble), Some(Preset::Plos)]),
        width: dice.one_of(&[None, None, None, Some(70.0), Some(130.0), Some(300.0)]),
        height: dice.one_of(&[None, None, None, Some(70.0), Some(240.0)]),
        dpi: dice.one_of(&[None, Some(100), Some(150)]),
        font_size: dice.one_of(&[None, None, None, Some(5.0), Some(10.0)]),
        title: dice
            .perhaps(3, &["Short", "A title that is long enough to need a second line in a narrow figure, surely"]),
        mark: if dice.one_in(4) { marked.collect() } else { Vec::new() },
        annotate: dice.some_of(&["dose", "tissue", "step", "age"]),
        annotate_genes: if ordered.record.correlated.is_some() {
            Vec::new()
        } else {
            dice.some_of(&["class", "logFC"])
        },
        sample_labels: dice.perhaps(3, &["step"]),
        time_column: dice.perhaps(2, &["step"]),
        no_gene_labels: dice.one_in(6),
        no_sample_labels: dice.one_in(6),
        italic_genes: dice.one_in(2),
        cell_values: dice.one_in(2) && ordered.values().len() < 600,
        cell_borders: dice.one_in(2),
        module_profiles: has_modules && dice.one_in(2),
        module_terms: (has_modules && !ordered.is_split_by_groups && dice.one_in(2)).then(|| dice.one_of(&[1, 4])),
        ..FigureOptions::default()
    };
    options.landscape = !options.needs_modules() && dice.one_in(3);
    options
}

/// Returns false if the page is too small for what it is to carry.
fn check_random_figure(seed: u64) -> bool {
    let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
    let ordered = random_order(&mut dice);
    let options = random_options(&mut dice, &ordered);
    let (style, case) = (options.style().unwrap(), format!("seed {seed}"));
    let data = HeatmapData::new(&ordered, &options).unwrap();

    if !ordered.modules.is_empty() && ordered.modules.len() < 10 {
        assert_tidy(&module_chart(&data, &style).0, &style, &format!("{case}, module chart"));
    }
    let Ok((drawing, ..)) = draw_heatmap(&data, &options, &style) else { return false };
    assert_tidy(&drawing, &style, &case);

    for (extent, used) in [(style.width, drawing.width), (style.height, drawing.height)] {
        assert!(if extent.exact { used == extent.most } else { used <= extent.most + 1e-6 }, "{case}");
    }
    true
}

#[test]
fn the_check_finds_text_that_is_clipped_or_overlaps() {
    let style = FigureOptions::default().style().unwrap();
    let is_tidy = |second_text: geometry::Point| {
        let mut drawing = Drawing::default();
        (drawing.width, drawing.height) = (100.0, 100.0);
        drawing.fill(geometry::Rect { left: 0.0, top: 60.0, width: 20.0, height: 20.0 }, crate::look::colours::INK);
        for place in [geometry::point(10.0, 10.0), second_text] {
            drawing.text("CLN2", place, style.pen(), drawing::Anchor::Start);
        }
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| assert_tidy(&drawing, &style, "made up"))).is_ok()
    };
    let places = [(10.0, 30.0), (20.0, 12.0), (90.0, 30.0), (15.0, 70.0)];
    assert_eq!(places.map(|(x, y)| is_tidy(geometry::point(x, y))), [true, false, false, false]);
}

#[test]
fn nothing_is_clipped_or_overlaps_in_any_combination_of_panels_sizes_and_presets() {
    const CASES: u64 = 300;
    let drawn = (0..CASES).into_par_iter().filter(|&seed| check_random_figure(seed)).count();
    assert!(drawn as u64 > CASES * 8 / 10, "only {drawn} figures found room");
}

fn in_file_order(genes: usize, samples: usize, tail: &str) -> OrderedMatrix {
    let prepare = PrepareOptions { log: Log::None, ..PrepareOptions::default() };
    let prepared = annotated_matrix(genes, samples, tail).prepare(&prepare).unwrap();
    prepared.in_order_of_rows(&prepared.chosen_rows()).unwrap()
}

#[test]
fn plain_figures_always_find_room_and_label_all_genes_or_none() {
    for preset in [None, Some(Preset::NatureSingle), Some(Preset::Plos)] {
        let options = FigureOptions { preset, dpi: Some(100), ..FigureOptions::default() };
        let style = options.style().unwrap();
        for (genes, samples, labelled) in
            [(1, 1, 1), (1, 24, 1), (12, 2, 12), (40, 12, 40), (800, 59, 0), (3000, 173, 0)]
        {
            let ordered = in_file_order(genes, samples, "");
            let (drawing, _, remarks) =
                draw_heatmap(&HeatmapData::new(&ordered, &options).unwrap(), &options, &style).unwrap();

            let texts = assert_tidy(&drawing, &style, &format!("{genes} x {samples}, {preset:?}"));
            assert_eq!(texts.iter().filter(|text| text.starts_with("Gjy")).count(), labelled);
            assert!(genes < 3000 || remarks.caption.concat().contains("averages"));
            assert!(!texts.concat().contains("too many"));
        }
    }
}

#[test]
fn names_in_hebrew_and_arabic_are_drawn_in_every_face_and_format() {
    for (tail, preset) in [(" שלום ", None), (" مرحبا ١٢ ", Some(Preset::Plos)), ("\u{202e}ab\u{2029}אב", None)]
    {
        let title = Some(tail.to_owned());
        let options = FigureOptions { preset, title, italic_genes: true, dpi: Some(72), ..FigureOptions::default() };
        let (style, ordered) = (options.style().unwrap(), in_file_order(5, 4, tail));
        let (drawing, ..) = draw_heatmap(&HeatmapData::new(&ordered, &options).unwrap(), &options, &style).unwrap();

        assert_eq!(assert_tidy(&drawing, &style, tail).iter().filter(|text| text.starts_with("Gjy")).count(), 5);
        assert!(drawing.font_warnings(&style).is_empty(), "{tail}");
        for format in [FigureFormat::Png, FigureFormat::Pdf] {
            drawing.encode(format, &style).unwrap();
        }
    }
}

#[test]
fn charts_and_comparisons_are_tidy() {
    let options = FigureOptions { dpi: Some(100), ..FigureOptions::default() };
    let style = options.style().unwrap();
    let ordered = in_file_order(200, 40, " with a long name ");
    let orders = [(); 3].map(|()| HeatmapData::new(&ordered, &options).unwrap());
    assert_tidy(&draw_side_by_side(&orders, &options, &style).unwrap().0, &style, "side by side");

    for spread in [0.0, 1e-9, 0.003, 5e6] {
        let dots =
            ["a<b", "other"].map(|name| Series { name: name.to_owned(), points: vec![1357.835, 1357.835 + spread] });
        let texts = assert_tidy(&score_chart(&[("F", dots.into())], &style).unwrap(), &style, "scores");
        assert!(texts.contains(&"mean".to_owned()));

        let points = vec![Progress { time: 0.0, length: 21282.0 + spread }, Progress { time: 1e5, length: 21282.0 }];
        let line = [Series { name: "a".to_owned(), points }];
        for axis in [TimeAxis::Generations, TimeAxis::Seconds] {
            let (chart, _) = convergence_chart(&line, Some(21000.0), axis, &style).unwrap();
            assert!(assert_tidy(&chart, &style, "convergence").contains(&"lower bound".to_owned()));
        }
    }
}

#[test]
fn cells_come_out_in_their_exact_colours_with_no_seam_or_blur_as_shapes_and_as_an_image() {
    for (genes, samples, height, is_an_image) in [(7, 5, 47.1, false), (200, 60, 90.0, true)] {
        let options = FigureOptions {
            limits: vec![1.0],
            width: Some(61.3),
            height: Some(height),
            annotate: vec!["none".to_owned()],
            annotate_genes: vec!["none".to_owned()],
            ..FigureOptions::default()
        };
        let (style, ordered) = (options.style().unwrap(), in_file_order(genes, samples, ""));
        let data = HeatmapData::new(&ordered, &options).unwrap();
        let (drawing, key, _) = draw_heatmap(&data, &options, &style).unwrap();
        assert_eq!(drawing.elements.contains("<image"), is_an_image);

        let file = drawing.encode(FigureFormat::Png, &style).unwrap();
        let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut pixels).unwrap();
        assert_eq!((frame.width, reader.info().pixel_dims.unwrap().xppu), (724, 11811));

        let mut expected = Vec::from_iter(data.shown(&data.display).column(0).map(|&value| key.colour(value)));
        expected.dedup();
        let shows_them = |x: usize| {
            let mut down: Vec<[u8; 3]> = pixels.as_chunks().0.iter().skip(x).step_by(724).copied().collect();
            down.dedup();
            down.windows(expected.len()).any(|run| run == expected)
        };
        assert!((0..60).any(shows_them), "{genes} genes");
    }
}
