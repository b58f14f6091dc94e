//! Follows the images that framebuffers have, as WebGL has no query for the size of a texture.

use js_sys::{Array, Map};
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsCast, JsValue};

use crate::host::Host;

/// No texture has more levels than this.
const MAX_LEVELS: u32 = 32;

#[derive(Default)]
pub struct Framebuffers {
    /// For each texture and renderbuffer, the heights of the levels that the application has allocated itself.
    heights: WeakTable<Array>,
    /// For each framebuffer, a map from its attachment points to `[image, level]`. The latest comes last.
    attachments: WeakTable<Map>,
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
    pub fn did_allocate(&self, gl: &Host, target: u32, level: u32, height: i32) {
        if let Some(image) = bound_object(gl, target).filter(|_| level < MAX_LEVELS && height >= 0) {
            let heights = self.heights.get(&image).unwrap_or_default();
            heights.set(level, height.into());
            self.heights.insert(&image, heights);
        }
    }

    /// From now on, the heights of the other levels follow from that of the first.
    pub fn did_make_mipmaps(&self, gl: &Host, target: u32) {
        if let Some(heights) = bound_object(gl, target).and_then(|image| self.heights.get(&image))
            && !heights.get(0).is_undefined()
        {
            heights.set_length(1);
        }
    }

    pub fn did_attach(&self, gl: &Host, target: u32, point: u32, image: &JsValue, level: u32) {
        let Some(framebuffer) = bound_object(gl, target) else { return };
        let attachments = self.attachments.get(&framebuffer).unwrap_or_default();
        attachments.delete(&point.into());
        if image.is_object() && level < MAX_LEVELS {
            attachments.set(&point.into(), &Array::of2(image, &level.into()));
        }
        self.attachments.insert(&framebuffer, attachments);
    }

    /// All images of a complete framebuffer have the same size. `None` if they date from before `install`, or belong to
    /// WebXR.
    pub fn height(&self, framebuffer: &JsValue) -> Option<u32> {
        let height = |attachment: Array| {
            let (heights, level) = (self.heights.get(&attachment.get(0))?, attachment.get(1).as_f64()? as u32);
            (0..=level).rev().find_map(|base| Some((heights.get(base).as_f64()? as u32 >> (level - base)).max(1)))
        };
        Array::from(&self.attachments.get(framebuffer)?.values())
            .iter()
            .rev()
            .map(JsCast::unchecked_into)
            .find_map(height)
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
