//! Rows of any census format, gathered by state.

use super::columns::{Columns, Role};
use crate::error::{Error, Result, quoted};
use crate::geodesy::{LatLon, coordinates, territory};
use crate::outlines::{self, STATES, State};
use crate::population::{Block, Grain, Part, Population};
use crate::source::{Source, counted, thousands};
use crate::units::{number, show};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// The country has 8.2 million blocks.
const MOST_ROWS: u64 = 12_000_000;
const MOST_PEOPLE_IN_A_ROW: f64 = 50_000_000.0;
/// A state's populated blocks average 25 to 160 people, and its block groups 1,100 or more.
const COARSE_MEAN: u64 = 500;

pub(super) struct Tally {
    columns: Columns,
    required: [usize; 3],
    rows: u64,
    /// By FIPS code, with 0 for none.
    states: BTreeMap<u8, Gathered>,
}

#[derive(Default)]
struct Gathered {
    blocks: Vec<Block>,
    ids: Vec<u64>,
    grain: Option<Grain>,
}

impl Tally {
    pub fn new(columns: Columns) -> Result<Self> {
        Ok(Self { required: columns.required()?, columns, rows: 0, states: BTreeMap::new() })
    }

    pub fn add<'a>(&mut self, cell: impl Fn(usize) -> &'a [u8]) -> Result<()> {
        self.rows += 1;
        if self.rows > MOST_ROWS {
            return Err(Error::new(format!(
                "A population file may have at most {} rows. Split it.",
                thousands(MOST_ROWS)
            )));
        }
        let [lat, lon, people] = self.required.map(&cell);
        let people = count(people, lat.contains(&b','))?;
        if people == 0 {
            return Ok(());
        }
        let block = Block::new(place(lat, lon)?, people);
        if self.states.is_empty() {
            self.forget_unsuited(&cell);
        }
        let (fips, id) = self.identify(&cell, block)?;
        let gathered = self.states.entry(fips).or_default();
        gathered.blocks.push(block);
        if let Some((grain, id)) = id {
            if *gathered.grain.get_or_insert(grain) != grain {
                return Err(Error::new(
                    "The table mixes blocks with larger areas, which would count people twice. Keep only the blocks.",
                ));
            }
            gathered.ids.push(id);
        }
        Ok(())
    }

    /// A column is used only if its values suit its role: "county" may hold names, and "block" a whole ID.
    fn forget_unsuited<'a>(&mut self, cell: &impl Fn(usize) -> &'a [u8]) {
        for (role, most_digits) in [(Role::County, 3), (Role::Tract, 6), (Role::Group, 1), (Role::Block, 4)] {
            let value = self.columns.of(role).map(cell).unwrap_or_default();
            if role == Role::Block && value.len() >= 14 && self.columns.of(Role::Id).is_none() {
                self.columns.recast(Role::Block, Role::Id);
            } else if value.len() > most_digits || digits(value).is_none() {
                self.columns.forget(role);
            }
        }
        // "fips" may be only the state's code, or only the county's.
        match self.columns.of(Role::Id).map(|column| cell(column).len()) {
            Some(1..=2) if self.columns.of(Role::State).is_none() => {
                self.columns.recast(Role::Id, Role::State)
            }
            Some(1..=3) => self.columns.forget(Role::Id),
            _ => {}
        }
    }

    fn identify<'a>(
        &self,
        cell: &impl Fn(usize) -> &'a [u8],
        block: Block,
    ) -> Result<(u8, Option<(Grain, u64)>)> {
        let value = |role| self.columns.of(role).map(cell);
        if let Some(id) = value(Role::Id) {
            let (state, grain, id) = whole_id(id, block)?;
            return Ok((state.fips, Some((grain, id))));
        }
        let Some(state) = value(Role::State) else { return Ok((0, None)) };
        let state = state_named(state).ok_or_else(|| {
            Error::new(format!("State {} must be a FIPS code, two letters or a name.", quoted(&text(state))))
        })?;
        let mut id = (Grain::Coarser, u64::from(state.fips));
        let finest = match value(Role::Block) {
            Some(_) => (Role::Block, Grain::Blocks, 10_000),
            None => (Role::Group, Grain::Groups, 10),
        };
        for (role, grain, span) in
            [(Role::County, Grain::Coarser, 1000), (Role::Tract, Grain::Coarser, 1_000_000), finest]
        {
            let Some(code) = value(role) else { break };
            let number = digits(code).filter(|&number| number < span).ok_or_else(|| not_an_id(code))?;
            id = (grain, id.1 * span + number);
        }
        Ok((state.fips, Some(id)))
    }

    /// `format` is as in "a table".
    pub fn finish(self, name: &str, format: &str, mut notes: Vec<String>) -> Result<Population> {
        let mut parts = Vec::new();
        for (fips, gathered) in self.states {
            let part = Part {
                state: State::with_fips(fips),
                is_2010: self.columns.is_2010,
                is_official: self.columns.is_official(),
                ..gathered.into_part()?
            };
            parts.push(part.judged());
        }
        let people: u64 = parts.iter().map(Part::people).sum();
        if people == 0 {
            return Err(Error::new("The file holds no people. Give one with a row for each census block."));
        }
        let points = parts.iter().map(|part| part.blocks.len() as u64).sum();
        let noun = match (parts[0].state, parts[0].grain) {
            (None, _) | (_, Grain::Coarser) => "point",
            (_, Grain::Groups) => "block group",
            (_, Grain::Blocks) => "block",
        };
        let states: Vec<_> = parts.iter().filter_map(|part| Some(part.state?.name)).collect();
        let place = match states.len() {
            0 => String::new(),
            1..=3 => format!(" of {}", show::listing(&states)),
            many => format!(" of {many} states and territories"),
        };
        let mut source = Source::new(
            name,
            format!("{format}: {} people in {}{place}", thousands(people), counted(points, noun)),
        );
        if states.is_empty() {
            notes.push("It has no state codes, so it is taken as complete.".into());
            if people / points > COARSE_MEAN && points >= 1000 {
                source.cautions.push(format!(
                    "The rows of {} average {} people, far more than census blocks do. A filing needs blocks.",
                    source.name,
                    thousands(people / points)
                ));
            }
        }
        notes.extend(
            parts
                .iter()
                .filter(|part| !part.is_whole)
                .filter_map(|part| Some(format!("It holds only part of {}.", part.state?.name))),
        );
        source.notes = notes;
        Ok(Population::new(parts, vec![source]))
    }

    pub fn columns(&self) -> &Columns {
        &self.columns
    }
}

