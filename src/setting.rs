//! The name of an option as a type, by which a caller says that the user chose it.

#[cfg(feature = "cli")]
pub(crate) mod declinable;
pub(crate) mod from_texts;
#[cfg(feature = "cli")]
pub(crate) mod headings;

use std::fmt;

/// One of the options, such as `scale` or `sample-sheet`.
///
/// Its name is that of the flag without the dashes, and of the key in a pipeline file. Parsing a name fails if there
/// is no such option, so a `Setting` is never misspelt.
///
/// [`PrepareOptions::chosen`](crate::PrepareOptions::chosen) lists the settings that the user chose on purpose.
///
/// ```
/// use geneorder::Setting;
///
/// assert_eq!("scale".parse::<Setting>()?, Setting::SCALE);
/// assert_eq!("annotation_colors".parse::<Setting>()?.name(), "annotation-colours");
/// assert!("sample-sheet".parse::<Setting>()?.takes_a_file());
/// assert!("sacle".parse::<Setting>().is_err());
/// # Ok::<(), geneorder::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Setting(pub(crate) &'static str);

/// Declares the settings that the code itself mentions. A test checks that each one is a real option.
macro_rules! named_settings {
    ($($(#[$doc:meta])* $visibility:vis $constant:ident = $name:literal;)*) => {
        impl Setting {
            $($(#[$doc])* $visibility const $constant: Self = Self($name);)*

            #[cfg(test)]
            pub(crate) const NAMED: &[Self] = &[$(Self::$constant),*];
        }
    };
}

named_settings! {
    /// The scaling of each gene. Unless it is chosen, `auto` takes [`Scale::None`](crate::Scale::None) for no choice.
    pub SCALE = "scale";
    /// The objective. Unless it is chosen, `auto` takes [`Objective::Path`](crate::Objective::Path) for no choice.
    pub OBJECTIVE = "objective";
    pub(crate) ANNOTATE = "annotate";
    pub(crate) ANNOTATE_GENES = "annotate-genes";
    pub(crate) ANNOTATION_COLOURS = "annotation-colours";
    pub(crate) AVERAGE_BY = "average-by";
    pub(crate) BESIDE = "beside";
    pub(crate) CONDITIONS_FROM_NAMES = "conditions-from-names";
    pub(crate) CONTRAST = "contrast";
    pub(crate) DISTANCE = "distance";
    pub(crate) DROP_CONTAMINANTS = "drop-contaminants";
    pub(crate) DROP_GENES = "drop-genes";
    pub(crate) DROP_SAMPLES = "drop-samples";
    pub(crate) FONT = "font";
    pub(crate) GENE_IDS = "gene-ids";
    pub(crate) GENE_SET = "gene-set";
    pub(crate) GENE_TABLE = "gene-table";
    pub(crate) GENES = "genes";
    pub(crate) GENES_IN = "genes-in";
    pub(crate) GROUP_COLUMN = "group-column";
    pub(crate) GROUPS = "groups";
    pub(crate) INSTANCE = "instance";
    pub(crate) KEEP_MARKERS = "keep-markers";
    pub(crate) LABEL_COLUMN = "label-column";
    pub(crate) LANDMARKS = "landmarks";
    pub(crate) LEVELS = "levels";
    pub(crate) MARK = "mark";
    pub(crate) MATRIX = "matrix";
    pub(crate) MODULES = "modules";
    pub(crate) MORE_GENES = "more-genes";
    pub(crate) ORDER = "order";
    pub(crate) ORDER_SAMPLES = "order-samples";
    pub(crate) ORDERS = "orders";
    pub(crate) RENAME = "rename";
    pub(crate) REVERSE = "reverse";
    pub(crate) ROWS = "rows";
    pub(crate) SAMPLE_LABELS = "sample-labels";
    pub(crate) SAMPLE_SHEET = "sample-sheet";
    pub(crate) SAMPLE_TREE = "sample-tree";
    pub(crate) SAMPLES = "samples";
    pub(crate) SIDE_SHEETS = "side-sheets";
    pub(crate) SORT_GENES = "sort-genes";
    pub(crate) SORT_SAMPLES = "sort-samples";
    pub(crate) SPECIES = "species";
    pub(crate) SPLIT_GENES = "split-genes";
    pub(crate) SPLIT_SAMPLES = "split-samples";
    pub(crate) TIME_COLUMN = "time-column";
    pub(crate) TOP_BY = "top-by";
    pub(crate) TOUR = "tour";
    pub(crate) WHERE = "where";
}

impl Setting {
    /// The name as a flag and a pipeline file spell it, such as `sample-sheet`.
    pub fn name(self) -> &'static str {
        self.0
    }

    pub(crate) fn usual_spelling(name: &str) -> String {
        name.replace('_', "-").replace("normalize", "normalise").replace("colors", "colours")
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.0)
    }
}
