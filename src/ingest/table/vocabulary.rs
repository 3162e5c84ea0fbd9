//! The words that tools put in the names of columns and rows. They support what the values show.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::matrix::Quantity;
use crate::words::plain;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ingest) enum Meaning {
    AdjustedPValue,
    PValue,
    TestStatistic,
    /// An error or a confidence limit.
    Spread,
    Chromosome,
    Coordinate,
    /// Any other property of a gene.
    GeneProperty,
    /// A mean or a sum over samples.
    Summary,
    /// Of several measures of the same samples, the one with the highest rank serves a heatmap best.
    Measure {
        quantity: Quantity,
        rank: u8,
    },
    Normalised,
    Logged,
    /// A word such as "raw" that tells variants of a measure apart, and means nothing without a measure.
    Variant,
    /// A word that turns a p-value into an adjusted p-value.
    Adjusted,
}

impl Meaning {
    /// Whether a column of this meaning holds no expression.
    pub(super) fn annotates(self) -> bool {
        use Meaning::*;
        matches!(self, AdjustedPValue | PValue | TestStatistic | Spread | Chromosome | Coordinate | GeneProperty)
    }
}

/// How far a word can be trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ingest) enum Trust {
    /// The word counts wherever it stands in a name.
    Anywhere,
    /// The word counts if it is the whole name, or follows a word such as "gene". Elsewhere it is only a hint.
    Alone,
    /// Samples may have this word in their names too, so the values must agree with it.
    Hint,
}

pub(in crate::ingest) struct Entry {
    pub meaning: Meaning,
    pub trust: Trust,
    /// The spellings are in lower case, and have only letters and digits.
    spellings: &'static [&'static str],
}

const fn entry(meaning: Meaning, trust: Trust, spellings: &'static [&'static str]) -> Entry {
    Entry { meaning, trust, spellings }
}

const fn measure(quantity: Quantity, rank: u8, spellings: &'static [&'static str]) -> Entry {
    entry(Meaning::Measure { quantity, rank }, Trust::Anywhere, spellings)
}

pub(in crate::ingest) const RANK_OF_COUNTS: u8 = 80;
/// The rank of columns whose names do not say what they measure.
pub(super) const RANK_OF_PLAIN_VALUES: u8 = 66;
/// Below this, a measure is not the expression of a sample.
pub(super) const LEAST_RANK_OF_EXPRESSION: u8 = 40;
pub(super) const RANK_OF_SUMMARIES: u8 = 32;

