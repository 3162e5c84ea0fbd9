//! Whether names look like those of genes, proteins, metabolites or taxa, or like those of samples.

use std::collections::HashSet;
use std::sync::LazyLock;

use regex_lite::Regex;

use super::line::spread_over;
use super::name::{ColumnName, series_of};
use super::vocabulary::without_unit;

/// The ids of databases and platforms. R may have put an X before one.
const ACCESSION: &str = r"(?x) ^X? (?:
    # genes and transcripts
    ENS[A-Z]{0,6}[GTP]\d{6} | [NX][MRP]_\d{4} | LOC\d{5} | FB(?:gn|tr)\d | WBGene\d | AT[1-5CM]G\d{5}
    | Y[A-P][LR]\d{3}[CW] | Os\d\dg\d | Solyc\d | Zm\d{5} | TRINITY_ | MSTRG\.\d | XLOC_\d
    | [A-Z][\w.-]+(?:\ \(\d{2,}\)|\|\d+)$ | (?i:(?:[a-z]{3}[-._])?(?:mir|let)[-._]?\d)
    # probes and places on the genome
    | .*_at$ | ILMN_\d | A_\d\d_P\d | cg\d{8} | rs\d{4} | chr\w{1,2}[:_.-]\d+[_.-]\d
    # proteins and their assays
    | (?:sp\||tr\|)?(?:[OPQ]\d[A-Z\d]{3}\d|A0A[A-Z\d]{7})\b | OID\d{5} | seq\.\d+\.\d
    # metabolites and lipids
    | HMDB\d | Bin\.\d+\.\d | [CK]\d{5}$ | M\d+T\d+ | (?:L?P[ACEGIS]|lysoPC|SM|[DT]A?G|CE|(?:Hex)?Cer)[\ (.].*\d\d[:._]\d
    # taxa and their sequences
    | (?:.*\W)?[dkpcofgs]__ | (?:Bacteria|Archaea|Eukaryota)[;|.] | [ACGT]{30}
    # gene sets
    | GO:\d | (?:HALLMARK|KEGG|REACTOME|GOBP)_
    # features that were only numbered
    | (?i:(?:z?otu|asv|gene|protein|probe|feature|metabolite|compound|peak|transcript|taxon|species)[-._\ ]?\d)
)";

/// The accessions of samples, the barcodes of cells, the names of instruments' files, and times.
const SAMPLE_CODE: &str = r"(?x) ^X? (?:
    GSM\d | [SED]R[RXS]\d | SAM[NED]\w?\d | ENC(?:SR|FF)\d | (?:TCGA|TARGET|GTEX|ACH|C3[LN])[-._] | SIDM\d | (?:NA|HG)\d{5}
    | (?:.*[-._])?[ACGT]{12,16}(?:[-._]\w+)?$ | (?i:.*\.(?:bam|raw|mzml|mzxml|cel|fcs|rcc|wiff|cdf)$)
    | (?i:cell[-._\ ]?\d) | (?i:(?:.*[-._\ ])?\d+[-._\ ]?(?:h|hr|min|d|dpi)$)
)";

const WORDS_OF_SAMPLES: &str = "sample patient subject participant donor mouse animal rep replicate ctrl ctl control wt ko \
    mock treated untreated trt vehicle dmso tumor tumour normal healthy case blank qc pool day week";

/// Large families of genes, whose symbols go on with a number, and the proteins that panels measure most often.
const GENE_FAMILIES: &str = "abca abcb abcc abcg adam adamts akt aldh ankrd anxa arhgap atp bcl bmp brca casp ccdc ccl ccna \
    ccnb ccnd ccne ccr cd cdc cdh cdk cdkn cldn col cox csf cxcl cxcr cyp ddx dusp eif erbb esr fam fbxo fgf fgfr foxa foxo \
    foxp gata gpr hoxa hoxb hoxc hspa igf igfbp il ip irf itga itgb jak kif klf krt lgals linc mapk mcm mcp mip mki mmp mrpl \
    myh myo ndufa notch olfr pax pdcd ppp psma psmb rab rnf rpl rps serpina serpine slc smad sox stat tgfb timp tlr tmem \
    tnfrsf tnfsf tp trim ube usp wdr wnt zfp znf";
const WELL_KNOWN_GENES: &str = "actb gapdh tnf tnfa tnfalpha ifng ifngamma vegf vegfa egfr myc kras braf pten alb apoe crp \
    gmcsf gcsf eotaxin rantes vim epcam ptprc gzmb fos jun";

/// How the names of metabolites and taxa end. Drugs and nutrients end so too, and those may name samples.
const ENDINGS: [&str; 16] = [
    "acid",
    "ate",
    "ine",
    "ose",
    "itol",
    "erol",
    "amide",
    "aceae",
    "ales",
    "bacter",
    "bacterium",
    "coccus",
    "bacillus",
    "monas",
    "ella",
    "oides",
];

const NAMES_SAMPLED: usize = 100;
/// Fewer names than this show no pattern.
const LEAST_NAMES: usize = 4;

