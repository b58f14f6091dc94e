//! OpenGL's rules for when a framebuffer with layered attachments is complete.

use wva_boundary::{Gl, RawContext};
use wva_context::Reporter;

use crate::attachment::Attachment;
use crate::format::Kind;

pub const INCOMPLETE_LAYER_TARGETS: u32 = 0x8DA8;

const UNSUPPORTED: &str = "a layered framebuffer is unsupported: \
    allocate all faces or layers of its textures after install, and do not delete them while they are attached";

/// A complete layered framebuffer.
pub struct Complete {
    /// Depth and stencil in one image count as one attachment.
    pub attachments: Vec<Attachment>,
    pub size: [u32; 2],
    /// The fewest that any attachment has.
    pub layer_count: u32,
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
fn is_surely_complete(attachments: &[Attachment]) -> bool {
    let size = |attachment: &Attachment| attachment.level().map(|level| level.size);
    let is_colour = |attachment: &Attachment| attachment.buffers() == Gl::COLOR_BUFFER_BIT;
    attachments.iter().enumerate().all(|(index, own)| {
        own.is_known_renderable()
            && own.buffers() & !Kind::of(own.format()).buffers() == 0
            && attachments[..index]
                .iter()
                .all(|other| size(other) == size(own) && is_colour(other) && !other.has_image_of(own))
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
    if has_others || !is_surely_complete(&attachments) {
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
    let Some(levels) = attachments.iter().map(Attachment::level).collect::<Option<Vec<_>>>() else {
        reporter.warn(gl, UNSUPPORTED);
        return Err(Gl::FRAMEBUFFER_UNSUPPORTED);
    };
    attachments.iter().for_each(Attachment::did_prove_renderable);
    // WebGL wants all attachments to have the same size.
    let (size, layer_count) = (levels[0].size, levels.iter().map(|level| level.depth).min().unwrap_or(0));
    if layer_count == 0 {
        return Err(Gl::FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    }
    Ok(Complete { attachments, size, layer_count })
}
