//! The commands and their flags.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use geneorder::{CheckJob, CompareJob, CorrelateJob, HeatmapJob, InspectJob, OrderJob, PipelineRun, ScoreJob, TspJob};
use geneorder::{PrepareOptions, Setting};

use super::help;

const OUT: &str = "geneorder-out";

/// Puts genes with like expression side by side, and draws the heatmap
#[derive(Parser)]
#[command(
    name = "geneorder",
    version,
    max_term_width = 110,
    after_help = "Examples:
  geneorder example demo
  geneorder order demo/cell-cycle.csv --groups demo/phases.csv
  geneorder order counts.txt --auto --out figure
  geneorder compare demo/cdc15.csv --groups demo/phases.csv --methods frag-lk,frag-ga,olo"
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print the report as JSON, and nothing else, on standard output
    #[arg(long, global = true, help_heading = "General")]
    pub json: bool,
    /// Print no summary and no progress; warnings stay
    #[arg(long, short, global = true, help_heading = "General")]
    pub quiet: bool,
    /// Print an error as JSON, in parts, on standard error
    #[arg(long, global = true, hide = true)]
    pub json_errors: bool,
    /// Threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N", help_heading = "General")]
    pub threads: Option<usize>,
    /// The job's settings that the user typed.
    #[arg(skip)]
    pub typed: Vec<Setting>,
}

impl Arguments {
    /// The first word is the program's name.
    pub fn of(words: impl IntoIterator<Item = OsString>) -> Result<Self, clap::Error> {
        let words = Vec::from_iter(words);
        let command = help::laid_out(<Self as CommandFactory>::command(), help::Extent::asked_by(&words));
        let command = command.mut_subcommands(|command| command.mut_args(in_any_case));
        let matches = command.try_get_matches_from(words)?;
        let mut arguments = Self::from_arg_matches(&matches)?;
        if let Some((_, flags)) = matches.subcommand() {
            let typed = flags.ids().filter(|id| flags.value_source(id.as_str()) == Some(ValueSource::CommandLine));
            // Flags such as --out belong to the command line, and are no settings of a job.
            arguments.typed = typed.filter_map(|id| id.as_str().parse().ok()).collect();
            // The field `genes` holds one file, so clap fills it with the first alone.
            if let Some(options) = arguments.command.prepare_options() {
                options.more_genes = flags.get_many("genes").into_iter().flatten().skip(1).cloned().collect();
            }
        }
        Ok(arguments)
    }
}

