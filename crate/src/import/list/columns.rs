//! Which column of a user's table holds what, judged from its header.

use crate::error::{Error, Result, quoted};
use crate::regex::regex;
use crate::units::quantity::{ERP, HAAT, Unit};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const MOST_COLUMNS: usize = 512;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Name,
    Channel,
    /// Both halves in one cell.
    Coordinates,
    Lat,
    LatMinutes,
    LatSeconds,
    LatLetter,
    Lon,
    LonMinutes,
    LonSeconds,
    LonLetter,
    Erp,
    Haat,
    Rcamsl,
    Rcagl,
    Pattern,
    Rotation,
    /// Whether the antenna is directional.
    Antenna,
    Datum,
    Service,
    Country,
}

pub(super) const LAT_PARTS: [Role; 4] = [Role::Lat, Role::LatMinutes, Role::LatSeconds, Role::LatLetter];
pub(super) const LON_PARTS: [Role; 4] = [Role::Lon, Role::LonMinutes, Role::LonSeconds, Role::LonLetter];

pub(crate) const ROLE_LABELS: [(Role, &str); 21] = [
    (Role::Name, "Name"),
    (Role::Channel, "Channel"),
    (Role::Coordinates, "Latitude and longitude"),
    (Role::Lat, "Latitude"),
    (Role::LatMinutes, "Latitude minutes"),
    (Role::LatSeconds, "Latitude seconds"),
    (Role::LatLetter, "Latitude N or S"),
    (Role::Lon, "Longitude"),
    (Role::LonMinutes, "Longitude minutes"),
    (Role::LonSeconds, "Longitude seconds"),
    (Role::LonLetter, "Longitude E or W"),
    (Role::Erp, "ERP"),
    (Role::Haat, "HAAT"),
    (Role::Rcamsl, "Antenna height above sea level"),
    (Role::Rcagl, "Antenna height above ground"),
    (Role::Pattern, "Pattern"),
    (Role::Rotation, "Rotation"),
    (Role::Antenna, "Directional or not"),
    (Role::Datum, "Datum"),
    (Role::Service, "Service"),
    (Role::Country, "Country"),
];

impl Role {
    pub(crate) fn label(self) -> &'static str {
        ROLE_LABELS.iter().find(|(role, _)| *role == self).map_or("", |(_, label)| label)
    }

    /// The base unit comes first.
    pub(crate) fn units(self) -> &'static [Unit] {
        match self {
            Self::Erp => ERP.units,
            Self::Haat | Self::Rcamsl | Self::Rcagl => HAAT.units,
            _ => &[],
        }
    }

    fn is_place(self) -> bool {
        self == Self::Coordinates || LAT_PARTS.contains(&self) || LON_PARTS.contains(&self)
    }
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Column {
    pub(crate) header: String,
    /// Null for a column that is not used.
    pub(crate) role: Option<Role>,
    /// For cells that carry none of their own.
    pub(crate) unit: Option<Unit>,
    pub(super) example: String,
}

/// The user's word on one column.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ColumnChoice {
    pub(crate) index: usize,
    pub(crate) role: Option<Role>,
    pub(crate) unit: Option<Unit>,
}

pub(super) fn refuse_many(columns: usize) -> Result<()> {
    if columns > MOST_COLUMNS {
        return Err(Error::new(format!(
            "The list is over the limit of {MOST_COLUMNS} columns. Remove the ones not needed."
        )));
    }
    Ok(())
}

/// A header in lower-case words. "SiteLat_DD" is site, lat, dd.
pub(super) struct Words(Vec<String>);

