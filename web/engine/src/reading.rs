//! What the page asks about the files, before and beside any order.

use geneorder::serde_json::{self, Value, json};
use geneorder::{
    CheckJob, EditedSheet, FileRole, HeatmapJob, InputOptions, InspectJob, Job, Matrix, OrderJob, Species,
};
use wasm_bindgen::prelude::*;

use crate::{Answer, Engine, Result, inspection, watched};

const TERMS_OFFERED: usize = 20;
/// Smaller terms are offered last.
const FEWEST_GENES_OF_A_FIGURE: usize = 8;

type Role = geneorder::Result<(FileRole, String)>;

#[wasm_bindgen]
impl Engine {
    pub fn find_matrix(&self, folder: &str) -> Result<String> {
        Ok(self.files.find_matrix(folder)?.display().to_string())
    }

    /// What each file is to the matrix that the settings read.
    pub fn roles(&self, settings: &str, paths: Vec<String>) -> Result<String> {
        let mut input = self.input(settings)?;
        let matrix = Matrix::read(&input)?;
        let mut roles = Vec::from_iter(paths.iter().map(|path| matrix.role_of(path)));

        // A list may name the genes by the symbols that only the gene table has.
        let gene_table = roles.iter().position(|role| matches!(role, Ok((FileRole::GeneTable, _))));
        if let Some(at) = gene_table.filter(|_| roles.iter().any(|role| role.is_err())) {
            input.gene_table = Some(paths[at].clone().into());
            let with_symbols = Matrix::read(&input).unwrap_or(matrix);
            for (role, path) in roles.iter_mut().zip(&paths).filter(|(role, _)| role.is_err()) {
                *role = with_symbols.role_of(path);
            }
        }
        Ok(described(roles))
    }

    pub fn roles_beside_a_result(&self, settings: &str, paths: Vec<String>) -> Result<String> {
        Ok(described(self.job::<HeatmapJob>(settings)?.applied(&watched())?.roles_of(&paths)?))
    }

    /// A table that cannot be read is taken to be mended by the next one. The next one must be readable to pass for that.
    pub fn is_a_version(&self, settings: &str, of_the_earlier: &str) -> Result<bool> {
        let Ok(earlier) = Matrix::read(&self.input(of_the_earlier)?) else { return Ok(true) };
        Ok(Matrix::read(&self.input(settings)?).is_ok_and(|matrix| matrix.is_a_version_of(&earlier)))
    }

    pub fn sheets_of(&self, path: &str) -> Vec<String> {
        self.files.sheets_of(path)
    }

    pub fn annotation_of_cell_types(&self, settings: &str) -> Result<Option<String>> {
        Ok(Matrix::read(&self.input(settings)?)?.annotation_of_cell_types().map(str::to_owned))
    }

    pub fn inspect(&self, settings: &str) -> Result<String> {
        let output = self.job::<InspectJob>(settings)?.run(&watched())?;
        Ok(inspection::condensed(output.report).to_string())
    }

    pub fn inspect_a_result(&self, settings: &str) -> Result<String> {
        let shown = self.job::<HeatmapJob>(settings)?.applied(&watched())?;
        Ok(inspection::condensed(shown.inspection()).to_string())
    }

    pub fn check(&self, settings: &str) -> Result<Answer> {
        Ok(Answer::of_output(&self.job::<CheckJob>(settings)?.run(&watched())?))
    }

    pub fn table_of_the_test(&self, settings: &str) -> Result<String> {
        Ok(self.job::<OrderJob>(settings)?.table_of_the_test(&watched())?)
    }

    pub fn terms_like(&self, species: &str, words: &str) -> Result<String> {
        let mut terms = serde_json::from_value::<Species>(species.into())?.terms_like(words);
        terms.truncate(TERMS_OFFERED);
        terms.sort_by_key(|&(_, name, size)| {
            size < FEWEST_GENES_OF_A_FIGURE && !name.eq_ignore_ascii_case(words.trim())
        });
        Ok(Value::from_iter(terms.into_iter().map(|(id, name, size)| json!({ "id": id, "name": name, "size": size })))
            .to_string())
    }

    pub fn paste(&self, sheet: &str, text: &str, row: usize, column: usize, files: Vec<String>) -> Result<String> {
        let mut sheet: EditedSheet = serde_json::from_str(sheet)?;
        let messages = sheet.paste(text, row, column, &files)?;
        Ok(json!({ "sheet": sheet, "messages": messages }).to_string())
    }

    fn input(&self, settings: &str) -> Result<InputOptions> {
        Ok(self.job::<InspectJob>(settings)?.input)
    }
}

fn described(roles: Vec<Role>) -> String {
    let described = roles.into_iter().map(|role| match role {
        Ok((role, reason)) => json!({ "role": role, "reason": [reason] }),
        Err(error) => json!({ "role": "unused", "reason": error.text() }),
    });
    Value::from_iter(described).to_string()
}
