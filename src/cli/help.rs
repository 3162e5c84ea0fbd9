//! The layout of the help: the common flags first, and a line for each flag.

use std::ffi::OsString;

use clap::{Arg, ArgAction, Command};

const COMMON_HEADING: &str = "Common options";

/// The flags that each command's help lists first. The other commands have few flags, or only flags for experts.
pub(super) const COMMON_FLAGS: [(&str, &[&str]); 7] = [
    ("order", &["auto", "out", "sample-sheet", "test", "genes", "top", "groups", "modules", "mark", "preset"]),
    ("inspect", &["auto", "sample-sheet", "samples-in", "id-column", "sheet"]),
    ("score", &["order", "groups", "scale", "modules"]),
    ("heatmap", &["out", "order", "preset", "mark", "colours", "sample-labels", "title"]),
    ("check", &["out", "sample-sheet", "test", "annotate", "sample-labels"]),
    ("correlate", &["auto", "out", "of", "sample-sheet", "sample-labels"]),
    ("compare", &["methods", "out", "runs", "groups", "orders", "auto"]),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    CommonFlags,
    AllFlags,
}

impl Extent {
    pub fn asked_by(words: &[OsString]) -> Self {
        if words.iter().any(|word| word == "-h") { Self::CommonFlags } else { Self::AllFlags }
    }
}

/// Changes only the help, and nothing about what is accepted.
pub(super) fn laid_out(root: Command, extent: Extent) -> Command {
    let help_flag = Arg::new("help").short('h').long("help").action(ArgAction::HelpShort).help("Print help");
    let root = root.disable_help_flag(true).arg(help_flag.global(true).help_heading("General"));

    root.mut_subcommands(|command| {
        let common = COMMON_FLAGS.iter().find(|(name, _)| *name == command.get_name());
        let command = match common {
            Some((_, common)) => led_by(command, common, extent),
            None => command,
        };
        command.mut_args(with_choices_explained)
    })
}

fn led_by(mut command: Command, common: &[&str], extent: Extent) -> Command {
    let name = command.get_name();
    let examples = command.get_after_help().cloned().unwrap_or_default();
    let ending = match extent {
        Extent::CommonFlags => format!("{examples}\n\n`geneorder {name} --help` lists all options."),
        Extent::AllFlags => format!("{examples}\n\n`geneorder {name} -h` lists only the common options."),
    };

    // clap prints the sections in the order in which it meets their flags, and `mut_arg` moves a flag to the end.
    let place_of = |flag: &Arg| common.iter().position(|&long| flag.get_long() == Some(long));
    let others = command.get_arguments().filter(|flag| place_of(flag).is_none() && !flag.is_positional());
    let others: Vec<clap::Id> = others.map(|flag| flag.get_id().clone()).collect();
    for id in others {
        command = command.mut_arg(id, |flag| flag.hide(extent == Extent::CommonFlags));
    }

    command.after_help(ending).mut_args(|flag| match place_of(&flag) {
        Some(place) => flag.help_heading(COMMON_HEADING).display_order(place),
        None if flag.is_positional() => flag.help_heading(None),
        None => flag,
    })
}

/// Puts the explanation of each choice into the flag's own help. clap's way would give every flag three lines or more.
fn with_choices_explained(flag: Arg) -> Arg {
    let choices = flag.get_possible_values();
    if flag.is_hide_possible_values_set() || choices.iter().all(|choice| choice.get_help().is_none()) {
        return flag;
    }

    let mut help = flag.get_help().cloned().unwrap_or_default().to_string();
    if let Some(default) = flag.get_default_values().first() {
        help += &format!(" [default: {}]", default.to_string_lossy());
    }
    let width = choices.iter().map(|choice| choice.get_name().len()).max().unwrap_or(0);
    for choice in &choices {
        let meaning = choice.get_help().cloned().unwrap_or_default();
        help += format!("\n  {:width$}  {meaning}", choice.get_name()).trim_end();
    }
    flag.help(help).hide_possible_values(true).hide_default_value(true)
}
