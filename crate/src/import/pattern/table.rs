//! Patterns that are only tables: pasted cells and CSV, SPLAT! `.az` and `.el`, and bare values.

use super::blocks::{self, Block};
use super::columns::{self, Series};
use super::cut::{Cut, Found, MOST_CUTS};
use super::grid;
use super::scale::Scale;
use super::words::{Plane, Words};
use crate::error::{Error, Result, quoted};
use crate::units::wrap_azimuth;

const RADIO_MOBILE_VALUES: usize = 720;
/// 360 in azimuth, then 180 in elevation.
const BARE_PAT_VALUES: usize = 540;

/// What is written around one block.
struct Context {
    /// By the nearest line above that names one.
    titled: Option<Plane>,
    /// The plane of the block before, or of a remark under the only block.
    inherited: Option<Plane>,
    own: Words,
    /// With the file's first lines and its remarks.
    all: Words,
}

/// A fault in a table of the other plane is passed over.
pub(super) fn read(text: &str, wanted: Plane) -> Result<Found> {
    let layout = blocks::read(text)?;
    let Some(first) = layout.blocks.first() else {
        return Err(Error::new(
            "No pattern was found. Use a table of angle and field or dB, an LMS facility page, or an .az, .el, .ant, .msi, .adf or .pat file.",
        ));
    };
    let opening = Words::new(&first.headings.join("\n")).and(&layout.remarks);
    let mut found = Found::new("a table", Vec::new());
    let mut inherited =
        layout.remarks.titled_plane().filter(|_| layout.blocks.len() == 1 && first.headings.is_empty());
    let mut passed_over = None;
    for block in &layout.blocks {
        let own = Words::new(&block.headings.join("\n"));
        let titled = block.headings.iter().rev().find_map(|line| Words::new(line).titled_plane());
        let context = Context { titled, inherited, all: own.and(&opening), own };
        inherited = titled.or(inherited);
        match read_block(block, first, &context) {
            Ok(read) if layout.blocks.len() == 1 => found = read,
            Ok(read) => read.cuts.into_iter().for_each(|cut| add(&mut found.cuts, within(block, cut))),
            Err(fault) if titled.is_some_and(|plane| plane != wanted) => passed_over = Some(fault),
            Err(fault) => return Err(fault),
        }
        refuse_many(found.cuts.len())?;
    }
    if found.cuts.is_empty() {
        return Err(passed_over.unwrap_or_else(|| {
            Error::new("No column is headed as field, gain or power. Check the header.")
        }));
    }
    number_namesakes(&mut found.cuts);
    found.has_words_in_rows = layout.blocks.iter().flat_map(|block| &block.lines).any(|line| !line.is_bare);
    Ok(found)
}

fn refuse_many(cuts: usize) -> Result<()> {
    if cuts > MOST_CUTS {
        return Err(Error::new(format!(
            "The file holds over {MOST_CUTS} patterns. Keep the one that you need."
        )));
    }
    Ok(())
}

fn number_namesakes(cuts: &mut [Cut]) {
    let labels: Vec<String> = cuts.iter().map(|cut| cut.label.clone()).collect();
    for (index, cut) in cuts.iter_mut().enumerate() {
        let among = |labels: &[String]| labels.iter().filter(|label| **label == cut.label).count();
        if among(&labels) > 1 {
            cut.label = format!("{} no. {}", cut.label, among(&labels[..=index]));
        }
    }
}

/// Names a cut by its table as well.
fn within(block: &Block, cut: Cut) -> Cut {
    let is_title = |line: &&String| !line.contains(cut.header.as_str()) || cut.header.is_empty();
    let table = match block.headings.iter().rev().find(is_title) {
        Some(title) => format!("under {}", quoted(title.trim_matches([',', ';']))),
        None => format!("from line {}", block.lines[0].number),
    };
    Cut { label: format!("{} {table}", cut.label), ..cut }
}

