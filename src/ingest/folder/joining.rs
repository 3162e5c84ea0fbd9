//! Joining the samples' files by gene id.

use std::cmp::Reverse;
use std::collections::HashMap;

use ndarray::Array2;

use super::files::{FILES_SHOWN, FoundFile};
use super::sample_file::{Member, SampleFile};
use super::{sample_names, strand};
use crate::error::{Error, Result};
use crate::ingest::table::ColumnName;
use crate::ingest::table::{COLUMNS_LEFT_OUT, KNOWN_FORMAT, NO_HEADER};
use crate::ingest::{InputOptions, Source, p_value_in};
use crate::matrix::{Annotation, ColumnRole, Matrix, Origin};
use crate::message::{Message, Messages};
use crate::words::{count, plain, some_of};

/// A file is searched for this many ids, to tell whether it was meant as a sample's.
const IDS_SEARCHED: usize = 20;

/// Files with the same kind of columns.
#[derive(Default)]
pub(super) struct Joined<'a> {
    ids: Vec<String>,
    /// The rows of each id. An id may stand several times in a file.
    rows_of: HashMap<String, Vec<usize>>,
    /// The description of the columns, which is taken from the first file.
    origin: Option<Origin>,
    gene_annotations: Vec<Annotation>,
    members: Vec<Member<'a>>,
    /// Each warning, with the files that gave it.
    messages: Vec<(Message, Vec<&'a str>)>,
}

/// A key that is equal for files which hold the same measure in the same layout.
pub(super) fn kind_of(sample: &SampleFile) -> String {
    let names = &sample.matrix.sample_names;
    let measure = ColumnName::new(&names[0]);
    let holds_one_sample = names.len() == 1 || strand::are_strands(names);
    let others = sample.matrix.origin.columns.iter().filter(|column| column.role == ColumnRole::Annotation).count();
    // A column that is named after its BAM file may have any word in its path.
    let key = if measure.stem().is_empty() { measure.measure_key() } else { String::new() };
    match &sample.matrix.origin.known_format {
        Some(format) => format!("{holds_one_sample} {format} {key}"),
        None => format!("{holds_one_sample} {others} {key}"),
    }
}

impl<'a> Joined<'a> {
    pub fn genes(&self) -> usize {
        self.ids.len()
    }

    pub fn columns(&self) -> usize {
        self.members.iter().map(|member| member.columns.len()).sum()
    }