fn in_any_case(flag: clap::Arg) -> clap::Arg {
    let has_choices = flag.get_action().takes_values() && !flag.get_possible_values().is_empty();
    flag.ignore_case(has_choices)
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Put genes with like expression side by side, and write the heatmap and the ordered table
    #[command(after_help = "Examples:
  geneorder order counts.txt --auto --sample-sheet samples.csv --out figure
  geneorder order counts.txt --auto --sample-sheet samples.csv --test treatment=mock
  geneorder order counts.txt --auto --genes deseq2.csv --top 50 --top-by p-value
  geneorder order ratios.csv --auto --groups pathways.gmt --modules auto --preset nature-single")]
    Order {
        /// Folder for the results, or a name such as figure.pdf for the heatmap alone
        #[arg(long, short, value_name = "DIR", default_value = OUT)]
        out: PathBuf,
        #[command(flatten)]
        job: OrderJob,
    },
    /// Show how a file is read and what would be done to it
    #[command(after_help = "Examples:
  geneorder inspect GSE20986_series_matrix.txt.gz
  geneorder inspect counts.xlsx --sheet 2 --json")]
    Inspect {
        #[command(flatten)]
        job: InspectJob,
    },
    /// Measure how well any order keeps like genes and known groups together
    #[command(after_help = "Examples:
  geneorder score matrix.csv --order pheatmap-rows.txt --groups groups.csv")]
    Score {
        #[command(flatten)]
        job: ScoreJob,
    },
    /// Draw a matrix, or redraw a result folder with only the changes that the flags ask for
    #[command(after_help = "Examples:
  geneorder heatmap geneorder-out --preset plos --out figure.tiff
  geneorder heatmap geneorder-out --samples genotype=KO --out knockouts.pdf
  geneorder heatmap matrix.csv --order geneorder-out/order.tsv --out figure.html")]
    Heatmap {
        /// The figure: .pdf, .svg, .png, .tiff or .html; or .tsv for the values that it shows
        #[arg(long, short, value_name = "FIGURE")]
        out: PathBuf,
        #[command(flatten)]
        job: HeatmapJob,
    },
    /// Look for failed, outlying and swapped samples, and draw their health on one page
    #[command(after_help = "Example:
  geneorder check counts.txt --sample-sheet samples.csv")]
    Check {
        /// Folder for the results, or a file for the page alone
        #[arg(long, short, value_name = "DIR", default_value = "geneorder-check")]
        out: PathBuf,
        #[command(flatten)]
        job: CheckJob,
    },
    /// Correlate the samples or the genes, and draw that
    #[command(after_help = "Examples:
  geneorder correlate counts.txt --auto --sample-sheet samples.csv --out replicates
  geneorder correlate matrix.csv --of genes --top 100")]
    Correlate {
        /// Folder for the results
        #[arg(long, short, value_name = "DIR", default_value = "geneorder-correlation")]
        out: PathBuf,
        #[command(flatten)]
        job: CorrelateJob,
    },
    /// Run methods side by side, on a matrix or a TSPLIB instance
    #[command(after_help = "Examples:
  geneorder compare matrix.csv --groups groups.csv --methods frag-lk,frag-ga,olo --runs 5
  geneorder compare kroA100.tsp --methods oabx,oabx:crossover=ox --time-limit 2")]
    Compare {
        /// Folder for the results
        #[arg(long, short, value_name = "DIR", default_value = OUT)]
        out: PathBuf,
        #[command(flatten)]
        job: CompareJob,
    },
    /// Solve a TSPLIB instance, or measure a tour
    #[command(after_help = "Examples:
  geneorder tsp pr1002.tsp --time-limit 10 --out best.tour
  geneorder tsp pr1002.tsp --tour best.tour")]
    Tsp {
        /// Write the tour to this file
        #[arg(long, short, value_name = "FILE")]
        out: Option<PathBuf>,
        #[command(flatten)]
        job: TspJob,
    },
    /// Run a whole analysis from a TOML file
    #[command(after_help = "Examples:
  geneorder run geneorder-out/pipeline.toml --out again
  geneorder run pipelines/ray-2005-table-1.toml --data tsplib")]
    Run {
        /// Folder for the results
        #[arg(long, short, value_name = "DIR", default_value = OUT)]
        out: PathBuf,
        #[command(flatten)]
        pipeline: PipelineRun,
    },
    /// List each method, its source and its parameters
    Methods {
        /// Show the defaults for this many genes or cities
        #[arg(long, value_name = "N", default_value_t = 800)]
        items: usize,
    },
    /// Write the Spellman cell-cycle data and a pipeline file to start on
    Example {
        /// The folder to write to
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// List the options that take a file, which released versions of the R package ask for
    #[command(hide = true)]
    FileOptions,
    /// Describe every option, for the packages of Python and R and for the app
    #[command(hide = true)]
    AllOptions,
}

impl Command {
    fn prepare_options(&mut self) -> Option<&mut PrepareOptions> {
        match self {
            Self::Order { job, .. } => Some(&mut job.prepare),
            Self::Inspect { job } => Some(&mut job.prepare),
            Self::Score { job } => Some(&mut job.prepare),
            Self::Heatmap { job, .. } => Some(&mut job.prepare),
            Self::Check { job, .. } => Some(&mut job.prepare),
            Self::Correlate { job, .. } => Some(&mut job.prepare),
            Self::Compare { job, .. } => Some(&mut job.prepare),
            _ => None,
        }
    }

    /// Whether the command searches, so that Ctrl-C should keep its best order so far.
    pub fn searches(&self) -> bool {
        matches!(self, Self::Order { .. } | Self::Compare { .. } | Self::Tsp { .. } | Self::Run { .. })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_flags_are_consistent() {
        help::laid_out(Arguments::command(), help::Extent::AllFlags).debug_assert();
    }

    #[test]
    fn each_common_flag_exists() {
        let root = Arguments::command();
        for (name, common) in help::COMMON_FLAGS {
            let flags = root.find_subcommand(name).unwrap().get_arguments();
            let flags = Vec::from_iter(flags.filter_map(clap::Arg::get_long));
            assert!(common.iter().all(|flag| flags.contains(flag)), "{name}");
        }
    }

    #[test]
    fn flags_and_pipeline_files_have_the_same_defaults() {
        let Command::Order { job, .. } = Arguments::parse_from(["geneorder", "order", "m.csv"]).command else {
            panic!("not the order command")
        };
        assert_eq!(job, toml::from_str("input.matrix = 'm.csv'").unwrap());
    }

    #[test]
    fn flags_and_settings_as_text_make_the_same_job() {
        use geneorder::{InMemory, Job};

        let Command::Order { job: default_job, .. } = Arguments::parse_from(["geneorder", "order", "m"]).command else {
            panic!("not the order command")
        };
        let root = Arguments::command();
        let mut tried = 0;
        for flag in root.find_subcommand("order").unwrap().get_arguments() {
            let Some(long) = flag.get_long().filter(|&long| long != "out") else { continue };
            let choices = flag.get_possible_values();
            let mut texts: Vec<&str> = choices.iter().flat_map(|choice| choice.get_name_and_aliases()).collect();
            texts.extend(["3", "0.5", "-1,2", "a=b,c", "navy,white", "maybe", "NONE", "89mm"]);
            let is_a_switch = !flag.get_action().takes_values();

            for text in if is_a_switch { vec!["true"] } else { texts } {
                let word = if is_a_switch { format!("--{long}") } else { format!("--{long}={text}") };
                let from_flags =
                    Arguments::of(["geneorder", "order", "m", &word].map(Into::into)).ok().and_then(|one| {
                        let Command::Order { job, .. } = one.command else { return None };
                        job.as_typed(&one.typed).ok()
                    });
                let settings = [("matrix".parse().unwrap(), "m"), (long.parse().unwrap(), text)];
                assert_eq!(OrderJob::from_settings(settings, InMemory::default()).ok(), from_flags, "{word}");
                tried +=
                    usize::from(from_flags.is_some_and(|job| serde_json::json!(job) != serde_json::json!(default_job)));
            }
        }
        assert!(tried > 250, "{tried}");
    }

    #[test]
    fn every_example_in_the_help_parses() {
        let root = Arguments::command();
        let helps =
            root.get_subcommands().chain([&root]).filter_map(|command| Some(command.get_after_help()?.to_string()));
        let examples: Vec<String> =
            helps.flat_map(|help| help.lines().skip(1).map(str::to_owned).collect::<Vec<_>>()).collect();
        assert!(examples.len() > 10);
        for example in examples {
            assert!(Arguments::try_parse_from(example.split_whitespace()).is_ok(), "{example}");
        }
    }
}
