//! The settings of all jobs together. They are found from the jobs' own fields, so there is no list to keep up.

use std::str::FromStr;
use std::sync::LazyLock;

use indexmap::IndexMap;

use super::{CompareJob, CorrelateJob, HeatmapJob, InspectJob, Job, OrderJob, ScoreJob, TspJob};
use crate::error::{Error, Result};
use crate::ingest::InputOptions;
use crate::look::FigureOptions;
use crate::setting::{Setting, from_texts};
use crate::words::excerpt;

/// Every setting, and whether it takes a file.
static SETTINGS: LazyLock<IndexMap<Setting, bool>> = LazyLock::new(|| {
    let mut settings = IndexMap::new();
    add_settings_of(OrderJob::default(), &mut settings);
    add_settings_of(InspectJob::default(), &mut settings);
    add_settings_of(ScoreJob::new("", ""), &mut settings);
    add_settings_of(HeatmapJob::default(), &mut settings);
    add_settings_of(CorrelateJob::default(), &mut settings);
    add_settings_of(CompareJob::default(), &mut settings);
    add_settings_of(TspJob::new(""), &mut settings);
    settings
});

fn add_settings_of<J: Job>(mut job: J, settings: &mut IndexMap<Setting, bool>) {
    for setting in J::settings() {
        settings.entry(setting).or_insert(false);
    }
    for (setting, _) in job.sections().file_fields() {
        settings.insert(setting, true);
    }
}

impl Setting {
    /// The settings of all jobs.
    pub fn all() -> impl Iterator<Item = Self> {
        SETTINGS.keys().copied()
    }

    /// Whether the value can be the path of a file. Some of these settings take a list of names just as well.
    pub fn takes_a_file(self) -> bool {
        SETTINGS[&self]
    }
}

impl InputOptions {
    /// The settings that say how the input files are read.
    pub fn settings() -> Vec<Setting> {
        from_texts::settings_of::<Self>()
    }
}

impl FigureOptions {
    /// The settings that change only the look of a figure, and so need no new search.
    pub fn settings() -> Vec<Setting> {
        from_texts::settings_of::<Self>()
    }
}

/// Takes underscores for dashes, and the American spellings.
impl FromStr for Setting {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let spelling = Self::usual_spelling(name);
        Self::all().find(|setting| setting.name() == spelling).ok_or_else(|| {
            Error::usage(format!("there is no option \"{}\"", excerpt(name)), "`geneorder order --help` lists them.")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_setting_that_the_code_names_is_a_field_of_a_job() {
        let fields = [OrderJob::settings(), ScoreJob::settings(), CompareJob::settings(), TspJob::settings()].concat();
        for setting in Setting::NAMED {
            assert!(fields.contains(setting), "{setting}");
        }
    }
}