impl Words {
    pub fn of(header: &str) -> Self {
        let mut spaced = String::new();
        let mut previous = ' ';
        // "w/" is "with", not watts.
        for letter in regex!(r"(?i)\bw/([^e]|e\w)")
            .replace_all(header, " $1")
            .replace("kW", " kw")
            .replace("dB", " db")
            .chars()
            .take(200)
        {
            if letter.is_uppercase() && previous.is_lowercase()
                || letter.is_ascii_digit() != previous.is_ascii_digit()
            {
                spaced.push(' ');
            }
            spaced.extend(letter.to_lowercase());
            previous = letter;
        }
        let mut words: Vec<String> = Vec::new();
        for word in spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
            // Apart, "K W" or "kilo watts" would be taken for watts.
            let ends_unit = |start: &str| match word {
                "w" | "watt" | "watts" => ["k", "kilo", "db", "m"].contains(&start),
                "k" | "kw" | "m" => start == "db",
                _ => false,
            };
            match words.last_mut() {
                Some(start) if ends_unit(start) => start.push_str(word),
                _ => words.push(word.into()),
            }
        }
        Self(words)
    }

    /// Whether any of the space-separated `words` is among them.
    pub fn has(&self, words: &str) -> bool {
        words.split(' ').any(|word| self.0.iter().any(|own| own == word))
    }

    fn is(&self, spellings: &str) -> bool {
        let joined = self.0.concat();
        spellings.split(' ').any(|spelling| spelling == joined)
    }

    pub fn unit(&self, role: Role) -> Option<Unit> {
        let glued = |word: &String| {
            ["erp", "haat", "rcamsl", "rcagl"].iter().find_map(|stem| Unit::named(word.strip_prefix(stem)?))
        };
        self.0
            .iter()
            .filter_map(|word| Unit::named(word).or_else(|| glued(word)))
            .find(|unit| role.units().contains(unit))
    }

    /// Which of degrees, minutes, seconds or letter a header names.
    fn part(&self) -> Option<usize> {
        let ends = |ends: &[&str]| {
            self.0.iter().any(|word| {
                ["lat", "lon", "long"]
                    .iter()
                    .any(|axis| word.strip_prefix(axis).is_some_and(|end| ends.contains(&end)))
            })
        };
        let degrees = self.has("d deg degs degree degrees") || ends(&["d", "deg"]);
        let minutes = self.has("m min mins minute minutes") || ends(&["m", "min"]);
        let seconds =
            self.has("sec secs second seconds") || ends(&["s", "sec"]) || (self.has("s") && !self.has("n"));
        let letter = self.has("dir direction hem hemi hemisphere ns ew")
            || ends(&["dir"])
            || (self.has("n") && self.has("s"))
            || (self.has("e") && self.has("w"));
        [degrees, minutes, seconds, letter].iter().position(|&named| named)
    }

    fn axis(&self) -> (bool, bool) {
        (
            self.has("lat latitude latd latm lats latdeg latmin latsec latdir latdd") || self.is("y ns"),
            self.has("lon long lng longitude lond lonm lons londeg lonmin lonsec londir londd longdeg longmin longsec longdir") || self.is("x ew"),
        )
    }

    /// The role, and how surely: where two columns claim one role, the surer has it.
    fn role(&self) -> Option<(Role, u8)> {
        let qualified = self.has("max maximum allowed limit old previous current vertical worst land");
        let sure = |role| Some((role, if qualified { 1 } else { 2 }));
        // The ground's or the whole tower's height is not the antenna's.
        let of_something_else = self.has("overall structure base site")
            || (self.has("elevation elev") && !self.has("antenna rc radiation"));
        match self.axis() {
            (true, true) => return sure(Role::Coordinates),
            (true, false) => return sure(LAT_PARTS[self.part().unwrap_or(0)]),
            (false, true) => return sure(LON_PARTS[self.part().unwrap_or(0)]),
            (false, false) => {}
        }
        match () {
            () if self.has("coordinates coordinate coords latlon latlong latlng gps") => {
                sure(Role::Coordinates)
            }
            () if self.is("location position") => Some((Role::Coordinates, 0)),
            () if self.has("channel ch chan chnl") && !self.has("virtual display input psip") => {
                sure(Role::Channel)
            }
            () if self.has("erp erpkw erpw erpdbk radiated") => sure(Role::Erp),
            () if self.has("power pwr kw watts dbk") && !self.has("tpo transmitter tx output input") => {
                Some((Role::Erp, 0))
            }
            () if self.has("haat haatm haatft aat") || (self.has("average avg") && self.has("terrain")) => {
                sure(Role::Haat)
            }
            () if self.has("rcamsl rcamslm rcamslft hamsl") => sure(Role::Rcamsl),
            () if self.has("amsl msl asl sea") && !self.has("ground") && !of_something_else => {
                sure(Role::Rcamsl)
            }
            () if self.has("rcagl rcaglm rcaglft") => sure(Role::Rcagl),
            () if (self.has("agl") || self.has("above") && self.has("ground")) && !of_something_else => {
                sure(Role::Rcagl)
            }
            () if self.has("rotation rot orientation") => sure(Role::Rotation),
            () if self.is("pattern azimuthpattern antennapattern") => sure(Role::Pattern),
            () if self.is("da dand directional antenna antennatype patternunknown") => sure(Role::Antenna),
            () if self.has("datum") => sure(Role::Datum),
            () if self.is("service svc") => sure(Role::Service),
            () if self.is("country") => sure(Role::Country),
            () if self.is("name sitename") => Some((Role::Name, 3)),
            () if self.has("name callsign call") => Some((Role::Name, 2)),
            () if self.is("site station tower label title") => Some((Role::Name, 1)),
            () if self.has("id") || self.is("city description") => Some((Role::Name, 0)),
            () => None,
        }
    }
}

