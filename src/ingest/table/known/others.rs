//! The tables of NanoString, of the programs for microbiomes, of GenePix and of the GDC.

use super::description::{Format, Rows, Samples, USUAL, measure};
use crate::matrix::Quantity::{Abundances, Counts, Intensities, LogRatios};

const CLASSES_OF_PROBES: &str = "Code Class|Class Name";
const CONTROL_PROBES: Option<Rows> = Some(Rows {
    column: CLASSES_OF_PROBES,
    texts: "Positive*|Negative*|Ligation|SpikeIn|Binding|Purification",
    reason: "control probes",
});

pub(super) const FORMATS: &[Format] = &[
    Format {
        maker: "NanoString",
        what: "a table of NanoString's counts",
        headings: &[CLASSES_OF_PROBES, "Probe Name|Name|Gene Name", "Accession|Accession #"],
        ids: "Probe Name|Name|Gene Name",
        samples: Samples::AllColumnsBut {
            annotations: "Code Class|Class Name|Accession|Annotation|NS Probe ID|Analyte Type|Species Name|Target Sequence|Positive Flag|\
                          % Samples above Threshold|Avg Count|Min Count|Max Count|%CV|StdDev",
            quantity: Counts,
            named_in: "File Name",
        },
        controls: CONTROL_PROBES,
        ..USUAL
    },
    Format {
        maker: "NanoString",
        what: "an RCC file of NanoString",
        headings: &["CodeClass", "Name", "Accession", "Count"],
        ids: "Name",
        samples: Samples::OneInEachFile { measures: &[measure("Count", Counts)] },
        controls: CONTROL_PROBES,
        ..USUAL
    },
    Format {
        maker: "QIIME",
        what: "a table of OTUs or ASVs as QIIME writes it",
        headings: &["#OTU ID"],
        ids: "#OTU ID",
        samples: Samples::AllColumnsBut {
            annotations: "taxonomy|Consensus Lineage|Confidence",
            quantity: Counts,
            named_in: "",
        },
        rows_are: Some("OTU"),
        ..USUAL
    },
    Format {
        maker: "mothur",
        what: "a shared file of mothur",
        headings: &["label", "Group", "numOtus|numASVs"],
        ids: "Group",
        samples: Samples::InRows { annotations: "label|numOtus|numASVs", quantity: Counts, tables_differ_in: "label" },
        rows_are: Some("OTU"),
        ..USUAL
    },
    Format {
        maker: "mothur",
        what: "a count table of mothur in its compressed form",
        headings: &["#Compressed Format: groupIndex,abundance"],
        samples: Samples::Refused { remedy: "Write it in full with count.seqs(compress=f), or give the shared file." },
        ..USUAL
    },
    Format {
        maker: "mothur",
        what: "a count table of mothur",
        headings: &["Representative_Sequence", "total"],
        ids: "Representative_Sequence",
        samples: Samples::AllColumnsBut { annotations: "total", quantity: Counts, named_in: "" },
        rows_are: Some("sequence"),
        ..USUAL
    },
    Format {
        maker: "GenePix",
        what: "a result file of GenePix",
        headings: &["Block", "Column", "Row", "ID", "Flags"],
        ids: "ID",
        samples: Samples::OneInEachFile {
            measures: &[
                measure(
                    "Log Ratio (635/532)|Log Ratio|Log Ratio (1/2)|Log Ratio (650/550)|Log Ratio (633/543)|Log Ratio (532/635)",
                    LogRatios,
                ),
                measure("F635 Median", Intensities),
                measure("F532 Median", Intensities),
            ],
        },
        rows_are: Some("spot"),
        missing: &["Error"],
        failed: Some(Rows { column: "Flags", texts: "-*", reason: "bad, absent or not found" }),
        ..USUAL
    },
    Format {
        maker: "GDC",
        what: "a file of gene counts from the GDC",
        headings: &["gene_id", "gene_name", "unstranded", "tpm_unstranded"],
        ids: "gene_id",
        samples: Samples::OneInEachFile {
            measures: &[
                // Only all the samples together show which of these three fits the libraries.
                measure("unstranded|stranded_first|stranded_second", Counts),
                measure("tpm_unstranded", Abundances),
                measure("fpkm_unstranded", Abundances),
                measure("fpkm_uq_unstranded", Abundances),
            ],
        },
        skipped: &[Rows {
            column: "gene_id",
            texts: "N_unmapped|N_multimapping|N_noFeature|N_ambiguous",
            reason: "reads of no gene",
        }],
        ..USUAL
    },
    Format {
        maker: "GDC",
        what: "a file of miRNA counts from the GDC",
        headings: &["miRNA_ID", "read_count", "reads_per_million_miRNA_mapped"],
        ids: "miRNA_ID",
        samples: Samples::OneInEachFile {
            measures: &[measure("read_count", Counts), measure("reads_per_million_miRNA_mapped", Abundances)],
        },
        rows_are: Some("miRNA"),
        ..USUAL
    },
];
