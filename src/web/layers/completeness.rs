//! OpenGL's rules for when a framebuffer with layered attachments is complete.

use js_sys::Array;
use wva_boundary::{Gl, JsValue, RawContext, record};
use wva_context::Reporter;

use crate::atlas::Atlas;
use crate::attachment::Attachment;
use crate::format::Kind;
use crate::textures::Level;

pub const INCOMPLETE_LAYER_TARGETS: u32 = 0x8DA8;

const UNSUPPORTED: &str = "a layered framebuffer is unsupported: \
    allocate all faces or layers of its textures after install, and do not delete them while they are attached";

record! {
    /// A complete layered framebuffer.
    pub struct Complete {
        /// Depth and stencil in one image count as one attachment.
        attachment_list: Option<Array>,
        width: u32,
        height: u32,
        /// The fewest that any attachment has.
        pub layer_count: u32,
        /// The `Textures::generation` for which this holds.
        pub generation: u32,
        /// `None` until the first draw or clear, and where the layers need no atlas or there is no memory for one.
        pub atlas: Option<Atlas>,
    }
}

impl Complete {
    pub fn attachments(&self) -> Vec<Attachment> {
        self.attachment_list().get().unwrap_or_default().iter().map(Attachment::from).collect()
    }

    pub fn size(&self) -> [u32; 2] {
        [self.width().get(), self.height().get()]
    }
}

fn join_depth_and_stencil(mut attachments: Vec<Attachment>) -> Vec<Attachment> {
    if let [.., depth, stencil] = &attachments[..]
        && depth.point().get() == Gl::DEPTH_ATTACHMENT
        && depth.has_image_of(stencil)
    {
        let both = depth.at(Gl::DEPTH_STENCIL_ATTACHMENT);
        attachments.truncate(attachments.len() - 2);
        attachments.push(both);
    }
    attachments
}

/// Whether the browser is sure to find the framebuffer complete. Asking it waits for the GPU process, which an
/// application that attaches another texture for each light would pay in every frame.
fn is_surely_complete(attachments: &[Attachment], levels: &[Level]) -> bool {
    let is_colour = |attachment: &Attachment| attachment.buffers() == Gl::COLOR_BUFFER_BIT;
    attachments.iter().zip(levels).enumerate().all(|(index, (own, level))| {
        own.is_known_renderable()
            && level.size == levels[0].size
            && own.buffers() & !Kind::of(level.format).buffers() == 0
            && attachments[..index].iter().all(|other| is_colour(other) && !other.has_image_of(own))
    })
}

/// Judges the framebuffer that is bound to `target`, from its `Framebuffer::survey`. The error is its status.
pub fn check(
    gl: &RawContext,
    reporter: &Reporter,
    target: u32,
    (layered, has_others): (Vec<Attachment>, bool),
) -> Result<Complete, u32> {
    let attachments = join_depth_and_stencil(layered);
    let levels: Option<Vec<Level>> = attachments.iter().map(Attachment::level).collect();
    if has_others || !levels.as_ref().is_some_and(|levels| is_surely_complete(&attachments, levels)) {
        let status = gl.check_framebuffer_status(target);
        if status != Gl::FRAMEBUFFER_COMPLETE {
            return Err(status);
        }
    }
    let mut colours = attachments.iter().filter(|each| each.buffers() == Gl::COLOR_BUFFER_BIT).map(Attachment::target);
    let first_colour = colours.next();
    if has_others || colours.any(|other| Some(other) != first_colour) {
        return Err(INCOMPLETE_LAYER_TARGETS);
    }
    let Some(levels) = levels else {
        reporter.warn(gl, UNSUPPORTED);
        return Err(Gl::FRAMEBUFFER_UNSUPPORTED);
    };
    let complete = Complete::blank();
    // WebGL wants all attachments to have the same size.
    complete.width().set(levels[0].size[0]);
    complete.height().set(levels[0].size[1]);
    let layer_count = levels.iter().map(|level| level.depth).min().filter(|&count| count > 0);
    complete.layer_count().set(layer_count.ok_or(Gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT)?);
    for (attachment, level) in attachments.iter().zip(levels) {
        attachment.format().set(level.format);
        attachment.did_prove_renderable();
    }
    complete.attachment_list().set(Some(attachments.into_iter().map(JsValue::from).collect()));
    Ok(complete)
}
