//! Settles a table's columns: the headers' claims, the user's corrections, and what is left to ask.

use super::ListLayout;
use super::columns::{self, Column, ColumnChoice, ROLE_LABELS, Role, Words};
use super::table::Table;
use crate::geodesy::coordinates;
use crate::units::show;

pub(super) fn settle(table: &Table, choices: &[ColumnChoice], format: &'static str) -> ListLayout {
    const CHOSEN: u8 = u8::MAX;
    let example = |index: usize| table.cells_of(index).find(|cell| !cell.is_empty()).unwrap_or_default();
    let choice = |index: usize| choices.iter().rfind(|choice| choice.index == index);
    let mut claims = columns::claims(&table.headers);
    let has_halves = claims.iter().flatten().any(|(role, _)| *role == Role::Lat);
    for (index, claim) in claims.iter_mut().enumerate() {
        // "Location" is as often a town as a pair of coordinates.
        if *claim == Some((Role::Coordinates, 0)) && coordinates::parse(example(index), "").is_err() {
            *claim = Some((Role::Name, 0));
        } else if has_halves && matches!(claim, Some((Role::Coordinates, _))) {
            *claim = None;
        }
        if let Some(choice) = choice(index) {
            *claim = choice.role.map(|role| (role, CHOSEN));
        }
    }
    let name = |index: usize| columns::named(&table.headers[index], index);
    let column = |(index, header): (usize, &String)| Column {
        header: header.clone(),
        role: None,
        unit: None,
        example: example(index).chars().take(40).collect(),
    };
    let mut layout = ListLayout {
        format,
        columns: table.headers.iter().enumerate().map(column).collect(),
        ..ListLayout::default()
    };
    let mut questions = Vec::new();
    for (role, label) in ROLE_LABELS {
        let sureness = |index: &usize| claims[*index].filter(|claim| claim.0 == role).map(|claim| claim.1);
        let Some(surest) = (0..claims.len()).filter_map(|index| sureness(&index)).max() else { continue };
        let rivals: Vec<usize> = (0..claims.len()).filter(|index| sureness(index) == Some(surest)).collect();
        if rivals.len() > 1 && role != Role::Name {
            let names: Vec<_> = rivals.iter().map(|&index| name(index)).collect();
            questions.push(format!("{} could each be the {label}. Choose one.", show::listing(&names)));
        }
        for &index in if role == Role::Name { &rivals[..1] } else { &rivals } {
            let words = Words::of(&table.headers[index]);
            let stated = choice(index)
                .and_then(|choice| choice.unit)
                .filter(|unit| role.units().contains(unit))
                .or_else(|| words.unit(role));
            let usual = role.units().first().copied();
            (layout.columns[index].role, layout.columns[index].unit) = (Some(role), stated.or(usual));
            let Some(usual) = usual.filter(|_| stated.is_none()) else { continue };
            if words.has("dbw dbm mw db km mi miles yd") {
                questions.push(format!(
                    "{} is in a unit that is not supported. Convert it, or choose its unit.",
                    name(index)
                ));
            } else if table.cells_of(index).any(|cell| cell.ends_with(|c: char| c.is_ascii_digit())) {
                layout.notes.push(format!(
                    "{} names no unit, so its bare numbers are read as {}.",
                    name(index),
                    usual.symbol()
                ));
            }
        }
    }
    let has = |role| layout.columns.iter().any(|column| column.role == Some(role));
    if !(has(Role::Coordinates) || has(Role::Lat) && has(Role::Lon)) {
        questions
            .insert(0, "No header names the latitude and longitude. Say which columns hold them.".into());
    }
    let is_vague_height = |index: &usize| {
        claims[*index].is_none()
            && choice(*index).is_none()
            && Words::of(&table.headers[*index]).has("height ht hgt")
    };
    let vague: Vec<_> = (0..claims.len()).filter(is_vague_height).map(name).collect();
    if !vague.is_empty() {
        let names = show::listing(&vague);
        layout.notes.push(format!("Not used: {names}. It does not say whether it is the antenna's height above average terrain, sea level or ground."));
    }
    layout.question = (!questions.is_empty()).then(|| questions.join(" "));
    layout
}
