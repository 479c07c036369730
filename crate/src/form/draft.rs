//! A proposal as it was typed, right or wrong. Studies store these, so that nothing entered is lost.

use crate::geodesy::LatLon;
use crate::proposal::{Antenna, Entry, Site};
use crate::terrain::GroundRadials;
use crate::units::quantity::Unit;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Draft {
    pub(crate) channel: String,
    /// The one site, or a network's authorized facility. Its name is the whole draft's.
    pub(crate) site: SiteDraft,
    pub(crate) network: Option<NetworkDraft>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct NetworkDraft {
    pub(crate) transmitters: Vec<SiteDraft>,
    pub(crate) dipole_adjustment: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct SiteDraft {
    pub(crate) name: String,
    pub(crate) lat: String,
    pub(crate) lon: String,
    pub(crate) erp: Typed,
    pub(crate) haat: Typed,
    pub(crate) rcamsl: Typed,
    pub(crate) rcagl: Typed,
    /// A table of HAAT by azimuth. It wins over `haat`.
    pub(crate) radials: Typed,
    /// Azimuth and relative field, a pair a line.
    pub(crate) pattern: String,
    pub(crate) pattern_name: String,
    pub(crate) pattern_unknown: bool,
    pub(crate) rotation: String,
    pub(crate) standard: String,
    pub(crate) terrain: Option<GroundRadials>,
}

/// Text, with the unit chosen beside it. No unit means kW or metres.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct Typed {
    pub(crate) text: String,
    pub(crate) unit: Option<Unit>,
}

impl Typed {
    pub(crate) fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

impl From<&str> for Typed {
    fn from(text: &str) -> Self {
        Self { text: text.into(), unit: None }
    }
}

impl From<Option<f64>> for Typed {
    fn from(value: Option<f64>) -> Self {
        Self { text: value.map(|value| value.to_string()).unwrap_or_default(), unit: None }
    }
}

pub(crate) fn pair_lines(pairs: impl IntoIterator<Item = [f64; 2]>) -> String {
    pairs.into_iter().map(|[azimuth, value]| format!("{azimuth} {value}")).collect::<Vec<_>>().join("\n")
}

/// An unsigned longitude reads as west, so east needs its letter.
pub(crate) fn coordinate_texts(place: LatLon) -> [String; 2] {
    [place.lat.to_string(), if place.lon > 0.0 { format!("{} E", place.lon) } else { place.lon.to_string() }]
}

impl SiteDraft {
    pub(crate) fn set_place(&mut self, place: LatLon) {
        [self.lat, self.lon] = coordinate_texts(place);
    }
}

impl Draft {
    pub(crate) fn single(channel: &str, site: SiteDraft) -> Self {
        Self { channel: channel.into(), site, network: None }
    }

    /// The authorized facility or single site, then the transmitters.
    pub(crate) fn sites(&self) -> impl Iterator<Item = &SiteDraft> {
        std::iter::once(&self.site).chain(self.network.iter().flat_map(|network| &network.transmitters))
    }

    pub(crate) fn sites_mut(&mut self) -> impl Iterator<Item = &mut SiteDraft> {
        std::iter::once(&mut self.site)
            .chain(self.network.iter_mut().flat_map(|network| &mut network.transmitters))
    }
}

impl From<&Site> for SiteDraft {
    fn from(site: &Site) -> Self {
        let mut draft = Self {
            name: site.name.clone().unwrap_or_default(),
            erp: site.erp_kw.into(),
            rcamsl: site.rcamsl_m.into(),
            rcagl: site.rcagl_m.into(),
            pattern_unknown: site.antenna == Antenna::UnknownPattern,
            standard: site.standard.map(|standard| standard.name().into()).unwrap_or_default(),
            terrain: site.terrain.clone(),
            ..Self::default()
        };
        draft.set_place(site.place);
        match site.stated_haat.as_ref().map(|haat| (haat, haat.radials())) {
            Some((_, &[metres])) => draft.haat = Some(metres).into(),
            Some((haat, radials)) => {
                draft.radials.text =
                    pair_lines(haat.corners().zip(radials).map(|(azimuth, &metres)| [azimuth, metres]))
            }
            None => {}
        }
        if let Antenna::Directional { pattern, name } = &site.antenna {
            draft.pattern = pair_lines(pattern.points().iter().copied());
            draft.pattern_name = name.clone().unwrap_or_default();
            draft.rotation = pattern.rotation_deg().to_string();
        }
        draft
    }
}

impl From<&Entry> for Draft {
    fn from(entry: &Entry) -> Self {
        let channel = entry.channel().to_string();
        match entry {
            Entry::Site(proposal) => Self::single(&channel, (&proposal.site).into()),
            Entry::Network(network) => Self {
                channel,
                site: SiteDraft {
                    name: network.name.clone().unwrap_or_default(),
                    ..(&network.authorized).into()
                },
                network: Some(NetworkDraft {
                    transmitters: network.transmitters.iter().map(Into::into).collect(),
                    dipole_adjustment: network.dipole_adjustment,
                }),
            },
        }
    }
}
