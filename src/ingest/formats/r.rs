//! R's files: an .rds with one object, or an .RData with several.

mod assembling;
mod classes;
mod frame;
mod object;
mod stream;
mod values;

use std::cmp::Reverse;

use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::ingest::table::{self, Grid, Request};
use crate::matrix::{Annotation, Matrix, NameIndex, find_named};
use crate::message::{Level, Message, Messages};
use crate::words::{count, excerpt, some_of};
use classes::{Class, Study};
use frame::{Frame, ROW_NAMES};
use object::Object;
use stream::Stream;

/// Objects are sought this deep in plain lists.
const DEEPEST_LIST: usize = 3;
const MOST_OBJECTS_TRIED: usize = 1000;
/// A smaller table that is named as counts may well count samples or clusters.
const FEWEST_COUNTS: usize = 500;
const NAMES_SHOWN: usize = 8;

/// An object of the file, under a name such as `results/counts`. The only object of an .rds has none.
type Named<'a> = (String, Object<'a>);

/// A matrix or a frame that could be read.
struct Candidate<'a, 's> {
    name: String,
    object: Object<'a>,
    /// The study and the place of the layer in it. A frame has none.
    layer: Option<(&'s Study<'a>, usize)>,
    size: usize,
}

/// `wants_counts` is whether a test is to be made.
pub(in crate::ingest) fn read(
    bytes: &[u8],
    request: Request,
    wants_counts: bool,
    messages: &mut Messages,
) -> Result<Matrix> {
    let stream = Stream::parse(bytes)?;
    let objects = objects_in(&stream);
    let studies = Vec::from_iter(objects.iter().map(|&(_, object)| Study::of(object, wants_counts)));
    let all = candidates_among(&objects, &studies);
    let names = Vec::from_iter(all.iter().map(|one| one.name.as_str()));

    let wanted = request.options.layer.as_deref();
    let mut open = Vec::from_iter(all.iter().filter(|one| wanted.is_none_or(|wanted| is_called(&one.name, wanted))));
    if let (Some(wanted), [], [_, ..]) = (wanted, &open[..], &all[..]) {
        open.push(&all[find_named(&names, wanted, "layer")?]);
    }

    // The results of a test or a table of annotations may be the largest frame, and then give way to the next.
    let mut first_refusal = None;
    for chosen in open {
        let mut own = Messages::default();
        let mut matrix = match read_one(chosen, request, &mut own).map_err(|error| about(error, &chosen.name)) {
            Err(error) if error.is_of_another_kind_of_table() => {
                first_refusal.get_or_insert(error);
                continue;
            }
            other => other?,
        };
        matrix.origin.format = if stream.is_a_workspace { "rdata" } else { "rds" }.into();
        let sheet = add_a_frame_of_samples(&mut matrix, chosen, &objects, request.options, messages)?;
        if all.len() > 1 {
            matrix.origin.layer = Some(chosen.name.clone());
            matrix.origin.layers =
                names.iter().filter(|&&name| Some(name) != sheet).map(|&name| name.to_owned()).collect();
            messages.extend(message_of_the_choice(chosen, &all, sheet).filter(|_| wanted.is_none()));
        }
        messages.extend(own);
        return Ok(matrix);
    }
    Err(first_refusal.unwrap_or_else(|| no_values(&objects)))
}

fn about(error: Error, name: &str) -> Error {
    if name.is_empty() { error } else { error.about(&format!("\"{}\"", excerpt(name))) }
}

fn objects_in<'a>(stream: &'a Stream) -> Vec<Named<'a>> {
    let root = Object::root_of(stream);
    let mut objects = if stream.is_a_workspace { root.members() } else { vec![(String::new(), root)] };
    for _ in 0..DEEPEST_LIST {
        let mut unpacked = Vec::new();
        for (name, object) in objects.into_iter().take(MOST_OBJECTS_TRIED) {
            // A MultiAssayExperiment is read as the list of its experiments.
            let object = object.slot_at("ExperimentList/listData").unwrap_or(object);
            if object.is_a_list() && Frame::of(object).is_none() && Study::of(object, false).is_none() {
                let inner = |(at, (own, member)): (usize, Named<'a>)| {
                    (joined(&name, &if own.is_empty() { (at + 1).to_string() } else { own }), member)
                };
                unpacked.extend(object.members().into_iter().take(MOST_OBJECTS_TRIED).enumerate().map(inner));
            } else {
                unpacked.push((name, object));
            }
        }
        objects = unpacked;
    }
    objects.truncate(MOST_OBJECTS_TRIED);
    objects
}

