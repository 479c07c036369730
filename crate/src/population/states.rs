//! The states and territories, and how many people each census counted in them.

use std::sync::LazyLock;

const CENSUS_SITE: &str = "https://www2.census.gov/";

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State {
    pub fips: u8,
    pub postal: &'static str,
    pub name: &'static str,
    pub people_2020: u64,
    pub people_2010: u64,
}

static STATES: LazyLock<Vec<State>> = LazyLock::new(|| {
    let state = |line: &'static str| {
        let cells: Vec<&str> = line.split(',').collect();
        let number = |index: usize| cells[index].parse::<u64>().expect("a number");
        State { fips: number(0) as u8, postal: cells[1], name: cells[2], people_2020: number(3), people_2010: number(4) }
    };
    include_str!("../../data/state-populations.csv").lines().skip(1).map(state).collect()
});

impl State {
    pub fn all() -> &'static [Self] {
        &STATES
    }

    pub fn with_fips(fips: u64) -> Option<&'static Self> {
        STATES.binary_search_by_key(&fips, |state| state.fips.into()).ok().map(|index| &STATES[index])
    }

    /// By its code, its two letters or its name.
    pub fn named(text: &str) -> Option<&'static Self> {
        let is_named = |state: &&Self| [state.postal, state.name].iter().any(|name| name.eq_ignore_ascii_case(text));
        text.parse().map_or_else(|_| STATES.iter().find(is_named), Self::with_fips)
    }

    /// The Census Bureau's file of its blocks.
    pub fn link(&self) -> String {
        format!("{CENSUS_SITE}geo/tiger/TIGER2020/TABBLOCK20/tl_2020_{:02}_tabblock20.zip", self.fips)
    }
}
