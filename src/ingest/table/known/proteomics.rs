//! The tables of the search engines for mass spectra.

use super::description::{Format, Measure, Samples, USUAL, measure};
use crate::matrix::Quantity::{Counts, LogRatios, Logs, ProteinIntensities as Peaks, Ratios};

const PROTEINS: Option<&str> = Some("protein");
const PEPTIDES: Option<&str> = Some("peptide");
const PRECURSORS: Option<&str> = Some("precursor");

fn is_a_silac_label(word: &str) -> bool {
    ["l", "m", "h"].contains(&word)
}

fn is_a_tag(word: &str) -> bool {
    word.parse::<u8>().is_ok()
}

const OF_MAX_QUANT: Samples = Samples::InColumns {
    measures: &[
        measure("Ratio H/L normalized *", Ratios),
        measure("Ratio M/L normalized *", Ratios),
        measure("Ratio H/M normalized *", Ratios),
        measure("LFQ intensity *", Peaks),
        measure("Reporter intensity corrected *", Peaks).with_channels(is_a_tag),
        measure("Reporter intensity *", Peaks).with_channels(is_a_tag),
        measure("Intensity *", Peaks).with_channels(is_a_silac_label),
        measure("iBAQ *", Peaks).with_channels(is_a_silac_label),
        measure("MS/MS count *", Counts),
    ],
    but: &["Reporter intensity count *", "Reporter intensity not corrected *", "iBAQ peptides"],
};

const OF_FRAG_PIPE: Samples = Samples::InColumns {
    measures: &[
        measure("* MaxLFQ Intensity", Peaks),
        measure("* MaxLFQ Total Intensity", Peaks),
        measure("* MaxLFQ Unique Intensity", Peaks),
        measure("* Intensity", Peaks),
        measure("* Total Intensity", Peaks),
        measure("* Razor Intensity", Peaks),
        measure("* Unique Intensity", Peaks),
        measure("* Spectral Count", Counts),
        measure("* Total Spectral Count", Counts),
        measure("* Razor Spectral Count", Counts),
        measure("* Unique Spectral Count", Counts),
    ],
    but: &["Combined *", "Summarized *"],
};

const OF_DIA_NN: Samples = Samples::AllColumnsBut {
    annotations: "Protein.Group|Protein.Ids|Protein.Names|Genes|First.Protein.Description|N.Sequences|N.Proteotypic.Sequences|\
                  Proteotypic|Stripped.Sequence|Modified.Sequence|Precursor.Charge",
    quantity: Peaks,
    named_in: "",
};

const OF_PROTEOME_DISCOVERER: Samples = Samples::InColumns {
    measures: &[
        measure("Abundances (Normalized): *", Peaks),
        measure("Abundance: *", Peaks),
        measure("Abundances (Scaled): *", Peaks),
        measure("Abundances (Grouped): *", Peaks),
        measure("Abundance Ratio (log2): *", LogRatios),
        measure("Abundance Ratio: *", Ratios),
    ],
    but: &[
        "Abundances (Grouped) CV *",
        "Abundances (Grouped) Count *",
        "Abundances (Grouped) Standard Error *",
        "Abundance Ratio P-Value *",
        "Abundance Ratio Adj. P-Value *",
        "Abundance Ratio Variability *",
        "Abundance Ratio Weight *",
    ],
};

const PROTEINS_OF_SPECTRONAUT: &str = "PG.ProteinGroups|PG.ProteinAccessions|PG.UniProtIds|PG.ProteinNames|PG.Genes";
const RUNS_OF_SPECTRONAUT: &str = "R.FileName|R.Label";
const PROTEIN_QUANTITIES: &[Measure] = &[
    measure("PG.Quantity", Peaks),
    measure("PG.MS2Quantity", Peaks),
    measure("PG.MS1Quantity", Peaks),
    measure("PG.Log2Quantity", Logs),
];