fn joined(outer: &str, inner: &str) -> String {
    format!("{outer}/{inner}").trim_matches('/').to_owned()
}

/// Whether each part of `wanted` is a part of the name, so `counts` finds `RNA/counts`.
fn is_called(name: &str, wanted: &str) -> bool {
    wanted.split('/').all(|part| name.split('/').any(|own| own.eq_ignore_ascii_case(part)))
}

/// An object that has annotations comes first, then one that is named as counts, and then a larger one. The results of a test come last.
fn candidates_among<'a, 's>(objects: &[Named<'a>], studies: &'s [Option<Study<'a>>]) -> Vec<Candidate<'a, 's>> {
    let mut all = Vec::new();
    for (&(ref name, object), study) in objects.iter().zip(studies) {
        if let Some(study) = study {
            let size = study.layers[0].pieces.iter().fold(0, |size, piece| piece.size().saturating_add(size));
            let of_a_layer = |at: usize| Candidate {
                name: joined(name, &study.layers[at].name),
                object,
                layer: Some((study, at)),
                size,
            };
            all.extend((0..study.layers.len()).map(of_a_layer));
        } else if let Some(frame) = Frame::of(object).filter(|frame| frame.numeric_columns() > 0) {
            all.push(Candidate {
                name: name.clone(),
                object,
                layer: None,
                size: frame.rows.saturating_mul(frame.numeric_columns()),
            });
        }
    }
    all.sort_by_cached_key(|one| {
        let is_annotated = one.layer.is_some_and(|(study, _)| study.class != Class::Matrix);
        let is_named_so = !is_annotated && one.size >= FEWEST_COUNTS && one.name.to_lowercase().contains("count");
        Reverse((is_annotated, is_named_so, !holds_a_test(one), one.size))
    });
    all
}

fn holds_a_test(candidate: &Candidate) -> bool {
    Frame::of(candidate.object).is_some_and(|frame| frame.has_p_values())
}

fn read_one(chosen: &Candidate, request: Request, messages: &mut Messages) -> Result<Matrix> {
    let Some((study, layer)) = chosen.layer else {
        return read_a_frame(
            &Frame::of(chosen.object).expect("a candidate without a layer is a frame"),
            request,
            messages,
        );
    };
    let options = request.options;
    if (InputOptions { transpose: false, samples_in: None, ..options.clone() }).describes_a_file() {
        let cause = "an option tells how to read a table, but this is a matrix of R";
        return Err(Error::usage(cause, "Leave it out. `--layer` chooses the values, and `--samples` the samples."));
    }

    let mut matrix = assembling::matrix(chosen.object, study, &study.layers[layer])?;
    messages.extend(std::mem::take(&mut matrix.messages));
    if options.has_samples_in_rows() {
        matrix = matrix.into_dense()?.transposed();
        (matrix.origin.possible_cells, matrix.origin.has_stored_sizes) = (None, false);
    } else if study.class == Class::Matrix && options.samples_in.is_none() {
        messages.extend(warning_of_a_wide_matrix(&matrix));
    }
    Ok(matrix)
}

/// A frame is read as its file would be, so that a column of lengths or P values is not taken for a sample.
fn read_a_frame(frame: &Frame, request: Request, messages: &mut Messages) -> Result<Matrix> {
    let mut options = request.options.clone();
    options.header_rows.get_or_insert(1);
    if frame.is_named_by_its_rows() {
        options.id_column.get_or_insert_with(|| ROW_NAMES.to_owned());
    }
    let mut matrix = table::read(frame.as_grid()?, "rds", Request { options: &options, ..request }, messages)?;
    frame.order_the_levels_of(&mut matrix.sample_annotations);
    frame.order_the_levels_of(&mut matrix.gene_annotations);
    Ok(matrix)
}

/// The packages for machine learning keep a sample in each row.
fn warning_of_a_wide_matrix(matrix: &Matrix) -> Option<Message> {
    const TIMES_AS_WIDE: usize = 5;
    let (rows, columns) = (matrix.gene_ids.len(), matrix.sample_names.len());
    (matrix.sparse.is_none() && columns >= TIMES_AS_WIDE * rows).then(|| {
        let (rows, columns) = (count(rows, "row"), count(columns, "column"));
        let text = format!("the matrix has {rows} and {columns}, and its rows are read as the genes; if they are the samples, give `--samples-in rows`");
        Message::warning("samples-may-be-in-rows", text)
    })
}

/// Annotates samples that have nothing of their own by a frame that names them all, and returns that frame's name.
fn add_a_frame_of_samples<'o>(
    matrix: &mut Matrix,
    chosen: &Candidate,
    objects: &'o [Named],
    options: &InputOptions,
    messages: &mut Messages,
) -> Result<Option<&'o str>> {
    const MOST_ROWS_FOR_A_SAMPLE: usize = 4;
    if !matrix.sample_annotations.is_empty() || options.sample_sheet.is_some() {
        return Ok(None);
    }
    let samples = &matrix.sample_names;
    for (name, object) in objects.iter().filter(|(name, _)| *name != chosen.name) {
        let fits = |frame: &Frame| (samples.len()..=MOST_ROWS_FOR_A_SAMPLE * samples.len()).contains(&frame.rows);
        let Some(frame) = Frame::of(*object).filter(fits) else { continue };
        let mut columns = frame.annotations()?;
        columns.splice(..0, frame.row_names().map(|names| Annotation::new(ROW_NAMES, names)));
        let genes = NameIndex::new(&matrix.gene_ids, "gene");
        let holds_genes = 2 * columns.iter().filter(|column| genes.has_as_typed(&column.name)).count() > columns.len();

        let rows_by = |column: &Annotation| {
            let row_of = foldhash::HashMap::from_iter(column.values.iter().zip(0..));
            samples
                .iter()
                .map(|sample| row_of.get(sample).copied())
                .collect::<Option<Vec<usize>>>()
                .filter(|_| row_of.len() == frame.rows)
        };
        if let Some((key, rows)) =
            columns.iter().enumerate().find_map(|(at, column)| Some((at, rows_by(column)?))).filter(|_| !holds_genes)
        {
            columns.remove(key);
            matrix.sample_annotations = columns.iter().map(|column| column.select(&rows)).collect();
            matrix.origin.of_the_sample_sheet = columns.into_iter().map(|column| column.name).collect();
            messages.push(
                Message::note("samples-from-the-file", format!("\"{}\" serves as the sample sheet", excerpt(name)))
                    .about([name]),
            );
            return Ok(Some(name));
        }
    }
    Ok(None)
}

