//! Pasted tables of numbers, split by spaces, tabs, commas or semicolons, with words around them.

use crate::error::{Error, Result, quoted};
use crate::regex::regex;
use crate::units::number;

const MOST_BYTES: usize = 1_000_000;

pub(crate) fn refuse_long(text: &str) -> Result<()> {
    if text.len() > MOST_BYTES {
        return Err(Error::new("The table is over the limit of 1 MB. Keep only its azimuths and values."));
    }
    Ok(())
}

pub(crate) struct NumericRows {
    pub rows: Vec<Vec<f64>>,
    /// Headers, comments and units, in lower case.
    pub words: String,
    /// A number such as "1,200" whose comma was taken as a decimal mark or a separator.
    pub doubtful_comma: Option<String>,
}

pub(crate) fn read(text: &str) -> Result<NumericRows> {
    refuse_long(text)?;
    let mut words = String::new();
    let mut lines: Vec<String> = Vec::new();
    for (index, original) in text.lines().enumerate() {
        let (data, comment) = original.split_once('#').unwrap_or((original, ""));
        let data = number::to_ascii_marks(data).to_lowercase().replace('"', " ");
        let units = regex!(r"(\d) ?(°|º|%|(?:deg|db[a-z]?|m|ft|meters|metres|feet)\b)");
        let bare = if data.bytes().all(|byte| !byte.is_ascii_alphabetic() && byte.is_ascii() && byte != b'%')
        {
            data.clone()
        } else {
            units.replace_all(&data, "$1 ").into_owned()
        };
        let is_numeric = cells(&bare)
            .all(|cell| cell.bytes().all(|byte| b"0123456789.+-e".contains(&byte)) && cell != "e");
        if !is_numeric && !lines.is_empty() && cells(&bare).next().and_then(number::finite).is_some() {
            return Err(Error::new(format!(
                "Line {} is {}, which is not all numbers. Mend or remove it.",
                index + 1,
                quoted(original)
            )));
        }
        words += &format!(" {} ", comment.to_lowercase());
        if bare != data || !is_numeric {
            words += &data;
        }
        if is_numeric && bare.bytes().any(|byte| byte.is_ascii_digit()) {
            lines.push(bare);
        }
    }
    let comma_between_digits = regex!(r"(\d),(\d)");
    let has_decimal_commas = lines.len() > 1
        && !lines.iter().any(|line| line.contains('.'))
        && lines.iter().any(|line| comma_between_digits.is_match(line))
        && (lines.iter().any(|line| regex!(r"\d[ ,]*[ ;|][ ,;|]*[-+\d]").is_match(line))
            || lines.iter().filter(|line| !line.contains(',')).count() > 1);
    let row = |line: &String| -> Result<Vec<f64>> {
        let line =
            if has_decimal_commas { comma_between_digits.replace_all(line, "$1.$2") } else { line.into() };
        cells(&line)
            .map(|cell| {
                number::finite(cell).ok_or_else(|| {
                    Error::new(format!("{} is not a number. Mend or remove it.", quoted(cell)))
                })
            })
            .collect()
    };
    let grouped = |line: &String| {
        let is_spaced = line.trim().contains([' ', ';']) || has_decimal_commas;
        line.split([' ', ';'])
            .find(|cell| is_spaced && number::may_group_thousands(cell, ','))
            .map(String::from)
    };
    Ok(NumericRows {
        rows: lines.iter().map(row).collect::<Result<_>>()?,
        words,
        doubtful_comma: lines.iter().find_map(grouped),
    })
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', ',', ';', '|']).filter(|cell| !cell.is_empty())
}

impl NumericRows {
    pub fn mentions(&self, words: &[&str]) -> bool {
        self.words.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
    }

    /// The rows cut into groups of `stride` side by side, if they divide evenly.
    pub fn groups(&self, stride: usize) -> Option<Vec<&[f64]>> {
        self.rows
            .iter()
            .all(|row| row.len() % stride == 0)
            .then(|| self.rows.iter().flat_map(|row| row.chunks(stride)).collect())
    }

    /// The values, if they stand in one row or one column.
    pub fn series(&self) -> Option<Vec<f64>> {
        (self.rows.len() == 1 || self.rows.iter().all(|row| row.len() == 1)).then(|| self.rows.concat())
    }
}