impl Gathered {
    fn into_part(self) -> Result<Part> {
        let Some(grain) = self.grain else { return Ok(Part::plain(self.blocks)) };
        let mut rows: Vec<(u64, Block)> = self.ids.into_iter().zip(self.blocks.iter().copied()).collect();
        rows.sort_unstable();
        let shared =
            rows.windows(2).find(|pair| pair[0].0 == pair[1].0 && pair[0].1.people != pair[1].1.people);
        if let (Some([one, other]), Grain::Blocks) = (shared, grain) {
            return Err(Error::new(format!(
                "Block {:015} is given with both {} and {} people. Keep one.",
                one.0, one.1.people, other.1.people
            )));
        }
        // The code names an area that the row lies in, so only the rows' size tells what they are.
        if shared.is_some() || grain == Grain::Coarser {
            let part = Part::plain(self.blocks);
            let is_coarse = part.people() / part.blocks.len() as u64 > COARSE_MEAN;
            return Ok(Part { grain: if is_coarse { Grain::Coarser } else { Grain::Blocks }, ..part });
        }
        rows.dedup_by_key(|row| row.0);
        let (ids, blocks) = rows.into_iter().unzip();
        Ok(Part { grain, ids, ..Part::plain(blocks) })
    }
}

/// An ID of a block (15 digits), block group (12), tract (11) or county (5). A spreadsheet drops a leading zero.
fn whole_id(cell: &[u8], block: Block) -> Result<(&'static State, Grain, u64)> {
    // data.census.gov writes 1000000US440010301001000.
    let code = cell.iter().position(|&byte| byte == b'S').map_or(cell, |at| &cell[at + 1..]);
    let id = digits(code).ok_or_else(|| not_an_id(cell))?;
    let state = |digits_after: u32| State::with_fips((id / 10u64.pow(digits_after)).try_into().ok()?);
    // Eleven digits are a tract, or a group that lost its zero. The two readings name different states.
    let is_tract = || {
        let place = block.place();
        let nearby =
            || outlines::states_entered(&[0.0, 120.0, 240.0].map(|azimuth| place.travel(azimuth, 100.0)));
        let here = outlines::state_at(place).filter(|&here| [state(9), state(10)].contains(&Some(here)));
        state(9).is_some_and(|state| here.map_or_else(|| nearby().contains(&state), |here| here == state))
    };
    let (state, grain) = match code.len() {
        14 | 15 => (state(13), Grain::Blocks),
        12 => (state(10), Grain::Groups),
        11 if code[0] != b'0' && !is_tract() => (state(10), Grain::Groups),
        10 | 11 => (state(9), Grain::Coarser),
        4 | 5 => (state(3), Grain::Coarser),
        _ => (None, Grain::Coarser),
    };
    Ok((state.ok_or_else(|| not_an_id(cell))?, grain, id))
}