/// Another object of nearly the same size may be the one that was meant.
fn message_of_the_choice(chosen: &Candidate, all: &[Candidate], sheet: Option<&str>) -> Option<Message> {
    let others = Vec::from_iter(all.iter().filter(|one| one.name != chosen.name && Some(one.name.as_str()) != sheet));
    let is_of_the_same_object =
        |other: &Candidate| other.layer.zip(chosen.layer).is_some_and(|(one, own)| std::ptr::eq(one.0, own.0));
    let has_a_rival = others.iter().any(|other| {
        !is_of_the_same_object(other) && !holds_a_test(other) && other.size.saturating_mul(2) >= chosen.size
    });
    let names = others.iter().map(|one| &one.name);
    let text = format!("read {}; `--layer` chooses {}", excerpt(&chosen.name), some_of(names.clone(), NAMES_SHOWN));
    let level = if has_a_rival { Level::Warning } else { Level::Note };
    (!others.is_empty()).then(|| Message::new(level, "layer-chosen", text).about(names))
}

fn no_values(objects: &[Named]) -> Error {
    let described = objects.iter().map(|(name, object)| {
        format!("{name} {}", object.classes().first().map_or(String::new(), |class| format!("({class})")))
    });
    let held = some_of(described.map(|text| text.trim().to_owned()).filter(|text| !text.is_empty()), NAMES_SHOWN);
    let cause =
        format!("this R file has no matrix of numbers{}{held}", if held.is_empty() { "" } else { ", but only " });
    let remedy = "Save a matrix, data frame, DGEList, SummarizedExperiment, ExpressionSet or Seurat object. \
                  If its values lie in another file, make them a matrix first.";
    Error::input(cause, remedy)
}

/// The frames and the lists of names in a side file, each under its name.
pub(in crate::ingest) fn tables(bytes: &[u8]) -> Result<Vec<(String, Grid)>> {
    let stream = Stream::parse(bytes)?;
    let objects = objects_in(&stream);
    let frames = objects
        .into_iter()
        .filter_map(|(name, object)| Some((name, Frame::of(object).or_else(|| Frame::of_texts(object))?)));
    frames.map(|(name, frame)| Ok((name, frame.as_grid()?))).collect()
}

/// Gives the annotations from a side file the order that its factors have.
pub(in crate::ingest) fn order_the_levels(bytes: &[u8], annotations: &mut [Annotation]) -> Result<()> {
    let stream = Stream::parse(bytes)?;
    for frame in objects_in(&stream).into_iter().filter_map(|(_, object)| Frame::of(object)) {
        frame.order_the_levels_of(annotations);
    }
    Ok(())
}
