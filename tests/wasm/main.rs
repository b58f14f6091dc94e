//! Tests the wasm layer on a real context, without the TypeScript hooks. The context itself acts as the raw context.
#![cfg(target_arch = "wasm32")]

use js_sys::{Array, Float64Array, Function, Int32Array, JSON, JsString, Reflect, WebAssembly};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{OffscreenCanvas, WebGl2RenderingContext as Gl, WebGlProgram, WebGlUniformLocation};
use webgl_viewport_array::web::{ArrayType, Core, RawContext, Strategy};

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

/// Adds the minimum that the context needs to act as the `RawContext` of `pkg/src/bridge/boundary.ts`.
const ADD_SERVICES: &str = "Object.assign(gl, {
  signals: {}, hookExtension() {}, markDirty() {},
  warn: (message) => (gl.warning = message),
  provokingVertex: (convention) => gl.getExtension('WEBGL_provoking_vertex').provokingVertexWEBGL(convention),
  boundProgram: () => gl.getParameter(gl.CURRENT_PROGRAM), boundFramebuffer: () => null,
})";

// Offsets from `pkg/src/bridge/shared.ts`. The first two are in the shared words, and the rest are in a step.
const STEPS: usize = 17;
const STEP_COUNT: usize = 18;
const VIEWPORT: usize = 0;
const SCISSOR_BOX: usize = 4;
const SCISSOR_TEST: usize = 8;
const DEPTH_RANGE: usize = 9;
const CLIP_DISTANCES: usize = 11;
const COPIES: usize = 13;
const VIEWS: usize = 14;
const VIEWS_LENGTH: usize = 15;
const LIST_LENGTH: usize = 17;
const LIST: usize = 18;

const CLIP_DISTANCE0: u32 = 0x3000;
const ALL_DIRTY: u32 = 255;

