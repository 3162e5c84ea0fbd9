//! The command line.

mod arguments;
mod methods;
mod terminal;

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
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
        Command::Order { job, out } => job.run(to(out), control),
        Command::Inspect { job } => job.run(None, control),
        Command::Score { job } => job.run(None, control),
        Command::Heatmap { job, out } => job.run(to(out), control),
        Command::Compare { job, out } => job.run(to(out), control),
        Command::Tsp { job, out } => job.run(out.as_deref().and_then(to), control),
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

fn to(path: &Path) -> Option<Destination<'_>> {
    Some(Destination { path, spared: &[] })
}

/// The first Ctrl-C ends the search with the best order so far; the second ends the program.
fn stop_on_interrupt(control: &Control) {
    const INTERRUPTED: i32 = 130;
    let control = control.silent();
    // Without a handler Ctrl-C simply ends the program, which loses no earlier result.
    let _ =
        ctrlc::set_handler(move || if control.is_stopped() { std::process::exit(INTERRUPTED) } else { control.stop() });
}
