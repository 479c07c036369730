//! Elevation GeoTIFFs in degrees, such as the USGS's 3DEP tiles.

use super::MOST_SAMPLES_IN_FILE;
use super::grid::{Grid, or_void};
use crate::error::{Error, Result};
use crate::geodesy::LatLon;
use crate::units::METRES_PER_FOOT;
use std::io::Cursor;
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

type Tiff<'a> = Decoder<Cursor<&'a [u8]>>;

// GeoKeys and their values, from the GeoTIFF standard.
const MODEL_TYPE: u16 = 1024;
const GEOGRAPHIC: u16 = 2;
const RASTER_TYPE: u16 = 1025;
const PIXEL_IS_POINT: u16 = 2;
const GEOGRAPHIC_SYSTEM: u16 = 2048;
const NAD27: u16 = 4267;
const PROJECTED_SYSTEM: u16 = 3072;
const VERTICAL_SYSTEM: u16 = 4096;
const NAVD88_IN_FEET: [u16; 2] = [6360, 8228];
const VERTICAL_UNIT: u16 = 4099;
const FEET: [u16; 2] = [9002, 9003];

pub(super) fn is_tiff(bytes: &[u8]) -> bool {
    [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|magic| bytes.starts_with(*magic))
}

fn unreadable(cause: TiffError) -> Error {
    Error::new(match cause {
        TiffError::UnsupportedError(what) => {
            format!("This kind of TIFF cannot be read ({what}). Save it with LZW, Deflate or no compression.")
        }
        TiffError::LimitsExceeded => "One block of the TIFF is over the size limit. Save it tiled.".into(),
        other => format!("The TIFF is truncated or damaged ({other}). Download it again."),
    })
}

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Grid> {
    let mut tiff = Decoder::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (columns, rows) = tiff.dimensions().map_err(unreadable)?;
    if u64::from(columns) * u64::from(rows) > MOST_SAMPLES_IN_FILE {
        let limit = MOST_SAMPLES_IN_FILE / 1_000_000;
        return Err(Error::new(format!(
            "It has {columns} × {rows} samples, over the limit of {limit} million. Use 1 arc-second tiles."
        )));
    }
    if !matches!(tiff.colortype().map_err(unreadable)?, ColorType::Gray(16 | 32 | 64)) {
        return Err(Error::new(
            "It is a picture, not a grid of elevations. Use a single-band elevation GeoTIFF.",
        ));
    }
    let keys =
        GeoKeys(tiff.find_tag_unsigned_vec(Tag::GeoKeyDirectoryTag).map_err(unreadable)?.unwrap_or_default());
    keys.require_degrees()?;
    let (first, steps) = placement(&mut tiff, keys.get(RASTER_TYPE) == Some(PIXEL_IS_POINT))?;
    let in_feet = keys.get(VERTICAL_UNIT).is_some_and(|unit| FEET.contains(&unit))
        || keys.get(VERTICAL_SYSTEM).is_some_and(|system| NAVD88_IN_FEET.contains(&system));
    let metres = samples(
        &mut tiff,
        columns as usize,
        rows as usize,
        if in_feet { METRES_PER_FOOT as f32 } else { 1.0 },
    )?;
    Ok(Grid::new(name, first, steps, columns as usize, metres))
}

struct GeoKeys(Vec<u16>);

impl GeoKeys {
    fn get(&self, key: u16) -> Option<u16> {
        self.0.chunks_exact(4).skip(1).find(|entry| entry[0] == key && entry[1] == 0).map(|entry| entry[3])
    }

    fn require_degrees(&self) -> Result<()> {
        let cause = match (self.get(MODEL_TYPE), self.get(PROJECTED_SYSTEM)) {
            (Some(GEOGRAPHIC), _) if self.get(GEOGRAPHIC_SYSTEM) == Some(NAD27) => "It is in NAD27".into(),
            (Some(GEOGRAPHIC), _) => return Ok(()),
            (_, Some(code @ ..32767)) => format!("It is projected (EPSG:{code}), not in degrees"),
            (Some(_), _) | (_, Some(_)) => "It is projected, not in degrees".into(),
            (None, None) => "It is a TIFF without a coordinate system".to_string(),
        };
        Err(Error::new(format!("{cause}. Use a 3DEP 1 arc-second tile, or reproject it to EPSG:4269.")))
    }
}

