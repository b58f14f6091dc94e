//! Follows the images that framebuffers have, as WebGL has no query for the size of a texture.

use js_sys::{Array, Map, Object};
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsCast, JsValue, record};

use crate::host::Host;

/// No texture has more levels than this.
const MAX_LEVELS: u32 = 32;

record! {
    /// A texture or a renderbuffer.
    struct Image {
        /// The heights of the levels that the application has allocated itself.
        heights: Option<Array>,
        is_immutable: bool,
        changed: f64,
    }
}

record! {
    struct Attachment {
        image: Option<Object>,
        level: u32,
        changed: f64,
    }
}

pub struct Framebuffers {
    images: WeakTable<Image>,
    /// For each framebuffer, a map from its attachment points to `Attachment`s.
    attachments: WeakTable<Map>,
    /// Counts the changes, to date them.
    clock: f64,
    max_height: u32,
}

/// The object that a call with this `target` works on. `None` for no object, and for a target that is invalid.
fn bound_object(gl: &Host, target: u32) -> Option<JsValue> {
    let binding = match target {
        Gl::TEXTURE_2D => Gl::TEXTURE_BINDING_2D,
        Gl::TEXTURE_2D_ARRAY => Gl::TEXTURE_BINDING_2D_ARRAY,
        Gl::TEXTURE_3D => Gl::TEXTURE_BINDING_3D,
        Gl::TEXTURE_CUBE_MAP | Gl::TEXTURE_CUBE_MAP_POSITIVE_X..=Gl::TEXTURE_CUBE_MAP_NEGATIVE_Z => {
            Gl::TEXTURE_BINDING_CUBE_MAP
        }
        Gl::RENDERBUFFER => Gl::RENDERBUFFER_BINDING,
        Gl::FRAMEBUFFER | Gl::DRAW_FRAMEBUFFER => Gl::DRAW_FRAMEBUFFER_BINDING,
        Gl::READ_FRAMEBUFFER => Gl::READ_FRAMEBUFFER_BINDING,
        _ => return None,
    };
    Some(gl.parameter(binding)).filter(JsValue::is_object)
}

impl Framebuffers {
    pub fn new(gl: &Host) -> Self {
        let max_height = gl.number(Gl::MAX_TEXTURE_SIZE).max(gl.number(Gl::MAX_RENDERBUFFER_SIZE));
        Self { images: WeakTable::default(), attachments: WeakTable::default(), clock: 0.0, max_height }
    }

    fn now(&mut self) -> f64 {
        self.clock += 1.0;
        self.clock
    }

    /// It ignores the calls that the browser has refused for their size, or because the texture's size is fixed.
    pub fn did_allocate(&mut self, gl: &Host, target: u32, level: u32, height: u32, is_immutable: bool) {
        let Some(object) = bound_object(gl, target).filter(|_| level < MAX_LEVELS && height <= self.max_height) else {
            return;
        };
        let image = self.images.get(&object).unwrap_or_else(Image::blank);
        if !image.is_immutable().get() {
            let heights = image.heights().get().filter(|_| !is_immutable).unwrap_or_default();
            heights.set(level, height.into());
            image.heights().set(Some(heights));
            image.is_immutable().set(is_immutable);
            image.changed().set(self.now());
            self.images.insert(&object, image);
        }
    }

    /// From now on, the heights of the levels above the base level follow from its own.
    pub fn did_make_mipmaps(&self, gl: &Host, target: u32) {
        let heights = bound_object(gl, target).and_then(|object| self.images.get(&object)?.heights().get());
        if let Some(heights) = heights.filter(|heights| heights.length() > 1) {
            heights
                .set_length(heights.length().min(gl.texture_number(target, Gl::TEXTURE_BASE_LEVEL).saturating_add(1)));
        }
    }

    pub fn did_attach(&mut self, gl: &Host, target: u32, point: u32, image: &JsValue, level: u32) {
        let Some(framebuffer) = bound_object(gl, target).filter(|_| level < MAX_LEVELS) else { return };
        let (attachments, attachment) = (self.attachments.get(&framebuffer).unwrap_or_default(), Attachment::blank());
        attachment.image().set(Some(image.clone().unchecked_into()));
        attachment.level().set(level);
        attachment.changed().set(self.now());
        let both = [Gl::DEPTH_ATTACHMENT, Gl::STENCIL_ATTACHMENT];
        for &point in if point == Gl::DEPTH_STENCIL_ATTACHMENT { &both } else { std::slice::from_ref(&point) } {
            if image.is_object() {
                attachments.set(&point.into(), &attachment.clone().into());
            } else {
                attachments.delete(&point.into());
            }
        }
        self.attachments.insert(&framebuffer, attachments);
    }

    /// All images of a complete framebuffer have the same size. The one that changed last is asked, as deleting an
    /// image may have detached it. `None` if the images date from before `install`, or belong to WebXR.
    pub fn height(&self, framebuffer: &JsValue) -> Option<u32> {
        let dated_height = |attachment: Attachment| {
            let (image, level) = (self.images.get(&attachment.image().get()?.into())?, attachment.level().get());
            let heights = image.heights().get()?;
            let height =
                (0..=level).rev().find_map(|base| Some(heights.get(base).as_f64()? as u32 >> (level - base)))?;
            Some((image.changed().get().max(attachment.changed().get()) as u64, height.max(1)))
        };
        let attachments = Array::from(&self.attachments.get(framebuffer)?.values());
        attachments.iter().map(Attachment::from).filter_map(dated_height).max().map(|(_, height)| height)
    }

    pub fn may_have_colours(&self, framebuffer: &JsValue) -> bool {
        let is_colour = |point: JsValue| {
            matches!(point.as_f64().unwrap_or(0.0) as u32, Gl::COLOR_ATTACHMENT0..=Gl::COLOR_ATTACHMENT15)
        };
        self.attachments
            .get(framebuffer)
            .is_none_or(|attachments| Array::from(&attachments.keys()).iter().any(is_colour))
    }
}
