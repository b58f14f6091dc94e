//! Draws a probe off screen in the middle of the application's work, and restores the application's state.

use js_sys::Uint32Array;
use wva_boundary::{Gl, IndexedMasks, JsCast, JsValue, RawContext};

use crate::convention::Convention;
use crate::extensions::{Extension, Extensions};

pub const SIZE: usize = 16;

/// No other capability matters, because the target has no depth, stencil or multisampling, and integers are not
/// blended.
const DISABLED: [u32; 3] = [Gl::SCISSOR_TEST, Gl::CULL_FACE, Gl::RASTERIZER_DISCARD];
const PACKING: [u32; 3] = [Gl::PACK_ROW_LENGTH, Gl::PACK_SKIP_PIXELS, Gl::PACK_SKIP_ROWS];

/// Whether all state that a probe would disturb can be restored.
fn is_safe(gl: &RawContext, extensions: &Extensions, program: &JsValue) -> bool {
    let is_counting = |target| gl.query(target, Gl::CURRENT_QUERY).is_object();
    let has = |pname| gl.program_flag(program.unchecked_ref(), pname);
    let may_have_pixel_local_storage = extensions.is_on(Extension::PixelLocalStorage)
        || extensions.was_on_before_install(gl, Extension::PixelLocalStorage);
    let is_querying = is_counting(Gl::ANY_SAMPLES_PASSED) || is_counting(Gl::ANY_SAMPLES_PASSED_CONSERVATIVE);
    !(is_querying || (may_have_pixel_local_storage && extensions.is_pixel_local_storage_active(gl)))
        && (program.is_null() || (has(Gl::LINK_STATUS) && !has(Gl::DELETE_STATUS)))
}

/// Sets only the first draw buffer's mask, because the application may have given the others different masks.
fn set_colour_mask(gl: &RawContext, writes: bool) {
    match gl.extension("OES_draw_buffers_indexed") {
        Some(masks) => masks.unchecked_ref::<IndexedMasks>().color_mask(0, writes, writes, writes, writes),
        None => gl.color_mask(writes, writes, writes, writes),
    }
}

/// `shaders` holds the two sources without their `#version` line.
fn draw_triangle(gl: &RawContext, shaders: [String; 2]) {
    let Some(program) = gl.create_program() else { return };
    for (stage, code) in [Gl::VERTEX_SHADER, Gl::FRAGMENT_SHADER].into_iter().zip(shaders) {
        let Some(shader) = gl.create_shader(stage) else { return };
        gl.set_shader_source(&shader, &format!("#version 300 es\n{code}").into());
        gl.compile_shader(&shader);
        gl.attach_shader(&program, &shader);
        gl.delete_shader(&shader);
    }
    gl.link_program(&program);
    gl.use_program(&program);
    gl.draw_arrays(Gl::TRIANGLES, 0, 3);
    gl.delete_program(&program);
}

/// Draws one triangle on a blank target of unsigned integers, with the capabilities in `enabled` on. Returns a bit for
/// each lit pixel of each row, or `None` if the application's state does not allow a probe. No transform feedback may
/// be active, and `Convention::First` needs its extension.
pub fn lit_pixels(
    gl: &RawContext,
    extensions: &Extensions,
    convention: Convention,
    enabled: &[u32],
    shaders: [String; 2],
) -> Option<[u32; SIZE]> {
    let program = gl.parameter(Gl::CURRENT_PROGRAM);
    if !is_safe(gl, extensions, &program) {
        return None;
    }
    let saved_draw_framebuffer = gl.parameter(Gl::DRAW_FRAMEBUFFER_BINDING);
    let saved_read_framebuffer = gl.parameter(Gl::READ_FRAMEBUFFER_BINDING);
    let saved_renderbuffer = gl.parameter(Gl::RENDERBUFFER_BINDING);
    let saved_array = gl.parameter(Gl::VERTEX_ARRAY_BINDING);
    let saved_pack_buffer = gl.parameter(Gl::PIXEL_PACK_BUFFER_BINDING);
    let [x, y, width, height] = gl.numbers(Gl::VIEWPORT).map(|value| value as i32);
    let switches = DISABLED.iter().map(|&each| (each, false)).chain(enabled.iter().map(|&each| (each, true)));
    let switches: Vec<_> = switches.filter(|&(capability, wanted)| gl.is_enabled(capability) != wanted).collect();
    let saved_convention = Some(extensions.conventions().real).filter(|&real| real != convention);
    let saved_packing = PACKING.map(|pname| gl.number(pname));
    // A depth pre-pass masks all channels, which would leave the target blank.
    let is_masked = gl.numbers(Gl::COLOR_WRITEMASK) == [0.0; 4];

    let (framebuffer, renderbuffer, array) =
        (gl.create_framebuffer(), gl.create_renderbuffer(), gl.create_vertex_array());
    let side = SIZE as i32;
    gl.bind_renderbuffer(Gl::RENDERBUFFER, &renderbuffer);
    gl.renderbuffer_storage(Gl::RENDERBUFFER, Gl::RGBA8UI, side, side);
    gl.bind_framebuffer(Gl::FRAMEBUFFER, &framebuffer);
    gl.framebuffer_renderbuffer(Gl::FRAMEBUFFER, Gl::COLOR_ATTACHMENT0, Gl::RENDERBUFFER, &renderbuffer);
    gl.bind_vertex_array(&array);
    gl.bind_buffer(Gl::PIXEL_PACK_BUFFER, &JsValue::NULL);
    gl.viewport(0, 0, side, side);
    switches.iter().for_each(|&(capability, wanted)| gl.set_capability(capability, wanted));
    PACKING.iter().for_each(|&pname| gl.pixel_store(pname, 0));
    if is_masked {
        set_colour_mask(gl, true);
    }
    if saved_convention.is_some() {
        gl.provoking_vertex(convention as u32);
    }

    draw_triangle(gl, shaders);
    let channels = Uint32Array::new_with_length((4 * SIZE * SIZE) as u32);
    gl.read_pixels(0, 0, side, side, Gl::RGBA_INTEGER, Gl::UNSIGNED_INT, &channels);

    if let Some(saved) = saved_convention {
        gl.provoking_vertex(saved as u32);
    }
    if is_masked {
        set_colour_mask(gl, false);
    }
    PACKING.iter().zip(saved_packing).for_each(|(&pname, value)| gl.pixel_store(pname, value));
    switches.iter().for_each(|&(capability, wanted)| gl.set_capability(capability, !wanted));
    gl.viewport(x, y, width, height);
    gl.bind_buffer(Gl::PIXEL_PACK_BUFFER, &saved_pack_buffer);
    gl.bind_vertex_array(&saved_array);
    gl.bind_renderbuffer(Gl::RENDERBUFFER, &saved_renderbuffer);
    gl.bind_framebuffer(Gl::READ_FRAMEBUFFER, &saved_read_framebuffer);
    gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, &saved_draw_framebuffer);
    gl.use_program(&program);
    gl.delete_framebuffer(&framebuffer);
    gl.delete_renderbuffer(&renderbuffer);
    gl.delete_vertex_array(&array);

    let mut rows = [0; SIZE];
    for channel in 0..4 * SIZE * SIZE {
        rows[channel / 4 / SIZE] |= u32::from(channels.get_index(channel as u32) != 0) << (channel / 4 % SIZE);
    }
    Some(rows)
}
