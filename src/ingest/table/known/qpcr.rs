//! The results of qPCR machines, which have a row for each well.

use super::description::{Format, Measure, Rows, Samples, USUAL, measure};
use crate::matrix::Quantity::Cycles;

const CYCLES: &str = "Ct|Cq|Crt|C(t)|Cp|Cq (∆R)|Cq (∆Rn)";
const MEANS: &str = "Ct Mean|Cq Mean|Crt Mean|Mean Cq|Mean Ct";
const MEASURES: &[Measure] = &[measure(CYCLES, Cycles), measure(MEANS, Cycles)];
/// What the machines write for a well in which nothing was amplified.
const NO_CYCLE: &[&str] = &["0", "-1", "999", "-", "Invalid", "Excluded"];

const NO_TEMPLATE: Rows =
    Rows { column: "Sample Name|Sample", texts: "NTC|NTC *|NTC_*|NTC-*", reason: "a well without template" };

const APPLIED_BIOSYSTEMS: Format = Format {
    maker: "Applied Biosystems",
    what: "a table of results from an Applied Biosystems qPCR",
    headings: &["Sample Name", "Target Name|Detector Name|Detector", CYCLES],
    ids: "Target Name|Detector Name|Detector|Target",
    samples: Samples::Long { samples: "Sample Name|Sample", measures: MEASURES },
    missing: NO_CYCLE,
    skipped: &[
        Rows {
            column: "Task",
            texts: "NTC|STANDARD|NEGATIVE*|NO TEMPLATE*",
            reason: "a standard, or a well without template",
        },
        Rows { column: "Omit|Omitted", texts: "true", reason: "omitted in the instrument's program" },
        NO_TEMPLATE,
    ],
    ..USUAL
};

pub(super) const FORMATS: &[Format] = &[
    APPLIED_BIOSYSTEMS,
    // Its program Design & Analysis has shorter headings.
    Format { headings: &["Well Position", "Sample", "Target", CYCLES], ..APPLIED_BIOSYSTEMS },
    Format {
        maker: "Bio-Rad",
        what: "a table of results from a Bio-Rad CFX qPCR",
        headings: &["Fluor|Content", "Target", "Sample", CYCLES],
        ids: "Target",
        samples: Samples::Long { samples: "Sample", measures: MEASURES },
        missing: NO_CYCLE,
        skipped: &[
            Rows { column: "Content", texts: "NTC*|NRT*|Std*|Neg*", reason: "a standard, or a negative control" },
            NO_TEMPLATE,
        ],
        ..USUAL
    },
    Format {
        maker: "Roche",
        what: "a table of results from a Roche LightCycler 96",
        headings: &["Sample Name", "Gene Name", CYCLES],
        ids: "Gene Name",
        samples: Samples::Long { samples: "Sample Name", measures: MEASURES },
        missing: NO_CYCLE,
        skipped: &[
            Rows {
                column: "Sample Type",
                texts: "Standard|Negative*|Non reverse*",
                reason: "a standard, or a negative control",
            },
            Rows { column: "Excluded", texts: "Checked|true", reason: "excluded in the instrument's program" },
            NO_TEMPLATE,
        ],
        ..USUAL
    },
    Format {
        maker: "Roche",
        what: "a table of results from a Roche LightCycler 480",
        headings: &["Pos", "Name", "Target|Target Name|Gene|Gene Name", CYCLES],
        ids: "Target|Target Name|Gene|Gene Name",
        samples: Samples::Long { samples: "Name", measures: MEASURES },
        missing: NO_CYCLE,
        skipped: &[Rows { column: "Include", texts: "false", reason: "excluded in the instrument's program" }],
        ..USUAL
    },
    Format {
        maker: "Roche",
        what: "a list of wells from a Roche LightCycler 480, which does not say which gene each well measures",
        headings: &["Include", "Color", "Pos", "Name", "Cp"],
        samples: Samples::Refused { remedy: "Add a column that is headed Target, with the gene of each well." },
        ..USUAL
    },
];
