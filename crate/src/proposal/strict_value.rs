//! JSON and JavaScript values, read so that nothing vanishes on the way to the proposal reader.
//!
//! `serde_json::Value` alone would turn NaN into null, which reads as "not given", and would keep
//! only the last of two equal keys.

use crate::error::{Error, Result};
use regex_lite::{Captures, Regex};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};
use std::fmt;

pub(crate) const DEEPEST_NESTING: usize = 64;
/// Marks a repeated key, so that the entry that holds it is refused and the others are not.
pub(crate) const REPEATED: &str = " (given twice)";

pub(crate) fn from_text(text: &str) -> Result<Value> {
    let parse = |text: &str| {
        let mut reader = serde_json::Deserializer::from_str(text);
        let value = from_deserializer(&mut reader)?;
        reader.end().map(|()| value)
    };
    parse(text).or_else(|fault| {
        parse(&quote_infinities(text))
            .map_err(|_| Error::new(format!("The JSON is broken: {fault}. Mend it there and try again.")))
    })
}

pub(crate) fn from_deserializer<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> std::result::Result<Value, D::Error> {
    Level(0).deserialize(deserializer)
}

/// Python writes `Infinity` and `NaN`, and `1e999` overflows. As strings they reach the reader,
/// which can name the field.
fn quote_infinities(text: &str) -> String {
    let token =
        Regex::new(r#""(?:[^"\\]|\\.)*"|(-?Infinity|NaN|-?\d[\d.]*[eE]\+?\d{3,})"#).expect("valid pattern");
    let quote = |found: &Captures| {
        if found.get(1).is_some() { format!("\"{}\"", &found[0]) } else { found[0].to_string() }
    };
    token.replace_all(text, quote).into_owned()
}

#[derive(Clone, Copy)]
struct Level(usize);

impl<'de> DeserializeSeed<'de> for Level {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> std::result::Result<Value, D::Error> {
        if self.0 > DEEPEST_NESTING {
            return Err(de::Error::custom(format!(
                "it nests deeper than the limit of {DEEPEST_NESTING} levels"
            )));
        }
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Level {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> std::result::Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> std::result::Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> std::result::Result<Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> std::result::Result<Value, E> {
        Ok(value.into())
    }

    fn visit_f64<E>(self, value: f64) -> std::result::Result<Value, E> {
        Ok(match value {
            finite if finite.is_finite() => finite.into(),
            other => other.to_string().replace("inf", "Infinity").into(),
        })
    }

    fn visit_str<E>(self, value: &str) -> std::result::Result<Value, E> {
        Ok(value.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<Value, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element_seed(Level(self.0 + 1))? {
            list.push(item);
        }
        Ok(list.into())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> std::result::Result<Value, A::Error> {
        let mut object = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            let key = if object.contains_key(&key) { key + REPEATED } else { key };
            object.insert(key, entries.next_value_seed(Level(self.0 + 1))?);
        }
        Ok(object.into())
    }
}
