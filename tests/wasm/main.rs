//! The wasm layer on a real context, without the TypeScript hooks: the context itself is the host.
#![cfg(target_arch = "wasm32")]

use js_sys::{Float64Array, Function, JSON, JsString, Reflect};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{OffscreenCanvas, WebGl2RenderingContext as Gl, WebGlProgram};
use webgl_viewport_array::web::{ArrayType, Core, Host};

wasm_bindgen_test_configure!(run_in_browser);

const VERTEX: &str = "#version 300 es
#extension GL_OES_viewport_array : require
void main() {
  gl_ViewportIndex = gl_InstanceID;
  gl_Position = vec4(gl_VertexID == 1 ? 9.0 : -3.0, gl_VertexID == 2 ? 9.0 : -3.0, 0.0, 1.0);
}";
const FRAGMENT: &str = "#version 300 es
#extension GL_OES_viewport_array : require
out highp vec4 result;
void main() { result = vec4(gl_ViewportIndex + 1) / 255.0; }";

fn context() -> Host {
    let canvas = OffscreenCanvas::new(8, 1).unwrap();
    let attributes = JSON::parse(r#"{ "antialias": false }"#).unwrap();
    let gl: Host = canvas.get_context_with_context_options("webgl2", &attributes).unwrap().unwrap().unchecked_into();
    gl.disable(Gl::DITHER);
    Reflect::set(&gl, &"hookExtension".into(), &Function::new_no_args("")).unwrap();
    gl
}

fn call() -> JsString {
    "call".into()
}

fn link(core: &mut Core, gl: &Host, vertex: &str) -> WebGlProgram {
    let program = gl.create_program().unwrap();
    for (shader_type, source) in [(Gl::VERTEX_SHADER, vertex), (Gl::FRAGMENT_SHADER, FRAGMENT)] {
        let shader = gl.create_shader(shader_type).unwrap();
        gl.shader_source(&shader, source);
        core.compile_shader(gl, &shader);
        gl.attach_shader(&program, &shader);
    }
    core.link_program(gl, &program);
    program
}

/// Draws into three viewports. Gives the number of real draws, and each pixel's viewport counted from 1.
fn draw_row(replay_only: bool) -> (usize, Vec<u8>) {
    let gl = context();
    let mut core = Core::new(&gl, replay_only, 16);
    let areas = [6.0, 0.0, 2.0, 1.0, 0.75, 0.0, 2.0, 1.0, 4.0, 0.0, 1.0, 1.0];
    core.set(&gl, &call(), Gl::VIEWPORT, 0.0, Some(3.0), &areas);
    core.set(&gl, &call(), Gl::VIEWPORT, 3.0, Some(13.0), &[0.0; 52]);
    let program = link(&mut core, &gl, VERTEX);
    assert!(core.use_program(&gl, &program));

    let is_single = core.begin_draw(&gl, Gl::TRIANGLES, 9.0) >= 0.0;
    let mut draws = 0;
    while draws == 0 || (!is_single && core.next_pass(&gl)) {
        gl.draw_arrays_instanced(Gl::TRIANGLES, 0, 3, 3);
        draws += 1;
    }
    core.end_draw(&gl);
    let mut pixels = [0; 32];
    gl.read_pixels_with_opt_u8_array(0, 0, 8, 1, Gl::RGBA, Gl::UNSIGNED_BYTE, Some(&mut pixels)).unwrap();
    assert_eq!(gl.get_error(), Gl::NO_ERROR);
    (draws, pixels.into_iter().step_by(4).collect())
}

#[wasm_bindgen_test]
fn a_single_pass_fills_each_viewport() {
    assert_eq!(draw_row(false), (1, vec![0, 2, 2, 0, 3, 0, 1, 1]));
}

#[wasm_bindgen_test]
fn replay_fills_each_viewport() {
    assert_eq!(draw_row(true), (3, vec![0, 2, 2, 0, 3, 0, 1, 1]));
}

#[wasm_bindgen_test]
fn a_core_adopts_the_contexts_state() {
    let gl = context();
    gl.scissor(1, 2, 3, 4);
    let scissor = Core::new(&gl, false, 16).get(&gl, &call(), ArrayType::Double, Gl::SCISSOR_BOX, 15.0);
    assert_eq!(scissor.unchecked_into::<Float64Array>().to_vec(), [1.0, 2.0, 3.0, 4.0]);
}

#[wasm_bindgen_test]
fn a_bad_call_raises_its_error_once() {
    let gl = context();
    Reflect::set(&gl, &"warn".into(), &Function::new_with_args("message", "this.warning = message")).unwrap();
    let mut core = Core::new(&gl, false, 16);
    assert!(core.get(&gl, &call(), ArrayType::Float, Gl::VIEWPORT, 16.0).is_null());
    assert_eq!([core.get_error(Gl::NO_ERROR), core.get_error(Gl::NO_ERROR)], [Gl::INVALID_VALUE, Gl::NO_ERROR]);
    assert!(Reflect::get(&gl, &"warning".into()).unwrap().as_string().unwrap().contains("call: index is 16"));
}

#[wasm_bindgen_test]
fn a_program_that_fails_to_link_is_left_to_the_browser() {
    let gl = context();
    let mut core = Core::new(&gl, false, 16);
    let program = link(&mut core, &gl, &VERTEX.replace("gl_InstanceID", "missing"));
    assert!(!core.use_program(&gl, &program));
    assert!(gl.get_program_parameter(&program, Gl::LINK_STATUS).is_falsy());
}