/// The first sample's position, and the steps in latitude and longitude.
fn placement(tiff: &mut Tiff, pixel_is_point: bool) -> Result<(LatLon, [f64; 2])> {
    let mut numbers = |tag| tiff.get_tag_f64_vec(tag).unwrap_or_default();
    let (scale, tie, matrix) = (
        numbers(Tag::ModelPixelScaleTag),
        numbers(Tag::ModelTiepointTag),
        numbers(Tag::ModelTransformationTag),
    );
    let (west, north, lon_step, lat_step) = match (&scale[..], &tie[..], &matrix[..]) {
        (&[dx, dy, ..], &[column, row, _, x, y, _], _) => (x - column * dx, y + row * dy, dx, dy),
        (_, _, &[dx, 0.0, _, x, 0.0, dy, _, y, ..]) => (x, y, dx, -dy),
        _ => (f64::NAN, f64::NAN, f64::NAN, f64::NAN),
    };
    if !(lon_step > 1e-9 && lat_step > 1e-9 && north.abs() <= 90.5 && west.abs() <= 360.0) {
        return Err(Error::new(
            "It does not place itself on a north-up grid of degrees. Reproject it to EPSG:4269.",
        ));
    }
    Grid::refuse_coarse(lat_step.max(lon_step * north.to_radians().cos()))?;
    let inset = if pixel_is_point { 0.0 } else { 0.5 };
    Ok((LatLon { lat: north - inset * lat_step, lon: west + inset * lon_step }, [lat_step, lon_step]))
}

/// Decodes block by block, so that only one full copy of the grid is ever held.
fn samples(tiff: &mut Tiff, columns: usize, rows: usize, metres_per_unit: f32) -> Result<Vec<f32>> {
    let no_data = tiff.get_tag_ascii_string(Tag::GdalNodata).ok();
    let no_data = no_data.and_then(|text| text.trim_matches(['\0', ' ']).parse::<f32>().ok());
    let (block_columns, block_rows) = tiff.chunk_dimensions();
    let (block_columns, block_rows) = (block_columns as usize, block_rows as usize);
    if columns == 0 || rows == 0 || block_columns == 0 || block_rows == 0 {
        return Err(Error::new("The TIFF holds no samples. Download it again."));
    }
    let across = columns.div_ceil(block_columns);
    let mut metres = Vec::new();
    metres
        .try_reserve_exact(columns * rows)
        .map_err(|_| Error::new("There is not enough memory for it. Use fewer tiles."))?;
    for block in 0..across * rows.div_ceil(block_rows) {
        let values: Vec<f32> = match tiff.read_chunk(block as u32).map_err(unreadable)? {
            DecodingResult::F32(values) => values,
            DecodingResult::F64(values) => values.into_iter().map(|value| value as f32).collect(),
            DecodingResult::I16(values) => values.into_iter().map(f32::from).collect(),
            DecodingResult::U16(values) => values.into_iter().map(f32::from).collect(),
            DecodingResult::I32(values) => values.into_iter().map(|value| value as f32).collect(),
            DecodingResult::U32(values) => values.into_iter().map(|value| value as f32).collect(),
            _ => {
                return Err(Error::new(
                    "Its sample type is not one used for elevations. Save it as Float32 or Int16.",
                ));
            }
        };
        let (left, top) = (block % across * block_columns, block / across * block_rows);
        let (width, height) = (block_columns.min(columns - left), block_rows.min(rows - top));
        metres.resize((top + height) * columns, f32::NAN);
        for (row, line) in values.chunks_exact(width).take(height).enumerate() {
            let start = (top + row) * columns + left;
            for (slot, &value) in metres[start..start + width].iter_mut().zip(line) {
                *slot = if Some(value) == no_data { f32::NAN } else { or_void(value * metres_per_unit) };
            }
        }
    }
    Ok(metres)
}