    pub fn files(&self) -> impl Iterator<Item = &'a FoundFile> {
        self.members.iter().map(|member| member.file)
    }

    /// Ranks how likely these files are to be the samples. A known tool counts most, then many files, and then genes
    /// over transcripts.
    pub fn claim(&self) -> impl Ord + use<> {
        let is_one_sample_each = self.members.iter().all(|member| member.columns.len() == 1);
        let is_known = self.origin.as_ref().is_some_and(|origin| origin.known_format.is_some());
        (
            is_known || self.files().any(|file| file.tool().is_some()),
            self.members.len(),
            is_one_sample_each,
            Reverse(self.genes()),
        )
    }

    pub fn add(&mut self, sample: SampleFile<'a>) {
        let SampleFile { file, record, matrix } = sample;
        let rows = self.rows_for(&matrix.gene_ids);

        let effective_lengths = matrix.gene_annotations.iter().find(|column| names_effective_lengths(&column.name));
        let effective_lengths = effective_lengths
            .map(|column| self.lined_up(&rows, column.values.iter().map(|text| text.parse().unwrap_or(f64::NAN))));
        let is_named = |test: fn(&ColumnName) -> bool| {
            matrix.gene_annotations.iter().find(|column| test(&ColumnName::new(&column.name)))
        };
        let p_values =
            is_named(|name| name.names_adjusted_p_values()).or_else(|| is_named(|name| name.names_p_values()));
        let p_values = p_values.map(|column| {
            (
                column.name.clone(),
                self.lined_up(&rows, column.values.iter().map(|text| p_value_in(text).unwrap_or(f64::NAN))),
            )
        });

        let mut columns = Vec::new();
        for (name, values) in matrix.sample_names.into_iter().zip(matrix.values.columns()) {
            columns.push((name, self.lined_up(&rows, values.iter().copied())));
        }
        self.members.push(Member { file, record, genes: rows.len(), columns, effective_lengths, p_values });

        for message in matrix.messages.into_iter().filter(is_news) {
            match self.messages.iter_mut().find(|(earlier, _)| *earlier == message) {
                Some((_, files)) => files.push(&file.name),
                None => self.messages.push((message, vec![&file.name])),
            }
        }
        self.keep_shared_annotations(matrix.gene_annotations, &rows);
        self.origin.get_or_insert(matrix.origin);
    }

    /// Puts a file's values into these rows. The other rows are missing.
    fn lined_up(&self, rows: &[usize], values: impl Iterator<Item = f64>) -> Vec<f64> {
        let mut column = vec![f64::NAN; self.ids.len()];
        for (&row, value) in rows.iter().zip(values) {
            column[row] = value;
        }
        column
    }

    /// Puts the columns side by side. A column lacks the genes that only later files list.
    fn table_of(&self, columns: &[&Vec<f64>]) -> Array2<f64> {
        let value = |(gene, sample): (usize, usize)| columns[sample].get(gene).copied().unwrap_or(f64::NAN);
        Array2::from_shape_fn((self.ids.len(), columns.len()), value)
    }

    fn rows_for(&mut self, ids: &[String]) -> Vec<usize> {
        if self.ids == ids {
            return (0..ids.len()).collect();
        }

        let mut times_met: HashMap<&str, usize> = HashMap::new();
        let mut rows = Vec::new();
        for id in ids {
            let times = times_met.entry(id).or_default();
            let own = self.rows_of.entry(id.clone()).or_default();
            if own.len() == *times {
                own.push(self.ids.len());
                self.ids.push(id.clone());
            }
            rows.push(own[*times]);
            *times += 1;
        }
        rows
    }

    /// A column that differs between the files, such as the TPM, says nothing of the gene.
    fn keep_shared_annotations(&mut self, annotations: Vec<Annotation>, rows: &[usize]) {
        if self.origin.is_none() {
            self.gene_annotations = annotations;
            return;
        }

        let genes = self.ids.len();
        self.gene_annotations.retain_mut(|ours| {
            let Some(theirs) = annotations.iter().find(|theirs| theirs.name == ours.name) else { return false };
            let known = ours.values.len();
            ours.values.resize(genes, String::new());
            for (&row, text) in rows.iter().zip(&theirs.values) {
                if row >= known {
                    ours.values[row].clone_from(text);
                } else if ours.values[row] != *text {
                    return false;
                }
            }
            true
        });
    }

    /// Whether a file that could not be read was meant as a sample's, and so must not be passed over.
    pub fn should_hold(&self, file: &FoundFile, options: &InputOptions) -> bool {
        let first = self.members[0].file;
        if first.tool().is_some() || file.extension() != first.extension() {
            return first.tool().is_some() && file.tool() == first.tool();
        }

        let Ok(source) = Source::open_matrix(&file.path, options) else { return true };
        let Ok(text) = source.text(&mut Messages::default()) else { return true };
        let ids = &self.ids[..self.ids.len().min(IDS_SEARCHED)];
        let cells = || text.split(['\n', '\t', ',', ';', ' ', '"']);
        text.trim().lines().count() < 2 || cells().any(|cell| ids.iter().any(|id| id == cell))
    }

    pub fn into_matrix(mut self, messages: &mut Messages) -> Result<Matrix> {
        self.check_overlap(messages)?;
        let strand_remark = strand::choose(&mut self.members);
        messages.extend(strand_remark.clone());
        for (message, files) in &self.messages {
            let is_of_all = message.code == KNOWN_FORMAT && files.len() == self.members.len();
            let introduction = if is_of_all { String::new() } else { format!("{}: ", some_of(files, 1)) };
            messages.push(message.clone().introduced_by(&introduction));
        }

        let (names, files) = self.names_and_files();
        let columns: Vec<&Vec<f64>> =
            self.members.iter().flat_map(|member| &member.columns).map(|(_, values)| values).collect();
        let values = self.table_of(&columns);
        let lengths: Option<Vec<_>> = self.members.iter().map(|member| member.effective_lengths.as_ref()).collect();
        let lengths = lengths.filter(|lengths| lengths.len() == columns.len()).map(|lengths| self.table_of(&lengths));

        let p_values = self.p_values_of(&names);
        let mut matrix = Matrix::from_parts(values, self.ids, names);
        matrix.effective_lengths = lengths;
        matrix.gene_annotations = [self.gene_annotations, p_values].concat();
        matrix.origin = self.origin.unwrap_or(matrix.origin);
        if strand_remark.is_some() {
            strand::note_choice(&self.members[0].columns[0].0, &mut matrix.origin);
        }
        matrix.origin.format = "folder".into();
        matrix.origin.table_rows = None;
        matrix.origin.sample_files = files;
        matrix.origin.parts = self.members.into_iter().map(|member| member.record).collect();
        Ok(matrix)
    }

    /// The P values of each file as an annotation, which is named after that file's sample.
    fn p_values_of(&self, samples: &[String]) -> Vec<Annotation> {
        let mut annotations = Vec::new();
        for (member, sample) in self.members.iter().zip(samples).filter(|_| samples.len() == self.members.len()) {
            let Some((name, p_values)) = &member.p_values else { continue };
            let text =
                |gene: usize| p_values.get(gene).filter(|p| !p.is_nan()).map(|p| format!("{p:e}")).unwrap_or_default();
            annotations.push(Annotation::new(format!("{sample} {name}"), (0..self.ids.len()).map(text).collect()));
        }
        annotations
    }

    /// A file with one sample names it by its path, and one with several by its header.
    fn names_and_files(&self) -> (Vec<String>, Vec<String>) {
        let paths: Vec<&str> = self.files().map(|file| file.name.as_str()).collect();
        let (mut names, mut files) = (Vec::new(), Vec::new());
        for (member, name) in self.members.iter().zip(sample_names::from_paths(&paths)) {
            for (column, _) in &member.columns {
                names.push(if member.columns.len() == 1 { name.clone() } else { column.clone() });
                files.push(member.file.name.clone());
            }
        }
        (names, files)
    }

    fn check_overlap(&self, messages: &mut Messages) -> Result<()> {
        let first = &self.members[0];
        for member in &self.members[1..] {
            let shared = member.columns[0].1[..first.genes].iter().filter(|value| !value.is_nan()).count();
            if 4 * shared < member.genes.min(first.genes) {
                let cause = format!("this file shares only {} with {}", count(shared, "gene"), first.file.name);
                let remedy = "Count all the samples on the same annotation, or move the file out of the folder.";
                return Err(Error::input(cause, remedy).in_file(member.file.path.display()));
            }
        }

        let short: Vec<&Member> = self.members.iter().filter(|member| member.genes < self.ids.len()).collect();
        if !short.is_empty() {
            let lacking =
                short.iter().map(|member| format!("{} lacks {}", member.file.name, self.ids.len() - member.genes));
            let text = format!(
                "the files do not all list the same genes ({}); those cells are missing, and `--missing zero` makes \
                 them zero. Check that no file is cut short",
                some_of(lacking, FILES_SHOWN)
            );
            messages.push(
                Message::warning("files-with-other-genes", text).about(short.iter().map(|member| &member.file.name)),
            );
        }
        Ok(())
    }
}

fn names_effective_lengths(column: &str) -> bool {
    ["effectivelength", "efflength"].contains(&plain(column).as_str())
}

/// Whether a warning about one file is worth passing on. It is usual for such a file to lack a header, or to have
/// unused columns.
fn is_news(message: &Message) -> bool {
    ![NO_HEADER, COLUMNS_LEFT_OUT].contains(&message.code.as_str())
}
