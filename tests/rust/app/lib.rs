//! Calls each method of the bindings, for `bindings.test.js`. It has an allocator of its own, which they must allow.

use glow::HasContext;
use wasm_bindgen::prelude::*;
use web_sys::WebGl2RenderingContext as Gl;
use webgl_viewport_array_bindings::{
    FRAMEBUFFER_ATTACHMENT_LAYERED, FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS, ViewportArray,
};

#[global_allocator]
static ALLOCATOR: std::alloc::System = std::alloc::System;

const FAR_RIGHT: [f32; 16] = [1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0., 9., 0., 0., 1.];

/// Leaves a broadcast on that shows only in viewports 0 and 1.
#[wasm_bindgen]
pub fn call_each(gl: &Gl) -> Result<String, JsValue> {
    let is_refused = ViewportArray::install_with_max_viewports(gl, 3).is_err();
    let views = ViewportArray::install_with_max_viewports(gl, 32)?;
    let get = |parameter, index| {
        let mut out = [-1.0; 4];
        views.get_parameter_indexed_f64_slice(parameter, index, &mut out);
        out
    };
    views.viewport_f32_slice(30, 2, &[[0.0; 4], [0.5, 1.0, 2.0, 3.0]]);
    views.scissor_slice(31, 1, &[[4, 5, 6, 7]]);
    views.depth_range_f64_slice(31, 1, &[[0.75, 0.25]]);
    views.enable_draw_buffer(Gl::SCISSOR_TEST, 30);
    views.enable_draw_buffer(Gl::SCISSOR_TEST, 31);
    views.disable_draw_buffer(Gl::SCISSOR_TEST, 30);
    let state = [Gl::VIEWPORT, Gl::SCISSOR_BOX, Gl::DEPTH_RANGE].map(|parameter| get(parameter, 31));
    let scissors = [30, 31].map(|index| views.is_enabled_indexed(Gl::SCISSOR_TEST, index));
    views.viewport_f32_slice(0, 2, &[[0.0; 4]]);
    let error = gl.get_error();

    views.viewport_f32_slice(0, 4, &[0.0, 75.0, 150.0, 225.0].map(|x| [x, 0.0, 75.0, 150.0]));
    views.viewport_frustum_slice(2, 1, &[FAR_RIGHT]);
    views.viewport_transform_slice(3, 1, &[FAR_RIGHT]);
    let seen = [&[2][..], &[0, 1, 2, 3]].map(|list| {
        views.broadcast(Some(list));
        views.draw_bounds(Some(&[-1.0, -1.0, -1.0, 1.0, 1.0, 1.0]))
    });
    Ok(format!("{is_refused} {state:?} {scissors:?} {error} {seen:?}"))
}

/// Leaves a broadcast on in which three viewports have their own `tint`. Returns the errors of two bad calls.
#[wasm_bindgen]
pub fn tint_viewports(gl: &Gl) -> Result<String, JsValue> {
    let views = ViewportArray::install(gl)?;
    views.viewport_f32_slice(0, 4, &[0.0, 75.0, 150.0, 225.0].map(|x| [x, 0.0, 75.0, 150.0]));
    views.declare_viewport_uniform("tint", Gl::FLOAT_VEC3);
    views.viewport_uniform_slice("tint", 1, 3, [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].as_flattened());
    let errors = [("tint", 2), ("other", 1)].map(|(name, count)| {
        views.viewport_uniform_slice(name, 0, count, &[1.0; 5]);
        gl.get_error()
    });
    views.broadcast(Some(&[0, 1, 2, 3]));
    Ok(format!("{errors:?}"))
}

/// Leaves a broadcast on into the two layers of a texture of glow's. Returns what the queries said on the way.
#[wasm_bindgen]
pub fn attach_layers(context: &Gl) -> Result<String, JsValue> {
    let views = ViewportArray::install(context)?;
    let gl = glow::Context::from_webgl2_context(context.clone());
    let attach = |attachment, texture: Option<glow::Texture>, level| {
        let texture = texture.and_then(|texture| gl.as_web_gl_texture(texture));
        views.framebuffer_texture(Gl::FRAMEBUFFER, attachment, texture.as_ref(), level);
    };
    views.viewport_f32_slice(0, 4, &[0.0, 75.0, 150.0, 225.0].map(|x| [x, 0.0, 75.0, 150.0]));
    views.viewport_layer_slice(1, 3, &[1, 0, 1]);
    views.viewport_layer_slice(0, 2, &[1]);
    let error = context.get_error();
    views.broadcast(Some(&[0, 1, 2, 3]));
    // SAFETY: WebGL checks every call.
    unsafe {
        let (array, flat) = (gl.create_texture()?, gl.create_texture()?);
        gl.bind_texture(Gl::TEXTURE_2D_ARRAY, Some(array));
        gl.tex_storage_3d(Gl::TEXTURE_2D_ARRAY, 2, Gl::RGBA8, 600, 300, 2);
        gl.bind_texture(Gl::TEXTURE_2D, Some(flat));
        gl.tex_storage_2d(Gl::TEXTURE_2D, 1, Gl::RGBA8, 300, 150);
        gl.bind_framebuffer(Gl::FRAMEBUFFER, Some(gl.create_framebuffer()?));
        attach(Gl::COLOR_ATTACHMENT0, Some(array), 1);
        attach(Gl::COLOR_ATTACHMENT1, Some(flat), 0);
        let layered = [Gl::COLOR_ATTACHMENT0, Gl::COLOR_ATTACHMENT1].map(|attachment| {
            let answer = context.get_framebuffer_attachment_parameter(
                Gl::FRAMEBUFFER,
                attachment,
                FRAMEBUFFER_ATTACHMENT_LAYERED,
            );
            answer.ok()?.as_bool()
        });
        let is_mixed = gl.check_framebuffer_status(Gl::FRAMEBUFFER) == FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS;
        attach(Gl::COLOR_ATTACHMENT1, None, 0);
        let is_complete = gl.check_framebuffer_status(Gl::FRAMEBUFFER) == Gl::FRAMEBUFFER_COMPLETE;
        Ok(format!("{error} {layered:?} {is_mixed} {is_complete}"))
    }
}
