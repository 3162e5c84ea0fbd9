//! The switches that `--auto` may turn on, and that the user must therefore be able to turn off.

use clap::builder::BoolishValueParser;
use clap::{Arg, ArgAction};

pub(crate) trait Declinable {
    /// Lets a switch be given as `--name=no` too.
    fn declinable(self) -> Self;
}

impl Declinable for Arg {
    fn declinable(self) -> Self {
        self.action(ArgAction::Set)
            .value_parser(BoolishValueParser::new())
            .num_args(0..=1)
            .require_equals(true)
            .value_name("no")
            .default_missing_value("true")
            .default_value("false")
            .hide_default_value(true)
            .hide_possible_values(true)
    }
}
