//! Where station and population data came from, so that every result can say so.

use crate::units::Date;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Source {
    /// The file's name, without its folder.
    pub name: String,
    /// As in "an LMS dump: 9,812 records kept".
    pub description: String,
    /// The day that the data describes, if it says.
    pub date: Option<Date>,
    /// Sentences on what was left out or how it was read, shown when it is loaded.
    pub notes: Vec<String>,
    /// Sentences on what it lacks, repeated in every result that uses it.
    pub cautions: Vec<String>,
    pub is_made_up: bool,
}
