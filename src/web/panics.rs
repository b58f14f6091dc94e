//! Writes a panic's message and place to the console. All that the caller gets is "unreachable".

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The console adds the stack.
    #[wasm_bindgen(js_namespace = console)]
    fn error(message: &str);
}

#[wasm_bindgen(start, private)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| error(&format!("webgl-viewport-array has a bug: it {panic}"))));
}
