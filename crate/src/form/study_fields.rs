//! Reads the fields that only the interference study uses.

use super::draft::{SiteDraft, StudyDraft};
use super::numeric_rows;
use crate::antenna::{Elevation, ElevationPattern, Mask};
use crate::error::{Error, Result, quoted};
use crate::proposal::choices::{self, CellSize, StudyChoices};
use crate::units::number;
use crate::units::quantity::{MECHANICAL_AZIMUTH, MECHANICAL_TILT, TILT, Unit};

fn if_filled<T>(text: &str, read: impl Fn(&str) -> Result<T>) -> Result<Option<T>> {
    Some(text.trim()).filter(|text| !text.is_empty()).map(read).transpose()
}

pub(super) fn mask(draft: &SiteDraft) -> Result<Option<Mask>> {
    if_filled(&draft.mask, Mask::parse)
}

pub(super) fn elevation(draft: &SiteDraft) -> Result<Elevation> {
    Elevation::new(
        if_filled(&draft.elevation_pattern, elevation_pattern)?.unwrap_or_default(),
        TILT.parse(&draft.tilt, Unit::Degree)?,
        MECHANICAL_TILT.parse(&draft.mechanical_tilt, Unit::Degree)?,
        MECHANICAL_AZIMUTH.parse(&draft.mechanical_azimuth, Unit::Degree)?,
    )
}

fn elevation_pattern(text: &str) -> Result<ElevationPattern> {
    let fault = |what: String| Error::at("elevation_pattern", format!("Elevation pattern: {what}"));
    let table = numeric_rows::read(text).map_err(|error| fault(error.message))?;
    let pairs =
        table.groups(2).ok_or_else(|| fault("each line needs an angle and a relative field.".into()))?;
    ElevationPattern::filed(pairs.iter().map(|pair| [pair[0], pair[1]]).collect())
}

pub(super) fn choices(draft: &StudyDraft) -> Result<StudyChoices> {
    let figure = |key: &'static str, label: &str, text: &str| {
        number::parse(text.trim_end_matches("km").trim())
            .map_err(|_| Error::at(key, format!("{label} {} must be a number.", quoted(text))))
    };
    let excluded = draft.exclude.split([',', ';', '\n']).map(str::trim).filter(|name| !name.is_empty());
    Ok(StudyChoices {
        facility_id: if_filled(&draft.facility_id, |text| {
            choices::facility_id(figure("facility_id", "Facility ID", text)?)
        })?,
        exclude: excluded.map(String::from).collect(),
        before: if_filled(&draft.before, |text| Ok(text.into()))?,
        cut_off: if_filled(&draft.cut_off, choices::cut_off)?,
        cell_size: if_filled(&draft.cell_km, |text| CellSize::new(figure("cell_km", "Cell size", text)?))?,
        profile_km: if_filled(&draft.profile_km, |text| {
            choices::profile_km(figure("profile_km", "Profile spacing", text)?)
        })?,
    })
}
