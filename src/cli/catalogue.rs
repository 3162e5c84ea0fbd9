//! The options as data, from which Python's keywords, R's help and the browser app's fields are generated.

use std::any::TypeId;

use clap::{Arg, ArgAction, Command};
use geneorder::{FigureOptions, HeatmapJob, InputOptions, Output, Setting};
use serde_json::{Map, Value, json};

pub(super) fn file_options() -> Output {
    let names: Vec<&str> = Setting::all().filter(|setting| setting.takes_a_file()).map(Setting::name).collect();
    Output::new(json!({ "options": names }), names.join("\n") + "\n")
}

/// The options of each command, and those that only read a table, only change a figure's look, or only change the view.
pub(super) fn all_options(root: &Command) -> Output {
    let mut lists = Map::new();
    for command in root.get_subcommands() {
        lists.insert(command.get_name().to_owned(), command.get_arguments().filter_map(described).collect());
    }

    let of_order = lists["order"].as_array().cloned().unwrap_or_default();
    for (name, settings) in [
        ("reading", InputOptions::settings()),
        ("look", FigureOptions::settings()),
        ("view", HeatmapJob::settings_of_the_view()),
    ] {
        let is_listed = |option: &&Value| settings.iter().any(|setting| option["name"] == setting.name());
        lists.insert(name.to_owned(), of_order.iter().filter(is_listed).cloned().collect());
    }
    Output::new(lists.into(), "This list is printed only under --json.\n".to_owned())
}

/// It is None for a flag such as --out, which is no setting of a job.
fn described(flag: &Arg) -> Option<Value> {
    let setting: Setting = flag.get_long()?.parse().ok()?;
    let mut choices = flag.get_possible_values();
    choices.retain(|choice| !choice.is_hide_set());
    Some(json!({
        "name": setting.name(),
        "help": flag.get_help().map(ToString::to_string),
        "heading": flag.get_help_heading(),
        "kind": kind_of(flag),
        "is_declinable": is_declinable(flag),
        "is_a_list": matches!(flag.get_action(), ArgAction::Append),
        "is_split_at_commas": flag.get_value_delimiter().is_some(),
    "takes_a_file": setting.takes_a_file(),
        "choices": Vec::from_iter(choices.iter().map(|choice| choice.get_name())),
        "help_of_choices": Vec::from_iter(choices.iter().map(|choice| choice.get_help().map(ToString::to_string))),
        "default": flag.get_default_values().first().map(|value| value.to_string_lossy()),
    }))
}

/// Whether the flag is a switch that can be given as `--name=no`.
fn is_declinable(flag: &Arg) -> bool {
    flag.is_require_equals_set()
}

fn kind_of(flag: &Arg) -> &'static str {
    let is_any_of = |types: &[TypeId]| types.iter().any(|&one| flag.get_value_parser().type_id() == one);
    if !flag.get_action().takes_values() || is_declinable(flag) {
        "switch"
    } else if is_any_of(&[TypeId::of::<bool>()]) {
        "yes-or-no"
    } else if is_any_of(&[TypeId::of::<usize>(), TypeId::of::<u32>(), TypeId::of::<u64>()]) {
        "whole-number"
    } else if is_any_of(&[TypeId::of::<f64>()]) {
        "number"
    } else {
        "text"
    }
}