/// A table may go on in the columns beside it, or under its header again.
fn add(cuts: &mut Vec<Cut>, cut: Cut) {
    let turn = |point: &[f64; 2]| (wrap_azimuth(point[0]) * 1000.0).round() as i64;
    let mut own: Vec<i64> = cut.points.iter().map(turn).collect();
    own.sort_unstable();
    let continues = |earlier: &&mut Cut| {
        let repeated = earlier.points.iter().filter(|point| own.binary_search(&turn(point)).is_ok());
        let is_azimuth = |cut: &Cut| cut.plane != Some(Plane::Elevation);
        (is_azimuth(earlier), earlier.polarization) == (is_azimuth(&cut), cut.polarization)
            && (&earlier.header, &earlier.angles) == (&cut.header, &cut.angles)
            // 360° may repeat 0°.
            && repeated.count() <= 1
    };
    match cuts.iter_mut().rev().find(continues) {
        Some(earlier) => earlier.points.extend(cut.points),
        None => cuts.push(cut),
    }
}

fn read_block(block: &Block, first: &Block, context: &Context) -> Result<Found> {
    if let Some(found) = grid::bare_rows(block).and_then(|rows| without_headers(&rows, context)) {
        return found;
    }
    let all = columns::series(&grid::read(block, &[&block.headings, &first.headings])?)?;
    let by_several_angles =
        all.windows(2).any(|pair| pair[0].place == pair[1].place && pair[0].part == pair[1].part);
    refuse_many(all.len())?;
    // Where columns differ in polarization, what the headings say of it is said of those columns alone.
    let is_by_column = all.iter().any(|series| Words::new(&series.header).polarization().is_some());
    let shared = context.own.stated_polarization().filter(|_| !is_by_column);
    let mut cuts = Vec::new();
    for cut in all.into_iter().map(|series| cut_of(series, context, by_several_angles)) {
        add(&mut cuts, Cut { polarization: cut.polarization.or(shared), ..cut });
    }
    Ok(Found::new("a table", cuts))
}

fn cut_of(series: Series, context: &Context, names_angles: bool) -> Cut {
    let header = format!("{} {}", series.header, series.part).trim().to_string();
    let (words, angles) = (Words::new(&header), Words::new(&series.angle_header));
    let stated = words.plane().or(angles.plane());
    let implied = words.implied_plane().or(angles.implied_plane());
    let titled = context.titled.or(context.inherited);
    let is_contradicted = words.plane().is_none() && stated.zip(context.titled).is_some_and(|(a, b)| a != b);
    // Beside "Angle", a column headed "Vertical" is the elevation pattern, unless the title says otherwise.
    let says_azimuth_or_elevation = context.all.plane().is_some();
    let plane = stated.or(if says_azimuth_or_elevation { titled.or(implied) } else { implied.or(titled) });
    let mut label = match series.header.is_empty() {
        true => format!("column {}", series.place),
        false => format!("the column {}", quoted(&series.header)),
    };
    if names_angles {
        label += &format!(" by {}", quoted(&series.angle_header));
    }
    if !series.part.is_empty() {
        label += &format!(" for {}", quoted(&series.part));
    }
    let headed = Words::new(&format!("{} {}", series.header, series.unit));
    Cut {
        label,
        plane: plane.filter(|_| !is_contradicted),
        is_doubtful: is_contradicted || plane.is_none() && !angles.has("phi") && context.own.hides_plane(),
        polarization: words.polarization(),
        scale: Scale::of_column(&series.points, &headed, &context.all),
        header: if header.is_empty() { format!("#{}", series.place) } else { header },
        points: series.points,
        about: context.all.clone(),
        angles,
    }
}

