//! The job that runs any method on a TSPLIB instance.

use std::path::{Path, PathBuf};

use geneorder_solver::Control;
use geneorder_solver::order::{self, Parameters, Problem, SearchOptions, Shape, Solution};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::destination::Destination;
use super::file_options::{FileField, Sections};
use super::job::{Job, Runnable};
use super::output::Output;
use crate::error::{Error, Result};
use crate::export::{self, report, summary};
use crate::ingest::{self, InMemory, Source};
use crate::look::{FigureFormat, FigureOptions};
use crate::message::{Message, Messages};
use crate::output::{Writer, check_destinations};
use crate::render;
use crate::search::messages_of_search;
use crate::setting::Setting;
use crate::words::name_of;

/// The name of the tour's file in a pipeline's folder and in memory.
pub(crate) const TOUR_FILE: &str = "best.tour";

/// The options of `geneorder tsp`, which solves a TSPLIB instance or measures a tour of it.
///
/// The file of this [`Job`] is the tour, which in memory is called `best.tour`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct TspJob {
    /// A TSPLIB file, symmetric or asymmetric
    #[cfg_attr(feature = "cli", arg(value_name = "INSTANCE"))]
    pub instance: PathBuf,
    /// Only measure the tour in this .tour file
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE"))]
    pub tour: Option<PathBuf>,
    /// Chart the search's progress in a PNG beside the file of --out
    #[cfg_attr(feature = "cli", arg(long, requires = "out"))]
    #[serde(default)]
    pub convergence: bool,
    /// The method.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(default)]
    pub search: SearchOptions,
    /// The method's parameters.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(default)]
    pub parameters: Parameters,
    /// The files that are held in memory. The instance and the tour are looked up here first.
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(skip)]
    pub in_memory: InMemory,
}

/// A tour, with where it came from as keys for the report and as a remark for the summary.
struct Tour {
    route: Vec<u32>,
    origin_report: Value,
    origin_remark: String,
}

impl Job for TspJob {}

impl Runnable for TspJob {
    fn sections(&mut self) -> Sections<'_> {
        Sections::default()
            .with_file(Setting::INSTANCE, FileField::Required(&mut self.instance))
            .with_file(Setting::TOUR, FileField::Optional(&mut self.tour))
    }

    fn in_memory_mut(&mut self) -> &mut InMemory {
        &mut self.in_memory
    }

    fn execute(&self, out: Option<Destination>, control: &Control) -> Result<Output> {
        self.search.check(&self.parameters)?;
        self.search.objective.check_without_profiles()?;

        let mut messages = Messages::default();
        let source = Source::open(&self.instance, &self.in_memory.files)?;
        let instance = ingest::read_instance(&source, &mut messages)?;
        let problem = Problem { costs: &instance, shape: Shape::Tour };
        if let Some(out) = out {
            check_destinations(&[out.path.to_owned()], &self.protected(out, &[source.record()]))?;
        }

        let tour_file = out.map_or(Path::new(TOUR_FILE), |out| out.path);
        let mut files = Vec::new();
        let tour = match &self.tour {
            Some(path) => self.given_tour(path, instance.size, &mut messages)?,
            None => {
                let solution = order::order_problem(problem, &self.search, &self.parameters, control);
                let solution = solution.map_err(|error| Error::from(error).in_file(&source.name))?;
                messages.extend(messages_of_search(&solution, &self.search, &self.parameters));
                if self.convergence {
                    match self.convergence_chart(&solution) {
                        Ok(chart) => files.extend(chart.map(|png| (tour_file.with_extension("convergence.png"), png))),
                        Err(error) => messages.push(
                            Message::warning("figure-not-drawn", error.text()).introduced_by("no chart was drawn: "),
                        ),
                    }
                }
                self.found_tour(&solution)
            }
        };

        let length = problem.length(&tour.route);
        let cities: Vec<u32> = tour.route.iter().map(|city| city + 1).collect();
        files.push((tour_file.to_owned(), export::tour_file(&instance.name, &cities, length).into_bytes()));

        let measures = json!({
            "version": report::VERSION,
            "name": instance.name,
            "length": if instance.is_whole { json!(length as i64) } else { json!(length) },
            "tour": cities,

        });
        let summary = format!("{}Length    {length} {}\n", summary::of_instance(&instance), tour.origin_remark);
        let output =
            Output::new(report::joined([tour.origin_report, measures, report::of_messages(&messages)]), summary);
        output.with_files(files, Writer::Tsp, out.map(|out| (out, self.protected(out, &[source.record()]))))
    }
}

impl TspJob {
    /// The default job for the instance in this file.
    pub fn new(instance: impl Into<PathBuf>) -> Self {
        Self {
            instance: instance.into(),
            tour: None,
            convergence: false,
            search: SearchOptions::default(),
            parameters: Parameters::default(),
            in_memory: InMemory::default(),
        }
    }

    fn found_tour(&self, solution: &Solution) -> Tour {
        let method = name_of(self.search.method);
        Tour {
            route: solution.order.to_vec(),
            origin_report: json!({
                "method": method,
                "seed": self.search.seed,
                "seconds": solution.seconds,
                "parameters": solution.parameters.fields(),
                "lower_bound": solution.lower_bound,
                "gap_percent": solution.gap_percent(),
                "stopped": solution.stopped,
            }),
            origin_remark: format!("({method}, {:.2} s){}", solution.seconds, summary::gap_remark(solution)),
        }
    }

    /// The chart as a PNG, or None for a method that takes no steps.
    fn convergence_chart(&self, solution: &Solution) -> Result<Option<Vec<u8>>> {
        let chart = render::draw_convergence(solution, &self.search, &FigureOptions::default())?;
        chart.map(|chart| chart.encode(FigureFormat::Png)).transpose()
    }

    fn given_tour(&self, path: &Path, cities: usize, messages: &mut Messages) -> Result<Tour> {
        Ok(Tour {
            route: ingest::read_tour(&Source::open(path, &self.in_memory.files)?, cities, messages)?,
            origin_report: json!({ "method": null, "seed": null, "seconds": 0.0 }),
            origin_remark: format!("(the tour in {})", path.display()),
        })
    }
}