/// Each header's claim. A bare "Min" or "Sec" follows the latitude or longitude before it.
pub(super) fn claims(headers: &[String]) -> Vec<Option<(Role, u8)>> {
    let mut parts: Option<[Role; 4]> = None;
    let claim = |header: &String| {
        let words = Words::of(header);
        let claim = words.role().or_else(|| Some((parts?[words.part().filter(|_| words.0.len() == 1)?], 2)));
        parts = [LAT_PARTS, LON_PARTS]
            .into_iter()
            .find(|parts| claim.is_some_and(|(role, _)| parts.contains(&role)));
        claim
    };
    headers.iter().map(claim).collect()
}

pub(super) fn names_a_place(header: &str) -> bool {
    Words::of(header).role().is_some_and(|(role, _)| role.is_place())
}

/// How many roles a row names, if a place is among them.
pub(super) fn header_score(cells: &[String]) -> usize {
    if cells.len() > MOST_COLUMNS * 4 {
        return 0;
    }
    let roles: Vec<Role> = claims(cells).into_iter().flatten().map(|(role, _)| role).collect();
    let has_place =
        roles.contains(&Role::Coordinates) || (roles.contains(&Role::Lat) && roles.contains(&Role::Lon));
    if has_place { roles.len() } else { 0 }
}

/// A row of units, or of "Deg, Min, Sec", under the header.
pub(super) fn is_second_header(cells: &[String]) -> bool {
    let is_label = |cell: &String| {
        let words = Words::of(cell);
        words.0.iter().all(|word| {
            Unit::named(word).is_some()
                || Words::of(word).part().is_some()
                || "n e w dd dms decimal".split(' ').any(|known| known == word)
        })
    };
    cells.iter().all(is_label)
}

/// A merged header cell is blank above all but its first column.
pub(super) fn join_headers(upper: &[String], lower: &[String]) -> Vec<String> {
    let mut spanning = "";
    let join = |index: usize| {
        let [above, below] = [upper, lower].map(|row| row.get(index).map_or("", String::as_str));
        if !above.is_empty() || below.is_empty() {
            spanning = above;
        }
        format!("{spanning} {below}").trim().to_string()
    };
    (0..upper.len().max(lower.len())).map(join).collect()
}

pub(super) fn named(header: &str, index: usize) -> String {
    if header.is_empty() { format!("column {}", index + 1) } else { quoted(header) }
}
