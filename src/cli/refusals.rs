//! What the command says of arguments that it cannot parse.

use std::error::Error;
use std::ffi::OsString;

use clap::error::{ContextKind, ErrorKind};
use geneorder::Text;

use super::foreign_words;
use super::terminal::{tell, tell_as_json};

/// Prints the help as clap styles it, or prints an error. The error may quote an argument, so it is made harmless like
/// any other.
pub(super) fn exit_with(error: &clap::Error, words: &[OsString]) -> ! {
    if !error.use_stderr() {
        error.exit();
    }
    if words.iter().any(|word| word == "--json-errors") {
        tell_as_json(&in_parts(error), &[]);
    } else if let Some((word, advice)) = foreign_words::advice_on(error) {
        tell(&format!("error: there is no {word} here\n{}", Text::from(advice)));
    } else {
        tell(error.render().to_string().trim_end());
    }
    std::process::exit(error.exit_code())
}

/// The refusal as a cause and a remedy, with each flag as a part of its own.
fn in_parts(error: &clap::Error) -> Text {
    let context = |kind: ContextKind| error.get(kind).map(ToString::to_string);
    // clap names a flag together with its value, as in "--top <N>".
    let named = context(ContextKind::InvalidArg).unwrap_or_default();
    let flag = named.split([' ', '[', '=']).next().unwrap_or_default();

    Text::from(match (error.kind(), context(ContextKind::InvalidValue)) {
        (ErrorKind::UnknownArgument, _) => {
            let advice = foreign_words::advice_on(error).map(|(_, advice)| advice.to_owned());
            let guess = context(ContextKind::SuggestedArg).map(|like| format!("Did you mean `{like}`?"));
            format!("there is no option `{flag}`\n  {}", advice.or(guess).unwrap_or("Leave it out.".to_owned()))
        }
        (_, Some(value)) => {
            let choices = context(ContextKind::ValidValue).filter(|choices| !choices.is_empty());
            let remedy = match (choices, error.source()) {
                (Some(choices), _) => format!("Choose from: {choices}."),
                (None, Some(reason)) => format!("Correct it: {reason}"),
                (None, None) => "Correct it.".to_owned(),
            };
            format!("`{flag}` is \"{value}\"\n  {remedy}")
        }
        (ErrorKind::ArgumentConflict, _) => format!("`{flag}` is given twice\n  Give it once."),
        (kind, None) => format!("{kind}: {named}"),
    })
}
