//! One level of a texture with layers, at one attachment point.

use wva_boundary::{Gl, JsValue, RawContext, record};

use crate::textures::{Level, Texture};

record! {
    pub struct Attachment {
        pub point: u32,
        texture: Option<JsValue>,
        record: Option<Texture>,
        number: u32,
        /// As of the framebuffer's last check.
        pub format: u32,
    }
}

impl Attachment {
    pub fn new(point: u32, (object, record): (&JsValue, Texture), level: u32) -> Self {
        let attachment = Self::blank();
        attachment.point().set(point);
        attachment.texture().set(Some(object.clone()));
        attachment.record().set(Some(record));
        attachment.number().set(level);
        attachment
    }

    /// The same image at another point.
    pub fn at(&self, point: u32) -> Self {
        Self::new(point, (&self.object(), self.of_texture()), self.number().get())
    }

    pub fn object(&self) -> JsValue {
        self.texture().get().unwrap_or_default()
    }

    fn of_texture(&self) -> Texture {
        self.record().get().expect("an attachment has its texture's record from the start")
    }

    pub fn target(&self) -> u32 {
        self.of_texture().target().get()
    }

    /// `None` also for a deleted texture, whose layers cannot be attached to a hidden framebuffer.
    pub fn level(&self) -> Option<Level> {
        Some(self.of_texture()).filter(|texture| texture.exists().get())?.level(self.number().get())
    }

    pub fn has_image_of(&self, other: &Self) -> bool {
        self.object() == other.object() && self.number().get() == other.number().get()
    }

    /// The bits, as `clear` and `blitFramebuffer` take them, of the buffers that it serves as.
    pub fn buffers(&self) -> u32 {
        match self.point().get() {
            Gl::DEPTH_ATTACHMENT => Gl::DEPTH_BUFFER_BIT,
            Gl::STENCIL_ATTACHMENT => Gl::STENCIL_BUFFER_BIT,
            Gl::DEPTH_STENCIL_ATTACHMENT => Gl::DEPTH_BUFFER_BIT | Gl::STENCIL_BUFFER_BIT,
            _ => Gl::COLOR_BUFFER_BIT,
        }
    }

    pub fn is_known_renderable(&self) -> bool {
        self.of_texture().renderable_levels().get() >> self.number().get() & 1 == 1
    }

    pub fn did_prove_renderable(&self) {
        let texture = self.of_texture();
        texture.renderable_levels().set(texture.renderable_levels().get() | 1 << self.number().get());
    }

    /// Returns a function that attaches a layer to `point` of the framebuffer that is bound to `target`.
    pub fn attacher<'a>(&self, gl: &'a RawContext, target: u32, point: u32) -> impl Fn(u32) + use<'a> {
        let (object, level, is_cube) = (self.object(), self.number().get(), self.target() == Gl::TEXTURE_CUBE_MAP);
        move |layer| match is_cube {
            true => gl.framebuffer_texture_2d(target, point, Gl::TEXTURE_CUBE_MAP_POSITIVE_X + layer, &object, level),
            false => gl.framebuffer_texture_layer(target, point, &object, level, layer),
        }
    }
}

/// Attaches a 2D texture, or detaches with null.
pub fn attach_2d(gl: &RawContext, target: u32, point: u32, texture: &JsValue) {
    gl.framebuffer_texture_2d(target, point, Gl::TEXTURE_2D, texture, 0);
}
