//! Lays the options of a redraw over those that a result was made with.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::HeatmapJob;
use crate::commands::{Job, OrderJob, OutputOptions, Runnable};
use crate::error::{Error, Result};
use crate::look::FigureOptions;
use crate::prepare::PrepareOptions;
use crate::setting::Setting;

impl HeatmapJob {
    /// The settings that the user chose, and then those whose values show that they were given.
    pub(super) fn given_settings(&self) -> Vec<Setting> {
        let mut given = self.prepare.chosen.clone();
        given.extend(settings_that_differ(&self.printable(), &Self::default(), |job| {
            vec![job, &job["input"], &job["prepare"], &job["figure"]]
        }));
        // A list of ids has another key than a file of them, and either one replaces all the stored lists.
        let lists = [Setting::GENES, Setting::MORE_GENES, Setting::GENE_IDS];
        if lists.iter().any(|list| given.contains(list)) {
            given.extend(lists);
        }
        given.retain(|&setting| setting != Setting::MATRIX);
        given
    }

    /// The `stored` job, in which the settings that this job gives have its values.
    pub(super) fn laid_over(&self, stored: &OrderJob) -> Result<OrderJob> {
        let given = self.given_settings();
        let mut input = overlaid(&stored.input, &self.input, &given)?;
        input.in_memory = stored.input.in_memory.clone();
        input.in_memory.files.add_all(&self.input.in_memory.files);
        // An orientation that this job states replaces the stored one, whichever of the two flags gave that.
        input.transpose &= self.input.samples_in.is_none();
        input.samples_in = input.samples_in.filter(|_| !self.input.transpose);

        let keeps_order_samples = stored.output.order_samples && !given.contains(&Setting::ORDER_SAMPLES);
        let output = OutputOptions {
            order_samples: self.order_samples || keeps_order_samples,
            sample_tree: self.sample_tree || (stored.output.sample_tree && !given.contains(&Setting::SAMPLE_TREE)),
            ..stored.output.clone()
        };
        let figure = self.figure_over(&stored.figure, &given)?;
        let added =
            |list: fn(&PrepareOptions) -> &Vec<String>| [&list(&stored.prepare)[..], list(&self.prepare)].concat();
        let prepare = PrepareOptions {
            levels: added(|options| &options.levels),
            drop_samples: added(|options| &options.drop_samples),
            drop_genes: added(|options| &options.drop_genes),
            rename: added(|options| &options.rename),
            r#where: added(|options| &options.r#where),
            provenance: self.prepare.provenance.clone(),
            chosen: given.clone(),
            ..overlaid(&stored.prepare, &self.prepare, &given)?
        };
        Ok(OrderJob { input, prepare, output, figure, ..stored.clone() }.with_fonts_in_memory())
    }

    fn figure_over(&self, stored: &FigureOptions, given: &[Setting]) -> Result<FigureOptions> {
        let mut figure = overlaid(stored, &self.figure, given)?;
        figure.annotation_colours = [&stored.annotation_colours[..], &self.figure.annotation_colours].concat();

        // If this redraw asks for labels or refuses them, that overrules the stored choice.
        figure.no_gene_labels &= !self.figure.gene_labels;
        figure.gene_labels &= !self.figure.no_gene_labels;
        figure.no_sample_labels &= self.figure.no_sample_labels || self.figure.sample_labels.is_none();
        Ok(figure)
    }
}

/// The settings of reading and preparing to which two jobs give different values.
pub(super) fn changed_settings(job: &OrderJob, stored: &OrderJob) -> Vec<Setting> {
    settings_that_differ(&job.printable(), &stored.printable(), |job| vec![&job["input"], &job["prepare"]])
}

fn settings_that_differ<J: Job>(one: &J, other: &J, sections: fn(&Value) -> Vec<&Value>) -> Vec<Setting> {
    let (one, other) = (json!(one), json!(other));
    let pairs = Vec::from_iter(sections(&one).into_iter().zip(sections(&other)));
    let differs = |setting: &Setting| pairs.iter().any(|(one, other)| one[setting.name()] != other[setting.name()]);
    J::settings().into_iter().filter(differs).collect()
}

/// The `stored` options, in which each of these `settings` has its value from the `given` options.
fn overlaid<T: Serialize + DeserializeOwned>(stored: &T, given: &T, settings: &[Setting]) -> Result<T> {
    let fault =
        |cause: serde_json::Error| Error::usage(format!("cannot apply the flags: {cause}"), "Give paths in UTF-8.");
    let (mut merged, given) =
        (serde_json::to_value(stored).map_err(fault)?, serde_json::to_value(given).map_err(fault)?);
    let fields = merged.as_object_mut().expect("options are a struct");
    for setting in settings {
        match given.get(setting.name()) {
            Some(value) => fields.insert(setting.name().to_owned(), value.clone()),
            // Many options are left out of the JSON while they have their default.
            None => fields.remove(setting.name()),
        };
    }
    serde_json::from_value(merged).map_err(fault)
}
