//! What the user sees: progress, warnings, the summary and errors. All text is made harmless here, as it leaves.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use geneorder::{Control, Error, ErrorKind, Level, Message, Output, Result, Text, harmless_lines};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use serde_json::json;

const BAR_STEPS: f64 = 1000.0;
/// The progress bar appears only once the work has taken this long.
const PATIENCE: Duration = Duration::from_millis(300);

pub(super) struct Terminal {
    json: bool,
    quiet: bool,
    json_errors: bool,
    bar: ProgressBar,
}

/// Prints to standard error. If that is closed, there is nobody to tell.
pub(super) fn tell(text: &str) {
    let _ = writeln!(io::stderr(), "{}", harmless_lines(text));
}

fn tell_of_warnings(messages: &[Message]) {
    for warning in messages.iter().filter(|message| message.level == Level::Warning) {
        // A name with a line break in it must not pass for a line of our own.
        tell(&format!("warning: {}", warning.text.to_string().replace('\n', " ")));
    }
}

/// Prints an error for a program that words it in its own way, as the R package does.
pub(super) fn tell_as_json(error: &Text, messages: &[Message]) {
    let failure = Output::new(json!({ "parts": error, "messages": messages }), String::new());
    let _ = write!(io::stderr(), "{}", failure.report_as_json());
}

pub(super) fn tell_of_error(error: &Error) {
    tell_of_warnings(error.messages());
    tell(&format!("error: {error}"));
}

/// Prints text as it is, so the text must be harmless already or wholly our own.
pub(super) fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        // A closed pipe is no error: a reader such as `head` has all that it wants.
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            let remedy = "Check that the place it is sent to is writable and the disk has room.";
            Err(Error::new(ErrorKind::Output, format!("cannot write: {cause}"), remedy).in_file("standard output"))
        }
        _ => Ok(()),
    }
}

fn files_written(paths: &[PathBuf]) -> String {
    match paths {
        [] => String::new(),
        [only] => format!("Wrote     {}\n", only.display()),
        [first, ..] => {
            let names: Vec<_> = paths.iter().filter_map(|path| Some(path.file_name()?.to_string_lossy())).collect();
            format!("Wrote     {}: {}\n", first.parent().unwrap_or(first).display(), names.join(", "))
        }
    }
}

impl Terminal {
    pub fn new(json: bool, quiet: bool, json_errors: bool) -> Self {
        let style =
            ProgressStyle::with_template("{msg:22} {bar:30} {percent:>3}% {elapsed}").expect("the template is valid");
        Self {
            json,
            quiet,
            json_errors,
            bar: ProgressBar::with_draw_target(Some(BAR_STEPS as u64), ProgressDrawTarget::hidden()).with_style(style),
        }
    }

    pub fn control(&self) -> Control {
        if self.quiet || ProgressDrawTarget::stderr().is_hidden() {
            return Control::default();
        }
        // The bar keeps its own time, since a long step may have nothing to report for a while.
        let bar = self.bar.clone();
        let _ = std::thread::Builder::new().spawn(move || {
            std::thread::sleep(PATIENCE);
            if !bar.is_finished() {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.enable_steady_tick(PATIENCE);
            }
        });

        let bar = self.bar.clone();
        Control::default().on_progress(move |stage, share| {
            if bar.message() != stage {
                bar.set_message(harmless_lines(stage));
            }
            bar.set_position((share * BAR_STEPS) as u64);
        })
    }

    pub fn finish(&self, output: &Output) -> Result<()> {
        self.bar.finish_and_clear();
        tell_of_warnings(&output.messages());

        match (self.json, self.quiet) {
            (true, quiet) => {
                // With --json there is no summary, but the user must still learn of the log step.
                if let Some(log) = output.report["log_explanation"].as_str().filter(|_| !quiet) {
                    tell(&format!("log step: {log}"));
                }
                print(&output.report_as_json())
            }
            (false, true) => Ok(()),
            (false, false) => {
                let hint = output.hint.map(|hint| format!("{hint}\n")).unwrap_or_default();
                print(&harmless_lines(&format!("{}{}{hint}", output.summary, files_written(&output.written))))
            }
        }
    }

    pub fn fail(&self, error: &Error) {
        self.bar.finish_and_clear();
        if self.json_errors { tell_as_json(&error.text(), error.messages()) } else { tell_of_error(error) }
    }
}