fn context() -> (Gl, RawContext) {
    let canvas = OffscreenCanvas::new(8, 1).unwrap();
    let attributes = JSON::parse(r#"{ "antialias": false }"#).unwrap();
    let gl: Gl = canvas.get_context_with_context_options("webgl2", &attributes).unwrap().unwrap().unchecked_into();
    gl.disable(Gl::DITHER);
    Function::new_with_args("gl", ADD_SERVICES).call1(&gl, &gl).unwrap();
    (gl.clone(), gl.unchecked_into())
}

fn call() -> JsString {
    "call".into()
}

fn link(core: &mut Core, gl: &Gl, vertex: &str) -> WebGlProgram {
    let program = gl.create_program().unwrap();
    for (shader_type, source) in [(Gl::VERTEX_SHADER, vertex), (Gl::FRAGMENT_SHADER, FRAGMENT)] {
        let shader = gl.create_shader(shader_type).unwrap();
        gl.shader_source(&shader, source);
        core.compile_shader(gl.unchecked_ref(), &shader, None);
        gl.attach_shader(&program, &shader);
    }
    core.link_program(gl.unchecked_ref(), &program, None);
    program
}

fn words(start: usize, length: usize) -> Vec<i32> {
    let memory: WebAssembly::Memory = wasm_bindgen::memory().unchecked_into();
    // A view of the memory would not survive its growth, so JavaScript makes a copy first.
    Int32Array::new(&memory.buffer()).slice(start as u32, (start + length) as u32).to_vec()
}

/// Sets the state of the step at `start`, as the hooks would. Returns its number of copies, and the next step's start.
fn apply_step(gl: &Gl, locations: &Array, start: usize) -> (i32, usize) {
    let step = words(start, LIST);
    let rectangle = |at: usize| [0, 1, 2, 3].map(|part| step[at + part]);
    let float = |word: i32| f32::from_bits(word as u32);
    let [x, y, width, height] = rectangle(VIEWPORT);
    gl.viewport(x, y, width, height);
    if step[SCISSOR_TEST] == 0 {
        gl.disable(Gl::SCISSOR_TEST);
    } else {
        let [x, y, width, height] = rectangle(SCISSOR_BOX);
        gl.enable(Gl::SCISSOR_TEST);
        gl.scissor(x, y, width, height);
    }
    gl.depth_range(float(step[DEPTH_RANGE]), float(step[DEPTH_RANGE + 1]));
    (0..8).filter(|bit| step[CLIP_DISTANCES] >> bit & 1 == 1).for_each(|bit| gl.enable(CLIP_DISTANCE0 + bit));

    let location = |index| locations.get(index).unchecked_into::<WebGlUniformLocation>();
    let list: Vec<_> = words(start + LIST, step[LIST_LENGTH] as usize).into_iter().map(|word| word as u32).collect();
    if !list.is_empty() {
        gl.uniform4uiv_with_u32_array(Some(&location(0)), &list);
    }
    let views: Vec<_> = words(step[VIEWS] as usize, step[VIEWS_LENGTH] as usize).into_iter().map(float).collect();
    if !views.is_empty() {
        gl.uniform4fv_with_f32_array(Some(&location(1)), &views);
    }
    (step[COPIES], start + LIST + list.len())
}

/// Draws into three viewports. Returns the number of real draws, and each pixel's viewport counted from 1.
fn draw_row(strategy: Strategy) -> (usize, Vec<u8>) {
    let (gl, raw) = context();
    let mut core = Core::new(&raw, strategy, 16, true);
    let areas = [6.0, 0.0, 2.0, 1.0, 0.75, 0.0, 2.0, 1.0, 4.0, 0.0, 1.0, 1.0];
    core.set(&raw, &call(), Gl::VIEWPORT, 0.0, Some(3.0), &areas);
    core.set(&raw, &call(), Gl::VIEWPORT, 3.0, Some(13.0), &[0.0; 52]);
    let program = link(&mut core, &gl, VERTEX);
    assert!(core.will_use_program(&raw, &program));
    gl.use_program(Some(&program));

    let locations = core.prepare_draw(&raw, ALL_DIRTY, Gl::TRIANGLES, 9.0).unwrap();
    assert!(core.write_steps(0));
    let shared = words(core.shared_words(), STEP_COUNT + 1);
    let draws = shared[STEP_COUNT] as usize;
    let mut start = shared[STEPS] as usize;
    for _ in 0..draws {
        let (copies, next) = apply_step(&gl, &locations, start);
        gl.draw_arrays_instanced(Gl::TRIANGLES, 0, 3, 3 * copies);
        start = next;
    }
    let mut pixels = [0; 32];
    gl.read_pixels_with_opt_u8_array(0, 0, 8, 1, Gl::RGBA, Gl::UNSIGNED_BYTE, Some(&mut pixels)).unwrap();
    assert_eq!(gl.get_error(), Gl::NO_ERROR);
    (draws, pixels.into_iter().step_by(4).collect())
}

#[wasm_bindgen_test]
fn a_single_pass_fills_each_viewport() {
    assert_eq!(draw_row(Strategy::Auto), (1, vec![0, 2, 2, 0, 3, 0, 1, 1]));
}

#[wasm_bindgen_test]
fn replay_fills_each_viewport() {
    assert_eq!(draw_row(Strategy::Replay), (3, vec![0, 2, 2, 0, 3, 0, 1, 1]));
}

#[wasm_bindgen_test]
fn a_core_adopts_the_contexts_state() {
    let (gl, raw) = context();
    gl.scissor(1, 2, 3, 4);
    let scissor =
        Core::new(&raw, Strategy::Auto, 16, true).get(&raw, &call(), ArrayType::Double, Gl::SCISSOR_BOX, 15.0);
    assert_eq!(scissor.unchecked_into::<Float64Array>().to_vec(), [1.0, 2.0, 3.0, 4.0]);
}

#[wasm_bindgen_test]
fn a_bad_call_raises_its_error_once() {
    let (gl, raw) = context();
    let core = Core::new(&raw, Strategy::Auto, 16, true);
    assert!(core.get(&raw, &call(), ArrayType::Float, Gl::VIEWPORT, 16.0).is_null());
    assert_eq!([core.get_error(Gl::NO_ERROR), core.get_error(Gl::NO_ERROR)], [Gl::INVALID_VALUE, Gl::NO_ERROR]);
    assert!(Reflect::get(&gl, &"warning".into()).unwrap().as_string().unwrap().contains("call: index is 16"));
}

#[wasm_bindgen_test]
fn a_program_that_fails_to_link_is_left_to_the_browser() {
    let (gl, raw) = context();
    let mut core = Core::new(&raw, Strategy::Auto, 16, true);
    let program = link(&mut core, &gl, &VERTEX.replace("gl_InstanceID", "missing"));
    assert!(!core.will_use_program(&raw, &program));
    assert!(gl.get_program_parameter(&program, Gl::LINK_STATUS).is_falsy());
}