pub(super) const FORMATS: &[Format] = &[
    Format {
        maker: "MaxQuant",
        what: "a table of MaxQuant that has a row for each spectrum or peak, such as evidence.txt",
        headings: &["Raw file", "Modified sequence", "Charge", "Proteins", "Mass"],
        samples: Samples::Refused { remedy: "Give proteinGroups.txt or peptides.txt from the same folder." },
        ..USUAL
    },
    Format {
        maker: "MaxQuant",
        what: "MaxQuant's table of modified sites",
        headings: &["Proteins", "Positions within proteins", "Localization prob"],
        samples: OF_MAX_QUANT,
        rows_are: Some("site"),
        ..USUAL
    },
    Format {
        maker: "MaxQuant",
        what: "MaxQuant's table of peptides",
        headings: &["Sequence", "Proteins", "Leading razor protein|Protein group IDs"],
        ids: "Sequence",
        samples: OF_MAX_QUANT,
        rows_are: PEPTIDES,
        ..USUAL
    },
    Format {
        maker: "MaxQuant",
        what: "MaxQuant's table of protein groups",
        headings: &["Protein IDs|Majority protein IDs"],
        samples: OF_MAX_QUANT,
        rows_are: PROTEINS,
        ..USUAL
    },
    Format {
        maker: "FragPipe",
        what: "FragPipe's table of peptides or ions",
        headings: &["Peptide Sequence", "Protein ID", "Entry Name|Mapped Proteins"],
        samples: OF_FRAG_PIPE,
        rows_are: PEPTIDES,
        ..USUAL
    },
    Format {
        maker: "FragPipe",
        what: "FragPipe's table of proteins",
        headings: &[
            "Protein|Protein ID",
            "Protein Probability|Top Peptide Probability|Entry Name|SubGroup|Indistinguishable Proteins",
        ],
        ids: "Protein|Protein ID",
        samples: OF_FRAG_PIPE,
        rows_are: PROTEINS,
        ..USUAL
    },
    Format {
        maker: "FragPipe",
        what: "a report of FragPipe's TMT-Integrator",
        headings: &["Index", "ReferenceIntensity"],
        ids: "Index",
        samples: Samples::AllColumnsBut {
            annotations: "NumberPSM|Gene|ProteinID|Proteins|MaxPepProb|ReferenceIntensity|Start|End|Spectrum Number",
            quantity: Peaks,
            named_in: "",
        },
        ..USUAL
    },
    Format {
        maker: "DIA-NN",
        what: "DIA-NN's main report",
        headings: &["Run|File.Name", "Protein.Group", "PG.MaxLFQ|PG.Normalised|PG.Quantity"],
        ids: "Protein.Group",
        samples: Samples::Long {
            samples: "Run|File.Name",
            measures: &[measure("PG.MaxLFQ", Peaks), measure("PG.Normalised", Peaks), measure("PG.Quantity", Peaks)],
        },
        rows_are: PROTEINS,
        ..USUAL
    },
    Format {
        maker: "DIA-NN",
        what: "DIA-NN's matrix of precursors",
        headings: &["Protein.Group", "Precursor.Id", "Proteotypic"],
        ids: "Precursor.Id",
        samples: OF_DIA_NN,
        rows_are: PRECURSORS,
        ..USUAL
    },
    Format {
        maker: "DIA-NN",
        what: "DIA-NN's matrix of proteins",
        headings: &["Protein.Group|Genes", "First.Protein.Description|N.Proteotypic.Sequences|Protein.Names"],
        ids: "Protein.Group",
        samples: OF_DIA_NN,
        rows_are: PROTEINS,
        ..USUAL
    },
    Format {
        maker: "Spectronaut",
        what: "a report of Spectronaut",
        headings: &[RUNS_OF_SPECTRONAUT, PROTEINS_OF_SPECTRONAUT],
        ids: PROTEINS_OF_SPECTRONAUT,
        samples: Samples::Long { samples: RUNS_OF_SPECTRONAUT, measures: PROTEIN_QUANTITIES },
        rows_are: PROTEINS,
        ..USUAL
    },
    Format {
        maker: "Spectronaut",
        what: "Spectronaut's report of precursors",
        headings: &[RUNS_OF_SPECTRONAUT, "EG.PrecursorId"],
        ids: "EG.PrecursorId",
        samples: Samples::Long {
            samples: RUNS_OF_SPECTRONAUT,
            measures: &[measure("EG.TotalQuantity (Settings)", Peaks), measure("FG.Quantity", Peaks)],
        },
        rows_are: PRECURSORS,
        ..USUAL
    },
    Format {
        maker: "Spectronaut",
        what: "Spectronaut's pivot report of peptides",
        headings: &["EG.PrecursorId|EG.ModifiedSequence|PEP.StrippedSequence|PEP.GroupingKey"],
        ids: "EG.PrecursorId|EG.ModifiedSequence|PEP.GroupingKey|PEP.StrippedSequence",
        samples: Samples::InColumns {
            measures: &[measure("* EG.TotalQuantity (Settings)", Peaks), measure("* PEP.Quantity", Peaks)],
            but: &[],
        },
        rows_are: PEPTIDES,
        ..USUAL
    },
    Format {
        maker: "Spectronaut",
        what: "Spectronaut's pivot report of proteins",
        headings: &[PROTEINS_OF_SPECTRONAUT],
        samples: Samples::InColumns {
            measures: &[
                measure("* PG.Quantity", Peaks),
                measure("* PG.MS2Quantity", Peaks),
                measure("* PG.MS1Quantity", Peaks),
                measure("* PG.Log2Quantity", Logs),
                measure("* PG.IBAQ", Peaks),
            ],
            but: &[],
        },
        rows_are: PROTEINS,
        ..USUAL
    },
    Format {
        maker: "Proteome Discoverer",
        what: "Proteome Discoverer's table of peptides",
        headings: &["Annotated Sequence|Sequence", "Master Protein Accessions"],
        ids: "Annotated Sequence|Sequence",
        samples: OF_PROTEOME_DISCOVERER,
        rows_are: PEPTIDES,
        ..USUAL
    },
    Format {
        maker: "Proteome Discoverer",
        what: "Proteome Discoverer's table of proteins",
        headings: &[
            "Accession",
            "Master|# PSMs|Number of PSMs|# Peptides|# Unique Peptides|# AAs|calc. pI|MW [kDa]|Coverage [%]",
        ],
        ids: "Accession",
        samples: OF_PROTEOME_DISCOVERER,
        rows_are: PROTEINS,
        ..USUAL
    },
];
