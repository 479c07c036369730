//! The powers and masks that a finished study shows to pass every rule.

use super::channels::{self, ChannelAdvice};
use super::ranking;
use crate::antenna::Mask;
use crate::proposal::{Entry, Proposal};
use crate::rules::land_mobile::waivers::WaiverList;
use crate::rules::report::{Report, SiteReport};
use crate::rules::study_report::StudyReport;
use crate::units::show;
use serde::Serialize;
use serde_with_macros::skip_serializing_none;
use tsify::Tsify;

/// A sentence, and the change that it suggests, if any.
#[skip_serializing_none]
#[derive(Debug, Default, Serialize, Tsify)]
pub struct Offer {
    pub(crate) text: String,
    /// The words on its button.
    pub(crate) action: Option<String>,
    pub(crate) erp_kw: Option<f64>,
    pub(crate) mask: Option<Mask>,
    pub(crate) rotation_deg: Option<u16>,
    /// Any other change is shown to pass.
    pub(crate) is_estimate: bool,
    pub(crate) waiver_caution: bool,
}

impl Offer {
    pub(super) fn remark(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

#[derive(Debug, Serialize, Tsify)]
pub struct PowerAdvice {
    pub(crate) powers: Vec<Offer>,
    pub(crate) masks: Vec<Offer>,
}

/// None for a network, or a report without a study.
pub(crate) fn advise(entry: &Entry, report: &Report, waivers: Option<&WaiverList>) -> Option<PowerAdvice> {
    let (Entry::Site(proposal), Report::Site(report)) = (entry, report) else { return None };
    let study = report.conclusion.interference.as_deref()?;
    let allowed = channels::one(&proposal.site, proposal.channel, waivers);
    Some(PowerAdvice { powers: powers(report, study, &allowed), masks: masks(proposal, study, &allowed) })
}

fn is_doubtful(kw: f64, allowed: &ChannelAdvice) -> bool {
    allowed.waiver_free_erp_kw.is_some_and(|free_kw| free_kw < kw)
}

fn powers(report: &SiteReport, study: &StudyReport, allowed: &ChannelAdvice) -> Vec<Offer> {
    let at = |kw: f64, verb: &str, text: String| Offer {
        action: (kw > 0.0).then(|| format!("{verb} {}", show::kw(kw))),
        erp_kw: (kw > 0.0).then_some(kw),
        waiver_caution: is_doubtful(kw, allowed),
        ..Offer::remark(text)
    };
    let free = report.waiver_free_erp_kw.filter(|&kw| kw > 0.0).map(|kw| {
        at(kw, "Use", format!("Up to {} stays clear of the known waiver sites too.", show::kw(kw)))
    });
    let proven = ranking::greatest_erp(report.max_erp_kw, study.limited_by.as_ref(), allowed);
    let estimate = study.estimated_max_erp_kw.map(|kw| {
        let text = format!("By the estimate, up to {}. That is not a pass.", show::kw(kw));
        Offer { is_estimate: true, ..at(kw, "Try", text) }
    });
    [free, Some(at(report.max_erp_kw, "Use", proven)), estimate].into_iter().flatten().collect()
}

fn masks(proposal: &Proposal, study: &StudyReport, allowed: &ChannelAdvice) -> Vec<Offer> {
    let erp_kw = proposal.site.erp_kw.unwrap_or(f64::INFINITY);
    let steps_up = study.masks.windows(2).filter(|pair| pair[1].max_erp_kw > pair[0].max_erp_kw);
    let offers: Vec<_> = steps_up
        .map(|pair| {
            let (mask, most_kw) = (pair[1].mask, pair[1].max_erp_kw);
            let (name, most) = (mask.name(), show::kw(most_kw));
            let is_enough = study.masks[0].max_erp_kw < erp_kw && erp_kw <= most_kw;
            let (text, action) = if is_enough {
                let more = if erp_kw < most_kw { format!(", and up to {most}") } else { String::new() };
                (
                    format!("With the {name} mask it passes at {}{more}.", show::kw(erp_kw)),
                    "Use this mask".into(),
                )
            } else {
                (format!("The {name} mask allows up to {most}."), format!("Use it at {most}"))
            };
            Offer {
                action: Some(action),
                erp_kw: (!is_enough).then_some(most_kw),
                mask: Some(mask),
                waiver_caution: is_doubtful(if is_enough { erp_kw } else { most_kw }, allowed),
                ..Offer::remark(text)
            }
        })
        .collect();
    if !offers.is_empty() {
        return offers;
    }
    vec![Offer::remark(match &study.limited_by {
        _ if study.masks.len() == 1 => "It already has the tightest mask.",
        Some(binding) if !binding.is_exact => "The loaded data cannot prove that a tighter mask allows more.",
        Some(_) => "A tighter mask allows no more. It helps only toward an adjacent channel.",
        None => "A tighter mask allows no more.",
    })]
}
