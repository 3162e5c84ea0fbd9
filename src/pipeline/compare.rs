//! Methods side by side, over several seeds.

mod entrant;
mod figures;
mod results;
mod subject;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde::{Deserialize, Serialize};
use serde_json::json;

pub(super) use results::{Standing, standings_table};

use super::study::study_paths;
use super::{Destination, Done, Job, Objective, SearchOptions, joined};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::export::{Files, check_destinations};
use crate::ingest::InputOptions;
use crate::order::Parameters;
use crate::prepare::PrepareOptions;
use crate::render::FigureOptions;
use entrant::Entrant;
use results::Entry;
use subject::{Attempt, Subject};

#[derive(Clone, Serialize, Deserialize, clap::Args)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct CompareJob {
    #[command(flatten)]
    input: InputOptions,
    /// The methods; a method can take settings of its own, as in oabx:crossover=ox or frag-lk:objective=coherent
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_values_t = Self::default().methods, help_heading = "Common options")]
    methods: Vec<String>,
    /// Runs of each method, with seeds counting up from --seed
    #[arg(long, value_name = "N", default_value_t = Self::default().runs, help_heading = "Common options")]
    runs: usize,
    /// Orders made elsewhere, to compare too: order.tsv, CDT, one id a line, or .tour
    #[arg(long, alias = "order", value_name = "FILES", value_delimiter = ',', help_heading = "Comparing")]
    orders: Vec<PathBuf>,
    /// The same time for each run, in place of each method's own number of generations
    #[arg(long, value_name = "SECONDS", help_heading = "Comparing")]
    time_limit: Option<f64>,
    /// The first seed
    #[arg(long, value_name = "N", default_value_t = Self::default().seed, help_heading = "Comparing")]
    seed: u64,
    /// What the orders should be good at
    #[arg(long, value_enum, default_value_t, help_heading = "Comparing")]
    objective: Objective,
    /// The known shortest length, to report each method's excess over it
    #[arg(long, value_name = "LENGTH", help_heading = "Comparing")]
    optimum: Option<f64>,
    /// Do not draw the heatmaps side by side
    #[arg(long, help_heading = "Comparing")]
    no_heatmap: bool,
    /// Do not draw the score and convergence charts
    #[arg(long, help_heading = "Comparing")]
    no_charts: bool,
    #[command(flatten)]
    prepare: PrepareOptions,
    #[command(flatten)]
    figure: FigureOptions,
    #[command(flatten)]
    parameters: Parameters,
}

impl Default for CompareJob {
    fn default() -> Self {
        let SearchOptions { seed, objective, time_limit, .. } = SearchOptions::default();
        Self {
            methods: ["frag-lk", "frag-ga", "nnga", "fcga", "olo"].map(str::to_owned).to_vec(),
            runs: 5,
            seed,
            objective,
            time_limit,
            orders: Vec::new(),
            optimum: None,
            no_heatmap: false,
            no_charts: false,
            input: InputOptions::default(),
            prepare: PrepareOptions::default(),
            figure: FigureOptions::default(),
            parameters: Parameters::default(),
        }
    }
}

impl Job for CompareJob {
    fn lists_mut(&mut self) -> Vec<&mut Vec<String>> {
        vec![&mut self.prepare.samples, &mut self.figure.mark]
    }

    fn inputs_mut(&mut self) -> Vec<&mut PathBuf> {
        study_paths(&mut self.input, &mut self.prepare)
            .into_iter()
            .chain(&mut self.orders)
            .chain(&mut self.figure.font)
            .collect()
    }

