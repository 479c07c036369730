//! The flags that give stations and people.

use super::output::note;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::import::data_file::DataFile;
use crate::source::Source;
use clap::Args;
use std::fs::{self, File};
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct DataFlags {
    /// Other stations, for the 74.793 study: an LMS dump, TV Query text, a list, JSON or a pack; repeat it for each file or folder
    #[arg(long, value_name = "FILE")]
    stations: Vec<PathBuf>,
    /// Census blocks, a table of lat, lon and population, or a pack; repeat it for each file or folder
    #[arg(long, value_name = "FILE")]
    population: Vec<PathBuf>,
}

impl DataFlags {
    pub fn load(&self, checker: &mut Checker) -> Result<()> {
        for path in files_in(&self.stations)? {
            checker.read_stations(&mut open(&path)?)?;
        }
        for path in files_in(&self.population)? {
            checker.read_population(&mut open(&path)?)?;
        }
        describe("Stations", &checker.stations.sources);
        describe("Population", &checker.population.sources);
        Ok(())
    }
}

fn describe(what: &str, sources: &[Source]) {
    for source in sources {
        let date = source.date.map_or(String::new(), |date| format!(", of {date}"));
        note(
            format!("{what} {}: {}{date}. {}", source.name, source.description, source.notes.join(" "))
                .trim_end(),
        );
    }
}

fn files_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let entries = fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut found: Vec<PathBuf> = entries.map_err(|cause| failed(path, &cause))?;
        found.retain(|file| {
            file.is_file() && !file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        });
        if found.is_empty() {
            return Err(Error::new(format!("The folder {} holds no files.", path.display())));
        }
        found.sort();
        files.extend(found);
    }
    Ok(files)
}

fn open(path: &Path) -> Result<DataFile<'static>> {
    let name = path.to_string_lossy();
    if path.is_file() {
        return DataFile::new(&name, Box::new(File::open(path).map_err(|cause| failed(path, &cause))?));
    }
    // A pipe cannot be read twice.
    DataFile::new(&name, Box::new(Cursor::new(super::files::read(path, crate::archive::MOST_FILE_BYTES)?)))
}

fn failed(path: &Path, cause: &io::Error) -> Error {
    Error::new(format!("{} cannot be read: {cause}.", path.display()))
}
