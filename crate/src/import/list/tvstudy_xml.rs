//! TVStudy's scenario XML.

use super::tvstudy_csv::west_positive;
use super::xml::{self, attribute};
use super::{Row, SiteList, out_of_scope, unless_unknown};
use crate::error::{Error, Result};
use crate::form::draft::{Draft, NetworkDraft, SiteDraft};
use roxmltree::Node;

pub(super) fn read(root: Node) -> Result<SiteList> {
    let row = |(index, source): (usize, Node)| {
        let content = out_of_scope(attribute(source, "SERVICE"), attribute(source, "COUNTRY"))
            .unwrap_or_else(|| draft(source).into());
        Row::new(index + 1, attribute(source, "CALL_SIGN"), content)
    };
    SiteList::new("TVStudy XML", xml::descendants(root, "SOURCE").enumerate().map(row))
}

fn is_true(node: Node, name: &str) -> bool {
    attribute(node, name).eq_ignore_ascii_case("true")
}

fn draft(source: Node) -> Result<Draft> {
    if is_true(source, "LOCKED") {
        return Err(Error::new(
            "It is a locked record, which holds no engineering data. Export it from TVStudy unlocked.",
        ));
    }
    let (channel, name) = (attribute(source, "CHANNEL"), attribute(source, "CALL_SIGN"));
    let (authorized, transmitters): (Vec<_>, Vec<_>) =
        xml::descendants(source, "DTS_SOURCE").partition(|site| attribute(*site, "SITE_NUMBER") == "0");
    let transmitter = |node: &Node| match attribute(*node, "CALL_SIGN") {
        own if !own.is_empty() && own != name => site(*node, own),
        _ => site(*node, &format!("Site {}", attribute(*node, "SITE_NUMBER"))),
    };
    match authorized[..] {
        [] if transmitters.is_empty() => Ok(Draft::single(channel, site(source, name))),
        [authorized] => {
            let network = NetworkDraft {
                transmitters: transmitters.iter().map(transmitter).collect(),
                dipole_adjustment: false,
            };
            Ok(Draft {
                study: Default::default(),
                channel: channel.into(),
                site: site(authorized, name),
                network: Some(network),
            })
        }
        _ => {
            Err(Error::new("A network needs one DTS_SOURCE with SITE_NUMBER=\"0\", its authorized facility."))
        }
    }
}

fn site(node: Node, name: &str) -> SiteDraft {
    let switched_off = attribute(node, "HAS_APAT").eq_ignore_ascii_case("false");
    let pattern = if switched_off { String::new() } else { xml::child_text(node, "APAT") };
    SiteDraft {
        name: name.into(),
        lat: attribute(node, "LATITUDE83").into(),
        lon: west_positive(attribute(node, "LONGITUDE83")),
        erp: unless_unknown(attribute(node, "ERP")),
        haat: unless_unknown(attribute(node, "HAAT")),
        rcamsl: unless_unknown(attribute(node, "HAMSL")),
        pattern_unknown: is_true(node, "HAS_APAT") && pattern.is_empty(),
        pattern,
        rotation: attribute(node, "APAT_ORIENT").into(),
        ..SiteDraft::default()
    }
}
