//! The `check` command: reads files, and prints what the checker returns.

use crate::archive::{MOST_FILE_BYTES, refuse_oversize};
use crate::checker::{CheckResult, Checker};
use crate::error::{Error, Result};
use crate::form::draft::Draft;
use crate::import::list::columns::{ColumnChoice, Role};
use crate::import::list::{Datum, ListLayout, ListOptions};
use crate::import::text::MOST_TEXT_BYTES;
use crate::rules::report::{Refusal, Report, Verdict};
use crate::saved::entries;
use crate::terrain::RadialCount;
use crate::units::quantity::Unit;
use clap::{Args, Parser};
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const ALL_PASS: u8 = 0;
const NOT_ALL_PASS: u8 = 1;
const UNREADABLE: u8 = 2;

/// Checks US low power TV sites against 47 CFR 74.709, and networks against 74.720.
#[derive(Parser)]
#[command(name = "lptv-sitecheck", version)]
enum Command {
    /// Check a proposal, a list of sites or a study
    #[command(
        after_help = "Exit status: 0 if all pass, 1 if any fails or is incomplete, 2 if anything could not be read.\n\n\
        Example:\n  echo '{\"channel\": 20, \"lat\": 38.405, \"lon\": -75.6, \"erp_kw\": 12, \"haat_m\": 100}' | lptv-sitecheck check -"
    )]
    Check(Check),
}

#[derive(Args)]
struct Check {
    /// JSON, CSV, TSV, xlsx, TV Query text, TVStudy CSV or XML, GeoJSON or KML; - is standard input
    file: PathBuf,
    /// Print a JSON list of results, and nothing else
    #[arg(long)]
    json: bool,
    /// An .hgt, .hgt.zip or GeoTIFF file, for sites without a HAAT; repeat it for each tile
    #[arg(long, value_name = "FILE")]
    terrain: Vec<PathBuf>,
    /// TVStudy's land_mobile_waiver.csv
    #[arg(long, value_name = "FILE")]
    waivers: Option<PathBuf>,
    /// How many radials to take from the terrain: 360 or 8
    #[arg(long, value_name = "COUNT", default_value_t = 360)]
    radials: u32,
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

/// Runs the command. This is the binary's entry, not part of the library's interface.
pub fn run() -> ExitCode {
    let Command::Check(check) = Command::parse();
    ExitCode::from(check.run().unwrap_or_else(|error| {
        note(&format!("lptv-sitecheck: {error}"));
        if check.json {
            let refusal = Refusal::new(None, error);
            // Standard error has the message, should standard output be closed.
            print(std::iter::once(CheckResult(Report::Refused(refusal))), true).ok();
        }
        UNREADABLE
    }))
}

fn note(text: &str) {
    writeln!(io::stderr(), "{}", crate::export::readable::printable(text)).ok();
}

impl Check {
    fn run(&self) -> Result<u8> {
        let mut checker = Checker { radial_count: RadialCount::new(self.radials)?, ..Checker::new() };
        if let Some(path) = &self.waivers {
            checker
                .load_waivers(&read(path, MOST_TEXT_BYTES)?)
                .map_err(|error| error.within(path.display()))?;
        }
        for path in &self.terrain {
            for file in checker.terrain.add_file(&path.to_string_lossy(), &read(path, MOST_FILE_BYTES)?)? {
                note(&format!("Terrain {}: {}.", file.name, file.description));
            }
        }
        let fill_from =
            self.channel.as_ref().map(|channel| Draft { channel: channel.clone(), ..Draft::default() });
        let options = ListOptions { columns: self.column.clone(), datum: self.datum, fill_from };
        let opened = entries::open(&read(&self.file, MOST_TEXT_BYTES)?, &options)
            .map_err(|error| error.within(self.file.display()))?;
        describe(&opened.layout);
        if let Some(question) = opened.layout.question {
            return Err(Error::new(format!(
                "{}: {question} Use --column, as in --column 3=lat.",
                self.file.display()
            )));
        }
        print(checker.check_rows(opened.rows, opened.waivers), self.json)
            .map_err(|cause| Error::new(format!("The results could not be written: {cause}.")))
    }
}

fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let failed = |cause: io::Error| Error::new(format!("{} cannot be read: {cause}.", path.display()));
    let refuse =
        |size| refuse_oversize(size, limit, "The file").map_err(|error| error.within(path.display()));
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(failed)?;
        refuse(file.metadata().map_err(failed)?.len())?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes).map_err(failed)?;
    refuse(bytes.len() as u64).map(|()| bytes)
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

fn print(results: impl Iterator<Item = CheckResult>, as_json: bool) -> io::Result<u8> {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut counts = [0usize; 4];
    for (index, result) in results.enumerate() {
        counts[result.verdict().map_or(3, |verdict| verdict as usize)] += 1;
        if as_json {
            out.write_all(if index == 0 { b"[\n" } else { b",\n" })?;
            serde_json::to_writer(&mut out, &result)?;
        } else {
            writeln!(out, "{result}")?;
        }
    }
    let [pass, fail, incomplete] =
        [Verdict::Pass, Verdict::Fail, Verdict::Incomplete].map(|verdict| counts[verdict as usize]);
    let unread = counts[3];
    match (as_json, counts.iter().sum()) {
        (true, _) => writeln!(out, "\n]")?,
        (false, 1) => {}
        (false, total) => writeln!(
            out,
            "{total} entries: {pass} pass, {fail} fail, {incomplete} incomplete, {unread} not judged."
        )?,
    }
    out.flush()?;
    Ok(match (unread, fail + incomplete) {
        (0, 0) => ALL_PASS,
        (0, _) => NOT_ALL_PASS,
        _ => UNREADABLE,
    })
}
