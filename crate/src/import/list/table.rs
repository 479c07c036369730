//! Rows of cells under a user's own headers, turned into drafts.

use super::columns::{Column, LAT_PARTS, LON_PARTS, Role, Words};
use super::{Content, Datum, ListOptions, Row, SiteList, mapping, out_of_scope};
use crate::error::{Error, Result, quoted};
use crate::form::draft::{Draft, SiteDraft, Typed};
use crate::import::delimited::FORMULA_STARTS;
use crate::units::number;

pub(super) struct TableRow {
    pub number: usize,
    pub cells: Vec<String>,
    pub fault: Option<Error>,
}

pub(super) struct Table {
    pub headers: Vec<String>,
    pub rows: Vec<TableRow>,
}

impl Table {
    pub fn cells_of(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(move |row| row.cells.get(column)).map(String::as_str)
    }

    pub fn into_list(self, format: &'static str, options: &ListOptions) -> Result<SiteList> {
        let mut layout = mapping::settle(&self, &options.columns, format);
        if layout.question.is_some() {
            return Ok(SiteList { layout, rows: Vec::new(), waivers: None });
        }
        let reader = RowReader::new(&self, &layout.columns);
        let zero_haats =
            self.rows.iter().filter(|row| number::finite(reader.cell(row, Role::Haat)) == Some(0.0)).count();
        let rows = self.rows.into_iter().map(|row| reader.read(&row)).collect();
        if zero_haats > 0 {
            layout.notes.push(format!("A HAAT of 0 is taken as 0 m ({zero_haats} of the rows). If it means unknown, as in FCC records, leave it blank."));
        }
        Ok(SiteList { layout, rows, waivers: None })
    }
}

struct RowReader<'a> {
    columns: &'a [Column],
    /// The decimal mark, as the coordinates show it. It settles cells such as "1,200".
    decimal_mark: Option<char>,
    datum_in_header: Option<Datum>,
}

