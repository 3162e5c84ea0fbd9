//! What the rows are. The program's sentences speak of genes, and get the right word when they are done.

use std::sync::LazyLock;

use regex_lite::{Captures, Regex};
use serde::{Deserialize, Serialize};

use crate::matrix::{ColumnRole, Matrix, Quantity};
use crate::words::plain;

/// Words in the heading of the ids, with what they make the rows. The first that fits is taken.
const HEADINGS: [(&str, &str); 11] = [
    ("gene", "gene"),
    ("peptide", "peptide"),
    ("protein", "protein"),
    ("metabolite", "metabolite"),
    ("binbase", "metabolite"),
    ("compound", "compound"),
    ("lipid", "lipid"),
    ("taxon", "taxon"),
    ("otu", "OTU"),
    ("asv", "ASV"),
    ("transcript", "transcript"),
];
const IRREGULAR: [(&str, &str); 7] = [
    ("taxon", "taxa"),
    ("genus", "genera"),
    ("phylum", "phyla"),
    ("locus", "loci"),
    ("species", "species"),
    ("virus", "viruses"),
    ("class", "classes"),
];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct RowNoun {
    one: String,
    many: String,
}

impl RowNoun {
    /// The `word` may be of one row or of many.
    pub fn of(word: &str) -> Self {
        let word = word.trim();
        let (one, many) = if let Some(&(one, many)) = IRREGULAR.iter().find(|pair| pair.0 == word || pair.1 == word) {
            (one.to_owned(), many.to_owned())
        } else if let Some(stem) =
            word.strip_suffix("ies").or(word.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o'])))
        {
            (format!("{stem}y"), format!("{stem}ies"))
        } else {
            let one = word.strip_suffix('s').unwrap_or(word);
            (one.to_owned(), format!("{one}s"))
        };
        Self { one, many }
    }

    /// What the format, the ids or their heading say that the rows are. It is None if they are genes, as far as is known.
    pub fn told_by(matrix: &Matrix) -> Option<Self> {
        static OF_TRANSCRIPTS: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"^ENS[A-Z]*T\d{11}|^[NX][MR]_\d+").expect("it is valid"));
        let origin = &matrix.origin;
        if let Some(word) = origin.rows_are.filter(|_| origin.merged_by.is_none()) {
            return Some(Self::of(word));
        }
        let of_the_ids = origin.columns.iter().find(|column| column.role == ColumnRole::Id).map(|column| &column.name);
        let heading = origin.merged_by.as_ref().or(of_the_ids).map(|name| plain(name)).unwrap_or_default();
        let by_heading = HEADINGS.iter().find(|(word, _)| heading.starts_with(word)).map(|&(_, noun)| noun);
        let is_a_cpg =
            |id: &String| id.strip_prefix("cg").is_some_and(|rest| rest.len() == 8 && rest.parse::<u32>().is_ok());

        let word = match by_heading {
            _ if origin.quantity == Some(Quantity::ProteinIntensities) => {
                if heading.contains("sequence") || heading.contains("peptide") { "peptide" } else { "protein" }
            }
            _ if matrix.gene_ids.iter().all(|id| OF_TRANSCRIPTS.is_match(id)) => "transcript",
            _ if matrix.gene_ids.iter().all(is_a_cpg) => "CpG site",
            Some("gene") | None => return None,
            Some(noun) => noun,
        };
        Some(Self::of(word))
    }

    /// The text with this word in the place of "gene", but not in names such as "gene set".
    pub fn put_into(&self, text: &str) -> String {
        static GENE: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"\b([Aa] )?([Gg])ene(s?)\b( (?:set|symbol|Ontology))?").expect("it is valid"));
        let replaced = |found: &Captures| {
            if found.get(4).is_some() {
                return found[0].to_owned();
            }
            let word = if found[3].is_empty() { &self.one } else { &self.many };
            let mut letters = word.chars();
            let word = match &found[2] {
                "G" => letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect(),
                _ => word.clone(),
            };
            let joint = if word.to_lowercase().starts_with(['a', 'e', 'i', 'o']) { "n " } else { " " };
            found.get(1).map_or(word.clone(), |article| format!("{}{joint}{word}", article.as_str().trim()))
        };
        GENE.replace_all(text, replaced).into_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_word_takes_the_number_the_capital_and_the_article_of_the_one_that_it_replaces() {
        let text = "Genes are in geneorder's gene set. A gene has the gene's mean of 3 genes.";
        for (word, expected) in [
            ("taxa", "Taxa are in geneorder's gene set. A taxon has the taxon's mean of 3 taxa."),
            (
                "antibody",
                "Antibodies are in geneorder's gene set. An antibody has the antibody's mean of 3 antibodies.",
            ),
            ("pathways", "Pathways are in geneorder's gene set. A pathway has the pathway's mean of 3 pathways."),
        ] {
            assert_eq!(RowNoun::of(word).put_into(text), expected);
        }
    }
}