static TERMS: &[Entry] = {
    use Meaning::*;
    use Quantity::*;
    use Trust::*;
    &[
        entry(AdjustedPValue, Anywhere, &["padj", "padjust", "padjusted", "adjp", "adjpval", "adjpvalue", "fdr"]),
        entry(AdjustedPValue, Anywhere, &["qvalue", "qvalues", "qval", "qvals", "fwer", "bonferroni", "svalue"]),
        entry(AdjustedPValue, Anywhere, &["falsediscoveryrate", "benjamini"]),
        entry(AdjustedPValue, Hint, &["q", "bh", "holm"]),
        entry(PValue, Anywhere, &["pvalue", "pvalues", "pval", "pvals", "probability", "ppde", "ppee"]),
        entry(PValue, Hint, &["p", "pv", "prob", "detection", "pep"]),
        entry(Adjusted, Hint, &["adj", "adjust", "adjusted"]),
        entry(TestStatistic, Anywhere, &["basemean", "aveexpr", "lfcse", "teststat", "statistic", "tstat", "tvalue"]),
        entry(TestStatistic, Anywhere, &["ttest", "anova", "dispersion", "significant", "significance"]),
        entry(TestStatistic, Hint, &["t", "b", "f", "z", "lr", "df", "stat", "wald", "pct", "auc"]),
        entry(Spread, Anywhere, &["stdev", "stddev", "stderr", "standarddeviation", "standarderror", "variance"]),
        entry(
            Spread,
            Anywhere,
            &["conflo", "confhi", "cil", "cir", "lowerbound", "upperbound", "variability", "uncertainty"],
        ),
        entry(
            Spread,
            Anywhere,
            &["conflow", "confhigh", "conflower", "confupper", "cilow", "cihigh", "cilower", "ciupper"],
        ),
        entry(Spread, Hint, &["sd", "se", "sem", "std", "cv", "var", "ci", "error", "err", "iqr", "mad"]),
        entry(Chromosome, Alone, &["chr", "chrom", "chromosome", "chromosomename", "seqname", "seqnames", "strand"]),
        entry(Coordinate, Anywhere, &["startposition", "endposition", "chromstart", "chromend", "txstart", "txend"]),
        entry(Coordinate, Anywhere, &["genestart", "geneend"]),
        entry(Coordinate, Hint, &["start", "end", "stop", "width", "position", "tss"]),
        entry(GeneProperty, Anywhere, &["effectivelength", "efflength", "sequencelength", "gccontent", "taxid"]),
        entry(GeneProperty, Anywhere, &["peptides", "peptidecount", "peptidecounts", "psms", "nbeads", "narrays"]),
        entry(GeneProperty, Anywhere, &["sequencecoverage", "molweight", "molecularweight", "kda", "entrez"]),
        entry(GeneProperty, Anywhere, &["calcpi"]),
        entry(
            GeneProperty,
            Anywhere,
            &["lod", "lodcalc", "lloq", "uloq", "limitofdetection", "missingdatafreq", "missingfreq"],
        ),
        entry(GeneProperty, Alone, &["length", "description", "note", "notes", "comment", "comments", "mw", "mz"]),
        entry(GeneProperty, Alone, &["coverage", "retentiontime", "mass", "charge", "exons", "biotype"]),
        entry(GeneProperty, Hint, &["gc", "cluster", "module", "score", "rank", "len", "size", "rt", "flag", "call"]),
        entry(GeneProperty, Hint, &["weight", "num", "number", "index", "bp"]),
        entry(Summary, Anywhere, &["mean", "means", "avg", "average", "median", "grouped", "rowsum", "rowsums"]),
        entry(Summary, Hint, &["total", "totals", "sum", "max", "maximum", "min", "minimum", "ave"]),
        measure(Ratios, 92, &["ratiohlnormalized", "ratiohmnormalized", "ratiomlnormalized"]),
        measure(ProteinIntensities, 90, &["lfqintensity", "maxlfqintensity", "maxlfq", "lfq"]),
        measure(ProteinIntensities, 88, &["reporterintensitycorrected"]),
        measure(ProteinIntensities, 86, &["reporterintensity"]),
        measure(Counts, RANK_OF_COUNTS, &["count", "counts", "readcount", "readcounts", "reads", "numreads"]),
        measure(Counts, RANK_OF_COUNTS, &["estcounts", "expectedcount", "rawcount", "rawcounts", "unstranded"]),
        measure(Counts, 78, &["strandedfirst", "strandedsecond"]),
        measure(Intensities, 72, &["intensity", "intensities", "abundance", "abundances", "area", "quantity"]),
        measure(Intensities, 70, &["signal", "avgsignal"]),
        measure(Abundances, 64, &["tpm", "ntpm", "tpmunstranded"]),
        measure(Abundances, 62, &["fpkm", "rpkm", "fpkmunstranded"]),
        measure(Abundances, 60, &["cpm", "rpm", "readspermillion", "fpkmuq", "fpkmuqunstranded"]),
        measure(ProteinIntensities, 58, &["ibaq"]),
        measure(Logs, 56, &["logcpm", "lcpm", "vst", "rlog", "npx"]),
        measure(Cycles, 54, &["ctvalue", "cqvalue", "ctmean", "cqmean"]),
        entry(Measure { quantity: Cycles, rank: 54 }, Alone, &["cq"]),
        measure(Logs, 42, &["zscore", "zscores"]),
        measure(Counts, 41, &["spectralcount", "spectralcounts", "spectrumcount", "msmscount"]),
        measure(LogRatios, 30, &["logfc", "log2fc", "lfc", "logratio", "log2ratio", "coef"]),
        measure(LogRatios, 30, &["log2foldchange", "logfoldchange", "logfoldchanges", "log2fold"]),
        measure(Ratios, 28, &["ratio", "foldchange"]),
        entry(Measure { quantity: Ratios, rank: 28 }, Alone, &["fc", "fold"]),
        entry(Normalised, Anywhere, &["normalized", "normalised", "norm", "tmm"]),
        entry(Logged, Anywhere, &["log", "log2", "log10"]),
        entry(Variant, Anywhere, &["raw", "scaled"]),
        entry(Variant, Hint, &["unique", "uniq", "razor", "corrected", "tot", "eff"]),
    ]
};

