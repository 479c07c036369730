use std::fmt;

/// A day of the calendar. It shows as 2026-09-08.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Date(time::Date);

const JULIAN_DAY_OF_1970: i32 = 2_440_588;

impl Date {
    pub fn new(year: i32, month: u8, day: u8) -> Option<Self> {
        time::Date::from_calendar_date(year, month.try_into().ok()?, day).ok().map(Self)
    }

    /// Reads 2026-09-08, and ignores any time after it.
    pub fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().split([' ', 'T']).next()?.split('-');
        let year = parts.next().filter(|year| year.len() == 4)?.parse().ok()?;
        let date = Self::new(year, parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        date.filter(|_| parts.next().is_none())
    }

    /// By the clock, in UTC.
    pub fn today() -> Option<Self> {
        const MILLISECONDS_A_DAY: f64 = 86_400_000.0;
        Self::from_days_since_1970((milliseconds_since_1970() / MILLISECONDS_A_DAY) as i32)
    }

    pub fn from_days_since_1970(days: i32) -> Option<Self> {
        time::Date::from_julian_day(days.checked_add(JULIAN_DAY_OF_1970)?).ok().map(Self)
    }

    pub fn days_since_1970(self) -> i32 {
        self.0.to_julian_day() - JULIAN_DAY_OF_1970
    }
}

#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn milliseconds_since_1970() -> f64 {
    std::time::UNIX_EPOCH.elapsed().map_or(0.0, |since| since.as_millis() as f64)
}

#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Date, js_name = now)]
    pub(crate) fn milliseconds_since_1970() -> f64;
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.0.year(), u8::from(self.0.month()), self.0.day())
    }
}
