//! An error of the library, as the worker catches it.

use geneorder::serde_json::{self, json};
use geneorder::{Error, ErrorKind};
use wasm_bindgen::JsValue;

pub struct Refusal(Error);

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl From<serde_json::Error> for Refusal {
    fn from(cause: serde_json::Error) -> Self {
        Self(Error::new(ErrorKind::Usage, format!("the settings are damaged: {cause}"), "Open the page again."))
    }
}

/// The `cause` of the JavaScript error is JSON, with the error's parts and the messages that came before it.
impl From<Refusal> for JsValue {
    fn from(Refusal(error): Refusal) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        thrown.set_cause(&json!({ "parts": error.text(), "messages": error.messages() }).to_string().into());
        thrown.into()
    }
}
