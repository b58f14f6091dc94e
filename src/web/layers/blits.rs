//! Copies layers between the application's textures and their tiles.

use wva_boundary::{Gl, JsValue, RawContext};
use wva_plan::Tiles;

use crate::atlas::Atlas;
use crate::attachment::{Attachment, attach_2d};

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    IntoAtlas,
    IntoTexture,
}

/// Runs `work` with `ends` bound for reading and drawing, and with nothing on that would cut a blit short.
pub fn between(gl: &RawContext, ends: &[JsValue; 2], work: impl FnOnce()) {
    let bind = |[read, draw]: &[JsValue; 2]| {
        gl.bind_framebuffer(Gl::READ_FRAMEBUFFER, read);
        gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, draw);
    };
    let saved = [Gl::READ_FRAMEBUFFER_BINDING, Gl::DRAW_FRAMEBUFFER_BINDING].map(|binding| gl.parameter(binding));
    let enabled = [Gl::SCISSOR_TEST, Gl::RASTERIZER_DISCARD].map(|each| gl.is_enabled(each).then_some(each));
    enabled.iter().flatten().for_each(|&capability| gl.disable(capability));
    bind(ends);
    work();
    bind(&saved);
    enabled.iter().flatten().for_each(|&capability| gl.enable(capability));
}

/// Copies `layers` of the attachment that has this `index`. It must run within `between`.
pub fn copy(
    gl: &RawContext,
    (atlas, tiles): (&Atlas, Tiles),
    (index, attachment): (usize, &Attachment),
    direction: Direction,
    layers: impl Iterator<Item = u32>,
) {
    let (of_layer, of_tile) = match direction {
        Direction::IntoAtlas => (Gl::READ_FRAMEBUFFER, Gl::DRAW_FRAMEBUFFER),
        Direction::IntoTexture => (Gl::DRAW_FRAMEBUFFER, Gl::READ_FRAMEBUFFER),
    };
    let buffers = attachment.buffers();
    // Both ends read and draw their first colour attachment.
    let point = if buffers == Gl::COLOR_BUFFER_BIT { Gl::COLOR_ATTACHMENT0 } else { attachment.point().get() };
    let (attach_layer, [width, height]) =
        (attachment.attacher(gl, of_layer, point), tiles.size().map(|side| side as i32));
    let mut attached_page = None;
    for layer in layers {
        let page = tiles.page_of(layer);
        if attached_page.replace(page) != Some(page) {
            attach_2d(gl, of_tile, point, &atlas.page(page).texture(index));
        }
        attach_layer(layer);
        let (tile, own) = (tiles.origin(layer), [0, 0]);
        let ([x, y], [u, v]) = if direction == Direction::IntoAtlas { (own, tile) } else { (tile, own) };
        gl.blit_framebuffer(x, y, x + width, y + height, u, v, u + width, v + height, buffers, Gl::NEAREST);
    }
    // An attachment would keep a deleted texture's memory.
    if attached_page.is_some() {
        [of_layer, of_tile].into_iter().for_each(|target| attach_2d(gl, target, point, &JsValue::NULL));
    }
}
