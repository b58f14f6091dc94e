//! Draws a triangle into four viewports of the page's canvas, with glow and a geometry shader.

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    eprintln!("This example runs in a browser. Build it with --target wasm32-unknown-unknown.");
}

#[cfg(target_arch = "wasm32")]
fn main() -> Result<(), wasm_bindgen::JsValue> {
    use glow::HasContext;
    use wasm_bindgen::JsCast;
    use web_sys::{HtmlCanvasElement, WebGl2RenderingContext};
    use webgl_viewport_array_bindings::ViewportArray;

    const VERTEX: &str = "#version 410 core
        void main() { gl_Position = vec4(gl_VertexID - 1, gl_VertexID == 1 ? 1 : -1, 0, 1); }";
    const GEOMETRY: &str = "#version 410 core
        layout(triangles, invocations = 4) in;
        layout(triangle_strip, max_vertices = 3) out;
        void main() {
            for (int i = 0; i < 3; i++) {
                gl_ViewportIndex = gl_InvocationID;
                gl_Position = gl_in[i].gl_Position;
                EmitVertex();
            }
        }";
    const FRAGMENT: &str = "#version 410 core
        out vec4 colour;
        void main() { colour = vec4(gl_ViewportIndex % 2, gl_ViewportIndex / 2, 0.2, 1); }";

    let document = web_sys::window().and_then(|window| window.document()).ok_or("no document")?;
    let canvas: HtmlCanvasElement = document.query_selector("canvas")?.ok_or("no canvas")?.dyn_into()?;
    let context: WebGl2RenderingContext = canvas.get_context("webgl2")?.ok_or("no WebGL2")?.dyn_into()?;

    let views = ViewportArray::install(&context)?; // before you compile shaders
    let gl = glow::Context::from_webgl2_context(context);
    let quarters = [0.0, 75.0, 150.0, 225.0].map(|x| [x, 0.0, 75.0, 150.0]);
    views.viewport_f32_slice(0, 4, &quarters);
    // SAFETY: WebGL checks every call.
    unsafe {
        let program = gl.create_program()?;
        let stages = [glow::VERTEX_SHADER, glow::GEOMETRY_SHADER, glow::FRAGMENT_SHADER];
        for (stage, source) in stages.into_iter().zip([VERTEX, GEOMETRY, FRAGMENT]) {
            let shader = gl.create_shader(stage)?;
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            gl.attach_shader(program, shader);
        }
        gl.link_program(program);
        gl.use_program(Some(program));
        gl.draw_arrays(glow::TRIANGLES, 0, 3);
    }
    Ok(())
}
