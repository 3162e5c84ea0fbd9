//! Opens the side files before the matrix is read, since their names show how to read it.

use std::path::{Path, PathBuf};

use super::formats::{r, workbook};
use super::table::{Content, Grid, SideNames, guess_delimiter};
use super::{InputOptions, Source, signatures};
use crate::error::Result;
use crate::matrix::Origin;
use crate::message::{Message, Messages};
use crate::system::disk::is_a_stream;
use crate::words::excerpt;

/// A file of genes may be large, and its start is enough to tell which side of the table it names.
const BYTES_OF_GENES: usize = 1 << 18;

/// The genes that a later step will choose.
#[derive(Clone, Copy, Default)]
pub(crate) struct WantedGenes<'a> {
    /// The first of their files, which is enough to show what their names are like.
    pub file: Option<&'a Path>,
    pub ids: &'a [String],
    /// The layer that they are to be taken from.
    pub layer: super::LayerWish,
    /// Whether their species is to be recognised even if the options do not ask for that.
    pub seeks_the_species: bool,
}

pub(super) struct SideSources {
    pub sample_sheet: Option<Source>,
    pub gene_table: Option<Source>,
    pub groups: Option<Source>,
}

impl SideSources {
    pub fn open(options: &InputOptions, beside: &Origin) -> Result<Self> {
        let open = |path: &Option<PathBuf>| path.as_ref().map(|path| Source::open_beside(path, beside)).transpose();
        Ok(Self {
            sample_sheet: open(&options.sample_sheet)?,
            gene_table: open(&options.gene_table)?,
            groups: if options.has_built_in_groups() { None } else { open(&options.groups)? },
        })
    }

    /// Makes this sheet of the matrix's own workbook the sample sheet, unless the user has given another.
    pub fn take_the_tab_of_samples(&mut self, workbook: Source, tab: &str) -> Option<Message> {
        let is_open = |sheet: &Source| sheet.has_the_content_of(&workbook) && sheet.side_sheets.is_empty();
        if !self.sample_sheet.as_ref().is_none_or(is_open) {
            return None;
        }
        let mut sheet = workbook;
        sheet.side_sheets = vec![tab.to_owned()];
        self.sample_sheet = Some(sheet);
        Some(
            Message::note(
                "samples-from-the-file",
                format!("the sheet \"{}\" serves as the sample sheet", excerpt(tab)),
            )
            .about([tab]),
        )
    }

    /// A fault in a side file is passed over here, and reported when the file is joined to the matrix.
    pub fn names(&self, matrix: &Source, wanted: WantedGenes, beside: &Origin) -> SideNames {
        // The matrix's own table must not pass for its sheet.
        let is_another_file = |source: &&Source| !source.has_the_content_of(matrix);
        let mut names = SideNames::default();
        for grid in self.sample_sheet.iter().filter(is_another_file).flat_map(grids_of) {
            names.add_sample_sheet(&grid);
        }

        // A pipe can be read only once, which the later step must do.
        let can_be_read_twice = |path: &&Path| beside.held_files.is_file(path) && !is_a_stream(path);
        let list = wanted.file.filter(can_be_read_twice).and_then(|path| Source::open_beside(path, beside).ok());
        for source in [&self.gene_table, &self.groups, &list].into_iter().flatten().filter(is_another_file) {
            add_genes_of(source, &mut names);
        }
        names.add_genes(wanted.ids.iter().map(String::as_str));
        names
    }
}

fn grids_of(source: &Source) -> Vec<Grid> {
    if signatures::is_a_workbook(&source.bytes) {
        return workbook::visible_tables(&source.bytes).unwrap_or_default();
    }
    if signatures::is_of_r(&source.bytes) {
        return r::tables(&source.bytes).unwrap_or_default().into_iter().map(|(_, grid)| grid).collect();
    }
    let text = source.text(&mut Messages::default()).unwrap_or_default();
    Vec::from_iter(Grid::parse(&text, guess_delimiter(&text, Content::Text)).ok())
}

fn add_genes_of(source: &Source, names: &mut SideNames) {
    if signatures::has_named_tables(&source.bytes) {
        for grid in grids_of(source) {
            names.add_genes(grid.rows().into_iter().flat_map(|row| row.cells()));
        }
    } else if let Ok(text) = source.text(&mut Messages::default()) {
        names.add_genes(text[..text.floor_char_boundary(BYTES_OF_GENES)].split(['\n', '\t', ',', ';']));
    }
}
