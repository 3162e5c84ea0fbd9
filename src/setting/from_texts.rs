//! Fills a job's typed options from texts, through the same serde definitions that read a pipeline file.

use std::cell::RefCell;
use std::ffi::OsString;
use std::str::FromStr;

use indexmap::IndexMap;
use serde::de::value::SeqDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, Visitor};
use serde::forward_to_deserialize_any;

use super::Setting;
use crate::error::Error;
use crate::words::excerpt;

/// The fields of a job that hold further options, and are no options themselves.
const SECTIONS: [&str; 6] = ["input", "prepare", "search", "output", "figure", "parameters"];
/// One entry of these lists has commas of its own, as in `dose=low,high`.
const NOT_SPLIT_AT_COMMAS: &[Setting] = &[
    Setting::LEVELS,
    Setting::CONTRAST,
    Setting::ANNOTATION_COLOURS,
    Setting::WHERE,
    Setting::RENAME,
    Setting::BESIDE,
];

type Values = IndexMap<Setting, Vec<OsString>>;

pub(crate) fn options_from<Options: DeserializeOwned>(values: &Values) -> Result<Options, Error> {
    let known = settings_of::<Options>();
    if let Some(foreign) = values.keys().find(|setting| !known.contains(setting)) {
        return Err(Error::usage(format!("`--{foreign}` does not apply to this job"), "Leave it out."));
    }
    Options::deserialize(Section { values, fields_met: &RefCell::default() }).map_err(Refusal::into_error)
}

/// The fields of these options and of their sections.
pub(crate) fn settings_of<Options: DeserializeOwned>() -> Vec<Setting> {
    let fields_met = RefCell::default();
    // serde names all the fields on its way, even if it ends by missing a required one.
    let _ = Options::deserialize(Section { values: &Values::new(), fields_met: &fields_met });
    let is_an_option = |name: &&str| !SECTIONS.contains(name) && Setting::usual_spelling(name) == *name;
    fields_met.into_inner().into_iter().filter(is_an_option).map(Setting).collect()
}

/// One of an enum's choices, by its name. The error is a sentence that lists all the choices.
pub(crate) fn choice_from<Choice: DeserializeOwned>(name: &str) -> Result<Choice, String> {
    Choice::deserialize(name.to_lowercase().into_deserializer()).map_err(|refusal: Refusal| refusal.remedy)
}

/// Why a text does not suit its option.
#[derive(Debug, thiserror::Error)]
#[error("{remedy}")]
struct Refusal {
    /// The option and its text, once they are known.
    cause: Option<String>,
    remedy: String,
}

impl Refusal {
    fn advising(remedy: impl Into<String>) -> Self {
        Self { cause: None, remedy: remedy.into() }
    }

    fn into_error(self) -> Error {
        Error::usage(self.cause.unwrap_or_else(|| "the options are not complete".to_owned()), self.remedy)
    }
}

impl de::Error for Refusal {
    fn custom<T: std::fmt::Display>(message: T) -> Self {
        Self::advising(format!("Correct it: {message}."))
    }

    fn unknown_variant(_: &str, choices: &'static [&'static str]) -> Self {
        let names: Vec<&str> = choices.iter().copied().filter(|name| name.starts_with(char::is_alphabetic)).collect();
        Self::advising(format!("Choose from: {}.", names.join(", ")))
    }

    fn missing_field(name: &'static str) -> Self {
        Self::advising(format!("Give `--{name}`."))
    }
}

/// A job, or one of its sections. Each takes its own fields from the one flat list of values.
#[derive(Clone, Copy)]
struct Section<'a> {
    values: &'a Values,
    fields_met: &'a RefCell<Vec<&'static str>>,
}

impl<'de> Deserializer<'de> for Section<'_> {
    type Error = Refusal;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Refusal> {
        self.fields_met.borrow_mut().extend(fields);
        let is_given = |name: &&'static str| SECTIONS.contains(name) || self.values.contains_key(&Setting(name));
        visitor.visit_map(GivenFields { section: self, left: fields.iter().copied().filter(is_given).collect() })
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        self.deserialize_struct("", &[], visitor)
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

struct GivenFields<'a> {
    section: Section<'a>,
    left: std::collections::VecDeque<&'static str>,
}

impl<'de> MapAccess<'de> for GivenFields<'_> {
    type Error = Refusal;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>, Refusal> {
        self.left.front().map(|&name| seed.deserialize(name.into_deserializer())).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Refusal> {
        let setting = Setting(self.left.pop_front().expect("serde asks for a key before its value"));
        let Some(values) = self.section.values.get(&setting) else { return seed.deserialize(self.section) };

        let texts: Vec<String> = values.iter().map(|value| value.to_string_lossy().into_owned()).collect();
        let whole = texts.join(",");
        let entries = match NOT_SPLIT_AT_COMMAS.contains(&setting) {
            true => texts.iter().map(String::as_str).collect(),
            false => whole.split(',').collect(),
        };
        let cause = Some(format!("`--{setting}` is \"{}\"", excerpt(&whole)));
        seed.deserialize(Text { whole: &whole, entries }).map_err(|refusal| Refusal { cause, ..refusal })
    }
}

/// The value of one option, which becomes whatever type its field has.
struct Text<'a> {
    whole: &'a str,
    /// The parts of the text, in case the field is a list.
    entries: Vec<&'a str>,
}

impl Text<'_> {
    fn parsed<T: FromStr>(&self, remedy: &str) -> Result<T, Refusal> {
        self.whole.parse().map_err(|_| Refusal::advising(remedy))
    }
}

impl<'de> IntoDeserializer<'de, Refusal> for Text<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for Text<'_> {
    type Error = Refusal;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        visitor.visit_str(self.whole)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        visitor.visit_some(self)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        match self.whole.to_lowercase().as_str() {
            "true" | "t" | "yes" | "y" | "on" | "1" => visitor.visit_bool(true),
            "false" | "f" | "no" | "n" | "off" | "0" => visitor.visit_bool(false),
            _ => Err(Refusal::advising("Give true or false.")),
        }
    }

    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        self.deserialize_u64(visitor)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        visitor.visit_u64(self.parsed("Give a whole number that is not negative.")?)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        visitor.visit_f64(self.parsed("Give a number.")?)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Refusal> {
        let entries = self.entries.into_iter().map(|entry| Text { whole: entry, entries: Vec::new() });
        SeqDeserializer::new(entries).deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Refusal> {
        visitor.visit_enum(self.whole.to_lowercase().into_deserializer())
    }

    forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 f32 char str string bytes byte_buf unit unit_struct newtype_struct tuple tuple_struct
        map struct identifier ignored_any
    }
}
