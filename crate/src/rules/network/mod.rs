//! 74.720: distributed transmission systems.
//!
//! ```
//! use lptv_sitecheck::{Checker, Verdict};
//! let network = br#"{"channel": 30,
//!     "authorized": {"lat": 39, "lon": -100, "erp_kw": 15, "haat_m": 300},
//!     "transmitters": [{"lat": 39, "lon": -100, "erp_kw": 15, "haat_m": 300},
//!                      {"lat": 39.2, "lon": -100, "erp_kw": 0.1, "haat_m": 60}]}"#;
//! assert_eq!(Checker::new().check(network).unwrap().next().unwrap().verdict(), Some(Verdict::Pass));
//! ```

pub(crate) mod combined;
pub(crate) mod conditions;
mod contiguity;
pub(crate) mod layout;

use super::finding::{Finding, Outcome};
use super::land_mobile::waivers::{self, WaiverList};
use super::report::{Conclusion, NetworkReport, SiteReport, Verdict, failed_rules};
use super::unevaluated::{COMBINED_FIELD, never_evaluated};
use super::{cautions, site};
use crate::proposal::{AUTHORIZED_FACILITY, Network, Standard};
use crate::units::{Band, round_power_down, round_to, show};
use conditions::Conditions;
use geo::Area;
use layout::Layout;

const GENERAL_RULE: &str = "74.720(a)";
const STANDARD_RULE: &str = "74.720(f)";

pub(crate) fn check(network: &Network, waivers: Option<&WaiverList>) -> NetworkReport {
    let layout = Layout::new(network, network.dipole_adjustment);
    let Conditions { mut findings, uncovered, limits } = conditions::decide(&layout);
    findings.extend(other_level(network, &findings));
    findings.extend(standard(network));
    let transmitters: Vec<_> =
        network.transmitters.iter().map(|each| site::check(each, network.channel, waivers)).collect();
    findings.extend(each_alone(network, &transmitters));
    let (combined_fields, combined_cautions) = combined::along_edges(&layout, waivers);
    findings.extend(combined_cautions);

    let mut not_evaluated = never_evaluated(waivers);
    not_evaluated.insert(0, COMBINED_FIELD.into());
    if network.transmitters.iter().all(|transmitter| transmitter.standard.is_none()) {
        not_evaluated.push(format!("One transmission standard ({STANDARD_RULE}): none was stated"));
    }
    if layout.all_transmitters().is_none() {
        not_evaluated.push("The combined field at land mobile contours: a transmitter lacks an input".into());
    }
    let km2 = |area: f64| round_to(area, 2);
    let max_erp = |index: usize| {
        let allowed_kw = match &limits[index] {
            Some(limit) => limit.allowed_kw,
            None => layout.allowed_kw_without_erp(&network.transmitters[index])?,
        };
        Some(round_power_down(allowed_kw).min(transmitters[index].max_erp_kw))
    };
    NetworkReport {
        conclusion: Conclusion::new(network.name.clone(), findings, not_evaluated, summary),
        level_dbu: round_to(layout.level_dbu, 3),
        service_km2: layout
            .authorized
            .as_ref()
            .map(|authorized| km2(authorized.protected.polygon.unsigned_area())),
        uncovered_km2: uncovered.map(|ground| km2(ground.unsigned_area())),
        beyond_limit_km2: limits
            .iter()
            .map(|limit| Some(km2(limit.as_ref()?.spill.unsigned_area())))
            .collect(),
        transmitter_max_erp_kw: (0..transmitters.len()).map(max_erp).collect(),
        combined_fields,
        transmitters,
    }
}

