//! Terrain files and tiles.

use super::{PageEngine, from_js, to_js};
use crate::error::Result;
use crate::geodesy::LatLon;
use crate::terrain::{RadialCount, Reading, StoredFile};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl PageEngine {
    #[wasm_bindgen(js_name = addTerrainFile, unchecked_return_type = "TerrainFile[]")]
    pub fn add_terrain_file(&mut self, name: &str, bytes: &[u8]) -> Result<JsValue> {
        to_js(&self.checker.terrain.add_file(name, bytes)?)
    }

    #[wasm_bindgen(js_name = addTile)]
    pub fn add_tile(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "TileId")] id: JsValue,
        png: &[u8],
    ) -> Result<()> {
        self.checker.terrain.add_tile(from_js(id)?, &StoredFile::in_memory("", png), Reading::Once)
    }

    #[wasm_bindgen(js_name = tilesToFetch, unchecked_return_type = "TileId[]")]
    pub fn tiles_to_fetch(&self, lat: f64, lon: f64) -> Result<JsValue> {
        to_js(&self.checker.terrain.tiles_to_fetch(LatLon { lat, lon }))
    }

    #[wasm_bindgen(js_name = setRadialCount)]
    pub fn set_radial_count(&mut self, count: u32) -> Result<()> {
        RadialCount::new(count).map(|count| self.checker.radial_count = count)
    }

    /// It throws the names of the tiles that are missing.
    #[wasm_bindgen(js_name = groundRadials, unchecked_return_type = "GroundRadials")]
    pub fn ground_radials(&self, lat: f64, lon: f64) -> Result<JsValue> {
        to_js(&self.checker.terrain.radials(LatLon { lat, lon }, self.checker.radial_count)?)
    }

    #[wasm_bindgen(unchecked_return_type = "Profile")]
    pub fn profile(&self, lat: f64, lon: f64, azimuth: f64) -> Result<JsValue> {
        to_js(&self.checker.terrain.profile(LatLon { lat, lon }, azimuth))
    }
}
