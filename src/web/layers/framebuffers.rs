//! The application's framebuffers that have had a layered attachment.
//!
//! The browser has layer 0 of each such attachment on the application's own object. So it answers the queries, and
//! serves reads and blits, as OpenGL would.

use std::ops::Range;

use js_sys::{Map, Set};
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsValue, RawContext, record};

use crate::attachment::Attachment;
use crate::completeness::Complete;

record! {
    pub struct Framebuffer {
        /// The layered `Attachment`s by their points. Another image may have replaced any of them.
        layered: Option<Map>,
        /// A bit for each draw buffer that is not `NONE`.
        pub draw_buffers: u32,
        /// The outcome of its last check, unless an attachment has changed since.
        pub complete: Option<Complete>,
        atlases: Option<Set>,
        /// Whether an atlas could not be allocated since its attachments last changed.
        pub is_out_of_memory: bool,
    }
}

/// The binding that a call with this `target` works on, if the target is valid.
pub fn binding_of(target: u32) -> Option<u32> {
    match target {
        Gl::FRAMEBUFFER | Gl::DRAW_FRAMEBUFFER => Some(Gl::DRAW_FRAMEBUFFER_BINDING),
        Gl::READ_FRAMEBUFFER => Some(Gl::READ_FRAMEBUFFER_BINDING),
        _ => None,
    }
}

/// `DEPTH_STENCIL_ATTACHMENT` stands for two points.
pub fn points_of(point: u32) -> impl Iterator<Item = u32> {
    let is_pair = point == Gl::DEPTH_STENCIL_ATTACHMENT;
    let points = if is_pair { [Gl::DEPTH_ATTACHMENT, Gl::STENCIL_ATTACHMENT] } else { [point; 2] };
    points.into_iter().take(1 + usize::from(is_pair))
}

/// The image at `point` of the framebuffer that is bound to `target`. Browsers answer this without a wait.
pub fn attached_object(gl: &RawContext, target: u32, point: u32) -> JsValue {
    gl.attachment_parameter(target, point, Gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
}

/// Turns the argument of `drawBuffers` into `Framebuffer::draw_buffers`. It is `None` if the browser refuses it.
pub fn draw_buffer_bits(buffers: &[u32], limit: u32) -> Option<u32> {
    let add = |bits: u32, (&buffer, index): (&u32, u32)| match buffer {
        Gl::NONE => Some(bits),
        _ => (buffer == Gl::COLOR_ATTACHMENT0 + index).then_some(bits | 1 << index),
    };
    (buffers.len() <= limit as usize).then(|| buffers.iter().zip(0..).try_fold(0, add))?
}

impl Framebuffer {
    fn attachments(&self) -> Map {
        self.layered().get().unwrap_or_default()
    }

    pub fn atlases_used(&self) -> Set {
        self.atlases().get().unwrap_or_default()
    }

    /// The layered attachment at `point`, given the image that the browser has there.
    pub fn layered_at(&self, point: u32, object: &JsValue) -> Option<Attachment> {
        let attachment = Some(self.attachments().get(&point.into())).filter(JsValue::is_object).map(Attachment::from);
        attachment.filter(|attachment| attachment.object() == *object)
    }

    pub fn attach(&self, attachment: &Attachment) {
        for point in points_of(attachment.point().get()) {
            self.attachments().set(&point.into(), &attachment.at(point).into());
        }
        self.is_out_of_memory().set(false);
    }

    pub fn detach(&self, point: u32) {
        points_of(point).for_each(|point| _ = self.attachments().delete(&point.into()));
    }

    /// The layered attachments, and whether there are others. The framebuffer must be bound to `target`.
    pub fn survey(&self, gl: &RawContext, target: u32, colours: Range<u32>) -> (Vec<Attachment>, bool) {
        let (mut layered, mut has_others) = (Vec::new(), false);
        for point in colours.chain(points_of(Gl::DEPTH_STENCIL_ATTACHMENT)) {
            let object = attached_object(gl, target, point);
            match self.layered_at(point, &object) {
                Some(attachment) => layered.push(attachment),
                None => has_others |= object.is_object(),
            }
        }
        (layered, has_others)
    }
}

#[derive(Default)]
pub struct Framebuffers(WeakTable<Framebuffer>);

impl Framebuffers {
    pub fn get(&self, object: &JsValue) -> Option<Framebuffer> {
        self.0.get(object)
    }

    pub fn bound_to(&self, gl: &RawContext, target: u32) -> Option<Framebuffer> {
        self.get(&gl.parameter(binding_of(target)?))
    }

    /// Starts to follow the framebuffer that is bound to `target`, which must be valid.
    pub fn follow(&self, gl: &RawContext, target: u32, max_draw_buffers: u32) -> Framebuffer {
        self.bound_to(gl, target).unwrap_or_else(|| {
            let (framebuffer, object) = (Framebuffer::blank(), gl.parameter(binding_of(target).unwrap_or_default()));
            let saved = gl.parameter(Gl::DRAW_FRAMEBUFFER_BINDING);
            gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, &object);
            let is_on = |index: u32| u32::from(gl.number(Gl::DRAW_BUFFER0 + index) != Gl::NONE) << index;
            framebuffer.draw_buffers().set((0..max_draw_buffers).map(is_on).sum());
            gl.bind_framebuffer(Gl::DRAW_FRAMEBUFFER, &saved);
            framebuffer.layered().set(Some(Map::new()));
            framebuffer.atlases().set(Some(Set::default()));
            self.0.insert(&object, framebuffer.clone());
            framebuffer
        })
    }

    pub fn remove(&self, object: &JsValue) -> Option<Framebuffer> {
        self.get(object).inspect(|_| self.0.remove(object))
    }
}