/// The terms of more than three letters that are everyday words too, and so may stand in a sample's own name.
const EVERYDAY_WORDS: &str = "abundance abundances area average charge chrom chromosome comment comments count counts coverage \
    description dispersion exons fold grouped intensities intensity length log10 log2 mass mean means median norm \
    normalised normalized note notes peptides probability quantity ratio reads scaled signal significance significant \
    statistic strand ttest variability variance";

/// How a column of row numbers is headed.
const ROW_NUMBERS: [&str; 11] = ["", "x", "unnamed0", "1", "index", "no", "nr", "row", "rank", "position", "order"];

/// What heads a row or a column that says something of the samples.
const SAMPLE_PROPERTIES: &str = "age sex gender bmi ethnicity condition treatment genotype phenotype diagnosis disease batch \
    replicate time timepoint visit day days week weeks month months year years hour hours minutes dose cohort diet \
    smoking outcome response survival sampletype plateid qcwarning bodysite cancertype subtype normalization \
    rnaamount rnainput rnaconcentration bindingdensity fovcount fovcounted libsize librarysize normfactors sizefactor";
/// These may describe the genes as well, as a marker's cell type does.
const PROPERTIES_OF_EITHER: &str = "label labels class group groups tissue celltype stage type status cluster pvalue";
/// These describe samples too, but are also the names of genes, or count only as a part of a longer name.
const WEAK_PROPERTIES: &str = "rep run rin pmi race plate lane well site temp temperature ph weight height volume order \
    depth total reads events qc ctrl num number grade size score sample patient subject donor id barcode correlation rmse date";

const SAMPLE_WORDS: &str = "sample patient subject participant individual library run donor mouse animal replicate variable \
    cellline model mixture specimen file rfile";
/// What the rows of a matrix are, unless they are samples.
const FEATURE_WORDS: &str = "gene symbol probe protein uniprot transcript ensembl orf yorf mirna feature otu asv taxon taxa \
    taxonomy metabolite compound lipid peptide analyte assay olink pathway";

/// These names consist of the parts of an id's name, but are as likely to name a sample.
const IDS_OR_SAMPLES: [&str; 7] = ["sample", "samples", "ref", "refs", "target", "set", "tag"];

/// What names such as "Probe Set ID" are made of. A part comes before any shorter one that it starts with.
const ID_PARTS: [&str; 34] = [
    "pgproteingroup",
    "proteingroup",
    "identifier",
    "transcript",
    "accession",
    "systematic",
    "ensembl",
    "feature",
    "protein",
    "uniprot",
    "tracking",
    "entrez",
    "refseq",
    "symbol",
    "sample",
    "target",
    "probe",
    "locus",
    "mirna",
    "hgnc",
    "ncbi",
    "gene",
    "name",
    "uniq",
    "yorf",
    "taxon",
    "orf",
    "otu",
    "asv",
    "ref",
    "set",
    "tag",
    "row",
    "id",
];

