//! What the titles and headers of pattern files say. Each list is of lower-case words.

use crate::regex::regex;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const AZIMUTH: &str = "azimuth azimuths azimuthal azimut az azi azim bearing bearings hrp";
const ELEVATION: &str = "elevation elevations elev el depression horizon vrp";
const HORIZONTAL: &str = "horizontal horiz hor h hpol eh";
const VERTICAL: &str = "vertical vert ver v vpol ev";
const CROSS_POLAR: &str = "cross xpol crosspol xpolar crosspolar xpd cx x";
const ANGLE: &str = "angle angles ang deg degs degree degrees phi theta rad radial radians direction heading";
const UNITS: &str = "deg degs degree degrees db dbd dbi dbk dbm dbw dbu kw w mhz true t rel relative";
/// The header of a column that holds a pattern has one of these, or one of the scales' words.
const STRENGTH: &str = "amplitude amp magnitude mag level value values relative rel normalized directivity";
pub(super) const FIELD: &str = "field fields voltage volts emax fv";
pub(super) const DECIBELS: &str = "db dbd dbi dbk dbm dbw dbu dbuv dbµv dbr";
pub(super) const GAIN: &str = "gain dbd dbi dbk dbm dbw dbu dbuv dbµv directivity";
pub(super) const LOSS: &str = "loss attenuation atten down suppression";
pub(super) const POWER: &str = "power pwr erp eirp kw watts";
const FREQUENCY: &str = "frequency freq mhz ghz channel ch";
/// A column headed by one of these never holds a pattern.
const OTHER_FIGURES: &str = "phase vswr swr axial distance dist km mi miles haat height amsl agl m ft tilt \
    index no nr num row point item time date note notes remark remarks comment comments";
/// A line that starts with one of these describes the antenna, and is not a row of the table.
const METADATA: &str = "model make name type size page beamwidth width range band rotation polarization \
    polarisation coordinates location site ground bays";

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Plane {
    #[default]
    Azimuth,
    Elevation,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Polarization {
    Horizontal,
    Vertical,
    Cross,
}

/// Text in lower case.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Words(String);

fn only<T>(first: (bool, T), second: (bool, T)) -> Option<T> {
    (first.0 != second.0).then_some(if first.0 { first.1 } else { second.1 })
}

/// Parts "gain_db" and "HpolField", but not "dB".
fn parted(text: &str) -> String {
    let mut small_letters = 0;
    let mut parted = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_uppercase() && small_letters > 1 {
            parted.push(' ');
        }
        small_letters = if c.is_lowercase() { small_letters + 1 } else { 0 };
        parted.push(if c == '_' { ' ' } else { c });
    }
    parted
}

