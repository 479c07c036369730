//! The one part of `wasm-bindgen-cli` that the build needs, which compiles much sooner than the whole.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [compiled, folder] = &arguments[..] else {
        return Err("Give the .wasm file, then the folder to write to.".into());
    };
    Bindgen::new()
        .input_path(compiled)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .out_name("engine")
        .generate(folder)?;
    Ok(())
}
