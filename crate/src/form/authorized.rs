//! Reads the facility that a single site would modify.

use super::draft::{AuthorizedDraft, Draft};
use super::reading;
use crate::error::{Error, Result};
use crate::proposal::{AUTHORIZED_FACILITY, Site};
use crate::units::Channel;

/// A network has an authorized facility of its own kind.
pub(super) fn draft_of(draft: &Draft) -> Option<&AuthorizedDraft> {
    draft.study.authorized.as_deref().filter(|_| draft.network.is_none())
}

pub(super) fn channel(draft: &AuthorizedDraft) -> Result<Option<Channel>> {
    (!draft.channel.trim().is_empty()).then(|| reading::channel(&draft.channel)).transpose()
}

pub(super) fn read(draft: &Draft) -> Result<(Option<Box<Site>>, Option<Channel>)> {
    let Some(authorized) = draft_of(draft) else { return Ok((None, None)) };
    let located = |error: Error| Error::at("authorized_facility", error.within(AUTHORIZED_FACILITY).message);
    let channel = channel(authorized).map_err(located)?;
    Ok((Some(reading::site(&authorized.site).map_err(located)?.into()), channel))
}
