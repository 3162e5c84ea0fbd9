//! The command line. It is built on the crate's public API alone, and `tests/boundary.rs` holds it to that.

mod arguments;
mod catalogue;
mod example;
mod foreign_words;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod help;
mod methods;
mod refusals;
mod signals;
mod terminal;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::CommandFactory;
use geneorder::{Control, Error, ErrorKind, Job, Output, Result};
use serde_json::json;

use arguments::{Arguments, Command};
use terminal::Terminal;

/// Runs the `geneorder` command on the arguments of this process.
///
/// It takes over the process: it prints, handles signals, sets the panic hook and starts rayon's global threads.
pub fn run_command_line() -> ExitCode {
    run_command_line_on(std::env::args_os()).into()
}

/// Runs the `geneorder` command on these arguments, of which the first is the program's name.
///
/// It returns the exit status, and takes over the process as [`run_command_line`] does. Call it only once.
pub fn run_command_line_on(words: impl IntoIterator<Item = OsString>) -> u8 {
    geneorder::silence_caught_panics();
    let words = Vec::from_iter(words);
    let arguments = Arguments::of(words.clone()).unwrap_or_else(|error| refusals::exit_with(&error, &words));
    let terminal = Terminal::new(arguments.json, arguments.quiet, arguments.json_errors);

    match run(&arguments, &terminal.control()).and_then(|output| terminal.finish(&output)) {
        Ok(()) => 0,
        Err(error) => {
            terminal.fail(&error);
            if error.kind() == ErrorKind::Usage { 2 } else { 1 }
        }
    }
}

fn run(arguments: &Arguments, control: &Control) -> Result<Output> {
    start_threads(arguments.threads)?;
    if arguments.command.searches() {
        signals::stop_on_signal(control);
    }
    run_command(arguments, control)
}

fn run_command(arguments: &Arguments, control: &Control) -> Result<Output> {
    let typed = &arguments.typed;
    match &arguments.command {
        Command::Order { job, out } => job.as_typed(typed)?.run_into(out, control),
        Command::Inspect { job } => job.as_typed(typed)?.run(control),
        Command::Score { job } => job.as_typed(typed)?.run(control),
        Command::Heatmap { job, out } => job.as_typed(typed)?.run_into(out, control),
        Command::Check { job, out } => job.as_typed(typed)?.run_into(out, control),
        Command::Correlate { job, out } => job.as_typed(typed)?.run_into(out, control),
        Command::Compare { job, out } => job.as_typed(typed)?.run_into(out, control),
        Command::Tsp { job, out: Some(out) } => job.run_into(out, control),
        Command::Tsp { job, out: None } => job.run(control),
        Command::Run { pipeline, out } => pipeline.run_into(out, control),
        Command::Methods { items } => methods::list_methods(*items),
        Command::Example { folder } => example::write_example(folder),
        Command::Completions { shell } => completions(*shell, !arguments.json && !arguments.quiet),
        Command::FileOptions => Ok(catalogue::file_options()),
        Command::AllOptions => Ok(catalogue::all_options(&Arguments::command())),
    }
}

fn start_threads(threads: Option<usize>) -> Result<()> {
    const ALL_CORES: usize = 0;
    if let Some(threads) = threads.filter(|threads| !(1..=1024).contains(threads)) {
        return Err(Error::new(ErrorKind::Usage, format!("`--threads` is {threads}"), "Give a value from 1 to 1024."));
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(ALL_CORES));
    let failed =
        |cause| Error::new(ErrorKind::Usage, format!("cannot start the threads: {cause}"), "Lower `--threads`.");
    pool.build_global().map_err(failed)
}

/// The script is printed directly, because the summary printer would cut its long lines.
fn completions(shell: clap_complete::Shell, is_printed: bool) -> Result<Output> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "geneorder", &mut script);
    let script = String::from_utf8_lossy(&script);
    if is_printed {
        terminal::print(&script)?;
    }
    Ok(Output::new(json!({ "script": script }), String::new()))
}