/// The layouts that are known by their shape. None for an ordinary table.
fn without_headers(rows: &[Vec<f64>], context: &Context) -> Option<Result<Found>> {
    let cut = |plane: Option<Plane>, points: Vec<[f64; 2]>| Cut {
        scale: Scale::evident(&points, &context.all),
        about: context.all.clone(),
        ..Cut::new("", plane, points)
    };
    let (first, rest) = rows.split_first().filter(|_| rows.len() > 1)?;
    if rows.iter().all(|row| row.len() == 1) {
        return Some(bare_values(&rows.concat(), context.titled, cut));
    }
    let pairs: Vec<[f64; 2]> =
        rest.iter().map(|row| <[f64; 2]>::try_from(&row[..]).ok()).collect::<Option<_>>()?;
    let is_splat_elevation = |tilt: f64| {
        (-10.0..0.0).contains(&pairs[0][0])
            && tilt > pairs[0][0]
            && pairs.is_sorted_by(|a, b| a[0] < b[0])
            && pairs.iter().all(|pair| pair[0] <= 90.0 && (0.0..=1.0).contains(&pair[1]))
    };
    match first[..] {
        [angle] if lacks_its_value(angle, &pairs, &context.own) => None,
        [rotation] if context.titled.or(context.inherited) != Some(Plane::Elevation) => Some(Ok(Found {
            rotation: Some(rotation),
            ..Found::new("a SPLAT! file", vec![cut(Some(Plane::Azimuth), pairs)])
        })),
        [tilt, azimuth] if pairs.len() > 2 && is_splat_elevation(tilt) => {
            let cut = Cut { scale: Some(Scale::Field), ..cut(Some(Plane::Elevation), pairs).of_depression() };
            Some(Ok(Found {
                mechanical_tilt: Some([tilt, azimuth]),
                ..Found::new("a SPLAT! .el file", vec![cut])
            }))
        }
        _ => None,
    }
}

/// A lone first number is SPLAT!'s rotation, unless it is the very angle that the rows below lack.
fn lacks_its_value(angle: f64, pairs: &[[f64; 2]], headings: &Words) -> bool {
    let is_listed = pairs.iter().any(|pair| wrap_azimuth(pair[0]) == wrap_azimuth(angle));
    let starts_the_steps = matches!(pairs, [[next, _], [after, _], ..] if next - angle == after - next);
    !is_listed && (starts_the_steps || headings.names_angle_and_strength())
}

fn bare_values(
    values: &[f64],
    titled: Option<Plane>,
    cut: impl Fn(Option<Plane>, Vec<[f64; 2]>) -> Cut,
) -> Result<Found> {
    let spread = |values: &[f64], first: f64, step: f64| {
        values.iter().enumerate().map(|(index, &value)| [first + step * index as f64, value]).collect()
    };
    let horizontal = || Cut {
        label: "its first 360 values".into(),
        ..cut(Some(Plane::Azimuth), spread(&values[..360], 0.0, 1.0))
    };
    let evenly =
        |step: f64| Found::new("values evenly spaced from 0°", vec![cut(titled, spread(values, 0.0, step))]);
    Ok(match values.len() {
        RADIO_MOBILE_VALUES => {
            // The vertical half starts straight up, and comes down the front.
            let vertical = cut(Some(Plane::Elevation), spread(&values[360..], -90.0, 1.0)).of_depression();
            let vertical = Cut { label: "its last 360 values".into(), ..vertical };
            Found::new("a Radio Mobile file", vec![horizontal(), vertical])
        }
        BARE_PAT_VALUES => Found::new("a .pat file of 540 values", vec![horizontal()]),
        count @ (36 | 72 | 360) => evenly(360.0 / count as f64),
        count @ (37 | 73 | 361) if values[0] == values[count - 1] => evenly(360.0 / (count - 1) as f64),
        count => {
            return Err(Error::new(format!(
                "There are {count} values without angles, so the file may be cut short: a Radio Mobile file has {RADIO_MOBILE_VALUES}. Otherwise put an angle before each."
            )));
        }
    })
}

/// Whether a table that cannot be read was meant as a pattern, so that its fault is told as a pattern's.
pub(super) fn is_headed_as_pattern(text: &str) -> bool {
    let is_meant = |block: &Block| {
        let headings = Words::new(&block.headings.join("\n"));
        let is_values = block.lines.len() >= 36
            && grid::bare_rows(block).is_some_and(|rows| rows.iter().all(|row| row.len() == 1));
        is_values || headings.has("azimuth angle depression") && headings.has("field gain db attenuation")
    };
    blocks::read(text).is_ok_and(|layout| layout.blocks.first().is_some_and(is_meant))
}
