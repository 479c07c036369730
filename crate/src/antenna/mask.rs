use crate::error::{Error, Result, quoted};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The emission masks of 74.794(a), least strict first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Mask {
    Simple,
    Stringent,
    FullService,
}

impl Mask {
    pub(crate) const ALL: [Self; 3] = [Self::Simple, Self::Stringent, Self::FullService];

    /// Reads a mask's name, or the FCC's letter for it.
    pub(crate) fn parse(text: &str) -> Result<Self> {
        let letters: String = text.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
        match letters.strip_suffix("mask").unwrap_or(&letters) {
            "simple" | "s" => Ok(Self::Simple),
            "stringent" | "t" => Ok(Self::Stringent),
            "fullservice" | "full" | "f" => Ok(Self::FullService),
            _ => Err(Error::at(
                "mask",
                format!("Mask {} must be simple, stringent or full_service.", quoted(text)),
            )),
        }
    }

    /// As JSON writes it.
    pub(crate) fn key(self) -> &'static str {
        ["simple", "stringent", "full_service"][self as usize]
    }

    pub(crate) fn name(self) -> &'static str {
        ["simple", "stringent", "full service"][self as usize]
    }
}