/// What most names on one side of a table look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Look {
    Samples,
    /// The names differ only in their numbers, as those of samples often do.
    Numbered,
    Nothing,
    /// The names are short codes like gene symbols, but cell lines have such names too.
    Symbols,
    /// Several of the names end as those of metabolites or taxa do.
    Substances,
    /// Several of the names are those of well-known genes.
    KnownGenes,
    Accessions,
}

pub(super) fn look_of(names: &[&str]) -> Look {
    let mut names = spread_over(names, NAMES_SAMPLED);
    names.retain(|name| name.contains(char::is_alphabetic));
    let many = |test: fn(&str) -> bool, least_percent: usize| {
        let fitting = names.iter().filter(|name| test(name)).count();
        fitting > 1 && 100 * fitting >= least_percent * names.len()
    };
    let series: HashSet<String> = names.iter().map(|name| series_of(name)).collect();

    if many(names_a_sample, 50) {
        Look::Samples
    } else if many(is_an_accession, 60) {
        Look::Accessions
    } else if many(is_a_known_gene, 15) {
        Look::KnownGenes
    } else if many(is_a_substance, 15) {
        Look::Substances
    } else if names.len() < LEAST_NAMES {
        Look::Nothing
    } else if 2 * series.len() <= names.len() && series.iter().any(|one| one.contains('#')) {
        Look::Numbered
    } else if many(is_like_a_symbol, 60) {
        Look::Symbols
    } else {
        Look::Nothing
    }
}

/// No id is longer, and the patterns take time for each letter.
fn start_of(name: &str) -> &str {
    const MOST_BYTES: usize = 120;
    &name[..name.floor_char_boundary(MOST_BYTES)]
}

pub(super) fn is_an_accession(name: &str) -> bool {
    static PATTERN: LazyLock<Regex> = LazyLock::new(|| Regex::new(ACCESSION).expect("the pattern is valid"));
    PATTERN.is_match(start_of(name))
}

fn names_a_sample(name: &str) -> bool {
    static PATTERN: LazyLock<Regex> = LazyLock::new(|| Regex::new(SAMPLE_CODE).expect("the pattern is valid"));
    let is_a_samples_word = |word: &str| WORDS_OF_SAMPLES.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    ColumnName::new(name).words().any(is_a_samples_word) || PATTERN.is_match(start_of(name))
}

pub(super) fn is_a_known_feature(name: &str) -> bool {
    is_a_known_gene(name) || is_a_substance(name)
}

fn is_a_substance(name: &str) -> bool {
    let name = without_unit(name);
    ENDINGS.iter().any(|ending| name.len() > ending.len() + 3 && name.ends_with(ending))
}

fn is_a_known_gene(name: &str) -> bool {
    // The sample cdc15_10 is named after a gene, but has a number of its own.
    let is_a_number = |word: &str| word.starts_with(|letter: char| letter.is_ascii_digit());
    let words: Vec<&str> = ColumnName::new(name).words().collect();
    if words.windows(2).any(|pair| is_a_number(pair[0]) && is_a_number(pair[1])) {
        return false;
    }

    let name = without_unit(name);
    let letters = name.split(|letter: char| letter.is_ascii_digit()).next().unwrap_or("");
    let is_of_a_family = letters.len() < name.len() && GENE_FAMILIES.split(' ').any(|family| family == letters);
    is_of_a_family || WELL_KNOWN_GENES.split(' ').any(|gene| gene == name)
}

/// Whether the name is one short word that has a digit or no small letter.
fn is_like_a_symbol(name: &str) -> bool {
    const LONGEST: usize = 15;

    let is_one_word = name.chars().all(|letter| letter.is_ascii_alphanumeric() || "-.".contains(letter));
    let is_a_code = name.contains(|letter: char| letter.is_ascii_digit()) || !name.contains(char::is_lowercase);
    (2..=LONGEST).contains(&name.len()) && is_one_word && is_a_code
}

/// Whether the name is a code, and not a word or a phrase such as "tumour size".
pub(super) fn is_like_an_id(name: &str) -> bool {
    is_like_a_symbol(name) || is_an_accession(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_known_by_their_look() {
        let cases = [
            ("ENSG00000141510.18|ENSMUSG00000000001|X1007_s_at|TSPAN6 (7105)|hsa-miR-21-5p", Look::Accessions),
            ("Otu0001|k__Bacteria;p__Firmicutes|PC aa C34:1|Q9P0Z9|seq.10000.28", Look::Accessions),
            ("IL-6 (pg/ml)|Cxcl10|ADA|OPG|uPA", Look::KnownGenes),
            ("Alanine|Citric acid|Glucose|Urea", Look::Substances),
            ("A549|HELA|MCF7|K562", Look::Symbols),
            ("liver|brain|heart|lung", Look::Nothing),
            ("A1|A2|B1|B2", Look::Numbered),
            ("TCGA.BH.A18P.01|GSM52|AAACCTGAGAAGGCCT-1|WT_2|heat_30min", Look::Samples),
        ];
        for (names, look) in cases {
            assert_eq!(look_of(&Vec::from_iter(names.split('|'))), look, "{names}");
        }
    }
}
