//! The file of proposals, and the flags that say how to read a list.

use super::files::read;
use super::output::note;
use crate::error::{Error, Result};
use crate::form::draft::Draft;
use crate::import::list::{ColumnChoice, Datum, ListLayout, ListOptions, Role, SiteList};
use crate::import::text::MOST_TEXT_BYTES;
use crate::saved::entries;
use crate::units::quantity::Unit;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct Input {
    /// JSON, CSV, TSV, xlsx, TV Query text, TVStudy CSV or XML, GeoJSON or KML; - is standard input
    file: PathBuf,
    /// The list's datum, NAD83 or NAD27, in place of any that it states
    #[arg(long, value_parser = datum)]
    datum: Option<Datum>,
    /// The channel for rows of a list that have none
    #[arg(long)]
    channel: Option<String>,
    /// What a column holds, counting from 1, as in 3=lat, 5=erp:W or 6=none; repeat it for each
    #[arg(long, value_name = "N=ROLE[:UNIT]", value_parser = column)]
    column: Vec<ColumnChoice>,
}

fn datum(text: &str) -> Result<Datum> {
    serde_json::from_value(text.to_uppercase().into()).map_err(|_| Error::new("use NAD83 or NAD27"))
}

fn column(text: &str) -> Result<ColumnChoice> {
    let (number, rest) = text.split_once('=').unwrap_or_default();
    let (role, unit) = rest.split_once(':').map_or((rest, None), |(role, unit)| (role, Some(unit)));
    let index = number.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    let index = index.ok_or_else(|| Error::new("start with the column's number, as in 3=lat"))?;
    let named = || {
        serde_json::from_value::<Role>(role.to_lowercase().into())
            .map_err(|cause| Error::new(cause.to_string()))
    };
    let role = (role != "none").then(named).transpose()?;
    let fitting = |word| {
        let fits = |unit: &Unit| role.is_some_and(|role| role.units().contains(unit));
        Unit::named(word)
            .filter(fits)
            .ok_or_else(|| Error::new("use kW, W or dBk for power, and m or ft for a height"))
    };
    Ok(ColumnChoice { index, role, unit: unit.map(fitting).transpose()? })
}

impl Input {
    pub fn open(&self) -> Result<SiteList> {
        let fill_from =
            self.channel.as_ref().map(|channel| Draft { channel: channel.clone(), ..Draft::default() });
        let options = ListOptions { columns: self.column.clone(), datum: self.datum, fill_from };
        let opened = entries::open(&read(&self.file, MOST_TEXT_BYTES)?, &options)
            .map_err(|error| error.within(self.file.display()))?;
        describe(&opened.layout);
        if let Some(question) = &opened.layout.question {
            let hint = match opened.layout.columns.iter().position(|column| column.is_in_doubt) {
                Some(index) => format!("--column {0}=ROLE[:UNIT] or --column {0}=none", index + 1),
                None => "--column, as in --column 3=lat".into(),
            };
            let datum = if question.contains("datum") { " For the datum, use --datum." } else { "" };
            return Err(Error::new(format!("{}: {question} Use {hint}.{datum}", self.file.display())));
        }
        Ok(opened)
    }
}

fn describe(layout: &ListLayout) {
    if layout.notes.is_empty() && layout.columns.is_empty() {
        return;
    }
    note(&format!("Read as {}.", layout.format));
    for (index, column) in layout.columns.iter().enumerate() {
        let unit = column.unit.map(|unit| format!(" in {}", unit.symbol())).unwrap_or_default();
        note(&format!(
            "  Column {} \"{}\": {}{unit}",
            index + 1,
            column.header,
            column.role.map_or("not used", Role::label)
        ));
    }
    layout.notes.iter().for_each(|text| note(&format!("  {text}")));
}
