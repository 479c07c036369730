//! The study file: everything that a user has entered or loaded, but for raw terrain.

use crate::error::{Error, Result};
use crate::form::draft::Draft;
use crate::import::list::{ListOptions, ListSource};
use crate::import::study_mark::FORMAT;
use crate::import::waivers;
use crate::proposal::strict_value;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tsify::Tsify;

const VERSION: u64 = 1;

#[derive(Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Study {
    pub(crate) entries: Vec<StudyEntry>,
    /// The entry that was open.
    current: Option<String>,
    pub(crate) waivers: Option<WaiverSource>,
    pub(crate) list: Option<StudyList>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct StudyEntry {
    id: String,
    pub(crate) draft: Draft,
}

#[derive(Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct WaiverSource {
    pub(crate) name: String,
    pub(crate) text: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct StudyList {
    pub(crate) source: ListSource,
    pub(crate) options: ListOptions,
}

pub(crate) fn write(study: &Study) -> Result<String> {
    #[derive(Serialize)]
    struct Versioned<'a> {
        format: &'static str,
        version: u64,
        #[serde(flatten)]
        study: &'a Study,
    }
    serde_json::to_string_pretty(&Versioned { format: FORMAT, version: VERSION, study })
        .map_err(|cause| Error::new(cause.to_string()))
}

pub(crate) fn read(text: &str) -> Result<Study> {
    let not_a_study =
        || Error::new(format!("This is not a study file: it lacks \"format\": \"{FORMAT}\" and a version."));
    let Value::Object(mut object) = strict_value::from_text(text)? else { return Err(not_a_study()) };
    let version = object.remove("version").and_then(|version| version.as_u64());
    match version.filter(|_| object.remove("format").is_some_and(|format| format == FORMAT)) {
        Some(VERSION) => {}
        Some(newer) if newer > VERSION => {
            return Err(Error::new(format!(
                "This study is in format version {newer}, and this release reads up to version {VERSION}. Open it with a newer lptv-sitecheck."
            )));
        }
        _ => return Err(not_a_study()),
    }
    let study = Study::deserialize(Value::Object(object))
        .map_err(|cause| Error::new(format!("The study file is damaged: {cause}.")))?;
    if let Some(source) = &study.waivers {
        waivers::read(&source.text).map_err(|error| error.within("The study's waiver list"))?;
    }
    Ok(study)
}