impl<'a> RowReader<'a> {
    fn new(table: &Table, columns: &'a [Column]) -> Self {
        let holds = |roles: &'static [Role]| {
            (0..columns.len())
                .filter(move |&index| columns[index].role.is_some_and(|role| roles.contains(&role)))
        };
        let uses = |mark: char| {
            holds(&[Role::Lat, Role::LatSeconds])
                .flat_map(|index| table.cells_of(index))
                .any(|cell| cell.contains(mark))
        };
        let decimal_mark = match (uses('.'), uses(',')) {
            (true, false) => Some('.'),
            (false, true) => Some(','),
            _ => None,
        };
        let says_nad27 =
            holds(&[Role::Lat, Role::Coordinates]).any(|index| Words::of(&columns[index].header).has("27"));
        Self { columns, decimal_mark, datum_in_header: says_nad27.then_some(Datum::Nad27) }
    }

    fn position(&self, role: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.role == Some(role))
    }

    fn cell<'r>(&self, row: &'r TableRow, role: Role) -> &'r str {
        const NOTHING: [&str; 11] =
            ["-", "–", "—", "--", "n/a", "na", "#n/a", "null", "none", "unknown", "?"];
        let cell = self.position(role).and_then(|index| row.cells.get(index)).map_or("", String::as_str);
        if role == Role::Name {
            return cell.strip_prefix('\'').filter(|rest| rest.starts_with(FORMULA_STARTS)).unwrap_or(cell);
        }
        // A spreadsheet marks a number that is kept as text with an apostrophe.
        if NOTHING.iter().any(|word| word.eq_ignore_ascii_case(cell)) {
            ""
        } else {
            cell.strip_prefix('\'').unwrap_or(cell)
        }
    }

    fn read(&self, row: &TableRow) -> Row {
        let datum = self.datum(row);
        let draft = || row.fault.clone().or(datum.clone().err()).map_or_else(|| self.draft(row), Err).into();
        let foreign = out_of_scope(self.cell(row, Role::Service), self.cell(row, Role::Country))
            .filter(|_| row.fault.is_none());
        let content: Content = foreign.unwrap_or_else(draft);
        Row { datum: datum.ok().flatten(), ..Row::new(row.number, self.cell(row, Role::Name), content) }
    }

    fn datum(&self, row: &TableRow) -> Result<Option<Datum>> {
        match self.cell(row, Role::Datum) {
            "" => Ok(self.datum_in_header),
            text if text.contains("27") => Ok(Some(Datum::Nad27)),
            text if text.contains("83") || text.contains("84") => Ok(Some(Datum::Nad83)),
            text => Err(Error::new(format!("Datum {} must be NAD83, WGS84 or NAD27.", quoted(text)))),
        }
    }

    fn draft(&self, row: &TableRow) -> Result<Draft> {
        let cell = |role| self.cell(row, role);
        let is_table = |text: &str| {
            text.matches(|c: char| c.is_ascii_digit()).count() > 3 && !text.contains(char::is_alphabetic)
        };
        let says_directional = |text: &str| {
            let text = text.to_lowercase();
            !(["", "n", "no", "nd", "false", "0"].contains(&text.as_str())
                || text.starts_with("omni")
                || text.starts_with("non"))
        };
        let pattern = if is_table(cell(Role::Pattern)) { cell(Role::Pattern) } else { "" };
        let mut site = SiteDraft {
            name: cell(Role::Name).into(),
            lat: if self.position(Role::Lat).is_some() {
                self.half(row, LAT_PARTS)?
            } else {
                cell(Role::Coordinates).into()
            },
            lon: self.half(row, LON_PARTS)?,
            erp: self.quantity(row, Role::Erp)?,
            rcamsl: self.quantity(row, Role::Rcamsl)?,
            rcagl: self.quantity(row, Role::Rcagl)?,
            pattern: pattern.into(),
            pattern_unknown: pattern.is_empty()
                && (says_directional(cell(Role::Antenna)) || says_directional(cell(Role::Pattern))),
            rotation: cell(Role::Rotation).into(),
            ..SiteDraft::default()
        };
        let haat = self.quantity(row, Role::Haat)?;
        *(if haat.text.matches([';', ',']).count() > 1 { &mut site.radials } else { &mut site.haat }) =
            haat.clone();
        Ok(Draft::single(cell(Role::Channel), site))
    }

    fn half(&self, row: &TableRow, parts: [Role; 4]) -> Result<String> {
        let [degrees, minutes, seconds, letter] = parts.map(|role| self.cell(row, role));
        let is_whole = !degrees.is_empty() && !degrees.contains(['.', ',']);
        if minutes.is_empty() && is_whole && self.position(parts[1]).is_some() {
            return Err(Error::new(format!("{} is blank. Write 0 if there are none.", parts[1].label())));
        }
        let marked =
            |text: &str, mark: &str| if text.is_empty() { String::new() } else { format!(" {text}{mark}") };
        Ok(format!("{degrees}{}{}{}", marked(minutes, "′"), marked(seconds, "″"), marked(letter, "")))
    }

    fn quantity(&self, row: &TableRow, role: Role) -> Result<Typed> {
        let cell = self.cell(row, role);
        let text = match self.decimal_mark {
            Some('.') if number::may_group_thousands(cell, ',') => cell.replace(',', ""),
            Some(',') if number::may_group_thousands(cell, ',') => cell.replace(',', "."),
            Some(',') if number::may_group_thousands(cell, '.') => {
                let (label, whole, decimal) = (role.label(), cell.replace('.', ""), cell.replace('.', ","));
                return Err(Error::new(format!(
                    "{label} {} is ambiguous in a file with decimal commas. Write {whole} or {decimal}.",
                    quoted(cell)
                )));
            }
            _ => cell.into(),
        };
        let unit = self.position(role).and_then(|index| self.columns[index].unit);
        Ok(Typed { text, unit: unit.filter(|unit| Some(unit) != role.units().first()) })
    }
}