/// By its code, its two letters or its name.
fn state_named(cell: &[u8]) -> Option<&'static State> {
    let is_named = |state: &&State| {
        [state.postal, state.name].iter().any(|name| name.as_bytes().eq_ignore_ascii_case(cell))
    };
    digits(cell).map_or_else(|| STATES.iter().find(is_named), |fips| State::with_fips(fips.try_into().ok()?))
}

fn not_an_id(cell: &[u8]) -> Error {
    let hint = match cell.contains(&b'+') {
        true => "A spreadsheet has rounded it: export the column as text.",
        false => "Mend it, or remove the column.",
    };
    Error::new(format!("{} is not a census code. {hint}", quoted(&text(cell))))
}

fn text(cell: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(cell)
}

fn digits(cell: &[u8]) -> Option<u64> {
    let push = |number: u64, byte: &u8| byte.is_ascii_digit().then(|| number * 10 + u64::from(byte - b'0'));
    cell.iter().take(18).try_fold(0, push).filter(|_| (1..=18).contains(&cell.len()))
}

fn count(cell: &[u8], has_decimal_commas: bool) -> Result<u32> {
    let written = || {
        let (text, mark) = (text(cell), if has_decimal_commas { '.' } else { ',' });
        let is_grouped = number::may_group_thousands(&text, mark);
        number::parse(&if is_grouped { text.replace(mark, "") } else { text.into() }).ok()
    };
    let people = digits(cell).map(|people| people as f64).or_else(written);
    let people =
        people.filter(|people| people.fract() == 0.0 && (0.0..=MOST_PEOPLE_IN_A_ROW).contains(people));
    people.map(|people| people as u32).ok_or_else(|| {
        Error::new(format!("Population {} must be a whole number of people, 0 or more.", quoted(&text(cell))))
    })
}

fn place(lat: &[u8], lon: &[u8]) -> Result<LatLon> {
    let plain = |cell| std::str::from_utf8(cell).ok()?.parse::<f64>().ok();
    let degrees =
        |cell| plain(cell).or_else(|| number::finite(&number::to_ascii_marks(&text(cell)).replace(',', ".")));
    match (degrees(lat), degrees(lon)) {
        (Some(0.0), _) | (_, Some(0.0)) => {
            Err(Error::new("A coordinate of 0 is no place. Give where these people live."))
        }
        (Some(lat), Some(lon)) => territory::site(lat, lon),
        _ => coordinates::parse(&text(lat), &text(lon)).map(|read| read.site),
    }
}
