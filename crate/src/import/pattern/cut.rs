//! The patterns that a file holds, and the choice among them.

use super::question::{Answers, Step, Stop, ask};
use super::scale::{Scale, looks_like_field, range};
use super::words::{FIELD, Plane, Polarization, Words};
use crate::units::show;

pub(super) const MOST_CUTS: usize = 500;

/// What a reader found, before its values become relative field.
pub(super) struct Found {
    pub format: &'static str,
    pub name: String,
    pub cuts: Vec<Cut>,
    pub rotation: Option<f64>,
    /// Degrees, and the azimuth that it is toward.
    pub mechanical_tilt: Option<[f64; 2]>,
    /// The format itself says to scale the peak to 1.
    pub normalize: bool,
    pub has_words_in_rows: bool,
}

/// One column, or one block of a file.
pub(super) struct Cut {
    /// How it is named to the user, as in `the column "H-pol"`. Blank where the file can hold no other.
    pub label: String,
    pub header: String,
    /// None when the file does not say.
    pub plane: Option<Plane>,
    /// What the file says of the plane could mean either.
    pub is_doubtful: bool,
    pub polarization: Option<Polarization>,
    pub points: Vec<[f64; 2]>,
    /// None when the file does not settle it.
    pub scale: Option<Scale>,
    /// The header of its angles.
    pub angles: Words,
    /// Its titles, headers and remarks.
    pub about: Words,
}

impl Found {
    pub fn new(format: &'static str, cuts: Vec<Cut>) -> Self {
        Self {
            format,
            name: String::new(),
            cuts,
            rotation: None,
            mechanical_tilt: None,
            normalize: false,
            has_words_in_rows: false,
        }
    }

    fn in_plane(&self, plane: Option<Plane>) -> Vec<usize> {
        (0..self.cuts.len()).filter(|&index| self.cuts[index].plane == plane).collect()
    }

    pub fn has(&self, plane: Plane) -> bool {
        !self.in_plane(Some(plane)).is_empty()
    }

    pub fn choose(&self, answers: Answers) -> Step<&Cut> {
        if let Some(cut) = answers.cut.and_then(|index| self.cuts.get(index)) {
            return Ok(cut);
        }
        let mut rivals = self.in_plane(Some(answers.plane));
        if rivals.is_empty() {
            rivals.extend(self.in_plane(None));
        }
        if rivals.is_empty() {
            return Err(Stop::OtherPlane(match answers.plane {
                Plane::Azimuth => "This is an elevation pattern, not an azimuth pattern. Give the azimuth (horizontal plane) pattern.",
                Plane::Elevation => "This gives an azimuth pattern, but no elevation pattern. Give the vertical plane's.",
            }.into()));
        }
        // The ERP that the rules limit is the horizontally polarized one.
        self.prefer(&mut rivals, |cut| cut.polarization == Some(Polarization::Horizontal));
        self.prefer(&mut rivals, |cut| cut.polarization != Some(Polarization::Cross));
        let cuts: Vec<&Cut> = rivals.iter().map(|&index| &self.cuts[index]).collect();
        let is_sure = |cut: &&Cut| !cut.is_doubtful && cut.polarization != Some(Polarization::Cross);
        if let Some(cut) = evident_choice(&cuts).filter(is_sure) {
            return Ok(cut);
        }
        let plane = ["azimuth", "elevation"][answers.plane as usize];
        let choice = |&index: &usize| (self.cuts[index].offer(), Answers { cut: Some(index), ..answers });
        const MOST_CHOICES: usize = 24;
        let question = match rivals.len() {
            1 => format!(
                "The file does not make clear that this is the antenna's {plane} pattern. Use it only if it is."
            ),
            count => {
                format!("The file holds {count} patterns. Which is the {plane} pattern for your channel?")
            }
        };
        ask(question, rivals.iter().take(MOST_CHOICES).map(choice))
    }

    /// Drops the others, if any is left.
    fn prefer(&self, rivals: &mut Vec<usize>, is_better: impl Fn(&Cut) -> bool) {
        if rivals.iter().any(|&index| is_better(&self.cuts[index])) {
            rivals.retain(|&index| is_better(&self.cuts[index]));
        }
    }

    /// " from the column …", unless there is nothing to tell it from.
    pub fn source_of(&self, cut: &Cut) -> String {
        let is_plain = cut.label.is_empty() || self.cuts.len() == 1 && cut.label == "column 2";
        if is_plain { String::new() } else { format!(" from {}", cut.label) }
    }

