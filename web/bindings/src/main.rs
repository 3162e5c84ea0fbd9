//! Usage: geneorder-bindings ENGINE.wasm FOLDER
//!
//! This is wasm-bindgen's command in small. As a member of the workspace, it always has the version that the engine was
//! compiled with, which the installed command would have to match exactly.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [engine, folder] = &arguments[..] else { return Err("give the engine's .wasm file and a folder".into()) };

    let mut bindgen = Bindgen::new();
    bindgen.input_path(engine).out_name("engine").web(true)?.typescript(true);
    bindgen.omit_default_module_path(true).remove_name_section(true).remove_producers_section(true);
    Ok(bindgen.generate(folder)?)
}
