//! Makes a clear reach every layer. The hooks repeat the application's call for each *part*: a page, or a layer.

use wasm_bindgen::prelude::wasm_bindgen;
use wva_boundary::{Gl, RawContext};

use crate::attachment::Attachment;
use crate::blits::Direction;
use crate::format::Kind;
use crate::hidden::Hidden;
use crate::target::Target;

const ALL_BUFFERS: u32 = Gl::COLOR_BUFFER_BIT | Gl::DEPTH_BUFFER_BIT | Gl::STENCIL_BUFFER_BIT;

#[wasm_bindgen]
#[derive(Clone, Copy, PartialEq)]
pub enum ClearCall {
    Clear,
    Fv,
    Iv,
    Uiv,
    Fi,
}

/// One of the application's calls.
#[derive(Clone, Copy)]
pub struct Clear {
    pub call: ClearCall,
    /// The argument `mask` or `buffer`.
    pub buffer: u32,
    pub draw_buffer: u32,
    /// How many values a list has from its offset on.
    pub value_count: u32,
    /// The bits of the buffers whose write masks may keep a part of them.
    pub masked: u32,
    pub scissor: Option<[i32; 4]>,
}

fn colour_index(attachment: &Attachment) -> Option<u32> {
    (attachment.buffers() == Gl::COLOR_BUFFER_BIT).then(|| attachment.point().get() - Gl::COLOR_ATTACHMENT0)
}

impl Clear {
    /// The bits of the attachment's buffers that the call names.
    fn buffers_in(self, attachment: &Attachment, draw_buffers: u32) -> u32 {
        let named = match (self.call, self.buffer) {
            (ClearCall::Clear, mask) => mask,
            (_, Gl::COLOR) if colour_index(attachment) == Some(self.draw_buffer) => Gl::COLOR_BUFFER_BIT,
            (_, Gl::DEPTH) => Gl::DEPTH_BUFFER_BIT,
            (_, Gl::STENCIL) => Gl::STENCIL_BUFFER_BIT,
            (_, Gl::DEPTH_STENCIL) => Gl::DEPTH_BUFFER_BIT | Gl::STENCIL_BUFFER_BIT,
            _ => 0,
        };
        let is_drawn = colour_index(attachment).is_none_or(|index| draw_buffers >> index & 1 == 1);
        if is_drawn { named & attachment.buffers() } else { 0 }
    }

    /// Whether the browser is sure to accept the call, as far as an attachment that it names is concerned.
    fn suits(self, attachment: &Attachment) -> bool {
        let kind = Kind::of(attachment.format().get());
        match (self.call, self.buffer, kind) {
            (ClearCall::Clear, mask, _) => mask & !ALL_BUFFERS == 0 && !matches!(kind, Kind::Int | Kind::Unsigned),
            (ClearCall::Fv, Gl::COLOR, Kind::Float)
            | (ClearCall::Iv, Gl::COLOR, Kind::Int)
            | (ClearCall::Uiv, Gl::COLOR, Kind::Unsigned) => self.value_count >= 4,
            (ClearCall::Fv, Gl::DEPTH, _) | (ClearCall::Iv, Gl::STENCIL, _) => {
                self.draw_buffer == 0 && self.value_count >= 1
            }
            (ClearCall::Fi, Gl::DEPTH_STENCIL, _) => self.draw_buffer == 0,
            _ => false,
        }
    }
}

/// A clear that is under way.
pub struct Clearing {
    /// In a layer's own coordinates. It is `None` if it would cut nothing.
    scissor: Option<[i32; 4]>,
    /// For each attachment, whether the call replaces all of it, so that its layers need not be copied in.
    is_replaced: Vec<bool>,
}

impl Clearing {
    pub fn start(gl: &RawContext, hidden: &Hidden, target: &mut Target, clear: Clear) -> Self {
        let (tiles, attachments) = (target.tiles, hidden.attachments());
        let scissor = Some(tiles.within_layer(clear.scissor)).filter(|&part| part != tiles.within_layer(None));
        let named: Vec<u32> = attachments.iter().map(|each| clear.buffers_in(each, target.draw_buffers)).collect();
        let has_full_effect = scissor.is_none()
            && !gl.is_enabled(Gl::RASTERIZER_DISCARD)
            && attachments.iter().zip(&named).all(|(each, &buffers)| buffers == 0 || clear.suits(each));
        let replaces =
            |(each, buffers): (&Attachment, &u32)| has_full_effect && buffers & !clear.masked == each.buffers();
        let is_replaced: Vec<bool> = attachments.iter().zip(&named).map(replaces).collect();
        if tiles.has_atlas() {
            target.move_layers(gl, hidden, Direction::IntoAtlas, |index, _| named[index] != 0 && !is_replaced[index]);
        }
        target.draw_on(tiles);
        Self { scissor, is_replaced }
    }

    pub fn part_count(&self, target: &Target) -> u32 {
        if self.scissor.is_some() { target.tiles.layer_count() } else { target.tiles.page_count() }
    }

    /// Binds the part's page, and returns its scissor.
    pub fn select_part(&self, gl: &RawContext, hidden: &Hidden, target: &mut Target, part: u32) -> Option<[i32; 4]> {
        let tiles = target.tiles;
        target.bind_page(gl, hidden, if self.scissor.is_some() { tiles.page_of(part) } else { part });
        // The atlas may have grown for another framebuffer.
        let (page @ [width, height], atlas) = (tiles.page_size(), hidden.atlas());
        let of_page = atlas.is_some_and(|atlas| atlas.size() != page).then_some([0, 0, width as i32, height as i32]);
        self.scissor.map(|scissor| tiles.on_page(part, scissor)).or(of_page)
    }

    /// This must not run if the application's call has thrown.
    pub fn finish(self, target: &mut Target) {
        for (index, _) in self.is_replaced.iter().enumerate().filter(|(_, is_replaced)| **is_replaced) {
            target.assume(index, target.tiles.has_atlas());
        }
    }
}