/// (a): "LPTV stations operating a DTS facility must comply with all rules in this part applicable
/// to LPTV single-transmitter stations."
fn each_alone(network: &Network, reports: &[SiteReport]) -> Vec<Finding> {
    let named = |name: &str, finding: &Finding| Finding {
        message: format!("{name}: {}", finding.message),
        headline: finding.headline.as_ref().map(|headline| format!("for {name}, {headline}")),
        ..finding.clone()
    };
    let mut findings: Vec<_> = cautions::about_inputs(&network.authorized)
        .iter()
        .map(|caution| named(AUTHORIZED_FACILITY, caution))
        .collect();
    for (index, report) in reports.iter().enumerate() {
        let name = network.transmitter_name(index);
        let notable = report.conclusion.findings.iter().filter(|finding| finding.outcome != Outcome::Pass);
        findings.extend(notable.map(|finding| named(&name, finding).about(index)));
        if report.conclusion.verdict == Verdict::Pass {
            let summary = match report.conclusion.qualified {
                true => format!("{}.", site::PASSES_AS_WRITTEN),
                false => report.conclusion.summary.clone(),
            };
            findings
                .push(Finding::new(GENERAL_RULE, Outcome::Pass, format!("{name}: {summary}")).about(index));
        }
    }
    // The network's summary speaks of waiver sites once, in the firmest words that a transmitter drew.
    let firm = Some(waivers::qualifier(true));
    if findings.iter().any(|finding| finding.qualifier == firm) {
        let hedged = Some(waivers::qualifier(false));
        for finding in findings.iter_mut().filter(|finding| finding.qualifier == hedged) {
            finding.qualifier.clone_from(&firm);
        }
    }
    findings
}

/// (f): "All transmitters operating under a single LPTV DTS license must follow the same digital
/// broadcast television transmission standard."
fn standard(network: &Network) -> Option<Finding> {
    let using = |standard: Option<Standard>| -> Vec<String> {
        let indexes =
            (0..network.transmitters.len()).filter(|&index| network.transmitters[index].standard == standard);
        indexes.map(|index| network.transmitter_name(index)).collect()
    };
    let (first, third, unstated) = (using(Some(Standard::Atsc1)), using(Some(Standard::Atsc3)), using(None));
    let stated = network.transmitters.iter().find_map(|transmitter| transmitter.standard)?;
    Some(if !first.is_empty() && !third.is_empty() {
        let message = format!(
            "The standards differ: ATSC 1.0 for {}, and ATSC 3.0 for {}.",
            show::listing(&first),
            show::listing(&third)
        );
        Finding::new(STANDARD_RULE, Outcome::Fail, message)
            .with_headline("the transmitters mix ATSC 1.0 and 3.0".into())
    } else if unstated.is_empty() {
        Finding::new(STANDARD_RULE, Outcome::Pass, format!("Every transmitter uses {}.", stated.name()))
    } else {
        let need = format!("the standard of {}", show::listing(&unstated));
        Finding::new(
            STANDARD_RULE,
            Outcome::Undecided,
            format!("Give {need} to decide. The rest use {}.", stated.name()),
        )
        .with_headline(format!("give {need}"))
    })
}

/// Says so when the level that was not chosen would change the answer.
fn other_level(network: &Network, findings: &[Finding]) -> Option<Finding> {
    if network.channel.band() != Band::Uhf {
        return None;
    }
    let other = Layout::new(network, !network.dipole_adjustment);
    let other_fails = failed_rules(&conditions::decide(&other).findings);
    (other_fails != failed_rules(findings)).then(|| {
        let choice = if network.dipole_adjustment { "Without" } else { "With" };
        let result = if other_fails.is_empty() { "none of these conditions".into() } else { show::listing(&other_fails) };
        let level = other.level_dbu;
        Finding::caution("74.792", format!("{choice} TVStudy's frequency adjustment the level is {level:.1} dBu, and the network would fail {result}."))
    })
}

fn summary(verdict: Verdict, findings: &[Finding]) -> String {
    let lead = findings.iter().find_map(|finding| finding.headline.as_deref()).unwrap_or("see the findings");
    match (verdict, failed_rules(findings).len()) {
        (Verdict::Pass, _) if waivers::is_suspected(findings) => "The 74.793 interference study is still needed. It passes the conditions of 74.720 checked here, and the text of 74.709.".into(),
        (Verdict::Pass, _) => "Passes the conditions of 74.720 checked here, and 74.709. The 74.793 interference study is still needed.".into(),
        (Verdict::Incomplete, _) => format!("Incomplete: {lead}."),
        (Verdict::Fail, 1) => format!("Fails: {lead}."),
        (Verdict::Fail, rules) => format!("Fails: {lead}. It fails {} too.", show::count(rules - 1, "other paragraph")),
    }
}
