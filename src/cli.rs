//! The command line.

mod arguments;
mod methods;
mod terminal;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::ingest::Source;
use crate::pipeline::{self, Destination, Done, Job};
use arguments::{Arguments, Command};
use terminal::Terminal;

/// Runs the `geneorder` command on the arguments of this process.
pub fn run_command_line() -> ExitCode {
    let arguments = Arguments::parse();
    let terminal = Terminal::new(arguments.json, arguments.quiet);
    match run(&arguments, &terminal.control()).and_then(|done| terminal.finish(&done)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            terminal.fail(&error);
            ExitCode::from(if error.kind() == ErrorKind::Usage { 2 } else { 1 })
        }
    }
}

fn run(arguments: &Arguments, control: &Control) -> Result<Done> {
    Error::unless_within("threads", arguments.threads, 1..=1024)?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.unwrap_or(0));
    pool.build_global()
        .map_err(|cause| Error::usage(format!("cannot start the threads: {cause}"), "Lower --threads."))?;
    if matches!(
        arguments.command,
        Command::Order { .. } | Command::Compare { .. } | Command::Tsp { .. } | Command::Run { .. }
    ) {
        stop_on_interrupt(control);
    }
    match &arguments.command {
        Command::Order { job, out } => run_job(job, Some(out), control),
        Command::Inspect { job } => run_job(job, None, control),
        Command::Score { job } => run_job(job, None, control),
        Command::Heatmap { job, out } => run_job(job, Some(out), control),
        Command::Compare { job, out } => run_job(job, Some(out), control),
        Command::Tsp { job, out } => run_job(job, out.as_deref(), control),
        Command::Run { pipeline, out, data, fresh } => {
            pipeline::run_pipeline(pipeline, data.as_deref(), out, *fresh, control)
        }
        Command::Methods { items } => methods::list(*items),
        Command::Example { folder } => pipeline::write_example(folder),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "geneorder", &mut script);
            let summary = String::from_utf8_lossy(&script).into_owned();
            Ok(Done { report: serde_json::json!({ "script": summary }), summary, written: Vec::new() })
        }
    }
}

/// A list that is the path of a file becomes that file's lines, so that the report holds the names.
fn run_job(job: &impl Job, out: Option<&Path>, control: &Control) -> Result<Done> {
    let (mut job, mut list_files) = (job.clone(), Vec::new());
    for list in job.lists_mut().into_iter().filter(|list| list.len() == 1 && Path::new(&list[0]).is_file()) {
        let path = PathBuf::from(&list[0]);
        let source = Source::open(&path)?;
        *list = source
            .text(&mut Vec::new())?
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .map(str::to_owned)
            .collect();
        list_files.push(path);
    }
    job.run(out.map(|path| Destination { path, spared: &list_files }), control)
}

/// The first Ctrl-C ends the search with the best order so far; the second ends the program.
fn stop_on_interrupt(control: &Control) {
    const INTERRUPTED: i32 = 130;
    let control = control.silent();
    // Without a handler Ctrl-C simply ends the program, which loses no earlier result.
    let _ =
        ctrlc::set_handler(move || if control.is_stopped() { std::process::exit(INTERRUPTED) } else { control.stop() });
}
