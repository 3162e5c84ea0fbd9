//! What column names and ids give away.

/// Lower case, letters and digits only.
pub(super) fn plain(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn is_among(name: &str, words: &str) -> bool {
    let name = plain(name);
    words.split(' ').any(|word| word == name)
}

/// Whether this heads a column of ids: "gene", "Probe Set ID", "ensembl_gene_id" and the like.
pub(super) fn is_id_header(name: &str) -> bool {
    const PARTS: &str = "identifier transcript accession systematic ensembl feature protein uniprot tracking entrez refseq \
                         symbol sample target probe locus hgnc ncbi gene name uniq yorf orf ref set tag row id s";
    let name = plain(name);
    let mut rest = name.as_str();
    while let Some(shorter) = PARTS.split(' ').find_map(|part| rest.strip_prefix(part)) {
        rest = shorter;
    }
    rest.is_empty() && name.len() > 1
}

pub(super) fn is_row_number_header(name: &str) -> bool {
    is_among(name, " x unnamed0 1 index no nr row rank position order")
}

pub(super) fn is_chromosome(name: &str) -> bool {
    is_among(name, "chr chrom chromosome chromosomename seqname seqnames strand")
}

/// These name samples too, unless a chromosome column stands by.
pub(super) fn is_coordinate(name: &str) -> bool {
    is_among(name, "start end stop width startposition endposition genestart geneend")
}

pub(super) fn is_annotation(name: &str) -> bool {
    is_id_header(name) && !is_among(name, "sample samples ref refs target set tag")
        || is_chromosome(name)
        || is_among(
            name,
            "gid gweight gorder fgcolor bgcolor length genelength effectivelength description note notes comment comments cluster module gc gccontent",
        )
}

pub(super) fn is_adjusted_p(name: &str) -> bool {
    is_among(name, "padj fdr adjpval adjpvalue qvalue qval padjust pvaladj")
}

pub(super) fn is_p_value(name: &str) -> bool {
    is_adjusted_p(name) || is_among(name, "pvalue pval")
}

/// The columns of DESeq2, edgeR and limma, given that a p-value column stands by.
pub(super) fn is_statistic(name: &str) -> bool {
    is_p_value(name)
        || is_among(name, "basemean log2foldchange log2fc lfcse stat logfc logcpm lr f aveexpr t b foldchange")
}

/// The rows under the header of a PCL or CDT.
pub(super) fn is_cluster_row(first_cell: &str) -> bool {
    ["EWEIGHT", "EORDER", "AID", "FGCOLOR", "BGCOLOR"].contains(&first_cell)
}

/// The rows in which HTSeq and STAR count reads that belong to no gene.
pub(super) fn is_counter(id: &str) -> bool {
    let counters = [
        "no_feature",
        "ambiguous",
        "too_low_aQual",
        "not_aligned",
        "alignment_not_unique",
        "N_unmapped",
        "N_multimapping",
        "N_noFeature",
        "N_ambiguous",
    ];
    counters.contains(&id.trim_start_matches("__"))
}

/// "1-Mar", "Sep-02", "2024-03-01" or "3/1/2024".
pub(super) fn is_date(id: &str) -> bool {
    let is_digits =
        |part: &str, lengths: &[usize]| lengths.contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit());
    let months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Sept", "Oct", "Nov", "Dec"];
    let is_month = |part: &str| months.iter().any(|month| month.eq_ignore_ascii_case(part));
    match id.split(['-', '/']).collect::<Vec<_>>()[..] {
        [a, b] => (is_month(a) && is_digits(b, &[1, 2])) || (is_digits(a, &[1, 2]) && is_month(b)),
        [a, b, c] => is_digits(a, &[1, 2, 4]) && (is_month(b) || is_digits(b, &[1, 2])) && is_digits(c, &[2, 4]),
        _ => false,
    }
}