    fn run(&self, out: Option<Destination>, control: &Control) -> Result<Done> {
        Error::unless_within("runs", Some(self.runs), 1..=10_000)?;
        let shared = SearchOptions {
            seed: self.seed,
            objective: self.objective,
            time_limit: self.time_limit,
            ..SearchOptions::default()
        };
        let entrants: Vec<Entrant> = self
            .methods
            .iter()
            .map(|text| Entrant::parse(text.trim(), &shared, &self.parameters))
            .collect::<Result<_>>()?;
        if entrants.is_empty() && self.orders.is_empty() {
            return Err(Error::usage("there is nothing to compare", "Name some methods."));
        }
        let style = self.figure.style()?;
        let mut subject = Subject::load(&self.input, &self.prepare)?;
        let outside: Vec<Entry> = self
            .orders
            .iter()
            .map(|path| Ok(Entry::outside(path, subject.read_order(path)?)))
            .collect::<Result<_>>()?;
        out.map(|out| check_destinations(&[out.path.join("report.json")], &self.protected(out))).transpose()?;

        let mut attempts = self.run_all(&subject, &entrants, control)?.into_iter();
        let mut entries: Vec<Entry> =
            entrants.iter().map(|entrant| Entry::of(entrant, attempts.by_ref().take(self.runs).collect())).collect();
        entries.extend(outside);
        let mut bound =
            entries.iter().flat_map(|entry| &entry.attempts).filter_map(|attempt| attempt.lower_bound).reduce(f64::max);
        if bound.is_none() {
            bound = subject
                .attempt(
                    &SearchOptions::default(),
                    &Parameters { population: Some(1), depth: Some(0), ..Parameters::default() },
                    control,
                )?
                .lower_bound;
        }

        let standings: Vec<Standing> = entries.iter().map(|entry| entry.standing(bound, self.optimum)).collect();
        let (tests, mut warnings, mut files) =
            (results::rank_sum_tests(&entries), subject.warnings().to_vec(), Files::default());
        if let Some(out) = out {
            files.add(out.path.join("compare.tsv"), results::tsv(&standings));
            files.add(out.path.join("runs.tsv"), results::runs_tsv(&entries));
            files.add(out.path.join("tests.tsv"), results::tsv(&tests));
            if !self.no_charts {
                figures::add_charts(&entries, out.path, &style, &mut files)?;
            }
            if let Some(study) = subject.study().filter(|_| !self.no_heatmap) {
                match figures::heatmaps(study, &entries, &self.figure, &style, &mut warnings) {
                    Ok(drawing) => figures::add(&drawing, out.path, "heatmaps", &style, &mut files)?,
                    Err(error) => warnings.push(format!("no heatmaps were drawn: {error}")),
                }
            }
        }
        let chance = subject.chance_score();
        let report = joined(
            &subject.report(),
            json!({
                "results": standings,
                "lower_bound": bound,
                "group_score_by_chance": chance,
                "tests": tests,
                "warnings": warnings,
                "settings": self.printable(),
            }),
        );
        let mut written = Vec::new();
        if let Some(out) = out {
            files.add_json(out.path.join("report.json"), &report);
            written = files.write(&self.protected(out))?;
        }
        let summary = format!(
            "{}\n{}\n{}",
            subject.summary(),
            standings_table(&standings).aligned(),
            results::remarks(&standings, &tests, bound, chance)
        );
        Ok(Done { report, summary, written })
    }
}

impl CompareJob {
    /// Runs side by side, each on a single thread, so that their times compare.
    fn run_all(&self, subject: &Subject, entrants: &[Entrant], control: &Control) -> Result<Vec<Attempt>> {
        let (total, next, finished) = (entrants.len() * self.runs, AtomicUsize::new(0), AtomicUsize::new(0));
        let work = || {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(1)
                .build()
                .map_err(|cause| Error::usage(format!("cannot start a thread: {cause}"), "Lower --threads."))?;
            let tasks = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
                .take_while(|&task| task < total && !control.is_stopped());
            let attempt = |task: usize| {
                let entrant = &entrants[task / self.runs];
                let search =
                    SearchOptions { seed: entrant.search.seed + (task % self.runs) as u64, ..entrant.search.clone() };
                let attempt = pool.install(|| subject.attempt(&search, &entrant.parameters, &control.silent()));
                control.progress("comparing", (finished.fetch_add(1, Ordering::Relaxed) + 1) as f64 / total as f64);
                attempt
                    .inspect_err(|_| next.store(total, Ordering::Relaxed))
                    .map(|attempt| (task, attempt))
                    .map_err(|error| error.about(&entrant.name))
            };
            tasks.map(attempt).collect::<Result<Vec<_>>>()
        };
        control.progress("comparing", 0.0);
        let by_worker = std::thread::scope(|scope| {
            let workers: Vec<_> = (0..rayon::current_num_threads().min(total)).map(|_| scope.spawn(work)).collect();
            workers
                .into_iter()
                .map(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect::<Result<Vec<_>>>()
        })?;
        if control.is_stopped() {
            return Err(Error::interrupted("before the comparison was complete"));
        }
        let mut attempts: Vec<(usize, Attempt)> = by_worker.into_iter().flatten().collect();
        attempts.sort_by_key(|(task, _)| *task);
        Ok(attempts.into_iter().map(|(_, attempt)| attempt).collect())
    }
}