/// The entry for a word or a phrase in its plain spelling.
pub(super) fn look_up(spelling: &str) -> Option<&'static Entry> {
    static BY_SPELLING: LazyLock<HashMap<&str, &Entry>> = LazyLock::new(|| {
        TERMS.iter().flat_map(|entry| entry.spellings.iter().map(move |&spelling| (spelling, entry))).collect()
    });
    BY_SPELLING.get(spelling).copied()
}

pub(super) fn names_row_numbers(name: &str) -> bool {
    ROW_NUMBERS.contains(&plain(name).as_str())
}

fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// Whether no sample would have this term in its own name. A term of three letters may be initials or a code.
pub(super) fn is_written_only_by_tools(spelling: &str) -> bool {
    spelling.len() > 3 && !lists(EVERYDAY_WORDS, spelling)
}

/// The plain spelling of a name, without a unit in brackets.
pub(super) fn without_unit(name: &str) -> String {
    plain(name.split(['(', '[']).next().unwrap_or(name))
}

/// Whether the name is a property of samples, such as "Class" or "Time (h)".
pub(in crate::ingest) fn names_a_sample_property(name: &str) -> bool {
    let name = without_unit(name);
    lists(SAMPLE_PROPERTIES, &name) || lists(PROPERTIES_OF_EITHER, &name) || name == "rep"
}

pub(super) fn could_describe_genes(name: &str) -> bool {
    lists(PROPERTIES_OF_EITHER, &without_unit(name))
}

/// Whether some organism has a gene of this name, although it could head a property of samples.
pub(super) fn could_name_a_gene(name: &str) -> bool {
    ["rep", "run"].contains(&plain(name).as_str())
}

pub(super) fn is_a_word_of_properties(word: &str) -> bool {
    let word = without_unit(word);
    [SAMPLE_PROPERTIES, PROPERTIES_OF_EITHER, WEAK_PROPERTIES].iter().any(|words| lists(words, &word))
}

/// Whether the name is one of the `words`, or says that it lists their ids or names.
fn heads_a_list_of(words: &str, name: &str) -> bool {
    let name = plain(name);
    let mut rests = words.split(' ').filter_map(|word| name.strip_prefix(word));
    rests.any(|rest| ["", "s", "id", "ids", "name", "names", "symbol", "identifier", "identification"].contains(&rest))
}

/// Whether the name heads a list of samples, as "Sample" and "patient_id" do.
pub(in crate::ingest) fn names_samples(name: &str) -> bool {
    heads_a_list_of(SAMPLE_WORDS, name)
}

/// Whether the name heads a list of genes, proteins, metabolites or taxa, as "gene_id" and "Compound" do.
pub(super) fn names_features(name: &str) -> bool {
    let has_such_a_word = || FEATURE_WORDS.split(' ').any(|word| plain(name).contains(word));
    heads_a_list_of(FEATURE_WORDS, name) || (names_ids(name) && has_such_a_word())
}

/// Whether this could head a column of ids: "gene", "Probe Set ID", "ensembl_gene_id" and the like.
pub(in crate::ingest) fn names_ids(name: &str) -> bool {
    const PLURAL: &str = "s";
    let name = plain(name);
    let mut rest = name.as_str();
    while let Some(shorter) = ID_PARTS.iter().chain([&PLURAL]).find_map(|part| rest.strip_prefix(part)) {
        rest = shorter;
    }
    rest.is_empty() && ID_PARTS.iter().any(|part| name.starts_with(part))
}

/// Whether the name could head a column of ids, and could not head a sample.
pub(super) fn surely_names_ids(name: &str) -> bool {
    let ends_with_id = name.rsplit_once(['_', '.', ' ']).is_some_and(|(_, last)| last.eq_ignore_ascii_case("id"));
    (names_ids(name) || ends_with_id) && !IDS_OR_SAMPLES.contains(&plain(name).as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_is_plain_and_has_one_meaning() {
        for entry in TERMS {
            for spelling in entry.spellings {
                assert_eq!(plain(spelling), *spelling);
                assert!(std::ptr::eq(look_up(spelling).unwrap(), entry), "{spelling} is listed twice");
            }
        }
    }
}
