//! Which options name files. This is the only list of them: pipelines, the command, Python and R all follow it.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::ingest::InputOptions;
use crate::look::FigureOptions;
use crate::prepare::{PrepareOptions, names_a_file};
use crate::setting::Setting;

/// The field of an option that names a file, or can do so.
pub(crate) enum FileField<'a> {
    Required(&'a mut PathBuf),
    Optional(&'a mut Option<PathBuf>),
    Several(&'a mut Vec<PathBuf>),
    /// It is no file if it is a name, such as that of a font's family.
    FileOrName {
        text: &'a mut Option<PathBuf>,
        is_a_file: bool,
    },
    /// Each is a file if it is named like one, and otherwise a list of columns.
    FilesOrColumns(&'a mut Vec<PathBuf>),
    /// A list of names. A user may type the path of a file that lists them.
    Names(&'a mut Vec<String>),
}

/// The parts of a job that can name files.
#[derive(Default)]
pub(crate) struct Sections<'a> {
    pub input: Option<&'a mut InputOptions>,
    pub prepare: Option<&'a mut PrepareOptions>,
    pub figure: Option<&'a mut FigureOptions>,
    /// The options that the job has outside these sections.
    pub own_files: Vec<(Setting, FileField<'a>)>,
}

impl<'a> Sections<'a> {
    pub fn of_matrix(input: &'a mut InputOptions, prepare: &'a mut PrepareOptions) -> Self {
        Self { input: Some(input), prepare: Some(prepare), ..Self::default() }
    }

    pub fn with_figure(self, figure: &'a mut FigureOptions) -> Self {
        Self { figure: Some(figure), ..self }
    }

    pub fn with_file(mut self, setting: Setting, field: FileField<'a>) -> Self {
        self.own_files.push((setting, field));
        self
    }

    pub fn file_fields(self) -> Vec<(Setting, FileField<'a>)> {
        let mut fields = Vec::new();
        if let Some(input) = self.input {
            let has_a_file_of_groups = !input.has_built_in_groups();
            fields.push((Setting::MATRIX, FileField::Required(&mut input.matrix)));
            fields.push((
                Setting::GROUPS,
                FileField::FileOrName { text: &mut input.groups, is_a_file: has_a_file_of_groups },
            ));
            fields.push((Setting::SAMPLE_SHEET, FileField::Optional(&mut input.sample_sheet)));
            fields.push((Setting::GENE_TABLE, FileField::Optional(&mut input.gene_table)));
        }
        if let Some(prepare) = self.prepare {
            fields.push((Setting::GENES, FileField::Optional(&mut prepare.genes)));
            fields.push((Setting::MORE_GENES, FileField::Several(&mut prepare.more_genes)));
            fields.push((Setting::SAMPLES, FileField::Names(&mut prepare.samples)));
            fields.push((Setting::DROP_SAMPLES, FileField::Names(&mut prepare.drop_samples)));
            fields.push((Setting::BESIDE, FileField::FilesOrColumns(&mut prepare.beside)));
            fields.push((Setting::DROP_GENES, FileField::Names(&mut prepare.drop_genes)));
        }
        fields.extend(self.own_files);
        if let Some(figure) = self.figure {
            let is_a_file = figure.font_file().is_some();
            fields.push((Setting::MARK, FileField::Names(&mut figure.mark)));
            fields.push((Setting::FONT, FileField::FileOrName { text: &mut figure.font, is_a_file }));
        }
        fields
    }
}

impl<'a> FileField<'a> {
    /// The files that a run will read through this option.
    pub fn paths(self) -> Vec<&'a mut PathBuf> {
        match self {
            Self::Required(path) => vec![path],
            Self::Optional(path) | Self::FileOrName { text: path, is_a_file: true } => path.iter_mut().collect(),
            Self::Several(paths) => paths.iter_mut().collect(),
            Self::FilesOrColumns(entries) => entries.iter_mut().filter(|entry| names_a_file(entry)).collect(),
            Self::FileOrName { is_a_file: false, .. } | Self::Names(_) => Vec::new(),
        }
    }

    /// Takes a single path exactly as the system spells it, which need not be in UTF-8.
    pub fn take_exactly(self, exact: &OsString) {
        match self {
            Self::Required(path) => *path = exact.into(),
            Self::Optional(path) | Self::FileOrName { text: path, .. } => *path = Some(exact.into()),
            Self::Several(_) | Self::FilesOrColumns(_) | Self::Names(_) => {}
        }
    }
}