    pub fn unused_beside(&self, used: &Cut) -> String {
        const MOST_NAMED: usize = 4;
        let is_rival =
            |cut: &&Cut| !std::ptr::eq(*cut, used) && (cut.plane == used.plane || !cut.header.is_empty());
        let mut labels: Vec<String> =
            self.cuts.iter().filter(is_rival).map(|cut| cut.label.clone()).collect();
        if labels.len() > MOST_NAMED {
            let rest = labels.split_off(MOST_NAMED - 1).len();
            labels.push(format!("{rest} more"));
        }
        if labels.is_empty() { String::new() } else { format!(" Not used: {}.", show::listing(&labels)) }
    }
}

/// The one that is headed as field, or one of several that are the same pattern on different scales.
fn evident_choice<'a>(cuts: &[&'a Cut]) -> Option<&'a Cut> {
    let is_alike = |a: &Cut, b: &Cut| {
        a.polarization == b.polarization
            && a.points.iter().map(|point| point[0]).eq(b.points.iter().map(|point| point[0]))
    };
    if !cuts.iter().all(|cut| is_alike(cut, cuts[0])) {
        return None;
    }
    let headed: Vec<&Cut> = cuts
        .iter()
        .copied()
        .filter(|cut| Words::new(&cut.header).has(FIELD) && cut.scale == Some(Scale::Field))
        .collect();
    match (cuts, &headed[..]) {
        ([only], _) | (_, [only]) => Some(only),
        _ => {
            let explains_all = |cut: &&&Cut| cuts.iter().all(|other| cut.explains(other));
            let field = cuts.iter().filter(|cut| looks_like_field(cut.range())).find(explains_all);
            field.or_else(|| cuts.iter().find(explains_all)).copied()
        }
    }
}

impl Cut {
    pub fn new(label: impl Into<String>, plane: Option<Plane>, points: Vec<[f64; 2]>) -> Self {
        Self {
            label: label.into(),
            header: String::new(),
            plane,
            is_doubtful: false,
            polarization: None,
            points,
            scale: None,
            angles: Words::default(),
            about: Words::default(),
        }
    }

    /// For a format whose angles are known to count downward from the horizontal.
    pub fn of_depression(self) -> Self {
        Self { angles: Words::new("depression"), ..self }
    }

    fn range(&self) -> (f64, f64) {
        range(self.points.iter().map(|point| point[1]))
    }

    fn offer(&self) -> String {
        let (low, high) = self.range();
        format!("Use {} ({} to {})", self.label, show::plain(low, 3), show::plain(high, 3))
    }

    /// Whether `other` is this pattern again, to within the rounding of a printed table.
    fn explains(&self, other: &Self) -> bool {
        let own = self.scale.or(looks_like_field(self.range()).then_some(Scale::Field));
        let fields = |cut: &Self, scale: Scale| scale.to_fields(&cut.points, true).ok().map(|read| read.0);
        let Some(mine) = own.and_then(|scale| fields(self, scale)) else {
            return self.points == other.points;
        };
        [Scale::Field, Scale::GainDb, Scale::LossDb, Scale::Power].into_iter().any(|scale| {
            let (margin, share) = if Some(scale) == own { (1e-4, 0.002) } else { (0.01, 0.1) };
            let agrees =
                |(a, b): (&[f64; 2], &[f64; 2])| (a[1] - b[1]).abs() <= margin + share * a[1].min(0.3);
            fields(other, scale).is_some_and(|theirs| mine.iter().zip(&theirs).all(agrees))
        })
    }

    pub fn scale(&self, answers: Answers) -> Step<Scale> {
        if let Some(scale) = self.scale.or(answers.scale) {
            return Ok(scale);
        }
        let (low, high) = self.range();
        let scales: &[Scale] = if low < 0.0 {
            &[Scale::GainDb, Scale::LossDb]
        } else {
            &[Scale::Field, Scale::GainDb, Scale::LossDb, Scale::Power]
        };
        let place = if self.header.starts_with(char::is_alphanumeric) {
            format!(" in {}", self.label)
        } else {
            String::new()
        };
        let question = format!(
            "The values{place} run from {} to {}, and the table does not say what they are. Which is it?",
            show::plain(low, 3),
            show::plain(high, 3)
        );
        ask(
            question,
            scales.iter().map(|&scale| (scale.label().into(), Answers { scale: Some(scale), ..answers })),
        )
    }
}