impl Words {
    pub fn new(text: &str) -> Self {
        let text = parted(text).to_lowercase();
        if !text.contains("horizontal") {
            return Self(text);
        }
        // An angle from the horizontal is one of the vertical plane.
        Self(regex!(r"(below|above|from) (the )?horizontal").replace_all(&text, "$1 horizon").into_owned())
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    pub fn and(&self, more: &Self) -> Self {
        Self(format!("{}\n{}", self.0, more.0))
    }

    fn each(&self) -> impl Iterator<Item = &str> {
        self.0.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
    }

    pub fn has(&self, list: &str) -> bool {
        self.each().any(|word| list.split(' ').any(|listed| listed == word))
    }

    fn has_any(&self, lists: &[&str]) -> bool {
        lists.iter().any(|list| self.has(list))
    }

    fn is_all(&self, lists: &[&str]) -> bool {
        self.each().next().is_some() && self.each().all(|word| Self(word.into()).has_any(lists))
    }

    pub fn names_strength(&self) -> bool {
        self.has_any(&[STRENGTH, FIELD, DECIBELS, GAIN, LOSS, POWER])
    }

    /// A whole line of headers, such as "Bearing, Field".
    pub fn names_angle_and_strength(&self) -> bool {
        self.has_any(&[AZIMUTH, ANGLE]) && self.names_strength()
    }

    /// "Relative azimuth" is an angle, and "Azimuth gain" is not.
    pub fn names_angle(&self) -> bool {
        (self.has_any(&[AZIMUTH, ELEVATION, ANGLE]) || self.0.contains('°'))
            && !self.has_any(&[FIELD, DECIBELS, GAIN, POWER, "phase amplitude magnitude loss attenuation"])
    }

    /// "509 MHz" heads the pattern at that frequency.
    pub fn names_frequency(&self) -> bool {
        self.has(FREQUENCY) && !self.names_strength() && !self.0.contains(|c: char| c.is_ascii_digit())
    }

    pub fn names_other_figure(&self) -> bool {
        let is_other = self.has(OTHER_FIGURES) && !self.names_strength();
        is_other || self.has("phase vswr axial") || self.names_frequency() || self.0.trim() == "#"
    }

    pub fn is_units(&self) -> bool {
        self.is_all(&[UNITS]) || ["", "°", "%"].contains(&self.0.trim_matches(['(', ')', '[', ']', ' ']))
    }

    pub fn is_metadata(&self) -> bool {
        self.has_any(&[METADATA, FREQUENCY, "tilt"])
    }

    /// A cell that says which cut or polarization its row belongs to.
    pub fn is_tag(&self) -> bool {
        self.is_all(&[AZIMUTH, ELEVATION, HORIZONTAL, VERTICAL, CROSS_POLAR, "pol co plane cut pattern"])
    }

    /// A heading that may start another table.
    pub fn is_meaningful(&self) -> bool {
        self.names_angle()
            || self.names_strength()
            || self.has_any(&[HORIZONTAL, VERTICAL, CROSS_POLAR, FREQUENCY])
    }

    /// The E and H planes are azimuth or elevation according to the polarization, and theta may be either.
    pub fn hides_plane(&self) -> bool {
        self.has("theta") || regex!(r"\b[eh]\W?plane").is_match(&self.0)
    }

    /// "Azimuth" or "elevation", in so many words.
    pub fn plane(&self) -> Option<Plane> {
        only((self.has(AZIMUTH), Plane::Azimuth), (self.has(ELEVATION), Plane::Elevation))
    }

    /// "Horizontal" or "vertical", where it is not said of the polarization.
    pub fn implied_plane(&self) -> Option<Plane> {
        let rest = self.without_polarization();
        only((rest.has(HORIZONTAL), Plane::Azimuth), (rest.has(VERTICAL), Plane::Elevation))
    }

    fn without_polarization(&self) -> Self {
        let phrase =
            regex!(r"\b(hor\w*|vert\w*|h|v)\W*pol\w*|\bpol\w*\W*(hor\w*|vert\w*|h|v)\b|\b[eh]\W?plane|v/m");
        Self(phrase.replace_all(&self.0, " ").into_owned())
    }

    /// The plane that one line above a table says it is of.
    pub fn titled_plane(&self) -> Option<Plane> {
        let rest = self.without_polarization();
        let subject = regex!(
            r"((?:\w+ *(?:and|&|/) *)?\w+)\W*(?:plane|pattern|cut|diagram|radiation)|(?:plane|pattern|cut)\w* *[:=,(-] *(\w+)"
        );
        let named =
            |text: &Self| text.plane().or_else(|| text.implied_plane().filter(|_| !text.has(AZIMUTH)));
        let mut subjects = subject
            .captures_iter(&rest.0)
            .filter_map(|found| named(&Self(found.get(1).or(found.get(2))?.as_str().into())));
        if let Some(plane) = subjects.next() {
            return subjects.all(|other| other == plane).then_some(plane);
        }
        // "Elevation gain: 12" and "Azimuth = 90°" describe the antenna, and not the table.
        let figure = regex!(
            r"(gain|directivity)\D*\d|elevation\W+[\d.]+ *(m|ft)\b|(azimuth|elevation)( angle)? *[:=,\t] *-?[\d.]+ *(°|deg\w*)?[ ,;]*$"
        );
        let states_figure = figure.is_match(&self.0) || self.has("beamwidth width hpbw site ground amsl");
        let has_whole_word = rest.each().any(|word| word.len() > 2)
            == rest.has("azimuth elevation depression horizontal vertical hrp vrp");
        named(&rest).filter(|_| !states_figure && has_whole_word)
    }

    /// "Horizontal polarization", "V-pol" and the like.
    pub fn stated_polarization(&self) -> Option<Polarization> {
        let says = |pattern: &regex_lite::Regex| pattern.is_match(&self.0);
        if says(regex!(r"\b(cross|x)\W*pol")) {
            return Some(Polarization::Cross);
        }
        only(
            (says(regex!(r"\b(hor\w*|h)\W*pol|\bpol\w*\W*(hor\w*|h)\b")), Polarization::Horizontal),
            (says(regex!(r"\b(vert\w*|v)\W*pol|\bpol\w*\W*(vert\w*|v)\b")), Polarization::Vertical),
        )
    }

    /// Of a column, where "H" or "Vertical" alone may say it.
    pub fn polarization(&self) -> Option<Polarization> {
        let implied = self.implied_plane().map(|plane| match plane {
            Plane::Azimuth => Polarization::Horizontal,
            Plane::Elevation => Polarization::Vertical,
        });
        self.has(CROSS_POLAR).then_some(Polarization::Cross).or(self.stated_polarization()).or(implied)
    }

    /// In a header split by single spaces, it belongs to the word after it.
    pub fn is_qualifier(&self) -> bool {
        self.is_all(&[HORIZONTAL, VERTICAL, "pol co cross relative rel normalized true depression"])
    }
}
